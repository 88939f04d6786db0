/* Times as a workbook stores them: a count of days, and a number format that shows it as a time. */
#pragma once

#include <glib.h>

typedef enum
{
  VH_SERIAL_NUMBER, /* not a time */
  VH_SERIAL_DURATION,
  VH_SERIAL_DATE,
  VH_SERIAL_DATE_AND_TIME,
} VhSerialFormat;

/* `code` is NULL for the formats that ECMA-376 knows by `id` alone. */
VhSerialFormat vh_serial_format_classify (guint id, const char *code);

/* As h:mm:ss or in ISO 8601, to the millisecond. NULL if it is no time. */
char *vh_serial_time_to_text (double days, VhSerialFormat format, gboolean since_1904);
