/* Estimates, errors and bands against values computed independently, or known in closed form. */
#include <gsl/gsl_errno.h>

#include "vh-fit-check.h"

static void
assert_estimate (const VhFit *fit, const char *id, double value, double se)
{
  vh_assert_near (vh_check_estimate (fit, id)->value, value, 1e-6);
  vh_assert_near (vh_check_estimate (fit, id)->se, se, 1e-6);
}

/* The closed form and the sensitivity equations must agree. */
static void
test_yeast (gconstpointer model)
{
  g_autoptr (VhFitRequest) request = vh_check_request (model, vh_check_yeast ());
  g_autoptr (VhFit) fit = vh_check_fit (request);

  assert_estimate (fit, "r", 0.54699472726, 0.0055826653083);
  assert_estimate (fit, "K", 663.02199074, 1.7027287037);
  assert_estimate (fit, "N0", 9.1355171777, 0.37881561079);
  vh_assert_near (vh_check_estimate (fit, "r")->low, 0.53516000549, 1e-6);
  vh_assert_near (vh_check_estimate (fit, "r")->high, 0.55882944903, 1e-6);
  vh_assert_near (vh_fit_get_quality (fit)->rss, 194.32537821, 1e-9);
  vh_assert_near (vh_fit_get_quality (fit)->rmse, sqrt (194.32537821 / 19), 1e-9);
  vh_assert_near (vh_fit_get_quality (fit)->aicc, 55.03394752, 1e-9);
}

static double
propagate (const VhFit *fit, const double gradient[3])
{
  double variance = 0;

  for (guint a = 0; a < 3; a++)
    for (guint b = 0; b < 3; b++)
      variance += gradient[a] * gradient[b] * vh_fit_get_covariance (fit, a, b);
  return sqrt (variance);
}

static void
test_derived (gconstpointer model)
{
  g_autoptr (VhFitRequest) request = vh_check_request (model, vh_check_yeast ());
  g_autoptr (VhFit) fit = vh_check_fit (request);
  double r = vh_fit_get_values (fit)[0];
  double k = vh_fit_get_values (fit)[1];
  double n0 = vh_fit_get_values (fit)[2];
  double middle = log (k / n0 - 1) / r;

  assert_estimate (fit, "doubling_time", G_LN2 / r, G_LN2 / (r * r) * 0.0055826653083);
  assert_estimate (fit, "max_yield", r * k / 4, propagate (fit, (double[]){ k / 4, r / 4, 0 }));
  assert_estimate (
      fit, "inflection_time", middle,
      propagate (fit, (double[]){ -middle / r, 1 / (r * (k - n0)), -k / (r * n0 * (k - n0)) }));
}

static void
test_gompertz_has_no_doubling_time (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("gompertz", vh_check_yeast ());
  g_autoptr (VhFit) fit = vh_check_fit (request);
  const double *values = vh_fit_get_values (fit);

  g_assert_null (vh_fit_find_estimate (fit, "doubling_time"));
  vh_assert_near (vh_check_estimate (fit, "max_yield")->value, values[0] * values[1] / G_E, 1e-9);
}

static void
test_window_and_lock (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("logistic", vh_check_census ());
  g_autoptr (VhFit) fit = NULL;

  request->settings.to = 1940;
  vh_check_lock (request, "N0", 3929214);
  fit = vh_check_fit (request);

  g_assert_cmpuint (vh_fit_get_quality (fit)->n, ==, 16);
  assert_estimate (fit, "r", 0.031568817374, 0.00016160956796);
  assert_estimate (fit, "K", 189375531.57, 3004373.2051);
  g_assert_true (vh_check_estimate (fit, "N0")->locked);
  g_assert_cmpfloat (vh_check_estimate (fit, "N0")->value, ==, 3929214);
  /* The forecast misses the census of 2020, which was held out. */
  g_assert_cmpfloat (vh_fit_get_residuals (fit, 0)[23], >, 1.4e8);
}

static void
test_log_errors (gconstpointer model)
{
  g_autoptr (VhFitRequest) request = vh_check_request (model, vh_check_census ());
  g_autoptr (VhFit) fit = NULL;

  request->settings.errors = VH_FIT_ERRORS_LOG;
  fit = vh_check_fit (request);
  assert_estimate (fit, "r", 0.027932434926, 0.00065817177965);
  assert_estimate (fit, "K", 322585601.92, 17373967.026);
  vh_assert_near (vh_fit_get_quality (fit)->rss, 0.14218927654, 1e-9);
}

static void
test_excluded_point (void)
{
  static const double values[] = { 3, 6, 1000, 24, 48 };
  g_autoptr (VhSeries) series = vh_check_series (0, 1, values, G_N_ELEMENTS (values));
  g_autoptr (VhFitRequest) request =
      vh_check_request ("exponential", vh_series_with_point_excluded (series, 2, TRUE));
  g_autoptr (VhFit) fit = vh_check_fit (request);

  vh_assert_near (vh_check_estimate (fit, "doubling_time")->value, 1, 1e-10);
  vh_assert_near (vh_fit_get_residuals (fit, 0)[2], 988, 1e-10);
}

/* N′ = b is a straight line, whose bands any textbook gives. */
static void
test_bands_of_a_line (void)
{
  static const double values[] = { 11, 13, 12, 16, 18 };
  static const double times[] = { -2, 2, 9 };
  const double quantile = 3.182446305284263, variance = 5.1 / 3;
  g_autoptr (VhFitRequest) request =
      vh_check_request ("b", vh_check_series (0, 1, values, G_N_ELEMENTS (values)));
  g_autoptr (VhFit) fit = vh_check_fit (request);
  VhBandPoint points[G_N_ELEMENTS (times)];

  vh_fit_sample_bands (fit, 0, times, G_N_ELEMENTS (times), points);
  for (guint i = 0; i < G_N_ELEMENTS (times); i++)
    {
      double line = 14 + 1.7 * (times[i] - 2);
      double leverage = 1.0 / 5 + (times[i] - 2) * (times[i] - 2) / 10;

      vh_assert_near (points[i].n, line, 1e-7);
      vh_assert_near (points[i].confidence_high, line + quantile * sqrt (variance * leverage),
                      1e-7);
      vh_assert_near (points[i].prediction_low, line - quantile * sqrt (variance * (1 + leverage)),
                      1e-6);
    }
}

static void
test_bad_guess_does_no_harm (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("logistic", vh_check_gause ());
  g_autoptr (VhFit) fit = NULL;

  request->values[0] = 500;
  request->values[1] = 1e-3;
  fit = vh_check_fit (request);
  vh_assert_near (vh_fit_get_quality (fit)->rss, 967.84840431, 1e-9);
}

static void
test_everything_locked (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("logistic", vh_check_gause ());
  g_autoptr (VhFit) fit = NULL;

  vh_check_lock (request, "r", 0.7944);
  vh_check_lock (request, "K", 64);
  vh_check_lock (request, "N0", 2);
  fit = vh_check_fit (request);
  vh_assert_near (vh_fit_get_quality (fit)->rss, 1319.3, 1e-4);
}

static void
test_restored (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("logistic", vh_check_gause ());
  g_autoptr (VhFit) fit = vh_check_fit (request);
  g_autoptr (VhFit) restored = NULL;
  g_autoptr (VhFit) altered = NULL;

  memcpy (request->values, vh_fit_get_values (fit), 3 * sizeof (double));
  restored = vh_fit_new_restored (request);
  for (guint i = 0; i < 3; i++)
    g_assert_cmpfloat (vh_fit_get_estimate (restored, i)->high, ==,
                       vh_fit_get_estimate (fit, i)->high);

  request->values[1] = 64;
  altered = vh_fit_new_restored (request);
  g_assert_cmpint (vh_fit_get_status (altered), ==, VH_FIT_FAILED);
}

int
main (int argc, char **argv)
{
  static const char typed[] = "dP/dt = r*P - r*P^2/K";

  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_data_func ("/fit/estimates/yeast/closed-form", "logistic", test_yeast);
  g_test_add_data_func ("/fit/estimates/yeast/typed", typed, test_yeast);
  g_test_add_data_func ("/fit/estimates/derived/closed-form", "logistic", test_derived);
  g_test_add_data_func ("/fit/estimates/derived/typed", typed, test_derived);
  g_test_add_data_func ("/fit/estimates/log-errors/closed-form", "logistic", test_log_errors);
  g_test_add_data_func ("/fit/estimates/log-errors/typed", typed, test_log_errors);
  g_test_add_func ("/fit/estimates/gompertz", test_gompertz_has_no_doubling_time);
  g_test_add_func ("/fit/estimates/window-and-lock", test_window_and_lock);
  g_test_add_func ("/fit/estimates/excluded-point", test_excluded_point);
  g_test_add_func ("/fit/estimates/bands", test_bands_of_a_line);
  g_test_add_func ("/fit/estimates/bad-guess", test_bad_guess_does_no_harm);
  g_test_add_func ("/fit/estimates/everything-locked", test_everything_locked);
  g_test_add_func ("/fit/estimates/restored", test_restored);
  return g_test_run ();
}
