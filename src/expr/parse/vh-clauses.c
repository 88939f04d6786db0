#include "vh-clauses.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-clause-lists.h"
#include "vh-grammar.h"
#include "vh-products.h"

const char *
vh_clauses_find_state (const GPtrArray *clauses)
{
  for (guint i = 0; i < clauses->len; i++)
    if (vh_tokens_find_call_sign (clauses->pdata[i], 0) >= 0)
      return vh_tokens_get (clauses->pdata[i], 0)->text;
  return NULL;
}

static const VhTokens *
find_assignment (const GPtrArray *clauses, const char *name)
{
  for (guint i = 0; i < clauses->len; i++)
    if (vh_tokens_is_assignment (clauses->pdata[i])
        && vh_tokens_is_name (clauses->pdata[i], 0, name))
      return clauses->pdata[i];
  return NULL;
}

/* Whether a clause such as y = 3 starts a curve. */
static gboolean
assigns_state (const GPtrArray *clauses, const VhScope *scope)
{
  for (guint i = 0; i < scope->states->len; i++)
    if (find_assignment (clauses, scope->states->pdata[i]))
      return TRUE;
  return FALSE;
}

int
vh_clauses_find_started_state (const char *name, const VhScope *scope)
{
  for (guint i = 0; i < scope->states->len; i++)
    {
      const char *state = scope->states->pdata[i];
      g_autofree char *plain = g_strconcat (state, "0", NULL);
      g_autofree char *lowered = g_strconcat (state, "_0", NULL);

      if (vh_expr_is_same_name (name, plain) || g_str_equal (name, lowered))
        return (int) i;
    }
  return -1;
}

void
vh_clauses_give_names (const GPtrArray *clauses, VhScope *scope)
{
  /* In "y = 3 when x = 0" the x is where the curve starts. */
  gboolean names_a_point = assigns_state (clauses, scope);

  for (guint i = 0; i < clauses->len; i++)
    {
      const char *name = vh_tokens_get (clauses->pdata[i], 0)->text;

      if (vh_tokens_is_assignment (clauses->pdata[i]) && !vh_scope_is_variable (scope, name)
          && !(names_a_point && g_str_equal (name, "x")))
        g_ptr_array_add (scope->given, g_strdup (name));
    }
}

/* A constant, in which the scope's parameters may stand unless it is NULL. */
static VhExpr *
read_constant (const VhTokens *clause, int from, int to, const VhScope *scope, GError **error)
{
  g_autoptr (VhTokens) tokens = vh_tokens_slice (clause, from, to);
  g_auto (VhScope) constants = { 0 };
  g_autoptr (VhExpr) expr = NULL;

  vh_scope_init (&constants, "", NULL);
  constants.is_complete = TRUE;
  for (guint i = 0; scope && i < scope->parameters->len; i++)
    {
      g_ptr_array_add (constants.given, g_strdup (scope->parameters->pdata[i]));
      g_ptr_array_add (constants.parameters, g_strdup (scope->parameters->pdata[i]));
    }
  vh_split_products (tokens, &constants);
  expr = vh_grammar_parse (tokens, &constants, error);
  if (!expr || vh_expr_contains (expr, VH_EXPR_PARAMETER)
      || isfinite (vh_expr_evaluate (expr, &(VhExprValues){ 0 })))
    return g_steal_pointer (&expr);

  vh_expr_set_error (error, VH_EXPR_ERROR_VALUE, vh_tokens_get (clause, from)->place.column,
                     _ ("This is not a finite number."));
  return NULL;
}

gboolean
vh_clauses_has_value (const VhTokens *clause)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhExpr) value = read_constant (clause, 2, vh_tokens_count (clause), NULL, &error);

  return value || error->code != VH_EXPR_ERROR_SYNTAX
         || vh_tokens_find (clause, 2, VH_TOKEN_NAME) < 0;
}

/* Takes over both, either of which may be NULL after an error. */
static gboolean
add_start (VhEquation *equation, guint state, VhExpr *t, VhExpr *n)
{
  if (t && n)
    g_array_append_vals (equation->starts, &(VhInitialCondition){ t, n, state }, 1);
  else if (t || n)
    vh_expr_unref (t ? t : n);
  return t && n;
}

void
vh_clauses_note_unused (const VhTokens *clause, VhScope *scope)
{
  g_autofree char *source = vh_scope_dup_tokens (scope, clause, 0, vh_tokens_count (clause));

  vh_scope_note (scope, _ ("“%s” has no effect on the curves."), source);
}

/* A name with a value is a parameter even if only the start holds it. Returns FALSE if the start is
 * left open by a name with none, as in y(x₀) = y₀. */
static gboolean
adopt_given_names (const VhTokens *clause, VhScope *scope)
{
  for (int i = 1; i < vh_tokens_count (clause); i++)
    {
      const VhToken *token = vh_tokens_get (clause, i);
      gboolean is_alone =
          (vh_tokens_is (clause, i - 1, VH_TOKEN_EQUALS) && i + 1 == vh_tokens_count (clause))
          || vh_tokens_is_argument (clause, i - 1, token->text);

      if (token->kind == VH_TOKEN_NAME && vh_scope_is_start_time (scope, token->text))
        return FALSE;
      if (!vh_scope_is_parameter (scope, token)
          || g_ptr_array_find_with_equal_func (scope->parameters, token->text, g_str_equal, NULL))
        continue;
      if (vh_scope_is_given (scope, token->text) && scope->parameters->len < VH_EXPR_MAX_PARAMETERS)
        g_ptr_array_add (scope->parameters, g_strdup (token->text));
      else if (is_alone)
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_start (const VhTokens *clause, VhScope *scope, VhEquation *equation, GError **error)
{
  int sign = vh_tokens_find_call_sign (clause, 0);
  int count = vh_tokens_count (clause);
  int state = vh_scope_find_state (scope, vh_tokens_get (clause, 0)->text);

  if (state < 0)
    {
      vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, vh_tokens_get (clause, 0)->place.column,
                         _ ("An initial condition is on the unknown, as in %s(0) = 1."),
                         (const char *) scope->states->pdata[0]);
      return FALSE;
    }
  if (!adopt_given_names (clause, scope))
    {
      vh_clauses_note_unused (clause, scope);
      return TRUE;
    }

  VhExpr *t = read_constant (clause, 2, sign - 1, scope, error);
  return add_start (equation, state, t,
                    t ? read_constant (clause, sign + 1, count, scope, error) : NULL);
}

/* The R0 of an epidemic is no start of R, unless it stands in no equation and beside S0. */
static gboolean
is_reproduction_number (const char *name, gboolean is_parameter, const GPtrArray *clauses,
                        const VhScope *scope)
{
  return vh_scope_is_system (scope) && vh_expr_is_same_name (name, "R0")
         && vh_scope_find_state (scope, "S") >= 0
         && (is_parameter
             || !(find_assignment (clauses, "S0") || find_assignment (clauses, "S_0")));
}

static gboolean
read_assignment (const VhTokens *clause, const GPtrArray *clauses, VhScope *scope,
                 VhEquation *equation, GError **error)
{
  const char *name = vh_tokens_get (clause, 0)->text;
  int state = vh_scope_find_state (scope, name);
  const VhTokens *when = find_assignment (clauses, scope->time);
  g_autoptr (VhExpr) value = read_constant (clause, 2, vh_tokens_count (clause), NULL, error);
  guint index;

  if (!value)
    return FALSE;

  gboolean is_parameter = g_ptr_array_find_with_equal_func (
      scope->parameters, name, (GEqualFunc) vh_expr_is_same_name, &index);
  if (is_parameter)
    equation->values[index] = vh_expr_evaluate (value, &(VhExprValues){ 0 });

  if (state < 0 && !vh_clauses_find_state (clauses)
      && !is_reproduction_number (name, is_parameter, clauses, scope))
    state = vh_clauses_find_started_state (name, scope);
  if (state >= 0)
    return add_start (equation, state,
                      when ? read_constant (when, 2, vh_tokens_count (when), NULL, error)
                           : vh_expr_new_number (0),
                      g_steal_pointer (&value));
  if (!is_parameter && !(clause == when && assigns_state (clauses, scope)))
    vh_clauses_note_unused (clause, scope);
  return TRUE;
}

static gboolean
refuse (const VhTokens *clause, const VhScope *scope, GError **error)
{
  guint column = vh_tokens_get (clause, 0)->place.column;

  if (vh_tokens_is (clause, 0, VH_TOKEN_NUMBER) && column > 1
      && *g_utf8_offset_to_pointer (scope->text, column - 2) == ',')
    vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, MAX (column, 2) - 1,
                       _ ("A comma is no decimal mark here. Write numbers as 0.5 and 1000."));
  else if (vh_tokens_find (clause, 0, VH_TOKEN_EQUALS) >= 0)
    vh_expr_set_error (
        error, VH_EXPR_ERROR_SYNTAX, column,
        _ ("This is no equation for a derivative, such as y' = x, no start, such as y(0) = 1, and no value, such as k = 2."));
  else
    vh_expr_set_error (
        error, VH_EXPR_ERROR_SYNTAX, column,
        _ ("This has no left side. Only another equation, a start such as y(0) = 1 or a value such as k = 2 can follow an equation."));
  return FALSE;
}

/* Whether the last condition is at another time than an earlier one for the same curve. */
static gboolean
has_stray_time (const GArray *starts)
{
  guint counts[VH_MAX_STATES] = { 0 };
  guint curve = 0;

  if (starts->len == 0)
    return FALSE;

  const VhInitialCondition *last = &g_array_index (starts, VhInitialCondition, starts->len - 1);
  for (guint i = 0; i + 1 < starts->len; i++)
    curve += g_array_index (starts, VhInitialCondition, i).state == last->state;
  for (guint i = 0; i + 1 < starts->len; i++)
    {
      const VhInitialCondition *other = &g_array_index (starts, VhInitialCondition, i);

      if (counts[other->state]++ == curve && !vh_expr_equal (other->t, last->t))
        return TRUE;
    }
  return FALSE;
}

static gboolean
check_times (const VhTokens *clause, const VhEquation *equation, GError **error)
{
  if (!has_stray_time (equation->starts))
    return TRUE;
  vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, vh_tokens_get (clause, 0)->place.column,
                     _ ("All the states of a curve must start at the same time."));
  return FALSE;
}

/* S + I + R = 1 says what the equations keep. */
static gboolean
is_constraint (const VhTokens *clause, const VhScope *scope)
{
  return vh_scope_is_system (scope) && vh_scope_is_state (scope, clause, 0)
         && vh_tokens_is (clause, 1, VH_TOKEN_PLUS)
         && vh_tokens_find (clause, 0, VH_TOKEN_EQUALS) >= 0;
}

static void
note_unstarted (const VhEquation *equation, VhScope *scope)
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint started = 0;

  for (guint i = 0; i < equation->starts->len; i++)
    started |= 1U << g_array_index (equation->starts, VhInitialCondition, i).state;
  for (guint i = 0; i < equation->n_states && started != 0; i++)
    if (!(started & 1U << i))
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", equation->states[i]);
  if (names->len > 0)
    /* Translators: one or more names of states. */
    vh_scope_note (scope, _ ("No start is stated for %s."), names->str);
}

gboolean
vh_clauses_read (const GPtrArray *clauses, VhScope *scope, VhEquation *equation, GError **error)
{
  gboolean is_read = TRUE;

  /* The starts come first, since they may bring in parameters. */
  for (guint i = 0; i < clauses->len && is_read; i++)
    if (vh_tokens_find_call_sign (clauses->pdata[i], 0) >= 0)
      is_read = read_start (clauses->pdata[i], scope, equation, error)
                && check_times (clauses->pdata[i], equation, error);

  for (guint i = 0; i < clauses->len && is_read; i++)
    {
      const VhTokens *clause = clauses->pdata[i];

      if (vh_tokens_find_call_sign (clause, 0) >= 0)
        continue;
      if (vh_tokens_is_assignment (clause))
        is_read = read_assignment (clause, clauses, scope, equation, error)
                  && check_times (clause, equation, error);
      else if (vh_clause_is_remark (clause) || is_constraint (clause, scope))
        vh_clauses_note_unused (clause, scope);
      else
        is_read = refuse (clause, scope, error);
    }
  note_unstarted (equation, scope);
  return is_read;
}
