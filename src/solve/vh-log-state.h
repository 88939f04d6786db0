/* When to integrate y = ln |N| in place of an extreme state N. A population can then recover from a
 * trough too deep for a double. A single state does so when it is huge too, which finds the time at
 * which it outgrows a double. */
#pragma once

#include "vh-rhs.h"

/* A state of a system changes to its logarithm below this, long before it must. Its decay is then a
 * straight line, which does not hold back the steps of the states that have settled. */
#define VH_LOG_STATE_SMALL 1e-50

/* A quick first test: a state that fails it needs no logarithm. */
static inline gboolean
vh_log_state_is_extreme (double n)
{
  return !(fabs (n) >= VH_LOG_STATE_SMALL && fabs (n) < VH_RHS_HUGE);
}

gboolean vh_log_state_is_needed (const VhRhs *rhs, guint state, double t, double n);

/* Makes y the state or its logarithm from now on, and returns the y for `n`. */
double vh_log_state_set (VhRhs *rhs, guint state, double t, double n, gboolean is_logarithmic);

/* The first time in a system's step at which a logarithmic state is no longer small, or NaN. The
 * step must end there, before the state can affect the others between two stages. */
double vh_log_state_find_recovery (const VhRhs *rhs, const VhTrialStep *trial);

/* Scalar only: the time that a huge state still needs to reach infinity, or a tiny one to reach
 * zero. Infinite if it never gets there. */
double vh_log_state_get_time_left (const VhRhs *rhs, double t, double n);

/* Scalar only: the first time in a logarithmic step at which the state outgrows a double, or NaN.
 */
double vh_log_state_find_overflow (const VhStep *step);
