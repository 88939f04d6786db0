/* A design in a study: blanks that can be taken back, and a file that keeps it all. */
#include <math.h>

#include "file/vh-study-json.h"
#include "summary/vh-experiment-study.h"
#include "summary/vh-summary-table.h"
#include "vh-catalogue.h"
#include "vh-time-rescale.h"

#define NUMBERS(...) ((const double[]){ __VA_ARGS__ })
#define FLAGS(...) ((const guint8[]){ __VA_ARGS__ })

static VhStudy *
make_study (void)
{
  g_autoptr (VhSeries) a = vh_series_new ("a", NULL, NUMBERS (0, 1), NUMBERS (1.5, 9), NULL, 2);
  g_autoptr (VhSeries) b = vh_series_new ("=b", NULL, NUMBERS (0, 1), NUMBERS (2.5, 7), NULL, 2);
  g_autoptr (VhSeries) medium =
      vh_series_new ("m", NULL, NUMBERS (0, 1), NUMBERS (0.5, 1), NULL, 2);
  g_autoptr (VhDataset) dataset =
      vh_dataset_new ((VhSeries *[]){ a, b, medium }, 3, &(VhDatasetInfo){ VH_TIME_UNIT_HOUR });
  g_autoptr (VhModel) model = vh_catalogue_lookup ("logistic", NULL);
  g_autoptr (VhStudy) bare = vh_study_new (model);

  return vh_study_with_new_dataset (bare, dataset);
}

static double
get_last_value (const VhStudy *study)
{
  return vh_series_get_values (vh_study_get_series (study))[1];
}

static VhStudy *
reopen (const VhStudy *study, const char *format)
{
  g_autofree char *text = vh_study_to_json (study);

  g_assert_nonnull (strstr (text, format));
  return vh_study_from_json (text, strlen (text), NULL);
}

static void
test_blanks_are_reversible (void)
{
  g_autoptr (VhStudy) study = make_study ();
  gboolean complete;

  vh_study_replace (&study, vh_study_with_only_blank (study, 2));
  vh_study_replace (&study, reopen (study, "\"format\": 2"));
  g_assert_cmpfloat (get_last_value (study), ==, 7);

  vh_study_replace (&study, vh_study_with_role (study, FLAGS (0, 0, 1), VH_SERIES_BLANK));
  vh_study_replace (&study, vh_study_with_time_unit (study, VH_TIME_UNIT_MINUTE, &complete));
  vh_study_replace (&study, reopen (study, "\"format\": 2"));
  g_assert_cmpfloat (get_last_value (study), ==, 8);

  vh_study_replace (&study, vh_study_with_role (study, FLAGS (0, 0, 1), VH_SERIES_SAMPLE));
  vh_study_replace (&study, reopen (study, "\"format\": 1"));
  g_assert_cmpfloat (get_last_value (study), ==, 9);
}

static void
test_design_is_saved (void)
{
  g_autoptr (VhStudy) study = make_study ();
  VhSummarySettings settings = { .control = g_intern_string ("\"x\", <y>"), .points = 2 };

  vh_factors_add (&settings.factors, "Condition");
  vh_study_replace (&study,
                    vh_study_with_label (study, FLAGS (1, 1, 1), "Condition", settings.control));
  vh_study_replace (&study, vh_study_with_label (study, FLAGS (1, 0, 0), "dose", "5"));
  vh_study_replace (&study, vh_study_with_role (study, FLAGS (0, 0, 1), VH_SERIES_LEFT_OUT));
  vh_study_replace (&study, vh_study_with_summary_settings (study, &settings));
  vh_study_replace (&study, reopen (study, "\"format\": 2"));
  g_assert_true (vh_summary_settings_equal (vh_study_get_summary_settings (study), &settings));

  g_autoptr (VhSummary) summary = vh_study_summarize (study, FALSE, NULL);
  g_autoptr (VhSummaryTable) series =
      vh_summary_table_new (summary, study, VH_SUMMARY_TABLE_SERIES);
  g_autoptr (VhSummaryTable) conditions =
      vh_summary_table_new (summary, study, VH_SUMMARY_TABLE_CONDITIONS);
  g_autofree char *series_text = vh_summary_table_dup_delimited (series, ',');
  g_autofree char *conditions_text = vh_summary_table_dup_delimited (conditions, ',');

  g_assert_true (g_str_has_prefix (
      series_text, "series,group,label_Condition,dose,role,condition,grows,max_rate,"));
  g_assert_nonnull (strstr (series_text, "\n'=b,,\"\"\"x\"\", <y>\",,sample,"));
  g_assert_nonnull (strstr (series_text, ",left-out,,"));
  /* The areas are 5.25 and 4.75. */
  g_assert_nonnull (
      strstr (conditions_text, "\nauc,\"\"\"x\"\", <y>\",,\"\"\"x\"\", <y>\",2,5,0.35355339"));
}

static void
test_new_data_forget_the_design (void)
{
  g_autoptr (VhStudy) plain = make_study ();
  g_autoptr (VhStudy) study = vh_study_with_only_blank (plain, 2);

  vh_study_replace (&study,
                    vh_study_with_summary_settings (study, &(VhSummarySettings){ .points = 5 }));
  vh_study_replace (&study, vh_study_with_new_dataset (study, vh_study_get_readings (plain)));
  g_assert_cmpfloat (get_last_value (study), ==, 9);
  g_assert_cmpuint (vh_study_get_summary_settings (study)->points, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/experiment/blanks-are-reversible", test_blanks_are_reversible);
  g_test_add_func ("/experiment/design-is-saved", test_design_is_saved);
  g_test_add_func ("/experiment/new-data-forget-the-design", test_new_data_forget_the_design);
  return g_test_run ();
}
