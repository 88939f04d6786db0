/* The view of the state that a search needs, when the observations measure something else. */
#pragma once

#include "vh-smoothed-data.h"

#define VH_MAX_REFERENCES 32

/* Values for the unknowns that the observables name, at which the observations may be turned into
 * states; the likeliest first. Returns how many: 1 if no such unknown is free. */
guint vh_back_transform_list_references (const VhFitProblem *problem,
                                         VhIterate references[VH_MAX_REFERENCES]);

/* Sets the problem's reference values, and smooths the states that they imply. From those it sets
 * the problem's magnitude and the scales of its unknowns. */
void vh_back_transform_apply (VhFitProblem *problem, const double *reference,
                              VhSmoothedData *smoothed);
