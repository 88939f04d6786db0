/* The frame of the command line, and the flags that all commands share. */
#include <glib/gstdio.h>
#include <math.h>

#include "vh-cli-run.h"

static void
remove_file (gpointer path)
{
  g_unlink (path);
  g_free (path);
}

/* A path whose file is removed when the test ends. */
static char *
make_path (const char *name)
{
  g_autofree char *pattern = g_strconcat ("XXXXXX-", name, NULL);
  char *path = NULL;

  g_assert_true (g_close (g_file_open_tmp (pattern, &path, NULL), NULL));
  g_test_queue_destroy (remove_file, g_strdup (path));
  return path;
}

static void
test_help (void)
{
  static const char *const commands[] = {
    "models", "examples", "solve", "analyze", "data", "compare", "fit", "export",
  };
  g_autofree char *overview = vh_cli_run_text ("--help");
  g_autofree char *version = vh_cli_run_text ("--version");

  g_assert_true (g_regex_match_simple ("^verhulst-cli \\d+\\.\\d+", version, 0, 0));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      g_autofree char *help = vh_cli_run_text ("%s --help", commands[i]);
      g_autofree char *example = g_strdup_printf ("Example:\n  verhulst-cli %s ", commands[i]);

      g_assert_nonnull (strstr (overview, commands[i]));
      g_assert_nonnull (strstr (help, example));

      g_autofree char *same_help = vh_cli_run_text ("help %s", commands[i]);
      g_assert_cmpstr (same_help, ==, help);
    }
}

static void
test_bad_usage (void)
{
  vh_cli_assert_refused (2, "Give a command", " ");
  vh_cli_assert_refused (2, "Did you mean “analyze”", "analyse");
  vh_cli_assert_refused (2, "--colour", "solve --model logistic --colour");
  vh_cli_assert_refused (2, "what to work on", "solve --at 1");
  vh_cli_assert_refused (2, "not both", "solve --model logistic --equation N");
  vh_cli_assert_refused (2, "not both", "solve --model logistic --json --csv");
  vh_cli_assert_refused (2, "no use for “extra”", "models extra");
  vh_cli_assert_refused (2, "decimal point", "solve --model logistic --set r=0,5");
  vh_cli_assert_refused (2, "delay", "solve --model logistic --history 1");
}

static void
test_bad_input (void)
{
  vh_cli_assert_refused (1, "Did you mean “logistic”", "solve --model logistik");
  vh_cli_assert_refused (1, "Did you mean “gause”", "solve --example gauss");
  vh_cli_assert_refused (1, "Did you mean “K”", "solve --model logistic --set k=3");
  vh_cli_assert_refused (1, "Choose from: r, K", "solve --model logistic --set Q=3");
  vh_cli_assert_refused (1, "--initial", "solve --model logistic --set N0=3");
  vh_cli_assert_refused (1, "limit is 200", "solve --model logistic --initial 1:201:1");
  vh_cli_assert_refused (1, "gone.verhulst: There is no such file", "solve gone.verhulst");
  vh_cli_assert_refused (1, "gone.csv", "compare gone.csv");
}

static void
test_lists (void)
{
  g_autoptr (JsonNode) models = vh_cli_run_json ("models");
  g_autoptr (JsonNode) examples = vh_cli_run_json ("examples");
  g_autofree char *csv = vh_cli_run_text ("examples --csv");

  vh_cli_assert_json (models, "models.#", "24", 0);
  vh_cli_assert_json (models, "models.0.parameters.*.id", "['r']", 0);
  vh_cli_assert_json (examples, "examples.#", "37", 0);
  g_assert_true (g_str_has_prefix (csv, "ID,Group,Title\ngause,"));
}

static void
test_set_on_example (void)
{
  g_autoptr (JsonNode) linked =
      vh_cli_run_json ("solve --example gause --set 'r=ln(max(2, 1))' --initial 3 --at 4");
  g_autoptr (JsonNode) pinned = vh_cli_run_json ("solve --example malthus-food --set a=1 --at 25");

  vh_cli_assert_json (linked, "curves.1.N", "[48]", 1e-7);
  vh_cli_assert_json (pinned, "curves.*.N", "[[20], [45]]", 1e-7);
}

static void
test_unset_parameter_is_mentioned (void)
{
  g_autoptr (VhCliRun) run = vh_cli_run ("solve --equation 'a N - b' --set a=1 --at 1");

  g_assert_cmpint (run->status, ==, 0);
  g_assert_nonnull (strstr (run->err, "no value for b"));
  g_assert_null (strstr (run->err, "no value for a"));
}

static void
test_save (void)
{
  g_autofree char *path = make_path ("saved");
  g_autofree char *direct = vh_cli_run_text (
      "solve --equation \"y' = -a y(t - 1)\" --set a=1/3 --history '1 + t' --allow-negative "
      "--t0 2 --initial 3,-1 --save %s --json",
      path);
  g_autofree char *reopened = vh_cli_run_text ("solve %s --json", path);

  g_assert_cmpstr (reopened, ==, direct);
  vh_cli_assert_refused (1, "folder does not exist", "solve --model logistic --save %s/a/b", path);
}

static void
test_data_file (void)
{
  g_autofree char *path = make_path ("counts.csv");

  g_assert_true (g_file_set_contents (path, "year,count\n1990,10\n1991,21\n1992,38\n", -1, NULL));

  g_autoptr (JsonNode) table = vh_cli_run_json ("compare %s --equation 'ln(2) N'", path);
  vh_cli_assert_json (table, "models.0.N", "[10, 20, 40]", 1e-7);
  vh_cli_assert_json (table, "models.0.rss", "5", 1e-6);
  g_assert_cmpfloat_with_epsilon (vh_cli_get_number (table, "models.0.rmse"), sqrt (5.0 / 3), 1e-6);
}

static void
test_values_from_data (void)
{
  g_autofree char *path = make_path ("drip.csv");

  g_assert_true (
      g_file_set_contents (path, "t,N\n0,0\n1,5000\n2,7500\n3,8750\n4,9375\n", -1, NULL));

  g_autoptr (JsonNode) given =
      vh_cli_run_json ("compare %s --model infusion --set 'R=1e4 ln(2),k=ln(2)'", path);
  g_autoptr (JsonNode) guessed = vh_cli_run_json ("compare %s --model infusion", path);
  vh_cli_assert_json (given, "models.0.N", "[0, 5000, 7500, 8750, 9375]", 1e-7);
  g_assert_cmpfloat (vh_cli_get_number (guessed, "models.0.rmse"), <, 200);
}

static void
test_c_locale (void)
{
  g_setenv ("LC_ALL", "C", TRUE);
  g_autoptr (JsonNode) answer =
      vh_cli_run_json ("solve --equation '−N/τ' --set τ=2 --initial 1 --at 2");
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);

  g_assert_cmpfloat_with_epsilon (vh_cli_get_number (answer, "curves.0.N.0"), exp (-1), 1e-7);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/setup/help", test_help);
  g_test_add_func ("/setup/bad-usage", test_bad_usage);
  g_test_add_func ("/setup/bad-input", test_bad_input);
  g_test_add_func ("/setup/lists", test_lists);
  g_test_add_func ("/setup/set-on-example", test_set_on_example);
  g_test_add_func ("/setup/unset-parameter-is-mentioned", test_unset_parameter_is_mentioned);
  g_test_add_func ("/setup/save", test_save);
  g_test_add_func ("/setup/data-file", test_data_file);
  g_test_add_func ("/setup/values-from-data", test_values_from_data);
  g_test_add_func ("/setup/c-locale", test_c_locale);
  return g_test_run ();
}
