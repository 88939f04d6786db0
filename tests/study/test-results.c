/* Results: their stages, what an edit leaves valid, and the fitted view. */
#include "results/scalar/vh-scalar-results.h"
#include "results/vh-results.h"
#include "vh-examples.h"

static VhStudy *
load (const char *id)
{
  g_autoptr (GError) error = NULL;
  VhStudy *study = vh_examples_load (id, &error);

  g_assert_no_error (error);
  return study;
}

static VhResults *
finish (VhStudy *study, const VhResults *previous, VhStage stage)
{
  VhResults *results = vh_results_new (study, previous);

  g_assert_true (vh_results_advance (results, stage, G_MAXINT64));
  return results;
}

static VhStudy *
with_value (const VhStudy *study, const char *id, double value)
{
  const VhScenario *edited = vh_study_get_scenario (study, 0);
  g_autoptr (VhScenario) changed = vh_scenario_with_value (
      edited, vh_model_find_parameter (vh_scenario_get_model (edited), id), value, NULL);

  return vh_study_with_scenario (study, 0, changed);
}

static void
assert_same_findings (const VhResults *a, const VhResults *b)
{
  guint count, other_count;
  const VhFinding *findings = vh_results_get_findings (a, &count),
                  *others = vh_results_get_findings (b, &other_count);

  g_assert_cmpuint (count, ==, other_count);
  for (guint i = 0; i < count; i++)
    g_assert_cmpstr (findings[i].text, ==, others[i].text);
}

static void
test_stages (void)
{
  g_autoptr (VhStudy) study = load ("trout");
  g_autoptr (VhResults) results = vh_results_new (study, NULL);
  guint count;

  g_assert_false (vh_results_advance (results, VH_STAGE_PICTURE, 0));
  g_assert_null (vh_results_get_curve (results, 0, 0));
  vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);
  g_assert_cmpfloat_with_epsilon (vh_trajectory_get_value (vh_results_get_curve (results, 0, 1), 3),
                                  8.863557331, 1e-7);
  g_assert_null (vh_results_get_fate (results, 0, 0));
  g_assert_null (vh_results_get_findings (results, &count));

  vh_results_advance (results, VH_STAGE_CRITICAL_VALUES, G_MAXINT64);
  g_assert_cmpfloat (vh_results_get_critical_values (results, 0, &count)->value, ==, 0.9);
  g_assert_cmpfloat (vh_results_get_critical_values (results, 2, &count)->value, ==, 6.25);
  g_assert_cmpuint (count, ==, 1);
  g_assert_null (vh_results_get_diagram (results));
  vh_results_advance (results, VH_STAGE_BIFURCATION, G_MAXINT64);
  g_assert_cmpuint (vh_results_get_diagram (results)->parameter, ==, 2);
}

/* Work that is dropped after any step, and taken over, comes to the same. */
static void
test_interrupted_work (void)
{
  static const char *const IDS[] = { "delay", "long-season", "fishing-ban", "mexico-us" };

  for (guint i = 0; i < G_N_ELEMENTS (IDS); i++)
    {
      g_autoptr (VhStudy) study = load (IDS[i]);
      g_autoptr (VhResults) whole = finish (study, NULL, VH_STAGE_FINDINGS);
      g_autoptr (VhResults) sliced = NULL;

      for (guint n_steps = 1; sliced == NULL || !vh_results_has_stage (sliced, VH_STAGE_FINDINGS);
           n_steps += 1 + n_steps / 4)
        {
          g_autoptr (VhResults) dropped = sliced;

          sliced = vh_results_new (study, dropped);
          for (guint step = 0; step < n_steps; step++)
            vh_results_advance (sliced, VH_STAGE_FINDINGS, 0);
        }
      assert_same_findings (whole, sliced);
    }
}

static void
test_panning_keeps_the_analysis (void)
{
  g_autoptr (VhStudy) study = load ("trout");
  g_autoptr (VhResults) before = finish (study, NULL, VH_STAGE_FINDINGS);
  VhView view = vh_view_pan (vh_study_get_view (study), 5, 0);
  g_autoptr (VhStudy) panned = vh_study_with_view (study, &view);
  g_autoptr (VhResults) after = finish (panned, before, VH_STAGE_FINDINGS);

  g_assert_true (vh_results_get_phase_line (after, 0) == vh_results_get_phase_line (before, 0));
  g_assert_cmpfloat_with_epsilon (
      vh_trajectory_get_value (vh_results_get_curve (after, 0, 1), view.t.high), 9, 1e-7);
  g_assert_cmpfloat_with_epsilon (vh_trajectory_get_value (vh_results_get_curve (before, 0, 1), 1),
                                  5.1081533344, 1e-7);
  assert_same_findings (before, after);
}

static void
test_moving_a_start_keeps_the_others (void)
{
  g_autoptr (VhStudy) study = load ("trout");
  g_autoptr (VhResults) before = finish (study, NULL, VH_STAGE_FINDINGS);
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_start (vh_study_get_scenario (study, 0), 0, (VhStart){ 1, .n = 0.5 }, NULL);
  g_autoptr (VhStudy) moved = vh_study_with_scenario (study, 0, scenario);
  g_autoptr (VhResults) after = finish (moved, before, VH_STAGE_FINDINGS);

  g_assert_true (vh_results_get_curve (after, 0, 1) == vh_results_get_curve (before, 0, 1));
  g_assert_cmpfloat_with_epsilon (vh_results_get_fate (after, 0, 0)->end_time,
                                  1 + log (17.0 / 9) / 2, 1e-9);
}

static void
test_a_slider_keeps_comparisons_and_its_diagram (void)
{
  g_autoptr (VhStudy) study = load ("trout");
  g_autoptr (VhStudy) lighter = with_value (study, "h", 1);
  g_autoptr (VhStudy) pinned =
      vh_study_with_comparison (lighter, vh_study_get_scenario (study, 0), NULL);
  g_autoptr (VhResults) before = finish (pinned, NULL, VH_STAGE_BIFURCATION);
  g_autoptr (VhStudy) harder = with_value (pinned, "h", 4);
  g_autoptr (VhResults) after = finish (harder, before, VH_STAGE_PICTURE);
  g_autoptr (VhStudy) faster = with_value (harder, "r", 3);
  g_autoptr (VhResults) last = finish (faster, after, VH_STAGE_PICTURE);

  g_assert_true (vh_results_get_curve (after, 1, 0) == vh_results_get_curve (before, 1, 0));
  g_assert_cmpfloat (vh_results_get_phase_line (after, 0)->survival_threshold, ==, 2);
  g_assert_true (vh_results_get_diagram (after) == vh_results_get_diagram (before));

  g_assert_null (vh_results_get_diagram (last));
  vh_results_advance (last, VH_STAGE_BIFURCATION, G_MAXINT64);
  g_assert_cmpfloat (
      g_array_index (vh_results_get_diagram (last)->bifurcations, VhBifurcation, 0).value, ==, 7.5);
}

static void
test_methods (void)
{
  g_autoptr (VhStudy) study = load ("tumour");
  VhChoices choices = *vh_study_get_choices (study);

  choices.methods = 1;
  choices.method_step = 0.25;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  g_autoptr (VhResults) results = finish (study, NULL, VH_STAGE_PICTURE);
  g_assert_cmpfloat_with_epsilon (
      vh_trajectory_get_value (vh_results_get_method_curve (results, 0), 5), 1.8254412848, 1e-9);
  g_assert_null (vh_results_get_method_curve (results, 1));

  choices.method_step = 1e-9;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  g_autoptr (VhResults) limited = vh_results_new (study, NULL);
  g_assert_cmpfloat (vh_results_get_method_step (limited), ==, 0.001);
}

static void
test_guides (void)
{
  g_autoptr (VhStudy) season = load ("long-season");
  g_autoptr (VhStudy) ban = load ("fishing-ban");
  g_autoptr (VhResults) seasonal = finish (season, NULL, VH_STAGE_FINDINGS);
  g_autoptr (VhResults) switched = finish (ban, NULL, VH_STAGE_FINDINGS);

  g_assert_cmpfloat_with_epsilon (
      vh_trajectory_get_value (vh_results_get_cycle_curve (seasonal), 7), 8.43517412, 1e-6);
  g_assert_cmpfloat_with_epsilon (
      vh_trajectory_get_value (vh_results_get_threshold_curve (seasonal), 2), 4.45190865, 1e-6);
  g_assert_cmpfloat_with_epsilon (
      vh_trajectory_get_value (vh_results_get_threshold_curve (switched), 0), 7.44901781, 1e-6);
  g_assert_null (vh_results_get_cycle_curve (switched));
}

static VhView
fit_view (const char *id, gboolean log_n)
{
  g_autoptr (VhStudy) study = load (id);
  VhView lost = { { -2, -1 }, { 1e9, 2e9 } };

  vh_study_replace (&study, vh_study_with_view (study, &lost));

  g_autoptr (VhResults) results = finish (study, NULL, VH_STAGE_PICTURE);
  return vh_results_fit_view (results, log_n);
}

static void
assert_between (double value, double low, double high)
{
  g_assert_cmpfloat (value, >=, low);
  g_assert_cmpfloat (value, <=, high);
}

static void
test_fit_view (void)
{
  VhView view = fit_view ("gause", FALSE);

  /* The counts reach 76, and the exponential 660,000. */
  assert_between (view.n.high, 76, 110);
  assert_between (view.t.high, 16, 18);
  g_assert_cmpfloat (view.n.low, ==, 0);

  view = fit_view ("gause", TRUE);
  assert_between (view.n.low, 0.5, 2);

  view = fit_view ("trout", FALSE);
  assert_between (view.t.high, 3, 6);
  assert_between (view.n.high, 9, 11);

  view = fit_view ("delay", FALSE);
  assert_between (view.t.high, 15, 60);
  assert_between (view.n.high, 290, 350);

  view = fit_view ("mexico-us", FALSE);
  g_assert_cmpfloat (view.t.low, ==, 1997);
  assert_between (view.t.high, 2070, 2200);
}

static VhEnd
get_first_end (const VhResults *results)
{
  return vh_trajectory_get_end (vh_results_get_curve (results, 0, 0), VH_FORWARD);
}

/* One curve can be followed through these swings, but a hundred cannot. */
static void
test_curves_share_the_work (void)
{
  g_autoptr (VhModel) model = vh_model_new_from_equation ("N cos(200 t)", NULL);
  g_autoptr (VhStudy) blank = vh_study_new (model);
  g_autoptr (VhStudy) study = vh_study_with_view (blank, &(VhView){ { 0, 50 }, { 0, 100 } });
  VhStart starts[100];

  for (guint i = 0; i < G_N_ELEMENTS (starts); i++)
    starts[i] = (VhStart){ 0, .n = 1 + i };

  const VhScenario *edited = vh_study_get_scenario (study, 0);
  g_autoptr (VhScenario) many = vh_scenario_with_starts (edited, starts, G_N_ELEMENTS (starts));
  g_autoptr (VhScenario) one = vh_scenario_with_starts (edited, starts, 1);
  g_autoptr (VhStudy) crowded = vh_study_with_scenario (study, 0, many);
  g_autoptr (VhStudy) cleared = vh_study_with_scenario (study, 0, one);
  g_autoptr (VhResults) before = finish (crowded, NULL, VH_STAGE_PICTURE);
  g_autoptr (VhResults) after = finish (cleared, before, VH_STAGE_PICTURE);

  g_assert_cmpint (get_first_end (before).reason, ==, VH_END_GAVE_UP);
  g_assert_cmpint (get_first_end (after).reason, ==, VH_END_REACHED);
  g_assert_cmpfloat_with_epsilon (get_first_end (after).n, exp (sin (1e4) / 200), 1e-6);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/results/stages", test_stages);
  g_test_add_func ("/results/interrupted-work", test_interrupted_work);
  g_test_add_func ("/results/panning-keeps-the-analysis", test_panning_keeps_the_analysis);
  g_test_add_func ("/results/moving-a-start-keeps-the-others",
                   test_moving_a_start_keeps_the_others);
  g_test_add_func ("/results/a-slider-keeps-comparisons-and-its-diagram",
                   test_a_slider_keeps_comparisons_and_its_diagram);
  g_test_add_func ("/results/methods", test_methods);
  g_test_add_func ("/results/guides", test_guides);
  g_test_add_func ("/results/fit-view", test_fit_view);
  g_test_add_func ("/results/curves-share-the-work", test_curves_share_the_work);
  return g_test_run ();
}
