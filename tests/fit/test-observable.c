/* Series that measure an expression of the state. */
#include <gsl/gsl_errno.h>

#include "vh-fit-check.h"

#define N_POINTS 49
#define STEP 0.5
/* Of the logistic curve and of the others: r, K and N(0), and then a lag. */
static const double truth[] = { 0.7, 2e8, 1e6, 3 };

static double
gompertz (double t, const double *p)
{
  return p[1] * pow (p[2] / p[1], exp (-p[0] * t));
}

static double
baranyi (double t, const double *p)
{
  return vh_check_logistic (
      t + log (exp (-p[0] * t) + exp (-p[0] * p[3]) - exp (-p[0] * (t + p[3]))) / p[0], p);
}

/* dN/dt = r N (K − N)/(K + N) keeps N/(K − N)² growing as exp (r t). */
static double
smith (double t, const double *p)
{
  double c = p[1] * p[2] / pow (p[1] - p[2], 2) * exp (p[0] * t);

  return p[1] * 2 * c / (2 * c + 1 + sqrt (4 * c + 1));
}

static VhObservable *
parse (const VhModel *model, const char *text)
{
  g_autoptr (GError) error = NULL;
  VhObservable *observable;

  vh_observable_parse (text, model, NULL, &observable, &error);
  g_assert_no_error (error);
  return observable;
}

/* Takes the series. */
static VhFitRequest *
dup_request (const char *model, const char *text, VhSeries *series)
{
  VhFitRequest *request = vh_check_request (model, series);
  g_autoptr (VhObservable) observable = parse (request->model, text);

  vh_fit_request_set_observable (request, observable);
  return request;
}

typedef struct
{
  const char *text;
  /* What is measured is factor · N^power + offset, or for a power of 0 factor · ln N. */
  double factor;
  double power;
  double offset;
  const char *locked; /* "K", "N0" or NULL */
} Case;

/* With noise of 0.05% of the range. */
static VhSeries *
simulate (VhCheckFormula formula, Case measure, guint seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  double values[N_POINTS], range;

  for (guint i = 0; i < N_POINTS; i++)
    {
      double n = formula (STEP * i, truth);

      values[i] =
          measure.factor * (measure.power != 0 ? pow (n, measure.power) : log (n)) + measure.offset;
    }
  range = values[N_POINTS - 1] - values[0];
  for (guint i = 0; i < N_POINTS; i++)
    values[i] += 0.0005 * range * vh_check_draw_normal (random);
  return vh_check_series (0, STEP, values, N_POINTS);
}

static void
assert_recovers (const VhFit *fit, const char *id, double value)
{
  const VhEstimate *estimate = vh_fit_find_estimate (fit, id);

  if (estimate == NULL || estimate->locked)
    return;
  g_assert_false (estimate->is_undetermined);
  g_assert_cmpfloat_with_epsilon (estimate->value, value, 4 * estimate->se);
  g_assert_cmpfloat (estimate->se, <, 0.1 * fabs (value));
}

static void
test_recovery (void)
{
  static const Case cases[] = {
    { "N + b", 1, 1, -3e7 },           { "q N", 4e-9, 1, 0, "K" },
    { "qN", 4e-9, 1, 0, "N0" },        { "q N + b", 4e-9, 1, 0.09, "K" },
    { "q N + b", -4e-9, 1, 1.5, "K" }, { "ln(N)", 1, 0 },
    { "log10(N)", 1 / G_LN10, 0 },     { "N^(2/3)", 1, 2.0 / 3 },
    { "N/K", 1 / 2e8, 1, 0, "K" },     { "N/N0", 1 / 1e6, 1, 0, "K" },
  };
  static const struct
  {
    const char *text;
    VhCheckFormula formula;
  } models[] = { { "logistic", vh_check_logistic },
                 { "gompertz", gompertz },
                 { "baranyi", baranyi },
                 { "r N (K - N)/(K + N)", smith } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    for (guint j = 0; j < G_N_ELEMENTS (models); j++)
      {
        g_autoptr (VhFitRequest) request =
            dup_request (models[j].text, cases[i].text, simulate (models[j].formula, cases[i], i));
        g_autoptr (VhFit) fit = NULL;

        g_test_message ("%s, %s", models[j].text, cases[i].text);
        if (cases[i].locked != NULL)
          vh_check_lock (request, cases[i].locked, truth[*cases[i].locked == 'K' ? 1 : 2]);
        /* A baseline can stand in for a lag. */
        if (models[j].formula == baranyi && cases[i].offset != 0)
          vh_check_lock (request, "lag", truth[3]);
        /* A falling logistic curve is a rising one upside down. */
        if (cases[i].factor < 0)
          vh_fit_settings_set_bound (&request->settings, "r", 0, INFINITY);
        fit = vh_check_fit (request);
        assert_recovers (fit, "r", truth[0]);
        assert_recovers (fit, "K", truth[1]);
        assert_recovers (fit, "q", cases[i].factor);
        assert_recovers (fit, "b", cases[i].offset);
        g_assert_null (vh_fit_get_warning (fit, VH_FIT_WARNING_NO_PLATEAU));
      }
}

/* With the curve locked this is a straight-line regression on N, whose errors are known. */
static void
test_errors_and_bands (void)
{
  VhSeries *series = simulate (vh_check_logistic, (Case){ NULL, 4e-9, 1, -0.2 }, 1);
  g_autoptr (VhFitRequest) request = dup_request ("logistic", "q N + b", series);
  g_autoptr (VhFit) fit = NULL;
  const double *y = vh_series_get_values (series);
  double x[N_POINTS], mean_x = 0, mean_y = 0, sxx = 0, sxy = 0, syy = 0, sigma, t = 10;
  const double quantile = 2.0117405; /* Student's t with 47 degrees of freedom */
  const VhEstimate *b;
  VhBandPoint band;

  for (guint i = 0; i < N_POINTS; i++)
    {
      x[i] = vh_check_logistic (STEP * i, truth);
      mean_x += x[i] / N_POINTS;
      mean_y += y[i] / N_POINTS;
    }
  for (guint i = 0; i < N_POINTS; i++)
    {
      sxx += pow (x[i] - mean_x, 2);
      sxy += (x[i] - mean_x) * (y[i] - mean_y);
      syy += pow (y[i] - mean_y, 2);
    }
  sigma = sqrt ((syy - sxy * sxy / sxx) / (N_POINTS - 2));

  vh_check_lock (request, "r", truth[0]);
  vh_check_lock (request, "K", truth[1]);
  vh_check_lock (request, "N0", truth[2]);
  fit = vh_check_profile (request);
  b = vh_check_estimate (fit, "b");
  vh_assert_near (vh_check_estimate (fit, "q")->value, sxy / sxx, 1e-8);
  vh_assert_near (vh_check_estimate (fit, "q")->se, sigma / sqrt (sxx), 1e-6);
  vh_assert_near (b->value, mean_y - sxy / sxx * mean_x, 1e-8);
  vh_assert_near (b->se, sigma * sqrt (1.0 / N_POINTS + mean_x * mean_x / sxx), 1e-6);
  vh_assert_near (b->profile.high - b->value, quantile * b->se, 1e-3);

  vh_fit_sample_bands (fit, 0, &t, 1, &band);
  vh_assert_near (vh_fit_get_state (fit, t), x[20], 1e-9);
  vh_assert_near (band.n, mean_y + sxy / sxx * (x[20] - mean_x), 1e-8);
  vh_assert_near (band.confidence_high - band.n,
                  quantile * sigma * sqrt (1.0 / N_POINTS + pow (x[20] - mean_x, 2) / sxx), 1e-6);
  vh_assert_near (vh_fit_get_residuals (fit, 0)[20], y[20] - band.n, 1e-6);
}

static void
test_confounded (void)
{
  g_autoptr (VhFitRequest) request =
      dup_request ("logistic", "q N", simulate (vh_check_logistic, (Case){ NULL, 4e-9, 1 }, 1));
  g_autoptr (VhFit) fit = vh_check_fit (request);

  g_assert_cmpstr (vh_fit_get_warning (fit, VH_FIT_WARNING_NOT_IDENTIFIABLE), ==,
                   "K, N₀ and q cannot be told apart: lock one of them.");
  g_assert_true (vh_check_estimate (fit, "q")->is_undetermined);
  g_assert_null (vh_fit_find_estimate (fit, "max_yield"));
  assert_recovers (fit, "r", truth[0]);
}

/* The readings come near K, but only because of their baseline. */
static void
test_no_plateau (void)
{
  g_autoptr (VhFitRequest) request =
      dup_request ("logistic", "N + b", simulate (vh_check_logistic, (Case){ NULL, 1, 1, 2e8 }, 1));
  g_autoptr (VhFit) fit = NULL;

  request->settings.to = 6.5;
  fit = vh_check_fit (request);
  g_assert_nonnull (vh_fit_get_warning (fit, VH_FIT_WARNING_NO_PLATEAU));
}

static void
test_blank (void)
{
  for (guint seed = 0; seed < 10; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      g_autoptr (VhFitRequest) request =
          dup_request ("gompertz", "N + b",
                       vh_check_series_from (vh_check_logistic, (double[]){ 0, 1, 0.09 }, 0, STEP,
                                             N_POINTS, random, 0.002));
      g_autoptr (VhFit) fit = vh_check_fit (request);

      g_assert_nonnull (vh_fit_get_warning (fit, VH_FIT_WARNING_NO_GROWTH));
      for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
        g_assert_true (vh_fit_get_estimate (fit, i)->is_undetermined);
    }
}

/* Counts fix the scale that an index alone leaves open. */
static void
test_two_series (void)
{
  g_autoptr (VhFitRequest) request =
      dup_request ("logistic", "q N", simulate (vh_check_logistic, (Case){ NULL, 4e-9, 1 }, 1));
  g_autoptr (VhSeries) counts = simulate (vh_check_logistic, (Case){ NULL, 1, 1 }, 2);
  g_autoptr (VhFit) fit = NULL;
  double rss = 0;

  g_assert_true (vh_fit_request_add_series (request, counts, NULL, NULL));
  fit = vh_check_fit (request);
  assert_recovers (fit, "K", truth[1]);
  vh_assert_near (vh_check_estimate (fit, "q")->value, 4e-9, 0.01);
  for (guint i = 0; i < 2 * N_POINTS; i++)
    rss += pow (vh_fit_get_residuals (fit, i / N_POINTS)[i % N_POINTS], 2);
  vh_assert_near (vh_fit_get_quality (fit)->rss, rss, 1e-9);
}

static void
test_names_follow_the_model (void)
{
  g_autoptr (VhFitRequest) request = dup_request ("logistic", "N/K + b", vh_check_gause ());
  g_autoptr (VhModel) model = vh_check_model ("dP/dt = b P");
  g_autoptr (VhFitRequest) other = NULL;
  g_autofree char *text = NULL;

  vh_check_lock (request, "K", 60);
  other = vh_fit_request_with_model (request, model);
  text = vh_observable_dup_text (other->observed->observable, model);
  g_assert_cmpstr (text, ==, "P/K + b");
  g_assert_cmpuint (vh_fit_request_get_n_unknowns (other), ==, 3);
  g_assert_cmpstr (vh_fit_request_get_id (other, 2), ==, "K");
  g_assert_true (vh_fit_request_is_locked (other, 2));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_func ("/fit/observable/recovery", test_recovery);
  g_test_add_func ("/fit/observable/errors-and-bands", test_errors_and_bands);
  g_test_add_func ("/fit/observable/confounded", test_confounded);
  g_test_add_func ("/fit/observable/no-plateau", test_no_plateau);
  g_test_add_func ("/fit/observable/blank", test_blank);
  g_test_add_func ("/fit/observable/two-series", test_two_series);
  g_test_add_func ("/fit/observable/names-follow-the-model", test_names_follow_the_model);
  return g_test_run ();
}
