/* Systems in a study: starts from model to model, the file, and the table. */
#include <gsl/gsl_errno.h>
#include <math.h>
#include <string.h>

#include "file/vh-study-json.h"
#include "vh-catalogue.h"
#include "vh-fit-observable.h"
#include "vh-table.h"

#define CIRCLE "x' = y; y' = -x"

static VhModel *
new_model (const char *text)
{
  VhModel *model = strchr (text, '=') != NULL ? vh_model_new_from_equation (text, NULL)
                                              : vh_catalogue_lookup (text, NULL);

  g_assert_nonnull (model);
  return model;
}

static VhStudy *
new_study (const char *text, VhStart start)
{
  g_autoptr (VhModel) model = new_model (text);
  VhStudy *study = vh_study_new (model);
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_starts (vh_study_get_scenario (study, 0), &start, 1);
  VhChoices choices = *vh_study_get_choices (study);

  choices.allow_negative = vh_model_get_id (model) == NULL;
  vh_study_replace (&study, vh_study_with_scenario (study, 0, scenario));
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  return study;
}

static VhStart
change_model (VhStudy **study, const char *text)
{
  g_autoptr (VhModel) model = new_model (text);

  vh_study_replace (study, vh_study_with_model (*study, model));
  return vh_scenario_get_start (vh_study_get_scenario (*study, 0), 0);
}

static void
test_starts_follow_their_states (void)
{
  g_autoptr (VhStudy) study = new_study ("N' = N", (VhStart){ 3, .n = 17 });
  VhStart start = change_model (&study, "P' = -P; N' = N - P");

  g_assert_cmpfloat (start.t, ==, 3);
  g_assert_cmpfloat (start.states[1], ==, 17);
  g_assert_cmpfloat (start.states[0], !=, 17);
  g_assert_true (vh_start_equal (change_model (&study, "N' = 1"), (VhStart){ 3, .n = 17 }));

  start = change_model (&study, "sir");
  g_assert_cmpfloat (start.n, ==, vh_model_get_view (vh_study_get_model (study))->starts[0]);
}

static void
test_linked_single_equation (void)
{
  g_autoptr (VhStudy) study = new_study ("competition", (VhStart){ 0, .states = { 5, 8 } });
  g_autoptr (VhModel) logistic = new_model ("logistic");
  g_autoptr (VhScenario) alone = vh_scenario_new (logistic);

  vh_scenario_replace (&alone, vh_scenario_with_linked (alone, TRUE));
  vh_study_replace (&study, vh_study_with_comparison (study, alone, NULL));
  g_assert_true (vh_start_equal (vh_scenario_get_start (vh_study_get_scenario (study, 1), 0),
                                 (VhStart){ 0, .n = 5 }));

  /* The other way round, the second species keeps its own start. */
  vh_study_replace (&study, vh_study_with_edited (study, 1));
  g_autoptr (VhScenario) moved =
      vh_scenario_with_start (vh_study_get_scenario (study, 0), 0, (VhStart){ 1, .n = 6 }, NULL);
  vh_study_replace (&study, vh_study_with_scenario (study, 0, moved));
  g_assert_true (vh_start_equal (vh_scenario_get_start (vh_study_get_scenario (study, 1), 0),
                                 (VhStart){ 1, .states = { 6, 8 } }));
}

static void
test_file (void)
{
  g_autoptr (VhStudy) study =
      new_study ("a' = -a\nb' = a - k b\nc' = k b", (VhStart){ 2, .states = { 1, 0.25, -3 } });
  VhView view = {
    { 2, 9 }, { -4, 4 }, .states = { { 0, 2 }, { 0, 0.5 }, { -4, 0 } }, .decades = { 0, 1 }
  };
  VhChoices choices = *vh_study_get_choices (study);
  g_autoptr (GError) error = NULL;

  choices.phase_states[0] = 2;
  choices.chosen_state = 1;
  vh_study_replace (&study, vh_study_with_view (study, &view));
  vh_study_replace (&study, vh_study_with_choices (study, &choices));

  g_autofree char *text = vh_study_to_json (study);
  g_autoptr (VhStudy) again = vh_study_from_json (text, strlen (text), &error);
  g_assert_no_error (error);
  g_assert_nonnull (strstr (text, "\"format\": 2"));
  g_assert_true (vh_view_equal (vh_study_get_view (again), &view));
  g_assert_true (vh_start_equal (vh_scenario_get_start (vh_study_get_scenario (again, 0), 0),
                                 (VhStart){ 2, .states = { 1, 0.25, -3 } }));
  g_assert_cmpuint (vh_study_get_choices (again)->phase_states[0], ==, 2);
  g_assert_cmpuint (vh_study_get_choices (again)->chosen_state, ==, 1);

  g_autoptr (GString) damaged = g_string_new (text);
  g_assert_cmpuint (g_string_replace (damaged, "\"b\": 0.25", "\"q\": 0.25", 0), ==, 1);
  g_assert_null (vh_study_from_json (damaged->str, damaged->len, &error));
  g_assert_nonnull (strstr (error->message, "states.b"));
}

static VhTable *
new_table (VhStudy *study)
{
  g_autoptr (VhResults) results = vh_results_new (study, NULL);

  vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);
  return vh_table_new (results);
}

static void
assert_titles (const VhTable *table, const char *expected)
{
  g_autofree char *text = vh_table_dup_delimited (table, ',', NULL);

  text[strcspn (text, "\r\n")] = '\0';
  g_assert_cmpstr (text, ==, expected);
}

/* x = cos t and y = −sin t, observed at other times each, and x twice at one time. */
static void
test_table_of_observations (void)
{
  g_autoptr (VhStudy) study = new_study (CIRCLE, (VhStart){ 0, .states = { 1, 0 } });
  g_autoptr (VhSeries) y =
      vh_series_new ("y", NULL, (double[]){ 1, 3 }, (double[]){ -1, 0 }, NULL, 2);
  g_autoptr (VhSeries) x =
      vh_series_new ("x", NULL, (double[]){ 0, 1, 1 }, (double[]){ 1, 0.5, 0.6 }, NULL, 3);
  g_autoptr (VhDataset) dataset = vh_dataset_new ((VhSeries *[]){ y, x }, 2, NULL);

  vh_study_replace (&study, vh_study_with_dataset (study, dataset));

  g_autoptr (VhTable) table = new_table (study);
  assert_titles (table, "t,x (observed),x,y (observed),y,x residual,y residual");
  g_assert_cmpuint (vh_table_get_n_rows (table), ==, 4);
  g_assert_cmpfloat (vh_table_get_value (table, 2, 1), ==, 0.6);
  g_assert_true (isnan (vh_table_get_value (table, 2, 3)));
  g_assert_cmpfloat_with_epsilon (vh_table_get_value (table, 3, 2), cos (3), 1e-7);
  g_assert_cmpfloat_with_epsilon (vh_table_get_value (table, 1, 6), sin (1) - 1, 1e-7);
  g_assert_cmpuint (vh_table_find_row (table, 0, 1), ==, 3);
  g_assert_cmpuint (vh_table_get_point (table, 1, 2), ==, 2);

  g_assert_true (vh_table_advance (table, G_MAXINT64));
  g_assert_cmpuint (vh_table_get_misfit (table, 0).n, ==, 5);
  g_assert_cmpfloat_with_epsilon (vh_table_get_misfit (table, 0).rss,
                                  pow (0.5 - cos (1), 2) + pow (0.6 - cos (1), 2)
                                      + pow (sin (1) - 1, 2) + pow (sin (3), 2),
                                  1e-7);
}

static void
test_table_of_an_expression (void)
{
  g_autoptr (VhStudy) study = new_study (CIRCLE, (VhStart){ 0, .states = { 1, 0 } });
  g_autoptr (VhSeries) sum =
      vh_series_new ("sum", NULL, (double[]){ 1, 2 }, (double[]){ 0, -1 }, NULL, 2);
  g_autoptr (VhDataset) dataset = vh_dataset_new (&sum, 1, NULL);

  vh_study_replace (&study, vh_study_with_dataset (study, dataset));
  g_assert_true (
      vh_study_replace (&study, vh_study_with_observable_text (study, "sum = x + y", NULL)));

  g_autoptr (VhTable) table = new_table (study);
  assert_titles (table, "t,sum,x + y,x + y residual,x,y");
  g_assert_true (vh_table_advance (table, G_MAXINT64));
  g_assert_cmpfloat_with_epsilon (vh_table_get_value (table, 1, 2), cos (2) - sin (2), 1e-7);
  g_assert_cmpfloat_with_epsilon (vh_table_get_misfit (table, 0).rss,
                                  pow (cos (1) - sin (1), 2) + pow (cos (2) - sin (2) + 1, 2),
                                  1e-7);
}

static void
test_table_of_a_method (void)
{
  g_autoptr (VhStudy) study = new_study (CIRCLE, (VhStart){ 0, .states = { 1, 0 } });
  VhChoices choices = *vh_study_get_choices (study);

  choices.methods = 1;
  choices.method_step = 0.5;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));

  g_autoptr (VhTable) table = new_table (study);
  assert_titles (table, "t,x,y,Euler: x,Euler error: x,Euler: y,Euler error: y");
  g_assert_cmpfloat (vh_table_get_value (table, 2, 3), ==, 0.75);
  g_assert_cmpfloat_with_epsilon (vh_table_get_value (table, 2, 6), sin (1) - 1, 1e-7);
}

static void
test_table_of_chaos (void)
{
  g_autoptr (VhStudy) study = new_study ("x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3",
                                         (VhStart){ 0, .states = { 1, 1, 1 } });

  vh_study_replace (&study, vh_study_with_view (study, &(VhView){ { 0, 100 }, { -30, 50 } }));

  g_autoptr (VhTable) table = new_table (study);
  g_autofree char *early = vh_table_dup_text (table, 1, 1);
  g_assert_cmpfloat (vh_table_get_value (table, 1, 0), ==, 5);
  /* From SciPy's DOP853 at a tolerance of 10⁻¹³. */
  g_assert_cmpstr (early, ==, "−6.51211");
  g_assert_true (isnan (vh_table_get_value (table, vh_table_get_n_rows (table) - 1, 1)));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_func ("/systems/starts-follow-their-states", test_starts_follow_their_states);
  g_test_add_func ("/systems/linked-single-equation", test_linked_single_equation);
  g_test_add_func ("/systems/file", test_file);
  g_test_add_func ("/systems/table-of-observations", test_table_of_observations);
  g_test_add_func ("/systems/table-of-an-expression", test_table_of_an_expression);
  g_test_add_func ("/systems/table-of-a-method", test_table_of_a_method);
  g_test_add_func ("/systems/table-of-chaos", test_table_of_chaos);
  return g_test_run ();
}
