/* Whether a run of letters is one name, such as decay, or several run together, such as qEN. */
#pragma once

#include "vh-scope.h"

#define VH_MAX_PIECES 12

typedef enum
{
  VH_PIECE_VARIABLE, /* a state, the time or a defined name */
  VH_PIECE_KNOWN,    /* it has a value, stands elsewhere in the equation, or is a constant */
  VH_PIECE_UNKNOWN,
  VH_PIECE_FUNCTION,
  VH_PIECE_NUMBER, /* after a function, as in sin2t */
} VhPieceKind;

typedef struct
{
  VhPieceKind kind;
  gsize offset; /* in bytes */
  gsize length;
} VhPiece;

/* The factors that a name would be, were it a product. */
typedef struct
{
  const char *text;
  guint n_pieces;
  VhPiece pieces[VH_MAX_PIECES];
  gboolean ends_in_exponential; /* as in ae^(-bt) */
} VhSpelling;

/* Of the name at `index`, whose text it borrows. `seen` (may be NULL) holds the names that stand
 * elsewhere in the equation. */
VhSpelling vh_spelling_analyse (const VhTokens *tokens, int index, const VhScope *scope,
                                const GPtrArray *seen);

char *vh_spelling_dup_piece (const VhSpelling *self, guint index);
guint vh_spelling_count (const VhSpelling *self, VhPieceKind kind);
/* Whether it reads as a word: decay, Tenv, growthRate. */
gboolean vh_spelling_is_word (const VhSpelling *self);
