/* What analyze and compare print for a system. */
#include <string.h>

#include "vh-cli-run.h"

#define SPRING "--equation \"x' = y; y' = -x\" --initial x=1,y=0"

static void
test_closed_orbit (void)
{
  g_autoptr (JsonNode) root = vh_cli_run_json ("analyze " SPRING " --at 1 --target 0.5");

  vh_cli_assert_json (root, "equilibria.*.type", "['centre']", 0);
  vh_cli_assert_json (root, "curves.0.fate", "'oscillates'", 0);
  vh_cli_assert_json (root, "curves.0.limit_state", "null", 0);
  vh_cli_assert_json (root, "curves.0.state_at.y", "-0.8414709848", 1e-8);
  vh_cli_assert_json (root, "curves.0.target_time", "1.0471975512", 1e-8);
  vh_cli_assert_json (root, "curves.0.cycle.stability", "'neutral'", 0);
  vh_cli_assert_json (root, "curves.0.cycle.ranges.y", "[-1, 1]", 1e-7);
  vh_cli_assert_json (root, "curves.0.cycle.lags.y", "4.7123889804", 1e-7);
  vh_cli_assert_json (root, "cycles.#", "0", 0);
}

static void
test_epidemic (void)
{
  g_autoptr (JsonNode) root =
      vh_cli_run_json ("analyze --model sir --set beta=2,gamma=0.5 --initial S=762,I=1,R=0");

  vh_cli_assert_json (root, "reproduction_number", "4", 1e-10);
  vh_cli_assert_json (root, "equilibrium_sets.*.fixed.I", "[0]", 0);
  vh_cli_assert_json (root, "curves.0.limit", "15.106774351", 1e-7);
  vh_cli_assert_json (root, "curves.0.peaks.S", "null", 0);
}

static void
test_compare (void)
{
  g_autoptr (JsonNode) root = vh_cli_run_json ("compare " SPRING " --initial x=2,y=0 --step 1");
  g_autofree char *text = vh_cli_run_text (
      "compare --equation \"N' = 1 - N; P' = -2\" --initial N=6,P=4 --no-negative");

  vh_cli_assert_json (root, "models.*.N.1", "[0.5403023059, 1.0806046117]", 1e-8);
  vh_cli_assert_json (root, "models.1.states.y.1", "-1.6829419696", 1e-8);
  g_assert_nonnull (strstr (text, "P: extinct at t = 2."));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/analyze-systems/closed-orbit", test_closed_orbit);
  g_test_add_func ("/analyze-systems/epidemic", test_epidemic);
  g_test_add_func ("/analyze-systems/compare", test_compare);
  return g_test_run ();
}
