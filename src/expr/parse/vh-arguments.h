/* A bracket after a name may be a factor or an argument: N(t - 1), x^n(t - τ), r(t), u(t - 3). */
#pragma once

#include "vh-scope.h"

/* Rewrites the tokens so that the grammar takes each the right way, notes the doubtful ones, and
 * refuses those that cannot be solved, such as a delay that varies. */
gboolean vh_settle_arguments (VhTokens *tokens, VhScope *scope, GError **error);
/* Sets the scope's `has_arguments` if a state is written as N(t) here. */
void vh_detect_arguments (const VhTokens *tokens, VhScope *scope);
