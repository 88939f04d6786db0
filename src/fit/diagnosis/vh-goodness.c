/* Three classical tests: the F test of the curve against a constant, the runs test on the signs of
 * the residuals (Wald and Wolfowitz 1940), and the ratio of the mean square successive difference
 * to the variance (von Neumann 1941). The last two need a single time series, so they take the
 * pooled rows. */
#include "vh-goodness.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* Stricter than the usual 5%, so that a plate of 96 good wells gets about one false warning. */
#define SIGNIFICANCE 0.01
/* A curve that leaves less than this fraction of the TSS beats a constant, even where the points
 * are too few for the F test to say so. */
#define CLEARLY_BETTER_FRACTION 0.2
/* Von Neumann's ratio shows a trend if it is this many standard deviations below 2. Empirical. */
#define TREND_DEVIATIONS 2.5
/* A short series can seldom get so low, so a ratio below this shows a trend too. This is the
 * threshold for up to 25 points. Empirical. */
#define MIN_TREND_THRESHOLD 1.05
/* Observations with a smaller relative spread are equal but for rounding. */
#define CONSTANT_SPREAD 1e-12
/* A change of less than VH_DRIFT_FRACTION is drift unless it is this many times the noise. */
#define DRIFT_SIGMAS 8

VhGoodness
vh_goodness_measure (const VhFitProblem *problem)
{
  const VhObjective *objective = &problem->objective;
  VhGoodness self = { .n = objective->n_rows, .tss = vh_fit_problem_get_tss (problem) };
  double least = INFINITY, greatest = -INFINITY, sum = 0;

  g_assert (problem->n_pooled > 0);

  for (gsize row = 0; row < self.n; row++)
    self.rss += objective->residuals[row] * objective->residuals[row];
  for (gsize i = 0; i < problem->n_pooled; i++)
    {
      gsize row = problem->pooled_rows[i];
      double target = problem->targets[row] * objective->weight;
      double fitted = target + objective->residuals[row];

      sum += target;
      least = MIN (least, fitted);
      greatest = MAX (greatest, fitted);
    }
  self.range = greatest - least;
  /* A difference of logarithms is a relative change already. */
  self.reference = vh_fit_problem_has_log_errors (problem) ? 1 : fabs (sum) / problem->n_pooled;
  /* Where the observations are logarithms themselves, it is the change for a factor of e. */
  if (!vh_fit_problem_is_system (problem) && vh_observable_is_logarithmic (problem->observable)
      && !vh_fit_problem_has_log_errors (problem))
    {
      VhMeasurement measurement = vh_fit_problem_get_measurement (problem);
      VhGradient gradient;

      vh_measurement_evaluate_gradient (&measurement, problem->last_time, problem->magnitude,
                                        &gradient);
      self.reference = fabs (gradient.by_n) * problem->magnitude * objective->weight;
    }
  return self;
}

/* Replicates have no order, so each time counts once, with the sign of its mean residual. */
static gboolean
has_too_few_runs (const VhFitProblem *problem, const gsize *rows, gsize n_rows, double significance)
{
  double above = 0, below = 0, runs = 0, previous = 0, sum = 0;
  double count, expected, variance;

  for (gsize i = 0; i < n_rows; i++)
    {
      gboolean has_replicate =
          i + 1 < n_rows && problem->times[rows[i + 1]] == problem->times[rows[i]];

      sum += problem->objective.residuals[rows[i]];
      if (sum == 0 || has_replicate)
        continue;
      above += sum > 0;
      below += sum < 0;
      runs += previous == 0 || (sum > 0) != (previous > 0);
      previous = sum;
      sum = 0;
    }

  /* With one sign only, this is the sign test. */
  count = above + below;
  if (above == 0 || below == 0)
    return pow (0.5, count - 1) < significance;
  /* The normal approximation, with a continuity correction. */
  expected = 1 + 2 * above * below / count;
  variance = (expected - 1) * (expected - 2) / (count - 1);
  return variance > 0
         && gsl_cdf_ugaussian_P ((runs + 0.5 - expected) / sqrt (variance)) < significance;
}

/* Each series of a system is tested by itself, with Bonferroni's correction. */
gboolean
vh_goodness_has_too_few_runs (const VhGoodness *self, const VhFitProblem *problem)
{
  if (self->rss < VH_NEGLIGIBLE_RESIDUAL * VH_NEGLIGIBLE_RESIDUAL * self->n)
    return FALSE;
  if (!vh_fit_problem_is_system (problem))
    return has_too_few_runs (problem, problem->pooled_rows, problem->n_pooled, SIGNIFICANCE);

  g_autofree gsize *rows = g_new0 (gsize, self->n);
  for (gsize i = 0; i < self->n; i++)
    rows[i] = i;
  for (const VhRowBlock *block = problem->blocks; block < problem->blocks + problem->n_blocks;
       block++)
    if (has_too_few_runs (problem, rows + block->first, block->count,
                          SIGNIFICANCE / problem->n_blocks))
      return TRUE;
  return FALSE;
}

/* Von Neumann's ratio is Σ (y[i] − y[i − 1])² / TSS. For independent normal values it has the mean
 * 2 and the variance 4 (n − 2)/(n² − 1). */
gboolean
vh_goodness_has_trend (const VhFitProblem *problem)
{
  const gsize *rows = problem->pooled_rows;
  double n = problem->n_pooled;
  double deviation = 2 * sqrt ((n - 2) / (n * n - 1));
  double successive = 0;

  for (gsize i = 1; i < problem->n_pooled; i++)
    {
      double difference =
          (problem->targets[rows[i]] - problem->targets[rows[i - 1]]) * problem->objective.weight;

      successive += difference * difference;
    }
  return successive / vh_fit_problem_get_tss (problem)
         < MAX (2 - TREND_DEVIATIONS * deviation, MIN_TREND_THRESHOLD);
}

/* The extra-sum-of-squares F test. A constant has one unknown, and the curve at least one more. */
static gboolean
is_no_better_than_constant (const VhGoodness *self, guint n_free)
{
  double extra = MAX (n_free, 2) - 1;
  double freedom = self->n - extra - 1;
  double statistic = (self->tss - self->rss) / extra / (self->rss / freedom);

  if (!(self->rss > CLEARLY_BETTER_FRACTION * self->tss) || freedom <= 0)
    return FALSE;
  return !(statistic > 0 && gsl_cdf_fdist_Q (statistic, extra, freedom) < SIGNIFICANCE);
}

/* A change that is small beside the mean, and not much above the noise. */
static gboolean
is_drift (const VhGoodness *self, double spread, double rounding_error)
{
  double sigma = MAX (sqrt (self->rss / self->n), rounding_error);

  return spread < VH_DRIFT_FRACTION / 2 * self->reference
         && self->range < VH_DRIFT_FRACTION * self->reference && self->range < DRIFT_SIGMAS * sigma;
}

gboolean
vh_goodness_shows_no_growth (const VhGoodness *self, const VhFitProblem *problem,
                             const VhResolution *resolution)
{
  double spread = sqrt (self->tss / self->n);

  if (self->n < 2)
    return FALSE;
  if (resolution->is_flat || spread <= CONSTANT_SPREAD * self->reference)
    return TRUE;
  if (is_drift (self, spread, resolution->rounding_error * problem->objective.weight))
    return TRUE;
  /* If the observations have a trend, it is the model that is wrong. */
  return is_no_better_than_constant (self, problem->n_free) && !vh_goodness_has_trend (problem);
}
