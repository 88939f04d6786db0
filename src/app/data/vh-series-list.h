/* A searchable list of series, each with a sparkline and a tick. It only reports what the user
 * asks for; its owner decides, and tells it what to show.
 *
 * Signals:
 *   chosen (index)    a row was selected
 *   toggled (index)   a tick was clicked, or Space or Return pressed */
#pragma once

#include <gtk/gtk.h>

#include "vh-dataset.h"

#define VH_TYPE_SERIES_LIST (vh_series_list_get_type ())
G_DECLARE_FINAL_TYPE (VhSeriesList, vh_series_list, VH, SERIES_LIST, GtkBox)

/* `ticks` has a flag for each series. The `chosen` one cannot lose its tick; without one, pass
 * GTK_INVALID_LIST_POSITION. */
void vh_series_list_show (VhSeriesList *self, VhDataset *dataset, const guint8 *ticks,
                          guint chosen);

/* Sets a flag for each series: whether the search lets it through. */
void vh_series_list_find_matches (VhSeriesList *self, guint8 *matches);
