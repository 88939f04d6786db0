/* Looks for one cycle at the present values of a state space: by shooting from a guess, or by
 * following a curve. A plain value, which is idle when it is all zero. */
#pragma once

#include "vh-face.h"
#include "vh-orbit-cycle.h"
#include "vh-orbit-pursuit.h"

typedef struct
{
  VhRateTerms *terms; /* which count its work */
  VhRate *rate;
  VhOrbitCycleSearch *search;
  VhOrbitPursuit *pursuit;
  VhEquilibria no_equilibria;
} VhCycleProbe;

/* It must stay where it is until it is cleared. */
void vh_cycle_probe_shoot (VhCycleProbe *self, const VhStateSpace *space,
                           const VhOrbitCycleRequest *request);
void vh_cycle_probe_follow (VhCycleProbe *self, const VhStateSpace *space, const double *start,
                            VhWork max_work);
void vh_cycle_probe_clear (VhCycleProbe *self);
gboolean vh_cycle_probe_is_idle (const VhCycleProbe *self);

/* A small unit of work. TRUE when it is over. */
gboolean vh_cycle_probe_step (VhCycleProbe *self);
/* FALSE unless it found a limit cycle that is stable or unstable, and large enough to see. */
gboolean vh_cycle_probe_get_cycle (const VhCycleProbe *self, VhOrbitCycle *cycle);
