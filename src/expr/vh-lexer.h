/* Text to tokens, for the parser. */
#pragma once

#include "vh-expr-error.h"

typedef enum
{
  VH_TOKEN_END,
  VH_TOKEN_NUMBER,
  VH_TOKEN_NAME,
  VH_TOKEN_SUPERSCRIPT, /* ² or ⁻¹, with its value */
  VH_TOKEN_PLUS,
  VH_TOKEN_MINUS,
  VH_TOKEN_TIMES,
  VH_TOKEN_SLASH,
  VH_TOKEN_CARET,
  VH_TOKEN_OPEN,
  VH_TOKEN_CLOSE,
  VH_TOKEN_BAR,
  VH_TOKEN_COMMA,
  VH_TOKEN_PRIME,
  VH_TOKEN_EQUALS,
  VH_TOKEN_LESS,
  VH_TOKEN_LESS_EQUAL,
  VH_TOKEN_GREATER,
  VH_TOKEN_GREATER_EQUAL,
} VhTokenKind;

typedef struct
{
  VhTokenKind kind;
  guint column; /* in characters from 1 */
  char *text;   /* a name's plain spelling; otherwise as typed */
  double value;
} VhToken;

/* An array of VhToken that closes with VH_TOKEN_END. */
GArray *vh_lexer_scan (const char *text, GError **error);

/* Splits each two-letter name that has `state` (may be NULL) or t in it into two names. */
void vh_lexer_split_products (GArray *tokens, const char *state);
