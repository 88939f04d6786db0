/* Handling curves and the view, by pointer and by keyboard alone. */
#include <math.h>

#include "vh-harness.h"

static VhView
get_view (const VhFixture *fixture)
{
  return *vh_study_get_view (vh_test_get_study (fixture));
}

static guint
count_starts (const VhFixture *fixture)
{
  return vh_scenario_get_n_starts (vh_document_get_scenario (fixture->document));
}

static VhStart
get_start (const VhFixture *fixture, guint index)
{
  return vh_scenario_get_start (vh_document_get_scenario (fixture->document), index);
}

static void
click (const VhFixture *fixture, double t, double n, int button)
{
  VhTestPoint point = vh_test_locate (fixture, t, n);

  vh_test_click_at (GTK_WIDGET (fixture->canvas), point.x, point.y, button);
}

static void
drag (const VhFixture *fixture, VhStart from, VhStart to)
{
  VhTestPoint begin = vh_test_locate (fixture, from.t, from.n);
  VhTestPoint end = vh_test_locate (fixture, to.t, to.n);

  vh_test_drag (GTK_WIDGET (fixture->canvas), begin.x, begin.y, end.x, end.y);
}

static void
test_curve_by_pointer (VhFixture *fixture)
{
  click (fixture, 10, 20, GDK_BUTTON_PRIMARY);
  g_assert_cmpuint (count_starts (fixture), ==, 2);
  g_assert_cmpfloat (get_start (fixture, 1).t, ==, 10);
  g_assert_cmpfloat (get_start (fixture, 1).n, ==, 20);

  VhTrajectory *curve = vh_results_get_curve (vh_document_get_results (fixture->document), 0, 1);
  g_assert_cmpfloat_with_epsilon (vh_trajectory_get_value (curve, 8),
                                  64 / (1 + 2.2 * exp (2 * 0.7944)), 1e-5);

  drag (fixture, (VhStart){ 10, .n = 20 }, (VhStart){ 12, .n = 30 });
  g_assert_cmpfloat (get_start (fixture, 1).t, ==, 12);
  g_assert_cmpfloat (get_start (fixture, 1).n, ==, 30);

  vh_test_press ("Delete");
  g_assert_cmpuint (count_starts (fixture), ==, 1);
  vh_test_press ("ctrl+z ctrl+z");
  g_assert_cmpfloat (get_start (fixture, 1).t, ==, 10);
}

static void
test_observation_by_pointer (VhFixture *fixture)
{
  const VhSeries *untouched = vh_study_get_series (vh_test_get_study (fixture));

  drag (fixture, (VhStart){ 9, .n = 76 }, (VhStart){ 9, .n = 70 });
  g_assert_true (vh_study_get_series (vh_test_get_study (fixture)) == untouched);
  vh_test_press ("ctrl+z");

  click (fixture, 9, 76, GDK_BUTTON_PRIMARY);
  drag (fixture, (VhStart){ 9, .n = 76 }, (VhStart){ 9, .n = 30 });
  g_assert_cmpfloat (vh_series_get_values (vh_study_get_series (vh_test_get_study (fixture)))[9],
                     ==, 30);

  click (fixture, 12.5, 20, GDK_BUTTON_SECONDARY);
  vh_test_click (vh_test_find (NULL, GTK_TYPE_LABEL, "Add an Observation Here"));
  const VhSeries *series = vh_study_get_series (vh_test_get_study (fixture));
  g_assert_cmpfloat (vh_series_get_times (series)[13], ==, 12.5);
  g_assert_cmpfloat (vh_series_get_values (series)[13], ==, 20);
}

static void
test_zoom_and_pan (VhFixture *fixture)
{
  VhView first = get_view (fixture);

  click (fixture, 10, 20, 4);
  VhView zoomed = get_view (fixture);
  g_assert_cmpfloat_with_epsilon (zoomed.t.high - zoomed.t.low, (first.t.high - first.t.low) / 1.2,
                                  1e-9);
  g_assert_cmpfloat_with_epsilon ((10 - zoomed.t.low) * 1.2, 10 - first.t.low, 0.02);

  drag (fixture, (VhStart){ 12, .n = 20 }, (VhStart){ 9, .n = 30 });
  g_assert_cmpfloat_with_epsilon (get_view (fixture).t.low, zoomed.t.low + 3, 0.05);
  g_assert_cmpfloat_with_epsilon (get_view (fixture).n.low, zoomed.n.low - 10, 0.5);
  g_assert_cmpuint (count_starts (fixture), ==, 1);

  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Fit the View"));
  VhView fitted = get_view (fixture);
  g_assert_true (fitted.t.low <= 0 && fitted.t.high >= 16 && fitted.t.high < 30);
  g_assert_true (fitted.n.low <= 2 && fitted.n.high >= 76 && fitted.n.high < 130);
}

static void
test_typed_ranges_and_log (VhFixture *fixture)
{
  vh_test_click (vh_test_find (NULL, GTK_TYPE_MENU_BUTTON, "Axes and Plot Options"));
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Latest time shown"), "40");
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Largest population shown"), "1e3");
  vh_test_enter (vh_test_find (NULL, GTK_TYPE_ENTRY, "Latest time shown"), "-50");
  g_assert_cmpfloat (get_view (fixture).t.high, ==, 40);
  g_assert_cmpfloat (get_view (fixture).n.high, ==, 1000);
  vh_test_press ("Escape Escape");

  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Logarithmic Axis"));
  g_assert_true (get_view (fixture).log_n);
  g_assert_cmpfloat_with_epsilon (
      vh_test_locate (fixture, 0, 4).y - vh_test_locate (fixture, 0, 8).y,
      vh_test_locate (fixture, 0, 30).y - vh_test_locate (fixture, 0, 60).y, 1e-6);
}

static GBytes *
dup_drawing (GtkWidget *widget)
{
  g_autoptr (GdkPaintable) paintable = gtk_widget_paintable_new (widget);
  GtkSnapshot *snapshot = gtk_snapshot_new ();

  gdk_paintable_snapshot (paintable, snapshot, gtk_widget_get_width (widget),
                          gtk_widget_get_height (widget));
  g_autoptr (GskRenderNode) node = gtk_snapshot_free_to_node (snapshot);
  g_autoptr (GdkTexture) texture = gsk_renderer_render_texture (
      gtk_native_get_renderer (gtk_widget_get_native (widget)), node, NULL);
  gsize stride = 4 * (gsize) gdk_texture_get_width (texture);
  gsize size = stride * gdk_texture_get_height (texture);
  guchar *pixels = g_malloc (size);
  gdk_texture_download (texture, pixels, stride);
  return g_bytes_new_take (pixels, size);
}

static void
test_hover (VhFixture *fixture)
{
  GtkWidget *canvas = GTK_WIDGET (fixture->canvas);
  VhTestPoint point = vh_test_locate (fixture, 10, 20);
  g_autoptr (GBytes) before = dup_drawing (canvas);

  vh_test_point (canvas, point.x, point.y);
  g_autoptr (GBytes) hovered = dup_drawing (canvas);
  vh_test_point (GTK_WIDGET (fixture->window), 640, 20);
  g_autoptr (GBytes) after = dup_drawing (canvas);
  g_assert_false (g_bytes_equal (before, hovered));
  g_assert_true (g_bytes_equal (before, after));
}

static void
test_keyboard_alone (VhFixture *fixture)
{
  VhView first = get_view (fixture);

  vh_test_press ("Return");
  g_assert_cmpuint (count_starts (fixture), ==, 2);
  VhStart start = get_start (fixture, 1);
  g_assert_cmpfloat_with_epsilon (start.t, (first.t.low + first.t.high) / 2, 0.05);

  vh_test_press ("Up");
  g_assert_cmpfloat (get_start (fixture, 1).n, >, start.n);
  g_assert_cmpfloat (get_start (fixture, 1).t, ==, start.t);

  vh_test_press ("Page_Down x");
  g_assert_true (vh_series_is_excluded (vh_study_get_series (vh_test_get_study (fixture)), 0));
  vh_test_press ("Page_Up Delete");
  g_assert_cmpuint (count_starts (fixture), ==, 1);

  vh_test_press ("Right");
  g_assert_cmpfloat (get_view (fixture).t.low, >, first.t.low);
  vh_test_press ("plus");
  g_assert_cmpfloat (get_view (fixture).n.high, <, first.n.high);

  vh_test_press ("ctrl+m");
  vh_test_type ("gompertz");
  vh_test_press ("Return");
  g_assert_cmpstr (
      vh_model_get_id (vh_scenario_get_model (vh_document_get_scenario (fixture->document))), ==,
      "gompertz");

  GtkWidget *slider = vh_test_find_type (NULL, GTK_TYPE_SCALE, 0);
  for (int presses = 0; !gtk_widget_is_focus (slider); presses++)
    {
      g_assert_cmpint (presses, <, 12);
      vh_test_press ("Tab");
    }
  vh_test_press ("Right");
  g_assert_cmpfloat (vh_test_get_value (fixture, "r"), >, 0.7944);
}

static void
test_presentation (VhFixture *fixture)
{
  int height = gtk_widget_get_height (GTK_WIDGET (fixture->canvas));

  vh_test_press ("F11");
  g_assert_null (vh_test_find_type (NULL, GTK_TYPE_COLUMN_VIEW, 0));
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (fixture->canvas)), >, height + 200);

  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Sweep K"));
  vh_test_wait_until (vh_test_get_value (fixture, "K") > 66);
  vh_test_click (vh_test_find (NULL, GTK_TYPE_BUTTON, "Sweep K"));
  vh_test_press ("ctrl+z Escape");
  g_assert_cmpfloat (vh_test_get_value (fixture, "K"), ==, 64);
  g_assert_nonnull (vh_test_find_type (NULL, GTK_TYPE_COLUMN_VIEW, 0));
}

int
main (int argc, char **argv)
{
  vh_test_init (&argc, &argv);
  vh_test_add ("/plot/curve-by-pointer", test_curve_by_pointer);
  vh_test_add ("/plot/observation-by-pointer", test_observation_by_pointer);
  vh_test_add ("/plot/zoom-and-pan", test_zoom_and_pan);
  vh_test_add ("/plot/typed-ranges-and-log", test_typed_ranges_and_log);
  vh_test_add ("/plot/hover", test_hover);
  vh_test_add ("/plot/keyboard-alone", test_keyboard_alone);
  vh_test_add ("/plot/presentation", test_presentation);
  return vh_test_run ();
}
