/* What follows from a fit's estimates, found from the equation so that a typed one has it too. */
#pragma once

#include "vh-outline.h"
#include "vh-uncertainty.h"

#define VH_MAX_DERIVED 3

/* Writes those that the curve has and the observations determine, and returns how many. */
guint vh_derived_compute (const VhFitProblem *problem, const VhOutline *outline,
                          const double *values, const VhUncertainty *uncertainty,
                          VhEstimate derived[VH_MAX_DERIVED]);
