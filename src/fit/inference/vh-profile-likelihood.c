/* Profile-likelihood intervals (Bates and Watts, Nonlinear Regression Analysis and Its
 * Applications, 1988, chapter 6). A quantity's profile is the least RSS with that quantity held at
 * a value. Its 95% interval holds the values at which the profile exceeds the minimum by less than
 * the critical increase (t σ)², for Student's t and the residual standard deviation σ. That is
 * RSS · F(0.95; 1, n − p)/(n − p).
 *
 * This file sets each quantity's range, axis and accuracy. vh-profile-endpoint.c finds the
 * endpoints, and vh-profile-path.c each point of the profile. */
#include "vh-profile-likelihood.h"

#include <math.h>

#include "vh-profile-endpoint.h"

/* The search goes this many times beyond the estimate or its typical magnitude, or as many times
 * closer to a limit that is only approached. If it is still inside the interval, that end is
 * open. */
#define FAR_FACTOR 1e6
/* For an inflection time, it goes this many spans of the observations to either side. */
#define FAR_SPANS 100

/* The solver's tolerance is this fraction of t σ/√n, the root-mean-square change in the residuals
 * at an endpoint, so noisy data are solved more cheaply. */
#define SOLVER_ERROR_FRACTION 1e-6
#define LOOSEST_TOLERANCE 1e-8
#define MAX_SOLVER_STEPS 20000
/* Data that would need a finer tolerance than this are free of noise, and get the Wald interval. */
#define NOISE_FREE_TOLERANCE (VH_FIT_TOLERANCE / 100)
/* The critical increase is at least what this error in each residual would make, so that it stays
 * well above the solver's own. */
#define LEAST_RESIDUAL_CHANGE (1e4 * VH_FIT_TOLERANCE)

/* For all the endpoints of a quick search together. */
#define QUICK_BUDGET (500 * VH_WORK_MILLISECOND)
/* A system has more unknowns, and each of its curves costs more. */
#define QUICK_SYSTEM_FACTOR 4
/* For each endpoint of a thorough search. */
#define THOROUGH_BUDGET (2000 * VH_WORK_MILLISECOND)
/* Added to that for each row: some hundreds of passes over a long series. */
#define BUDGET_PER_ROW ((VhWork) 800)

struct VhProfileLikelihood
{
  VhFitProblem *problem;
  const VhSmoothedData *smoothed;
  const VhUncertainty *uncertainty;
  VhIterate best;
  VhProfileEffort effort;
  GArray *distant_fits; /* see VhProfilePath */
};

VhProfileLikelihood *
vh_profile_likelihood_new (VhFitProblem *problem, const VhSmoothedData *smoothed,
                           const VhUncertainty *uncertainty, const VhIterate *best,
                           VhProfileEffort effort)
{
  VhProfileLikelihood *self;

  g_return_val_if_fail (isfinite (best->rss), NULL);

  self = g_new (VhProfileLikelihood, 1);
  *self = (VhProfileLikelihood){ problem, smoothed, uncertainty, *best, effort };
  self->distant_fits = g_array_new (FALSE, FALSE, sizeof (VhIterate));
  problem->objective.budget->left =
      QUICK_BUDGET * (vh_fit_problem_is_system (problem) ? QUICK_SYSTEM_FACTOR : 1);
  return self;
}

void
vh_profile_likelihood_free (VhProfileLikelihood *self)
{
  g_array_unref (self->distant_fits);
  g_free (self);
}

static double
find_endpoint (VhProfileLikelihood *self, const VhProfileSearch *search, int side)
{
  VhObjective *objective = &self->problem->objective;

  if (self->effort != VH_PROFILE_QUICK)
    objective->budget->left = THOROUGH_BUDGET + BUDGET_PER_ROW * (VhWork) objective->n_rows;
  return vh_profile_find_endpoint (search, &self->best, side);
}

/* Completes the search's path, which so far says only what is held. */
static VhProfileInterval
find_interval (VhProfileLikelihood *self, VhProfileSearch *search)
{
  const VhObjective *objective = &self->problem->objective;
  VhProfilePath *path = &search->path;
  double t_sigma = vh_uncertainty_get_quantile (self->uncertainty)
                   * vh_uncertainty_get_sigma (self->uncertainty) * objective->weight;
  double tolerance = SOLVER_ERROR_FRACTION * t_sigma / sqrt ((double) objective->n_rows);
  double low, high;

  /* Observations without noise leave an interval too short to be curved, or to be searched. */
  if (tolerance < NOISE_FREE_TOLERANCE && search->half_width >= 0)
    return (VhProfileInterval){
      .is_known = TRUE,
      .low = MAX (path->estimate - search->half_width, search->lower.reported),
      .high = MIN (path->estimate + search->half_width, search->upper.reported),
    };
  if (isnan (t_sigma))
    return (VhProfileInterval){ .is_known = FALSE, .low = NAN, .high = NAN };

  vh_fit_problem_set_accuracy (
      self->problem, CLAMP (tolerance, VH_FIT_TOLERANCE, LOOSEST_TOLERANCE), MAX_SOLVER_STEPS);
  path->problem = self->problem;
  path->distant_fits = self->distant_fits;
  path->smoothed = self->smoothed;
  path->least_rss = self->best.rss;
  path->critical_increase =
      MAX (t_sigma * t_sigma, pow (LEAST_RESIDUAL_CHANGE, 2) * (double) objective->n_rows);
  low = find_endpoint (self, search, -1);
  high = isnan (low) ? (double) NAN : find_endpoint (self, search, 1);
  return (VhProfileInterval){ .is_known = !isnan (high), .low = low, .high = high };
}

static gboolean
is_whole_range (VhProfileInterval interval, const VhProfileSearch *search)
{
  return interval.is_known && interval.low == search->lower.reported
         && interval.high == search->upper.reported && isinf (interval.high - interval.low);
}

/* Whether no free unknown's Wald interval reaches 0. */
static gboolean
are_all_significant (const VhProfileLikelihood *self)
{
  double quantile = vh_uncertainty_get_quantile (self->uncertainty);

  for (guint j = 0; j < self->problem->objective.n_unknowns; j++)
    if (!self->problem->unknowns[j].locked
        && !(quantile * sqrt (vh_uncertainty_get_covariance (self->uncertainty, j, j))
             < fabs (self->best.values[j])))
      return FALSE;
  return TRUE;
}

void
vh_profile_likelihood_for_unknown (VhProfileLikelihood *self, guint unknown, VhEstimate *estimate)
{
  const VhUnknown *range = &self->problem->unknowns[unknown];
  double value = estimate->value;
  double far = FAR_FACTOR * MAX (fabs (value), range->typical);
  gboolean is_capacity =
      vh_fit_request_find_role (self->problem->request, VH_ROLE_CAPACITY) == (int) unknown;
  VhProfileSearch search = {
    .path = { .unknown = (int) unknown, .estimate = value },
    .lower = { .farthest = isinf (range->min) ? -far : range->min,
               .reported = range->min_stands_for_zero ? 0 : range->min },
    .upper = { .farthest = isinf (range->max) ? far : range->max,
               .reported = range->max_stands_for_infinity ? (double) INFINITY : range->max },
    .half_width = estimate->high - value,
    .are_all_significant = are_all_significant (self),
  };

  g_return_if_fail (!range->locked);

  if (range->min_excluded)
    {
      search.axis = (VhProfileAxis){ .is_log = TRUE, .origin = range->min, .unit = range->typical };
      search.lower.farthest = range->min + MIN (value - range->min, range->typical) / FAR_FACTOR;
    }
  else if (range->min_stands_for_zero)
    search.axis = (VhProfileAxis){ .is_log = TRUE, .origin = 0, .unit = range->typical };
  else
    search.axis = (VhProfileAxis){ .is_log = FALSE,
                                   .origin = range->is_location ? value : 0,
                                   .unit = range->typical };

  estimate->profile = find_interval (self, &search);
  /* A negative capacity is growth that speeds up. If it may be −∞, then 1/K may pass through 0, and
   * K may be positive too. */
  if (is_capacity && value < 0 && isinf (estimate->profile.low) && isinf (range->max))
    estimate->profile.high = INFINITY;
  estimate->is_undetermined |= is_whole_range (estimate->profile, &search);
}

void
vh_profile_likelihood_for_derived (VhProfileLikelihood *self, VhDerivedKind kind,
                                   VhEstimate *estimate)
{
  double span = self->smoothed->span;
  VhProfileSearch search = { .path = { .unknown = -1, .kind = kind } };
  VhProfileInterval interval;
  VhQuantity quantity;
  double value;

  if (!vh_derived_evaluate (self->problem, kind, self->best.values, span, NAN, &quantity))
    return;
  search.path.sign = kind == VH_DERIVED_DOUBLING_TIME && quantity.value < 0 ? -1 : 1;
  search.path.estimate = value = search.path.sign * quantity.value;
  search.half_width = vh_uncertainty_get_quantile (self->uncertainty)
                      * vh_uncertainty_propagate (self->uncertainty, quantity.gradient);
  if (kind == VH_DERIVED_INFLECTION_TIME)
    {
      search.axis = (VhProfileAxis){ .is_log = FALSE, .origin = value, .unit = span };
      search.lower =
          (VhProfileLimit){ .farthest = value - FAR_SPANS * span, .reported = -INFINITY };
      search.upper = (VhProfileLimit){ .farthest = value + FAR_SPANS * span, .reported = INFINITY };
    }
  else
    {
      search.axis = (VhProfileAxis){ .is_log = TRUE, .origin = 0, .unit = value };
      search.lower = (VhProfileLimit){ .farthest = value / FAR_FACTOR, .reported = 0 };
      search.upper = (VhProfileLimit){ .farthest = value * FAR_FACTOR, .reported = INFINITY };
    }

  /* As an inflection is pushed toward an observation, the curve becomes an ever steeper step. The
   * endpoint has converged long before the closed form overflows, so the solver is not needed. */
  self->problem->closed_form_only =
      kind == VH_DERIVED_INFLECTION_TIME
      && vh_fit_problem_has_closed_form (self->problem, self->best.values);
  interval = find_interval (self, &search);
  self->problem->closed_form_only = FALSE;
  estimate->is_undetermined |= is_whole_range (interval, &search);
  if (kind == VH_DERIVED_DOUBLING_TIME)
    interval =
        (VhProfileInterval){ interval.is_known, G_LN2 / interval.high, G_LN2 / interval.low };
  estimate->profile = interval;
}
