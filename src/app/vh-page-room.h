/* More room for the pages under the plot: any of them can fill the window, and the Series page
 * takes half of its height while it is shown. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

/* Adds the action "fill-window". `columns` has the sidebar first, and `rows` the plot and then the
 * notebook of pages. */
void vh_page_room_attach (GActionMap *actions, VhDocument *document, GtkPaned *columns,
                          GtkPaned *rows, GtkWidget *series_page);

/* Where the divider is when the Series page has not moved it. */
int vh_page_room_get_usual_position (GtkPaned *rows);
