#include "vh-curve-check.h"

#include <math.h>

VhRate *
vh_test_rate_new (const char *equation)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (equation, &error);
  double values[VH_MODEL_MAX_PARAMETERS];

  g_assert_no_error (error);
  vh_model_fill_defaults (model, values);
  return vh_rate_new (model, values, 0);
}

VhTrajectory *
vh_test_solve (const char *equation, double t0, double n0, double from, double to)
{
  g_autoptr (VhRate) rate = vh_test_rate_new (equation);

  return vh_solve (rate, t0, n0, from, to, NULL);
}

VhTrajectory *
vh_test_solve_system (const char *equations, const double *start, double to,
                      const VhSolverOptions *options)
{
  g_autoptr (VhRate) rate = vh_test_rate_new (equations);

  return vh_solve_states (rate, 0, start, 0, to, options);
}

double
vh_test_get_state (const VhTrajectory *curve, guint state, double t)
{
  return vh_trajectory_get_value (vh_trajectory_get_component (curve, state), t);
}

void
vh_assert_close (double value, double expected, double relative)
{
  if (value != expected && !(fabs (value - expected) <= relative * fabs (expected)))
    g_error ("%.15g is not within %g of %.15g", value, relative, expected);
}
