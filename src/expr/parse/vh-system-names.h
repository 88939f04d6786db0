/* The names in a system of equations: its states, and parameters that may not be meant as such. */
#pragma once

#include "vh-statements.h"

/* Marks the derivatives of each equation, and sets the scope's states and, if a derivative names
 * it, its time. `tokens` is the whole text. */
gboolean vh_system_find_states (VhStatements *statements, const VhTokens *tokens, VhScope *scope,
                                GError **error);

/* Spells N_1 as N1, or N1 as N_1, if a state is spelt so. */
void vh_system_respell_states (VhTokens *tokens, const VhScope *scope);

/* Makes a parameter of an e that has no exponent: in a system it is nearly always an efficiency. */
void vh_system_claim_e (const VhTokens *tokens, VhScope *scope);

/* Notes the N of βSI/N, and the p that may be meant as the state P. */
void vh_system_note_parameters (const GPtrArray *equations, VhScope *scope);

/* Where E is a state, tells a number such as 5E-4 from a term in E and the next, and notes which.
 */
void vh_system_settle_powers_of_ten (VhTokens *tokens, VhScope *scope);
