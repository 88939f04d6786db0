/* What the names in a text mean, and what has been gathered while reading it. */
#pragma once

#include "vh-expr.h"
#include "vh-reading-note.h"
#include "vh-tokens.h"

typedef struct
{
  const char *text; /* as typed */

  /* While an equation's derivatives are marked: its state, and all the tokens of its system. Either
   * may be NULL. */
  char *state;
  const VhTokens *system;

  GPtrArray *states;      /* names, in the order of their equations */
  GPtrArray *defined;     /* the names that stand for an expression, as in N = S + I + R */
  char *time;             /* NULL in a constant */
  const char *start_name; /* or NULL */
  /* The text writes a state as a function somewhere, as in N'(t) or N(t). */
  gboolean has_arguments;

  GPtrArray *given; /* the names that have a value */
  /* Every parameter is among the given names, so nothing need be guessed and what an earlier
   * release took for a product is not refused. */
  gboolean is_complete;
  gboolean adds_parameters; /* an unknown name is a new parameter, not an error */

  GPtrArray *seen;       /* the names that surely stand in the text, alone or as factors */
  GPtrArray *parameters; /* names */
  GPtrArray *delays;     /* VhExpr */
  guint delayed_states[VH_EXPR_MAX_DELAYS];
  VhExpr *rates[VH_MAX_STATES]; /* of the equations that have been read; borrowed */
  GPtrArray *notes;             /* VhReadingNote */
} VhScope;

/* `given` is NULL-terminated, or NULL. */
void vh_scope_init (VhScope *self, const char *text, const char *const *given);
/* With the text and the given names of the other, and nothing that has been gathered. */
void vh_scope_init_like (VhScope *self, const VhScope *other);
void vh_scope_clear (VhScope *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (VhScope, vh_scope_clear)

/* Whether it has a value under any of its spellings, such as K0 and K_0. */
gboolean vh_scope_is_given (const VhScope *self, const char *name);
gboolean vh_scope_is_system (const VhScope *self);
/* The index of the state of that name, or -1. */
int vh_scope_find_state (const VhScope *self, const char *name);
/* Whether the token is the name of a state. */
gboolean vh_scope_is_state (const VhScope *self, const VhTokens *tokens, int index);
/* How often a state stands from `from` up to but not including `to`. */
int vh_scope_count_states (const VhScope *self, const VhTokens *tokens, int from, int to);
gboolean vh_scope_is_defined (const VhScope *self, const char *name);
/* A state, the time or a defined name. */
gboolean vh_scope_is_variable (const VhScope *self, const char *name);
gboolean vh_scope_is_start_time (const VhScope *self, const char *name);
/* Whether the token is a name that stands for a parameter. */
gboolean vh_scope_is_parameter (const VhScope *self, const VhToken *token);
/* Whether the token is the name of a function, and has not been given a value. */
gboolean vh_scope_is_function (const VhScope *self, const VhToken *token);

/* The text as it was typed at a place, or for the tokens from `from` up to but not including `to`.
 */
char *vh_scope_dup_source (const VhScope *self, VhPlace place);
char *vh_scope_dup_tokens (const VhScope *self, const VhTokens *tokens, int from, int to);

/* Whether a line ends between the token and the one before it. */
gboolean vh_scope_starts_line (const VhScope *self, const VhTokens *tokens, int index);

/* Adds a note, unless it has been made already; then the result is NULL, which the functions below
 * ignore. */
VhReadingNote *vh_scope_note (VhScope *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Offers the text with the printed spelling at `place`. */
void vh_scope_offer_text (const VhScope *self, VhReadingNote *note, VhPlace place,
                          const char *format, ...) G_GNUC_PRINTF (4, 5);
/* Offers to make a parameter of the name. */
void vh_note_offer_parameter (VhReadingNote *note, const char *name);
