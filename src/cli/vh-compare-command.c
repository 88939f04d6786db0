/* verhulst-cli compare: the window's table. */
#include <glib/gi18n.h>

#include "vh-command.h"
#include "vh-curve-notices.h"
#include "vh-fit-observable.h"
#include "vh-flag-numbers.h"
#include "vh-flag.h"
#include "vh-output-table.h"
#include "vh-setup.h"
#include "vh-solver.h"
#include "vh-table.h"

#define MISFIT_DIGITS 5

/* The column of that kind for the curve and the state of `like`; the number of columns if there is
 * none. */
static guint
find_column (const VhTable *table, VhColumnKind kind, VhColumn like)
{
  guint index = 0;

  for (; index < vh_table_get_n_columns (table); index++)
    {
      const VhColumn *column = vh_table_get_column (table, index);

      if (column->kind == kind && column->scenario == like.scenario && column->start == like.start
          && column->state == like.state)
        break;
    }
  return index;
}

/* The curve itself has a column of its own unless that is what the observations are of. */
static guint
find_curve_column (const VhTable *table, VhColumn like)
{
  guint index = find_column (table, VH_COLUMN_STATE, like);

  return index < vh_table_get_n_columns (table) ? index
                                                : find_column (table, VH_COLUMN_MODEL, like);
}

static void
write_column (const VhTable *table, guint column, VhJsonWriter *writer, const char *key)
{
  gsize n_rows = vh_table_get_n_rows (table);

  if (column == vh_table_get_n_columns (table))
    {
      vh_json_writer_add_null (writer, key);
      return;
    }

  g_autofree double *values = g_new (double, n_rows);
  for (gsize row = 0; row < n_rows; row++)
    values[row] = vh_table_get_value (table, row, column);
  vh_json_writer_add_numbers (writer, key, values, n_rows);
  vh_output_json (writer);
}

/* For a system, an object with the column of the kind of `like` for each state. */
static void
write_states (const VhTable *table, const VhModel *model, VhColumn like, VhJsonWriter *writer,
              const char *key)
{
  if (!vh_model_is_system (model))
    return;
  vh_json_writer_begin_object (writer, key);
  for (like.state = 0; like.state < vh_model_get_n_states (model); like.state++)
    write_column (table,
                  like.kind == VH_COLUMN_MODEL ? find_curve_column (table, like)
                                               : find_column (table, like.kind, like),
                  writer, vh_model_get_state (model, like.state)->id);
  vh_json_writer_end_object (writer);
}

static void
write_model (const VhTable *table, const VhStudy *study, VhColumn like, VhJsonWriter *writer)
{
  const VhScenario *scenario = vh_study_get_scenario (study, like.scenario);
  const VhModel *model = vh_scenario_get_model (scenario);
  guint shown = find_column (table, VH_COLUMN_MODEL, like);
  g_autofree char *name = !vh_model_is_system (model) && shown < vh_table_get_n_columns (table)
                              ? g_strdup (vh_table_get_column (table, shown)->title)
                              : vh_table_dup_curve_title (scenario, like.start);

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "name", name);
  if (vh_study_get_observable (study) != NULL)
    write_column (table, shown, writer, "measured");
  write_column (table, find_curve_column (table, like), writer, "N");
  write_column (table, find_column (table, VH_COLUMN_RESIDUAL, like), writer, "residuals");
  write_states (table, model, like, writer, "states");
  like.kind = VH_COLUMN_RESIDUAL;
  write_states (table, model, like, writer, "state_residuals");
  vh_json_writer_add_number (writer, "rss", vh_table_get_misfit (table, like.scenario).rss);
  vh_json_writer_add_number (writer, "rmse", vh_table_get_misfit (table, like.scenario).rmse);
  vh_json_writer_end_object (writer);
}

static void
write_models (const VhTable *table, const VhStudy *study, VhJsonWriter *writer)
{
  vh_json_writer_begin_array (writer, "models");
  for (guint i = 0; i < vh_study_get_n_scenarios (study); i++)
    for (VhColumn like = { VH_COLUMN_MODEL, .scenario = i };
         find_curve_column (table, like) < vh_table_get_n_columns (table); like.start++)
      write_model (table, study, like, writer);
  vh_json_writer_end_array (writer);
}

/* A method's columns are its values and its errors, for one state after another. */
static void
write_method_states (const VhTable *table, const VhModel *model, guint first, VhJsonWriter *writer,
                     const char *key)
{
  if (!vh_model_is_system (model))
    return;
  vh_json_writer_begin_object (writer, key);
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    write_column (table, first + 2 * i, writer, vh_model_get_state (model, i)->id);
  vh_json_writer_end_object (writer);
}

static void
write_methods (const VhTable *table, const VhStudy *study, VhJsonWriter *writer)
{
  const VhModel *model = vh_study_get_model (study);
  guint column = find_column (table, VH_COLUMN_METHOD, (VhColumn){ 0 });

  vh_json_writer_begin_array (writer, "methods");
  for (guint i = 0; i < vh_method_get_count () && column < vh_table_get_n_columns (table); i++)
    {
      if (!(vh_study_get_choices (study)->methods & 1U << i))
        continue;
      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_string (writer, "name", vh_method_get_name (vh_method_get (i)));
      write_column (table, column, writer, "N");
      write_column (table, column + 1, writer, "errors");
      write_method_states (table, model, column, writer, "states");
      write_method_states (table, model, column + 1, writer, "state_errors");
      vh_json_writer_end_object (writer);
      column += 2 * vh_model_get_n_states (model);
    }
  vh_json_writer_end_array (writer);
}

static void
print_json (const VhTable *table, const VhStudy *study)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();
  VhColumn observed = { VH_COLUMN_OBSERVED };

  vh_json_writer_begin_object (writer, NULL);
  write_column (table, find_column (table, VH_COLUMN_TIME, (VhColumn){ 0 }), writer, "t");
  write_column (table, find_column (table, observed.kind, observed), writer, "observed");
  write_states (table, vh_study_get_model (study), observed, writer, "observed_states");
  if (vh_study_compares_logarithms (study))
    vh_json_writer_add_string (writer, "errors", vh_fit_errors_to_string (VH_FIT_ERRORS_LOG));
  write_models (table, study, writer);
  write_methods (table, study, writer);
  vh_json_writer_end_object (writer);
  vh_output_json (writer);
}

static void
print_rows (const VhTable *table, VhFormat format)
{
  g_autoptr (VhOutputTable) output = vh_output_table_new (format);

  for (guint column = 0; column < vh_table_get_n_columns (table); column++)
    vh_output_table_add_text (output, vh_table_get_column (table, column)->title);
  vh_output_table_end_row (output);

  for (gsize row = 0; row < vh_table_get_n_rows (table); row++)
    {
      for (guint column = 0; column < vh_table_get_n_columns (table); column++)
        {
          g_autofree char *text =
              format == VH_FORMAT_TEXT ? vh_table_dup_text (table, row, column) : NULL;

          vh_output_table_add_formatted (output, vh_table_get_value (table, row, column), text);
        }
      vh_output_table_end_row (output);
    }
  vh_output_table_print (output);
}

static void
print_misfits (const VhTable *table, const VhStudy *study)
{
  g_autoptr (VhOutputTable) output = vh_output_table_new (VH_FORMAT_TEXT);

  vh_output_table_end_row (output);
  vh_output_table_add_text (output, _ ("Model"));
  vh_output_table_add_text (output, _ ("RSS"));
  vh_output_table_add_text (output, _ ("RMSE"));
  vh_output_table_end_row (output);
  for (guint i = 0; i < vh_study_get_n_scenarios (study); i++)
    {
      VhMisfit misfit = vh_table_get_misfit (table, i);

      vh_output_table_add_text (output, vh_scenario_get_name (vh_study_get_scenario (study, i)));
      vh_output_table_add_number (output, misfit.rss, MISFIT_DIGITS);
      vh_output_table_add_number (output, misfit.rmse, MISFIT_DIGITS);
      vh_output_table_end_row (output);
    }
  vh_output_table_print (output);
}

/* One state's warning serves a system, whose errors grow together. */
static void
print_inexact (const VhTable *table, const VhScenario *scenario, guint start,
               const VhTrajectory *curve)
{
  for (gsize row = 0; row < vh_table_get_n_rows (table); row++)
    for (guint i = 0; i < vh_trajectory_get_n_states (curve); i++)
      {
        const VhTrajectory *state = vh_trajectory_get_component (curve, i);
        double t = vh_table_get_value (table, row, 0);

        if (vh_trajectory_is_inexact (state, t, VH_SOLVED_DIGITS))
          {
            vh_curve_notices_print_inexact (scenario, start, t, vh_trajectory_get_error (state, t));
            return;
          }
      }
}

/* An end beyond the last row is none to speak of. */
static VhEnd
clip_end (VhEnd end, VhInterval rows)
{
  return end.t > rows.low && end.t < rows.high ? end : (VhEnd){ VH_END_REACHED, end.t, end.n };
}

static void
print_curve_ends (const VhTable *table, const VhResults *results, VhColumn like, VhFormat format)
{
  const VhStudy *study = vh_results_get_study (results);
  const VhTrajectory *curve = vh_results_get_curve (results, like.scenario, like.start);
  VhInterval before = { vh_table_get_value (table, 0, 0), INFINITY };
  VhInterval after = { -INFINITY, vh_table_get_value (table, vh_table_get_n_rows (table) - 1, 0) };
  VhSampledCurve ends = {
    vh_study_get_scenario (study, like.scenario),
    like.start,
    .common_end = clip_end (vh_trajectory_get_common_end (curve, VH_FORWARD), after),
    .opposite_common_end = clip_end (vh_trajectory_get_common_end (curve, VH_BACKWARD), before),
  };

  for (; ends.state < vh_trajectory_get_n_states (curve); ends.state++)
    {
      const VhTrajectory *state = vh_trajectory_get_component (curve, ends.state);

      ends.end = clip_end (vh_trajectory_get_end (state, VH_FORWARD), after);
      ends.opposite_end = clip_end (vh_trajectory_get_end (state, VH_BACKWARD), before);
      vh_curve_notices_print_ends (study, &ends, format);
    }
  print_inexact (table, ends.scenario, like.start, curve);
}

/* Says why a column has gaps, zeros or inexact digits. */
static void
print_ends (const VhTable *table, const VhResults *results, VhFormat format)
{
  const VhStudy *study = vh_results_get_study (results);

  for (guint i = 0; vh_table_get_n_rows (table) > 0 && i < vh_study_get_n_scenarios (study); i++)
    for (VhColumn like = { .scenario = i };
         like.start < vh_scenario_get_n_starts (vh_study_get_scenario (study, i))
         && find_curve_column (table, like) < vh_table_get_n_columns (table);
         like.start++)
      print_curve_ends (table, results, like, format);
}

static gboolean
apply_step (VhStudy **study, const char *text, GError **error)
{
  VhChoices choices = *vh_study_get_choices (*study);

  if (vh_study_get_dataset (*study) != NULL)
    return vh_flag_refuse (error, _ ("--step has no use here: the rows are the observations."));
  return vh_flag_parse_step ("--step", text, &choices.table_step, error)
         && vh_study_replace (study, vh_study_with_choices (*study, &choices));
}

static gboolean
check_size (const VhTable *table, const VhStudy *study, GError **error)
{
  guint64 n_cells = (guint64) vh_table_get_n_rows (table) * vh_table_get_n_columns (table);
  /* A table lengthens a step that would give too many rows. */
  gboolean has_longer_step = vh_table_get_step (table) > vh_study_get_choices (study)->table_step;

  if (vh_study_get_dataset (study) != NULL)
    return TRUE;
  if (n_cells <= VH_SAMPLES_MAX_VALUES && !has_longer_step)
    return TRUE;
  g_set_error (
      error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
      _ ("The table is too large: the limit is %d rows and %d values. Take a longer --step."),
      VH_TABLE_MAX_ROWS, VH_SAMPLES_MAX_VALUES);
  return FALSE;
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  g_auto (VhSetup) setup = { 0 };
  g_autofree char *step = NULL;
  const GOptionEntry flags[] = {
    { "step", 0, 0, G_OPTION_ARG_STRING, &step,
      N_ ("The time between rows when there are no observations"), N_ ("STEP") },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (invocation, flags);
  vh_setup_add_flags (&setup, invocation);
  vh_invocation_offer_csv (invocation);
  if (!vh_invocation_parse (invocation, error))
    return FALSE;

  g_autoptr (VhStudy) study = vh_setup_build (&setup, invocation, error);
  if (study == NULL || (step != NULL && !apply_step (&study, step, error)))
    return FALSE;

  g_autoptr (VhStudy) fitted = vh_setup_fit_view (&setup, study);
  g_autoptr (VhResults) results = vh_results_new (fitted, NULL);
  vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);

  g_autoptr (VhTable) table = vh_table_new (results);
  if (!check_size (table, study, error) || !vh_setup_save (&setup, study, error))
    return FALSE;
  vh_table_advance (table, G_MAXINT64);

  VhFormat format = vh_invocation_get_format (invocation);
  if (format == VH_FORMAT_JSON)
    print_json (table, study);
  else
    print_rows (table, format);
  if (format == VH_FORMAT_TEXT && vh_study_get_dataset (study) != NULL)
    print_misfits (table, study);
  print_ends (table, results, format);
  if (vh_results_cuts_off_picture (results))
    vh_curve_notices_print_cutoff ();
  return TRUE;
}

const VhCommand vh_compare_command = {
  .name = "compare",
  .operands = N_ ("[FILE…]"),
  .summary = N_ ("Tabulate the observations beside each model"),
  .example = "counts.csv --model logistic --set r=0.8,K=64",
  .run = run,
};
