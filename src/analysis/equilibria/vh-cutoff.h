/* Where the rule against negative values, which ends a curve at N = 0 and ignores all below,
 * changes an answer. A built-in model is a population, for which the rule is part of the model, so
 * nothing counts as cut off from it. */
#pragma once

#include "vh-dynamics.h"
#include "vh-trajectory.h"

/* Whether the rule can cut anything off from this model. */
gboolean vh_cutoff_applies (const VhModel *model, gboolean allow_negative);

/* Whether a curve that meets zero at `t` would go on below it, as T' = −(T + 15) would and
 * h' = −√h would not. */
gboolean vh_cutoff_stops_curve (const VhRate *rate, double t, VhDirection direction);
/* The same for the end of one state of a solved curve, and of any. */
gboolean vh_cutoff_ends_state (const VhTrajectory *curve, guint state, VhDirection direction);
gboolean vh_cutoff_ends_trajectory (const VhTrajectory *curve, VhDirection direction);

/* The negative equilibrium nearest to zero, or else zero if negative values change its stability.
 * Its `n` is NaN if there is neither. */
VhEquilibrium vh_cutoff_find_equilibrium (const VhDynamics *dynamics);
