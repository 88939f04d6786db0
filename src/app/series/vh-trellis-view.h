/* Shows the document's summary as a trellis of small curves, and holds a selection of series. It
 * belongs in a GtkScrolledWindow. vh-trellis-input.h gives it the pointer and the keys.
 *
 * Signals:
 *   selection-changed ()
 *   chosen (index)        one series was selected by itself */
#pragma once

#include <gtk/gtk.h>

#include "experiment/vh-trellis.h"
#include "vh-document.h"

#define VH_TYPE_TRELLIS_VIEW (vh_trellis_view_get_type ())
G_DECLARE_FINAL_TYPE (VhTrellisView, vh_trellis_view, VH, TRELLIS_VIEW, GtkWidget)

GtkWidget *vh_trellis_view_new (VhDocument *document);

/* As it is on screen, in the widget's coordinates; NULL until the study's series are summarised. */
const VhTrellis *vh_trellis_view_get_trellis (VhTrellisView *self);
guint vh_trellis_view_get_n_series (VhTrellisView *self);

/* A flag for each series of the study. */
const guint8 *vh_trellis_view_get_selection (VhTrellisView *self);
guint vh_trellis_view_count_selected (VhTrellisView *self);
/* NULL selects nothing. */
void vh_trellis_view_select (VhTrellisView *self, const guint8 *selection);
/* `series` holds their indices. */
void vh_trellis_view_select_listed (VhTrellisView *self, const GArray *series);
/* Selects it alone, and emits "chosen". */
void vh_trellis_view_choose (VhTrellisView *self, guint series);

/* The series that the keys move from. Setting it scrolls it into sight. */
guint vh_trellis_view_get_cursor (VhTrellisView *self);
void vh_trellis_view_set_cursor (VhTrellisView *self, guint series);
