#include "vh-derived.h"

#include <glib/gi18n.h>
#include <math.h>

#define GRID_POINTS 41
#define BISECTIONS 44
/* For central differences of exact first derivatives. */
#define RELATIVE_STEP 1e-5

typedef struct
{
  const VhFitProblem *problem;
  const VhModel *model;
  const double *values;
  guint n_parameters;
  double span;
  VhRate *rate;
  /* A time at which the rate no longer depends on time, or NAN if there is none. */
  double settled;
} Fitted;

typedef struct
{
  VhEstimate estimate;
  double gradient[VH_FIT_MAX_UNKNOWNS];
} Quantity;

static double
find_settled_time (const VhFitProblem *problem, const double *values)
{
  const VhModel *model = problem->request->model;
  int lag = vh_model_find_role (model, VH_ROLE_LAG);
  int rate = vh_model_find_role (model, VH_ROLE_GROWTH_RATE);

  if (vh_model_is_autonomous (model))
    return problem->t0;
  if (lag >= 0 && rate >= 0 && vh_model_get_id (model) != NULL && values[rate] > 0)
    return problem->t0 + values[lag] + 40 / values[rate];
  return NAN;
}

/* From the per-capita rate as N tends to 0, where it has a limit. */
static gboolean
find_doubling_time (const Fitted *self, Quantity *quantity)
{
  const double tiny = 1e-250, small = 1e-150;
  double nearby = vh_rate_evaluate (self->rate, self->settled, small, NULL) / small;
  double per_capita, time;
  VhGradient gradient;

  vh_rate_evaluate_gradient (self->rate, self->settled, tiny, NULL, &gradient);
  per_capita = gradient.value / tiny;
  if (isnan (self->settled) || !isnormal (per_capita) || !(fabs (nearby / per_capita - 1) < 1e-4))
    return FALSE;

  time = G_LN2 / fabs (per_capita);
  if (per_capita > 0)
    quantity->estimate = (VhEstimate) { "doubling_time", _("Doubling time"), time };
  else
    quantity->estimate = (VhEstimate) { "half_life", _("Half-life"), time };
  for (guint j = 0; j < self->n_parameters; j++)
    quantity->gradient[j] = -time / per_capita * (gradient.by_parameter[j] / tiny);
  return TRUE;
}

static gboolean
is_management (const VhModel *model, guint parameter)
{
  VhRole role = vh_model_get_parameter (model, parameter)->role;

  return role == VH_ROLE_HARVEST || role == VH_ROLE_EFFORT || role == VH_ROLE_INFLOW;
}

/* The N at which the rate is greatest, or NAN if it has no positive peak. */
static double
find_peak (const Fitted *self, const VhRate *rate)
{
  double times[GRID_POINTS], n[GRID_POINTS], rates[GRID_POINTS];
  double low, high;
  guint best = 0;

  for (guint i = 0; i < GRID_POINTS; i++)
    {
      times[i] = self->settled;
      n[i] = ldexp (self->problem->size, (int) i - GRID_POINTS / 2);
    }
  vh_rate_evaluate_many (rate, times, n, GRID_POINTS, rates);
  for (guint i = 1; i < GRID_POINTS; i++)
    if (rates[i] > rates[best])
      best = i;
  if (best == 0 || best == GRID_POINTS - 1 || !(rates[best + 1] < rates[best]))
    return NAN;

  low = n[best - 1];
  high = n[best + 1];
  for (guint i = 0; i < BISECTIONS; i++)
    {
      double middle = (low + high) / 2;

      if (vh_rate_evaluate_derivative (rate, 1, self->settled, middle) > 0)
        low = middle;
      else
        high = middle;
    }
  return low;
}

/* The greatest growth before harvest. At a peak, only the parameters' direct effect counts. */
static gboolean
find_max_yield (const Fitted *self, Quantity *quantity)
{
  g_autoptr (VhRate) rate = NULL;
  double values[VH_FIT_MAX_UNKNOWNS];
  VhGradient gradient;
  double peak;

  if (isnan (self->settled))
    return FALSE;
  for (guint j = 0; j < self->n_parameters; j++)
    values[j] = is_management (self->model, j) ? 0 : self->values[j];
  rate = vh_rate_new (self->model, values, self->problem->t0);
  peak = find_peak (self, rate);
  if (isnan (peak))
    return FALSE;

  vh_rate_evaluate_gradient (rate, self->settled, peak, NULL, &gradient);
  quantity->estimate = (VhEstimate) { "max_yield", _("Maximum sustainable yield"), gradient.value };
  for (guint j = 0; j < self->n_parameters; j++)
    quantity->gradient[j] = is_management (self->model, j) ? 0 : gradient.by_parameter[j];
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

static double
acceleration_along (const Fitted *self, VhFitCurve *curve, double t)
{
  double n;

  vh_fit_curve_sample (curve, &t, 1, &n, NULL);
  return acceleration (self->rate, t, n);
}

/* Where the curve is steepest, if that is not at an end. */
static double
find_steepest_time (const Fitted *self, VhFitCurve *curve)
{
  double times[GRID_POINTS], n[GRID_POINTS];
  double low, high, sign;
  guint best = 0;

  for (guint i = 0; i < GRID_POINTS; i++)
    times[i] = MIN (curve->from + (curve->to - curve->from) * i / (GRID_POINTS - 1), curve->to);
  vh_fit_curve_sample (curve, times, GRID_POINTS, n, NULL);
  for (guint i = 1; i + 1 < GRID_POINTS; i++)
    if (fabs (n[i + 1] - n[i]) > fabs (n[best + 1] - n[best]))
      best = i;

  sign = n[best + 1] > n[best] ? 1 : -1;
  low = times[best > 0 ? best - 1 : 0];
  high = times[MIN (best + 2, GRID_POINTS - 1)];
  if (!(sign * acceleration_along (self, curve, low) > 0)
      || !(sign * acceleration_along (self, curve, high) <= 0))
    return NAN;

  for (guint i = 0; i < BISECTIONS; i++)
    {
      double middle = (low + high) / 2;

      if (sign * acceleration_along (self, curve, middle) > 0)
        low = middle;
      else
        high = middle;
    }
  return low;
}

static double
acceleration_by_parameter (const Fitted *self, guint parameter, double t, double n)
{
  double value = self->values[parameter];
  double step
      = RELATIVE_STEP * (value != 0 ? fabs (value) : self->problem->unknowns[parameter].typical);
  double values[VH_FIT_MAX_UNKNOWNS];
  double difference = 0;

  memcpy (values, self->values, self->n_parameters * sizeof *values);
  for (int side = -1; side <= 1; side += 2)
    {
      g_autoptr (VhRate) rate = NULL;

      values[parameter] = value + side * step;
      rate = vh_rate_new (self->model, values, self->problem->t0);
      difference += side * acceleration (rate, t, n);
    }
  return difference / (2 * step);
}

/* N″ = 0 defines the time, and so its derivatives by the implicit function theorem. */
static gboolean
find_inflection_time (const Fitted *self, Quantity *quantity)
{
  g_auto (VhFitCurve) curve = vh_fit_problem_make_curve (self->problem, self->values);
  double sensitivity[VH_FIT_MAX_UNKNOWNS];
  double t, n, dn, dt, by_n, jerk;

  if (vh_model_get_n_delays (self->model) > 0 || vh_rate_get_n_switches (self->rate) > 0)
    return FALSE;
  curve.from = MIN (curve.from, curve.t0);
  curve.to += self->span;
  t = find_steepest_time (self, &curve);
  if (isnan (t))
    return FALSE;

  vh_fit_curve_sample (&curve, &t, 1, &n, sensitivity);
  dn = RELATIVE_STEP * fabs (n);
  dt = RELATIVE_STEP * self->span;
  by_n = (acceleration (self->rate, t, n + dn) - acceleration (self->rate, t, n - dn)) / (2 * dn);
  jerk = (acceleration (self->rate, t + dt, n) - acceleration (self->rate, t - dt, n)) / (2 * dt)
         + by_n * vh_rate_evaluate (self->rate, t, n, NULL);

  quantity->estimate = (VhEstimate) { "inflection_time", _("Inflection time"), t };
  for (guint j = 0; j <= self->n_parameters; j++)
    {
      double direct = j < self->n_parameters ? acceleration_by_parameter (self, j, t, n) : 0;

      quantity->gradient[j] = -(direct + by_n * sensitivity[j]) / jerk;
    }
  return TRUE;
}

guint
vh_derived_compute (const VhFitProblem *problem, const VhOutline *outline, const double *values,
                    const VhUncertainty *uncertainty, VhEstimate derived[VH_MAX_DERIVED])
{
  static gboolean (*const finders[VH_MAX_DERIVED]) (const Fitted *, Quantity *)
      = { find_doubling_time, find_inflection_time, find_max_yield };
  const VhModel *model = problem->request->model;
  g_autoptr (VhRate) rate = vh_rate_new (model, values, problem->t0);
  Fitted fitted = {
    .problem = problem,
    .model = model,
    .values = values,
    .n_parameters = vh_model_get_n_parameters (model),
    .span = outline->span,
    .rate = rate,
    .settled = find_settled_time (problem, values),
  };
  gboolean has_errors = !isnan (vh_uncertainty_get_scatter (uncertainty));
  guint count = 0;

  for (guint i = 0; i < VH_MAX_DERIVED; i++)
    {
      Quantity quantity = { 0 };
      double se;

      if (!finders[i](&fitted, &quantity) || !isfinite (quantity.estimate.value))
        continue;
      se = vh_uncertainty_propagate (uncertainty, quantity.gradient);
      if (has_errors && !(se < 100 * MAX (fabs (quantity.estimate.value), outline->span)))
        continue;

      quantity.estimate.locked = se == 0 && vh_uncertainty_get_scatter (uncertainty) > 0;
      vh_uncertainty_set_error (uncertainty, &quantity.estimate,
                                quantity.estimate.locked ? (double) NAN : se);
      derived[count++] = quantity.estimate;
    }
  return count;
}
