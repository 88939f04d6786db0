/* The results that only a system has. For a scenario of another kind, and before the stage is
 * reached, a pointer is NULL and a count 0. */
#pragma once

#include "results/vh-results.h"
#include "system/vh-equilibria.h"
#include "system/vh-orbit-fate.h"

/* A curve of the edited scenario that belongs to none of its starts. It is drawn over all the times
 * that it covers. */
typedef struct
{
  VhTrajectory *curve;
  /* Of a cycle; or for a separatrix, whether it runs into its saddle (stable) or out of it. */
  VhStability stability;
} VhGuideOrbit;

/* With VH_STAGE_PICTURE. */

const VhEquilibria *vh_results_get_equilibria (const VhResults *self, guint scenario);
/* Only in a plane, without the time or a delay. */
const VhGuideOrbit *vh_results_get_separatrices (const VhResults *self, guint *count);

/* With VH_STAGE_FINDINGS. */

const VhOrbitFate *vh_results_get_orbit_fate (const VhResults *self, guint scenario, guint start);
/* One period of each. */
const VhGuideOrbit *vh_results_get_limit_cycles (const VhResults *self, guint *count);
