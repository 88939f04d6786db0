/* Decides the decimal mark of a grid, and with it what each cell holds. */
#pragma once

#include "vh-import-job.h"

/* Sets the kind and value of each text cell, and the job's decimal mark. */
gboolean vh_cell_kinds_assign (VhGrid *grid, VhImportJob *job, GError **error);
