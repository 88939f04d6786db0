/* Known parameters come back from simulated observations, with no starting values. */
#include <gsl/gsl_errno.h>

#include "vh-fit-check.h"
#include "vh-solver.h"

#define N_SIMULATIONS 600
#define MAX_POINTS 121

typedef struct
{
  const char *model;
  const char *truth; /* with N0 */
  double step;
  gsize count;
  double t0;
} Case;

static const Case cases[] = {
  { "exponential", "r=-0.03,N0=5e7", 5, 12 },
  { "logistic", "r=0.1,K=40,N0=300", 5, 10 },
  { "gompertz", "r=2e-4,K=3e9,N0=1e5", 1500, 20 },
  { "richards", "r=0.4,K=2,nu=3,N0=0.01", 1, 25 },
  { "baranyi", "r=0.9,K=1.4,lag=4,N0=0.02", 0.5, 49 },
  { "infusion", "R=75,k=0.3,N0=10", 1, 15 },
  { "allee", "r=0.08,K=1000,m=200,N0=230", 5, 30 },
  { "exponential-harvest", "r=0.02,h=50,N0=1000", 2, 18 },
  { "logistic-harvest", "r=1,K=12,h=2,N0=2.7", 0.5, 30 },
  { "harvest-switch", "r=1,K=12,h1=4,h2=1,T=3.3,N0=11", 0.25, 41 },
  { "harvest-periodic", "r=1,K=10,A=2,period=2.3,N0=1", 0.2, 100 },
  { "harvest-periodic", "r=0.48,K=132,A=11,period=2.8,N0=10", 0.25, 120 },
  { "harvest-periodic", "r=0.5,K=1000,A=80,period=5.07,N0=100", 0.75, 40, 1950 },
  { "r*N*(1 - N/(K + A*sin(2*pi*t/P)))", "r=0.7,K=530,A=120,P=12.78,N0=50", 1.5, 40, 1950 },
  { "harvest-season", "r=0.5,K=130,h=30,open=0.2,period=1.5,N0=40", 0.2, 100 },
  { "hutchinson", "r=0.6,K=800,tau=3,N0=100", 0.5, 121 },
  { "hutchinson", "r=0.02,K=5e5,tau=45,N0=2e4", 10, 60 },
  { "y' = v*y/(c + y) - d*y", "v=300,c=2000,d=0.05,N0=40", 4, 50 },
  { "y' = -b*y/(t + c)^2", "b=6000,c=350,N0=3e4", 5, 16 },
  { "y' = (m - t)*y/w", "m=50,w=40,N0=1e-12", 2, 45 },
};

static void
read_truth (const VhFitRequest *request, const char *text, double *values)
{
  g_auto (GStrv) words = g_strsplit_set (text, "=,", -1);

  g_assert_cmpuint (g_strv_length (words), ==, 2 * vh_fit_request_get_n_unknowns (request));
  for (guint i = 0; words[i] != NULL; i += 2)
    values[vh_fit_request_find_unknown (request, words[i])] = g_ascii_strtod (words[i + 1], NULL);
}

static void
test_noise_free (gconstpointer data)
{
  const Case *test = data;
  g_autoptr (VhFitRequest) blank = vh_check_request (test->model, vh_check_gause ());
  guint start = vh_model_get_n_parameters (blank->model);
  double truth[VH_FIT_MAX_UNKNOWNS], values[MAX_POINTS];
  g_autoptr (VhRate) rate = NULL;
  g_autoptr (VhTrajectory) curve = NULL;
  g_autoptr (VhFitRequest) request = NULL;
  g_autoptr (VhFit) fit = NULL;

  read_truth (blank, test->truth, truth);
  rate = vh_rate_new (blank->model, truth, test->t0);
  curve = vh_solve (rate, test->t0, truth[start], test->t0, test->t0 + test->step * test->count,
                    &(VhSolverOptions){ .tolerance = 1e-13 });
  for (gsize i = 0; i < test->count; i++)
    values[i] = vh_trajectory_get_value (curve, test->t0 + test->step * i);

  request =
      vh_check_request (test->model, vh_check_series (test->t0, test->step, values, test->count));
  fit = vh_check_fit (request);
  for (guint i = 0; i <= start; i++)
    vh_assert_near (vh_fit_get_values (fit)[i], truth[i], 1e-6);
}

static gboolean
covers (double low, double high, double truth)
{
  return low <= truth && truth <= high;
}

/* One experiment at a scale of its own. Counts which of seven intervals hold the truth. */
static void
simulate (GRand *random, VhFitErrors errors, guint *n_covered)
{
  double r = pow (10, g_rand_double_range (random, -6, 6));
  double k = pow (10, g_rand_double_range (random, -9, 15));
  double truth[] = { r, k, k * g_rand_double_range (random, 0.02, 0.1) };
  double t0 = g_rand_boolean (random) ? 0 : 2000 / r;
  double middle = log (k / truth[2] - 1) / r;
  double values[21], exact[21];
  g_autoptr (VhFitRequest) request = NULL;
  g_autoptr (VhFit) fit = NULL;
  VhBandPoint band;

  /* The last value is held out, as a new observation at the fifth time. */
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    {
      double noise = vh_check_draw_normal (random);

      exact[i] = vh_check_logistic ((i < 20 ? i : 4) * 0.5 / r, truth);
      values[i] = errors == VH_FIT_ERRORS_LOG ? exact[i] * exp (0.05 * noise)
                                              : exact[i] + 0.015 * k * noise;
    }
  request = vh_check_request ("logistic", vh_check_series (t0, 0.5 / r, values, 20));
  request->settings.errors = errors;
  fit = vh_check_fit (request);

  const char *const ids[] = { "r", "K", "doubling_time", "inflection_time", "max_yield" };
  const double expected[] = { r, k, G_LN2 / r, t0 + middle, r * k / 4 };
  for (guint i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      const VhEstimate *estimate = vh_check_estimate (fit, ids[i]);

      n_covered[i] += covers (estimate->low, estimate->high, expected[i]);
      g_assert_cmpfloat (fabs (estimate->value - expected[i]), <, 7 * estimate->se);
    }
  vh_fit_sample_bands (fit, 0, vh_series_get_times (vh_fit_request_get_first_series (request)) + 4,
                       1, &band);
  n_covered[5] += covers (band.confidence_low, band.confidence_high, exact[20]);
  n_covered[6] += covers (band.prediction_low, band.prediction_high, values[20]);
}

static void
test_coverage (gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1845);
  guint n_covered[7] = { 0 };

  for (guint i = 0; i < N_SIMULATIONS; i++)
    simulate (random, GPOINTER_TO_UINT (data), n_covered);

  /* Three standard deviations of a binomial proportion. */
  for (guint i = 0; i < G_N_ELEMENTS (n_covered); i++)
    {
      g_test_message ("interval %u covers %.1f%%", i, 100.0 * n_covered[i] / N_SIMULATIONS);
      g_assert_cmpfloat_with_epsilon ((double) n_covered[i] / N_SIMULATIONS, 0.95,
                                      3 * sqrt (0.95 * 0.05 / N_SIMULATIONS));
    }
}

static void
test_many_points (void)
{
  static const double truth[] = { 0.5, 100, 2 };
  g_autoptr (GRand) random = g_rand_new_with_seed (1920);
  g_autoptr (VhFitRequest) request = vh_check_request (
      "logistic", vh_check_series_from (vh_check_logistic, truth, 0, 4e-4, 50000, random, 5));
  g_autoptr (VhFit) fit = vh_check_fit (request);

  for (guint i = 0; i < G_N_ELEMENTS (truth); i++)
    g_assert_cmpfloat_with_epsilon (vh_fit_get_values (fit)[i], truth[i],
                                    4 * vh_fit_get_estimate (fit, i)->se);
  vh_assert_near (vh_fit_get_quality (fit)->rmse, 5, 0.02);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strdup_printf ("/fit/recovery/noise-free/%u", i);

      g_test_add_data_func (path, &cases[i], test_noise_free);
    }
  g_test_add_data_func ("/fit/recovery/coverage/additive",
                        GUINT_TO_POINTER (VH_FIT_ERRORS_ADDITIVE), test_coverage);
  g_test_add_data_func ("/fit/recovery/coverage/log", GUINT_TO_POINTER (VH_FIT_ERRORS_LOG),
                        test_coverage);
  g_test_add_func ("/fit/recovery/many-points", test_many_points);
  return g_test_run ();
}
