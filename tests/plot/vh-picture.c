#include "vh-picture.h"

#include <stdlib.h>
#include <string.h>

#include "vh-examples.h"

VhStudy *
vh_test_study_new (const char *equation, double n0, VhView view)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = vh_model_new_from_equation (equation, &error);

  g_assert_no_error (error);
  g_assert_true (vh_view_check (&view, NULL));

  VhStudy *study = vh_study_new (model);
  g_autoptr (VhScenario) scenario = vh_scenario_with_starts (
      vh_study_get_scenario (study, 0), &(VhStart){ 0, .n = n0 }, isnan (n0) ? 0 : 1);
  vh_study_replace (&study, vh_study_with_scenario (study, 0, scenario));
  vh_study_replace (&study, vh_study_with_view (study, &view));
  return study;
}

VhStudy *
vh_test_example_new (const char *id)
{
  g_autoptr (GError) error = NULL;
  VhStudy *study = vh_examples_load (id, &error);

  g_assert_no_error (error);
  return study;
}

VhResults *
vh_test_results_new (VhStudy *study, VhStage stage)
{
  VhResults *results = vh_results_new (study, NULL);

  g_assert_true (vh_results_advance (results, stage, G_MAXINT64));
  return results;
}

void
vh_picture_draw (VhPicture *self, VhStudy *study, VhFigureOptions options, int width, int height)
{
  g_autoptr (VhResults) results = vh_test_results_new (
      study, options.plots & 1 << VH_PLOT_BIFURCATION ? VH_STAGE_BIFURCATION : VH_STAGE_FINDINGS);

  if (self->figure == NULL)
    self->figure = vh_figure_new ();
  g_clear_pointer (&self->surface, cairo_surface_destroy);
  self->surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);

  g_autoptr (cairo_t) cr = cairo_create (self->surface);
  vh_figure_draw (self->figure, cr, results, &options, width, height);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
}

void
vh_picture_clear (VhPicture *self)
{
  g_clear_pointer (&self->figure, vh_figure_free);
  g_clear_pointer (&self->surface, cairo_surface_destroy);
}

VhPoint
vh_picture_locate (const VhPicture *self, VhPlot plot, double across, double up)
{
  VhPoint point;

  vh_figure_to_position (self->figure, plot, across, up, &point.x, &point.y);
  return point;
}

guint32
vh_image_get_pixel (cairo_surface_t *image, VhPoint point)
{
  gsize offset =
      (gsize) point.y * cairo_image_surface_get_stride (image) + (gsize) point.x * sizeof (guint32);
  guint32 pixel;

  memcpy (&pixel, cairo_image_surface_get_data (image) + offset, sizeof pixel);
  return cairo_image_surface_get_format (image) == CAIRO_FORMAT_RGB24 ? pixel | 0xff000000 : pixel;
}

double
vh_image_compare (cairo_surface_t *image, cairo_surface_t *other, int tolerance)
{
  int width = cairo_image_surface_get_width (image);
  int height = cairo_image_surface_get_height (image);
  guint differing = 0;

  g_assert_cmpint (cairo_image_surface_get_width (other), ==, width);
  g_assert_cmpint (cairo_image_surface_get_height (other), ==, height);
  cairo_surface_flush (image);
  cairo_surface_flush (other);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        guint32 a = vh_image_get_pixel (image, (VhPoint){ x, y });
        guint32 b = vh_image_get_pixel (other, (VhPoint){ x, y });
        gboolean differs = FALSE;

        for (int shift = 0; a != b && shift < 32; shift += 8)
          differs |= abs ((int) (a >> shift & 0xff) - (int) (b >> shift & 0xff)) > tolerance;
        differing += differs;
      }
  return (double) differing / width / height;
}
