/* Follows one curve in slices of about a millisecond at most. */
#pragma once

#include "vh-solver.h"

typedef struct
{
  VhSolver *solver;
  /* What has been solved; NULL while a time is being worked towards. */
  VhTrajectory *curve;
} VhSlicedSolver;

void vh_sliced_solver_init (VhSlicedSolver *self, const VhRate *rate, double t0,
                            const double *start, const VhSolverOptions *options);
void vh_sliced_solver_clear (VhSlicedSolver *self);

/* One slice. TRUE, with `curve` set, once `t` is covered or the curve has ended. */
gboolean vh_sliced_solver_reach (VhSlicedSolver *self, double t);
VhEnd vh_sliced_solver_get_end (const VhSlicedSolver *self);
gboolean vh_sliced_solver_has_ended (const VhSlicedSolver *self);

/* A length of time in which a curve from (t0, n0) changes appreciably. */
double vh_estimate_time_scale (const VhRate *rate, double t0, double n0);
/* The same for any number of states. */
double vh_estimate_time_scale_of_states (const VhRate *rate, double t0, const double *states);
