/* Predictor–corrector continuation along a profile: the other unknowns are extrapolated from the
 * last two points, and then fitted again by Levenberg–Marquardt.
 *
 * An unknown is held by locking it. A derived quantity is held by the quadratic penalty method: its
 * distance from the target is one more residual. At a minimum of that sum, no nearby curve with the
 * same value of the quantity fits better, so the point is on the profile although it falls short of
 * the target. */
#include "vh-profile-path.h"

#include <float.h>
#include <math.h>

#include "optimiser/vh-minimise.h"
#include "search/vh-back-transform.h"
#include "search/vh-initial-guess.h"
#include "search/vh-multistart.h"

#define MAX_ITERATIONS 80
/* The corrector stops when it could reduce the RSS by less than this fraction of the critical
 * increase, which is far below the accuracy asked of an endpoint. */
#define CORRECTOR_TOLERANCE 1e-6
/* The penalty is C · (PENALTY_WEIGHT · (value − target) / d)², for the critical increase C and the
 * distance d from the estimate to the target. Within the interval of a linear model, the value then
 * falls short by under d/100. A greater weight only slows the corrector. */
#define PENALTY_WEIGHT 10
/* What it costs to evaluate a derived quantity. */
#define WORK_PER_QUANTITY (40 * VH_FIT_WORK_PER_STEP)

/* The problem, with one more row for the penalty. */
typedef struct
{
  VhObjective objective;
  const VhProfilePath *path;
  double target;
  double penalty_weight;
  /* At the values that were evaluated last. */
  double rss; /* without the penalty */
  double value;
  gboolean met_edge; /* a curve was tried that lacks the quantity */
} Penalised;

/* A curve that rises from next to nothing has an inflection, only too sharp to be found. */
static gboolean
has_hidden_inflection (const VhProfilePath *self, const double *values)
{
  return self->kind == VH_DERIVED_INFLECTION_TIME
         && !(fabs (values[self->problem->start]) > DBL_EPSILON * self->problem->magnitude);
}

static double
evaluate_penalised (VhObjective *objective, const double *values, double jacobian_limit)
{
  Penalised *self = (Penalised *) objective;
  const VhProfilePath *path = self->path;
  VhObjective *plain = &path->problem->objective;
  double *penalty_row = objective->jacobian + plain->n_rows * plain->n_unknowns;
  VhWork left_before = plain->budget->left;
  VhQuantity quantity;
  double penalty;

  self->rss = plain->evaluate (plain, values, jacobian_limit);
  objective->precision = plain->precision;
  if (!isfinite (self->rss) || (jacobian_limit > 0 && self->rss >= jacobian_limit))
    return self->rss;

  /* An inflection needs the curve again, and is charged the same again. */
  if (path->kind == VH_DERIVED_INFLECTION_TIME)
    plain->budget->left -= left_before - plain->budget->left;
  plain->budget->left -= WORK_PER_QUANTITY;
  if (!vh_derived_evaluate (path->problem, path->kind, values, path->smoothed->span, self->target,
                            &quantity))
    {
      self->met_edge |= !has_hidden_inflection (path, values);
      return INFINITY;
    }

  self->value = path->sign * quantity.value;
  penalty = self->penalty_weight * (self->value - self->target);
  memcpy (objective->residuals, plain->residuals, plain->n_rows * sizeof (double));
  objective->residuals[plain->n_rows] = penalty;
  if (self->rss < jacobian_limit)
    {
      memcpy (objective->jacobian, plain->jacobian,
              plain->n_rows * plain->n_unknowns * sizeof (double));
      for (guint j = 0; j < plain->n_unknowns; j++)
        penalty_row[j] = self->penalty_weight * path->sign * quantity.gradient[j] / plain->weight;
    }
  return self->rss + penalty * penalty;
}

/* Each free unknown carries on as it went from `before` to `from`, by `factor` times as much: in
 * its logarithm if it keeps its sign, as a start does that shrinks while the rate grows. */
static VhIterate
extrapolate (const VhObjective *objective, const VhIterate *before, const VhIterate *from,
             double factor)
{
  VhIterate iterate = *from;

  for (guint j = 0; j < objective->n_unknowns; j++)
    {
      const VhUnknown *unknown = &objective->unknowns[j];
      double ratio = from->values[j] / before->values[j];
      double value = ratio > 0 && isfinite (ratio) && !unknown->is_location
                         ? from->values[j] * pow (ratio, factor)
                         : from->values[j] + factor * (from->values[j] - before->values[j]);

      value = CLAMP (value, unknown->min, unknown->max);
      if (!unknown->locked && vh_unknown_allows (unknown, value))
        iterate.values[j] = value;
    }
  return iterate;
}

/* A point of the curve that a prediction is made to pass through. */
typedef struct
{
  double t;
  double n;
} Anchor;

/* The curve at the observation that is most sensitive to N0. Its time is NAN if there is none. */
static Anchor
find_anchor (VhFitProblem *problem, const VhIterate *iterate)
{
  VhObjective *objective = &problem->objective;
  const double *by_start = objective->jacobian + problem->start;
  guint stride = objective->n_unknowns;
  gsize best = problem->pooled_rows[0];

  if (!vh_initial_guess_can_solve_back (problem)
      || !isfinite (objective->evaluate (objective, iterate->values, VH_WITH_JACOBIAN)))
    return (Anchor){ NAN, NAN };
  for (gsize i = 1; i < problem->n_pooled; i++)
    if (fabs (by_start[problem->pooled_rows[i] * stride]) > fabs (by_start[best * stride]))
      best = problem->pooled_rows[i];
  return (Anchor){ problem->times[best], vh_fit_problem_get_fitted_state (problem, best) };
}

static void
keep_better (VhObjective *objective, VhIterate *best, VhIterate *candidate)
{
  candidate->rss = objective->evaluate (objective, candidate->values, VH_WITHOUT_JACOBIAN);
  if (candidate->rss < best->rss)
    *best = *candidate;
}

/* The best of three predictors: constant, and the secant in the held value or in its logarithm.
 * Each is also tried with the N0 that keeps the curve on its anchor, since a steep curve with a
 * slightly wrong start rises between the wrong observations. */
static VhIterate
predict (const VhProfilePath *self, VhObjective *objective, const VhProfilePoint *before,
         const VhProfilePoint *from, double target)
{
  const double factors[] = {
    0,
    (target - from->value) / (from->value - before->value),
    log (target / from->value) / log (from->value / before->value),
  };
  guint start = self->problem->start;
  Anchor anchor = find_anchor (self->problem, &from->iterate);
  VhIterate held = from->iterate;
  VhIterate best;

  if (self->unknown >= 0)
    held.values[self->unknown] = target;
  best = held;
  best.rss = INFINITY;
  for (gsize i = 0; i < G_N_ELEMENTS (factors); i++)
    {
      VhIterate candidate;

      if (!isfinite (factors[i]))
        continue;
      candidate = extrapolate (objective, &before->iterate, &held, factors[i]);
      keep_better (objective, &best, &candidate);
      if (isnan (anchor.t))
        continue;
      candidate.values[start] =
          vh_initial_guess_solve_back (self->problem, &candidate, anchor.t, anchor.n);
      if (vh_unknown_allows (&objective->unknowns[start], candidate.values[start]))
        keep_better (objective, &best, &candidate);
    }
  return best;
}

static void
correct (const VhProfilePath *self, VhObjective *objective, VhIterate *iterate)
{
  double tolerance =
      CORRECTOR_TOLERANCE * self->critical_increase / (self->least_rss + self->critical_increase);

  vh_minimise (objective, iterate, tolerance, MAX_ITERATIONS);
  vh_minimise_on_active_bounds (objective, iterate, tolerance, MAX_ITERATIONS);
}

static VhProfilePoint
continue_unknown (const VhProfilePath *self, const VhProfilePoint *before,
                  const VhProfilePoint *from, double target)
{
  VhObjective *objective = &self->problem->objective;
  VhProfilePoint point = { target };

  g_assert (!self->problem->unknowns[self->unknown].locked);

  self->problem->unknowns[self->unknown].locked = TRUE;
  point.iterate = predict (self, objective, before, from, target);
  correct (self, objective, &point.iterate);
  self->problem->unknowns[self->unknown].locked = FALSE;
  return point;
}

static VhProfilePoint
continue_derived (const VhProfilePath *self, const VhProfilePoint *before,
                  const VhProfilePoint *from, double target)
{
  double distance = fabs (target - self->estimate);
  Penalised penalised = { .objective = self->problem->objective, .path = self, .target = target };
  VhProfilePoint point;
  double total;

  /* Near 0, a rate or a yield must be met closely for its reciprocal or its digits to be right. */
  if (self->kind != VH_DERIVED_INFLECTION_TIME)
    distance = MIN (distance, fabs (target));
  penalised.penalty_weight = PENALTY_WEIGHT * sqrt (self->critical_increase) / distance;
  penalised.objective.evaluate = evaluate_penalised;
  penalised.objective.n_rows++;
  vh_objective_allocate (&penalised.objective);

  point.iterate = predict (self, &penalised.objective, before, from, target);
  correct (self, &penalised.objective, &point.iterate);
  total = evaluate_penalised (&penalised.objective, point.iterate.values, VH_WITHOUT_JACOBIAN);
  point.value = isfinite (total) ? penalised.value : from->value;
  /* Only the part of the penalty beyond one critical increase counts. */
  point.iterate.rss = MAX (penalised.rss, total - self->critical_increase);
  point.is_at_edge = penalised.met_edge && point.iterate.rss > penalised.rss;
  vh_objective_clear (&penalised.objective);
  return point;
}

VhProfilePoint
vh_profile_path_continue (const VhProfilePath *self, const VhProfilePoint *before,
                          const VhProfilePoint *from, double target)
{
  return self->unknown >= 0 ? continue_unknown (self, before, from, target)
                            : continue_derived (self, before, from, target);
}

/* A rough multistart, as for a fit with the unknown locked at `value`. */
static VhProfilePoint
search_by_multistart (const VhProfilePath *self, double value)
{
  g_autoptr (VhFitRequest) request = vh_fit_request_copy (self->problem->request);
  g_autoptr (VhFitProblem) problem = NULL;
  VhBudget *budget = self->problem->objective.budget;
  VhBudget own = { .cancellable = budget->cancellable };
  VhProfilePoint found = { value };
  double reference[VH_FIT_MAX_UNKNOWNS];
  VhSmoothedData smoothed;

  vh_fit_request_drop_guesses (request);
  request->values[self->unknown] = value;
  vh_fit_settings_set_locked (&request->settings, vh_fit_request_get_id (request, self->unknown),
                              TRUE);
  problem = vh_fit_problem_new (request, &own);
  memcpy (reference, self->problem->reference, sizeof reference);
  reference[self->unknown] = value;
  vh_back_transform_apply (problem, reference, &smoothed);
  found.iterate = vh_multistart_run (problem, &smoothed, VH_MULTISTART_ROUGH);
  budget->left -= vh_multistart_get_budget (problem, VH_MULTISTART_ROUGH) - own.left;
  return isfinite (found.iterate.rss) ? continue_unknown (self, &found, &found, value) : found;
}

/* A derived quantity cannot be locked, so its initial guesses are the distant fits. A result counts
 * only if it gets at least as far out as `value`. */
static VhProfilePoint
search_from_distant_fits (const VhProfilePath *self, double value, double target)
{
  VhProfilePoint best = { .value = value, .iterate = { .rss = INFINITY } };
  double outward = value - self->estimate;

  for (guint i = 0; i < self->distant_fits->len; i++)
    {
      VhProfilePoint guess = { self->estimate, g_array_index (self->distant_fits, VhIterate, i) };
      VhProfilePoint found = continue_derived (self, &guess, &guess, target);

      if ((found.value - value) * outward >= 0 && found.iterate.rss < best.iterate.rss)
        best = found;
    }
  return best;
}

gboolean
vh_profile_path_find_other_minimum (const VhProfilePath *self, VhProfilePoint *point, double target,
                                    double rss_limit)
{
  VhProfilePoint found = self->unknown >= 0 ? search_by_multistart (self, point->value)
                                            : search_from_distant_fits (self, point->value, target);

  if (!(found.iterate.rss < rss_limit))
    return FALSE;
  *point = found;
  return TRUE;
}
