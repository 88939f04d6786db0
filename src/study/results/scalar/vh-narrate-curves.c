/* Sentences about the fates of single curves. */
#include <glib/gi18n.h>

#include "numerics/vh-magnitude.h"
#include "vh-scalar.h"

/* Curves are grouped if their limits agree to this relative tolerance, which matches the six
 * digits that a solved curve is good for. */
#define SAME_FATE_TOLERANCE 1e-6

static VhStart
start_of (const VhOutcome *outcome, guint index)
{
  return vh_scenario_get_start (outcome->scenario, index);
}

/* The curve that a sentence is about. */
typedef struct
{
  const char *name;
  double t0;
  gboolean is_population;
} Subject;

static void
narrate_end (VhNarrator *self, VhTopic topic, Subject subject, const VhFate *fate)
{
  const char *name = subject.name, *t = vh_narrator_time (self, fate->end_time, subject.t0);
  gboolean is_timed = !isnan (fate->end_time);

  if (fate->kind == VH_FATE_EXTINCT && is_timed)
    /* Translators: in these sentences the first placeholder names curves, such as "From 0.9" or
     * "Exponential", and "%s = %s" is such as "t = 5". */
    vh_narrator_say (self, topic,
                     subject.is_population ? _ ("%s: extinct at %s = %s.")
                                           : _ ("%s: reaches 0 at %s = %s."),
                     name, self->time, t);
  else if (fate->kind == VH_FATE_EXTINCT)
    vh_narrator_say (self, topic,
                     subject.is_population ? _ ("%s: extinct in the end.")
                                           : _ ("%s: reaches 0 in the end."),
                     name);
  else if (fate->kind == VH_FATE_BLOWS_UP && is_timed)
    vh_narrator_say (self, topic, _ ("%s: blows up at %s = %s."), name, self->time, t);
  else if (fate->kind == VH_FATE_BLOWS_UP)
    vh_narrator_say (self, topic, _ ("%s: blows up at a finite %s."), name, self->time);
  else if (is_timed)
    vh_narrator_say (self, topic, _ ("%s: the equation breaks down at %s = %s."), name, self->time,
                     t);
  else
    vh_narrator_say (self, topic, _ ("%s: the equation breaks down in the end."), name);
}

static void
narrate_fate (VhNarrator *self, VhTopic topic, Subject subject, const VhFate *fate)
{
  const char *name = subject.name;

  switch (fate->kind)
    {
    case VH_FATE_RESTS:
      vh_narrator_say (self, topic, _ ("%s: stays where it is."), name);
      break;
    case VH_FATE_SETTLES:
      if (!isnan (fate->end_time))
        vh_narrator_say (self, topic, _ ("%s: comes to rest at %s at %s = %s."), name,
                         vh_narrator_amount (self, fate->limit), self->time,
                         vh_narrator_time (self, fate->end_time, subject.t0));
      else if (fate->limit == 0)
        vh_narrator_say (self, topic, _ ("%s: tends to zero."), name);
      else
        vh_narrator_say (self, topic, _ ("%s: settles at %s."), name,
                         vh_narrator_amount (self, fate->limit));
      break;
    case VH_FATE_UNBOUNDED:
      if (isnan (fate->limit))
        vh_narrator_say (self, topic, _ ("%s: swings ever wider, without bound."), name);
      else
        vh_narrator_say (self, topic,
                         fate->limit > 0 ? _ ("%s: grows without bound.")
                                         : _ ("%s: falls without bound."),
                         name);
      break;
    case VH_FATE_OSCILLATES:
      if (isnan (fate->oscillation.period))
        vh_narrator_say (self, topic, _ ("%s: keeps swinging irregularly."), name);
      else
        vh_narrator_say (self, topic, _ ("%s: cycles between %s and %s."), name,
                         vh_narrator_number (self, fate->oscillation.min),
                         vh_narrator_amount (self, fate->oscillation.max));
      break;
    case VH_FATE_UNKNOWN:
      vh_narrator_say (
          self, topic,
          fate->is_on_separatrix ? _ (
              "%s: its fate is not known, since the slightest error would decide it, as on a separatrix.")
                                 : _ ("%s: no end was in sight within the work limit."),
          name);
      break;
    default:
      narrate_end (self, topic, subject, fate);
    }
}

static gboolean
same_value (double a, double b)
{
  return vh_agree (a, b, SAME_FATE_TOLERANCE) || (isnan (a) && isnan (b));
}

static gboolean
have_same_fate (const VhOutcome *outcome, guint first, guint second)
{
  const VhFate *a = &outcome->curves[first].fate, *b = &outcome->curves[second].fate;

  if (a->kind != b->kind || a->is_on_separatrix != b->is_on_separatrix)
    return FALSE;
  /* Curves at rest form one group, wherever each of them rests. */
  if (a->kind != VH_FATE_RESTS && !same_value (a->limit, b->limit))
    return FALSE;
  if (isnan (a->oscillation.period))
    return isnan (b->oscillation.period);
  return same_value (a->oscillation.max, b->oscillation.max);
}

static void
narrate_group (VhNarrator *self, const VhCurveGroup *group)
{
  VhFate fate = self->edited->curves[group->members[0]].fate;
  double t0 = start_of (self->edited, group->members[0]).t;
  VhInterval ends = { NAN, NAN };

  if (!isnan (fate.end_time) && group->count <= VH_NARRATOR_MAX_SINGLE)
    {
      for (guint i = 0; i < group->count; i++)
        narrate_fate (self, VH_TOPIC_CURVES,
                      (Subject){ vh_narrator_name_starts (self, &group->members[i], 1),
                                 start_of (self->edited, group->members[i]).t,
                                 self->is_population },
                      &self->edited->curves[group->members[i]].fate);
      return;
    }

  const char *name = vh_narrator_name_starts (self, group->members, group->count);
  for (guint i = 0; i < group->count; i++)
    {
      double t = self->edited->curves[group->members[i]].fate.end_time;
      ends = (VhInterval){ fmin (ends.low, t), fmax (ends.high, t) };
    }
  fate.end_time = same_value (ends.low, ends.high) ? ends.low : (double) NAN;
  if (fate.kind == VH_FATE_EXTINCT && ends.low < ends.high)
    vh_narrator_say (self, VH_TOPIC_CURVES,
                     self->is_population ? _ ("%s: extinct between %s = %s and %s = %s.")
                                         : _ ("%s: reaches 0 between %s = %s and %s = %s."),
                     name, self->time, vh_narrator_time (self, ends.low, t0), self->time,
                     vh_narrator_time (self, ends.high, t0));
  else
    narrate_fate (self, VH_TOPIC_CURVES, (Subject){ name, t0, self->is_population }, &fate);
}

void
vh_narrate_curves (VhNarrator *self)
{
  vh_narrate_groups (self, have_same_fate, narrate_group);
}

void
vh_scalar_narrate_compared (VhNarrator *self, const VhOutcome *outcome)
{
  const char *name = vh_scenario_get_name (outcome->scenario);
  double rate = vh_dynamics_is_exponential (vh_scalar_of (outcome)->dynamics)
                    ? vh_dynamics_get_intrinsic_rate (vh_scalar_of (outcome)->dynamics)
                    : 0;

  if (rate > 0)
    vh_narrator_say (self, VH_TOPIC_COMPARISON, _ ("%s: doubles in %s, again and again."), name,
                     vh_narrator_duration (self, G_LN2 / rate));
  else if (rate < 0)
    vh_narrator_say (self, VH_TOPIC_COMPARISON, _ ("%s: halves in %s, again and again."), name,
                     vh_narrator_duration (self, -G_LN2 / rate));
  else if (outcome->n_curves > 0)
    {
      Subject subject = { name, start_of (outcome, 0).t,
                          vh_study_models_population (self->results->study,
                                                      vh_rate_get_model (outcome->rate)) };

      if (outcome->n_curves > 1)
        /* Translators: a compared model and one of its starting values. */
        subject.name = vh_narrator_print (self, _ ("%s, from %s"), name,
                                          vh_narrator_number (self, start_of (outcome, 0).n));
      narrate_fate (self, VH_TOPIC_COMPARISON, subject, &outcome->curves[0].fate);
    }
}
