/* A figure as a texture, which GTK can show again without drawing it again. */
#pragma once

#include <gtk/gtk.h>

#include "vh-figure.h"

/* The texture has `pixel_ratio` pixels to each unit of width and height. The caller owns it. */
GdkTexture *vh_figure_draw_texture (VhFigure *self, VhResults *results,
                                    const VhFigureOptions *options, int width, int height,
                                    int pixel_ratio);
