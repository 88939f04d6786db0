/* The two Runge–Kutta methods, each of which computes a trial step with its dense output and an
 * estimate of its local error. */
#pragma once

#include "vh-rhs.h"

/* An implicit step is counted as this many explicit ones. */
static inline guint
vh_stepper_get_implicit_cost (guint n_states)
{
  return 2 + 2 * n_states;
}

/* Dormand and Prince's explicit pair of order 8 with its continuous extension of order 7 (DOP853:
 * Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, 1993). No delay may be
 * shorter than the step. */
void vh_stepper_try_explicit (const VhRhs *rhs, VhTrialStep *trial);

/* Collocation at seven Radau points (Radau IIA: Hairer and Wanner, Solving Ordinary Differential
 * Equations II, 1996), for stiff equations and for delays shorter than the step. */
void vh_stepper_try_implicit (const VhRhs *rhs, double tolerance, VhTrialStep *trial);
