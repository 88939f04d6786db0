/* The point that an integrator has reached: its variables, the steps that lead to it, and the ways
 * in which a curve ends or changes there. */
#include "vh-integrator-private.h"
#include "vh-log-state.h"
#include "vh-singularity.h"

/* A quadrature stops within this many units in the last place of an equilibrium: a few of its
 * narrowest panels. */
#define QUADRATURE_ULPS 32
/* A projection onto a threshold may move y by up to this fraction of |y| + |Δy|: the accuracy that
 * is promised for the curve. */
#define MAX_PROJECTION 1e-6
/* A polynomial is a good guess up to this many of its own steps ahead. */
#define MAX_EXTRAPOLATION 2.5

static VhPath *
get_path (const VhIntegrator *self, guint state)
{
  return &self->curve[state].paths[self->direction];
}

void
vh_integrator_finish (VhIntegrator *self, VhEndReason reason)
{
  for (guint i = 0; i < self->rhs.n_states; i++)
    get_path (self, i)->end =
        (VhEnd){ reason, self->t, vh_rhs_get_state (&self->rhs, i, self->y[i]) };
}

gboolean
vh_integrator_is_near_equilibrium (const VhIntegrator *self, double ulps)
{
  const VhRhs *rhs = &self->rhs;
  double buffer[VH_MAX_STATES];
  VhInterval near[VH_MAX_STATES];
  VhInterval rates[VH_MAX_STATES];

  if (!rhs->piecewise->is_autonomous || rhs->sliding != VH_NO_SWITCH)
    return FALSE;

  vh_rhs_surround (rhs, vh_rhs_get_states (rhs, self->y, buffer), ulps, near);
  vh_rhs_bound_rates (rhs, (VhInterval){ self->t, self->t }, near, rates);
  for (guint i = 0; i < rhs->n_states; i++)
    {
      /* A product of two tiny states may be 0 only by underflow. */
      gboolean may_be_zero = vh_interval_is_finite (rates[i]) && vh_interval_contains (rates[i], 0)
                             && !(rhs->n_states > 1 && rhs->log_signs[i]);

      if (self->slopes[i] != 0 && !may_be_zero)
        return FALSE;
    }
  return TRUE;
}

void
vh_integrator_restart (VhIntegrator *self)
{
  vh_rhs_evaluate (&self->rhs, self->t, self->y, NULL, self->slopes);
  self->is_at_equilibrium = vh_integrator_is_near_equilibrium (self, 0);
  if (self->tracks_error && self->rhs.n_states == 1)
    vh_global_error_restart (&self->global_error, &self->rhs, self->t, self->y[0]);
}

/* Scalar only: if a tiny population will reach zero in a finite time, this ends the curve with an
 * extinction at that time. */
static void
extrapolate (VhIntegrator *self, double n)
{
  double time_left =
      self->rhs.logarithmic ? vh_log_state_get_time_left (&self->rhs, self->t, n) : HUGE_VAL;

  self->blow_up_time = self->t + self->rhs.sign * time_left;
  if (isfinite (time_left) && fabs (n) < 1 && self->curve->lower_bound == 0)
    vh_integrator_add_extinct (self, 1, self->blow_up_time);
}

void
vh_integrator_choose_variables (VhIntegrator *self)
{
  VhRhs *rhs = &self->rhs;

  for (guint i = 0; i < rhs->n_states; i++)
    {
      double n = vh_state_from_y (self->y[i], rhs->log_signs[i]);
      gboolean is_logarithmic = vh_log_state_is_needed (rhs, i, self->t, n);

      if (rhs->n_states > 1 && fabs (n) > VH_RHS_OVERFLOWING)
        vh_integrator_finish (self, VH_END_OVERFLOW);
      if (is_logarithmic == (rhs->log_signs[i] != 0))
        continue;
      self->y[i] = vh_log_state_set (rhs, i, self->t, n, is_logarithmic);
      vh_integrator_restart (self);
      if (rhs->n_states == 1)
        extrapolate (self, n);
    }
}

/* For a system this is only the noise of rounding. vh-reintegration.c finds the rest. */
static double
get_error (const VhIntegrator *self, guint state)
{
  if (!self->tracks_error)
    return 0;
  if (self->rhs.n_states == 1)
    return self->global_error.estimate;
  return self->control.has_roundoff ? self->control.noise[state] : 0;
}

void
vh_integrator_append (VhIntegrator *self, VhTrialStep *trial)
{
  gboolean is_empty = trial->step.t_end == self->t;

  for (guint i = 0; i < self->rhs.n_states; i++)
    {
      VhStep *step = &trial[i].step;

      self->y[i] = step->log_sign ? trial[i].y_end : MAX (trial[i].y_end, self->curve->lower_bound);
      /* A system that has decayed so far would only linger among the subnormal numbers. */
      if (self->rhs.n_states > 1 && fabs (self->y[i]) < VH_CONTROL_ABSOLUTE_TOLERANCE)
        self->y[i] = 0;
      step->is_corner = self->is_corner;
      step->switch_index = self->switch_index;
      step->sliding = self->rhs.sliding;
      step->global_error = get_error (self, i);
      if (!is_empty)
        vh_path_append (get_path (self, i), step, vh_state_from_y (self->y[i], step->log_sign));
    }
  if (is_empty)
    return;

  self->t = trial->step.t_end;
  self->is_corner = FALSE;
  self->switch_index = VH_NO_SWITCH;
}

static void
mark_corner (VhIntegrator *self, int switch_index)
{
  self->is_corner = TRUE;
  if (switch_index != VH_NO_SWITCH)
    self->switch_index = switch_index;
}

void
vh_integrator_add_extinct (VhIntegrator *self, VhStateSet dying, double t)
{
  double buffer[VH_MAX_STATES];

  for (guint i = 0; i < self->rhs.n_states; i++)
    if (vh_state_set_has (dying, i))
      {
        self->y[i] = vh_log_state_set (&self->rhs, i, t, 0, /* is_logarithmic */ FALSE);
        get_path (self, i)->extinction = t;
        get_path (self, i)->end.n = 0;
      }
  vh_trajectory_finish_if_extinct (self->curve, self->direction, t);
  if (vh_integrator_has_ended (self))
    return;

  vh_rhs_add_extinct (&self->rhs, dying);
  if (self->rhs.history)
    {
      vh_delay_history_advance (self->rhs.history, self->t);
      vh_delay_history_add_corner (self->rhs.history, self->t);
    }
  vh_events_start (&self->events, self->t, vh_rhs_get_states (&self->rhs, self->y, buffer));
  mark_corner (self, VH_NO_SWITCH);
  vh_integrator_restart (self);
}

/* Adds a straight line from `states` to the end of a singularity, if there can be one. */
static void
append_line (VhIntegrator *self, const double *states, const VhResolution *end)
{
  VhRhs *rhs = &self->rhs;
  VhTrialStep line[VH_MAX_STATES];
  gboolean is_finite = isfinite (1 / (end->t - self->t));

  for (guint i = 0; i < rhs->n_states; i++)
    {
      gboolean stays_logarithmic =
          rhs->log_signs[i] && self->y[i] < 0 && end->states[i] == states[i];

      if (!stays_logarithmic)
        self->y[i] = vh_log_state_set (rhs, i, self->t, states[i], /* is_logarithmic */ FALSE);
      line[i].y_end = stays_logarithmic ? self->y[i] : end->states[i];
      line[i].step = vh_step_line (self->t, self->y[i], end->t, line[i].y_end);
      line[i].step.log_sign = rhs->log_signs[i];
      is_finite &= isfinite (end->states[i]) != 0;
    }
  if (is_finite)
    vh_integrator_append (self, line);
}

void
vh_integrator_step_over_singularity (VhIntegrator *self, gboolean is_at_state)
{
  double states[VH_MAX_STATES] = { 0 };
  VhResolution end;

  for (guint i = 0; i < self->rhs.n_states; i++)
    states[i] = vh_rhs_get_state (&self->rhs, i, self->y[i]);
  end = vh_singularity_resolve (&self->events, self->curve, self->t, states, is_at_state,
                                &self->n_panels);
  self->events_without_progress++;
  append_line (self, states, &end);
  for (guint i = 0; i < self->rhs.n_states; i++)
    get_path (self, i)->end = (VhEnd){ end.reason, end.t, end.states[i] };
  if (end.dying && end.reason == VH_END_REACHED)
    vh_integrator_add_extinct (self, end.dying, end.t);
  if (vh_integrator_has_ended (self))
    return;

  if (self->rhs.history)
    vh_delay_history_advance (self->rhs.history, self->t);
  vh_events_start (&self->events, self->t, vh_rhs_get_states (&self->rhs, self->y, states));
  mark_corner (self, VH_NO_SWITCH);
  vh_integrator_restart (self);
  self->is_at_equilibrium = vh_integrator_is_near_equilibrium (self, QUADRATURE_ULPS);
  vh_control_restart (&self->control, self->t, self->y);
}

void
vh_integrator_guess (const VhIntegrator *self, VhTrialStep *trial)
{
  for (guint i = 0; i < self->rhs.n_states && !self->is_corner && self->t != self->curve->t0; i++)
    {
      const VhPath *path = &self->curve[i].paths[self->direction];
      const VhStep *last = vh_path_get_step (path, vh_path_get_n_steps (path) - 1);

      if (last->log_sign == trial[i].step.log_sign && self->y[i] != 0
          && last->inverse_h / trial->step.inverse_h < MAX_EXTRAPOLATION && last->inverse_h != 0)
        vh_step_extrapolate (last, &trial[i].step);
    }
}

void
vh_integrator_project (VhIntegrator *self, const VhTrialStep *trial, const VhEvent *event)
{
  double max_moves[VH_MAX_STATES];

  for (guint i = 0; i < self->rhs.n_states; i++)
    max_moves[i] =
        self->rhs.log_signs[i]
            ? 0
            : MAX_PROJECTION * (fabs (self->y[i]) + fabs (trial[i].y_end - trial[i].step.c[0]));
  vh_events_project (&self->events, event, self->t, self->y, max_moves);
}

void
vh_integrator_turn_corner (VhIntegrator *self, const VhEvent *event, gboolean flips)
{
  double buffer[VH_MAX_STATES];
  const double *states = vh_rhs_get_states (&self->rhs, self->y, buffer);

  if (!flips)
    vh_events_update_branches (&self->events, self->t, states);
  else if (!vh_events_apply (&self->events, event, states))
    vh_integrator_finish (self, VH_END_TWO_THRESHOLDS);
  mark_corner (self, event->switch_index);
}
