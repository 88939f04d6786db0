/* Reads text as a data file would be read, and puts the outcome in a line that a test can compare.
 */
#pragma once

#include "vh-import.h"

typedef struct
{
  const char *name;
  const char *text;
  /* Such as "hour | A1: 0=1 2=3 | B1: 0=2 | skipped 4 | note", or "error " and a word of the
   * message. */
  const char *expected;
  VhImportOptions options;
} VhReadingCase;

char *vh_reading_describe (GBytes *bytes, const VhImportOptions *options);
void vh_reading_assert (GBytes *bytes, const VhImportOptions *options, const char *expected);
void vh_reading_add_cases (const char *path, const VhReadingCase *cases, gsize n_cases);

/* The series that have labels, as in "A1: strain=wt dose=0 | A2: strain=wt". */
char *vh_reading_describe_labels (const VhDataset *dataset);

/* Asserts that it can be read. */
VhImport *vh_reading_import (const char *text, const VhImportOptions *options);
