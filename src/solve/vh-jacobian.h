/* What the solver reads from the Jacobian J of a system, whose rows are the `by_state` of `n`
 * gradients. No result depends on the units of the states. */
#pragma once

#include "vh-rhs.h"

/* Roughly the greatest |λ| among the modes that a state takes part in. */
double vh_jacobian_get_local_rate (const VhGradient *rows, guint n, guint state);

/* The greatest real part of an eigenvalue of `factor` × J, among the states of a set. NaN if the
 * eigenvalues cannot be found. */
double vh_jacobian_get_growth (const VhGradient *rows, guint n, VhStateSet states, double factor);

/* Raises the rounding error of each rate to what the noise in the other states makes it during a
 * step of size `h`. In x' = y, y' = 1 − x − y, the rate of x is exact but y is not. Sets `noise` to
 * the error that this leaves in each state. */
void vh_jacobian_spread_roundoff (const VhGradient *rows, guint n, double h, double *roundoff,
                                  double *noise);
