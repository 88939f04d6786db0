/* Classifies an expression as autonomous, periodic, autonomous after a last switch, or general.
 * The method is our own, and works on the expression tree:
 *
 * - A subexpression is autonomous from t on if its enclosure over [t, ∞) is not flagged as
 *   time-dependent. Bisection on t finds its last switch.
 * - sin, cos, tan, mod, sqw and x − floor (x) are periodic if their argument is linear in t.
 * - Any other node has the least common multiple of its operands' periods. */
#include "vh-time-dependence.h"

#include <math.h>

#include "numerics/vh-magnitude.h"
#include "numerics/vh-root-search.h"
#include "vh-number.h"

/* Two periods have a common one if it is at most this many times the longer. */
#define MAX_MULTIPLE 64
/* Relative. Periods, or values half a period apart, that agree to this differ only by rounding. */
#define ROUNDING_TOLERANCE 1e-12
/* The test for a halved period samples this many points, with N from e^−6 to e^5. */
#define N_SAMPLES 12
/* The relative change in a quarter period that it needs at one of them, since a nearly constant
 * rate would pass for any period. */
#define MIN_VARIATION 1e-3
/* Stands for any state. */
#define LARGEST_STATE 1e300L
/* An argument is checked for smoothness up to this t and N, whose products do not overflow. */
#define SMOOTH_RANGE 1e100L
/* Bisection ends a few units of rounding from a switch. Rounding to this many digits restores the
 * time as it was typed. */
#define SWITCH_DIGITS 14
/* A switch found nearer to 0 than this is at 0. */
#define ZERO_TIME 1e-300

typedef struct
{
  const VhExpr *expr;
  const VhRate *rate;
} BoundExpr;

/* 1 if the time matters from `t` on, otherwise -1. */
static long double
depends_on_time_cb (double t, gconstpointer user_data)
{
  const BoundExpr *bound = user_data;
  VhRegion region = { vh_rate_get_values (bound->rate),
                      vh_rate_get_start_time (bound->rate),
                      { t, VH_END_OF_TIME },
                      -LARGEST_STATE,
                      LARGEST_STATE };
  VhEnclosure values = vh_enclose (bound->expr, &region);

  return (values.flags & VH_ENCLOSURE_TIME_DEPENDENT) || isnan (values.low) ? 1 : -1;
}

/* The time from which the time no longer matters: −∞ if it never does, NaN if it always will. */
static double
find_last_switch (const VhExpr *expr, const VhRate *rate)
{
  BoundExpr bound = { expr, rate };
  double late = sqrt (VH_END_OF_TIME);

  if (!vh_expr_contains (expr, VH_EXPR_TIME) || depends_on_time_cb (-VH_END_OF_TIME, &bound) < 0)
    return -INFINITY;
  if (depends_on_time_cb (late, &bound) > 0)
    return NAN;

  double since = vh_find_root (depends_on_time_cb, &bound, -VH_END_OF_TIME, late);
  return fabs (since) < ZERO_TIME ? 0 : vh_number_round (since, SWITCH_DIGITS);
}

/* The time in which `argument` advances by `own_period`; NaN unless it is linear in t. */
static double
period_in_time (const VhExpr *argument, double own_period, const VhRate *rate)
{
  g_autoptr (VhExpr) speed = vh_expr_differentiate (argument, VH_EXPR_TIME, 0);
  VhRegion region = { vh_rate_get_values (rate),
                      vh_rate_get_start_time (rate),
                      { (double) -SMOOTH_RANGE, (double) SMOOTH_RANGE },
                      -SMOOTH_RANGE,
                      SMOOTH_RANGE };

  if (!vh_expr_is_constant (speed) || !vh_enclosure_is_smooth (vh_enclose (argument, &region)))
    return NAN;
  return fabs (own_period / vh_rate_evaluate_expr (rate, speed, 0, 0));
}

/* How far the first operand advances before this node repeats; NaN if it does not. */
static double
period_in_argument (const VhExpr *expr, const VhRate *rate)
{
  const VhExpr *last = expr->args[expr->n_args - 1];

  if (expr->kind == VH_EXPR_SUBTRACT && last->kind == VH_EXPR_CALL
      && last->function == VH_FUNCTION_FLOOR && vh_expr_equal (expr->args[0], last->args[0]))
    return 1;
  if (expr->kind != VH_EXPR_CALL)
    return NAN;

  switch (expr->function)
    {
    case VH_FUNCTION_SIN:
    case VH_FUNCTION_COS:
      return 2 * G_PI;
    case VH_FUNCTION_TAN:
      return G_PI;
    case VH_FUNCTION_MOD:
    case VH_FUNCTION_SQW:
      return vh_expr_is_constant (last) && !vh_expr_contains (expr->args[1], VH_EXPR_TIME)
                 ? vh_rate_evaluate_expr (rate, last, 0, 0)
                 : (double) NAN;
    default:
      return NAN;
    }
}

static double
common_period (double a, double b)
{
  double longer = MAX (a, b), shorter = MIN (a, b);

  if (isnan (a) || isnan (b))
    return NAN;
  if (shorter == 0)
    return longer;
  for (int multiple = 1; multiple <= MAX_MULTIPLE; multiple++)
    if (vh_agree (multiple * longer / shorter, rint (multiple * longer / shorter),
                  ROUNDING_TOLERANCE))
      return multiple * longer;
  return NAN;
}

/* 0 for an expression that becomes autonomous, and NaN for one that never repeats.
 * `since` is raised to the last switch before it does. */
static double
find_period (const VhExpr *expr, const VhRate *rate, double *since)
{
  double last_switch = find_last_switch (expr, rate);

  *since = fmax (*since, last_switch);
  if (!isnan (last_switch))
    return 0;
  if (expr->kind == VH_EXPR_TIME)
    return NAN;

  double own_period = period_in_argument (expr, rate);
  double period =
      isnan (own_period) ? own_period : period_in_time (expr->args[0], own_period, rate);
  if (isnormal (period))
    return period;

  period = 0;
  for (guint i = 0; i < expr->n_args; i++)
    period = common_period (period, find_period (expr->args[i], rate, since));
  return period;
}

/* Whether the expression repeats after half the period, as sin² t does. Samples could miss a
 * short pulse, so an equation with switches is not tried. The √2 keeps them off special phases. */
static gboolean
has_half_period (const VhExpr *expr, const VhRate *rate, double period)
{
  gboolean varies = FALSE;

  if (vh_rate_get_n_switches (rate) > 0)
    return FALSE;
  for (int i = 0; i < N_SAMPLES; i++)
    {
      double t = period * (i + 1) / (N_SAMPLES + G_SQRT2), n = exp (i - N_SAMPLES / 2.0);
      double value = vh_rate_evaluate_expr (rate, expr, t, n);

      if (!vh_agree (value, vh_rate_evaluate_expr (rate, expr, t + period / 2, n),
                     ROUNDING_TOLERANCE))
        return FALSE;
      varies |=
          !vh_agree (value, vh_rate_evaluate_expr (rate, expr, t + period / 4, n), MIN_VARIATION);
    }
  return varies;
}

static VhTimeDependence
classify (double period, double since)
{
  if (isnan (period))
    return (VhTimeDependence){ VH_TIME_GENERAL, NAN, NAN };
  if (isfinite (since))
    return period == 0 ? (VhTimeDependence){ VH_TIME_SWITCHED, NAN, since }
                       : (VhTimeDependence){ VH_TIME_GENERAL, period, since };
  return period == 0 ? (VhTimeDependence){ VH_TIME_AUTONOMOUS, NAN, NAN }
                     : (VhTimeDependence){ VH_TIME_PERIODIC, period, NAN };
}

static double
find_least_period (const VhExpr *expr, const VhRate *rate, double *since)
{
  double period = find_period (expr, rate, since);

  return period > 0 && !isfinite (*since) && has_half_period (expr, rate, period) ? period / 2
                                                                                  : period;
}

VhTimeDependence
vh_time_dependence_classify (const VhExpr *expr, const VhRate *rate)
{
  double since = -INFINITY, period = find_least_period (expr, rate, &since);

  return classify (period, since);
}

VhTimeDependence
vh_time_dependence_classify_all (const VhRate *rate)
{
  const VhModel *model = vh_rate_get_model (rate);
  double since = -INFINITY, period = 0;

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    period =
        common_period (period, find_least_period (vh_model_get_rate_expr (model, i), rate, &since));
  return classify (period, since);
}
