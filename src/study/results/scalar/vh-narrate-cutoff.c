/* The sentences that say what the rule against negative values has changed. */
#include <glib/gi18n.h>

#include "equilibria/vh-cutoff.h"
#include "vh-scalar.h"

static gboolean
is_cut_off (const VhOutcome *outcome, guint index)
{
  const VhCurveOutcome *item = &outcome->curves[index];
  double t = fmax (item->fate.end_time, vh_scenario_get_start (outcome->scenario, index).t);

  if (outcome->type->kind != VH_MODEL_KIND_SCALAR)
    return vh_cutoff_ends_trajectory (item->curve, VH_FORWARD);
  if (item->fate.kind == VH_FATE_EXTINCT
      && vh_cutoff_stops_curve (vh_trajectory_get_rate (item->curve), t, VH_FORWARD))
    return TRUE;
  return item->is_answer_cut_off;
}

static guint
count_cut_curves (const VhResults *results)
{
  guint count = 0;

  for (guint i = 0; i < results->n_outcomes; i++)
    for (guint k = 0; k < results->outcomes[i].n_curves; k++)
      count += is_cut_off (&results->outcomes[i], k);
  return count;
}

void
vh_narrate_cutoff (VhNarrator *self)
{
  VhEquilibrium hidden = vh_scalar_of (self->edited)->cut_equilibrium;
  guint n_curves = count_cut_curves (self->results);

  if (n_curves > 0)
    vh_narrator_say (
        self, VH_TOPIC_CUTOFF,
        ngettext ("%u curve is stopped at 0, although the equation takes it lower.",
                  "%u curves are stopped at 0, although the equation takes them lower.", n_curves),
        n_curves);
  if (vh_results_cuts_off_method (self->results))
    vh_narrator_say (
        self, VH_TOPIC_CUTOFF,
        _ ("The classroom steps are stopped at 0, although the method takes them lower."));
  if (hidden.n_high < 0)
    /* Translators: the second placeholder is such as "stable". */
    vh_narrator_say (self, VH_TOPIC_CUTOFF, _ ("The equilibrium at %s (%s) is left out."),
                     vh_narrator_number (self, hidden.n_high),
                     vh_stability_get_label (hidden.stability));
  else if (hidden.n == 0)
    /* Translators: the placeholder is such as "semi-stable". */
    vh_narrator_say (
        self, VH_TOPIC_CUTOFF,
        _ ("The equilibrium at 0 is judged from above only. From both sides it is %s."),
        vh_stability_get_label (hidden.stability));
}
