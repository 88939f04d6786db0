/* Step-size control.
 *
 * A step is accepted if its error ratio, the estimated local error over the allowed error, is at
 * most 1 in every state. The next step size is h · safety · ratio^(−1/8): the elementary controller
 * of Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, section II.4. */
#pragma once

#include "vh-stiffness.h"

/* Added to the allowed error, to keep it positive where y is 0. */
#define VH_CONTROL_ABSOLUTE_TOLERANCE 1e-312

typedef struct
{
  const VhRhs *rhs;
  double tolerance;
  double h; /* the step size to try next; positive in either direction */
  gboolean was_rejected;
  gboolean has_roundoff;       /* that matters, in the right-hand side of some state */
  double noise[VH_MAX_STATES]; /* if so, the error that it leaves in each y of a system */
  double lift_off_h; /* the longest step in which a system's state may leave 0 unchecked */
  VhStiffness stiffness;
} VhControl;

typedef enum
{
  VH_STEP_ACCURATE,
  VH_STEP_INACCURATE,
  VH_STEP_FAILED, /* it met a value that is not finite */
} VhStepStatus;

void vh_control_init (VhControl *self, const VhRhs *rhs, double tolerance, double t,
                      const double *y);
/* Starts again with very short steps, after stepping over a singularity. */
void vh_control_restart (VhControl *self, double t, const double *y);

/* Where the next step should end, unless an event comes first. */
double vh_control_get_step_end (const VhControl *self, double t, const double *y);
/* Computes the trial step, and sets the next step size from its error. */
VhStepStatus vh_control_try (VhControl *self, VhTrialStep *trial);
/* The local error in y that a step may make in the one state that `trial` points to. */
double vh_control_get_allowed_error (const VhControl *self, const VhTrialStep *trial);

/* Whether that state of a system leaves 0 in a step so short that its error does not count. */
gboolean vh_control_is_lifting_off (const VhControl *self, const VhTrialStep *trial);

/* Makes `h` the size of the next attempt, and keeps the step after that from growing. */
void vh_control_reject (VhControl *self, double h);
/* Limits the next step, after an event has cut one of size `planned` down to `used`. Repeated cuts
 * would otherwise let the step size grow without bound. */
void vh_control_limit (VhControl *self, double planned, double used);
/* Lengthens the next step, after one of size `h` with no error at all. */
void vh_control_lengthen (VhControl *self, double h);
