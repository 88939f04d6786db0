/* Labels the series of a table with what the table says of them. */
#pragma once

#include "layout/blocks/vh-partition.h"
#include "layout/series/vh-series-builder.h"
#include "vh-source-table.h"

/* In both, `set` has the same number of builders for each group of `series`, in their order. */

/* From the keys, and the other fields that are constant within each series. With `keys_are_groups`,
 * the keys may say what was measured, which is no label. */
void vh_table_labels_add_fields (VhSeriesSet *set, const VhSourceTable *table,
                                 const VhPartition *series, gboolean keys_are_groups,
                                 const VhImportJob *job);

/* From the lines that name `fields`, of which the builders have those that are `kept`. */
void vh_table_labels_add_lines (VhSeriesSet *set, const VhSourceTable *table,
                                const GPtrArray *fields, const GArray *kept,
                                const VhImportJob *job);
