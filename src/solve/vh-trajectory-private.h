/* The inside of a trajectory, for the code that builds one. */
#pragma once

#include "vh-solver.h"
#include "vh-step.h"

/* Where a formula has no value at a state beyond this, overflow is taken as the cause: little more
 * than the cube of such a state fits in a double. */
#define VH_LARGE_STATE 1e100

/* The curve on one side of t0. Steps are never cut to fit a time that was asked for, so that the
 * curve does not depend on those times; what lies past the horizon is hidden instead. */
typedef struct
{
  double sign;       /* 1 forward, -1 backward */
  GArray *steps;     /* VhStep, in the order taken; NULL until there is one */
  VhEnd end;         /* of the steps, whatever the horizon */
  double horizon;    /* the farthest time asked for */
  double extinction; /* when this state met zero, or NaN */
} VhPath;

/* The components of a curve are one array. The first counts the references and owns the rate. */
struct VhTrajectory
{
  gatomicrefcount ref_count;
  guint state; /* its place in the array */
  guint n_states;
  VhRate *rate;
  double t0;
  double n0;
  double lower_bound;        /* 0 for a population, else -infinity */
  gboolean has_delay;        /* one that is not zero */
  VhKernel *initial_history; /* NULL for the constant n0, as in every system */
  VhPath paths[2];           /* by VhDirection */
};

/* With no steps yet. */
VhTrajectory *vh_trajectory_new (const VhRate *rate, double t0, const double *start,
                                 const VhSolverOptions *options);
/* Takes over `self` and returns a trajectory like it that nothing else holds. */
VhTrajectory *vh_trajectory_unshare (VhTrajectory *self);

/* These three act on every component. `self` is the first. */
/* Moves the horizon out to `t`, if that is further. */
void vh_trajectory_extend_horizon (VhTrajectory *self, VhDirection direction, double t);
void vh_trajectory_finish (VhTrajectory *self, VhDirection direction, VhEndReason reason, double t);
/* Ends the curve at `t` if it cannot go on without the states that are extinct. */
void vh_trajectory_finish_if_extinct (VhTrajectory *self, VhDirection direction, double t);

double vh_trajectory_get_history (const VhTrajectory *self, double t);
double vh_trajectory_get_history_slope (const VhTrajectory *self, double t);
VhInterval vh_trajectory_bound_history (const VhTrajectory *self, VhInterval t);

static inline guint
vh_path_get_n_steps (const VhPath *self)
{
  return self->steps ? self->steps->len : 0;
}

static inline const VhStep *
vh_path_get_step (const VhPath *self, guint index)
{
  return &g_array_index (self->steps, VhStep, index);
}

/* The last step that starts no further out than `t`, or else the first. There must be one. */
guint vh_path_find_step (const VhPath *self, double t);
/* Whether the steps reach `t`, or have ended short of it. */
gboolean vh_path_is_done (const VhPath *self, double t);
/* `n_end` is the state at the end of the step. */
void vh_path_append (VhPath *self, const VhStep *step, double n_end);
