/* The sortable columns of a table whose items are VhFitRow. */
#pragma once

#include <gtk/gtk.h>

#include "vh-fit.h"

typedef enum
{
  VH_FIT_TABLE_MODELS,
  VH_FIT_TABLE_SERIES,
} VhFitTableKind;

/* Replaces the view's columns by those that suit these fits. */
void vh_fit_columns_fill (GtkColumnView *view, VhFitTableKind kind, GPtrArray *fits);
