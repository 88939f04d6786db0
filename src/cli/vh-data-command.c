/* verhulst-cli data: how a file was read. */
#include <glib/gi18n.h>

#include "file/vh-study-file.h"
#include "vh-command.h"
#include "vh-flag.h"
#include "vh-output-table.h"
#include "vh-setup.h"

#define DIGITS 6
#define MAX_SHOWN_CELLS 20

static void
write_skipped (VhJsonWriter *json, const VhImport *import)
{
  guint n_listed = 0;
  const VhSkippedCell *skipped = import != NULL ? vh_import_get_skipped (import, &n_listed) : NULL;

  vh_json_writer_begin_array (json, "skipped");
  for (guint i = 0; i < n_listed; i++)
    {
      vh_json_writer_begin_object (json, NULL);
      vh_json_writer_add_number (json, "line", skipped[i].line);
      vh_json_writer_add_string (json, "reason", skipped[i].reason);
      vh_json_writer_end_object (json);
    }
  vh_json_writer_end_array (json);
  vh_json_writer_add_number (json, "skipped_count",
                             import != NULL ? (double) vh_import_count_skipped (import) : 0);

  vh_json_writer_begin_array (json, "notes");
  for (guint i = 0; import != NULL && vh_import_get_notes (import)[i] != NULL; i++)
    vh_json_writer_add_string (json, NULL, vh_import_get_notes (import)[i]);
  vh_json_writer_end_array (json);
}

/* NULL if the series differ. */
static const char *
find_common_scale (const VhDataset *dataset)
{
  VhValueScale scale = vh_series_get_scale (vh_dataset_get_series (dataset, 0));

  for (guint i = 1; i < vh_dataset_get_n_series (dataset); i++)
    if (vh_series_get_scale (vh_dataset_get_series (dataset, i)) != scale)
      return NULL;
  return vh_value_scale_get_id (scale);
}

static void
write_labels (VhJsonWriter *json, const VhSeries *series)
{
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (series, &count);

  if (count == 0)
    return;
  vh_json_writer_begin_object (json, "labels");
  for (guint i = 0; i < count; i++)
    vh_json_writer_add_string (json, labels[i].key, labels[i].value);
  vh_json_writer_end_object (json);
}

static void
print_json (const VhDataset *dataset, const VhImport *import)
{
  g_autoptr (VhJsonWriter) json = vh_json_writer_new ();

  vh_json_writer_begin_object (json, NULL);
  vh_json_writer_begin_array (json, "series");
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);

      vh_json_writer_begin_object (json, NULL);
      vh_json_writer_add_string (json, "name", vh_series_get_name (series));
      vh_json_writer_add_string (json, "group", vh_series_get_group (series));
      write_labels (json, series);
      vh_json_writer_add_string (json, "scale",
                                 vh_value_scale_get_id (vh_series_get_scale (series)));
      vh_json_writer_add_numbers (json, "t", vh_series_get_times (series),
                                  vh_series_get_n_points (series));
      vh_json_writer_add_numbers (json, "N", vh_series_get_written_values (series),
                                  vh_series_get_n_points (series));
      vh_json_writer_end_object (json);
      vh_output_json (json);
    }
  vh_json_writer_end_array (json);
  vh_json_writer_add_string (json, "time_unit",
                             vh_time_unit_get_id (vh_dataset_get_info (dataset)->time_unit));
  vh_json_writer_add_string (json, "scale", find_common_scale (dataset));
  write_skipped (json, import);
  vh_json_writer_end_object (json);
  vh_output_json (json);
}

static VhOutputTable *
begin_table (VhFormat format, const char *const *headings)
{
  VhOutputTable *table = vh_output_table_new (format);

  for (; *headings != NULL; headings++)
    vh_output_table_add_text (table, *headings);
  vh_output_table_end_row (table);
  return table;
}

static void
print_csv (const VhDataset *dataset)
{
  const char *unit = vh_time_unit_get_id (vh_dataset_get_info (dataset)->time_unit);
  g_autofree char *time = unit != NULL ? g_strdup_printf ("t (%s)", unit) : g_strdup ("t");
  gboolean with_scale = vh_dataset_has_logarithms (dataset);
  g_autoptr (VhOutputTable) table =
      begin_table (VH_FORMAT_CSV, (const char *[]){ "series", "group", time, "N",
                                                    with_scale ? "scale" : NULL, NULL });

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);

      for (gsize j = 0; j < vh_series_get_n_points (series); j++)
        {
          vh_output_table_add_text (table, vh_series_get_name (series));
          vh_output_table_add_text (table, vh_series_get_group (series));
          vh_output_table_add_number (table, vh_series_get_times (series)[j], DIGITS);
          vh_output_table_add_number (table, vh_series_get_written_values (series)[j], DIGITS);
          if (with_scale)
            vh_output_table_add_text (table, vh_value_scale_get_id (vh_series_get_scale (series)));
          vh_output_table_end_row (table);
        }
    }
  vh_output_table_print (table);
}

static void
print_summary (const VhDataset *dataset)
{
  const char *unit = vh_time_unit_get_name (vh_dataset_get_info (dataset)->time_unit);
  gboolean with_scale = vh_dataset_has_logarithms (dataset);
  g_autoptr (VhOutputTable) table =
      begin_table (VH_FORMAT_TEXT, (const char *[]){ _ ("Series"), _ ("Points"), _ ("First time"),
                                                     _ ("Last time"), _ ("Least"), _ ("Greatest"),
                                                     with_scale ? _ ("Scale") : NULL, NULL });

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      g_autofree char *label = vh_series_dup_full_name (series);
      gsize n_points = vh_series_get_n_points (series);
      VhValueScale scale = vh_series_get_scale (series);
      double least;
      double greatest;

      vh_output_table_add_text (table, label);
      vh_output_table_add_number (table, (double) n_points, DIGITS);
      if (vh_series_get_value_range (series, &least, &greatest))
        {
          vh_output_table_add_number (table, vh_series_get_times (series)[0], DIGITS);
          vh_output_table_add_number (table, vh_series_get_times (series)[n_points - 1], DIGITS);
          vh_output_table_add_number (table, vh_value_scale_to_written (scale, least), DIGITS);
          vh_output_table_add_number (table, vh_value_scale_to_written (scale, greatest), DIGITS);
          if (with_scale)
            vh_output_table_add_text (table, vh_value_scale_get_id (scale));
        }
      vh_output_table_end_row (table);
    }
  vh_output_table_print (table);
  if (unit != NULL)
    /* Translators: %s is a unit in the plural, such as "hours" */
    vh_output_line (_ ("Unit of time: %s"), unit);
}

static void
report_skipped (const VhImport *import, const char *path)
{
  guint n_listed;
  const VhSkippedCell *skipped = vh_import_get_skipped (import, &n_listed);
  gsize n_unshown = vh_import_count_skipped (import) - MIN (n_listed, MAX_SHOWN_CELLS);

  for (guint i = 0; i < MIN (n_listed, MAX_SHOWN_CELLS); i++)
    /* Translators: a file, a line, and the reason why a cell was skipped */
    vh_output_notice (_ ("%s: skipped on line %u: %s."), path, skipped[i].line, skipped[i].reason);
  if (n_unshown > 0)
    vh_output_notice (
        ngettext ("%zu more cell was skipped.", "%zu more cells were skipped.", n_unshown),
        n_unshown);
}

static const char *
find_data_file (const char *const *paths)
{
  for (; *paths != NULL; paths++)
    {
      g_autoptr (GFile) file = g_file_new_for_path (*paths);

      if (vh_study_classify_file (file) == VH_FILE_CONTENT_DATA)
        return *paths;
    }
  return NULL;
}

/* `import` is NULL for the data of a study. */
static void
print (const VhDataset *dataset, const VhImport *import, const char *path, VhFormat format)
{
  if (format == VH_FORMAT_JSON)
    print_json (dataset, import);
  else if (format == VH_FORMAT_CSV)
    print_csv (dataset);
  else
    print_summary (dataset);
  if (format != VH_FORMAT_JSON && import != NULL)
    report_skipped (import, path);
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  g_auto (VhSetup) setup = { .uses_several_series = TRUE };
  g_autoptr (VhStudy) study = NULL;
  g_autoptr (VhImport) import = NULL;
  const char *const *files;
  const char *path;

  vh_setup_add_flags (&setup, invocation);
  vh_invocation_offer_csv (invocation);
  if (!vh_invocation_parse (invocation, error))
    return FALSE;
  files = vh_invocation_get_files (invocation);
  if (files[0] == NULL && setup.example == NULL)
    return vh_flag_refuse (error, _ ("Give a data file."));

  path = find_data_file (files);
  if (path == NULL || files[1] != NULL || setup.save != NULL)
    {
      study = vh_setup_build (&setup, invocation, error);
      if (study == NULL || !vh_setup_save (&setup, study, error))
        return FALSE;
    }
  if (path != NULL && (import = vh_import_flags_read (&setup.import, path, error)) == NULL)
    return FALSE;
  if (import == NULL && vh_study_get_dataset (study) == NULL)
    {
      g_set_error_literal (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA,
                           _ ("The study has no data. Give a data file."));
      return FALSE;
    }

  print (import != NULL ? vh_import_get_dataset (import) : vh_study_get_dataset (study), import,
         path, vh_invocation_get_format (invocation));
  return TRUE;
}

const VhCommand vh_data_command = {
  .name = "data",
  .operands = N_ ("FILE"),
  .summary = N_ ("Show how a data file is read"),
  .example = "counts.csv --date-order dmy",
  .run = run,
};
