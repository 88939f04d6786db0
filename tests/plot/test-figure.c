#include "vh-examples.h"
#include "vh-fit-observable.h"
#include "vh-per-capita.h"
#include "vh-picture.h"

#define BLUE 0xff0072b2
#define WITH_RATE (1 << VH_PLOT_SOLUTIONS | 1 << VH_PLOT_RATE)

static void
assert_text_is_clear (const VhPicture *picture)
{
  const GArray *boxes = vh_figure_get_text_boxes (picture->figure);
  VhRect paper = { 0, 0, cairo_image_surface_get_width (picture->surface),
                   cairo_image_surface_get_height (picture->surface) };

  g_assert_cmpuint (boxes->len, >=, 4);
  for (guint i = 0; i < boxes->len; i++)
    {
      VhRect box = g_array_index (boxes, VhRect, i);

      g_assert_true (vh_rect_contains (paper, (VhPoint){ box.left, box.top }));
      g_assert_true (vh_rect_contains (paper, (VhPoint){ box.right, box.bottom }));
      for (guint j = 0; j < i; j++)
        g_assert_false (
            vh_rect_overlaps (vh_rect_grow (box, -0.01, -0.01), g_array_index (boxes, VhRect, j)));
    }
}

static void
test_text_never_collides (void)
{
  g_autoptr (GPtrArray) examples = vh_examples_load_all ();
  g_auto (VhPicture) picture = { 0 };

  for (guint i = 0; i < examples->len; i++)
    {
      const VhExample *example = examples->pdata[i];
      VhFigureOptions options = { .plots = vh_figure_get_study_plots (example->study),
                                  .interactive = TRUE };

      g_test_message ("%s", example->id);
      vh_picture_draw (&picture, example->study, options, 500, 260);
      assert_text_is_clear (&picture);
      options.title =
          "A title <that> is far & away too long for the room that it has in this figure";
      options.scale = 1.5;
      options.plots |= 1 << VH_PLOT_RESIDUALS;
      vh_picture_draw (&picture, example->study, options, 800, 600);
      assert_text_is_clear (&picture);
    }
}

/* Between the swings of a delay there is room for an equilibrium's value, but not for its words. */
static void
test_labels_avoid_dense_curves (void)
{
  g_autoptr (VhStudy) study = vh_test_example_new ("blowflies");
  g_autoptr (VhResults) results = vh_test_results_new (study, VH_STAGE_PICTURE);
  const VhTrajectory *curve = vh_results_get_curve (results, 0, 0);
  g_auto (VhPicture) picture = { 0 };

  vh_picture_draw (&picture, study, (VhFigureOptions){ vh_figure_get_study_plots (study) }, 920,
                   460);

  const GArray *boxes = vh_figure_get_text_boxes (picture.figure);
  for (int tenth = 100; tenth < 4000; tenth++)
    {
      double t = tenth / 10.0;
      VhPoint point =
          vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, t, vh_trajectory_get_value (curve, t));

      for (guint i = 0; i < boxes->len; i++)
        g_assert_false (vh_rect_contains (g_array_index (boxes, VhRect, i), point));
    }
}

static void
test_extreme_views (void)
{
  static const VhView views[] = {
    { { 0, 1e-290 }, { 0, 1e-290 } },       { { -1e290, 1e290 }, { -1e290, 1e290 } },
    { { 0, 10 }, { 1e-300, 1e300 }, TRUE }, { { 2, 2.0000001 }, { 9.9999999, 10.0000001 } },
    { { 1790, 2020 }, { 3, 3.1 }, TRUE },
  };
  g_auto (VhPicture) picture = { 0 };

  for (gsize i = 0; i < G_N_ELEMENTS (views); i++)
    {
      g_autoptr (VhStudy) study = vh_test_study_new ("N (1 - N/10)", 1, views[i]);

      vh_picture_draw (&picture, study, (VhFigureOptions){ WITH_RATE }, 640, 360);
      assert_text_is_clear (&picture);
      vh_picture_draw (&picture, study, (VhFigureOptions){ 1 << VH_PLOT_PER_CAPITA }, 640, 360);
      assert_text_is_clear (&picture);
    }
}

static void
test_too_small (void)
{
  g_autoptr (VhStudy) study = vh_test_example_new ("gause");
  g_auto (VhPicture) picture = { 0 };
  cairo_rectangle_t area;

  vh_picture_draw (&picture, study, (VhFigureOptions){ WITH_RATE }, 30, 3);
  g_assert_false (vh_figure_get_area (picture.figure, VH_PLOT_SOLUTIONS, &area));
  g_assert_cmpint (vh_figure_pick (picture.figure, 1, 1).kind, ==, VH_ITEM_NONE);
  vh_picture_draw (&picture, study, (VhFigureOptions){ .thumbnail = TRUE }, 240, 150);
  g_assert_true (vh_figure_get_area (picture.figure, VH_PLOT_SOLUTIONS, &area));
  g_assert_cmpuint (vh_figure_get_text_boxes (picture.figure)->len, ==, 0);
}

/* The one mark of a 1 × 1 field must lie along the chord of the true curve through its middle. */
static void
assert_mark_follows_growth (VhView view, double n)
{
  g_autoptr (VhStudy) study = vh_test_study_new ("0.4 N", NAN, view);
  g_auto (VhPicture) picture = { 0 };
  cairo_rectangle_t area;

  vh_picture_draw (&picture, study,
                   (VhFigureOptions){ .worksheet = TRUE, .field_columns = 1, .field_rows = 1 }, 700,
                   400);
  g_assert_true (vh_figure_get_area (picture.figure, VH_PLOT_SOLUTIONS, &area));

  VhPoint middle = vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 5, n);
  VhPoint next = vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 5.001, n * exp (0.4 * 0.001));
  double reach = 0.26 * area.height / vh_point_distance (middle, next);
  g_assert_cmpuint (
      vh_image_get_pixel (picture.surface, vh_point_between (middle, next, 0.97 * reach)) & 0xff, <,
      0xd0);
  g_assert_cmpuint (
      vh_image_get_pixel (picture.surface, vh_point_between (middle, next, -0.97 * reach)) & 0xff,
      <, 0xd0);
  g_assert_cmpuint (
      vh_image_get_pixel (picture.surface, vh_point_between (middle, next, 1.05 * reach)) & 0xff, >,
      0xe0);
}

static void
test_field_slope (void)
{
  assert_mark_follows_growth ((VhView){ { 0, 10 }, { 0, 300 } }, 150);
  assert_mark_follows_growth ((VhView){ { 0, 10 }, { 1e-3, 1e5 }, TRUE }, 10);
}

static double
measure_ink_along (const VhPicture *picture, VhPoint from, VhPoint to)
{
  int inked = 0;

  for (int i = 0; i < 200; i++)
    inked += (vh_image_get_pixel (picture->surface, vh_point_between (from, to, i / 200.0)) & 0xff)
             < 0xb0;
  return inked / 200.0;
}

static void
test_equilibria_and_extinction (void)
{
  g_autoptr (VhStudy) study =
      vh_test_study_new ("2.5 N (1 - N/10) - 2.25", 0.9, (VhView){ { 0, 4 }, { 0, 12 } });
  g_auto (VhPicture) picture = { 0 };

  vh_picture_draw (&picture, study, (VhFigureOptions){ WITH_RATE }, 900, 600);
  /* The stable one is a solid line through both plots, and the unstable one is dashed. */
  g_assert_cmpfloat (measure_ink_along (&picture,
                                        vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 0, 9),
                                        vh_picture_locate (&picture, VH_PLOT_RATE, -0.5, 9)),
                     ==, 1);
  g_assert_cmpfloat_with_epsilon (
      measure_ink_along (&picture, vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 1, 1),
                         vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 4, 1)),
      0.7, 0.15);

  guint32 cross = vh_image_get_pixel (picture.surface,
                                      vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, log (3), 0));
  g_assert_cmpuint (cross >> 16 & 0xff, >, (cross & 0xff) + 100);
  g_assert_cmphex (
      vh_image_get_pixel (picture.surface, vh_picture_locate (&picture, VH_PLOT_RATE, 4, 5)), ==,
      BLUE);
}

static void
test_worksheet_hides_the_answers (void)
{
  VhView view = { { 0, 4 }, { 0, 12 } };
  g_autoptr (VhStudy) one = vh_test_study_new ("2.5 N (1 - N/10) - 2.25", 0.9, view);
  g_autoptr (VhStudy) other = vh_test_study_new ("2.5 N (1 - N/10) - 2.25", 3, view);
  g_auto (VhPicture) first = { 0 };
  g_auto (VhPicture) second = { 0 };

  vh_picture_draw (&first, one, (VhFigureOptions){ .worksheet = TRUE }, 500, 300);
  vh_picture_draw (&second, other, (VhFigureOptions){ .worksheet = TRUE }, 500, 300);
  g_assert_cmpfloat (vh_image_compare (first.surface, second.surface, 0), ==, 0);
  g_assert_cmpfloat (measure_ink_along (&first, vh_picture_locate (&first, VH_PLOT_SOLUTIONS, 0, 9),
                                        vh_picture_locate (&first, VH_PLOT_SOLUTIONS, 4, 9)),
                     <, 0.6);
}

static VhItem
pick (const VhPicture *picture, double t, double n)
{
  VhPoint point = vh_picture_locate (picture, VH_PLOT_SOLUTIONS, t, n);

  return vh_figure_pick (picture->figure, point.x + 2, point.y - 2);
}

static void
test_pick (void)
{
  g_autoptr (VhStudy) study = vh_test_example_new ("gause");
  g_auto (VhPicture) picture = { 0 };

  vh_picture_draw (&picture, study, (VhFigureOptions){ WITH_RATE, .interactive = TRUE }, 900, 600);
  g_assert_cmpint (pick (&picture, 0, 2).kind, ==, VH_ITEM_START);
  g_assert_cmpint (pick (&picture, 9, 76).kind, ==, VH_ITEM_OBSERVATION);
  g_assert_cmpuint (pick (&picture, 9, 76).index, ==, 9);
  g_assert_cmpint (pick (&picture, 4, 28).kind, ==, VH_ITEM_CURVE);
  g_assert_cmpuint (pick (&picture, 4, 28).owner, ==, 0);
  g_assert_cmpuint (pick (&picture, 4, 48).owner, ==, 1);
  g_assert_cmpint (pick (&picture, 12, 20).kind, ==, VH_ITEM_NONE);
}

static void
test_pick_past_the_edge (void)
{
  g_autoptr (VhStudy) study =
      vh_test_study_new ("N (1 - N/10)", 12, (VhView){ { -4, 0 }, { 0, 12 } });
  g_auto (VhPicture) picture = { 0 };

  vh_picture_draw (&picture, study, (VhFigureOptions){ .interactive = TRUE }, 600, 400);

  VhPoint corner = vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 0, 12);
  g_assert_cmpint (vh_figure_pick (picture.figure, corner.x + 4, corner.y - 8).kind, ==,
                   VH_ITEM_START);
  g_assert_cmpint (vh_figure_pick (picture.figure, corner.x + 14, corner.y).kind, ==, VH_ITEM_NONE);
}

static double
measure_overlay (VhPicture *picture, VhOverlay overlay)
{
  g_autoptr (cairo_surface_t) blank = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 600, 400);
  g_autoptr (cairo_surface_t) sheet = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 600, 400);
  g_autoptr (cairo_t) cr = cairo_create (sheet);

  vh_figure_draw_overlay (picture->figure, cr, &overlay);
  return vh_image_compare (sheet, blank, 0);
}

static void
test_overlay (void)
{
  g_autoptr (VhStudy) study = vh_test_example_new ("gause");
  g_auto (VhPicture) picture = { 0 };

  vh_picture_draw (&picture, study, (VhFigureOptions){ WITH_RATE, .interactive = TRUE }, 600, 400);
  g_assert_cmpfloat (measure_overlay (&picture, (VhOverlay){ .pointer_x = NAN, .pointer_y = NAN }),
                     ==, 0);
  g_assert_cmpfloat (measure_overlay (&picture, (VhOverlay){ .pointer_x = 300, .pointer_y = 250 }),
                     >, 0.01);
  g_assert_cmpfloat (measure_overlay (&picture, (VhOverlay){ { VH_ITEM_START }, .pointer_x = NAN }),
                     >, 0.005);
  g_assert_cmpfloat (
      measure_overlay (&picture, (VhOverlay){ { VH_ITEM_OBSERVATION, 0, 3 }, .pointer_x = NAN }), >,
      0);
  /* A selection may outlive what it names. */
  g_assert_cmpfloat (
      measure_overlay (&picture,
                       (VhOverlay){ { VH_ITEM_OBSERVATION, 0, 17 }, { VH_ITEM_CURVE, 5, 5 }, NAN }),
      ==, 0);
}

static void
test_axes_hold_still (void)
{
  VhView view = { { 0, 4 }, { 0, 12 } };
  g_autoptr (VhStudy) slow = vh_test_study_new ("N (1 - N/10)", 1, view);
  g_autoptr (VhStudy) fast = vh_test_study_new ("3 N (1 - N/10)", 1, view);
  g_auto (VhPicture) picture = { 0 };

  vh_picture_draw (&picture, slow, (VhFigureOptions){ WITH_RATE }, 600, 400);
  double before = vh_picture_locate (&picture, VH_PLOT_RATE, 2, 5).x;
  vh_picture_draw (&picture, fast, (VhFigureOptions){ WITH_RATE, .hold_axes = TRUE }, 600, 400);
  g_assert_cmpfloat (vh_picture_locate (&picture, VH_PLOT_RATE, 2, 5).x, ==, before);
  vh_picture_draw (&picture, fast, (VhFigureOptions){ WITH_RATE }, 600, 400);
  g_assert_cmpfloat (vh_picture_locate (&picture, VH_PLOT_RATE, 2, 5).x, <, before - 5);
}

static void
test_outlier_in_a_crowd (void)
{
  enum
  {
    N_POINTS = 300000
  };
  g_autoptr (VhStudy) study = vh_test_study_new ("0", NAN, (VhView){ { 0, N_POINTS }, { 0, 100 } });
  g_autofree double *times = g_new (double, N_POINTS);
  g_autofree double *values = g_new (double, N_POINTS);
  g_auto (VhPicture) picture = { 0 };

  for (int i = 0; i < N_POINTS; i++)
    {
      times[i] = i;
      values[i] = i == 123457 ? 83 : 20 + i % 11;
    }
  g_autoptr (VhSeries) series = vh_series_new ("crowd", NULL, times, values, NULL, N_POINTS);
  g_autoptr (VhDataset) dataset = vh_dataset_new (&series, 1, NULL);
  vh_study_replace (&study, vh_study_with_dataset (study, dataset));
  vh_picture_draw (&picture, study, (VhFigureOptions){ 0 }, 600, 400);
  g_assert_cmpuint (vh_image_get_pixel (picture.surface,
                                        vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 123457, 83))
                        & 0xff,
                    <, 0xb0);
  g_assert_cmpuint (pick (&picture, 123457, 83).index, ==, 123457);
}

static void
test_measured_curve (void)
{
  g_autoptr (VhStudy) study = vh_test_study_new ("dN/dt = 1", 1, (VhView){ { 0, 4 }, { 0, 20 } });
  g_autoptr (VhSeries) series =
      vh_series_new ("y", NULL, (double[]){ 0, 4 }, (double[]){ 5, 17 }, NULL, 2);
  g_autoptr (VhDataset) dataset = vh_dataset_new (&series, 1, NULL);
  g_auto (VhPicture) picture = { 0 };
  VhPerCapitaEstimate estimates[VH_MAX_PER_CAPITA_ESTIMATES];
  VhMeasurement measurement;

  vh_study_replace (&study, vh_study_with_dataset (study, dataset));
  vh_study_replace (&study, vh_study_with_observable_text (study, "3N + if(t < 9, 2, 0)", NULL));
  vh_picture_draw (&picture, study,
                   (VhFigureOptions){ .plots = 1 << VH_PLOT_SOLUTIONS, .scale = 2 }, 1200, 800);
  g_assert_cmphex (
      vh_image_get_pixel (picture.surface, vh_picture_locate (&picture, VH_PLOT_SOLUTIONS, 2, 11)),
      ==, BLUE);
  assert_text_is_clear (&picture);

  /* The observations stand for the states 1 and 5. */
  measurement = vh_study_get_measurement (study, 0);
  g_assert_cmpuint (vh_per_capita_estimate (series, &measurement, estimates), ==, 1);
  g_assert_cmpfloat_with_epsilon (estimates[0].rate, log (5) / 4, 1e-12);
}

static void
test_per_capita_estimates (void)
{
  const double times[] = { 0, 0, 2, 3, 4, 6 };
  const double values[] = { 1, 3, 8, 500, 32, 0 };
  const guint8 excluded[] = { 0, 0, 0, 1, 0, 0 };
  g_autoptr (VhSeries) series =
      vh_series_new ("doubling", NULL, times, values, excluded, G_N_ELEMENTS (times));
  VhPerCapitaEstimate estimates[VH_MAX_PER_CAPITA_ESTIMATES];

  g_assert_cmpuint (vh_per_capita_estimate (series, &(VhMeasurement){ NULL }, estimates), ==, 2);
  g_assert_cmpfloat_with_epsilon (estimates[0].n, 4, 1e-12);
  g_assert_cmpfloat_with_epsilon (estimates[0].rate, G_LN2, 1e-12);
  g_assert_cmpfloat_with_epsilon (estimates[1].n, 16, 1e-12);
  g_assert_cmpfloat_with_epsilon (estimates[1].rate, G_LN2, 1e-12);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/figure/text-never-collides", test_text_never_collides);
  g_test_add_func ("/figure/labels-avoid-dense-curves", test_labels_avoid_dense_curves);
  g_test_add_func ("/figure/extreme-views", test_extreme_views);
  g_test_add_func ("/figure/too-small", test_too_small);
  g_test_add_func ("/figure/field-slope", test_field_slope);
  g_test_add_func ("/figure/equilibria-and-extinction", test_equilibria_and_extinction);
  g_test_add_func ("/figure/worksheet-hides-the-answers", test_worksheet_hides_the_answers);
  g_test_add_func ("/figure/pick", test_pick);
  g_test_add_func ("/figure/pick-past-the-edge", test_pick_past_the_edge);
  g_test_add_func ("/figure/overlay", test_overlay);
  g_test_add_func ("/figure/axes-hold-still", test_axes_hold_still);
  g_test_add_func ("/figure/outlier-in-a-crowd", test_outlier_in_a_crowd);
  g_test_add_func ("/figure/measured-curve", test_measured_curve);
  g_test_add_func ("/figure/per-capita-estimates", test_per_capita_estimates);
  return g_test_run ();
}
