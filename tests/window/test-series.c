/* The Series page, from a raw file to an exported comparison. */
#include <math.h>

#include "series/vh-summarizer.h"
#include "series/vh-trellis-view.h"
#include "vh-harness.h"
#include "vh-item-edits.h"

#define N_ROWS 3
#define N_COLUMNS 4
#define MEDIUM 0.1
#define MAP "strain,1,2,3,4\nA,blank,WT,slow,slow\nB,blank,WT,slow,slow\nC,blank,WT,slow,slow\n"

/* Column 1 is medium, column 2 grows at 0.6 an hour, and the others at half that. The rows' rates
 * differ by 2%. With `contaminated`, C1 grows too. */
static char *
dup_plate (gboolean contaminated)
{
  GString *text = g_string_new ("hours");

  for (guint i = 0; i < N_ROWS * N_COLUMNS; i++)
    g_string_append_printf (text, ",%c%u", 'A' + i / N_COLUMNS, 1 + i % N_COLUMNS);
  for (guint t = 0; t <= 40; t++)
    {
      g_string_append_printf (text, "\n%u", t);
      for (guint i = 0; i < N_ROWS * N_COLUMNS; i++)
        {
          guint row = i / N_COLUMNS;
          double rate = (i % N_COLUMNS == 1 ? 0.6 : 0.3) * (0.98 + 0.02 * row);
          gboolean grows = i % N_COLUMNS > 0 || (contaminated && row == 2);

          g_string_append_printf (text, ",%.6f",
                                  MEDIUM + (grows ? 1 / (1 + 999 * exp (-rate * t)) : 0));
        }
    }
  return g_string_free (text, FALSE);
}

static void
wait_for_summary (const VhFixture *fixture)
{
  vh_test_wait_until (vh_summarizer_is_done (fixture->document));
  vh_test_settle ();
}

static VhTrellisView *
open_plate (const VhFixture *fixture, gboolean contaminated)
{
  g_autofree char *plate = dup_plate (contaminated);

  vh_test_import (fixture, "plate.csv", plate);
  vh_test_wait_until (vh_test_find_type (NULL, VH_TYPE_TRELLIS_VIEW, 0) != NULL);
  wait_for_summary (fixture);
  return VH_TRELLIS_VIEW (vh_test_find_type (NULL, VH_TYPE_TRELLIS_VIEW, 0));
}

static VhPoint
locate (VhTrellisView *view, guint series)
{
  VhRect cell = vh_trellis_get_cell (vh_trellis_view_get_trellis (view), series);

  return (VhPoint){ (cell.left + cell.right) / 2, (cell.top + cell.bottom) / 2 };
}

static void
click_button (const VhFixture *fixture, const char *name)
{
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, name));
  wait_for_summary (fixture);
}

static void
label (const VhFixture *fixture, const char *text)
{
  vh_test_press ("Return");
  vh_test_type (text);
  vh_test_press ("Return");
  wait_for_summary (fixture);
}

static void
paste (const VhFixture *fixture, const char *text)
{
  const VhDataset *before = vh_study_get_readings (vh_test_get_study (fixture));

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (fixture->window)), text);
  vh_test_press ("ctrl+v");
  vh_test_wait_until (vh_study_get_readings (vh_test_get_study (fixture)) != before);
  wait_for_summary (fixture);
}

static char *
export_to (const VhFixture *fixture, const char *name, const char *message)
{
  g_autofree char *path = g_build_filename (fixture->folder, name, NULL);
  char *contents = NULL;

  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Export…"));
  vh_test_choose_file (path);
  vh_test_wait_until (vh_test_shows (NULL, message));
  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  return contents;
}

static void
test_file_to_comparison (VhFixture *fixture)
{
  g_assert_false (gtk_widget_get_visible (vh_window_get_page (fixture->window, VH_PAGE_SERIES)));
  vh_test_open_example (fixture, "trout");

  VhTrellisView *view = open_plate (fixture, FALSE);
  g_assert_cmpstr (vh_series_get_name (vh_study_get_series (vh_test_get_study (fixture))), ==,
                   "A2");
  g_assert_cmpstr (vh_model_get_id (vh_study_get_model (vh_test_get_study (fixture))), ==,
                   "logistic");
  g_assert_true (vh_test_shows (NULL, "No blank is subtracted"));

  /* The heading of column 1. */
  vh_test_click_at (GTK_WIDGET (view), locate (view, 0).x, 8, 1);
  click_button (fixture, "Blank");
  vh_test_drag (GTK_WIDGET (view), locate (view, 2).x, locate (view, 2).y, locate (view, 11).x,
                locate (view, 11).y);
  label (fixture, "slow");
  vh_test_click_at (GTK_WIDGET (view), locate (view, 1).x, locate (view, 1).y, 1);
  vh_test_press ("shift+Down shift+Down");
  label (fixture, "wild type");
  g_assert_true (vh_test_shows (NULL, "slow grows 50% more slowly than wild type"));

  click_button (fixture, "Conditions");
  g_autofree char *table = export_to (fixture, "conditions.csv", "Table exported");
  const char *row = strstr (table, "\nfit_r,slow,,slow,6,");
  g_assert_nonnull (row);
  g_assert_cmpfloat_with_epsilon (g_ascii_strtod (row + strlen ("\nfit_r,slow,,slow,6,"), NULL),
                                  0.3, 1e-5);

  vh_test_press ("ctrl+e");
  g_autofree char *figure = export_to (fixture, "comparison.svg", "Figure exported");
  g_assert_nonnull (strstr (figure, "slow grows 50% more slowly than wild type"));
}

static void
test_map_and_contamination (VhFixture *fixture)
{
  VhTrellisView *view = open_plate (fixture, TRUE);

  gtk_widget_grab_focus (GTK_WIDGET (view));
  paste (fixture, MAP);
  click_button (fixture, "Subtract");
  g_assert_true (vh_test_shows (NULL, "Blanks that grow, and may be contaminated: C1"));
  g_assert_cmpuint (
      vh_dataset_count_role (vh_study_get_readings (vh_test_get_study (fixture)), VH_SERIES_BLANK),
      ==, 3);

  vh_test_click (
      vh_test_find (gtk_widget_get_parent (vh_test_find (
                        NULL, GTK_TYPE_LABEL, "Blanks that grow, and may be contaminated: C1")),
                    GTK_TYPE_BUTTON, "Leave Out"));
  wait_for_summary (fixture);
  g_assert_true (vh_test_shows (NULL, "slow grows 50% more slowly than WT"));

  vh_test_press ("ctrl+z ctrl+z ctrl+z");
  wait_for_summary (fixture);
  g_assert_true (vh_test_shows (NULL, "To compare strains or treatments"));
  g_assert_cmpfloat (vh_series_get_values (vh_study_get_series (vh_test_get_study (fixture)))[0],
                     ==, 0.101);
}

static void
test_one_series (VhFixture *fixture)
{
  VhTrellisView *view = open_plate (fixture, FALSE);
  const VhFigure *figure = vh_canvas_get_figure (fixture->canvas);
  cairo_rectangle_t area;

  gtk_widget_grab_focus (GTK_WIDGET (view));
  paste (fixture, MAP);
  click_button (fixture, "Subtract");
  g_assert_true (vh_figure_get_area (figure, VH_PLOT_MEASURE, &area));

  vh_test_click_at (GTK_WIDGET (view), locate (view, 6).x, locate (view, 6).y, 1);
  wait_for_summary (fixture);
  g_assert_true (vh_figure_get_area (figure, VH_PLOT_GROWTH, &area));
  g_assert_cmpfloat_with_epsilon (vh_test_get_value (fixture, "r"), 0.3, 1e-5);

  /* A point is placed among the corrected values, and stored among the readings. */
  vh_item_move ((VhItem){ VH_ITEM_OBSERVATION, 6, 40 }, fixture->document,
                (VhStart){ 40, .n = 0.5 });
  g_assert_cmpfloat_with_epsilon (
      vh_series_get_values (vh_study_get_series (vh_test_get_study (fixture)))[40], 0.5, 1e-12);
  g_assert_cmpfloat_with_epsilon (vh_series_get_values (vh_dataset_get_series (
                                      vh_study_get_readings (vh_test_get_study (fixture)), 6))[40],
                                  0.5 + MEDIUM, 1e-12);

  vh_test_press ("F9");
  g_assert_false (gtk_widget_get_mapped (GTK_WIDGET (fixture->canvas)));
  vh_test_press ("F9 alt+2");
  g_assert_false (vh_figure_get_area (figure, VH_PLOT_GROWTH, &area));
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/series/file-to-comparison", test_file_to_comparison);
  vh_test_add ("/series/map-and-contamination", test_map_and_contamination);
  vh_test_add ("/series/one-series", test_one_series);
  return vh_test_run ();
}
