#include "vh-rate-terms.h"

#include <math.h>
#include <string.h>

#include "vh-algebra.h"

/* A product that would give more terms than this keeps its longer sum as one factor. */
#define MAX_PRODUCT_TERMS 32
/* A higher power is an ordinary factor, which keeps the sums of powers far from overflow. */
#define MAX_POWER 16
/* After t0; no round number, so that a forcing is unlikely to vanish there. */
#define SAMPLE_TIME 0.7548776662
/* For how long after t0 a constant solution is checked. */
#define CHECKED_TIME 1e5
/* Relative to the magnitudes of its terms. Bounds over all times are wider than rounding. */
#define ZERO_RATE 1e-11
/* The positive states over which a term's sign is bounded. Products of these do not underflow. */
static const VhInterval POSITIVE = { 1e-30, 1e30 };

static gboolean
is_jump (const VhExpr *node)
{
  return node->kind >= VH_EXPR_LESS || vh_expr_is_call (node, VH_FUNCTION_FLOOR)
         || vh_expr_is_call (node, VH_FUNCTION_MOD) || vh_expr_is_call (node, VH_FUNCTION_SIGN)
         || vh_expr_is_call (node, VH_FUNCTION_STEP) || vh_expr_is_call (node, VH_FUNCTION_SQW);
}

static gboolean
is_switch (const VhExpr *node)
{
  return (is_jump (node) || vh_expr_is_call (node, VH_FUNCTION_ABS)
          || vh_expr_is_call (node, VH_FUNCTION_MIN) || vh_expr_is_call (node, VH_FUNCTION_MAX))
         && !vh_expr_is_constant (node);
}

static gboolean
jumps_with_state (const VhExpr *node)
{
  return is_jump (node) && vh_expr_uses_state (node);
}

static gboolean
is_periodic_in_state (const VhExpr *node)
{
  return (vh_expr_is_call (node, VH_FUNCTION_SIN) || vh_expr_is_call (node, VH_FUNCTION_COS)
          || vh_expr_is_call (node, VH_FUNCTION_TAN) || vh_expr_is_call (node, VH_FUNCTION_MOD))
         && vh_expr_uses_state (node);
}

static gboolean
has_node (const VhExpr *expr, gboolean (*matches) (const VhExpr *node))
{
  for (guint i = 0; i < expr->n_args; i++)
    if (has_node (expr->args[i], matches))
      return TRUE;
  return matches (expr);
}

gboolean
vh_expr_has_switch (const VhExpr *self)
{
  return has_node (self, is_switch);
}

static GPtrArray *
new_sum (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) vh_expr_unref);
}

static void expand (const VhExpr *expr, gboolean negates, GPtrArray *sum);

static void
expand_product (const VhExpr *product, gboolean negates, GPtrArray *sum)
{
  g_autoptr (GPtrArray) left = new_sum (), right = new_sum ();

  expand (product->args[0], FALSE, left);
  if (product->kind == VH_EXPR_MULTIPLY)
    expand (product->args[1], FALSE, right);
  else
    g_ptr_array_add (right, vh_expr_ref (product->args[1]));
  if (left->len > 1 && right->len > 1 && left->len * right->len > MAX_PRODUCT_TERMS)
    {
      GPtrArray *longer = left->len > right->len ? left : right;

      g_ptr_array_set_size (longer, 0);
      g_ptr_array_add (longer, vh_expr_ref (product->args[longer == right]));
    }

  for (guint i = 0; i < left->len; i++)
    for (guint k = 0; k < right->len; k++)
      {
        VhExpr *term = vh_expr_new_binary (product->kind, vh_expr_ref (left->pdata[i]),
                                           vh_expr_ref (right->pdata[k]));

        g_ptr_array_add (sum, negates ? vh_expr_new_negation (term) : term);
      }
}

static void
expand (const VhExpr *expr, gboolean negates, GPtrArray *sum)
{
  switch (expr->kind)
    {
    case VH_EXPR_NEGATE:
      expand (expr->args[0], !negates, sum);
      break;
    case VH_EXPR_ADD:
    case VH_EXPR_SUBTRACT:
      expand (expr->args[0], negates, sum);
      expand (expr->args[1], negates != (expr->kind == VH_EXPR_SUBTRACT), sum);
      break;
    case VH_EXPR_MULTIPLY:
    case VH_EXPR_DIVIDE:
      expand_product (expr, negates, sum);
      break;
    default:
      g_ptr_array_add (sum,
                       negates ? vh_expr_new_negation (vh_expr_ref (expr)) : vh_expr_ref (expr));
    }
}

static VhStateSet
find_states (const VhExpr *expr)
{
  VhStateSet states = expr->kind == VH_EXPR_STATE ? VH_STATE_BIT (expr->index) : 0;

  for (guint i = 0; i < expr->n_args; i++)
    states |= find_states (expr->args[i]);
  return states;
}

static gboolean
is_whole_power (const VhExpr *expr, int outer_power)
{
  return expr->kind == VH_EXPR_POWER && expr->args[1]->kind == VH_EXPR_NUMBER
         && expr->args[1]->value == floor (expr->args[1]->value)
         && fabs (expr->args[1]->value * outer_power) <= MAX_POWER;
}

static void
add_factor (VhTerm *term, const VhExpr *factor, int power)
{
  if (factor->kind == VH_EXPR_STATE)
    term->powers[factor->index] += power;
  else if (factor->kind == VH_EXPR_NEGATE)
    add_factor (term, factor->args[0], power);
  else if (is_whole_power (factor, power))
    add_factor (term, factor->args[0], power * (int) factor->args[1]->value);
  else if (factor->kind == VH_EXPR_MULTIPLY || factor->kind == VH_EXPR_DIVIDE)
    {
      add_factor (term, factor->args[0], power);
      add_factor (term, factor->args[1], factor->kind == VH_EXPR_DIVIDE ? -power : power);
    }
  else
    term->inner |= find_states (factor);
}

static VhExprValues
get_values (const VhRateTerms *self)
{
  return (VhExprValues){ .t0 = self->t0, .parameters = self->values };
}

static void
compile (VhRateTerms *self, const GPtrArray *exprs)
{
  g_autoptr (GPtrArray) outputs = new_sum ();
  VhExprValues values = get_values (self);

  self->terms = g_new0 (VhTerm, exprs->len);
  for (guint k = 0; k < exprs->len; k++)
    {
      VhTerm *term = &self->terms[k];

      term->expr = vh_expr_ref (exprs->pdata[k]);
      term->used = find_states (term->expr);
      term->has_switch = vh_expr_has_switch (term->expr);
      term->output = outputs->len;
      add_factor (term, term->expr, 1);
      self->has_switch |= term->has_switch;

      g_ptr_array_add (outputs, vh_expr_ref (term->expr));
      for (guint i = 0; i < self->n_states; i++)
        if (term->used & VH_STATE_BIT (i))
          g_ptr_array_add (outputs, vh_expr_differentiate (term->expr, VH_EXPR_STATE, i));
    }
  self->program = vh_program_new ((const VhExpr *const *) outputs->pdata, outputs->len);
  self->machine = vh_machine_new (self->program, &values);
  self->outputs = g_new (double, outputs->len);
}

VhRateTerms *
vh_rate_terms_new (const VhRate *rate)
{
  const VhModel *model = vh_rate_get_model (rate);
  VhRateTerms *self = g_new0 (VhRateTerms, 1);
  g_autoptr (GPtrArray) exprs = new_sum ();

  self->model = vh_model_ref (model);
  self->n_states = vh_model_get_n_states (model);
  self->t0 = vh_rate_get_start_time (rate);
  memcpy (self->values, vh_rate_get_values (rate),
          vh_model_get_n_parameters (model) * sizeof (double));
  for (guint i = 0; i < self->n_states; i++)
    {
      g_autoptr (VhExpr) expr = vh_expr_undelay (vh_model_get_rate_expr (model, i));

      expand (expr, FALSE, exprs);
      self->first_term[i + 1] = exprs->len;
      self->has_jump |= has_node (expr, jumps_with_state);
      self->is_periodic |= has_node (expr, is_periodic_in_state);
    }
  compile (self, exprs);
  vh_rate_terms_find_signs (self);
  return self;
}

void
vh_rate_terms_free (VhRateTerms *self)
{
  for (guint k = 0; k < self->first_term[self->n_states]; k++)
    vh_expr_unref (self->terms[k].expr);
  g_free (self->terms);
  g_free (self->outputs);
  vh_machine_free (self->machine);
  vh_program_free (self->program);
  vh_model_unref (self->model);
  g_free (self);
}

void
vh_rate_terms_set_value (VhRateTerms *self, guint parameter, double value)
{
  VhExprValues values = get_values (self);

  g_assert (parameter < vh_model_get_n_parameters (self->model));

  if (self->values[parameter] == value)
    return;
  self->values[parameter] = value;
  vh_machine_bind (self->machine, &values);
}

static gboolean
keeps_zero (VhFunction function)
{
  return function == VH_FUNCTION_SQRT || function == VH_FUNCTION_CBRT || function == VH_FUNCTION_ABS
         || function == VH_FUNCTION_SIN || function == VH_FUNCTION_TAN
         || function == VH_FUNCTION_ASIN || function == VH_FUNCTION_ATAN
         || function == VH_FUNCTION_SINH || function == VH_FUNCTION_TANH
         || function == VH_FUNCTION_ASINH || function == VH_FUNCTION_ATANH
         || function == VH_FUNCTION_SIGN;
}

static VhStateSet
find_zeros (const VhExpr *expr, const VhExprValues *values)
{
  VhExpr *const *args = expr->args;

  if (vh_expr_is_constant (expr))
    return vh_expr_evaluate (expr, values) == 0 ? ~0u : 0;
  if (expr->kind == VH_EXPR_STATE)
    return VH_STATE_BIT (expr->index);
  if (expr->kind == VH_EXPR_MULTIPLY)
    return find_zeros (args[0], values) | find_zeros (args[1], values);
  if (expr->kind == VH_EXPR_ADD || expr->kind == VH_EXPR_SUBTRACT
      || vh_expr_is_call (expr, VH_FUNCTION_MIN) || vh_expr_is_call (expr, VH_FUNCTION_MAX))
    return find_zeros (args[0], values) & find_zeros (args[1], values);
  if (vh_expr_is_call (expr, VH_FUNCTION_IF))
    return find_zeros (args[1], values) & find_zeros (args[2], values);
  if (expr->kind == VH_EXPR_NEGATE || expr->kind == VH_EXPR_DIVIDE
      || (expr->kind == VH_EXPR_CALL && keeps_zero (expr->function))
      || (expr->kind == VH_EXPR_POWER && vh_expr_is_constant (args[1])
          && vh_expr_evaluate (args[1], values) > 0))
    return find_zeros (args[0], values);
  return 0;
}

void
vh_rate_terms_find_signs (VhRateTerms *self)
{
  guint n_outputs = vh_program_get_n_outputs (self->program);
  g_autofree VhInterval *bounds = g_new (VhInterval, n_outputs);
  VhExprValues values = get_values (self);
  VhInterval states[VH_MAX_STATES];
  VhBox box = { .t = { self->t0, self->t0 + CHECKED_TIME }, .states = states };

  for (guint i = 0; i < VH_MAX_STATES; i++)
    states[i] = POSITIVE;
  vh_machine_bound (self->machine, &box, bounds);
  for (guint k = 0; k < self->first_term[self->n_states]; k++)
    {
      VhTerm *term = &self->terms[k];

      term->zeros = find_zeros (term->expr, &values);
      term->sign = (bounds[term->output].low > 0) - (bounds[term->output].high < 0);
    }
  self->work += 8 * (VhWork) n_outputs;
}

VhRate *
vh_rate_terms_dup_rate (const VhRateTerms *self)
{
  return vh_rate_new (self->model, self->values, self->t0);
}

void
vh_rate_terms_run (VhRateTerms *self, const double *states)
{
  vh_machine_run_all (self->machine, self->t0 + SAMPLE_TIME, states, NULL, self->outputs);
  self->work += 3 + vh_program_get_n_outputs (self->program) / 4;
}

/* The magnitude of a term, and of the change that rounding the states makes in it, over ε. */
static double
measure_term (const VhRateTerms *self, const VhTerm *term, const double *states)
{
  const double *output = &self->outputs[term->output];
  double size = fabs (*output++);

  for (guint i = 0; i < self->n_states; i++)
    if (term->used & VH_STATE_BIT (i))
      {
        double change = fabs (states[i] * *output++);

        size += isfinite (change) ? change : 0;
      }
  return size;
}

static void
bound_over_time (const VhRateTerms *self, const double *states, VhInterval *rates)
{
  g_autoptr (VhRate) rate = vh_rate_terms_dup_rate (self);
  g_autoptr (VhMachine) machine = vh_rate_new_machine (rate);
  VhInterval ranges[VH_MAX_STATES];

  for (guint i = 0; i < self->n_states; i++)
    ranges[i] = (VhInterval){ states[i], states[i] };
  vh_machine_bound (machine, &(VhBox){ { self->t0, self->t0 + CHECKED_TIME }, .states = ranges },
                    rates);
}

gboolean
vh_rate_terms_vanish (VhRateTerms *self, const double *states)
{
  VhInterval bounds[VH_MAX_STATES] = { 0 };

  if (!vh_model_is_autonomous (self->model))
    bound_over_time (self, states, bounds);
  vh_rate_terms_run (self, states);
  for (guint i = 0; i < self->n_states; i++)
    {
      double rate = 0, size = 0;

      for (guint k = self->first_term[i]; k < self->first_term[i + 1]; k++)
        {
          rate += self->outputs[self->terms[k].output];
          size += measure_term (self, &self->terms[k], states);
        }
      if (!isfinite (rate)
          || !(fabs (rate) + fabs (bounds[i].low) + fabs (bounds[i].high) <= ZERO_RATE * size))
        return FALSE;
    }
  return TRUE;
}

VhStateSet
vh_find_nonzero_states (const double *states, guint n_states)
{
  VhStateSet set = 0;

  for (guint i = 0; i < n_states; i++)
    set |= states[i] != 0 ? VH_STATE_BIT (i) : 0;
  return set;
}
