#include "vh-system-names.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-derivative-marks.h"
#include "vh-products.h"

static gboolean
add_state (VhScope *scope, const VhScope *own, guint column, GError **error)
{
  if (g_ptr_array_find_with_equal_func (scope->states, own->state,
                                        (GEqualFunc) vh_expr_is_same_name, NULL))
    vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, column,
                       _ ("There is already an equation for %s. Each state has just one."),
                       own->state);
  else if (scope->states->len == VH_MAX_STATES)
    vh_expr_set_error (error, VH_EXPR_ERROR_LIMIT, column,
                       _ ("There are too many equations. The limit is %d."), VH_MAX_STATES);
  else if (own->time && scope->time && !g_str_equal (own->time, scope->time))
    vh_expr_set_error (
        error, VH_EXPR_ERROR_SYNTAX, column,
        /* Translators: two names, such as x and t. */
        _ ("This derivative is by %s, and an earlier one by %s. A system has one independent variable."),
        own->time, scope->time);
  else
    {
      g_ptr_array_add (scope->states, g_strdup (own->state));
      if (!scope->time)
        scope->time = g_strdup (own->time);
      scope->has_arguments |= own->has_arguments;
      return TRUE;
    }
  return FALSE;
}

/* The time is t, or else x, unless a derivative names it. */
static gboolean
check_time (const GPtrArray *equations, const VhScope *scope, GError **error)
{
  const char *time = scope->time ? scope->time : "t";
  int state = vh_scope_find_state (scope, time);

  if (state < 0 || (!scope->time && vh_scope_find_state (scope, "x") < 0))
    return TRUE;
  vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX,
                     vh_tokens_get (equations->pdata[state], 0)->place.column,
                     _ ("“%s” has a meaning already. Give the variable another name."), time);
  return FALSE;
}

gboolean
vh_system_find_states (VhStatements *statements, const VhTokens *tokens, VhScope *scope,
                       GError **error)
{
  for (guint i = 0; i < statements->equations->len; i++)
    {
      VhTokens *equation = statements->equations->pdata[i];
      guint column = vh_tokens_get (equation, 0)->place.column;
      g_auto (VhScope) own = { 0 };

      vh_scope_init_like (&own, scope);
      own.system = tokens;
      if (!vh_mark_derivatives (equation, &own, error) || !add_state (scope, &own, column, error))
        return FALSE;
    }

  for (guint i = 0; i < statements->equations->len; i++)
    vh_system_respell_states (statements->equations->pdata[i], scope);
  for (guint i = 0; i < statements->clauses->len; i++)
    vh_system_respell_states (statements->clauses->pdata[i], scope);
  return check_time (statements->equations, scope, error);
}

/* N1 for N_1 and the reverse; NULL for a name that does not end in a number. */
static char *
dup_other_spelling (const char *state)
{
  int stem = (int) strcspn (state, "_0123456789");
  const char *digits = state + stem + (state[stem] == '_');

  if (*digits == '\0' || digits[strspn (digits, "0123456789")] != '\0')
    return NULL;
  return g_strdup_printf ("%.*s%s%s", stem, state, state[stem] == '_' ? "" : "_", digits);
}

static void
respell (VhToken *token, const char *other, const char *state)
{
  GString *text = g_string_new (NULL);

  for (const char *at = token->text; *at != '\0';)
    if (g_str_has_prefix (at, other) && !g_ascii_isdigit (at[strlen (other)])
        && at[strlen (other)] != '_')
      {
        g_string_append (text, state);
        at += strlen (other);
      }
    else
      g_string_append_c (text, *at++);
  g_free (token->text);
  token->text = g_string_free (text, FALSE);
}

void
vh_system_respell_states (VhTokens *tokens, const VhScope *scope)
{
  for (guint state = 0; state < scope->states->len; state++)
    {
      g_autofree char *other = dup_other_spelling (scope->states->pdata[state]);

      for (int i = 0; other && i < vh_tokens_count (tokens); i++)
        if (vh_tokens_is (tokens, i, VH_TOKEN_NAME) || vh_tokens_is (tokens, i, VH_TOKEN_RATE))
          respell (vh_tokens_get (tokens, i), other, scope->states->pdata[state]);
    }
}

void
vh_system_claim_e (const VhTokens *tokens, VhScope *scope)
{
  g_autoptr (VhTokens) split = NULL;

  if (scope->is_complete || vh_scope_is_given (scope, "e") || vh_scope_is_variable (scope, "e"))
    return;
  split = vh_split_products_as_if (tokens, scope, NULL, scope->time);
  for (int i = 0; i < vh_tokens_count (split); i++)
    if (vh_tokens_is_name (split, i, "e") && !vh_tokens_is (split, i + 1, VH_TOKEN_CARET))
      {
        g_ptr_array_add (scope->given, g_strdup ("e"));
        vh_scope_note (scope, _ ("e is a parameter here. For Euler’s number, write exp(1)."));
        return;
      }
}

static void
note_total (VhScope *scope)
{
  g_autoptr (GString) total = g_string_new ("N = ");
  VhReadingNote *note =
      vh_scope_note (scope, _ ("N is a parameter, and not the sum of the states."));

  if (!note)
    return;
  for (guint i = 0; i < scope->states->len; i++)
    g_string_append_printf (total, "%s%s", i > 0 ? " + " : "",
                            (const char *) scope->states->pdata[i]);
  note->spelling = g_strdup (total->str);
  note->text =
      g_strconcat (scope->text, strchr (scope->text, '\n') ? "\n" : "; ", total->str, NULL);
  /* Translators: a button; %s is a definition such as N = S + I + R. */
  note->offer = g_strdup_printf (_ ("Add %s"), total->str);
}

static gboolean
ends_term (const VhTokens *tokens, int index)
{
  VhTokenKind kind = vh_tokens_get (tokens, index)->kind;

  return kind != VH_TOKEN_NAME && kind != VH_TOKEN_NUMBER && kind != VH_TOKEN_TIMES;
}

/* The p of bNp is suspect. The r of rR is not, nor that of rSI, which has no other coefficient. */
static gboolean
may_be_state (const VhTokens *tokens, int index, const char *state, const VhScope *scope)
{
  int from = index, to = index + 1;
  int n_coefficients = 0;

  while (!ends_term (tokens, from - 1))
    from--;
  while (!ends_term (tokens, to))
    to++;
  for (int i = from; i < to; i++)
    n_coefficients += vh_tokens_is (tokens, i, VH_TOKEN_NUMBER)
                      || vh_scope_is_parameter (scope, vh_tokens_get (tokens, i));
  /* A coefficient is written before the states. */
  return vh_tokens_count_name (tokens, from, to, state) == 0 && n_coefficients > 1
         && vh_scope_count_states (scope, tokens, index, to) == 0;
}

static void
check_case (const VhTokens *tokens, int index, VhScope *scope)
{
  const VhToken *token = vh_tokens_get (tokens, index);

  for (guint i = 0; i < scope->states->len; i++)
    {
      const char *state = scope->states->pdata[i];

      if (g_ascii_strcasecmp (token->text, state) == 0
          && may_be_state (tokens, index, state, scope))
        vh_scope_offer_text (scope,
                             /* Translators: two names, such as p and P. */
                             vh_scope_note (scope, _ ("%s is a parameter, and not the state %s."),
                                            token->text, state),
                             token->place, "%s", state);
    }
}

void
vh_system_note_parameters (const GPtrArray *equations, VhScope *scope)
{
  for (guint k = 0; k < equations->len; k++)
    for (int i = 0; i < vh_tokens_count (equations->pdata[k]); i++)
      {
        const VhTokens *tokens = equations->pdata[k];
        const VhToken *token = vh_tokens_get (tokens, i);
        int before = i - 1 - vh_tokens_is (tokens, i - 1, VH_TOKEN_OPEN);

        if (!vh_scope_is_parameter (scope, token) || vh_scope_is_given (scope, token->text))
          continue;
        if (g_str_equal (token->text, "N") && vh_tokens_is (tokens, before, VH_TOKEN_SLASH))
          note_total (scope);
        else
          check_case (tokens, i, scope);
      }
}

/* In SEIR, 0.2E-2I is 0.2 E − 2 I. */
static void
split_power_of_ten (VhTokens *tokens, int index, gsize length, VhScope *scope)
{
  VhPlace place = vh_tokens_get (tokens, index)->place;
  g_autofree char *text = g_strdup (vh_tokens_get (tokens, index)->text);
  g_autofree char *mantissa = g_strndup (text, length);
  gboolean has_decimals = vh_tokens_is (tokens, index + 1, VH_TOKEN_NUMBER);
  g_autofree char *rest = g_strconcat (
      text + length + 2, has_decimals ? vh_tokens_get (tokens, index + 1)->text : "", NULL);
  guint letter = place.column + (guint) length;
  guint end = vh_tokens_get (tokens, index + has_decimals)->place.end;
  char sign = text[length + 1];

  if (!has_decimals)
    vh_scope_offer_text (
        scope,
        vh_scope_note (scope, _ ("In “%s”, E is taken as the state, not as a power of ten."), text),
        place, "%se%s", mantissa, text + length + 1);
  vh_tokens_remove (tokens, index, index + 1 + has_decimals);
  vh_tokens_insert (tokens, index, VH_TOKEN_NUMBER, mantissa, (VhPlace){ place.column, letter });
  vh_tokens_insert (tokens, index + 1, VH_TOKEN_NAME, "E", (VhPlace){ letter, letter + 1 });
  vh_tokens_insert (tokens, index + 2, sign == '-' ? VH_TOKEN_MINUS : VH_TOKEN_PLUS,
                    sign == '-' ? "-" : "+", (VhPlace){ letter + 1, letter + 2 });
  vh_tokens_insert (tokens, index + 3, VH_TOKEN_NUMBER, rest, (VhPlace){ letter + 2, end });
}

void
vh_system_settle_powers_of_ten (VhTokens *tokens, VhScope *scope)
{
  if (!vh_scope_is_system (scope) || vh_scope_find_state (scope, "E") < 0)
    return;
  for (int i = 0; (i = vh_tokens_find (tokens, i, VH_TOKEN_NUMBER)) >= 0; i++)
    {
      const VhToken *token = vh_tokens_get (tokens, i);
      const char *letter = strchr (token->text, 'E');

      /* Nobody writes 1E for E. */
      if (letter == NULL || g_ascii_isdigit (letter[1]) || g_str_has_prefix (token->text, "1E"))
        continue;

      int length = (int) (letter - token->text);
      if (vh_tokens_is_attached (tokens, i + 1)
          && (vh_tokens_is (tokens, i + 1, VH_TOKEN_NAME)
              || vh_tokens_is (tokens, i + 1, VH_TOKEN_NUMBER)))
        split_power_of_ten (tokens, i, (gsize) length, scope);
      else
        vh_scope_offer_text (
            scope,
            vh_scope_note (scope, _ ("In “%s”, E is taken as a power of ten, not as the state."),
                           token->text),
            token->place, "%.*s E %c %s", length, token->text, letter[1], letter + 2);
    }
}
