/* The sentences. */
#include <string.h>

#include "results/vh-results.h"
#include "vh-catalogue.h"
#include "vh-examples.h"

/* One to a line, with a line feed before the first too. */
static char *
dup_findings_without (VhStudy *study, VhTopic omitted)
{
  g_autoptr (VhResults) results = vh_results_new (study, NULL);
  GString *text = g_string_new ("\n");
  guint count;

  vh_results_advance (results, VH_STAGE_FINDINGS, G_MAXINT64);

  const VhFinding *findings = vh_results_get_findings (results, &count);
  for (guint i = 0; i < count; i++)
    {
      g_assert_true (i == 0 || findings[i].topic >= findings[i - 1].topic);
      if (findings[i].topic != omitted)
        g_string_append_printf (text, "%s\n", findings[i].text);
    }
  return g_string_free (text, FALSE);
}

static char *
dup_findings (VhStudy *study)
{
  return dup_findings_without (study, VH_N_TOPICS);
}

static void
assert_says (VhStudy *study, const char *sentence)
{
  g_autofree char *text = dup_findings (study);
  g_autofree char *line = g_strdup_printf ("\n%s\n", sentence);

  if (strstr (text, line) == NULL)
    g_error ("“%s” is not among:%s", sentence, text);
}

static VhStudy *
new_typed (const char *equation, double n0)
{
  g_autoptr (VhModel) model = vh_model_new_from_equation (equation, NULL);
  g_autoptr (VhStudy) study = vh_study_new (model);
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_starts (vh_study_get_scenario (study, 0), &(VhStart){ 0, .n = n0 }, 1);

  return vh_study_with_scenario (study, 0, scenario);
}

static void
test_examples (void)
{
  static const char *const CASES[][2] = {
    { "trout", "Below 1 the stock dies out; above, it settles at 9 thousand trout." },
    { "trout", "From 0.9: extinct at t = 1.099." },
    { "trout",
      "The maximum sustainable yield is 6.25 thousand trout per year, from a stock of 5." },
    { "quota", "A stock of 1000 sustains a harvest of 20 animals per year." },
    { "gause", "From 2: N(t) = 64/(1 + 31·exp(−0.7944·t))" },
    { "ranchers", "From 141: N(t) = 17015/(1 + 119.7·exp(−0.49·t))" },
    { "five-countries", "The doubling time of N is 123.8 years." },
    { "five-countries", "Italy: halves in 660.1 years, again and again." },
    { "mexico-us", "Mexico and United States cross at t = 2064.5, at 391.1 million people." },
    { "lake-heavy", "From 6 starts between 2 and 20: extinct between t = 0.6586 and t = 8.229." },
    { "fishing-ban", "Only a stock above 7.449 tonnes at t = 0 survives." },
    { "delay", "The cycle runs between 6.853 and 290.2, with a period of 4.403 units of time." },
    { "tumour", "From 0.25: settles at 1.847." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (VhStudy) study = vh_examples_load (CASES[i][0], NULL);

      assert_says (study, CASES[i][1]);
    }
}

static void
test_unusual_equations (void)
{
  static const char *const CASES[][2] = {
    { "y' = y^2", "From any start above 0, y becomes infinite in a finite time." },
    { "N(N - 500)(500.01 - N)",
      "The equilibria are 0 (stable), 500 (unstable) and 500.01 (stable)." },
    { "-(N - 0.5)^2", "Curves approach 0.5 from above, but leave it below." },
    { "N(1 - N/12) - if(N > 4, 5, 0)", "From 1: comes to rest at 4 at t = 1.705." },
    { "max(0, N - 5)", "Every value up to 5 is an equilibrium." },
    { "1/(3 - N)", "From 1: the equation breaks down at t = 2." },
    { "2e-7N", "From 1: N(t) = exp(2×10⁻⁷·t)" },
    { "dT/dt = -0.2(T + 15)", "The equilibrium at −15 (stable) is left out." },
    { "dT/dt = -0.2(T + 15)", "1 curve is stopped at 0, although the equation takes it lower." },
    { "dh/dt = -sqrt(h)", "From 1: reaches 0 at t = 2." },
    { "-sqrt(N)", "From 1: extinct at t = 2." },
    { "sqrt(N - 1)",
      "The solution from 1 is not unique: a curve may stay there, or leave at any point." },
    { "dy/dx = 2y", "The size of y doubles whenever x grows by 0.3466." },
    { "dr/dtheta = -r", "From 1: r(θ) = exp(−θ)" },
    { "dy/dx = y^2", "From 1, until x = 1: y(x) = 1/(1 − x)" },
    { "N(1 - N/10)", "While N is small, its doubling time is 0.6931 units of time." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (VhStudy) study = new_typed (CASES[i][0], 1);

      assert_says (study, CASES[i][1]);
    }
}

static void
test_words_that_do_not_fit (void)
{
  static const char *const CASES[][2] = {
    { "N(1 - 2N)", "doubl" },
    { "dA/dt = 5 - 3A/(80 - t)", "extinct|dies|surviv" },
    { "dT/dt = 0.1T - 3 - sin t", "extinct|dies|surviv|stock|harvest" },
    { "dP/dt = 0.05P - 12", "extinct|dies|population|stock|harvest" },
    { "dy/dx = y(3 - y)", "time|\\bt\\b" },
    { "dy/dx = x + y^2", "time|\\bt\\b" },
    { "(pi/2) N (1 - N(t - 1))", "die away" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autoptr (VhStudy) study = new_typed (CASES[i][0], 1);
      g_autofree char *text = dup_findings (study);

      if (g_regex_match_simple (CASES[i][1], text, 0, 0))
        g_error ("“%s” is among:%s", CASES[i][1], text);
    }
}

static void
test_typed_models_say_the_same (void)
{
  g_autoptr (GPtrArray) models = vh_catalogue_dup_models ();

  for (guint i = 0; i < models->len; i++)
    {
      g_autoptr (VhStudy) built_in = vh_study_new (models->pdata[i]);
      g_autoptr (VhModel) model =
          vh_model_new_from_equation (vh_model_get_equation (models->pdata[i]), NULL);
      g_autoptr (VhScenario) scenario =
          vh_scenario_with_model (vh_study_get_scenario (built_in, 0), model);
      g_autoptr (VhStudy) typed = vh_study_with_scenario (built_in, 0, scenario);
      g_autofree char *expected = dup_findings (built_in);
      /* Only a typed equation might have meant negative values. */
      g_autofree char *actual = dup_findings_without (typed, VH_TOPIC_CUTOFF);

      g_assert_cmpstr (actual, ==, expected);
    }
}

static void
assert_answers (const char *equation, VhChoices question, const char *answer)
{
  g_autoptr (VhStudy) study = new_typed (equation, 100);
  VhChoices choices = *vh_study_get_choices (study);

  choices.asked_time = question.asked_time;
  choices.asked_value = question.asked_value;
  choices.asked_value_is_percentage = question.asked_value_is_percentage;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  assert_says (study, answer);
}

static void
test_answers (void)
{
  const char *logistic = "0.08N(1 - N/1000)";
  VhChoices ninety_percent = { .asked_time = NAN,
                               .asked_value = 90,
                               .asked_value_is_percentage = TRUE };

  assert_answers (logistic, (VhChoices){ .asked_time = 40 }, "From 100: N = 731.6 at t = 40.");
  assert_answers (logistic, (VhChoices){ .asked_time = -20 }, "From 100: N = 21.94 at t = −20.");
  assert_answers (logistic, (VhChoices){ .asked_value = 1000.001 },
                  "From 100: never reaches 1000.001.");
  assert_answers (logistic, ninety_percent, "From 100: reaches 900 at t = 54.93.");
  assert_answers ("N", ninety_percent,
                  "This model has no capacity to take a percentage of. Ask for a value instead.");
  assert_answers ("N", (VhChoices){ .asked_time = 1000 },
                  "From 100: at t = 1000 the value is too large to compute.");
  assert_answers ("N^2", (VhChoices){ .asked_time = 1 },
                  "From 100: the curve does not extend to t = 1.");
}

static void
test_names_stay_text (void)
{
  g_autoptr (VhStudy) study = new_typed ("1 - N", 3);
  g_autoptr (VhScenario) named =
      vh_scenario_with_name (vh_study_get_scenario (study, 0), "<b>%s%n &");

  vh_study_replace (&study, vh_study_with_comparison (study, named, NULL));
  vh_study_replace (&study, vh_study_with_text (study, VH_TEXT_POPULATION_UNIT, "%d"));
  assert_says (study, "<b>%s%n &: settles at 1 %d.");
}

static void
test_description (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);
  g_autoptr (VhResults) results = vh_results_new (study, NULL);
  g_autofree char *early = vh_results_dup_description (results);

  vh_results_advance (results, VH_STAGE_FINDINGS, G_MAXINT64);

  g_autofree char *full = vh_results_dup_description (results);
  g_assert_true (g_str_has_suffix (early, "1 curve. 17 observations."));
  g_assert_nonnull (strstr (full, "N settles at 64."));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/findings/examples", test_examples);
  g_test_add_func ("/findings/unusual-equations", test_unusual_equations);
  g_test_add_func ("/findings/words-that-do-not-fit", test_words_that_do_not_fit);
  g_test_add_func ("/findings/typed-models-say-the-same", test_typed_models_say_the_same);
  g_test_add_func ("/findings/answers", test_answers);
  g_test_add_func ("/findings/names-stay-text", test_names_stay_text);
  g_test_add_func ("/findings/description", test_description);
  return g_test_run ();
}
