/* Both curves are solved to ever later times, the horizons, and their difference is sampled at the
 * ends and the middle of each step of either. Brent's method locates each change of sign.
 *
 * The search ends when no further crossing is possible: the ranges that the curves may still take
 * are disjoint or have shrunk to one point, or, for two autonomous equations without delay, the
 * lower curve's rate nowhere exceeds the other's where those ranges overlap (the comparison theorem
 * for scalar equations). It also ends with either curve, at VH_MAX_CROSSINGS, and after
 * VH_LONGEST_SPAN. */
#include "vh-crossing-search.h"

#include "curve/vh-sliced-solver.h"
#include "numerics/vh-magnitude.h"
#include "numerics/vh-root-search.h"
#include "vh-limit.h"

/* Bounds the work on each curve. */
#define MAX_STEPS 20000
/* Bounds the work of one call. */
#define KNOTS_PER_SLICE 1000
/* Each horizon is this many times as far off as the last. */
#define SPAN_GROWTH 4
/* Curves are equal, as far as the solver can tell, within this relative distance: 1000 times its
 * tolerance. */
#define EQUAL_TOLERANCE 1e-7
/* They are also equal within this absolute distance, which is near underflow. */
#define EQUAL_DISTANCE 1e-290
/* From a shared start the first lead may be brief, so the step is also sampled at this fraction. */
#define EARLY_SAMPLE (1.0 / 16)
/* A curve has reached its final range when its recent range matches that to this fraction. */
#define FINAL_RANGE_TOLERANCE 1e-3

typedef struct
{
  VhSlicedSolver sliced;
  guint state;
  /* NaN unless the curve is monotone. */
  double monotone_limit;
  /* The range of its limit or its cycle; NaN if that is not known. */
  VhInterval final_range;
} Curve;

struct VhCrossingSearch
{
  Curve curves[2];
  double t0;
  double span;
  double t; /* how far the curves have been compared */
  /* The last time at which one was clearly ahead, and the sign of first − second then. */
  double lead_time;
  int lead;
  /* The sign of the first rate minus the second, if both curves are monotone. */
  VhSignChart rate_difference;
  VhCrossing crossings[VH_MAX_CROSSINGS];
  guint n_crossings;
  gboolean is_over;
};

static void
init_curve (Curve *own, const VhComparedCurve *compared)
{
  const VhDynamics *dynamics = compared->dynamics;
  VhSolverOptions options = {
    .allow_negative = compared->allow_negative,
    .history = compared->history,
    .max_steps = MAX_STEPS,
    .max_work = compared->max_work,
    .tracks_error = TRUE,
  };
  gboolean is_monotone =
      dynamics != NULL && dynamics->time.kind == VH_TIME_AUTONOMOUS && dynamics->longest_delay == 0;

  vh_sliced_solver_init (&own->sliced, compared->rate, compared->t0, compared->start, &options);
  own->state = compared->state;
  own->monotone_limit = is_monotone ? compared->fate.limit : (double) NAN;
  own->final_range = (VhInterval){ fmin (compared->fate.limit, compared->fate.oscillation.min),
                                   fmax (compared->fate.limit, compared->fate.oscillation.max) };
}

static VhExpr *
substitute_values (const VhDynamics *dynamics)
{
  return vh_expr_substitute (dynamics->function.derivatives[0], dynamics->function.parameters,
                             dynamics->function.t0, NAN);
}

static void
chart_rate_difference (VhCrossingSearch *self, const VhDynamics *first, const VhDynamics *second)
{
  g_autoptr (VhExpr) difference =
      vh_expr_new_binary (VH_EXPR_SUBTRACT, substitute_values (first), substitute_values (second));
  g_auto (VhRateFunction) function = { 0 };

  vh_rate_function_init (&function, difference, first->rate);
  vh_sign_chart_init (&self->rate_difference, &function, first->allow_negative);
}

VhCrossingSearch *
vh_crossing_search_new (const VhComparedCurve *first, const VhComparedCurve *second)
{
  g_return_val_if_fail (first->rate != NULL && second->rate != NULL, NULL);

  VhCrossingSearch *self = g_new0 (VhCrossingSearch, 1);

  init_curve (&self->curves[0], first);
  init_curve (&self->curves[1], second);
  if (!isnan (self->curves[0].monotone_limit) && !isnan (self->curves[1].monotone_limit))
    chart_rate_difference (self, first->dynamics, second->dynamics);
  self->t = self->t0 = MAX (first->t0, second->t0);
  self->span = MAX (vh_estimate_time_scale_of_states (first->rate, first->t0, first->start),
                    vh_estimate_time_scale_of_states (second->rate, second->t0, second->start));
  return self;
}

void
vh_crossing_search_free (VhCrossingSearch *self)
{
  vh_sliced_solver_clear (&self->curves[0].sliced);
  vh_sliced_solver_clear (&self->curves[1].sliced);
  g_free (self);
}

static const VhTrajectory *
get_compared_state (const Curve *own)
{
  return vh_trajectory_get_component (own->sliced.curve, own->state);
}

static double
value_at (const VhCrossingSearch *self, guint index, double t)
{
  return vh_trajectory_get_value (get_compared_state (&self->curves[index]), t);
}

static long double
difference_cb (double t, gconstpointer user_data)
{
  return value_at (user_data, 0, t) - value_at (user_data, 1, t);
}

static void
compare_at (VhCrossingSearch *self, double t)
{
  double first = value_at (self, 0, t), second = value_at (self, 1, t);
  int lead = (first > second) - (first < second);

  if (lead == 0 || vh_agree (first, second, EQUAL_TOLERANCE)
      || fabs (first - second) < EQUAL_DISTANCE)
    return;
  if (lead == -self->lead && self->n_crossings < VH_MAX_CROSSINGS)
    {
      double when = vh_find_root (difference_cb, self, self->lead_time, t);
      self->crossings[self->n_crossings++] = (VhCrossing){ when, value_at (self, 0, when) };
    }
  self->lead = lead;
  self->lead_time = t;
}

static double
next_knot_time (const Curve *own, double t)
{
  const VhTrajectory *curve = own->sliced.curve;
  gsize next = vh_trajectory_find_knot (curve, t) + 1;

  return next < vh_trajectory_get_n_knots (curve) ? vh_trajectory_get_knot (curve, next).t
                                                  : HUGE_VAL;
}

/* Compares the curves at each knot of either, and in between. TRUE on reaching the horizon. */
static gboolean
compare_up_to (VhCrossingSearch *self, double horizon)
{
  compare_at (self, self->t);
  for (int i = 0; i < KNOTS_PER_SLICE && self->t < horizon; i++)
    {
      double next = MIN (horizon, MIN (next_knot_time (&self->curves[0], self->t),
                                       next_knot_time (&self->curves[1], self->t)));

      if (self->lead == 0)
        compare_at (self, self->t + (next - self->t) * EARLY_SAMPLE);
      compare_at (self, self->t / 2 + next / 2);
      compare_at (self, next);
      self->t = next;
    }
  return self->t >= horizon;
}

/* The values that a curve may still take; NaN if that is not known. */
static VhInterval
find_future_range (const VhCrossingSearch *self, guint index)
{
  const Curve *own = &self->curves[index];
  VhInterval recent =
      vh_trajectory_get_range (get_compared_state (own), self->t - self->span / 2, self->t);
  double slack =
      FINAL_RANGE_TOLERANCE * MAX (fabs (own->final_range.low), fabs (own->final_range.high));

  if (!isnan (own->monotone_limit))
    return vh_interval_between (value_at (self, index, self->t), own->monotone_limit);
  if (fabs (recent.low - own->final_range.low) < slack
      && fabs (recent.high - own->final_range.high) < slack)
    return (VhInterval){ own->final_range.low - slack, own->final_range.high + slack };
  return (VhInterval){ NAN, NAN };
}

/* The lower curve can overtake only at an N where its rate is the greater. TRUE if there is none
 * between `low` and `high`. */
static gboolean
cannot_be_overtaken (const VhCrossingSearch *self, double low, double high)
{
  const VhSignChart *chart = &self->rate_difference;

  if (chart->n_points == 0 || chart->is_partial || self->lead == 0)
    return FALSE;
  for (guint i = 0; i + 1 < chart->n_points; i++)
    if (chart->points[i].above == -self->lead && chart->points[i].n_high < high
        && chart->points[i + 1].n > low)
      return FALSE;
  return TRUE;
}

static gboolean
is_decided (const VhCrossingSearch *self)
{
  VhInterval first = find_future_range (self, 0), second = find_future_range (self, 1);

  if (self->n_crossings == VH_MAX_CROSSINGS || self->span > VH_LONGEST_SPAN)
    return TRUE;
  if (vh_sliced_solver_has_ended (&self->curves[0].sliced)
      || vh_sliced_solver_has_ended (&self->curves[1].sliced))
    return TRUE;
  if (first.high <= second.low || second.high <= first.low)
    return TRUE;
  if (cannot_be_overtaken (self, MAX (first.low, second.low), MIN (first.high, second.high)))
    return TRUE;
  /* Both have reached the same limit. */
  return !isnan (first.low + second.low)
         && vh_agree (MIN (first.low, second.low), MAX (first.high, second.high), EQUAL_TOLERANCE);
}

gboolean
vh_crossing_search_step (VhCrossingSearch *self)
{
  double horizon = self->t0 + self->span;

  if (self->is_over)
    return TRUE;
  if (!vh_sliced_solver_reach (&self->curves[0].sliced, horizon)
      || !vh_sliced_solver_reach (&self->curves[1].sliced, horizon))
    return FALSE;
  horizon = MIN (horizon, MIN (vh_sliced_solver_get_end (&self->curves[0].sliced).t,
                               vh_sliced_solver_get_end (&self->curves[1].sliced).t));
  if (!compare_up_to (self, horizon))
    return FALSE;

  self->is_over = is_decided (self);
  self->span *= SPAN_GROWTH;
  for (guint i = 0; self->is_over && i < G_N_ELEMENTS (self->curves); i++)
    vh_sliced_solver_clear (&self->curves[i].sliced);
  return self->is_over;
}

const VhCrossing *
vh_crossing_search_get_crossings (const VhCrossingSearch *self, guint *count)
{
  *count = self->n_crossings;
  return self->crossings;
}
