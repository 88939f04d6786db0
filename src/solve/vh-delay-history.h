/* The delay history: the delayed states of a curve being solved, and its breakpoints. Before t0
 * the states come from the initial history, and after it from the steps taken. */
#pragma once

#include "vh-program.h"
#include "vh-trajectory-private.h"

typedef struct
{
  const VhTrajectory *curve;
  guint n_delays;
  double delays[VH_MODEL_MAX_DELAYS];
  guint states[VH_MODEL_MAX_DELAYS]; /* that each looks back at */
  double shortest;                   /* of those above zero */
  double longest;
  gboolean in_initial_history[VH_MODEL_MAX_DELAYS]; /* for the whole of the present step */
  guint cursors[VH_MODEL_MAX_DELAYS];               /* the step last read */
  VhInterval smooth_span; /* the times just inside the last breakpoint and the next */
  gboolean gives_slopes;  /* of the delayed states, as well as their values */
  GArray *breakpoints;    /* the coming ones, latest first */
} VhDelayHistory;

/* `history_integral` is the integral of the initial history over the longest delay, or NULL if that
 * is constant. Its mesh shows where the history changes quickly. */
VhDelayHistory *vh_delay_history_new (const VhTrajectory *curve, gboolean gives_slopes,
                                      const VhTrajectory *history_integral);
void vh_delay_history_free (VhDelayHistory *self);

/* Writes delayed state i to delayed[i], at a time `t` with the present `states`. With
 * `gives_slopes`, its slope goes to delayed[VH_MODEL_MAX_DELAYS + i]. `trial` is the step being
 * tried, or NULL if no delay reaches into it. */
void vh_delay_history_look_up (VhDelayHistory *self, double t, const double *states,
                               const VhTrialStep *trial, double delayed[VH_PROGRAM_MAX_DELAYED]);
/* Likewise, their ranges over a range of times. */
void vh_delay_history_bound (VhDelayHistory *self, VhInterval t, const VhInterval *states,
                             const VhTrialStep *trial, VhInterval delayed[VH_PROGRAM_MAX_DELAYED]);

/* The rate jumps at `t`, so a higher derivative will jump after each delay, and so on. */
void vh_delay_history_add_corner (VhDelayHistory *self, double t);
/* The next such time, a breakpoint, at which a step must end; infinity if there is none. */
double vh_delay_history_get_next_breakpoint (const VhDelayHistory *self);
/* Moves on to `t`. Returns whether a breakpoint was reached. */
gboolean vh_delay_history_advance (VhDelayHistory *self, double t);
