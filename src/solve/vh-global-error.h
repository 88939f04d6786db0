/* Scalar only: estimates how far a solved curve lies from the true one. The error E obeys the
 * variational equation E' = J E, with J = ∂f/∂N, and each step adds its local error (Hairer,
 * Nørsett and Wanner, Solving Ordinary Differential Equations I, section II.3). */
#pragma once

#include "vh-control.h"

/* All zero at the start of a curve. */
typedef struct
{
  double estimate;
  double local_sum; /* the sum of the local errors, as they were made */
  double jacobian;  /* at the end of the last step */
} VhGlobalError;

/* After a change in the equation. */
void vh_global_error_restart (VhGlobalError *self, const VhRhs *rhs, double t, double y);
/* Carries the error over an accepted step. */
void vh_global_error_advance (VhGlobalError *self, const VhControl *control,
                              const VhTrialStep *trial);
/* Whether the equation has magnified the error until, after this step, it rivals the curve. */
gboolean vh_global_error_dominates (const VhGlobalError *self, const VhRhs *rhs,
                                    const VhTrialStep *trial);
