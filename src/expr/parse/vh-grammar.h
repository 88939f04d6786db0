/* Tokens to a syntax tree, by recursive descent. vh-parser.h is the way in. */
#pragma once

#include "vh-expr.h"
#include "vh-scope.h"

/* Parses everything up to VH_TOKEN_END, adding to the scope's parameters and delays. */
VhExpr *vh_grammar_parse (const VhTokens *tokens, VhScope *scope, GError **error);
