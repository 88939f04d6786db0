#include "vh-fit-csv.h"

#include <math.h>

#include "vh-csv-writer.h"
#include "vh-fit-batch.h"
#include "vh-fit-report.h"

static void
add_headings (VhCsvWriter *writer, GPtrArray *columns, const char *const *suffixes)
{
  for (guint i = 0; i < columns->len; i++)
    for (const char *const *suffix = suffixes; *suffix != NULL; suffix++)
      {
        const VhEstimate *column = columns->pdata[i];
        g_autofree char *heading = g_strconcat (column->id, *suffix, NULL);

        vh_csv_writer_add_text (writer, heading);
      }
}

static void
write_headings (VhCsvWriter *writer, GPtrArray *columns, gboolean with_profiles,
                gboolean with_observables)
{
  static const char *const leading[] = {
    "series", "group", "model", "status", "warnings", "n", "rss", "rmse", "aicc", "weight", "t0",
  };

  for (guint i = 0; i < G_N_ELEMENTS (leading); i++)
    vh_csv_writer_add_text (writer, leading[i]);
  add_headings (writer, columns, (const char *const[]){ "", "_se", "_low", "_high", NULL });
  vh_csv_writer_add_text (writer, "reason");
  if (with_profiles)
    add_headings (writer, columns, (const char *const[]){ "_profile_low", "_profile_high", NULL });
  if (with_observables)
    vh_csv_writer_add_text (writer, "observe");
  vh_csv_writer_end_row (writer);
}

/* An open end is an empty cell. */
static void
add_profiles (VhCsvWriter *writer, GPtrArray *columns, const VhFit *fit)
{
  for (guint i = 0; i < columns->len; i++)
    {
      const VhEstimate *column = columns->pdata[i];
      const VhEstimate *estimate = vh_fit_find_estimate (fit, column->id);
      gboolean is_known = estimate != NULL && estimate->profile.is_known;

      vh_csv_writer_add_number (writer, is_known ? estimate->profile.low : (double) NAN);
      vh_csv_writer_add_number (writer, is_known ? estimate->profile.high : (double) NAN);
    }
}

static void
add_fit (VhCsvWriter *writer, GPtrArray *columns, const VhFit *fit, VhFitRanking ranking)
{
  static const VhEstimate absent = { .value = NAN, .se = NAN, .low = NAN, .high = NAN };
  const VhFitRequest *request = vh_fit_get_request (fit);
  const VhFitQuality *quality = vh_fit_get_quality (fit);
  gboolean ok = vh_fit_get_status (fit) == VH_FIT_OK;
  g_autoptr (GString) warnings = g_string_new (NULL);

  for (guint i = 0; i < VH_N_FIT_WARNINGS; i++)
    if (vh_fit_get_warning (fit, i) != NULL)
      g_string_append_printf (warnings, "%s%s", warnings->len > 0 ? " " : "",
                              vh_fit_warning_to_string (i));
  if (ranking.few_points != NULL)
    g_string_append_printf (warnings, "%s%s", warnings->len > 0 ? " " : "", VH_FIT_FEW_POINTS_ID);

  vh_csv_writer_add_text (writer, vh_series_get_name (vh_fit_request_get_first_series (request)));
  vh_csv_writer_add_text (writer, vh_series_get_group (vh_fit_request_get_first_series (request)));
  vh_csv_writer_add_text (writer, vh_fit_request_get_model_key (request));
  vh_csv_writer_add_text (writer, ok ? "ok" : "failed");
  vh_csv_writer_add_text (writer, warnings->str);
  vh_csv_writer_add_number (writer, (double) quality->n);
  vh_csv_writer_add_number (writer, quality->rss);
  vh_csv_writer_add_number (writer, quality->rmse);
  vh_csv_writer_add_number (writer, quality->aicc);
  vh_csv_writer_add_number (writer, ranking.weight);
  vh_csv_writer_add_number (writer, ok ? vh_fit_get_start_time (fit) : (double) NAN);
  for (guint i = 0; i < columns->len; i++)
    {
      const VhEstimate *column = columns->pdata[i];
      const VhEstimate *estimate = vh_fit_find_estimate (fit, column->id);

      if (estimate == NULL)
        estimate = &absent;
      vh_csv_writer_add_number (writer, vh_estimate_get_determined_value (estimate));
      vh_csv_writer_add_number (writer, estimate->se);
      vh_csv_writer_add_number (writer, estimate->low);
      vh_csv_writer_add_number (writer, estimate->high);
    }
  vh_csv_writer_add_text (writer, vh_fit_get_reason (fit));
}

char *
vh_fits_dup_csv (GPtrArray *fits)
{
  g_autoptr (VhCsvWriter) writer = vh_csv_writer_new (',');
  g_autoptr (GPtrArray) columns = vh_fit_report_dup_columns (fits);
  gboolean with_profiles = FALSE;
  /* The fits of one table all measure the same. */
  g_autofree char *observables = fits->len > 0 ? vh_fit_dup_observables (fits->pdata[0]) : NULL;

  for (guint i = 0; i < fits->len; i++)
    with_profiles |= vh_fit_is_profiled (fits->pdata[i]);
  write_headings (writer, columns, with_profiles, observables != NULL);
  for (guint i = 0; i < fits->len; i++)
    {
      add_fit (writer, columns, fits->pdata[i], vh_fit_batch_get_ranking (fits, i));
      if (with_profiles)
        add_profiles (writer, columns, fits->pdata[i]);
      if (observables != NULL)
        vh_csv_writer_add_text (writer, observables);
      vh_csv_writer_end_row (writer);
    }
  return vh_csv_writer_steal_text (writer);
}
