/* Builds xlsx workbooks in memory. */
#pragma once

#include <glib.h>

/* Cell styles that every such workbook has. */
#define VH_STYLE_ELAPSED "1"  /* [h]:mm:ss */
#define VH_STYLE_DATE "2"     /* the built-in date */
#define VH_STYLE_STAMP "3"    /* a date and a time */
#define VH_STYLE_QUANTITY "4" /* a number with the word "days" after it */

typedef struct
{
  const char *first_rows;  /* what stands in the sheetData of the sheet "First" */
  const char *second_rows; /* NULL for no sheet "Second" */
  const char *strings;     /* the si elements, or NULL */
  gboolean since_1904;
} VhTestWorkbook;

GBytes *vh_test_workbook_build (const VhTestWorkbook *self);
