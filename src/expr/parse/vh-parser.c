#include "vh-parser.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <math.h>

#include "vh-ambiguities.h"
#include "vh-arguments.h"
#include "vh-clauses.h"
#include "vh-derivative-marks.h"
#include "vh-grammar.h"
#include "vh-isolate.h"
#include "vh-joins.h"
#include "vh-lexer.h"
#include "vh-number.h"
#include "vh-products.h"
#include "vh-variables.h"

static VhTokens *
scan (VhScope *scope, GError **error)
{
  g_autoptr (VhTokens) tokens = vh_lexer_scan (scope->text, error);

  if (!tokens || !vh_join_scripts (tokens, scope, error))
    return NULL;
  return g_steal_pointer (&tokens);
}

/* The derivative names the variables, or else the initial condition does. The rest is guessed. */
static gboolean
find_variables (VhTokens *tokens, const GPtrArray *clauses, VhScope *scope, GError **error)
{
  if (!vh_mark_derivatives (tokens, scope, error))
    return FALSE;
  if (!scope->state)
    scope->state = g_strdup (vh_clauses_find_state (clauses));
  vh_clauses_give_names (clauses, scope);
  if (!scope->state)
    vh_guess_state (tokens, scope);
  if (!scope->time)
    vh_guess_time (tokens, scope);
  return TRUE;
}

static VhExpr *
parse_rate (const VhTokens *tokens, const VhScope *scope, GError **error)
{
  int count = vh_tokens_count (tokens);
  int sign = 0;

  while (sign < count && !vh_tokens_is (tokens, sign, VH_TOKEN_EQUALS))
    sign = vh_tokens_skip (tokens, sign);
  if (sign == count)
    return vh_grammar_parse (tokens, scope, error);

  g_autoptr (VhTokens) left_tokens = vh_tokens_slice (tokens, 0, sign);
  g_autoptr (VhTokens) right_tokens = vh_tokens_slice (tokens, sign + 1, count);
  g_autoptr (VhExpr) left = vh_grammar_parse (left_tokens, scope, error);
  g_autoptr (VhExpr) right = left ? vh_grammar_parse (right_tokens, scope, error) : NULL;
  return right ? vh_isolate_derivative (left, right, vh_tokens_get (tokens, sign)->place.column,
                                        error)
               : NULL;
}

static void
clear_condition (gpointer data)
{
  VhInitialCondition *condition = data;

  vh_expr_unref (condition->t);
  vh_expr_unref (condition->n);
}

static VhEquation *
parse_equation (VhScope *scope, GError **error)
{
  g_autoptr (VhTokens) tokens = scan (scope, error);
  g_autoptr (GPtrArray) clauses = NULL;
  g_autoptr (VhEquation) self = NULL;

  if (!tokens)
    return NULL;
  vh_join_digit_groups (tokens, scope);
  clauses = vh_clauses_take (tokens, scope);
  if (!find_variables (tokens, clauses, scope, error))
    return NULL;
  vh_split_products (tokens, scope);
  if (!vh_settle_arguments (tokens, scope, error))
    return NULL;

  self = g_new (VhEquation, 1);
  *self = (VhEquation){
    .text = g_strdup (scope->text),
    .n_states = 1,
    .rates = { parse_rate (tokens, scope, error) },
    .has_left_side = vh_tokens_find (tokens, 0, VH_TOKEN_EQUALS) >= 0,
    .states = { g_strdup (scope->state) },
    .time = g_strdup (scope->time),
    .parameters = g_ptr_array_ref (scope->parameters),
    .delays = g_ptr_array_ref (scope->delays),
    .starts = g_array_new (FALSE, FALSE, sizeof (VhInitialCondition)),
    .notes = g_ptr_array_ref (scope->notes),
  };
  g_array_set_clear_func (self->starts, clear_condition);
  for (guint i = 0; i < G_N_ELEMENTS (self->values); i++)
    self->values[i] = NAN;
  if (!self->rates[0] || !vh_clauses_read (clauses, scope, self, error))
    return NULL;
  vh_note_ambiguities (tokens, scope);
  return g_steal_pointer (&self);
}

static void
declare (VhScope *scope, const char *const *parameters)
{
  scope->is_complete = TRUE;
  for (; parameters && *parameters; parameters++)
    g_ptr_array_add (scope->parameters, g_strdup (*parameters));
}

VhEquation *
vh_equation_parse (const char *text, const char *const *parameters, GError **error)
{
  g_auto (VhScope) scope = { 0 };

  if (!parameters)
    return vh_equation_parse_typed (text, NULL, error);
  vh_scope_init (&scope, text, parameters);
  declare (&scope, parameters);
  return parse_equation (&scope, error);
}

static VhEquation *
parse_with_given (const char *text, const char *const *given, gboolean is_complete, GError **error)
{
  g_auto (VhScope) scope = { 0 };

  vh_scope_init (&scope, text, given);
  scope.is_complete = is_complete;
  scope.adds_parameters = TRUE;
  return parse_equation (&scope, error);
}

VhEquation *
vh_equation_parse_stored (const char *text, const char *const *parameters, GError **error)
{
  return parse_with_given (text, parameters, TRUE, error);
}

static gboolean
reads_back (const VhEquation *self)
{
  g_auto (GStrv) names = vh_equation_dup_names (self);
  g_autoptr (VhEquation) again =
      vh_equation_parse_stored (self->text, (const char *const *) names, NULL);

  return again && vh_equation_equal (self, again);
}

/* The same equation and clauses in their plainest spelling, with the notes on the first reading. */
static VhEquation *
respell (const VhEquation *self, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *equation = vh_equation_to_string (self);
  g_auto (GStrv) names = vh_equation_dup_names (self);
  VhEquation *plain;

  g_string_append (text, equation);
  for (guint i = 0; i < self->starts->len; i++)
    {
      g_autofree char *t =
          vh_expr_to_string (g_array_index (self->starts, VhInitialCondition, i).t);
      g_autofree char *n =
          vh_expr_to_string (g_array_index (self->starts, VhInitialCondition, i).n);

      g_string_append_printf (text, "; %s(%s) = %s", self->states[0], t, n);
    }
  for (guint i = 0; names[i]; i++)
    if (!isnan (self->values[i]))
      g_string_append_printf (text, "; %s = %s", names[i],
                              vh_number_format_exact (self->values[i]).text);

  plain = vh_equation_parse_stored (text->str, (const char *const *) names, error);
  if (plain)
    {
      plain->has_left_side = self->has_left_side;
      g_ptr_array_unref (plain->notes);
      plain->notes = g_ptr_array_ref (self->notes);
    }
  return plain;
}

VhEquation *
vh_equation_parse_typed (const char *text, const char *const *given, GError **error)
{
  g_autoptr (VhEquation) self = parse_with_given (text, given, FALSE, error);

  /* A study stores the text and the parameters' names, which must not read as anything else. */
  return !self || reads_back (self) ? g_steal_pointer (&self) : respell (self, error);
}

void
vh_equation_free (VhEquation *self)
{
  g_clear_pointer (&self->rates[0], vh_expr_unref);
  g_free (self->text);
  g_free (self->states[0]);
  g_free (self->time);
  g_ptr_array_unref (self->parameters);
  g_ptr_array_unref (self->delays);
  g_array_unref (self->starts);
  g_ptr_array_unref (self->notes);
  g_free (self);
}

GStrv
vh_equation_dup_names (const VhEquation *self)
{
  GStrv names = g_new0 (char *, self->parameters->len + 1);

  for (guint i = 0; i < self->parameters->len; i++)
    names[i] = g_strdup (self->parameters->pdata[i]);
  return names;
}

gboolean
vh_equation_equal (const VhEquation *a, const VhEquation *b)
{
  if (!g_str_equal (a->states[0], b->states[0]) || !g_str_equal (a->time, b->time)
      || a->parameters->len != b->parameters->len)
    return FALSE;
  for (guint i = 0; i < a->parameters->len; i++)
    if (!g_str_equal (a->parameters->pdata[i], b->parameters->pdata[i]))
      return FALSE;
  return vh_expr_equal (a->rates[0], b->rates[0]);
}

char *
vh_equation_to_string (const VhEquation *self)
{
  g_autofree char *rate = vh_expr_to_string (self->rates[0]);

  return g_strdup_printf ("d%s/d%s = %s", self->states[0], self->time, rate);
}

VhExpr *
vh_expr_parse_in_time (const char *text, const char *const *parameters, const char *start_name,
                       GError **error)
{
  g_auto (VhScope) scope = { 0 };
  g_autoptr (VhTokens) tokens = NULL;

  vh_scope_init (&scope, text, parameters);
  declare (&scope, parameters);
  scope.time = g_strdup ("t");
  scope.start_name = start_name;
  tokens = scan (&scope, error);
  if (!tokens)
    return NULL;
  vh_split_products (tokens, &scope);
  return vh_grammar_parse (tokens, &scope, error);
}

VhExpr *
vh_expr_parse_in_state (const char *text, const char *state, const char *time,
                        const char *const *given, GPtrArray **parameters, GPtrArray **notes,
                        GError **error)
{
  g_auto (VhScope) scope = { 0 };
  g_autoptr (VhTokens) tokens = NULL;
  VhExpr *expr;

  vh_scope_init (&scope, text, given);
  scope.state = g_strdup (state);
  scope.time = g_strdup (time);
  scope.adds_parameters = TRUE;
  *parameters = g_ptr_array_ref (scope.parameters);
  *notes = g_ptr_array_ref (scope.notes);
  tokens = scan (&scope, error);
  if (!tokens)
    return NULL;
  vh_join_digit_groups (tokens, &scope);
  vh_split_products (tokens, &scope);
  expr =
      vh_settle_arguments (tokens, &scope, error) ? vh_grammar_parse (tokens, &scope, error) : NULL;
  if (expr)
    vh_note_ambiguities (tokens, &scope);
  return expr;
}

static gboolean
parse_constant (const char *text, gboolean has_groups, double *value, GError **error)
{
  g_auto (VhScope) scope = { 0 };
  g_autoptr (VhTokens) tokens = NULL;
  g_autoptr (VhExpr) expr = NULL;
  double result;

  vh_scope_init (&scope, text, NULL);
  scope.is_complete = TRUE;
  tokens = scan (&scope, error);
  if (!tokens)
    return FALSE;
  if (has_groups)
    vh_join_digit_groups (tokens, &scope);
  vh_split_products (tokens, &scope);
  expr = vh_grammar_parse (tokens, &scope, error);
  if (!expr)
    return FALSE;

  result = vh_expr_evaluate (expr, &(VhExprValues){ 0 });
  if (!isfinite (result))
    {
      vh_expr_set_error (error, VH_EXPR_ERROR_VALUE, 0, _ ("“%s” is not a finite number."), text);
      return FALSE;
    }
  *value = result;
  return TRUE;
}

gboolean
vh_expr_parse_constant (const char *text, double *value, GError **error)
{
  return parse_constant (text, FALSE, value, error);
}

gboolean
vh_expr_parse_entry (const char *text, double *value, GError **error)
{
  g_autoptr (GString) with_point = NULL;

  /* The text as it stands comes first, in which a comma may separate arguments. */
  if (vh_expr_parse_constant (text, value, NULL))
    return TRUE;

  with_point = g_string_new (text);
  g_string_replace (with_point, nl_langinfo (RADIXCHAR), ".", 0);
  return parse_constant (with_point->str, TRUE, value, error);
}
