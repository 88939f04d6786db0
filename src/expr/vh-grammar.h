/* Tokens to a syntax tree, by recursive descent. vh-parser.h is the way in. */
#pragma once

#include "vh-expr.h"
#include "vh-lexer.h"

/* What names mean, and what the expression may bring in. */
typedef struct
{
  const char *state;      /* or NULL */
  const char *start_name; /* or NULL */
  gboolean has_time;
  gboolean adds_parameters; /* an unknown name is a new parameter, not an error */
  GPtrArray *parameters;    /* names */
  GPtrArray *delays;        /* VhExpr; needed only with a state */
} VhScope;

/* Parses everything up to VH_TOKEN_END. */
VhExpr *vh_grammar_parse (const VhToken *tokens, const VhScope *scope, GError **error);

/* Whether the language gives the name a meaning of its own. */
gboolean vh_grammar_is_reserved (const char *name);
