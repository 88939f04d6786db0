/* A rough fit: only the search for the global minimum, with little effort. */
#include <math.h>

#include "search/vh-multistart.h"
#include "vh-fit.h"

gboolean
vh_fit_guess (const VhFitRequest *request, double *values, double *t0)
{
  VhBudget budget = { 0 };
  g_autoptr (VhFitProblem) problem = vh_fit_problem_new (request, &budget);
  VhSmoothedData smoothed;
  VhIterate minimum;

  if (problem->n_pooled < 2)
    return FALSE;

  minimum = vh_multistart_run_from_best_reference (problem, &smoothed, VH_MULTISTART_ROUGH);
  memcpy (values, minimum.values, problem->objective.n_unknowns * sizeof *values);
  *t0 = problem->t0;
  return isfinite (minimum.rss);
}
