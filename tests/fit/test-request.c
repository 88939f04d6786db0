/* A fit depends neither on how its points are divided among series, nor on the order of its
 * unknowns. */
#include <gsl/gsl_errno.h>

#include "vh-fit-check.h"

#define SAME_ESTIMATE 1e-6
#define SAME_RSS 1e-9
/* The search for an endpoint stops at about this accuracy. */
#define SAME_ENDPOINT 1e-3

typedef struct
{
  const char *name;
  const char *model;
  VhSeries *(*make_series) (void);
  VhFitErrors errors;
} Case;

static double
oscillation (double t, const double *constants)
{
  return 50 + 30 * sin (0.8 * t);
}

static VhSeries *
make_oscillation (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  return vh_check_series_from (oscillation, NULL, 0, 0.5, 80, random, 1);
}

static VhSeries *
make_long_series (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);

  return vh_check_series_from (vh_check_logistic, (double[]){ 0.8, 100, 3 }, 0, 0.05, 301, random,
                               2);
}

/* The first half alone does not grow, and the second alone is a jump. */
static VhSeries *
make_coarse_series (void)
{
  static const double values[] = { 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 5, 5, 5, 5 };

  return vh_check_series (0, 1, values, G_N_ELEMENTS (values));
}

static const Case cases[] = {
  { "closed-form", "logistic", vh_check_gause },
  { "log-errors", "gompertz", vh_check_yeast, VH_FIT_ERRORS_LOG },
  { "solved", "r*N - c*N^2.5", vh_check_yeast },
  { "runs-test", "logistic", vh_check_census },
  { "binned", "logistic", make_long_series },
  { "coarse", "exponential", make_coarse_series },
  { "periodic", "a*cos(w*t) - 0.01*(N - 50)", make_oscillation },
};

/* Every `stride`-th point from `first` up to `end`. */
static VhSeries *
dup_part (const VhSeries *whole, gsize first, gsize end, gsize stride)
{
  g_autofree double *times = g_new (double, end);
  g_autofree double *values = g_new (double, end);
  gsize count = 0;

  for (gsize i = first; i < end; i += stride)
    {
      times[count] = vh_series_get_times (whole)[i];
      values[count++] = vh_series_get_values (whole)[i];
    }
  return vh_series_new ("part", NULL, times, values, NULL, count);
}

/* Takes both series. */
static VhFitRequest *
dup_request_for_two (const VhFitRequest *request, VhSeries *first, VhSeries *second)
{
  VhFitRequest *split = vh_fit_request_with_series (request, first);

  vh_fit_request_add_series (split, second, NULL, NULL);
  vh_series_unref (first);
  vh_series_unref (second);
  return split;
}

static void
assert_same_number (double value, double expected, double tolerance)
{
  if (value != expected && !(isnan (value) && isnan (expected)))
    vh_assert_near (value, expected, tolerance);
}

static void
assert_has_estimate (const VhFit *fit, const VhEstimate *expected)
{
  const VhEstimate *estimate = vh_check_estimate (fit, expected->id);

  g_assert_cmpstr (estimate->name, ==, expected->name);
  g_assert_cmpint (estimate->locked, ==, expected->locked);
  g_assert_cmpint (estimate->is_undetermined, ==, expected->is_undetermined);
  g_assert_cmpint (estimate->profile.is_known, ==, expected->profile.is_known);
  assert_same_number (estimate->value, expected->value, SAME_ESTIMATE);
  assert_same_number (estimate->se, expected->se, 10 * SAME_ESTIMATE);
  assert_same_number (estimate->profile.low, expected->profile.low, SAME_ENDPOINT);
  assert_same_number (estimate->profile.high, expected->profile.high, SAME_ENDPOINT);
}

static void
assert_same_fit (const VhFit *fit, const VhFit *expected)
{
  g_assert_cmpuint (vh_fit_get_quality (fit)->n, ==, vh_fit_get_quality (expected)->n);
  vh_assert_near (vh_fit_get_quality (fit)->rss, vh_fit_get_quality (expected)->rss, SAME_RSS);
  vh_assert_near (vh_fit_get_quality (fit)->aicc, vh_fit_get_quality (expected)->aicc,
                  SAME_ESTIMATE);
  g_assert_cmpfloat (vh_fit_get_start_time (fit), ==, vh_fit_get_start_time (expected));
  for (guint i = 0; i < vh_fit_get_n_estimates (expected); i++)
    assert_has_estimate (fit, vh_fit_get_estimate (expected, i));
  g_assert_cmpuint (vh_fit_get_n_derived (fit), ==, vh_fit_get_n_derived (expected));
  for (guint i = 0; i < vh_fit_get_n_derived (expected); i++)
    assert_has_estimate (fit, vh_fit_get_derived (expected, i));
  for (VhFitWarning warning = 0; warning < VH_N_FIT_WARNINGS; warning++)
    g_assert_cmpstr (vh_fit_get_warning (fit, warning), ==, vh_fit_get_warning (expected, warning));
}

static VhFitRequest *
dup_request (const Case *test)
{
  VhFitRequest *request = vh_check_request (test->model, test->make_series ());

  request->settings.errors = test->errors;
  return request;
}

/* The later half comes first, so the rows are not in time order. */
static void
test_halves (gconstpointer data)
{
  g_autoptr (VhFitRequest) request = dup_request (data);
  const VhSeries *whole = vh_fit_request_get_first_series (request);
  gsize count = vh_series_get_n_points (whole);
  gsize half = count / 2;
  g_autoptr (VhFitRequest) split =
      dup_request_for_two (request, dup_part (whole, half, count, 1), dup_part (whole, 0, half, 1));
  g_autoptr (VhFit) expected = vh_check_profile (request);
  g_autoptr (VhFit) fit = vh_check_profile (split);

  assert_same_fit (fit, expected);
  for (gsize i = 0; i < count; i++)
    g_assert_cmpfloat_with_epsilon (
        i < half ? vh_fit_get_residuals (fit, 1)[i] : vh_fit_get_residuals (fit, 0)[i - half],
        vh_fit_get_residuals (expected, 0)[i], 1e-4 * vh_fit_get_quality (expected)->rmse);
}

static void
test_interleaved (gconstpointer data)
{
  g_autoptr (VhFitRequest) request = dup_request (data);
  const VhSeries *whole = vh_fit_request_get_first_series (request);
  gsize count = vh_series_get_n_points (whole);
  g_autoptr (VhFitRequest) split =
      dup_request_for_two (request, dup_part (whole, 0, count, 2), dup_part (whole, 1, count, 2));
  g_autoptr (VhFit) expected = vh_check_fit (request);
  g_autoptr (VhFit) fit = vh_check_fit (split);

  assert_same_fit (fit, expected);
}

static void
test_reversed_unknowns (gconstpointer data)
{
  g_autoptr (VhFitRequest) request = dup_request (data);
  g_autoptr (VhFitRequest) reversed = vh_fit_request_copy (request);
  g_autoptr (VhFit) expected = vh_check_profile (request);
  g_autoptr (VhFit) fit = NULL;
  guint count = request->unknowns.count;
  double t = vh_fit_get_start_time (expected) + 3;
  VhBandPoint band, expected_band;

  for (guint i = 0; i < count; i++)
    reversed->unknowns.meanings[i] = request->unknowns.meanings[count - 1 - i];
  fit = vh_check_profile (reversed);
  g_assert_cmpstr (vh_fit_get_estimate (fit, 0)->id, ==, "N0");
  assert_same_fit (fit, expected);

  vh_fit_sample_bands (fit, 0, &t, 1, &band);
  vh_fit_sample_bands (expected, 0, &t, 1, &expected_band);
  vh_assert_near (band.confidence_high, expected_band.confidence_high, 10 * SAME_ESTIMATE);
}

static void
test_empty_series (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("logistic", vh_check_gause ());
  g_autoptr (VhFitRequest) split =
      dup_request_for_two (request, vh_check_series (0, 1, NULL, 0), vh_check_gause ());
  g_autoptr (VhFit) expected = vh_check_fit (request);
  g_autoptr (VhFit) fit = vh_check_fit (split);

  assert_same_fit (fit, expected);
  g_assert_false (vh_fit_request_equal (request, split));
}

static void
test_replicates_add_no_times (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("logistic", vh_check_gause ());
  const VhSeries *whole = vh_fit_request_get_first_series (request);
  g_autoptr (VhFitRequest) split =
      dup_request_for_two (request, dup_part (whole, 0, 2, 1), dup_part (whole, 0, 2, 1));
  g_autoptr (VhFit) fit = vh_fit_new (split, NULL);

  g_assert_cmpint (vh_fit_get_status (fit), ==, VH_FIT_TOO_FEW_POINTS);
}

static void
add_cases (const char *name, GTestDataFunc test)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strdup_printf ("/fit/request/%s/%s", name, cases[i].name);

      g_test_add_data_func (path, &cases[i], test);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  add_cases ("halves", test_halves);
  add_cases ("interleaved", test_interleaved);
  add_cases ("reversed-unknowns", test_reversed_unknowns);
  g_test_add_func ("/fit/request/empty-series", test_empty_series);
  g_test_add_func ("/fit/request/replicates-add-no-times", test_replicates_add_no_times);
  return g_test_run ();
}
