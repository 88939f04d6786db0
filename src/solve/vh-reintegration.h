/* Estimates the global error of a system by solving it again at a coarser tolerance. The error is
 * about proportional to the tolerance, so the difference between the two curves bounds the error of
 * the finer one with a margin. Unlike the variational equation, this holds through switches, delays
 * and stiffness, and its cost is less than that of the curve for any number of states. */
#pragma once

#include "vh-trajectory-private.h"

typedef struct VhReintegration VhReintegration;

/* For a curve that is solved with `tolerance`. It takes at most `max_steps` steps of its own. */
VhReintegration *vh_reintegration_new (const VhTrajectory *curve, VhDirection direction,
                                       double tolerance, guint max_steps);
void vh_reintegration_free (VhReintegration *self);

/* Sets the global error of the steps that `curve` has gained since the last call. Adds to `work`,
 * but takes no step once that has reached `max_work`. Returns the number of its steps. */
guint vh_reintegration_catch_up (VhReintegration *self, VhTrajectory *curve, VhWork *work,
                                 VhWork max_work);
