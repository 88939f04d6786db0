/* Expected values are SciPy's (ttest_ind with unequal variances, and a root search for Fieller's
 * interval). */
#include <math.h>

#include "vh-summary.h"

#define N_PLATES 300
#define N_CONDITIONS 4
#define N_REPLICATES 6
#define N_READINGS 25
#define N_WELLS (N_CONDITIONS * N_REPLICATES)

static void
test_welch (void)
{
  VhSample control = vh_sample_describe ((const double[]){ 9.8, 10.4, NAN, 10.1, 9.5, 10.9 }, 6);
  VhSample sample = vh_sample_describe ((const double[]){ 7.1, 8.3, 6.2 }, 3);
  VhContrast contrast = vh_sample_compare (&sample, &control);

  g_assert_cmpuint (control.n, ==, 5);
  g_assert_cmpfloat_with_epsilon (control.mean, 10.14, 1e-12);
  g_assert_cmpfloat_with_epsilon (control.sd, 0.5412947441089744, 1e-12);
  g_assert_cmpfloat_with_epsilon (control.ci.low, 9.467893803822967, 1e-8);
  g_assert_cmpfloat_with_epsilon (control.ci.high, 10.812106196177034, 1e-8);
  g_assert_cmpfloat_with_epsilon (contrast.p, 0.026681492485330374, 1e-10);
  g_assert_cmpfloat_with_epsilon (contrast.ci.low, -5.187886025280928, 1e-7);
  g_assert_cmpfloat_with_epsilon (contrast.ci.high, -0.692113974719073, 1e-7);
  g_assert_cmpfloat_with_epsilon (contrast.ratio_ci.low, 0.5000469016565215, 1e-7);
  g_assert_cmpfloat_with_epsilon (contrast.ratio_ci.high, 0.9296780615859992, 1e-7);
}

static void
test_no_test (void)
{
  VhSample one = vh_sample_describe ((const double[]){ 3 }, 1);
  VhSample same = vh_sample_describe ((const double[]){ 0.1, 0.1, 0.1 }, 3);
  VhSample other = vh_sample_describe ((const double[]){ 0.3, 0.3 }, 2);
  VhSample near_zero = vh_sample_describe ((const double[]){ -1, 0.5, 2 }, 3);

  g_assert_true (isnan (one.sd) && isnan (one.ci.low));
  g_assert_true (isnan (vh_sample_compare (&one, &near_zero).p));
  g_assert_cmpfloat (vh_sample_compare (&one, &near_zero).difference, ==, 2.5);
  g_assert_true (isnan (vh_sample_compare (&other, &same).p));
  /* A control that may be zero allows a difference, but no ratio. */
  g_assert_false (isnan (vh_sample_compare (&other, &near_zero).p));
  g_assert_true (isnan (vh_sample_compare (&other, &near_zero).ratio));
}

static void
test_holm (void)
{
  VhContrast tests[] = {
    { .p = 0.04 }, { .p = NAN, .p_adjusted = NAN }, { .p = 0.01 }, { .p = 0.03 }, { .p = 0.7 }
  };
  VhContrast *family[] = { &tests[0], &tests[1], &tests[2], &tests[3], &tests[4] };

  vh_contrasts_adjust (family, G_N_ELEMENTS (family));
  g_assert_cmpfloat_with_epsilon (tests[2].p_adjusted, 0.04, 1e-15);
  g_assert_cmpfloat_with_epsilon (tests[3].p_adjusted, 0.09, 1e-15);
  g_assert_cmpfloat_with_epsilon (tests[0].p_adjusted, 0.09, 1e-15);
  g_assert_cmpfloat_with_epsilon (tests[4].p_adjusted, 0.7, 1e-15);
  g_assert_true (isnan (tests[1].p_adjusted));
}

static double
draw_normal (GRand *random)
{
  return sqrt (-2 * log (1 - g_rand_double (random))) * cos (2 * G_PI * g_rand_double (random));
}

/* Each well has its own rate, capacity and start, and an error that drifts, so that its readings
 * are far from independent. */
static VhSeries *
simulate_well (GRand *random, guint condition, double rate)
{
  double r = rate * (1 + 0.04 * draw_normal (random));
  double capacity = 1 + 0.04 * draw_normal (random);
  double start = 0.02 * exp (0.15 * draw_normal (random));
  double times[N_READINGS], values[N_READINGS];
  double drift = 0;

  for (guint i = 0; i < N_READINGS; i++)
    {
      drift = 0.8 * drift + 0.0005 * draw_normal (random);
      times[i] = 0.75 * i;
      values[i] = capacity / (1 + (capacity / start - 1) * exp (-r * MAX (times[i] - 2, 0))) + drift
                  + 0.001 * draw_normal (random);
    }

  g_autoptr (VhSeries) bare = vh_series_new ("well", NULL, times, values, NULL, N_READINGS);
  return vh_series_with_label (bare, "strain", (const char[]){ (char) ('a' + condition), '\0' });
}

static VhSummary *
simulate_plate (GRand *random, double last_rate)
{
  g_autoptr (GPtrArray) wells = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  for (guint i = 0; i < N_WELLS; i++)
    g_ptr_array_add (wells, simulate_well (random, i / N_REPLICATES,
                                           i / N_REPLICATES == N_CONDITIONS - 1 ? last_rate : 0.6));

  g_autoptr (VhDataset) dataset = vh_dataset_new ((VhSeries **) wells->pdata, wells->len, NULL);
  VhSummaryRequest request = { dataset,
                               { .control = g_intern_string ("a") },
                               { -INFINITY, INFINITY } };
  vh_factors_add (&request.settings.factors, "strain");
  return vh_summary_new (&request, NULL, NULL);
}

/* A plate counts once if any of its three conditions is said to differ. Of 300, 15 are expected at
 * the most, with a standard deviation of 3.8; Welch's and Holm's methods are a little cautious. */
static void
test_false_findings (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (15);
  guint n_plates = g_test_thorough () ? 30 * N_PLATES : N_PLATES;
  guint n_false[VH_N_MEASURES] = { 0 };
  guint n_marked = 0;
  guint n_unadjusted = 0;

  for (guint plate = 0; plate < n_plates; plate++)
    {
      g_autoptr (VhSummary) summary = simulate_plate (random, 0.6);
      gboolean is_marked = FALSE;

      for (guint measure = 0; measure < VH_N_MEASURES; measure++)
        {
          double least = 1;

          for (guint i = 1; i < N_CONDITIONS; i++)
            {
              least = fmin (least, vh_summary_get_contrast (summary, i, measure)->p_adjusted);
              n_unadjusted += vh_summary_get_contrast (summary, i, measure)->p < 0.05;
            }
          n_false[measure] += least < 0.05;
        }
      for (guint i = 0; i < N_WELLS; i++)
        is_marked |= vh_summary_get_oddity (summary, i) != VH_ODDITY_NONE;
      n_marked += is_marked;
    }
  for (guint measure = 0; measure < VH_N_MEASURES; measure++)
    {
      g_test_message ("measure %u: %.1f%% false findings", measure,
                      100.0 * n_false[measure] / n_plates);
      g_assert_cmpfloat ((double) n_false[measure] / n_plates, >, 0.015);
      g_assert_cmpfloat ((double) n_false[measure] / n_plates, <, 0.075);
    }

  double unadjusted = (double) n_unadjusted / (n_plates * VH_N_MEASURES * (N_CONDITIONS - 1));
  g_test_message ("%.1f%% of single comparisons before adjustment", 100 * unadjusted);
  g_assert_cmpfloat_with_epsilon (unadjusted, 0.05, 0.015);
  g_test_message ("%.1f%% of plates have a replicate marked", 100.0 * n_marked / n_plates);
  g_assert_cmpfloat ((double) n_marked / n_plates, <, 0.05);
}

static void
test_true_findings (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (16);
  guint n_found = 0, n_covered = 0;
  double sum = 0;

  for (guint plate = 0; plate < 100; plate++)
    {
      g_autoptr (VhSummary) summary = simulate_plate (random, 0.42);
      const VhContrast *contrast =
          vh_summary_get_contrast (summary, N_CONDITIONS - 1, VH_QUANTITY_MAX_RATE);

      n_found += contrast->p_adjusted < 0.05;
      n_covered += vh_interval_contains (contrast->ratio_ci, 0.7);
      sum += contrast->ratio;
    }
  /* The interval is for the mean of the measure, and knows nothing of its bias. */
  g_test_message ("mean ratio %.4f; %u of 100 intervals hold the true 0.7", sum / 100, n_covered);
  g_assert_cmpuint (n_found, >=, 95);
  g_assert_cmpfloat_with_epsilon (sum / 100, 0.7, 0.05 * 0.7);
}

static void
test_ratio_coverage (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (17);
  guint n_covered = 0;

  for (guint trial = 0; trial < 4000; trial++)
    {
      double values[2][N_REPLICATES];

      for (guint i = 0; i < N_REPLICATES; i++)
        {
          values[0][i] = 10 + draw_normal (random);
          values[1][i] = 7 + 0.7 * draw_normal (random);
        }

      VhSample control = vh_sample_describe (values[0], N_REPLICATES);
      VhSample sample = vh_sample_describe (values[1], N_REPLICATES);
      n_covered += vh_interval_contains (vh_sample_compare (&sample, &control).ratio_ci, 0.7);
    }
  g_assert_cmpfloat_with_epsilon (n_covered / 4000.0, 0.95, 0.012);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/statistics/welch", test_welch);
  g_test_add_func ("/statistics/no-test", test_no_test);
  g_test_add_func ("/statistics/holm", test_holm);
  g_test_add_func ("/statistics/false-findings", test_false_findings);
  g_test_add_func ("/statistics/true-findings", test_true_findings);
  g_test_add_func ("/statistics/ratio-coverage", test_ratio_coverage);
  return g_test_run ();
}
