#include "vh-expr.h"

#include <math.h>

#include "vh-function.h"

static VhExpr *
new_node (VhExprKind kind, const char *name, VhExpr *first, VhExpr *second, VhExpr *third)
{
  VhExpr *self = g_atomic_rc_box_new0 (VhExpr);

  *self = (VhExpr){
    .kind = kind, .name = g_strdup (name), .args = { first, second, third }, .kinds = 1U << kind
  };
  while (self->n_args < VH_EXPR_MAX_ARGS && self->args[self->n_args])
    self->kinds |= self->args[self->n_args++]->kinds;
  return self;
}

static void
clear_node (gpointer data)
{
  VhExpr *self = data;

  g_free ((char *) self->name);
  for (guint i = 0; i < self->n_args; i++)
    vh_expr_unref (self->args[i]);
}

VhExpr *
vh_expr_ref (const VhExpr *self)
{
  return g_atomic_rc_box_acquire ((VhExpr *) self);
}

void
vh_expr_unref (VhExpr *self)
{
  g_atomic_rc_box_release_full (self, clear_node);
}

VhExpr *
vh_expr_new_number (double value)
{
  VhExpr *self = new_node (VH_EXPR_NUMBER, NULL, NULL, NULL, NULL);

  self->value = value == 0 ? 0 : value;
  return self;
}

VhExpr *
vh_expr_new_constant (const char *name, double value)
{
  VhExpr *self = new_node (VH_EXPR_CONSTANT, name, NULL, NULL, NULL);

  self->value = value;
  return self;
}

VhExpr *
vh_expr_new_symbol (VhExprKind kind, const char *name, guint index)
{
  VhExpr *self = new_node (kind, name, NULL, NULL, NULL);

  self->index = index;
  return self;
}

VhExpr *
vh_expr_new_delayed (const char *name, guint state, guint index, VhExpr *delay)
{
  VhExpr *self = new_node (VH_EXPR_DELAYED, name, delay, NULL, NULL);

  self->state = state;
  self->index = index;
  return self;
}

VhExpr *
vh_expr_new_negation (VhExpr *operand)
{
  return new_node (VH_EXPR_NEGATE, NULL, operand, NULL, NULL);
}

VhExpr *
vh_expr_new_binary (VhExprKind kind, VhExpr *left, VhExpr *right)
{
  return new_node (kind, NULL, left, right, NULL);
}

VhExpr *
vh_expr_new_call (VhFunction function, VhExpr *first, VhExpr *second, VhExpr *third)
{
  VhExpr *self = new_node (VH_EXPR_CALL, vh_function_get_name (function), first, second, third);

  self->function = function;
  return self;
}

VhExpr *
vh_expr_new_like (const VhExpr *self, VhExpr *const args[VH_EXPR_MAX_ARGS])
{
  VhExpr *copy = new_node (self->kind, self->name, args[0], args[1], args[2]);

  copy->function = self->function;
  copy->value = self->value;
  copy->index = self->index;
  copy->state = self->state;
  return copy;
}

gboolean
vh_expr_is_number (const VhExpr *self, double value)
{
  return self->kind == VH_EXPR_NUMBER && self->value == value;
}

gboolean
vh_expr_is_e (const VhExpr *self)
{
  return self->kind == VH_EXPR_CONSTANT && self->value == G_E;
}

gboolean
vh_expr_is_call (const VhExpr *self, VhFunction function)
{
  return self->kind == VH_EXPR_CALL && self->function == function;
}

gboolean
vh_expr_contains (const VhExpr *self, VhExprKind kind)
{
  return (self->kinds & (1U << kind)) != 0;
}

gboolean
vh_expr_contains_parameter (const VhExpr *self, guint index)
{
  if (self->kind == VH_EXPR_PARAMETER)
    return self->index == index;
  for (guint i = 0; i < self->n_args; i++)
    if (vh_expr_contains_parameter (self->args[i], index))
      return TRUE;
  return FALSE;
}

gboolean
vh_expr_contains_state (const VhExpr *self, guint index)
{
  if (self->kind == VH_EXPR_STATE || self->kind == VH_EXPR_DELAYED)
    return (self->kind == VH_EXPR_STATE ? self->index : self->state) == index;
  for (guint i = 0; i < self->n_args; i++)
    if (vh_expr_uses_state (self->args[i]) && vh_expr_contains_state (self->args[i], index))
      return TRUE;
  return FALSE;
}

gboolean
vh_expr_uses_state (const VhExpr *self)
{
  return vh_expr_contains (self, VH_EXPR_STATE) || vh_expr_contains (self, VH_EXPR_DELAYED);
}

gboolean
vh_expr_is_constant (const VhExpr *self)
{
  return !vh_expr_contains (self, VH_EXPR_TIME) && !vh_expr_uses_state (self);
}

static guint
get_own_cost (const VhExpr *self)
{
  /* Rough times, counted in additions. */
  const guint call_cost = 8, look_up_cost = 30;

  if (self->kind == VH_EXPR_DELAYED)
    return look_up_cost;
  if (self->kind == VH_EXPR_POWER)
    return vh_expr_is_number (self->args[1], 2) ? 1 : call_cost;
  return self->kind == VH_EXPR_CALL ? call_cost : 1;
}

guint
vh_expr_get_cost (const VhExpr *self)
{
  guint cost = get_own_cost (self);

  for (guint i = 0; i < self->n_args; i++)
    cost += vh_expr_get_cost (self->args[i]);
  return cost;
}

gboolean
vh_expr_equal (const VhExpr *a, const VhExpr *b)
{
  if (a == b)
    return TRUE;
  if (a->kind != b->kind || a->kinds != b->kinds || a->function != b->function
      || a->value != b->value || a->index != b->index || g_strcmp0 (a->name, b->name) != 0)
    return FALSE;
  for (guint i = 0; i < a->n_args; i++)
    if (!vh_expr_equal (a->args[i], b->args[i]))
      return FALSE;
  return TRUE;
}

VhPrecedence
vh_expr_get_precedence (const VhExpr *self)
{
  switch (self->kind)
    {
    case VH_EXPR_NUMBER:
      return self->value < 0 ? VH_PRECEDENCE_SIGN : VH_PRECEDENCE_ATOM;
    case VH_EXPR_NEGATE:
      return VH_PRECEDENCE_SIGN;
    case VH_EXPR_ADD:
    case VH_EXPR_SUBTRACT:
      return VH_PRECEDENCE_SUM;
    case VH_EXPR_MULTIPLY:
    case VH_EXPR_DIVIDE:
      return VH_PRECEDENCE_PRODUCT;
    case VH_EXPR_POWER:
      return VH_PRECEDENCE_POWER;
    case VH_EXPR_LESS:
    case VH_EXPR_LESS_EQUAL:
    case VH_EXPR_GREATER:
    case VH_EXPR_GREATER_EQUAL:
    case VH_EXPR_CHAIN:
      return VH_PRECEDENCE_COMPARISON;
    default:
      return VH_PRECEDENCE_ATOM;
    }
}

double
vh_expr_evaluate (const VhExpr *self, const VhExprValues *values)
{
  double args[VH_EXPR_MAX_ARGS] = { 0 };

  switch (self->kind)
    {
    case VH_EXPR_NUMBER:
    case VH_EXPR_CONSTANT:
      return self->value;
    case VH_EXPR_PARAMETER:
      return values->parameters[self->index];
    case VH_EXPR_STATE:
      return values->states ? values->states[self->index] : values->n;
    case VH_EXPR_TIME:
      return values->t;
    case VH_EXPR_START_TIME:
      return values->t0;
    case VH_EXPR_START_VALUE:
      return values->n0;
    case VH_EXPR_DELAYED:
      if (values->delayed)
        return values->delayed[self->index];
      return values->states ? values->states[self->state] : values->n;
    default:
      for (guint i = 0; i < self->n_args; i++)
        args[i] = vh_expr_evaluate (self->args[i], values);
      return vh_operation_apply (self->kind, self->function, args[0], args[1], args[2]);
    }
}
