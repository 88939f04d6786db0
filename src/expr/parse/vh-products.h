/* Splits names that are factors run together, as in qEN, lnP and ae^(-bt). */
#pragma once

#include "vh-scope.h"

/* Records the parameters that stand here for certain, alone or as factors. With them, the rK of
 * rN(1 - N/K) - rK/4 is a product, in this equation or in another of its system. */
void vh_gather_names (const VhTokens *tokens, VhScope *scope);

void vh_split_products (VhTokens *tokens, VhScope *scope);
/* The same on a copy, with this time, with one more state unless that is NULL, and with no notes.
 */
VhTokens *vh_split_products_as_if (const VhTokens *tokens, const VhScope *scope, const char *state,
                                   const char *time);
