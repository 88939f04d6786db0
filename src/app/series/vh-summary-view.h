/* One of the two tables of the document's summary, which can be sorted by any column.
 *
 * Signals:
 *   chosen (index)   the row of that series or condition was selected */
#pragma once

#include <adwaita.h>

#include "summary/vh-summary-table.h"
#include "vh-document.h"

#define VH_TYPE_SUMMARY_VIEW (vh_summary_view_get_type ())
G_DECLARE_FINAL_TYPE (VhSummaryView, vh_summary_view, VH, SUMMARY_VIEW, AdwBin)

GtkWidget *vh_summary_view_new (VhDocument *document, VhSummaryTableKind kind);
