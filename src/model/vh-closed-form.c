/* A closed form is stated in a model's file, borrowed from a built-in model of the same shape,
 * or derived in vh-solvable-rate.c. It is compiled on first use, with its derivatives by the
 * parameters and by N0. */
#include "vh-closed-form.h"

#include <math.h>

#include "vh-model-private.h"
#include "vh-solvable-rate.h"

/* A formula that loses more than this fraction to rounding is left to the solver, which is then the
 * more accurate. Only the last of the times is checked. */
#define MAX_ROUNDING 1e-9

/* Puts for each parameter of a built-in model the expression that it matched. */
static VhExpr *
fill_in_cb (const VhExpr *leaf, gconstpointer user_data)
{
  const VhExpr *const *parts = user_data;

  return leaf->kind == VH_EXPR_PARAMETER ? vh_expr_ref (parts[leaf->index]) : NULL;
}

static void
compile_solution (VhSolution *self, const VhExpr *formula, guint n_parameters)
{
  g_autoptr (GPtrArray) outputs = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);

  g_ptr_array_add (outputs, vh_expr_ref (formula));
  for (guint i = 0; i < n_parameters; i++)
    g_ptr_array_add (outputs, vh_expr_differentiate (formula, VH_EXPR_PARAMETER, i));
  g_ptr_array_add (outputs, vh_expr_differentiate (formula, VH_EXPR_START_VALUE, 0));
  self->value = vh_program_new ((const VhExpr *const *) outputs->pdata, 1);
  self->gradient = vh_program_new ((const VhExpr *const *) outputs->pdata, outputs->len);
}

static VhSolution *
find_solution (const VhModel *model)
{
  VhSolution *self = g_new0 (VhSolution, 1);
  const VhExpr *parts[VH_MODEL_MAX_PARAMETERS];
  const VhModel *built_in = vh_catalogue_match (model->equation, parts);
  g_autoptr (VhExpr) stable = NULL;

  if (vh_model_is_system (model))
    return self;
  if (built_in && built_in->stated_solution)
    self->formula = vh_expr_replace (built_in->stated_solution, fill_in_cb, parts);
  else
    self->formula = vh_solve_rate_symbolically (vh_model_get_expr (model));
  if (built_in && built_in->stable_solution)
    stable = vh_expr_replace (built_in->stable_solution, fill_in_cb, parts);

  if (self->formula)
    compile_solution (self, stable ? stable : self->formula, vh_model_get_n_parameters (model));
  return self;
}

static const VhSolution *
get_solution (const VhModel *model)
{
  VhSolution **slot = &((VhModel *) model)->solution;

  if (g_once_init_enter (slot))
    g_once_init_leave (slot, find_solution (model));
  return *slot;
}

const VhExpr *
vh_model_get_closed_form (const VhModel *self)
{
  return get_solution (self)->formula;
}

static gboolean
are_all_within (const double *numbers, gsize count, double low)
{
  for (gsize i = 0; i < count; i++)
    if (!(numbers[i] >= low && numbers[i] <= G_MAXDOUBLE))
      return FALSE;
  return TRUE;
}

/* The width of the interval bounds at one point measures the rounding error. */
static gboolean
is_well_conditioned (const VhSolution *self, const VhExprValues *values, double t)
{
  VhInterval range;

  vh_program_bound (self->value, values, &(VhBox){ .t = { t, t } }, &range);
  return t == values->t0 || range.high - range.low <= MAX_ROUNDING * range.high;
}

gboolean
vh_closed_form_evaluate (const VhModel *model, const double *values, double t0, double n0,
                         const double *times, gsize count, double *n, double *jacobian)
{
  const VhSolution *self = get_solution (model);
  VhExprValues known = { .t0 = t0, .n0 = n0, .parameters = values };
  guint n_columns = jacobian ? vh_model_get_n_parameters (model) + 1 : 0;
  double *outputs[VH_MODEL_MAX_PARAMETERS + 2] = { n };
  gsize strides[VH_MODEL_MAX_PARAMETERS + 2] = { 1 };

  if (!self->value || n0 < 0)
    return FALSE;
  if (count == 0)
    return TRUE;

  for (guint i = 0; i < n_columns; i++)
    {
      outputs[1 + i] = jacobian + i;
      strides[1 + i] = n_columns;
    }
  vh_program_run_many (jacobian ? self->gradient : self->value, &known, times, NULL, count, outputs,
                       strides);
  return are_all_within (n, count, 0) && are_all_within (jacobian, count * n_columns, -G_MAXDOUBLE)
         && is_well_conditioned (self, &known, times[count - 1]);
}
