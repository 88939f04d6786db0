/* The greatest per-capita rate is the slope of a weighted least-squares line through ln N. Of the
 * runs of neighbouring readings, of every length, the one whose slope has the greatest lower
 * confidence bound is taken: a short run loses by its noise, and a long one by the flatter readings
 * that it takes in. The bound allows for the number of runs of each length, as in Dümbgen and
 * Spokoiny, "Multiscale testing of qualitative hypotheses", Annals of Statistics 29 (2001). */
#include "vh-growth.h"

#include <gsl/gsl_fit.h>
#include <math.h>

#include "vh-readings.h"

#define DETECTION_LIMIT 3
#define MIN_RISE 1.2
#define MIN_CLEAR_RISE 1.05
#define CLEAR_RISE 100
#define RISE_FROM_ZERO 10
#define SIGNIFICANCE 1.5
#define MAX_ERROR 0.15

/* The readings that have a logarithm, as columns for GSL. Time runs from 0 to 1. */
typedef struct
{
  guint n;
  double duration;
  double *time, *x, *y, *weight;
} Logs;

typedef struct
{
  guint first, count;
  double slope, intercept, error;
} Line;

static void
logs_clear (Logs *self)
{
  g_free (self->time);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Logs, logs_clear)

static Logs
take_logs (const GArray *readings)
{
  const VhReading *r = (const VhReading *) readings->data;
  gsize n = readings->len;
  double *block = g_new (double, 4 * n);
  Logs logs = { 0, r[n - 1].time - r[0].time, block, block + n, block + 2 * n, block + 3 * n };

  for (gsize i = 0; i < n; i++)
    if (r[i].value > 0 && r[i].level >= DETECTION_LIMIT * r[i].noise)
      {
        logs.time[logs.n] = r[i].time;
        logs.x[logs.n] = (r[i].time - r[0].time) / logs.duration;
        logs.y[logs.n] = log (r[i].value);
        logs.weight[logs.n++] = r[i].noise > 0 ? pow (r[i].level / r[i].noise, 2) : 1;
      }
  return logs;
}

static Line
fit_line (const Logs *logs, guint first, guint count)
{
  Line line = { .first = first, .count = count };
  double unused, variance, chi_squared;

  gsl_fit_wlinear (logs->x + first, 1, logs->weight + first, 1, logs->y + first, 1, count,
                   &line.intercept, &line.slope, &unused, &unused, &variance, &chi_squared);
  line.error = sqrt (variance * fmax (1, count > 2 ? chi_squared / (count - 2) : 0));
  return line;
}

static Line
find_surest_line (const Logs *logs, double rise, gboolean *significant)
{
  Line best = { 0 };
  double best_bound = -INFINITY;

  *significant = FALSE;
  for (guint count = 2; count <= logs->n;)
    {
      double z = sqrt (2 * (1 + log ((double) logs->n / count)));
      guint last = logs->n - count, stride = 1 + count / 6;

      for (guint i = 0; i < last + stride; i += stride)
        {
          Line line = fit_line (logs, MIN (i, last), count);
          double width = logs->x[line.first + count - 1] - logs->x[line.first];
          double bound = line.slope - z * line.error;

          *significant |= bound > SIGNIFICANCE * line.error;
          if (bound > best_bound && line.slope * width >= rise * fmax (0.1, 0.6 / count))
            {
              best = line;
              best_bound = bound;
            }
        }
      count = last == 0 ? count + 1 : MIN (count + 1 + count / 5, logs->n);
    }
  return best;
}

static Line
find_steepest_line (const Logs *logs, guint count)
{
  Line best = { 0 };

  for (guint i = 0; count >= 2 && i + count <= logs->n; i++)
    if (logs->x[i] < logs->x[i + count - 1])
      {
        Line line = fit_line (logs, i, count);

        if (line.slope > best.slope)
          best = line;
      }
  return best;
}

/* The greatest rise of ln N from one level to a later one, or 0 if medium could show as much. */
static double
measure_rise (const GArray *readings)
{
  const VhReading *r = (const VhReading *) readings->data, *low = r;
  double rise = 0;

  for (guint i = 1; i < readings->len; i++)
    {
      double limit = DETECTION_LIMIT * low->noise;
      double ratio = r[i].level / fmax (low->level, limit);
      double deviations = (r[i].level - low->level) / low->noise;

      if (low->level < limit ? r[i].level > RISE_FROM_ZERO * low->noise
                             : ratio >= (deviations > CLEAR_RISE ? MIN_CLEAR_RISE : MIN_RISE))
        rise = fmax (rise, log (ratio));
      if (r[i].level < low->level)
        low = &r[i];
    }
  return rise;
}

static void
set_tangent (VhGrowth *self, const Logs *logs, Line line, double start_value)
{
  guint last = line.first + line.count - 1;

  self->max_rate = line.slope / logs->duration;
  self->doubling_time = G_LN2 / self->max_rate;
  self->tangent_span = (VhInterval){ logs->time[line.first], logs->time[last] };
  self->tangent_time = logs->time[line.first] / 2 + logs->time[last] / 2;
  self->tangent_value =
      exp (line.intercept + line.slope * (logs->x[line.first] + logs->x[last]) / 2);
  self->start_value = start_value > 0 ? start_value : NAN;
  self->lag = NAN;
  if (start_value > 0)
    self->lag = fmax (0, self->tangent_time - self->start_time
                             - (log (self->tangent_value) - log (start_value)) / self->max_rate);
}

static void
measure_by_noise (VhGrowth *self, GArray *means)
{
  g_auto (Logs) logs = { 0 };
  double start_time = g_array_index (means, VhReading, 0).time;
  gboolean significant;
  const VhReading *r;
  double rise;
  Line line;

  vh_readings_estimate_noise (means);
  rise = measure_rise (means);
  if (rise <= 0)
    return;
  logs = take_logs (means);
  line = find_surest_line (&logs, rise, &significant);
  if (!significant || line.count == 0)
    return;

  r = (const VhReading *) means->data;
  self->grows = TRUE;
  self->start_time = start_time;
  set_tangent (self, &logs, line, r->level > 2 * r->noise ? r->level : NAN);
  if (2 * line.error > MAX_ERROR * line.slope)
    self->doubt = VH_GROWTH_DOUBT_NOISY;
  else if (line.count == 2)
    self->doubt = VH_GROWTH_DOUBT_SPARSE;
}

/* Replaces the tangent of the default method, which then serves as a check. */
static void
measure_by_points (VhGrowth *self, const GArray *readings, guint points, double first_value)
{
  g_auto (Logs) logs = take_logs (readings);
  Line line = find_steepest_line (&logs, MIN (points, logs.n));
  double default_rate = self->max_rate;

  set_tangent (self, &logs, line.count > 0 ? line : (Line){ 0, 1, NAN, NAN, NAN }, first_value);
  if (self->max_rate > (1 + MAX_ERROR) * default_rate)
    self->doubt = VH_GROWTH_DOUBT_NOISY;
  else if (self->max_rate < (1 - MAX_ERROR) * default_rate)
    self->doubt = VH_GROWTH_DOUBT_SPARSE;
}

VhGrowth
vh_growth_measure (const VhSeries *series, VhInterval window, guint points)
{
  VhGrowth self = {
    FALSE, VH_GROWTH_DOUBT_NONE, NAN, NAN, NAN, { NAN, NAN }, NAN, NAN, NAN, NAN, NAN, NAN
  };
  g_autoptr (GArray) readings = NULL;
  g_autoptr (GArray) means = NULL;
  const VhReading *r;
  double first_value;

  g_return_val_if_fail (series != NULL, self);
  g_return_val_if_fail (points != 1, self);

  readings = vh_readings_new (series, window);
  for (guint i = 0; i < readings->len; i++)
    self.max_value = fmax (self.max_value, g_array_index (readings, VhReading, i).value);

  means = vh_readings_average (readings);
  if (means->len < 2)
    return self;
  r = (const VhReading *) means->data;
  first_value = r[0].value;
  self.auc = 0;
  for (guint i = 1; i < means->len; i++)
    self.auc += (r[i].time - r[i - 1].time) * (r[i].value / 2 + r[i - 1].value / 2);

  measure_by_noise (&self, means);
  if (self.grows && points > 0)
    measure_by_points (&self, readings, points, first_value);
  return self;
}
