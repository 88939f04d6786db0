/* Finds the tables and plates in a grid, and reads those that hold the observations. */
#pragma once

#include "vh-import-job.h"

/* The grid's cells have their kinds; they get their roles. `source` may be NULL. */
VhDataset *vh_grid_read_series (VhGrid *grid, const char *source, VhImportJob *job, GError **error);
