/* A figure as a texture, which GTK can show again without drawing it again. */
#pragma once

#include <gtk/gtk.h>

#include "vh-figure.h"

/* What is drawn between these two becomes a texture, which the caller owns. It has `pixel_ratio`
 * pixels to each unit of width and height. The second destroys `cr`. */
cairo_t *vh_texture_begin (int width, int height, int pixel_ratio);
GdkTexture *vh_texture_end (cairo_t *cr);

GdkTexture *vh_figure_draw_texture (VhFigure *self, VhResults *results,
                                    const VhFigureOptions *options, int width, int height,
                                    int pixel_ratio);
