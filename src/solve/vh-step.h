/* The dense output of one step: a polynomial y (θ), where θ = (time − t)/h. y is the state N, or ln
 * |N| when that is extreme. */
#pragma once

#include <math.h>

#include "vh-trajectory.h"

#define VH_STEP_DEGREE 7

typedef struct
{
  double t;
  double t_end; /* t + h, or sooner if an event cut the step short */
  double inverse_h;
  double c[VH_STEP_DEGREE + 1]; /* of 1, θ, θ², … */
  int log_sign;                 /* the sign of N if y is ln |N|, else 0 */
  gboolean is_corner;           /* at t */
  int switch_index;             /* that flips at t, or VH_NO_SWITCH */
  int sliding;                  /* the switch that it slides along, or VH_NO_SWITCH */
  double global_error;          /* estimated, in y */
} VhStep;

/* A step that is being tried. It is passed as an array, with one of these for each state. */
typedef struct
{
  VhStep
      step; /* the caller starts it as a constant or a guess; the stepper fills in the polynomial */
  double slope; /* dy/dt at the start; from the caller */
  double y_end;
  double slope_end;
  double error;         /* estimated, in y; not finite if the step has failed outright */
  double roundoff_gain; /* about how much `error` grows per unit of rounding error in F */
} VhTrialStep;

/* A straight line. */
static inline VhStep
vh_step_line (double t, double y, double t_end, double y_end)
{
  return (VhStep){ .t = t,
                   .t_end = t_end,
                   .inverse_h = 1 / (t_end - t),
                   .c = { y, y_end - y },
                   .switch_index = VH_NO_SWITCH,
                   .sliding = VH_NO_SWITCH };
}

static inline double
vh_step_get_y (const VhStep *self, double t)
{
  const double *c = self->c;
  double theta = (t - self->t) * self->inverse_h;
  double theta2 = theta * theta;

  /* Horner's rule in θ² on pairs of terms, which can be computed in parallel. c[0] is added last,
   * so that small changes are not lost. */
  return c[0]
         + theta
               * ((c[1] + theta * c[2])
                  + theta2
                        * ((c[3] + theta * c[4])
                           + theta2 * ((c[5] + theta * c[6]) + theta2 * c[7])));
}

static inline double
vh_state_from_y (double y, int log_sign)
{
  return log_sign ? log_sign * exp (y) : y;
}

static inline double
vh_step_get_value (const VhStep *self, double t)
{
  return vh_state_from_y (vh_step_get_y (self, t), self->log_sign);
}

/* values[i] = the state at times[i], but not less than `lower_bound`. */
void vh_step_sample (const VhStep *self, const double *times, gsize count, double lower_bound,
                     double *values);

/* Gives `next` the polynomial of this step, continued, but for its value at the start. */
void vh_step_extrapolate (const VhStep *self, VhStep *next);

double vh_step_get_y_slope (const VhStep *self, double t);
double vh_step_get_slope (const VhStep *self, double t);

/* Quick bounds on the state between two times, exact where it is clearly monotone. */
VhInterval vh_step_bound (const VhStep *self, double from, double to);
/* The least and greatest state between two times. */
VhInterval vh_step_get_range (const VhStep *self, double from, double to);
/* The first time from `from` towards `to` at which the state is `value`, or NaN. */
double vh_step_find_value (const VhStep *self, double value, double from, double to);
