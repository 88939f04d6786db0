#include "vh-face.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "numerics/vh-sample-points.h"

/* The relative step of the difference quotient by the parameter: about √ε. */
#define PARAMETER_STEP 1e-8
/* A rate is identically zero if it cancels to this, at samples of these spreads. */
#define CANCELLED (8 * DBL_EPSILON)
static const double IDENTITY_DECADES[] = { 0.3, 2, 6, 12, 12, 20, 20 };

void
vh_level_init (VhLevel *self, const VhRate *rate, const double *start)
{
  guint n_states = vh_model_get_n_states (vh_rate_get_model (rate));

  memset (self, 0, sizeof *self);
  if (start != NULL)
    vh_invariants_init (&self->invariants, rate);
  for (guint k = 0; k < self->invariants.count; k++)
    self->totals[k] = vh_invariants_evaluate (&self->invariants, k, start, n_states);
  for (guint k = 0; k < self->invariants.count; k++)
    if (!isfinite (self->totals[k]))
      self->invariants.count = 0;
}

gboolean
vh_level_has_start (const VhLevel *self, const double *start, guint n_states)
{
  for (guint k = 0; k < self->invariants.count; k++)
    if (start == NULL
        || vh_invariants_evaluate (&self->invariants, k, start, n_states) != self->totals[k])
      return FALSE;
  return TRUE;
}

static gboolean
survives (const VhFace *self, const VhTerm *term)
{
  return (term->zeros & ~self->present) == 0;
}

/* FALSE if the rate cannot be zero on this face. */
static gboolean
add_rate (VhFace *self, guint rate)
{
  const VhRateTerms *terms = self->space.terms;
  const VhTerm *last = NULL;
  guint count = 0;
  int signs = 0;

  for (guint k = terms->first_term[rate]; k < terms->first_term[rate + 1]; k++)
    if (survives (self, &terms->terms[k]))
      {
        last = &terms->terms[k];
        signs += last->sign;
        count++;
      }
  if (last == NULL)
    return TRUE;
  self->rates[self->n_rates++] = (guint8) rate;
  if (self->space.allow_negative)
    return count > 1 || last->inner != 0 || last->sign == 0;
  return (guint) ABS (signs) < count;
}

static void
find_common_powers (VhFace *self, guint equation)
{
  const VhRateTerms *terms = self->space.terms;
  const VhTerm *first = &terms->terms[terms->first_term[self->rates[equation]]];
  const VhTerm *end = &terms->terms[terms->first_term[self->rates[equation] + 1]];
  guint8 *common = self->common[equation];

  memset (common, G_MAXUINT8, VH_MAX_STATES);
  for (const VhTerm *term = first; term < end; term++)
    for (guint j = 0; survives (self, term) && j < self->n_unknowns; j++)
      common[j] = (guint8) CLAMP (term->powers[self->unknowns[j]], 0, common[j]);

  for (const VhTerm *term = first; term < end; term++)
    if (survives (self, term))
      {
        int degree = 0;

        for (guint j = 0; j < self->n_unknowns; j++)
          {
            int power = term->powers[self->unknowns[j]] - common[j];

            degree += power < 0 ? 2 : power;
            self->used |= power != 0 ? VH_STATE_BIT (self->unknowns[j]) : 0;
          }
        self->used |= term->inner & self->present;
        self->is_linear &= degree <= 1 && (term->inner & self->present) == 0;
      }
}

static void
describe_equations (VhFace *self)
{
  const VhLevel *level = self->space.level;

  self->used = 0;
  self->is_linear = TRUE;
  self->n_equations = self->n_rates + (level != NULL ? level->invariants.count : 0);
  for (guint i = 0; i < self->n_rates; i++)
    find_common_powers (self, i);
}

gboolean
vh_face_init (VhFace *self, const VhStateSpace *space, VhStateSet present)
{
  *self = (VhFace){ *space, present, .parameter = -1 };
  space->terms->work += 2 + space->terms->first_term[space->terms->n_states] / 8;
  for (guint i = 0; i < space->terms->n_states; i++)
    {
      if (present & VH_STATE_BIT (i))
        self->unknowns[self->n_unknowns++] = (guint8) i;
      if (!add_rate (self, i))
        return FALSE;
    }
  describe_equations (self);
  return TRUE;
}

static gboolean
has_switch (const VhFace *self, guint rate)
{
  const VhRateTerms *terms = self->space.terms;

  for (guint k = terms->first_term[rate]; k < terms->first_term[rate + 1]; k++)
    if (terms->terms[k].has_switch && survives (self, &terms->terms[k]))
      return TRUE;
  return FALSE;
}

static void
drop_identities (VhFace *self)
{
  guint all = VH_STATE_BIT (self->n_rates) - 1, cancelled = all, count = 0;
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  VhFacePoint point = { 0 };

  for (guint k = 0; k < G_N_ELEMENTS (IDENTITY_DECADES) && cancelled != 0; k++)
    {
      for (guint j = 0; j < self->n_unknowns; j++)
        point.at[self->unknowns[j]] = vh_sample_magnitude (k, j, IDENTITY_DECADES[k]);
      vh_face_evaluate (self, &point, balances);
      for (guint i = 0; i < self->n_rates; i++)
        if (!(fabs (balances[i].value) <= CANCELLED * balances[i].sums[0]))
          cancelled &= ~VH_STATE_BIT (i);
    }
  if (cancelled == 0)
    return;
  for (guint i = 0; i < self->n_rates; i++)
    if (!(cancelled & VH_STATE_BIT (i)) || has_switch (self, self->rates[i]))
      self->rates[count++] = self->rates[i];
  self->n_rates = count;
  describe_equations (self);
}

gboolean
vh_face_init_reduced (VhFace *self, const VhStateSpace *space, VhStateSet present)
{
  if (!vh_face_init (self, space, present))
    return FALSE;
  drop_identities (self);
  return TRUE;
}

void
vh_face_add_parameter (VhFace *self, guint parameter, double scale)
{
  g_return_if_fail (self->parameter < 0);

  self->parameter = (int) parameter;
  self->parameter_scale = scale;
  self->unknowns[self->n_unknowns++] = VH_FACE_PARAMETER;
}

static void
clear_balance (VhBalance *self, guint n_unknowns)
{
  self->sums[0] = self->sums[1] = 0;
  self->least_term = INFINITY;
  for (guint j = 0; j < n_unknowns; j++)
    self->slopes[0][j] = self->slopes[1][j] = self->slope_sizes[j] = 0;
}

static inline void
add_value (VhBalance *self, double value)
{
  self->sums[value < 0] += fabs (value);
  if (value != 0 && fabs (value) < self->least_term)
    self->least_term = fabs (value);
}

/* The slope of a term that has that value. */
static inline void
add_slope (VhBalance *self, guint unknown, double value, double slope)
{
  self->slopes[value < 0][unknown] += value < 0 ? -slope : slope;
  self->slope_sizes[unknown] += fabs (slope);
}

static void
add_term (const VhFace *self, const VhTerm *term, const guint8 *common, double divisor,
          const VhFacePoint *point, VhBalance *balance)
{
  const double *output = &self->space.terms->outputs[term->output];
  double value = *output++ / divisor;

  add_value (balance, value);
  for (VhStateSet rest = term->used; rest != 0; rest &= rest - 1, output++)
    {
      guint state = (guint) __builtin_ctz (rest), j = 0;

      if (!(self->present & VH_STATE_BIT (state)))
        continue;
      while (self->unknowns[j] != state)
        j++;
      if (common[j] == 0)
        add_slope (balance, j, value, *output / divisor);
      else if (term->inner & VH_STATE_BIT (state))
        add_slope (balance, j, value, *output / divisor - common[j] * value / point->at[state]);
      else
        add_slope (balance, j, value, (term->powers[state] - common[j]) * value / point->at[state]);
    }
}

static void
evaluate_rates (const VhFace *self, const VhFacePoint *point, VhBalance *balances)
{
  VhRateTerms *terms = self->space.terms;
  guint n_present = self->n_unknowns - (self->parameter >= 0);

  if (self->parameter >= 0)
    vh_rate_terms_set_value (terms, (guint) self->parameter, point->at[VH_FACE_PARAMETER]);
  vh_rate_terms_run (terms, point->at);
  for (guint i = 0; i < self->n_rates; i++)
    {
      double divisor = 1;

      for (guint j = 0; j < n_present; j++)
        for (guint k = 0; k < self->common[i][j]; k++)
          divisor *= point->at[self->unknowns[j]];
      clear_balance (&balances[i], self->n_unknowns);
      for (guint k = terms->first_term[self->rates[i]]; k < terms->first_term[self->rates[i] + 1];
           k++)
        if (survives (self, &terms->terms[k]))
          add_term (self, &terms->terms[k], self->common[i], divisor, point, &balances[i]);
    }
}

static void
evaluate_sum (const VhFace *self, guint index, const VhFacePoint *point, VhBalance *balance)
{
  const double *weights = self->space.level->invariants.weights[index];

  clear_balance (balance, self->n_unknowns);
  add_value (balance, -self->space.level->totals[index]);
  for (guint j = 0; j < self->n_unknowns - (self->parameter >= 0); j++)
    {
      double value = weights[self->unknowns[j]] * point->at[self->unknowns[j]];

      add_value (balance, value);
      add_slope (balance, j, value, weights[self->unknowns[j]]);
    }
}

/* Only Newton's matrix needs these slopes, so a difference quotient is accurate enough. */
static void
evaluate_with_parameter (const VhFace *self, const VhFacePoint *point, VhBalance *balances)
{
  double value = point->at[VH_FACE_PARAMETER];
  double step = copysign (PARAMETER_STEP * fmax (fabs (value), self->parameter_scale), value);
  VhFacePoint moved = *point;
  VhBalance others[VH_MAX_STATES];
  guint last = self->n_unknowns - 1;

  moved.at[VH_FACE_PARAMETER] += step;
  evaluate_rates (self, &moved, others);
  evaluate_rates (self, point, balances);
  for (guint i = 0; i < self->n_rates; i++)
    for (guint side = 0; side < 2; side++)
      {
        balances[i].slopes[side][last] = (others[i].sums[side] - balances[i].sums[side]) / step;
        balances[i].slope_sizes[last] += fabs (balances[i].slopes[side][last]);
      }
}

double
vh_face_evaluate (const VhFace *self, const VhFacePoint *point, VhBalance *balances)
{
  double error = 0;

  if (self->parameter >= 0)
    evaluate_with_parameter (self, point, balances);
  else
    evaluate_rates (self, point, balances);
  for (guint i = 0; i < self->n_equations; i++)
    {
      VhBalance *balance = &balances[i];

      if (i >= self->n_rates)
        evaluate_sum (self, i - self->n_rates, point, balance);
      balance->value = balance->sums[0] - balance->sums[1];
      balance->size = balance->sums[0] + balance->sums[1];
      for (guint j = 0; j < self->n_unknowns; j++)
        balance->size += fabs (point->at[self->unknowns[j]]) * balance->slope_sizes[j];
      if (!isfinite (balance->size))
        error = INFINITY;
      else if (fabs (balance->value) > error * balance->size)
        error = fabs (balance->value) / balance->size;
    }
  return error;
}
