/* Tells whether a population dies out within a step. */
#pragma once

#include "vh-control.h"

typedef enum
{
  VH_EXTINCTION_NONE,
  VH_EXTINCTION_FOUND,
  VH_EXTINCTION_SPURIOUS, /* only the error of the step takes it below zero */
} VhExtinction;

/* A dip below zero by less than `global_error` is ignored. If it finds an extinction, it sets the
 * time of the first, and the states that die out then. */
VhExtinction vh_extinction_find (const VhControl *control, const VhTrialStep *trial,
                                 double global_error, double *t, VhStateSet *dying);

/* For a step that ends at a switch: the states for which that is at N = 0, as in if(N > 0, -h, 0),
 * and whose rate before the switch drives them there. That counts as extinction, whatever the rate
 * after it. */
VhStateSet vh_extinction_find_at_switch (const VhRhs *rhs, const VhTrialStep *trial);
