/* What a system conserves, at the values that its rate has. */
#pragma once

#include "vh-rate.h"

/* The sums Σ weights[k][i] · state i that never change. Sum k has the weight 1 for the state
 * pivots[k], and every other sum has 0 for it. */
typedef struct
{
  guint count;
  double weights[VH_MAX_STATES][VH_MAX_STATES];
  guint pivots[VH_MAX_STATES];
} VhInvariants;

/* They hold through switches, delays and forcing too. */
void vh_invariants_init (VhInvariants *self, const VhRate *rate);
/* The value of one sum, for the system's `n_states` states. */
double vh_invariants_evaluate (const VhInvariants *self, guint index, const double *states,
                               guint n_states);

/* Whether the system moves in a plane (its own, or a level of its conserved sums) and has a first
 * integral there. It then has no limit cycle, and a linear centre is a true one. It may still have
 * nodes, where the integral is singular. FALSE means that no proof was found. */
gboolean vh_system_is_conservative (const VhRate *rate);

/* Whether a system of two states runs backward in its mirror image about a line through `states`
 * that is level, upright or diagonal. */
gboolean vh_system_is_reversible (const VhRate *rate, const double *states);

/* Whether its Jacobian is the same at all states. */
gboolean vh_system_is_linear (const VhRate *rate);
