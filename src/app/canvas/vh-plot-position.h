/* Between positions on the main canvas and places in the (t, N) plane. */
#pragma once

#include "vh-canvas.h"

/* The area inside the axes of the solution curves. FALSE before the first frame. */
gboolean vh_plot_get_area (VhCanvas *canvas, cairo_rectangle_t *area);
gboolean vh_plot_contains (VhCanvas *canvas, double x, double y);

/* The roundest place within a pixel of the position, kept inside the axes. */
VhStart vh_plot_get_place (VhCanvas *canvas, double x, double y);
/* The same, but drawn to the time at which the first curve starts and to zero. */
VhStart vh_plot_get_start_place (VhCanvas *canvas, double x, double y);

/* Scales the spans about a position, which may lie outside the axes. Part of a continuing step. */
void vh_plot_zoom (VhCanvas *canvas, double t_factor, double n_factor, double x, double y);
