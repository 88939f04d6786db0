/* The analysis of a system of differential equations. Private to the results. */
#pragma once

#include "results/vh-narrator.h"
#include "system/vh-orbit.h"
#include "vh-system-results.h"

/* A member is NULL until the step that fills it has been taken. */
typedef struct
{
  VhSystemForm form;
  VhEquilibria *equilibria;
  VhOrbitFate *fates; /* one for each curve */

  /* Only the edited scenario has these. */
  GArray *separatrices; /* VhGuideOrbit */
  GArray *cycles;       /* VhOrbitCycle */
  GArray *cycle_curves; /* VhGuideOrbit */
  VhDiagram diagram;
} VhSystemAnalysis;

extern const VhAnalysisType vh_system_analysis_type;

static inline VhSystemAnalysis *
vh_system_of (const VhOutcome *outcome)
{
  g_assert (outcome->type->kind == VH_MODEL_KIND_SYSTEM);
  return outcome->analysis;
}

/* The value that a state has all over a set of equilibria, or NaN if it varies. */
double vh_system_get_fixed_value (const VhEquilibriumSet *set, guint state);

/* The methods that have files of their own; see VhAnalysisType. */
VhHorizon vh_system_find_horizon (const VhOutcome *outcome, VhStart start);
void vh_system_write_json (const VhResults *results, VhJsonWriter *writer);
