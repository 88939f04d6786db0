/* The right-hand side of the smooth equation y' = F (t, y) that the steppers see. It is the model's
 * rate with its branches held, or the motion along a threshold, or the per capita rate when y is
 * the logarithm of an extreme state. An array has an element for each state. */
#pragma once

#include <float.h>

#include "vh-delay-history.h"
#include "vh-piecewise-rate.h"

/* Below VH_RHS_TINY and above VH_RHS_HUGE in |N|, y may be ln |N|. That leaves some 28 decades of a
 * double's range for the step in which the state passes them. */
#define VH_RHS_TINY 1e-280
#define VH_RHS_HUGE 1e280
/* Beyond this, a state or a rate may overflow in the sums of a step. */
#define VH_RHS_OVERFLOWING 1e302

/* The minimum step, in units in the last place of t, or of t − t0 if that is larger. Fewer would
 * hardly tell its stages apart. */
#define VH_RHS_MIN_STEP_ULPS 16
/* The minimum step at t = 0, such that 1/h is finite. */
#define VH_RHS_MIN_STEP_AT_ZERO 1e-300
/* That of a system, where a state that leaves 0 as t⁵ must not be hidden by underflow. */
#define VH_RHS_MIN_SYSTEM_STEP_AT_ZERO 1e-60

/* For a function that is compiled anew for a constant number of states, without its loops. */
#define VH_SPECIALISED static inline __attribute__ ((always_inline))

/* Bit i stands for state i. */
typedef guint VhStateSet;

static inline gboolean
vh_state_set_has (VhStateSet self, guint state)
{
  return (self & (1u << state)) != 0;
}

typedef struct
{
  const VhPiecewiseRate *piecewise;
  guint n_states;
  double sign; /* 1 forward, -1 backward */
  double min_step_at_zero;
  VhExprValues values;          /* t0 and the parameters */
  double *parameters;           /* as vh-piecewise-rate.h lists them */
  VhDelayHistory *history;      /* NULL without delays */
  int sliding;                  /* the switch whose threshold holds the curve, or VH_NO_SWITCH */
  int log_signs[VH_MAX_STATES]; /* as in VhStep */
  VhStateSet logarithmic;       /* the states that have one */
  VhStateSet extinct;           /* their rates are 0 */
  VhInterval magnitudes;        /* with a logarithm: |N| is clamped to these to evaluate the rate */
  VhMachine *machine;           /* of the rate, or of the motion along the threshold */
} VhRhs;

/* `history_integral` is as for vh_delay_history_new. */
void vh_rhs_init (VhRhs *self, const VhTrajectory *curve, double sign,
                  const VhTrajectory *history_integral);
void vh_rhs_clear (VhRhs *self);

/* The shortest step that the rounding of time allows at `t`. */
static inline double
vh_rhs_get_min_step (const VhRhs *self, double t)
{
  return VH_RHS_MIN_STEP_ULPS * DBL_EPSILON * MAX (fabs (t), fabs (t - self->values.t0))
         + self->min_step_at_zero;
}

/* Whether the equation is y' = F (y) in one dimension, whose solutions are monotone and never cross
 * an equilibrium. */
static inline gboolean
vh_rhs_is_scalar_autonomous (const VhRhs *self)
{
  return self->n_states == 1 && self->piecewise->is_autonomous && self->sliding == VH_NO_SWITCH;
}

/* To be called after the branches have changed. `sliding` is the switch to slide along from now on,
 * or VH_NO_SWITCH. */
void vh_rhs_rebind (VhRhs *self, int sliding);

/* Holds these states at 0 from now on. Every machine must then be bound anew. */
void vh_rhs_add_extinct (VhRhs *self, VhStateSet states);

/* The state N for a y. If y is a logarithm, |N| is clamped to `magnitudes`. */
static inline double
vh_rhs_get_state (const VhRhs *self, guint state, double y)
{
  double magnitude;

  if (G_LIKELY (!self->log_signs[state]))
    return y;
  magnitude = exp (y);
  return self->log_signs[state] * CLAMP (magnitude, self->magnitudes.low, self->magnitudes.high);
}

/* The same for all. Returns `y` itself if there is no logarithm, and otherwise `buffer`. */
static inline const double *
vh_rhs_get_states (const VhRhs *self, const double *y, double *buffer)
{
  if (G_LIKELY (!self->logarithmic))
    return y;
  for (guint i = 0; i < self->n_states; i++)
    buffer[i] = vh_rhs_get_state (self, i, y[i]);
  return buffer;
}

/* The states at a time in a step. */
static inline void
vh_rhs_read_states (const VhRhs *self, const VhTrialStep *trial, double t, double *states)
{
  for (guint i = 0; i < self->n_states; i++)
    states[i] = vh_rhs_get_state (self, i, vh_step_get_y (&trial[i].step, t));
}

/* Here and below, `trial` is as for vh_delay_history_look_up. The result borrows the arrays. */
static inline VhExprValues
vh_rhs_get_point (const VhRhs *self, double t, const double *states, const VhTrialStep *trial,
                  double delayed[VH_PROGRAM_MAX_DELAYED])
{
  VhExprValues point = self->values;

  point.t = t;
  point.states = states;
  if (self->history)
    {
      vh_delay_history_look_up (self->history, t, states, trial, delayed);
      point.delayed = delayed;
    }
  return point;
}

static inline VhBox
vh_rhs_get_box (const VhRhs *self, VhInterval t, const VhInterval *states, const VhTrialStep *trial,
                VhInterval delayed[VH_PROGRAM_MAX_DELAYED])
{
  if (self->history)
    vh_delay_history_bound (self->history, t, states, trial, delayed);
  return (VhBox){ .t = t, .delayed = self->history ? delayed : NULL, .states = states };
}

/* Each state, give or take `ulps` units in the last place. */
static inline void
vh_rhs_surround (const VhRhs *self, const double *states, double ulps, VhInterval *ranges)
{
  for (guint i = 0; i < self->n_states; i++)
    ranges[i] = vh_interval_around (states[i], ulps);
}

/* dN/dt, and bounds on it. */
void vh_rhs_get_rates (const VhRhs *self, double t, const double *states, const VhTrialStep *trial,
                       double *rates);
void vh_rhs_bound_rates (const VhRhs *self, VhInterval t, const VhInterval *states,
                         VhInterval *rates);
/* Scalar only: the same. */
double vh_rhs_get_rate (const VhRhs *self, double t, double n, const VhTrialStep *trial);
VhInterval vh_rhs_bound_rate (const VhRhs *self, VhInterval t, VhInterval n);
/* Whether some dN/dt is not finite only because a part of the formula leaves the range of a double,
 * as in exp (t)/(1 + exp (t)) at t = 800. */
gboolean vh_rhs_is_out_of_range (const VhRhs *self, double t, const double *states);

/* F = dy/dt. */
void vh_rhs_evaluate (const VhRhs *self, double t, const double *y, const VhTrialStep *trial,
                      double *slopes);

/* The same, and faster in the usual case. `n` is the number of states. */
VH_SPECIALISED void
vh_rhs_evaluate_inline (const VhRhs *self, guint n, double t, const double *y, double *slopes)
{
  double delayed[VH_PROGRAM_MAX_DELAYED];
  double sum = NAN;

  if (G_LIKELY (!(self->logarithmic | self->extinct)))
    {
      if (self->history)
        vh_delay_history_look_up (self->history, t, y, NULL, delayed);
      if (n == 1)
        slopes[0] = vh_machine_run (self->machine, t, y[0], self->history ? delayed : NULL);
      else
        vh_machine_run_all (self->machine, t, y, self->history ? delayed : NULL, slopes);
      sum = slopes[0];
      for (guint i = 1; i < n; i++)
        sum += slopes[i];
    }
  if (G_UNLIKELY (isnan (sum)))
    vh_rhs_evaluate (self, t, y, NULL, slopes);
}

/* F and its derivatives by y (in `by_state`) and by the delayed states. A derivative that is not
 * finite is given as 0, and so are those by the delayed states while sliding or of a logarithm. */
void vh_rhs_linearise (const VhRhs *self, double t, const double *y, const VhTrialStep *trial,
                       VhGradient *gradients);
/* A bound on the rounding error of F; 0 if there is no finite one. */
void vh_rhs_get_roundoff (const VhRhs *self, double t, const double *y, double *roundoff);
