/* Watches functions of the time and the state during a step, and finds where one first leaves its
 * band. Interval bounds show which stretches are safe, so that however brief an excursion is, it is
 * found. */
#pragma once

#include "vh-flow.h"

typedef struct
{
  VhMachine *machine;
  guint count;
  guint n_events;     /* the first functions mark events; the rest are hazards */
  VhInterval *bands;  /* for the owner to set */
  VhInterval *ranges; /* after vh_watch_measure, each value with its rounding error */
  guint effort;       /* points and boxes tried, for the owner to reset */
} VhWatch;

typedef struct
{
  double t; /* of an event exactly; a little before the exit for a hazard */
  guint index;
  gboolean is_above;
} VhWatchExit;

/* The functions are the outputs of the program. */
VhWatch *vh_watch_new (const VhProgram *program, guint n_events, const VhFlow *flow);
void vh_watch_free (VhWatch *self);

void vh_watch_measure (VhWatch *self, const VhFlow *flow, double t, double n);

/* Sets a band, widened if need be to hold the measured value with room for rounding. */
void vh_watch_set_band (VhWatch *self, guint index, VhInterval band);

/* Looks from the start of the step to `until`. */
gboolean vh_watch_find_exit (VhWatch *self, const VhFlow *flow, const VhStep *step, double until,
                             VhWatchExit *exit);
