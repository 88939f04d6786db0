#include "vh-ambiguities.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-calls.h"

static gboolean
is_variable (const VhTokens *tokens, int index, const VhScope *scope)
{
  return vh_scope_is_state (scope, tokens, index) || vh_tokens_is_name (tokens, index, scope->time);
}

static gboolean
is_plain_name (const VhTokens *tokens, int index, const VhScope *scope)
{
  return vh_tokens_is (tokens, index, VH_TOKEN_NAME)
         && !vh_scope_is_function (scope, vh_tokens_get (tokens, index));
}

/* The index after one factor, with its sign, its argument and its power. */
static int
skip_factor (const VhTokens *tokens, int index, const VhScope *scope)
{
  int start = index + vh_tokens_is (tokens, index, VH_TOKEN_MINUS);
  gboolean is_call = vh_scope_is_function (scope, vh_tokens_get (tokens, start));
  gboolean is_timed = vh_scope_is_state (scope, tokens, start)
                      && vh_tokens_is (tokens, start + 1, VH_TOKEN_OPEN)
                      && vh_tokens_is_name (tokens, start + 2, scope->time);

  index = vh_tokens_skip (tokens, start + is_timed);
  if (vh_tokens_is (tokens, index, VH_TOKEN_CARET))
    index = skip_factor (tokens, index + 1, scope);
  return is_call ? skip_factor (tokens, index, scope) : index;
}

/* The index after the factors that follow with no space between them. */
static int
skip_attached (const VhTokens *tokens, int index, const VhScope *scope)
{
  while (vh_tokens_is_attached (tokens, index)
         && (vh_tokens_is (tokens, index, VH_TOKEN_NAME)
             || vh_tokens_is (tokens, index, VH_TOKEN_OPEN)))
    index = skip_factor (tokens, index, scope);
  return index;
}

/* The first token of the name, number or bracket that ends at `index`. */
static int
find_start (const VhTokens *tokens, int index)
{
  return vh_tokens_is (tokens, index, VH_TOKEN_CLOSE)
             ? MAX (0, vh_tokens_find_enclosing (tokens, index))
             : index;
}

/* Offers brackets round the tokens from `inner` to `end`, in the piece that begins at `start`. */
static void
offer_brackets (const VhTokens *tokens, int start, int inner, int end, VhReadingNote *note,
                VhScope *scope)
{
  g_autofree char *before = vh_scope_dup_tokens (scope, tokens, start, inner);
  g_autofree char *inside = vh_scope_dup_tokens (scope, tokens, inner, end);

  vh_scope_offer_text (scope, note, vh_tokens_get_place (tokens, start, end), "%s(%s)", before,
                       inside);
}

/* e^-kt. A power of anything else, as in x^2y, is meant as it is read. */
static void
check_exponent (const VhTokens *tokens, int caret, VhScope *scope)
{
  int operand = caret + 1 + vh_tokens_is (tokens, caret + 1, VH_TOKEN_MINUS);
  int end = operand + 1;

  while (is_plain_name (tokens, end, scope) && vh_tokens_is_attached (tokens, end)
         && !vh_tokens_is_name (tokens, end, "e"))
    end++;

  gboolean is_exponential =
      vh_tokens_is_name (tokens, caret - 1, "e")
      || (!is_variable (tokens, caret - 1, scope)
          && !vh_tokens_is (tokens, caret - 1, VH_TOKEN_CLOSE)
          && !vh_scope_is_function (scope, vh_tokens_get (tokens, caret - 1))
          && vh_tokens_count_name (tokens, operand + 1, end, scope->time) > 0);
  if (!is_exponential || end == operand + 1 || vh_tokens_is (tokens, operand, VH_TOKEN_OPEN)
      || vh_scope_is_function (scope, vh_tokens_get (tokens, operand)))
    return;

  if (vh_tokens_is (tokens, end, VH_TOKEN_CARET))
    end = skip_factor (tokens, end + 1, scope);
  g_autofree char *source = vh_scope_dup_tokens (scope, tokens, caret - 1, end);
  g_autofree char *exponent = vh_scope_dup_tokens (scope, tokens, caret + 1, operand + 1);
  offer_brackets (tokens, caret - 1, caret + 1, end,
                  vh_scope_note (scope, _ ("In “%s” the exponent is only %s."), source, exponent),
                  scope);
}

static gboolean
is_constant_divisor (const VhTokens *tokens, int slash, const VhScope *scope)
{
  return vh_tokens_is (tokens, slash, VH_TOKEN_SLASH) && vh_tokens_is_attached (tokens, slash)
         && (vh_tokens_is (tokens, slash + 1, VH_TOKEN_NUMBER)
             || vh_scope_is_parameter (scope, vh_tokens_get (tokens, slash + 1)));
}

/* Whether p/q is a usual power: 1/2 and 2/3 are, but the 2/2 of x^2/2 is not. */
static gboolean
is_usual_power (const VhToken *above, const VhToken *below)
{
  static const char *const POWERS[] = { "2/3", "3/2", "3/4", "4/3", "5/2",
                                        "5/3", "2/5", "3/5", "5/4", NULL };
  g_autofree char *fraction = g_strconcat (above->text, "/", below->text, NULL);

  return g_str_equal (above->text, "1") || g_strv_contains (POWERS, fraction);
}

/* e^-t/2 and y^1/2 */
static void
check_divided_exponent (const VhTokens *tokens, int caret, VhScope *scope)
{
  int slash = caret + 2 + vh_tokens_is (tokens, caret + 1, VH_TOKEN_MINUS);

  int start = find_start (tokens, caret - 1);
  gboolean is_exponential =
      vh_tokens_is_name (tokens, caret - 1, "e") && is_variable (tokens, slash - 1, scope);

  if (!is_constant_divisor (tokens, slash, scope)
      || !(
          is_exponential
          || is_usual_power (vh_tokens_get (tokens, slash - 1), vh_tokens_get (tokens, slash + 1))))
    return;

  g_autofree char *source = vh_scope_dup_tokens (scope, tokens, start, slash + 2);
  g_autofree char *exponent = vh_scope_dup_tokens (scope, tokens, caret + 1, slash);
  offer_brackets (tokens, start, caret + 1, slash + 2,
                  vh_scope_note (scope, _ ("In “%s” the exponent is only %s."), source, exponent),
                  scope);
}

/* N/2K and 1/(x - 1)(x + 2). A fraction before a bracket, as in 1/2(y - 1), is a coefficient. */
static void
check_denominator (const VhTokens *tokens, int slash, VhScope *scope)
{
  int next = skip_factor (tokens, slash + 1, scope);
  int end = skip_attached (tokens, next, scope);
  int start = find_start (tokens, slash - 1);
  gboolean is_bracket_next = vh_tokens_is (tokens, next, VH_TOKEN_OPEN);

  if (end == next || vh_tokens_is (tokens, slash + 1, VH_TOKEN_D_TIME)
      || (is_bracket_next && vh_tokens_is (tokens, slash + 1, VH_TOKEN_NUMBER))
      || (!is_bracket_next && vh_tokens_is (tokens, slash + 1, VH_TOKEN_OPEN)))
    return;

  g_autofree char *source = vh_scope_dup_tokens (scope, tokens, start, end);
  g_autofree char *denominator = vh_scope_dup_tokens (scope, tokens, slash + 1, next);
  offer_brackets (
      tokens, start, slash + 1, end,
      vh_scope_note (scope, _ ("In “%s” the denominator is only %s."), source, denominator), scope);
}

/* cos πt/12, ln K/N and √2gh: the function does not take what is written on from `end`. */
static void
check_sequel (const VhTokens *tokens, int name, int first, int end, gboolean is_constant,
              VhScope *scope)
{
  gboolean is_root =
      vh_call_lookup (vh_tokens_get (tokens, name)->text)->function == VH_FUNCTION_SQRT;
  int sequel = end;

  if (is_constant_divisor (tokens, end, scope)
      || (is_constant && vh_tokens_is (tokens, end, VH_TOKEN_SLASH)
          && is_variable (tokens, end + 1, scope)))
    sequel = skip_factor (tokens, end + 1, scope);
  while (is_root && is_plain_name (tokens, sequel, scope) && vh_tokens_is_attached (tokens, sequel))
    sequel = skip_factor (tokens, sequel, scope);
  if (sequel == end)
    return;

  g_autofree char *function = vh_scope_dup_tokens (scope, tokens, name, first);
  g_autofree char *argument = vh_scope_dup_tokens (scope, tokens, first, end);
  offer_brackets (tokens, name, first, sequel,
                  vh_scope_note (scope, _ ("“%s” is taken of “%s” only."), function, argument),
                  scope);
}

/* An argument with no brackets. In sin t y and ln|x| y it takes the factors after its variable. */
static void
check_bare_argument (const VhTokens *tokens, int name, VhScope *scope)
{
  int first = vh_tokens_is (tokens, name + 1, VH_TOKEN_CARET) ? vh_tokens_skip (tokens, name + 2)
                                                              : name + 1;
  gboolean is_root =
      vh_call_lookup (vh_tokens_get (tokens, name)->text)->function == VH_FUNCTION_SQRT;
  gboolean has_bars = vh_tokens_is (tokens, first, VH_TOKEN_BAR);
  int end = has_bars ? vh_tokens_find (tokens, first + 1, VH_TOKEN_BAR) + 1 : first;
  int variable_end = has_bars ? end : -1;

  while ((is_plain_name (tokens, end, scope)
          || (end == first && vh_tokens_is (tokens, end, VH_TOKEN_NUMBER)))
         && (!is_root || end == first))
    {
      gboolean is_first_variable = variable_end < 0 && is_variable (tokens, end, scope);

      end = skip_factor (tokens, end, scope);
      if (is_first_variable)
        variable_end = end;
    }
  if (end > first && !has_bars)
    check_sequel (tokens, name, first, end, variable_end < 0, scope);
  if (variable_end < 0 || variable_end == end)
    return;

  g_autofree char *function = vh_scope_dup_tokens (scope, tokens, name, first);
  g_autofree char *whole = vh_scope_dup_tokens (scope, tokens, first, end);
  g_autofree char *part = vh_scope_dup_tokens (scope, tokens, first, variable_end);
  g_autofree char *rest = vh_scope_dup_tokens (scope, tokens, variable_end, end);
  vh_scope_offer_text (scope,
                       vh_scope_note (scope, _ ("“%s” is taken of all of “%s”."), function, whole),
                       vh_tokens_get_place (tokens, name, end), "%s(%s) %s", function, part, rest);
}

static void
check_function (const VhTokens *tokens, int index, VhScope *scope)
{
  const VhToken *token = vh_tokens_get (tokens, index);
  g_autofree char *source = vh_scope_dup_source (scope, token->place);

  if (g_str_equal (token->text, "log"))
    vh_scope_offer_text (scope, vh_scope_note (scope, _ ("“log” is the natural logarithm.")),
                         token->place, "%s", g_str_equal (source, "log") ? "log10" : "\\log_{10}");
  else if (g_str_equal (token->text, "asin") || g_str_equal (token->text, "acos"))
    vh_scope_offer_text (
        scope, vh_scope_note (scope, _ ("“%s” is read as arc%s."), token->text, token->text + 1),
        token->place, "a·%s", token->text + 1);
  check_bare_argument (tokens, index, scope);
}

static void
check_name (const VhTokens *tokens, int index, VhScope *scope)
{
  const VhToken *token = vh_tokens_get (tokens, index);
  const char *text = token->text;
  const char first[] = { text[0], '\0' };
  g_autofree char *lower = g_ascii_strdown (text, -1);
  gboolean has_operand = vh_tokens_is (tokens, index + 1, VH_TOKEN_NAME)
                         || vh_tokens_is (tokens, index + 1, VH_TOKEN_NUMBER);

  if (vh_scope_is_given (scope, text))
    return;
  if (g_str_equal (text, "e") && !vh_scope_is_variable (scope, text)
      && !vh_tokens_is (tokens, index + 1, VH_TOKEN_CARET))
    vh_note_offer_parameter (vh_scope_note (scope, _ ("e is read as Euler’s number, 2.718.")), "e");
  else if (g_str_equal (text, "t") && !vh_scope_is_variable (scope, text))
    vh_scope_note (scope, _ ("t is a parameter here, since the independent variable is %s."),
                   scope->time);
  else if (vh_call_lookup (lower) && vh_call_lookup (lower)->joins && has_operand
           && !vh_scope_is_variable (scope, text))
    vh_scope_offer_text (scope, vh_scope_note (scope, _ ("“%s” is read as one name."), text),
                         token->place, "%s", lower);
  /* tg is the tangent in some countries. */
  else if (g_str_equal (text, "g") && vh_tokens_is_name (tokens, index - 1, "t")
           && vh_tokens_is_attached (tokens, index)
           && (has_operand || vh_tokens_is (tokens, index + 1, VH_TOKEN_OPEN)))
    vh_scope_offer_text (scope, vh_scope_note (scope, _ ("“%s” is read as a product."), "tg"),
                         vh_tokens_get_place (tokens, index - 1, index + 1), "tan");
  /* A power is lost when a page is copied: x² becomes x2. */
  else if (strlen (text) == 2 && strchr ("234", text[1]) && g_ascii_islower (text[0])
           && vh_scope_is_variable (scope, first) && !vh_scope_is_variable (scope, text))
    vh_scope_offer_text (scope, vh_scope_note (scope, _ ("“%s” is read as one name."), text),
                         token->place, "%s^%s", first, text + 1);
}

void
vh_note_ambiguities (const VhTokens *tokens, VhScope *scope)
{
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (vh_tokens_is (tokens, i, VH_TOKEN_CARET))
      {
        check_exponent (tokens, i, scope);
        check_divided_exponent (tokens, i, scope);
      }
    else if (vh_tokens_is (tokens, i, VH_TOKEN_SLASH))
      check_denominator (tokens, i, scope);
    else if (vh_scope_is_function (scope, vh_tokens_get (tokens, i)))
      check_function (tokens, i, scope);
    else if (vh_tokens_is (tokens, i, VH_TOKEN_NAME))
      check_name (tokens, i, scope);
}
