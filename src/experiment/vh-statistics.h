/* Means of replicates, and how two of them differ. A number that cannot be given is NAN. */
#pragma once

#include "vh-interval.h"

#define VH_SIGNIFICANCE 0.05

typedef struct
{
  guint n;
  double mean;
  double sd;
  VhInterval ci; /* Student's 95% interval for the mean */
} VhSample;

/* A sample less its control. The intervals are for 95%, and are not adjusted. */
typedef struct
{
  double difference;
  VhInterval ci;
  /* The sample's mean over the control's, if both are positive and the control's clearly so. */
  double ratio;
  VhInterval ratio_ci;
  double p; /* two-sided */
  double p_adjusted;
} VhContrast;

/* Passes over the values that are NAN. */
VhSample vh_sample_describe (const double *values, guint count);

/* There is no test unless each has two values, and some of them differ. */
VhContrast vh_sample_compare (const VhSample *self, const VhSample *control);

/* Sets `p_adjusted` for one family of tests. Those without a p do not count. */
void vh_contrasts_adjust (VhContrast **family, guint count);
