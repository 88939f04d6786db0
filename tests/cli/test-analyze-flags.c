/* The questions that analyze takes, and its answers for people and for scripts. */
#include <string.h>

#include "vh-cli-run.h"

#define TROUT "analyze --model logistic-harvest --set r=2.5,K=10,h=2.25 --initial 0.9,2"

static void
test_questions (void)
{
  g_autoptr (JsonNode) root = vh_cli_run_json (TROUT " --target 50%% --at 3 --sweep h=0:10");

  vh_cli_assert_json (root, "curves.*.fate", "['extinct', 'settles']", 0);
  vh_cli_assert_json (root, "curves.*.value_at", "[0, 8.863557331]", 1e-8);
  /* ln (49/9) / 2 */
  vh_cli_assert_json (root, "curves.*.target_time", "[null, 0.8472978603872]", 1e-9);
  vh_cli_assert_json (root, "survival_threshold", "1", 0);
  vh_cli_assert_json (root, "bifurcations.*.value", "[6.25]", 0);
}

static void
test_sentences (void)
{
  g_autofree char *text = vh_cli_run_text (TROUT " --sweep h=0:10");

  g_assert_nonnull (
      strstr (text, "Outlook\n  Below 1 the stock dies out; above, it settles at 9.\n"));
  g_assert_nonnull (strstr (text, "Bifurcations\n  At h = 6.25, a fold"));
}

static void
test_refusals (void)
{
  vh_cli_assert_refused (1, "“H”", TROUT " --sweep H=0:10");
  vh_cli_assert_refused (1, "no parameters", "analyze --equation 1-N --sweep a=0:1");
  vh_cli_assert_refused (2, "--sweep", TROUT " --sweep h=10:0");
  vh_cli_assert_refused (2, "too wide", TROUT " --sweep h=-1e308:1e308");
  vh_cli_assert_refused (2, "--target", TROUT " --target many");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/analyze/questions", test_questions);
  g_test_add_func ("/analyze/sentences", test_sentences);
  g_test_add_func ("/analyze/refusals", test_refusals);
  return g_test_run ();
}
