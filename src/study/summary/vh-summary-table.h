/* The two tables of a summary. Both are tidy: a row for each series, or for each quantity of each
 * condition. Cells are made when they are asked for. */
#pragma once

#include "vh-study.h"

typedef struct VhSummaryTable VhSummaryTable;

typedef enum
{
  VH_SUMMARY_TABLE_SERIES,
  VH_SUMMARY_TABLE_CONDITIONS,
  VH_N_SUMMARY_TABLES
} VhSummaryTableKind;

/* The study gives the units. */
VhSummaryTable *vh_summary_table_new (VhSummary *summary, const VhStudy *study,
                                      VhSummaryTableKind kind);
void vh_summary_table_free (VhSummaryTable *self);

guint vh_summary_table_get_n_rows (const VhSummaryTable *self);
/* The series or the condition that the row is about. */
guint vh_summary_table_get_subject (const VhSummaryTable *self, guint row);

/* The columns for people, which join some of the file's and leave out those that are empty. */
guint vh_summary_table_get_n_columns (const VhSummaryTable *self);
const char *vh_summary_table_get_heading (const VhSummaryTable *self, guint column);
gboolean vh_summary_table_is_numeric (const VhSummaryTable *self, guint column);
char *vh_summary_table_dup_text (const VhSummaryTable *self, guint row, guint column);
/* What a numeric column sorts by. */
double vh_summary_table_get_number (const VhSummaryTable *self, guint row, guint column);

/* With every digit. `delimiter` is ',' for a file, or '\t' for the clipboard, which also gets the
 * locale's decimal mark. docs/manual/experiments.md lists the columns. */
char *vh_summary_table_dup_delimited (const VhSummaryTable *self, char delimiter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSummaryTable, vh_summary_table_free)
