/* Writes a table as RFC 4180 text that a spreadsheet opens without running anything in it. */
#pragma once

#include <glib.h>

typedef struct VhCsvWriter VhCsvWriter;

/* `delimiter` is ',' for a file or '\t' for the clipboard, where numbers get the locale's decimal
 * mark, since a spreadsheet reads them in the user's own spelling. Lines end with a line feed. */
VhCsvWriter *vh_csv_writer_new (char delimiter);
void vh_csv_writer_free (VhCsvWriter *self);

/* Text that would be taken for a formula gets an apostrophe in front. NULL is an empty cell. */
void vh_csv_writer_add_text (VhCsvWriter *self, const char *text);
/* Reads back as the same double. What is not finite is an empty cell. */
void vh_csv_writer_add_number (VhCsvWriter *self, double value);
void vh_csv_writer_end_row (VhCsvWriter *self);

/* Takes the rows written since the last call. */
char *vh_csv_writer_steal_text (VhCsvWriter *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhCsvWriter, vh_csv_writer_free)
