/* Between positions on the main canvas and places in the (t, N) plane. */
#pragma once

#include "vh-canvas.h"

/* The area inside the axes of the solution curves. FALSE before the first frame. */
gboolean vh_plot_get_area (VhCanvas *canvas, cairo_rectangle_t *area);
gboolean vh_plot_contains (VhCanvas *canvas, double x, double y);
/* The area that can be panned and zoomed: that one, or else that of the conditions' curves. */
gboolean vh_plot_get_view_area (VhCanvas *canvas, cairo_rectangle_t *area);

/* The roundest place within a pixel of the position, kept inside the axes. */
VhStart vh_plot_get_place (VhCanvas *canvas, double x, double y);
/* The same, but the time snaps to zero and to that of the first start. */
VhStart vh_plot_get_start_place (VhCanvas *canvas, double x, double y);

/* Scales the spans about a position, which may lie outside the axes. Zooms in quick succession are
 * one step of undo. */
void vh_plot_zoom (VhCanvas *canvas, double t_factor, double n_factor, double x, double y);
