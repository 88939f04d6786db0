#include "vh-products.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-calls.h"
#include "vh-spelling.h"

typedef enum
{
  SURELY_WHOLE,
  LIKELY_WHOLE,
  LIKELY_PRODUCT,
  SURELY_PRODUCT,
} Verdict;

/* Km, Ks, kd: constants whose subscript is seldom marked. */
static gboolean
is_named_constant (const VhSpelling *spelling, const VhScope *scope)
{
  const char *text = spelling->text;

  return strlen (text) == 2 && g_ascii_tolower (text[0]) == 'k' && g_ascii_islower (text[1])
         && !vh_scope_is_given (scope, text + 1);
}

/* The Ts of T - Ts, Ts - T and T/Ts is a level that the state is measured against. */
static gboolean
is_level_of_state (const VhTokens *tokens, int index, const char *state)
{
  gboolean follows = (vh_tokens_is (tokens, index - 1, VH_TOKEN_MINUS)
                      || vh_tokens_is (tokens, index - 1, VH_TOKEN_SLASH))
                     && vh_tokens_is_name (tokens, index - 2, state);
  gboolean precedes = vh_tokens_is (tokens, index + 1, VH_TOKEN_MINUS)
                      && vh_tokens_is_name (tokens, index + 2, state);
  gboolean has_factor = vh_tokens_is (tokens, index + 1, VH_TOKEN_OPEN);

  return (follows && !has_factor) || precedes;
}

static gboolean
starts_with_state (const char *text, const VhScope *scope)
{
  for (guint i = 0; i < scope->states->len; i++)
    if (g_str_has_prefix (text, scope->states->pdata[i]))
      return TRUE;
  return FALSE;
}

/* The Kx of x/Kx: in a system, a state's letter may say whose constant it is. */
static gboolean
is_constant_of_state (const VhSpelling *spelling, const VhTokens *tokens, const VhScope *scope)
{
  const char *second = spelling->text + spelling->pieces[1].offset;

  if (!vh_scope_is_system (scope) || spelling->pieces[0].kind == VH_PIECE_VARIABLE)
    return FALSE;
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (vh_tokens_is_name (tokens, i, spelling->text)
        && vh_tokens_is (tokens, i - 1, VH_TOKEN_SLASH)
        && (vh_tokens_is_name (tokens, i - 2, second) || g_ascii_toupper (*spelling->text) == 'K'))
      return TRUE;
  return FALSE;
}

static Verdict
judge_pair (const VhSpelling *spelling, const VhTokens *tokens, int index, const VhScope *scope)
{
  g_autofree char *first = vh_spelling_dup_piece (spelling, 0);
  const char *second = spelling->text + spelling->pieces[1].offset;
  gboolean may_be_subscript = spelling->pieces[1].kind == VH_PIECE_UNKNOWN
                              && starts_with_state (spelling->text, scope)
                              && g_unichar_islower (g_utf8_get_char (second));

  if (!may_be_subscript)
    return SURELY_PRODUCT;
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (vh_tokens_is_name (tokens, i, spelling->text) && is_level_of_state (tokens, i, first))
      return LIKELY_WHOLE;
  return LIKELY_PRODUCT;
}

/* lnK is a logarithm beside lnN, but logK by itself may well be a parameter. */
static gboolean
is_sure_call (const VhSpelling *spelling, const VhTokens *tokens)
{
  const VhPiece *last = &spelling->pieces[spelling->n_pieces - 1];
  const VhCall *call = vh_call_find_prefix (spelling->text);

  if (last->kind == VH_PIECE_NUMBER || g_str_has_suffix (spelling->text, "x"))
    return TRUE;
  for (int i = 0; call && spelling->n_pieces == 2 && i < vh_tokens_count (tokens); i++)
    if (vh_call_find_prefix (vh_tokens_get (tokens, i)->text) == call
        && !vh_tokens_is_name (tokens, i, spelling->text))
      return TRUE;
  return call && spelling->n_pieces == 2 && call->function == VH_FUNCTION_SQRT;
}

/* birthN may be birth times N; maxN cannot. */
static gboolean
ends_in_state (const VhSpelling *spelling, const VhScope *scope)
{
  const char *last = spelling->text + spelling->pieces[spelling->n_pieces - 1].offset;
  g_autofree char *stem = g_strndup (spelling->text, last - spelling->text);

  return vh_scope_find_state (scope, last) >= 0 && !vh_call_lookup (stem)
         && (g_ascii_isupper (*last) || (vh_scope_is_system (scope) && strlen (stem) <= 2));
}

/* caxy has a vowel, but no word ends in two states. */
static gboolean
ends_in_two_states (const VhSpelling *spelling, const VhScope *scope)
{
  g_autofree char *last = vh_spelling_dup_piece (spelling, spelling->n_pieces - 1);
  g_autofree char *before = vh_spelling_dup_piece (spelling, spelling->n_pieces - 2);

  return spelling->n_pieces <= 4 && !g_str_equal (last, before)
         && vh_scope_find_state (scope, last) >= 0 && vh_scope_find_state (scope, before) >= 0;
}

static Verdict
judge (const VhSpelling *spelling, const VhTokens *tokens, int index, const VhScope *scope)
{
  const char *text = spelling->text;
  guint n_unknown = vh_spelling_count (spelling, VH_PIECE_UNKNOWN);
  guint n_variables = vh_spelling_count (spelling, VH_PIECE_VARIABLE);
  guint n_functions = vh_spelling_count (spelling, VH_PIECE_FUNCTION);

  /* With a state named g, lg is a product. */
  if (spelling->n_pieces == 1 || vh_scope_is_given (scope, text)
      || (vh_call_lookup (text) && !(g_str_equal (text, "lg") && n_variables > 0)))
    return SURELY_WHOLE;
  if (scope->is_complete)
    return n_unknown == 0 ? SURELY_PRODUCT : SURELY_WHOLE;

  /* A textbook's y' = cost has no cost in it, but a fishery's equation may. */
  if (g_str_equal (text, "cost") && n_variables > 0)
    return scope->states->len > 0 && g_ascii_isupper (*(const char *) scope->states->pdata[0])
               ? LIKELY_WHOLE
               : LIKELY_PRODUCT;
  if (spelling->n_pieces == 2 && n_variables == 1 && is_constant_of_state (spelling, tokens, scope))
    return LIKELY_WHOLE;
  if (vh_spelling_is_word (spelling) && n_unknown > 0 && !ends_in_two_states (spelling, scope))
    return ends_in_state (spelling, scope) ? LIKELY_WHOLE : SURELY_WHOLE;
  if (n_variables == 0 && is_named_constant (spelling, scope))
    return n_unknown == 0 ? LIKELY_WHOLE : SURELY_WHOLE;
  if (n_unknown == 0)
    return SURELY_PRODUCT;

  if (spelling->n_pieces == 2 && n_variables > 0)
    return judge_pair (spelling, tokens, index, scope);
  /* The mass action of bxy and aNP. */
  if (n_unknown == 1 && n_variables + 1 == spelling->n_pieces
      && ends_in_two_states (spelling, scope))
    return SURELY_PRODUCT;
  if (spelling->ends_in_exponential
      || spelling->pieces[spelling->n_pieces - 1].kind == VH_PIECE_FUNCTION)
    return SURELY_PRODUCT;
  if (n_variables > 0 || (n_functions > 0 && is_sure_call (spelling, tokens)))
    return LIKELY_PRODUCT;
  /* The weight in m dv/dt = mg - kv. */
  if (g_str_equal (text, "mg") && n_unknown == 1)
    return LIKELY_PRODUCT;
  /* EC50 and r_max have marks of their own. */
  return strpbrk (text, "0123456789_") ? SURELY_WHOLE : LIKELY_WHOLE;
}

static char *
dup_factors (const VhSpelling *spelling)
{
  GString *factors = g_string_new (NULL);

  for (guint i = 0; i < spelling->n_pieces; i++)
    {
      g_autofree char *piece = vh_spelling_dup_piece (spelling, i);
      g_autofree char *symbol = vh_expr_dup_symbol (piece);

      if (i > 0)
        g_string_append (factors, spelling->pieces[i - 1].kind == VH_PIECE_FUNCTION ? " " : "·");
      g_string_append (factors, spelling->pieces[i].kind == VH_PIECE_FUNCTION ? piece : symbol);
    }
  return g_string_free (factors, FALSE);
}

/* A name becomes a product once its factors have values. */
static void
note_whole (const VhSpelling *spelling, const VhToken *token, VhScope *scope)
{
  VhReadingNote *note = vh_scope_note (scope, _ ("“%s” is read as one name."), spelling->text);
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();
  g_autofree char *factors = dup_factors (spelling);
  gsize stem_length = spelling->pieces[spelling->n_pieces - 1].offset;

  if (note && vh_spelling_count (spelling, VH_PIECE_FUNCTION) > 0)
    vh_scope_offer_text (scope, note, token->place, "%s", factors);
  else if (note && vh_spelling_is_word (spelling))
    vh_scope_offer_text (scope, note, token->place, "%.*s·%s", (int) stem_length, spelling->text,
                         spelling->text + stem_length);
  else if (note)
    {
      for (guint i = 0; i < spelling->n_pieces; i++)
        if (spelling->pieces[i].kind != VH_PIECE_VARIABLE)
          {
            g_autofree char *piece = vh_spelling_dup_piece (spelling, i);

            g_strv_builder_add (names, piece);
          }
      note->names = g_strv_builder_end (names);
      note->offer = g_strdup_printf (_ ("Read as %s"), factors);
    }
}

static void
note_product (const VhSpelling *spelling, VhScope *scope)
{
  g_autofree char *factors = dup_factors (spelling);

  vh_note_offer_parameter (
      vh_scope_note (scope, _ ("“%s” is read as %s."), spelling->text, factors), spelling->text);
}

/* V/RC is V/(R C): constants that are written as one stay together in a denominator or exponent. */
static gboolean
stays_together (const VhSpelling *spelling, const VhTokens *tokens, int index)
{
  int before = index - 1 - vh_tokens_is (tokens, index - 1, VH_TOKEN_MINUS);

  return (vh_tokens_is (tokens, before, VH_TOKEN_SLASH)
          || vh_tokens_is (tokens, before, VH_TOKEN_CARET))
         && !vh_tokens_is (tokens, index + 1, VH_TOKEN_CARET)
         && vh_spelling_count (spelling, VH_PIECE_VARIABLE) == 0
         && vh_spelling_count (spelling, VH_PIECE_FUNCTION) == 0;
}

static void
split (const VhSpelling *spelling, VhTokens *tokens, int index)
{
  VhPlace place = vh_tokens_get (tokens, index)->place;
  gboolean is_unit = stays_together (spelling, tokens, index);
  int count = (int) spelling->n_pieces;

  for (int i = 0; i < count; i++)
    {
      const VhPiece *piece = &spelling->pieces[i];
      g_autofree char *text = vh_spelling_dup_piece (spelling, i);
      guint column = place.column + (guint) g_utf8_strlen (spelling->text, (gssize) piece->offset);
      guint end = i + 1 < count ? column + (guint) g_utf8_strlen (text, -1) : place.end;

      vh_tokens_insert (tokens, index + 1 + i,
                        piece->kind == VH_PIECE_NUMBER ? VH_TOKEN_NUMBER : VH_TOKEN_NAME, text,
                        (VhPlace){ MIN (column, place.end), MIN (end, place.end) });
    }
  vh_tokens_remove (tokens, index, index + 1);
  if (is_unit)
    vh_tokens_bracket (tokens, index, index + count);
}

void
vh_gather_names (const VhTokens *tokens, VhScope *scope)
{
  GPtrArray *seen = scope->seen;

  for (int i = 0; !scope->is_complete && (i = vh_tokens_find (tokens, i, VH_TOKEN_NAME)) >= 0; i++)
    {
      VhSpelling spelling = vh_spelling_analyse (tokens, i, scope, NULL);
      gboolean is_sure =
          spelling.n_pieces == 1 || judge (&spelling, tokens, i, scope) == SURELY_PRODUCT;

      for (guint k = 0; is_sure && k < spelling.n_pieces; k++)
        {
          g_autofree char *piece = vh_spelling_dup_piece (&spelling, k);

          if (spelling.pieces[k].kind == VH_PIECE_UNKNOWN
              && !g_ptr_array_find_with_equal_func (seen, piece, g_str_equal, NULL))
            g_ptr_array_add (seen, g_steal_pointer (&piece));
        }
    }
}

void
vh_split_products (VhTokens *tokens, VhScope *scope)
{
  g_autoptr (VhTokens) typed = vh_tokens_copy (tokens);

  vh_gather_names (typed, scope);
  for (int i = 0; (i = vh_tokens_find (typed, i, VH_TOKEN_NAME)) >= 0; i++)
    {
      VhSpelling spelling = vh_spelling_analyse (typed, i, scope, scope->seen);
      Verdict verdict = judge (&spelling, typed, i, scope);

      if (verdict == LIKELY_WHOLE)
        note_whole (&spelling, vh_tokens_get (typed, i), scope);
      else if (verdict == LIKELY_PRODUCT)
        note_product (&spelling, scope);
      if (verdict >= LIKELY_PRODUCT)
        split (&spelling, tokens, i + vh_tokens_count (tokens) - vh_tokens_count (typed));
    }
}

VhTokens *
vh_split_products_as_if (const VhTokens *tokens, const VhScope *scope, const char *state,
                         const char *time)
{
  VhTokens *copy = vh_tokens_copy (tokens);
  g_auto (VhScope) supposed = { 0 };

  vh_scope_init_like (&supposed, scope);
  for (guint i = 0; i < scope->states->len; i++)
    g_ptr_array_add (supposed.states, g_strdup (scope->states->pdata[i]));
  if (state)
    g_ptr_array_add (supposed.states, g_strdup (state));
  supposed.time = g_strdup (time);
  vh_split_products (copy, &supposed);
  return copy;
}
