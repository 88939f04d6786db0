/* Handles step-size underflow: the curve is at a pole, at the edge of the domain, about to reach
 * zero or infinity, or merely very fast. */
#pragma once

#include "vh-events.h"

/* Where the curve ends, or with VH_END_REACHED a point just past the singularity from which it goes
 * on. */
typedef struct
{
  VhEndReason reason; /* never VH_END_EXTINCT */
  double t;
  double states[VH_MAX_STATES];
  VhStateSet dying; /* the states that die out there */
} VhResolution;

/* With `is_at_state`, the singularity is known to lie within rounding error of the states. Adds to
 * `n_panels`, a measure of its work. */
VhResolution vh_singularity_resolve (const VhEvents *events, const VhTrajectory *curve, double t,
                                     const double *states, gboolean is_at_state, guint *n_panels);
