/* A run of tokens, which the steps between the lexer and the grammar rewrite in place. */
#pragma once

#include "vh-plain-text.h"

typedef enum
{
  VH_TOKEN_END,
  VH_TOKEN_NUMBER,
  VH_TOKEN_NAME,
  VH_TOKEN_PLUS,
  VH_TOKEN_MINUS,
  VH_TOKEN_TIMES,
  VH_TOKEN_SLASH,
  VH_TOKEN_CARET,
  VH_TOKEN_OPEN,
  VH_TOKEN_CLOSE,
  VH_TOKEN_BAR,
  VH_TOKEN_COMMA,
  VH_TOKEN_SEMICOLON,
  VH_TOKEN_PRIME,
  VH_TOKEN_EQUALS,
  VH_TOKEN_LESS,
  VH_TOKEN_LESS_EQUAL,
  VH_TOKEN_GREATER,
  VH_TOKEN_GREATER_EQUAL,

  /* Never from the lexer: y', and the dy and dx of dy/dx. */
  VH_TOKEN_DERIVATIVE,
  VH_TOKEN_D_STATE,
  VH_TOKEN_D_TIME,
  /* In a system, the derivative of another equation's state, whose name is its text. */
  VH_TOKEN_RATE,
} VhTokenKind;

typedef struct
{
  VhTokenKind kind;
  VhPlace place;
  char *text; /* a name's plain spelling; otherwise as typed */
  double value;
} VhToken;

/* An array of VhToken that closes with VH_TOKEN_END. */
typedef GArray VhTokens;

/* Empty but for its end, which lies at `column`. */
VhTokens *vh_tokens_new (guint column);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhTokens, g_array_unref)

/* Not counting the end. */
int vh_tokens_count (const VhTokens *self);
/* An index outside the run gives its end. The token moves when the run is edited. */
VhToken *vh_tokens_get (const VhTokens *self, int index);
gboolean vh_tokens_is (const VhTokens *self, int index, VhTokenKind kind);
/* FALSE if `name` is NULL. */
gboolean vh_tokens_is_name (const VhTokens *self, int index, const char *name);
/* Whether it is one of + - * / ^ =. */
gboolean vh_tokens_is_operator (const VhTokens *self, int index);
/* Whether it was typed with no space after the token before it. */
gboolean vh_tokens_is_attached (const VhTokens *self, int index);
/* Whether a name alone in brackets, such as (t), starts there. */
gboolean vh_tokens_is_argument (const VhTokens *self, int index, const char *name);

/* The "=" of a y(…) = that starts there, or -1. */
int vh_tokens_find_call_sign (const VhTokens *self, int index);
/* Whether it starts with a name and "=". */
gboolean vh_tokens_is_assignment (const VhTokens *self);

/* The first from `from` on, or -1. */
int vh_tokens_find (const VhTokens *self, int from, VhTokenKind kind);
/* How often the name stands from `from` up to but not including `to`. */
int vh_tokens_count_name (const VhTokens *self, int from, int to, const char *name);
/* The index after the token, or after the whole bracket that it opens. */
int vh_tokens_skip (const VhTokens *self, int index);
/* The bracket that the token stands in, or -1. */
int vh_tokens_find_enclosing (const VhTokens *self, int index);
/* From the token `from` up to but not including `to`. */
VhPlace vh_tokens_get_place (const VhTokens *self, int from, int to);

/* Copies the text. A number gets its value from it. */
void vh_tokens_insert (VhTokens *self, int index, VhTokenKind kind, const char *text,
                       VhPlace place);
/* Puts one token in place of those from `from` up to but not including `to`. */
void vh_tokens_replace (VhTokens *self, int from, int to, VhTokenKind kind, const char *text);
void vh_tokens_remove (VhTokens *self, int from, int to);
/* Puts brackets round them. */
void vh_tokens_bracket (VhTokens *self, int from, int to);
VhTokens *vh_tokens_slice (const VhTokens *self, int from, int to);
VhTokens *vh_tokens_copy (const VhTokens *self);
/* Adds copies of the other's tokens from `from` up to but not including `to`. */
void vh_tokens_append (VhTokens *self, const VhTokens *other, int from, int to);
/* An empty array that owns its VhTokens. */
GPtrArray *vh_tokens_new_list (void);
