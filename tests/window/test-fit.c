/* The Fit page: from a file to estimates on the sliders, and on from there. */
#include <math.h>

#include "file/vh-study-json.h"
#include "files/vh-file-actions.h"
#include "fit/vh-fit-page.h"
#include "vh-catalogue.h"
#include "vh-fit-study.h"
#include "vh-harness.h"

static VhFitPage *
get_page (const VhFixture *fixture)
{
  return VH_FIT_PAGE (vh_window_get_page (fixture->window, VH_PAGE_FIT));
}

static void
wait_for_fits (const VhFixture *fixture)
{
  vh_test_wait_until (!vh_fit_page_is_busy (get_page (fixture)));
  vh_test_settle ();
}

static void
show_page (const VhFixture *fixture)
{
  vh_window_show_page (fixture->window, VH_PAGE_FIT);
  vh_test_settle ();
}

static void
click (const VhFixture *fixture, GType type, const char *name)
{
  vh_test_click (vh_test_find (GTK_WIDGET (get_page (fixture)), type, name));
  wait_for_fits (fixture);
}

static void
show_page_and_fit (const VhFixture *fixture)
{
  show_page (fixture);
  click (fixture, GTK_TYPE_BUTTON, "Fit");
}

static VhFitState
get_state (const VhFixture *fixture)
{
  return vh_study_get_fit_state (vh_test_get_study (fixture));
}

static gsize
count_fitted_points (const VhFixture *fixture)
{
  g_assert_cmpint (get_state (fixture), ==, VH_FIT_STATE_CURRENT);
  return vh_fit_get_quality (vh_study_get_fit (vh_test_get_study (fixture)))->n;
}

static void
open_table (const VhFixture *fixture, const char *contents)
{
  g_autofree char *path = vh_test_write_file (fixture, "counts.csv", contents);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  const VhDataset *before = vh_study_get_dataset (vh_test_get_study (fixture));

  vh_file_actions_open (GTK_WINDOW (fixture->window), file);
  vh_test_wait_until (vh_study_get_dataset (vh_test_get_study (fixture)) != before);
  vh_test_settle ();
}

static void
test_file_to_sliders (VhFixture *fixture)
{
  g_autoptr (GString) table = g_string_new ("year,trout <b>\n");

  for (int year = 1990; year <= 2020; year += 2)
    g_string_append_printf (table, "%d,%.0f\n", year, 8e6 / (1 + 39 * exp (-0.25 * (year - 1990))));
  open_table (fixture, table->str);
  show_page_and_fit (fixture);

  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "r"), 0.25, 1e-6);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K"), 8e6, 1);
  g_assert_cmpfloat (vh_scenario_get_slider (vh_document_get_scenario (fixture->document), 1).high,
                     >, 1e7);
  g_assert_true (vh_test_shows (NULL, "Logistic fitted to “trout <b>”"));

  vh_document_undo (fixture->document);
  g_assert_cmpint (get_state (fixture), ==, VH_FIT_STATE_NONE);
}

static void
test_estimates_and_what_if (VhFixture *fixture)
{
  show_page_and_fit (fixture);
  g_assert_true (vh_test_shows (NULL, "0.46 to 2.08"));
  g_assert_true (vh_test_shows (NULL, "RSS 967.8"));

  vh_document_edit_value (fixture->document, 0, 0.5, NULL);
  vh_test_settle ();
  g_assert_true (vh_test_shows (NULL, "The sliders have left these estimates"));
  click (fixture, GTK_TYPE_BUTTON, "Back to the Fit");
  g_assert_cmpint (get_state (fixture), ==, VH_FIT_STATE_CURRENT);

  click (fixture, GTK_TYPE_BUTTON, "What If It Is Harvested?");
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "r"), 0.84915, 1e-5);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K"), 59.8037, 1e-4);
  g_assert_cmpfloat (vh_test_get_value (fixture, "h"), ==, 6.3);
  g_assert_true (vh_test_shows (NULL, "a quota of up to 12.7 (95% interval: 7.2 to 30.3)"));
}

static void
test_fit_follows_its_settings (VhFixture *fixture)
{
  VhTestPoint from, to;

  show_page (fixture);
  click (fixture, GTK_TYPE_TOGGLE_BUTTON, "Lock K at Its Present Value");
  click (fixture, GTK_TYPE_BUTTON, "Fit");
  g_assert_cmpfloat (vh_test_get_value (fixture, "K"), ==, 64);
  click (fixture, GTK_TYPE_TOGGLE_BUTTON, "Lock K at Its Present Value");
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K"), 59.8037, 1e-4);

  click (fixture, GTK_TYPE_MENU_BUTTON, "Options");
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "End of the time window"), "12.5");
  vh_test_press ("Escape");
  wait_for_fits (fixture);
  g_assert_cmpuint (count_fitted_points (fixture), ==, 13);

  from = vh_test_locate (fixture, 12.5, 20);
  to = vh_test_locate (fixture, 8.5, 20);
  vh_test_drag (GTK_WIDGET (fixture->canvas), from.x, from.y, to.x, to.y);
  wait_for_fits (fixture);
  g_assert_cmpuint (count_fitted_points (fixture), ==, 9);

  /* The drag and its new fit are one step. */
  vh_document_undo (fixture->document);
  g_assert_cmpuint (count_fitted_points (fixture), ==, 13);
}

static void
test_draw_in_open_window (VhFixture *fixture)
{
  const VhView *view;
  VhTestPoint grip, to;

  show_page_and_fit (fixture);
  view = vh_study_get_view (vh_test_get_study (fixture));
  grip = vh_test_locate (fixture, view->t.high, view->n.high);
  to = vh_test_locate (fixture, 8.5, 20);
  vh_test_drag (GTK_WIDGET (fixture->canvas), grip.x - 2, grip.y + 2, to.x, to.y);
  wait_for_fits (fixture);
  g_assert_cmpuint (count_fitted_points (fixture), ==, 9);
}

/* A result is delivered by the main loop, so an edit made before that runs comes first. */
static void
test_late_results (VhFixture *fixture)
{
  g_autoptr (VhModel) gompertz = vh_catalogue_lookup ("gompertz", NULL);

  show_page (fixture);
  vh_fit_page_fit (GTK_WIDGET (get_page (fixture)));
  vh_document_edit (fixture->document, vh_study_with_model (vh_test_get_study (fixture), gompertz));
  wait_for_fits (fixture);
  g_assert_cmpint (get_state (fixture), ==, VH_FIT_STATE_NONE);

  vh_fit_page_fit (GTK_WIDGET (get_page (fixture)));
  vh_document_edit_value (fixture->document, 1, 77, NULL);
  wait_for_fits (fixture);
  g_assert_cmpfloat (vh_test_get_value (fixture, "K"), ==, 77);
  g_assert_cmpint (get_state (fixture), ==, VH_FIT_STATE_MOVED);
}

static void
test_cancel_and_close (VhFixture *fixture)
{
  g_autoptr (VhModel) slow = vh_catalogue_lookup ("harvest-season", NULL);
  GtkWidget *page = GTK_WIDGET (get_page (fixture));

  vh_test_open_example (fixture, "blowflies");
  vh_document_edit (fixture->document, vh_study_with_model (vh_test_get_study (fixture), slow));
  show_page (fixture);
  vh_fit_page_fit (page);
  vh_test_wait_until (vh_test_find (page, GTK_TYPE_BUTTON, "Cancel the Fit") != NULL);
  g_signal_emit_by_name (vh_test_find (page, GTK_TYPE_BUTTON, "Cancel the Fit"), "clicked");
  g_assert_false (vh_fit_page_is_busy (get_page (fixture)));
  vh_test_settle ();
  g_assert_cmpint (get_state (fixture), ==, VH_FIT_STATE_NONE);

  /* The window is destroyed while this one runs. */
  vh_fit_page_fit (page);
}

static void
test_failure_has_no_numbers (VhFixture *fixture)
{
  open_table (fixture, "t,N\n0,5\n1,9\n");
  show_page_and_fit (fixture);
  g_assert_true (vh_test_shows (NULL, "Too few points"));
  g_assert_false (vh_test_shows (GTK_WIDGET (get_page (fixture)), "RSS"));
}

static void
test_compare_models (VhFixture *fixture)
{
  g_autofree char *text = NULL;

  show_page (fixture);
  click (fixture, GTK_TYPE_TOGGLE_BUTTON, "Compare Models");
  text = vh_test_dup_text (GTK_WIDGET (get_page (fixture)));
  g_assert_null (strstr (text, "Too few points"));
  g_assert_true (g_regex_match_simple ("Logistic\n0.465\n.*Gompertz\n.*Exponential\n", text,
                                       G_REGEX_DOTALL, 0));

  click (fixture, GTK_TYPE_LABEL, "Gompertz");
  g_assert_cmpstr (vh_scenario_get_name (vh_document_get_scenario (fixture->document)), ==,
                   "Gompertz");
  g_assert_cmpuint (count_fitted_points (fixture), ==, 17);
  vh_test_press ("Up");
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "r"), 0.84915, 1e-5);
}

static void
test_too_few_points_to_rank (VhFixture *fixture)
{
  open_table (fixture, "t,N\n0,60\n8,150\n16,410\n24,640\n32,880\n40,845\n");
  show_page (fixture);
  click (fixture, GTK_TYPE_TOGGLE_BUTTON, "Compare Models");
  g_assert_true (vh_test_shows (NULL, "Too few points to rank these models"));
}

static void
test_open_interval (VhFixture *fixture)
{
  open_table (fixture, "t,N\n0,40\n2,53\n4,62\n6,85\n8,101\n10,135\n12,159\n14,206\n");
  show_page_and_fit (fixture);
  g_assert_true (vh_test_shows (NULL, "–\n–\n433 or more"));
  g_assert_false (vh_test_shows (GTK_WIDGET (get_page (fixture)), "yield"));
}

static void
test_intervals_of_reopened_study (VhFixture *fixture)
{
  g_autofree char *text = NULL;

  show_page_and_fit (fixture);
  text = vh_study_to_json (vh_test_get_study (fixture));
  vh_test_open_example (fixture, "yeast");
  g_assert_false (vh_test_shows (NULL, "0.037 to 10.9"));

  vh_document_replace (fixture->document, vh_study_from_json (text, strlen (text), NULL));
  show_page (fixture);
  wait_for_fits (fixture);
  g_assert_true (vh_test_shows (NULL, "0.037 to 10.9"));
  g_assert_false (vh_document_is_modified (fixture->document));
}

static void
test_stop_intervals (VhFixture *fixture)
{
  static const char stop[] = "Stop Computing the Intervals";
  g_autoptr (VhModel) slow =
      vh_model_new_from_equation ("r N (1 - (N/K)^v) - h N^2/(1 + N^2)", NULL);
  GtkWidget *page = GTK_WIDGET (get_page (fixture));

  vh_document_edit (fixture->document, vh_study_with_model (vh_test_get_study (fixture), slow));
  show_page (fixture);
  vh_fit_page_fit (page);
  vh_test_wait_until (vh_test_find (page, GTK_TYPE_BUTTON, stop) != NULL);
  g_assert_true (vh_test_shows (page, "RSS"));
  g_signal_emit_by_name (vh_test_find (page, GTK_TYPE_BUTTON, stop), "clicked");
  g_assert_false (vh_fit_page_is_busy (get_page (fixture)));
  vh_test_settle ();
  g_assert_true (vh_test_shows (page, "(linear)"));
  g_assert_null (vh_test_find (page, GTK_TYPE_BUTTON, stop));

  /* The window is destroyed while these are computed. */
  vh_fit_page_fit (page);
  vh_test_wait_until (vh_test_find (page, GTK_TYPE_BUTTON, stop) != NULL);
}

static void
test_bounds (VhFixture *fixture)
{
  show_page_and_fit (fixture);
  click (fixture, GTK_TYPE_MENU_BUTTON, "Options");
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Upper bound of K"), "55");
  wait_for_fits (fixture);
  g_assert_cmpfloat (vh_test_get_value (fixture, "K"), ==, 55);
  g_assert_true (vh_test_shows (NULL, "K ≤ 55"));
  g_assert_true (vh_test_shows (NULL, "K is held at a bound"));

  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Lower bound of K"), "60");
  g_assert_true (vh_test_shows (NULL, "must be below the upper one"));
  vh_test_press ("Escape Escape");

  vh_document_undo (fixture->document);
  wait_for_fits (fixture);
  g_assert_cmpuint (vh_study_get_fit_settings (vh_test_get_study (fixture))->n_bounds, ==, 0);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K"), 59.8037, 1e-4);
}

static void
test_observable (VhFixture *fixture)
{
  show_page_and_fit (fixture);
  click (fixture, GTK_TYPE_MENU_BUTTON, "Options");
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Observations measure"), "<b>");
  g_assert_true (vh_test_shows (NULL, "Column 1"));
  g_assert_cmpint (get_state (fixture), ==, VH_FIT_STATE_CURRENT);

  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Observations measure"), "N + b");
  wait_for_fits (fixture);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K"), 62.7060, 1e-3);
  g_assert_true (vh_test_shows (NULL, "Measured: N + b"));
  g_assert_nonnull (vh_test_find (NULL, GTK_TYPE_ENTRY, "Lower bound of b"));
  vh_test_press ("Escape");
  click (fixture, GTK_TYPE_TOGGLE_BUTTON, "Lock b at Its Present Value");
  g_assert_cmpuint (vh_fit_get_quality (vh_study_get_fit (vh_test_get_study (fixture)))->n_free, ==,
                    3);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K"), 62.7060, 1e-3);

  vh_document_undo (fixture->document);
  vh_document_undo (fixture->document);
  wait_for_fits (fixture);
  g_assert_false (vh_test_shows (NULL, "Measured"));
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K"), 59.8037, 1e-4);

  /* Leaving the entry accepts its text, even for a row that this removes. */
  click (fixture, GTK_TYPE_MENU_BUTTON, "Options");
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Observations measure"), "N + b");
  vh_test_press ("End BackSpace c");
  vh_test_click (vh_test_find (NULL, GTK_TYPE_ENTRY, "Lower bound of b"));
  wait_for_fits (fixture);
  g_assert_true (vh_test_shows (NULL, "Measured: N + c"));
  vh_test_press ("Escape");
}

static void
test_all_series (VhFixture *fixture)
{
  g_autoptr (GString) table = g_string_new ("hours,=A1,A2,A3,A4\n");
  g_autofree char *bare_path = g_build_filename (fixture->folder, "plate-fits", NULL);
  g_autofree char *path = g_strconcat (bare_path, ".csv", NULL);
  g_autofree char *csv = NULL;

  for (int t = 0; t < 20; t++)
    g_string_append_printf (table, "%d,%.5f,%.5f,0.1,%s\n", t, 2 / (1 + 50 * exp (-0.9 * t)),
                            1 / (1 + 30 * exp (-0.6 * t)), t < 2 ? "0.3" : "");
  open_table (fixture, table->str);
  show_page (fixture);
  click (fixture, GTK_TYPE_TOGGLE_BUTTON, "Fit All Series");
  g_assert_true (vh_test_shows (NULL, "No growth"));
  g_assert_true (vh_test_shows (NULL, "Too few points"));

  click (fixture, GTK_TYPE_LABEL, "A2");
  g_assert_cmpuint (vh_study_get_series_index (vh_test_get_study (fixture)), ==, 1);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "r"), 0.6, 1e-4);

  /* Sorted by capacity, the wells that have none come last. */
  click (fixture, GTK_TYPE_LABEL, "K");
  click (fixture, GTK_TYPE_BUTTON, "Export the Fits as CSV");
  vh_test_choose_file (bare_path);
  vh_test_wait_until (vh_test_shows (NULL, "Table exported"));
  g_assert_true (g_file_get_contents (path, &csv, NULL, NULL));
  g_assert_true (g_regex_match_simple ("^series,.*\nA2,.*\n'=A1,.*\nA3,.*no-growth.*\nA4,.*failed",
                                       csv, 0, 0));
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/fit/file-to-sliders", test_file_to_sliders);
  vh_test_add ("/fit/estimates-and-what-if", test_estimates_and_what_if);
  vh_test_add ("/fit/follows-its-settings", test_fit_follows_its_settings);
  vh_test_add ("/fit/draw-in-open-window", test_draw_in_open_window);
  vh_test_add ("/fit/late-results", test_late_results);
  vh_test_add ("/fit/cancel-and-close", test_cancel_and_close);
  vh_test_add ("/fit/failure", test_failure_has_no_numbers);
  vh_test_add ("/fit/compare-models", test_compare_models);
  vh_test_add ("/fit/too-few-points-to-rank", test_too_few_points_to_rank);
  vh_test_add ("/fit/open-interval", test_open_interval);
  vh_test_add ("/fit/intervals-of-reopened-study", test_intervals_of_reopened_study);
  vh_test_add ("/fit/stop-intervals", test_stop_intervals);
  vh_test_add ("/fit/bounds", test_bounds);
  vh_test_add ("/fit/observable", test_observable);
  vh_test_add ("/fit/all-series", test_all_series);
  return vh_test_run ();
}
