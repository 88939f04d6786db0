#include "vh-fit-csv.h"

#include <math.h>

#include "vh-csv-writer.h"
#include "vh-fit-batch.h"
#include "vh-fit-report.h"

static void
write_headings (VhCsvWriter *writer, GPtrArray *columns)
{
  static const char *const leading[] = {
    "series", "group", "model", "status", "warnings", "n", "rss", "rmse", "aicc", "weight", "t0",
  };
  static const char *const suffixes[] = { "", "_se", "_low", "_high" };

  for (guint i = 0; i < G_N_ELEMENTS (leading); i++)
    vh_csv_writer_add_text (writer, leading[i]);
  for (guint i = 0; i < columns->len; i++)
    for (guint j = 0; j < G_N_ELEMENTS (suffixes); j++)
      {
        const VhEstimate *column = columns->pdata[i];
        g_autofree char *heading = g_strconcat (column->id, suffixes[j], NULL);

        vh_csv_writer_add_text (writer, heading);
      }
  vh_csv_writer_add_text (writer, "reason");
  vh_csv_writer_end_row (writer);
}

static void
write_row (VhCsvWriter *writer, GPtrArray *columns, const VhFit *fit, double weight)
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

  vh_csv_writer_add_text (writer, vh_series_get_name (request->series));
  vh_csv_writer_add_text (writer, vh_series_get_group (request->series));
  vh_csv_writer_add_text (writer, vh_fit_request_get_model_key (request));
  vh_csv_writer_add_text (writer, ok ? "ok" : "failed");
  vh_csv_writer_add_text (writer, warnings->str);
  vh_csv_writer_add_number (writer, (double) quality->n);
  vh_csv_writer_add_number (writer, quality->rss);
  vh_csv_writer_add_number (writer, quality->rmse);
  vh_csv_writer_add_number (writer, quality->aicc);
  vh_csv_writer_add_number (writer, weight);
  vh_csv_writer_add_number (writer, ok ? vh_fit_get_start_time (fit) : (double) NAN);
  for (guint i = 0; i < columns->len; i++)
    {
      const VhEstimate *column = columns->pdata[i];
      const VhEstimate *estimate = vh_fit_find_estimate (fit, column->id);

      if (estimate == NULL)
        estimate = &absent;
      vh_csv_writer_add_number (writer, estimate->value);
      vh_csv_writer_add_number (writer, estimate->se);
      vh_csv_writer_add_number (writer, estimate->low);
      vh_csv_writer_add_number (writer, estimate->high);
    }
  vh_csv_writer_add_text (writer, vh_fit_get_reason (fit));
  vh_csv_writer_end_row (writer);
}

char *
vh_fits_dup_csv (GPtrArray *fits)
{
  g_autoptr (VhCsvWriter) writer = vh_csv_writer_new (',');
  g_autoptr (GPtrArray) columns = vh_fit_report_dup_columns (fits);

  write_headings (writer, columns);
  for (guint i = 0; i < fits->len; i++)
    write_row (writer, columns, fits->pdata[i], vh_fit_batch_get_standing (fits, i).weight);
  return vh_csv_writer_steal_text (writer);
}
