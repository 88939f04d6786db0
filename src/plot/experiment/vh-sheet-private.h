/* The inside of a sheet: vh-sheet.c arranges it, and vh-sheet-paint.c paints it. */
#pragma once

#include "vh-sheet.h"
#include "vh-well.h"

/* Before scaling. */
#define VH_SHEET_TYPE_SIZE 10.5
#define VH_SHEET_LINE 15.0

typedef enum
{
  VH_SHEET_LIST,
  VH_SHEET_PLATE,
  /* Wells numbered down columns of ten. */
  VH_SHEET_HONEYCOMB,
} VhSheetShape;

/* The series of one group, which are drawn on common axes. */
typedef struct
{
  const char *name;
  VhInterval t;
  VhInterval n;
  double least_positive;
  /* Their sizes differ so much that most would be flat lines. */
  gboolean has_own_scales;
} VhSheetGroup;

struct VhSheet
{
  VhSummary *summary;
  guint n_series;
  GArray *groups;
  guint *group_of; /* by series */

  VhSheetShape shape;
  /* On a plate: each series' well, counted from the `first` that any has. */
  VhWell *wells;
  VhWell first;
  guint n_blocks; /* one under another, each with a heading */
  guint n_rows;   /* of a block */
  guint n_columns;
  guint *grid; /* the series in each cell, row by row */

  VhRect room;
  double left; /* of the cells */
  double heading_height;
  double cell_width;
  double cell_height;
};

/* Of the first row of cells. */
double vh_sheet_get_block_top (const VhSheet *self, guint block);
/* `row` counts through all the blocks. */
VhRect vh_sheet_get_box (const VhSheet *self, guint row, guint column);
