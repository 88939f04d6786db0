/* The edited scenario's starting populations, and its history when it has a delay. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_STARTS_PANEL (vh_starts_panel_get_type ())
G_DECLARE_FINAL_TYPE (VhStartsPanel, vh_starts_panel, VH, STARTS_PANEL, GtkBox)

GtkWidget *vh_starts_panel_new (VhDocument *document);
