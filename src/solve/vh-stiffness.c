/* Stiffness detection. A step looks stiff if it was limited by a fast decay that has already died
 * out of the solution. A system has several modes, and the fastest need not be what limits the
 * step. So it tries the implicit method when a step looks stiff, and keeps it only while that pays.
 */
#include "vh-stiffness.h"

#include "vh-jacobian.h"

/* Above this decay over one step, −h ∂F/∂y, stability begins to limit the explicit method. */
#define STIFF_DECAY 2
/* Below this, the decay cannot be what limits the step. */
#define MIN_STIFF_DECAY 0.1
/* Steps in a row that must favour the other method, so that the choice does not flicker. */
#define VOTES_TO_SWITCH 3
/* Explicit steps of this decay still damp a mode, and still look stiff. At the limit of stability
 * the mode would linger at the size of the tolerance. */
#define DAMPING_DECAY 2.5
/* Until a system looks stiff, it is examined at one step in this many, to save work. */
#define EXAMINATION_PERIOD 4
/* With this many votes between them, fruitless trials add little to the work. */
#define MAX_EXTRA_VOTES 250

static gboolean
scalar_looks_stiff (const VhTrialStep *trial, double jacobian)
{
  double decay = -(trial->step.t_end - trial->step.t) * jacobian;

  if (decay > STIFF_DECAY)
    return TRUE;
  if (!(decay > MIN_STIFF_DECAY))
    return FALSE;
  /* A solution that followed the decay would change its slope by jacobian · Δy. If the change is
   * smaller by a factor k, implicit steps can be about k times as long. They must save twice their
   * cost. */
  return 2 * vh_stepper_get_implicit_cost (1) * fabs (trial->slope_end - trial->slope)
         < fabs (jacobian * (trial->y_end - trial->step.c[0]));
}

/* The inverse time scale of the solution itself, with each state measured by its own size. */
static double
get_pace (guint n, const VhTrialStep *trial)
{
  double slope_change = 0;
  double change = 0;

  for (guint i = 0; i < n; i++)
    {
      double size = fabs (trial[i].step.c[0]) + fabs (trial[i].y_end);

      if (size > DBL_MIN && !trial[i].step.log_sign)
        {
          slope_change += fabs (trial[i].slope_end - trial[i].slope) / size;
          change += fabs (trial[i].y_end - trial[i].step.c[0]) / size;
        }
    }
  return change > 0 ? slope_change / change : 0;
}

static gboolean
system_looks_stiff (VhStiffness *self, const VhRhs *rhs, const VhTrialStep *trial,
                    const VhGradient *gradients, double next_h)
{
  guint n = rhs->n_states;
  double cost = vh_stepper_get_implicit_cost (n);
  double fastest = 0;
  VhStateSet present = 0;

  for (guint i = 0; i < n; i++)
    if (trial[i].y_end != 0)
      {
        double rate = vh_jacobian_get_local_rate (gradients, n, i);

        fastest = MAX (fastest, rate);
        present |= 1u << i;
      }

  if (self->is_stiff)
    {
      gboolean pays = next_h * fastest > cost * MIN (self->explicit_decay, STIFF_DECAY);

      self->has_paid |= pays;
      self->damping_h = 0;
      return pays;
    }

  self->explicit_decay = fabs (trial->step.t_end - trial->step.t) * fastest;
  if (!(self->explicit_decay > STIFF_DECAY
        || (self->explicit_decay > MIN_STIFF_DECAY && cost * get_pace (n, trial) < fastest)))
    {
      self->damping_h = 0;
      return FALSE;
    }
  if (self->votes + 1 < VOTES_TO_SWITCH + self->extra_votes)
    return TRUE;

  /* A mode that grows keeps implicit steps short too, as on the way into a saddle. That is tested
   * last, for its cost. */
  self->damping_h = cost * vh_jacobian_get_growth (gradients, n, present, rhs->sign) < fastest
                        ? 0
                        : DAMPING_DECAY / fastest;
  return self->damping_h == 0;
}

void
vh_stiffness_vote (VhStiffness *self, const VhRhs *rhs, const VhTrialStep *trial, double next_h)
{
  VhGradient gradients[VH_MAX_STATES];
  double y[VH_MAX_STATES];
  gboolean looks_stiff;

  if (rhs->n_states > 1 && !self->is_stiff && self->votes == 0
      && ++self->n_unexamined < EXAMINATION_PERIOD)
    return;

  self->n_unexamined = 0;
  for (guint i = 0; i < rhs->n_states; i++)
    y[i] = trial[i].y_end;
  vh_rhs_linearise (rhs, trial->step.t_end, y, trial, gradients);
  self->jacobian = gradients->by_n;
  looks_stiff = rhs->n_states == 1 ? scalar_looks_stiff (trial, self->jacobian)
                                   : system_looks_stiff (self, rhs, trial, gradients, next_h);

  self->votes = looks_stiff == self->is_stiff ? 0 : self->votes + 1;
  if (self->votes < VOTES_TO_SWITCH + (self->is_stiff ? 0 : self->extra_votes))
    return;

  if (self->is_stiff && rhs->n_states > 1)
    self->extra_votes =
        self->has_paid ? 0 : MIN (2 * self->extra_votes + 2 * VOTES_TO_SWITCH, MAX_EXTRA_VOTES);
  self->is_stiff = looks_stiff;
  self->has_paid = FALSE;
  self->votes = 0;
}
