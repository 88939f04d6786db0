/* One compared scenario: its line, name and values, and what can be done with it. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_COMPARISON_ROW (vh_comparison_row_get_type ())
G_DECLARE_FINAL_TYPE (VhComparisonRow, vh_comparison_row, VH, COMPARISON_ROW, GtkBox)

/* `index` is the scenario's, from 1. */
GtkWidget *vh_comparison_row_new (VhDocument *document, guint index);
void vh_comparison_row_update (VhComparisonRow *self);
