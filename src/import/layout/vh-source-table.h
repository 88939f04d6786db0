/* A block, with what each of its fields holds and what it is used for. */
#pragma once

#include "vh-block.h"
#include "vh-heading.h"
#include "vh-import-options.h"
#include "vh-trend.h"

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
  gboolean wanted;       /* the options name it as a series */
  gboolean fill_down;    /* a key that is written only where it changes */
  gboolean has_subjects; /* times whose captions also tell series apart */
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
} VhSourceTable;

VhSourceTable *vh_source_table_new (const VhBlock *block, const VhImportOptions *options);
void vh_source_table_free (VhSourceTable *self);

/* `index` counts `records`. */
const VhCell *vh_source_table_get_cell (const VhSourceTable *self, guint index,
                                        const VhField *field);
const char *vh_source_table_get_text (const VhSourceTable *self, guint index, const VhField *field);

/* The lines of the field's heading, joined. May be empty. */
char *vh_source_table_dup_heading (const VhSourceTable *self, const VhField *field);
/* "Column 3" or "Row 3". */
char *vh_source_table_dup_place (const VhSourceTable *self, const VhField *field);
/* The heading or, failing that, the place. */
char *vh_source_table_dup_label (const VhSourceTable *self, const VhField *field);
gboolean vh_source_table_is_headed (const VhSourceTable *self, const VhField *field,
                                    const char *name);

/* Whether the field numbers the rows or cycles. */
gboolean vh_source_table_is_counter (const VhSourceTable *self, const VhField *field);
/* Whether the field has the same words in each of several records. */
gboolean vh_source_table_repeats_one_text (const VhSourceTable *self, const VhField *field);
/* How many numbers there are besides the times. */
gsize vh_source_table_count_values (const VhSourceTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSourceTable, vh_source_table_free)
