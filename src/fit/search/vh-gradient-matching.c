/* Gradient matching (Varah, "A spline least squares method for numerical parameter estimation in
 * differential equations", 1982), with straight lines in place of his splines. There is a residual
 * for each segment of the smoothed data: Δt · f (t, N) − ΔN, with f taken at its midpoint. Delayed
 * states are read off the smoothed data too. */
#include "vh-gradient-matching.h"

#include <math.h>

/* What it costs to set up the rate for an evaluation. */
#define WORK_PER_CALL ((VhWork) 160)
/* What each segment costs. */
#define WORK_PER_SEGMENT ((VhWork) 6)
/* Noise may take a small population to zero or below, where its equation may have no value. So f is
 * evaluated at no less than this fraction of the largest observation, unless N0 may be negative. */
#define LEAST_POPULATION 1e-6
/* The result is only an initial guess, so residuals below this count as zero. */
#define PRECISION 1e-9

/* The rate at the midpoint of a segment. Unless NULL, `row` gets its derivative by each unknown. */
static double
evaluate_midpoint (const VhGradientMatching *self, const VhRate *rate, guint segment, double *row)
{
  const VhFitProblem *problem = self->problem;
  const VhSmoothedData *smoothed = self->smoothed;
  guint n_parameters = vh_model_get_n_parameters (problem->request->model);
  guint n_delays = vh_model_get_n_delays (problem->request->model);
  double t = (smoothed->t[segment] + smoothed->t[segment + 1]) / 2;
  double n = (smoothed->n[segment] + smoothed->n[segment + 1]) / 2;
  double delayed[VH_MODEL_MAX_DELAYS], slopes[VH_MODEL_MAX_DELAYS];
  double delay_by_parameter[VH_MODEL_MAX_DELAYS][VH_MODEL_MAX_PARAMETERS];
  VhGradient gradient;

  if (self->unknowns[problem->start].min >= 0)
    n = MAX (n, LEAST_POPULATION * problem->magnitude);
  for (guint d = 0; d < n_delays; d++)
    delayed[d] = vh_smoothed_data_get_value (
        smoothed, t - vh_rate_get_delay (rate, d, delay_by_parameter[d]), &slopes[d]);
  if (row == NULL)
    return vh_rate_evaluate (rate, t, n, delayed);

  /* A parameter also acts through the length of a delay. The derivative by N0 is taken as 0. */
  vh_rate_evaluate_gradient (rate, t, n, delayed, &gradient);
  for (guint d = 0; d < n_delays; d++)
    for (guint j = 0; j < n_parameters; j++)
      gradient.by_parameter[j] -= gradient.by_delayed[d] * slopes[d] * delay_by_parameter[d][j];
  vh_unknown_map_scatter (&problem->request->unknowns, gradient.by_parameter, NULL, row);
  return gradient.value;
}

static double
evaluate (VhObjective *objective, const double *values, double jacobian_limit)
{
  VhGradientMatching *self = (VhGradientMatching *) objective;
  const VhSmoothedData *smoothed = self->smoothed;
  g_autoptr (VhRate) rate = vh_fit_problem_new_rate (self->problem, values);
  double rss = 0;

  objective->budget->left -= WORK_PER_CALL + WORK_PER_SEGMENT * (VhWork) objective->n_rows;
  for (guint i = 0; i < objective->n_rows; i++)
    {
      double *row = jacobian_limit > 0 ? objective->jacobian + i * objective->n_unknowns : NULL;
      double elapsed = smoothed->t[i + 1] - smoothed->t[i];
      double change = elapsed * evaluate_midpoint (self, rate, i, row);

      objective->residuals[i] =
          (change - (smoothed->n[i + 1] - smoothed->n[i])) * objective->weight;
      rss += objective->residuals[i] * objective->residuals[i];
      for (guint j = 0; row != NULL && j < objective->n_unknowns; j++)
        row[j] *= elapsed;
    }
  return isnan (rss) ? (double) INFINITY : rss;
}

VhGradientMatching *
vh_gradient_matching_new (const VhFitProblem *problem, const VhSmoothedData *smoothed)
{
  VhGradientMatching *self = g_new0 (VhGradientMatching, 1);

  self->problem = problem;
  self->smoothed = smoothed;
  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    {
      self->unknowns[i] = problem->unknowns[i];
      self->unknowns[i].locked |= !vh_fit_problem_is_parameter (problem, i);
    }
  self->objective = (VhObjective){
    .evaluate = evaluate,
    .unknowns = self->unknowns,
    .n_unknowns = problem->objective.n_unknowns,
    .n_rows = smoothed->count - 1,
    .budget = problem->objective.budget,
    .weight = 1 / problem->magnitude,
    .precision = PRECISION,
  };
  vh_objective_allocate (&self->objective);
  return self;
}

void
vh_gradient_matching_free (VhGradientMatching *self)
{
  vh_objective_clear (&self->objective);
  g_free (self);
}
