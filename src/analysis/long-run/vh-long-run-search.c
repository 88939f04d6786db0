/* Runs whichever search suits the equation:
 *
 * - With a delay and an equilibrium that is left in growing oscillations, one curve is followed
 *   from near it to the limit cycle.
 * - With periodic forcing, the period map gives the cycles and the survival threshold.
 * - With a last switch in time, the threshold of the late phase line is solved backward to t0.
 *   That curve is the separatrix between extinction and survival. */
#include "vh-long-run-search.h"

#include "curve/vh-sliced-solver.h"

/* The cycle of a delay equation is sought from this fraction of its equilibrium. A nearer start
 * takes longer to reach it; a farther one may die out. */
#define CYCLE_START_FRACTION 0.8
/* The start if that equilibrium is 0. */
#define CYCLE_START_BESIDE_ZERO 0.1

struct VhLongRunSearch
{
  VhDynamics *dynamics;
  VhWork max_work;
  VhWork work; /* of the forecast or the separatrix, once finished */
  gboolean has_begun;
  gboolean has_delay_report;
  VhDelayReport delay;
  double threshold;
  VhCycleSearch *cycles;
  /* Work in progress. */
  VhForecast *cycle_forecast;
  VhSlicedSolver separatrix;
};

VhLongRunSearch *
vh_long_run_search_new (VhDynamics *dynamics, VhWork max_work)
{
  g_return_val_if_fail (dynamics != NULL, NULL);

  VhLongRunSearch *self = g_rc_box_new0 (VhLongRunSearch);

  self->dynamics = vh_dynamics_ref (dynamics);
  self->max_work = max_work;
  self->threshold = NAN;
  return self;
}

VhLongRunSearch *
vh_long_run_search_ref (VhLongRunSearch *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhLongRunSearch *self = data;

  g_clear_pointer (&self->cycles, vh_cycle_search_free);
  g_clear_pointer (&self->cycle_forecast, vh_forecast_free);
  vh_sliced_solver_clear (&self->separatrix);
  vh_dynamics_unref (self->dynamics);
}

void
vh_long_run_search_unref (VhLongRunSearch *self)
{
  g_rc_box_release_full (self, clear);
}

static void
begin_delay (VhLongRunSearch *self)
{
  const VhPhaseLine *line = &self->dynamics->late_line;

  self->has_delay_report = line->n_equilibria > 0
                           && vh_delay_report_init (&self->delay, self->dynamics,
                                                    line->equilibria[line->n_equilibria - 1].n);
  if (self->has_delay_report && self->delay.regime == VH_REGIME_CYCLE)
    {
      VhForecastRequest request = {
        .t0 = self->dynamics->late_function.t.low,
        .n0 = self->delay.equilibrium != 0 ? CYCLE_START_FRACTION * self->delay.equilibrium
                                           : CYCLE_START_BESIDE_ZERO,
        .target = NAN,
        .max_work = self->max_work,
      };
      self->cycle_forecast = vh_forecast_new (self->dynamics, &request);
    }
}

static void
begin_threshold (VhLongRunSearch *self)
{
  const VhDynamics *dynamics = self->dynamics;
  double late = dynamics->late_line.survival_threshold;

  if (dynamics->function.t0 < dynamics->time.since && isfinite (late))
    vh_sliced_solver_init (&self->separatrix, dynamics->rate, dynamics->time.since, &late,
                           &(VhSolverOptions){ .max_work = self->max_work });
  else
    self->threshold = late;
}

static void
begin (VhLongRunSearch *self)
{
  VhDynamics *dynamics = self->dynamics;

  self->has_begun = TRUE;
  begin_delay (self);
  if (dynamics->longest_delay > 0)
    return;
  if (dynamics->time.kind == VH_TIME_PERIODIC)
    self->cycles = vh_cycle_search_new (dynamics, self->max_work);
  else if (vh_dynamics_has_late_line (dynamics) && !dynamics->allow_negative
           && (dynamics->time.kind == VH_TIME_AUTONOMOUS
               || !vh_model_uses_start_time (vh_rate_get_model (dynamics->rate))))
    begin_threshold (self);
}

static gboolean
step_separatrix (VhLongRunSearch *self)
{
  double t0 = self->dynamics->function.t0;

  if (!vh_sliced_solver_reach (&self->separatrix, t0))
    return FALSE;

  VhEnd end = vh_trajectory_get_end (self->separatrix.curve, VH_BACKWARD);
  self->threshold = end.reason == VH_END_BLOW_UP
                        ? HUGE_VAL
                        : vh_trajectory_get_value (self->separatrix.curve, t0);
  self->work += vh_solver_get_work (self->separatrix.solver);
  vh_sliced_solver_clear (&self->separatrix);
  return TRUE;
}

gboolean
vh_long_run_search_step (VhLongRunSearch *self)
{
  if (!self->has_begun)
    begin (self);
  if (self->separatrix.solver != NULL)
    return step_separatrix (self);
  if (self->cycle_forecast != NULL)
    {
      if (!vh_forecast_step (self->cycle_forecast))
        return FALSE;
      self->delay.oscillation = vh_forecast_get_fate (self->cycle_forecast)->oscillation;
      self->work += vh_forecast_get_work (self->cycle_forecast);
      g_clear_pointer (&self->cycle_forecast, vh_forecast_free);
    }
  return self->cycles == NULL || vh_cycle_search_step (self->cycles);
}

VhWork
vh_long_run_search_get_work (const VhLongRunSearch *self)
{
  return self->work + (self->cycles != NULL ? vh_cycle_search_get_work (self->cycles) : 0);
}

gboolean
vh_long_run_search_is_exhausted (const VhLongRunSearch *self)
{
  return vh_long_run_search_get_work (self) > self->max_work;
}

const VhDelayReport *
vh_long_run_search_get_delay (const VhLongRunSearch *self)
{
  return self->has_delay_report ? &self->delay : NULL;
}

const VhForcedCycles *
vh_long_run_search_get_cycles (const VhLongRunSearch *self)
{
  return self->cycles != NULL ? vh_cycle_search_get_cycles (self->cycles) : NULL;
}

double
vh_long_run_search_get_threshold (const VhLongRunSearch *self)
{
  return self->cycles != NULL ? vh_cycle_search_get_threshold (self->cycles) : self->threshold;
}

VhForecast *
vh_long_run_search_new_forecast (const VhLongRunSearch *self, double t0, double n0,
                                 const VhExpr *history, double target, VhWork max_work)
{
  g_return_val_if_fail (self->has_begun, NULL);

  VhForecastRequest request = { t0, n0, history, target, max_work };
  const VhRate *rate = self->dynamics->rate;

  if (t0 == vh_rate_get_start_time (rate) || !vh_model_uses_start_time (vh_rate_get_model (rate)))
    {
      request.cycles = self->cycles;
      request.oscillation = self->has_delay_report ? &self->delay.oscillation : NULL;
      return vh_forecast_new (self->dynamics, &request);
    }

  /* With another t0 it is another equation. */
  g_autoptr (VhRate) own_rate =
      vh_rate_new (vh_rate_get_model (rate), vh_rate_get_values (rate), t0);
  g_autoptr (VhDynamics) own = vh_dynamics_new (
      own_rate, self->dynamics->allow_negative ? VH_DYNAMICS_ALLOW_NEGATIVE : 0, self->dynamics);
  return vh_forecast_new (own, &request);
}
