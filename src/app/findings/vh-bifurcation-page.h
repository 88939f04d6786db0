/* The Bifurcation page. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

GtkWidget *vh_bifurcation_page_new (VhDocument *document);
