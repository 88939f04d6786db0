#include "vh-surviving-start.h"

#include "results/scalar/vh-scalar-results.h"
#include "vh-number.h"

/* Fractions of the view's upper end, in the order in which they are tried. */
static const double start_fractions[] = { 0.15, 0.3, 0.5, 0.75 };

/* Whether the edited scenario's curves, from this one on, are all known to die out. */
static gboolean
is_doomed (const VhStudy *study, guint first)
{
  VhScenario *scenario = vh_study_get_scenario (study, 0);
  g_autoptr (VhStudy) bare = vh_study_with_dataset (study, NULL);

  vh_study_replace (&bare, vh_study_with_scenarios (bare, &scenario, 1));

  g_autoptr (VhResults) results = vh_results_new (bare, NULL);
  vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);

  double threshold = vh_results_get_phase_line (results, 0)->survival_threshold;
  for (guint i = first; i < vh_scenario_get_n_starts (scenario); i++)
    if (vh_scenario_get_start (scenario, i).n >= threshold
        && vh_trajectory_get_end (vh_results_get_curve (results, 0, i), VH_FORWARD).reason
               != VH_END_EXTINCT)
      return FALSE;
  return TRUE;
}

VhStudy *
vh_study_with_surviving_start (VhStudy *self)
{
  const VhScenario *scenario = vh_study_get_scenario (self, 0);
  guint count = vh_scenario_get_n_starts (scenario);
  double top = vh_study_get_view (self)->n.high;

  if (vh_model_is_system (vh_scenario_get_model (scenario)) || count == 0 || count == VH_MAX_STARTS
      || top <= 0 || !is_doomed (self, 0))
    return vh_study_ref (self);

  for (gsize i = 0; i < G_N_ELEMENTS (start_fractions); i++)
    {
      VhStart start = { vh_scenario_get_start (scenario, 0).t,
                        .n = vh_number_round (start_fractions[i] * top, 1) };
      g_autoptr (VhScenario) added = vh_scenario_with_start (scenario, count, start, NULL);
      g_autoptr (VhStudy) edited = vh_study_with_scenario (self, 0, added);

      if (!is_doomed (edited, count))
        return g_steal_pointer (&edited);
    }
  return vh_study_ref (self);
}
