/* The edits of a dataset that change every point: another unit of time, or a blank subtracted. */
#include <math.h>
#include <string.h>

#include "vh-channel.h"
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

/* The blanks of `series` that have a point to use, ready for interpolation: those of its own
 * background, or failing any those of its channel. */
static GPtrArray *
dup_blanks (const VhDataset *self, const VhSeries *series)
{
  GPtrArray *blanks = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autofree char *wanted = vh_series_dup_background (series);

  for (int is_strict = TRUE; is_strict >= FALSE && blanks->len == 0; is_strict--)
    for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
      {
        const VhSeries *blank = vh_dataset_get_series (self, i);

        if (vh_series_get_role (blank) != VH_SERIES_BLANK
            || !vh_series_shares_channel (blank, series))
          continue;

        g_autofree char *background = vh_series_dup_background (blank);
        g_autoptr (VhSeries) means = vh_series_dup_means (blank);
        if (vh_series_get_n_points (means) > 0 && (!is_strict || g_str_equal (background, wanted)))
          g_ptr_array_add (blanks, g_steal_pointer (&means));
      }
  return blanks;
}

static double
mean_blank (const GPtrArray *blanks, double time)
{
  double sum = 0;

  for (guint i = 0; i < blanks->len; i++)
    sum += vh_series_interpolate (blanks->pdata[i], time);
  return blanks->len > 0 ? sum / blanks->len : 0;
}

double
vh_dataset_get_blank (const VhDataset *self, double constant, guint index, double time)
{
  const VhSeries *series = vh_dataset_get_series (self, index);
  g_autoptr (GPtrArray) blanks = dup_blanks (self, series);

  return vh_series_get_role (series) != VH_SERIES_BLANK ? constant + mean_blank (blanks, time) : 0;
}

/* The blanks of one background, and their mean at the times of the last series that had it. The
 * wells of a plate share their times, so that is found once. */
typedef struct
{
  GPtrArray *blanks;
  const VhSeries *last;
  double *means;
} Background;

static void
background_free (Background *self)
{
  g_ptr_array_unref (self->blanks);
  g_free (self->means);
  g_free (self);
}

static const double *
find_means (const VhDataset *self, GHashTable *backgrounds, const VhSeries *series, double constant)
{
  g_autofree char *key = vh_series_dup_background (series);
  Background *background = g_hash_table_lookup (backgrounds, key);
  const double *times = vh_series_get_times (series);
  gsize n_points = vh_series_get_n_points (series);

  if (background == NULL)
    {
      background = g_memdup2 (&(Background){ dup_blanks (self, series) }, sizeof (Background));
      g_hash_table_insert (backgrounds, g_steal_pointer (&key), background);
    }
  else if (n_points == vh_series_get_n_points (background->last)
           && memcmp (times, vh_series_get_times (background->last), n_points * sizeof *times) == 0)
    return background->means;

  background->last = series;
  background->means = g_renew (double, background->means, n_points);
  for (gsize i = 0; i < n_points; i++)
    background->means[i] = constant + mean_blank (background->blanks, times[i]);
  return background->means;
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
  g_autoptr (GHashTable) backgrounds =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) background_free);
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  if (constant == 0 && vh_dataset_count_role (self, VH_SERIES_BLANK) == 0)
    return vh_dataset_ref (self);

  for (guint i = 0; i < vh_dataset_get_n_series (self); i++)
    {
      VhSeries *series = vh_dataset_get_series (self, i);

      g_ptr_array_add (all,
                       vh_series_get_role (series) == VH_SERIES_BLANK
                           ? vh_series_ref (series)
                           : subtract (series, find_means (self, backgrounds, series, constant)));
    }
  return vh_dataset_new ((VhSeries *const *) all->pdata, all->len, vh_dataset_get_info (self));
}
