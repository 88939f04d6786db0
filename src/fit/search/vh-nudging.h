/* An objective for a system, whose curve is pulled toward each observation as it passes. It cannot
 * drift far from them, or out of phase with a cycle, so its RSS has few minima. */
#pragma once

#include "problem/vh-fit-problem.h"

/* The pulls can stand in for a start, which then shrinks without end. It stops at this fraction of
 * its typical magnitude. */
#define VH_NUDGING_LEAST_START 1e-8

typedef struct
{
  VhObjective objective;
  const VhFitProblem *problem;
  VhUnknown unknowns[VH_FIT_MAX_UNKNOWNS]; /* the problem's, but for delays and the least starts */
  /* The fraction of the way by which the curve is pulled: 1 starts it afresh from each observation,
   * and 0 leaves it alone. */
  double gain;
  /* By block: the largest observation, and whether the series pulls. */
  double *largest;
  gboolean *pulls;
} VhNudging;

/* FALSE if the curve cannot be restarted from its present states, as the equations use t0. */
gboolean vh_nudging_is_possible (const VhFitProblem *problem);

/* Borrows the problem, whose accuracy and budget it shares. */
VhNudging *vh_nudging_new (const VhFitProblem *problem);
void vh_nudging_free (VhNudging *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhNudging, vh_nudging_free)
