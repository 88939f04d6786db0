/* A table of fits: the growth models ranked, or every series. While it is shown it keeps itself up
 * to date with the document, and choosing a row puts that fit on the sliders.
 *
 * Signals:
 *   opened ()   a row was activated, to see it in full */
#pragma once

#include <adwaita.h>

#include "vh-document.h"
#include "vh-fit-columns.h"
#include "vh-fit-runner.h"

#define VH_TYPE_FIT_TABLE (vh_fit_table_get_type ())
G_DECLARE_FINAL_TYPE (VhFitTable, vh_fit_table, VH, FIT_TABLE, AdwBin)

GtkWidget *vh_fit_table_new (VhDocument *document, VhFitTableKind kind);

/* For its progress, and to cancel. */
VhFitRunner *vh_fit_table_get_runner (VhFitTable *self);
gboolean vh_fit_table_has_rows (VhFitTable *self);
/* Asks for a file, and writes the rows to it as CSV in the order shown. */
void vh_fit_table_export (VhFitTable *self);
