/* A dataset in a few words. */
#pragma once

#include "vh-dataset.h"

/* Such as "17 points" or "96 series, 4608 points". */
char *vh_data_summary_dup (const VhDataset *dataset);
