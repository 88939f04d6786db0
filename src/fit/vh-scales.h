/* The likely size of each parameter, from the form of the equation and the size of the data. */
#pragma once

#include "vh-outline.h"

/* Sets `typical`, `is_moment` and `is_divisor` of the problem's unknowns. */
void vh_scales_estimate (VhFitProblem *problem, const VhOutline *outline);
