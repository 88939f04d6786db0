/* The inside of an integrator. vh-integrator.c has the main loop, and vh-integrator-state.c what
 * changes the point that it has reached. */
#pragma once

#include "vh-control.h"
#include "vh-events.h"
#include "vh-global-error.h"
#include "vh-integrator.h"

struct VhIntegrator
{
  VhRhs rhs;
  VhEvents events;
  VhControl control;
  VhGlobalError global_error; /* scalar only */
  gboolean tracks_error;
  VhTrajectory *curve;
  VhDirection direction;

  double t;
  double y[VH_MAX_STATES]; /* each state or its logarithm */
  double slopes[VH_MAX_STATES];
  gboolean is_at_equilibrium;
  gboolean is_corner; /* at t */
  int switch_index;   /* that made the corner, or VH_NO_SWITCH */
  guint events_without_progress;
  guint n_panels; /* in the present attempt */
  VhWork explicit_cost;
  double blow_up_time; /* scalar only: when an extreme state reaches infinity or zero, if ever */
};

static inline gboolean
vh_integrator_has_ended (const VhIntegrator *self)
{
  return self->curve->paths[self->direction].end.reason != VH_END_REACHED;
}

/* Ends the curve at the point reached. */
void vh_integrator_finish (VhIntegrator *self, VhEndReason reason);
/* Whether the equation is autonomous, and every rate is zero within `ulps` of the states. */
gboolean vh_integrator_is_near_equilibrium (const VhIntegrator *self, double ulps);
/* After a change in the equation or in the meaning of y. */
void vh_integrator_restart (VhIntegrator *self);
/* Changes between a state and its logarithm. This may end the curve. */
void vh_integrator_choose_variables (VhIntegrator *self);

/* Adds the step to the curve, unless it is empty, and moves to its end. */
void vh_integrator_append (VhIntegrator *self, VhTrialStep *trial);
/* These states die out at `t`. The curve ends, or goes on without them. */
void vh_integrator_add_extinct (VhIntegrator *self, VhStateSet dying, double t);
/* Steps over a singularity in a straight line, or ends the curve at it. `is_at_state` is as for
 * vh_singularity_resolve. */
void vh_integrator_step_over_singularity (VhIntegrator *self, gboolean is_at_state);

/* Starts a stiff system's step from the last one, which saves some of Newton's iterations. */
void vh_integrator_guess (const VhIntegrator *self, VhTrialStep *trial);

/* Moves the end of a step onto the threshold that it has met or slides along. */
void vh_integrator_project (VhIntegrator *self, const VhTrialStep *trial, const VhEvent *event);

/* Carries out an event that flips a switch, or else a breakpoint. */
void vh_integrator_turn_corner (VhIntegrator *self, const VhEvent *event, gboolean flips);
