/* Bringing data into the window, and the sidebar panel that lists them. */
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "data/vh-blank-dialog.h"
#include "data/vh-data-actions.h"
#include "data/vh-data-panel.h"
#include "data/vh-import-sheet.h"
#include "vh-harness.h"
#include "vh-item-edits.h"

#define PLATE "hours,A1,A2,A3,B1,B2,B3,Blank\n0,1,2,3,4,5,6,0.5\n2,3,4,5,6,7,80,1\n"

static void
start_reading (const VhFixture *fixture, const char *contents)
{
  vh_test_import (fixture, "a<b>&%s.csv", contents);
}

static void
load_plain (const VhFixture *fixture, const char *contents)
{
  g_autoptr (VhStudy) before = vh_study_ref (vh_test_get_study (fixture));

  start_reading (fixture, contents);
  vh_test_wait_until (vh_test_get_study (fixture) != before);
  vh_test_settle ();
}

static void
choose (GtkWidget *root, const char *name, guint position)
{
  gtk_drop_down_set_selected (GTK_DROP_DOWN (vh_test_find (root, GTK_TYPE_DROP_DOWN, name)),
                              position);
}

static void
assert_chosen_series (const VhFixture *fixture, const char *expected)
{
  const VhSeries *series = vh_study_get_series (vh_test_get_study (fixture));
  g_autoptr (GString) text = g_string_new (vh_series_get_name (series));

  for (gsize i = 0; i < vh_series_get_n_points (series); i++)
    g_string_append_printf (text, " %g=%g", vh_series_get_times (series)[i],
                            vh_series_get_values (series)[i]);
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_plain_file (VhFixture *fixture)
{
  load_plain (fixture, "seconds,OD <&>\n0,0.1\n9000,0.3\n40000,0.8\n");
  assert_chosen_series (fixture, "OD <&> 0=0.1 9000=0.3 40000=0.8");
  g_assert_null (vh_test_find_type (NULL, VH_TYPE_IMPORT_SHEET, 0));
  g_assert_true (vh_test_shows (NULL, "3 points"));
  g_assert_cmpfloat (vh_test_get_value (fixture, "K"), <, 2);
  g_assert_cmpfloat (vh_test_get_value (fixture, "r"), <, 0.01);

  vh_test_press ("ctrl+z");
  g_assert_true (vh_test_shows (NULL, "17 points"));
}

static void
test_sheet_overrides (VhFixture *fixture)
{
  GtkWidget *sheet;

  start_reading (fixture, "t,a,b\n0,5,1\n1,<i>,2\n3,7,4\n");
  sheet = vh_test_wait_for_sheet ();
  g_assert_true (vh_test_shows (sheet, "2 series, 5 points"));
  g_assert_true (vh_test_shows (sheet, "Line 3: “<i>” in a is not a number"));

  choose (sheet, "Times", 1);
  vh_test_wait_until (vh_test_shows (sheet, "2 series, 4 points"));
  vh_test_click (vh_test_find (sheet, GTK_TYPE_BUTTON, "Detect Again"));
  vh_test_wait_until (vh_test_shows (sheet, "2 series, 5 points"));
  choose (sheet, "Unit of time", VH_TIME_UNIT_WEEK);
  vh_test_load (sheet);
  assert_chosen_series (fixture, "a 0=5 3=7");
  g_assert_cmpint (vh_study_get_time_unit (vh_test_get_study (fixture)), ==, VH_TIME_UNIT_WEEK);
}

static void
test_sheet_questions (VhFixture *fixture)
{
  GtkWidget *sheet;

  start_reading (fixture, "date,N\n01/02/2020,5\n03/02/2020,9\n");
  sheet = vh_test_wait_for_sheet ();
  g_assert_true (vh_test_shows (sheet, "either the day or the month"));
  g_assert_false (gtk_widget_get_sensitive (vh_test_find (sheet, GTK_TYPE_BUTTON, "Load")));
  choose (sheet, "Order of dates", 2);
  vh_test_load (sheet);
  assert_chosen_series (fixture, "N 0=5 60=9");

  start_reading (fixture, "A1,0.1,0.2,0.4\nA2,0.2,0.3,0.5\n");
  sheet = vh_test_wait_for_sheet ();
  vh_test_type ("15");
  vh_test_load (sheet);
  assert_chosen_series (fixture, "A1 0=0.1 15=0.2 30=0.4");
}

static void
test_refusals_keep_the_work (VhFixture *fixture)
{
  const VhStudy *before = vh_test_get_study (fixture);

  start_reading (fixture, "day,0,1\nN,2,3\n");
  vh_test_wait_for_sheet ();
  vh_test_press ("Escape");
  g_assert_null (vh_test_find_type (NULL, VH_TYPE_IMPORT_SHEET, 0));

  start_reading (fixture, "name,colour\nfrog,green\n");
  vh_test_wait_until (vh_test_shows (NULL, "No numbers were found"));
  g_assert_true (vh_test_shows (NULL, "a<b>&%s.csv"));
  g_assert_true (vh_test_get_study (fixture) == before);
}

static void
test_paste (VhFixture *fixture)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (fixture->window)),
                          "Tag\tZellen\r\n0\t2,5\r\n3\t40\r\n");
  vh_test_press ("ctrl+v");
  vh_test_wait_until (vh_test_shows (NULL, "2 points"));
  assert_chosen_series (fixture, "Zellen 0=2.5 3=40");
}

static void
test_typing (VhFixture *fixture)
{
  gtk_widget_activate_action (GTK_WIDGET (fixture->window), "win.new-table", NULL);
  vh_test_settle ();
  vh_test_press ("0 Return 2 Return 1 Tab 5 slash 2 Return 2 Return 4 Return 3 Return 8 Return "
                 "4 Return 9 Return 5 Return 9 Return 6");
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Use"));
  g_assert_true (vh_test_shows (NULL, "Each row needs both"));

  vh_test_press ("Escape");
  g_assert_true (vh_test_shows (NULL, "Discard the Table?"));
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Keep Typing"));
  vh_test_type ("10");
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Use"));
  assert_chosen_series (fixture, "Observed 0=2 1=2.5 2=4 3=8 4=9 5=9 6=10");
}

static void
test_series_list (VhFixture *fixture)
{
  GtkWidget *panel = vh_test_find_type (NULL, VH_TYPE_DATA_PANEL, 0);
  GtkWidget *search;

  load_plain (fixture, PLATE);
  search = vh_test_find (panel, GTK_TYPE_SEARCH_ENTRY, "Search series");
  gtk_widget_grab_focus (search);
  vh_test_press ("b Return");
  assert_chosen_series (fixture, "B1 0=4 2=6");
  g_assert_false (vh_test_shows (panel, "A2"));

  vh_test_press ("Tab space Down Down");
  assert_chosen_series (fixture, "B3 0=6 2=80");
  g_assert_true (vh_study_is_series_shown (vh_test_get_study (fixture), 3));
  g_assert_false (vh_study_is_series_shown (vh_test_get_study (fixture), 4));
  g_assert_cmpfloat (vh_study_get_view (vh_test_get_study (fixture))->n.high, >, 80);

  vh_test_press ("Tab");
  g_assert_true (gtk_widget_is_ancestor (gtk_window_get_focus (GTK_WINDOW (fixture->window)),
                                         vh_test_find (panel, GTK_TYPE_DROP_DOWN, "Unit of time")));

  gtk_widget_activate_action (panel, "data.show-all", NULL);
  g_assert_true (vh_study_is_series_shown (vh_test_get_study (fixture), 6));
  g_assert_false (vh_study_is_series_shown (vh_test_get_study (fixture), 1));
}

static void
test_corrections (VhFixture *fixture)
{
  GtkWidget *panel = vh_test_find_type (NULL, VH_TYPE_DATA_PANEL, 0);
  double rate;

  load_plain (fixture, PLATE);
  rate = vh_test_get_value (fixture, "r");
  choose (panel, "Unit of time", VH_TIME_UNIT_MINUTE);
  assert_chosen_series (fixture, "A1 0=1 120=3");
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "r"), rate / 60, 1e-12);

  gtk_widget_activate_action (panel, "data.subtract-blank", NULL);
  vh_test_settle ();
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Subtract"));
  assert_chosen_series (fixture, "A1 0=0.5 120=2");
  g_assert_null (vh_test_find_type (NULL, VH_TYPE_BLANK_DIALOG, 0));

  gtk_widget_activate_action (panel, "data.remove-series", NULL);
  gtk_widget_activate_action (panel, "data.rename", NULL);
  vh_test_settle ();
  vh_test_press ("w i l d Return");
  assert_chosen_series (fixture, "wild 0=1.5 120=3");

  gtk_widget_activate_action (panel, "data.remove-all", NULL);
  g_assert_null (vh_study_get_dataset (vh_test_get_study (fixture)));
}

/* A pipe that nobody closes is a file that takes as long as the test likes. */
static int
start_endless_reading (const VhFixture *fixture)
{
  g_autofree char *path = g_build_filename (fixture->folder, "slow.csv", NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  int descriptor;

  g_assert_cmpint (mkfifo (path, 0600), ==, 0);
  descriptor = g_open (path, O_RDWR | O_CLOEXEC, 0);
  vh_data_import_file (GTK_WINDOW (fixture->window), file);
  vh_test_wait_until (vh_test_shows (NULL, "Reading “slow.csv”"));
  return descriptor;
}

static void
test_cancel (VhFixture *fixture)
{
  const VhStudy *before = vh_test_get_study (fixture);
  int descriptor = start_endless_reading (fixture);

  gtk_widget_activate (vh_test_find (NULL, GTK_TYPE_BUTTON, "Cancel"));
  vh_test_wait_until (!vh_test_shows (NULL, "Reading “slow.csv”"));
  g_assert_cmpint (write (descriptor, PLATE, sizeof PLATE - 1), >, 0);
  g_close (descriptor, NULL);
  vh_test_settle ();
  g_assert_true (vh_test_get_study (fixture) == before);
}

static void
test_close_while_reading (VhFixture *fixture)
{
  int descriptor = start_endless_reading (fixture);
  VhWindow *window = g_steal_pointer (&fixture->window);

  g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
  gtk_window_destroy (GTK_WINDOW (window));
  vh_test_wait_until (window == NULL);
  g_close (descriptor, NULL);
}

static void
test_logarithms (VhFixture *fixture)
{
  GtkWidget *panel = vh_test_find_type (NULL, VH_TYPE_DATA_PANEL, 0);

  g_assert_false (vh_test_shows (panel, "The values are read as"));
  load_plain (fixture, "hours,log CFU\n0,2\n2,3\n4,5\n");
  assert_chosen_series (fixture, "log CFU 0=100 2=1000 4=100000");
  g_assert_true (vh_test_shows (panel, "base-10 logarithms"));
  g_assert_true (vh_study_get_view (vh_test_get_study (fixture))->log_n);

  vh_item_add_observation (fixture->document, (VhStart){ 5, .n = -1 });
  vh_test_click (vh_test_find (panel, GTK_TYPE_BUTTON, "Read as Plain Numbers"));
  assert_chosen_series (fixture, "log CFU 0=2 2=3 4=5");
  g_assert_false (vh_study_get_view (vh_test_get_study (fixture))->log_n);
  g_assert_nonnull (vh_test_find (panel, GTK_TYPE_BUTTON, "Read as Logarithms"));

  gtk_widget_activate_action (panel, "data.scale", "s", "log2");
  assert_chosen_series (fixture, "log CFU 0=4 2=8 4=32");
  vh_document_undo (fixture->document);
  vh_document_undo (fixture->document);
  assert_chosen_series (fixture, "log CFU 0=100 2=1000 4=100000");
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/window/data/plain-file", test_plain_file);
  vh_test_add ("/window/data/sheet-overrides", test_sheet_overrides);
  vh_test_add ("/window/data/sheet-questions", test_sheet_questions);
  vh_test_add ("/window/data/refusals-keep-the-work", test_refusals_keep_the_work);
  vh_test_add ("/window/data/close-while-reading", test_close_while_reading);
  vh_test_add ("/window/data/cancel", test_cancel);
  vh_test_add ("/window/data/paste", test_paste);
  vh_test_add ("/window/data/typing", test_typing);
  vh_test_add ("/window/data/series-list", test_series_list);
  vh_test_add ("/window/data/corrections", test_corrections);
  vh_test_add ("/window/data/logarithms", test_logarithms);
  return vh_test_run ();
}
