/* The finite values that stand for an infinite capacity, and for a start of 0. */
#pragma once

#include "problem/vh-fit-problem.h"

/* Narrows the ranges of the problem's unknowns to them. It needs their typical magnitudes. */
void vh_limits_set (VhFitProblem *problem);
