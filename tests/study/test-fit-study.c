/* A fit in a study: applying it, when it stops holding, saving it, and what follows from it. */
#include <gsl/gsl_errno.h>
#include <math.h>

#include "file/vh-study-json.h"
#include "vh-catalogue.h"
#include "vh-examples.h"
#include "vh-fit-study.h"

static VhStudy *
dup_fitted (const VhStudy *study)
{
  g_autoptr (VhFitRequest) request = vh_study_dup_fit_request (study);
  g_autoptr (VhFit) fit = vh_fit_new (request, NULL);

  g_assert_cmpint (vh_fit_get_status (fit), ==, VH_FIT_OK);
  return vh_study_with_fit_applied (study, fit);
}

static VhStudy *
dup_fitted_example (const char *id)
{
  g_autoptr (VhStudy) example = vh_examples_load (id, NULL);

  return dup_fitted (example);
}

static double
get_value (const VhStudy *study, const char *id)
{
  const VhScenario *scenario = vh_study_get_scenario (study, 0);

  return vh_scenario_get_values (
      scenario)[vh_model_find_parameter (vh_scenario_get_model (scenario), id)];
}

/* Takes the study. */
static void
assert_state (VhStudy *study, VhFitState state)
{
  g_assert_cmpint (vh_study_get_fit_state (study), ==, state);
  vh_study_unref (study);
}

static VhStudy *
with_value (const VhStudy *study, guint parameter, double value)
{
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_value (vh_study_get_scenario (study, 0), parameter, value, NULL);

  return vh_study_with_scenario (study, 0, scenario);
}

static void
test_states (void)
{
  g_autoptr (VhStudy) study = dup_fitted_example ("gause");
  g_autoptr (VhModel) gompertz = vh_catalogue_lookup ("gompertz", NULL);
  g_autoptr (VhSeries) edited =
      vh_series_with_point_excluded (vh_study_get_series (study), 2, TRUE);
  VhFitSettings settings = *vh_study_get_fit_settings (study);

  g_assert_cmpfloat_with_epsilon (get_value (study, "K"), 59.80370112, 1e-5);
  g_assert_cmpfloat_with_epsilon (vh_scenario_get_start (vh_study_get_scenario (study, 0), 0).n,
                                  3.0340415733, 1e-5);

  assert_state (vh_study_with_fit (study, NULL), VH_FIT_STATE_NONE);
  assert_state (vh_study_with_text (study, VH_TEXT_TITLE, "Other"), VH_FIT_STATE_CURRENT);
  assert_state (with_value (study, 0, 1), VH_FIT_STATE_MOVED);
  assert_state (vh_study_with_model (study, gompertz), VH_FIT_STATE_MOVED);
  assert_state (vh_study_with_series (study, edited), VH_FIT_STATE_STALE);
  settings.to = 10;
  assert_state (vh_study_with_fit_settings (study, &settings), VH_FIT_STATE_STALE);
}

static void
test_back_to_the_fit (void)
{
  g_autoptr (VhModel) delayed = vh_catalogue_lookup ("hutchinson", NULL);
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);
  g_autoptr (VhScenario) other = NULL;

  vh_study_replace (&study, vh_study_with_model (study, delayed));
  vh_study_replace (&study, dup_fitted (study));
  other = vh_scenario_with_history (vh_study_get_scenario (study, 0), "K/2", NULL);
  vh_study_replace (&study, vh_study_with_scenario (study, 0, other));

  g_assert_cmpint (vh_study_get_fit_state (study), ==, VH_FIT_STATE_MOVED);
  assert_state (vh_study_with_fit_applied (study, vh_study_get_fit (study)), VH_FIT_STATE_CURRENT);
}

static VhStudy *
dup_reopened (const VhStudy *study)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = vh_study_to_json (study);
  VhStudy *reopened = vh_study_from_json (text, strlen (text), &error);

  g_assert_no_error (error);
  return reopened;
}

static void
test_locks_and_saving (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);
  VhFitSettings settings = vh_fit_settings_default ();
  g_autoptr (VhStudy) reopened = NULL;
  g_autoptr (VhStudy) moved = NULL;

  settings.errors = VH_FIT_ERRORS_LOG;
  settings.from = 3;
  vh_fit_settings_set_locked (&settings, "N0", TRUE);
  vh_fit_settings_set_locked (&settings, "K", TRUE);
  vh_study_replace (&study, vh_study_with_fit_settings (study, &settings));
  vh_study_replace (&study, dup_fitted (study));

  /* The locked start stays at t = 0, though the window begins later. */
  g_assert_cmpfloat (get_value (study, "K"), ==, 64);
  g_assert_cmpfloat (vh_fit_get_start_time (vh_study_get_fit (study)), ==, 0);
  g_assert_cmpfloat (vh_scenario_get_start (vh_study_get_scenario (study, 0), 0).n, ==, 2);

  reopened = dup_reopened (study);
  g_assert_true (vh_fit_settings_equal (vh_study_get_fit_settings (reopened), &settings));
  g_assert_cmpint (vh_study_get_fit_state (reopened), ==, VH_FIT_STATE_CURRENT);
  g_assert_cmpfloat (vh_fit_get_estimate (vh_study_get_fit (reopened), 0)->se, ==,
                     vh_fit_get_estimate (vh_study_get_fit (study), 0)->se);

  moved = with_value (study, 0, 0.1);
  assert_state (dup_reopened (moved), VH_FIT_STATE_MOVED);
}

static void
test_altered_file (void)
{
  g_autoptr (VhStudy) study = dup_fitted_example ("gause");
  g_autofree char *json = vh_study_to_json (study);
  g_autoptr (GString) text = g_string_new (json);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (g_string_replace (text, "59.80", "69.80", 0), >, 0);
  assert_state (vh_study_from_json (text->str, text->len, NULL), VH_FIT_STATE_NONE);

  g_assert_cmpuint (g_string_replace (text, "\"additive\"", "\"other\"", 0), ==, 1);
  g_assert_null (vh_study_from_json (text->str, text->len, &error));
  g_assert_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_DAMAGED);
}

static VhStudy *
dup_with_census (void)
{
  g_autoptr (VhStudy) census = vh_examples_load ("us-census", NULL);
  g_autoptr (VhStudy) gause = vh_examples_load ("gause", NULL);

  return vh_study_with_new_dataset (gause, vh_study_get_dataset (census));
}

static void
test_sliders_follow_the_scale (void)
{
  g_autoptr (VhStudy) loaded = dup_with_census ();
  g_autoptr (VhStudy) study = dup_fitted (loaded);
  const VhScenario *scenario = vh_study_get_scenario (study, 0);

  for (guint i = 0; i < 2; i++)
    {
      VhInterval slider = vh_scenario_get_slider (scenario, i);
      double share =
          (vh_scenario_get_values (scenario)[i] - slider.low) / (slider.high - slider.low);

      g_assert_cmpfloat_with_epsilon (share, 0.5, 0.3);
    }
}

static void
test_rough_guess (void)
{
  g_autoptr (VhStudy) loaded = dup_with_census ();
  g_autoptr (VhStudy) study = vh_study_with_rough_guess (loaded);

  g_assert_cmpint (vh_study_get_fit_state (study), ==, VH_FIT_STATE_NONE);
  g_assert_cmpfloat_with_epsilon (get_value (study, "r"), 0.025, 0.005);
  g_assert_cmpfloat_with_epsilon (get_value (study, "K"), 400, 100);
  g_assert_cmpfloat (vh_scenario_get_start (vh_study_get_scenario (study, 0), 0).n, ==, 3.929214);
}

static void
test_harvest (gconstpointer id)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup (id, NULL);
  g_autoptr (VhStudy) study = vh_examples_load ("yeast", NULL);
  g_autoptr (VhStudy) harvested = NULL;
  double yield;

  vh_study_replace (&study, vh_study_with_model (study, model));
  vh_study_replace (&study, dup_fitted (study));
  harvested = vh_study_with_harvest (study, vh_study_get_fit (study));
  yield = vh_fit_find_estimate (vh_study_get_fit (study), "max_yield")->value;

  g_assert_cmpfloat (get_value (harvested, "r"), ==, get_value (study, "r"));
  g_assert_cmpfloat (get_value (harvested, "K"), ==, get_value (study, "K"));
  g_assert_cmpfloat_with_epsilon (get_value (harvested, "h"), yield / 2, yield / 50);
  g_assert_cmpfloat (vh_scenario_get_slider (vh_study_get_scenario (harvested, 0), 2).high, >,
                     yield);
  g_assert_cmpint (vh_study_get_fit_state (harvested), ==, VH_FIT_STATE_MOVED);

  /* Asking again does not pin the fit a second time. */
  vh_study_replace (&harvested, vh_study_with_harvest (harvested, vh_study_get_fit (study)));
  g_assert_cmpuint (vh_study_get_n_scenarios (harvested), ==, vh_study_get_n_scenarios (study) + 1);
}

static void
test_axis_follows_the_series (void)
{
  static const double times[] = { 0, 1, 2, 3, 4, 5 }, values[] = { 3.1, 4.0, 5.1, 5.8, 6.1, 6.2 };
  g_autoptr (VhSeries) plain = vh_series_new ("A", NULL, times, values, NULL, 6);
  g_autoptr (VhSeries) logs = vh_series_with_scale (plain, VH_VALUE_SCALE_LOG10);
  g_autoptr (VhDataset) dataset = vh_dataset_new ((VhSeries *[]){ plain, logs }, 2, NULL);
  g_autoptr (VhStudy) study = vh_examples_load ("yeast", NULL);

  vh_study_replace (&study, vh_study_with_new_dataset (study, dataset));
  for (int index = 1; index >= 0; index--)
    {
      VhSeries *series = vh_dataset_get_series (dataset, index);
      g_autoptr (VhFitRequest) shown = vh_study_dup_fit_request (study);
      g_autoptr (VhFitRequest) request = vh_fit_request_with_series (shown, series);
      g_autoptr (VhFit) fit = vh_fit_new (request, NULL);

      vh_study_replace (&study, vh_study_with_fit_applied (study, fit));
      g_assert_cmpint (vh_study_get_view (study)->log_n, ==, series == logs);
      g_assert_cmpfloat (vh_study_get_view (study)->n.high, >, vh_series_get_values (series)[5]);
    }
}

/* The estimates are SciPy's. */
static void
test_observable (void)
{
  g_autoptr (VhStudy) study = dup_fitted_example ("gause");
  g_autoptr (VhModel) typed = vh_model_new_from_equation ("dP/dt = r P", NULL);
  g_autoptr (VhStudy) reopened = NULL;
  g_autoptr (VhStudy) harvested = NULL;
  g_autofree char *json = NULL;
  g_autofree char *text = NULL;

  g_assert_null (vh_study_with_observable_text (study, "b", NULL));
  assert_state (vh_study_with_observable_text (study, "N", NULL), VH_FIT_STATE_CURRENT);
  vh_study_replace (&study, vh_study_with_observable_text (study, "N + b", NULL));
  g_assert_cmpint (vh_study_get_fit_state (study), ==, VH_FIT_STATE_STALE);
  vh_study_replace (&study, dup_fitted (study));
  g_assert_cmpfloat_with_epsilon (get_value (study, "K"), 62.7060, 1e-3);

  json = vh_study_to_json (study);
  g_assert_nonnull (strstr (json, "\"format\": 2"));
  reopened = vh_study_from_json (json, strlen (json), NULL);
  g_assert_cmpint (vh_study_get_fit_state (reopened), ==, VH_FIT_STATE_CURRENT);
  g_assert_cmpfloat_with_epsilon (vh_study_get_measurement (reopened, 0).values[0], -2.7220, 1e-3);

  /* The harvest starts from the state, not from what is measured of it. */
  harvested = vh_study_with_harvest (study, vh_study_get_fit (study));
  g_assert_cmpfloat_with_epsilon (vh_scenario_get_start (vh_study_get_scenario (harvested, 0), 0).n,
                                  62.7029, 1e-3);

  vh_study_replace (&study, vh_study_with_model (study, typed));
  text = vh_study_dup_observable_text (study);
  g_assert_cmpstr (text, ==, "P + b");
  assert_state (vh_study_with_fit_applied (study, vh_study_get_fit (study)), VH_FIT_STATE_CURRENT);
  vh_study_replace (&study, vh_study_with_new_dataset (study, vh_study_get_dataset (reopened)));
  g_assert_null (vh_study_get_observable (study));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_func ("/study/fit/states", test_states);
  g_test_add_func ("/study/fit/back-to-the-fit", test_back_to_the_fit);
  g_test_add_func ("/study/fit/locks-and-saving", test_locks_and_saving);
  g_test_add_func ("/study/fit/altered-file", test_altered_file);
  g_test_add_func ("/study/fit/sliders", test_sliders_follow_the_scale);
  g_test_add_func ("/study/fit/rough-guess", test_rough_guess);
  g_test_add_data_func ("/study/fit/harvest/logistic", "logistic", test_harvest);
  g_test_add_data_func ("/study/fit/harvest/gompertz", "gompertz", test_harvest);
  g_test_add_func ("/study/fit/axis-follows-the-series", test_axis_follows_the_series);
  g_test_add_func ("/study/fit/observable", test_observable);
  return g_test_run ();
}
