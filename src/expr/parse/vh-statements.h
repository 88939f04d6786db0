/* Divides a text into its equations and the clauses that go with them. */
#pragma once

#include "vh-scope.h"

/* Each item is a VhTokens. */
typedef struct
{
  GPtrArray *equations; /* at least one; an only one may be a right side alone */
  GPtrArray *clauses;
} VhStatements;

gboolean vh_statements_read (VhStatements *self, const VhTokens *tokens, VhScope *scope,
                             GError **error);
void vh_statements_clear (VhStatements *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (VhStatements, vh_statements_clear)
