/* Estimates (1/N) dN/dt = d(ln N)/dt by finite differences.
 *
 * The points are averaged in consecutive groups, and each pair of neighbouring groups gives the
 * slope of ln N between them. That is a central difference about the middle time, where
 * exponential growth has the geometric mean of the two values. */
#include "vh-per-capita.h"

#include <math.h>

guint
vh_per_capita_estimate (const VhSeries *series, const VhMeasurement *measurement,
                        VhPerCapitaEstimate estimates[VH_MAX_PER_CAPITA_ESTIMATES])
{
  const double *times = vh_series_get_times (series);
  const double *values = vh_series_get_values (series);
  const guint8 *excluded = vh_series_get_excluded (series);
  gsize n_points = vh_series_get_n_points (series);
  gsize group_size = 1 + n_points / (VH_MAX_PER_CAPITA_ESTIMATES + 1);
  double last_t = NAN;
  double last_n = NAN;
  guint count = 0;

  for (gsize first = 0, end; first < n_points; first = end)
    {
      double t = 0;
      double n = 0;
      gsize used = 0;

      /* Replicates at one time stay in one group. */
      for (end = first;
           end < n_points && (end - first < group_size || times[end] == times[end - 1]); end++)
        if (excluded == NULL || !excluded[end])
          {
            t += times[end];
            n += values[end];
            used++;
          }
      if (used == 0)
        continue;
      t /= (double) used;
      n = vh_measurement_solve_for_state (measurement, t, n / (double) used, 1);
      if (n > 0 && last_n > 0 && count < VH_MAX_PER_CAPITA_ESTIMATES)
        estimates[count++] = (VhPerCapitaEstimate){ sqrt (n) * sqrt (last_n),
                                                    (log (n) - log (last_n)) / (t - last_t) };
      last_t = t;
      last_n = n;
    }
  return count;
}
