/* A drop-down of a dataset's series, and of none. */
#pragma once

#include <gtk/gtk.h>

#include "vh-dataset.h"

/* `name` is its accessible name. */
GtkDropDown *vh_series_chooser_new (const char *name);
/* `series` is an index in the dataset, or -1 for none, which is called `none` unless that is NULL.
 */
void vh_series_chooser_show (GtkDropDown *self, const VhDataset *dataset, int series,
                             const char *none);
int vh_series_chooser_get_series (GtkDropDown *self);
