/* The rows and sortable columns of a table of fits. */
#pragma once

#include <gtk/gtk.h>

#include "vh-fit.h"

typedef enum
{
  VH_FIT_TABLE_MODELS,
  VH_FIT_TABLE_SERIES,
} VhFitTableKind;

#define VH_TYPE_FIT_ROW (vh_fit_row_get_type ())
G_DECLARE_FINAL_TYPE (VhFitRow, vh_fit_row, VH, FIT_ROW, GObject)

/* For one of an array of VhFit. */
VhFitRow *vh_fit_row_new (GPtrArray *fits, guint index);
VhFit *vh_fit_row_get_fit (VhFitRow *self);

/* Replaces the view's columns by those that suit these fits. */
void vh_fit_columns_fill (GtkColumnView *view, VhFitTableKind kind, GPtrArray *fits);
