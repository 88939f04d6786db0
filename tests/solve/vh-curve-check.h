/* Helpers for the solver's tests. */
#pragma once

#include "vh-solver.h"

/* A typed equation at its default values. */
VhRate *vh_test_rate_new (const char *equation);
VhTrajectory *vh_test_solve (const char *equation, double t0, double n0, double from, double to);

void vh_assert_close (double value, double expected, double relative);
