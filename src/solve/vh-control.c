/* Step-size control by the local error estimate. See vh-control.h for the
 * method and its source. */
#include "vh-control.h"

#include "vh-jacobian.h"

/* The error estimate holds only near the present step size, so the next is between these multiples
 * of it. */
#define MAX_STEP_FACTOR 10
#define MIN_STEP_FACTOR 0.1
/* Aims below the allowed error, since a rejected step is wasted. */
#define SAFETY 0.85
/* A step that met a value that is not finite has no error estimate, and is divided by this. */
#define FAILURE_DIVISOR 4

/* The first step is this factor × tolerance^(1/8) × the solution's time scale. Empirical: a poor
 * guess costs a rejection or a few short steps. */
#define FIRST_STEP_FACTOR 5
/* The least inverse time scale, where the start does not show how fast the solution will change:
 * the equation has the time or a delay in it, or F and ∂F/∂y are both 0. */
#define DEFAULT_INVERSE_TIME_SCALE 10
/* The shortest first step, in minimum steps. It leaves room for a rejection before the step size
 * underflows. */
#define SHORTEST_FIRST_STEP 4
/* The first step after a singularity, in minimum steps. */
#define RESTART_STEP 64

/* For an autonomous equation the tolerance is relative to min (|y|, this factor × |Δy|), where Δy
 * is the change over the step. Empirical: less gives better times on slow stretches, for more
 * steps. */
#define MAX_SCALE_PER_CHANGE 30
/* Roundoff below this fraction of the allowed error is dropped, to save bounding it at each step.
 */
#define NEGLIGIBLE_ROUNDOFF 0.01

/* A state that leaves 0 as t^k, for a k that is high or not whole, has the same relative error in
 * its first step however short that is. So that step goes unchecked once it is this fraction of the
 * step first tried: the state soon outgrows the error. */
#define LIFT_OFF_FRACTION 1e-6
/* Or once it is this many minimum steps, since the next steps must be shorter still. */
#define LIFT_OFF_STEP 4096

/* Both methods' error estimates go as h⁸. */
static double
eighth_root (double x)
{
  return sqrt (sqrt (sqrt (x)));
}

void
vh_control_init (VhControl *self, const VhRhs *rhs, double tolerance, double t, const double *y)
{
  VhGradient gradients[VH_MAX_STATES];
  double inverse_time_scale = 0; /* the greatest |∂F/∂y| + |F|/(2 scale) */

  g_assert (tolerance > 0);

  vh_rhs_linearise (rhs, t, y, NULL, gradients);
  for (guint i = 0; i < rhs->n_states; i++)
    {
      double scale = rhs->log_signs[i] ? 1 : fabs (y[i]);
      double rate = vh_jacobian_get_local_rate (gradients, rhs->n_states, i)
                    + (scale > 0 ? 0.5 * fabs (gradients[i].value) / scale : 0);

      inverse_time_scale = MAX (inverse_time_scale, rate);
    }
  if (!vh_rhs_is_scalar_autonomous (rhs) || inverse_time_scale == 0)
    inverse_time_scale = MAX (inverse_time_scale, DEFAULT_INVERSE_TIME_SCALE);
  *self = (VhControl){
    .rhs = rhs,
    .tolerance = tolerance,
    .h = fmax (FIRST_STEP_FACTOR * eighth_root (tolerance) / inverse_time_scale,
               SHORTEST_FIRST_STEP * vh_rhs_get_min_step (rhs, t)),
  };
}

void
vh_control_restart (VhControl *self, double t, const double *y)
{
  VhGradient gradients[VH_MAX_STATES];

  self->h = RESTART_STEP * vh_rhs_get_min_step (self->rhs, t);
  /* The step size may have underflowed because of a decay too fast for the minimum step. */
  vh_rhs_linearise (self->rhs, t, y, NULL, gradients);
  for (guint i = 0; i < self->rhs->n_states; i++)
    if (-self->rhs->sign * gradients[i].by_state[i] * self->h > 1)
      self->stiffness.is_stiff = TRUE;
}

static gboolean
is_stiff (const VhControl *self)
{
  return self->stiffness.is_stiff && vh_stiffness_is_possible (self->rhs);
}

/* A rough test of whether y' = a y + b y (t − τ) may oscillate with a growing amplitude. For a ≤ 0
 * that needs both |b| τ > π/2 and |b| > −a. For a > 0 it begins sooner than this test says. */
static gboolean
has_strong_feedback (double a, double b, double delay)
{
  return fabs (b) > MAX (G_PI_2 / delay, -a);
}

/* The b of that test for a delay, whose state may also feed back through another one. */
static double
get_feedback (const VhRhs *rhs, const VhGradient *gradients, guint delay)
{
  guint state = rhs->history->states[delay];
  double feedback = fabs (gradients[state].by_delayed[delay]);

  for (guint i = 0; i < rhs->n_states; i++)
    if (i != state)
      feedback += sqrt (fabs (gradients[i].by_delayed[delay] * gradients[state].by_state[i]));
  return feedback;
}

/* A step longer than a delay has to be implicit. That pays only if it is much longer, and it would
 * damp the oscillation that strong delayed feedback brings. */
static double
limit_by_delays (const VhControl *self, double t, const double *y)
{
  const VhDelayHistory *history = self->rhs->history;
  double h = self->h;
  VhGradient gradients[VH_MAX_STATES];

  if (h <= history->shortest)
    return h;

  vh_rhs_linearise (self->rhs, t, y, NULL, gradients);
  for (guint i = 0; i < history->n_delays; i++)
    if (has_strong_feedback (gradients[history->states[i]].by_state[history->states[i]],
                             get_feedback (self->rhs, gradients, i), history->delays[i]))
      h = MIN (h, history->delays[i]);
  return is_stiff (self)
                 || h > vh_stepper_get_implicit_cost (self->rhs->n_states) * history->shortest
             ? h
             : history->shortest;
}

double
vh_control_get_step_end (const VhControl *self, double t, const double *y)
{
  const VhDelayHistory *history = self->rhs->history;
  double t_end = history ? fmin (t + limit_by_delays (self, t, y),
                                 vh_delay_history_get_next_breakpoint (history))
                         : t + self->rhs->sign * self->h;

  return CLAMP (t_end, -DBL_MAX, DBL_MAX);
}

double
vh_control_get_allowed_error (const VhControl *self, const VhTrialStep *trial)
{
  double y = trial->step.c[0];
  double largest = MAX (fabs (y), fabs (trial->y_end));
  double scale = trial->step.log_sign ? 1 : largest;

  /* Scalar only: an error shifts the rest of an autonomous solution in time, and the shift is large
   * where the solution is slow. So the error is set against the change in y as well. */
  if (vh_rhs_is_scalar_autonomous (self->rhs))
    scale = MIN (scale, MAX_SCALE_PER_CHANGE * fabs (trial->y_end - y));
  return self->tolerance * scale + DBL_EPSILON * largest + VH_CONTROL_ABSOLUTE_TOLERANCE;
}

gboolean
vh_control_is_lifting_off (const VhControl *self, const VhTrialStep *trial)
{
  return trial->step.c[0] == 0 && self->rhs->n_states > 1
         && fabs (trial->step.t_end - trial->step.t) <= self->lift_off_h;
}

static void
get_roundoff (VhControl *self, const VhTrialStep *trial, double *roundoff)
{
  const VhRhs *rhs = self->rhs;
  VhGradient gradients[VH_MAX_STATES];
  double y[VH_MAX_STATES];

  for (guint i = 0; i < rhs->n_states; i++)
    y[i] = trial[i].step.c[0];
  vh_rhs_get_roundoff (rhs, trial->step.t, y, roundoff);
  if (rhs->n_states == 1)
    return;
  vh_rhs_linearise (rhs, trial->step.t, y, NULL, gradients);
  vh_jacobian_spread_roundoff (gradients, rhs->n_states, fabs (trial->step.t_end - trial->step.t),
                               roundoff, self->noise);
}

/* The greatest estimated error over the allowed error. The roundoff of the right-hand side is
 * allowed too, since no step size could get below it. */
VH_SPECIALISED double
compute_error_ratio (VhControl *self, guint n, const VhTrialStep *trial)
{
  gboolean needs_roundoff = self->has_roundoff;
  double allowed[VH_MAX_STATES];
  double roundoff[VH_MAX_STATES];
  double greatest = 0;

  for (guint i = 0; i < n; i++)
    {
      allowed[i] = n > 1 && vh_control_is_lifting_off (self, &trial[i])
                       ? HUGE_VAL
                       : vh_control_get_allowed_error (self, &trial[i]);
      needs_roundoff |= trial[i].error > allowed[i];
    }
  if (needs_roundoff)
    get_roundoff (self, trial, roundoff);

  self->has_roundoff = FALSE;
  for (guint i = 0; i < n; i++)
    {
      if (needs_roundoff && roundoff[i] > 0
          && roundoff[i] * trial[i].roundoff_gain >= NEGLIGIBLE_ROUNDOFF * allowed[i])
        {
          self->has_roundoff = TRUE;
          allowed[i] += roundoff[i] * trial[i].roundoff_gain;
        }
      greatest = MAX (greatest, trial[i].error / allowed[i]);
    }
  return greatest;
}

static gboolean
is_longer_than_a_delay (const VhRhs *rhs, double t, double h)
{
  return rhs->history && h > rhs->history->shortest + vh_rhs_get_min_step (rhs, t);
}

VH_SPECIALISED VhStepStatus
try_step (VhControl *self, guint n, VhTrialStep *trial)
{
  double h = fabs (trial->step.t_end - trial->step.t);
  double error_ratio;
  double factor;

  if (n > 1 && !self->was_rejected)
    self->lift_off_h =
        MAX (LIFT_OFF_FRACTION * h, LIFT_OFF_STEP * vh_rhs_get_min_step (self->rhs, trial->step.t));
  if (is_stiff (self) || is_longer_than_a_delay (self->rhs, trial->step.t, h))
    vh_stepper_try_implicit (self->rhs, self->tolerance, trial);
  else
    vh_stepper_try_explicit (self->rhs, trial);
  for (guint i = 0; i < n; i++)
    if (!isfinite (trial[i].error) || !isfinite (trial[i].slope_end)
        || (n > 1 && !isfinite (trial[i].y_end)))
      {
        vh_control_reject (self, h / FAILURE_DIVISOR);
        return VH_STEP_FAILED;
      }

  error_ratio = compute_error_ratio (self, n, trial);
  factor = SAFETY / eighth_root (error_ratio);
  if (error_ratio > 1)
    {
      vh_control_reject (self, h * MAX (factor, MIN_STEP_FACTOR));
      return VH_STEP_INACCURATE;
    }

  factor = MIN (factor, self->was_rejected ? 1 : MAX_STEP_FACTOR);
  /* A very accurate step may have been cut short by an event: then the planned size still holds. */
  self->h = factor >= MAX_STEP_FACTOR ? MAX (self->h, h * factor) : h * factor;
  self->was_rejected = FALSE;
  if (vh_stiffness_is_possible (self->rhs))
    vh_stiffness_vote (&self->stiffness, self->rhs, trial, self->h);
  if (n > 1 && self->stiffness.damping_h > 0)
    self->h = MIN (self->h, self->stiffness.damping_h);
  return VH_STEP_ACCURATE;
}

VhStepStatus
vh_control_try (VhControl *self, VhTrialStep *trial)
{
  guint n = self->rhs->n_states;

  return n == 1 ? try_step (self, 1, trial) : try_step (self, n, trial);
}

void
vh_control_reject (VhControl *self, double h)
{
  self->h = h;
  self->was_rejected = TRUE;
}

void
vh_control_limit (VhControl *self, double planned, double used)
{
  self->h = MIN (self->h, MAX (planned, MAX_STEP_FACTOR * used));
}

void
vh_control_lengthen (VhControl *self, double h)
{
  self->h = MAX (self->h, MAX_STEP_FACTOR * h);
}
