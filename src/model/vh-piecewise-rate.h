/* A model as the solver needs it: a rate that is smooth while the branches of its switches are
 * held, and the event functions to check during a step. The parameters of everything here are the
 * model's, then the branches, then for each state of a system 1 if it is extinct. Immutable and
 * safe to share among threads. */
#pragma once

#include "vh-branches.h"
#include "vh-kernel.h"
#include "vh-model.h"
#include "vh-near-singularities.h"

/* Switching functions, then those of near-singularities, as the outputs of one program. */
typedef struct
{
  VhProgram *program;         /* NULL if there are none */
  GArray *switches;           /* guint: indices among the branches */
  GArray *near_singularities; /* VhNearSingularityKind */
} VhEventFunctions;

/* For a switching function g that uses the present state. In both kernels, the slope of delayed
 * state i is passed as the delayed state VH_MODEL_MAX_DELAYS + i. */
typedef struct
{
  VhKernel *lie_derivative; /* dg/dt along a curve */
  VhKernel *sliding_rate;   /* the rates that keep g constant, with the branch above g set */
} VhThreshold;

typedef struct
{
  VhBranches *branches;
  guint n_states;
  guint n_delays;
  guint first_extinct;          /* the parameter that says whether the first state is extinct */
  VhKernel *rate;               /* an expression for each state */
  gboolean is_autonomous;       /* between switches, the rate depends on the present state alone */
  gboolean uses_slopes;         /* some threshold moves with a delayed state */
  GPtrArray *functions;         /* a VhKernel for each switch */
  VhThreshold *thresholds;      /* for each switch; empty unless it uses the present state */
  VhEventFunctions time_events; /* what depends on the time alone */
  VhEventFunctions state_events;
} VhPiecewiseRate;

/* With `undelayed`, the rate for when every delay is zero. */
VhPiecewiseRate *vh_piecewise_rate_new (const VhEquation *equation, gboolean undelayed);
void vh_piecewise_rate_free (VhPiecewiseRate *self);

/* Whether a switch depends on the time alone, while the earlier ones are held. */
gboolean vh_piecewise_rate_is_time_switch (const VhPiecewiseRate *self, guint index);

const VhPiecewiseRate *vh_model_get_piecewise_rate (const VhModel *self, gboolean undelayed);
