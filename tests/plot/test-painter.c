/* The direct route into an image must give the picture that Cairo gives. */
#include "draw/vh-painter.h"
#include "vh-picture.h"

#define SIZE 201

static void
paint (cairo_t *cr)
{
  static const VhPoint line[] = { { -20, 10.3 }, { 80, 14 },   { 120.5, 190 },  { 121, 20 },
                                  { 230, 100 },  { NAN, NAN }, { 10, 230 },     { 10, 150 },
                                  { 199, 150 },  { NAN, NAN }, { 170.2, 40.4 }, { 31.7, 40.4 } };
  static const VhPoint places[] = { { 30.3, 60.6 }, { 0, 100 }, { 200, 200 } };
  g_autoptr (VhPainter) painter = vh_painter_new ();
  VhColour blue = { 0, 0.3, 0.8, 0.7 };

  vh_painter_begin (painter, cr, 1, (VhColour){ 1, 1, 1, 1 });
  vh_painter_stroke (painter, line, G_N_ELEMENTS (line), &(VhPen){ blue, 2.25, VH_DASH_SOLID });
  vh_painter_stroke (painter, places, G_N_ELEMENTS (places), &(VhPen){ blue, 3, VH_DASH_DOT_LONG });
  vh_painter_mark (painter, places, G_N_ELEMENTS (places),
                   &(VhMarker){ VH_SYMBOL_TRIANGLE, 9, blue, TRUE, 1 });
  vh_painter_end (painter);
}

static cairo_surface_t *
render (double scale, gboolean is_clipped, gboolean is_direct)
{
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) (SIZE * scale), (int) (SIZE * scale));

  cairo_surface_set_device_scale (image, scale, scale);

  g_autoptr (cairo_t) cr = cairo_create (image);
  if (is_clipped)
    {
      cairo_rectangle (cr, 26, 8, 101, 170);
      cairo_clip (cr);
    }
  if (is_direct)
    {
      paint (cr);
      return image;
    }

  g_autoptr (cairo_surface_t) recording =
      cairo_recording_surface_create (CAIRO_CONTENT_COLOR_ALPHA, NULL);
  g_autoptr (cairo_t) recorder = cairo_create (recording);
  paint (recorder);
  cairo_set_source_surface (cr, recording, 0, 0);
  cairo_paint (cr);
  return image;
}

static void
test_same_as_cairo (void)
{
  for (int scale = 1; scale <= 2; scale++)
    for (int is_clipped = FALSE; is_clipped <= TRUE; is_clipped++)
      {
        g_autoptr (cairo_surface_t) direct = render (scale, is_clipped, TRUE);
        g_autoptr (cairo_surface_t) general = render (scale, is_clipped, FALSE);
        g_autoptr (cairo_surface_t) blank =
            cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIZE * scale, SIZE * scale);

        g_assert_cmpfloat (vh_image_compare (direct, blank, 48), >, 0.02);
        g_assert_cmpfloat (vh_image_compare (direct, general, 48), <, 0.0003);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/painter/same-as-cairo", test_same_as_cairo);
  return g_test_run ();
}
