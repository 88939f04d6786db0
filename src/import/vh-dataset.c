#include "vh-dataset.h"

#include <math.h>

struct VhDataset
{
  GPtrArray *series;
  GStringChunk *texts;
  VhDatasetInfo info;
};

static const char *
keep_text (VhDataset *self, const char *text)
{
  return text != NULL ? g_string_chunk_insert (self->texts, text) : NULL;
}

VhDataset *
vh_dataset_new (VhSeries *const *series, guint n_series, const VhDatasetInfo *info)
{
  VhDataset *self = g_atomic_rc_box_new0 (VhDataset);

  self->series = g_ptr_array_new_full (n_series, (GDestroyNotify) vh_series_unref);
  for (guint i = 0; i < n_series; i++)
    g_ptr_array_add (self->series, vh_series_ref (series[i]));
  self->texts = g_string_chunk_new (128);
  if (info != NULL)
    self->info = (VhDatasetInfo){
      .time_unit = info->time_unit,
      .time_heading = keep_text (self, info->time_heading),
      .value_heading = keep_text (self, info->value_heading),
      .source = keep_text (self, info->source),
      .credit = keep_text (self, info->credit),
    };
  return self;
}

VhDataset *
vh_dataset_ref (VhDataset *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_dataset (gpointer data)
{
  VhDataset *self = data;

  g_ptr_array_unref (self->series);
  g_string_chunk_free (self->texts);
}

void
vh_dataset_unref (VhDataset *self)
{
  g_atomic_rc_box_release_full (self, clear_dataset);
}

const VhDatasetInfo *
vh_dataset_get_info (const VhDataset *self)
{
  return &self->info;
}

guint
vh_dataset_get_n_series (const VhDataset *self)
{
  return self->series->len;
}

VhSeries *
vh_dataset_get_series (const VhDataset *self, guint index)
{
  g_return_val_if_fail (index < self->series->len, NULL);

  return g_ptr_array_index (self->series, index);
}

gsize
vh_dataset_count_points (const VhDataset *self)
{
  gsize n_points = 0;

  for (guint i = 0; i < self->series->len; i++)
    n_points += vh_series_get_n_points (vh_dataset_get_series (self, i));
  return n_points;
}

static gboolean
is_called (gconstpointer series, gconstpointer name)
{
  g_autofree char *label = vh_series_dup_label (series);

  return g_str_equal (vh_series_get_name (series), name) || g_str_equal (label, name);
}

static gboolean
is_called_in_any_case (gconstpointer series, gconstpointer name)
{
  g_autofree char *own = g_utf8_casefold (vh_series_get_name (series), -1);
  g_autofree char *wanted = g_utf8_casefold (name, -1);

  return g_str_equal (own, wanted);
}

gboolean
vh_dataset_find_series (const VhDataset *self, const char *name, guint *index)
{
  return g_ptr_array_find_with_equal_func (self->series, name, is_called, index)
         || g_ptr_array_find_with_equal_func (self->series, name, is_called_in_any_case, index);
}

VhDataset *
vh_dataset_with_info (const VhDataset *self, const VhDatasetInfo *info)
{
  return vh_dataset_new ((VhSeries *const *) self->series->pdata, self->series->len, info);
}

static void
replace_series (VhDataset *self, guint index, VhSeries *series)
{
  vh_series_ref (series);
  vh_series_unref (self->series->pdata[index]);
  self->series->pdata[index] = series;
}

VhDataset *
vh_dataset_with_series (const VhDataset *self, guint index, VhSeries *series)
{
  VhDataset *copy;

  g_return_val_if_fail (index < self->series->len, NULL);

  copy = vh_dataset_with_info (self, &self->info);
  replace_series (copy, index, series);
  return copy;
}

VhDataset *
vh_dataset_with_series_added (const VhDataset *self, VhSeries *series)
{
  VhDataset *copy = vh_dataset_with_info (self, &self->info);

  g_ptr_array_add (copy->series, vh_series_ref (series));
  return copy;
}

VhDataset *
vh_dataset_with_series_removed (const VhDataset *self, guint index)
{
  VhDataset *copy;

  g_return_val_if_fail (index < self->series->len, NULL);

  copy = vh_dataset_with_info (self, &self->info);
  g_ptr_array_remove_index (copy->series, index);
  return copy;
}

/* Times are multiplied by `from_seconds` before they are divided by `to_seconds`, so that 90
 * minutes are 1.5 hours exactly. */
typedef struct
{
  double from_seconds;
  double to_seconds;
  double constant;
  GPtrArray *blanks;
} Change;

static double
interpolate (const VhSeries *series, double time)
{
  const double *times = vh_series_get_times (series);
  const double *values = vh_series_get_values (series);
  gsize next = vh_series_count_before (series, time);

  if (next == vh_series_get_n_points (series))
    return values[next - 1];
  if (next == 0 || times[next] == time)
    return values[next];
  return values[next - 1]
         + (values[next] - values[next - 1]) * (time - times[next - 1])
               / (times[next] - times[next - 1]);
}

static double
mean_blank (const GPtrArray *blanks, const char *group, double time)
{
  double sum = 0;
  guint n_used = 0;

  for (guint i = 0; blanks != NULL && i < blanks->len; i++)
    if (g_strcmp0 (vh_series_get_group (blanks->pdata[i]), group) == 0)
      {
        sum += interpolate (blanks->pdata[i], time);
        n_used++;
      }
  return n_used > 0 ? sum / n_used : 0;
}

static VhSeries *
change_series (const VhSeries *series, const Change *change)
{
  gsize n_points = vh_series_get_n_points (series);
  const char *group = vh_series_get_group (series);
  g_autofree double *times = g_new (double, n_points);
  g_autofree double *values = g_new (double, n_points);

  for (gsize i = 0; i < n_points; i++)
    {
      double time = vh_series_get_times (series)[i];

      times[i] = time * change->from_seconds / change->to_seconds;
      values[i] = vh_series_get_values (series)[i] - change->constant
                  - mean_blank (change->blanks, group, time);
      if (!isfinite (times[i]) || !isfinite (values[i]))
        return NULL;
    }
  return vh_series_new (vh_series_get_name (series), group, times, values,
                        vh_series_get_excluded (series), n_points);
}

static VhDataset *
change_dataset (const VhDataset *self, const VhDatasetInfo *info, const Change *change)
{
  g_autoptr (VhDataset) copy = vh_dataset_with_info (self, info);

  for (guint i = 0; i < self->series->len; i++)
    {
      g_autoptr (VhSeries) series = change_series (vh_dataset_get_series (self, i), change);

      if (series == NULL)
        return NULL;
      replace_series (copy, i, series);
    }
  return g_steal_pointer (&copy);
}

VhDataset *
vh_dataset_with_time_unit (const VhDataset *self, VhTimeUnit unit)
{
  VhDatasetInfo info = self->info;
  Change change = { vh_time_unit_get_seconds (info.time_unit), vh_time_unit_get_seconds (unit) };

  /* The old heading may name the old unit. */
  if (info.time_unit != VH_TIME_UNIT_NONE && info.time_unit != unit)
    info.time_heading = NULL;
  info.time_unit = unit;
  if (change.from_seconds == 0 || change.to_seconds == 0 || unit == self->info.time_unit)
    return vh_dataset_with_info (self, &info);
  return change_dataset (self, &info, &change);
}

VhDataset *
vh_dataset_with_constant_subtracted (const VhDataset *self, double blank)
{
  return change_dataset (self, &self->info, &(Change){ 1, 1, .constant = blank });
}

/* The included points, with readings at one time replaced by their mean. */
static VhSeries *
reduce_blank (const VhSeries *blank)
{
  gsize n_points = vh_series_get_n_points (blank);
  g_autofree double *times = g_new (double, n_points);
  g_autofree double *means = g_new0 (double, n_points);
  gsize n_times = 0;
  gsize n_repeats = 0;

  for (gsize i = 0; i < n_points; i++)
    {
      double time = vh_series_get_times (blank)[i];

      if (vh_series_is_excluded (blank, i))
        continue;
      if (n_times == 0 || times[n_times - 1] != time)
        {
          times[n_times++] = time;
          n_repeats = 0;
        }
      means[n_times - 1] += (vh_series_get_values (blank)[i] - means[n_times - 1]) / ++n_repeats;
    }
  return vh_series_new ("", vh_series_get_group (blank), times, means, NULL, n_times);
}

VhDataset *
vh_dataset_with_blanks_subtracted (const VhDataset *self, const guint *blanks, guint n_blanks)
{
  g_autoptr (GPtrArray) usable = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  for (guint i = 0; i < n_blanks; i++)
    {
      g_autoptr (VhSeries) blank = reduce_blank (vh_dataset_get_series (self, blanks[i]));

      if (vh_series_get_n_points (blank) > 0)
        g_ptr_array_add (usable, g_steal_pointer (&blank));
    }
  return change_dataset (self, &self->info, &(Change){ 1, 1, .blanks = usable });
}
