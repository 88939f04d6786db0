/* The events of a piecewise smooth equation. vh-events-detect.c finds them, and vh-events.c carries
 * them out: it flips switches, and starts and ends sliding along a threshold. */
#pragma once

#include "vh-event-locator.h"

typedef enum
{
  VH_EVENT_NONE,
  VH_EVENT_SWITCH, /* a switching function passes a level */
  VH_EVENT_SLIDING_END,
  VH_EVENT_NEAR_SINGULARITY, /* the step must stop short of a pulse, pole or edge */
  VH_EVENT_SINGULARITY, /* a pole or an edge whose function is zero already, but for rounding */
} VhEventKind;

typedef struct
{
  VhEventKind kind;
  double t;
  int switch_index;
  gboolean is_upward; /* to the next branch up */
} VhEvent;

typedef struct
{
  VhRhs *rhs;
  const VhRate *rate;
  VhEventLocator *time_locator; /* each is NULL when it has no functions */
  VhEventLocator *state_locator;
  VhEventLocator *side_locators[2]; /* while sliding: dg/dt below and above the threshold */
  double level;                     /* of that threshold */
} VhEvents;

void vh_events_init (VhEvents *self, VhRhs *rhs, const VhRate *rate);
void vh_events_clear (VhEvents *self);

/* Chooses every branch afresh for a curve that starts at this point. */
void vh_events_start (VhEvents *self, double t, const double *states);
/* Corrects the branches after something that the switches use may have jumped. */
void vh_events_update_branches (VhEvents *self, double t, const double *states);
/* Whether some switch that uses the present state would be on another branch at this point. */
gboolean vh_events_would_flip (const VhEvents *self, double t, const double *states);

/* dN/dt with each switch on the branch that holds at this point, not on the one that is held. */
void vh_events_get_rates_on_any_branch (const VhEvents *self, double t, const double *states,
                                        double *rates);

/* The values of a switching function that belong to its present branch. */
VhInterval vh_events_get_band (const VhEvents *self, guint index);

/* The first event in a step that depends on the time alone; the step's polynomial is not needed. */
VhEvent vh_events_find_time_event (VhEvents *self, const VhTrialStep *trial);
/* The first event that depends on the state, present or delayed. */
VhEvent vh_events_find_state_event (VhEvents *self, const VhTrialStep *trial);

/* How many evaluations the locators have made since the last call. */
guint vh_events_take_evaluations (VhEvents *self);

/* Moves y exactly onto the threshold that it has just met in `event` or is sliding along, if that
 * moves no state by more than its `max_moves`. */
void vh_events_project (const VhEvents *self, const VhEvent *event, double t, double *y,
                        const double *max_moves);
/* Carries out a switch or the end of sliding, with the states at its time. Returns FALSE if a
 * system would have to slide along a second threshold. */
gboolean vh_events_apply (VhEvents *self, const VhEvent *event, const double *states);
