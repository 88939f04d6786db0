/* The derivatives of a system's fit against central differences of its residuals. */
#include <gsl/gsl_errno.h>

#include "search/vh-back-transform.h"
#include "search/vh-nudging.h"
#include "vh-fit-check.h"

#define N_TIMES 13

typedef struct
{
  const char *name;
  const char *equation;
  double values[12]; /* the parameters in order of appearance, the starts, then the extras */
  double from;
  double to;
  const char *measured; /* besides each state */
  double gain;          /* of the nudging */
} Case;

static const Case cases[] = {
  { "cycle", "predator-prey", { 0.5, 0.025, 0.027, 0.9, 35, 4 }, -3, 20 },
  { "expression", "sir", { 1.7, 0.44, 762, 1, 3, 0.6, 2 }, 0.1, 14, "q (I + R)/S0 + gamma b" },
  { "far-apart", "chemostat", { 0.8, 1e-6, 0.2, 1e-5, 4e13, 1e7, 5e-6 }, 0.1, 20 },
  { "stiff", "x' = -k (x - y); y' = -a x y", { 1e4, 0.3, 2, 1 }, 0.1, 5 },
  { "switch-in-time", "x' = if(t < T, a, b) x - y; y' = x - y", { 2.3, 0.9, 0.4, 5, 1 }, 0.1, 6 },
  { "switch-in-state", "x' = a y; y' = if(x < L, b, 1) y", { 0.7, 4, 0.3, 1, 1 }, 0.1, 4 },
  { "sliding", "x' = a y - h step(x - L); y' = b", { 0.5, 9, 3, 0.2, 1, 1 }, 0.1, 8 },
  { "extinction", "x' = r x - h y; y' = b x + c", { 0.1, 2, 0.1, 0.3, 10, 1 }, 0.1, 9 },
  { "delay", "x' = r x (1 - y(t - u)); y' = b x(t - v) - y", { 0.6, 1.3, 0.8, 0.4, 1, 2 }, -1, 15 },
  { "nudged", "predator-prey", { 0.5, 0.025, 0.027, 0.9, 35, 4 }, 0.1, 20, NULL, 0.4 },
};

static VhFitRequest *
dup_request (const Case *test)
{
  static const double counts[N_TIMES] = { 9, 12, 20, 31, 17, 8, 5, 7, 14, 26, 22, 11, 6 };
  g_autoptr (VhSeries) series =
      vh_check_series (test->from, (test->to - test->from) / (N_TIMES - 0.9), counts, N_TIMES);
  VhFitRequest *request = vh_check_request (test->equation, vh_series_ref (series));
  g_autoptr (VhObservable) measured = NULL;

  request->settings.t0 = 0;
  for (guint i = 1; i < vh_model_get_n_states (request->model); i++)
    {
      g_autoptr (VhObservable) state = vh_observable_new_state (request->model, i);

      g_assert_true (vh_fit_request_add_series (request, series, state, NULL));
    }
  if (test->measured != NULL)
    g_assert_true (vh_observable_parse (test->measured, request->model, NULL, &measured, NULL)
                   && vh_fit_request_add_series (request, series, measured, NULL));
  return request;
}

static double *
dup_residuals (VhObjective *objective, Case moved, guint unknown, double step)
{
  moved.values[unknown] += step;
  g_assert_true (isfinite (objective->evaluate (objective, moved.values, VH_WITHOUT_JACOBIAN)));
  return g_memdup2 (objective->residuals, objective->n_rows * sizeof (double));
}

static void
test_case (gconstpointer data)
{
  const Case *test = data;
  g_autoptr (VhFitRequest) request = dup_request (test);
  VhBudget budget = { VH_WORK_UNLIMITED };
  g_autoptr (VhFitProblem) problem = vh_fit_problem_new (request, &budget);
  g_autoptr (VhNudging) nudging = vh_nudging_new (problem);
  VhObjective *objective = test->gain > 0 ? &nudging->objective : &problem->objective;
  VhSmoothedData smoothed;

  vh_back_transform_apply (problem, problem->reference, &smoothed);
  nudging->gain = test->gain;
  g_assert_true (isfinite (objective->evaluate (objective, test->values, VH_WITH_JACOBIAN)));

  for (guint j = 0; j < objective->n_unknowns; j++)
    {
      double step = 1e-4 * test->values[j];
      g_autofree double *above = dup_residuals (objective, *test, j, step);
      g_autofree double *below = dup_residuals (objective, *test, j, -step);

      for (gsize i = 0; i < objective->n_rows; i++)
        {
          double change = (above[i] - below[i]) / 2;

          g_assert_cmpfloat_with_epsilon (objective->jacobian[i * objective->n_unknowns + j]
                                              * objective->weight * step,
                                          change, 1e-4 * fabs (change) + 1e-10 * fabs (above[i]));
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/fit/system-sensitivity/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  return g_test_run ();
}
