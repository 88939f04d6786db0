#include "vh-quadratic.h"

#include "vh-algebra.h"

/* Anything above 2 stands for "not a quadratic". */
static guint
find_degree (const VhExpr *node)
{
  const guint other = VH_QUADRATIC_TERMS;
  guint first;
  guint second;

  if (vh_expr_is_constant (node))
    return 0;
  if (node->n_args == 0)
    return node->kind == VH_EXPR_STATE ? 1 : other;

  first = find_degree (node->args[0]);
  second = node->n_args > 1 ? find_degree (node->args[1]) : 0;
  switch (node->kind)
    {
    case VH_EXPR_NEGATE:
    case VH_EXPR_ADD:
    case VH_EXPR_SUBTRACT:
      return MAX (first, second);
    case VH_EXPR_MULTIPLY:
      return first + second;
    case VH_EXPR_DIVIDE:
      return second == 0 ? first : other;
    case VH_EXPR_POWER:
      return vh_expr_is_number (node->args[1], 2) ? MIN (2 * first, other) : other;
    default:
      return other;
    }
}

static VhExpr *
zero_state_cb (const VhExpr *leaf, gconstpointer unused)
{
  return leaf->kind == VH_EXPR_STATE ? vh_expr_new_number (0) : NULL;
}

/* The terms are Taylor's coefficients at N = 0. */
gboolean
vh_quadratic_init (VhQuadratic *self, const VhExpr *expr)
{
  g_autoptr (VhExpr) derivative = vh_expr_ref (expr);

  *self = (VhQuadratic){ { NULL } };
  if (find_degree (expr) >= VH_QUADRATIC_TERMS)
    return FALSE;

  for (guint i = 0; i < VH_QUADRATIC_TERMS; i++)
    {
      g_autoptr (VhExpr) previous = g_steal_pointer (&derivative);
      g_autoptr (VhExpr) at_zero = vh_expr_replace (previous, zero_state_cb, NULL);

      self->terms[i] = vh_expr_divide (vh_expr_simplify (at_zero), vh_expr_new_number (MAX (i, 1)));
      derivative = vh_expr_differentiate (previous, VH_EXPR_STATE, 0);
    }
  return TRUE;
}

void
vh_quadratic_clear (VhQuadratic *self)
{
  for (guint i = 0; i < VH_QUADRATIC_TERMS; i++)
    g_clear_pointer (&self->terms[i], vh_expr_unref);
}
