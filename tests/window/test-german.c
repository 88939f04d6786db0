/* The window in a German locale: its words, its decimal comma, and its fit on a small screen. */
#include "file/vh-study-json.h"
#include "vh-harness.h"

static void
test_words_and_numbers (VhFixture *fixture)
{
  GtkWidget *entry = vh_test_find (NULL, GTK_TYPE_ENTRY, "r Wachstumsrate");

  g_assert_true (vh_test_shows (NULL, "Logistisch"));
  g_assert_true (vh_test_shows (NULL, "8,809"));
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (entry)), ==, "0,7944");

  vh_test_enter (entry, "0,5");
  g_assert_cmpfloat (vh_test_get_value (fixture, "r"), ==, 0.5);
  vh_test_enter (entry, "0.25");
  g_assert_cmpfloat (vh_test_get_value (fixture, "r"), ==, 0.25);
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (entry)), ==, "0,25");

  g_autofree char *saved = vh_study_to_json (vh_test_get_study (fixture));
  g_assert_nonnull (strstr (saved, "\"value\": 0.25,"));
}

static void
test_examples_and_findings (VhFixture *fixture)
{
  vh_test_open_example (fixture, "trout");
  vh_window_show_page (fixture->window, VH_PAGE_FINDINGS);
  vh_test_wait_until (vh_test_shows (NULL, "t = 1,099"));
  g_assert_true (vh_test_shows (NULL, "Forellen"));
  g_assert_true (vh_test_shows (NULL, "Gleichgewichte"));
}

static void
test_unit_of_time_travels (VhFixture *fixture)
{
  const VhStudy *study = vh_test_get_study (fixture);
  g_autofree char *saved = vh_study_to_json (study);
  g_autoptr (VhStudy) reopened = vh_study_from_json (saved, strlen (saved), NULL);

  g_assert_cmpstr (vh_study_get_text (study, VH_TEXT_TIME_UNIT), ==, "Tage");
  g_assert_nonnull (strstr (saved, "\"time_units\": \"days\""));
  g_assert_cmpstr (vh_study_get_text (reopened, VH_TEXT_TIME_UNIT), ==, "Tage");
}

static void
test_fits_a_small_screen (VhFixture *fixture)
{
  GtkRequisition least;

  vh_test_press ("ctrl+Return");
  vh_test_wait_until (vh_study_get_fit (vh_test_get_study (fixture)) != NULL);
  vh_test_settle ();
  gtk_widget_get_preferred_size (GTK_WIDGET (fixture->window), &least, NULL);
  g_assert_cmpint (least.width, <=, 800);
  g_assert_cmpint (least.height, <=, 600);
}

int
main (int argc, char **argv)
{
  g_setenv ("LC_ALL", "de_DE.UTF-8", TRUE);
  g_unsetenv ("LANGUAGE");
  vh_test_init (&argc, &argv);
  vh_test_add ("/german/words-and-numbers", test_words_and_numbers);
  vh_test_add ("/german/examples-and-findings", test_examples_and_findings);
  vh_test_add ("/german/unit-of-time-travels", test_unit_of_time_travels);
  vh_test_add ("/german/fits-a-small-screen", test_fits_a_small_screen);
  return vh_test_run ();
}
