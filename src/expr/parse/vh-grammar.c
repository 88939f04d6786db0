/*   comparison = sum { ("<" | "<=" | ">" | ">=") sum }
 *   sum        = product { ("+" | "-") product }
 *   product    = signed { ("*" | "/") signed | power }
 *   signed     = { "+" | "-" } power
 *   power      = primary [ "^" signed ]
 *   primary    = number | name | call | derivative | "(" comparison ")" | "|" sum "|"
 */
#include "vh-grammar.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-calls.h"
#include "vh-function.h"
#include "vh-isolate.h"

typedef struct
{
  const VhToken *token;
  VhScope *scope;
  GError **error;
  guint nesting;
  gboolean in_bars;   /* a bar closes rather than opens */
  guint n_doublings;  /* chains and cotangents inside one another, in what was last parsed */
  VhExpr *read_ahead; /* a bracket after the state that proved to be a factor, not a time */
} Parser;

/* A chain of comparisons holds its middle operand twice, and cot its argument, so that each one
 * nested in another doubles the tree. */
#define MAX_DOUBLINGS 3

static VhExpr *parse_comparison (Parser *self);
static VhExpr *parse_sum (Parser *self);
static VhExpr *parse_signed (Parser *self);
static VhExpr *parse_power (Parser *self);

static gboolean
is_at (const Parser *self, VhTokenKind kind)
{
  return !self->read_ahead && self->token->kind == kind;
}

static gboolean
accept (Parser *self, VhTokenKind kind)
{
  if (!is_at (self, kind))
    return FALSE;
  self->token++;
  return TRUE;
}

/* Takes over both operands, and fails if the second one did. */
static VhExpr *
join (VhExprKind kind, VhExpr *left, VhExpr *right)
{
  if (right)
    return vh_expr_new_binary (kind, left, right);
  vh_expr_unref (left);
  return NULL;
}

static VhExpr *
fail_unexpected (Parser *self)
{
  const VhToken *token = self->token;

  if (token->kind == VH_TOKEN_END)
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->place.column,
                       _ ("A number, a name or a bracket is missing at the end."));
  else if (token->kind == VH_TOKEN_COMMA)
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->place.column,
                       _ ("A comma only separates the arguments of a function. Write numbers "
                          "as 0.5 and 1000."));
  else if (token->kind == VH_TOKEN_EQUALS)
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->place.column,
                       _ ("An equation has one “=”, outside any brackets. Compare with <, <=, "
                          "> or >=."));
  else
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->place.column,
                       _ ("“%s” is out of place here."), token->text);
  return NULL;
}

static gboolean
close_bracket (Parser *self, const VhToken *open)
{
  static const char *const CLOSING[] = { ")", "]", "}", "|" };
  const char *closing = CLOSING[strcspn ("([{|", open->text)];

  if (g_str_equal (self->token->text, closing))
    {
      self->token++;
      return TRUE;
    }
  if (is_at (self, VH_TOKEN_END) || is_at (self, VH_TOKEN_CLOSE))
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, open->place.column,
                       _ ("This bracket “%s” is never closed. Add a “%s”."), open->text, closing);
  else
    fail_unexpected (self);
  return FALSE;
}

/* Parses the contents of the bracket at hand into `items`, which commas may separate. */
static gboolean
parse_bracket_items (Parser *self, gboolean is_list, GPtrArray *items)
{
  const VhToken *open = self->token++;
  gboolean was_in_bars = self->in_bars;

  self->in_bars = open->kind == VH_TOKEN_BAR;
  do
    {
      VhExpr *item = self->in_bars ? parse_sum (self) : parse_comparison (self);

      if (!item)
        return FALSE;
      g_ptr_array_add (items, item);
    }
  while (is_list && accept (self, VH_TOKEN_COMMA));
  self->in_bars = was_in_bars;
  return close_bracket (self, open);
}

static VhExpr *
parse_bracket (Parser *self)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);

  return parse_bracket_items (self, FALSE, items) ? g_ptr_array_steal_index (items, 0) : NULL;
}

/* Ends a part that was begun with `n_doublings` set from `before` to 0. */
static gboolean
count_doubling (Parser *self, gboolean doubles, guint before, guint column)
{
  if (doubles && ++self->n_doublings > MAX_DOUBLINGS)
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, column,
                         _ ("The equation is nested too deeply. The limit is %d levels."),
                         MAX_DOUBLINGS);
      return FALSE;
    }
  self->n_doublings = MAX (self->n_doublings, before);
  return TRUE;
}

static gboolean
is_condition (const VhExpr *node)
{
  return vh_expr_contains (node, VH_EXPR_LESS) || vh_expr_contains (node, VH_EXPR_LESS_EQUAL)
         || vh_expr_contains (node, VH_EXPR_GREATER)
         || vh_expr_contains (node, VH_EXPR_GREATER_EQUAL);
}

static VhExpr *
parse_arguments (Parser *self, const VhCall *called, const VhToken *name)
{
  VhFunction function = called->function;
  g_autoptr (GPtrArray) args = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);
  guint needed = vh_function_get_n_args (function);
  gboolean takes_more = function == VH_FUNCTION_MIN || function == VH_FUNCTION_MAX;
  VhExpr *call;

  if (is_at (self, VH_TOKEN_OPEN) && !parse_bracket_items (self, TRUE, args))
    return NULL;
  if (args->len < needed || (args->len > needed && !takes_more))
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->place.column,
                         ngettext ("“%s” takes %u argument, in brackets.",
                                   "“%s” takes %u arguments, in brackets.", needed),
                         name->text, needed);
      return NULL;
    }
  if (function == VH_FUNCTION_IF && !is_condition (args->pdata[0]))
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->place.column,
                         _ ("“if” starts with a comparison, as in if(t < 5, 1, 0)."));
      return NULL;
    }

  call = vh_call_apply (called, vh_expr_ref (args->pdata[0]),
                        needed > 1 ? vh_expr_ref (args->pdata[1]) : NULL,
                        needed > 2 ? vh_expr_ref (args->pdata[2]) : NULL);
  for (guint i = needed; i < args->len; i++)
    call = vh_expr_new_call (function, call, vh_expr_ref (args->pdata[i]), NULL);
  return call;
}

static gboolean
is_at_plain_name (const Parser *self)
{
  return is_at (self, VH_TOKEN_NAME) && !vh_scope_is_function (self->scope, self->token);
}

/* As textbooks print it: sin 2πt and ln |N| take the numbers and names that follow. */
static VhExpr *
parse_bare_argument (Parser *self, const VhCall *called)
{
  VhExpr *argument = parse_power (self);

  while (argument && called->function != VH_FUNCTION_SQRT && is_at_plain_name (self))
    argument = join (VH_EXPR_MULTIPLY, argument, parse_power (self));
  return argument ? vh_call_apply (called, argument, NULL, NULL) : NULL;
}

/* The power in sin^2 t, sin²(t) or tan^{-1}, or 1. */
static double
parse_power_of_function (Parser *self)
{
  const VhToken *token = self->token;
  gboolean is_bracketed, is_negative;

  if (token++->kind != VH_TOKEN_CARET)
    return 1;
  is_bracketed = token->kind == VH_TOKEN_OPEN;
  token += is_bracketed;
  is_negative = token->kind == VH_TOKEN_MINUS;
  token += is_negative;
  if (token->kind != VH_TOKEN_NUMBER || (is_bracketed && token[1].kind != VH_TOKEN_CLOSE))
    return 1;
  self->token = token + 1 + is_bracketed;
  return is_negative ? -token->value : token->value;
}

static VhExpr *
parse_call (Parser *self, const VhToken *name)
{
  const VhCall *called = vh_call_lookup (name->text);
  double power = parse_power_of_function (self);
  gboolean is_bare = vh_function_get_n_args (called->function) == 1
                     && (is_at (self, VH_TOKEN_NUMBER) || is_at (self, VH_TOKEN_NAME)
                         || is_at (self, VH_TOKEN_BAR));
  guint depth_before = self->n_doublings;
  g_autoptr (VhExpr) call = NULL;

  if (power == -1 && vh_call_get_inverse (called))
    {
      called = vh_call_get_inverse (called);
      power = 1;
    }
  if (!(power > 0 && isfinite (power)))
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->place.column,
                         _ ("Put this power after the argument, as in %s(t)^-2."), name->text);
      return NULL;
    }

  self->n_doublings = 0;
  call = is_bare ? parse_bare_argument (self, called) : parse_arguments (self, called, name);
  if (!call
      || !count_doubling (self, called->form == VH_CALL_OVER_SINE, depth_before,
                          name->place.column))
    return NULL;
  return power != 1 ? join (VH_EXPR_POWER, g_steal_pointer (&call), vh_expr_new_number (power))
                    : g_steal_pointer (&call);
}

/* The d of a time written t - d, or t - a - b and so on; NULL for anything else. */
static VhExpr *
dup_delay (const VhExpr *time)
{
  const VhExpr *term = time->args[1];
  VhExpr *before;

  if ((time->kind != VH_EXPR_SUBTRACT && time->kind != VH_EXPR_ADD) || !vh_expr_is_constant (term)
      || vh_expr_contains (term, VH_EXPR_START_TIME))
    return NULL;
  if (time->args[0]->kind == VH_EXPR_TIME)
    return time->kind == VH_EXPR_SUBTRACT ? vh_expr_ref (term) : NULL;

  before = dup_delay (time->args[0]);
  if (!before)
    return NULL;
  return join (time->kind == VH_EXPR_ADD ? VH_EXPR_SUBTRACT : VH_EXPR_ADD, before,
               vh_expr_ref (term));
}

static VhExpr *
new_delayed (Parser *self, const VhToken *name, guint state, const VhExpr *delay)
{
  GPtrArray *delays = self->scope->delays;
  guint index = 0;

  while (index < delays->len
         && !(self->scope->delayed_states[index] == state
              && vh_expr_equal (delays->pdata[index], delay)))
    index++;
  if (index == VH_EXPR_MAX_DELAYS)
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, name->place.column,
                         _ ("There are too many different delays. The limit is %d."),
                         VH_EXPR_MAX_DELAYS);
      return NULL;
    }
  if (index == delays->len)
    g_ptr_array_add (delays, vh_expr_ref (delay));
  self->scope->delayed_states[index] = state;
  return vh_expr_new_delayed (name->text, state, index, vh_expr_ref (delay));
}

static VhExpr *
parse_state (Parser *self, const VhToken *name)
{
  guint state = vh_scope_find_state (self->scope, name->text);

  if (is_at (self, VH_TOKEN_OPEN))
    {
      g_autoptr (VhExpr) inside = parse_bracket (self);
      g_autoptr (VhExpr) delay = inside ? dup_delay (inside) : NULL;

      if (!inside)
        return NULL;
      if (delay)
        return new_delayed (self, name, state, delay);
      if (inside->kind != VH_EXPR_TIME)
        self->read_ahead = g_steal_pointer (&inside);
    }
  return vh_expr_new_symbol (VH_EXPR_STATE, name->text, state);
}

static VhExpr *
parse_parameter (Parser *self, const VhToken *name)
{
  /* Read as a parameter times a bracket, these would give a wrong curve without a word. */
  static const char *const MISSING_FUNCTIONS[] = { "round", "pow",   "erf",    "erfc",
                                                   "sinc",  "rand",  "random", "frac",
                                                   "trunc", "dirac", NULL };
  GPtrArray *parameters = self->scope->parameters;
  g_autofree char *lower = g_ascii_strdown (name->text, -1);
  gboolean is_called = is_at (self, VH_TOKEN_OPEN) && !vh_scope_is_given (self->scope, name->text);
  guint index = parameters->len;

  if (is_called && vh_call_lookup (lower))
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->place.column,
                       _ ("Write this function in lower case: “%s”."), lower);
  else if (is_called
           && (g_strv_contains (MISSING_FUNCTIONS, lower) || g_str_has_prefix (lower, "log_")))
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->place.column,
                       _ ("There is no function “%s”. If it is a parameter, put * after it."),
                       name->text);
  else if (g_ptr_array_find_with_equal_func (parameters, name->text, g_str_equal, &index))
    return vh_expr_new_symbol (VH_EXPR_PARAMETER, name->text, index);
  else if (!self->scope->adds_parameters)
    vh_expr_set_error (
        self->error, VH_EXPR_ERROR_SYNTAX, name->place.column,
        self->scope->time ? _ ("“%s” is not known here. Use numbers, t and the model’s parameters.")
                          : _ ("“%s” is not a number. Write one such as 0.5, 5/3 or 2pi."),
        name->text);
  else if (parameters->len == VH_EXPR_MAX_PARAMETERS)
    vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, name->place.column,
                       _ ("There are too many parameters. The limit is %d."),
                       VH_EXPR_MAX_PARAMETERS);
  else
    {
      g_ptr_array_add (parameters, g_strdup (name->text));
      return vh_expr_new_symbol (VH_EXPR_PARAMETER, name->text, index);
    }
  return NULL;
}

/* Even where e is a parameter, it is Euler's number in e^(-kt). */
static gboolean
is_at_exponential (const Parser *self)
{
  return is_at (self, VH_TOKEN_CARET) && self->token[1].kind != VH_TOKEN_NUMBER
         && !(self->token[1].kind == VH_TOKEN_OPEN && self->token[2].kind == VH_TOKEN_NUMBER
              && self->token[3].kind == VH_TOKEN_CLOSE);
}

static VhExpr *
parse_name (Parser *self)
{
  const VhToken *name = self->token++;
  const VhScope *scope = self->scope;

  if (vh_scope_is_function (scope, name))
    return parse_call (self, name);
  if (vh_scope_find_state (scope, name->text) >= 0)
    return parse_state (self, name);
  if (g_strcmp0 (name->text, scope->time) == 0)
    return vh_expr_new_symbol (VH_EXPR_TIME, name->text, 0);
  if (g_strcmp0 (name->text, scope->start_name) == 0)
    return vh_expr_new_symbol (VH_EXPR_START_VALUE, name->text, 0);
  if (vh_scope_is_start_time (scope, name->text))
    return vh_expr_new_symbol (VH_EXPR_START_TIME, "t0", 0);
  if (g_str_equal (name->text, "pi"))
    return vh_expr_new_constant ("pi", G_PI);
  if (g_str_equal (name->text, "e")
      && (!vh_scope_is_given (scope, "e") || is_at_exponential (self)))
    return vh_expr_new_constant ("e", G_E);
  return parse_parameter (self, name);
}

static VhExpr *
parse_number (Parser *self)
{
  const VhToken *number = self->token++;

  if (!isfinite (number->value))
    vh_expr_set_error (self->error, VH_EXPR_ERROR_VALUE, number->place.column,
                       _ ("This number is too large. The largest is about 1e308."));
  else if (is_at (self, VH_TOKEN_NUMBER))
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, self->token->place.column,
                       _ ("An operator is missing between two numbers."));
  else
    return vh_expr_new_number (number->value);
  return NULL;
}

/* The dX/dt of dS/dt = -(1/Y) dX/dt stands for the right side of its own equation. */
static VhExpr *
parse_other_rate (Parser *self)
{
  const VhToken *name = self->token++;
  int state = vh_scope_find_state (self->scope, name->text);

  if (state >= 0 && self->scope->rates[state])
    return vh_expr_ref (self->scope->rates[state]);
  vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->place.column,
                     _ ("The derivative of %s can be used only after an equation of its own."),
                     name->text);
  return NULL;
}

static VhExpr *
parse_primary (Parser *self)
{
  VhExpr *inside;

  if (self->read_ahead)
    return g_steal_pointer (&self->read_ahead);

  switch (self->token->kind)
    {
    case VH_TOKEN_NUMBER:
      return parse_number (self);
    case VH_TOKEN_DERIVATIVE:
    case VH_TOKEN_D_STATE:
    case VH_TOKEN_D_TIME:
      return vh_isolate_new_leaf (self->token++->kind);
    case VH_TOKEN_RATE:
      return parse_other_rate (self);
    case VH_TOKEN_NAME:
      return parse_name (self);
    case VH_TOKEN_OPEN:
      return parse_bracket (self);
    case VH_TOKEN_BAR:
      inside = parse_bracket (self);
      return inside ? vh_expr_new_call (VH_FUNCTION_ABS, inside, NULL, NULL) : NULL;
    default:
      return fail_unexpected (self);
    }
}

/* Every cycle of the recursion passes through here. */
static VhExpr *
parse_power (Parser *self)
{
  VhExpr *result;

  if (self->nesting > VH_EXPR_MAX_NESTING)
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, self->token->place.column,
                         _ ("The equation is nested too deeply. The limit is %d levels."),
                         VH_EXPR_MAX_NESTING);
      return NULL;
    }

  self->nesting++;
  result = parse_primary (self);
  if (result && accept (self, VH_TOKEN_CARET))
    result = join (VH_EXPR_POWER, result, parse_signed (self));
  self->nesting--;
  return result;
}

static VhExpr *
parse_signed (Parser *self)
{
  gboolean is_negative = FALSE;
  VhExpr *operand;

  for (; is_at (self, VH_TOKEN_PLUS) || is_at (self, VH_TOKEN_MINUS); self->token++)
    is_negative ^= is_at (self, VH_TOKEN_MINUS);
  operand = parse_power (self);
  return operand && is_negative ? vh_expr_new_negation (operand) : operand;
}

static gboolean
is_at_factor (const Parser *self)
{
  return self->read_ahead || is_at (self, VH_TOKEN_NUMBER) || is_at (self, VH_TOKEN_NAME)
         || is_at (self, VH_TOKEN_OPEN) || (is_at (self, VH_TOKEN_BAR) && !self->in_bars)
         || self->token->kind >= VH_TOKEN_DERIVATIVE;
}

static VhExpr *
parse_product (Parser *self)
{
  VhExpr *product = parse_signed (self);

  while (product)
    if (accept (self, VH_TOKEN_SLASH))
      product = join (VH_EXPR_DIVIDE, product, parse_signed (self));
    else if (accept (self, VH_TOKEN_TIMES) || is_at_factor (self))
      product = join (VH_EXPR_MULTIPLY, product, parse_signed (self));
    else
      break;
  return product;
}

static VhExpr *
parse_sum (Parser *self)
{
  VhExpr *sum = parse_product (self);

  while (sum)
    if (accept (self, VH_TOKEN_PLUS))
      sum = join (VH_EXPR_ADD, sum, parse_product (self));
    else if (accept (self, VH_TOKEN_MINUS))
      sum = join (VH_EXPR_SUBTRACT, sum, parse_product (self));
    else
      break;
  return sum;
}

static gboolean
accept_relation (Parser *self, VhExprKind *kind)
{
  if (accept (self, VH_TOKEN_LESS))
    *kind = VH_EXPR_LESS;
  else if (accept (self, VH_TOKEN_LESS_EQUAL))
    *kind = VH_EXPR_LESS_EQUAL;
  else if (accept (self, VH_TOKEN_GREATER))
    *kind = VH_EXPR_GREATER;
  else if (accept (self, VH_TOKEN_GREATER_EQUAL))
    *kind = VH_EXPR_GREATER_EQUAL;
  else
    return FALSE;
  return TRUE;
}

static VhExpr *
parse_comparison (Parser *self)
{
  guint column = self->token->place.column;
  guint depth_before = self->n_doublings;
  g_autoptr (VhExpr) operand = NULL;
  g_autoptr (VhExpr) chain = NULL;
  VhExprKind kind;

  self->n_doublings = 0;
  operand = parse_sum (self);
  while (operand && accept_relation (self, &kind))
    {
      VhExpr *link = join (kind, g_steal_pointer (&operand), parse_sum (self));

      if (!link)
        return NULL;
      operand = vh_expr_ref (link->args[1]);
      chain = chain ? join (VH_EXPR_CHAIN, chain, link) : link;
    }
  if (!operand
      || !count_doubling (self, chain && chain->kind == VH_EXPR_CHAIN, depth_before, column))
    return NULL;
  return chain ? g_steal_pointer (&chain) : g_steal_pointer (&operand);
}

VhExpr *
vh_grammar_parse (const VhTokens *tokens, VhScope *scope, GError **error)
{
  Parser parser = { .token = vh_tokens_get (tokens, 0), .scope = scope, .error = error };
  VhExpr *result = parse_sum (&parser);

  g_clear_pointer (&parser.read_ahead, vh_expr_unref);
  if (!result || is_at (&parser, VH_TOKEN_END))
    return result;

  vh_expr_unref (result);
  if (!is_at (&parser, VH_TOKEN_CLOSE))
    return fail_unexpected (&parser);
  vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, parser.token->place.column,
                     _ ("This bracket “%s” was never opened."), parser.token->text);
  return NULL;
}
