/* Clauses that name an expression, such as N = S + I + R and f(N) = aN/(1 + ahN). Each use of the
 * name is replaced by the expression's tokens, so nothing after the parser knows of them. */
#pragma once

#include "vh-scope.h"

typedef struct VhDefinitions VhDefinitions;

VhDefinitions *vh_definitions_new (void);
void vh_definitions_free (VhDefinitions *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhDefinitions, vh_definitions_free)

/* Moves the definitions out of the clauses, and adds their names to the scope, whose states are
 * known. */
gboolean vh_definitions_take (VhDefinitions *self, GPtrArray *clauses, VhScope *scope,
                              GError **error);
/* Adds all of their expressions to the tokens. */
void vh_definitions_append_bodies (const VhDefinitions *self, VhTokens *tokens);
/* Splits the products and settles the arguments in their expressions. */
gboolean vh_definitions_settle (VhDefinitions *self, VhScope *scope, GError **error);

/* A copy of the tokens with each defined name written out. */
VhTokens *vh_definitions_expand (VhDefinitions *self, const VhTokens *tokens, const VhScope *scope,
                                 GError **error);

/* Notes the ambiguities in the definitions that were written out, and that the rest are unused. */
void vh_definitions_add_notes (const VhDefinitions *self, VhScope *scope);
