/* Dimensional analysis with typical magnitudes in place of units, a heuristic of our own. Terms
 * that are added are taken to be alike in magnitude, the argument of a function to be about 1, and
 * the rate to be about N/T. Here N is the largest observation, and the time scale T is a third of
 * the time observed, or a sixth of the period if the data oscillate. Each such statement is a
 * linear equation in the logarithms of the parameters, and they are solved together by least
 * squares.
 *
 * For r N (1 − N/K), the difference gives K ≈ N, and the whole gives r ≈ 1/T.
 *
 * In a system, the magnitudes of the states and of the observables' own names are variables too,
 * and each series adds the statement that what it measures is about as large as it is. So the
 * equations give a size to a state that nothing measures. */
#include "vh-scales.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

#include "vh-limits.h"

#define MAX_PARAMETERS VH_MODEL_MAX_PARAMETERS
/* The parameters; for a system also the states, and then the extra unknowns. */
#define MAX_VARIABLES VH_FIT_MAX_UNKNOWNS

/* Beside an equation's statements, of weight 1: a series fixes what it measures; a locked start
 * hints at its state's magnitude; and a state that nothing else fixes is like the observations. */
#define SERIES_WEIGHT 100
#define LOCKED_START_WEIGHT 0.05
#define LIKE_OBSERVED_WEIGHT 1e-3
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

/* The logarithm of a magnitude: constant + Σ powers[i] · ln |variable i|. A constant of −∞ is the
 * number 0, which may be added to anything. */
typedef struct
{
  double constant;
  double powers[MAX_VARIABLES];
} Magnitude;

typedef struct
{
  VhFitProblem *problem;
  guint count; /* of the variables */
  guint n_parameters;
  /* While an observable is measured, whose names its parameters are; otherwise NULL. */
  const VhObservedSeries *observed;
  /* Logarithms of magnitudes. */
  double n;      /* the population */
  double time;   /* t itself */
  double span;   /* a difference of times */
  double period; /* that of the data, or else the same as `span` */
  /* The normal equations. */
  double *matrix;
  double right_side[MAX_VARIABLES];
} Analysis;

static Magnitude measure (Analysis *self, const VhExpr *expr);

/* The parameters of the expression that is being measured. */
static guint
count_names (const Analysis *self)
{
  return self->observed != NULL ? vh_observable_get_n_names (self->observed->observable)
                                : self->n_parameters;
}

static guint
find_unknown (const Analysis *self, guint parameter)
{
  const VhUnknownMap *map = &self->problem->request->unknowns;

  return self->observed != NULL ? vh_unknown_map_find (map, self->observed->meanings[parameter])
                                : vh_unknown_map_find_parameter (map, parameter);
}

static guint
find_variable (const Analysis *self, guint unknown)
{
  const VhUnknownMap *map = &self->problem->request->unknowns;
  guint index = self->n_parameters + vh_model_get_n_states (self->problem->request->model);

  if (!vh_unknown_map_is_extra (map, unknown))
    return map->meanings[unknown].index
           + (vh_unknown_map_is_start (map, unknown) ? self->n_parameters : 0);
  for (guint i = 0; i < unknown; i++)
    index += vh_unknown_map_is_extra (map, i);
  return index;
}

static VhUnknown *
get_unknown (const Analysis *self, guint parameter)
{
  return &self->problem->unknowns[find_unknown (self, parameter)];
}

static double
get_locked_value (const Analysis *self, guint parameter)
{
  return self->problem->request->values[find_unknown (self, parameter)];
}

/* A magnitude that depends on no parameter. known (0) is that of 1. */
static Magnitude
known (double logarithm)
{
  return (Magnitude){ .constant = logarithm };
}

static Magnitude
variable (guint index)
{
  Magnitude magnitude = known (0);

  magnitude.powers[index] = 1;
  return magnitude;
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
equate_with_weight (Analysis *self, Magnitude a, Magnitude b, double weight)
{
  Magnitude ratio = multiply (self, a, b, -1);

  if (!isfinite (ratio.constant))
    return isfinite (a.constant) ? a : b;

  for (guint i = 0; i < self->count; i++)
    {
      for (guint j = 0; j < self->count; j++)
        self->matrix[i * self->count + j] += weight * ratio.powers[i] * ratio.powers[j];
      self->right_side[i] -= weight * ratio.powers[i] * ratio.constant;
    }
  return a;
}

static Magnitude
equate (Analysis *self, Magnitude a, Magnitude b)
{
  return equate_with_weight (self, a, b, 1);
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
  for (guint i = 0; i < count_names (self); i++)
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

  for (guint i = 0; i < count_names (self); i++)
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
  if (get_unknown (self, index)->locked)
    return known (log (fabs (get_locked_value (self, index))));
  return variable (self->observed != NULL ? find_variable (self, find_unknown (self, index))
                                          : index);
}

static Magnitude
measure_state (const Analysis *self, guint state)
{
  return vh_fit_problem_is_system (self->problem) ? variable (self->n_parameters + state)
                                                  : known (self->n);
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
      return measure_state (self, expr->state);
    case VH_EXPR_STATE:
      return measure_state (self, expr->index);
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

/* What the series and the locked starts say of a system's states. */
static void
measure_observations (Analysis *self)
{
  VhFitProblem *problem = self->problem;

  for (const VhRowBlock *block = problem->blocks; block < problem->blocks + problem->n_blocks;
       block++)
    {
      const VhObservable *observable = block->observed->observable;
      Magnitude measured;

      self->observed = block->observed;
      measured = observable != NULL ? measure (self, vh_observable_get_expr (observable))
                                    : measure_state (self, 0);
      equate_with_weight (self, measured, known (log (vh_fit_problem_get_largest (problem, block))),
                          SERIES_WEIGHT);
    }
  self->observed = NULL;

  for (guint i = 0; i < vh_model_get_n_states (problem->request->model); i++)
    {
      guint start = vh_unknown_map_find_start (&problem->request->unknowns, i);

      if (problem->unknowns[start].locked)
        equate_with_weight (self, measure_state (self, i),
                            known (log (fabs (problem->request->values[start]))),
                            LOCKED_START_WEIGHT);
      equate_with_weight (self, measure_state (self, i), known (self->n), LIKE_OBSERVED_WEIGHT);
    }
}

static void
solve_for_typical_values (Analysis *self)
{
  gsl_matrix_view matrix = gsl_matrix_view_array (self->matrix, self->count, self->count);
  gsl_vector_view logarithms = gsl_vector_view_array (self->right_side, self->count);

  for (guint i = 0; i < self->count; i++)
    self->matrix[i * self->count + i] += RIDGE_WEIGHT;
  if (gsl_linalg_cholesky_decomp1 (&matrix.matrix) != GSL_SUCCESS
      || gsl_linalg_cholesky_svx (&matrix.matrix, &logarithms.vector) != GSL_SUCCESS)
    gsl_vector_set_zero (&logarithms.vector);

  for (guint i = 0; i < self->problem->objective.n_unknowns; i++)
    if (find_variable (self, i) < self->count)
      {
        double typical = exp (self->right_side[find_variable (self, i)]);

        self->problem->unknowns[i].typical = isnormal (typical) ? typical : 1;
      }
}

void
vh_scales_estimate (VhFitProblem *problem, const VhSmoothedData *smoothed)
{
  const VhModel *model = problem->request->model;
  gboolean oscillates = !isnan (smoothed->period);
  double latest = MAX (fabs (smoothed->t[0]), fabs (smoothed->t[smoothed->count - 1]));
  guint count = vh_model_is_system (model) ? problem->objective.n_unknowns
                                           : vh_model_get_n_parameters (model);
  g_autofree double *matrix = g_new0 (double, (gsize) count *count);
  Analysis self = {
    .problem = problem,
    .count = count,
    .n_parameters = vh_model_get_n_parameters (model),
    .n = log (problem->magnitude),
    .time = log (MAX (latest, smoothed->span)),
    .span = log (smoothed->span / TIME_SCALES_IN_SPAN),
    .period = log (oscillates ? smoothed->period : smoothed->span / TIME_SCALES_IN_SPAN),
    .matrix = matrix,
  };
  Magnitude time_scale = known (oscillates ? self.period - log (TIME_SCALES_IN_PERIOD) : self.span);

  problem->unknowns[problem->start].typical = problem->magnitude;
  if (count == 0)
    return;

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    equate (&self, measure (&self, vh_model_get_rate_expr (model, i)),
            multiply (&self, measure_state (&self, i), time_scale, -1));
  if (vh_model_is_system (model))
    measure_observations (&self);
  solve_for_typical_values (&self);
  vh_limits_set (problem);
}
