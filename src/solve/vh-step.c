/* Ranges and level crossings of a step's polynomial, by branch and bound: an interval is bisected
 * until a Taylor bound on the slope shows that the polynomial is monotone in it, or that it cannot
 * matter. */
#include "vh-step.h"

#include "vh-bracket.h"

/* After this many halvings, a turning point's value is known to rounding error. */
#define MAX_DEPTH 30

void
vh_step_sample (const VhStep *self, const double *times, gsize count, double lower_bound,
                double *values)
{
  VhStep step = *self; /* a copy can stay in registers */

  for (gsize i = 0; i < count; i++)
    {
      double value = vh_step_get_value (&step, times[i]);

      values[i] = MAX (value, lower_bound);
    }
}

double
vh_step_get_y_slope (const VhStep *self, double t)
{
  double theta = (t - self->t) * self->inverse_h;
  double sum = 0;

  for (int k = VH_STEP_DEGREE; k >= 1; k--)
    sum = sum * theta + k * self->c[k];
  return sum * self->inverse_h;
}

double
vh_step_get_slope (const VhStep *self, double t)
{
  return vh_step_get_y_slope (self, t) * (self->log_sign ? vh_step_get_value (self, t) : 1);
}

/* The coefficients of y in powers of θ − `centre`, by repeated synthetic division. */
static inline void
expand_about (const VhStep *self, double centre, double taylor[VH_STEP_DEGREE + 1])
{
  for (int k = 0; k <= VH_STEP_DEGREE; k++)
    taylor[k] = self->c[k];
  for (int i = 0; i < VH_STEP_DEGREE; i++)
    for (int k = VH_STEP_DEGREE - 1; k >= i; k--)
      taylor[k] += centre * taylor[k + 1];
}

void
vh_step_extrapolate (const VhStep *self, VhStep *next)
{
  double taylor[VH_STEP_DEGREE + 1];
  double power = 1;

  expand_about (self, (next->t - self->t) * self->inverse_h, taylor);
  for (int k = 1; k <= VH_STEP_DEGREE; k++)
    {
      power *= self->inverse_h / next->inverse_h;
      next->c[k] = power * taylor[k];
    }
}

/* How far y may stray beyond its values at the two times: 0 if it is monotone between them. */
static double
bound_overshoot (const VhStep *self, double from, double to)
{
  double a = (from - self->t) * self->inverse_h;
  double b = (to - self->t) * self->inverse_h;
  double middle = (a + b) / 2;
  double radius = fabs (b - a) / 2;
  double taylor[VH_STEP_DEGREE + 1];
  double slope_change = 0;

  expand_about (self, middle, taylor);
  /* Within the radius r, dy/dθ differs from taylor[1] by at most Σ k |taylor[k]| r^(k − 1), k ≥
   * 2. */
  for (int k = VH_STEP_DEGREE; k >= 2; k--)
    slope_change = (slope_change + k * fabs (taylor[k])) * radius;
  return fabs (taylor[1]) >= slope_change ? 0 : (slope_change - fabs (taylor[1])) * 2 * radius;
}

static VhInterval
widen_ends (const VhStep *self, double from, double to, double overshoot)
{
  VhInterval y = vh_interval_between (vh_step_get_y (self, from), vh_step_get_y (self, to));

  return vh_interval_between (vh_state_from_y (y.low - overshoot, self->log_sign),
                              vh_state_from_y (y.high + overshoot, self->log_sign));
}

VhInterval
vh_step_bound (const VhStep *self, double from, double to)
{
  return widen_ends (self, from, to, bound_overshoot (self, from, to));
}

static void
extend_range (const VhStep *self, double from, double to, guint depth, VhInterval *range)
{
  VhInterval bound = vh_step_bound (self, from, to);
  double middle = from + (to - from) / 2;

  if (depth == MAX_DEPTH || !(bound.low < range->low || bound.high > range->high))
    return;
  *range = vh_interval_hull (*range, vh_interval_around (vh_step_get_value (self, middle), 0));
  extend_range (self, from, middle, depth + 1, range);
  extend_range (self, middle, to, depth + 1, range);
}

VhInterval
vh_step_get_range (const VhStep *self, double from, double to)
{
  VhInterval range = widen_ends (self, from, to, 0);

  extend_range (self, from, to, 0, &range);
  return range;
}

typedef struct
{
  const VhStep *step;
  double value;
  double sign; /* 1 if the value lies above the start, else -1 */
} Search;

static double
excess_cb (double t, gpointer user_data)
{
  const Search *search = user_data;

  return search->sign * (vh_step_get_value (search->step, t) - search->value);
}

static double
find_value (Search *search, double from, double to, guint depth)
{
  double overshoot = bound_overshoot (search->step, from, to);
  double middle = from + (to - from) / 2;
  double found;

  if (!vh_interval_contains (widen_ends (search->step, from, to, overshoot), search->value))
    return NAN;
  if (overshoot == 0 || depth == MAX_DEPTH)
    {
      VhBracket bracket = { from, to, excess_cb (from, search), excess_cb (to, search) };

      if (bracket.outside_value <= 0)
        return bracket.outside_value == 0 ? to : (double) NAN;
      return vh_bracket_narrow (&bracket, excess_cb, search, 0);
    }

  found = find_value (search, from, middle, depth + 1);
  return isnan (found) ? find_value (search, middle, to, depth + 1) : found;
}

double
vh_step_find_value (const VhStep *self, double value, double from, double to)
{
  double start = vh_step_get_value (self, from);
  Search search = { self, value, value > start ? 1 : -1 };

  return start == value ? from : find_value (&search, from, to, 0);
}
