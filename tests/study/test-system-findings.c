/* The results of a system, and the sentences about them. */
#include <math.h>
#include <string.h>

#include "results/system/vh-system-results.h"

#define START(...) ((VhStart){ 0, .states = { __VA_ARGS__ } })

#define WEAK "N' = N(1 - (N + 0.5M)/100); M' = 0.8M(1 - (M + 0.4N)/80)"
#define STRONG "N' = N(1 - (N + 2M)/100); M' = 0.8M(1 - (M + 1.2N)/80)"
#define LOPSIDED "N' = N(1 - (N + 0.5M)/100); M' = 0.8M(1 - (M + 1.2N)/80)"
#define NEUTRAL "N' = N - 0.1N P; P' = 0.02N P - 0.5P"
#define ENRICHED "N' = N(1 - N/8) - N P/(1 + N/2); P' = 0.5N P/(1 + N/2) - 0.5P"
#define SIR "S' = -2S I/(S + I + R); I' = 2S I/(S + I + R) - I/2; R' = I/2"

static VhScenario *
new_scenario (const char *equations, VhStart start)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (equations, &error);
  g_assert_no_error (error);

  g_autoptr (VhScenario) scenario = vh_scenario_new (model);
  return vh_scenario_with_starts (scenario, &start, 1);
}

/* Equations in x may be negative. */
static VhStudy *
new_study (const char *equations, VhStart start)
{
  g_autoptr (VhScenario) scenario = new_scenario (equations, start);
  VhStudy *study = vh_study_new (vh_scenario_get_model (scenario));
  VhChoices choices = *vh_study_get_choices (study);

  choices.allow_negative = equations[0] == 'x';
  vh_study_replace (&study, vh_study_with_scenario (study, 0, scenario));
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  return study;
}

static VhResults *
new_results (VhStudy *study, const VhResults *previous)
{
  VhResults *results = vh_results_new (study, previous);

  vh_results_advance (results, VH_STAGE_FINDINGS, G_MAXINT64);
  return results;
}

static char *
dup_findings (VhStudy *study)
{
  g_autoptr (VhResults) results = new_results (study, NULL);
  GString *text = g_string_new ("\n");
  guint count;
  const VhFinding *findings = vh_results_get_findings (results, &count);

  for (guint i = 0; i < count; i++)
    g_string_append_printf (text, "%s\n", findings[i].text);
  return g_string_free (text, FALSE);
}

static void
assert_says (VhStudy *study, const char *sentences)
{
  g_autofree char *text = dup_findings (study);
  g_auto (GStrv) lines = g_strsplit (sentences, "\n", -1);

  for (guint i = 0; lines[i] != NULL; i++)
    {
      g_autofree char *line = g_strdup_printf ("\n%s\n", lines[i]);

      if (strstr (text, line) == NULL)
        g_error ("“%s” is not among:%s", lines[i], text);
    }
}

static void
test_sentences (void)
{
  const struct
  {
    const char *equations;
    VhStart start;
    const char *sentences;
  } cases[] = {
    { WEAK, START (2, 2),
      "N and M compete.\n"
      "From any start with both, N and M coexist, at N = 75 and M = 50.\n"
      "At (100, 0): saddle, eigenvalues 0.4 and −1.\n"
      "M can invade at N = 100: while rare, it doubles in 1.733 units of time." },
    { LOPSIDED, START (2, 2), "From any start with both, N excludes M, leaving N = 100." },
    { STRONG, START (30, 2),
      "The start decides: either M excludes N, leaving M = 80; or N excludes M, leaving N = 100.\n"
      "The separatrix into the saddle at (42.86, 28.57) divides the starts." },
    /* N has no limit of its own, so from other starts it outgrows M for ever. */
    { "N' = N(1 - M); M' = M(1 - M/2 - N)", START (0.1, 1),
      "From some starts, M excludes N, leaving M = 2." },
    { "N' = N(1 - N - M); M' = M(1 - N - M)", START (0.1, 0.3),
      "Where a curve settles depends on its start, and a disturbance moves it for good." },
    { NEUTRAL, START (40, 9),
      "P feeds on N.\n"
      "The cycles are neutral: the start sets their size, and a disturbance changes it for good.\n"
      "P peaks 1.844 units of time after N, a lag of 20.4% of the period." },
    { ENRICHED, START (3, 1),
      "In the long run N and P coexist in cycles.\n"
      "A stable limit cycle has a period of 18.44 units of time, with N from 0.2803 to 6.313 and P from 0.3678 to 2.704." },
    /* The eigenvalues are −1/2 ± i √3/2, and the eigenvector has a phase of −2π/3. */
    { "N' = N(2 - N) - N P; P' = N P - P", START (3, 1),
      "P peaks 2.418 units of time after N, a lag of 33.3% of the period." },
    { "N' = (S/(2 + S) - 0.9)N; S' = 0.9(10 - S) - 2S N/(2 + S)", START (1, 10),
      "In the long run N is washed out, leaving S = 10." },
    /* The winner is the one that can live on less. */
    { "A' = A(S/(1 + S) - 0.3); B' = B(0.8S/(0.3 + S) - 0.3); S' = 0.3(5 - S) - A S/(1 + S) - 0.8B S/(0.3 + S)",
      START (1, 0.1, 5), "In the long run B excludes A, leaving B = 4.82 and S = 0.18." },
    { "N' = N(1 - N + 2M); M' = M(1 - M + 2N)", START (1, 1),
      "N and M help each other.\n"
      "From (1, 1): blows up at t = 0.6931." },
    { SIR, START (762, 1, 0),
      "The basic reproduction number R₀ is 4, so the infection can spread among the susceptible.\n"
      "It ends with 15.11 never infected, 1.98% of those who were susceptible.\n"
      "S + I + R stays at 763.\n"
      "There is a plane of equilibria, where I = 0." },
    /* R₀ = βσ/((σ + μ)(γ + μ)), and at the endemic point S = 1/R₀. */
    { "S' = 0.1 - 3S I - 0.1S; E' = 3S I - 0.5E; I' = 0.4E - 0.6I", START (0.99, 0, 0.01),
      "The basic reproduction number R₀ is 4, so the infection can spread among the susceptible.\n"
      "The infection becomes endemic, at I = 0.1." },
    { "N' = -2; P' = P(1 - P)", START (6, 4),
      "1 curve is stopped at 0, although the equation takes it lower.\n"
      "From (6, 4): N is extinct at t = 3." },
    { "u' = 1 - u^2; v' = u - v", START (1, 0),
      "The equilibrium at (−1, −1) (saddle) is left out." },
    { "x' = y; y' = x - x^3 - y/2", START (2, 0),
      "The start decides: either a curve settles at (−1, 0); or a curve settles at (1, 0)." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhStudy) study = new_study (cases[i].equations, cases[i].start);

      assert_says (study, cases[i].sentences);
    }
}

static void
test_withheld_words (void)
{
  const struct
  {
    const char *equations;
    VhStart start;
    const char *words;
  } cases[] = {
    { "x' = x - x y; y' = x y - y", START (2, 1), "feeds" },
    { "A' = -A B; B' = -A B", START (2, 1), "compete" },
    /* Those who are susceptible at the end may have had it, or others may have been vaccinated. */
    { "S' = I/2 - S I; I' = S I - I/2", START (0.3, 0.1), "never infected" },
    { "S' = -S I - if(1 < t < 2, S, 0); I' = S I - I/2", START (1, 0.1), "never infected" },
    { "S' = -(1 + sin(t)/2) S I; I' = (1 + sin(t)/2) S I - I/2", START (1, 0.1), "reproduction" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhStudy) study = new_study (cases[i].equations, cases[i].start);
      g_autofree char *text = dup_findings (study);

      g_assert_nonnull (strstr (text, "From ("));
      g_assert_null (strstr (text, cases[i].words));
    }
}

static void
test_answers (void)
{
  g_autoptr (VhStudy) study = new_study ("x' = -x; y' = x", START (1, 0));
  g_autoptr (VhStudy) chaos =
      new_study ("x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3", START (1, 1, 1));
  VhChoices choices = *vh_study_get_choices (study);

  choices.asked_time = 1;
  choices.asked_value = 75;
  choices.asked_value_is_percentage = TRUE;
  choices.chosen_state = 1;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  assert_says (study, "From (1, 0): x = 0.3679 and y = 0.6321 at t = 1.\n"
                      "From (1, 0): reaches y = 0.75 at t = 1.386.");

  choices.asked_time = 100;
  vh_study_replace (&chaos, vh_study_with_choices (chaos, &choices));
  assert_says (chaos,
               "From (1, 1, 1): by t = 100 the slightest error has grown larger than the value.");
}

/* A single equation beside a system, and the reverse. exp (t) meets 4 exp (t/2) at 16. */
static void
test_comparison (void)
{
  g_autoptr (VhStudy) system = new_study ("N' = N; P' = -N P", START (1, 1));
  g_autoptr (VhScenario) single = new_scenario ("N' = N/2", START (4));
  g_autoptr (VhScenario) named = vh_scenario_with_name (single, "Alone");
  g_autoptr (VhScenario) other = new_scenario (WEAK, START (2, 2));
  g_autoptr (VhScenario) pair = vh_scenario_with_name (other, "Pair");
  g_autoptr (VhStudy) mixed = vh_study_with_comparison (system, named, NULL);
  g_autoptr (VhStudy) alone = new_study ("N' = N/2", START (4));
  g_autoptr (VhStudy) reversed = vh_study_with_comparison (alone, pair, NULL);
  g_autoptr (VhResults) results = new_results (mixed, NULL);
  guint count;
  const VhCrossing *crossings = vh_results_get_crossings (results, &count);

  g_assert_cmpuint (count, ==, 1);
  g_assert_cmpfloat_with_epsilon (crossings[0].t, 4 * G_LN2, 1e-6);
  g_assert_cmpfloat_with_epsilon (crossings[0].n, 16, 1e-5);
  assert_says (mixed, "Alone: doubles in 1.386 units of time, again and again.");
  assert_says (reversed, "Pair: settles at (75, 50).");
}

static void
test_reuse (void)
{
  g_autoptr (VhStudy) study = new_study (ENRICHED, START (3, 1));
  g_autoptr (VhResults) first = new_results (study, NULL);
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_start (vh_study_get_scenario (study, 0), 1, START (1, 0), NULL);
  g_autoptr (VhStudy) edited = vh_study_with_scenario (study, 0, scenario);
  g_autoptr (VhResults) second = vh_results_new (edited, first);
  guint count;

  g_assert_null (vh_results_get_equilibria (second, 0));
  g_assert_null (vh_results_get_orbit_fate (second, 0, 0));
  /* A deadline that has passed allows one step at a time. */
  while (!vh_results_advance (second, VH_STAGE_FINDINGS, 0))
    continue;
  g_assert_true (vh_results_get_equilibria (second, 0) == vh_results_get_equilibria (first, 0));
  g_clear_pointer (&first, vh_results_unref);
  g_assert_cmpint (vh_results_get_fate (second, 0, 0)->kind, ==, VH_FATE_OSCILLATES);
  g_assert_cmpfloat (vh_results_get_fate (second, 0, 1)->limit, ==, 8);

  const VhGuideOrbit *cycles = vh_results_get_limit_cycles (second, &count);
  g_assert_cmpuint (count, ==, 1);
  g_assert_cmpfloat_with_epsilon (vh_trajectory_get_range (cycles->curve, -1e3, 1e3).high,
                                  6.3131031, 1e-5);
  g_autofree char *description = vh_results_dup_description (second);
  g_assert_nonnull (strstr (description, ": N and P from 0 to "));
  g_assert_nonnull (
      strstr (description, " The phase plane has P against N. 2 curves. P feeds on N."));
  /* The other separatrices lie along the axes. */
  g_assert_cmpint (vh_results_get_separatrices (second, &count)->stability, ==,
                   VH_STABILITY_UNSTABLE);
  g_assert_cmpuint (count, ==, 1);
}

static void
test_horizon (void)
{
  const struct
  {
    const char *equations;
    VhStart start;
    VhInterval end;
  } cases[] = {
    { WEAK, START (2, 2), { 10, 30 } },
    { NEUTRAL, START (40, 9), { 3 * 9.04, 7 * 9.04 } },
    { SIR, START (762, 1e-6, 0), { 20, 50 } },
    /* For most of a period of 55, nothing seems to happen. */
    { "N' = N - N P; P' = N P - P", START (50, 1), { 2 * 55, 7 * 55 } },
    { "x' = x; y' = -y", START (1, 1), { 2, 4 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (VhStudy) study = new_study (cases[i].equations, cases[i].start);
      g_autoptr (VhResults) results = vh_results_new (study, NULL);

      vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);
      g_assert_cmpfloat (vh_results_fit_view (results, FALSE).t.high, >, cases[i].end.low);
      g_assert_cmpfloat (vh_results_fit_view (results, FALSE).t.high, <, cases[i].end.high);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/system-findings/sentences", test_sentences);
  g_test_add_func ("/system-findings/withheld-words", test_withheld_words);
  g_test_add_func ("/system-findings/answers", test_answers);
  g_test_add_func ("/system-findings/comparison", test_comparison);
  g_test_add_func ("/system-findings/reuse", test_reuse);
  g_test_add_func ("/system-findings/horizon", test_horizon);
  return g_test_run ();
}
