/* What a typed system says about its study, and what carries over to a system. */
#include "vh-catalogue.h"
#include "vh-typed-study.h"

static VhStudy *
new_study (const char *text)
{
  g_autoptr (VhModel) model = vh_model_new_from_equation (text, NULL);
  g_autoptr (VhStudy) bare = vh_study_new (model);

  return vh_study_with_statements (bare, NULL);
}

static gboolean
allows_negative (const VhStudy *study)
{
  return vh_study_get_choices (study)->allow_negative;
}

static void
test_negative_values (void)
{
  g_autoptr (VhStudy) circle = new_study ("x' = y; y' = -x");
  g_autoptr (VhStudy) predation = new_study ("x' = ax - bxy; y' = cxy - my");
  g_autoptr (VhStudy) started = new_study ("x' = y; y' = x; x(0) = 1; y(0) = -1");
  g_autoptr (VhModel) sir = vh_catalogue_lookup ("sir", NULL);
  g_autoptr (VhStudy) switched = vh_study_with_model (circle, sir);
  g_autoptr (VhStudy) built_in = vh_study_with_statements (switched, vh_study_get_model (circle));

  g_assert_true (allows_negative (circle));
  g_assert_false (allows_negative (predation));
  g_assert_true (allows_negative (started));
  g_assert_false (allows_negative (built_in));
}

static void
set_value (VhStudy **study, double value)
{
  g_autoptr (VhScenario) before = vh_scenario_ref (vh_study_get_scenario (*study, 0));
  g_autoptr (VhScenario) after = vh_scenario_with_value (before, 0, value, NULL);

  vh_study_replace (study, vh_study_with_scenario (*study, 0, after));
  vh_study_replace (study, vh_study_with_sign_for_values (*study, before));
}

static void
test_sign_follows_values (void)
{
  g_autoptr (VhStudy) study = new_study ("u' = v; v' = bu");

  g_assert_false (allows_negative (study));
  set_value (&study, -1);
  g_assert_true (allows_negative (study));

  vh_study_replace (&study, vh_study_with_negative_values (study, FALSE));
  set_value (&study, -2);
  g_assert_false (allows_negative (study));
}

static void
test_stated_starts (void)
{
  g_autoptr (VhStudy) study = new_study (
      "S' = -bSI/N; I' = bSI/N - gI; R' = gI; N = 763, S(2) = N - 1, I(2) = 1, S(2) = 300");
  const VhScenario *scenario = vh_study_get_scenario (study, 0);

  g_assert_cmpuint (vh_scenario_get_n_starts (scenario), ==, 2);
  g_assert_true (vh_start_equal (vh_scenario_get_start (scenario, 0),
                                 (VhStart){ 2, .states = { 762, 1, 0 } }));
  g_assert_true (vh_start_equal (vh_scenario_get_start (scenario, 1),
                                 (VhStart){ 2, .states = { 300, 1, 0 } }));
}

static double
get_value (const VhScenario *scenario, const char *id)
{
  return vh_scenario_get_values (
      scenario)[vh_model_find_parameter (vh_scenario_get_model (scenario), id)];
}

static void
test_values_carry_over (void)
{
  g_autoptr (VhStudy) study = new_study ("N' = rN(1 - N/K), r = 0.75, K = 500");
  const VhScenario *alone = vh_study_get_scenario (study, 0);
  g_autoptr (VhModel) competition = vh_catalogue_lookup ("competition", NULL);
  g_autoptr (VhModel) predation = vh_catalogue_lookup ("predator-prey", NULL);
  g_autoptr (VhScenario) pair = vh_scenario_with_model (alone, competition);
  g_autoptr (VhScenario) back = vh_scenario_with_model (pair, vh_scenario_get_model (alone));
  g_autoptr (VhScenario) hunted =
      vh_scenario_with_model_in_view (alone, predation, &(VhView){ { 0, 30 }, { 0, 1e9 } });

  g_assert_cmpfloat (get_value (pair, "r1"), ==, 0.75);
  g_assert_cmpfloat (get_value (pair, "K1"), ==, 500);
  /* The second species keeps its default proportion to the first. */
  g_assert_cmpfloat (get_value (pair, "r2"), ==, 0.6);
  g_assert_cmpfloat (get_value (pair, "K2"), ==, 400);
  g_assert_cmpfloat (get_value (back, "K"), ==, 500);
  /* The equilibrium stays near the model's own start, whatever the old view was. */
  g_assert_cmpfloat_with_epsilon (get_value (hunted, "m") / get_value (hunted, "b"), 25, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/typed-systems/negative-values", test_negative_values);
  g_test_add_func ("/typed-systems/sign-follows-values", test_sign_follows_values);
  g_test_add_func ("/typed-systems/stated-starts", test_stated_starts);
  g_test_add_func ("/typed-systems/values-carry-over", test_values_carry_over);
  return g_test_run ();
}
