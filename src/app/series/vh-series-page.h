/* The Series page: a whole experiment as a trellis of small curves, or as one of its two tables.
 * While it is shown, the main plot has the conditions, or the one series that is selected. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_SERIES_PAGE (vh_series_page_get_type ())
G_DECLARE_FINAL_TYPE (VhSeriesPage, vh_series_page, VH, SERIES_PAGE, GtkBox)

GtkWidget *vh_series_page_new (VhDocument *document);
