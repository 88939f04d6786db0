/* Finds the periodic orbit near a point of a system without delays, stable or not. */
#pragma once

#include "vh-orbit.h"

typedef struct VhOrbitCycleSearch VhOrbitCycleSearch;

typedef struct
{
  double t;
  double states[VH_MAX_STATES];
  /* A guess, good to a factor of 2 or so: 2π/ω beside a Hopf point, or the period of a neighbouring
   * cycle. For a forced system it is exact, and a multiple of the forcing's. */
  double period;
  double forcing_period; /* 0 for an autonomous system */
  /* Solves backward in time, which in a plane finds a cycle however strongly it repels. */
  gboolean is_backward;
  /* Finds only the cycle that the curve from this point tends to, or is on. */
  gboolean must_attract;
  VhWork max_work; /* a plain cycle takes one or two VH_WORK_MILLISECOND, a stiff one 100 */
} VhOrbitCycleRequest;

VhOrbitCycleSearch *vh_orbit_cycle_search_new (const VhRate *rate, gboolean allow_negative,
                                               const VhOrbitCycleRequest *request);
void vh_orbit_cycle_search_free (VhOrbitCycleSearch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhOrbitCycleSearch, vh_orbit_cycle_search_free)

/* A small unit of work. TRUE when the search is over. */
gboolean vh_orbit_cycle_search_step (VhOrbitCycleSearch *self);
/* NULL if it found none. The period is the least one. */
const VhOrbitCycle *vh_orbit_cycle_search_get_cycle (const VhOrbitCycleSearch *self);
VhWork vh_orbit_cycle_search_get_work (const VhOrbitCycleSearch *self);
