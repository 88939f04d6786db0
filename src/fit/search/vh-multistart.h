/* The search for a problem's global minimum. It is the same on every run. */
#pragma once

#include "vh-smoothed-data.h"

typedef enum
{
  /* Takes milliseconds, and gives a curve that is close enough to draw. */
  VH_MULTISTART_ROUGH,
  VH_MULTISTART_THOROUGH,
} VhMultistartEffort;

/* The best minimum found, to a few digits. Its RSS is infinite if no curve that was tried covers
 * the observations. Sets the problem's budget, and spends it. */
VhIterate vh_multistart_run (VhFitProblem *problem, const VhSmoothedData *smoothed,
                             VhMultistartEffort effort);
/* The same from the most promising reference values, which it applies to the problem. */
VhIterate vh_multistart_run_from_best_reference (VhFitProblem *problem, VhSmoothedData *smoothed,
                                                 VhMultistartEffort effort);
/* The work that one search allows itself. */
VhWork vh_multistart_get_budget (const VhFitProblem *problem, VhMultistartEffort effort);
