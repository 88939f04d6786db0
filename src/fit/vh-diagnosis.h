/* What the user should know before trusting a fit, in plain sentences. */
#pragma once

#include "vh-fit-problem.h"
#include "vh-uncertainty.h"

/* Sets the warnings that apply. The problem's residuals must be those of the estimates. */
void vh_diagnose (const VhFitProblem *problem, const VhEstimate *estimates,
                  const VhUncertainty *uncertainty, char *warnings[VH_N_FIT_WARNINGS]);

/* The warning about values that a log fit leaves out, or NULL. */
char *vh_diagnose_unusable_values (const VhFitRequest *request);
