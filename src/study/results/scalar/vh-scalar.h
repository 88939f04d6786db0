/* The analysis of one differential equation in one state. Private to the results. */
#pragma once

#include "long-run/vh-long-run-search.h"
#include "rate/vh-harvest.h"
#include "results/vh-narrator.h"

typedef struct VhCachedForecast VhCachedForecast;

/* A curve that is drawn for reference, and belongs to none of the scenario's starts. */
typedef struct
{
  VhCachedSolution *solution;
  VhTrajectory *curve; /* borrowed from the solution */
} VhGuideCurve;

/* A member is NULL until the step that fills it has been taken. */
typedef struct
{
  VhDynamics *dynamics;
  /* Earlier dynamics of the same model, whose symbolic derivatives are reused. */
  VhDynamics *earlier_dynamics;
  VhHarvest *harvest;
  VhLongRunSearch *long_run;
  gboolean has_sought_cutoff;
  VhEquilibrium cut_equilibrium; /* see vh_cutoff_find_equilibrium */
  GPtrArray *forecasts;          /* VhCachedForecast, one for each curve */
  guint n_fates;

  /* Only the edited scenario has these. A sweep from earlier results stays until it is asked for
   * and found not to match. */
  VhGuideCurve cycle;
  VhGuideCurve threshold;
  VhSweep *slider_sweeps[VH_MODEL_MAX_PARAMETERS];
  VhSweep *diagram_sweep;
} VhScalarAnalysis;

extern const VhAnalysisType vh_scalar_analysis_type;

static inline VhScalarAnalysis *
vh_scalar_of (const VhOutcome *outcome)
{
  g_assert (outcome->type->kind == VH_MODEL_KIND_SCALAR);
  return outcome->analysis;
}

/* Whether that curve grows from small values, or shrinks to them, at the equation's intrinsic rate.
 * One that falls from 20 to a capacity of 10 has no doubling time, whatever a small one would do.
 */
gboolean vh_scalar_shows_intrinsic_rate (const VhOutcome *outcome, guint index);

/* The methods that have files of their own; see VhAnalysisType. */
VhHorizon vh_scalar_find_horizon (const VhOutcome *outcome, VhStart start);
void vh_scalar_narrate (VhNarrator *self);
void vh_scalar_narrate_compared (VhNarrator *self, const VhOutcome *outcome);
void vh_scalar_write_json (const VhResults *results, VhJsonWriter *writer);

/* The parts of vh_scalar_narrate. */
void vh_narrate_cutoff (VhNarrator *self);
void vh_narrate_outlook (VhNarrator *self);
void vh_narrate_equilibria (VhNarrator *self);
void vh_narrate_cycles (VhNarrator *self);
void vh_narrate_curves (VhNarrator *self);
void vh_narrate_growth (VhNarrator *self);
void vh_narrate_yield (VhNarrator *self);
void vh_narrate_formula (VhNarrator *self);
