/* The part of a trajectory between two knots, for reading many values there without a search. */
#pragma once

#include "vh-step.h"

/* A plain value, which borrows from the curve. */
typedef struct
{
  const VhTrajectory *curve;
  VhInterval t;
  const VhStep *step; /* NULL if the curve has to be asked */
  double lower_bound;
} VhPiece;

/* From that knot, which is not the last, to the next. */
VhPiece vh_trajectory_get_piece (const VhTrajectory *self, gsize knot);

/* The same as vh_trajectory_get_value at any time, but for rounding at the later knot. */
static inline double
vh_piece_get_value (const VhPiece *self, double t)
{
  if (self->step == NULL || !(t > self->t.low && t <= self->t.high))
    return vh_trajectory_get_value (self->curve, t);

  double value = vh_step_get_value (self->step, t);
  return value > self->lower_bound ? value : self->lower_bound;
}
