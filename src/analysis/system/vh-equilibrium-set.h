/* Makes a line, a curve or a surface of equilibria from one root in it. */
#pragma once

#include "vh-steady-state.h"

/* Removes from `others`, an array of VhRoot, those that lie in the same set. */
VhEquilibriumSet vh_equilibrium_set_trace (const VhStateSpace *space, const VhRoot *root,
                                           GArray *others);
void vh_equilibrium_set_clear (VhEquilibriumSet *self);
