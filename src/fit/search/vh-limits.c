#include "vh-limits.h"

#include <float.h>
#include <math.h>

/* A capacity this many times the observations has no effect on their digits. */
#define INFINITE_CAPACITY 1e12
/* The least N0, as a fraction of the largest observation. A derivative by N0 may be as large as
 * N/N0, and must stay well below DBL_MAX. */
#define LEAST_START 1e-290
/* A second difference below this fraction of the first is rounding error. */
#define LINEARITY_TOLERANCE 1e-12

/* Whether the rates are linear in 1/K: at three values evenly spaced in that, their sum lies on a
 * line. */
static gboolean
is_divisor (const VhModel *model, guint parameter)
{
  double values[VH_MODEL_MAX_PARAMETERS], states[VH_MAX_STATES], sums[3] = { 0 };
  VhExprValues at = { .t = 1, .n = 1, .parameters = values, .states = states };

  vh_model_fill_defaults (model, values);
  for (guint i = 0; i < VH_MAX_STATES; i++)
    states[i] = 1;
  for (guint i = 0; i < G_N_ELEMENTS (sums); i++)
    {
      values[parameter] = 1.0 / (i + 1);
      for (guint state = 0; state < vh_model_get_n_states (model); state++)
        sums[i] += vh_expr_evaluate (vh_model_get_rate_expr (model, state), &at);
    }
  return fabs (sums[0] - 2 * sums[1] + sums[2]) < LINEARITY_TOLERANCE * fabs (sums[0] - sums[2]);
}

/* A positive capacity in whose reciprocal the rate is linear is fitted as 1/K, and stops at a value
 * that stands for infinity. */
static void
limit_capacity (VhFitProblem *problem, guint parameter)
{
  VhUnknown *unknown =
      &problem->unknowns[vh_unknown_map_find_parameter (&problem->request->unknowns, parameter)];
  /* Behind an observable the state's magnitude is a guess, which may be off by as much again. */
  double infinite = vh_fit_problem_is_system (problem)
                        ? INFINITE_CAPACITY * unknown->typical
                        : INFINITE_CAPACITY * problem->magnitude
                              * (problem->observable != NULL ? INFINITE_CAPACITY : 1);

  /* The limit that was set first stays, so that it is the same for a fit that is restored. */
  if (unknown->locked || unknown->is_divisor)
    return;
  if (vh_unknown_allows (unknown, 0) || unknown->min < 0)
    return;
  if (!isfinite (infinite) || unknown->min >= infinite
      || !is_divisor (problem->request->model, parameter))
    return;
  unknown->is_divisor = TRUE;
  unknown->max_stands_for_infinity = unknown->max >= infinite;
  unknown->max = MIN (unknown->max, infinite);
}

/* If its rate is 0 where a state is 0, it stays there. Then its start is kept above 0, by enough
 * for the derivatives to be finite. */
static void
limit_start (VhFitProblem *problem, guint state)
{
  const VhModel *model = problem->request->model;
  VhUnknown *unknown =
      &problem->unknowns[vh_unknown_map_find_start (&problem->request->unknowns, state)];
  double values[VH_MODEL_MAX_PARAMETERS], states[VH_MAX_STATES];
  VhExprValues at_zero = { .t = G_E, .parameters = values, .states = states };

  /* Irrational values, at which no term vanishes by chance. */
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    values[i] = G_PI + i;
  for (guint i = 0; i < VH_MAX_STATES; i++)
    states[i] = i != state ? G_SQRT2 + i : 0;
  if (unknown->locked || unknown->min != 0
      || fabs (vh_expr_evaluate (vh_model_get_rate_expr (model, state), &at_zero)) > 0)
    return;
  unknown->min = MIN (MAX (LEAST_START * unknown->typical, DBL_MIN), unknown->max);
  unknown->min_stands_for_zero = TRUE;
}

void
vh_limits_set (VhFitProblem *problem)
{
  const VhModel *model = problem->request->model;

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    if (vh_model_is_system (model) ? vh_model_get_parameter (model, i)->role == VH_ROLE_CAPACITY
                                   : vh_model_find_role (model, VH_ROLE_CAPACITY) == (int) i)
      limit_capacity (problem, i);
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    limit_start (problem, i);
}
