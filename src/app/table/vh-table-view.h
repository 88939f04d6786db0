/* The rows and columns of a VhTable. A row and its observation highlight and select each other. */
#pragma once

#include <adwaita.h>

#include "vh-document.h"
#include "vh-table.h"

#define VH_TYPE_TABLE_VIEW (vh_table_view_get_type ())
G_DECLARE_FINAL_TYPE (VhTableView, vh_table_view, VH, TABLE_VIEW, AdwBin)

/* GTK makes 200 cells for each column, so the view stops here; copies and exports do not. */
#define VH_TABLE_VIEW_MAX_COLUMNS 26

/* Activating a row runs the action table.edit. */
GtkWidget *vh_table_view_new (VhDocument *document);

/* The table is borrowed until the next call. */
void vh_table_view_set_table (VhTableView *self, const VhTable *table, const VhStudy *study);

/* The middle of the selected row, kept within the view. */
double vh_table_view_get_selected_y (VhTableView *self);
