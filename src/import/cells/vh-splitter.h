/* Splits delimited text into a grid, with the quoting of RFC 4180 and any line end. */
#pragma once

#include "vh-import-job.h"

typedef struct
{
  char delimiter;       /* ' ' stands for any run of spaces */
  char label_delimiter; /* what else may end the first cell of a line, or NUL */
} VhDialect;

/* Adds the lines of `text`, the first of which has the number `line`. `job` may be NULL. */
gboolean vh_split_text (VhGrid *grid, const char *text, gsize length, guint line, VhDialect dialect,
                        VhImportJob *job, GError **error);
