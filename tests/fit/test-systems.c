/* Fits of systems, without starting values: to classic data against SciPy's least_squares, and to
 * made-up data against the values that made them. */
#include <gsl/gsl_errno.h>

#include "vh-fit-batch.h"
#include "vh-fit-check.h"
#include "vh-solver.h"

/* Thousands of pelts, from 1900 to 1920. */
static const double hares[] = { 30.0, 47.2, 70.2, 77.4, 36.3, 20.6, 18.1, 21.4, 22.0, 25.4, 27.1,
                                40.3, 57.0, 76.6, 52.3, 19.5, 11.2, 7.6,  14.6, 16.2, 24.7 };
static const double lynxes[] = { 4.0, 6.1,  9.8,  35.2, 59.4, 41.7, 19.0, 13.0, 8.3,  9.1, 7.4,
                                 8.0, 12.3, 19.5, 45.7, 51.1, 29.7, 15.8, 9.7,  10.1, 8.6 };

static void
add_series (VhFitRequest *request, VhSeries *series, const char *measured)
{
  g_autoptr (VhObservable) observable = NULL;

  g_assert_true (vh_observable_parse (measured, request->model, NULL, &observable, NULL));
  g_assert_true (vh_fit_request_add_series (request, series, observable, NULL));
  vh_series_unref (series);
}

/* With the time between counts, and a factor for the lynxes; 0 leaves them out. */
static VhFitRequest *
dup_pelts (const char *model, double year, double factor)
{
  VhFitRequest *request =
      vh_check_request (model, vh_check_series (1900 * year, year, hares, G_N_ELEMENTS (hares)));
  double scaled[G_N_ELEMENTS (lynxes)];

  for (gsize i = 0; i < G_N_ELEMENTS (lynxes); i++)
    scaled[i] = factor * lynxes[i];
  if (factor > 0)
    add_series (request, vh_check_series (1900 * year, year, scaled, G_N_ELEMENTS (scaled)), "P");
  return request;
}

static void
test_pelts (void)
{
  g_autoptr (VhFitRequest) request = dup_pelts ("predator-prey", 1, 1);
  g_autoptr (VhFit) fit = vh_check_profile (request);
  const VhEstimate *m = vh_check_estimate (fit, "m");
  VhBandPoint band;

  vh_assert_near (vh_fit_get_quality (fit)->rss, 594.744561, 1e-7);
  vh_assert_near (vh_check_estimate (fit, "P0")->value, 3.861867, 1e-5);
  vh_assert_near (m->value, 0.926018, 1e-5);
  vh_assert_near (m->se, 0.073113, 1e-3);
  vh_assert_near (m->profile.low, 0.77771, 1e-3);
  vh_assert_near (m->profile.high, 1.1014, 1e-3);
  g_assert_cmpuint (vh_fit_get_n_derived (fit), ==, 0);
  for (guint i = 0; i < VH_N_FIT_WARNINGS; i++)
    g_assert_null (vh_fit_get_warning (fit, i));

  /* At the start, the lynxes' band is the interval of P₀. */
  vh_fit_sample_bands (fit, 1, &(double){ 1900 }, 1, &band);
  vh_assert_near (band.confidence_high, vh_check_estimate (fit, "P0")->high, 1e-9);
  vh_assert_near (vh_fit_get_residuals (fit, 1)[0], 4 - band.n, 1e-9);
}

/* Relative errors do not depend on the units. */
static void
test_other_units (void)
{
  g_autoptr (VhFitRequest) request = dup_pelts ("N' = r N - a N P; P' = b N P - m P", 3e7, 1e9);
  g_autoptr (VhFit) additive = vh_check_fit (request);
  g_autoptr (VhFit) fit = NULL;

  g_assert_nonnull (vh_fit_get_warning (additive, VH_FIT_WARNING_UNEQUAL_SERIES));
  request->settings.errors = VH_FIT_ERRORS_LOG;
  fit = vh_check_fit (request);
  vh_assert_near (vh_fit_get_quality (fit)->rss, 2.018661, 1e-6);
  vh_assert_near (vh_check_estimate (fit, "a")->value, 0.02716535 / 3e16, 1e-5);
  g_assert_null (vh_fit_get_warning (fit, VH_FIT_WARNING_UNEQUAL_SERIES));
}

/* Only the product a P acts on the hares. */
static void
test_unobserved_scale (void)
{
  g_autoptr (VhFitRequest) request = dup_pelts ("predator-prey", 1, 0);
  g_autoptr (VhFit) unlocked = vh_check_fit (request);
  g_autoptr (VhFit) locked = NULL;

  g_assert_nonnull (strstr (vh_fit_get_warning (unlocked, VH_FIT_WARNING_NOT_IDENTIFIABLE),
                            "No series measures P"));
  g_assert_true (vh_check_estimate (unlocked, "a")->is_undetermined);
  g_assert_true (vh_check_estimate (unlocked, "P0")->is_undetermined);
  g_assert_false (vh_check_estimate (unlocked, "m")->is_undetermined);

  vh_check_lock (request, "P0", 4);
  locked = vh_check_fit (request);
  g_assert_null (vh_fit_get_warning (locked, VH_FIT_WARNING_NOT_IDENTIFIABLE));
  vh_assert_near (vh_fit_get_quality (locked)->rss, vh_fit_get_quality (unlocked)->rss, 1e-8);
}

static void
test_bound (void)
{
  g_autoptr (VhFitRequest) request = dup_pelts ("predator-prey", 1, 1);
  g_autoptr (VhFit) fit = NULL;

  vh_fit_settings_set_bound (&request->settings, "P0", 5, INFINITY);
  fit = vh_check_fit (request);
  g_assert_cmpfloat (vh_check_estimate (fit, "P0")->value, ==, 5);
  vh_assert_near (vh_fit_get_quality (fit)->rss, 638.42878, 1e-6);
  g_assert_nonnull (vh_fit_get_warning (fit, VH_FIT_WARNING_AT_LIMIT));
}

static void
test_rivals (void)
{
  g_autoptr (VhFitRequest) request = dup_pelts ("predator-prey", 1, 1);
  g_autoptr (GPtrArray) rivals = vh_fit_batch_for_growth_models (request);

  g_assert_cmpuint (rivals->len, ==, 2);
  g_assert_cmpstr (vh_fit_request_get_model_key (rivals->pdata[1]), ==, "rosenzweig-macarthur");
}

typedef struct
{
  const char *name;
  const char *model;
  double values[10]; /* the parameters, then the starts */
  const char *measured[3];
  const char *locked[5];
  double end;
  guint n_times;
  double noise; /* a standard deviation; of the logarithm if it is negative */
  gboolean is_slow;
} Case;

#define FITZHUGH_NAGUMO "V' = c (V - V^3/3 + R); R' = -(V - a + b R)/c"
#define SEIR "S' = -beta S I/n; E' = beta S I/n - sigma E; I' = sigma E - gamma I; R' = gamma I"

static const Case cases[] = {
  { "cycles",
    "predator-prey",
    { 0.48, 0.025, 0.027, 0.93, 35, 4 },
    { "N", "P" },
    { NULL },
    21,
    21,
    -0.25 },
  { "competition",
    "competition",
    { 0.8, 500, 1.4, 0.7, 250, 0.4, 5, 8 },
    { "N1", "N2" },
    { NULL },
    30,
    31,
    8 },
  { "limit-cycle",
    "rosenzweig-macarthur",
    { 1, 900, 0.01, 0.5, 0.5, 0.4, 400, 100 },
    { "N", "P" },
    { NULL },
    70,
    71,
    20 },
  { "chemostat",
    "chemostat",
    { 0.8, 1, 0.2, 10, 4e8, 1e8, 6 },
    { "N", "S" },
    { NULL },
    30,
    31,
    -0.1 },
  { "compartments",
    "A' = -(ke + kab) A + kba B; B' = kab A - kba B",
    { 0.2, 1, 0.4, 100, 0 },
    { "A" },
    { "B0" },
    24,
    25,
    -0.1 },
  { "sum", "sir", { 0.6, 0.2, 5000, 5, 0 }, { "I + R" }, { "S0", "R0" }, 50, 26, 60 },
  { "neuron", FITZHUGH_NAGUMO, { 3, 0.2, 0.2, -1, 1 }, { "V" }, { NULL }, 40, 101, 0.1, TRUE },
  { "epidemic", "sir", { 0.6, 0.2, 1e6, 3, 0 }, { "I" }, { "R0" }, 55, 40, 1e4, TRUE },
  { "latent",
    SEIR,
    { 0.8, 1e5, 0.3, 0.2, 1e5, 0, 5, 0 },
    { "I" },
    { "n", "S0", "E0", "R0" },
    70,
    50,
    1000,
    TRUE },
  { "delay",
    "N' = r N (1 - N/K) - a N P; P' = b N(t - u) P - m P",
    { 1, 200, 0.04, 0.02, 0.8, 0.6, 60, 10 },
    { "N", "P" },
    { NULL },
    40,
    61,
    2,
    TRUE },
};

/* Sets `rss` to that of the true values. */
static VhFitRequest *
dup_made_up (const Case *test, GRand *random, double *rss)
{
  g_autoptr (VhModel) model = vh_check_model (test->model);
  g_autoptr (VhRate) rate = vh_rate_new (model, test->values, 0);
  VhSolverOptions options = { .allow_negative = g_str_equal (test->model, FITZHUGH_NAGUMO) };
  g_autoptr (VhTrajectory) curve = vh_solve_states (
      rate, 0, test->values + vh_model_get_n_parameters (model), 0, test->end, &options);
  g_autofree double *values = g_new (double, test->n_times);
  double step = test->end / test->n_times;
  VhFitRequest *request = NULL;

  *rss = 0;
  for (const char *const *text = test->measured; *text != NULL; text++)
    {
      g_autoptr (VhObservable) observable = NULL;
      g_autoptr (VhSeries) series = NULL;

      g_assert_true (vh_observable_parse (*text, model, NULL, &observable, NULL));
      for (guint i = 0; i < test->n_times; i++)
        {
          double error = test->noise * vh_check_draw_normal (random);
          double states[VH_MAX_STATES];

          vh_trajectory_get_states (curve, i * step, states);
          values[i] = vh_measurement_evaluate_states (&(VhMeasurement){ observable }, i * step,
                                                      states, vh_model_get_n_states (model), NULL);
          values[i] = test->noise < 0 ? values[i] * exp (error) : values[i] + error;
          *rss += error * error;
        }
      series = vh_check_series (0, step, values, test->n_times);
      if (request != NULL)
        vh_fit_request_add_series (request, series, observable, NULL);
      else
        vh_fit_request_set_observable (request = vh_fit_request_new (model, series), observable);
    }
  g_assert_nonnull (request);
  request->allow_negative = options.allow_negative;
  request->settings.errors = test->noise < 0 ? VH_FIT_ERRORS_LOG : VH_FIT_ERRORS_ADDITIVE;
  for (const char *const *id = test->locked; *id != NULL; id++)
    vh_check_lock (request, *id, test->values[vh_fit_request_find_unknown (request, *id)]);
  return request;
}

/* The global minimum fits at least as well as the truth. */
static void
test_made_up (gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1934);

  for (guint i = 0; i < (g_test_thorough () ? 10 : 1); i++)
    {
      double rss;
      g_autoptr (VhFitRequest) request = dup_made_up (data, random, &rss);
      g_autoptr (VhFit) fit = vh_check_fit (request);

      g_assert_cmpfloat (vh_fit_get_quality (fit)->rss, <, rss);
      g_assert_cmpfloat (vh_fit_get_quality (fit)->rss, >, rss / 2);
      g_assert_null (vh_fit_get_warning (fit, VH_FIT_WARNING_NO_GROWTH));
      g_assert_null (vh_fit_get_warning (fit, VH_FIT_WARNING_NO_PLATEAU));
    }
}

#define N_REPEATS 200

/* Over all the unknowns. Their intervals are correlated, so chance moves the share by up to 3%. */
static void
test_coverage (gconstpointer data)
{
  const Case *test = data;
  g_autoptr (GRand) random = g_rand_new_with_seed (1934);
  double linear = 0, profile = 0, count = 0;

  for (guint i = 0; i < N_REPEATS; i++)
    {
      double rss;
      g_autoptr (VhFitRequest) request = dup_made_up (test, random, &rss);
      g_autoptr (VhFit) fit = vh_check_profile (request);

      for (guint j = 0; j < vh_fit_get_n_estimates (fit); j++)
        {
          const VhEstimate *estimate = vh_fit_get_estimate (fit, j);

          linear += estimate->low <= test->values[j] && test->values[j] <= estimate->high;
          profile +=
              estimate->profile.low <= test->values[j] && test->values[j] <= estimate->profile.high;
          count += !estimate->locked;
        }
    }
  g_test_message ("profile %.1f%%, linear %.1f%%", 100 * profile / count, 100 * linear / count);
  g_assert_cmpfloat_with_epsilon (profile / count, 0.95, 0.03);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_func ("/fit/systems/pelts", test_pelts);
  g_test_add_func ("/fit/systems/other-units", test_other_units);
  g_test_add_func ("/fit/systems/unobserved-scale", test_unobserved_scale);
  g_test_add_func ("/fit/systems/bound", test_bound);
  g_test_add_func ("/fit/systems/rivals", test_rivals);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/fit/systems/made-up/", cases[i].name, NULL);

      if (!cases[i].is_slow || g_test_thorough ())
        g_test_add_data_func (path, &cases[i], test_made_up);
    }
  if (g_test_thorough ())
    {
      g_test_add_data_func ("/fit/systems/coverage/cycles", &cases[0], test_coverage);
      g_test_add_data_func ("/fit/systems/coverage/competition", &cases[1], test_coverage);
    }
  return g_test_run ();
}
