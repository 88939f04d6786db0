#include "vh-spelling.h"

#include <string.h>

#include "vh-calls.h"
#include "vh-greek.h"

#define DIGITS "0123456789"
#define LOWER_CASE "abcdefghijklmnopqrstuvwxyz"
#define LONGEST_GREEK_NAME 7
/* So many small letters in a row are a word even with no vowel; products are rarely that long. */
#define LONG_RUN 5

/* Words that are written after a letter in place of a subscript, as in rmax and Cin. */
static const char *const QUALIFIERS[] = { "max", "min", "inf", "opt", "crit", "tot",
                                          "env", "out", "in",  "eq",  "ss",   NULL };

/* Words that could also be read as a product with t, with e or with a function. */
static const char *const WORDS[] = { "rate", "size", "dose", "slope", "shape", "scale",
                                     "age",  "time", "base", "sink",  "tank",  "mut",
                                     "amt",  "area", "cost", "dry",   "temp",  NULL };

static gsize
match (const char *text, const char *name)
{
  gsize length = name && g_str_has_prefix (text, name) ? strlen (name) : 0;

  /* The k of k1 is no name by itself. */
  return length > 0 && (g_ascii_isdigit (text[length]) || text[length] == '_') ? 0 : length;
}

static gsize
match_any (const char *text, const GPtrArray *names)
{
  gsize longest = 0;

  for (guint i = 0; names && i < names->len; i++)
    longest = MAX (longest, match (text, names->pdata[i]));
  return longest;
}

/* A letter, or a Greek one spelt out. */
static gsize
measure_letter (const char *text)
{
  for (gsize length = MIN (strlen (text), LONGEST_GREEK_NAME); length > 1; length--)
    if (vh_greek_lookup (text, length) != 0)
      return length;
  return g_utf8_next_char (text) - text;
}

/* The 1 of k1, the _m of r_mN, the max of Vmax, the ∞ of L∞. */
static gsize
measure_subscript (const char *text)
{
  const char *end = text + (*text == '_');

  if (g_ascii_isdigit (*end))
    return end + strspn (end, DIGITS) - text;
  if (g_str_has_prefix (end, "∞"))
    return g_utf8_next_char (end) - text;
  if (end > text)
    return 1 + (g_ascii_islower (*end) ? strspn (end, LOWER_CASE DIGITS) : strlen (end));

  for (const char *const *word = QUALIFIERS; *word; word++)
    if (g_str_has_prefix (text, *word) && !g_ascii_islower (text[strlen (*word)]))
      return strlen (*word);
  return 0;
}

static gboolean
is_at_operand (const VhTokens *tokens, int index)
{
  VhTokenKind kind = vh_tokens_get (tokens, index)->kind;

  return kind == VH_TOKEN_OPEN || kind == VH_TOKEN_NAME || kind == VH_TOKEN_NUMBER
         || kind == VH_TOKEN_BAR || kind == VH_TOKEN_CARET;
}

/* The longest piece that the text starts with. */
static VhPiece
find_piece (const char *text, gboolean has_operand, const VhScope *scope, const GPtrArray *seen)
{
  const VhCall *call = vh_call_find_prefix (text);
  gsize variable = MAX (MAX (match_any (text, scope->states), match_any (text, scope->defined)),
                        match (text, scope->time));
  gsize known = MAX (match_any (text, scope->given), match_any (text, seen));
  gsize letter = measure_letter (text);
  gsize function = call ? strlen (call->name) : 0;

  /* The s of Asin is not followed by the subscript "in". */
  if (function == 0 && !vh_call_find_prefix (text + letter))
    letter += measure_subscript (text + letter);
  else if (function == 0 || (text[function] == '\0' && !has_operand))
    letter += g_ascii_isalpha (text[letter]) ? 0 : measure_subscript (text + letter);
  if (call && text[function] == '\0' && !has_operand)
    function = 0;

  gsize length = MAX (MAX (variable, known), MAX (letter, function));
  g_autofree char *name = g_strndup (text, length);
  if (length == variable)
    return (VhPiece){ VH_PIECE_VARIABLE, .length = length };
  if (length == known || vh_scope_is_given (scope, name) || vh_scope_is_start_time (scope, name)
      || g_str_equal (name, "pi") || (scope->is_complete && g_str_equal (name, "e")))
    return (VhPiece){ VH_PIECE_KNOWN, .length = length };
  return (VhPiece){ length == function ? VH_PIECE_FUNCTION : VH_PIECE_UNKNOWN, .length = length };
}

/* In size^2 the e is no base. */
static gboolean
is_at_exponent (const VhTokens *tokens, int index)
{
  int operand = index + 1 + vh_tokens_is (tokens, index + 1, VH_TOKEN_OPEN);

  return vh_tokens_is (tokens, index, VH_TOKEN_CARET)
         && !(vh_tokens_is (tokens, operand, VH_TOKEN_NUMBER)
              && !(vh_tokens_is (tokens, operand + 1, VH_TOKEN_NAME)
                   && (operand > index + 1 || vh_tokens_is_attached (tokens, operand + 1))));
}

VhSpelling
vh_spelling_analyse (const VhTokens *tokens, int index, const VhScope *scope, const GPtrArray *seen)
{
  const char *text = vh_tokens_get (tokens, index)->text;
  VhSpelling self = { text };
  VhPiece piece = { VH_PIECE_UNKNOWN };

  for (gsize offset = 0; text[offset] != '\0'; offset += piece.length)
    {
      const char *rest = text + offset;
      gboolean is_number = piece.kind == VH_PIECE_FUNCTION && g_ascii_isdigit (*rest);

      if (self.n_pieces == VH_MAX_PIECES
          || !(is_number || g_unichar_isalpha (g_utf8_get_char (rest))))
        return (VhSpelling){ text, 1, { { VH_PIECE_UNKNOWN, 0, strlen (text) } } };

      piece = is_number ? (VhPiece){ VH_PIECE_NUMBER, .length = strspn (rest, DIGITS) }
                        : find_piece (rest, is_at_operand (tokens, index + 1), scope, seen);
      piece.offset = offset;
      self.ends_in_exponential = g_str_equal (rest, "e") && is_at_exponent (tokens, index + 1)
                                 && piece.kind != VH_PIECE_VARIABLE;
      if (self.ends_in_exponential)
        piece.kind = VH_PIECE_KNOWN;
      self.pieces[self.n_pieces++] = piece;
    }
  return self;
}

char *
vh_spelling_dup_piece (const VhSpelling *self, guint index)
{
  g_return_val_if_fail (index < self->n_pieces, NULL);

  return g_strndup (self->text + self->pieces[index].offset, self->pieces[index].length);
}

guint
vh_spelling_count (const VhSpelling *self, VhPieceKind kind)
{
  guint count = 0;

  for (guint i = 0; i < self->n_pieces; i++)
    count += self->pieces[i].kind == kind;
  return count;
}

/* A word has a run of three or more letters, all small but the first, with a vowel inside it. Few
 * name a parameter i or o, so those two make a word wherever they stand. */
gboolean
vh_spelling_is_word (const VhSpelling *self)
{
  guint run = 0;
  gboolean has_vowel = FALSE;

  if (g_strv_contains (WORDS, self->text))
    return TRUE;
  for (guint i = 0; i + self->ends_in_exponential < self->n_pieces; i++)
    {
      const VhPiece *piece = &self->pieces[i];
      const char *text = self->text + piece->offset;
      gboolean is_letter = g_utf8_next_char (text) == text + piece->length
                           || (piece->kind == VH_PIECE_UNKNOWN && measure_letter (text) == 1);

      if (piece->kind == VH_PIECE_UNKNOWN && self->n_pieces > 2 && piece->length == 1
          && strchr ("io", *text))
        return TRUE;
      if (!is_letter || g_ascii_isupper (*text))
        run = has_vowel = 0;
      if (!is_letter)
        continue;
      has_vowel |= run > 0 && piece->kind != VH_PIECE_VARIABLE
                   && (strchr ("aeiou", *text) || (guchar) *text > 0x7F);
      run++;
      if ((run >= 3 && has_vowel) || run >= LONG_RUN)
        return TRUE;
    }
  return FALSE;
}
