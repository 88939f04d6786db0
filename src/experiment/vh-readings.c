/* Noise is estimated without a model of the curve, from differences of neighbouring readings, after
 * Gasser, Sroka and Jennen-Steinmetz, Biometrika 73 (1986). It has a part in proportion to the
 * level and perhaps a constant part, as in Rocke and Lorenzato, Technometrics 37 (1995). */
#include "vh-readings.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* A difference over this many readings is zero on a parabola, so a bend is not taken for noise. */
#define STENCIL 4
/* In a shorter series one reading may be the whole peak, so none is removed as a spike. */
#define LONG_SERIES 12
/* Normal noise passes this many standard deviations once in 16,000 readings. */
#define SPIKE 4
/* An end reading is no spike if the next step goes its way by this factor: the curve is steep. */
#define STEEP_STEP 1.2
/* No reading is more exact than this part of itself, which keeps the weights finite. */
#define MIN_NOISE 1e-9
/* A constant part must raise the log-likelihood by this much, as for a test at 5%. */
#define MIN_GAIN 2
/* The level at which both parts are equal is sought down to 2^−15 of the greatest reading. */
#define CROSSOVERS 16
/* Differences are fitted by Student's distribution, so that spikes and corners count little. Its
 * scale settles in a few passes, at 1 / 1.2 of the standard deviation of normal noise. */
#define DEGREES 3
#define PASSES 6
#define NORMAL_SCALE 1.2
/* A least step above this part of the greatest reading is a jump, and not the last digit. */
#define MAX_ROUNDING 0.25
/* Condensation makes a stretch noisier than the rest. The median of so many differences is 0.67
 * standard deviations, and by chance is seldom half as much again. */
#define BURST_LENGTH 15
#define NORMAL_MEDIAN 0.6745
#define MIN_BURST 1.5
/* Scatter does not span this factor, and counts and volumes seldom scatter by more than this. */
#define STEEP_RISE 10
#define USUAL_NOISE 0.2

typedef struct
{
  double least, size;  /* the least value, and the greatest absolute one */
  double lowest, top;  /* the greatest level, and the least before it */
  double step;         /* the least change between neighbours, other than none */
  gboolean has_equals; /* whether two neighbours are equal, which shows rounding */
} Range;

/* noise = scale × hypot (level, crossover). */
typedef struct
{
  double crossover;
  double scale;
  double likelihood;
} NoiseModel;

GArray *
vh_readings_new (const VhSeries *series, VhInterval window)
{
  GArray *readings = g_array_new (FALSE, FALSE, sizeof (VhReading));
  const double *times = vh_series_get_times (series);
  const double *values = vh_series_get_values (series);

  for (gsize i = 0; i < vh_series_get_n_points (series); i++)
    if (times[i] >= window.low && times[i] <= window.high && !vh_series_is_excluded (series, i))
      {
        VhReading reading = { times[i], values[i], values[i], 0 };

        g_array_append_val (readings, reading);
      }
  return readings;
}

GArray *
vh_readings_average (const GArray *readings, guint block)
{
  GArray *means = g_array_new (FALSE, FALSE, sizeof (VhReading));
  const VhReading *r = (const VhReading *) readings->data;

  for (guint i = 0; i < readings->len;)
    {
      VhReading mean = r[i++];

      for (guint k = 2; i < readings->len && (k <= block || r[i].time == r[i - 1].time); i++, k++)
        {
          mean.time += (r[i].time - mean.time) / k;
          mean.value += r[i].value / k - mean.value / k;
        }
      mean.level = mean.value;
      g_array_append_val (means, mean);
    }
  return means;
}

static Range
find_range (const VhReading *r, guint n)
{
  Range range = { .least = INFINITY, .step = INFINITY };
  double lowest = INFINITY;

  for (guint i = 0; i < n; i++)
    {
      range.least = fmin (range.least, r[i].value);
      range.size = fmax (range.size, fabs (r[i].value));
      lowest = fmin (lowest, r[i].level);
      if (r[i].level > range.top)
        {
          range.top = r[i].level;
          range.lowest = lowest;
        }
      if (i > 0 && r[i].value == r[i - 1].value)
        range.has_equals = TRUE;
      else if (i > 0)
        range.step = fmin (range.step, fabs (r[i].value - r[i - 1].value));
    }
  return range;
}

/* Tukey's end-point rule: an end may go on at up to twice the next slope. It is not applied across
 * a gap of more than twice the next. */
static void
smooth_end (VhReading *end, const VhReading *next, const VhReading *third)
{
  double gap = (end->time - next->time) / (next->time - third->time);
  double change = next->level - third->level;
  double near[] = { end->value, next->level, next->level + 2 * gap * change };
  gboolean is_steep = (end->value - next->level) * change > 0
                      && fabs (log (next->level / third->level)) > log (STEEP_STEP);

  if (gap <= 2 && !is_steep)
    end->level = gsl_stats_median (near, 1, 3);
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
      double weight = 1, log_value = log (r[i].value);

      for (guint j = 0; j < count; j++)
        if (j != i)
          weight *= (r[count - 1].time - r[0].time) / (r[i].time - r[j].time);
      sum += weight * r[i].value;
      log_sum += weight * log_value;
      norm += weight * weight;
      level += weight * weight * fabs (r[i].value);
      log_level += weight * weight * log_value;
    }
  if (!isfinite (log_sum))
    return (VhReading){ .level = level / norm, .noise = fabs (sum) / sqrt (norm) };
  level = exp (log_level / norm);
  return (VhReading){ .level = level, .noise = level * fabs (log_sum) / sqrt (norm) };
}

/* Fits the scale of `model`, whose likelihood starts as its advantage, and keeps the likelier. */
static void
try_model (NoiseModel *best, NoiseModel model, const VhReading *differences, guint n)
{
  g_autofree double *squares = g_new (double, n);
  double variance = 0;

  for (guint i = 0; i < n; i++)
    {
      double shape = hypot (differences[i].level, model.crossover);

      squares[i] = pow (fmax (differences[i].noise, MIN_NOISE * differences[i].level) / shape, 2);
      variance += squares[i] / n;
      model.likelihood -= log (shape);
    }
  for (int pass = 0; pass < PASSES; pass++)
    {
      double sum = 0, total = 0;

      for (guint i = 0; i < n; i++)
        {
          double weight = variance / (DEGREES * variance + squares[i]);

          sum += weight * squares[i];
          total += weight;
        }
      variance = sum / total;
    }
  for (guint i = 0; i < n; i++)
    model.likelihood -= (DEGREES + 1) * log (1 + squares[i] / (variance * DEGREES)) / 2;
  model.likelihood -= n * log (variance) / 2;
  model.scale = NORMAL_SCALE * sqrt (variance);
  if (model.likelihood > best->likelihood)
    *best = model;
}

/* How many times the model's noise the differences around `centre` show, or 1 if hardly more. */
static double
measure_burst (const NoiseModel *model, const VhReading *differences, guint n, guint centre)
{
  guint first = MIN (centre - MIN (centre, BURST_LENGTH / 2), n - BURST_LENGTH);
  double sizes[BURST_LENGTH], burst;

  for (guint i = 0; i < BURST_LENGTH; i++)
    sizes[i] =
        differences[first + i].noise / hypot (differences[first + i].level, model->crossover);
  burst = gsl_stats_median (sizes, 1, BURST_LENGTH) / (NORMAL_MEDIAN * model->scale);
  return burst > MIN_BURST ? burst : 1;
}

static void
set_noise (VhReading *r, guint n)
{
  guint stencil = n > STENCIL + 1 ? STENCIL : 3, count = n + 1 - stencil;
  g_autofree VhReading *differences = g_new0 (VhReading, n);
  NoiseModel model = { .scale = MIN_NOISE, .likelihood = -INFINITY };
  Range range = find_range (r, n);
  gboolean is_rounded = range.has_equals && range.step < MAX_ROUNDING * range.size;

  for (guint i = 0; i < count; i++)
    differences[i] = take_difference (r + i, stencil);
  if (count > 0 && range.least > 0)
    try_model (&model, (NoiseModel){ .likelihood = MIN_GAIN }, differences, count);
  for (int i = 0; count > 0 && i < CROSSOVERS; i++)
    try_model (&model, (NoiseModel){ .crossover = ldexp (range.size, -i) }, differences, count);

  for (guint i = 0; i < n; i++)
    {
      r[i].noise = model.scale * hypot (r[i].level, model.crossover);
      if (count >= 3 * BURST_LENGTH)
        r[i].noise *= measure_burst (&model, differences, count, i);
      if (is_rounded)
        r[i].noise = fmax (r[i].noise, range.step / sqrt (12));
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
  for (guint i = 0; i < n; i++)
    if (n < LONG_SERIES || fabs (r[i].value - r[i].level) <= SPIKE * r[i].noise)
      r[kept++] = r[i];
  g_array_set_size (readings, kept);
  if (n < LONG_SERIES)
    vh_readings_limit_noise (readings);
}

gboolean
vh_readings_limit_noise (GArray *readings)
{
  VhReading *r = (VhReading *) readings->data;
  Range range = find_range (r, readings->len);
  /* The constant part is as small as the lowest readings allow: 3 deviations clear of zero. */
  double constant = range.least > 0 ? range.least / 3 : fmax (-range.least, range.step / sqrt (12));

  if (range.top <= STEEP_RISE * fmax (range.lowest, 3 * constant))
    return FALSE;
  for (guint i = 0; i < readings->len; i++)
    r[i].noise = fmin (r[i].noise, hypot (USUAL_NOISE * r[i].level, constant));
  return TRUE;
}
