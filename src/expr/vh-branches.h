/* Rewrites an expression as a piecewise smooth one. Each switch, a place where it jumps or has a
 * kink, gets a branch: a whole number that says which piece holds. While the branches are held,
 * what remains is smooth. */
#pragma once

#include "vh-expr-error.h"
#include "vh-expr.h"

#define VH_MAX_SWITCHES 100

typedef enum
{
  VH_SWITCH_POSITIVE,     /* the branch is 1 where the function is > 0, and otherwise 0 */
  VH_SWITCH_NOT_NEGATIVE, /* the same with >= 0 */
  VH_SWITCH_FLOOR,        /* the branch is the floor of the function */
} VhSwitchKind;

typedef struct
{
  VhSwitchKind kind;
  VhExpr *function; /* smooth; it may use the branches of earlier switches */
} VhBranchSwitch;

typedef struct
{
  VhExpr *smooth[VH_MAX_STATES]; /* for each expression */
  guint n_exprs;
  guint first_branch; /* the branch of switch i is the parameter with this index plus i */
  GArray *switches;   /* VhBranchSwitch */
} VhBranches;

/* The expressions share a switch that several of them have. */
VhBranches *vh_branches_new (const VhExpr *const *exprs, guint n_exprs, guint n_parameters);
void vh_branches_free (VhBranches *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhBranches, vh_branches_free)

const VhBranchSwitch *vh_branches_get_switch (const VhBranches *self, guint index);

/* The function of each switch, with the branches of earlier switches replaced by their formulas.
 */
GPtrArray *vh_branches_dup_standalone_functions (const VhBranches *self);

double vh_switch_kind_get_branch (VhSwitchKind kind, double function);
