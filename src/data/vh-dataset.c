#include "vh-dataset.h"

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

guint
vh_dataset_count_role (const VhDataset *self, VhSeriesRole role)
{
  guint count = 0;

  for (guint i = 0; i < self->series->len; i++)
    count += vh_series_get_role (vh_dataset_get_series (self, i)) == role;
  return count;
}

static gboolean
is_called (gconstpointer series, gconstpointer name)
{
  g_autofree char *label = vh_series_dup_full_name (series);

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

VhDataset *
vh_dataset_with_series (const VhDataset *self, guint index, VhSeries *series)
{
  VhDataset *copy;

  g_return_val_if_fail (index < self->series->len, NULL);

  copy = vh_dataset_with_info (self, &self->info);
  vh_series_unref (copy->series->pdata[index]);
  copy->series->pdata[index] = vh_series_ref (series);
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
