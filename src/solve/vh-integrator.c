/* The main loop of an adaptive one-step integrator with dense output and event location (Hairer,
 * Nørsett and Wanner, Solving Ordinary Differential Equations I, sections II.4 and II.6). One
 * attempt at a step goes as follows.
 *
 *   1. If the step size has underflowed, step over the singularity or end the curve there.
 *   2. Cut the planned step at the first event that depends on the time alone.
 *   3. Compute the trial step, and reject it if it is inaccurate.
 *   4. Cut it at the first event on its dense output, or reject it if it runs too near a
 *      singularity or crosses an equilibrium.
 *   5. Cut it at an extinction. End the curve at an overflow, or where the global error dominates.
 *   6. Accept the step, and carry out its event.
 *
 * It serves any number of states. What holds only in one dimension has "scalar" in its name, or a
 * comment "Scalar only". */
#include "vh-extinction.h"
#include "vh-integrator-private.h"
#include "vh-log-state.h"
#include "vh-scalar-equilibrium.h"

/* A step of up to this many minimum steps makes no real progress. */
#define NEGLIGIBLE_STEP 32
/* Singularities and switches with no progress between them, after which the curve is given up. They
 * accumulate in chattering, and the limit only bounds the work spent on that. */
#define MAX_EVENTS_WITHOUT_PROGRESS 500
/* A step that met a near-singularity is tried again at this fraction of the way to it, since the
 * new curve will differ a little. */
#define NEAR_SINGULARITY_SAFETY 0.95
/* States within this many units in the last place differ only by the roundoff of a step. */
#define ROUNDOFF_ULPS 16
/* A system settles no nearer to an equilibrium than this many. */
#define REST_ULPS 4

/* This many evaluations of event functions cost about one step. */
#define EVALUATIONS_PER_STEP 40
/* So do this many panels of a quadrature. */
#define PANELS_PER_STEP 2
/* What a step costs for each state besides its evaluations of the rate, in the units of vh-work.h.
 */
#define STEP_OVERHEAD 20

/* Whether a system starts at an equilibrium of the equations as written. On a threshold no branch
 * need have one, as for x' = y, y' = −sign (x) at the origin. */
static gboolean
starts_at_rest (const VhIntegrator *self)
{
  const VhTrajectory *curve = self->curve;

  if (curve->n_states == 1 || curve->has_delay || self->rhs.piecewise->functions->len == 0
      || !vh_model_is_autonomous (vh_rate_get_model (curve->rate)))
    return FALSE;
  for (guint i = 0; i < curve->n_states; i++)
    if (vh_trajectory_get_slope (&curve[i], curve->t0) != 0)
      return FALSE;
  return !self->rhs.logarithmic;
}

VhIntegrator *
vh_integrator_new (VhTrajectory *curve, VhDirection direction, double tolerance,
                   gboolean tracks_error, const VhTrajectory *history_integral)
{
  const VhModel *model = vh_rate_get_model (curve->rate);
  VhIntegrator *self = g_new (VhIntegrator, 1);

  *self = (VhIntegrator){ .curve = curve,
                          .direction = direction,
                          .t = curve->t0,
                          .switch_index = VH_NO_SWITCH,
                          .blow_up_time = INFINITY };
  self->tracks_error =
      tracks_error
      && (curve->n_states > 1 || (!curve->has_delay && !vh_model_is_autonomous (model)));
  for (guint i = 0; i < curve->n_states; i++)
    {
      self->y[i] = curve[i].n0;
      self->explicit_cost += STEP_OVERHEAD + vh_expr_get_cost (vh_model_get_rate_expr (model, i));
    }
  vh_rhs_init (&self->rhs, curve, curve->paths[direction].sign, history_integral);
  vh_events_init (&self->events, &self->rhs, curve->rate);
  vh_events_start (&self->events, self->t, self->y);
  vh_integrator_restart (self);
  vh_integrator_choose_variables (self);
  self->is_at_equilibrium |= starts_at_rest (self);
  vh_control_init (&self->control, &self->rhs, tolerance, self->t, self->y);
  return self;
}

void
vh_integrator_free (VhIntegrator *self)
{
  vh_events_clear (&self->events);
  vh_rhs_clear (&self->rhs);
  g_free (self);
}

/* Whether the edge of the domain, or of a double's range, lies just ahead of the states. */
static gboolean
is_domain_edge_ahead (const VhIntegrator *self)
{
  double ahead[VH_MAX_STATES];
  double slopes[VH_MAX_STATES];
  gboolean moves = FALSE;
  gboolean is_in_range = TRUE;

  for (guint i = 0; i < self->rhs.n_states; i++)
    {
      ahead[i] = self->y[i];
      if (self->slopes[i] != 0)
        ahead[i] +=
            copysign (ROUNDOFF_ULPS * DBL_EPSILON * self->y[i], self->rhs.sign * self->slopes[i]);
      moves |= self->slopes[i] != 0;
    }
  vh_rhs_evaluate (&self->rhs, self->t, ahead, NULL, slopes);
  for (guint i = 0; i < self->rhs.n_states; i++)
    is_in_range &= fabs (slopes[i]) < VH_RHS_OVERFLOWING;
  return moves && !is_in_range;
}

/* Ends a step at `t`. The slopes at its end then no longer hold. */
static void
cut_step (const VhIntegrator *self, VhTrialStep *trial, double t)
{
  for (guint i = 0; i < self->rhs.n_states; i++)
    {
      trial[i].step.t_end = t;
      trial[i].y_end = t == self->t ? self->y[i] : vh_step_get_y (&trial[i].step, t);
    }
}

/* Scalar only: ends the curve if its logarithm passes that of the largest double in the step. */
static gboolean
end_at_overflow (VhIntegrator *self, VhTrialStep *trial)
{
  VhEnd *end = &self->curve->paths[self->direction].end;
  double t = vh_log_state_find_overflow (&trial->step);

  if (isnan (t))
    return FALSE;

  cut_step (self, trial, t);
  vh_integrator_append (self, trial);
  if (isfinite (self->blow_up_time))
    *end =
        (VhEnd){ VH_END_BLOW_UP,
                 self->rhs.sign * (self->blow_up_time - self->t) > 0 ? self->blow_up_time : self->t,
                 copysign (INFINITY, trial->step.log_sign) };
  else
    *end = (VhEnd){ VH_END_OVERFLOW, self->t, copysign (DBL_MAX, trial->step.log_sign) };
  return TRUE;
}

static void
accept_until_extinction (VhIntegrator *self, VhTrialStep *trial, VhStateSet dying, double t)
{
  cut_step (self, trial, t);
  vh_integrator_append (self, trial);
  vh_integrator_add_extinct (self, dying, t);
}

/* Whether the states stay in their range during the step. If not, this accepts a part of the step
 * or rejects it. */
VH_SPECIALISED gboolean
check_range (VhIntegrator *self, guint n, VhTrialStep *trial)
{
  VhExtinction extinction;
  VhStateSet dying;
  double t;

  if (trial->step.t_end == self->t)
    return TRUE;
  if (n == 1 && self->rhs.logarithmic)
    return !end_at_overflow (self, trial);
  if (self->curve->lower_bound < 0)
    return TRUE;

  extinction = vh_extinction_find (&self->control, trial, self->global_error.estimate, &t, &dying);
  if (extinction == VH_EXTINCTION_FOUND)
    accept_until_extinction (self, trial, dying, t);
  else if (extinction == VH_EXTINCTION_SPURIOUS)
    vh_control_reject (&self->control, fabs (trial->step.t_end - self->t) / 2);
  return extinction == VH_EXTINCTION_NONE;
}

/* Scalar only: carries the global error over a step, and returns FALSE once it dominates the curve.
 */
static inline gboolean
stays_precise (VhIntegrator *self, const VhTrialStep *trial)
{
  if (!self->tracks_error || self->rhs.n_states > 1)
    return TRUE;
  vh_global_error_advance (&self->global_error, &self->control, trial);
  return !vh_global_error_dominates (&self->global_error, &self->rhs, trial);
}

/* Whether a system has come to rest in this step. Even implicit steps could not go on growing along
 * a line of equilibria, or at a saddle. */
static inline gboolean
has_settled (const VhIntegrator *self, const VhTrialStep *trial)
{
  for (guint i = 0; i < self->rhs.n_states; i++)
    if (fabs (self->y[i] - trial[i].step.c[0]) > self->control.tolerance * fabs (self->y[i]))
      return FALSE;
  return vh_integrator_is_near_equilibrium (self, REST_ULPS);
}

/* Moves to the end of the step, where `event` takes place. */
VH_SPECIALISED void
accept (VhIntegrator *self, guint n, VhTrialStep *trial, const VhEvent *event)
{
  gboolean flips = event->kind == VH_EVENT_SWITCH || event->kind == VH_EVENT_SLIDING_END;
  gboolean slides = self->rhs.sliding != VH_NO_SWITCH;
  VhDelayHistory *history = self->rhs.history;
  gboolean are_slopes_stale = FALSE;
  gboolean is_breakpoint;

  if (fabs (trial->step.t_end - self->t)
      > NEGLIGIBLE_STEP * vh_rhs_get_min_step (&self->rhs, self->t))
    self->events_without_progress = 0;
  else if (flips)
    self->events_without_progress++;
  vh_integrator_append (self, trial);
  for (guint i = 0; i < n; i++)
    {
      self->slopes[i] = trial[i].slope_end;
      are_slopes_stale |= self->y[i] != trial[i].y_end;
    }
  if (are_slopes_stale)
    vh_rhs_evaluate (&self->rhs, self->t, self->y, NULL, self->slopes);
  if (flips || slides)
    vh_integrator_project (self, trial, event);
  is_breakpoint = history && vh_delay_history_advance (history, self->t);

  /* A curve that slides along a delayed threshold repeats its corners without smoothing them. */
  if (history && (flips || (is_breakpoint && slides)))
    vh_delay_history_add_corner (history, self->t);
  if (flips || is_breakpoint)
    vh_integrator_turn_corner (self, event, flips);

  if (flips || is_breakpoint || slides)
    vh_integrator_restart (self);
  else if (vh_rhs_is_scalar_autonomous (&self->rhs) && !self->is_at_equilibrium)
    self->is_at_equilibrium = vh_scalar_equilibrium_snap (&self->control, trial, self->y);
  else if (n > 1 && !self->is_at_equilibrium)
    self->is_at_equilibrium = has_settled (self, trial);
}

/* Euler's step, for a curve at an equilibrium or an event nearer than the minimum step. */
VH_SPECIALISED void
take_linear_step (VhIntegrator *self, guint n, VhTrialStep *trial)
{
  double h = trial->step.t_end - self->t;

  for (guint i = 0; i < n; i++)
    {
      trial[i].step.c[1] = self->is_at_equilibrium ? 0 : h * self->slopes[i];
      trial[i].y_end = self->y[i] + trial[i].step.c[1];
      trial[i].slope_end = self->slopes[i];
      trial[i].error = 0;
    }
  if (self->is_at_equilibrium)
    vh_control_lengthen (&self->control, fabs (h));
}

/* Scalar only: an autonomous solution is monotone, so a step that turns round or crosses an
 * equilibrium is tried again. Returns whether it was rejected. */
static inline gboolean
reject_if_crossing_scalar_equilibrium (VhIntegrator *self, const VhTrialStep *trial)
{
  if (!vh_rhs_is_scalar_autonomous (&self->rhs) || self->is_at_equilibrium
      || !vh_scalar_equilibrium_is_crossed (&self->control, trial))
    return FALSE;
  self->is_at_equilibrium =
      fabs (trial->y_end - self->y[0]) <= ROUNDOFF_ULPS * DBL_EPSILON * fabs (self->y[0])
      || vh_integrator_is_near_equilibrium (self, 0);
  vh_control_reject (&self->control, fabs (trial->step.t_end - self->t) / 2);
  return TRUE;
}

/* Cuts a step at an event that depends on the states. Returns FALSE if that has dealt with it. */
static gboolean
cut_at_state_event (VhIntegrator *self, VhTrialStep *trial, const VhEvent *event)
{
  VhStateSet dying;

  if (event->kind == VH_EVENT_SINGULARITY)
    {
      vh_integrator_step_over_singularity (self, /* is_at_state */ TRUE);
      return FALSE;
    }
  if (event->kind == VH_EVENT_NEAR_SINGULARITY)
    {
      vh_control_reject (&self->control, NEAR_SINGULARITY_SAFETY * fabs (event->t - self->t));
      return FALSE;
    }

  vh_control_limit (&self->control, fabs (trial->step.t_end - self->t), fabs (event->t - self->t));
  cut_step (self, trial, event->t);
  dying = self->curve->lower_bound == 0 ? vh_extinction_find_at_switch (&self->rhs, trial) : 0;
  /* Another state may die out sooner. */
  if (dying && (self->rhs.n_states == 1 || check_range (self, self->rhs.n_states, trial)))
    accept_until_extinction (self, trial, dying, event->t);
  return !dying;
}

/* Cuts a system's step where a logarithmic state recovers, if one does. */
static gboolean
cut_at_recovery (VhIntegrator *self, VhTrialStep *trial)
{
  double t = vh_log_state_find_recovery (&self->rhs, trial);

  if (isnan (t) || t == trial->step.t_end)
    return FALSE;
  vh_control_limit (&self->control, fabs (t - self->t), 0);
  cut_step (self, trial, t);
  return TRUE;
}

/* Accepts as much of an accurate step as holds. `event` is the time event at its end, if any. */
VH_SPECIALISED void
check_and_accept (VhIntegrator *self, guint n, VhTrialStep *trial, VhEvent event)
{
  /* The change of variable that follows evaluates the slopes anew. */
  if (n > 1 && self->rhs.logarithmic && cut_at_recovery (self, trial))
    event = (VhEvent){ VH_EVENT_NONE, trial->step.t_end, VH_NO_SWITCH };

  VhEvent state_event = vh_events_find_state_event (&self->events, trial);

  if (state_event.kind != VH_EVENT_NONE)
    event = state_event;
  if (state_event.kind != VH_EVENT_NONE ? !cut_at_state_event (self, trial, &event)
                                        : reject_if_crossing_scalar_equilibrium (self, trial))
    return;

  if (!check_range (self, n, trial))
    return;
  if (stays_precise (self, trial))
    accept (self, n, trial, &event);
  else
    vh_integrator_finish (self, VH_END_IMPRECISE);
}

VH_SPECIALISED gboolean
are_slopes_finite (const VhIntegrator *self, guint n)
{
  for (guint i = 0; i < n; i++)
    if (!isfinite (self->slopes[i]))
      return FALSE;
  return TRUE;
}

/* Returns whether a step can be tried. */
VH_SPECIALISED gboolean
prepare_step (VhIntegrator *self, guint n, double min_step)
{
  gboolean is_extreme = self->rhs.logarithmic != 0;

  for (guint i = 0; i < n; i++)
    is_extreme |= vh_log_state_is_extreme (self->y[i]);
  if (self->events_without_progress > MAX_EVENTS_WITHOUT_PROGRESS)
    vh_integrator_finish (self, are_slopes_finite (self, n) ? VH_END_GAVE_UP : VH_END_UNDEFINED);
  else if (is_extreme && !vh_integrator_has_ended (self))
    vh_integrator_choose_variables (self);
  if (vh_integrator_has_ended (self))
    return FALSE;
  if (self->control.h >= min_step && are_slopes_finite (self, n))
    return TRUE;

  vh_integrator_step_over_singularity (self, /* is_at_state */ FALSE);
  return FALSE;
}

VH_SPECIALISED void
attempt_step (VhIntegrator *self, guint n)
{
  double min_step = vh_rhs_get_min_step (&self->rhs, self->t);
  VhStepStatus status = VH_STEP_ACCURATE;
  VhTrialStep trial[VH_MAX_STATES];
  VhEvent event;
  double t_end;
  double h;

  if (!prepare_step (self, n, min_step))
    return;

  t_end = vh_control_get_step_end (&self->control, self->t, self->y);
  for (guint i = 0; i < n; i++)
    {
      trial[i].step = vh_step_line (self->t, self->y[i], t_end, self->y[i]);
      trial[i].step.log_sign = self->rhs.log_signs[i];
      trial[i].slope = self->slopes[i];
    }
  event = vh_events_find_time_event (&self->events, trial);
  h = fabs (event.t - self->t);
  if (event.kind == VH_EVENT_SINGULARITY
      || (event.kind == VH_EVENT_NEAR_SINGULARITY && h < min_step))
    {
      vh_integrator_step_over_singularity (self, /* is_at_state */ FALSE);
      return;
    }

  for (guint i = 0; i < n; i++)
    {
      trial[i].step.t_end = event.t;
      trial[i].step.inverse_h = h > DBL_MIN ? self->rhs.sign / h : 0;
    }
  if (self->is_at_equilibrium || h < min_step / 2)
    take_linear_step (self, n, trial);
  else
    {
      if (n > 1 && self->control.stiffness.is_stiff)
        vh_integrator_guess (self, trial);
      status = vh_control_try (&self->control, trial);
    }

  if (status == VH_STEP_ACCURATE)
    check_and_accept (self, n, trial, event);
  else if (status == VH_STEP_FAILED && is_domain_edge_ahead (self))
    vh_integrator_step_over_singularity (self, /* is_at_state */ TRUE);
}

guint
vh_integrator_step (VhIntegrator *self, VhTrajectory *curve)
{
  guint n = self->rhs.n_states;

  g_assert (n > 0);

  self->curve = curve;
  if (self->rhs.history)
    self->rhs.history->curve = curve;

  self->n_panels = 0;
  if (n == 1)
    attempt_step (self, 1);
  else
    attempt_step (self, n);
  return 1 + vh_events_take_evaluations (&self->events) / EVALUATIONS_PER_STEP
         + self->n_panels / PANELS_PER_STEP;
}

VhWork
vh_integrator_get_step_cost (const VhIntegrator *self)
{
  return self->explicit_cost
         * (self->control.stiffness.is_stiff ? vh_stepper_get_implicit_cost (self->rhs.n_states)
                                             : 1);
}
