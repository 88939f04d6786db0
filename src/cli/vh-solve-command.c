/* verhulst-cli solve: the curves at given times. */
#include <glib/gi18n.h>
#include <math.h>

#include "file/vh-study-members.h"
#include "vh-command.h"
#include "vh-curve-notices.h"
#include "vh-flag-numbers.h"
#include "vh-flag.h"
#include "vh-output-table.h"
#include "vh-setup.h"
#include "vh-table.h"
#include "vh-time-grid.h"

#define TIME_DIGITS 12
#define VALUE_DIGITS 6
#define MOST_DEFAULT_ROWS 30

/* A classroom method, or NULL, and its step. */
typedef struct
{
  const VhMethod *method;
  double step;
} Stepping;

static gboolean
parse_stepping (const char *id, const char *step, Stepping *stepping, GError **error)
{
  if (id == NULL && step == NULL)
    return TRUE;
  if (id == NULL || step == NULL)
    return vh_flag_refuse (error,
                           _ ("--method and --step go together, as in --method euler --step 0.5."));

  g_autofree const char **ids = g_new0 (const char *, vh_method_get_count () + 1);
  guint index = 0;

  for (guint i = 0; i < vh_method_get_count (); i++)
    ids[i] = vh_method_get_id (vh_method_get (i));
  if (!vh_flag_parse_choice ("--method", id, ids, &index, error)
      || !vh_flag_parse_step ("--step", step, &stepping->step, error))
    return FALSE;
  stepping->method = vh_method_get (index);
  return TRUE;
}

/* Round times across the view; with a method, its own steps. */
static GArray *
choose_times (const VhStudy *study, const Stepping *stepping)
{
  const VhScenario *scenario = vh_study_get_scenario (study, 0);
  GArray *times = g_array_new (FALSE, FALSE, sizeof (double));
  VhInterval span = vh_study_get_view (study)->t;
  double step = vh_time_grid_round_step ((span.high - span.low) / MOST_DEFAULT_ROWS);
  double origin = 0;

  if (stepping->method != NULL && vh_scenario_get_n_starts (scenario) > 0)
    {
      origin = vh_scenario_get_start (scenario, 0).t;
      span = (VhInterval){ origin, MAX (span.high, origin + stepping->step) };
      step = stepping->step;
    }

  VhTimeGrid grid = vh_time_grid_make_through (origin, span.low, span.high, step);
  for (gsize i = 0; i < MIN (grid.count, VH_SAMPLES_MAX_TIMES); i++)
    g_array_append_vals (times, &(double){ vh_time_grid_get (&grid, i) }, 1);
  return times;
}

static GArray *
make_times (const char *at, const VhSetup *setup, VhStudy *study, const Stepping *stepping,
            GError **error)
{
  if (at != NULL)
    return vh_flag_parse_numbers ("--at", at, VH_SAMPLES_MAX_TIMES, error);

  g_autoptr (VhStudy) fitted = vh_setup_fit_view (setup, study);
  return choose_times (fitted, stepping);
}

/* A saved study lays the method over its curve. */
static VhStudy *
show_method (const VhStudy *study, const Stepping *stepping)
{
  VhChoices choices = *vh_study_get_choices (study);

  for (guint i = 0; i < vh_method_get_count (); i++)
    if (vh_method_get (i) == stepping->method)
      {
        choices.methods = 1U << i;
        choices.method_step = stepping->step;
      }
  return vh_study_with_choices (study, &choices);
}

static void
write_end (VhEnd end, VhJsonWriter *writer, const char *key)
{
  vh_json_writer_begin_object (writer, key);
  vh_json_writer_add_string (writer, "reason", vh_end_reason_to_string (end.reason));
  vh_json_writer_add_number (writer, "t", end.t);
  vh_json_writer_end_object (writer);
}

/* `states` are the VhSampledCurve of one start. */
static void
write_states (const VhSampledCurve *states, guint n_times, VhJsonWriter *writer)
{
  const VhModel *model = vh_scenario_get_model (states->scenario);
  double extinctions[VH_MAX_STATES];

  vh_json_writer_begin_object (writer, "states");
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    {
      vh_json_writer_add_numbers (writer, vh_model_get_state (model, i)->id, states[i].values,
                                  n_times);
      extinctions[i] = states[i].end.reason == VH_END_EXTINCT ? states[i].end.t : (double) NAN;
    }
  vh_json_writer_end_object (writer);
  vh_states_json_write (model, vh_scenario_get_start (states->scenario, states->start).states,
                        writer, "initial");
  vh_states_json_write (model, extinctions, writer, "extinct_at");
}

static void
print_json (const GArray *times, const GArray *curves)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_begin_array (writer, "curves");
  for (guint i = 0; i < curves->len; i++)
    {
      const VhSampledCurve *curve = &g_array_index (curves, VhSampledCurve, i);
      VhStart start = vh_scenario_get_start (curve->scenario, curve->start);

      if (curve->state > 0)
        continue;
      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_string (writer, "name", vh_scenario_get_name (curve->scenario));
      vh_json_writer_add_number (writer, "t0", start.t);
      vh_json_writer_add_number (writer, "N0", start.n);
      vh_json_writer_add_numbers (writer, "t", &g_array_index (times, double, 0), times->len);
      vh_json_writer_add_numbers (writer, "N", curve->values, times->len);
      if (vh_model_is_system (vh_scenario_get_model (curve->scenario)))
        write_states (curve, times->len, writer);
      write_end (curve->common_end, writer, "end");
      write_end (curve->opposite_common_end, writer, "opposite_end");
      vh_json_writer_end_object (writer);
      vh_output_json (writer);
    }
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
  vh_output_json (writer);
}

static void
print_table (const VhStudy *study, const GArray *times, const GArray *curves, VhFormat format)
{
  g_autoptr (VhOutputTable) table = vh_output_table_new (format);

  vh_output_table_add_text (table, vh_model_get_time_name (vh_study_get_model (study)));
  for (guint i = 0; i < curves->len; i++)
    {
      const VhSampledCurve *curve = &g_array_index (curves, VhSampledCurve, i);
      const VhModel *model = vh_scenario_get_model (curve->scenario);
      gboolean is_only_system =
          vh_model_is_system (model) && curves->len == vh_model_get_n_states (model);
      g_autofree char *title =
          vh_table_dup_state_title (curve->scenario, curve->start, curve->state);

      vh_output_table_add_text (table, is_only_system ? vh_model_get_state (model, curve->state)->id
                                                      : title);
    }
  vh_output_table_end_row (table);

  for (guint row = 0; row < times->len; row++)
    {
      vh_output_table_add_number (table, g_array_index (times, double, row), TIME_DIGITS);
      for (guint i = 0; i < curves->len; i++)
        {
          const VhSampledCurve *curve = &g_array_index (curves, VhSampledCurve, i);

          vh_output_table_add_number (table, curve->values[row],
                                      curve->digits != NULL ? MAX (curve->digits[row], 1)
                                                            : VALUE_DIGITS);
        }
      vh_output_table_end_row (table);
    }
  vh_output_table_print (table);

  for (guint i = 0; i < curves->len; i++)
    vh_curve_notices_print_ends (study, &g_array_index (curves, VhSampledCurve, i), format);
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  g_auto (VhSetup) setup = { 0 };
  g_autofree char *at = NULL;
  g_autofree char *method = NULL;
  g_autofree char *step = NULL;
  Stepping stepping = { NULL, NAN };
  const GOptionEntry flags[] = {
    { "at", 0, 0, G_OPTION_ARG_STRING, &at, N_ ("The times, such as 40,80 or FROM:TO:STEP"),
      N_ ("TIMES") },
    { "method", 0, 0, G_OPTION_ARG_STRING, &method,
      N_ ("A classroom method in place of the solver"), "euler|heun|rk4" },
    { "step", 0, 0, G_OPTION_ARG_STRING, &step, N_ ("The method’s step"), N_ ("STEP") },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (invocation, flags);
  vh_setup_add_flags (&setup, invocation);
  vh_invocation_offer_csv (invocation);
  if (!vh_invocation_parse (invocation, error) || !parse_stepping (method, step, &stepping, error))
    return FALSE;

  g_autoptr (VhStudy) study = vh_setup_build (&setup, invocation, error);
  g_autoptr (GArray) times =
      study == NULL ? NULL : make_times (at, &setup, study, &stepping, error);
  if (times == NULL)
    return FALSE;

  g_autoptr (GArray) curves = vh_samples_take (study, times, stepping.method, stepping.step, error);
  g_autoptr (VhStudy) saved = show_method (study, &stepping);
  if (curves == NULL || !vh_setup_save (&setup, saved, error))
    return FALSE;

  if (vh_invocation_get_format (invocation) == VH_FORMAT_JSON)
    print_json (times, curves);
  else
    print_table (study, times, curves, vh_invocation_get_format (invocation));
  vh_curve_notices_print_warnings (curves);
  return TRUE;
}

const VhCommand vh_solve_command = {
  .name = "solve",
  .operands = N_ ("[FILE…]"),
  .summary = N_ ("Compute the population at given times"),
  .example = "--model logistic --set r=0.08,K=1000 --initial 100,400 --at 0:80:10",
  .run = run,
};
