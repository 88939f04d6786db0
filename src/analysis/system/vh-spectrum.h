/* The eigenvalues of a steady state. */
#pragma once

#include "vh-equilibria.h"
#include "vh-linearization.h"

/* Sets its eigenvalues, or leaves it none. A part that is zero but for rounding becomes 0, and so
 * do the `nullity` eigenvalues nearest to zero. */
void vh_steady_state_find_eigenvalues (VhSteadyState *self, const VhLinearization *linear,
                                       guint nullity);

/* How many have a real part of that sign: 1, 0 or -1. */
guint vh_steady_state_count_eigenvalues (const VhSteadyState *self, int sign);
