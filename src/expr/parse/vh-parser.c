#include "vh-parser.h"

#include <glib/gi18n.h>
#include <langinfo.h>
#include <math.h>
#include <string.h>

#include "vh-ambiguities.h"
#include "vh-arguments.h"
#include "vh-clauses.h"
#include "vh-definitions.h"
#include "vh-derivative-marks.h"
#include "vh-grammar.h"
#include "vh-isolate.h"
#include "vh-joins.h"
#include "vh-lexer.h"
#include "vh-number.h"
#include "vh-products.h"
#include "vh-statements.h"
#include "vh-system-names.h"
#include "vh-variables.h"

/* A rate may hold earlier rates, each of which may do the same. This bounds the tree, far above
 * what a text of the greatest length gives by itself. */
#define MAX_RATE_COST 200000

static VhTokens *
scan (VhScope *scope, GError **error)
{
  g_autoptr (VhTokens) tokens = vh_lexer_scan (scope->text, error);

  if (!tokens || !vh_join_scripts (tokens, scope, error))
    return NULL;
  return g_steal_pointer (&tokens);
}

/* The derivatives name the variables, or else the initial condition does. The rest is guessed. */
static gboolean
find_states (const VhTokens *tokens, VhStatements *statements, VhScope *scope, GError **error)
{
  VhTokens *first = statements->equations->pdata[0];
  const char *state;

  if (statements->equations->len > 1)
    return vh_system_find_states (statements, tokens, scope, error);
  if (!vh_mark_derivatives (first, scope, error))
    return FALSE;
  state = scope->state ? scope->state : vh_clauses_find_state (statements->clauses);
  if (state)
    g_ptr_array_add (scope->states, g_strdup (state));
  return TRUE;
}

/* The equations and the definitions, one after another. */
static VhTokens *
dup_joined (const GPtrArray *equations, const VhDefinitions *definitions)
{
  VhTokens *joined = vh_tokens_copy (equations->pdata[0]);

  for (guint i = 1; i < equations->len; i++)
    vh_tokens_append (joined, equations->pdata[i], 0, vh_tokens_count (equations->pdata[i]));
  vh_definitions_append_bodies (definitions, joined);
  return joined;
}

static void
guess_variables (const VhStatements *statements, const VhDefinitions *definitions, VhScope *scope)
{
  g_autoptr (VhTokens) joined = dup_joined (statements->equations, definitions);

  vh_clauses_give_names (statements->clauses, scope);
  if (scope->states->len == 0)
    vh_guess_state (joined, scope);
  if (!scope->time)
    vh_guess_time (joined, scope);
  if (vh_scope_is_system (scope))
    vh_system_claim_e (joined, scope);
  if (vh_scope_is_system (scope) || scope->defined->len > 0)
    vh_gather_names (joined, scope);
}

static gboolean
settle_names (GPtrArray *equations, VhDefinitions *definitions, VhScope *scope, GError **error)
{
  for (guint i = 0; i < equations->len; i++)
    {
      vh_system_settle_powers_of_ten (equations->pdata[i], scope);
      vh_split_products (equations->pdata[i], scope);
      vh_detect_arguments (equations->pdata[i], scope);
    }
  for (guint i = 0; i < equations->len; i++)
    if (!vh_settle_arguments (equations->pdata[i], scope, error))
      return FALSE;
  return vh_definitions_settle (definitions, scope, error);
}

static VhExpr *
parse_rate (const VhTokens *tokens, VhScope *scope, GError **error)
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
new_equation (const VhScope *scope, gboolean has_left_side)
{
  VhEquation *self = g_new (VhEquation, 1);

  *self = (VhEquation){
    .text = g_strdup (scope->text),
    .n_states = scope->states->len,
    .has_left_side = has_left_side,
    .time = g_strdup (scope->time),
    .parameters = g_ptr_array_ref (scope->parameters),
    .delays = g_ptr_array_ref (scope->delays),
    .starts = g_array_new (FALSE, FALSE, sizeof (VhInitialCondition)),
    .notes = g_ptr_array_ref (scope->notes),
  };
  g_array_set_clear_func (self->starts, clear_condition);
  for (guint i = 0; i < self->n_states; i++)
    self->states[i] = g_strdup (scope->states->pdata[i]);
  for (guint i = 0; i < G_N_ELEMENTS (self->values); i++)
    self->values[i] = NAN;
  return self;
}

static gboolean
parse_rates (VhEquation *self, const GPtrArray *equations, VhDefinitions *definitions,
             VhScope *scope, GError **error)
{
  for (guint i = 0; i < equations->len; i++)
    {
      g_autoptr (VhTokens) tokens =
          vh_definitions_expand (definitions, equations->pdata[i], scope, error);

      self->rates[i] = scope->rates[i] = tokens ? parse_rate (tokens, scope, error) : NULL;
      if (!self->rates[i])
        return FALSE;
      if (i > 0 && vh_expr_get_cost (self->rates[i]) > MAX_RATE_COST)
        {
          vh_expr_set_error (error, VH_EXPR_ERROR_LIMIT, vh_tokens_get (tokens, 0)->place.column,
                             _ ("This equation is too long once it is written out."));
          return FALSE;
        }
    }
  memcpy (self->delayed_states, scope->delayed_states, sizeof self->delayed_states);
  return TRUE;
}

static VhEquation *
read_equation (VhScope *scope, GError **error)
{
  g_autoptr (VhTokens) tokens = scan (scope, error);
  g_auto (VhStatements) statements = { 0 };
  g_autoptr (VhDefinitions) definitions = NULL;
  g_autoptr (VhEquation) self = NULL;

  if (!tokens || !vh_statements_read (&statements, tokens, scope, error)
      || !vh_lexer_check_length (scope->text, statements.equations->len > 1, error)
      || !find_states (tokens, &statements, scope, error))
    return NULL;

  GPtrArray *equations = statements.equations;
  gboolean has_left_side = vh_tokens_find (equations->pdata[0], 0, VH_TOKEN_EQUALS) >= 0;
  definitions = vh_definitions_new ();
  if (has_left_side && !vh_definitions_take (definitions, statements.clauses, scope, error))
    return NULL;
  guess_variables (&statements, definitions, scope);
  if (!settle_names (equations, definitions, scope, error))
    return NULL;

  self = new_equation (scope, has_left_side);
  if (!parse_rates (self, equations, definitions, scope, error)
      || !vh_clauses_read (statements.clauses, scope, self, error))
    return NULL;
  for (guint i = 0; i < equations->len; i++)
    vh_note_ambiguities (equations->pdata[i], scope);
  vh_definitions_add_notes (definitions, scope);
  if (vh_scope_is_system (scope))
    vh_system_note_parameters (equations, scope);
  return g_steal_pointer (&self);
}

static VhEquation *
parse_equation (VhScope *scope, GError **error)
{
  VhEquation *self = read_equation (scope, error);

  if (!self && error)
    vh_expr_error_name_line (*error, scope->text);
  return self;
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
      const VhInitialCondition *start = &g_array_index (self->starts, VhInitialCondition, i);
      g_autofree char *t = vh_expr_to_string (start->t);
      g_autofree char *n = vh_expr_to_string (start->n);

      g_string_append_printf (text, "; %s(%s) = %s", self->states[start->state], t, n);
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
  for (guint i = 0; i < self->n_states; i++)
    {
      g_clear_pointer (&self->rates[i], vh_expr_unref);
      g_free (self->states[i]);
    }
  g_free (self->text);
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
  if (a->n_states != b->n_states || !g_str_equal (a->time, b->time)
      || a->parameters->len != b->parameters->len)
    return FALSE;
  for (guint i = 0; i < a->parameters->len; i++)
    if (!g_str_equal (a->parameters->pdata[i], b->parameters->pdata[i]))
      return FALSE;
  for (guint i = 0; i < a->n_states; i++)
    if (!g_str_equal (a->states[i], b->states[i]) || !vh_expr_equal (a->rates[i], b->rates[i]))
      return FALSE;
  return TRUE;
}

char *
vh_equation_to_string (const VhEquation *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->n_states; i++)
    {
      g_autofree char *rate = vh_expr_to_string (self->rates[i]);

      g_string_append_printf (text, "%sd%s/d%s = %s", i > 0 ? "; " : "", self->states[i],
                              self->time, rate);
    }
  return g_string_free (text, FALSE);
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
vh_expr_parse_in_states (const char *text, const char *const *states, const char *time,
                         const char *const *given, GPtrArray **parameters, GPtrArray **notes,
                         GError **error)
{
  g_auto (VhScope) scope = { 0 };
  g_autoptr (VhTokens) tokens = NULL;
  VhExpr *expr;

  vh_scope_init (&scope, text, given);
  for (; *states; states++)
    g_ptr_array_add (scope.states, g_strdup (*states));
  scope.time = g_strdup (time);
  scope.adds_parameters = TRUE;
  *parameters = g_ptr_array_ref (scope.parameters);
  *notes = g_ptr_array_ref (scope.notes);
  tokens = scan (&scope, error);
  if (!tokens)
    return NULL;
  vh_join_digit_groups (tokens, &scope);
  if (vh_scope_is_system (&scope))
    vh_system_respell_states (tokens, &scope);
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
