/* Turns an expression tree into a formula, by recursion. Brackets are added by precedence, which
 * is that of the notation as set and not as typed. */
#include "vh-notation.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-markup.h"
#include "vh-number.h"

/* In type sizes. */
#define THIN_GAP 0.14
#define SIGN_GAP 0.23
#define SCRIPT_SIZE 0.72
#define NUMBER_DIGITS 15

VhFormula *
vh_notation_set_text (const VhNotation *self, const char *text)
{
  return vh_formula_new_text (self->shaper, text, FALSE, self->size);
}

static VhNotation
get_script (const VhNotation *self)
{
  return (VhNotation){ self->shaper, self->size * (self->is_script ? 0.85 : SCRIPT_SIZE), TRUE };
}

static VhFormula *
join (const VhNotation *self, VhFormula *left, const char *sign, VhFormula *right)
{
  double gap = (self->is_script ? 0.06 : SIGN_GAP) * self->size;

  vh_formula_append (left, gap, vh_notation_set_text (self, sign));
  vh_formula_append (left, gap, right);
  return left;
}

static VhFormula *
bracket (const VhNotation *self, VhFormula *inside)
{
  return vh_formula_new_fenced (VH_FENCE_ROUND, inside, VH_FENCE_ROUND, self->size);
}

static VhFormula *
raise_to (const VhNotation *self, VhFormula *base, VhFormula *exponent)
{
  double lift = MAX (base->ascent - 0.33 * self->size, exponent->descent + 0.15 * self->size);

  vh_formula_place (base, exponent, base->width + 0.02 * self->size, -lift);
  return base;
}

static VhFormula *
lower (const VhNotation *self, VhFormula *base, const char *subscript)
{
  VhNotation script = get_script (self);

  vh_formula_place (base, vh_notation_set_text (&script, subscript),
                    base->width - 0.05 * self->size, 0.17 * self->size);
  return base;
}

static VhFormula *
set_name (const VhNotation *self, const char *name)
{
  g_autofree char *symbol = vh_expr_dup_symbol (name);
  g_autofree char *subscript = NULL;
  g_autofree char *base = vh_markup_split_symbol (symbol, &subscript);
  VhFormula *formula = vh_formula_new_text (self->shaper, base, TRUE, self->size);

  return subscript[0] != '\0' ? lower (self, formula, subscript) : formula;
}

static VhFormula *
set_differential (const VhNotation *self, const char *name)
{
  VhFormula *formula = vh_formula_new_text (self->shaper, "d", TRUE, self->size);

  vh_formula_append (formula, -0.03 * self->size, set_name (self, name));
  return formula;
}

VhFormula *
vh_notation_set_derivative (const VhNotation *self, const char *state, const char *time,
                            gboolean has_slash)
{
  VhNotation close = { self->shaper, self->size, TRUE };

  if (has_slash)
    return join (&close, set_differential (self, state), "/", set_differential (self, time));
  return vh_formula_new_fraction (set_differential (self, state), set_differential (self, time),
                                  self->size);
}

static gboolean
has_power_of_ten (double value)
{
  return strstr (vh_number_format (value, NUMBER_DIGITS).text, "×") != NULL;
}

static VhFormula *
set_number (const VhNotation *self, double value)
{
  int exponent;
  VhNumberText mantissa = vh_markup_split_number (value, NUMBER_DIGITS, &exponent);
  VhFormula *formula = vh_notation_set_text (self, mantissa.text);
  VhNotation script = get_script (self);

  if (exponent == 0)
    return formula;
  return join (self, formula, "×",
               raise_to (self, vh_notation_set_text (self, "10"),
                         vh_notation_set_text (&script, vh_number_format (exponent, 4).text)));
}

/* exp(x) is set as a power of e, unless x would be hard to read that small. */
static gboolean
is_power_of_e (const VhExpr *expr)
{
  return vh_expr_is_call (expr, VH_FUNCTION_EXP) && !vh_expr_contains (expr->args[0], VH_EXPR_CALL)
         && !vh_expr_contains (expr->args[0], VH_EXPR_POWER);
}

/* How tightly it binds as it is set, which is not always as it was typed. */
static VhPrecedence
get_precedence (const VhExpr *expr)
{
  if (vh_expr_is_call (expr, VH_FUNCTION_IF))
    return VH_PRECEDENCE_COMPARISON;
  if (is_power_of_e (expr))
    return VH_PRECEDENCE_POWER;
  /* −b(t − t₀) keeps its sign in front. */
  if (expr->kind == VH_EXPR_MULTIPLY && get_precedence (expr->args[0]) == VH_PRECEDENCE_SIGN)
    return VH_PRECEDENCE_SIGN;
  if (expr->kind == VH_EXPR_NUMBER && expr->value > 0 && has_power_of_ten (expr->value))
    return VH_PRECEDENCE_PRODUCT;
  return vh_expr_get_precedence (expr);
}

/* The factor at the left or the right end of a product. */
static const VhExpr *
find_end (const VhExpr *expr, guint side)
{
  while (expr->kind == VH_EXPR_MULTIPLY
         || (side == 0 && expr->kind == VH_EXPR_POWER
             && get_precedence (expr->args[0]) == VH_PRECEDENCE_ATOM))
    expr = expr->args[side];
  return expr;
}

static gboolean
is_word (const VhExpr *expr)
{
  if (expr->kind != VH_EXPR_PARAMETER && expr->kind != VH_EXPR_STATE)
    return FALSE;

  g_autofree char *symbol = vh_expr_dup_symbol (expr->name);
  g_autofree char *subscript = NULL;
  g_autofree char *base = vh_markup_split_symbol (symbol, &subscript);
  return g_utf8_strlen (base, -1) > 1;
}

/* Factors stand side by side, unless that could be read as something else: a longer number or
 * name, a mixed fraction, or the state at another time. */
static gboolean
needs_dot (const VhExpr *left, const VhExpr *right)
{
  const VhExpr *last = find_end (left, 1);
  const VhExpr *first = find_end (right, 0);
  gboolean is_bracketed = get_precedence (first) < VH_PRECEDENCE_PRODUCT;

  if (is_bracketed)
    return last->kind == VH_EXPR_STATE && first->n_args > 0 && first->args[0]->kind == VH_EXPR_TIME;
  if (first->kind == VH_EXPR_NUMBER
      || (first->kind == VH_EXPR_DIVIDE && last->kind == VH_EXPR_NUMBER))
    return TRUE;
  return is_word (last) || (is_word (first) && last->kind != VH_EXPR_NUMBER);
}

static VhFormula *
set_product (const VhNotation *self, const VhExpr *left, const VhExpr *right)
{
  /* After a slash, a further factor would seem to divide as well. */
  gboolean ends_in_slash = self->is_script && find_end (left, 1)->kind == VH_EXPR_DIVIDE;
  VhFormula *formula =
      vh_notation_set (self, left, ends_in_slash ? VH_PRECEDENCE_POWER : VH_PRECEDENCE_SIGN);
  VhFormula *factor = vh_notation_set (self, right, VH_PRECEDENCE_PRODUCT);
  const VhExpr *first = find_end (right, 0);
  gboolean is_apart = (first->kind == VH_EXPR_CALL && !is_power_of_e (first))
                      || (is_word (first) && !needs_dot (left, right));

  if (needs_dot (left, right))
    vh_formula_append (formula, 0.06 * self->size, vh_notation_set_text (self, "·"));
  vh_formula_append (formula, (is_apart ? THIN_GAP : 0.04) * self->size, factor);
  return formula;
}

static VhFormula *
set_quotient (const VhNotation *self, const VhExpr *above, const VhExpr *below)
{
  if (self->is_script)
    return join (self, vh_notation_set (self, above, VH_PRECEDENCE_SIGN), "/",
                 vh_notation_set (self, below, VH_PRECEDENCE_POWER));
  return vh_formula_new_fraction (vh_notation_set (self, above, VH_PRECEDENCE_COMPARISON),
                                  vh_notation_set (self, below, VH_PRECEDENCE_COMPARISON),
                                  self->size);
}

static VhFormula *
set_power (const VhNotation *self, VhFormula *base, const VhExpr *exponent)
{
  VhNotation script = get_script (self);

  return raise_to (self, base, vh_notation_set (&script, exponent, VH_PRECEDENCE_COMPARISON));
}

/* Each further "if" in the last place is one more case. */
static VhFormula *
set_cases (const VhNotation *self, const VhExpr *expr)
{
  VhFormula *values = vh_formula_new ();
  VhFormula *conditions = vh_formula_new ();
  VhFormula *table = vh_formula_new ();

  for (gboolean is_last = FALSE; !is_last; expr = expr->args[2])
    {
      is_last = !vh_expr_is_call (expr, VH_FUNCTION_IF);
      VhFormula *value = vh_notation_set (self, is_last ? expr : expr->args[1], VH_PRECEDENCE_SUM);
      /* Translators: these head the cases of an equation: "h if t < 5", "0 otherwise". */
      VhFormula *condition = vh_notation_set_text (self, is_last ? C_ ("equation", "otherwise")
                                                                 : C_ ("equation", "if"));

      if (!is_last)
        vh_formula_append (condition, 0.3 * self->size,
                           vh_notation_set (self, expr->args[0], VH_PRECEDENCE_COMPARISON));

      double baseline = MAX (values->descent, conditions->descent) + 0.2 * self->size
                        + MAX (value->ascent, condition->ascent);
      vh_formula_place (values, value, 0, baseline);
      vh_formula_place (conditions, condition, 0, baseline);
    }

  vh_formula_append (values, 0.7 * self->size, conditions);
  vh_formula_place (table, values, 0,
                    -(values->descent + 0.1 * self->size) / 2 - VH_MATH_AXIS * self->size);
  return vh_formula_new_fenced (VH_FENCE_BRACE, table, VH_FENCE_NONE, self->size);
}

static VhFormula *
set_named_call (const VhNotation *self, const VhExpr *expr)
{
  VhFormula *formula =
      expr->function == VH_FUNCTION_LOG10
          ? lower (self, vh_notation_set_text (self, "log"), "10")
          : vh_notation_set_text (self, expr->function == VH_FUNCTION_LN ? "ln" : expr->name);
  VhFormula *arguments = vh_formula_new ();

  for (guint i = 0; i < expr->n_args; i++)
    {
      if (i > 0)
        vh_formula_append (arguments, 0, vh_notation_set_text (self, ", "));
      vh_formula_append (arguments, 0,
                         vh_notation_set (self, expr->args[i], VH_PRECEDENCE_COMPARISON));
    }
  vh_formula_append (formula, 0.04 * self->size, bracket (self, arguments));
  return formula;
}

static VhFormula *
set_root (const VhNotation *self, const VhExpr *expr)
{
  VhFormula *root = vh_formula_new_root (
      vh_notation_set (self, expr->args[0], VH_PRECEDENCE_COMPARISON), self->size);

  if (expr->function == VH_FUNCTION_CBRT)
    vh_formula_place (root, vh_formula_new_text (self->shaper, "3", FALSE, 0.55 * self->size),
                      0.06 * self->size, root->descent - 0.68 * self->size);
  return root;
}

static VhFormula *
set_call (const VhNotation *self, const VhExpr *expr)
{
  VhFence fence = expr->function == VH_FUNCTION_ABS ? VH_FENCE_BAR : VH_FENCE_FLOOR;

  switch (expr->function)
    {
    case VH_FUNCTION_IF:
      return set_cases (self, expr);
    case VH_FUNCTION_SQRT:
    case VH_FUNCTION_CBRT:
      return set_root (self, expr);
    case VH_FUNCTION_ABS:
    case VH_FUNCTION_FLOOR:
      return vh_formula_new_fenced (fence,
                                    vh_notation_set (self, expr->args[0], VH_PRECEDENCE_COMPARISON),
                                    fence, self->size);
    default:
      return is_power_of_e (expr) ? set_power (self, set_name (self, "e"), expr->args[0])
                                  : set_named_call (self, expr);
    }
}

static VhFormula *
set_delayed (const VhNotation *self, const VhExpr *expr)
{
  VhFormula *formula = set_name (self, expr->name);
  VhFormula *time = join (self, set_name (self, "t"), "−",
                          vh_notation_set (self, expr->args[0], VH_PRECEDENCE_PRODUCT));

  vh_formula_append (formula, 0, bracket (self, time));
  return formula;
}

static const char *
get_sign (VhExprKind kind)
{
  static const char *const signs[] = {
    [VH_EXPR_ADD] = "+",        [VH_EXPR_SUBTRACT] = "−", [VH_EXPR_LESS] = "<",
    [VH_EXPR_LESS_EQUAL] = "≤", [VH_EXPR_GREATER] = ">",  [VH_EXPR_GREATER_EQUAL] = "≥",
  };

  return signs[kind];
}

static VhFormula *
set_bare (const VhNotation *self, const VhExpr *expr)
{
  const VhExpr *left = expr->args[0];
  const VhExpr *right = expr->args[1];

  switch (expr->kind)
    {
    case VH_EXPR_NUMBER:
      return set_number (self, expr->value);
    case VH_EXPR_DELAYED:
      return set_delayed (self, expr);
    case VH_EXPR_NEGATE:
      {
        VhFormula *formula = vh_notation_set_text (self, "−");

        vh_formula_append (formula, 0, vh_notation_set (self, left, VH_PRECEDENCE_PRODUCT));
        return formula;
      }
    case VH_EXPR_ADD:
    case VH_EXPR_SUBTRACT:
      return join (self, vh_notation_set (self, left, VH_PRECEDENCE_SUM), get_sign (expr->kind),
                   vh_notation_set_term (self, right));
    case VH_EXPR_MULTIPLY:
      return set_product (self, left, right);
    case VH_EXPR_DIVIDE:
      return set_quotient (self, left, right);
    case VH_EXPR_POWER:
      return set_power (self, vh_notation_set (self, left, VH_PRECEDENCE_ATOM), right);
    case VH_EXPR_CALL:
      return set_call (self, expr);
    case VH_EXPR_LESS:
    case VH_EXPR_LESS_EQUAL:
    case VH_EXPR_GREATER:
    case VH_EXPR_GREATER_EQUAL:
      return join (self, vh_notation_set (self, left, VH_PRECEDENCE_SUM), get_sign (expr->kind),
                   vh_notation_set (self, right, VH_PRECEDENCE_SUM));
    case VH_EXPR_CHAIN:
      return join (self, set_bare (self, left), get_sign (right->kind),
                   vh_notation_set (self, right->args[1], VH_PRECEDENCE_SUM));
    default:
      return set_name (self, expr->name);
    }
}

VhFormula *
vh_notation_set (const VhNotation *self, const VhExpr *expr, VhPrecedence least)
{
  VhFormula *formula = set_bare (self, expr);

  return get_precedence (expr) < least ? bracket (self, formula) : formula;
}

VhFormula *
vh_notation_set_term (const VhNotation *self, const VhExpr *expr)
{
  /* The brace sets cases apart well enough. */
  return vh_expr_is_call (expr, VH_FUNCTION_IF)
             ? set_cases (self, expr)
             : vh_notation_set (self, expr, VH_PRECEDENCE_PRODUCT);
}
