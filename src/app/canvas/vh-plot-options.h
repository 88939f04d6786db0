/* A popover for the ranges of the axes and for what the plot shows. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_PLOT_OPTIONS (vh_plot_options_get_type ())
G_DECLARE_FINAL_TYPE (VhPlotOptions, vh_plot_options, VH, PLOT_OPTIONS, GtkPopover)

GtkWidget *vh_plot_options_new (VhDocument *document);
