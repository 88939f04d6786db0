#include "vh-mean-curve.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "vh-interpolation.h"

/* A reader takes the wells in turn, so a replicate still counts this fraction of its span beyond
 * its ends. */
#define END_TOLERANCE 0.01

static gboolean
covers (const VhSeries *series, double time)
{
  const double *times = vh_series_get_times (series);
  gsize count = vh_series_get_n_points (series);
  double slack = count > 0 ? END_TOLERANCE * (times[count - 1] - times[0]) : 0;

  return count > 0 && time >= times[0] - slack && time <= times[count - 1] + slack;
}

static VhMeanPoint
average (const GPtrArray *replicates, double time)
{
  g_autofree double *values = g_new (double, replicates->len);
  gsize count = 0;

  for (guint i = 0; i < replicates->len; i++)
    if (covers (replicates->pdata[i], time))
      values[count++] = vh_series_interpolate (replicates->pdata[i], time);
  return (VhMeanPoint){ time, gsl_stats_mean (values, 1, count),
                        count > 1 ? gsl_stats_sd (values, 1, count) : (double) NAN,
                        count == replicates->len };
}

GArray *
vh_condition_dup_mean_curve (const VhCondition *self, const VhDataset *dataset, guint most)
{
  g_autoptr (GPtrArray) replicates =
      g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  GArray *curve = g_array_new (FALSE, FALSE, sizeof (VhMeanPoint));
  const double *times = NULL;
  gsize n_times = 0;

  g_assert (most > 1);

  for (guint i = 0; i < self->members->len; i++)
    {
      VhSeries *means = vh_series_dup_means (
          vh_dataset_get_series (dataset, g_array_index (self->members, guint, i)));

      g_ptr_array_add (replicates, means);
      if (vh_series_get_n_points (means) > n_times)
        {
          n_times = vh_series_get_n_points (means);
          times = vh_series_get_times (means);
        }
    }
  for (gsize i = 0; i < MIN (n_times, most); i++)
    {
      VhMeanPoint point =
          average (replicates, times[n_times <= most ? i : i * (n_times - 1) / (most - 1)]);

      g_array_append_val (curve, point);
    }
  return curve;
}
