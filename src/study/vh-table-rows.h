/* The rows of a table of observations: the times of one series, or of several merged. */
#pragma once

#include "vh-series.h"

#define VH_NO_POINT G_MAXSIZE

typedef struct VhTableRows VhTableRows;

/* Borrows at least one series. Points at one time share a row, unless they are of one
 * series. */
VhTableRows *vh_table_rows_new (const VhSeries *const *series, guint n_series);
void vh_table_rows_free (VhTableRows *self);

gsize vh_table_rows_get_count (const VhTableRows *self);
double vh_table_rows_get_time (const VhTableRows *self, gsize row);
/* The point of that series in the row, or VH_NO_POINT; and the reverse. */
gsize vh_table_rows_get_point (const VhTableRows *self, guint series, gsize row);
gsize vh_table_rows_find_row (const VhTableRows *self, guint series, gsize point);
