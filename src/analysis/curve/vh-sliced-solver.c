#include "vh-sliced-solver.h"

#include <math.h>

/* Keeps a slice within about a millisecond, so that the window can draw between slices. */
#define STEPS_PER_SLICE 80
/* A time scale is at least this fraction of t0, or adding it to t0 would be lost in rounding. */
#define MIN_RELATIVE_SCALE 1e-12

void
vh_sliced_solver_init (VhSlicedSolver *self, const VhRate *rate, double t0, const double *start,
                       const VhSolverOptions *options)
{
  *self = (VhSlicedSolver){ vh_solver_new (rate, t0, start, options) };
}

void
vh_sliced_solver_clear (VhSlicedSolver *self)
{
  g_clear_pointer (&self->curve, vh_trajectory_unref);
  g_clear_pointer (&self->solver, vh_solver_free);
}

gboolean
vh_sliced_solver_reach (VhSlicedSolver *self, double t)
{
  g_return_val_if_fail (self->solver != NULL, TRUE);

  /* Letting go of the curve first spares the solver a copy. */
  g_clear_pointer (&self->curve, vh_trajectory_unref);
  if (!vh_solver_advance (self->solver, t, STEPS_PER_SLICE))
    return FALSE;
  self->curve = vh_solver_dup_trajectory (self->solver);
  return TRUE;
}

VhEnd
vh_sliced_solver_get_end (const VhSlicedSolver *self)
{
  return vh_solver_get_end (self->solver, VH_FORWARD);
}

gboolean
vh_sliced_solver_has_ended (const VhSlicedSolver *self)
{
  return vh_sliced_solver_get_end (self).reason != VH_END_REACHED;
}

/* min (1, 1/speed), but no less than MIN_RELATIVE_SCALE × |t0|. */
static double
get_time_scale (double speed, double t0)
{
  return MAX (isnormal (speed) ? MIN (1 / speed, 1) : 1, fabs (t0) * MIN_RELATIVE_SCALE);
}

/* The speed is max (|∂f/∂N|, |f/N|). */
double
vh_estimate_time_scale (const VhRate *rate, double t0, double n0)
{
  double speed = fabs (vh_rate_evaluate_derivative (rate, 1, t0, n0));

  if (n0 != 0)
    speed = fmax (speed, fabs (vh_rate_evaluate (rate, t0, n0, NULL) / n0));
  return get_time_scale (speed, t0);
}

/* The speed is the greatest √|Jᵢⱼ Jⱼᵢ| of the Jacobian, which the units of the states leave alone.
 */
double
vh_estimate_time_scale_of_states (const VhRate *rate, double t0, const double *states)
{
  guint n_states = vh_model_get_n_states (vh_rate_get_model (rate));
  VhGradient gradients[VH_MAX_STATES];
  double speed = 0;

  if (n_states == 1)
    return vh_estimate_time_scale (rate, t0, states[0]);
  vh_rate_evaluate_gradients (rate, t0, states, NULL, gradients);
  for (guint i = 0; i < n_states; i++)
    for (guint j = 0; j <= i; j++)
      speed = fmax (speed, sqrt (fabs (gradients[i].by_state[j] * gradients[j].by_state[i])));
  return get_time_scale (speed, t0);
}
