/* Reads a design that has a row for each well, series or group of series. */
#pragma once

#include "vh-design-table.h"

/* Adds a table, or returns FALSE if there is only one column. `sheet` may be NULL. */
gboolean vh_design_read_list (VhDesign *design, const VhGrid *grid, const char *sheet,
                              const VhImportJob *job);
