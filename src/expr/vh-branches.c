/* Discontinuity locking: each comparison, abs, min, floor and the like is replaced by a formula in
 * a branch variable, which only the solver changes, at an event. So |x| becomes if (b, 1, −1) · x,
 * where b is the branch of the switching function x. */
#include "vh-branches.h"

#include <math.h>

#include "vh-algebra.h"

static VhExpr *
number (double value)
{
  return vh_expr_new_number (value);
}

static VhExpr *
new_branch (const VhBranches *self, guint index)
{
  return vh_expr_new_symbol (VH_EXPR_PARAMETER, "branch", self->first_branch + index);
}

static gboolean
are_opposite (const VhExpr *a, const VhExpr *b)
{
  return a->kind == VH_EXPR_SUBTRACT && b->kind == VH_EXPR_SUBTRACT
         && vh_expr_equal (a->args[0], b->args[1]) && vh_expr_equal (a->args[1], b->args[0]);
}

/* Takes over `function` and returns its branch. N > 4 and N <= 4 are one switch, so that a curve
 * can slide along it. */
static VhExpr *
add_switch (VhBranches *self, VhSwitchKind kind, VhExpr *function)
{
  VhBranchSwitch added = { kind, function };

  for (guint i = 0; i < self->switches->len; i++)
    {
      const VhBranchSwitch *known = vh_branches_get_switch (self, i);
      gboolean are_signs = kind != VH_SWITCH_FLOOR && known->kind != VH_SWITCH_FLOOR;
      gboolean same =
          (are_signs || kind == known->kind) && vh_expr_equal (function, known->function);

      if (same || (are_signs && are_opposite (function, known->function)))
        {
          vh_expr_unref (function);
          return same ? new_branch (self, i) : vh_expr_subtract (number (1), new_branch (self, i));
        }
    }
  g_array_append_val (self->switches, added);
  return new_branch (self, self->switches->len - 1);
}

static VhExpr *
add_comparison (VhBranches *self, VhSwitchKind kind, const VhExpr *greater, const VhExpr *less)
{
  return add_switch (self, kind, vh_expr_subtract (vh_expr_ref (greater), vh_expr_ref (less)));
}

/* a - b floor (a/b) */
static VhExpr *
smooth_mod (VhBranches *self, const VhExpr *a, const VhExpr *b)
{
  VhExpr *whole =
      add_switch (self, VH_SWITCH_FLOOR, vh_expr_divide (vh_expr_ref (a), vh_expr_ref (b)));

  return vh_expr_subtract (vh_expr_ref (a), vh_expr_multiply (vh_expr_ref (b), whole));
}

/* sqw (t, percent, period) is 1 while t/period − floor (t/period) < percent/100. */
static VhExpr *
smooth_square_wave (VhBranches *self, const VhExpr *call)
{
  VhExpr *periods = vh_expr_divide (vh_expr_ref (call->args[0]), vh_expr_ref (call->args[2]));
  VhExpr *whole = add_switch (self, VH_SWITCH_FLOOR, vh_expr_ref (periods));
  VhExpr *duty_cycle = vh_expr_divide (vh_expr_ref (call->args[1]), number (100));

  return add_switch (self, VH_SWITCH_POSITIVE,
                     vh_expr_subtract (duty_cycle, vh_expr_subtract (periods, whole)));
}

static VhExpr *
smooth_sign (VhBranches *self, const VhExpr *x)
{
  return vh_expr_choose (add_switch (self, VH_SWITCH_NOT_NEGATIVE, vh_expr_ref (x)), number (1),
                         number (-1));
}

/* NULL for a function that is smooth as it is. */
static VhExpr *
smooth_call (VhBranches *self, const VhExpr *call)
{
  const VhExpr *a = call->args[0];
  const VhExpr *b = call->args[1];

  switch (call->function)
    {
    case VH_FUNCTION_ABS:
      return vh_expr_multiply (smooth_sign (self, a), vh_expr_ref (a));
    case VH_FUNCTION_SIGN:
      return smooth_sign (self, a);
    case VH_FUNCTION_STEP:
      return add_switch (self, VH_SWITCH_NOT_NEGATIVE, vh_expr_ref (a));
    case VH_FUNCTION_MIN:
      return vh_expr_choose (add_comparison (self, VH_SWITCH_POSITIVE, a, b), vh_expr_ref (b),
                             vh_expr_ref (a));
    case VH_FUNCTION_MAX:
      return vh_expr_choose (add_comparison (self, VH_SWITCH_POSITIVE, a, b), vh_expr_ref (a),
                             vh_expr_ref (b));
    case VH_FUNCTION_FLOOR:
      return add_switch (self, VH_SWITCH_FLOOR, vh_expr_ref (a));
    case VH_FUNCTION_MOD:
      return smooth_mod (self, a, b);
    case VH_FUNCTION_SQW:
      return smooth_square_wave (self, call);
    default:
      return NULL;
    }
}

static VhExpr *
smooth_node (VhBranches *self, const VhExpr *node)
{
  switch (node->kind)
    {
    case VH_EXPR_LESS:
      return add_comparison (self, VH_SWITCH_POSITIVE, node->args[1], node->args[0]);
    case VH_EXPR_LESS_EQUAL:
      return add_comparison (self, VH_SWITCH_NOT_NEGATIVE, node->args[1], node->args[0]);
    case VH_EXPR_GREATER:
      return add_comparison (self, VH_SWITCH_POSITIVE, node->args[0], node->args[1]);
    case VH_EXPR_GREATER_EQUAL:
      return add_comparison (self, VH_SWITCH_NOT_NEGATIVE, node->args[0], node->args[1]);
    case VH_EXPR_CALL:
      return smooth_call (self, node);
    default:
      return NULL;
    }
}

static VhExpr *
smooth_cb (VhExpr *node, gpointer user_data)
{
  VhBranches *self = user_data;
  /* The caller refuses an expression past the limit, so there is no need to go on. */
  gboolean is_full = self->switches->len > VH_MAX_SWITCHES;
  VhExpr *smooth = is_full || vh_expr_is_constant (node) ? NULL : smooth_node (self, node);

  if (!smooth)
    return node;
  vh_expr_unref (node);
  return smooth;
}

static void
clear_switch (gpointer data)
{
  VhBranchSwitch *branch_switch = data;

  vh_expr_unref (branch_switch->function);
}

VhBranches *
vh_branches_new (const VhExpr *const *exprs, guint n_exprs, guint n_parameters)
{
  g_assert (n_exprs <= VH_MAX_STATES);

  VhBranches *self = g_new0 (VhBranches, 1);

  self->first_branch = n_parameters;
  self->switches = g_array_new (FALSE, FALSE, sizeof (VhBranchSwitch));
  g_array_set_clear_func (self->switches, clear_switch);
  self->n_exprs = n_exprs;
  for (guint i = 0; i < n_exprs; i++)
    self->smooth[i] = vh_expr_rewrite (exprs[i], smooth_cb, self);
  return self;
}

void
vh_branches_free (VhBranches *self)
{
  for (guint i = 0; i < self->n_exprs; i++)
    vh_expr_unref (self->smooth[i]);
  g_array_unref (self->switches);
  g_free (self);
}

const VhBranchSwitch *
vh_branches_get_switch (const VhBranches *self, guint index)
{
  g_assert (index < self->switches->len);

  return &g_array_index (self->switches, VhBranchSwitch, index);
}

typedef struct
{
  guint first_branch;
  GPtrArray *branches; /* a VhExpr that computes each */
} BranchFormulas;

static VhExpr *
expand_branch_cb (const VhExpr *leaf, gconstpointer user_data)
{
  const BranchFormulas *known = user_data;

  if (leaf->kind != VH_EXPR_PARAMETER || leaf->index < known->first_branch)
    return NULL;
  return vh_expr_ref (known->branches->pdata[leaf->index - known->first_branch]);
}

GPtrArray *
vh_branches_dup_standalone_functions (const VhBranches *self)
{
  g_autoptr (GPtrArray) branches = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);
  GPtrArray *functions = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);
  BranchFormulas known = { self->first_branch, branches };

  for (guint i = 0; i < self->switches->len; i++)
    {
      const VhBranchSwitch *one = vh_branches_get_switch (self, i);
      VhExpr *function = vh_expr_replace (one->function, expand_branch_cb, &known);
      VhFunction rounding = one->kind == VH_SWITCH_FLOOR ? VH_FUNCTION_FLOOR : VH_FUNCTION_STEP;

      g_ptr_array_add (functions, vh_expr_ref (function));
      g_ptr_array_add (branches, one->kind == VH_SWITCH_POSITIVE
                                     ? vh_expr_new_binary (VH_EXPR_GREATER, function, number (0))
                                     : vh_expr_apply (rounding, function));
    }
  return functions;
}

double
vh_switch_kind_get_branch (VhSwitchKind kind, double function)
{
  if (kind == VH_SWITCH_FLOOR)
    return floor (function);
  return kind == VH_SWITCH_POSITIVE ? function > 0 : function >= 0;
}
