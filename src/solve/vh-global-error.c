/* Propagates the global error by the variational equation: over a step, E becomes E exp (∫ J dt)
 * plus the local error. See vh-global-error.h for the source. Scalar only: J is a number, so its
 * integral gives the growth exactly. */
#include "vh-global-error.h"

/* Where h J exceeds this at either end, the two ends do not tell the mean of J over the step. */
#define RESOLVED_EXPONENT 8
/* The least of this many samples of h J then stands for ∫ J dt. */
#define N_SAMPLES 8
/* An error counts as magnified above this many times the sum of the local errors. Empirical: less
 * ends sound curves, and more shows wrong ones for longer. */
#define MAGNIFICATION 100
/* A magnified error dominates above this fraction of the curve's scale, about where a plot would
 * show it. */
#define DOMINANT_FRACTION 1e-3

static double
get_jacobian (const VhRhs *rhs, double t, double y)
{
  VhGradient gradient;

  vh_rhs_linearise (rhs, t, &y, NULL, &gradient);
  return gradient.by_n;
}

void
vh_global_error_restart (VhGlobalError *self, const VhRhs *rhs, double t, double y)
{
  self->jacobian = get_jacobian (rhs, t, y);
}

/* The least h J among samples in a step. They are spaced by the golden ratio, so that they do not
 * fall in phase with a periodic J. */
static double
sample_least_exponent (const VhRhs *rhs, const VhStep *step)
{
  const double inverse_golden_ratio = 0.6180339887498949;
  double h = step->t_end - step->t;
  double least = INFINITY;

  for (int i = 1; i <= N_SAMPLES; i++)
    {
      double t = step->t + h * fmod (i * inverse_golden_ratio, 1);

      least = fmin (least, h * get_jacobian (rhs, t, vh_step_get_y (step, t)));
    }
  return least;
}

/* ∫ J dt over a step. Where J > 0 a low estimate is preferred, so as not to end a sound curve. */
static double
integrate_jacobian (const VhRhs *rhs, const VhStep *step, double at_start, double at_end)
{
  double h = step->t_end - step->t;
  double first = h * at_start;
  double last = h * at_end;

  if (MAX (first, last) > RESOLVED_EXPONENT)
    return sample_least_exponent (rhs, step);
  /* The harmonic mean, since the trapezoidal rule would overstate the growth under J = k/t. */
  if (first > 0 && last > 0)
    return 2 * first * last / (first + last);
  return (first + last) / 2;
}

void
vh_global_error_advance (VhGlobalError *self, const VhControl *control, const VhTrialStep *trial)
{
  const VhRhs *rhs = control->rhs;
  double jacobian = vh_rhs_is_scalar_autonomous (rhs)
                        ? get_jacobian (rhs, trial->step.t_end, trial->y_end)
                        : control->stiffness.jacobian;
  double exponent = integrate_jacobian (rhs, &trial->step, self->jacobian, jacobian);
  gboolean is_exact = self->estimate == 0 && trial->y_end == trial->step.c[0];
  double local = is_exact ? 0 : trial->error + DBL_EPSILON * fabs (trial->y_end);

  /* Sliding on a threshold removes the error, and that of a logarithm is on another scale. */
  if (rhs->sliding != VH_NO_SWITCH || rhs->logarithmic)
    *self = (VhGlobalError){ 0 };
  else if (!is_exact)
    {
      self->estimate = fmin (self->estimate * exp (exponent) + local, DBL_MAX);
      self->local_sum += local;
    }
  self->jacobian = jacobian;
}

/* The scale is |y| + |y' (t − t0)|, since an error that only shifts the curve a little in time is
 * harmless, however large it gets just before a blow-up. At a peak or a trough the slope is left
 * out, since no shift explains an error in its height. The peak itself may be false, as where the
 * computed 1/(1 − sin t) stays finite. */
gboolean
vh_global_error_dominates (const VhGlobalError *self, const VhRhs *rhs, const VhTrialStep *trial)
{
  double elapsed = trial->step.t_end - rhs->values.t0;
  gboolean turns = trial->slope != 0 && trial->slope * trial->slope_end <= 0;
  double scale = MAX (fabs (trial->step.c[0]), fabs (trial->y_end))
                 + (turns ? 0 : fabs (trial->slope_end * elapsed));

  return self->estimate > MAGNIFICATION * self->local_sum
         && self->estimate > DOMINANT_FRACTION * scale;
}
