#include <math.h>

#include "vh-examples.h"
#include "vh-table.h"

static VhTable *
make_table (VhStudy *study)
{
  g_autoptr (VhResults) results = vh_results_new (study, NULL);

  vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);

  VhTable *table = vh_table_new (results);
  g_assert_true (vh_table_advance (table, G_MAXINT64));
  return table;
}

static void
assert_column_begins (const VhTable *table, guint column, const char *expected)
{
  g_autoptr (GString) cells = g_string_new (vh_table_get_column (table, column)->title);

  for (gsize row = 0; row < vh_table_get_n_rows (table) && cells->len < strlen (expected); row++)
    {
      g_autofree char *text = vh_table_dup_text (table, row, column);

      g_string_append_printf (cells, " %s", text);
    }
  g_assert_cmpstr (cells->str, ==, expected);
}

static void
test_gause (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);
  g_autoptr (VhTable) table = make_table (study);

  assert_column_begins (table, 0, "t (days) 0 1 2");
  assert_column_begins (table, 1, "Observed 2 3 22 16");
  assert_column_begins (table, 2, "Logistic 2 4 9 17 28 40 51 57 61 62 63 64 64 64 64 64 64");
  assert_column_begins (table, 3, "Exponential 2 4 10 22 48 106 235");
  assert_column_begins (table, 4, "Logistic residual 0 −1 13 −1");
  g_assert_cmpfloat_with_epsilon (vh_table_get_misfit (table, 0).rss, 1319.3025589, 1e-4);
  g_assert_cmpfloat_with_epsilon (vh_table_get_misfit (table, 0).rmse, 8.8094318, 1e-5);
}

static void
test_excluded_point (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);
  g_autoptr (VhSeries) series =
      vh_series_with_point_excluded (vh_study_get_series (study), 2, TRUE);

  vh_study_replace (&study, vh_study_with_series (study, series));

  g_autoptr (VhTable) table = make_table (study);
  g_assert_cmpuint (vh_table_get_misfit (table, 0).n, ==, 16);
  g_assert_cmpfloat_with_epsilon (vh_table_get_misfit (table, 0).rss,
                                  1319.3025589 - pow (22 - 8.7320937758, 2), 1e-4);
}

static void
test_digits_are_right (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);
  g_autoptr (VhScenario) fast =
      vh_scenario_with_value (vh_study_get_scenario (study, 0), 0, 2, NULL);

  vh_study_replace (&study, vh_study_with_scenario (study, 0, fast));

  /* 2 exp(16) is 17 772 221, and 2 exp(32) is 1.579 259 × 10¹⁴. */
  g_autoptr (VhTable) table = make_table (study);
  g_autofree char *large = vh_table_dup_text (table, 8, 3);
  g_autofree char *huge = vh_table_dup_text (table, 16, 5);
  g_assert_cmpstr (large, ==, "1.77722×10⁷");
  g_assert_cmpstr (huge, ==, "−1.57926×10¹⁴");
}

static void
test_times_stay_apart (void)
{
  static const double times[] = { 1.0 / 6, 1.0 / 3, 2001.5, 2001.5 + 1.0 / 365 };
  static const double values[] = { 1, 2, 3, 4 };
  g_autoptr (VhStudy) study = vh_examples_load ("yeast", NULL);
  g_autoptr (VhSeries) series = vh_series_new ("Any", NULL, times, values, NULL, 4);

  vh_study_replace (&study, vh_study_with_series (study, series));

  g_autoptr (VhTable) table = make_table (study);
  assert_column_begins (table, 0, "t (hours) 0.166667 0.333333 2001.5 2001.50274");
}

static void
test_no_curves (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);
  g_autoptr (VhScenario) bare = vh_scenario_with_starts (vh_study_get_scenario (study, 0), NULL, 0);

  vh_study_replace (&study, vh_study_with_scenario (study, 0, bare));

  g_autoptr (VhTable) table = make_table (study);
  assert_column_begins (table, 2, "Logistic – –");
  g_assert_true (isnan (vh_table_get_misfit (table, 0).rss));
}

static void
test_steps (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("logistic-field", NULL);
  VhChoices choices = *vh_study_get_choices (study);

  choices.table_step = 40;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));

  g_autoptr (VhTable) table = make_table (study);
  g_assert_cmpuint (vh_table_get_n_rows (table), ==, 3);
  assert_column_begins (table, 1, "Logistic from 100 100.000 731.604 985.266");

  choices.table_step = 1e-300;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));

  g_autoptr (VhTable) capped = make_table (study);
  g_assert_cmpuint (vh_table_get_n_rows (capped), <=, VH_TABLE_MAX_ROWS);
}

static void
test_too_large_for_text (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("logistic-field", NULL);
  g_autoptr (GError) error = NULL;
  VhChoices choices = *vh_study_get_choices (study);
  VhStart starts[VH_MAX_STARTS];

  for (guint i = 0; i < VH_MAX_STARTS; i++)
    starts[i] = (VhStart){ 0, .n = i + 1 };
  g_autoptr (VhScenario) crowded =
      vh_scenario_with_starts (vh_study_get_scenario (study, 0), starts, VH_MAX_STARTS);
  choices.table_step = 1e-4;
  vh_study_replace (&study, vh_study_with_scenario (study, 0, crowded));
  vh_study_replace (&study, vh_study_with_choices (study, &choices));

  g_autoptr (VhTable) table = make_table (study);
  g_assert_null (vh_table_dup_delimited (table, ',', &error));
  g_assert_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT);
}

static void
test_name_is_no_formula (void)
{
  g_autoptr (VhStudy) study = vh_examples_load ("yeast", NULL);
  g_autoptr (VhScenario) named = vh_scenario_with_name (vh_study_get_scenario (study, 0), "=1,%s");

  vh_study_replace (&study, vh_study_with_scenario (study, 0, named));

  g_autoptr (VhTable) table = make_table (study);
  g_autofree char *csv = vh_table_dup_delimited (table, ',', NULL);
  g_assert_true (g_str_has_prefix (csv, "t (hours),Observed,\"'=1,%s\",Residual\n0,9.6,9.1355,"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/table/gause", test_gause);
  g_test_add_func ("/table/excluded-point", test_excluded_point);
  g_test_add_func ("/table/digits-are-right", test_digits_are_right);
  g_test_add_func ("/table/times-stay-apart", test_times_stay_apart);
  g_test_add_func ("/table/no-curves", test_no_curves);
  g_test_add_func ("/table/steps", test_steps);
  g_test_add_func ("/table/too-large-for-text", test_too_large_for_text);
  g_test_add_func ("/table/name-is-no-formula", test_name_is_no_formula);
  return g_test_run ();
}
