/* The summarize command, and the figures of an experiment. The cases' values are from SciPy, and
 * from series that grow by exact factors. */
#include <glib/gstdio.h>

#include "vh-cli-run.h"

#define FLASKS "flasks.csv --label-by-name --blank blank --control WT --points 4"

static void
test_text (void)
{
  g_autofree char *text = vh_cli_run_text ("summarize " FLASKS);
  g_autofree char *series = vh_cli_run_text ("summarize flasks.csv");

  /* ln 1.5 and ln 1.6 against ln 1.9, ln 2 and ln 2.1. */
  g_assert_nonnull (strstr (text, "mutant grows 37% more slowly than WT"));
  g_assert_true (g_regex_match_simple ("\nWT +3 +0.692 ± 0.050 ", text, 0, 0));
  g_assert_true (g_regex_match_simple ("\nblank .* No growth", series, 0, 0));
}

static void
test_csv (void)
{
  g_autofree char *series = vh_cli_run_text ("summarize " FLASKS " --csv");
  g_autofree char *conditions = vh_cli_run_text ("summarize " FLASKS " --csv --table conditions");

  g_assert_true (g_regex_match_simple (
      "\nWT 1,,WT,sample,WT,TRUE,0.693147180559945\\d*,1(.0+\\d)?,", series, 0, 0));
  g_assert_nonnull (strstr (conditions, "\nmax_value,solo,,solo,1,31.25,,,,WT,"));
  vh_cli_assert_refused (1, "no conditions", "summarize flasks.csv --table conditions");
}

static void
test_figures (void)
{
  g_autofree char *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char *path = g_build_filename (folder, "figure.svg", NULL);
  g_autofree char *svg = NULL;

  g_free (vh_cli_run_text ("export " FLASKS
                           " --plot conditions,measure,series --measure r --model exponential "
                           "--svg-text -o %s",
                           path));
  g_assert_true (g_file_get_contents (path, &svg, NULL, NULL));
  g_assert_nonnull (strstr (svg, ">Fitted r (per day)<"));
  g_assert_nonnull (strstr (svg, ">mutant 2<"));
  g_assert_nonnull (strstr (svg, ">−37%, <"));
  vh_cli_assert_refused (1, "needs conditions", "export flasks.csv --plot measure -o %s", path);
  vh_cli_assert_refused (2, "--measure", "export " FLASKS " --plot measure --measure speed -o %s",
                         path);
  g_assert_cmpint (g_remove (path), ==, 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  vh_cli_add_cases ("/summarize/cases", "experiments.jsonl");
  g_test_add_func ("/summarize/text", test_text);
  g_test_add_func ("/summarize/csv", test_csv);
  g_test_add_func ("/summarize/figures", test_figures);

  g_autofree char *fixtures = g_test_build_filename (G_TEST_DIST, "cli", "fixtures", NULL);
  g_assert_cmpint (g_chdir (fixtures), ==, 0);
  return g_test_run ();
}
