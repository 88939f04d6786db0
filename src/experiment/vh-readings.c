/* Noise is estimated without a model of the curve, from differences of neighbouring readings
 * (Gasser, Sroka and Jennen-Steinmetz, Biometrika 73, 1986). It has a constant part and a part in
 * proportion to the level (Rocke and Lorenzato, Technometrics 37, 1995). */
#include "vh-readings.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A difference over this many readings is zero on a parabola, so a bend is not taken for noise. */
#define STENCIL 4
/* In a shorter series one reading may be the whole peak, and differences show mostly the curve. */
#define LONG_SERIES 12
/* So the noise of a short, positive series is taken to be at most this part of its level. */
#define MAX_SHORT_NOISE 0.3
/* No reading is more exact than this part of itself, which keeps weights finite. */
#define MIN_NOISE 1e-9
/* Normal noise passes this many standard deviations once in 16,000 readings. */
#define SPIKE 4
/* The constant part must raise the log-likelihood by this much, as for a test at 5%. */
#define MIN_GAIN 2
/* Halvings of the level at which both parts of the noise are equal, from the greatest reading. */
#define CROSSOVERS 16
/* So many differences fix the noise to a few percent, and more only cost time. */
#define MAX_DIFFERENCES 2000

GArray *
vh_readings_new (const VhSeries *series, VhInterval window)
{
  GArray *readings = g_array_new (FALSE, FALSE, sizeof (VhReading));
  const double *times = vh_series_get_times (series);
  const double *values = vh_series_get_values (series);

  for (gsize i = 0; i < vh_series_get_n_points (series); i++)
    if (times[i] >= window.low && times[i] <= window.high && !vh_series_is_excluded (series, i))
      g_array_append_vals (readings, &(VhReading){ .time = times[i], .value = values[i] }, 1);
  return readings;
}

GArray *
vh_readings_average (const GArray *readings)
{
  GArray *means = g_array_new (FALSE, FALSE, sizeof (VhReading));
  const VhReading *r = (const VhReading *) readings->data;

  for (guint i = 0; i < readings->len;)
    {
      VhReading mean = r[i++];

      for (guint count = 2; i < readings->len && r[i].time == mean.time; i++, count++)
        mean.value += r[i].value / count - mean.value / count;
      g_array_append_val (means, mean);
    }
  return means;
}

static double
median_of_three (double a, double b, double c)
{
  return fmax (fmin (a, b), fmin (fmax (a, b), c));
}

/* Tukey's end-point rule, on ln N where there is one: an end may go on at twice the next slope. */
static void
smooth_end (VhReading *end, const VhReading *next, const VhReading *third)
{
  double steps = 2 * (end->time - next->time) / (next->time - third->time);
  double limit = next->level > 0 && third->level > 0
                     ? next->level * pow (next->level / third->level, steps)
                     : next->level + steps * (next->level - third->level);

  end->level = median_of_three (end->value, next->level, limit);
}

static void
set_levels (VhReading *r, guint n)
{
  guint reach = n < LONG_SERIES ? 1 : 2;

  for (guint i = 0; i < n; i++)
    {
      guint half = MIN (reach, MIN (i, n - 1 - i));
      double near[5];

      for (guint j = 0; j <= 2 * half; j++)
        near[j] = r[i - half + j].value;
      r[i].level = gsl_stats_median (near, 1, 2 * half + 1);
    }
  if (n >= LONG_SERIES)
    {
      smooth_end (&r[0], &r[1], &r[2]);
      smooth_end (&r[n - 1], &r[n - 2], &r[n - 3]);
    }
}

/* The divided difference of `count` readings, scaled to the noise of one, as the `noise` at their
 * `level`. It is taken of ln N where it can be, since growth is straighter there. */
static VhReading
take_difference (const VhReading *r, guint count)
{
  double sum = 0, log_sum = 0, norm = 0, level = 0, log_level = 0;

  for (guint i = 0; i < count; i++)
    {
      double weight = 1;

      for (guint j = 0; j < count; j++)
        if (j != i)
          weight *= (r[count - 1].time - r[0].time) / (r[i].time - r[j].time);
      sum += weight * r[i].value;
      log_sum += weight * log (r[i].value);
      norm += weight * weight;
      level += weight * weight * fabs (r[i].value);
      log_level += weight * weight * log (r[i].value);
    }
  if (!isfinite (log_sum))
    return (VhReading){ .level = level / norm, .noise = fabs (sum) / sqrt (norm) };
  level = exp (log_level / norm);
  return (VhReading){ .level = level, .noise = level * fabs (log_sum) / sqrt (norm) };
}

/* Fits noise = scale × hypot (level, crossover), and returns the log-likelihood. Laplace's
 * distribution is used since spikes sway it less than the normal. */
static double
fit_scale (const VhReading *differences, guint n, double crossover, double *scale)
{
  double sum = 0, log_sum = 0;

  for (guint i = 0; i < n; i++)
    {
      double shape = hypot (differences[i].level, crossover);

      sum += differences[i].noise / shape;
      log_sum += log (shape);
    }
  *scale = fmax (sqrt (G_PI_2) * sum / n, MIN_NOISE);
  return isfinite (sum) ? -log (*scale) * n - log_sum : -INFINITY;
}

/* The standard deviation of rounding, if equal neighbours show that the readings are rounded. */
static double
find_rounding (const VhReading *r, guint n)
{
  double step = INFINITY;
  guint ties = 0;

  for (guint i = 1; i < n; i++)
    if (r[i].value != r[i - 1].value)
      step = fmin (step, fabs (r[i].value - r[i - 1].value));
    else
      ties++;
  return ties > 0 && n >= LONG_SERIES && isfinite (step) ? step / sqrt (12) : 0;
}

static void
set_noise (VhReading *r, guint n)
{
  guint stencil = n > STENCIL + 1 ? STENCIL : 3;
  guint stride = 1 + n / MAX_DIFFERENCES, count = 0;
  g_autofree VhReading *differences = g_new (VhReading, n / stride + 1);
  double least = INFINITY, greatest = 0, crossover = 0, scale = 0, best = -INFINITY;
  double rounding = find_rounding (r, n);

  for (guint i = 0; i < n; i++)
    {
      least = fmin (least, r[i].value);
      greatest = fmax (greatest, fabs (r[i].value));
    }
  for (guint i = 0; i + stencil <= n; i += stride)
    differences[count++] = take_difference (r + i, stencil);

  if (count > 0 && least > 0)
    best = fit_scale (differences, count, 0, &scale) + MIN_GAIN;
  for (int i = 0; i < CROSSOVERS && count > 0; i++)
    {
      double other_scale;
      double likelihood = fit_scale (differences, count, ldexp (greatest, -i), &other_scale);

      if (likelihood > best)
        {
          best = likelihood;
          scale = other_scale;
          crossover = ldexp (greatest, -i);
        }
    }

  for (guint i = 0; i < n; i++)
    {
      r[i].noise = fmax (fmax (scale, MIN_NOISE) * hypot (r[i].level, crossover), rounding);
      if (n < LONG_SERIES && least > 0)
        r[i].noise = fmin (r[i].noise, MAX_SHORT_NOISE * r[i].level);
    }
}

void
vh_readings_estimate_noise (GArray *readings)
{
  VhReading *r = (VhReading *) readings->data;
  guint n = readings->len, kept = 0;

  g_return_if_fail (n >= 2);

  set_levels (r, n);
  set_noise (r, n);
  if (n < LONG_SERIES)
    return;

  for (guint i = 0; i < n; i++)
    if (fabs (r[i].value - r[i].level) <= SPIKE * r[i].noise)
      r[kept++] = r[i];
  g_array_set_size (readings, kept);
  if (kept < n)
    set_noise (r, kept);
}
