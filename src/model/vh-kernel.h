/* An expression, or one for each state of a system, with its programs, each compiled on first use.
 * Safe to share among threads. */
#pragma once

#include "vh-program.h"

/* A function's value and partial derivatives. Only the model's own entries are filled. */
typedef struct
{
  double value;
  double by_t;
  /* With the delayed states held fixed. `by_n` is by the first state. */
  union
  {
    double by_n;
    double by_state[VH_MAX_STATES];
  };
  double by_delayed[VH_EXPR_MAX_DELAYS];
  double by_parameter[VH_EXPR_MAX_PARAMETERS]; /* also with the delayed states held fixed */
} VhGradient;

typedef struct VhKernel VhKernel;

/* Takes over `expr`. The gradient covers that many delayed states and parameters. */
VhKernel *vh_kernel_new (VhExpr *expr, guint n_delays, guint n_parameters);
/* The same for several expressions in several states. Takes over each of them. */
VhKernel *vh_kernel_new_vector (VhExpr *const *exprs, guint n_exprs, guint n_states, guint n_delays,
                                guint n_parameters);
void vh_kernel_free (VhKernel *self);

/* The first expression. */
const VhExpr *vh_kernel_get_expr (const VhKernel *self);
/* It has an output for each expression. */
const VhProgram *vh_kernel_get_program (VhKernel *self);

/* These two need a single expression. */
double vh_kernel_evaluate (VhKernel *self, const VhExprValues *values);
VhInterval vh_kernel_bound (VhKernel *self, const VhExprValues *values, const VhBox *box);
/* Writes a gradient for each expression. */
void vh_kernel_evaluate_gradient (VhKernel *self, const VhExprValues *values,
                                  VhGradient *gradients);
