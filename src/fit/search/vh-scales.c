/* Dimensional analysis with typical magnitudes in place of units, a heuristic of our own. Terms
 * that are added are taken to be alike in magnitude, the argument of a function to be about 1, and
 * the rate to be about N/T. Here N is the largest observation, and the time scale T is a third of
 * the time observed, or a sixth of the period if the data oscillate. Each such statement is a
 * linear equation in the logarithms of the parameters, and they are solved together by least
 * squares.
 *
 * For r N (1 − N/K), the difference gives K ≈ N, and the whole gives r ≈ 1/T. */
#include "vh-scales.h"

#include <float.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

#define MAX_PARAMETERS VH_MODEL_MAX_PARAMETERS

/* Ridge regularisation, which draws a parameter that nothing else fixes toward 1. */
#define RIDGE_WEIGHT 1e-6
/* The observations are taken to cover this many characteristic times of the equation. */
#define TIME_SCALES_IN_SPAN 3
/* The time scale of an oscillation is a radian, and a period has about this many. */
#define TIME_SCALES_IN_PERIOD 6
/* At the onset of oscillations, the delayed logistic's period is four delays. */
#define DELAYS_IN_PERIOD 4
/* A square wave's duty cycle, in per cent. */
#define TYPICAL_DUTY 50

/* A capacity this many times the observations has no effect on their digits. */
#define INFINITE_CAPACITY 1e12
/* The least N0, as a fraction of the largest observation. A derivative by N0 may be as large as
 * N/N0, and must stay well below DBL_MAX. */
#define LEAST_START 1e-290
/* A second difference below this fraction of the first is rounding error. */
#define LINEARITY_TOLERANCE 1e-12

/* The logarithm of a magnitude: constant + Σ powers[i] · ln |parameter i|. A constant of −∞ is the
 * number 0, which may be added to anything. */
typedef struct
{
  double constant;
  double powers[MAX_PARAMETERS];
} Magnitude;

typedef struct
{
  VhFitProblem *problem;
  guint count; /* of the parameters */
  /* Logarithms of magnitudes. */
  double n;      /* the population */
  double time;   /* t itself */
  double span;   /* a difference of times */
  double period; /* that of the data, or else the same as `span` */
  /* The normal equations. */
  double matrix[MAX_PARAMETERS * MAX_PARAMETERS];
  double right_side[MAX_PARAMETERS];
} Analysis;

static Magnitude measure (Analysis *self, const VhExpr *expr);

static VhUnknown *
get_unknown (const Analysis *self, guint parameter)
{
  VhFitProblem *problem = self->problem;

  return &problem->unknowns[vh_unknown_map_find_parameter (&problem->request->unknowns, parameter)];
}

static double
get_locked_value (const Analysis *self, guint parameter)
{
  const VhFitRequest *request = self->problem->request;

  return request->values[vh_unknown_map_find_parameter (&request->unknowns, parameter)];
}

/* A magnitude that depends on no parameter. known (0) is that of 1. */
static Magnitude
known (double logarithm)
{
  return (Magnitude){ .constant = logarithm };
}

/* The magnitude of a · b^power. */
static Magnitude
multiply (const Analysis *self, Magnitude a, Magnitude b, double power)
{
  a.constant += power * b.constant;
  for (guint i = 0; i < self->count; i++)
    a.powers[i] += power * b.powers[i];
  return a;
}

/* Adds the equation a = b to the normal equations, and returns that magnitude. */
static Magnitude
equate (Analysis *self, Magnitude a, Magnitude b)
{
  Magnitude ratio = multiply (self, a, b, -1);

  if (!isfinite (ratio.constant))
    return isfinite (a.constant) ? a : b;

  for (guint i = 0; i < self->count; i++)
    {
      for (guint j = 0; j < self->count; j++)
        self->matrix[i * self->count + j] += ratio.powers[i] * ratio.powers[j];
      self->right_side[i] -= ratio.powers[i] * ratio.constant;
    }
  return a;
}

/* Adds the equation ln |expr| = logarithm. */
static void
expect (Analysis *self, const VhExpr *expr, double logarithm)
{
  equate (self, measure (self, expr), known (logarithm));
}

/* For a difference or a comparison. A parameter that is subtracted from t, or compared with it, is
 * marked as a point in time. */
static Magnitude
measure_difference (Analysis *self, const VhExpr *a, const VhExpr *b)
{
  const VhExpr *other = a->kind == VH_EXPR_TIME ? b : a;
  Magnitude first;

  if (a->kind != VH_EXPR_TIME && b->kind != VH_EXPR_TIME)
    {
      first = measure (self, a);
      return equate (self, first, measure (self, b));
    }

  if (other->kind == VH_EXPR_PARAMETER)
    get_unknown (self, other->index)->is_location = TRUE;
  expect (self, other, other->kind == VH_EXPR_PARAMETER ? self->span : self->time);
  return known (self->span);
}

static Magnitude
measure_power (Analysis *self, const VhExpr *base, const VhExpr *exponent)
{
  double ones[MAX_PARAMETERS];
  Magnitude magnitude = measure (self, base);
  double power;

  expect (self, exponent, 0);
  if (!vh_expr_is_constant (exponent))
    return known (0);

  /* A free parameter in an exponent counts as 1. */
  for (guint i = 0; i < self->count; i++)
    ones[i] = get_unknown (self, i)->locked ? get_locked_value (self, i) : 1;
  power = vh_expr_evaluate (exponent, &(VhExprValues){ .parameters = ones });
  return multiply (self, known (0), magnitude, isfinite (power) ? power : 1);
}

/* Inside a periodic function, the magnitude of a time is one period. */
static void
expect_periodic (Analysis *self, const VhExpr *expr, double logarithm)
{
  double time = self->time;
  double span = self->span;

  for (guint i = 0; i < self->count; i++)
    get_unknown (self, i)->is_periodic |= vh_expr_contains_parameter (expr, i);
  self->time = self->span = self->period;
  expect (self, expr, logarithm);
  self->time = time;
  self->span = span;
}

static Magnitude
measure_call (Analysis *self, const VhExpr *call)
{
  VhExpr *const *args = call->args;

  switch (call->function)
    {
    case VH_FUNCTION_SQRT:
      return multiply (self, known (0), measure (self, args[0]), 1.0 / 2);
    case VH_FUNCTION_CBRT:
      return multiply (self, known (0), measure (self, args[0]), 1.0 / 3);
    case VH_FUNCTION_ABS:
    case VH_FUNCTION_FLOOR:
      return measure (self, args[0]);
    case VH_FUNCTION_MIN:
    case VH_FUNCTION_MAX:
      return measure_difference (self, args[0], args[1]);
    case VH_FUNCTION_IF:
      measure (self, args[0]);
      return measure_difference (self, args[1], args[2]);
    case VH_FUNCTION_MOD:
      expect_periodic (self, args[1], self->period);
      return known (self->period);
    case VH_FUNCTION_SQW:
      expect (self, args[1], log (TYPICAL_DUTY));
      expect_periodic (self, args[2], self->period);
      return known (0);
    case VH_FUNCTION_SIGN:
    case VH_FUNCTION_STEP:
      measure (self, args[0]);
      return known (0);
    case VH_FUNCTION_SIN:
    case VH_FUNCTION_COS:
      expect_periodic (self, args[0], log (2 * G_PI));
      return known (0);
    default:
      expect (self, args[0], 0);
      return known (0);
    }
}

static Magnitude
measure_parameter (const Analysis *self, guint index)
{
  Magnitude magnitude = known (0);

  if (get_unknown (self, index)->locked)
    return known (log (fabs (get_locked_value (self, index))));
  magnitude.powers[index] = 1;
  return magnitude;
}

static Magnitude
measure (Analysis *self, const VhExpr *expr)
{
  VhExpr *const *args = expr->args;
  Magnitude first;

  switch (expr->kind)
    {
    case VH_EXPR_NUMBER:
    case VH_EXPR_CONSTANT:
      return known (log (fabs (expr->value)));
    case VH_EXPR_PARAMETER:
      return measure_parameter (self, expr->index);
    case VH_EXPR_DELAYED:
      expect (self, args[0], self->period - log (DELAYS_IN_PERIOD));
      return known (self->n);
    case VH_EXPR_STATE:
    case VH_EXPR_START_VALUE:
      return known (self->n);
    case VH_EXPR_TIME:
    case VH_EXPR_START_TIME:
      return known (self->time);
    case VH_EXPR_NEGATE:
      return measure (self, args[0]);
    case VH_EXPR_ADD:
      first = measure (self, args[0]);
      return equate (self, first, measure (self, args[1]));
    case VH_EXPR_SUBTRACT:
      return measure_difference (self, args[0], args[1]);
    case VH_EXPR_MULTIPLY:
    case VH_EXPR_DIVIDE:
      first = measure (self, args[0]);
      return multiply (self, first, measure (self, args[1]), expr->kind == VH_EXPR_DIVIDE ? -1 : 1);
    case VH_EXPR_POWER:
      return measure_power (self, args[0], args[1]);
    case VH_EXPR_CALL:
      return measure_call (self, expr);
    default:
      measure_difference (self, args[0], args[1]);
      return known (0);
    }
}

/* Whether the rate is linear in 1/K: at three values evenly spaced in that, it lies on a line. */
static gboolean
is_divisor (const VhFitProblem *problem, guint parameter)
{
  const VhModel *model = problem->request->model;
  double values[MAX_PARAMETERS], rates[3];
  VhExprValues at = { .t = 1, .n = 1, .parameters = values };

  vh_model_fill_defaults (model, values);
  for (guint i = 0; i < G_N_ELEMENTS (rates); i++)
    {
      values[parameter] = 1.0 / (i + 1);
      rates[i] = vh_expr_evaluate (vh_model_get_expr (model), &at);
    }
  return fabs (rates[0] - 2 * rates[1] + rates[2])
         < LINEARITY_TOLERANCE * fabs (rates[0] - rates[2]);
}

/* A positive capacity in whose reciprocal the rate is linear is fitted as 1/K, and stops at a value
 * that stands for infinity. */
static void
bound_capacity (const Analysis *self)
{
  const VhFitProblem *problem = self->problem;
  int parameter = vh_model_find_role (problem->request->model, VH_ROLE_CAPACITY);
  VhUnknown *unknown = parameter >= 0 ? get_unknown (self, parameter) : NULL;
  /* Behind an observable the state's magnitude is a guess, which may be off by as much again. */
  double infinite = INFINITE_CAPACITY * problem->magnitude
                    * (problem->observable != NULL ? INFINITE_CAPACITY : 1);

  /* The limit that was set first stays, so that it is the same for a fit that is restored. */
  if (unknown == NULL || unknown->locked || unknown->is_divisor)
    return;
  if (vh_unknown_allows (unknown, 0) || unknown->min < 0)
    return;
  if (!isfinite (infinite) || unknown->min >= infinite || !is_divisor (problem, parameter))
    return;
  unknown->is_divisor = TRUE;
  unknown->max_stands_for_infinity = unknown->max >= infinite;
  unknown->max = MIN (unknown->max, infinite);
}

/* If f (t, 0) = 0, a curve from N0 = 0 stays there. Then N0 is kept above 0, by enough for its
 * derivatives to be finite. */
static void
bound_start (VhFitProblem *problem)
{
  const VhModel *model = problem->request->model;
  VhUnknown *unknown = &problem->unknowns[problem->start];
  double values[MAX_PARAMETERS];
  VhExprValues at_zero = { .t = G_E, .parameters = values };

  /* Irrational values, at which no term vanishes by chance. */
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    values[i] = G_PI + i;
  if (unknown->locked || unknown->min != 0
      || fabs (vh_expr_evaluate (vh_model_get_expr (model), &at_zero)) > 0)
    return;
  unknown->min = MIN (MAX (LEAST_START * problem->magnitude, DBL_MIN), unknown->max);
  unknown->min_stands_for_zero = TRUE;
}

void
vh_scales_estimate (VhFitProblem *problem, const VhSmoothedData *smoothed)
{
  const VhModel *model = problem->request->model;
  gboolean oscillates = !isnan (smoothed->period);
  double latest = MAX (fabs (smoothed->t[0]), fabs (smoothed->t[smoothed->count - 1]));
  Analysis self = {
    .problem = problem,
    .count = vh_model_get_n_parameters (model),
    .n = log (problem->magnitude),
    .time = log (MAX (latest, smoothed->span)),
    .span = log (smoothed->span / TIME_SCALES_IN_SPAN),
    .period = log (oscillates ? smoothed->period : smoothed->span / TIME_SCALES_IN_SPAN),
  };
  gsl_matrix_view matrix;
  gsl_vector_view logarithms;

  problem->unknowns[problem->start].typical = problem->magnitude;
  if (self.count == 0)
    return;

  expect (&self, vh_model_get_expr (model),
          self.n - (oscillates ? self.period - log (TIME_SCALES_IN_PERIOD) : self.span));
  for (guint i = 0; i < self.count; i++)
    self.matrix[i * self.count + i] += RIDGE_WEIGHT;

  matrix = gsl_matrix_view_array (self.matrix, self.count, self.count);
  logarithms = gsl_vector_view_array (self.right_side, self.count);
  if (gsl_linalg_cholesky_decomp1 (&matrix.matrix) != GSL_SUCCESS
      || gsl_linalg_cholesky_svx (&matrix.matrix, &logarithms.vector) != GSL_SUCCESS)
    gsl_vector_set_zero (&logarithms.vector);

  for (guint i = 0; i < self.count; i++)
    {
      double typical = exp (self.right_side[i]);

      get_unknown (&self, i)->typical = isnormal (typical) ? typical : 1;
    }
  bound_capacity (&self);
  bound_start (problem);
}
