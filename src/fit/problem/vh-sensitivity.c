/* Forward sensitivity analysis. Along a known solution of N′ = f (t, N, N(t − τ), θ), the
 * sensitivity S = ∂N/∂θ obeys a linear equation, with a term for each delay τ:
 *
 *   S′ = f_N S + f_θ + Σ f_delayed · (S(t − τ) − N′(t − τ) τ_θ).
 *
 * It jumps by (slope before − slope after) · ∂T/∂θ at a corner whose time T moves with θ (Galán,
 * Feehery and Barton 1999). It is solved between the curve's knots, the ends of the solver's steps,
 * by vh-collocation.c.
 *
 * S has a row for each state, and a column for each parameter of the model and then for each start.
 * For a system, f_N and f_delayed are matrices. */
#include "vh-sensitivity.h"

#include <math.h>

#include "vh-collocation.h"

/* A knot lies one delay after the start if it does so to this relative tolerance. */
#define DELAY_TOLERANCE 1e-9

/* A switch flips at the time T when g (T, N, delayed states, θ) reaches a fixed level. So ∂T/∂θ =
 * −(dg/dθ) / (dg/dt), with total derivatives along the curve. `knots` has one for each state. */
static void
differentiate_switch_time (const VhCollocation *self, const VhKnot *knots, double *time_gradient)
{
  double states[VH_MAX_STATES], delayed[VH_MODEL_MAX_DELAYS];
  double speed;
  VhGradient g;

  for (guint i = 0; i < self->n_states; i++)
    states[i] = knots[i].n;
  vh_collocation_find_delayed_states (self, knots->t, delayed);
  vh_rate_evaluate_switch (self->rate, knots->switch_index, knots->t, states, delayed, &g);

  speed = g.by_t;
  memcpy (time_gradient, g.by_parameter, self->n_parameters * sizeof *time_gradient);
  for (guint i = 0; i < self->n_states; i++)
    {
      speed += g.by_state[i] * (self->sense > 0 ? knots[i].slope_before : knots[i].slope_after);
      for (guint j = 0; j < self->n_columns; j++)
        time_gradient[j] += g.by_state[i] * self->now[i * self->n_columns + j];
    }

  for (guint d = 0; d < self->n_delays; d++)
    {
      double then = knots->t - self->delays[d];
      double slope = vh_trajectory_get_slope (self->components[self->delayed_states[d]], then);
      double entries[VH_COLLOCATION_MAX_ENTRIES];
      const double *row = entries + self->delayed_states[d] * self->n_columns;

      vh_collocation_look_up (self, then, entries);
      speed += g.by_delayed[d] * slope;
      for (guint j = 0; j < self->n_columns; j++)
        time_gradient[j] += g.by_delayed[d] * (row[j] - slope * self->delay_by_parameter[d][j]);
    }

  for (guint j = 0; j < self->n_columns; j++)
    time_gradient[j] = speed != 0 ? -time_gradient[j] / speed : 0;
}

static void
jump_at_corner (VhCollocation *self, gssize index)
{
  VhKnot knots[VH_MAX_STATES] = { { 0 } };
  double time_gradient[VH_COLLOCATION_MAX_COLUMNS] = { 0 };

  for (guint i = 0; i < self->n_states; i++)
    knots[i] = vh_trajectory_get_knot (self->components[i], index);
  if (knots->switch_index != VH_NO_SWITCH)
    differentiate_switch_time (self, knots, time_gradient);
  else
    {
      /* A history that does not meet N0 makes the rate jump one delay after the start. */
      for (guint d = 0; d < self->n_delays; d++)
        if (fabs (knots->t - self->t0 - self->delays[d]) <= DELAY_TOLERANCE * self->delays[d])
          memcpy (time_gradient, self->delay_by_parameter[d], sizeof time_gradient);
    }

  for (guint i = 0; i < self->n_states; i++)
    for (guint j = 0; j < self->n_columns; j++)
      self->now[i * self->n_columns + j] +=
          self->sense * (knots[i].slope_before - knots[i].slope_after) * time_gradient[j];
}

static void
integrate_to (VhCollocation *self, int sense, double end)
{
  const VhTrajectory *trajectory = self->components[0];
  gssize n_knots = (gssize) vh_trajectory_get_n_knots (trajectory);
  gssize index = (gssize) vh_trajectory_find_knot (trajectory, self->t0);
  VhKnot knot = vh_trajectory_get_knot (trajectory, index);

  self->sense = sense;
  g_array_set_size (self->pieces, 0);
  vh_collocation_set_to_start (self, self->now);
  vh_collocation_set_to_start (self, self->largest);

  for (; index + sense >= 0 && index + sense < n_knots && sense * (end - knot.t) > 0;
       index += sense)
    {
      VhKnot next = vh_trajectory_get_knot (trajectory, index + sense);

      if (knot.is_corner && knot.t != self->t0)
        jump_at_corner (self, index);
      vh_collocation_integrate (self, index, &knot, &next);
      knot = next;
    }
}

static void
sample_side (VhCollocation *self, VhDirection direction, const double *times, gsize count,
             double *rows)
{
  VhEnd end = vh_trajectory_get_common_end (self->components[0], direction);
  gboolean forward = direction == VH_FORWARD;
  gboolean is_history = !forward && self->n_delays > 0;

  if (count == 0)
    return;
  if (!is_history)
    integrate_to (self, forward ? 1 : -1, times[forward ? count - 1 : 0]);

  for (gsize i = 0; i < count; i++)
    {
      double *entries = rows + i * self->n_entries;

      if (is_history || (forward ? times[i] <= end.t : times[i] >= end.t))
        vh_collocation_look_up (self, times[i], entries);
      else
        for (guint j = 0; j < self->n_entries; j++)
          entries[j] =
              forward && times[i] > self->extinction_times[j / self->n_columns] ? 0 : (double) NAN;
    }
}

static void
read_curve (VhCollocation *self, const VhTrajectory *trajectory)
{
  for (guint i = 0; i < self->n_states; i++)
    {
      VhEnd end;

      self->components[i] = vh_trajectory_get_component (trajectory, i);
      self->starts[i] = vh_trajectory_get_value (self->components[i], self->t0);
      end = vh_trajectory_get_end (self->components[i], VH_FORWARD);
      self->extinction_times[i] = end.reason == VH_END_EXTINCT ? end.t : (double) INFINITY;
    }
  for (guint d = 0; d < self->n_delays; d++)
    {
      self->delays[d] = vh_rate_get_delay (self->rate, d, self->delay_by_parameter[d]);
      self->delayed_states[d] = vh_model_get_delayed_state (vh_rate_get_model (self->rate), d);
    }
}

gsize
vh_sensitivity_sample (const VhTrajectory *trajectory, const VhExpr *history, double tolerance,
                       const double *times, gsize count, double *rows)
{
  const VhRate *rate = vh_trajectory_get_rate (trajectory);
  const VhModel *model = vh_rate_get_model (rate);
  guint n_parameters = vh_model_get_n_parameters (model);
  guint n_states = vh_model_get_n_states (model);
  guint n_entries = n_states * (n_parameters + n_states);
  g_autoptr (GArray) pieces = vh_collocation_new_pieces (n_entries);
  VhCollocation self = {
    .rate = rate,
    .n_states = n_states,
    .n_parameters = n_parameters,
    .n_columns = n_parameters + n_states,
    .n_entries = n_entries,
    .n_delays = vh_model_get_n_delays (model),
    .t0 = vh_trajectory_get_start_time (trajectory),
    .tolerance = tolerance,
    .has_history = history != NULL && n_states == 1,
    .pieces = pieces,
  };
  gsize n_before = 0;

  g_return_val_if_fail (tolerance >= 0, 0);

  read_curve (&self, trajectory);
  for (guint j = 0; history != NULL && j < n_parameters; j++)
    self.history_by_parameter[j] = vh_expr_differentiate (history, VH_EXPR_PARAMETER, j);

  while (n_before < count && times[n_before] < self.t0)
    n_before++;
  sample_side (&self, VH_BACKWARD, times, n_before, rows);
  sample_side (&self, VH_FORWARD, times + n_before, count - n_before, rows + n_before * n_entries);

  for (guint j = 0; j < n_parameters; j++)
    g_clear_pointer (&self.history_by_parameter[j], vh_expr_unref);
  return self.n_tries;
}
