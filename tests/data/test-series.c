/* Series, datasets and their edits. */
#include "vh-dataset.h"

#define NUMBERS(...) ((const double[]){ __VA_ARGS__ })
#define assert_numbers(actual, ...)                                                                \
  g_assert_cmpmem (actual, sizeof NUMBERS (__VA_ARGS__), NUMBERS (__VA_ARGS__),                    \
                   sizeof NUMBERS (__VA_ARGS__))

static VhSeries *
new_sample (void)
{
  return vh_series_new ("A1", "OD", NUMBERS (2, 0, 1, 1), NUMBERS (9, 2, 5, 4),
                        (const guint8[]){ 1, 0, 0, 0 }, 4);
}

static void
test_order (void)
{
  g_autoptr (VhSeries) series = new_sample ();
  double least;
  double greatest;

  assert_numbers (vh_series_get_times (series), 0, 1, 1, 2);
  assert_numbers (vh_series_get_values (series), 2, 5, 4, 9);
  g_assert_cmpmem (vh_series_get_excluded (series), 4, "\0\0\0\1", 4);
  g_assert_cmpuint (vh_series_count_before (series, 1), ==, 1);
  g_assert_true (vh_series_get_value_range (series, &least, &greatest));
  g_assert_cmpfloat (least, ==, 2);
  g_assert_cmpfloat (greatest, ==, 9);
}

static void
test_edits (void)
{
  g_autoptr (VhSeries) series = new_sample ();
  g_autoptr (VhSeries) untouched = new_sample ();
  gsize places[3];
  g_autoptr (VhSeries) earlier = vh_series_with_point_moved (series, 3, 0.5, 7, &places[0]);
  g_autoptr (VhSeries) later = vh_series_with_point_moved (series, 0, 1.5, 3, &places[1]);
  g_autoptr (VhSeries) added = vh_series_with_point_added (series, 1, 6, &places[2]);
  g_autoptr (VhSeries) removed = vh_series_with_point_removed (added, 3);
  g_autoptr (VhSeries) included = vh_series_with_point_excluded (series, 3, FALSE);

  assert_numbers (vh_series_get_values (earlier), 2, 7, 5, 4);
  g_assert_true (vh_series_is_excluded (earlier, 1));
  assert_numbers (vh_series_get_values (later), 5, 4, 3, 9);
  assert_numbers (vh_series_get_values (added), 2, 5, 4, 6, 9);
  g_assert_cmpuint (places[0], ==, 1);
  g_assert_cmpuint (places[1], ==, 2);
  g_assert_cmpuint (places[2], ==, 3);
  g_assert_true (vh_series_equal (removed, series));
  g_assert_null (vh_series_get_excluded (included));
  g_assert_false (vh_series_equal (included, series));
  g_assert_true (vh_series_equal (series, untouched));
}

static void
test_time_unit (void)
{
  g_autoptr (VhSeries) series =
      vh_series_new ("N", NULL, NUMBERS (0, 90, 1e304), NUMBERS (1, 2, 3), NULL, 3);
  g_autoptr (VhDataset) bare = vh_dataset_new (&series, 1, NULL);
  g_autoptr (VhDataset) minutes = vh_dataset_with_time_unit (bare, VH_TIME_UNIT_MINUTE);
  g_autoptr (VhDataset) hours = vh_dataset_with_time_unit (minutes, VH_TIME_UNIT_HOUR);
  g_autoptr (VhDataset) years = vh_dataset_with_time_unit (bare, VH_TIME_UNIT_YEAR);

  assert_numbers (vh_series_get_times (vh_dataset_get_series (minutes, 0)), 0, 90);
  assert_numbers (vh_series_get_times (vh_dataset_get_series (hours, 0)), 0, 1.5);
  g_assert_null (vh_dataset_with_time_unit (years, VH_TIME_UNIT_SECOND));
}

static void
test_blanks (void)
{
  g_autoptr (VhSeries) sample =
      vh_series_new ("A1", "OD", NUMBERS (0, 1, 2, 3), NUMBERS (10, 20, 30, 40), NULL, 4);
  g_autoptr (VhSeries) other_group =
      vh_series_new ("A1", "GFP", NUMBERS (0), NUMBERS (500), NULL, 1);
  g_autoptr (VhSeries) rising = vh_series_new ("B1", "OD", NUMBERS (0, 1, 2), NUMBERS (2, 99, 6),
                                               (const guint8[]){ 0, 1, 0 }, 3);
  g_autoptr (VhSeries) repeated =
      vh_series_new ("B2", "OD", NUMBERS (1, 1), NUMBERS (1, 3), NULL, 2);
  g_autoptr (VhSeries) first_blank = vh_series_with_role (rising, VH_SERIES_BLANK);
  g_autoptr (VhSeries) second_blank = vh_series_with_role (repeated, VH_SERIES_BLANK);
  g_autoptr (VhDataset) dataset =
      vh_dataset_new ((VhSeries *[]){ sample, other_group, first_blank, second_blank }, 4, NULL);
  g_autoptr (VhDataset) corrected = vh_dataset_with_blanks_subtracted (dataset, 0);
  g_autoptr (VhDataset) lowered = vh_dataset_with_blanks_subtracted (dataset, 0.5);
  guint index;

  /* The blanks are 2, 4, 6, 6 and 2, 2, 2, 2. */
  assert_numbers (vh_series_get_values (vh_dataset_get_series (corrected, 0)), 8, 17, 26, 36);
  assert_numbers (vh_series_get_values (vh_dataset_get_series (corrected, 1)), 500);
  assert_numbers (vh_series_get_values (vh_dataset_get_series (lowered, 1)), 499.5);
  g_assert_cmpfloat (vh_dataset_get_blank (dataset, 0, 0, 0.5), ==, 2.5);
  g_assert_true (vh_dataset_get_series (corrected, 2) == first_blank);
  g_assert_true (vh_dataset_find_series (corrected, "A1 (GFP)", &index));
  g_assert_cmpuint (index, ==, 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/import/series/order", test_order);
  g_test_add_func ("/import/series/edits", test_edits);
  g_test_add_func ("/import/dataset/time-unit", test_time_unit);
  g_test_add_func ("/import/dataset/blanks", test_blanks);
  return g_test_run ();
}
