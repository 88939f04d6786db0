/* The edits of a dataset that change every point: another unit of time, or a blank subtracted. */
#include <math.h>
#include <string.h>

#include "vh-dataset.h"
#include "vh-interpolation.h"

/* Less than this fraction of a mean of blanks is its rounding error, not a tiny population. */
#define ROUNDING 1e-13

/* A series with the name and design of `model`, and in its scale if each of the `values` has a
 * logarithm. Those that are the model's own keep their written digits. */
static VhSeries *
write_like (const VhSeries *model, const double *times, double *values)
{
  gsize n_points = vh_series_get_n_points (model);
  VhValueScale scale = vh_series_get_scale (model);
  g_autoptr (VhSeries) bare = NULL;
  g_autoptr (VhSeries) plain = NULL;

  for (gsize i = 0; i < n_points; i++)
    if (!vh_series_can_hold (model, values[i]))
      scale = VH_VALUE_SCALE_PLAIN;
  for (gsize i = 0; scale != VH_VALUE_SCALE_PLAIN && i < n_points; i++)
    values[i] = values[i] == vh_series_get_values (model)[i]
                    ? vh_series_get_written_values (model)[i]
                    : vh_value_scale_to_written (scale, values[i]);
  bare = vh_series_new (vh_series_get_name (model), vh_series_get_group (model), times, values,
                        vh_series_get_excluded (model), n_points);
  plain = vh_series_with_design_of (bare, model);
  return scale == VH_VALUE_SCALE_PLAIN ? g_steal_pointer (&plain)
                                       : vh_series_with_scale (plain, scale);
}

/* Times are multiplied by `from_seconds` before they are divided by `to_seconds`, so that 90
 * minutes are 1.5 hours exactly. NULL if one would overflow. */
static VhSeries *
convert_times (const VhSeries *series, double from_seconds, double to_seconds)
{
  gsize n_points = vh_series_get_n_points (series);
  g_autofree double *times = g_new (double, n_points);
  g_autofree double *values = g_memdup2 (vh_series_get_values (series), n_points * sizeof (double));

  for (gsize i = 0; i < n_points; i++)
    {
      times[i] = vh_series_get_times (series)[i] * from_seconds / to_seconds;
      if (!isfinite (times[i]))
        return NULL;
    }
  return write_like (series, times, values);
}

VhDataset *
vh_dataset_with_time_unit (const VhDataset *self, VhTimeUnit unit)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  VhDatasetInfo info = *vh_dataset_get_info (self);
  double from_seconds = vh_time_unit_get_seconds (info.time_unit);
  double to_seconds = vh_time_unit_get_seconds (unit);

  /* The old heading may name the old unit. */
  if (info.time_unit != VH_TIME_UNIT_NONE && info.time_unit != unit)
    info.time_heading = NULL;
  info.time_unit = unit;
  if (from_seconds == 0 || to_seconds == 0 || unit == vh_dataset_get_info (self)->time_unit)
    return vh_dataset_with_info (self, &info);

  for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
    {
      VhSeries *series = convert_times (vh_dataset_get_series (self, i), from_seconds, to_seconds);

      if (series == NULL)
        return NULL;
      g_ptr_array_add (all, series);
    }
  return vh_dataset_new ((VhSeries *const *) all->pdata, all->len, &info);
}

/* Each blank that has a point to use, ready for interpolation. */
static GPtrArray *
dup_blanks (const VhDataset *self)
{
  GPtrArray *blanks = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
    if (vh_series_get_role (vh_dataset_get_series (self, i)) == VH_SERIES_BLANK)
      {
        g_autoptr (VhSeries) blank = vh_series_dup_means (vh_dataset_get_series (self, i));

        if (vh_series_get_n_points (blank) > 0)
          g_ptr_array_add (blanks, g_steal_pointer (&blank));
      }
  return blanks;
}

static double
mean_blank (const GPtrArray *blanks, const char *group, double time)
{
  double sum = 0;
  guint n_used = 0;

  for (guint i = 0; i < blanks->len; i++)
    if (g_strcmp0 (vh_series_get_group (blanks->pdata[i]), group) == 0)
      {
        sum += vh_series_interpolate (blanks->pdata[i], time);
        n_used++;
      }
  return n_used > 0 ? sum / n_used : 0;
}

double
vh_dataset_get_blank (const VhDataset *self, double constant, guint index, double time)
{
  const VhSeries *series = vh_dataset_get_series (self, index);
  g_autoptr (GPtrArray) blanks = dup_blanks (self);

  if (vh_series_get_role (series) == VH_SERIES_BLANK)
    return 0;
  return constant + mean_blank (blanks, vh_series_get_group (series), time);
}

static gboolean
have_same_blank (const VhSeries *a, const VhSeries *b)
{
  gsize n_points = vh_series_get_n_points (a);

  return g_strcmp0 (vh_series_get_group (a), vh_series_get_group (b)) == 0
         && n_points == vh_series_get_n_points (b)
         && memcmp (vh_series_get_times (a), vh_series_get_times (b), n_points * sizeof (double))
                == 0;
}

static VhSeries *
subtract (const VhSeries *series, const double *blank)
{
  gsize n_points = vh_series_get_n_points (series);
  g_autofree double *values = g_new (double, n_points);

  for (gsize i = 0; i < n_points; i++)
    {
      double rest = CLAMP (vh_series_get_values (series)[i] - blank[i], -G_MAXDOUBLE, G_MAXDOUBLE);

      values[i] = fabs (rest) > ROUNDING * fabs (blank[i]) ? rest : 0;
    }
  return write_like (series, vh_series_get_times (series), values);
}

VhDataset *
vh_dataset_with_blanks_subtracted (VhDataset *self, double constant)
{
  g_autoptr (GPtrArray) blanks = dup_blanks (self);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autofree double *blank = NULL;
  const VhSeries *last = NULL;

  if (blanks->len == 0 && constant == 0)
    return vh_dataset_ref (self);

  for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
    {
      VhSeries *series = vh_dataset_get_series (self, i);

      if (vh_series_get_role (series) == VH_SERIES_BLANK)
        {
          g_ptr_array_add (all, vh_series_ref (series));
          continue;
        }
      /* The wells of a plate share their times, so the mean is found once. */
      if (last == NULL || !have_same_blank (series, last))
        {
          blank = g_renew (double, blank, vh_series_get_n_points (series));
          for (gsize j = 0; j < vh_series_get_n_points (series); j++)
            blank[j] = constant
                       + mean_blank (blanks, vh_series_get_group (series),
                                     vh_series_get_times (series)[j]);
        }
      last = series;
      g_ptr_array_add (all, subtract (series, blank));
    }
  return vh_dataset_new ((VhSeries *const *) all->pdata, all->len, vh_dataset_get_info (self));
}
