/* Chooses the field of a table that holds the times. */
#pragma once

#include "vh-source-table.h"

/* Sets the table's `time_parts` and `evidence`. */
void vh_time_field_choose (VhSourceTable *table, const VhImportOptions *options);

/* The number by which the options would name the field: its column, or its line. */
guint vh_time_field_get_number (const VhSourceTable *table, const VhField *field);
