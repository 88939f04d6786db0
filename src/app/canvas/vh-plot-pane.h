/* The main canvas with its pointer, keys, menu and tool buttons. */
#pragma once

#include "vh-canvas.h"

#define VH_TYPE_PLOT_PANE (vh_plot_pane_get_type ())
G_DECLARE_FINAL_TYPE (VhPlotPane, vh_plot_pane, VH, PLOT_PANE, GtkBox)

GtkWidget *vh_plot_pane_new (VhDocument *document);

VhCanvas *vh_plot_pane_get_canvas (VhPlotPane *self);
void vh_plot_pane_show_options (VhPlotPane *self);
