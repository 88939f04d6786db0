/* Saving a table that is already text. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

/* Asks where, writes the file in a thread, and tells how that went. */
void vh_csv_export (GtkWidget *parent, VhDocument *document, const char *suggested_name,
                    const char *text);
