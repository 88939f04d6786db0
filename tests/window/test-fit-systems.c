/* Gause's way from two species alone to their competition, and the choice of each state's series.
 * The estimates are from SciPy's least_squares. */
#include "files/vh-file-actions.h"
#include "fit/vh-fit-page.h"
#include "vh-fit-study.h"
#include "vh-harness.h"

static GtkWidget *
get_page (const VhFixture *fixture)
{
  return vh_window_get_page (fixture->window, VH_PAGE_FIT);
}

static void
wait_for_fits (const VhFixture *fixture)
{
  vh_test_wait_until (!vh_fit_page_is_busy (VH_FIT_PAGE (get_page (fixture))));
  vh_test_settle ();
}

static void
open_and_fit (const VhFixture *fixture)
{
  g_autoptr (GFile) file = g_file_new_for_path (
      g_test_get_filename (G_TEST_DIST, "cli", "fixtures", "gause-competition.csv", NULL));

  vh_file_actions_open (GTK_WINDOW (fixture->window), file);
  vh_test_wait_until (vh_dataset_get_n_series (vh_study_get_dataset (vh_test_get_study (fixture)))
                      == 4);
  vh_window_show_page (fixture->window, VH_PAGE_FIT);
  vh_test_settle ();
  vh_test_click (vh_test_find (get_page (fixture), GTK_TYPE_BUTTON, "Fit"));
  wait_for_fits (fixture);
}

static void
test_competition (VhFixture *fixture)
{
  GtkWidget *chooser;

  open_and_fit (fixture);
  g_assert_null (vh_test_find_type (get_page (fixture), GTK_TYPE_DROP_DOWN, 0));
  vh_test_click (vh_test_find (get_page (fixture), GTK_TYPE_BUTTON, "What If Two Compete?"));
  vh_test_wait_until (vh_test_find (NULL, GTK_TYPE_WINDOW, "Fit Their Competition") != NULL);
  vh_test_press ("Return");
  vh_test_wait_until (vh_model_is_system (vh_study_get_model (vh_test_get_study (fixture))));
  wait_for_fits (fixture);

  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "K2"), 202.500, 0.01);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "a12"), 2.3552, 1e-3);
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "a21"), 0.3905, 1e-3);
  g_assert_true (vh_test_shows (get_page (fixture), "take r₁, K₁, r₂ and K₂ as exact"));
  g_assert_null (vh_test_find (get_page (fixture), GTK_TYPE_TOGGLE_BUTTON, "Fit All Series"));

  /* The phase plane holds each species alone at its capacity. */
  const VhView *view = vh_study_get_view (vh_test_get_study (fixture));
  g_assert_cmpfloat (view->states[0].high, >, vh_test_get_value (fixture, "K1"));
  g_assert_cmpfloat (view->states[1].high, >, vh_test_get_value (fixture, "K2"));

  /* The fit follows a change of series. */
  chooser = vh_test_find (get_page (fixture), GTK_TYPE_DROP_DOWN, "Series That Measures N₂");
  gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), 0);
  wait_for_fits (fixture);
  g_assert_cmpint (vh_study_get_fit_state (vh_test_get_study (fixture)), ==, VH_FIT_STATE_CURRENT);
  g_assert_cmpuint (vh_fit_get_quality (vh_study_get_fit (vh_test_get_study (fixture)))->n, ==, 25);
  vh_document_undo (fixture->document);
  g_assert_cmpuint (gtk_drop_down_get_selected (GTK_DROP_DOWN (chooser)), ==, 4);
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/fit-systems/competition", test_competition);
  return vh_test_run ();
}
