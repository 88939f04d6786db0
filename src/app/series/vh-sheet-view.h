/* Shows the document's summary as a sheet of small curves, and holds a selection of series. It
 * belongs in a GtkScrolledWindow. vh-sheet-input.h gives it the pointer and the keys.
 *
 * Signals:
 *   selection-changed ()
 *   chosen (index)        one series was selected by itself */
#pragma once

#include <gtk/gtk.h>

#include "experiment/vh-sheet.h"
#include "vh-document.h"

#define VH_TYPE_SHEET_VIEW (vh_sheet_view_get_type ())
G_DECLARE_FINAL_TYPE (VhSheetView, vh_sheet_view, VH, SHEET_VIEW, GtkWidget)

GtkWidget *vh_sheet_view_new (VhDocument *document);

/* As it is on screen, in the widget's coordinates; NULL until the study's series are summarised. */
const VhSheet *vh_sheet_view_get_sheet (VhSheetView *self);
guint vh_sheet_view_get_n_series (VhSheetView *self);

/* A flag for each series of the study. */
const guint8 *vh_sheet_view_get_selection (VhSheetView *self);
guint vh_sheet_view_count_selected (VhSheetView *self);
/* NULL selects nothing. */
void vh_sheet_view_select (VhSheetView *self, const guint8 *selection);
/* `series` holds their indices. */
void vh_sheet_view_select_listed (VhSheetView *self, const GArray *series);
/* Selects it alone, and emits "chosen". */
void vh_sheet_view_choose (VhSheetView *self, guint series);

/* The series that the keys move from. Setting it scrolls it into sight. */
guint vh_sheet_view_get_cursor (VhSheetView *self);
void vh_sheet_view_set_cursor (VhSheetView *self, guint series);
