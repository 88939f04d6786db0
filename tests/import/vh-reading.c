#include "vh-reading.h"

#include <string.h>

static void
describe_series (GString *text, const VhSeries *series)
{
  g_autofree char *label = vh_series_dup_full_name (series);

  g_string_append_printf (text, " | %s:", label);
  for (gsize i = 0; i < vh_series_get_n_points (series); i++)
    g_string_append_printf (text, " %.9g=%.9g", vh_series_get_times (series)[i],
                            vh_series_get_values (series)[i]);
}

char *
vh_reading_describe (GBytes *bytes, const VhImportOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhImport) import =
      vh_import_read_bytes (bytes, NULL, options, NULL, NULL, NULL, &error);
  const VhDataset *dataset;
  const VhSkippedCell *skipped;
  const char *unit;
  guint n_skipped;
  GString *text;

  if (import == NULL)
    return g_strconcat ("error ", error->message, NULL);

  dataset = vh_import_get_dataset (import);
  unit = vh_time_unit_get_id (vh_dataset_get_info (dataset)->time_unit);
  text = g_string_new (unit != NULL ? unit : "-");
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    describe_series (text, vh_dataset_get_series (dataset, i));
  skipped = vh_import_get_skipped (import, &n_skipped);
  for (guint i = 0; i < n_skipped; i++)
    g_string_append_printf (text, i == 0 ? " | skipped %u" : " %u", skipped[i].line);
  if (vh_import_get_notes (import)[0] != NULL)
    g_string_append (text, " | note");
  return g_string_free (text, FALSE);
}

void
vh_reading_assert (GBytes *bytes, const VhImportOptions *options, const char *expected)
{
  g_autofree char *outcome = vh_reading_describe (bytes, options);
  gboolean is_expected_error = g_str_has_prefix (expected, "error ")
                               && g_str_has_prefix (outcome, "error ")
                               && strstr (outcome, expected + strlen ("error ")) != NULL;

  if (!is_expected_error && !g_str_equal (outcome, expected))
    g_test_fail_printf ("read “%s”, expected “%s”", outcome, expected);
}

static void
run_case (gconstpointer data)
{
  const VhReadingCase *reading = data;
  g_autoptr (GBytes) bytes = g_bytes_new (reading->text, strlen (reading->text));

  vh_reading_assert (bytes, &reading->options, reading->expected);
}

void
vh_reading_add_cases (const char *path, const VhReadingCase *cases, gsize n_cases)
{
  g_test_set_nonfatal_assertions ();
  for (gsize i = 0; i < n_cases; i++)
    {
      g_autofree char *name = g_strjoin ("/", path, cases[i].name, NULL);

      g_test_add_data_func (name, &cases[i], run_case);
    }
}

VhImport *
vh_reading_import (const char *text, const VhImportOptions *options)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  VhImport *import = vh_import_read_bytes (bytes, "counts.csv", options, NULL, NULL, NULL, &error);

  g_assert_no_error (error);
  return import;
}

char *
vh_reading_describe_labels (const VhDataset *dataset)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      guint count;
      const VhSeriesLabel *labels = vh_series_get_labels (series, &count);

      if (count > 0)
        g_string_append_printf (text, "%s%s:", text->len > 0 ? " | " : "",
                                vh_series_get_name (series));
      for (guint j = 0; j < count; j++)
        g_string_append_printf (text, " %s=%s", labels[j].key, labels[j].value);
    }
  return g_string_free (text, FALSE);
}
