#include "vh-rate.h"

#include <math.h>
#include <string.h>

#include "vh-model-private.h"

struct VhRate
{
  VhModel *model;
  double t0;
  double values[VH_MODEL_MAX_PARAMETERS];
};

VhRate *
vh_rate_new (const VhModel *model, const double *values, double t0)
{
  g_return_val_if_fail (values != NULL || vh_model_get_n_parameters (model) == 0, NULL);

  VhRate *self = g_atomic_rc_box_new0 (VhRate);

  self->model = vh_model_ref (model);
  self->t0 = t0;
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    self->values[i] = values[i];
  return self;
}

VhRate *
vh_rate_ref (const VhRate *self)
{
  return g_atomic_rc_box_acquire ((VhRate *) self);
}

static void
clear_rate (gpointer data)
{
  VhRate *self = data;

  vh_model_unref (self->model);
}

void
vh_rate_unref (VhRate *self)
{
  g_atomic_rc_box_release_full (self, clear_rate);
}

const VhModel *
vh_rate_get_model (const VhRate *self)
{
  return self->model;
}

const double *
vh_rate_get_values (const VhRate *self)
{
  return self->values;
}

double
vh_rate_get_start_time (const VhRate *self)
{
  return self->t0;
}

static VhExprValues
values_at (const VhRate *self, double t, double n, const double *delayed)
{
  return (VhExprValues){
    .t = t, .n = n, .t0 = self->t0, .parameters = self->values, .delayed = delayed
  };
}

double
vh_rate_evaluate (const VhRate *self, double t, double n, const double *delayed)
{
  VhExprValues values = values_at (self, t, n, delayed);

  return vh_kernel_evaluate (self->model->rate, &values);
}

double
vh_rate_evaluate_expr (const VhRate *self, const VhExpr *expr, double t, double n)
{
  VhExprValues values = values_at (self, t, n, NULL);

  return vh_expr_evaluate (expr, &values);
}

void
vh_rate_evaluate_all (const VhRate *self, double t, const double *states, const double *delayed,
                      double *rates)
{
  VhExprValues values = values_at (self, t, states[0], delayed);

  values.states = states;
  vh_program_run (vh_kernel_get_program (self->model->rate), &values, rates);
}

void
vh_rate_evaluate_gradients (const VhRate *self, double t, const double *states,
                            const double *delayed, VhGradient *gradients)
{
  VhExprValues values = values_at (self, t, states[0], delayed);

  values.states = states;
  vh_kernel_evaluate_gradient (self->model->rate, &values, gradients);
}

void
vh_rate_evaluate_many (const VhRate *self, const double *t, const double *states, gsize count,
                       double *rates)
{
  VhExprValues values = values_at (self, 0, 0, NULL);
  double *outputs[VH_MAX_STATES];
  gsize strides[VH_MAX_STATES];

  for (guint i = 0; i < vh_model_get_n_states (self->model); i++)
    {
      outputs[i] = rates + i * count;
      strides[i] = 1;
    }
  vh_program_run_many (vh_kernel_get_program (self->model->rate), &values, t, states, count,
                       outputs, strides);
}

VhMachine *
vh_rate_new_machine (const VhRate *self)
{
  VhExprValues values = values_at (self, 0, 0, NULL);

  return vh_machine_new (vh_kernel_get_program (self->model->rate), &values);
}

void
vh_rate_evaluate_gradient (const VhRate *self, double t, double n, const double *delayed,
                           VhGradient *gradient)
{
  g_assert (!vh_model_is_system (self->model));

  vh_rate_evaluate_gradients (self, t, &n, delayed, gradient);
}

double
vh_rate_evaluate_derivative (const VhRate *self, guint order, double t, double n)
{
  VhExprValues values = values_at (self, t, n, NULL);

  g_return_val_if_fail (order <= VH_MODEL_MAX_ORDER, NAN);

  return vh_kernel_evaluate (vh_model_get_undelayed (self->model, order), &values);
}

double
vh_rate_get_delay (const VhRate *self, guint index, double *by_parameter)
{
  g_return_val_if_fail (index < self->model->delays->len, NAN);

  VhKernel *delay = self->model->delays->pdata[index];
  VhExprValues values = values_at (self, 0, 0, NULL);
  VhGradient gradient;

  if (!by_parameter)
    return vh_kernel_evaluate (delay, &values);

  vh_kernel_evaluate_gradient (delay, &values, &gradient);
  memcpy (by_parameter, gradient.by_parameter,
          vh_model_get_n_parameters (self->model) * sizeof (double));
  return gradient.value;
}

guint
vh_rate_get_n_switches (const VhRate *self)
{
  return self->model->piecewise->functions->len;
}

double
vh_rate_evaluate_switch (const VhRate *self, guint index, double t, const double *states,
                         const double *delayed, VhGradient *gradient)
{
  VhKernel *function = vh_model_get_standalone_switch (self->model, index);
  VhExprValues values = values_at (self, t, states[0], delayed);

  values.states = states;
  if (!gradient)
    return vh_kernel_evaluate (function, &values);

  vh_kernel_evaluate_gradient (function, &values, gradient);
  return gradient->value;
}
