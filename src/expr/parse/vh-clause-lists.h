/* Clauses that speak of several names at once: a = b = 1, (x(0), y(0)) = (1, 2) and a, b > 0. */
#pragma once

#include "vh-tokens.h"

/* Whether it only compares, as t > 0 does. */
gboolean vh_clause_is_remark (const VhTokens *clause);

/* Adds a copy of the clause to an array of VhTokens, or one clause for each name that it sets. */
void vh_clauses_add (GPtrArray *clauses, const VhTokens *clause);
