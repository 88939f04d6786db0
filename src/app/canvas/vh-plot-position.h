/* Between positions on the main canvas and places in the (t, N) plane or the phase plane. */
#pragma once

#include "vh-canvas.h"

/* The area inside the axes of a plot. FALSE before the first frame, and if it is not shown. */
gboolean vh_plot_get_area (VhCanvas *canvas, VhPlot plot, cairo_rectangle_t *area);
/* The plot in which curves are started: the phase plane if that is shown, else the solutions. */
VhPlot vh_plot_get_starting (VhCanvas *canvas);
/* The one of those two that a position belongs to, with its axes. */
VhPlot vh_plot_find (VhCanvas *canvas, double x);
/* Whether a click there starts a curve. A system's start needs two values, and so its phase plane.
 */
gboolean vh_plot_can_start_at (VhCanvas *canvas, double x, double y);
/* The area of either plot that can be panned and zoomed. The conditions' curves stand in for the
 * solutions. */
gboolean vh_plot_get_view_area (VhCanvas *canvas, VhPlot plot, cairo_rectangle_t *area);

/* The roundest place within a pixel of the position on the solutions, kept inside the axes, for a
 * value that is drawn `magnification` times as large. */
VhStart vh_plot_get_place (VhCanvas *canvas, double x, double y, double magnification);
/* The same for an observation of that series. */
VhStart vh_plot_get_series_place (VhCanvas *canvas, guint series, double x, double y);
/* A start that is moved to the position. In the phase plane that sets two states. On the solutions
 * it sets one `state` and the time, which snaps to zero and to that of the first start. */
VhStart vh_plot_move_start (VhCanvas *canvas, VhPlot plot, VhStart start, guint state, double x,
                            double y);
/* A new start at the position, which otherwise is like the first. */
VhStart vh_plot_make_start (VhCanvas *canvas, double x, double y);

/* `view` with one plot moved by fractions of its width and height. */
VhView vh_plot_pan (VhCanvas *canvas, VhPlot plot, const VhView *view, double across, double up);
/* Scales a plot's spans about a position, which may lie outside the axes. Zooms in quick succession
 * are one step of undo. */
void vh_plot_zoom (VhCanvas *canvas, VhPlot plot, double x_factor, double y_factor, double x,
                   double y);
