/* A small picture of series, without axes, each as a line. */
#pragma once

#include <gtk/gtk.h>

#include "vh-dataset.h"
#include "vh-view.h"

#define VH_TYPE_SPARKLINE (vh_sparkline_get_type ())
G_DECLARE_FINAL_TYPE (VhSparkline, vh_sparkline, VH, SPARKLINE, GtkDrawingArea)

/* Shows one series on its own scale. */
void vh_sparkline_show_series (VhSparkline *self, VhSeries *series);
/* Shows the first series and, more faintly, the others of its group. `dataset` may be NULL. */
void vh_sparkline_show_dataset (VhSparkline *self, const VhDataset *dataset);

/* The times and values that the picture spans. */
const VhView *vh_sparkline_get_extent (VhSparkline *self);
