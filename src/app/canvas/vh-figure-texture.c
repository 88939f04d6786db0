#include "vh-figure-texture.h"

cairo_t *
vh_texture_begin (int width, int height, int pixel_ratio)
{
  g_assert (width > 0 && height > 0 && pixel_ratio > 0);

  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width * pixel_ratio, height * pixel_ratio);
  cairo_surface_set_device_scale (surface, pixel_ratio, pixel_ratio);

  cairo_t *cr = cairo_create (surface);
  cairo_surface_destroy (surface);
  return cr;
}

GdkTexture *
vh_texture_end (cairo_t *cr)
{
  cairo_surface_t *surface = cairo_surface_reference (cairo_get_target (cr));
  int height = cairo_image_surface_get_height (surface);
  gsize stride = cairo_image_surface_get_stride (surface);

  cairo_destroy (cr);
  cairo_surface_flush (surface);

  g_autoptr (GBytes) pixels =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (surface), stride * height,
                                  (GDestroyNotify) cairo_surface_destroy, surface);
  return gdk_memory_texture_new (cairo_image_surface_get_width (surface), height,
                                 GDK_MEMORY_DEFAULT, pixels, stride);
}

GdkTexture *
vh_figure_draw_texture (VhFigure *self, VhResults *results, const VhFigureOptions *options,
                        int width, int height, int pixel_ratio)
{
  cairo_t *cr = vh_texture_begin (width, height, pixel_ratio);

  vh_figure_draw (self, cr, results, options, width, height);
  return vh_texture_end (cr);
}
