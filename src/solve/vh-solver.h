/* Solves a model from one starting point, all at once or in resumable slices. The methods are
 * described in docs/internals/solver.md. A solver belongs to one thread at a time. */
#pragma once

#include "vh-trajectory.h"
#include "vh-work.h"

/* The significant digits that a solved curve is good for. */
#define VH_SOLVED_DIGITS 6

/* Far below those digits, since local errors add up and may be magnified. */
#define VH_SOLVER_DEFAULT_TOLERANCE 1e-10
/* A few hundred rounding errors: below it, roundoff takes over the error estimate. */
#define VH_SOLVER_FINEST_TOLERANCE 1e-13
/* Bounds the time and the memory that one curve can take. With n > 2 states it is 2/n of this. */
#define VH_SOLVER_DEFAULT_MAX_STEPS 500000

/* Zero in a field means its default, and NULL in place of the options means all the defaults. */
typedef struct
{
  double tolerance; /* relative, for each step; down to the finest */
  gboolean allow_negative;
  const VhExpr *history; /* from vh_model_parse_history; by default, and in a system, the start */
  guint max_steps;       /* in each direction, rejected steps included */
  VhWork max_work;       /* in each direction; by default only the steps are limited */
  /* Estimate the global error, for vh_trajectory_get_error. For one state this is done only with
   * the time in the equation and no delay, where there can be a moving separatrix, and the curve
   * ends with VH_END_IMPRECISE where the error dominates. For a system it is always done, adds some
   * 80% to the work, and never ends the curve: vh_trajectory_is_inexact tells which values to
   * trust. */
  gboolean tracks_error;
} VhSolverOptions;

typedef struct VhSolver VhSolver;

/* `start` has a value for each state. The name t0 in the equation stands for this `t0`, whatever
 * `rate` was bound to. */
VhSolver *vh_solver_new (const VhRate *rate, double t0, const double *start,
                         const VhSolverOptions *options);
void vh_solver_free (VhSolver *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSolver, vh_solver_free)

/* Works towards the finite time `t`, on whichever side of t0 it lies, for at most `steps` steps
 * (G_MAXUINT for no bound but the work limit; a step takes 0.2 to 5 µs for a usual equation).
 * Returns TRUE once `t` is covered or the curve has ended short of it. The result does not depend
 * on how the work is sliced. */
gboolean vh_solver_advance (VhSolver *self, double t, guint steps);

/* How far the curve as a whole has come, or how it ended. */
VhEnd vh_solver_get_end (const VhSolver *self, VhDirection direction);

/* The work done so far, in both directions. */
VhWork vh_solver_get_work (const VhSolver *self);

/* The curve so far. The solver can go on afterwards, at the price of one copy of the steps if the
 * trajectory is still held. */
VhTrajectory *vh_solver_dup_trajectory (VhSolver *self);

/* All at once: the curve through (t0, start) over [from, to], widened to include t0. */
VhTrajectory *vh_solve_states (const VhRate *rate, double t0, const double *start, double from,
                               double to, const VhSolverOptions *options);
/* The same for one state. */
VhTrajectory *vh_solve (const VhRate *rate, double t0, double n0, double from, double to,
                        const VhSolverOptions *options);
