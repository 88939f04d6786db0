/* The text is cut at semicolons and line ends, and then at commas, words such as "and", and wide
 * spaces. A line end cuts only between two "=", so that one equation may span lines. */
#include "vh-statements.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-clause-lists.h"
#include "vh-derivative-marks.h"
#include "vh-joins.h"
#include "vh-labels.h"

/* In tokens: \frac{1}{N}\frac{dN(t)}{dt} has 21. */
#define LONGEST_LEFT_SIDE 24

static gboolean
is_separator (const VhTokens *tokens, int index, const VhScope *scope)
{
  static const char *const WORDS[] = { "with", "where", "when", "and", "for", "given", NULL };
  const VhToken *token = vh_tokens_get (tokens, index);

  if (token->kind != VH_TOKEN_NAME)
    return token->kind == VH_TOKEN_COMMA || token->kind == VH_TOKEN_SEMICOLON;
  if (vh_tokens_is_name (tokens, index, "subject") && vh_tokens_is_name (tokens, index + 1, "to"))
    return !vh_scope_is_given (scope, "subject");
  if (vh_tokens_is_name (tokens, index, "to") && vh_tokens_is_name (tokens, index - 1, "subject"))
    return !vh_scope_is_given (scope, "subject");
  return g_strv_contains (WORDS, token->text) && !vh_scope_is_given (scope, token->text);
}

/* The index after the token or its bracket. A bracket with "=" in it lacks its end, and must not
 * hide the equations after it. */
static int
step_over (const VhTokens *tokens, int index)
{
  int end = vh_tokens_skip (tokens, index);

  for (int i = index; i < end; i++)
    if (vh_tokens_is (tokens, i, VH_TOKEN_EQUALS))
      return index + 1;
  return MAX (end, index + 1);
}

/* The first "=" or comparison from `from` on, unless a separator or a line end comes first: -1. */
static int
find_relation (const VhTokens *tokens, int from, const VhScope *scope)
{
  for (int i = from; i < vh_tokens_count (tokens); i = step_over (tokens, i))
    {
      VhTokenKind kind = vh_tokens_get (tokens, i)->kind;

      if (is_separator (tokens, i, scope) || (i > from && vh_scope_starts_line (scope, tokens, i)))
        return -1;
      if (kind >= VH_TOKEN_EQUALS && kind <= VH_TOKEN_GREATER_EQUAL)
        return i;
    }
  return -1;
}

/* Whether the line that starts there has a left side of its own. */
static gboolean
has_own_left_side (const VhTokens *tokens, int first, const VhScope *scope)
{
  int sign = find_relation (tokens, first, scope);

  if (sign <= first
      || (vh_tokens_is (tokens, first - 1, VH_TOKEN_EQUALS)
          && vh_tokens_find_call_sign (tokens, first) >= 0))
    return FALSE;

  /* The line may be the end of an equation, and then a start: + b  y(0) = 1. */
  int call = vh_tokens_is (tokens, sign - 1, VH_TOKEN_CLOSE)
                 ? vh_tokens_find_enclosing (tokens, sign - 1) - 1
                 : -1;
  if (call <= first || vh_tokens_find_call_sign (tokens, call) != sign)
    return TRUE;

  g_autoptr (VhTokens) left = vh_tokens_slice (tokens, first, sign + 1);
  return vh_has_derivative (left, scope, NULL);
}

/* LaTeX's \\ before "+ b" only breaks a long equation. */
static gboolean
is_soft_break (const VhTokens *tokens, int index, const VhScope *scope)
{
  guint column = vh_tokens_get (tokens, index)->place.column;

  return vh_tokens_is (tokens, index, VH_TOKEN_SEMICOLON)
         && *g_utf8_offset_to_pointer (scope->text, column - 1) == '\\'
         && vh_tokens_is_operator (tokens, index + 1)
         && find_relation (tokens, index + 1, scope) < 0;
}

static GPtrArray *
split_lines (const VhTokens *all, const VhScope *scope)
{
  g_autoptr (VhTokens) tokens = vh_tokens_copy (all);
  GPtrArray *lines = vh_tokens_new_list ();
  gboolean has_sign = FALSE;
  int start = 0;

  for (int i = 0; i < vh_tokens_count (tokens); i = step_over (tokens, i))
    {
      if (is_soft_break (tokens, i, scope))
        vh_tokens_remove (tokens, i, i + 1);

      gboolean is_semicolon = vh_tokens_is (tokens, i, VH_TOKEN_SEMICOLON);
      if (is_semicolon
          || (has_sign && vh_scope_starts_line (scope, tokens, i)
              && has_own_left_side (tokens, i, scope)))
        {
          VhTokens *line = vh_tokens_slice (tokens, start, i);
          guint end = vh_tokens_get (tokens, i - 1)->place.end;

          /* What a line lacks at its end, it lacks there and not on the next. */
          if (!is_semicolon)
            vh_tokens_get (line, i - start)->place = (VhPlace){ end, end };
          g_ptr_array_add (lines, line);
          start = i + is_semicolon;
          has_sign = FALSE;
        }
      has_sign |= vh_tokens_is (tokens, i, VH_TOKEN_EQUALS);
    }
  g_ptr_array_add (lines, vh_tokens_slice (tokens, start, vh_tokens_count (tokens)));
  return lines;
}

static gboolean
follows_wide_space (const VhTokens *tokens, int index, const VhScope *scope)
{
  g_autofree char *gap =
      vh_scope_dup_source (scope, (VhPlace){ vh_tokens_get (tokens, index - 1)->place.end,
                                             vh_tokens_get (tokens, index)->place.column });

  return strstr (gap, "  ") || strstr (gap, "quad") || strchr (gap, '\t');
}

/* Whether a left side starts there, after a space: x' = y  y' = -x. It takes a wide space to tell
 * that a factor before the derivative belongs to it. */
static gboolean
starts_equation (const VhTokens *tokens, int index, const VhScope *scope)
{
  int sign = vh_tokens_find (tokens, index, VH_TOKEN_EQUALS);

  if (sign <= index || sign > index + LONGEST_LEFT_SIDE || vh_tokens_is_attached (tokens, index)
      || vh_tokens_is_operator (tokens, index - 1) || vh_tokens_is_operator (tokens, index))
    return FALSE;
  for (int i = index; i < sign; i = vh_tokens_skip (tokens, i))
    if (is_separator (tokens, i, scope))
      return FALSE;

  g_autoptr (VhTokens) left = vh_tokens_slice (tokens, index, sign + 1);
  return vh_is_bare_derivative (left, scope)
         || (follows_wide_space (tokens, index, scope) && vh_has_derivative (left, scope, NULL));
}

/* Whether y(…) = starts there. The bracket of y \frac{dx}{dt} = is none of y's. */
static gboolean
starts_call (const VhTokens *tokens, int index, const VhScope *scope)
{
  return vh_tokens_find_call_sign (tokens, index) >= 0
         && !starts_equation (tokens, index + 1, scope);
}

static void
note_cut (const VhTokens *tokens, int index, VhScope *scope)
{
  if (!follows_wide_space (tokens, index, scope))
    vh_scope_note (
        scope,
        _ ("Only a space parts two equations, so the second is taken to start at its derivative."));
}

/* Only the first statement of all may be empty. */
static void
split_line (VhTokens *tokens, VhScope *scope, GPtrArray *statements)
{
  int count = vh_tokens_count (tokens);
  int start = 0;
  gboolean has_sign = FALSE;

  for (int i = 0; start <= count; i = MAX (vh_tokens_skip (tokens, i), i + 1))
    {
      gboolean follows_sign = vh_tokens_is (tokens, i - 1, VH_TOKEN_EQUALS);
      /* The word that opens the text is a name. */
      gboolean is_opening =
          i == 0 && statements->len == 0 && vh_tokens_is (tokens, 0, VH_TOKEN_NAME);
      gboolean separates = i >= count || (!is_opening && is_separator (tokens, i, scope));

      /* The f(t, y) of y' = f(t, y) = t - y only names the right side. */
      if (follows_sign && starts_call (tokens, i, scope)
          && (vh_tokens_find_call_sign (tokens, start) < 0
              || !vh_tokens_is (tokens, i + 2, VH_TOKEN_NUMBER)))
        {
          vh_tokens_remove (tokens, i, vh_tokens_find_call_sign (tokens, i) + 1);
          count = vh_tokens_count (tokens);
          separates = i >= count;
        }

      /* A space is all that some books put before a start or a second equation. */
      gboolean may_cut = !separates && has_sign && !follows_sign;
      gboolean cuts = may_cut && starts_equation (tokens, i, scope);
      if (cuts)
        note_cut (tokens, i, scope);
      if (separates || cuts || (may_cut && starts_call (tokens, i, scope)))
        {
          if (i > start || statements->len == 0)
            g_ptr_array_add (statements, vh_tokens_slice (tokens, start, i));
          start = i + separates;
          has_sign = FALSE;
        }
      has_sign |= vh_tokens_is (tokens, i, VH_TOKEN_EQUALS);
    }
}

/* Whether a statement after the first is a further equation. */
static gboolean
is_further_equation (const VhTokens *statement, const VhTokens *first, const VhScope *scope)
{
  const char *name = vh_tokens_get (statement, 0)->text;
  int open = 1 + vh_tokens_is (statement, 1, VH_TOKEN_PRIME);
  g_autofree char *state = NULL;

  /* y(0) = 1 and y'(0) = 1 */
  if (vh_tokens_is (statement, open, VH_TOKEN_OPEN)
      && vh_tokens_is (statement, open + 1, VH_TOKEN_NUMBER)
      && vh_tokens_is (statement, open + 3, VH_TOKEN_EQUALS))
    return FALSE;
  /* The value of a parameter whose name only looks like dNdt. */
  if (vh_tokens_is_assignment (statement) && name[0] == 'd'
      && vh_tokens_count_name (first, 1, G_MAXINT, name) > 0)
    return FALSE;
  if (!vh_has_derivative (statement, scope, &state))
    return FALSE;
  /* An earlier release stored ẋ = y; ẏ = 1 as one equation with the parameter y. */
  return !(scope->is_complete && state && vh_scope_is_given (scope, state));
}

/* A line that no operator joins to the one before it, or -1. In LaTeX a line end means nothing. */
static int
find_loose_line (const VhTokens *tokens, const VhScope *scope)
{
  for (int i = 0; i < vh_tokens_count (tokens) && !strstr (scope->text, "\\\\");
       i = vh_tokens_skip (tokens, i))
    if (vh_scope_starts_line (scope, tokens, i) && !vh_tokens_is_operator (tokens, i)
        && !vh_tokens_is_operator (tokens, i - 1))
      return i;
  return -1;
}

static gboolean
check_lines (const GPtrArray *equations, VhScope *scope, GError **error)
{
  for (guint i = 0; i < equations->len; i++)
    {
      const VhTokens *tokens = equations->pdata[i];
      int sign = vh_tokens_find (tokens, 0, VH_TOKEN_EQUALS);
      int loose = find_loose_line (tokens, scope);

      if (equations->len == 1 && loose >= 0)
        vh_scope_note (
            scope,
            _ ("The lines are read as one equation. For a system, give each line a left side."));
      else if (equations->len > 1 && (sign < 0 || loose >= 0))
        {
          vh_expr_set_error (
              error, VH_EXPR_ERROR_SYNTAX,
              vh_tokens_get (tokens, sign < 0 || sign > loose ? 0 : loose)->place.column,
              _ ("Each equation of a system needs a left side, such as “dN/dt =”."));
          return FALSE;
        }
    }
  return TRUE;
}

/* The first statement is an equation, unless it is a clause and an equation follows. */
static void
sort_statements (VhStatements *self, const GPtrArray *statements, const VhScope *scope)
{
  VhTokens *first = statements->pdata[0];
  gboolean may_be_clause =
      vh_tokens_count (first) == 0
      || ((vh_tokens_is_assignment (first) || vh_tokens_find_call_sign (first, 0) >= 0)
          && !vh_has_derivative (first, scope, NULL));

  for (guint i = 1; i < statements->len; i++)
    if (is_further_equation (statements->pdata[i], first, scope))
      g_ptr_array_add (self->equations, g_array_ref (statements->pdata[i]));
    else
      vh_clauses_add (self->clauses, statements->pdata[i]);

  if (!may_be_clause || self->equations->len == 0)
    g_ptr_array_insert (self->equations, 0, g_array_ref (first));
  else if (vh_tokens_count (first) > 0)
    vh_clauses_add (self->clauses, first);
}

gboolean
vh_statements_read (VhStatements *self, const VhTokens *tokens, VhScope *scope, GError **error)
{
  g_autoptr (GPtrArray) lines = split_lines (tokens, scope);
  g_autoptr (GPtrArray) statements = vh_tokens_new_list ();

  *self = (VhStatements){ vh_tokens_new_list (), vh_tokens_new_list () };
  for (guint i = 0; i < lines->len; i++)
    {
      vh_join_digit_groups (lines->pdata[i], scope);
      split_line (lines->pdata[i], scope, statements);
    }
  sort_statements (self, statements, scope);
  if (self->equations->len > 1)
    {
      vh_remove_labels (self->equations, scope);
      vh_remove_labels (self->clauses, scope);
    }
  return check_lines (self->equations, scope, error);
}

void
vh_statements_clear (VhStatements *self)
{
  g_clear_pointer (&self->equations, g_ptr_array_unref);
  g_clear_pointer (&self->clauses, g_ptr_array_unref);
}
