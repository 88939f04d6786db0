/* A closed form is stated in a model's file, borrowed from a built-in model of the same shape, or
 * derived for a rate that is at most quadratic in N. */
#include "vh-closed-form.h"

#include <math.h>

#include "vh-algebra.h"
#include "vh-model-private.h"
#include "vh-quadratic.h"

/* A formula that loses more than this to rounding is left to the solver. */
#define MAX_ROUNDING 1e-9

struct VhSolution
{
  VhExpr *shown;
  /* For computing. These exist only for a formula that is negative or not finite wherever it has
   * passed a pole or an extinction, and that holds for all nearby parameter values. */
  VhProgram *value;
  VhProgram *gradient;
};

/* Solutions of N' = a + bN + cN². In the last, m is the vertex and D the discriminant. */
#define LINEAR "-a/b + (N0 + a/b) exp(b (t - t0))"
#define BERNOULLI "N0/(exp(-b (t - t0)) - N0 c/b (1 - exp(-b (t - t0))))"
#define RICCATI                                                                                    \
  "if(abs(a + b N0 + c N0^2) <= 0, N0,"                                                            \
  " if(abs(c) <= 0, if(abs(b) <= 0, N0 + a (t - t0), " LINEAR "),"                                 \
  " if(abs(D) <= 1e-12 b^2, m + (N0 - m)/(1 - c (N0 - m) (t - t0)),"                               \
  " if(D < 0, m + sqrt(-D)/(2 c) tan(sqrt(-D)/2 (t - t0) + atan(2 c (N0 - m)/sqrt(-D))),"          \
  " m + sqrt(D)/(2 c) + (-sqrt(D)/c)/"                                                             \
  "   (1 + (-sqrt(D)/c/(N0 - m - sqrt(D)/(2 c)) - 1) exp(-sqrt(D) (t - t0)))))))"

static VhExpr *
fill_in_cb (const VhExpr *leaf, gconstpointer user_data)
{
  const VhExpr *const *parts = user_data;

  return leaf->kind == VH_EXPR_PARAMETER ? vh_expr_ref (parts[leaf->index]) : NULL;
}

static VhExpr *
fill_in_template (const char *text, const VhExpr *const *parts)
{
  static const char *const NAMES[] = { "a", "b", "c", "m", "D", NULL };
  g_autoptr (VhExpr) template = vh_expr_parse_in_time (text, NAMES, "N0", NULL);
  g_autoptr (VhExpr) filled = vh_expr_replace (template, fill_in_cb, parts);

  return vh_expr_simplify (filled);
}

/* Sets `computed` too, in the cases that have a formula fit for computing. */
static VhExpr *
solve_quadratic (const VhQuadratic *rate, VhExpr **computed)
{
  const VhExpr *terms[] = { rate->terms[0], rate->terms[1], rate->terms[2] };
  g_autoptr (VhExpr) vertex = fill_in_template ("-b/(2 c)", terms);
  g_autoptr (VhExpr) discriminant = fill_in_template ("b^2 - 4 a c", terms);
  const VhExpr *parts[] = { terms[0], terms[1], terms[2], vertex, discriminant };

  if (!vh_expr_is_number (terms[1], 0) && vh_expr_is_number (terms[2], 0))
    *computed = fill_in_template (LINEAR, terms);
  else if (!vh_expr_is_number (terms[1], 0) && vh_expr_is_number (terms[0], 0))
    *computed = fill_in_template (BERNOULLI, terms);
  return fill_in_template (RICCATI, parts);
}

/* Unlike pow (), exp (b ln a) has no value for a negative base even when b happens to be whole. */
static VhExpr *
expand_power_cb (VhExpr *node, gpointer unused)
{
  VhExpr *logarithm;
  VhExpr *product;

  if (node->kind != VH_EXPR_POWER || vh_expr_is_constant (node))
    return node;
  logarithm = vh_expr_apply (VH_FUNCTION_LN, vh_expr_ref (node->args[0]));
  product = vh_expr_multiply (vh_expr_ref (node->args[1]), logarithm);
  vh_expr_unref (node);
  return vh_expr_apply (VH_FUNCTION_EXP, product);
}

static void
compile_solution (VhSolution *self, const VhExpr *formula, guint n_parameters)
{
  g_autoptr (GPtrArray) outputs = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);
  VhExpr *value = vh_expr_rewrite (formula, expand_power_cb, NULL);

  g_ptr_array_add (outputs, value);
  for (guint i = 0; i < n_parameters; i++)
    g_ptr_array_add (outputs, vh_expr_differentiate (value, VH_EXPR_PARAMETER, i));
  g_ptr_array_add (outputs, vh_expr_differentiate (value, VH_EXPR_START_VALUE, 0));
  self->value = vh_program_new ((const VhExpr *const *) outputs->pdata, 1);
  self->gradient = vh_program_new ((const VhExpr *const *) outputs->pdata, outputs->len);
}

static VhSolution *
find_solution (const VhModel *model)
{
  VhSolution *self = g_new0 (VhSolution, 1);
  const VhExpr *parts[VH_MODEL_MAX_PARAMETERS];
  const VhModel *twin = vh_catalogue_match (vh_model_get_expr (model), parts);
  g_auto (VhQuadratic) quadratic = { { NULL } };
  g_autoptr (VhExpr) computed = NULL;

  if (twin && twin->stated_solution)
    {
      computed = vh_expr_replace (twin->stated_solution, fill_in_cb, parts);
      self->shown = vh_expr_ref (computed);
    }
  else if (vh_quadratic_init (&quadratic, vh_model_get_expr (model)))
    self->shown = solve_quadratic (&quadratic, &computed);

  if (computed)
    compile_solution (self, computed, vh_model_get_n_parameters (model));
  return self;
}

void
vh_solution_free (VhSolution *self)
{
  g_clear_pointer (&self->shown, vh_expr_unref);
  g_clear_pointer (&self->value, vh_program_free);
  g_clear_pointer (&self->gradient, vh_program_free);
  g_free (self);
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
  return get_solution (self)->shown;
}

static gboolean
are_all_within (const double *numbers, gsize count, double low)
{
  gboolean within = TRUE;

  for (gsize i = 0; i < count; i++)
    within &= (numbers[i] >= low) & (numbers[i] <= G_MAXDOUBLE);
  return within;
}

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
