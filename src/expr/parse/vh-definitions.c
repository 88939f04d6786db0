#include "vh-definitions.h"

#include <glib/gi18n.h>

#include "vh-ambiguities.h"
#include "vh-arguments.h"
#include "vh-clauses.h"
#include "vh-products.h"

/* Each definition may double the length of the one that uses it. No text has more tokens. */
#define MAX_TOKENS VH_SYSTEM_MAX_LENGTH

typedef struct
{
  VhTokens *clause;
  char *name;
  GPtrArray *arguments; /* names */
  VhTokens *body;
  gboolean is_used;
  gboolean is_open; /* it is being written out */
} Definition;

struct VhDefinitions
{
  GPtrArray *items; /* Definition */
  guint depth;
};

/* What stands for the arguments of the definition that is being written out. */
typedef struct
{
  const GPtrArray *names;
  const GPtrArray *values; /* VhTokens, written out already; none leaves the names as they are */
} Binding;

static void
free_definition (gpointer data)
{
  Definition *self = data;

  g_array_unref (self->clause);
  g_free (self->name);
  g_ptr_array_unref (self->arguments);
  g_array_unref (self->body);
  g_free (self);
}

VhDefinitions *
vh_definitions_new (void)
{
  VhDefinitions *self = g_new0 (VhDefinitions, 1);

  self->items = g_ptr_array_new_with_free_func (free_definition);
  return self;
}

void
vh_definitions_free (VhDefinitions *self)
{
  g_ptr_array_unref (self->items);
  g_free (self);
}

/* Whether names alone stand in the bracket of f(x, y) =. */
static gboolean
has_formal_arguments (const VhTokens *clause)
{
  int sign = vh_tokens_find_call_sign (clause, 0);

  for (int i = 2; i < sign - 1; i++)
    if (!vh_tokens_is (clause, i, i % 2 == 0 ? VH_TOKEN_NAME : VH_TOKEN_COMMA))
      return FALSE;
  return sign > 0 && sign % 2 == 0;
}

/* The index of the name that a clause defines, or -1. It is last in S + I + R = N. */
static int
find_defined_name (const VhTokens *clause, const VhScope *scope)
{
  int last = vh_tokens_count (clause) - 1;
  gboolean is_reversed = vh_scope_is_state (scope, clause, 0)
                         && vh_tokens_is (clause, 1, VH_TOKEN_PLUS)
                         && vh_tokens_is (clause, last - 1, VH_TOKEN_EQUALS);
  int index = is_reversed ? last : 0;
  const char *name = vh_tokens_get (clause, index)->text;

  if (!vh_tokens_is (clause, index, VH_TOKEN_NAME) || vh_scope_is_state (scope, clause, index)
      || g_str_equal (name, "t") || g_strcmp0 (name, scope->time) == 0)
    return -1;
  if (vh_tokens_is_assignment (clause))
    return vh_clauses_has_value (clause) ? -1 : 0;
  return is_reversed || has_formal_arguments (clause) ? index : -1;
}

static Definition *
new_definition (VhTokens *clause, int name)
{
  Definition *self = g_new (Definition, 1);
  int sign = name > 0 ? name - 1 : vh_tokens_find (clause, 0, VH_TOKEN_EQUALS);

  *self = (Definition){
    .clause = g_array_ref (clause),
    .name = g_strdup (vh_tokens_get (clause, name)->text),
    .arguments = g_ptr_array_new_with_free_func (g_free),
    .body = name > 0 ? vh_tokens_slice (clause, 0, sign)
                     : vh_tokens_slice (clause, sign + 1, vh_tokens_count (clause)),
  };
  for (int i = 2; name == 0 && i < sign; i += 2)
    g_ptr_array_add (self->arguments, g_strdup (vh_tokens_get (clause, i)->text));
  return self;
}

/* Its brackets must pair up, or they would pair with those round its uses. */
static gboolean
check_body (const VhTokens *body, GError **error)
{
  for (int i = 0; i < vh_tokens_count (body); i++)
    {
      const VhToken *token = vh_tokens_get (body, i);

      if (token->kind == VH_TOKEN_CLOSE && vh_tokens_find_enclosing (body, i) < 0)
        {
          vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, token->place.column,
                             _ ("This bracket “%s” was never opened."), token->text);
          return FALSE;
        }
    }

  int open = vh_tokens_find_enclosing (body, vh_tokens_count (body));
  VhTokenKind last = vh_tokens_get (body, vh_tokens_count (body) - 1)->kind;
  if (open < 0 && last != VH_TOKEN_END && !(last >= VH_TOKEN_PLUS && last <= VH_TOKEN_CARET))
    return TRUE;
  vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX,
                     vh_tokens_get (body, vh_tokens_count (body))->place.column,
                     _ ("A number, a name or a bracket is missing at the end."));
  return FALSE;
}

gboolean
vh_definitions_take (VhDefinitions *self, GPtrArray *clauses, VhScope *scope, GError **error)
{
  for (guint i = 0; i < clauses->len;)
    {
      int name = find_defined_name (clauses->pdata[i], scope);
      Definition *definition = name >= 0 ? new_definition (clauses->pdata[i], name) : NULL;

      if (!definition)
        {
          i++;
          continue;
        }
      g_ptr_array_add (self->items, definition);
      g_ptr_array_remove_index (clauses, i);
      if (vh_scope_is_defined (scope, definition->name))
        {
          vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX,
                             vh_tokens_get (definition->clause, name)->place.column,
                             _ ("“%s” is defined twice."), definition->name);
          return FALSE;
        }
      if (!check_body (definition->body, error))
        return FALSE;
      g_ptr_array_add (scope->defined, g_strdup (definition->name));
    }
  return TRUE;
}

void
vh_definitions_append_bodies (const VhDefinitions *self, VhTokens *tokens)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      const Definition *definition = self->items->pdata[i];
      int from = vh_tokens_count (tokens);

      vh_tokens_append (tokens, definition->body, 0, vh_tokens_count (definition->body));
      /* The x of f(x) = ax is no sign that x is the independent variable. */
      if (g_ptr_array_find_with_equal_func (definition->arguments, "x", g_str_equal, NULL))
        vh_tokens_remove (tokens, from, vh_tokens_count (tokens));
    }
}

gboolean
vh_definitions_settle (VhDefinitions *self, VhScope *scope, GError **error)
{
  guint n_defined = scope->defined->len;
  gboolean is_settled = TRUE;

  for (guint i = 0; i < self->items->len && is_settled; i++)
    {
      Definition *definition = self->items->pdata[i];

      /* Within the expression, its arguments are variables too. */
      for (guint k = 0; k < definition->arguments->len; k++)
        g_ptr_array_add (scope->defined, g_strdup (definition->arguments->pdata[k]));
      vh_split_products (definition->body, scope);
      is_settled = vh_settle_arguments (definition->body, scope, error);
      g_ptr_array_set_size (scope->defined, (int) n_defined);
    }
  return is_settled;
}

static Definition *
find_definition (const VhDefinitions *self, const VhTokens *tokens, int index)
{
  for (guint i = 0; i < self->items->len; i++)
    if (vh_tokens_is_name (tokens, index, ((const Definition *) self->items->pdata[i])->name))
      return self->items->pdata[i];
  return NULL;
}

static gboolean expand (VhDefinitions *self, const VhTokens *tokens, int from, int to,
                        const Binding *binding, const VhScope *scope, VhTokens *result,
                        GError **error);

/* Writes out each item of the bracket at `open`. */
static GPtrArray *
dup_values (VhDefinitions *self, const VhTokens *tokens, int open, const Binding *binding,
            const VhScope *scope, GError **error)
{
  g_autoptr (GPtrArray) values = vh_tokens_new_list ();
  int close = vh_tokens_skip (tokens, open) - 1;

  for (int from = open + 1, i = from; i <= close;
       i = i < close ? vh_tokens_skip (tokens, i) : i + 1)
    if (i == close || vh_tokens_is (tokens, i, VH_TOKEN_COMMA))
      {
        g_ptr_array_add (values, vh_tokens_new (1));
        if (!expand (self, tokens, from, i, binding, scope, values->pdata[values->len - 1], error))
          return NULL;
        from = i + 1;
      }
  return g_steal_pointer (&values);
}

/* Brackets keep it whole. The * keeps it from being taken for the argument of a state before it. */
static void
enclose (VhTokens *result, int from, const VhScope *scope)
{
  vh_tokens_bracket (result, from, vh_tokens_count (result));
  if (vh_tokens_is (result, from - 1, VH_TOKEN_NAME)
      && !vh_scope_is_function (scope, vh_tokens_get (result, from - 1)))
    vh_tokens_insert (result, from, VH_TOKEN_TIMES, "*", vh_tokens_get (result, from)->place);
}

/* Whether the bracket after a defined name is a time, as in N(t) and N(t - 1). */
static gboolean
has_time_argument (const VhTokens *tokens, int name, const VhScope *scope)
{
  return vh_tokens_is (tokens, name + 1, VH_TOKEN_OPEN)
         && vh_tokens_is_name (tokens, name + 2, scope->time)
         && (vh_tokens_is (tokens, name + 3, VH_TOKEN_CLOSE)
             || vh_tokens_is (tokens, name + 3, VH_TOKEN_MINUS));
}

static gboolean
refuse_use (const VhToken *name, const char *message, GError **error)
{
  vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, name->place.column,
                     /* Translators: a name, and a sentence on what is wrong with it. */
                     _ ("“%s”: %s"), name->text, message);
  return FALSE;
}

/* Writes out the use at `*index`, and moves that past its arguments. */
static gboolean
expand_use (VhDefinitions *self, Definition *definition, const VhTokens *tokens, int *index,
            const Binding *binding, const VhScope *scope, VhTokens *result, GError **error)
{
  const VhToken *name = vh_tokens_get (tokens, *index);
  const GPtrArray *arguments = definition->arguments;
  gboolean is_of_time = arguments->len == 0
                        || (arguments->len == 1 && g_str_equal (arguments->pdata[0], scope->time));
  gboolean is_timed = has_time_argument (tokens, *index, scope);
  gboolean is_delayed = is_timed && !vh_tokens_is (tokens, *index + 3, VH_TOKEN_CLOSE);
  gboolean is_called =
      arguments->len == 0 ? is_timed : vh_tokens_is (tokens, *index + 1, VH_TOKEN_OPEN);
  g_autoptr (GPtrArray) values = is_called
                                     ? dup_values (self, tokens, *index + 1, binding, scope, error)
                                     : vh_tokens_new_list ();
  int from = vh_tokens_count (result);

  if (!values)
    return FALSE;
  if (definition->is_open)
    return refuse_use (name, _ ("A name cannot be defined by itself."), error);
  if (is_called
      && (values->len != MAX (arguments->len, 1)
          || !vh_tokens_is (tokens, vh_tokens_skip (tokens, *index + 1) - 1, VH_TOKEN_CLOSE)))
    return refuse_use (name, _ ("It needs as many arguments as in its definition."), error);

  definition->is_open = definition->is_used = TRUE;
  if (!expand (self, definition->body, 0, vh_tokens_count (definition->body),
               &(Binding){ arguments, values }, scope, result, error))
    return FALSE;
  definition->is_open = FALSE;
  if (is_of_time && is_called && (is_delayed || !is_timed)
      && (arguments->len == 0 || vh_scope_count_states (scope, result, from, G_MAXINT) > 0))
    return refuse_use (
        name, _ ("A defined name cannot have a delay; write its formula in its place."), error);

  enclose (result, from, scope);
  *index = is_called ? vh_tokens_skip (tokens, *index + 1) : *index + 1;
  return TRUE;
}

static const VhTokens *
find_value (const Binding *binding, const VhTokens *tokens, int index)
{
  for (guint i = 0; binding && i < MIN (binding->names->len, binding->values->len); i++)
    if (vh_tokens_is_name (tokens, index, binding->names->pdata[i]))
      return binding->values->pdata[i];
  return NULL;
}

static gboolean
expand (VhDefinitions *self, const VhTokens *tokens, int from, int to, const Binding *binding,
        const VhScope *scope, VhTokens *result, GError **error)
{
  gboolean is_done = TRUE;

  self->depth++;
  for (int i = from; i < to && is_done;)
    {
      const VhTokens *value = find_value (binding, tokens, i);
      Definition *definition = find_definition (self, tokens, i);
      int start = vh_tokens_count (result);

      if (start > MAX_TOKENS || self->depth > VH_EXPR_MAX_NESTING)
        {
          vh_expr_set_error (error, VH_EXPR_ERROR_LIMIT, vh_tokens_get (tokens, i)->place.column,
                             _ ("This equation is too long once it is written out."));
          is_done = FALSE;
        }
      else if (value)
        {
          vh_tokens_append (result, value, 0, vh_tokens_count (value));
          enclose (result, start, scope);
          i += vh_tokens_is_argument (tokens, i + 1, scope->time) ? 4 : 1;
        }
      else if (definition)
        is_done = expand_use (self, definition, tokens, &i, binding, scope, result, error);
      else
        {
          vh_tokens_append (result, tokens, i, i + 1);
          i++;
        }
    }
  self->depth--;
  return is_done;
}

VhTokens *
vh_definitions_expand (VhDefinitions *self, const VhTokens *tokens, const VhScope *scope,
                       GError **error)
{
  int count = vh_tokens_count (tokens);
  g_autoptr (VhTokens) result = vh_tokens_slice (tokens, count, count);

  if (self->items->len == 0)
    return vh_tokens_copy (tokens);
  return expand (self, tokens, 0, count, NULL, scope, result, error) ? g_steal_pointer (&result)
                                                                     : NULL;
}

void
vh_definitions_add_notes (const VhDefinitions *self, VhScope *scope)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      const Definition *definition = self->items->pdata[i];

      if (definition->is_used)
        vh_note_ambiguities (definition->body, scope);
      else
        vh_clauses_note_unused (definition->clause, scope);
    }
}
