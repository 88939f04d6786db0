/* A trajectory's storage and its initial history. */
#include "vh-trajectory-private.h"

const char *
vh_end_reason_to_string (VhEndReason reason)
{
  static const char *const NAMES[] = {
    [VH_END_REACHED] = "reached",     [VH_END_EXTINCT] = "extinct",
    [VH_END_BLOW_UP] = "blow-up",     [VH_END_UNDEFINED] = "undefined",
    [VH_END_OVERFLOW] = "overflow",   [VH_END_GAVE_UP] = "gave-up",
    [VH_END_IMPRECISE] = "imprecise", [VH_END_TWO_THRESHOLDS] = "two-thresholds",
  };

  g_return_val_if_fail (reason < G_N_ELEMENTS (NAMES), NULL);

  return NAMES[reason];
}

guint
vh_path_find_step (const VhPath *self, double t)
{
  guint low = 0;

  /* In this form the loop has no branch to mispredict, and drawing calls it for every point. */
  for (guint count = self->steps->len; count > 1; count -= count / 2)
    low += self->sign * (t - vh_path_get_step (self, low + count / 2)->t) >= 0 ? count / 2 : 0;
  return low;
}

gboolean
vh_path_is_done (const VhPath *self, double t)
{
  return self->end.reason != VH_END_REACHED || !(self->sign * (t - self->end.t) > 0);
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
vh_trajectory_new (const VhRate *rate, double t0, const double *start,
                   const VhSolverOptions *options)
{
  const VhModel *model = vh_rate_get_model (rate);
  guint n_states = vh_model_get_n_states (model);
  VhTrajectory *self = g_new (VhTrajectory, n_states);
  gboolean is_defined = isfinite (t0);

  *self = (VhTrajectory){
    .n_states = n_states,
    .rate = vh_rate_get_start_time (rate) == t0
                ? vh_rate_ref (rate)
                : vh_rate_new (model, vh_rate_get_values (rate), t0),
    .t0 = t0,
    .lower_bound = options->allow_negative ? -HUGE_VAL : 0,
    .initial_history = options->history && n_states == 1
                           ? vh_kernel_new (vh_expr_ref (options->history), 0, 0)
                           : NULL,
  };
  g_atomic_ref_count_init (&self->ref_count);

  for (guint i = 0; i < n_states; i++)
    is_defined &= isfinite (start[i]) && start[i] >= self->lower_bound;
  for (guint i = 0; i < vh_model_get_n_delays (model); i++)
    {
      double delay = vh_rate_get_delay (self->rate, i, NULL);

      self->has_delay |= delay > 0;
      is_defined &= delay >= 0;
    }

  for (guint i = 0; i < n_states; i++)
    {
      VhEnd end = { is_defined ? VH_END_REACHED : VH_END_UNDEFINED, t0, start[i] };

      if (i > 0)
        self[i] = self[0];
      self[i].state = i;
      self[i].n0 = start[i];
      self[i].paths[VH_FORWARD] = (VhPath){ 1, NULL, end, t0, NAN };
      self[i].paths[VH_BACKWARD] = (VhPath){ -1, NULL, end, t0, NAN };
    }
  return self;
}

VhTrajectory *
vh_trajectory_unshare (VhTrajectory *self)
{
  VhSolverOptions options = { .allow_negative = self->lower_bound < 0 };
  double start[VH_MAX_STATES];
  VhTrajectory *copy;

  if (g_atomic_ref_count_compare (&self->ref_count, 1))
    return self;

  options.history = self->initial_history ? vh_kernel_get_expr (self->initial_history) : NULL;
  for (guint i = 0; i < self->n_states; i++)
    start[i] = self[i].n0;
  copy = vh_trajectory_new (self->rate, self->t0, start, &options);
  for (guint i = 0; i < self->n_states; i++)
    for (guint side = 0; side < G_N_ELEMENTS (self->paths); side++)
      {
        copy[i].paths[side] = self[i].paths[side];
        if (self[i].paths[side].steps)
          copy[i].paths[side].steps = g_array_copy (self[i].paths[side].steps);
      }
  vh_trajectory_unref (self);
  return copy;
}

VhTrajectory *
vh_trajectory_ref (const VhTrajectory *self)
{
  VhTrajectory *shared = (VhTrajectory *) self;

  g_atomic_ref_count_inc (&(shared - self->state)->ref_count);
  return shared;
}

void
vh_trajectory_unref (VhTrajectory *self)
{
  VhTrajectory *first = self - self->state;

  if (!g_atomic_ref_count_dec (&first->ref_count))
    return;

  for (guint i = 0; i < first->n_states; i++)
    for (guint side = 0; side < G_N_ELEMENTS (first->paths); side++)
      g_clear_pointer (&first[i].paths[side].steps, g_array_unref);
  g_clear_pointer (&first->initial_history, vh_kernel_free);
  vh_rate_unref (first->rate);
  g_free (first);
}

void
vh_trajectory_extend_horizon (VhTrajectory *self, VhDirection direction, double t)
{
  if (self->paths[direction].sign * (t - self->paths[direction].horizon) > 0)
    for (guint i = 0; i < self->n_states; i++)
      self[i].paths[direction].horizon = t;
}

void
vh_trajectory_finish (VhTrajectory *self, VhDirection direction, VhEndReason reason, double t)
{
  for (guint i = 0; i < self->n_states; i++)
    {
      self[i].paths[direction].end.reason = reason;
      self[i].paths[direction].end.t = t;
    }
}

void
vh_trajectory_finish_if_extinct (VhTrajectory *self, VhDirection direction, double t)
{
  guint n_extinct = 0;

  for (guint i = 0; i < self->n_states; i++)
    n_extinct += !isnan (self[i].paths[direction].extinction);
  /* A state that meets zero going backward has no past, and so neither have the others. */
  if (n_extinct < (direction == VH_FORWARD ? self->n_states : 1))
    return;

  vh_trajectory_finish (self, direction, VH_END_UNDEFINED, t);
  for (guint i = 0; i < self->n_states; i++)
    if (!isnan (self[i].paths[direction].extinction))
      self[i].paths[direction].end = (VhEnd){ VH_END_EXTINCT, t, 0 };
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
  return self->n_states;
}

VhTrajectory *
vh_trajectory_get_component (const VhTrajectory *self, guint state)
{
  g_assert (state < self->n_states);

  return (VhTrajectory *) self - self->state + state;
}
