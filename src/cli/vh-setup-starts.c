/* A single equation takes a list of values, one for each curve. A system takes one start from each
 * flag: by name, or with a value for every state in their order. */
#include "vh-setup-starts.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-flag-numbers.h"
#include "vh-flag.h"
#include "vh-number.h"
#include "vh-typed-study.h"

/* The states that the text leaves out keep the values that `start` has. */
static gboolean
add_named (const VhSetup *self, const VhModel *model, char *text, VhStart start, GArray *starts,
           GError **error)
{
  g_autoptr (GArray) assignments =
      vh_flag_parse_assignments ("--initial", (char *[]){ text, NULL }, error);
  gboolean is_given[VH_MAX_STATES] = { FALSE };

  if (assignments == NULL)
    return FALSE;
  for (guint i = 0; i < assignments->len; i++)
    {
      const VhAssignment *assignment = &g_array_index (assignments, VhAssignment, i);
      int state = vh_flag_find_state ("--initial", model, assignment->name, error);

      if (state < 0)
        return FALSE;
      if (is_given[state])
        return vh_flag_refuse (error,
                               _ ("--initial gives %s twice. Repeat the flag for each curve."),
                               assignment->name);
      start.states[state] = assignment->value;
      is_given[state] = TRUE;
    }
  for (guint i = 0; i < vh_model_get_n_states (model) && !self->values_are_guesses; i++)
    if (!is_given[i])
      vh_output_notice (_ ("--initial gives no value for %s, so it starts at %s."),
                        vh_model_get_state (model, i)->id,
                        vh_number_format_exact (start.states[i]).text);
  g_array_append_val (starts, start);
  return TRUE;
}

static gboolean
add_listed (const VhModel *model, const char *text, VhStart start, GArray *starts, GError **error)
{
  g_autoptr (GArray) values = vh_flag_parse_numbers ("--initial", text, VH_MAX_STARTS, error);
  guint n_states = vh_model_get_n_states (model);

  if (values == NULL)
    return FALSE;
  if (n_states > 1 && values->len != n_states)
    return vh_flag_refuse (
        error,
        _ ("A system starts with a value for each state, as in --initial %s=1,%s=2. Repeat the flag for each curve."),
        vh_model_get_state (model, 0)->id, vh_model_get_state (model, 1)->id);
  /* A second list of curves replaces the first. */
  if (n_states == 1)
    g_array_set_size (starts, 0);
  for (guint i = 0; i < values->len; i += n_states)
    {
      memcpy (start.states, &g_array_index (values, double, i), n_states * sizeof (double));
      g_array_append_val (starts, start);
    }
  return TRUE;
}

static double
find_least_value (const GArray *starts)
{
  double least = 0;

  for (guint i = 0; i < starts->len; i++)
    for (guint state = 0; state < VH_MAX_STATES; state++)
      least = fmin (least, g_array_index (starts, VhStart, i).states[state]);
  return least;
}

/* That a typed system is a population is only a guess, which a negative start overrules. */
static gboolean
admit_negative (const VhSetup *self, VhStudy **study, double value, GError **error)
{
  const VhModel *model = vh_study_get_model (*study);

  if (vh_model_is_system (model) && vh_model_get_id (model) == NULL && !self->no_negative)
    return vh_study_replace (study, vh_study_with_negative_values (*study, TRUE));
  g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
               _ ("A population cannot be negative, and --initial gives %s. Add "
                  "--allow-negative for a plain differential equation."),
               vh_number_format_exact (value).text);
  return FALSE;
}

gboolean
vh_setup_apply_initial (const VhSetup *self, VhScenario **scenario, VhStudy **study, GError **error)
{
  const VhModel *model = vh_scenario_get_model (*scenario);
  g_autoptr (GArray) starts = g_array_new (FALSE, FALSE, sizeof (VhStart));
  VhStart first = vh_scenario_get_n_starts (*scenario) > 0
                      ? vh_scenario_get_start (*scenario, 0)
                      : (VhStart){ .t = vh_study_get_view (*study)->t.low };

  for (char **text = self->initial; *text != NULL; text++)
    if (strchr (*text, '=') != NULL ? !add_named (self, model, *text, first, starts, error)
                                    : !add_listed (model, *text, first, starts, error))
      return FALSE;
  if (starts->len > VH_MAX_STARTS)
    return vh_flag_refuse (error, _ ("--initial can start at most %d curves."), VH_MAX_STARTS);

  double least = find_least_value (starts);
  if (least < 0 && !vh_study_get_choices (*study)->allow_negative
      && !admit_negative (self, study, least, error))
    return FALSE;
  return vh_scenario_replace (
      scenario,
      vh_scenario_with_starts (*scenario, &g_array_index (starts, VhStart, 0), starts->len));
}
