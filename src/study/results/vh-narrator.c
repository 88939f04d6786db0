/* Phrases for numbers, times and lists, and the sentences that every kind of model has. */
#include "vh-narrator.h"

#include <glib/gi18n.h>

#include "vh-fit-study.h"
#include "vh-number.h"

#define MAX_CROSSINGS 4
/* The error of a solved time, relative to its distance from the start. A time nearer to 0 than
 * that is written as 0. */
#define TIME_TOLERANCE 1e-6

static const char *
keep (VhNarrator *self, char *phrase)
{
  g_ptr_array_add (self->phrases, phrase);
  return phrase;
}

void
vh_narrator_say (VhNarrator *self, VhTopic topic, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  VhFinding finding = { topic, g_strdup_vprintf (format, args) };
  va_end (args);
  g_array_append_val (self->findings, finding);
}

const char *
vh_narrator_print (VhNarrator *self, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  char *phrase = g_strdup_vprintf (format, args);
  va_end (args);
  return keep (self, phrase);
}

static const char *
join (VhNarrator *self, const char *const *items, guint count)
{
  g_assert (count > 0);

  const char *list = items[0];

  for (guint i = 1; i < count; i++)
    /* Translators: joins a list of numbers. With a decimal comma, a semicolon reads better. */
    list = vh_narrator_print (self, C_ ("list", "%s, %s"), list, items[i]);
  return list;
}

const char *
vh_narrator_list (VhNarrator *self, const char *const *items, guint count)
{
  if (count < 2)
    return join (self, items, count);
  /* Translators: joins the last item to a list. */
  return vh_narrator_print (self, C_ ("list", "%s and %s"), join (self, items, count - 1),
                            items[count - 1]);
}

const char *
vh_narrator_tuple (VhNarrator *self, const char *const *items, guint count)
{
  return vh_narrator_print (self, "(%s)", join (self, items, count));
}

static const char *
format (VhNarrator *self, double value, int digits)
{
  return keep (self, g_strdup (vh_number_format (value, digits).text));
}

const char *
vh_narrator_number (VhNarrator *self, double value)
{
  return format (self, value, self->digits);
}

const char *
vh_narrator_point (VhNarrator *self, const VhOutcome *outcome, const double *states)
{
  guint n_states = vh_model_get_n_states (vh_rate_get_model (outcome->rate));
  const char *items[VH_MAX_STATES];

  if (n_states < 2)
    return vh_narrator_number (self, states[0]);
  for (guint i = 0; i < n_states; i++)
    items[i] = vh_narrator_number (self, states[i]);
  return vh_narrator_tuple (self, items, n_states);
}

static const char *
with_unit (VhNarrator *self, const char *number, VhText which)
{
  const char *unit = vh_study_get_text (self->results->study, which);

  /* Translators: a number and its unit. */
  return *unit != '\0' ? vh_narrator_print (self, C_ ("quantity", "%s %s"), number, unit) : number;
}

const char *
vh_narrator_amount (VhNarrator *self, double n)
{
  return with_unit (self, vh_narrator_number (self, n), VH_TEXT_POPULATION_UNIT);
}

const char *
vh_narrator_rough (VhNarrator *self, double value)
{
  return format (self, vh_number_round (value, VH_ROUGH_DIGITS), VH_ROUGH_DIGITS);
}

const char *
vh_narrator_asked (VhNarrator *self, double n)
{
  gboolean is_derived = vh_study_get_choices (self->results->study)->asked_value_is_percentage;

  return with_unit (self, format (self, n, is_derived ? VH_SOLVED_DIGITS : VH_NARRATOR_MAX_DIGITS),
                    VH_TEXT_POPULATION_UNIT);
}

const char *
vh_narrator_rate (VhNarrator *self, double n_per_time)
{
  const char *unit = vh_time_unit_get_singular (vh_study_get_time_unit (self->results->study));
  const char *amount =
      with_unit (self, format (self, n_per_time, VH_USUAL_DIGITS), VH_TEXT_POPULATION_UNIT);

  if (unit == NULL && !self->runs_in_time)
    /* Translators: such as "2.5 per unit of x". */
    return vh_narrator_print (self, _ ("%s per unit of %s"), amount, self->time);
  if (unit == NULL)
    return vh_narrator_print (self, _ ("%s per unit of time"), amount);
  /* Translators: such as "20 tonnes per year". */
  return vh_narrator_print (self, _ ("%s per %s"), amount, unit);
}

const char *
vh_narrator_duration (VhNarrator *self, double length)
{
  const char *singular = vh_time_unit_get_singular (vh_study_get_time_unit (self->results->study));
  const char *number = format (self, length, VH_USUAL_DIGITS);
  gboolean is_one = g_str_equal (number, "1");
  gboolean has_unit = *vh_study_get_text (self->results->study, VH_TEXT_TIME_UNIT) != '\0';

  if (!has_unit && !self->runs_in_time)
    return number;
  if (!has_unit)
    return is_one ? _ ("1 unit of time") : vh_narrator_print (self, _ ("%s units of time"), number);
  if (is_one && singular != NULL)
    return vh_narrator_print (self, C_ ("quantity", "%s %s"), number, singular);
  return with_unit (self, number, VH_TEXT_TIME_UNIT);
}

const char *
vh_narrator_time (VhNarrator *self, double t, double t0)
{

  if (fabs (t) < TIME_TOLERANCE * fabs (t - t0))
    t = 0;

  /* The leading digits that t has in common with t0, as in a calendar year. */
  double common =
      t != t0 ? floor (log10 (fabs (t))) - floor (log10 (fabs (t - t0))) : VH_NARRATOR_MAX_DIGITS;

  return format (
      self, t, (int) CLAMP (VH_USUAL_DIGITS - 1 + common, VH_USUAL_DIGITS, VH_NARRATOR_MAX_DIGITS));
}

static void
clear_finding (gpointer data)
{
  VhFinding *finding = data;

  g_free (finding->text);
}

/* A fit puts some value on each slider so as to draw its curve. Nothing follows from one that the
 * observations do not determine, such as the growth rate of a blank well. */
static gboolean
narrate_undetermined (VhNarrator *self)
{
  const VhStudy *study = self->results->study;
  const VhFit *fit = vh_study_get_fit (study);
  const char *names[VH_MODEL_MAX_PARAMETERS];
  guint count = 0;

  if (vh_study_get_fit_state (study) != VH_FIT_STATE_CURRENT
      || vh_fit_get_status (fit) != VH_FIT_OK)
    return FALSE;
  for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
    if (vh_fit_get_estimate (fit, i)->is_undetermined
        && vh_unknown_map_is_parameter (&vh_fit_get_request (fit)->unknowns, i))
      names[count++] = vh_fit_get_estimate (fit, i)->name;
  if (count > 0)
    /* Translators: %s is one or more parameters, such as "r and K". */
    vh_narrator_say (
        self, VH_TOPIC_OUTLOOK,
        _ ("The observations do not determine %s, so nothing is concluded from this fit. Move a slider to explore values of your own."),
        vh_narrator_list (self, names, count));
  return count > 0;
}

/* Where a system is compared, it must be said which state crosses. */
static const char *
name_crossing_level (VhNarrator *self, const VhCrossing *crossing)
{
  const char *amount = vh_narrator_amount (self, crossing->n);

  for (guint i = 0; i < G_N_ELEMENTS (crossing->scenarios); i++)
    {
      const VhModel *model =
          vh_rate_get_model (self->results->outcomes[crossing->scenarios[i]].rate);

      if (vh_model_is_system (model))
        return vh_narrator_print (self, "%s = %s",
                                  vh_model_get_state (model, crossing->states[i])->symbol, amount);
    }
  return amount;
}

static void
narrate_crossings (VhNarrator *self)
{
  guint count;
  const VhCrossing *crossings = vh_comparison_get_crossings (self->results->comparison, &count);

  for (guint i = 0; i < MIN (count, MAX_CROSSINGS); i++)
    {
      const VhScenario *first = self->results->outcomes[crossings[i].scenarios[0]].scenario;
      const VhScenario *second = self->results->outcomes[crossings[i].scenarios[1]].scenario;
      double t0 = vh_scenario_get_start (first, crossings[i].start).t;

      /* Translators: the first two are the names of compared models. */
      vh_narrator_say (self, VH_TOPIC_COMPARISON, _ ("%s and %s cross at %s = %s, at %s."),
                       vh_scenario_get_name (first), vh_scenario_get_name (second), self->time,
                       vh_narrator_time (self, crossings[i].t, t0),
                       name_crossing_level (self, &crossings[i]));
    }
  if (count > MAX_CROSSINGS)
    vh_narrator_say (self, VH_TOPIC_COMPARISON, _ ("There are more crossings after these."));
}

static int
compare_topics_cb (gconstpointer a, gconstpointer b)
{
  const VhFinding *first = a, *second = b;

  return (int) first->topic - (int) second->topic;
}

GArray *
vh_narrate (const VhResults *results)
{
  g_autoptr (GPtrArray) phrases = g_ptr_array_new_full (64, g_free);
  const VhOutcome *edited = &results->outcomes[0];
  const VhModel *model = vh_rate_get_model (edited->rate);
  g_autofree char *state = vh_expr_dup_symbol (vh_model_get_state_name (model));
  g_autofree char *time = vh_expr_dup_symbol (vh_model_get_time_name (model));
  VhNarrator self = {
    .results = results,
    .edited = edited,
    .state = state,
    .time = time,
    .runs_in_time = vh_model_runs_in_time (model),
    .is_population = vh_study_models_population (results->study, model),
    .digits = VH_USUAL_DIGITS,
    .phrases = phrases,
    .findings = g_array_new (FALSE, FALSE, sizeof (VhFinding)),
  };

  g_array_set_clear_func (self.findings, clear_finding);
  if (narrate_undetermined (&self))
    return self.findings;
  edited->type->narrate (&self);
  for (guint i = 1; i < results->n_outcomes; i++)
    results->outcomes[i].type->narrate_compared (&self, &results->outcomes[i]);
  narrate_crossings (&self);
  /* The sort is stable, so the sentences on one topic keep their order. */
  g_array_sort (self.findings, compare_topics_cb);
  return self.findings;
}
