/* The answers to the asked time and value. */
#include <glib/gi18n.h>

#include "vh-narrator.h"

static gboolean
is_system (const VhOutcome *outcome)
{
  return vh_model_is_system (vh_rate_get_model (outcome->rate));
}

static const char *
get_asked_symbol (const VhOutcome *outcome)
{
  return vh_model_get_state (vh_rate_get_model (outcome->rate), outcome->asked_state)->symbol;
}

/* Names a curve in a sentence that may be about any scenario. */
static const char *
name_curve (VhNarrator *self, const VhOutcome *outcome, guint index)
{
  if (outcome != self->edited || (self->results->n_outcomes > 1 && outcome->n_curves == 1))
    return vh_scenario_get_name (outcome->scenario);
  return vh_narrator_name_starts (self, &index, 1);
}

/* Such as "N = 40 and P = 9". */
static const char *
list_states (VhNarrator *self, const VhOutcome *outcome, const VhCurveOutcome *curve)
{
  const VhModel *model = vh_rate_get_model (outcome->rate);
  const char *items[VH_MAX_STATES];

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    items[i] = vh_narrator_print (self, "%s = %s", vh_model_get_state (model, i)->symbol,
                                  curve->is_answer_inexact
                                      ? vh_narrator_rough (self, curve->asked_states[i])
                                      : vh_narrator_number (self, curve->asked_states[i]));
  return vh_narrator_list (self, items, vh_model_get_n_states (model));
}

static void
answer_value (VhNarrator *self, const VhOutcome *outcome, guint index, double t)
{
  const VhCurveOutcome *curve = &outcome->curves[index];
  const char *name = name_curve (self, outcome, index), *when = vh_narrator_time (self, t, t);

  if (is_system (outcome) && curve->is_answer_inexact)
    vh_narrator_say (self, VH_TOPIC_ANSWER,
                     _ ("%s: roughly %s at %s = %s; the solver’s error hides further digits."),
                     name, list_states (self, outcome, curve), self->time, when);
  else if (is_system (outcome) && !isnan (curve->asked_value))
    /* Translators: such as "From (40, 9): N = 14.34 and P = 8.975 at t = 5." */
    vh_narrator_say (self, VH_TOPIC_ANSWER, C_ ("answer", "%s: %s at %s = %s."), name,
                     list_states (self, outcome, curve), self->time, when);
  else if (curve->is_answer_inexact)
    vh_narrator_say (
        self, VH_TOPIC_ANSWER,
        _ ("%s: %s is roughly %s at %s = %s; the solver’s error hides further digits."), name,
        get_asked_symbol (outcome),
        vh_narrator_rough (self, curve->is_answer_noise ? 0 : curve->asked_value), self->time,
        when);
  else if (!isnan (curve->asked_value))
    /* Translators: such as "From 100: N = 731.6 at t = 40." */
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("%s: %s = %s at %s = %s."), name,
                     get_asked_symbol (outcome), vh_narrator_amount (self, curve->asked_value),
                     self->time, when);
  else if (curve->asked_end == VH_END_GAVE_UP)
    vh_narrator_say (self, VH_TOPIC_ANSWER,
                     _ ("%s: %s = %s is too far to reach within the work limit."), name, self->time,
                     when);
  else if (curve->asked_end == VH_END_OVERFLOW && !(t >= curve->fate.end_time))
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("%s: at %s = %s the value is too large to compute."),
                     name, self->time, when);
  else if (curve->asked_end == VH_END_IMPRECISE)
    vh_narrator_say (self, VH_TOPIC_ANSWER,
                     _ ("%s: by %s = %s the slightest error has grown larger than the value."),
                     name, self->time, when);
  else
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("%s: the curve does not extend to %s = %s."), name,
                     self->time, when);
}

static void
answer_time (VhNarrator *self, const VhOutcome *outcome, guint index, double target)
{
  double t = outcome->curves[index].fate.target_time;
  const char *name = name_curve (self, outcome, index), *value = vh_narrator_asked (self, target);

  if (!outcome->has_asked_state)
    return;
  if (is_system (outcome))
    value = vh_narrator_print (self, "%s = %s", get_asked_symbol (outcome), value);
  if (isfinite (t))
    vh_narrator_say (
        self, VH_TOPIC_ANSWER, _ ("%s: reaches %s at %s = %s."), name, value, self->time,
        vh_narrator_time (self, t, vh_scenario_get_start (outcome->scenario, index).t));
  else if (isinf (t))
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("%s: never reaches %s."), name, value);
  else
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("%s: it was not found to reach %s, though it may."),
                     name, value);
}

typedef void (*AnswerFunc) (VhNarrator *self, const VhOutcome *outcome, guint index, double asked);

/* Answers for the first curve of each comparison, and for the first few of the edited scenario. */
static void
answer_each (VhNarrator *self, AnswerFunc answer, double asked)
{
  for (guint i = 0; i < self->results->n_outcomes; i++)
    for (guint k = 0;
         k < MIN (self->results->outcomes[i].n_curves, i == 0 ? VH_NARRATOR_MAX_SINGLE : 1); k++)
      answer (self, &self->results->outcomes[i], k, asked);
}

/* The least and greatest answer among the edited scenario's other curves, and how many have one. */
static guint
gather_answers (const VhOutcome *edited, gboolean of_time, VhInterval *span)
{
  guint count = 0;

  *span = (VhInterval){ INFINITY, -INFINITY };
  for (guint i = VH_NARRATOR_MAX_SINGLE; i < edited->n_curves; i++)
    {
      double x = of_time ? edited->curves[i].fate.target_time
                         : edited->curves[i].asked_states[edited->asked_state];

      if (!isfinite (x))
        continue;
      *span = (VhInterval){ MIN (span->low, x), MAX (span->high, x) };
      count++;
    }
  return count;
}

void
vh_narrate_answers (VhNarrator *self)
{
  const VhChoices *choices = vh_study_get_choices (self->results->study);
  double target = vh_results_get_target (self->results),
         t0 = vh_rate_get_start_time (self->edited->rate);
  VhInterval span;

  if (isfinite (choices->asked_time))
    answer_each (self, answer_value, choices->asked_time);
  guint count = gather_answers (self->edited, FALSE, &span);
  if (count > 1 && is_system (self->edited))
    vh_narrator_say (self, VH_TOPIC_ANSWER,
                     ngettext ("On %u more curve, %s is then from %s to %s.",
                               "On %u more curves, %s is then from %s to %s.", count),
                     count, get_asked_symbol (self->edited), vh_narrator_number (self, span.low),
                     vh_narrator_number (self, span.high));
  else if (count == 1 && is_system (self->edited))
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("On one more curve, %s is then %s."),
                     get_asked_symbol (self->edited), vh_narrator_number (self, span.low));
  else if (count == 1)
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("One more curve is then at %s."),
                     vh_narrator_amount (self, span.low));
  else if (count > 1)
    vh_narrator_say (self, VH_TOPIC_ANSWER,
                     ngettext ("%u more curve then lies between %s and %s.",
                               "%u more curves then lie between %s and %s.", count),
                     count, vh_narrator_number (self, span.low),
                     vh_narrator_amount (self, span.high));

  if (isfinite (target))
    answer_each (self, answer_time, target);
  else if (!isnan (choices->asked_value))
    vh_narrator_say (
        self, VH_TOPIC_ANSWER,
        _ ("This model has no capacity to take a percentage of. Ask for a value instead."));
  count = gather_answers (self->edited, TRUE, &span);
  if (count == 1)
    vh_narrator_say (self, VH_TOPIC_ANSWER, _ ("One more curve reaches it, at %s = %s."),
                     self->time, vh_narrator_time (self, span.low, t0));
  else if (count > 1)
    vh_narrator_say (self, VH_TOPIC_ANSWER,
                     ngettext ("%u more curve reaches it, between %s = %s and %s = %s.",
                               "%u more curves reach it, between %s = %s and %s = %s.", count),
                     count, self->time, vh_narrator_time (self, span.low, t0), self->time,
                     vh_narrator_time (self, span.high, t0));
}
