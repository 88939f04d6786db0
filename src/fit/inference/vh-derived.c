/* For dN/dt = f (t, N), each quantity with its gradient by the unknowns θ:
 *
 *  - The intrinsic rate is the limit of f/N as N → 0, and its gradient that of f_θ/N.
 *  - The maximum sustainable yield is the peak of f without harvest. Since f_N = 0 there, its
 *    gradient is f_θ (the envelope theorem).
 *  - The inflection time is a root of N″ = f_t + f_N f, and its gradient is −(∂N″/∂θ) / N‴ (the
 *    implicit function theorem).
 *
 * The analysis layer finds the limit and the peak, as it does for the findings. An inflection is
 * bracketed on a grid, and then found by Brent's method. */
#include "vh-derived.h"

#include <float.h>
#include <math.h>

#include "numerics/vh-root-search.h"
#include "rate/vh-peak.h"

/* Enough to bracket the one inflection of a growth curve. */
#define GRID_POINTS 41
/* For central differences of exact first derivatives: about the cube root of DBL_EPSILON, which
 * balances truncation against rounding. */
#define RELATIVE_STEP 1e-5
/* A lag fades as exp (−r t), which is below DBL_EPSILON after this many times 1/r. */
#define LAG_E_FOLDINGS 40

/* The gradient of the limit N → 0 is taken at this population, which is safe from underflow. */
#define TINY_N 1e-250
/* It is taken at this fraction of the largest observation if that is smaller still. */
#define TINY_FRACTION 1e-40
/* A delayed term adds nothing to the intrinsic rate if it is below this fraction of it. */
#define NEGLIGIBLE_DELAYED 1e-9

typedef struct
{
  const VhFitProblem *problem;
  const VhModel *model;
  const double *values; /* by unknown */
  double span;          /* the time that the observations cover */
  double near;          /* a time near which to seek an inflection too, or NAN */
  VhRate *rate;
  /* A time from which the rate no longer depends on time, or NAN if there is none. */
  double autonomous_time;
} Fitted;

/* The time or the population between `low` and `high` at which `function` passes from positive to
 * negative, or NAN if it does not. */
static double
find_downward_crossing (VhWideFunc function, gconstpointer user_data, double low, double high)
{
  if (!(function (low, user_data) > 0 && function (high, user_data) < 0))
    return NAN;
  return vh_find_root (function, user_data, low, high);
}

static double
find_autonomous_time (const VhFitProblem *problem, const double *values)
{
  const VhModel *model = problem->request->model;
  int lag, rate;

  if (vh_model_is_autonomous (model))
    return problem->t0;
  /* Only a built-in model is known to depend on time through its lag alone. */
  lag = vh_fit_request_find_role (problem->request, VH_ROLE_LAG);
  rate = vh_fit_request_find_role (problem->request, VH_ROLE_GROWTH_RATE);
  if (lag >= 0 && rate >= 0 && vh_model_get_id (model) != NULL && values[rate] > 0)
    return problem->t0 + values[lag] + LAG_E_FOLDINGS / values[rate];
  return NAN;
}

/* The rate as a function of N alone, once it no longer depends on time. */
static void
init_function (const Fitted *self, const VhRate *rate, VhRateFunction *function)
{
  VhRateFunction *kept = self->problem->rate_function;

  if (kept->derivatives[0] == NULL)
    vh_rate_function_init (kept, vh_model_get_expr (self->model), rate);
  vh_rate_function_init_like (function, kept, rate);
  function->t = (VhInterval){ self->autonomous_time, self->autonomous_time };
}

static gboolean
find_intrinsic_rate (const Fitted *self, VhQuantity *quantity)
{
  const VhUnknownMap *map = &self->problem->request->unknowns;
  double t = self->autonomous_time;
  double tiny = MIN (TINY_N, TINY_FRACTION * self->problem->magnitude);
  g_auto (VhRateFunction) function = { 0 };
  double per_capita;
  VhGradient gradient;

  if (isnan (t))
    return FALSE;
  init_function (self, self->rate, &function);
  /* The limit of f/N from above (side 1), if f is 0 at N = 0. */
  per_capita = vh_rate_function_vanishes (&function, 0, 1)
                   ? vh_rate_function_get_limit_at_zero (&function, 1)
                   : (double) NAN;
  if (!isnormal (per_capita))
    return FALSE;

  vh_rate_evaluate_gradient (self->rate, t, tiny, NULL, &gradient);
  /* With births that come after a delay, the population does not grow at this rate. */
  for (guint d = 0; d < vh_model_get_n_delays (self->model); d++)
    if (fabs (gradient.by_delayed[d]) > NEGLIGIBLE_DELAYED * fabs (per_capita))
      return FALSE;

  quantity->value = per_capita;
  vh_unknown_map_scatter (map, gradient.by_parameter, NULL, quantity->gradient);
  for (guint j = 0; j < map->count; j++)
    quantity->gradient[j] /= tiny;
  return TRUE;
}

/* Sets the entries for harvest, effort and inflow to 0. */
static void
zero_management (const VhFitRequest *request, double *by_unknown)
{
  for (guint j = 0; j < vh_fit_request_get_n_unknowns (request); j++)
    {
      const VhParameter *parameter = vh_fit_request_get_parameter (request, j);

      if (parameter != NULL
          && (parameter->role == VH_ROLE_HARVEST || parameter->role == VH_ROLE_EFFORT
              || parameter->role == VH_ROLE_INFLOW))
        by_unknown[j] = 0;
    }
}

static gboolean
find_max_yield (const Fitted *self, VhQuantity *quantity)
{
  const VhFitRequest *request = self->problem->request;
  g_autoptr (VhRate) rate = NULL;
  g_auto (VhRateFunction) function = { 0 };
  double values[VH_FIT_MAX_UNKNOWNS];
  VhGradient gradient;
  double peak;

  if (isnan (self->autonomous_time))
    return FALSE;
  memcpy (values, self->values, request->unknowns.count * sizeof *values);
  zero_management (request, values);
  rate = vh_fit_problem_new_rate (self->problem, values);
  init_function (self, rate, &function);
  peak = vh_rate_function_find_peak (&function);
  if (isnan (peak))
    return FALSE;

  vh_rate_evaluate_gradient (rate, self->autonomous_time, peak, NULL, &gradient);
  quantity->value = gradient.value;
  vh_unknown_map_scatter (&request->unknowns, gradient.by_parameter, NULL, quantity->gradient);
  zero_management (request, quantity->gradient);
  return gradient.value > 0;
}

/* N″ on a curve through (t, n). */
static double
acceleration (const VhRate *rate, double t, double n)
{
  VhGradient gradient;

  vh_rate_evaluate_gradient (rate, t, n, NULL, &gradient);
  return gradient.by_t + gradient.by_n * gradient.value;
}

typedef struct
{
  const VhRate *rate;
  VhFitCurve *curve;
  double sign; /* of the curve's slope */
} InflectionSearch;

/* Positive while the curve steepens. On a plateau N″ rounds to 0, which counts as negative. */
static long double
steepening_cb (double t, gconstpointer user_data)
{
  const InflectionSearch *search = user_data;
  double n, steepening;

  vh_fit_curve_sample (search->curve, &t, 1, &n, NULL);
  steepening = search->sign * acceleration (search->rate, t, n);
  return steepening == 0 ? -DBL_MIN : steepening;
}

/* Where the curve is steepest, or NAN if that is at an end. */
static double
find_steepest_time (const Fitted *self, VhFitCurve *curve)
{
  double times[GRID_POINTS], n[GRID_POINTS];
  InflectionSearch search = { self->rate, curve };
  guint best = 0;

  for (guint i = 0; i < GRID_POINTS; i++)
    times[i] = MIN (curve->from + (curve->to - curve->from) * i / (GRID_POINTS - 1), curve->to);
  vh_fit_curve_sample (curve, times, GRID_POINTS, n, NULL);
  for (guint i = 1; i + 1 < GRID_POINTS; i++)
    if (isnan (n[best]) || fabs (n[i + 1] - n[i]) > fabs (n[best + 1] - n[best]))
      best = i;

  search.sign = n[best + 1] > n[best] ? 1 : -1;
  return find_downward_crossing (steepening_cb, &search, times[best > 0 ? best - 1 : 0],
                                 times[MIN (best + 2, GRID_POINTS - 1)]);
}

/* The partial derivative of N″ with t and N fixed, which only a parameter has. */
static double
acceleration_by_unknown (const Fitted *self, guint unknown, double t, double n)
{
  const VhFitProblem *problem = self->problem;
  double value = self->values[unknown];
  double step = RELATIVE_STEP * (value != 0 ? fabs (value) : problem->unknowns[unknown].typical);
  double values[VH_FIT_MAX_UNKNOWNS];
  double difference = 0;

  if (!vh_fit_problem_is_parameter (problem, unknown))
    return 0;
  memcpy (values, self->values, problem->objective.n_unknowns * sizeof *values);
  for (int side = -1; side <= 1; side += 2)
    {
      g_autoptr (VhRate) rate = NULL;

      values[unknown] = value + side * step;
      rate = vh_fit_problem_new_rate (problem, values);
      difference += side * acceleration (rate, t, n);
    }
  return difference / (2 * step);
}

static gboolean
find_inflection_time (const Fitted *self, VhQuantity *quantity)
{
  g_auto (VhFitCurve) curve = vh_fit_problem_make_curve (self->problem, self->values);
  double sensitivity[VH_FIT_MAX_UNKNOWNS];
  double t, n, dn, dt, by_n, jerk;

  if (vh_model_get_n_delays (self->model) > 0 || vh_rate_get_n_switches (self->rate) > 0)
    return FALSE;
  curve.from = MIN (curve.from, curve.t0);
  curve.to = fmax (curve.to, self->near) + self->span;
  t = find_steepest_time (self, &curve);
  /* It may lie before the start, unless the equation counts its time from there. */
  if (isnan (t) && self->near - self->span < curve.from && !vh_model_uses_start_time (self->model))
    {
      vh_fit_curve_clear (&curve);
      curve.from = self->near - self->span;
      t = find_steepest_time (self, &curve);
    }
  if (isnan (t))
    return FALSE;

  vh_fit_curve_sample (&curve, &t, 1, &n, sensitivity);
  dn = RELATIVE_STEP * fabs (n);
  dt = RELATIVE_STEP * self->span;
  by_n = (acceleration (self->rate, t, n + dn) - acceleration (self->rate, t, n - dn)) / (2 * dn);
  jerk = (acceleration (self->rate, t + dt, n) - acceleration (self->rate, t - dt, n)) / (2 * dt)
         + by_n * vh_rate_evaluate (self->rate, t, n, NULL);

  quantity->value = t;
  for (guint j = 0; j < self->problem->objective.n_unknowns; j++)
    quantity->gradient[j] =
        -(acceleration_by_unknown (self, j, t, n) + by_n * sensitivity[j]) / jerk;
  return TRUE;
}

gboolean
vh_derived_evaluate (const VhFitProblem *problem, VhDerivedKind kind, const double *values,
                     double span, double near, VhQuantity *quantity)
{
  static gboolean (*const finders[VH_MAX_DERIVED]) (const Fitted *, VhQuantity *) = {
    [VH_DERIVED_DOUBLING_TIME] = find_intrinsic_rate,
    [VH_DERIVED_INFLECTION_TIME] = find_inflection_time,
    [VH_DERIVED_MAX_YIELD] = find_max_yield,
  };
  g_autoptr (VhRate) rate = vh_fit_problem_new_rate (problem, values);
  Fitted fitted = {
    .problem = problem,
    .model = problem->request->model,
    .values = values,
    .span = span,
    .near = near,
    .rate = rate,
    .autonomous_time = find_autonomous_time (problem, values),
  };

  g_return_val_if_fail (kind < VH_MAX_DERIVED && span > 0, FALSE);

  *quantity = (VhQuantity){ 0 };
  return finders[kind](&fitted, quantity) && isfinite (quantity->value);
}
