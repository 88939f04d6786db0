/* Extinction as an event, located on the dense output. A population is extinct where the
 * rate at N = 0 drives it through zero. One that only touches zero, or decays towards it, may dip
 * below by the error of the step, and is not extinct. */
#include "vh-extinction.h"

/* A dip below zero of up to this many times the allowed local error may be only a touch. Empirical:
 * a smaller factor takes the errors of several steps for an extinction, and a larger one misses
 * shallow extinctions. */
#define TOUCH_DEPTH 30
/* A state located at a threshold counts as zero below this fraction of the state at the step's
 * start. */
#define ZERO_FRACTION 1e-12

/* A quick lower bound on the polynomial, for θ from 0 to 1. */
static double
bound_below (const VhStep *step)
{
  double lowest = step->c[0];

#pragma GCC unroll 8
  for (int k = 1; k <= VH_STEP_DEGREE; k++)
    lowest += MIN (step->c[k], 0);
  return lowest;
}

/* In the direction of integration. The other states are populations too, whatever the step says. */
static double
get_rate_at_zero (const VhRhs *rhs, const VhTrialStep *trial, guint state, double t)
{
  double states[VH_MAX_STATES];
  double rates[VH_MAX_STATES];

  vh_rhs_read_states (rhs, trial, t, states);
  for (guint i = 0; i < rhs->n_states; i++)
    states[i] = i == state ? 0 : MAX (states[i], 0);
  vh_rhs_get_rates (rhs, t, states, trial, rates);
  return rhs->sign * rates[state];
}

static VhExtinction
find_in_state (const VhControl *control, const VhTrialStep *trial, guint state, double global_error,
               double *t)
{
  const VhStep *step = &trial[state].step;
  double noise = control->has_roundoff ? control->noise[state] : 0;
  double depth = MAX (TOUCH_DEPTH * (vh_control_get_allowed_error (control, &trial[state]) + noise),
                      global_error);
  double t_below = vh_step_find_value (step, -depth, step->t, step->t_end);

  if (isnan (t_below))
    return VH_EXTINCTION_NONE;

  *t = vh_step_find_value (step, 0, t_below, step->t);
  if (!(get_rate_at_zero (control->rhs, trial, state, *t) >= 0
        && get_rate_at_zero (control->rhs, trial, state, t_below) >= 0))
    return VH_EXTINCTION_FOUND;
  return vh_control_is_lifting_off (control, &trial[state]) ? VH_EXTINCTION_NONE
                                                            : VH_EXTINCTION_SPURIOUS;
}

VhExtinction
vh_extinction_find (const VhControl *control, const VhTrialStep *trial, double global_error,
                    double *t, VhStateSet *dying)
{
  const VhRhs *rhs = control->rhs;

  *dying = 0;
  for (guint i = 0; i < rhs->n_states; i++)
    {
      VhExtinction found = VH_EXTINCTION_NONE;
      double when = NAN;

      if (bound_below (&trial[i].step) < 0 && !rhs->log_signs[i])
        found = find_in_state (control, trial, i, global_error, &when);
      if (found == VH_EXTINCTION_SPURIOUS)
        return found;
      if (found == VH_EXTINCTION_FOUND && (!*dying || rhs->sign * (when - *t) <= 0))
        {
          *dying = (*dying && when == *t ? *dying : 0) | 1u << i;
          *t = when;
        }
    }
  return *dying ? VH_EXTINCTION_FOUND : VH_EXTINCTION_NONE;
}

VhStateSet
vh_extinction_find_at_switch (const VhRhs *rhs, const VhTrialStep *trial)
{
  VhStateSet dying = 0;

  for (guint i = 0; i < rhs->n_states; i++)
    {
      /* In a system, the switch may have nothing to do with a state that was 0 all along. */
      if (rhs->log_signs[i] || (rhs->n_states > 1 && trial[i].step.c[0] == 0))
        continue;
      if (fabs (trial[i].y_end) <= ZERO_FRACTION * trial[i].step.c[0]
          && get_rate_at_zero (rhs, trial, i, trial->step.t_end) < 0)
        dying |= 1u << i;
    }
  return dying;
}
