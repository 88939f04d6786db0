/* Names the edited scenario's curves by their starts, and speaks together of those with one fate.
 */
#include <glib/gi18n.h>

#include "vh-narrator.h"

#define MAX_GROUPS 6

static VhStart
start_of (const VhOutcome *outcome, guint index)
{
  return vh_scenario_get_start (outcome->scenario, index);
}

static const char *
name_start (VhNarrator *self, guint index)
{
  VhStart start = start_of (self->edited, index);
  const char *n = vh_narrator_point (self, self->edited, start.states);

  if (start.t == start_of (self->edited, 0).t)
    return n;
  /* Translators: a starting value and its time, as in "From 10 at t = 5". */
  return vh_narrator_print (self, C_ ("start", "%s at %s = %s"), n, self->time,
                            vh_narrator_time (self, start.t, 0));
}

const char *
vh_narrator_name_starts (VhNarrator *self, const guint *members, guint count)
{
  const char *names[VH_NARRATOR_MAX_SINGLE];
  VhInterval span = { INFINITY, -INFINITY };

  for (guint i = 0; i < count; i++)
    {
      span = (VhInterval){ MIN (span.low, start_of (self->edited, members[i]).n),
                           MAX (span.high, start_of (self->edited, members[i]).n) };
      if (count <= VH_NARRATOR_MAX_SINGLE)
        names[i] = name_start (self, members[i]);
    }
  if (count <= VH_NARRATOR_MAX_SINGLE)
    /* Translators: names curves by their starting values, as in "From 2 and 5: settles at 9." */
    return vh_narrator_print (self, _ ("From %s"), vh_narrator_list (self, names, count));
  if (vh_model_is_system (vh_rate_get_model (self->edited->rate)))
    return vh_narrator_print (self, ngettext ("From %u start", "From %u starts", count), count);
  return vh_narrator_print (
      self, ngettext ("From %u start between %s and %s", "From %u starts between %s and %s", count),
      count, vh_narrator_number (self, span.low), vh_narrator_number (self, span.high));
}

void
vh_narrate_groups (VhNarrator *self, VhSameFateFunc have_same_fate,
                   VhNarrateGroupFunc narrate_group)
{
  const VhOutcome *edited = self->edited;
  gboolean is_grouped[VH_MAX_STARTS] = { FALSE };
  guint n_groups = 0, n_left = edited->n_curves;

  for (guint i = 0; i < edited->n_curves && n_groups < MAX_GROUPS; i++)
    {
      VhCurveGroup group = { .count = 0 };

      if (is_grouped[i])
        continue;
      for (guint k = i; k < edited->n_curves; k++)
        if (!is_grouped[k] && (k == i || have_same_fate (edited, i, k)))
          {
            group.members[group.count++] = k;
            is_grouped[k] = TRUE;
          }
      narrate_group (self, &group);
      n_groups++;
      n_left -= group.count;
    }
  if (n_left > 0)
    vh_narrator_say (
        self, VH_TOPIC_CURVES,
        ngettext ("%u more curve has another fate.", "%u more curves have other fates.", n_left),
        n_left);
}

void
vh_narrate_cut_curves (VhNarrator *self)
{
  guint n_curves = 0;

  for (guint i = 0; i < self->results->n_outcomes; i++)
    for (guint k = 0; k < self->results->outcomes[i].n_curves; k++)
      n_curves += self->results->outcomes[i].curves[k].is_cut_off
                  || self->results->outcomes[i].curves[k].is_answer_cut_off;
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
}
