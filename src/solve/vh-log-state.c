/* The change of variable y = ln |N| for extreme states, under which y' is the per
 * capita rate f/N. vh-rhs.c evaluates that; this file says when to change, and extrapolates beyond
 * the range of a double. The method is our own. */
#include "vh-log-state.h"

/* The rate of a smaller state would lose digits to underflow. */
#define SMALLEST_STATE 1e-306
/* The search for a state at which the formula is finite goes by this factor. */
#define SEARCH_FACTOR 4
/* It gives up after about 60 decades. */
#define MAX_SEARCH_STEPS 100
/* The largest y, with a margin so that rounding cannot make exp (y) infinite. */
#define MAX_LOGARITHM (log (DBL_MAX) - 1e-12)

/* A state of a system has recovered here: well above VH_LOG_STATE_SMALL, and still harmless. */
#define RECOVERED 1e-40

/* The step of the finite differences in ln |N|: wide, since the second difference is small. */
#define LOG_SPACING 0.5
/* If the per capita rate goes as |N|^p for a huge state, or |N|^−p for a tiny one, the time left is
 * finite for p > 0. A smaller p than this is taken for 0, which is exponential growth or decay. */
#define MIN_POWER 1e-4
/* If it goes as |ln N|^q, the time left is finite for q > 1, where the curvature factor 1 − 1/q is
 * positive. This margin keeps the error of the differences from giving q = 1, as in Gompertz's
 * model, a finite time. */
#define MIN_CURVATURE_FACTOR 0.02

/* Whether N = 0 solves the equation of a state at all times and whatever the other states, while
 * the branches are held. */
static gboolean
is_zero_invariant (const VhRhs *rhs, guint state, double t)
{
  VhInterval delayed[VH_PROGRAM_MAX_DELAYED];
  VhInterval states[VH_MAX_STATES];
  VhInterval rates[VH_MAX_STATES];
  VhBox box = { .t = { -INFINITY, INFINITY }, .delayed = delayed, .states = states };

  for (guint i = 0; i < G_N_ELEMENTS (delayed); i++)
    delayed[i] = box.t;
  for (guint i = 0; i < rhs->n_states; i++)
    states[i] = i == state || vh_state_set_has (rhs->extinct, i) ? (VhInterval){ 0, 0 } : box.t;
  vh_machine_bound (rhs->machine, &box, rates);
  if (vh_interval_is_empty (rates[state]) && rhs->n_states == 1)
    return vh_rhs_get_rate (rhs, t, 0, NULL) == 0;
  return rates[state].low == 0 && rates[state].high == 0;
}

gboolean
vh_log_state_is_needed (const VhRhs *rhs, guint state, double t, double n)
{
  double magnitude = fabs (n);
  double rate;

  if (magnitude == 0 && !rhs->log_signs[state])
    return FALSE;
  if (rhs->n_states > 1)
    return magnitude < VH_LOG_STATE_SMALL && is_zero_invariant (rhs, state, t);
  if (rhs->sliding != VH_NO_SWITCH)
    return FALSE;
  /* A logarithm could not follow a state through zero. */
  if (magnitude < VH_RHS_HUGE)
    return magnitude < VH_RHS_TINY && is_zero_invariant (rhs, 0, t);
  if (magnitude > VH_RHS_OVERFLOWING)
    return TRUE;

  rate = rhs->sign * vh_rhs_get_rate (rhs, t, n, NULL);
  if (!(fabs (rate) < VH_RHS_OVERFLOWING))
    return TRUE;
  /* A huge state that is shrinking needs none. */
  return (rate > 0) == (n > 0);
}

/* From `magnitude`, goes by factors of `ratio` to one factor past where the formula becomes finite.
 */
static double
find_usable_magnitude (const VhRhs *rhs, double t, double magnitude, double ratio)
{
  for (int i = 0; i < MAX_SEARCH_STEPS; i++)
    {
      if (isfinite (vh_rhs_get_rate (rhs, t, rhs->log_signs[0] * magnitude, NULL)))
        break;
      magnitude *= ratio;
    }
  return magnitude * ratio;
}

double
vh_log_state_set (VhRhs *rhs, guint state, double t, double n, gboolean is_logarithmic)
{
  rhs->log_signs[state] = is_logarithmic ? (n > 0 ? 1 : -1) : 0;
  rhs->logarithmic &= ~(1u << state);
  if (!is_logarithmic)
    return n;

  rhs->logarithmic |= 1u << state;
  rhs->magnitudes = (VhInterval){ DBL_MIN, DBL_MAX };
  if (rhs->n_states > 1)
    rhs->magnitudes.low = DBL_TRUE_MIN;
  else if (fabs (n) < 1)
    rhs->magnitudes.low = find_usable_magnitude (rhs, t, SMALLEST_STATE, SEARCH_FACTOR);
  else if (!rhs->history)
    rhs->magnitudes.high = find_usable_magnitude (rhs, t, DBL_MAX, 1.0 / SEARCH_FACTOR);
  return log (fabs (n));
}

double
vh_log_state_find_recovery (const VhRhs *rhs, const VhTrialStep *trial)
{
  double first = NAN;

  for (guint i = 0; i < rhs->n_states; i++)
    if (rhs->log_signs[i])
      {
        VhStep logarithm = trial[i].step;
        double t;

        logarithm.log_sign = 0;
        t = vh_step_find_value (&logarithm, log (RECOVERED), logarithm.t,
                                isnan (first) ? logarithm.t_end : first);
        first = isnan (t) ? first : t;
      }
  return first;
}

static double
get_per_capita_rate (const VhRhs *rhs, double t, double n)
{
  return vh_rhs_get_rate (rhs, t, n, NULL) / n;
}

/* With u = |ln |N||, the per capita rate g and L (u) = ln |g|, the time left is
 *
 *   ∫ du/|g| ≈ 1/(|g| L' (1 + L''/L'²)),
 *
 * which is exact when g is a power of u or of N. Outward is the direction in which u grows. */
double
vh_log_state_get_time_left (const VhRhs *rhs, double t, double n)
{
  double outward = exp (fabs (n) < VH_RHS_TINY ? -LOG_SPACING : LOG_SPACING);
  double g = get_per_capita_rate (rhs, t, n);
  double difference_before = log (g / get_per_capita_rate (rhs, t, n / outward));
  double difference_after = log (get_per_capita_rate (rhs, t, n * outward) / g);
  double slope = (difference_before + difference_after) / (2 * LOG_SPACING);
  double curvature = (difference_after - difference_before) / (LOG_SPACING * LOG_SPACING);
  double curvature_factor = 1 + curvature / (slope * slope);
  gboolean moves_outward = rhs->sign * g * (outward - 1) > 0;

  if (moves_outward && slope > MIN_POWER && curvature_factor > MIN_CURVATURE_FACTOR)
    return 1 / (fabs (g) * slope * curvature_factor);
  return INFINITY;
}

double
vh_log_state_find_overflow (const VhStep *step)
{
  VhStep logarithm = *step;
  double t;

  g_assert (step->log_sign != 0);

  logarithm.log_sign = 0;
  t = vh_step_find_value (&logarithm, MAX_LOGARITHM, step->t, step->t_end);
  return isnan (t) && !(step->c[0] < MAX_LOGARITHM) ? step->t : t;
}
