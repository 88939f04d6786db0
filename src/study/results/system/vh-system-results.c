#include "vh-system-results.h"

#include "vh-system.h"

static const VhSystemAnalysis *
get_system (const VhResults *self, VhStage stage, guint scenario)
{
  g_return_val_if_fail (scenario < self->n_outcomes, NULL);

  const VhOutcome *outcome = &self->outcomes[scenario];
  if (outcome->type->kind != VH_MODEL_KIND_SYSTEM || !vh_results_has_stage (self, stage))
    return NULL;
  return vh_system_of (outcome);
}

static const VhGuideOrbit *
get_guides (const GArray *guides, guint *count)
{
  *count = guides != NULL ? guides->len : 0;
  return *count > 0 ? &g_array_index (guides, VhGuideOrbit, 0) : NULL;
}

const VhEquilibria *
vh_results_get_equilibria (const VhResults *self, guint scenario)
{
  const VhSystemAnalysis *system = get_system (self, VH_STAGE_PICTURE, scenario);

  return system != NULL ? vh_system_get_equilibria (&self->outcomes[scenario]) : NULL;
}

const VhGuideOrbit *
vh_results_get_separatrices (const VhResults *self, guint *count)
{
  const VhSystemAnalysis *system = get_system (self, VH_STAGE_PICTURE, 0);

  return get_guides (system != NULL ? system->separatrices : NULL, count);
}

const VhOrbitFate *
vh_results_get_orbit_fate (const VhResults *self, guint scenario, guint start)
{
  const VhSystemAnalysis *system = get_system (self, VH_STAGE_FINDINGS, scenario);

  return system != NULL && start < self->outcomes[scenario].n_curves ? &system->fates[start] : NULL;
}

const VhGuideOrbit *
vh_results_get_limit_cycles (const VhResults *self, guint *count)
{
  const VhSystemAnalysis *system = get_system (self, VH_STAGE_FINDINGS, 0);

  return get_guides (system != NULL ? system->cycle_curves : NULL, count);
}
