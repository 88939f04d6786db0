#include "vh-joins.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-calls.h"
#include "vh-function.h"
#include "vh-greek.h"

#define GROUP_LENGTH 3

static void
join_raised_prime (VhTokens *tokens, int caret)
{
  int end = vh_tokens_skip (tokens, caret + 1);
  int first = caret + 1 + vh_tokens_is (tokens, caret + 1, VH_TOKEN_OPEN);

  if (vh_tokens_is (tokens, first, VH_TOKEN_PRIME))
    vh_tokens_replace (tokens, caret, end, VH_TOKEN_PRIME, end - first > 2 ? "″" : "'");
}

static gboolean
join_subscript (VhTokens *tokens, int index, GError **error)
{
  gboolean is_bracketed = vh_tokens_is (tokens, index + 1, VH_TOKEN_OPEN);
  int end = vh_tokens_skip (tokens, index + 1);
  g_autoptr (GString) name = g_string_new (vh_tokens_get (tokens, index)->text);

  if (end == index + 1 || (is_bracketed && !vh_tokens_is (tokens, end - 1, VH_TOKEN_CLOSE)))
    end = index + 1;
  for (int i = index + 1 + is_bracketed; i < end - is_bracketed; i++)
    {
      const VhToken *token = vh_tokens_get (tokens, i);

      if (token->kind == VH_TOKEN_NAME
          || (token->kind == VH_TOKEN_NUMBER && !strpbrk (token->text, ".+-")))
        g_string_append (name, token->text);
      /* The k₋₁ of a reverse reaction. */
      else if (token->kind == VH_TOKEN_MINUS && g_str_equal (name->str, "k_")
               && token[1].kind == VH_TOKEN_NUMBER)
        g_string_append (name, "m");
      else if (token->kind == VH_TOKEN_SLASH || token->kind == VH_TOKEN_COMMA)
        g_string_append_c (name, '_');
      else
        {
          g_string_assign (name, "_");
          break;
        }
    }
  if (g_str_has_suffix (name->str, "_"))
    {
      vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, vh_tokens_get (tokens, index)->place.column,
                         _ ("A subscript holds only letters and digits. Write a delay as "
                            "N(t - 1)."));
      return FALSE;
    }
  vh_tokens_replace (tokens, index, end, VH_TOKEN_NAME, name->str);
  return TRUE;
}

/* The lexer ends a name at a Greek letter, but the max of μmax belongs to it. */
static gboolean
has_extreme (const VhTokens *tokens, int index, const VhScope *scope)
{
  const char *letter = vh_tokens_get (tokens, index)->text;
  const char *next = vh_tokens_get (tokens, index + 1)->text;
  int comma = vh_tokens_find (tokens, index, VH_TOKEN_COMMA);
  gboolean is_call =
      vh_call_lookup (next) && comma >= 0 && comma < vh_tokens_skip (tokens, index + 2);

  return vh_greek_lookup (letter, strlen (letter)) != 0 && vh_tokens_is_attached (tokens, index + 1)
         && (g_str_has_prefix (next, "max") || g_str_has_prefix (next, "min")) && !is_call
         && !vh_scope_is_given (scope, next);
}

gboolean
vh_join_scripts (VhTokens *tokens, const VhScope *scope, GError **error)
{
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    {
      const VhToken *token = vh_tokens_get (tokens, i);
      gboolean has_script = vh_tokens_is (tokens, i + 1, VH_TOKEN_OPEN)
                            || vh_tokens_is (tokens, i + 1, VH_TOKEN_NAME);

      if (token->kind == VH_TOKEN_CARET)
        join_raised_prime (tokens, i);
      else if (has_extreme (tokens, i, scope))
        {
          g_autofree char *name = g_strconcat (token->text, token[1].text, NULL);

          vh_tokens_replace (tokens, i, i + 2, VH_TOKEN_NAME, name);
        }
      else if (token->kind == VH_TOKEN_NAME && g_str_has_suffix (token->text, "_") && has_script
               && vh_tokens_is_attached (tokens, i + 1) && !vh_scope_is_given (scope, token->text)
               && !join_subscript (tokens, i, error))
        return FALSE;
    }
  return TRUE;
}

static gsize
count_digits (const VhToken *token)
{
  return token->kind == VH_TOKEN_NUMBER ? strspn (token->text, "0123456789") : 0;
}

static gboolean
is_whole_number (const VhToken *token)
{
  return count_digits (token) > 0 && token->text[count_digits (token)] == '\0';
}

/* The group of three digits that continues the number at `index`, or -1. */
static int
find_next_group (const VhTokens *tokens, int index)
{
  gboolean has_comma = vh_tokens_is (tokens, index + 1, VH_TOKEN_COMMA);
  int next = index + 1 + has_comma;
  gboolean is_spaced =
      has_comma
      && !(vh_tokens_is_attached (tokens, index + 1) && vh_tokens_is_attached (tokens, next));

  if (is_spaced || !is_whole_number (vh_tokens_get (tokens, index)))
    return -1;
  return count_digits (vh_tokens_get (tokens, next)) == GROUP_LENGTH ? next : -1;
}

/* How many more commas the call around the token holds than its function needs; G_MAXINT outside
 * a function of several arguments. */
static int
count_spare_commas (const VhTokens *tokens, int index, gboolean *takes_more)
{
  int open = vh_tokens_find_enclosing (tokens, index);
  const VhCall *call = vh_tokens_is (tokens, open - 1, VH_TOKEN_NAME)
                           ? vh_call_lookup (vh_tokens_get (tokens, open - 1)->text)
                           : NULL;
  int end = vh_tokens_skip (tokens, MAX (open, 0));
  int count = 1;

  *takes_more = call && (call->function == VH_FUNCTION_MIN || call->function == VH_FUNCTION_MAX);
  if (!call || vh_function_get_n_args (call->function) == 1)
    return G_MAXINT;
  for (int i = open + 1; i < end; i = vh_tokens_skip (tokens, i))
    count += vh_tokens_is (tokens, i, VH_TOKEN_COMMA);
  return count - (int) vh_function_get_n_args (call->function);
}

static void
join_number (VhTokens *tokens, int index, VhScope *scope)
{
  g_autoptr (GString) digits = g_string_new (vh_tokens_get (tokens, index)->text);
  gboolean has_zeros = FALSE, takes_more;
  int last = index;
  int n_commas = 0;
  int spare;

  for (int next; (next = find_next_group (tokens, last)) >= 0; last = next)
    {
      n_commas += next - last - 1;
      has_zeros |= vh_tokens_get (tokens, next)->text[0] == '0';
      g_string_append (digits, vh_tokens_get (tokens, next)->text);
    }
  if (last == index)
    return;

  VhPlace place = vh_tokens_get_place (tokens, index, last + 1);
  g_autofree char *source = vh_scope_dup_source (scope, place);
  spare = count_spare_commas (tokens, index, &takes_more);
  if (n_commas > spare)
    return;
  /* Nobody starts an argument with a zero, but max(N - 1,250, 0) could be either. */
  if (n_commas > 0 && takes_more && !has_zeros)
    {
      vh_scope_offer_text (
          scope, vh_scope_note (scope, _ ("The comma in “%s” separates arguments."), source), place,
          "%s", digits->str);
      return;
    }
  if (n_commas == 1 && last == index + 2 && is_whole_number (vh_tokens_get (tokens, last))
      && !g_str_has_suffix (digits->str, "00"))
    vh_scope_offer_text (
        scope, vh_scope_note (scope, _ ("“%s” is read as %s."), source, digits->str), place,
        "%s.%s", vh_tokens_get (tokens, index)->text, vh_tokens_get (tokens, last)->text);
  vh_tokens_replace (tokens, index, last + 1, VH_TOKEN_NUMBER, digits->str);
}

void
vh_join_digit_groups (VhTokens *tokens, VhScope *scope)
{
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    {
      const VhToken *token = vh_tokens_get (tokens, i);
      gboolean is_exponent = vh_tokens_is (tokens, i - 1, VH_TOKEN_CARET);

      if (is_whole_number (token) && count_digits (token) <= GROUP_LENGTH && token->text[0] != '0'
          && !is_exponent)
        join_number (tokens, i, scope);
    }
}
