/* A trajectory's storage and its initial history. */
#include "vh-trajectory-private.h"

const char *
vh_end_reason_to_string (VhEndReason reason)
{
  static const char *const NAMES[] = {
    [VH_END_REACHED] = "reached",     [VH_END_EXTINCT] = "extinct",   [VH_END_BLOW_UP] = "blow-up",
    [VH_END_UNDEFINED] = "undefined", [VH_END_OVERFLOW] = "overflow", [VH_END_GAVE_UP] = "gave-up",
    [VH_END_IMPRECISE] = "imprecise",
  };

  g_return_val_if_fail (reason < G_N_ELEMENTS (NAMES), NULL);

  return NAMES[reason];
}

guint
vh_path_find_step (const VhPath *self, double t)
{
  guint low = 0;
  guint high = self->steps->len;

  while (high - low > 1)
    {
      guint middle = low + (high - low) / 2;

      if (self->sign * (t - vh_path_get_step (self, middle)->t) >= 0)
        low = middle;
      else
        high = middle;
    }
  return low;
}

gboolean
vh_path_is_done (const VhPath *self, double t)
{
  return self->end.reason != VH_END_REACHED || !(self->sign * (t - self->end.t) > 0);
}

void
vh_path_extend_horizon (VhPath *self, double t)
{
  if (self->sign * (t - self->horizon) > 0)
    self->horizon = t;
}

void
vh_path_append (VhPath *self, const VhStep *step, double n_end)
{
  if (!self->steps)
    self->steps = g_array_sized_new (FALSE, FALSE, sizeof (VhStep), 16);
  g_array_append_vals (self->steps, step, 1);
  self->end.t = step->t_end;
  self->end.n = n_end;
}

VhTrajectory *
vh_trajectory_new (const VhRate *rate, double t0, double n0, const VhSolverOptions *options)
{
  const VhModel *model = vh_rate_get_model (rate);
  VhTrajectory *self = g_new (VhTrajectory, 1);
  VhEnd start = { VH_END_REACHED, t0, n0 };

  *self = (VhTrajectory){
    .rate = vh_rate_get_start_time (rate) == t0
                ? vh_rate_ref (rate)
                : vh_rate_new (model, vh_rate_get_values (rate), t0),
    .t0 = t0,
    .n0 = n0,
    .lower_bound = options->allow_negative ? -HUGE_VAL : 0,
    .initial_history =
        options->history ? vh_kernel_new (vh_expr_ref (options->history), 0, 0) : NULL,
    .paths = { [VH_FORWARD] = { .sign = 1, .end = start, .horizon = t0 },
               [VH_BACKWARD] = { .sign = -1, .end = start, .horizon = t0 } },
  };
  g_atomic_ref_count_init (&self->ref_count);

  if (!isfinite (t0) || !isfinite (n0) || n0 < self->lower_bound)
    start.reason = VH_END_UNDEFINED;
  for (guint i = 0; i < vh_model_get_n_delays (model); i++)
    {
      double delay = vh_rate_get_delay (self->rate, i, NULL);

      self->has_delay |= delay > 0;
      if (!(delay >= 0))
        start.reason = VH_END_UNDEFINED;
    }
  self->paths[VH_FORWARD].end = self->paths[VH_BACKWARD].end = start;
  return self;
}

VhTrajectory *
vh_trajectory_unshare (VhTrajectory *self)
{
  VhSolverOptions options = { .allow_negative = self->lower_bound < 0 };
  VhTrajectory *copy;

  if (g_atomic_ref_count_compare (&self->ref_count, 1))
    return self;

  options.history = self->initial_history ? vh_kernel_get_expr (self->initial_history) : NULL;
  copy = vh_trajectory_new (self->rate, self->t0, self->n0, &options);
  for (guint i = 0; i < G_N_ELEMENTS (self->paths); i++)
    {
      copy->paths[i] = self->paths[i];
      if (self->paths[i].steps)
        copy->paths[i].steps = g_array_copy (self->paths[i].steps);
    }
  vh_trajectory_unref (self);
  return copy;
}

VhTrajectory *
vh_trajectory_ref (const VhTrajectory *self)
{
  VhTrajectory *shared = (VhTrajectory *) self;

  g_atomic_ref_count_inc (&shared->ref_count);
  return shared;
}

void
vh_trajectory_unref (VhTrajectory *self)
{
  if (!g_atomic_ref_count_dec (&self->ref_count))
    return;

  for (guint i = 0; i < G_N_ELEMENTS (self->paths); i++)
    g_clear_pointer (&self->paths[i].steps, g_array_unref);
  g_clear_pointer (&self->initial_history, vh_kernel_free);
  vh_rate_unref (self->rate);
  g_free (self);
}

const VhRate *
vh_trajectory_get_rate (const VhTrajectory *self)
{
  return self->rate;
}

double
vh_trajectory_get_start_time (const VhTrajectory *self)
{
  return self->t0;
}

static VhExprValues
values_at (const VhTrajectory *self, double t)
{
  return (VhExprValues){ .t = t, .t0 = self->t0, .parameters = vh_rate_get_values (self->rate) };
}

double
vh_trajectory_get_history (const VhTrajectory *self, double t)
{
  VhExprValues values = values_at (self, t);

  return self->initial_history ? vh_kernel_evaluate (self->initial_history, &values) : self->n0;
}

double
vh_trajectory_get_history_slope (const VhTrajectory *self, double t)
{
  VhExprValues values = values_at (self, t);
  VhGradient gradient;

  if (!self->initial_history)
    return 0;
  vh_kernel_evaluate_gradient (self->initial_history, &values, &gradient);
  return gradient.by_t;
}

VhInterval
vh_trajectory_bound_history (const VhTrajectory *self, VhInterval t)
{
  VhExprValues values = values_at (self, 0);

  if (!self->initial_history)
    return (VhInterval){ self->n0, self->n0 };
  return vh_kernel_bound (self->initial_history, &values, &(VhBox){ .t = t });
}

guint
vh_trajectory_get_n_states (const VhTrajectory *self)
{
  return vh_model_get_n_states (vh_rate_get_model (self->rate));
}

VhTrajectory *
vh_trajectory_get_component (const VhTrajectory *self, guint state)
{
  g_assert (state == 0);

  return (VhTrajectory *) self;
}

void
vh_trajectory_get_states (const VhTrajectory *self, double t, double *states)
{
  for (guint i = 0; i < vh_trajectory_get_n_states (self); i++)
    states[i] = vh_trajectory_get_value (vh_trajectory_get_component (self, i), t);
}

VhEnd
vh_trajectory_get_common_end (const VhTrajectory *self, VhDirection direction)
{
  return vh_trajectory_get_end (self, direction);
}
