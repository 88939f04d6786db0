/* The scenarios that the edited one is compared with, and the ways to add one. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_COMPARISONS_PANEL (vh_comparisons_panel_get_type ())
G_DECLARE_FINAL_TYPE (VhComparisonsPanel, vh_comparisons_panel, VH, COMPARISONS_PANEL, GtkBox)

GtkWidget *vh_comparisons_panel_new (VhDocument *document);
