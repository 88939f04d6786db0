/* Identities among a system's rates, tested at sample points of every scale. Two different analytic
 * functions agree at such points only by an accident that does not happen.
 *
 * A first integral in the plane follows from either of two classical criteria: the rates are
 * products a (x) b (y), so that the variables separate; or their divergence vanishes after
 * multiplying by some xᵖ yᵠ, which covers Hamiltonian and Lotka–Volterra systems. */
#include "vh-invariants.h"

#include <math.h>
#include <string.h>

#include "numerics/vh-magnitude.h"
#include "numerics/vh-matrix.h"
#include "numerics/vh-sample-points.h"
#include "vh-function.h"
#include "vh-rate-terms.h"

/* Relative. It leaves room for rounding, and for some cancellation within a rate. */
#define IDENTITY_TOLERANCE 1e-11
/* Tighter, so that no damping that the eigenvalues can show is taken for rounding. */
#define DIVERGENCE_TOLERANCE 5e-14
/* Samples beyond the number of unknowns, each of which an accident would have to satisfy. */
#define SPARE_SAMPLES 10
/* A weight this near to a whole number is that number. */
#define WHOLE_WEIGHT 1e-10
/* The samples take these spreads in turn, so that each term of a rate dominates somewhere. */
static const double DECADES[] = { 0.5, 2, 6, 15, 30 };

static double
sample (guint index, guint axis)
{
  return vh_sample_magnitude (index, axis, DECADES[index % G_N_ELEMENTS (DECADES)]);
}

typedef struct
{
  double value;
  double size; /* what the value would be without cancellation */
} Sum;

/* Evaluates the arithmetic of a rate, with an arbitrary smooth function in place of each function
 * or comparison. An identity that survives this holds for the true ones too, even for a pulse so
 * brief that no sample would meet it. */
static Sum
evaluate_generic (const VhExpr *expr, const VhRate *rate, guint index)
{
  Sum a = { 0 }, b = { 0 };
  double value;

  if (vh_expr_is_constant (expr))
    {
      value = vh_rate_evaluate_expr (rate, expr, 0, 0);
      return (Sum){ value, fabs (value) };
    }
  if (expr->n_args > 0)
    a = evaluate_generic (expr->args[0], rate, index);
  if (expr->n_args > 1)
    b = evaluate_generic (expr->args[1], rate, index);

  if (vh_expr_is_call (expr, VH_FUNCTION_IF))
    {
      Sum c = evaluate_generic (expr->args[2], rate, index);

      return (Sum){ a.value * b.value + (1 - a.value) * c.value, b.size + c.size };
    }
  switch (expr->kind)
    {
    case VH_EXPR_NEGATE:
      return (Sum){ -a.value, a.size };
    case VH_EXPR_ADD:
    case VH_EXPR_SUBTRACT:
      return (Sum){ vh_operation_apply (expr->kind, 0, a.value, b.value, 0), a.size + b.size };
    case VH_EXPR_MULTIPLY:
      return (Sum){ a.value * b.value, a.size * b.size };
    case VH_EXPR_DIVIDE:
      return (Sum){ a.value / b.value, a.size / fabs (b.value) };
    case VH_EXPR_STATE:
      value = sample (index, expr->index);
      break;
    case VH_EXPR_TIME:
      value = sample (index, VH_MAX_STATES);
      break;
    case VH_EXPR_DELAYED:
      value = sample (index, VH_MAX_STATES + 1 + expr->index);
      break;
    default:
      if (expr->kind == VH_EXPR_POWER && (b.value == 2 || b.value == 3))
        return (Sum){ pow (a.value, b.value), pow (a.size, b.value) };
      value = (2
               + sin (expr->kind + G_SQRT2 * expr->function + asinh (a.value)
                      + G_LN2 * asinh (b.value) + log (a.size + b.size + G_MINDOUBLE)))
              / 4;
    }
  return (Sum){ value, fabs (value) };
}

/* A row for each sample and a column for each rate. Returns the columns' units in `units`. */
static void
sample_rates (const VhRate *rate, VhMatrix *matrix, double *units)
{
  const VhModel *model = vh_rate_get_model (rate);
  guint n = vh_model_get_n_states (model);

  matrix->n_rows = 0;
  matrix->n_columns = n;
  for (guint k = 0; k < n + SPARE_SAMPLES; k++)
    {
      double *row = matrix->entries[matrix->n_rows], size = 0;

      for (guint i = 0; i < n; i++)
        {
          Sum sum = evaluate_generic (vh_model_get_rate_expr (model, i), rate, k);

          if (k == 0)
            units[i] = isnormal (sum.size) ? sum.size : 1;
          row[i] = sum.value / units[i];
          size += sum.size / units[i];
        }
      for (guint i = 0; i < n && size > 0; i++)
        row[i] /= size;
      matrix->n_rows += isfinite (size) != 0;
    }
}

/* Makes `state` the pivot of one sum. */
static void
exchange_pivot (VhInvariants *self, guint index, guint state)
{
  double divisor = self->weights[index][state];

  self->pivots[index] = state;
  for (guint i = 0; i < VH_MAX_STATES; i++)
    self->weights[index][i] /= divisor;
  for (guint k = 0; k < self->count; k++)
    {
      double multiple = k == index ? 0 : self->weights[k][state];

      for (guint i = 0; i < VH_MAX_STATES; i++)
        {
          double old = self->weights[k][i], weight = old - multiple * self->weights[index][i];

          self->weights[k][i] = fabs (weight) < WHOLE_WEIGHT * fabs (old)         ? 0
                                : vh_agree (weight, round (weight), WHOLE_WEIGHT) ? round (weight)
                                                                                  : weight;
        }
    }
}

/* Weights that are negative count double, and fractions once. */
static guint
count_awkward_weights (const VhInvariants *self)
{
  guint count = 0;

  for (guint k = 0; k < self->count; k++)
    for (guint i = 0; i < VH_MAX_STATES; i++)
      count +=
          2u * (self->weights[k][i] < 0) + (self->weights[k][i] != round (self->weights[k][i]));
  return count;
}

/* Totals such as E + C and S + C + P read better than E − S − P. */
static gboolean
simplify_once (VhInvariants *self)
{
  for (guint k = 0; k < self->count; k++)
    for (guint i = 0; i < VH_MAX_STATES; i++)
      if (self->weights[k][i] != 0 && i != self->pivots[k])
        {
          VhInvariants other = *self;

          exchange_pivot (&other, k, i);
          if (count_awkward_weights (&other) < count_awkward_weights (self))
            {
              *self = other;
              return TRUE;
            }
        }
  return FALSE;
}

/* Rates that differ by more than the range of a double have none. */
static gboolean
has_finite_weights (const VhInvariants *self)
{
  for (guint k = 0; k < self->count; k++)
    for (guint i = 0; i < VH_MAX_STATES; i++)
      if (!isfinite (self->weights[k][i]))
        return FALSE;
  return TRUE;
}

void
vh_invariants_init (VhInvariants *self, const VhRate *rate)
{
  guint n = vh_model_get_n_states (vh_rate_get_model (rate));
  double units[VH_MAX_STATES];
  VhMatrix matrix;

  memset (self, 0, sizeof *self);
  sample_rates (rate, &matrix, units);
  if (matrix.n_rows < n + SPARE_SAMPLES / 2)
    return;

  vh_matrix_factor (&matrix, IDENTITY_TOLERANCE, n);
  self->count = n - matrix.rank;
  for (guint k = 0; k < self->count; k++)
    {
      vh_matrix_get_null_vector (&matrix, k, self->weights[k]);
      for (guint i = 0; i < n; i++)
        self->weights[k][i] =
            fabs (self->weights[k][i]) < IDENTITY_TOLERANCE ? 0 : self->weights[k][i] / units[i];
    }
  for (guint k = 0; k < self->count; k++)
    exchange_pivot (self, k, matrix.columns[matrix.rank + k]);
  while (simplify_once (self))
    continue;
  if (!has_finite_weights (self))
    memset (self, 0, sizeof *self);
}

double
vh_invariants_evaluate (const VhInvariants *self, guint index, const double *states, guint n_states)
{
  double sum = 0;

  g_return_val_if_fail (index < self->count, NAN);

  for (guint i = 0; i < n_states; i++)
    sum += self->weights[index][i] * states[i];
  return sum;
}

static gboolean
is_smooth_flow (const VhModel *model)
{
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    if (vh_expr_has_switch (vh_model_get_rate_expr (model, i)))
      return FALSE;
  return vh_model_is_autonomous (model) && vh_model_get_n_delays (model) == 0;
}

/* f = a (x) b (y) if and only if f (x, y) f (u, v) = f (x, v) f (u, y). */
static gboolean
is_separable (const VhRate *rate)
{
  guint n_checked = 0;

  for (guint k = 0; k < VH_MATRIX_MAX_ROWS; k++)
    {
      double f[4][2];

      for (guint corner = 0; corner < 4; corner++)
        vh_rate_evaluate_all (rate, 0,
                              (double[]){ sample (k, corner / 2), sample (k, 2 + corner % 2) },
                              NULL, f[corner]);
      for (guint i = 0; i < 2; i++)
        {
          double a = f[0][i] * f[3][i], b = f[1][i] * f[2][i];

          if (!isfinite (a + b) || fpclassify (a + b) == FP_SUBNORMAL)
            continue;
          if (!vh_agree (a, b, IDENTITY_TOLERANCE))
            return FALSE;
          n_checked++;
        }
    }
  return n_checked >= 2 * SPARE_SAMPLES;
}

/* The divergence of f Π xᵢ^pᵢ vanishes if div f + Σ pᵢ fᵢ/xᵢ = 0, which is linear in the pᵢ. */
static gboolean
has_integrating_factor (const VhRate *rate, guint n)
{
  VhMatrix with = { .n_columns = n + 1 };

  for (guint k = 0; k < VH_MATRIX_MAX_ROWS; k++)
    {
      double states[VH_MAX_STATES], *row = with.entries[with.n_rows], size = 0;
      VhGradient gradients[VH_MAX_STATES];

      for (guint i = 0; i < n; i++)
        states[i] = sample (k, i);
      vh_rate_evaluate_gradients (rate, 0, states, NULL, gradients);
      row[n] = 0;
      for (guint i = 0; i < n; i++)
        {
          row[i] = gradients[i].value / states[i];
          row[n] += gradients[i].by_state[i];
          size += fabs (row[i]) + fabs (gradients[i].by_state[i]);
        }
      for (guint i = 0; i <= n; i++)
        row[i] /= size;
      with.n_rows += isnormal (size) != 0;
    }

  VhMatrix without = with;
  without.n_columns = n;
  vh_matrix_factor (&with, DIVERGENCE_TOLERANCE, n + 1);
  vh_matrix_factor (&without, DIVERGENCE_TOLERANCE, n);
  return with.n_rows >= n + SPARE_SAMPLES && with.rank == without.rank;
}

gboolean
vh_system_is_conservative (const VhRate *rate)
{
  const VhModel *model = vh_rate_get_model (rate);
  guint n = vh_model_get_n_states (model);
  VhInvariants invariants;

  if (!is_smooth_flow (model))
    return FALSE;
  if (n == 2)
    return is_separable (rate) || has_integrating_factor (rate, n);
  vh_invariants_init (&invariants, rate);
  return n == invariants.count + 2 && has_integrating_factor (rate, n);
}

/* Whether f (R x) = −R f (x) about `centre`. */
static gboolean
is_reversed_by (const VhRate *rate, const double *centre, const double mirror[2][2])
{
  guint n_checked = 0;

  for (guint k = 0; k < VH_MATRIX_MAX_ROWS; k++)
    {
      double offset[2], point[2], image[2], f[2], g[2];

      /* An offset far smaller than the centre would be lost in rounding. */
      for (guint i = 0; i < 2; i++)
        offset[i] = centre[i] != 0 ? centre[i] * vh_sample_uniform (k, i) : sample (k, i);
      for (guint i = 0; i < 2; i++)
        {
          point[i] = centre[i] + offset[i];
          image[i] = centre[i] + mirror[i][0] * offset[0] + mirror[i][1] * offset[1];
        }
      vh_rate_evaluate_all (rate, 0, point, NULL, f);
      vh_rate_evaluate_all (rate, 0, image, NULL, g);
      if (!isfinite (f[0] + f[1] + g[0] + g[1]))
        continue;
      for (guint i = 0; i < 2; i++)
        if (!vh_agree (-g[i], mirror[i][0] * f[0] + mirror[i][1] * f[1], IDENTITY_TOLERANCE))
          return FALSE;
      n_checked++;
    }
  return n_checked >= SPARE_SAMPLES;
}

gboolean
vh_system_is_reversible (const VhRate *rate, const double *states)
{
  static const double MIRRORS[][2][2] = {
    { { 1, 0 }, { 0, -1 } },
    { { -1, 0 }, { 0, 1 } },
    { { 0, 1 }, { 1, 0 } },
    { { 0, -1 }, { -1, 0 } },
  };
  const VhModel *model = vh_rate_get_model (rate);

  if (vh_model_get_n_states (model) != 2 || !is_smooth_flow (model))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (MIRRORS); i++)
    if (is_reversed_by (rate, states, MIRRORS[i]))
      return TRUE;
  return FALSE;
}

gboolean
vh_system_is_linear (const VhRate *rate)
{
  const VhModel *model = vh_rate_get_model (rate);

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    for (guint j = 0; j < vh_model_get_n_states (model); j++)
      {
        g_autoptr (VhExpr) undelayed = vh_expr_undelay (vh_model_get_rate_expr (model, i));
        g_autoptr (VhExpr) slope = vh_expr_differentiate (undelayed, VH_EXPR_STATE, j);

        if (vh_expr_uses_state (slope))
          return FALSE;
      }
  return vh_rate_get_n_switches (rate) == 0;
}
