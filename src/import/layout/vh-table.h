/* A block, with what each of its fields holds and what it is used for. */
#pragma once

#include "layout/vh-block.h"
#include "layout/vh-heading.h"
#include "layout/vh-trend.h"
#include "vh-import-options.h"

typedef enum
{
  VH_USE_NONE,
  VH_USE_TIME,
  VH_USE_KEY, /* tells the series of a long table apart */
  VH_USE_VALUE,
} VhFieldUse;

typedef struct
{
  guint index; /* in the block */
  VhHeading heading;
  VhTrend trend;
  VhFieldUse use;
  gboolean wanted;    /* the options name it as a series */
  gboolean fill_down; /* a key that is written only where it changes */
} VhField;

typedef enum
{
  VH_TIMES_ABSENT,
  VH_TIMES_GUESSED, /* from the order of the numbers alone */
  VH_TIMES_SURE,
} VhTimeEvidence;

typedef struct
{
  VhBlock block;
  GArray *records; /* of guint: those that are neither blank nor comments */
  VhField *fields;
  guint n_fields;

  VhTimeEvidence evidence;
  /* The times, or NULL; then what completes them, such as the clock to a date or the month and day
   * to a year. */
  VhField *time_parts[3];
} VhTable;

VhTable *vh_table_new (const VhBlock *block, const VhImportOptions *options);
void vh_table_free (VhTable *self);

/* `index` counts `records`. */
const VhCell *vh_table_get_cell (const VhTable *self, guint index, const VhField *field);
const char *vh_table_get_text (const VhTable *self, guint index, const VhField *field);

/* The lines of the field's heading, joined. May be empty. */
char *vh_table_dup_heading (const VhTable *self, const VhField *field);
/* "Column 3" or "Row 3". */
char *vh_table_dup_place (const VhTable *self, const VhField *field);
/* The heading or, failing that, the place. */
char *vh_table_dup_label (const VhTable *self, const VhField *field);
gboolean vh_table_is_headed (const VhTable *self, const VhField *field, const char *name);

/* Whether the field numbers the rows or cycles. */
gboolean vh_table_is_counter (const VhTable *self, const VhField *field);
/* How many numbers there are besides the times. */
gsize vh_table_count_values (const VhTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhTable, vh_table_free)
