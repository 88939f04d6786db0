/* The greatest per-capita rate is the slope of a weighted least-squares line through ln N. Runs of
 * neighbouring readings of every length compete by their slope, less a penalty for its uncertainty:
 * a short run loses by its noise, and a long one by the flatter readings that it takes in. The
 * allowance for the number of runs of each length follows Dümbgen and Spokoiny, "Multiscale testing
 * of qualitative hypotheses", Annals of Statistics 29 (2001). With a fixed length and no weights
 * this is the sliding window of Hall et al., "Growth rates made easy", Mol. Biol. Evol. 31 (2014).
 * Constants called calibrated were chosen on simulated curves; see docs/internals/growth.md. */
#include "vh-growth.h"

#include <gsl/gsl_fit.h>
#include <math.h>

#include "vh-readings.h"

/* More readings than this are averaged in blocks, which keeps the slope of an exponential. */
#define MAX_READINGS 4096
/* A level within this many standard deviations of zero has no useful logarithm. */
#define DETECTION_LIMIT 2
/* Evaporation and settling raise medium by less than this factor. */
#define MIN_RISE 1.2
/* A lag in which the population would grow by less than this part is rounding. */
#define LEAST_LAG 1e-6
/* A smaller factor will do for a rise of so many standard deviations, as in a census. Fewer
 * readings than CLEAR_READINGS can look that exact by rounding alone. */
#define MIN_CLEAR_RISE 1.05
#define CLEAR_RISE 100
#define CLEAR_READINGS 20
/* From zero any factor is infinite, so a level must reach this many standard deviations. */
#define RISE_FROM_ZERO 8
/* A slope is significant at these standard errors beyond chance, plus FEW_READINGS / n since few
 * readings give the noise only roughly. Calibrated to pass a few flat, noisy series in 100. */
#define SIGNIFICANCE 1.5
#define FEW_READINGS 8.0
/* A run covers this part of the whole rise of ln N, so that a wiggle cannot win. One of few
 * readings covers SHORT_RUN_SHARE / count, so that a step cannot. */
#define MIN_SHARE 0.15
#define SHORT_RUN_SHARE 0.5
/* Artefacts and chance are brief. So a run of less than this part of the readings must rise by this
 * factor, with a relative error below this, or else rise tenfold. */
#define BRIEF_RUN (1.0 / 16)
#define BRIEF_RISE 1.5
#define BRIEF_ERROR 0.05
#define SURE_RISE 10
/* The penalty on ln slope for a relative uncertainty u is 0.4 u + 5 u². Calibrated. */
#define LINEAR_PENALTY 0.4
#define SQUARE_PENALTY 5
/* A well's own blank is taken to be off by this many standard deviations of a reading. */
#define BLANK_ERROR 0.25
/* The part of the fall in slope beside a run by which the peak rate exceeds the run's: at an end of
 * the series, and within it (PEAK_SHORTFALL + SHORT_RUN_SHORTFALL / count). Calibrated. */
#define END_SHORTFALL 0.35
#define PEAK_SHORTFALL 0.02
#define SHORT_RUN_SHORTFALL 0.2
/* A rate that may be off by more than this is in doubt. */
#define MAX_ERROR 0.15
/* A run of more readings than this is long because of noise, and not for want of readings. */
#define SPARSE_RUN 6
/* With fewer readings the noise cannot be told from the curve. */
#define MIN_READINGS 4
/* Where the noise is a guess, it cannot choose the run, and the customary length is taken. */
#define USUAL_POINTS 5

/* The readings that have a logarithm, as columns for GSL. `x` is the time, scaled from 0 to 1. */
typedef struct
{
  guint n;
  double duration;
  double *time, *x, *y, *weight;
} Logs;

typedef struct
{
  guint first, count;
  double slope, intercept;
  double rise;  /* of ln N over the run */
  double error; /* the standard error, as a part of the slope */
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
  double *block = g_new0 (double, 4 * n);
  Logs logs = { 0, r[n - 1].time - r[0].time, block, block + n, block + 2 * n, block + 3 * n };

  for (gsize i = 0; i < n; i++)
    if (r[i].level > DETECTION_LIMIT * r[i].noise)
      {
        logs.time[logs.n] = r[i].time;
        logs.x[logs.n] = (r[i].time - r[0].time) / logs.duration;
        /* Below the level ln is continued by its tangent, so a reading near zero cannot rule. */
        logs.y[logs.n] =
            log (fmax (r[i].value, r[i].level)) + fmin (0, r[i].value / r[i].level - 1);
        logs.weight[logs.n++] = r[i].noise > 0 ? pow (r[i].level / r[i].noise, 2) : 1;
      }
  return logs;
}

static Line
fit_line (const Logs *logs, guint first, guint count)
{
  Line line = { .first = first, .count = count };
  double unused[2], variance, chi_squared;

  gsl_fit_wlinear (logs->x + first, 1, logs->weight + first, 1, logs->y + first, 1, count,
                   &line.intercept, &line.slope, &unused[0], &unused[1], &variance, &chi_squared);
  if (count > 2)
    variance *= fmax (1, chi_squared / (count - 2));
  line.error = sqrt (variance) / line.slope;
  line.rise = line.slope * (logs->x[first + count - 1] - logs->x[first]);
  return line;
}

/* Lengths grow by a fifth, and runs move on by a sixth of their length: n log n work in all. */
static GArray *
fit_rising_lines (const Logs *logs, guint n_readings)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));

  for (guint count = 2; count <= logs->n;)
    {
      guint last = logs->n - count, stride = 1 + count / 6;
      gboolean is_brief = count < BRIEF_RUN * n_readings;
      double least_rise = is_brief ? log (BRIEF_RISE) : 0;

      for (guint i = 0; i < last + stride; i += stride)
        {
          guint first = MIN (i, last);
          Line line = { 0 };

          if (logs->y[first + count - 1] - logs->y[first] > least_rise)
            line = fit_line (logs, first, count);
          if (is_brief && line.error > BRIEF_ERROR && line.rise < log (SURE_RISE))
            continue;
          if (line.rise > least_rise)
            g_array_append_val (lines, line);
        }
      count = last == 0 ? count + 1 : MIN (count + 1 + count / 5, logs->n);
    }
  return lines;
}

/* How many standard errors the steepest of the runs of this length gains by chance. */
static double
get_allowance (const Logs *logs, const Line *line)
{
  return sqrt (2 * (1 + log ((double) logs->n / line->count)));
}

static double
score_line (const Logs *logs, const Line *line)
{
  double uncertainty = line->error * get_allowance (logs, line);
  /* An error δ in the blank moves ln N by δ / N, and so tilts the line. */
  double tilt =
      1 / sqrt (logs->weight[line->first]) - 1 / sqrt (logs->weight[line->first + line->count - 1]);

  return log (line->slope) - (LINEAR_PENALTY + SQUARE_PENALTY * uncertainty) * uncertainty
         - BLANK_ERROR * fmax (0, tilt) / fmax (1, line->rise);
}

/* The best of the runs, or one of no readings if none rises significantly by `least_rise`. */
static Line
choose_line (const Logs *logs, guint n_readings, double whole_rise, double least_rise)
{
  g_autoptr (GArray) lines = fit_rising_lines (logs, n_readings);
  const Line *line = (const Line *) lines->data;
  double margin = SIGNIFICANCE + FEW_READINGS / n_readings, rise = 0, best_score = -INFINITY;
  Line best = { 0 };

  for (guint i = 0; i < lines->len; i++)
    if (line[i].error * (get_allowance (logs, &line[i]) + margin) < 1)
      rise = fmax (rise, fmin (line[i].rise, whole_rise));

  for (guint i = 0; i < lines->len && rise >= least_rise; i++)
    if (line[i].rise >= rise * fmax (MIN_SHARE, SHORT_RUN_SHARE / line[i].count)
        && score_line (logs, &line[i]) > best_score)
      {
        best = line[i];
        best_score = score_line (logs, &best);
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

/* The part of the peak rate that the line may miss, from how the slope falls off beside it. */
static double
estimate_shortfall (const Logs *logs, const Line *line)
{
  guint reach = line->count - 1, last = line->first + reach;
  guint before = MIN (reach, line->first), after = MIN (reach, logs->n - 1 - last);
  double fall = 0, excess = 0;
  Line sides[2];
  guint n = 0;

  if (2 * before >= reach)
    sides[n++] = fit_line (logs, line->first - before, before + 1);
  if (2 * after >= reach)
    sides[n++] = fit_line (logs, last, after + 1);
  for (guint i = 0; i < n; i++)
    {
      double ratio = sides[i].slope / line->slope;

      fall += fmax (0, 1 - ratio);
      /* A steeper neighbour lost only by its noise, and may be right. */
      if (ratio > 1)
        excess = fmax (excess, ratio * (1 - sides[i].error / 2) - 1);
    }
  fall *= n == 2 ? PEAK_SHORTFALL + SHORT_RUN_SHORTFALL / line->count : END_SHORTFALL;
  return fall + excess;
}

static VhGrowthDoubt
find_doubt (const Logs *logs, const Line *line)
{
  double shortfall = estimate_shortfall (logs, line);
  double noise = 2 * line->error * (1 + 1.0 / logs->n); /* about a 95% interval */

  if (logs->n < MIN_READINGS)
    return VH_GROWTH_DOUBT_SPARSE;
  if (hypot (noise, shortfall) <= MAX_ERROR)
    return VH_GROWTH_DOUBT_NONE;
  return shortfall > noise && line->count <= SPARSE_RUN ? VH_GROWTH_DOUBT_SPARSE
                                                        : VH_GROWTH_DOUBT_NOISY;
}

/* The greatest rise of ln N from one level to a later one, and the least that would be growth. */
static double
measure_rise (const GArray *readings, double *least_rise)
{
  const VhReading *r = (const VhReading *) readings->data, *low = r;
  double rise = 0;

  *least_rise = log (MIN_RISE);
  for (guint i = 1; i < readings->len; i++)
    {
      double limit = DETECTION_LIMIT * low->noise;

      if (low->level > limit || r[i].level > RISE_FROM_ZERO * low->noise)
        rise = fmax (rise, log (r[i].level) - log (fmax (low->level, limit)));
      if (readings->len >= CLEAR_READINGS && r[i].level - low->level > CLEAR_RISE * low->noise)
        *least_rise = log (MIN_CLEAR_RISE);
      if (r[i].level < low->level)
        low = &r[i];
    }
  return rise;
}

/* The mean of the first half of the readings that stay level with the first, or NAN if that cannot
 * be told from zero. The second half may be rising already. */
static double
estimate_start (const GArray *readings)
{
  const VhReading *r = (const VhReading *) readings->data;
  double mean = r[0].level;
  guint count = 1;

  for (; count < readings->len && fabs (r[count].level - mean) <= 2 * r[0].noise; count++)
    mean += (r[count].level - mean) / (count + 1);
  count = (count + 1) / 2;
  mean = 0;
  for (guint i = 0; i < count; i++)
    mean += r[i].value / count;
  return mean > r[0].noise * fmax (1, DETECTION_LIMIT / sqrt (count)) ? mean : (double) NAN;
}

static void
set_tangent (VhGrowth *self, const Logs *logs, const Line *line, double start_value)
{
  guint last = line->first + line->count - 1;
  double log_value = line->intercept + line->slope * logs->x[line->first] + line->rise / 2;
  double crossing;

  self->grows = TRUE;
  self->max_rate = line->slope / logs->duration;
  self->doubling_time = G_LN2 / self->max_rate;
  self->tangent_span = (VhInterval){ logs->time[line->first], logs->time[last] };
  self->tangent_time = logs->time[line->first] / 2 + logs->time[last] / 2;
  self->tangent_value = exp (log_value);
  self->start_value = start_value > 0 ? start_value : (double) NAN;
  crossing = self->tangent_time - (log_value - log (self->start_value)) / self->max_rate;
  self->lag =
      (crossing - self->start_time) * self->max_rate < LEAST_LAG ? 0 : crossing - self->start_time;
}

/* Returns the greatest rise of ln N. `is_rough` says that the noise is only a guess. */
static double
measure_by_noise (VhGrowth *self, const GArray *means, gboolean is_rough)
{
  double least_rise, rise = measure_rise (means, &least_rise);

  if (rise >= least_rise)
    {
      g_auto (Logs) logs = take_logs (means);
      Line line = choose_line (&logs, means->len, rise, least_rise);

      if (is_rough && line.count > 0 && logs.n > 2 * USUAL_POINTS)
        line = find_steepest_line (&logs, USUAL_POINTS);
      if (line.count > 0)
        {
          set_tangent (self, &logs, &line, estimate_start (means));
          self->doubt = find_doubt (&logs, &line);
        }
    }
  return rise;
}

static void
measure_by_default (VhGrowth *self, const GArray *readings)
{
  g_autoptr (GArray) means = vh_readings_average (readings, 1 + readings->len / MAX_READINGS);

  vh_readings_estimate_noise (means);
  measure_by_noise (self, means, FALSE);
  if (!self->grows && vh_readings_limit_noise (means))
    {
      /* A leap from zero to the plateau is growth, though no line can be drawn through it. */
      if (measure_by_noise (self, means, TRUE) > log (RISE_FROM_ZERO))
        self->grows = TRUE;
      if (self->grows && self->doubt == VH_GROWTH_DOUBT_NONE)
        self->doubt = VH_GROWTH_DOUBT_SPARSE;
    }
}

/* The default method's result, `check`, says whether the rate is in doubt. */
static void
measure_by_points (VhGrowth *self, const GArray *readings, guint points, double first_value,
                   const VhGrowth *check)
{
  g_auto (Logs) logs = take_logs (readings);
  Line line = find_steepest_line (&logs, MIN (points, logs.n));

  self->grows = TRUE;
  self->doubt = check->doubt;
  if (line.count > 0)
    set_tangent (self, &logs, &line, first_value);
  if (line.count < points || self->max_rate < (1 - MAX_ERROR) * check->max_rate)
    self->doubt = VH_GROWTH_DOUBT_SPARSE;
  else if (self->max_rate > (1 + MAX_ERROR) * check->max_rate)
    self->doubt = VH_GROWTH_DOUBT_NOISY;
}

VhGrowth
vh_growth_measure (const VhSeries *series, VhInterval window, guint points)
{
  VhGrowth self = { FALSE, VH_GROWTH_DOUBT_NONE, NAN, NAN, NAN, { NAN, NAN }, NAN, NAN, NAN,
                    NAN,   { NAN, NAN },         NAN, NAN };
  g_autoptr (GArray) readings = NULL;
  g_autoptr (GArray) means = NULL;
  const VhReading *r;
  VhGrowth result;

  g_return_val_if_fail (series != NULL, self);
  g_return_val_if_fail (points != 1, self);

  readings = vh_readings_new (series, window);
  for (guint i = 0; i < readings->len; i++)
    self.max_value = fmax (self.max_value, g_array_index (readings, VhReading, i).value);

  means = vh_readings_average (readings, 1);
  if (means->len < 2)
    return self;
  r = (const VhReading *) means->data;
  self.span = (VhInterval){ r[0].time, r[means->len - 1].time };
  self.auc = 0;
  for (guint i = 1; i < means->len; i++)
    self.auc += (r[i].time - r[i - 1].time) * (r[i].value / 2 + r[i - 1].value / 2);

  result = self;
  result.start_time = r[0].time;
  measure_by_default (&result, means);
  if (!result.grows)
    return self;
  if (points == 0)
    return result;
  self.start_time = r[0].time;
  measure_by_points (&self, readings, points, r[0].value, &result);
  return self;
}
