/* The sidebar panel for the observations. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_DATA_PANEL (vh_data_panel_get_type ())
G_DECLARE_FINAL_TYPE (VhDataPanel, vh_data_panel, VH, DATA_PANEL, GtkBox)

GtkWidget *vh_data_panel_new (VhDocument *document);
