/* The sidebar panel for the observations. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

GtkWidget *vh_data_panel_new (VhDocument *document);
