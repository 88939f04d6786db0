/* What textbooks print after an equation: y(0) = 1, k = 0.5, t > 0. */
#pragma once

#include "vh-parser.h"
#include "vh-scope.h"

/* Each clause is a VhTokens. */

/* Whether an assignment gives a number, as k = ln 2 does and k = 2a does not. */
gboolean vh_clauses_has_value (const VhTokens *clause);
void vh_clauses_note_unused (const VhTokens *clause, VhScope *scope);

/* The state whose start a name such as y0 is, or -1. */
int vh_clauses_find_started_state (const char *name, const VhScope *scope);
/* The name in the first clause of the form y(0) = 1, or NULL. */
const char *vh_clauses_find_state (const GPtrArray *clauses);
/* Adds the names that the clauses give a value to those of the scope, whose states are known. */
void vh_clauses_give_names (const GPtrArray *clauses, VhScope *scope);

/* Fills in the equation's starts and values, once its parameters are known. */
gboolean vh_clauses_read (const GPtrArray *clauses, VhScope *scope, VhEquation *equation,
                          GError **error);
