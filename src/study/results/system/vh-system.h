/* The analysis of a system of differential equations. Private to the results. */
#pragma once

#include "results/vh-narrator.h"
#include "system/vh-cycle-scan.h"
#include "system/vh-equilibrium-search.h"
#include "system/vh-invariants.h"
#include "system/vh-system-sweep.h"
#include "vh-system-results.h"

/* What follows from the equations, whatever the starts; but where a sum of the states is conserved,
 * it holds for the first start's. Results share it for as long as it stays valid. */
typedef struct
{
  VhRate *rate;
  VhSystemForm form;
  VhEquilibriumSearch *search;
  double first_start[VH_MAX_STATES];

  /* With the findings. */
  gboolean has_invariants;
  VhInvariants invariants;
  gboolean is_conservative;
  GArray *reached_cycles; /* VhOrbitCycle; see VhOrbitRequest */

  /* With the findings of the edited scenario, or NULL. */
  VhCycleScan *scan;
  GArray *scanned_cycles;            /* VhOrbitCycle */
  VhEquilibriumSearch *unrestricted; /* with negative values allowed */
} VhSystemLongRun;

/* A member is NULL until the step that fills it has been taken. */
typedef struct
{
  VhSystemLongRun *long_run;
  GPtrArray *forecasts; /* one for each curve */
  VhOrbitFate *fates;
  guint n_fates;

  /* Only the edited scenario has these. A sweep from earlier results stays until it is asked for
   * and found not to match. */
  GArray *separatrices; /* VhGuideOrbit */
  guint n_branches;     /* that have been tried, over all the equilibria */
  GArray *cycles;       /* VhOrbitCycle: the isolated ones, from the scan and the fates */
  GArray *cycle_curves; /* VhGuideOrbit */
  VhCachedSolution *cycle_solution;
  VhSystemSweep *slider_sweeps[VH_MODEL_MAX_PARAMETERS];
  VhSystemSweep *diagram_sweep;
} VhSystemAnalysis;

extern const VhAnalysisType vh_system_analysis_type;

static inline VhSystemAnalysis *
vh_system_of (const VhOutcome *outcome)
{
  g_assert (outcome->type->kind == VH_MODEL_KIND_SYSTEM);
  return outcome->analysis;
}

/* These two need the picture. */

static inline const VhSystemForm *
vh_system_get_form (const VhOutcome *outcome)
{
  return &vh_system_of (outcome)->long_run->form;
}

static inline const VhEquilibria *
vh_system_get_equilibria (const VhOutcome *outcome)
{
  return vh_equilibrium_search_get_equilibria (vh_system_of (outcome)->long_run->search);
}

/* The equilibria at which the first curve could end, as VhSteadyState. */
static inline const GArray *
vh_system_get_isolated (const VhOutcome *outcome)
{
  const VhEquilibria *equilibria = vh_system_get_equilibria (outcome);

  return equilibria->on_level->len > 0 ? equilibria->on_level : equilibria->points;
}

/* The value that a state has all over a set of equilibria, or NaN if it varies. */
double vh_system_get_fixed_value (const VhEquilibriumSet *set, guint state);

/* Whether two points agree to the digits of a solution. NaN agrees with NaN. */
gboolean vh_system_are_same_point (const double *a, const double *b, guint n_states);
/* The VhSteadyState in `points` that is at `states`, or NULL. */
const VhSteadyState *vh_system_find_point (const GArray *points, const double *states,
                                           guint n_states);

/* Each takes a small step on the edited scenario's guide curves, and is TRUE when none is left. */
gboolean vh_system_step_separatrices (VhOutcome *outcome);
gboolean vh_system_step_cycles (VhOutcome *outcome);

/* The methods that have files of their own; see VhAnalysisType. */
VhHorizon vh_system_find_horizon (const VhOutcome *outcome, VhStart start);
void vh_system_narrate (VhNarrator *self);
void vh_system_narrate_compared (VhNarrator *self, const VhOutcome *outcome);
void vh_system_write_json (const VhResults *results, VhJsonWriter *writer);
