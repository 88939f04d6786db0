/* A table on standard output: aligned for people, or CSV. Its first row holds the headings. */
#pragma once

#include "vh-output.h"

typedef struct VhOutputTable VhOutputTable;

VhOutputTable *vh_output_table_new (VhFormat format);
void vh_output_table_free (VhOutputTable *self);

/* NULL is an empty cell. */
void vh_output_table_add_text (VhOutputTable *self, const char *text);
/* People see `digits` significant digits, and a dash for NAN; CSV has every digit, or nothing. */
void vh_output_table_add_number (VhOutputTable *self, double value, int digits);
/* The same, but people see `text`. */
void vh_output_table_add_formatted (VhOutputTable *self, double value, const char *text);
void vh_output_table_end_row (VhOutputTable *self);

/* Call it last. A column that holds a number is aligned to the right. */
void vh_output_table_print (VhOutputTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhOutputTable, vh_output_table_free)
