#include "vh-fit-output.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-batch.h"
#include "vh-fit-csv.h"
#include "vh-fit-report.h"
#include "vh-output-table.h"

static void
write_estimate (VhJsonWriter *writer, const VhEstimate *estimate, gboolean with_profile)
{
  vh_json_writer_begin_object (writer, estimate->id);
  vh_json_writer_add_number (writer, "value", estimate->value);
  vh_json_writer_add_number (writer, "se", estimate->se);
  if (isnan (estimate->se))
    vh_json_writer_add_null (writer, "ci");
  else
    vh_json_writer_add_numbers (writer, "ci", (const double[]){ estimate->low, estimate->high }, 2);
  if (estimate->profile.is_known)
    vh_json_writer_add_numbers (
        writer, "profile_ci", (const double[]){ estimate->profile.low, estimate->profile.high }, 2);
  else if (with_profile)
    vh_json_writer_add_null (writer, "profile_ci");
  if (estimate->locked)
    vh_json_writer_add_boolean (writer, "fixed", TRUE);
  if (estimate->is_undetermined)
    vh_json_writer_add_boolean (writer, "determined", FALSE);
  vh_json_writer_end_object (writer);
}

static void
write_warnings (VhJsonWriter *writer, const VhFit *fit, VhFitRanking ranking)
{
  vh_json_writer_begin_array (writer, "warnings");
  for (guint i = 0; i < VH_N_FIT_WARNINGS; i++)
    if (vh_fit_get_warning (fit, i) != NULL)
      vh_json_writer_add_string (writer, NULL, vh_fit_warning_to_string (i));
  if (ranking.few_points != NULL)
    vh_json_writer_add_string (writer, NULL, VH_FIT_FEW_POINTS_ID);
  vh_json_writer_end_array (writer);

  vh_json_writer_begin_array (writer, "messages");
  for (guint i = 0; i < VH_N_FIT_WARNINGS; i++)
    if (vh_fit_get_warning (fit, i) != NULL)
      vh_json_writer_add_string (writer, NULL, vh_fit_get_warning (fit, i));
  if (ranking.few_points != NULL)
    vh_json_writer_add_string (writer, NULL, ranking.few_points);
  vh_json_writer_end_array (writer);
}

static void
write_observables (VhJsonWriter *writer, const VhFitRequest *request)
{
  vh_json_writer_begin_array (writer, "observe");
  for (guint i = 0; i < request->n_observed; i++)
    {
      const VhObservedSeries *observed = &request->observed[i];
      g_autofree char *text = vh_observable_dup_text (observed->observable, request->model);

      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_string (writer, "series", vh_series_get_name (observed->series));
      vh_json_writer_add_string (writer, "group", vh_series_get_group (observed->series));
      vh_json_writer_add_string (writer, "expression", text);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
}

static void
write_fit (VhJsonWriter *writer, const VhFit *fit, VhFitRanking ranking)
{
  const VhFitRequest *request = vh_fit_get_request (fit);
  const VhFitQuality *quality = vh_fit_get_quality (fit);
  gboolean ok = vh_fit_get_status (fit) == VH_FIT_OK;

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "series",
                             vh_series_get_name (vh_fit_request_get_first_series (request)));
  vh_json_writer_add_string (writer, "group",
                             vh_series_get_group (vh_fit_request_get_first_series (request)));
  if (request->n_observed > 1 || vh_fit_request_has_observables (request)
      || vh_model_is_system (request->model))
    write_observables (writer, request);
  vh_json_writer_add_string (writer, "model", vh_fit_request_get_model_key (request));
  vh_json_writer_add_string (writer, "status", ok ? "ok" : "failed");
  vh_json_writer_add_string (writer, "reason", vh_fit_get_reason (fit));
  vh_json_writer_add_string (writer, "errors", vh_fit_errors_to_string (request->settings.errors));
  vh_json_writer_add_string (
      writer, "scale",
      vh_value_scale_get_id (vh_series_get_scale (vh_fit_request_get_first_series (request))));
  vh_json_writer_add_number (writer, "t0", ok ? vh_fit_get_start_time (fit) : (double) NAN);
  vh_json_writer_add_number (writer, "n", (double) quality->n);
  vh_json_writer_add_number (writer, "rss", quality->rss);
  vh_json_writer_add_number (writer, "rmse", quality->rmse);
  if (!isnan (quality->rounding_step))
    vh_json_writer_add_number (writer, "rounding", quality->rounding_step);
  vh_json_writer_add_number (writer, "aicc", quality->aicc);
  vh_json_writer_add_number (writer, "delta_aicc", ranking.delta);
  vh_json_writer_add_number (writer, "weight", ranking.weight);

  vh_json_writer_begin_object (writer, "parameters");
  for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
    write_estimate (writer, vh_fit_get_estimate (fit, i), vh_fit_is_profiled (fit));
  vh_json_writer_end_object (writer);
  vh_json_writer_begin_object (writer, "derived");
  for (guint i = 0; i < vh_fit_get_n_derived (fit); i++)
    write_estimate (writer, vh_fit_get_derived (fit, i), vh_fit_is_profiled (fit));
  vh_json_writer_end_object (writer);

  write_warnings (writer, fit, ranking);
  vh_json_writer_end_object (writer);
}

static void
print_json (GPtrArray *fits)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_begin_array (writer, "fits");
  for (guint i = 0; i < fits->len; i++)
    write_fit (writer, fits->pdata[i], vh_fit_batch_get_ranking (fits, i));
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
  vh_output_json (writer);
}

/* Returns whether its interval is only the linear one. */
static gboolean
add_estimate_row (VhOutputTable *table, const VhEstimate *estimate)
{
  VhEstimateText text = vh_estimate_format (estimate);
  g_autofree char *interval = vh_estimate_dup_interval (estimate);
  gboolean is_linear = vh_estimate_has_linear_interval (estimate);
  g_autofree char *marked = g_strconcat (interval, is_linear ? " *" : NULL, NULL);

  vh_output_table_add_text (table, estimate->name);
  vh_output_table_add_formatted (table, estimate->value, text.value.text);
  vh_output_table_add_formatted (table, estimate->se, text.se.text);
  vh_output_table_add_text (table, marked);
  vh_output_table_end_row (table);
  return is_linear;
}

static void
print_estimates (const VhFit *fit, VhProfileEffort effort)
{
  g_autoptr (VhOutputTable) table = vh_output_table_new (VH_FORMAT_TEXT);
  g_autofree char *quality = vh_fit_dup_quality_text (fit);
  gboolean has_linear = FALSE;

  vh_output_table_add_text (table, NULL);
  vh_output_table_add_text (table, _ ("Estimate"));
  vh_output_table_add_text (table, _ ("Standard error"));
  /* xgettext:no-c-format */
  vh_output_table_add_text (table, _ ("95% profile interval"));
  vh_output_table_end_row (table);
  for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
    has_linear |= add_estimate_row (table, vh_fit_get_estimate (fit, i));
  for (guint i = 0; i < vh_fit_get_n_derived (fit); i++)
    has_linear |= add_estimate_row (table, vh_fit_get_derived (fit, i));
  vh_output_table_print (table);
  if (has_linear)
    vh_output_line (
        "* %s", effort == VH_PROFILE_QUICK
                    ? _ ("A linear approximation. Add --profile to wait for the profile interval.")
                    : _ ("A linear approximation: the profile could not be followed to its ends."));
  vh_output_line ("\n%s", quality);
}

static void
print_details (VhFit *best)
{
  VhProfileEffort effort = vh_fit_is_profiled (best) ? VH_PROFILE_THOROUGH : VH_PROFILE_QUICK;
  g_autoptr (VhFit) fit =
      vh_fit_is_profiled (best) ? vh_fit_ref (best) : vh_fit_new_profiled (best, effort, NULL);
  const VhFitRequest *request = vh_fit_get_request (fit);
  const char *model = vh_model_get_id (request->model) ? vh_model_get_name (request->model)
                                                       : vh_model_get_equation (request->model);
  g_autofree char *label = vh_fit_request_dup_series_names (request);
  g_autofree char *warnings = vh_fit_dup_warnings (fit);
  g_autofree char *observables = vh_fit_dup_observables (fit);

  if (vh_fit_get_status (fit) == VH_FIT_OK)
    {
      /* Translators: a model's name, a series' name, and the starting time's name and value */
      vh_output_line (_ ("%s fitted to “%s”, starting at %s = %s"), model, label,
                      vh_model_get_time_name (request->model),
                      vh_number_format (vh_fit_get_start_time (fit), 6).text);
      if (observables != NULL)
        /* Translators: %s is an expression such as “N + b” */
        vh_output_line (_ ("Observations measure %s"), observables);
      vh_output_line ("%s", "");
      print_estimates (fit, effort);
    }
  else
    vh_output_line ("%s", vh_fit_get_reason (fit));

  if (warnings != NULL)
    vh_output_line ("%s", warnings);
}

static void
print_ranking (GPtrArray *fits, gboolean with_series)
{
  const char *const headings[] = { _ ("Model"), _ ("RSS"),    _ ("AICc"),
                                   _ ("ΔAICc"), _ ("Weight"), _ ("Remarks") };
  g_autoptr (VhOutputTable) table = vh_output_table_new (VH_FORMAT_TEXT);
  g_autoptr (GPtrArray) cautions = g_ptr_array_new ();

  if (with_series)
    vh_output_table_add_text (table, _ ("Series"));
  for (guint i = 0; i < G_N_ELEMENTS (headings); i++)
    vh_output_table_add_text (table, headings[i]);
  vh_output_table_end_row (table);

  for (guint i = 0; i < fits->len; i++)
    {
      const VhFitRequest *request = vh_fit_get_request (fits->pdata[i]);
      const VhFitQuality *quality = vh_fit_get_quality (fits->pdata[i]);
      VhFitRanking ranking = vh_fit_batch_get_ranking (fits, i);
      g_autofree char *label = vh_fit_request_dup_series_names (request);
      g_autofree char *remarks = vh_fit_dup_remarks (fits->pdata[i], ranking);

      if (ranking.few_points != NULL && !g_ptr_array_find (cautions, ranking.few_points, NULL))
        g_ptr_array_add (cautions, (gpointer) ranking.few_points);

      if (with_series)
        vh_output_table_add_text (table, label);
      vh_output_table_add_text (table, vh_model_get_name (request->model));
      vh_output_table_add_number (table, quality->rss, 4);
      vh_output_table_add_formatted (table, quality->aicc,
                                     vh_number_format_fixed (quality->aicc, 1).text);
      vh_output_table_add_formatted (table, ranking.delta,
                                     vh_number_format_fixed (ranking.delta, 1).text);
      vh_output_table_add_formatted (table, ranking.weight,
                                     vh_number_format_fixed (ranking.weight, 3).text);
      vh_output_table_add_text (table, remarks);
      vh_output_table_end_row (table);
    }
  vh_output_table_print (table);
  for (guint i = 0; i < cautions->len; i++)
    vh_output_line ("%s", (const char *) cautions->pdata[i]);
}

/* With its error, or with its profile interval if that was asked for. */
static char *
dup_cell (const VhEstimate *estimate)
{
  g_autofree char *interval = NULL;

  if (estimate == NULL || !estimate->profile.is_known)
    return vh_estimate_dup_with_error (estimate);
  interval = vh_estimate_dup_interval (estimate);
  return g_strdup_printf ("%s (%s)", vh_estimate_format (estimate).value.text, interval);
}

static void
add_series_row (VhOutputTable *table, GPtrArray *columns, const VhFit *fit)
{
  g_autofree char *label = vh_fit_request_dup_series_names (vh_fit_get_request (fit));
  g_autofree char *remarks = vh_fit_dup_remarks (fit, (VhFitRanking){ 0 });

  vh_output_table_add_text (table, label);
  for (guint i = 0; i < columns->len; i++)
    {
      const VhEstimate *column = columns->pdata[i];
      const VhEstimate *estimate = vh_fit_find_estimate (fit, column->id);
      g_autofree char *text = dup_cell (estimate);

      vh_output_table_add_formatted (table, estimate != NULL ? estimate->value : (double) NAN,
                                     text);
    }
  vh_output_table_add_number (table, vh_fit_get_quality (fit)->rmse, 3);
  vh_output_table_add_text (table, remarks);
  vh_output_table_end_row (table);
}

static void
print_series (GPtrArray *fits)
{
  g_autoptr (VhOutputTable) table = vh_output_table_new (VH_FORMAT_TEXT);
  g_autoptr (GPtrArray) columns = vh_fit_report_dup_columns (fits);

  vh_output_table_add_text (table, _ ("Series"));
  for (guint i = 0; i < columns->len; i++)
    vh_output_table_add_text (table, ((const VhEstimate *) columns->pdata[i])->name);
  vh_output_table_add_text (table, _ ("RMSE"));
  vh_output_table_add_text (table, _ ("Remarks"));
  vh_output_table_end_row (table);
  for (guint i = 0; i < fits->len; i++)
    add_series_row (table, columns, fits->pdata[i]);
  vh_output_table_print (table);
}

static void
print_text (GPtrArray *fits)
{
  const VhFitRequest *first = vh_fit_get_request (fits->pdata[0]);
  gboolean several_series =
      !vh_fit_request_shares_series (first, vh_fit_get_request (fits->pdata[fits->len - 1]));
  gboolean several_models =
      fits->len > 1 && vh_fit_request_shares_series (first, vh_fit_get_request (fits->pdata[1]));

  if (several_models)
    print_ranking (fits, several_series);
  else if (several_series)
    print_series (fits);

  if (several_series)
    return;
  if (several_models)
    vh_output_line ("%s", "");
  print_details (fits->pdata[0]);
}

void
vh_fit_output_print (GPtrArray *fits, VhFormat format)
{
  if (format == VH_FORMAT_JSON)
    print_json (fits);
  else if (format == VH_FORMAT_TEXT)
    print_text (fits);
  else
    {
      g_autofree char *csv = vh_fits_dup_csv (fits);

      vh_output_line ("%s", g_strchomp (csv));
    }
}
