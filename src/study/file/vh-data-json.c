/* The "data" member of a study file: the observed series. */
#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-observable.h"
#include "vh-study-members.h"

static void
write_design (const VhSeries *series, VhJsonWriter *writer)
{
  guint count;
  const VhSeriesLabel *labels = vh_series_get_labels (series, &count);

  if (vh_series_get_role (series) != VH_SERIES_SAMPLE)
    vh_json_writer_add_string (writer, "role",
                               vh_series_role_get_ids ()[vh_series_get_role (series)]);
  if (count == 0)
    return;
  vh_json_writer_begin_object (writer, "labels");
  for (guint i = 0; i < count; i++)
    vh_json_writer_add_string (writer, labels[i].key, labels[i].value);
  vh_json_writer_end_object (writer);
}

static void
write_excluded (const VhSeries *series, VhJsonWriter *writer)
{
  g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (double));

  for (gsize i = 0; i < vh_series_get_n_points (series); i++)
    if (vh_series_is_excluded (series, i))
      g_array_append_vals (indices, &(double){ (double) i }, 1);
  if (indices->len > 0)
    vh_json_writer_add_numbers (writer, "excluded", &g_array_index (indices, double, 0),
                                indices->len);
}

static void
write_series (const VhSeries *series, gboolean is_also_shown, VhJsonWriter *writer)
{
  gsize count = vh_series_get_n_points (series);

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "name", vh_series_get_name (series));
  vh_json_writer_add_optional_string (writer, "group", vh_series_get_group (series));
  write_design (series, writer);
  if (is_also_shown)
    vh_json_writer_add_boolean (writer, "shown", TRUE);
  if (vh_series_is_logarithmic (series))
    vh_json_writer_add_string (writer, "scale",
                               vh_value_scale_get_id (vh_series_get_scale (series)));
  vh_json_writer_add_numbers (writer, "t", vh_series_get_times (series), count);
  vh_json_writer_add_numbers (writer, "N", vh_series_get_written_values (series), count);
  write_excluded (series, writer);
  vh_json_writer_end_object (writer);
}

static void
write_summary_settings (const VhSummarySettings *settings, VhJsonWriter *writer)
{
  vh_json_writer_add_optional_string (writer, "control", settings->control);
  if (settings->points > 0)
    vh_json_writer_add_number (writer, "rate_points", settings->points);
  if (settings->factors.count == 0)
    return;
  vh_json_writer_begin_array (writer, "by");
  for (guint i = 0; i < settings->factors.count; i++)
    vh_json_writer_add_string (writer, NULL, settings->factors.keys[i]);
  vh_json_writer_end_array (writer);
}

void
vh_data_json_write (const VhStudy *study, VhJsonWriter *writer)
{
  const VhDataset *dataset = vh_study_get_readings (study);

  if (dataset == NULL)
    return;

  const VhDatasetInfo *info = vh_dataset_get_info (dataset);
  const VhMatching *matching = vh_study_get_matching (study);
  guint chosen = vh_study_get_series_index (study);

  vh_json_writer_begin_object (writer, "data");
  vh_json_writer_add_optional_string (writer, "source", info->source);
  vh_json_writer_add_optional_string (writer, "credit", info->credit);
  vh_json_writer_add_optional_string (writer, "time_unit", vh_time_unit_get_id (info->time_unit));
  vh_json_writer_add_optional_string (writer, "time_heading", info->time_heading);
  vh_json_writer_add_optional_string (writer, "value_heading", info->value_heading);
  vh_json_writer_add_number (writer, "chosen", chosen);
  if (vh_study_get_blank (study) != 0)
    vh_json_writer_add_number (writer, "blank", vh_study_get_blank (study));
  write_summary_settings (vh_study_get_summary_settings (study), writer);
  vh_json_writer_begin_array (writer, "series");
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    write_series (vh_dataset_get_series (dataset, i),
                  i != chosen && vh_study_is_series_shown (study, i)
                      && (matching == NULL || vh_matching_find (matching, i) == NULL),
                  writer);
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
}

static const double *
read_column (VhJsonReader *reader, const char *key, gsize *count)
{
  const double *numbers = vh_json_reader_get_numbers (reader, key, count);

  vh_json_reader_require (reader, key);
  for (gsize i = 0; i < *count; i++)
    if (isnan (numbers[i]))
      vh_json_reader_fail (reader, key, _ ("A list of numbers was expected."));
  return numbers;
}

static guint8 *
read_excluded (VhJsonReader *reader, gsize n_points)
{
  gsize count = 0;
  const double *indices = vh_json_reader_get_numbers (reader, "excluded", &count);
  guint8 *flags = count == 0 ? NULL : g_new0 (guint8, n_points);

  for (gsize i = 0; i < count; i++)
    {
      if (indices[i] >= 0 && indices[i] < (double) n_points && indices[i] == floor (indices[i]))
        flags[(gsize) indices[i]] = TRUE;
      else
        vh_json_reader_fail (reader, "excluded", _ ("The series has no such point."));
    }
  return flags;
}

static VhSeries *
read_design (const VhSeries *bare, VhJsonReader *reader)
{
  VhSeries *series = vh_series_with_role (
      bare,
      vh_json_reader_get_choice (reader, "role", vh_series_role_get_ids (), VH_SERIES_SAMPLE));

  if (!vh_json_reader_enter (reader, "labels"))
    return series;

  g_auto (GStrv) keys = vh_json_reader_dup_keys (reader);
  for (guint i = 0; i < VH_MAX_LABELS && keys[i] != NULL; i++)
    if (*keys[i] != '\0')
      {
        g_autoptr (VhSeries) before = series;

        series = vh_series_with_label (before, keys[i],
                                       vh_json_reader_get_string (reader, keys[i], NULL));
      }
  vh_json_reader_leave (reader);
  return series;
}

/* NULL after a fault. */
static VhSeries *
read_series (VhJsonReader *reader)
{
  gsize n_times = 0;
  gsize n_values = 0;
  const double *times = read_column (reader, "t", &n_times);
  const double *values = read_column (reader, "N", &n_values);
  g_autofree guint8 *excluded = read_excluded (reader, n_times);
  const char *name = vh_json_reader_get_text (reader, "name");
  const char *group = vh_json_reader_get_string (reader, "group", NULL);
  VhValueScale scale =
      vh_json_reader_get_choice (reader, "scale", vh_value_scale_get_ids (), VH_VALUE_SCALE_PLAIN);
  g_autoptr (VhSeries) bare = NULL;
  g_autoptr (VhSeries) plain = NULL;
  VhSeries *series;

  if (n_times != n_values)
    vh_json_reader_fail (reader, NULL, _ ("There must be as many values as times."));
  if (!vh_json_reader_check (reader, NULL))
    return NULL;

  bare = vh_series_new (name == NULL ? "" : name, group, times, values, excluded, n_times);
  plain = read_design (bare, reader);
  series = scale == VH_VALUE_SCALE_PLAIN ? g_steal_pointer (&plain)
                                         : vh_series_with_scale (plain, scale);
  if (series == NULL)
    vh_json_reader_fail (reader, "N", _ ("These values are too far from zero to be logarithms."));
  return series;
}

static VhDatasetInfo
read_info (VhJsonReader *reader)
{
  VhDatasetInfo info = {
    .source = vh_json_reader_get_string (reader, "source", NULL),
    .credit = vh_json_reader_get_text (reader, "credit"),
    .time_heading = vh_json_reader_get_string (reader, "time_heading", NULL),
    .value_heading = vh_json_reader_get_string (reader, "value_heading", NULL),
  };

  if (!vh_time_unit_from_id (vh_json_reader_get_string (reader, "time_unit", NULL),
                             &info.time_unit))
    vh_json_reader_fail (reader, "time_unit", _ ("This unit of time is not known."));
  return info;
}

static VhSummarySettings
read_summary_settings (VhJsonReader *reader)
{
  g_auto (GStrv) keys = vh_json_reader_dup_strings (reader, "by");
  VhSummarySettings settings = {
    .control = g_intern_string (vh_json_reader_get_string (reader, "control", NULL)),
    .points = vh_json_reader_get_count (reader, "rate_points", VH_MAX_RATE_POINTS, 0),
  };

  for (char **key = keys; *key != NULL; key++)
    vh_factors_add (&settings.factors, *key);
  if (settings.points == 1)
    vh_json_reader_fail (reader, "rate_points", _ ("A line needs at least two readings."));
  return settings;
}

/* The reader is inside "data". */
static void
read_data (VhStudy **study, VhJsonReader *reader)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autoptr (GByteArray) shown = g_byte_array_new ();
  VhDatasetInfo info = read_info (reader);

  vh_json_reader_require (reader, "series");
  for (guint i = 0; vh_json_reader_enter_element (reader, "series", i); i++)
    {
      VhSeries *series = read_series (reader);
      guint8 flag = vh_json_reader_get_boolean (reader, "shown", FALSE);

      if (series != NULL)
        g_ptr_array_add (all, series);
      g_byte_array_append (shown, &flag, 1);
      vh_json_reader_leave (reader);
    }
  if (all->len == 0)
    return;

  g_autoptr (VhDataset) dataset = vh_dataset_new ((VhSeries **) all->pdata, all->len, &info);
  guint chosen = vh_json_reader_get_count (reader, "chosen", all->len - 1, 0);
  VhSummarySettings settings = read_summary_settings (reader);
  vh_study_replace (study, vh_study_with_dataset (*study, dataset));
  vh_study_replace (study,
                    vh_study_with_blank (*study, vh_json_reader_get_number (reader, "blank", 0)));
  vh_study_replace (study, vh_study_with_summary_settings (*study, &settings));
  vh_study_replace (study, vh_study_with_series_index (*study, chosen));
  vh_study_replace (study, vh_study_with_all_series_shown (*study, shown->data));
}

VhStudy *
vh_data_json_read (const VhStudy *study, VhJsonReader *reader)
{
  VhStudy *edited = vh_study_with_dataset (study, NULL);

  if (vh_json_reader_enter (reader, "data"))
    {
      read_data (&edited, reader);
      vh_json_reader_leave (reader);
    }
  return edited;
}
