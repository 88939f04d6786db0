/* The warnings that only the fit of a system can need. */
#pragma once

#include "inference/vh-uncertainty.h"
#include "problem/vh-fit-problem.h"

/* Adds to the warnings that vh_diagnose has set. */
void vh_diagnose_system (const VhFitProblem *problem, const VhEstimate *estimates,
                         const VhUncertainty *uncertainty, char *warnings[VH_N_FIT_WARNINGS]);
