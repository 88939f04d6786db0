/* Reads the parts of a design that have the shape of a plate. */
#pragma once

#include "vh-design-table.h"

/* Adds a table for each grid with row letters and column numbers. `sheet` may be NULL. */
gboolean vh_design_read_plates (VhDesign *design, VhGrid *grid, const char *sheet, VhImportJob *job,
                                GError **error);

/* Adds a table if all of `grid`, with the blank lines that its text ends in, is exactly a plate. */
void vh_design_read_block (VhDesign *design, const VhGrid *grid, const char *sheet,
                           guint n_blank_lines, const VhImportJob *job);
