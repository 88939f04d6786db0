/* The ways in which a derivative is written: y', dy/dx, d/dt y, ẏ, ydot, and dy = f dx. */
#pragma once

#include "vh-scope.h"

/* Turns each of them into VH_TOKEN_DERIVATIVE, or into VH_TOKEN_D_STATE and VH_TOKEN_D_TIME. Sets
 * the scope's `state`, and its time if the derivative names it; a right side alone sets neither. In
 * a system, the derivative of any state but the first becomes VH_TOKEN_RATE. */
gboolean vh_mark_derivatives (VhTokens *tokens, VhScope *scope, GError **error);

/* Whether it has "=" and a derivative of any order. Unless NULL, `state` may be set to its name. */
gboolean vh_has_derivative (const VhTokens *tokens, const VhScope *scope, char **state);
/* Whether it is a derivative and a closing "=", and nothing else. */
gboolean vh_is_bare_derivative (const VhTokens *tokens, const VhScope *scope);
