/* Classifies an equilibrium. */
#pragma once

#include "vh-root.h"
#include "vh-spectrum.h"

/* Its states and eigenvalues, and the type and the stability that those alone show. */
VhSteadyState vh_steady_state_linearize (const VhStateSpace *space, const VhRoot *root);
/* The same, with the nonlinear terms consulted where the eigenvalues leave the stability open. */
VhSteadyState vh_steady_state_classify (const VhStateSpace *space, const VhRoot *root);
