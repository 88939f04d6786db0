/* Shows a figure of the document's results, and reads out values under the pointer. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_CANVAS (vh_canvas_get_type ())
G_DECLARE_FINAL_TYPE (VhCanvas, vh_canvas, VH, CANVAS, GtkWidget)

/* With VH_PLOT_SOLUTIONS it also shows the study's side plot. */
GtkWidget *vh_canvas_new (VhDocument *document, VhPlot plot);

VhDocument *vh_canvas_get_document (VhCanvas *self);
/* The figure as it is on screen, in the widget's coordinates. */
const VhFigure *vh_canvas_get_figure (VhCanvas *self);
/* What is on screen at a position, if the study still has it. */
VhItem vh_canvas_pick (VhCanvas *self, double x, double y);

/* Where values are read out; NAN for nowhere. The pointer sets it, and the keyboard may. */
void vh_canvas_set_probe (VhCanvas *self, double x, double y);
gboolean vh_canvas_get_probe (VhCanvas *self, double *x, double *y);
