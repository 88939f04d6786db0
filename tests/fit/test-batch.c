/* Many fits at once: threads, cancelling, the count of work, and ranking. */
#include <gsl/gsl_errno.h>

#include "optimiser/vh-objective.h"
#include "problem/vh-fit-curve.h"
#include "vh-fit-batch.h"
#include "vh-fit-check.h"

#define N_WELLS 12
#define SHORT_WELL 5

static GPtrArray *
dup_plate_requests (const char *model)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (GPtrArray) wells = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autoptr (VhFitRequest) request = vh_check_request (model, vh_check_gause ());
  g_autoptr (VhDataset) plate = NULL;

  for (guint i = 0; i < N_WELLS; i++)
    g_ptr_array_add (wells, vh_check_series_from (vh_check_logistic, (double[]){ 0.1 * i, 1, 0.05 },
                                                  0, 1, i == SHORT_WELL ? 2 : 25, random, 0.01));
  plate = vh_dataset_new ((VhSeries **) wells->pdata, wells->len, NULL);
  return vh_fit_batch_for_series (request, plate);
}

static void
test_threads (gconstpointer model)
{
  g_autoptr (GPtrArray) requests = dup_plate_requests (model);
  int n_done = 0;
  g_autoptr (GPtrArray) alone = vh_fit_batch_run (requests, 1, NULL, NULL);
  g_autoptr (GPtrArray) together = vh_fit_batch_run (requests, 5, NULL, &n_done);

  g_assert_cmpint (n_done, ==, N_WELLS);
  for (guint i = 0; i < N_WELLS; i++)
    {
      g_assert_cmpint (vh_fit_get_status (together->pdata[i]), ==,
                       i == SHORT_WELL ? VH_FIT_TOO_FEW_POINTS : VH_FIT_OK);
      if (i != SHORT_WELL)
        g_assert_cmpmem (vh_fit_get_values (alone->pdata[i]), 3 * sizeof (double),
                         vh_fit_get_values (together->pdata[i]), 3 * sizeof (double));
    }
}

static void
test_cancelled (void)
{
  g_autoptr (GPtrArray) requests = dup_plate_requests ("hutchinson");
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GPtrArray) fits = NULL;

  g_cancellable_cancel (cancellable);
  fits = vh_fit_batch_run (requests, 2, cancellable, NULL);
  for (guint i = 0; i < fits->len; i++)
    {
      g_assert_cmpuint (vh_fit_get_n_estimates (fits->pdata[i]), ==, 0);
      if (i != SHORT_WELL)
        g_assert_cmpint (vh_fit_get_status (fits->pdata[i]), ==, VH_FIT_CANCELLED);
    }
}

static void
test_ranking (void)
{
  g_autoptr (VhFitRequest) request = vh_check_request ("a*N*sqrt(3 - t)", vh_check_yeast ());
  g_autoptr (GPtrArray) requests = vh_fit_batch_for_growth_models (request);
  g_autoptr (GPtrArray) fits = vh_fit_batch_run (requests, 0, NULL, NULL);
  guint last = fits->len - 1;
  double total = 0;

  vh_fit_batch_rank (fits);
  g_assert_cmpuint (fits->len, >=, 6);
  g_assert_cmpfloat (vh_fit_get_quality (fits->pdata[0])->aicc, <=, 55.034);
  for (guint i = 0; i < last; i++)
    {
      VhFitRanking ranking = vh_fit_batch_get_ranking (fits, i);

      g_assert_cmpfloat (ranking.delta, >=,
                         i > 0 ? vh_fit_batch_get_ranking (fits, i - 1).delta : 0);
      g_assert_cmpfloat_with_epsilon (
          ranking.weight, vh_fit_batch_get_ranking (fits, 0).weight * exp (-ranking.delta / 2),
          1e-12);
      total += ranking.weight;
    }
  vh_assert_near (total, 1, 1e-12);

  /* The user's own model, which cannot reach the later points. */
  g_assert_cmpint (vh_fit_get_status (fits->pdata[last]), ==, VH_FIT_FAILED);
  g_assert_true (isnan (vh_fit_batch_get_ranking (fits, last).weight));
}

/* The poles cancel near zero, where the solver labours and keeps almost no steps. */
static void
test_wasted_steps_count (void)
{
  g_autoptr (VhFitRequest) request =
      vh_check_request ("N/(1 + t) - 1/N + 1/N - N^6 - 2", vh_check_gause ());
  g_auto (VhFitCurve) curve = {
    .request = request, .starts = { 1 }, .to = 5, .options.max_steps = 20000
  };

  vh_fit_curve_solve (&curve);
  g_assert_cmpuint (vh_trajectory_get_n_knots (curve.trajectory), <, 1000);
  g_assert_cmpint (curve.work, >, 2000 * VH_FIT_WORK_PER_STEP);
}

static void
test_why_points_are_few (void)
{
  static const struct
  {
    double values[6];
    gsize count;
    const char *words;
  } cases[] = {
    { { 5, 11, 24, 45, 70, 86 }, 6, "leave it out" },
    { { 5, 12, 23, 47, 68, 87 }, 6, "penalty" },
    { { 10, 21, 39, 82 }, 4, "none has an AICc" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhFitRequest) request =
          vh_check_request ("logistic", vh_check_series (0, 1, cases[i].values, cases[i].count));
      g_autoptr (GPtrArray) requests = vh_fit_batch_for_growth_models (request);
      g_autoptr (GPtrArray) fits = vh_fit_batch_run (requests, 1, NULL, NULL);

      g_assert_nonnull (strstr (vh_fit_batch_get_ranking (fits, 0).few_points, cases[i].words));
    }
}

/* The first well of the plate has a rate of 0. */
static void
test_survey_passes_over_blanks (void)
{
  g_autoptr (GPtrArray) requests = dup_plate_requests ("logistic");
  g_autoptr (GPtrArray) fits = vh_fit_batch_run (requests, 1, NULL, NULL);

  vh_fit_batch_profile (fits, 1);
  g_assert_nonnull (vh_fit_get_warning (fits->pdata[0], VH_FIT_WARNING_NO_GROWTH));
  g_assert_false (vh_check_estimate (fits->pdata[0], "N0")->profile.is_known);
  g_assert_true (vh_check_estimate (fits->pdata[N_WELLS - 1], "N0")->profile.is_known);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_data_func ("/fit/batch/threads/closed-form", "logistic", test_threads);
  g_test_add_data_func ("/fit/batch/threads/typed", "r*N - c*N^2", test_threads);
  g_test_add_func ("/fit/batch/cancelled", test_cancelled);
  g_test_add_func ("/fit/batch/wasted-steps-count", test_wasted_steps_count);
  g_test_add_func ("/fit/batch/ranking", test_ranking);
  g_test_add_func ("/fit/batch/why-points-are-few", test_why_points_are_few);
  g_test_add_func ("/fit/batch/survey-passes-over-blanks", test_survey_passes_over_blanks);
  return g_test_run ();
}
