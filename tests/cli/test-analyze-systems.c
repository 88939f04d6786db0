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

#define HARVESTED "--equation \"N' = N - 0.1NP - 2; P' = 0.02NP - 0.5P\""

static void
assert_says (const char *arguments, const char *words, gboolean is_said)
{
  g_autoptr (VhCliRun) run = vh_cli_run ("%s", arguments);

  g_assert_cmpint (run->status, ==, 0);
  if ((strstr (run->out, words) != NULL || strstr (run->err, words) != NULL) != is_said)
    g_error ("%s: wrong about \"%s\" in\n%s%s", arguments, words, run->out, run->err);
}

static void
test_overdrawn (void)
{
  assert_says (
      "analyze --equation \"dN1/dt = N1(1-(N1+0.5N2)/100) - 20; dN2/dt = N2(1-(N2+0.5N1)/100)\" --initial N1=50,N2=50",
      "passes 0 at t = 4.514.", TRUE);
  assert_says ("solve " HARVESTED " --initial N=25,P=9 --at 100", "N passes 0 at t = 95.3", TRUE);
  assert_says ("solve " HARVESTED " --initial N=25,P=9 --at 90", "passes 0", FALSE);
  assert_says ("analyze " SPRING, "passes 0", FALSE);
  assert_says (
      "solve --equation \"x' = 10(y - x); y' = x(28 - z) - y; z' = x y - 8z/3\" --initial x=1,y=1,z=1 --at 5",
      "passes 0", FALSE);
  assert_says (
      "solve --equation \"V' = V - V^3/3 - N + 0.5; N' = 0.08(V + 0.7 - 0.8N)\" --initial V=1,N=1 --at 50",
      "passes 0", FALSE);
}

static void
test_escape (void)
{
  g_autoptr (JsonNode) root = vh_cli_run_json ("analyze " HARVESTED " --initial N=25,P=9");

  vh_cli_assert_json (root, "curves.0.trend", "null", 0);
  vh_cli_assert_json (root, "curves.0.fate", "'unbounded'", 0);
}

static void
test_small_coefficients (void)
{
  assert_says (
      "analyze --equation \"dA/dt = 2A - 0.01AL; dL/dt = -0.5L + 0.0001AL\" --initial A=1000,L=200",
      "L feeds on A.", TRUE);
  assert_says ("analyze --equation \"x'=2x-0.01xy; y'=-0.5y+0.01xy\" --initial x=40,y=100",
               "a lag of", TRUE);
}

static void
test_sweep_sentences (void)
{
  assert_says ("analyze --equation \"x' = m - x^2; y' = -y\" --set m=1 --sweep m=-1:2",
               "below 0 are left out", TRUE);
  assert_says ("analyze --equation \"x' = m x - x^3; y' = -y\" --sweep m=-1:2", "a pitchfork",
               TRUE);
  assert_says (
      "analyze --equation \"x' = y; y' = -x - c y\" --sweep c=-1:3",
      "below it, the equilibrium at x = 0, y = 0 is unstable, and swings about it grow. The system is linear",
      TRUE);
  assert_says (
      "analyze --equation \"dN1/dt = N1 (100 - N1 + a N2)/100; dN2/dt = N2 (100 - N2 + 0.5 N1)/100\" --sweep a=0:3",
      "At a = 2, a steady state runs off to infinity.", TRUE);
}

static void
test_doubted_end (void)
{
  assert_says (
      "solve --equation \"x'=x(1-x-0.1y-5z); y'=y(1-5x-y-0.1z); z'=z(1-0.1x-5y-z)\" --initial x=0.5,y=0.3,z=0.1 --at 1e15 --json",
      "\"imprecise\"", TRUE);
  assert_says ("solve --equation \"x' = x y; y' = x y\" --initial x=1,y=1 --at 2",
               "blows up at t = 1.", TRUE);
}

static void
test_plain_total (void)
{
  assert_says (
      "analyze --equation \"S' = -0.0004 S I; I' = 0.0004 S I - 0.04 I; R' = 0.035 I; D' = 0.005 I\" --initial S=997,I=3,R=0,D=0",
      "S + I + R + D stays at 1000.", TRUE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/analyze-systems/closed-orbit", test_closed_orbit);
  g_test_add_func ("/analyze-systems/epidemic", test_epidemic);
  g_test_add_func ("/analyze-systems/compare", test_compare);
  g_test_add_func ("/analyze-systems/overdrawn", test_overdrawn);
  g_test_add_func ("/analyze-systems/escape", test_escape);
  g_test_add_func ("/analyze-systems/small-coefficients", test_small_coefficients);
  g_test_add_func ("/analyze-systems/sweep-sentences", test_sweep_sentences);
  g_test_add_func ("/analyze-systems/doubted-end", test_doubted_end);
  g_test_add_func ("/analyze-systems/plain-total", test_plain_total);
  return g_test_run ();
}
