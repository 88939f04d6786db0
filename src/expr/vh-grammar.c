/*   comparison = sum { ("<" | "<=" | ">" | ">=") sum }
 *   sum        = product { ("+" | "-") product }
 *   product    = signed { ("*" | "/") signed | power }
 *   signed     = { "+" | "-" } power
 *   power      = primary [ superscript | "^" signed ]
 *   primary    = number | name | call | "(" comparison ")" | "|" sum "|"
 */
#include "vh-grammar.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-function.h"

typedef struct
{
  const VhToken *token;
  const VhScope *scope;
  GError **error;
  guint nesting;
  gboolean in_bars;   /* a bar closes rather than opens */
  guint chain_depth;  /* of chains of comparisons inside one another, in what was last parsed */
  VhExpr *read_ahead; /* a bracket after the state that proved to be a factor, not a time */
} Parser;

/* A chain holds its middle operand twice, so that each one nested in it doubles the tree. */
#define MAX_CHAIN_DEPTH 3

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
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->column,
                       _ ("A number, a name or a bracket is missing at the end."));
  else if (token->kind == VH_TOKEN_COMMA)
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->column,
                       _ ("A comma only separates the arguments of a function. Write numbers "
                          "as 0.5 and 1000."));
  else if (token->kind == VH_TOKEN_EQUALS)
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->column,
                       _ ("“=” belongs only after a left side such as dN/dt. Compare with <, <=, "
                          "> or >=."));
  else
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, token->column,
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
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, open->column,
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

static gboolean
is_condition (const VhExpr *node)
{
  return vh_expr_contains (node, VH_EXPR_LESS) || vh_expr_contains (node, VH_EXPR_LESS_EQUAL)
         || vh_expr_contains (node, VH_EXPR_GREATER)
         || vh_expr_contains (node, VH_EXPR_GREATER_EQUAL);
}

static VhExpr *
parse_arguments (Parser *self, VhFunction function, const VhToken *name)
{
  g_autoptr (GPtrArray) args = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);
  guint needed = vh_function_get_n_args (function);
  gboolean takes_more = function == VH_FUNCTION_MIN || function == VH_FUNCTION_MAX;
  VhExpr *call;

  if (is_at (self, VH_TOKEN_OPEN) && !parse_bracket_items (self, TRUE, args))
    return NULL;
  if (args->len < needed || (args->len > needed && !takes_more))
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->column,
                         ngettext ("“%s” takes %u argument, in brackets.",
                                   "“%s” takes %u arguments, in brackets.", needed),
                         name->text, needed);
      return NULL;
    }
  if (function == VH_FUNCTION_IF && !is_condition (args->pdata[0]))
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->column,
                         _ ("“if” starts with a comparison, as in if(t < 5, 1, 0)."));
      return NULL;
    }

  call = vh_expr_new_call (function, vh_expr_ref (args->pdata[0]),
                           needed > 1 ? vh_expr_ref (args->pdata[1]) : NULL,
                           needed > 2 ? vh_expr_ref (args->pdata[2]) : NULL);
  for (guint i = needed; i < args->len; i++)
    call = vh_expr_new_call (function, call, vh_expr_ref (args->pdata[i]), NULL);
  return call;
}

static gboolean
is_at_plain_name (const Parser *self)
{
  VhFunction function;

  return is_at (self, VH_TOKEN_NAME) && !vh_function_lookup (self->token->text, &function);
}

/* As textbooks print it: sin 2πt and ln |N| take the numbers and names that follow. */
static VhExpr *
parse_bare_argument (Parser *self, VhFunction function)
{
  VhExpr *argument = parse_power (self);

  while (argument && function != VH_FUNCTION_SQRT && is_at_plain_name (self))
    argument = join (VH_EXPR_MULTIPLY, argument, parse_power (self));
  return argument ? vh_expr_new_call (function, argument, NULL, NULL) : NULL;
}

/* The power in sin²t or sin^2(t), or 0. A negative one would be taken for the inverse function. */
static double
parse_power_of_function (Parser *self)
{
  const VhToken *token = self->token;

  if (token->kind == VH_TOKEN_CARET && token[1].kind == VH_TOKEN_NUMBER)
    token++;
  else if (token->kind != VH_TOKEN_SUPERSCRIPT)
    return 0;
  if (token->value <= 0)
    return 0;
  self->token = token + 1;
  return token->value;
}

static VhExpr *
parse_call (Parser *self, VhFunction function, const VhToken *name)
{
  double power = parse_power_of_function (self);
  gboolean is_bare = vh_function_get_n_args (function) == 1
                     && (is_at (self, VH_TOKEN_NUMBER) || is_at (self, VH_TOKEN_NAME)
                         || is_at (self, VH_TOKEN_BAR));
  VhExpr *call =
      is_bare ? parse_bare_argument (self, function) : parse_arguments (self, function, name);

  return call && power != 0 ? join (VH_EXPR_POWER, call, vh_expr_new_number (power)) : call;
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
new_delayed (Parser *self, const VhToken *name, const VhExpr *delay)
{
  GPtrArray *delays = self->scope->delays;
  guint index = delays->len;

  if (!g_ptr_array_find_with_equal_func (delays, delay, (GEqualFunc) vh_expr_equal, &index))
    g_ptr_array_add (delays, vh_expr_ref (delay));
  if (delays->len > VH_EXPR_MAX_DELAYS)
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, name->column,
                         _ ("There are too many different delays. The limit is %d."),
                         VH_EXPR_MAX_DELAYS);
      return NULL;
    }
  return vh_expr_new_delayed (name->text, index, vh_expr_ref (delay));
}

static VhExpr *
parse_state (Parser *self, const VhToken *name)
{
  if (is_at (self, VH_TOKEN_OPEN))
    {
      g_autoptr (VhExpr) inside = parse_bracket (self);
      g_autoptr (VhExpr) delay = inside ? dup_delay (inside) : NULL;

      if (!inside)
        return NULL;
      if (delay)
        return new_delayed (self, name, delay);
      if (inside->kind != VH_EXPR_TIME)
        self->read_ahead = g_steal_pointer (&inside);
    }
  return vh_expr_new_symbol (VH_EXPR_STATE, name->text, 0);
}

static VhExpr *
parse_parameter (Parser *self, const VhToken *name)
{
  /* Read as a parameter times a bracket, these would give a wrong curve without a word. */
  static const char *const MISSING_FUNCTIONS[] = { "sinh",   "cosh",      "asin",  "acos", "arcsin",
                                                   "arccos", "sec",       "csc",   "cot",  "log2",
                                                   "lg",     "ceil",      "round", "pow",  "sgn",
                                                   "erf",    "heaviside", NULL };
  GPtrArray *parameters = self->scope->parameters;
  g_autofree char *lower = g_ascii_strdown (name->text, -1);
  guint index = parameters->len;
  VhFunction function;

  if (is_at (self, VH_TOKEN_OPEN) && vh_function_lookup (lower, &function))
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->column,
                       _ ("Write this function in lower case: “%s”."), lower);
  else if (is_at (self, VH_TOKEN_OPEN) && g_strv_contains (MISSING_FUNCTIONS, lower))
    vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, name->column,
                       _ ("There is no function “%s”. If it is a parameter, put * after it."),
                       name->text);
  else if (g_ptr_array_find_with_equal_func (parameters, name->text, g_str_equal, &index))
    return vh_expr_new_symbol (VH_EXPR_PARAMETER, name->text, index);
  else if (!self->scope->adds_parameters)
    vh_expr_set_error (
        self->error, VH_EXPR_ERROR_SYNTAX, name->column,
        self->scope->has_time
            ? _ ("“%s” is not known here. Use numbers, t and the model’s parameters.")
            : _ ("“%s” is not a number. Write one such as 0.5, 5/3 or 2pi."),
        name->text);
  else if (parameters->len == VH_EXPR_MAX_PARAMETERS)
    vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, name->column,
                       _ ("There are too many parameters. The limit is %d."),
                       VH_EXPR_MAX_PARAMETERS);
  else
    {
      g_ptr_array_add (parameters, g_strdup (name->text));
      return vh_expr_new_symbol (VH_EXPR_PARAMETER, name->text, index);
    }
  return NULL;
}

static VhExpr *
parse_name (Parser *self)
{
  const VhToken *name = self->token++;
  const VhScope *scope = self->scope;
  VhFunction function;

  if (vh_function_lookup (name->text, &function))
    return parse_call (self, function, name);
  if (g_strcmp0 (name->text, scope->state) == 0)
    return parse_state (self, name);
  if (g_strcmp0 (name->text, scope->start_name) == 0)
    return vh_expr_new_symbol (VH_EXPR_START_VALUE, name->text, 0);
  if (g_str_equal (name->text, "pi"))
    return vh_expr_new_constant ("pi", G_PI);
  if (g_str_equal (name->text, "e"))
    return vh_expr_new_constant ("e", G_E);
  if (scope->has_time && g_str_equal (name->text, "t"))
    return vh_expr_new_symbol (VH_EXPR_TIME, "t", 0);
  if (scope->has_time && (g_str_equal (name->text, "t0") || g_str_equal (name->text, "t_0")))
    return vh_expr_new_symbol (VH_EXPR_START_TIME, "t0", 0);
  return parse_parameter (self, name);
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
      if (self->token[1].kind != VH_TOKEN_NUMBER)
        return vh_expr_new_number (self->token++->value);
      vh_expr_set_error (self->error, VH_EXPR_ERROR_SYNTAX, self->token[1].column,
                         _ ("An operator is missing between two numbers."));
      return NULL;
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

static VhExpr *
parse_superscript (Parser *self)
{
  double value = self->token++->value;

  return value < 0 ? vh_expr_new_negation (vh_expr_new_number (-value))
                   : vh_expr_new_number (value);
}

/* Every cycle of the recursion passes through here. */
static VhExpr *
parse_power (Parser *self)
{
  VhExpr *result;

  if (self->nesting > VH_EXPR_MAX_NESTING)
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, self->token->column,
                         _ ("The equation is nested too deeply. The limit is %d levels."),
                         VH_EXPR_MAX_NESTING);
      return NULL;
    }

  self->nesting++;
  result = parse_primary (self);
  if (result && is_at (self, VH_TOKEN_SUPERSCRIPT))
    result = join (VH_EXPR_POWER, result, parse_superscript (self));
  else if (result && accept (self, VH_TOKEN_CARET))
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
         || is_at (self, VH_TOKEN_OPEN) || (is_at (self, VH_TOKEN_BAR) && !self->in_bars);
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
  guint column = self->token->column;
  guint depth_before = self->chain_depth;
  g_autoptr (VhExpr) operand = NULL;
  g_autoptr (VhExpr) chain = NULL;
  VhExprKind kind;

  self->chain_depth = 0;
  operand = parse_sum (self);
  while (operand && accept_relation (self, &kind))
    {
      VhExpr *link = join (kind, g_steal_pointer (&operand), parse_sum (self));

      if (!link)
        return NULL;
      operand = vh_expr_ref (link->args[1]);
      chain = chain ? join (VH_EXPR_CHAIN, chain, link) : link;
    }
  if (chain && chain->kind == VH_EXPR_CHAIN && ++self->chain_depth > MAX_CHAIN_DEPTH)
    {
      vh_expr_set_error (self->error, VH_EXPR_ERROR_LIMIT, column,
                         _ ("The equation is nested too deeply. The limit is %d levels."),
                         MAX_CHAIN_DEPTH);
      return NULL;
    }
  self->chain_depth = MAX (self->chain_depth, depth_before);
  return chain ? g_steal_pointer (&chain) : g_steal_pointer (&operand);
}

VhExpr *
vh_grammar_parse (const VhToken *tokens, const VhScope *scope, GError **error)
{
  Parser parser = { .token = tokens, .scope = scope, .error = error };
  VhExpr *result = parse_sum (&parser);

  g_clear_pointer (&parser.read_ahead, vh_expr_unref);
  if (!result || is_at (&parser, VH_TOKEN_END))
    return result;

  vh_expr_unref (result);
  if (!is_at (&parser, VH_TOKEN_CLOSE))
    return fail_unexpected (&parser);
  vh_expr_set_error (error, VH_EXPR_ERROR_SYNTAX, parser.token->column,
                     _ ("This bracket “%s” was never opened."), parser.token->text);
  return NULL;
}

gboolean
vh_grammar_is_reserved (const char *name)
{
  static const char *const NAMES[] = { "t", "t0", "t_0", "pi", "e", NULL };
  VhFunction function;

  return g_strv_contains (NAMES, name) || vh_function_lookup (name, &function);
}
