/* verhulst-cli data, and the flags that override what is detected. */
#include <glib/gstdio.h>

#include "vh-cli-run.h"

static void
test_flags (void)
{
  g_autoptr (JsonNode) chosen = vh_cli_run_json ("data plate-two-blocks.csv --series 'B1 (GFP)'");
  g_autoptr (JsonNode) turned = vh_cli_run_json ("data value-first.csv --time id --time-unit week");
  g_autoptr (JsonNode) told = vh_cli_run_json ("data thousands.csv --decimal , --delimiter comma");

  vh_cli_assert_json (chosen, "series.*.N", "[[79, 90, 170, 480]]", 0);
  vh_cli_assert_json (turned, "series.0.t", "[1, 2, 3, 4]", 0);
  vh_cli_assert_json (turned, "time_unit", "'week'", 0);
  vh_cli_assert_json (told, "series.0.N", "[3.493, 5.282, 16.357]", 0);
  vh_cli_assert_json (told, "skipped.*.line", "[5]", 0);
}

static void
test_refusals (void)
{
  vh_cli_assert_refused (1, "no-such-file.csv: There is no such file", "data no-such-file.csv");
  vh_cli_assert_refused (1, "--date-order dmy", "data dates-either-way.csv");
  vh_cli_assert_refused (1, "There are: A1; B1", "data plate-in-rows.csv --series C9");
  vh_cli_assert_refused (1, "There are: Notes, Plate", "data plate.xlsx --sheet Results");
  vh_cli_assert_refused (2, "dmy", "data long.csv --date-order ymd");
  vh_cli_assert_refused (2, "--interval", "data long.csv --interval 0");
  vh_cli_assert_refused (2, "data file", "data");
}

static void
test_text_and_csv (void)
{
  g_autoptr (VhCliRun) text = vh_cli_run ("data bad-cell.csv");
  g_autofree char *csv = vh_cli_run_text ("data dates-newest-first.csv --csv");

  g_assert_true (g_regex_match_simple ("N +4 +0 +4 +1 +16", text->out, 0, 0));
  g_assert_true (g_regex_match_simple ("line 4: “4O”", text->err, 0, 0));
  g_assert_cmpstr (csv, ==, "series,group,t (day),N\nCases,,0,12\nCases,,3,31\nCases,,14,80\n");
}

int
main (int argc, char **argv)
{
  g_autofree char *fixtures = NULL;

  g_test_init (&argc, &argv, NULL);
  vh_cli_add_cases ("/data/reading", "reading.jsonl");
  g_test_add_func ("/data/flags", test_flags);
  g_test_add_func ("/data/refusals", test_refusals);
  g_test_add_func ("/data/text-and-csv", test_text_and_csv);
  fixtures = g_test_build_filename (G_TEST_DIST, "import", "fixtures", NULL);
  g_assert_cmpint (g_chdir (fixtures), ==, 0);
  return g_test_run ();
}
