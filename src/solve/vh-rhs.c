/* Evaluates the right-hand side, its Jacobian and its roundoff. Where the formula has no value but
 * its limit exists, at N = 0 or at the edge of the domain, the limit is used. */
#include "vh-rhs.h"

#include <errno.h>
#include <fenv.h>
#include <string.h>

/* How near to the edge of the domain, in units in the last place, is as good as on it. */
#define EDGE_ULPS 32

/* The limit at N = 0 is found from the rate at these two states, whose squares do not underflow. */
#define NEAR_ZERO 1e-100
#define NEARER_ZERO 1e-150
/* The limit is 0 if the rate falls by this factor between them, as N^p does for p ≥ 0.06. */
#define VANISHING_RATIO 1e-3
/* Otherwise it is the rate at NEARER_ZERO, if the two rates agree to this: the accuracy that is
 * promised for the curve. */
#define LIMIT_TOLERANCE 1e-6

/* See lift_states. A state below this is tiny: its cube is about to underflow. */
#define LIFTED_STATE 1e-80
/* Tiny states need lifting once their product is below this, which leaves room for other factors.
 */
#define UNDERFLOWING_PRODUCT 1e-230
/* A state that is smaller than another by this factor is lost in their sum. */
#define LIFTED_RATIO 1e-20

void
vh_rhs_init (VhRhs *self, const VhTrajectory *curve, double sign,
             const VhTrajectory *history_integral)
{
  g_assert (sign == 1 || (sign == -1 && !curve->has_delay));

  const VhPiecewiseRate *piecewise =
      vh_model_get_piecewise_rate (vh_rate_get_model (curve->rate), !curve->has_delay);
  guint n_parameters = piecewise->branches->first_branch;
  double *parameters = g_new0 (double, piecewise->first_extinct + curve->n_states);

  memcpy (parameters, vh_rate_get_values (curve->rate), n_parameters * sizeof (double));
  *self = (VhRhs){
    .piecewise = piecewise,
    .n_states = curve->n_states,
    .sign = sign,
    .min_step_at_zero =
        curve->n_states == 1 ? VH_RHS_MIN_STEP_AT_ZERO : VH_RHS_MIN_SYSTEM_STEP_AT_ZERO,
    .values = { .t0 = curve->t0, .parameters = parameters },
    .parameters = parameters,
    .history = curve->has_delay
                   ? vh_delay_history_new (curve, piecewise->uses_slopes, history_integral)
                   : NULL,
    .sliding = VH_NO_SWITCH,
  };
  self->machine = vh_machine_new (vh_kernel_get_program (piecewise->rate), &self->values);
}

void
vh_rhs_clear (VhRhs *self)
{
  vh_machine_free (self->machine);
  g_clear_pointer (&self->history, vh_delay_history_free);
  g_free (self->parameters);
}

static VhKernel *
get_kernel (const VhRhs *self)
{
  return self->sliding == VH_NO_SWITCH ? self->piecewise->rate
                                       : self->piecewise->thresholds[self->sliding].sliding_rate;
}

void
vh_rhs_rebind (VhRhs *self, int sliding)
{
  if (sliding == self->sliding)
    {
      vh_machine_bind (self->machine, &self->values);
      return;
    }
  self->sliding = sliding;
  vh_machine_free (self->machine);
  self->machine = vh_machine_new (vh_kernel_get_program (get_kernel (self)), &self->values);
}

void
vh_rhs_add_extinct (VhRhs *self, VhStateSet states)
{
  self->extinct |= states;
  for (guint i = 0; i < self->n_states; i++)
    self->parameters[self->piecewise->first_extinct + i] = vh_state_set_has (self->extinct, i);
}

void
vh_rhs_bound_rates (const VhRhs *self, VhInterval t, const VhInterval *states, VhInterval *rates)
{
  VhInterval delayed[VH_PROGRAM_MAX_DELAYED];
  VhBox box = vh_rhs_get_box (self, t, states, NULL, delayed);

  vh_machine_bound (self->machine, &box, rates);
  for (guint i = 0; self->extinct && i < self->n_states; i++)
    if (vh_state_set_has (self->extinct, i))
      rates[i] = (VhInterval){ 0, 0 };
}

VhInterval
vh_rhs_bound_rate (const VhRhs *self, VhInterval t, VhInterval n)
{
  VhInterval rate;

  g_assert (self->n_states == 1);

  vh_rhs_bound_rates (self, t, &n, &rate);
  return rate;
}

/* The rate of one state, with `small` in place of each state that is 0. */
static double
get_rate_near_zero (const VhRhs *self, guint state, double t, const double *states,
                    const double *delayed, double small)
{
  double moved[VH_MAX_STATES];
  double rates[VH_MAX_STATES];

  for (guint i = 0; i < self->n_states; i++)
    moved[i] = states[i] == 0 ? small : states[i];
  vh_machine_run_all (self->machine, t, moved, delayed, rates);
  return rates[state];
}

/* The limit at N = 0 of a formula that has no value there, such as N ln (K/N). */
static double
get_limit_at_zero (const VhRhs *self, guint state, double t, const double *states,
                   const double *delayed)
{
  double near = get_rate_near_zero (self, state, t, states, delayed, NEAR_ZERO);
  double nearer = get_rate_near_zero (self, state, t, states, delayed, NEARER_ZERO);

  if (fabs (nearer) <= VANISHING_RATIO * fabs (near))
    return 0;
  return fabs (nearer - near) <= LIMIT_TOLERANCE * fabs (near) ? nearer : (double) NAN;
}

/* For a point at which the formula has no value. A state may reach an equilibrium at the edge of
 * the domain, as for sqrt (2 - N²), although rounding puts it just outside. */
static double
get_limit_of_rate (const VhRhs *self, guint state, double t, const double *states,
                   const double *delayed)
{
  VhInterval near[VH_MAX_STATES];
  VhInterval rates[VH_MAX_STATES];
  gboolean has_zero = FALSE;
  double limit;

  for (guint i = 0; i < self->n_states; i++)
    {
      if (!isfinite (states[i]))
        return NAN;
      has_zero |= states[i] == 0;
    }
  limit = has_zero ? get_limit_at_zero (self, state, t, states, delayed) : (double) NAN;
  if (!isnan (limit) || states[state] == 0 || self->history)
    return limit;

  vh_rhs_surround (self, states, EDGE_ULPS, near);
  vh_rhs_bound_rates (self, (VhInterval){ t, t }, near, rates);
  return vh_interval_is_finite (rates[state]) && vh_interval_contains (rates[state], 0)
             ? 0
             : (double) NAN;
}

void
vh_rhs_get_rates (const VhRhs *self, double t, const double *states, const VhTrialStep *trial,
                  double *rates)
{
  double buffer[VH_PROGRAM_MAX_DELAYED];
  const double *delayed = self->history ? buffer : NULL;

  if (self->history)
    vh_delay_history_look_up (self->history, t, states, trial, buffer);
  vh_machine_run_all (self->machine, t, states, delayed, rates);
  for (guint i = 0; i < self->n_states; i++)
    if (G_UNLIKELY (vh_state_set_has (self->extinct, i)))
      rates[i] = 0;
    else if (G_UNLIKELY (isnan (rates[i])))
      rates[i] = get_limit_of_rate (self, i, t, states, delayed);
}

double
vh_rhs_get_rate (const VhRhs *self, double t, double n, const VhTrialStep *trial)
{
  double rate;

  g_assert (self->n_states == 1);

  vh_rhs_get_rates (self, t, &n, trial, &rate);
  return rate;
}

gboolean
vh_rhs_is_out_of_range (const VhRhs *self, double t, const double *states)
{
  double rates[VH_MAX_STATES];
  gboolean is_finite = TRUE;

  errno = 0;
  feclearexcept (FE_ALL_EXCEPT);
  vh_rhs_get_rates (self, t, states, NULL, rates);
  for (guint i = 0; i < self->n_states; i++)
    is_finite &= isfinite (rates[i]) != 0;
  if (is_finite || errno == EDOM)
    return FALSE;
  return fetestexcept (FE_OVERFLOW)
         || (fetestexcept (FE_UNDERFLOW) && !fetestexcept (FE_DIVBYZERO));
}

/* The rates, per capita where y is a logarithm. Returns whether those per capita are finite. */
static gboolean
get_slopes (const VhRhs *self, double t, const double *states, const VhTrialStep *trial,
            double *slopes)
{
  gboolean is_finite = TRUE;

  vh_rhs_get_rates (self, t, states, trial, slopes);
  for (guint i = 0; self->logarithmic && i < self->n_states; i++)
    if (self->log_signs[i])
      {
        slopes[i] /= states[i];
        is_finite &= isfinite (slopes[i]) != 0;
      }
  return is_finite;
}

/* In a system, a product of tiny states may underflow although a per capita rate depends on it, as
 * in N P/(N + P). Those rates are therefore taken at larger states, which keep every ratio that can
 * matter. Returns FALSE if there is no need. */
static gboolean
lift_states (const VhRhs *self, const double *y, double *lifted)
{
  double logarithms[VH_MAX_STATES];
  double previous = log (LIFTED_STATE);
  double level = previous;
  double log_product = 0;
  VhStateSet waiting = 0;

  if (!self->logarithmic)
    return FALSE;
  for (guint i = 0; i < self->n_states; i++)
    {
      lifted[i] = vh_rhs_get_state (self, i, y[i]);
      if (lifted[i] != 0 && fabs (lifted[i]) < LIFTED_STATE)
        {
          logarithms[i] = self->log_signs[i] ? y[i] : log (fabs (y[i]));
          log_product += logarithms[i];
          waiting |= 1u << i;
        }
    }
  if (!(waiting & self->logarithmic) || log_product > log (UNDERFLOWING_PRODUCT))
    return FALSE;

  while (waiting)
    {
      guint largest = g_bit_nth_lsf (waiting, -1);

      for (guint i = largest + 1; i < self->n_states; i++)
        if (vh_state_set_has (waiting, i) && logarithms[i] > logarithms[largest])
          largest = i;
      level += fmax (logarithms[largest] - previous, log (LIFTED_RATIO));
      previous = logarithms[largest];
      lifted[largest] = copysign (fmax (exp (level), DBL_MIN), lifted[largest]);
      waiting &= ~(1u << largest);
    }
  return TRUE;
}

void
vh_rhs_evaluate (const VhRhs *self, double t, const double *y, const VhTrialStep *trial,
                 double *slopes)
{
  double states[VH_MAX_STATES];
  double per_capita[VH_MAX_STATES];
  gboolean is_finite = get_slopes (self, t, vh_rhs_get_states (self, y, states), trial, slopes);

  if (self->n_states > 1 && lift_states (self, y, states))
    {
      get_slopes (self, t, states, trial, per_capita);
      for (guint i = 0; i < self->n_states; i++)
        if (self->log_signs[i])
          slopes[i] = per_capita[i];
    }
  /* Scalar only: the formula may overflow at a state where it did not when `magnitudes` was chosen.
   * The per capita rate at a less extreme state is then used, unless the state is huge and has
   * delays: the delayed states would stay huge. */
  else if (self->n_states == 1 && !is_finite && !(self->history && y[0] > 0))
    {
      states[0] = self->log_signs[0] * (y[0] < 0 ? VH_RHS_TINY : VH_RHS_HUGE);
      get_slopes (self, t, states, trial, slopes);
    }
}

/* Turns the derivatives of f by N into those of F by y. For y = ln |N|, F = f/N and ∂N/∂y = N. */
static void
change_variables (const VhRhs *self, const double *states, VhGradient *gradients)
{
  for (guint i = 0; i < self->n_states; i++)
    for (guint j = 0; j < self->n_states; j++)
      if (i == j && self->log_signs[i])
        gradients[i].by_state[i] -= gradients[i].value / states[i];
      else
        gradients[i].by_state[j] *=
            (self->log_signs[j] ? states[j] : 1) / (self->log_signs[i] ? states[i] : 1);
}

/* Replaces the gradients of the logarithmic states by those at the lifted states. */
static void
lift_gradients (const VhRhs *self, const double *y, VhExprValues point, VhGradient *gradients)
{
  double lifted[VH_MAX_STATES];
  VhGradient at_lifted[VH_MAX_STATES];

  if (!lift_states (self, y, lifted))
    return;

  point.states = lifted;
  vh_kernel_evaluate_gradient (get_kernel (self), &point, at_lifted);
  change_variables (self, lifted, at_lifted);
  for (guint i = 0; i < self->n_states; i++)
    if (self->log_signs[i])
      gradients[i] = at_lifted[i];
}

VH_SPECIALISED void
linearise (const VhRhs *self, guint n, double t, const double *y, const VhTrialStep *trial,
           VhGradient *gradients)
{
  double delayed[VH_PROGRAM_MAX_DELAYED];
  double buffer[VH_MAX_STATES];
  VhExprValues point =
      vh_rhs_get_point (self, t, vh_rhs_get_states (self, y, buffer), trial, delayed);
  gboolean are_values_right = !(self->logarithmic | self->extinct);

  vh_kernel_evaluate_gradient (get_kernel (self), &point, gradients);
  if (self->logarithmic)
    change_variables (self, point.states, gradients);
  if (n > 1 && self->logarithmic)
    lift_gradients (self, y, point, gradients);

  for (guint i = 0; i < n; i++)
    {
      VhGradient *gradient = &gradients[i];
      gboolean is_extinct = n > 1 && vh_state_set_has (self->extinct, i);

      are_values_right &= !isnan (gradient->value);
      for (guint j = 0; j < n; j++)
        if (is_extinct || !isfinite (gradient->by_state[j]))
          gradient->by_state[j] = 0;
      for (guint j = 0; j < self->piecewise->n_delays; j++)
        if (is_extinct || self->log_signs[i] || self->sliding != VH_NO_SWITCH
            || !isfinite (gradient->by_delayed[j]))
          gradient->by_delayed[j] = 0;
    }
  if (are_values_right)
    return;

  vh_rhs_evaluate (self, t, y, trial, buffer);
  for (guint i = 0; i < n; i++)
    gradients[i].value = buffer[i];
}

void
vh_rhs_linearise (const VhRhs *self, double t, const double *y, const VhTrialStep *trial,
                  VhGradient *gradients)
{
  if (self->n_states == 1)
    linearise (self, 1, t, y, trial, gradients);
  else
    linearise (self, self->n_states, t, y, trial, gradients);
}

static void
bound_roundoff (const VhRhs *self, double t, const double *states, VhStateSet wanted,
                double *roundoff)
{
  VhInterval near[VH_MAX_STATES];
  VhInterval rates[VH_MAX_STATES];

  vh_rhs_surround (self, states, 1, near);
  vh_rhs_bound_rates (self, vh_interval_around (t, 1), near, rates);
  for (guint i = 0; i < self->n_states; i++)
    {
      double width = (rates[i].high - rates[i].low) / (self->log_signs[i] ? fabs (states[i]) : 1);

      if (vh_state_set_has (wanted, i))
        roundoff[i] = isfinite (width) ? width : 0;
    }
}

void
vh_rhs_get_roundoff (const VhRhs *self, double t, const double *y, double *roundoff)
{
  double buffer[VH_MAX_STATES];

  bound_roundoff (self, t, vh_rhs_get_states (self, y, buffer), G_MAXUINT, roundoff);
  if (self->n_states > 1 && lift_states (self, y, buffer))
    bound_roundoff (self, t, buffer, self->logarithmic, roundoff);
}
