/* Judges whether a row holds the times of a table that lies sideways. */
#pragma once

#include "layout/vh-block.h"
#include "layout/vh-heading.h"
#include "layout/vh-trend.h"
#include "vh-import-options.h"

typedef enum
{
  VH_AXIS_NONE,
  VH_AXIS_RISING, /* numbers that go up like times */
  VH_AXIS_YEARS,
  VH_AXIS_NAMED, /* by its label, or by the spelling of its cells */
} VhAxisEvidence;

typedef struct
{
  VhAxisEvidence evidence;
  guint row;
  VhRange columns;
  VhTrend trend;
  VhTimeHint label; /* the strongest of the cells before `columns` */
} VhAxis;

VhAxis vh_axis_find (const VhGrid *grid, guint row, const VhImportOptions *options);

/* Whether it is so plainly an axis that it ends the upright table above it. */
gboolean vh_axis_interrupts (const VhAxis *self, gboolean after_gap);

/* Whether its numbers have names of their own above them, and so are data after all. */
gboolean vh_axis_is_under_headings (const VhAxis *self, const VhGrid *grid, guint first_free_row);
