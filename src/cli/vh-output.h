/* What the commands print. It is UTF-8 in any locale. */
#pragma once

#include "file/vh-json-writer.h"

typedef enum
{
  VH_FORMAT_TEXT,
  VH_FORMAT_CSV,
  VH_FORMAT_JSON,
} VhFormat;

/* Each adds a line feed. The second writes to standard error, after the program's name. */
void vh_output_line (const char *format, ...) G_GNUC_PRINTF (1, 2);
void vh_output_notice (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Prints what has been written since the last call, so that long output can go in pieces. */
void vh_output_json (VhJsonWriter *writer);

/* Fails if anything could not be written, as on a full disk. */
gboolean vh_output_finish (GError **error);

/* A copy that is valid UTF-8, with a space for each control character but the line feed, so that
 * a name from a file cannot steer the terminal. */
char *vh_output_dup_printable (const char *text);
