/* The table of a study: observations beside each model, or the curves at even steps.
 * Cells are computed when they are asked for, so a million rows cost nothing until then. */
#pragma once

#include "results/vh-results.h"
#include "vh-table-rows.h"

/* Without observations. A step that would give more rows gives way to a longer one. */
#define VH_TABLE_MAX_ROWS 1000000
/* In one piece of text. */
#define VH_TABLE_MAX_CELLS 20000000

typedef struct VhTable VhTable;

typedef enum
{
  VH_COLUMN_TIME,
  VH_COLUMN_OBSERVED,
  VH_COLUMN_MODEL, /* beside observations, what they measure of the curve */
  VH_COLUMN_RESIDUAL,
  VH_COLUMN_STATE, /* the curve itself, if they measure something else */
  VH_COLUMN_METHOD,
  VH_COLUMN_METHOD_ERROR,
} VhColumnKind;

typedef struct
{
  VhColumnKind kind;
  char *title;
  /* The curve behind a model or residual column. */
  guint scenario;
  guint start;
  guint state; /* VH_MAX_STATES for an expression in the states of a system */
  /* In the dataset, the series that an observed, model or residual column is about; or -1. */
  int series;
} VhColumn;

typedef struct
{
  /* Over the observations, of all the table's series, that are not excluded; NAN if the curve ends
   * before one of them. */
  double rss;
  double rmse;
  gsize n;
} VhMisfit;

/* What a curve's column is headed: "Logistic from 100", or the name alone for an only curve. */
char *vh_table_dup_curve_title (const VhScenario *scenario, guint index);

/* The same for one state of it, which for a system is "Competition: N₁". */
char *vh_table_dup_state_title (const VhScenario *scenario, guint index, guint state);

/* The results need VH_STAGE_PICTURE. The observations are the study's series, or for a system those
 * that are matched to it. Beside them each scenario is represented by its first curve. */
VhTable *vh_table_new (VhResults *results);
void vh_table_free (VhTable *self);

/* The time between rows, or NAN when they are observations. */
double vh_table_get_step (const VhTable *self);
gsize vh_table_get_n_rows (const VhTable *self);
guint vh_table_get_n_columns (const VhTable *self);
const VhColumn *vh_table_get_column (const VhTable *self, guint column);
/* The point of a series of the dataset in that row, or VH_NO_POINT; and the reverse. */
gsize vh_table_get_point (const VhTable *self, guint series, gsize row);
gsize vh_table_find_row (const VhTable *self, guint series, gsize point);
/* NAN where there is no value. */
double vh_table_get_value (const VhTable *self, gsize row, guint column);
/* As people read it, with no more digits than are right. */
char *vh_table_dup_text (const VhTable *self, gsize row, guint column);

/* Sums residuals until all are in, and then returns TRUE, or until the monotonic clock passes
 * `deadline`. */
gboolean vh_table_advance (VhTable *self, gint64 deadline);
/* Needs vh_table_advance to have finished. */
VhMisfit vh_table_get_misfit (const VhTable *self, guint scenario);

/* With ',' a CSV file, with '\t' cells for the clipboard. NULL past VH_TABLE_MAX_CELLS. */
char *vh_table_dup_delimited (const VhTable *self, char delimiter, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhTable, vh_table_free)
