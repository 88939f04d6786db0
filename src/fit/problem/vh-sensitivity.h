/* The forward sensitivities of a solved curve to the model's parameters and its starting values. */
#pragma once

#include "vh-trajectory.h"

/* Writes a row for each state at each of the ascending `times`: ∂N/∂θ for each parameter, and then
 * ∂N/∂N0 for each state's start. A system must not slide along a threshold. The
 * row is 0 after extinction, and NaN where the curve has no value. `history` is the one it was
 * solved with, or NULL. `tolerance` is relative. Returns the number of steps tried, as a measure of
 * the work. */
gsize vh_sensitivity_sample (const VhTrajectory *trajectory, const VhExpr *history,
                             double tolerance, const double *times, gsize count, double *rows);
