/* The mean curve of a condition's replicates. */
#pragma once

#include "vh-conditions.h"

typedef struct
{
  double time;
  double mean;
  double sd; /* NAN for one replicate */
  /* Every replicate was read around this time. A mean of the survivors alone is biased. */
  gboolean is_complete;
} VhMeanPoint;

/* VhMeanPoint at the times of the replicate with the most readings, thinned to at most `most`. The
 * others are interpolated, but not beyond their first and last reading. */
GArray *vh_condition_dup_mean_curve (const VhCondition *self, const VhDataset *dataset, guint most);
