/* verhulst-cli fit: its flags and its three forms of output. */
#include <glib/gstdio.h>

#include "vh-cli-run.h"

#define PLATE "../../import/fixtures/plate-in-rows.csv"

static void
test_estimates (void)
{
  g_autoptr (JsonNode) root = vh_cli_run_json ("fit --example gause");

  vh_cli_assert_json (root, "fits.0.n", "17", 0);
  vh_cli_assert_json (root, "fits.0.rss", "967.84840431", 1e-9);
  vh_cli_assert_json (root, "fits.0.aicc", "80.044989439", 1e-9);
  vh_cli_assert_json (root, "fits.0.parameters.r.ci", "[0.29650239156, 1.4017998504]", 1e-5);
  vh_cli_assert_json (root, "fits.0.parameters.N0.se", "2.6437908897", 1e-5);
  vh_cli_assert_json (root, "fits.0.derived.max_yield.value", "12.69560", 1e-5);
}

static void
test_window_and_lock (void)
{
  g_autoptr (JsonNode) root =
      vh_cli_run_json ("fit --example us-census --window 1790:1940 --fix N0=3.929214");

  vh_cli_assert_json (root, "fits.0.n", "16", 0);
  vh_cli_assert_json (root, "fits.0.parameters.K.value", "189.37553157", 1e-6);
  vh_cli_assert_json (root, "fits.0.parameters.N0.se", "null", 0);
}

static void
test_several_models (void)
{
  g_autoptr (JsonNode) ranked =
      vh_cli_run_json ("fit --example yeast --model exponential,gompertz,logistic");
  g_autoptr (JsonNode) locked = vh_cli_run_json ("fit --example yeast --model all --fix nu=1");

  vh_cli_assert_json (ranked, "fits.*.model", "['logistic', 'gompertz', 'exponential']", 0);
  /* With ν = 1, Richards' model is the logistic. */
  vh_cli_assert_json (locked, "fits.0.aicc", "55.03394752", 1e-8);
  vh_cli_assert_json (locked, "fits.1.aicc", "55.03394752", 1e-8);
}

static void
test_all_series (void)
{
  g_autoptr (JsonNode) data = vh_cli_run_json ("data " PLATE);
  g_autoptr (JsonNode) root = vh_cli_run_json ("fit " PLATE " --all-series");
  g_autofree char *alone = vh_cli_run_text ("fit " PLATE " --all-series --csv --threads 1");
  g_autofree char *together = vh_cli_run_text ("fit " PLATE " --all-series --csv --threads 4");

  g_assert_cmpfloat (vh_cli_get_number (root, "fits.#"), >, 1);
  g_assert_cmpfloat (vh_cli_get_number (root, "fits.#"), ==, vh_cli_get_number (data, "series.#"));
  g_assert_true (g_str_has_prefix (alone, "series,group,model,status,warnings,n,rss,"));
  g_assert_cmpstr (alone, ==, together);
}

static void
test_text (void)
{
  g_autofree char *good = vh_cli_run_text ("fit --example gause");
  g_autofree char *early = vh_cli_run_text ("fit early.csv");

  g_assert_true (g_regex_match_simple ("\nK +59.8 +2.8 +53.9 to 66.3\n", good, 0, 0));
  g_assert_nonnull (strstr (early, "No plateau yet, so K is not determined"));
}

static void
test_undetermined_is_not_shown (void)
{
  g_autofree char *text = vh_cli_run_text ("fit still-rising.csv");
  g_autofree char *csv = vh_cli_run_text ("fit still-rising.csv --csv --profile");
  g_autofree char *wells = vh_cli_run_text ("fit blank-wells.csv --all-series");

  g_assert_true (g_regex_match_simple ("\nK +– +– +433 or more\n", text, 0, 0));
  g_assert_null (strstr (text, "yield"));
  g_assert_true (g_regex_match_simple (
      ",reason,r_profile_low,r_profile_high,K_profile_low,K_profile_high,", csv, 0, 0));
  g_assert_true (g_regex_match_simple (",0\\.1\\d+,,12481\\.\\d+,.*,432\\.8\\d+,,", csv, 0, 0));
  g_assert_true (g_regex_match_simple ("\nstep +– +– +0.09200 ± 0.00029 .*No growth", wells, 0, 0));
}

static void
test_logarithms_everywhere (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "logs.verhulst", NULL);
  g_autoptr (VhCliRun) run = vh_cli_run ("fit log10-counts.csv --model baranyi --save '%s'", path);
  g_autoptr (JsonNode) fit = vh_cli_run_json ("fit '%s'", path);
  g_autoptr (JsonNode) table = vh_cli_run_json ("compare '%s'", path);
  g_autoptr (JsonNode) overruled =
      vh_cli_run_json ("fit '%s' --model logistic --scale plain", path);

  g_assert_true (
      g_regex_match_simple ("base-10 logarithms.*--scale plain", run->err, G_REGEX_DOTALL, 0));
  vh_cli_assert_json (table, "observed.0", "1995.262315", 1e-9);
  g_assert_cmpfloat_with_epsilon (vh_cli_get_number (table, "models.0.rss"),
                                  vh_cli_get_number (fit, "fits.0.rss"), 1e-6);
  vh_cli_assert_json (overruled, "fits.0.parameters.r.value", "0.1909383523", 1e-6);
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_no_series_is_dropped_quietly (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "wells.verhulst", NULL);
  g_autoptr (VhCliRun) saved = vh_cli_run ("data blank-wells.csv --save '%s'", path);
  g_autoptr (JsonNode) fits = vh_cli_run_json ("fit '%s' --series creep --series level", path);
  g_autoptr (VhCliRun) table = vh_cli_run ("compare '%s' --series creep --series level", path);
  g_autoptr (VhCliRun) first = vh_cli_run ("fit blank-wells.csv");
  g_autoptr (VhCliRun) named = vh_cli_run ("fit blank-wells.csv --series creep");

  g_assert_nonnull (strstr (first->err, "“step” is fitted, of 3 series"));
  g_assert_cmpstr (named->err, ==, "");
  g_assert_cmpint (saved->status, ==, 0);
  vh_cli_assert_json (fits, "fits.*.series", "['creep', 'level']", 0);
  g_assert_nonnull (strstr (table->err, "only “creep” is used"));
  vh_cli_assert_refused (1, "no series “nil”", "fit '%s' --series creep --series nil", path);
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_failure_is_a_result (void)
{
  g_autoptr (JsonNode) root = vh_cli_run_json ("fit early.csv --equation 'a*N*sqrt(3 - t)'");

  vh_cli_assert_json (root, "fits.0.status", "'failed'", 0);
  vh_cli_assert_json (root, "fits.0.rss", "null", 0);
}

static void
test_save (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "fitted.verhulst", NULL);
  g_autoptr (JsonNode) fit = vh_cli_run_json ("fit lag.csv --model all --save '%s'", path);
  g_autoptr (JsonNode) curve = vh_cli_run_json ("solve '%s' --at 8", path);

  vh_cli_assert_json (fit, "fits.0.model", "'baranyi'", 0);
  vh_cli_assert_json (curve, "curves.0.N", "[0.493561279093]", 1e-6);
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_observable (void)
{
  g_autofree char *folder = g_dir_make_tmp ("verhulst-XXXXXX", NULL);
  g_autofree char *path = g_build_filename (folder, "baseline.verhulst", NULL);
  g_autofree char *csv =
      vh_cli_run_text ("fit baselines.csv --observe 'A=N + b' --csv --save '%s'", path);
  g_autoptr (JsonNode) table = vh_cli_run_json ("compare '%s'", path);
  g_autoptr (JsonNode) again = vh_cli_run_json ("fit '%s'", path);
  g_autoptr (JsonNode) twice = vh_cli_run_json ("fit log10-counts.csv --observe 'log10(N)'");

  g_assert_true (g_regex_match_simple (",b,b_se,.*,observe\n.*,N \\+ b$", csv, 0, 0));
  vh_cli_assert_json (table, "models.0.rss", "0.0004216838577", 1e-6);
  vh_cli_assert_json (table, "models.0.N.0", "0.009900695287", 1e-6);
  vh_cli_assert_json (table, "models.0.measured.0", "0.09822232671", 1e-6);
  vh_cli_assert_json (again, "fits.0.rss", "0.0004216838577", 1e-6);
  vh_cli_assert_json (twice, "fits.0.status", "'failed'", 0);
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_refusals (void)
{
  vh_cli_assert_refused (2, "Name a data file", "fit --model logistic");
  vh_cli_assert_refused (2, "--errors", "fit early.csv --errors squared");
  vh_cli_assert_refused (1, "no parameter “k”", "fit early.csv --fix k=3");
  vh_cli_assert_refused (1, "K", "fit early.csv --fix K=-3");
  vh_cli_assert_refused (1, "below zero", "fit early.csv --fix N0=-3");
  vh_cli_assert_refused (1, "gompertz", "fit early.csv --model logistic,gomperz");
  vh_cli_assert_refused (2, "NAME=FROM:TO", "fit early.csv --bound K=600");
  vh_cli_assert_refused (2, "smaller number first", "fit early.csv --bound K=9:3");
  vh_cli_assert_refused (2, "K twice", "fit early.csv --bound K=1: --bound K=:900");
  vh_cli_assert_refused (2, "--fix", "fit early.csv --bound K=9:9");
  vh_cli_assert_refused (1, "no parameter “k”", "fit early.csv --bound k=0:9");
  vh_cli_assert_refused (1, "N₀ must be above 0", "fit early.csv --bound N0=:-1");
  vh_cli_assert_refused (1, "outside its bounds", "fit early.csv --bound K=0:9 --fix K=10");
  vh_cli_assert_refused (1, "Too few points", "fit early.csv --window 100:200");
  vh_cli_assert_refused (1, "no series “B”", "fit baselines.csv --observe B=N");
  vh_cli_assert_refused (1, "Column 4", "fit baselines.csv --observe 'A=N +'");
  vh_cli_assert_refused (1, "must depend on N", "fit baselines.csv --observe 'A=P + b'");
  vh_cli_assert_refused (1, "delay", "fit baselines.csv --observe 'N(t - 1)'");
  vh_cli_assert_refused (2, "“A” twice", "fit baselines.csv --observe A=N --observe A=2N");
  vh_cli_assert_refused (2, "each names", "fit baselines.csv --observe A=N --observe 2N");
  vh_cli_assert_refused (2, "names no series", "fit baselines.csv --observe A=N --all-series");
}

int
main (int argc, char **argv)
{
  g_autofree char *fixtures = NULL;

  g_test_init (&argc, &argv, NULL);
  vh_cli_add_cases ("/fit/cases", "fitting.jsonl");
  vh_cli_add_cases ("/fit/systems", "fitting-systems.jsonl");
  g_test_add_func ("/fit/estimates", test_estimates);
  g_test_add_func ("/fit/window-and-lock", test_window_and_lock);
  g_test_add_func ("/fit/several-models", test_several_models);
  g_test_add_func ("/fit/all-series", test_all_series);
  g_test_add_func ("/fit/text", test_text);
  g_test_add_func ("/fit/undetermined", test_undetermined_is_not_shown);
  g_test_add_func ("/fit/logarithms", test_logarithms_everywhere);
  g_test_add_func ("/fit/no-series-dropped", test_no_series_is_dropped_quietly);
  g_test_add_func ("/fit/failure", test_failure_is_a_result);
  g_test_add_func ("/fit/save", test_save);
  g_test_add_func ("/fit/observable", test_observable);
  g_test_add_func ("/fit/refusals", test_refusals);
  fixtures = g_test_build_filename (G_TEST_DIST, "cli", "fixtures", NULL);
  g_assert_cmpint (g_chdir (fixtures), ==, 0);
  return g_test_run ();
}
