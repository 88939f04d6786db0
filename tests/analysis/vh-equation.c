#include "vh-equation.h"

VhDynamics *
vh_test_dynamics_new (const char *equation, const double *values, VhDynamicsFlags flags)
{
  static const double NO_VALUES[1];
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (equation, &error);

  g_assert_no_error (error);

  g_autoptr (VhRate) rate = vh_rate_new (model, values != NULL ? values : NO_VALUES, 0);
  return vh_dynamics_new (rate, flags, NULL);
}

VhLongRunSearch *
vh_test_long_run_new (VhDynamics *dynamics)
{
  VhLongRunSearch *long_run = vh_long_run_search_new (dynamics, VH_WORK_UNLIMITED);

  while (!vh_long_run_search_step (long_run))
    continue;
  return long_run;
}

VhFate
vh_test_find_fate (const char *equation, double n0, double target, VhDynamicsFlags flags)
{
  g_autoptr (VhDynamics) dynamics = vh_test_dynamics_new (equation, NULL, flags);
  g_autoptr (VhLongRunSearch) long_run = vh_test_long_run_new (dynamics);
  g_autoptr (VhForecast) forecast =
      vh_long_run_search_new_forecast (long_run, 0, n0, NULL, target, VH_WORK_UNLIMITED);

  while (!vh_forecast_step (forecast))
    continue;
  return *vh_forecast_get_fate (forecast);
}

void
vh_test_assert_near (const char *what, double actual, double expected, double tolerance)
{
  gboolean is_near = isfinite (expected) && fabs (actual - expected) <= tolerance * fabs (expected);

  if (!is_near && actual != expected && !(isnan (actual) && isnan (expected)))
    g_error ("%s: %.15g, not %.15g", what, actual, expected);
}
