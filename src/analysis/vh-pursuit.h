/* Follows one curve in slices of about a millisecond at most. */
#pragma once

#include "vh-solver.h"

typedef struct
{
  VhSolver *solver;
  /* What has been solved; NULL while a time is being pursued. */
  VhTrajectory *curve;
} VhPursuit;

void vh_pursuit_init (VhPursuit *self, const VhRate *rate, double t0, double n0,
                      const VhSolverOptions *options);
void vh_pursuit_clear (VhPursuit *self);

/* One slice. TRUE, with `curve` set, once `t` is covered or the curve has ended. */
gboolean vh_pursuit_reach (VhPursuit *self, double t);
VhEnd vh_pursuit_get_end (const VhPursuit *self);
gboolean vh_pursuit_has_ended (const VhPursuit *self);

/* A length of time in which a curve from (t0, n0) changes appreciably. */
double vh_estimate_time_scale (const VhRate *rate, double t0, double n0);
