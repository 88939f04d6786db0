#include "vh-kernel.h"

struct VhKernel
{
  VhExpr *exprs[VH_MAX_STATES];
  guint n_exprs;
  guint n_states;
  guint n_delays;
  guint n_parameters;
  VhProgram *program;
  VhProgram *gradient;
};

/* For each expression, the gradient's program gives the members of a VhGradient in their order. */
#define MAX_OUTPUTS (sizeof (VhGradient) / sizeof (double))

VhKernel *
vh_kernel_new_vector (VhExpr *const *exprs, guint n_exprs, guint n_states, guint n_delays,
                      guint n_parameters)
{
  g_return_val_if_fail (n_exprs >= 1 && n_exprs <= VH_MAX_STATES, NULL);
  g_return_val_if_fail (n_states >= 1 && n_states <= VH_MAX_STATES, NULL);
  g_return_val_if_fail (n_delays <= VH_EXPR_MAX_DELAYS, NULL);
  g_return_val_if_fail (n_parameters <= VH_EXPR_MAX_PARAMETERS, NULL);

  VhKernel *self = g_new (VhKernel, 1);

  *self = (VhKernel){
    .n_exprs = n_exprs, .n_states = n_states, .n_delays = n_delays, .n_parameters = n_parameters
  };
  for (guint i = 0; i < n_exprs; i++)
    self->exprs[i] = exprs[i];
  return self;
}

VhKernel *
vh_kernel_new (VhExpr *expr, guint n_delays, guint n_parameters)
{
  return vh_kernel_new_vector (&expr, 1, 1, n_delays, n_parameters);
}

void
vh_kernel_free (VhKernel *self)
{
  for (guint i = 0; i < self->n_exprs; i++)
    vh_expr_unref (self->exprs[i]);
  g_clear_pointer (&self->program, vh_program_free);
  g_clear_pointer (&self->gradient, vh_program_free);
  g_free (self);
}

const VhExpr *
vh_kernel_get_expr (const VhKernel *self)
{
  return self->exprs[0];
}

const VhProgram *
vh_kernel_get_program (VhKernel *self)
{
  if (g_once_init_enter (&self->program))
    g_once_init_leave (&self->program,
                       vh_program_new ((const VhExpr *const *) self->exprs, self->n_exprs));
  return self->program;
}

static VhProgram *
compile_gradient (const VhKernel *self)
{
  g_autoptr (GPtrArray) outputs = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);

  for (guint k = 0; k < self->n_exprs; k++)
    {
      const VhExpr *expr = self->exprs[k];

      g_ptr_array_add (outputs, vh_expr_ref (expr));
      g_ptr_array_add (outputs, vh_expr_differentiate (expr, VH_EXPR_TIME, 0));
      for (guint i = 0; i < self->n_states; i++)
        g_ptr_array_add (outputs, vh_expr_differentiate (expr, VH_EXPR_STATE, i));
      for (guint i = 0; i < self->n_delays; i++)
        g_ptr_array_add (outputs, vh_expr_differentiate (expr, VH_EXPR_DELAYED, i));
      for (guint i = 0; i < self->n_parameters; i++)
        g_ptr_array_add (outputs, vh_expr_differentiate (expr, VH_EXPR_PARAMETER, i));
    }
  return vh_program_new ((const VhExpr *const *) outputs->pdata, outputs->len);
}

double
vh_kernel_evaluate (VhKernel *self, const VhExprValues *values)
{
  double value;

  g_assert (self->n_exprs == 1);

  vh_program_run (vh_kernel_get_program (self), values, &value);
  return value;
}

void
vh_kernel_evaluate_gradient (VhKernel *self, const VhExprValues *values, VhGradient *gradients)
{
  double outputs[VH_MAX_STATES * MAX_OUTPUTS];
  const double *output = outputs;

  if (g_once_init_enter (&self->gradient))
    g_once_init_leave (&self->gradient, compile_gradient (self));
  vh_program_run (self->gradient, values, outputs);

  for (VhGradient *gradient = gradients; gradient < gradients + self->n_exprs; gradient++)
    {
      gradient->value = *output++;
      gradient->by_t = *output++;
      for (guint i = 0; i < self->n_states; i++)
        gradient->by_state[i] = *output++;
      for (guint i = 0; i < self->n_delays; i++)
        gradient->by_delayed[i] = *output++;
      for (guint i = 0; i < self->n_parameters; i++)
        gradient->by_parameter[i] = *output++;
    }
}

VhInterval
vh_kernel_bound (VhKernel *self, const VhExprValues *values, const VhBox *box)
{
  VhInterval range;

  g_assert (self->n_exprs == 1);

  vh_program_bound (vh_kernel_get_program (self), values, box, &range);
  return range;
}
