/* Smoothing by bin means: neighbouring observations are averaged in bins of about equal count, and
 * the means are joined by straight lines. The period of an oscillation comes from counting turning
 * points with hysteresis, or from the periodogram of the residuals (Schuster 1898). */
#include "vh-smoothed-data.h"

#include <math.h>

/* The fewest bins aimed for: enough for a curve that rises or falls once or twice. Fewer bins
 * average more noise away. */
#define MIN_BINS 32
/* Oscillating data get this many for each period, if that makes more. */
#define BINS_PER_PERIOD 16

/* A turning point counts once the data have come back from it by this fraction of their range.
 * Empirical: a lower value takes noise for an oscillation, and a higher one misses a damped one. */
#define HYSTERESIS_OF_RANGE 0.08
/* They must also come back by this many times their mean |second difference|, a measure of
 * noise. */
#define HYSTERESIS_OF_NOISE 2.5
/* Three turning points enclose one whole period. */
#define MIN_TURNING_POINTS 3

/* The periodogram takes this many frequencies for each one that the span can resolve. */
#define OVERSAMPLING 6
/* A slower oscillation cannot be told from a trend. */
#define MIN_PERIODS_IN_SPAN 2

/* t = 0 is far if it lies more than this many spans from the middle of the observations. */
#define FAR_ORIGIN_SPANS 2

static double
get_time (const VhFitProblem *problem, gsize pooled_index)
{
  return problem->times[problem->pooled_rows[pooled_index]];
}

/* A mean that no state would give, as one below a baseline, takes a neighbour's state. If none has
 * one, the means stay as they are. */
static void
turn_into_states (VhSmoothedData *self, const VhFitProblem *problem)
{
  VhMeasurement measurement = vh_fit_problem_get_measurement (problem);
  guint n_done = 0;

  for (guint i = 0; i < self->count; i++)
    {
      double n = vh_measurement_solve_for_state (&measurement, self->t[i], self->n[i], 1);

      if (isnan (n) && problem->unknowns[problem->start].min < 0)
        n = vh_measurement_solve_for_state (&measurement, self->t[i], self->n[i], -1);
      if (isnan (n) && n_done > 0)
        n = self->n[i - 1];
      while (!isnan (n) && n_done <= i)
        self->n[n_done++] = n;
    }
}

static void
average_in_bins (VhSmoothedData *self, const VhFitProblem *problem, gsize max_bins)
{
  gsize total = problem->n_pooled;
  gsize bin_size = (total + max_bins - 1) / max_bins;

  self->count = 0;
  for (gsize first = 0, end; first < total; first = end)
    {
      double elapsed = 0, sum = 0;

      /* Replicates stay together, so that the times of the bins differ. */
      end = MIN (first + bin_size, total);
      while (end < total && get_time (problem, end) == get_time (problem, end - 1))
        end++;
      for (gsize i = first; i < end; i++)
        {
          elapsed += get_time (problem, i) - get_time (problem, first);
          sum += problem->observed[problem->pooled_rows[i]];
        }
      self->t[self->count] = get_time (problem, first) + elapsed / (end - first);
      self->n[self->count++] = sum / (end - first);
    }
  if (problem->observable != NULL && !vh_fit_problem_is_system (problem))
    turn_into_states (self, problem);
}

static double
choose_hysteresis (const VhSmoothedData *self)
{
  double least = self->n[0], greatest = self->n[0], noise = 0;

  for (guint i = 1; i < self->count; i++)
    {
      least = MIN (least, self->n[i]);
      greatest = MAX (greatest, self->n[i]);
      if (i + 1 < self->count)
        noise += fabs (self->n[i - 1] - 2 * self->n[i] + self->n[i + 1]) / self->count;
    }
  return MAX (HYSTERESIS_OF_RANGE * (greatest - least), HYSTERESIS_OF_NOISE * noise);
}

/* Twice the mean time between turning points, or NAN if there are too few. */
static double
find_period_from_turning_points (const VhSmoothedData *self)
{
  double hysteresis = choose_hysteresis (self);
  double first_turn = NAN, last_turn = NAN;
  guint extreme = 0, n_turns = 0;
  int direction = 0;

  for (guint i = 1; i < self->count; i++)
    {
      double change = self->n[i] - self->n[extreme];

      if (change * direction > 0)
        extreme = i;
      else if (fabs (change) > hysteresis)
        {
          if (direction != 0)
            {
              last_turn = self->t[extreme];
              if (n_turns++ == 0)
                first_turn = last_turn;
            }
          direction = change > 0 ? 1 : -1;
          extreme = i;
        }
    }
  if (n_turns < MIN_TURNING_POINTS)
    return NAN;
  return 2 * (last_turn - first_turn) / (n_turns - 1);
}

/* The period at the peak of the residuals' periodogram. Frequencies go up to the Nyquist frequency
 * of evenly spaced points, counting at most VH_SMOOTHED_DATA_MAX_POINTS of them. */
static double
find_period_of_residuals (const VhFitProblem *problem, double span)
{
  gsize count = problem->n_pooled;
  gsize max_periods = MIN (count, VH_SMOOTHED_DATA_MAX_POINTS) / 2;
  double strongest = 0, period = NAN;

  for (gsize i = MIN_PERIODS_IN_SPAN * OVERSAMPLING; i < max_periods * OVERSAMPLING; i++)
    {
      double frequency = (double) i / OVERSAMPLING / span;
      double cosines = 0, sines = 0;

      for (gsize j = 0; j < count; j++)
        {
          double angle = 2 * G_PI * frequency * (get_time (problem, j) - get_time (problem, 0));
          double residual = problem->objective.residuals[problem->pooled_rows[j]];

          cosines += residual * cos (angle);
          sines += residual * sin (angle);
        }
      if (hypot (cosines, sines) > strongest)
        {
          strongest = hypot (cosines, sines);
          period = 1 / frequency;
        }
    }
  return period;
}

/* The time from the first observation to the last; if they are all at one time, from t0 to that. */
static double
measure_span (const VhFitProblem *problem)
{
  double first = get_time (problem, 0);
  double last = get_time (problem, problem->n_pooled - 1);
  double span = last > first ? last - first : fabs (last - problem->t0);

  return isnormal (span) ? span : 1;
}

/* With bins that are fine enough to show the period, which may be NAN. */
static void
smooth_for_period (VhSmoothedData *self, const VhFitProblem *problem, double period)
{
  double n_bins = isnan (period) ? 0 : BINS_PER_PERIOD * self->span / period;

  self->period = period;
  average_in_bins (self, problem, (gsize) CLAMP (n_bins, MIN_BINS, VH_SMOOTHED_DATA_MAX_POINTS));
}

void
vh_smoothed_data_init (VhSmoothedData *self, const VhFitProblem *problem)
{
  g_assert (problem->n_pooled > 0);

  self->span = measure_span (problem);
  average_in_bins (self, problem, VH_SMOOTHED_DATA_MAX_POINTS);
  smooth_for_period (self, problem, find_period_from_turning_points (self));
}

void
vh_smoothed_data_init_with_residual_period (VhSmoothedData *self, const VhFitProblem *problem)
{
  g_assert (problem->n_pooled > 0);

  self->span = measure_span (problem);
  smooth_for_period (self, problem, find_period_of_residuals (problem, self->span));
}

double
vh_smoothed_data_get_period_change (const VhSmoothedData *self, double shift)
{
  double middle = fabs (self->t[0] + self->span / 2);

  return middle > FAR_ORIGIN_SPANS * self->span ? shift / middle : 0;
}

double
vh_smoothed_data_get_value (const VhSmoothedData *self, double t, double *slope)
{
  guint low = 0;
  guint high = self->count - 1;

  *slope = 0;
  if (t <= self->t[low])
    return self->n[low];
  if (t >= self->t[high])
    return self->n[high];

  while (high - low > 1)
    {
      guint middle = (low + high) / 2;

      if (self->t[middle] <= t)
        low = middle;
      else
        high = middle;
    }
  *slope = (self->n[high] - self->n[low]) / (self->t[high] - self->t[low]);
  return self->n[low] + *slope * (t - self->t[low]);
}

double
vh_smoothed_data_find_crossing (const VhSmoothedData *self, double n)
{
  for (guint i = 1; i < self->count; i++)
    if ((self->n[i - 1] < n) != (self->n[i] < n))
      {
        double fraction = (n - self->n[i - 1]) / (self->n[i] - self->n[i - 1]);

        return self->t[i - 1] + fraction * (self->t[i] - self->t[i - 1]);
      }
  return self->t[self->count - 1];
}
