/* The Fit page. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

GtkWidget *vh_fit_page_new (VhDocument *document);
