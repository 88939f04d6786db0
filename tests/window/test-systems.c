/* A system in the window: its phase plane by pointer and by keyboard, its starts and its table. */
#include <math.h>

#include "vh-catalogue.h"
#include "vh-harness.h"
#include "vh-item.h"

static VhStart
get_start (const VhFixture *fixture, guint index)
{
  return vh_scenario_get_start (vh_document_get_scenario (fixture->document), index);
}

static guint
count_starts (const VhFixture *fixture)
{
  return vh_scenario_get_n_starts (vh_document_get_scenario (fixture->document));
}

static VhView
get_view (const VhFixture *fixture)
{
  return *vh_study_get_view (vh_test_get_study (fixture));
}

static VhTestPoint
locate (const VhFixture *fixture, double across, double up)
{
  VhTestPoint point;

  vh_figure_to_position (vh_canvas_get_figure (fixture->canvas), VH_PLOT_PHASE, across, up,
                         &point.x, &point.y);
  return point;
}

static void
drag (const VhFixture *fixture, VhTestPoint from, VhTestPoint to)
{
  vh_test_drag (GTK_WIDGET (fixture->canvas), from.x, from.y, to.x, to.y);
}

static void
test_orbit_by_pointer (VhFixture *fixture)
{
  vh_test_open_example (fixture, "coexistence");

  guint added = count_starts (fixture);
  VhTestPoint point = locate (fixture, 100, 100);
  vh_test_click_at (GTK_WIDGET (fixture->canvas), point.x, point.y, GDK_BUTTON_PRIMARY);
  g_assert_true (
      vh_start_equal (get_start (fixture, added), (VhStart){ 0, .states = { 100, 100 } }));

  drag (fixture, point, locate (fixture, 60, 110));
  g_assert_true (
      vh_start_equal (get_start (fixture, added), (VhStart){ 0, .states = { 60, 110 } }));

  /* Against the time, each state has a handle of its own. */
  drag (fixture, vh_test_locate (fixture, 0, 110), vh_test_locate (fixture, 0, 30));
  g_assert_true (vh_start_equal (get_start (fixture, added), (VhStart){ 0, .states = { 60, 30 } }));

  const VhTrajectory *curve =
      vh_results_get_curve (vh_document_get_results (fixture->document), 0, added);
  g_assert_cmpfloat_with_epsilon (
      vh_trajectory_get_value (vh_trajectory_get_component (curve, 1), get_view (fixture).t.high),
      50, 0.1);
  vh_test_press ("ctrl+z ctrl+z ctrl+z");
  g_assert_cmpuint (count_starts (fixture), ==, added);
}

static void
test_orbit_by_keyboard (VhFixture *fixture)
{
  vh_test_open_example (fixture, "coexistence");

  guint added = count_starts (fixture);
  VhView view = get_view (fixture);
  gtk_widget_grab_focus (GTK_WIDGET (fixture->canvas));
  vh_test_point (GTK_WIDGET (fixture->window), 600, 20);
  vh_test_press ("Return");

  VhStart start = get_start (fixture, added);
  g_assert_cmpfloat_with_epsilon (start.states[0], view.states[0].high / 2, 1);
  g_assert_cmpfloat_with_epsilon (start.states[1], view.states[1].high / 2, 1);

  vh_test_press ("Up");
  g_assert_cmpfloat (get_start (fixture, added).states[0], ==, start.states[0]);
  g_assert_cmpfloat (get_start (fixture, added).states[1], >, start.states[1]);

  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Starting value of N₂, curve 1"), "33");
  g_assert_cmpfloat (get_start (fixture, 0).states[1], ==, 33);
}

static void
test_each_plot_zooms_alone (VhFixture *fixture)
{
  vh_test_open_example (fixture, "coexistence");

  VhView before = get_view (fixture);
  VhTestPoint point = locate (fixture, 100, 100);
  vh_test_click_at (GTK_WIDGET (fixture->canvas), point.x, point.y, 4);

  VhView after = get_view (fixture);
  g_assert_cmpfloat_with_epsilon (after.states[1].high - after.states[1].low,
                                  before.states[1].high / 1.2, 1e-9);
  g_assert_cmpfloat (after.t.high, ==, before.t.high);
  g_assert_cmpfloat (after.n.high, ==, before.n.high);
}

static void
test_choosing_the_pair (VhFixture *fixture)
{
  vh_test_open_example (fixture, "school-influenza");
  vh_test_click (vh_test_find (NULL, GTK_TYPE_MENU_BUTTON, "Axes and Plot Options"));
  gtk_drop_down_set_selected (
      GTK_DROP_DOWN (vh_test_find (NULL, GTK_TYPE_DROP_DOWN, "State across the phase plane")), 2);
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Largest value across"), "1000");
  g_assert_cmpuint (vh_study_get_choices (vh_test_get_study (fixture))->phase_states[0], ==, 2);
  g_assert_cmpfloat (get_view (fixture).states[2].high, ==, 1000);
  vh_test_press ("Escape");
}

/* Choosing a system frames its states, and one step of undo takes both back. */
static void
test_view_follows_the_model (VhFixture *fixture)
{
  g_autoptr (VhModel) model = vh_catalogue_lookup ("sir", NULL);

  vh_test_open_example (fixture, "trout");
  g_assert_null (vh_test_find (NULL, GTK_TYPE_ENTRY, "Starting value of S, curve 1"));

  VhView before = get_view (fixture);
  vh_document_edit (fixture->document, vh_study_with_model (vh_test_get_study (fixture), model));
  vh_test_settle ();
  g_assert_nonnull (vh_test_find (NULL, GTK_TYPE_ENTRY, "Starting value of S, curve 1"));
  g_assert_true (vh_interval_contains (get_view (fixture).states[0], get_start (fixture, 0).n));
  g_assert_true (vh_interval_contains (get_view (fixture).n, get_start (fixture, 0).n));

  vh_test_press ("ctrl+z");
  g_assert_true (vh_view_equal (vh_study_get_view (vh_test_get_study (fixture)), &before));
}

static void
test_table_selects_either_species (VhFixture *fixture)
{
  vh_test_open_example (fixture, "lynx-hare");
  vh_window_show_page (fixture->window, VH_PAGE_TABLE);
  vh_test_settle ();
  vh_test_click (vh_test_find (NULL, GTK_TYPE_INSCRIPTION, "6.1"));

  VhStart place =
      vh_item_get_place (vh_document_get_selected (fixture->document), vh_test_get_study (fixture));
  g_assert_cmpfloat (place.t, ==, 1901);
  g_assert_cmpfloat (place.n, ==, 6.1);
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/systems/orbit-by-pointer", test_orbit_by_pointer);
  vh_test_add ("/systems/orbit-by-keyboard", test_orbit_by_keyboard);
  vh_test_add ("/systems/each-plot-zooms-alone", test_each_plot_zooms_alone);
  vh_test_add ("/systems/choosing-the-pair", test_choosing_the_pair);
  vh_test_add ("/systems/view-follows-the-model", test_view_follows_the_model);
  vh_test_add ("/systems/table-selects-either-species", test_table_selects_either_species);
  return vh_test_run ();
}
