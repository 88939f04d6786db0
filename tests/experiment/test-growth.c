/* Growth rate, lag and area against curves whose answers are known. With `-m thorough` the
 * simulation is longer, and prints the table of docs/internals/growth.md. */
#include <gsl/gsl_randist.h>
#include <math.h>

#include "vh-growth.h"

#define HOURS 24.0
#define ALWAYS ((VhInterval){ -INFINITY, INFINITY })
#define NUMBERS(...) ((const double[]){ __VA_ARGS__ })
/* Of readings at the times 0, 1, 2 and so on. */
#define MEASURE(points, ...)                                                                       \
  measure (NULL, NUMBERS (__VA_ARGS__), G_N_ELEMENTS (NUMBERS (__VA_ARGS__)), points)
#define assert_near(actual, expected, tolerance)                                                   \
  g_assert_cmpfloat_with_epsilon ((actual) / (expected), 1, tolerance)

typedef double (*Curve) (double t);

/* Readings over HOURS, with normal noise. Those with a constant part have three decimals. */
typedef struct
{
  const char *name;
  guint n;
  double constant, relative;
} Design;

static const Design designs[] = {
  { "15 min, 0.002 + 0.5%", 97, 0.002, 0.005 },
  { "15 min, 0.005 + 2%", 97, 0.005, 0.02 },
  { "1 h, 5%", 25, 0, 0.05 },
  { "3 h, 15%", 9, 0, 0.15 },
};
static const Design *const plate = &designs[0];

static gsl_rng *generator;

static VhGrowth
measure (const double *times, const double *values, guint n, guint points)
{
  g_autofree double *steps = g_new (double, n + 1);
  g_autoptr (VhSeries) series = NULL;

  for (guint i = 0; i < n; i++)
    steps[i] = i;
  series = vh_series_new ("A1", NULL, times != NULL ? times : steps, values, NULL, n);
  return vh_growth_measure (series, ALWAYS, points);
}

static VhSeries *
simulate (Curve curve, const Design *design)
{
  g_autofree double *times = g_new (double, design->n);
  g_autofree double *values = g_new (double, design->n);

  for (guint i = 0; i < design->n; i++)
    {
      times[i] = HOURS * i / (design->n - 1);
      values[i] = curve (times[i]) * exp (gsl_ran_gaussian (generator, design->relative));
      if (design->constant > 0)
        values[i] =
            round (1e3 * (values[i] + gsl_ran_gaussian (generator, design->constant))) / 1e3;
    }
  return vh_series_new ("A1", NULL, times, values, NULL, design->n);
}

static VhGrowth
measure_curve (Curve curve, const Design *design)
{
  g_autoptr (VhSeries) series = simulate (curve, design);

  return vh_growth_measure (series, ALWAYS, 0);
}

static double
baranyi (double t, double rate, double lag, double start, double capacity)
{
  return capacity / (1 + (capacity / start - 1) / (1 + exp (-rate * lag) * expm1 (rate * t)));
}

static double
exponential (double t)
{
  return 0.03 * exp (0.14 * t);
}

static double
logistic (double t)
{
  return baranyi (t, 0.6, 0, 0.01, 1);
}

static double
lagging (double t)
{
  return baranyi (t, 0.8, 3, 0.008, 1.1);
}

/* In Zwietering's form, whose parameters are the greatest rate, 0.7, and the lag, 4. */
static double
gompertz (double t)
{
  return 0.01 * exp (4.6 * exp (-exp (0.7 * G_E / 4.6 * (4 - t) + 1)));
}

static double
declining (double t)
{
  return lagging (t) * pow (1 + exp (t - 14), -0.15);
}

static double
diauxic (double t)
{
  return baranyi (t, 0.7, 2, 0.01, 0.3) * (1 + 2 / (1 + exp (0.9 * (16 - t))));
}

static double
faster_second_phase (double t)
{
  return baranyi (t, 0.35, 0, 0.02, 0.1) * exp (2.3 / (1 + exp (1.1 * (15 - t))));
}

/* Gompertz's law of tumours: the rate is greatest at the first reading, and falls from there. */
static double
slowing (double t)
{
  return 0.03 * exp (-4 * expm1 (-0.06 * t));
}

static const struct
{
  const char *name;
  Curve curve;
} shapes[] = {
  { "exponential", exponential },
  { "logistic", logistic },
  { "Baranyi", lagging },
  { "Gompertz with lag", gompertz },
  { "decline after peak", declining },
  { "slower second phase", diauxic },
  { "faster second phase", faster_second_phase },
  { "slowing from the start", slowing },
};

static double
find_true_rate (Curve curve)
{
  double rate = 0;

  for (int i = 0; i < 100 * HOURS; i++)
    rate = fmax (rate, log (curve (i / 100.0 + 1e-6) / curve (i / 100.0)) / 1e-6);
  return rate;
}

/* Errors are absolute and relative to the true rate: [0] by default, [1] by five points. */
typedef struct
{
  double mean[2], worst[2];
  double doubted, unmarked; /* parts of all runs; unmarked is off by over 15% without doubt */
} Errors;

static Errors
find_errors (Curve curve, const Design *design, int runs)
{
  double rate = find_true_rate (curve);
  Errors errors = { 0 };

  for (int i = 0; i < runs; i++)
    {
      g_autoptr (VhSeries) series = simulate (curve, design);

      for (int j = 0; j < 2; j++)
        {
          VhGrowth growth = vh_growth_measure (series, ALWAYS, 5 * j);
          double error = fabs (growth.max_rate / rate - 1);

          g_assert_true (growth.grows);
          errors.mean[j] += error / runs;
          errors.worst[j] = fmax (errors.worst[j], error);
          if (j == 0 && growth.doubt != VH_GROWTH_DOUBT_NONE)
            errors.doubted += 1.0 / runs;
          else if (j == 0 && error > 0.15)
            errors.unmarked += 1.0 / runs;
        }
    }
  return errors;
}

static void
test_simulation (void)
{
  double unmarked = 0;

  gsl_rng_set (generator, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (designs); i++)
    for (gsize j = 0; j < G_N_ELEMENTS (shapes); j++)
      {
        Errors e = find_errors (shapes[j].curve, &designs[i], g_test_thorough () ? 1000 : 20);

        if (g_test_thorough ())
          g_print ("| %s | %s | %.0f | %.0f | %.0f | %.0f | %.0f | %.0f |\n",
                   j == 0 ? designs[i].name : "", shapes[j].name, 100 * e.mean[0], 100 * e.worst[0],
                   100 * e.mean[1], 100 * e.worst[1], 100 * e.doubted, 100 * e.unmarked);
        unmarked += e.unmarked / G_N_ELEMENTS (designs) / G_N_ELEMENTS (shapes);

        /* No line through readings finds a peak that lies on the first of them. */
        if (shapes[j].curve == slowing)
          g_assert_cmpfloat (e.mean[0], <, 0.3);
        else if (designs[i].n > 9)
          g_assert_cmpfloat (e.mean[0], <, &designs[i] == plate ? 0.06 : 0.15);
        else
          g_assert_true (e.mean[0] < 0.15 || e.doubted > 0.8);
        if (designs[i].constant > 0 && shapes[j].curve != faster_second_phase)
          g_assert_cmpfloat (e.mean[0], <, e.mean[1]);
      }
  g_test_message ("Off by over 15%% and unmarked: %.1f%%", 100 * unmarked);
  g_assert_cmpfloat (unmarked, <, 0.08);
}

static void
test_exact (void)
{
  VhGrowth growth = MEASURE (0, 3, 3, 3, 3, 6, 12, 24, 48, 96, 192, 192, 192, 192, 192);

  g_assert_cmpint (growth.doubt, ==, VH_GROWTH_DOUBT_NONE);
  assert_near (growth.max_rate, G_LN2, 1e-9);
  assert_near (growth.doubling_time, 1, 1e-9);
  assert_near (growth.lag, 3, 1e-9);
  assert_near (growth.tangent_value, 3 * exp2 (growth.tangent_time - 3), 1e-9);
  g_assert_true (growth.tangent_span.low >= 3 && growth.tangent_span.high <= 9);
  g_assert_cmpfloat (growth.max_value, ==, 192);
  g_assert_cmpfloat (growth.auc, ==, 1158 - (3 + 192) / 2.0);

  growth = measure_curve (gompertz, &(Design){ .n = 97 });
  assert_near (growth.max_rate, 0.7, 0.02);
  assert_near (growth.lag, 4, 0.02);
}

static void
test_points (void)
{
  /* The steepest three have log₂ N = 1, 3, 4 at t = 3, 4, 5. The zero is passed over. */
  VhGrowth growth = MEASURE (3, 1, 0, 1.5, 2, 8, 16, 20, 21, 21);

  assert_near (growth.max_rate, 1.5 * G_LN2, 1e-12);
  assert_near (growth.lag, 4 - 8 / 3.0 / 1.5, 1e-12);
  g_assert_true (growth.tangent_span.low == 3 && growth.tangent_span.high == 5);

  growth = MEASURE (50, 1, 2, 4, 8, 16);
  assert_near (growth.max_rate, G_LN2, 1e-12);
  g_assert_cmpint (growth.doubt, ==, VH_GROWTH_DOUBT_SPARSE);
}

static void
test_selection (void)
{
  g_autoptr (VhSeries) series =
      vh_series_new ("A1", NULL, NUMBERS (0, 1, 1, 2, 3, 4, 5, 6),
                     NUMBERS (50, 1, 3, 4, 99, 16, 32, 500), (guint8[8]){ [4] = 1 }, 8);
  VhGrowth growth = vh_growth_measure (series, (VhInterval){ 1, 5 }, 0);

  assert_near (growth.max_rate, G_LN2, 1e-9);
  g_assert_cmpfloat (growth.start_time, ==, 1);
  g_assert_cmpfloat (growth.max_value, ==, 32);
  g_assert_cmpfloat (growth.auc, ==, 3 + 20 + 24);

  growth = vh_growth_measure (series, (VhInterval){ 1, 1 }, 0);
  g_assert_true (!growth.grows && growth.max_value == 3 && isnan (growth.auc));
  growth = vh_growth_measure (series, (VhInterval){ 7, 8 }, 0);
  g_assert_true (!growth.grows && isnan (growth.max_value));
}

static double
medium (double t)
{
  return 0.09;
}

static double
subtracted_medium (double t)
{
  return 0;
}

static double
evaporating (double t)
{
  return 0.09 + 0.0004 * t;
}

static double
bubble (double t)
{
  return t == 12 ? 0.4 : 0.09;
}

static double
dying (double t)
{
  return exp (-0.3 * t);
}

static void
test_no_growth (void)
{
  const Curve curves[] = { medium, subtracted_medium, evaporating, bubble, dying };

  gsl_rng_set (generator, 2);
  for (gsize i = 0; i < 20 * G_N_ELEMENTS (curves); i++)
    {
      VhGrowth growth = measure_curve (curves[i % G_N_ELEMENTS (curves)], plate);

      g_assert_false (growth.grows);
      g_assert_true (isnan (growth.max_rate) && isnan (growth.lag) && isfinite (growth.auc));
    }
  g_assert_false (MEASURE (0, 0, 0, 0, 0).grows);
  g_assert_false (MEASURE (0, -3, -2, -1).grows);
  g_assert_false (MEASURE (0, 0, 0, 1, 1, 1, 0).grows);
  g_assert_false (MEASURE (5, 0.091, 0.092, 0.093, 0.094, 0.094, 0.094, 0.094).grows);
  g_assert_false (MEASURE (0, 0.09, 0.093, 0.096, 0.099).grows);
  g_assert_false (MEASURE (0, 5, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 30).grows);
}

static double
contaminated (double t)
{
  return 0.09 + 0.1 * exp (0.8 * (t - HOURS));
}

static double
country (double t)
{
  return 5e7 * pow (1.3, t / HOURS);
}

static double
from_nothing (double t)
{
  return baranyi (t, 0.8, 0, 1e-5, 1);
}

static void
test_hard_growth (void)
{
  VhGrowth growth;

  gsl_rng_set (generator, 3);
  g_assert_true (measure_curve (contaminated, plate).grows);
  assert_near (measure_curve (country, &(Design){ .n = 7 }).max_rate, log (1.3) / HOURS, 1e-6);

  growth = measure_curve (from_nothing, plate);
  assert_near (growth.max_rate, 0.8, 0.15);
  g_assert_true (isnan (growth.lag));

  /* Gause's Paramecium, with a scatter of a fifth of the plateau. His logistic has r = 0.7944. */
  growth = MEASURE (0, 2, 3, 22, 16, 39, 52, 54, 47, 50, 76, 69, 51, 57, 70, 53, 59, 57);
  assert_near (growth.max_rate, 0.7944, 0.2);
  g_assert_true (growth.doubt != VH_GROWTH_DOUBT_NONE);
  growth = MEASURE (0, 0, 2, 30, 200, 210, 205);
  g_assert_true (growth.max_rate > 1 && growth.doubt == VH_GROWTH_DOUBT_SPARSE);
  growth = MEASURE (0, 0.001, -0.001, 0.9, 1, 1);
  g_assert_true (growth.grows && isnan (growth.max_rate));
  g_assert_cmpint (growth.doubt, ==, VH_GROWTH_DOUBT_SPARSE);
}

static double
with_bubbles (double t)
{
  return lagging (t) + (t == 0 || t == 2 || t == 6 ? 0.3 : 0);
}

static void
test_spikes (void)
{
  gsl_rng_set (generator, 4);
  for (int i = 0; i < 10; i++)
    assert_near (measure_curve (with_bubbles, plate).max_rate, find_true_rate (lagging), 0.12);
}

static void
test_scale (void)
{
  gsl_rng_set (generator, 5);
  for (gsize i = 0; i < G_N_ELEMENTS (designs); i++)
    {
      g_autoptr (VhSeries) series = simulate (lagging, &designs[i]);
      VhGrowth plain = vh_growth_measure (series, ALWAYS, 0), scaled;
      double times[97], values[97];

      for (guint j = 0; j < designs[i].n; j++)
        {
          times[j] = 1.7e9 + 3600 * vh_series_get_times (series)[j];
          values[j] = 1e200 * vh_series_get_values (series)[j];
        }
      scaled = measure (times, values, designs[i].n, 0);
      assert_near (3600 * scaled.max_rate, plain.max_rate, 1e-6);
      assert_near (scaled.lag / 3600, plain.lag, 1e-6);
      g_assert_cmpint (scaled.doubt, ==, plain.doubt);
    }
}

static void
test_long (void)
{
  gsl_rng_set (generator, 6);
  assert_near (measure_curve (gompertz, &(Design){ NULL, 100000, 0.005, 0.02 }).max_rate, 0.7,
               0.05);
}

int
main (int argc, char **argv)
{
  int status;

  g_test_init (&argc, &argv, NULL);
  generator = gsl_rng_alloc (gsl_rng_mt19937);
  g_test_add_func ("/experiment/growth/exact", test_exact);
  g_test_add_func ("/experiment/growth/points", test_points);
  g_test_add_func ("/experiment/growth/selection", test_selection);
  g_test_add_func ("/experiment/growth/no-growth", test_no_growth);
  g_test_add_func ("/experiment/growth/hard-growth", test_hard_growth);
  g_test_add_func ("/experiment/growth/spikes", test_spikes);
  g_test_add_func ("/experiment/growth/scale", test_scale);
  g_test_add_func ("/experiment/growth/long", test_long);
  g_test_add_func ("/experiment/growth/simulation", test_simulation);
  status = g_test_run ();
  gsl_rng_free (generator);
  return status;
}
