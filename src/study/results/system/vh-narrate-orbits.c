/* Sentences about the single curves of a system: their fates, extinctions and peaks. */
#include <glib/gi18n.h>

#include "vh-system-narrate.h"

#define MAX_PEAKS 3
/* As a fraction of what the peak rises above. */
#define NOTABLE_PEAK 0.05

/* The curve that a sentence is about. */
typedef struct
{
  const VhOutcome *outcome;
  const VhOrbitFate *fate;
  const char *name;
  VhStart start;
  VhTopic topic;
  gboolean is_population;
} Subject;

static void
narrate_trend (VhNarrator *self, const Subject *subject)
{
  const VhOrbitFate *fate = subject->fate;
  const char *last = vh_narrator_time (self, fate->last_time, subject->start.t);
  const char *ranges =
      vh_narrator_list_ranges (self, subject->outcome, fate->last_ranges, VH_ROUGH_DIGITS);

  switch (fate->trend)
    {
    case VH_TREND_SEPARATRIX:
      vh_narrator_say (
          self, subject->topic,
          _ ("%s: its fate is not known, since the slightest error would decide it, as on a separatrix."),
          subject->name);
      break;
    case VH_TREND_SLOWING:
      vh_narrator_say (
          self, subject->topic,
          _ ("%s: each swing takes longer than the last, as on the way to a heteroclinic cycle; it was not seen to settle or repeat."),
          subject->name);
      break;
    case VH_TREND_CREEPING:
      /* Translators: in these sentences the placeholders are such as "From (1, 0)", "t", "500", and
       * "x from 2 to 5 and y from 1 to 3". */
      vh_narrator_say (
          self, subject->topic,
          _ ("%s: still moves slowly when the work limit is reached at %s = %s, with %s."),
          subject->name, self->time, last, ranges);
      break;
    case VH_TREND_FADING:
      vh_narrator_say (
          self, subject->topic,
          _ ("%s: its swings are still shrinking when the work limit is reached at %s = %s, with %s."),
          subject->name, self->time, last, ranges);
      break;
    case VH_TREND_GROWING:
      vh_narrator_say (
          self, subject->topic,
          _ ("%s: its swings are still growing when the work limit is reached at %s = %s, with %s."),
          subject->name, self->time, last, ranges);
      break;
    case VH_TREND_IRREGULAR:
      vh_narrator_say (self, subject->topic,
                       _ ("%s: keeps swinging, but was not seen to repeat by %s = %s, with %s."),
                       subject->name, self->time, last, ranges);
      break;
    case VH_TREND_SENSITIVE:
      vh_narrator_say (
          self, subject->topic,
          _ ("%s: looks chaotic. It does not repeat by %s = %s, and a curve from almost the same start soon parts from it. So far it has swung with %s."),
          subject->name, self->time, last, ranges);
      break;
    default:
      vh_narrator_say (self, subject->topic, _ ("%s: no end was in sight within the work limit."),
                       subject->name);
    }
}

static void
narrate_unbounded (VhNarrator *self, const Subject *subject)
{
  VhStateSet rising = 0, falling = 0;

  for (guint i = 0; i < vh_system_get_form (subject->outcome)->n_states; i++)
    {
      rising |= subject->fate->limit[i] == HUGE_VAL ? VH_STATE_BIT (i) : 0;
      falling |= subject->fate->limit[i] == -HUGE_VAL ? VH_STATE_BIT (i) : 0;
    }
  if (rising != 0)
    /* Translators: such as "From (1, 0): x and y grow without bound." */
    vh_narrator_say (self, subject->topic,
                     ngettext ("%s: %s grows without bound.", "%s: %s grow without bound.",
                               vh_states_count (rising)),
                     subject->name, vh_narrator_list_symbols (self, subject->outcome, rising));
  if (falling != 0)
    vh_narrator_say (self, subject->topic,
                     ngettext ("%s: %s falls without bound.", "%s: %s fall without bound.",
                               vh_states_count (falling)),
                     subject->name, vh_narrator_list_symbols (self, subject->outcome, falling));
  if (rising == 0 && falling == 0)
    vh_narrator_say (self, subject->topic, _ ("%s: swings ever wider, without bound."),
                     subject->name);
}

static void
narrate_oscillation (VhNarrator *self, const Subject *subject)
{
  const VhOrbitCycle *cycle = &subject->fate->cycle;
  const char *period = vh_narrator_duration (self, cycle->period);

  if (subject->topic == VH_TOPIC_COMPARISON)
    vh_narrator_say (self, subject->topic, _ ("%s: cycles every %s, with %s."), subject->name,
                     period,
                     vh_narrator_list_ranges (self, subject->outcome, cycle->ranges, self->digits));
  else
    vh_narrator_say (self, subject->topic,
                     cycle->stability == VH_STABILITY_NEUTRAL
                         ? _ ("%s: repeats every %s.")
                         : _ ("%s: tends to a cycle that repeats every %s."),
                     subject->name, period);
}

static void
narrate_fate (VhNarrator *self, const Subject *subject)
{
  const VhOrbitFate *fate = subject->fate;
  const char *name = subject->name,
             *end = vh_narrator_time (self, fate->end_time, subject->start.t);

  if (fate->kind == VH_FATE_RESTS)
    vh_narrator_say (self, subject->topic, _ ("%s: stays where it is."), name);
  else if (vh_orbit_fate_has_limit (fate))
    vh_narrator_say (self, subject->topic, _ ("%s: settles at %s."), name,
                     vh_narrator_point (self, subject->outcome, fate->limit));
  else if (fate->kind == VH_FATE_OSCILLATES)
    narrate_oscillation (self, subject);
  else if (fate->kind == VH_FATE_UNBOUNDED)
    narrate_unbounded (self, subject);
  else if (fate->kind == VH_FATE_BLOWS_UP)
    vh_narrator_say (self, subject->topic, _ ("%s: blows up at %s = %s."), name, self->time, end);
  else if (fate->kind == VH_FATE_UNDEFINED)
    vh_narrator_say (self, subject->topic, _ ("%s: the equation breaks down at %s = %s."), name,
                     self->time, end);
  else
    narrate_trend (self, subject);
}

static void
narrate_extinctions (VhNarrator *self, const Subject *subject)
{
  for (guint i = 0; i < vh_system_get_form (subject->outcome)->n_states; i++)
    if (!isnan (subject->fate->extinction_times[i]))
      /* Translators: such as "From (6, 4): N is extinct at t = 3." */
      vh_narrator_say (
          self, subject->topic,
          subject->is_population ? _ ("%s: %s is extinct at %s = %s.")
                                 : _ ("%s: %s reaches 0 at %s = %s."),
          subject->name, vh_narrator_symbol (subject->outcome, i), self->time,
          vh_narrator_time (self, subject->fate->extinction_times[i], subject->start.t));
}

/* Only a peak well above the start and the end is worth a mention. */
static void
narrate_peaks (VhNarrator *self, const Subject *subject, VhStateSet known)
{
  const VhOrbitFate *fate = subject->fate;
  const char *items[MAX_PEAKS];
  guint count = 0;

  for (guint i = 0; i < vh_system_get_form (subject->outcome)->n_states && count < MAX_PEAKS; i++)
    {
      VhPeak peak = fate->peaks[i];
      double rest =
          fmax (fmax (subject->start.states[i], fate->limit[i]), fate->cycle.ranges[i].high);

      if (!vh_states_contain (known, i) && peak.value > rest + NOTABLE_PEAK * fabs (rest)
          && !isnan (peak.t))
        /* Translators: a peak, such as "N = 40 at t = 3". */
        items[count++] = vh_narrator_print (self, C_ ("peak", "%s = %s at %s = %s"),
                                            vh_narrator_symbol (subject->outcome, i),
                                            vh_narrator_number (self, peak.value), self->time,
                                            vh_narrator_time (self, peak.t, subject->start.t));
    }
  if (count > 0 && subject->topic == VH_TOPIC_CURVES && subject->outcome->n_curves == 1)
    vh_narrator_say (self, subject->topic, ngettext ("Its peak is %s.", "Its peaks are %s.", count),
                     vh_narrator_list (self, items, count));
  else if (count > 0)
    vh_narrator_say (self, subject->topic,
                     ngettext ("%s: the peak is %s.", "%s: the peaks are %s.", count),
                     subject->name, vh_narrator_list (self, items, count));
}

static Subject
get_subject (VhNarrator *self, const guint *members, guint count)
{
  return (Subject){ self->edited,
                    &vh_system_of (self->edited)->fates[members[0]],
                    vh_narrator_name_starts (self, members, count),
                    vh_scenario_get_start (self->edited->scenario, members[0]),
                    VH_TOPIC_CURVES,
                    self->is_population };
}

static gboolean
have_same_fate (const VhOutcome *outcome, guint first, guint second)
{
  const VhOrbitFate *a = &vh_system_of (outcome)->fates[first],
                    *b = &vh_system_of (outcome)->fates[second];
  guint n_states = vh_system_get_form (outcome)->n_states;

  if (a->kind != b->kind || a->trend != b->trend)
    return FALSE;
  if (a->kind == VH_FATE_OSCILLATES)
    return vh_orbit_cycle_equal (&a->cycle, &b->cycle, n_states);
  if (a->kind == VH_FATE_BLOWS_UP || a->kind == VH_FATE_UNDEFINED)
    return a->end_time == b->end_time;
  if (a->kind == VH_FATE_UNKNOWN)
    return a->trend == VH_TREND_SEPARATRIX || a->trend == VH_TREND_SLOWING
           || a->trend == VH_TREND_NONE;
  return a->kind == VH_FATE_RESTS || vh_system_are_same_point (a->limit, b->limit, n_states);
}

static void
narrate_group (VhNarrator *self, const VhCurveGroup *group)
{
  Subject subject = get_subject (self, group->members, group->count);

  narrate_fate (self, &subject);
}

void
vh_narrate_orbits (VhNarrator *self, VhStateSet known)
{
  guint n_curves = self->edited->n_curves;

  vh_narrate_groups (self, have_same_fate, narrate_group);
  for (guint i = 0; i < MIN (n_curves, VH_NARRATOR_MAX_SINGLE); i++)
    {
      Subject subject = get_subject (self, &i, 1);

      narrate_extinctions (self, &subject);
      if (i == 0 || n_curves <= VH_NARRATOR_MAX_SINGLE)
        narrate_peaks (self, &subject, i == 0 ? known : 0);
    }
}

void
vh_system_narrate_compared (VhNarrator *self, const VhOutcome *outcome)
{
  if (outcome->n_curves == 0)
    return;

  Subject subject = { outcome,
                      &vh_system_of (outcome)->fates[0],
                      vh_scenario_get_name (outcome->scenario),
                      vh_scenario_get_start (outcome->scenario, 0),
                      VH_TOPIC_COMPARISON,
                      vh_study_models_population (self->results->study,
                                                  vh_rate_get_model (outcome->rate)) };

  if (outcome->n_curves > 1)
    subject.name = vh_narrator_print (self, _ ("%s, from %s"), subject.name,
                                      vh_narrator_point (self, outcome, subject.start.states));
  narrate_fate (self, &subject);
  narrate_extinctions (self, &subject);
  narrate_peaks (self, &subject, 0);
}
