/* The plots of a whole experiment. */
#include <math.h>

#include "experiment/vh-trellis.h"
#include "summary/vh-experiment-study.h"
#include "vh-picture.h"

/* Series that grow alike, named as wells or else by a `prefix` and a number. */
static VhStudy *
make_study (guint n_rows, guint n_columns, const char *prefix)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_series_unref);
  g_autoptr (VhStudy) bare = vh_test_example_new ("yeast");

  for (guint i = 0; i < n_rows * n_columns; i++)
    {
      g_autofree char *name =
          prefix != NULL ? g_strdup_printf ("%s %u", prefix, 101 + i)
                         : g_strdup_printf ("%c%u", 'A' + i / n_columns, 1 + i % n_columns);
      g_autofree char *dose =
          g_strdup_printf ("%u", i % n_columns == 0 ? 0 : 1U << i % n_columns % 12);
      g_autoptr (VhSeries) series =
          vh_series_new (name, NULL, (const double[]){ 0, 1, 2, 3, 4, 5 },
                         (const double[]){ 1, 2, 4, 8, 11, 12 + 0.01 * i }, NULL, 6);
      g_autoptr (VhSeries) dosed = vh_series_with_label (series, "<dose>", dose);

      g_ptr_array_add (all,
                       vh_series_with_label (dosed, "strain", i / n_columns % 2 ? "a&b" : "<i>"));
    }

  g_autoptr (VhDataset) dataset = vh_dataset_new ((VhSeries **) all->pdata, all->len, NULL);
  return vh_study_with_new_dataset (bare, dataset);
}

static VhTrellis *
arrange (guint n_rows, guint n_columns, const char *prefix)
{
  g_autoptr (VhStudy) study = make_study (n_rows, n_columns, prefix);
  g_autoptr (VhSummary) summary = vh_study_summarize (study, FALSE, NULL);
  VhTrellis *trellis = vh_trellis_new (summary);

  vh_trellis_arrange (
      trellis, (VhRect){ 0, 0, 600, MAX (300, vh_trellis_get_least_height (trellis, 600, 1)) }, 1);
  for (guint i = 0; i < n_rows * n_columns; i++)
    {
      VhRect cell = vh_trellis_get_cell (trellis, i);

      g_assert_cmpfloat (cell.right, <=, 600.001);
      g_assert_cmpuint (vh_trellis_pick (trellis, (VhPoint){ cell.left + 1, cell.bottom - 1 }), ==,
                        i);
    }
  return trellis;
}

static void
test_shapes (void)
{
  g_autoptr (VhTrellis) plate = arrange (16, 24, NULL);
  g_autoptr (VhTrellis) honeycomb = arrange (20, 10, "Well");
  g_autoptr (VhTrellis) list = arrange (20, 10, "Mouse");

  g_assert_cmpuint (vh_trellis_find_neighbour (plate, 0, 1, 0), ==, 24);
  g_assert_cmpuint (vh_trellis_find_neighbour (plate, 23, 0, 1), ==, 23);
  g_assert_cmpuint (vh_trellis_find_neighbour (honeycomb, 0, 1, 0), ==, 1);
  g_assert_cmpuint (vh_trellis_find_neighbour (honeycomb, 0, 0, 1), ==, 10);
  /* Six cells of 96 fit across, and the list is longer than the view. */
  g_assert_cmpuint (vh_trellis_find_neighbour (list, 0, 1, 0), ==, 6);
  g_assert_cmpfloat (vh_trellis_get_cell (list, 199).bottom, >, 1500);
}

static void
assert_text_is_clear (VhResults *results, guint plots, int width, int height)
{
  g_autoptr (VhFigure) figure = vh_figure_new ();
  g_autoptr (cairo_surface_t) image =
      cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);
  g_autoptr (cairo_t) cr = cairo_create (image);

  vh_figure_draw (figure, cr, results, &(VhFigureOptions){ plots }, width, height);

  const GArray *boxes = vh_figure_get_text_boxes (figure);
  g_assert_cmpuint (boxes->len, >, 5);
  for (guint i = 0; i < boxes->len; i++)
    {
      VhRect box = vh_rect_grow (g_array_index (boxes, VhRect, i), -0.5, -0.5);

      g_assert_true (box.left >= 0 && box.top >= 0 && box.right <= width && box.bottom <= height);
      for (guint j = 0; j < i; j++)
        g_assert_false (vh_rect_overlaps (box, g_array_index (boxes, VhRect, j)));
    }
}

static void
test_text_is_clear (void)
{
  static const guint plots[] = { VH_PLOTS_OF_CONDITIONS, 1 << VH_PLOT_MEASURE, 1 << VH_PLOT_SERIES,
                                 1 << VH_PLOT_SOLUTIONS | 1 << VH_PLOT_GROWTH };
  VhStudy *studies[] = { vh_test_example_new ("plate"), make_study (16, 24, NULL),
                         make_study (4, 2, "Mouse") };

  for (gsize i = 0; i < G_N_ELEMENTS (studies); i++)
    {
      g_autoptr (VhStudy) study = studies[i];
      g_autoptr (VhSummary) summary = vh_study_summarize (study, FALSE, NULL);
      g_autoptr (VhResults) results = vh_test_results_new (study, VH_STAGE_PICTURE);

      vh_results_set_summary (results, summary);
      for (gsize j = 0; j < G_N_ELEMENTS (plots); j++)
        {
          assert_text_is_clear (results, plots[j], 480, 240);
          assert_text_is_clear (results, plots[j], 1100, 700);
        }
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/experiment/shapes", test_shapes);
  g_test_add_func ("/experiment/text-is-clear", test_text_is_clear);
  return g_test_run ();
}
