/* The method of steps for constant delays, with tracking of discontinuities (Bellen and Zennaro,
 * Numerical Methods for Delay Differential Equations, 2003). Delayed states are read from the dense
 * output. A jump in the rate at t causes a jump in the next higher derivative at t + τ, for each
 * delay τ, and so on. Steps end at these breakpoints, so that the method keeps its order. */
#include "vh-delay-history.h"

#include <float.h>

/* The most coming breakpoints that are kept. Error control finds those that are left out. */
#define MAX_BREAKPOINTS 4096
/* A delayed state that spans more steps than this gets infinite bounds, to limit the work. */
#define MAX_STEPS_BOUNDED 32

/* Breakpoints are sums of delays, and so carry roundoff. Two that are this many units in the last
 * place apart are the same. */
#define SAME_BREAKPOINT_ULPS 4
/* A time this close to t0 + τ has reached it. */
#define HISTORY_END_ULPS 8
/* Where the side of a breakpoint matters, times are kept this far from it. */
#define MARGIN_ULPS 16

typedef struct
{
  double t;
  guint order; /* how many delays lie between it and the corner that it repeats */
} Breakpoint;

/* A jump beyond the eighth derivative does not harm the method. With more delays the breakpoints
 * multiply faster, so fewer orders are tracked, and error control finds the rest. */
static guint
get_max_order (const VhDelayHistory *self)
{
  static const guint ORDERS[VH_MODEL_MAX_DELAYS + 1] = { 0, 8, 7, 5, 4, 3, 3, 3, 3 };

  return ORDERS[self->n_delays];
}

static void
add_breakpoint (VhDelayHistory *self, Breakpoint added)
{
  double roundoff = SAME_BREAKPOINT_ULPS * DBL_EPSILON * fabs (added.t);
  guint place = self->breakpoints->len;

  if (place == MAX_BREAKPOINTS)
    return;
  for (; place > 0; place--)
    {
      Breakpoint *known = &g_array_index (self->breakpoints, Breakpoint, place - 1);

      if (known->t > added.t + roundoff)
        break;
      if (known->t >= added.t - roundoff)
        {
          known->order = MIN (known->order, added.order);
          return;
        }
    }
  g_array_insert_val (self->breakpoints, place, added);
}

static void
propagate (VhDelayHistory *self, Breakpoint from)
{
  for (guint i = 0; i < self->n_delays && from.order < get_max_order (self); i++)
    if (from.t + self->delays[i] > from.t && isfinite (from.t + self->delays[i]))
      add_breakpoint (self, (Breakpoint){ from.t + self->delays[i], from.order + 1 });
}

/* Makes the steps follow the mesh of the initial history, a delay later. Its corners propagate like
 * any other, and its other knots only once. */
static void
add_initial_breakpoints (VhDelayHistory *self, const VhTrajectory *history_integral)
{
  for (gsize i = vh_trajectory_get_n_knots (history_integral) - 1; i > 0; i--)
    {
      VhKnot knot = vh_trajectory_get_knot (history_integral, i);

      propagate (self, (Breakpoint){ knot.t, knot.is_corner ? 0 : get_max_order (self) - 1 });
    }
}

VhDelayHistory *
vh_delay_history_new (const VhTrajectory *curve, gboolean gives_slopes,
                      const VhTrajectory *history_integral)
{
  g_assert (curve->has_delay);

  VhDelayHistory *self = g_new0 (VhDelayHistory, 1);

  self->curve = curve;
  self->n_delays = vh_model_get_n_delays (vh_rate_get_model (curve->rate));
  self->shortest = INFINITY;
  self->gives_slopes = gives_slopes;
  self->breakpoints = g_array_new (FALSE, FALSE, sizeof (Breakpoint));
  for (guint i = 0; i < self->n_delays; i++)
    {
      self->delays[i] = vh_rate_get_delay (curve->rate, i, NULL);
      self->states[i] = vh_model_get_delayed_state (vh_rate_get_model (curve->rate), i);
      self->longest = MAX (self->longest, self->delays[i]);
      if (self->delays[i] > 0)
        self->shortest = MIN (self->shortest, self->delays[i]);
    }
  if (history_integral)
    add_initial_breakpoints (self, history_integral);
  vh_delay_history_add_corner (self, curve->t0);
  vh_delay_history_advance (self, curve->t0);
  return self;
}

void
vh_delay_history_free (VhDelayHistory *self)
{
  g_array_unref (self->breakpoints);
  g_free (self);
}

/* How far rounding may have put a breakpoint from where it belongs. */
static double
get_margin (const VhDelayHistory *self, double t)
{
  return MARGIN_ULPS * DBL_EPSILON * (fabs (t) + fabs (self->curve->t0) + self->longest);
}

void
vh_delay_history_add_corner (VhDelayHistory *self, double t)
{
  propagate (self, (Breakpoint){ t, 0 });
  self->smooth_span.high = MIN (self->smooth_span.high,
                                vh_delay_history_get_next_breakpoint (self) - get_margin (self, t));
}

double
vh_delay_history_get_next_breakpoint (const VhDelayHistory *self)
{
  return self->breakpoints->len
             ? g_array_index (self->breakpoints, Breakpoint, self->breakpoints->len - 1).t
             : HUGE_VAL;
}

gboolean
vh_delay_history_advance (VhDelayHistory *self, double t)
{
  gboolean is_at_breakpoint = FALSE;

  while (vh_delay_history_get_next_breakpoint (self) <= t)
    {
      Breakpoint reached =
          g_array_index (self->breakpoints, Breakpoint, self->breakpoints->len - 1);

      g_array_set_size (self->breakpoints, self->breakpoints->len - 1);
      propagate (self, reached);
      is_at_breakpoint = TRUE;
    }
  /* The initial history need not meet the starting value, so a step must keep to one side of t0. */
  for (guint i = 0; i < self->n_delays; i++)
    self->in_initial_history[i] =
        t + HISTORY_END_ULPS * DBL_EPSILON * fabs (t) < self->curve->t0 + self->delays[i];
  if (is_at_breakpoint || t == self->curve->t0)
    self->smooth_span.low = t + get_margin (self, t);
  self->smooth_span.high = vh_delay_history_get_next_breakpoint (self) - get_margin (self, t);
  return is_at_breakpoint;
}

/* The delayed time. The history or a slope may jump at a breakpoint, so roundoff must not put it on
 * the wrong side of one. */
static double
get_one_sided_time (const VhDelayHistory *self, guint delay, double t)
{
  return CLAMP (t, self->smooth_span.low, self->smooth_span.high) - self->delays[delay];
}

static double
get_history_time (const VhDelayHistory *self, guint delay, double t)
{
  return fmin (get_one_sided_time (self, delay, t), self->curve->t0);
}

static const VhStep *
get_trial_step (const VhDelayHistory *self, guint delay, const VhTrialStep *trial)
{
  return trial ? &trial[self->states[delay]].step : NULL;
}

/* The step that covers `t`, which is seldom far from the last one read. Beyond the steps taken it
 * is `trial`, if there is one. NULL if there is no step at all. */
static inline const VhStep *
find_step (VhDelayHistory *self, guint delay, double t, const VhStep *trial)
{
  const VhPath *path = &self->curve[self->states[delay]].paths[VH_FORWARD];
  guint count = vh_path_get_n_steps (path);
  const VhStep *step;

  if (count == 0 || (trial && t > trial->t))
    return trial;

  step = vh_path_get_step (path, self->cursors[delay]);
  if (t < step->t || t > step->t_end)
    self->cursors[delay] = vh_path_find_step (path, t);
  return vh_path_get_step (path, self->cursors[delay]);
}

static double
get_slope (VhDelayHistory *self, guint delay, double t, const VhStep *trial)
{
  double then = get_one_sided_time (self, delay, t);
  const VhStep *step;

  if (self->in_initial_history[delay])
    return vh_trajectory_get_history_slope (&self->curve[self->states[delay]],
                                            get_history_time (self, delay, t));
  step = find_step (self, delay, then, trial);
  return step ? vh_step_get_slope (step, then) : 0;
}

static double
get_value (VhDelayHistory *self, guint delay, double t, const VhStep *trial)
{
  const VhTrajectory *curve = &self->curve[self->states[delay]];
  double then = t - self->delays[delay];
  const VhStep *step;
  double value;

  if (self->in_initial_history[delay])
    return vh_trajectory_get_history (curve, get_history_time (self, delay, t));
  step = find_step (self, delay, then, trial);
  value = step ? vh_step_get_value (step, MAX (then, curve->t0)) : curve->n0;
  return step == trial ? value : MAX (value, curve->lower_bound);
}

void
vh_delay_history_look_up (VhDelayHistory *self, double t, const double *states,
                          const VhTrialStep *trial, double delayed[VH_PROGRAM_MAX_DELAYED])
{
  for (guint i = 0; i < self->n_delays; i++)
    delayed[i] = self->delays[i] == 0 ? states[self->states[i]]
                                      : get_value (self, i, t, get_trial_step (self, i, trial));
  for (guint i = self->n_delays; self->gives_slopes && i < VH_MODEL_MAX_DELAYS; i++)
    delayed[i] = 0;
  for (guint i = 0; self->gives_slopes && i < self->n_delays; i++)
    delayed[VH_MODEL_MAX_DELAYS + i] = get_slope (self, i, t, get_trial_step (self, i, trial));
}

static VhInterval
bound_value (VhDelayHistory *self, guint delay, VhInterval t, const VhStep *trial)
{
  const VhTrajectory *curve = &self->curve[self->states[delay]];
  const VhPath *path = &curve->paths[VH_FORWARD];
  VhInterval then = { t.low - self->delays[delay], t.high - self->delays[delay] };
  VhInterval range;

  if (self->in_initial_history[delay])
    return vh_trajectory_bound_history (
        curve, vh_interval_between (get_history_time (self, delay, t.low),
                                    get_history_time (self, delay, t.high)));

  range = vh_interval_around (get_value (self, delay, t.low, trial), 0);
  if (trial && then.high > trial->t)
    range = vh_interval_hull (range, vh_step_bound (trial, MAX (then.low, trial->t), then.high));
  for (guint i = self->cursors[delay]; i < vh_path_get_n_steps (path); i++)
    {
      const VhStep *step = vh_path_get_step (path, i);
      double from = MAX (then.low, step->t);
      double to = MIN (then.high, step->t_end);

      if (from > to)
        break;
      if (i == self->cursors[delay] + MAX_STEPS_BOUNDED)
        return (VhInterval){ -INFINITY, INFINITY };
      range = vh_interval_hull (range, vh_step_bound (step, from, to));
    }
  return range;
}

void
vh_delay_history_bound (VhDelayHistory *self, VhInterval t, const VhInterval *states,
                        const VhTrialStep *trial, VhInterval delayed[VH_PROGRAM_MAX_DELAYED])
{
  for (guint i = 0; i < self->n_delays; i++)
    delayed[i] = self->delays[i] == 0 ? states[self->states[i]]
                                      : bound_value (self, i, t, get_trial_step (self, i, trial));
  for (guint i = self->n_delays; self->gives_slopes && i < VH_MODEL_MAX_DELAYS; i++)
    delayed[i] = (VhInterval){ 0, 0 };
  /* Slopes are sampled at the two ends, not bounded. They matter only while sliding. */
  for (guint i = 0; self->gives_slopes && i < self->n_delays; i++)
    delayed[VH_MODEL_MAX_DELAYS + i] =
        vh_interval_between (get_slope (self, i, t.low, get_trial_step (self, i, trial)),
                             get_slope (self, i, t.high, get_trial_step (self, i, trial)));
}
