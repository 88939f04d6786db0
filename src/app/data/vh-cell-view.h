/* The cells of a file, each marked with what the reader made of it. It draws only those in view,
 * so a million rows cost no more than ten. */
#pragma once

#include <gtk/gtk.h>

#include "vh-import.h"

#define VH_TYPE_CELL_VIEW (vh_cell_view_get_type ())
G_DECLARE_FINAL_TYPE (VhCellView, vh_cell_view, VH, CELL_VIEW, GtkWidget)

/* `import` has a grid, or is NULL. */
void vh_cell_view_show (VhCellView *self, VhImport *import);
/* Scrolls until the line is near the top. */
void vh_cell_view_reveal_line (VhCellView *self, guint line);
