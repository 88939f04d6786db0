/* Event location: finds where one of some functions of the time and the state first leaves its
 * band, an interval of allowed values, during a step. Even a brief exit is found, unless the
 * function stays very near the edge of its band. */
#pragma once

#include "vh-rhs.h"

typedef struct
{
  VhMachine *machine;
  guint count;
  guint n_exact;      /* the first functions are located exactly; the rest are near-singularities */
  VhInterval *bands;  /* for the owner to set */
  VhInterval *ranges; /* after vh_event_locator_measure, each value with its rounding error */
  VhInterval *bounds; /* over the last box searched */
  double *values;     /* at the last point searched */
  guint n_evaluations; /* one on intervals counts as two; for the owner to reset */
} VhEventLocator;

typedef struct
{
  double t; /* exact, or for a near-singularity a little before the exit */
  guint index;
  gboolean is_above;
} VhBandExit;

/* The functions are the outputs of the program. */
VhEventLocator *vh_event_locator_new (const VhProgram *program, guint n_exact, const VhRhs *rhs);
void vh_event_locator_free (VhEventLocator *self);

/* Sets `ranges` for the point (t, states). */
void vh_event_locator_measure (VhEventLocator *self, const VhRhs *rhs, double t,
                               const double *states);

/* Sets a band, widened if need be to hold the measured value with room for rounding. */
void vh_event_locator_set_band (VhEventLocator *self, guint index, VhInterval band);

/* Looks from the start of the step to `until`. */
gboolean vh_event_locator_find_exit (VhEventLocator *self, const VhRhs *rhs,
                                     const VhTrialStep *trial, double until, VhBandExit *exit);
