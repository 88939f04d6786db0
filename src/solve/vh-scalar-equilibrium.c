/* Scalar only: a solution of y' = F (y) is monotone, and approaches a zero of F without crossing
 * it. A numerical one could step across, and beyond a semi-stable zero would then run away. So a
 * crossing is detected, and a state that has nearly converged is moved onto the zero by bracketing.
 * The method is our own. */
#include "vh-scalar-equilibrium.h"

#include "vh-bracket.h"

/* A state this near to a stable equilibrium, relatively, has reached it. Any nearer, and the
 * rounding of the rate could carry a step across. */
#define CONVERGENCE_TOLERANCE 1e-11
/* A zero that the rate only touches, as cos² N does, lies between two doubles. It is taken as met
 * from this many units in the last place. */
#define TOUCH_ULPS 4

typedef struct
{
  const VhRhs *rhs;
  double t;
  double sign; /* makes the function negative where the search starts */
} Search;

gboolean
vh_scalar_equilibrium_is_at (const VhRhs *rhs, double t, double y, double ulps)
{
  VhInterval rate = vh_rhs_bound_rate (rhs, (VhInterval){ t, t },
                                       vh_interval_around (vh_rhs_get_state (rhs, 0, y), ulps));

  return vh_interval_is_finite (rate) && vh_interval_contains (rate, 0);
}

static double
slope_cb (double y, gpointer user_data)
{
  const Search *search = user_data;
  double slope;

  vh_rhs_evaluate_inline (search->rhs, 1, search->t, &y, &slope);
  return search->sign * slope;
}

static double
jacobian_cb (double y, gpointer user_data)
{
  const Search *search = user_data;
  VhGradient gradient;

  vh_rhs_linearise (search->rhs, search->t, &y, NULL, &gradient);
  return search->sign * gradient.by_n;
}

/* Past a semi-stable equilibrium F has its old sign, so the least |F| in the step is sought, where
 * ∂F/∂y = 0. Error control lets a step across only where roundoff dominates F. */
static gboolean
crosses_double_zero (const VhControl *control, const VhTrialStep *trial)
{
  Search search = { control->rhs, trial->step.t, control->rhs->sign };
  VhBracket bracket = { trial->step.c[0], trial->y_end };

  if (!control->has_roundoff)
    return FALSE;
  bracket.inside_value = jacobian_cb (bracket.inside, &search);
  bracket.outside_value = jacobian_cb (bracket.outside, &search);
  return bracket.inside_value < 0 && bracket.outside_value > 0
         && vh_scalar_equilibrium_is_at (control->rhs, search.t,
                                         vh_bracket_narrow (&bracket, jacobian_cb, &search, 0),
                                         TOUCH_ULPS);
}

gboolean
vh_scalar_equilibrium_is_crossed (const VhControl *control, const VhTrialStep *trial)
{
  if (trial->slope_end == 0)
    return FALSE;
  return (trial->slope_end > 0) != (trial->slope > 0) || crosses_double_zero (control, trial);
}

gboolean
vh_scalar_equilibrium_snap (const VhControl *control, const VhTrialStep *trial, double *y)
{
  const VhRhs *rhs = control->rhs;
  double slope = trial->slope_end;
  /* The distance to the zero of F, by the secant through the ends of the step. */
  double distance_left = (trial->y_end - trial->step.c[0]) * (slope / (trial->slope - slope));
  double tolerance = MIN (CONVERGENCE_TOLERANCE, control->tolerance) * fabs (*y);
  Search search = { rhs, trial->step.t_end, -copysign (1, slope) };

  g_assert (vh_rhs_is_scalar_autonomous (rhs));

  if (slope == 0
      || (control->has_roundoff && vh_scalar_equilibrium_is_at (rhs, search.t, *y, TOUCH_ULPS)))
    return TRUE;
  if (!(fabs (distance_left) < tolerance && fabs (slope) <= fabs (trial->slope)))
    return FALSE;

  double beyond = *y + copysign (2 * tolerance, rhs->sign * slope);
  VhBracket bracket = { *y, beyond, -fabs (slope), slope_cb (beyond, &search) };
  if (!(bracket.outside_value > 0))
    return vh_scalar_equilibrium_is_at (rhs, search.t, *y, TOUCH_ULPS);
  vh_bracket_narrow (&bracket, slope_cb, &search, 0);
  *y = bracket.inside;
  return TRUE;
}
