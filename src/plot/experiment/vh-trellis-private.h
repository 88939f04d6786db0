/* The inside of a trellis: vh-trellis.c arranges it, and vh-trellis-paint.c paints it. */
#pragma once

#include "vh-trellis.h"
#include "vh-well.h"

/* Before scaling. */
#define VH_TRELLIS_TYPE_SIZE 10.5
#define VH_TRELLIS_LINE 15.0

typedef enum
{
  VH_TRELLIS_LIST,
  VH_TRELLIS_PLATE,
  /* Wells numbered down columns of ten. */
  VH_TRELLIS_HONEYCOMB,
} VhTrellisShape;

/* The series of one channel, which are drawn on common axes. */
typedef struct
{
  const char *name;
  VhInterval t;
  VhInterval n;
  double least_positive;
  /* Their sizes differ so much that most would be flat lines. */
  gboolean has_own_scales;
} VhTrellisGroup;

struct VhTrellis
{
  VhSummary *summary;
  guint n_series;
  GArray *groups;
  guint *group_of; /* by series */

  VhTrellisShape shape;
  double listed_width; /* the least for a cell of a list, before scaling */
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
double vh_trellis_get_block_top (const VhTrellis *self, guint block);
/* `row` counts through all the blocks. */
VhRect vh_trellis_get_box (const VhTrellis *self, guint row, guint column);
