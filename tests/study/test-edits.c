/* Edits of scenarios and studies. */
#include <math.h>

#include "vh-catalogue.h"
#include "vh-examples.h"
#include "vh-surviving-start.h"

static double
get_value (const VhStudy *study, guint index, const char *id)
{
  const VhScenario *scenario = vh_study_get_scenario (study, index);
  int parameter = vh_model_find_parameter (vh_scenario_get_model (scenario), id);

  g_assert_cmpint (parameter, >=, 0);
  return vh_scenario_get_values (scenario)[parameter];
}

static VhStudy *
with_value (const VhStudy *study, const char *id, double value)
{
  const VhScenario *scenario = vh_study_get_scenario (study, 0);
  int parameter = vh_model_find_parameter (vh_scenario_get_model (scenario), id);
  g_autoptr (VhScenario) edited = vh_scenario_with_value (scenario, parameter, value, NULL);

  return vh_study_with_scenario (study, 0, edited);
}

static VhStudy *
with_model (const VhStudy *study, const char *id)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup (id, NULL);

  return vh_study_with_model (study, model);
}

static VhDataset *
make_dataset (guint n_series)
{
  static const double times[] = { 1990, 2000, 2010 };
  static const double values[] = { 0, 40, 900 };
  VhDatasetInfo info = { VH_TIME_UNIT_YEAR, .value_heading = "Otters", .source = "river.2.csv" };
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);

  for (guint i = 0; i < n_series; i++)
    g_ptr_array_add (all, vh_series_new ("Otters", NULL, times, values, NULL, 3));
  return vh_dataset_new ((VhSeries **) all->pdata, all->len, &info);
}

static void
test_linked_comparison (void)
{
  g_autoptr (VhStudy) gause = vh_examples_load ("gause", NULL);
  g_autoptr (VhStudy) faster = with_value (gause, "r", 1.5);
  g_autoptr (VhStudy) larger = with_value (gause, "K", 90);

  g_assert_cmpfloat (get_value (faster, 1, "r"), ==, 1.5);
  g_assert_cmpfloat (get_value (gause, 1, "r"), ==, 0.7944);
  g_assert_true (vh_study_get_scenario (larger, 1) == vh_study_get_scenario (gause, 1));
  g_assert_true (vh_study_get_dataset (larger) == vh_study_get_dataset (gause));

  g_autoptr (VhStudy) swapped = vh_study_with_edited (gause, 1);
  vh_study_replace (&swapped, with_value (swapped, "r", 0.25));
  g_assert_cmpstr (vh_scenario_get_name (vh_study_get_scenario (swapped, 1)), ==, "Logistic");
  g_assert_cmpuint (vh_scenario_get_style (vh_study_get_scenario (swapped, 1)), ==, 0);
  g_assert_cmpfloat (get_value (swapped, 1, "r"), ==, 0.25);
}

static void
test_pinned_comparisons (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("logistic-field", NULL);
  g_autoptr (GError) error = NULL;

  while (vh_study_replace (
      &study, vh_study_with_comparison (study, vh_study_get_scenario (study, 0), &error)))
    continue;
  g_assert_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT);
  g_assert_cmpuint (vh_study_get_n_scenarios (study), ==, VH_MAX_SCENARIOS);

  vh_study_replace (&study, with_value (study, "r", 0.2));
  vh_study_replace (&study, vh_study_without_comparison (study, 1));
  g_assert_cmpfloat (get_value (study, 1, "r"), ==, 0.08);
  g_assert_cmpstr (vh_scenario_get_name (vh_study_get_scenario (study, 1)), ==, "Logistic 3");
  g_assert_cmpuint (vh_scenario_get_style (vh_study_get_scenario (study, 1)), ==, 2);
}

static void
test_new_parameters_suit_the_population (void)
{
  g_autoptr (VhStudy) ranchers = vh_examples_load ("ranchers", NULL);
  g_autoptr (VhStudy) harvested = with_model (ranchers, "logistic-harvest");
  double greatest_yield = 0.49 * 17015 / 4;

  g_assert_cmpfloat (get_value (harvested, 0, "K"), ==, 17015);
  g_assert_cmpfloat (get_value (harvested, 0, "h"), >, greatest_yield / 10);
  g_assert_cmpfloat (get_value (harvested, 0, "h"), <, greatest_yield);
  g_assert_cmpfloat (vh_scenario_get_slider (vh_study_get_scenario (harvested, 0), 2).high, >,
                     greatest_yield);

  g_autoptr (VhStudy) quota = vh_examples_load ("quota", NULL);
  g_autoptr (VhStudy) limited = with_model (quota, "logistic");
  g_assert_cmpfloat_with_epsilon (get_value (limited, 0, "K"), 3500, 1500);
}

static void
assert_sliders_hold_values (const VhScenario *scenario)
{
  const VhModel *model = vh_scenario_get_model (scenario);

  g_assert_true (vh_model_check_values (model, vh_scenario_get_values (scenario), NULL));
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      VhInterval slider = vh_scenario_get_slider (scenario, i);

      g_assert_cmpfloat (slider.low, <, slider.high);
      g_assert_cmpfloat (slider.low, <=, vh_scenario_get_values (scenario)[i]);
      g_assert_cmpfloat (slider.high, >=, vh_scenario_get_values (scenario)[i]);
      g_assert_true (isfinite (slider.low) && isfinite (slider.high));
    }
}

static void
test_any_run_of_edits_keeps_sliders_valid (void)
{
  g_autoptr (GPtrArray) models = vh_catalogue_dup_models ();
  g_autoptr (VhScenario) scenario = vh_scenario_new (g_ptr_array_index (models, 0));
  g_autoptr (GRand) random = g_rand_new_with_seed (1838);

  for (int i = 0; i < 3000; i++)
    {
      VhModel *model = g_ptr_array_index (models, g_rand_int_range (random, 0, (int) models->len));
      guint parameter = g_rand_int (random) % vh_model_get_n_parameters (model);
      double exponent = g_rand_double_range (random, -1, 1) * (i % 2 == 0 ? 3 : 308);
      double value = pow (10, exponent) * g_rand_int_range (random, -1, 2);

      vh_scenario_replace (&scenario, vh_scenario_with_model (scenario, model));
      assert_sliders_hold_values (scenario);
      vh_scenario_replace (&scenario, vh_scenario_with_value (scenario, parameter, value, NULL));
      assert_sliders_hold_values (scenario);
    }
}

static void
test_starts (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("logistic-field", NULL);
  g_autoptr (VhScenario) scenario = vh_scenario_without_start (vh_study_get_scenario (study, 0), 1);
  g_autoptr (GError) error = NULL;

  g_assert_cmpfloat (vh_scenario_get_start (scenario, 1).n, ==, 1300);
  g_assert_null (vh_scenario_with_start (scenario, 0, (VhStart){ 0, .n = NAN }, NULL));
  for (guint i = 2; error == NULL; i++)
    vh_scenario_replace (&scenario,
                         vh_scenario_with_start (scenario, i, (VhStart){ 0, .n = i }, &error));
  g_assert_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT);
  g_assert_cmpuint (vh_scenario_get_n_starts (scenario), ==, VH_MAX_STARTS);
}

static void
test_new_model_resets_sweep (void)
{
  g_autoptr (VhStudy) trout = vh_examples_load ("trout", NULL);
  g_autoptr (VhStudy) moved = with_value (trout, "h", 3);
  g_autoptr (VhStudy) switched = with_model (trout, "exponential");

  g_assert_cmpint (vh_study_get_choices (moved)->sweep_parameter, ==, 2);
  g_assert_cmpint (vh_study_get_choices (switched)->sweep_parameter, ==, -1);
}

static void
test_surviving_start (void)
{
  g_autoptr (VhStudy) gause = vh_examples_load ("gause", NULL);
  g_autoptr (VhStudy) hopeless = vh_examples_load ("lake-heavy", NULL);
  g_autoptr (VhStudy) still_gause = vh_study_with_surviving_start (gause);
  g_autoptr (VhStudy) still_hopeless = vh_study_with_surviving_start (hopeless);
  g_autoptr (VhStudy) allee = with_model (gause, "allee");

  g_assert_true (still_gause == gause && still_hopeless == hopeless);

  vh_study_replace (&allee, vh_study_with_surviving_start (allee));
  g_assert_cmpuint (vh_scenario_get_n_starts (vh_study_get_scenario (allee, 0)), ==, 2);
  g_assert_cmpfloat (vh_scenario_get_start (vh_study_get_scenario (allee, 0), 1).n, >,
                     get_value (allee, 0, "m"));
}

static void
assert_unit (const VhStudy *study, guint parameter, const char *expected)
{
  const VhModel *model = vh_study_get_model (study);
  g_autofree char *unit =
      vh_study_dup_parameter_unit (study, vh_model_get_parameter (model, parameter));

  g_assert_cmpstr (unit, ==, expected);
}

static void
test_units (void)
{
  g_autoptr (VhStudy) trout = vh_examples_load ("trout", NULL);
  g_autoptr (VhStudy) gause = vh_examples_load ("gause", NULL);

  assert_unit (trout, 0, "per year");
  assert_unit (trout, 1, "thousand trout");
  assert_unit (trout, 2, "thousand trout per year");
  assert_unit (gause, 1, "individuals");
}

static void
test_new_dataset (void)
{
  g_autoptr (VhStudy) gause = vh_examples_load ("gause", NULL);
  g_autoptr (VhDataset) dataset = make_dataset (1);
  g_autoptr (VhStudy) study = vh_study_with_new_dataset (gause, dataset);
  VhStart start = vh_scenario_get_start (vh_study_get_scenario (study, 1), 0);
  const VhView *view = vh_study_get_view (study);

  g_assert_cmpstr (vh_study_get_text (study, VH_TEXT_TITLE), ==, "river.2");
  g_assert_cmpstr (vh_study_get_text (study, VH_TEXT_NOTE), ==, "");
  g_assert_cmpint (vh_study_get_time_unit (study), ==, VH_TIME_UNIT_YEAR);
  g_assert_cmpfloat (start.t, ==, 1990);
  g_assert_cmpfloat (start.n, ==, 40);
  g_assert_true (view->t.low <= 1990 && view->t.low > 1985 && view->t.high > 2010);
  g_assert_true (view->n.low == 0 && view->n.high > 900 && view->n.high < 1200);
}

static void
test_selection_survives_removal (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("quota", NULL);
  g_autoptr (VhDataset) five = make_dataset (5);
  g_autoptr (VhDataset) four = vh_dataset_with_series_removed (five, 0);

  vh_study_replace (&study, vh_study_with_new_dataset (study, five));
  vh_study_replace (&study, vh_study_with_series_index (study, 2));
  vh_study_replace (&study, vh_study_with_series_shown (study, 4, TRUE));
  vh_study_replace (&study, vh_study_with_dataset (study, four));
  g_assert_cmpuint (vh_study_get_series_index (study), ==, 1);
  for (guint i = 0; i < 5; i++)
    g_assert_cmpint (vh_study_is_series_shown (study, i), ==, i == 1 || i == 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/edits/linked-comparison", test_linked_comparison);
  g_test_add_func ("/edits/pinned-comparisons", test_pinned_comparisons);
  g_test_add_func ("/edits/new-parameters-suit", test_new_parameters_suit_the_population);
  g_test_add_func ("/edits/sliders-stay-valid", test_any_run_of_edits_keeps_sliders_valid);
  g_test_add_func ("/edits/starts", test_starts);
  g_test_add_func ("/edits/new-model-resets-sweep", test_new_model_resets_sweep);
  g_test_add_func ("/edits/surviving-start", test_surviving_start);
  g_test_add_func ("/edits/units", test_units);
  g_test_add_func ("/edits/new-dataset", test_new_dataset);
  g_test_add_func ("/edits/selection-survives-removal", test_selection_survives_removal);
  return g_test_run ();
}
