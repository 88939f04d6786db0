/* A value is far from its fellows if it lies many robust standard deviations from their median, and
 * also a good fraction of that median. The deviation is from the median absolute deviation (Hampel,
 * J. Am. Stat. Assoc. 69, 1974). Three replicates say little about their own scatter, so it is
 * never taken to be less than that of all conditions together. */
#include "vh-oddities.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "vh-channel.h"

/* Of two, nobody can tell which is wrong. */
#define LEAST_FELLOWS 3
/* The median absolute deviation of a normal distribution is its standard deviation over this. */
#define MAD_TO_SD 1.4826
/* So many that a sound plate is seldom marked, although the deviation is poorly known. */
#define FAR_DEVIATIONS 6.0
/* A smaller difference is not worth a look, however closely the others agree. */
#define FAR_FRACTION 0.2

typedef double (*GetFunc) (const VhGrowth *growth);

static double
get_area (const VhGrowth *growth)
{
  return growth->auc;
}

/* One that does not grow at all is as far from growing fellows as can be. */
static double
get_rate (const VhGrowth *growth)
{
  return growth->grows ? growth->max_rate : 0;
}

/* Reorders the numbers. */
static double
find_median (GArray *numbers)
{
  return numbers->len > 0 ? gsl_stats_median ((double *) numbers->data, 1, numbers->len) : 0;
}

/* Sets each member's distance from the median, relative to it. Appends to `scatter` those that tell
 * of the scatter, which the median's own zero does not. */
static void
measure_distances (const GArray *members, const VhGrowth *growths, GetFunc get, double *distances,
                   GArray *scatter)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < members->len; i++)
    {
      double value = get (&growths[g_array_index (members, guint, i)]);

      if (isfinite (value))
        g_array_append_val (values, value);
    }

  double median = find_median (values);
  gboolean owes_zero = values->len % 2 == 1;
  for (guint i = 0; i < members->len; i++)
    {
      guint series = g_array_index (members, guint, i);

      distances[series] = values->len >= LEAST_FELLOWS && median > 0
                              ? fabs (get (&growths[series]) - median) / median
                              : (double) NAN;
      if (owes_zero && distances[series] == 0)
        owes_zero = FALSE;
      else if (isfinite (distances[series]))
        g_array_append_val (scatter, distances[series]);
    }
}

/* The lower of two middle values, so that one far replicate among three does not hide itself. */
static double
estimate_deviation (const GArray *scatter)
{
  g_autoptr (GArray) copy = g_array_copy ((GArray *) scatter);

  return copy->len > 0
             ? MAD_TO_SD
                   * gsl_stats_select ((double *) copy->data, 1, copy->len, (copy->len - 1) / 2)
             : 0;
}

/* `sets` holds an array of series' indices for each set of fellows. */
static void
mark_far (const GPtrArray *sets, const VhGrowth *growths, guint n_series, GetFunc get,
          VhOddity oddity, VhOddity *oddities)
{
  g_autofree double *distances = g_new0 (double, n_series);
  g_autofree double *deviations = g_new (double, sets->len);
  g_autoptr (GArray) pooled = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < sets->len; i++)
    {
      g_autoptr (GArray) scatter = g_array_new (FALSE, FALSE, sizeof (double));

      measure_distances (sets->pdata[i], growths, get, distances, scatter);
      deviations[i] = estimate_deviation (scatter);
      g_array_append_vals (pooled, scatter->data, scatter->len);
    }

  double least_deviation = estimate_deviation (pooled);
  for (guint i = 0; i < sets->len; i++)
    {
      const GArray *members = sets->pdata[i];
      double far = fmax (FAR_FRACTION, FAR_DEVIATIONS * fmax (deviations[i], least_deviation));

      for (guint j = 0; j < members->len; j++)
        if (distances[g_array_index (members, guint, j)] > far)
          oddities[g_array_index (members, guint, j)] = oddity;
    }
}

static GPtrArray *
dup_blanks_by_background (const VhDataset *dataset)
{
  g_autoptr (GHashTable) places = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *sets = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);

      if (vh_series_get_role (series) != VH_SERIES_BLANK)
        continue;

      g_autofree char *background = vh_series_dup_background (series);
      GArray *members = g_hash_table_lookup (places, background);
      if (members == NULL)
        {
          members = g_array_new (FALSE, FALSE, sizeof (guint));
          g_hash_table_insert (places, g_steal_pointer (&background), members);
          g_ptr_array_add (sets, members);
        }
      g_array_append_val (members, i);
    }
  return sets;
}

static void
mark_short (const VhGrowth *growths, guint n_series, const VhConditions *conditions,
            VhOddity *oddities)
{
  double longest = 0;

  for (guint i = 0; i < n_series; i++)
    if (conditions->of_series[i] != VH_NO_CONDITION)
      longest = fmax (longest, growths[i].span.high - growths[i].span.low);
  for (guint i = 0; i < n_series; i++)
    if (conditions->of_series[i] != VH_NO_CONDITION
        && growths[i].span.high - growths[i].span.low < VH_SHORT_FRACTION * longest)
      oddities[i] = VH_ODDITY_SHORT;
}

VhOddity *
vh_oddities_find (const VhDataset *dataset, const VhGrowth *growths, const VhConditions *conditions)
{
  guint n_series = vh_dataset_get_n_series (dataset);
  VhOddity *oddities = g_new0 (VhOddity, n_series);
  g_autoptr (GPtrArray) blanks = dup_blanks_by_background (dataset);
  g_autoptr (GPtrArray) growing = g_ptr_array_new ();

  /* Where next to nothing grows, the area is noise about zero and has no relative distance. */
  for (guint i = 0; i < conditions->count; i++)
    {
      GArray *members = conditions->items[i].members;
      guint n_growing = 0;

      for (guint j = 0; j < members->len; j++)
        n_growing += growths[g_array_index (members, guint, j)].grows;
      if (2 * n_growing > members->len)
        g_ptr_array_add (growing, members);
    }
  mark_far (growing, growths, n_series, get_area, VH_ODDITY_FAR_REPLICATE, oddities);
  mark_far (growing, growths, n_series, get_rate, VH_ODDITY_FAR_REPLICATE, oddities);
  mark_short (growths, n_series, conditions, oddities);
  mark_far (blanks, growths, n_series, get_area, VH_ODDITY_FAR_BLANK, oddities);
  for (guint i = 0; i < n_series; i++)
    if (growths[i].grows
        && vh_series_get_role (vh_dataset_get_series (dataset, i)) == VH_SERIES_BLANK)
      oddities[i] = VH_ODDITY_GROWING_BLANK;
  return oddities;
}
