/* The phase plane: its contours against geometry, and its pictures against what the equations say.
 */
#include <gsl/gsl_errno.h>
#include <math.h>

#include "vh-contour.h"
#include "vh-picture.h"

#define WIDTH 1000
#define HEIGHT 520
#define BOX ((VhRect){ 0, 0, 200, 100 })

static void
circle_cb (const VhPoint *points, gsize count, double *values, gconstpointer user_data)
{
  for (gsize i = 0; i < count; i++)
    values[i] = pow (vh_point_distance (points[i], (VhPoint){ 90, 50 }), 4) - pow (30, 4);
}

static void
test_contour_of_circle (void)
{
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (VhPoint));
  double length = 0;

  vh_contour_trace (line, BOX, 7, circle_cb, NULL);

  const VhPoint *points = &g_array_index (line, VhPoint, 0);
  for (guint i = 0; i + 1 < line->len; i++)
    {
      g_assert_cmpfloat_with_epsilon (vh_point_distance (points[i], (VhPoint){ 90, 50 }), 30, 0.01);
      length += i > 0 ? vh_point_distance (points[i - 1], points[i]) : 0;
    }
  /* One closed line, in order. */
  g_assert_cmpfloat_with_epsilon (length, 2 * G_PI * 30, 0.6);
  g_assert_cmpfloat (vh_point_distance (points[0], points[line->len - 2]), ==, 0);
}

/* A zero at x = 40.5, a pole at 101.3, a jump at 150.2, and no value beyond 180. */
static void
troubled_cb (const VhPoint *points, gsize count, double *values, gconstpointer user_data)
{
  for (gsize i = 0; i < count; i++)
    {
      double x = points[i].x;

      values[i] = x > 180 ? (double) NAN : x > 150.2 ? -1 : (x - 40.5) / (x - 101.3);
    }
}

static void
test_contour_of_pole_and_jump (void)
{
  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (VhPoint));
  guint n_at_zero = 0, n_at_jump = 0, n_breaks = 0;

  vh_contour_trace (line, BOX, 10, troubled_cb, NULL);
  for (guint i = 0; i < line->len; i++)
    {
      VhPoint point = g_array_index (line, VhPoint, i);

      n_breaks += vh_point_is_break (point);
      n_at_zero += fabs (point.x - 40.5) < 0.01;
      n_at_jump += fabs (point.x - 150.2) < 0.35;
    }
  g_assert_cmpuint (n_at_zero, ==, 11);
  g_assert_cmpuint (n_at_jump, ==, 11);
  g_assert_cmpuint (n_breaks, ==, 2);
  g_assert_cmpuint (line->len, ==, 24);
}

/* With one curve, no field, and every state's axis from 0 to `top`. */
static VhStudy *
new_system (const char *equations, VhStart start, double duration, double top)
{
  VhView view = { { 0, duration }, { 0, top }, .states = { { 0, top }, { 0, top }, { 0, top } } };
  VhStudy *study = vh_test_study_new (equations, NAN, view);
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_starts (vh_study_get_scenario (study, 0), &start, 1);
  VhChoices choices = *vh_study_get_choices (study);

  choices.show_field = FALSE;
  vh_study_replace (&study, vh_study_with_scenario (study, 0, scenario));
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  return study;
}

/* Whether a pixel beside the place has nearly that colour. */
static gboolean
shows (const VhPicture *picture, VhPlot plot, double across, double up, VhColour colour)
{
  VhPoint point = vh_picture_locate (picture, plot, across, up);

  for (int dx = -1; dx <= 1; dx++)
    for (int dy = -1; dy <= 1; dy++)
      {
        guint32 pixel =
            vh_image_get_pixel (picture->surface, (VhPoint){ point.x + dx, point.y + dy });

        if (fabs ((pixel >> 16 & 0xff) / 255.0 - colour.red)
                + fabs ((pixel >> 8 & 0xff) / 255.0 - colour.green)
                + fabs ((pixel & 0xff) / 255.0 - colour.blue)
            < 0.45)
          return TRUE;
      }
  return FALSE;
}

static void
draw (VhPicture *picture, VhStudy *study)
{
  vh_picture_draw (picture, study,
                   (VhFigureOptions){ vh_figure_get_study_plots (study), .interactive = TRUE },
                   WIDTH, HEIGHT);
}

static void
test_nullclines_and_equilibria (void)
{
  g_autoptr (VhStudy) study = new_system ("x' = x (3 - x - 2y); y' = y (2 - x - y)",
                                          (VhStart){ 0, .states = { 3.4, 0.1 } }, 10, 3.5);
  const VhPalette *palette = vh_theme_get_palette (VH_THEME_LIGHT);
  g_auto (VhPicture) picture = { 0 };

  draw (&picture, study);
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 0.3, 1.35, palette->hues[0]));
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 0, 3, palette->hues[0]));
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 1.8, 0.2, palette->hues[1]));
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 1, 0, palette->hues[1]));
  g_assert_false (shows (&picture, VH_PLOT_PHASE, 3, 1.5, palette->hues[0]));

  /* The stable node is filled, and the saddle hollow. */
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 0, 2, palette->ink));
  g_assert_false (shows (&picture, VH_PLOT_PHASE, 1, 1, palette->ink));
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 1, 1, palette->paper));
}

static void
test_projection_has_no_nullclines (void)
{
  g_autoptr (VhStudy) study = new_system ("x' = 2 - x; y' = 1 - y; z' = -z",
                                          (VhStart){ 0, .states = { 3, 3, 1 } }, 10, 3.5);
  const VhPalette *palette = vh_theme_get_palette (VH_THEME_LIGHT);
  VhChoices choices = *vh_study_get_choices (study);
  g_auto (VhPicture) picture = { 0 };

  draw (&picture, study);
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 2.5, 2, palette->ink));
  g_assert_false (shows (&picture, VH_PLOT_PHASE, 2, 2.5, palette->hues[0]));

  /* z = (y − 1)/2 along the orbit. */
  choices.phase_states[0] = 2;
  vh_study_replace (&study, vh_study_with_choices (study, &choices));
  draw (&picture, study);
  g_assert_true (shows (&picture, VH_PLOT_PHASE, 0.5, 2, palette->ink));
  g_assert_false (shows (&picture, VH_PLOT_PHASE, 2.5, 2, palette->ink));
}

static void
test_magnified_state (void)
{
  g_autoptr (VhStudy) study =
      new_system ("x' = -x; y' = 0", (VhStart){ 0, .states = { 5, 3e-6 } }, 4, 1);
  g_autoptr (VhResults) results = vh_test_results_new (study, VH_STAGE_PICTURE);
  VhView view = vh_results_fit_view (results, FALSE);
  g_auto (VhPicture) picture = { 0 };

  g_assert_cmpint (view.decades[0], ==, 0);
  g_assert_cmpint (view.decades[1], ==, 6);
  g_assert_true (view.states[1].high > 3e-6 && view.states[1].high < 6e-6);
  vh_study_replace (&study, vh_study_with_view (study, &view));
  draw (&picture, study);
  g_assert_true (shows (&picture, VH_PLOT_SOLUTIONS, 0.9 * view.t.high, 3,
                        vh_theme_get_palette (VH_THEME_LIGHT)->hues[1]));

  VhPoint handle = vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 0, 3);
  VhItem item = vh_figure_pick (picture.figure, handle.x, handle.y);
  g_assert_cmpint (item.kind, ==, VH_ITEM_START);
  g_assert_cmpuint (item.state, ==, 1);
}

/* x = 2 + cos t and y = 2 − sin t. */
static void
test_pointing_links_the_plots (void)
{
  g_autoptr (VhStudy) study =
      new_system ("x' = y - 2; y' = 2 - x", (VhStart){ 0, .states = { 3, 2 } }, 20, 4);
  const VhPalette *palette = vh_theme_get_palette (VH_THEME_LIGHT);
  const double t = 4;

  for (int is_on_plane = 0; is_on_plane < 2; is_on_plane++)
    {
      g_auto (VhPicture) picture = { 0 };

      draw (&picture, study);

      VhPoint pointer = is_on_plane
                            ? vh_picture_locate (&picture, VH_PLOT_PHASE, 2 + cos (t), 2 - sin (t))
                            : vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, t, 3.8);
      g_autoptr (cairo_t) cr = cairo_create (picture.surface);

      cairo_set_source_rgb (cr, 1, 1, 1);
      cairo_paint (cr);
      vh_figure_draw_overlay (picture.figure, cr,
                              &(VhOverlay){ .pointer_x = pointer.x, .pointer_y = pointer.y });
      g_assert_true (shows (&picture, VH_PLOT_PHASE, 2 + cos (t), 2 - sin (t), palette->hues[2]));
      g_assert_true (shows (&picture, VH_PLOT_SOLUTIONS, t, 2 + cos (t), palette->hues[0]));
      g_assert_true (shows (&picture, VH_PLOT_SOLUTIONS, t, 2 - sin (t), palette->hues[1]));
      g_assert_false (
          shows (&picture, VH_PLOT_SOLUTIONS, t + 2 * G_PI, 2 + cos (t), palette->hues[0]));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  gsl_set_error_handler_off ();
  g_test_add_func ("/contour/circle", test_contour_of_circle);
  g_test_add_func ("/contour/pole-and-jump", test_contour_of_pole_and_jump);
  g_test_add_func ("/phase-plane/nullclines-and-equilibria", test_nullclines_and_equilibria);
  g_test_add_func ("/phase-plane/projection", test_projection_has_no_nullclines);
  g_test_add_func ("/phase-plane/magnified-state", test_magnified_state);
  g_test_add_func ("/phase-plane/pointing", test_pointing_links_the_plots);
  return g_test_run ();
}
