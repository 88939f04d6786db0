/* Finds the conditions of an experiment in the names of its series. */
#pragma once

#include "vh-dataset.h"

/* Labels each series with its name less the mark of a replicate, as in "WT 2", "WT_rep2" or "WT-b".
 * NULL unless two or more conditions, and at least half of them, then have several series. */
VhDataset *vh_dataset_with_labels_from_names (const VhDataset *self);
