/* Finds one reading of a plate, laid out like the plate: numbered columns over lettered rows. */
#pragma once

#include "layout/vh-block.h"
#include "vh-import-options.h"

typedef struct
{
  guint number_row; /* of the column numbers */
  VhRange rows;
  VhRange columns;
  gboolean
      lettered; /* otherwise the time stands beside the first row, and further readings follow */
  guint first_free_row; /* the rows from here to the plate may hold its time */
} VhPlate;

/* Whether `row` holds a plate's column numbers. */
gboolean vh_plate_find (const VhGrid *grid, guint row, guint first_free_row,
                        const VhImportOptions *options, VhPlate *plate);

/* Whether another reading follows `self` under the same column numbers; `self` then becomes it. */
gboolean vh_plate_advance (VhPlate *self, const VhGrid *grid);

/* The letter at the start of `row`, or NUL. */
char vh_plate_get_letter (const VhPlate *self, const VhGrid *grid, guint row);
gsize vh_plate_count_numbers (const VhPlate *self, const VhGrid *grid);
