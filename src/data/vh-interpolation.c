#include "vh-interpolation.h"

VhSeries *
vh_series_dup_means (const VhSeries *self)
{
  gsize n_points = vh_series_get_n_points (self);
  g_autofree double *times = g_new (double, n_points);
  g_autofree double *means = g_new0 (double, n_points);
  gsize n_times = 0;
  gsize n_repeats = 0;

  for (gsize i = 0; i < n_points; i++)
    {
      double time = vh_series_get_times (self)[i];

      if (vh_series_is_excluded (self, i))
        continue;
      if (n_times == 0 || times[n_times - 1] != time)
        {
          times[n_times++] = time;
          n_repeats = 0;
        }
      means[n_times - 1] += (vh_series_get_values (self)[i] - means[n_times - 1]) / ++n_repeats;
    }
  return vh_series_new ("", vh_series_get_group (self), times, means, NULL, n_times);
}

double
vh_series_interpolate (const VhSeries *self, double time)
{
  const double *times = vh_series_get_times (self);
  const double *values = vh_series_get_values (self);
  gsize next = vh_series_count_before (self, time);

  g_assert (vh_series_get_n_points (self) > 0);

  if (next == vh_series_get_n_points (self))
    return values[next - 1];
  if (next == 0 || times[next] == time)
    return values[next];
  return values[next - 1]
         + (values[next] - values[next - 1]) * (time - times[next - 1])
               / (times[next] - times[next - 1]);
}
