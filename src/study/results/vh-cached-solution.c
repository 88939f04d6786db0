#include "vh-cached-solution.h"

#include "curve/vh-sliced-solver.h"

/* The curves of a study divide its work among them, so removing one raises the limit of the rest.
 * They are solved again only if it rises by more than this factor. */
#define RESOLVE_WORK_RATIO 3

struct VhCachedSolution
{
  VhRate *rate;
  VhExpr *history;
  VhStart start;
  VhCurveOptions options;
  /* With a classroom method it has no solver, and only holds the curve. */
  VhSlicedSolver sliced;
  VhInterval covered;
};

VhCachedSolution *
vh_cached_solution_new (const VhScenario *scenario, VhStart start, const VhCurveOptions *options)
{
  g_return_val_if_fail (scenario != NULL && options != NULL, NULL);

  VhCachedSolution *self = g_rc_box_new0 (VhCachedSolution);
  const VhModel *model = vh_scenario_get_model (scenario);
  const char *history = vh_scenario_get_history (scenario);

  self->rate = vh_rate_new (model, vh_scenario_get_values (scenario), start.t);
  if (history != NULL && vh_model_get_n_delays (model) > 0)
    self->history = vh_model_parse_history (model, history, NULL);
  self->start = start;
  self->options = *options;
  self->options.solver.history = self->history;
  self->covered = (VhInterval){ start.t, start.t };
  if (options->method == NULL)
    vh_sliced_solver_init (&self->sliced, self->rate, start.t, start.states, &self->options.solver);
  return self;
}

VhCachedSolution *
vh_cached_solution_ref (VhCachedSolution *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhCachedSolution *self = data;

  vh_sliced_solver_clear (&self->sliced);
  g_clear_pointer (&self->history, vh_expr_unref);
  vh_rate_unref (self->rate);
}

void
vh_cached_solution_unref (VhCachedSolution *self)
{
  g_rc_box_release_full (self, clear);
}

VhStart
vh_cached_solution_get_start (const VhCachedSolution *self)
{
  return self->start;
}

const VhExpr *
vh_cached_solution_get_history (const VhCachedSolution *self)
{
  return self->history;
}

gboolean
vh_cached_solution_is_reusable (const VhCachedSolution *self, VhStart start, VhWork max_work)
{
  return vh_start_equal (self->start, start)
         && max_work <= RESOLVE_WORK_RATIO * self->options.solver.max_work;
}

/* A fixed-step method cannot be resumed, so each call takes all its steps from the start. */
static VhTrajectory *
solve_by_method (VhCachedSolution *self, VhInterval times)
{
  VhStart start = self->start;
  double to = times.low < start.t ? times.low : MAX (times.high, start.t);

  g_clear_pointer (&self->sliced.curve, vh_trajectory_unref);
  self->sliced.curve = vh_method_solve (self->options.method, self->rate, start.t, start.states,
                                        self->options.step, to, &self->options.solver);
  return self->sliced.curve;
}

VhTrajectory *
vh_cached_solution_step (VhCachedSolution *self, VhInterval times)
{
  if (self->options.method != NULL)
    return solve_by_method (self, times);

  if (times.low < self->covered.low)
    {
      if (!vh_sliced_solver_reach (&self->sliced, times.low))
        return NULL;
      self->covered.low = times.low;
    }
  if (times.high > self->covered.high || self->sliced.curve == NULL)
    {
      if (!vh_sliced_solver_reach (&self->sliced, MAX (times.high, self->covered.high)))
        return NULL;
      self->covered.high = MAX (times.high, self->covered.high);
    }
  return self->sliced.curve;
}

VhTrajectory *
vh_cached_solution_cover (VhCachedSolution *self, VhInterval times)
{
  VhTrajectory *curve = NULL;

  while (curve == NULL)
    curve = vh_cached_solution_step (self, times);
  return curve;
}

VhTrajectory *
vh_scenario_solve (const VhScenario *scenario, VhStart start, VhInterval times,
                   const VhCurveOptions *options)
{
  g_autoptr (VhCachedSolution) solution = vh_cached_solution_new (scenario, start, options);

  return vh_trajectory_ref (vh_cached_solution_cover (solution, times));
}
