#include "vh-arguments.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-calls.h"

/* What a bracket holds, seen as the time at which a function is taken. */
typedef enum
{
  NO_TIME,
  PRESENT,       /* (t) */
  FIXED_DELAY,   /* (t - τ) */
  VARYING_DELAY, /* (t - 1 - sin t) */
  SIMPLE_LESS,   /* (t - y), (t - t^2): a varying delay, or the factor of an exercise */
  SCALED,        /* (t/2), (0.5t) */
  ADVANCED,      /* (t + 1) */
} Argument;

static int
count_variables (const VhTokens *tokens, int from, int to, const VhScope *scope)
{
  return vh_scope_count_states (scope, tokens, from, to)
         + vh_tokens_count_name (tokens, from, to, scope->time);
}

/* The rest of a bracket that begins "t -". */
static Argument
classify_delay (const VhTokens *tokens, int from, int to, const VhScope *scope)
{
  gboolean has_power = FALSE, is_one_term = TRUE;

  for (int i = from; i < to; i++)
    {
      const VhToken *token = vh_tokens_get (tokens, i);

      if (token->kind == VH_TOKEN_NAME && vh_scope_is_start_time (scope, token->text))
        return NO_TIME;
      has_power |= token->kind == VH_TOKEN_CARET;
      is_one_term &= token->kind != VH_TOKEN_PLUS && token->kind != VH_TOKEN_MINUS
                     && token->kind != VH_TOKEN_BAR && !vh_scope_is_function (scope, token)
                     && !vh_tokens_is_argument (tokens, i, scope->time);
    }
  if (count_variables (tokens, from, to, scope) == 0)
    return FIXED_DELAY;
  return is_one_term && (has_power || vh_scope_count_states (scope, tokens, from, to) > 0)
             ? SIMPLE_LESS
             : VARYING_DELAY;
}

static Argument
classify (const VhTokens *tokens, int open, const VhScope *scope)
{
  int close = vh_tokens_skip (tokens, open) - 1;
  int n_variables = count_variables (tokens, open, close, scope);
  gboolean starts_with_time = vh_tokens_is_name (tokens, open + 1, scope->time);
  gboolean is_sum = FALSE;

  if (!vh_tokens_is (tokens, open, VH_TOKEN_OPEN) || !vh_tokens_is (tokens, close, VH_TOKEN_CLOSE)
      || vh_tokens_count_name (tokens, open, close, scope->time) == 0)
    return NO_TIME;
  if (close == open + 2)
    return PRESENT;

  for (int i = open + 1; i < close; i = vh_tokens_skip (tokens, i))
    {
      VhTokenKind kind = vh_tokens_get (tokens, i)->kind;

      if (kind >= VH_TOKEN_LESS && kind <= VH_TOKEN_GREATER_EQUAL)
        return NO_TIME;
      is_sum |= kind == VH_TOKEN_PLUS || kind == VH_TOKEN_MINUS;
    }
  if (starts_with_time && vh_tokens_is (tokens, open + 2, VH_TOKEN_MINUS))
    return classify_delay (tokens, open + 3, close, scope);
  if (n_variables > 1)
    return NO_TIME;
  if (starts_with_time && vh_tokens_is (tokens, open + 2, VH_TOKEN_PLUS))
    return ADVANCED;
  if (vh_tokens_is_name (tokens, open + 1, "floor"))
    return VARYING_DELAY;
  return !is_sum && close <= open + 4
                 && !vh_scope_is_function (scope, vh_tokens_get (tokens, open + 1))
                 && !vh_tokens_is (tokens, open + 2, VH_TOKEN_CARET)
                 && !(vh_tokens_is (tokens, open + 2, VH_TOKEN_SLASH) && !starts_with_time)
             ? SCALED
             : NO_TIME;
}

static void
make_factor (VhTokens *tokens, int open)
{
  guint column = vh_tokens_get (tokens, open)->place.column;

  vh_tokens_insert (tokens, open, VH_TOKEN_TIMES, "*", (VhPlace){ column, column });
}

static VhReadingNote *
note_product (const VhTokens *tokens, int from, int to, VhScope *scope)
{
  g_autofree char *source = vh_scope_dup_tokens (scope, tokens, from, to);

  return vh_scope_note (scope, _ ("“%s” is read as a product."), source);
}

/* `message` has a place for what is refused. A stored study must open all the same. */
static gboolean
refuse_or_note (const VhTokens *tokens, int name, const char *message, VhScope *scope,
                GError **error)
{
  int end = vh_tokens_skip (tokens, name + 1);
  g_autofree char *source = vh_scope_dup_tokens (scope, tokens, name, end);

  if (scope->is_complete)
    note_product (tokens, name, end, scope);
  else
    vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, vh_tokens_get (tokens, name)->place.column,
                       /* Translators: a piece of an equation, and a sentence on what is wrong. */
                       _ ("“%s”: %s If it is a product, put * before the bracket."), source,
                       message);
  return scope->is_complete;
}

static gboolean
is_same_bracket (const VhTokens *tokens, int open, int other)
{
  for (int i = 0; i < vh_tokens_skip (tokens, open) - open; i++)
    if (!g_str_equal (vh_tokens_get (tokens, open + i)->text,
                      vh_tokens_get (tokens, other + i)->text))
      return FALSE;
  return TRUE;
}

/* y' = y(t - 1) is a delay here, but a product in a chapter on separable equations. */
static void
note_delay (const VhTokens *tokens, int name, VhScope *scope)
{
  int end = vh_tokens_skip (tokens, name + 1);
  g_autofree char *source = vh_scope_dup_tokens (scope, tokens, name, end);
  g_autofree char *state = vh_scope_dup_tokens (scope, tokens, name, name + 1);
  g_autofree char *bracket = vh_scope_dup_tokens (scope, tokens, name + 1, end);

  /* A bracket that recurs is a delay for sure, and one whose power was moved has its note. */
  gboolean is_moved =
      vh_tokens_get (tokens, end)->place.column < vh_tokens_get (tokens, name + 1)->place.column;
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (is_moved || (i != name + 1 && is_same_bracket (tokens, name + 1, i)))
      return;
  if (!scope->has_arguments && end == name + 6 && vh_tokens_is (tokens, name + 4, VH_TOKEN_NUMBER))
    vh_scope_offer_text (scope, vh_scope_note (scope, _ ("“%s” is read as a delay."), source),
                         vh_tokens_get_place (tokens, name, end), "%s·%s", state, bracket);
}

static gboolean
settle_state (VhTokens *tokens, int name, VhScope *scope, GError **error)
{
  Argument argument = classify (tokens, name + 1, scope);
  gboolean is_in_time = g_str_equal (scope->time, "t");
  gboolean is_nested = vh_tokens_find_enclosing (tokens, name) >= 0;
  gboolean is_function = scope->has_arguments;
  const char *varying = _ ("A delay that varies cannot be solved; it must be a constant.");

  if (vh_tokens_is (tokens, name + 1, VH_TOKEN_OPEN)
      && vh_tokens_is (tokens, name + 3, VH_TOKEN_CLOSE)
      && g_str_equal (vh_tokens_get (tokens, name + 2)->text, "0"))
    return refuse_or_note (tokens, name,
                           _ ("The starting value cannot stand in the equation; use a parameter."),
                           scope, error);
  if (argument == NO_TIME || argument == PRESENT)
    return TRUE;

  if (!is_in_time && is_function)
    return refuse_or_note (tokens, name, _ ("A delay needs the independent variable t."), scope,
                           error);
  if (!is_in_time)
    make_factor (tokens, name + 1);
  else if (argument == FIXED_DELAY && !is_nested)
    note_delay (tokens, name, scope);
  else if (argument == ADVANCED && is_function)
    return refuse_or_note (tokens, name, _ ("A delay looks back; a later value cannot be used."),
                           scope, error);
  else if (argument == VARYING_DELAY
           || ((argument == SIMPLE_LESS || argument == SCALED) && (is_function || is_nested)))
    return refuse_or_note (tokens, name, varying, scope, error);
  else if (argument != FIXED_DELAY)
    note_product (tokens, name, vh_tokens_skip (tokens, name + 1), scope);
  return TRUE;
}

/* Whether the bracket is known for an argument of the state from the rest of the equation. */
static gboolean
is_argument_elsewhere (const VhTokens *tokens, int open, const VhScope *scope)
{
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (vh_scope_is_state (scope, tokens, i) && is_same_bracket (tokens, open, i + 1))
      return TRUE;
  return scope->has_arguments
         || vh_tokens_count_name (tokens, open, vh_tokens_skip (tokens, open), "tau") > 0;
}

/* Moves the argument of x^10(t - 16) in front of the power. */
static void
settle_power (VhTokens *tokens, int name, VhScope *scope)
{
  int open = vh_tokens_skip (tokens, name + 2);
  int end = vh_tokens_skip (tokens, open);
  Argument argument = classify (tokens, open, scope);

  if (argument == NO_TIME)
    return;

  VhPlace place = vh_tokens_get_place (tokens, name, end);
  g_autofree char *state = vh_scope_dup_tokens (scope, tokens, name, name + 1);
  g_autofree char *power = vh_scope_dup_tokens (scope, tokens, name + 1, open);
  g_autofree char *bracket = vh_scope_dup_tokens (scope, tokens, open, end);
  gboolean is_delay = argument == FIXED_DELAY && g_str_equal (scope->time, "t");
  if (!is_argument_elsewhere (tokens, open, scope))
    {
      if (is_delay || argument == PRESENT)
        vh_scope_offer_text (scope, note_product (tokens, name, end, scope), place, "%s%s%s", state,
                             bracket, power);
      return;
    }

  if (is_delay)
    {
      g_autofree char *source = vh_scope_dup_source (scope, place);

      vh_scope_offer_text (scope, vh_scope_note (scope, _ ("“%s” is read as a delay."), source),
                           place, "%s%s·%s", state, power, bracket);
    }
  g_autoptr (VhTokens) moved = vh_tokens_slice (tokens, name + 1, open);
  for (int i = 0; i < vh_tokens_count (moved); i++)
    {
      const VhToken *token = vh_tokens_get (moved, i);

      vh_tokens_insert (tokens, end + i, token->kind, token->text, token->place);
    }
  vh_tokens_remove (tokens, name + 1, open);
}

/* The letters by which books write the unit step: u(t - 3), H(t - 3), and u₃(t). */
static gboolean
is_step_name (const VhTokens *tokens, int name, Argument argument, const char **shift)
{
  static const char *const NAMES[] = { "u", "U", "H", "theta", "Theta", NULL };
  const char *text = vh_tokens_get (tokens, name)->text;

  *shift = text + 1 + (text[1] == '_');
  if (text[0] == 'u' && argument == PRESENT && **shift
      && strspn (*shift, "0123456789") == strlen (*shift))
    return TRUE;

  *shift = NULL;
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    if (vh_tokens_is_name (tokens, i, text) && !vh_tokens_is (tokens, i + 1, VH_TOKEN_OPEN))
      return FALSE;
  return g_strv_contains (NAMES, text) && (argument == FIXED_DELAY || argument == ADVANCED);
}

static void
make_step (VhTokens *tokens, int name, const char *shift, VhScope *scope)
{
  int end = vh_tokens_skip (tokens, name + 1);
  g_autofree char *source = vh_scope_dup_tokens (scope, tokens, name, end);
  g_autofree char *bracket = vh_scope_dup_tokens (scope, tokens, name + 1, end);
  g_autofree char *step = shift ? g_strdup_printf ("step(%s - %s)", scope->time, shift)
                                : g_strconcat ("step", bracket, NULL);
  const VhToken *token = vh_tokens_get (tokens, name);
  VhPlace place = vh_tokens_get (tokens, end - 1)->place;

  if (vh_scope_is_given (scope, token->text))
    {
      vh_scope_offer_text (scope, note_product (tokens, name, end, scope),
                           vh_tokens_get_place (tokens, name, end), "%s", step);
      return;
    }

  vh_note_offer_parameter (
      vh_scope_note (scope, _ ("“%s” is read as the unit step, %s."), source, step), token->text);
  if (shift)
    {
      vh_tokens_insert (tokens, end - 1, VH_TOKEN_NUMBER, shift, place);
      vh_tokens_insert (tokens, end - 1, VH_TOKEN_MINUS, "-", place);
    }
  vh_tokens_replace (tokens, name, name + 1, VH_TOKEN_NAME, "step");
}

static gboolean
settle_parameter (VhTokens *tokens, int name, VhScope *scope, GError **error)
{
  const char *text = vh_tokens_get (tokens, name)->text;
  Argument argument = classify (tokens, name + 1, scope);
  gboolean is_given = vh_scope_is_given (scope, text);
  const char *shift;

  if (is_step_name (tokens, name, argument, &shift))
    make_step (tokens, name, shift, scope);
  else if (g_str_equal (text, "delta") && argument == FIXED_DELAY && !is_given)
    return refuse_or_note (tokens, name,
                           _ ("An impulse cannot be solved; write a short pulse with “if”."), scope,
                           error);
  else if (argument == PRESENT && !is_given)
    return refuse_or_note (tokens, name,
                           _ ("This function is not known; write its formula in its place."), scope,
                           error);
  else if (argument == PRESENT
           || (!is_given && vh_scope_is_state (scope, tokens, name + 2)
               && vh_tokens_is_argument (tokens, name + 1, vh_tokens_get (tokens, name + 2)->text)
               && *vh_tokens_get (tokens, name + 1)->text == '('))
    note_product (tokens, name, name + 4, scope);
  return TRUE;
}

/* In sin 2π(t - 1) the bracket belongs to the argument, which would otherwise be a constant. */
static void
settle_wave (VhTokens *tokens, int name, VhScope *scope)
{
  VhFunction function = vh_call_lookup (vh_tokens_get (tokens, name)->text)->function;
  int first = vh_tokens_is (tokens, name + 1, VH_TOKEN_CARET) ? vh_tokens_skip (tokens, name + 2)
                                                              : name + 1;
  int open = first + vh_tokens_is (tokens, first, VH_TOKEN_NUMBER);

  while (vh_tokens_is_name (tokens, open, "pi")
         || vh_scope_is_parameter (scope, vh_tokens_get (tokens, open)))
    open++;

  int end = vh_tokens_skip (tokens, open);
  if ((function != VH_FUNCTION_SIN && function != VH_FUNCTION_COS && function != VH_FUNCTION_TAN)
      || open == first || !vh_tokens_is (tokens, open, VH_TOKEN_OPEN)
      || !vh_tokens_is (tokens, end - 1, VH_TOKEN_CLOSE)
      || vh_tokens_count_name (tokens, open, end, scope->time) == 0
      || vh_scope_count_states (scope, tokens, open, end) > 0)
    return;

  g_autofree char *called = vh_scope_dup_tokens (scope, tokens, name, first);
  g_autofree char *whole = vh_scope_dup_tokens (scope, tokens, first, end);
  g_autofree char *constant = vh_scope_dup_tokens (scope, tokens, first, open);
  g_autofree char *bracket = vh_scope_dup_tokens (scope, tokens, open, end);
  vh_scope_offer_text (
      scope, vh_scope_note (scope, _ ("“%s” is taken of all of “%s”."), called, whole),
      vh_tokens_get_place (tokens, name, end), "%s(%s)·%s", called, constant, bracket);
  make_factor (tokens, open);
  vh_tokens_bracket (tokens, first, end + 1);
}

/* N* and N^* are an equilibrium's name where the star cannot multiply, as in k(N* - N). */
static void
settle_star (VhTokens *tokens, int name, VhScope *scope)
{
  gboolean is_raised = vh_tokens_is (tokens, name + 1, VH_TOKEN_CARET);
  gboolean is_braced = is_raised && vh_tokens_is (tokens, name + 2, VH_TOKEN_OPEN);
  int star = name + 1 + is_raised + is_braced;
  VhTokenKind next = vh_tokens_get (tokens, star + 1)->kind;
  g_autofree char *starred = g_strconcat (vh_tokens_get (tokens, name)->text, "_star", NULL);
  gboolean is_before_sign = (next == VH_TOKEN_MINUS || next == VH_TOKEN_PLUS)
                            && !vh_tokens_is_attached (tokens, star + 2);
  gboolean is_before_state =
      next == VH_TOKEN_MINUS
      && vh_tokens_is_name (tokens, star + 2, vh_tokens_get (tokens, name)->text);

  if (!vh_tokens_is (tokens, star, VH_TOKEN_TIMES) || !vh_tokens_is_attached (tokens, star)
      || !strchr (vh_tokens_get (tokens, star)->text, '*') || (is_braced && next != VH_TOKEN_CLOSE)
      || (scope->is_complete && !vh_scope_is_given (scope, starred)))
    return;
  if (is_raised || next == VH_TOKEN_CLOSE || next == VH_TOKEN_SLASH || is_before_sign
      || is_before_state)
    vh_tokens_replace (tokens, name, star + 1 + is_braced, VH_TOKEN_NAME, starred);
}

void
vh_detect_arguments (const VhTokens *tokens, VhScope *scope)
{
  for (int i = 0; i < vh_tokens_count (tokens); i++)
    scope->has_arguments |=
        vh_scope_is_state (scope, tokens, i) && vh_tokens_is_argument (tokens, i + 1, scope->time);
}

gboolean
vh_settle_arguments (VhTokens *tokens, VhScope *scope, GError **error)
{
  gboolean is_settled = TRUE;

  vh_detect_arguments (tokens, scope);
  for (int i = 0; i < vh_tokens_count (tokens) && is_settled; i++)
    {
      if (vh_scope_is_function (scope, vh_tokens_get (tokens, i)))
        settle_wave (tokens, i, scope);
      else if (vh_scope_is_state (scope, tokens, i))
        settle_star (tokens, i, scope);

      gboolean is_state = vh_scope_is_state (scope, tokens, i);
      gboolean is_exponent = vh_tokens_is (tokens, i - 1, VH_TOKEN_CARET);

      if (is_state && vh_tokens_is (tokens, i + 1, VH_TOKEN_CARET))
        settle_power (tokens, i, scope);
      if (is_state)
        is_settled = settle_state (tokens, i, scope, error);
      else if ((vh_tokens_is (tokens, i, VH_TOKEN_DERIVATIVE)
                || vh_tokens_is (tokens, i, VH_TOKEN_RATE))
               && g_str_equal (scope->time, "t") && classify (tokens, i + 1, scope) == FIXED_DELAY)
        is_settled =
            refuse_or_note (tokens, i, _ ("A derivative cannot have a delay."), scope, error);
      else if (!is_exponent && vh_scope_is_parameter (scope, vh_tokens_get (tokens, i)))
        is_settled = settle_parameter (tokens, i, scope, error);
    }
  return is_settled;
}
