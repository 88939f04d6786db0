/* The Bifurcation page: the diagram, and the choice of its parameter and span. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_BIFURCATION_PAGE (vh_bifurcation_page_get_type ())
G_DECLARE_FINAL_TYPE (VhBifurcationPage, vh_bifurcation_page, VH, BIFURCATION_PAGE, GtkBox)

GtkWidget *vh_bifurcation_page_new (VhDocument *document);
