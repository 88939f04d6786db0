/* Helpers for the solver's tests. */
#pragma once

#include "vh-solver.h"

/* A typed equation at its default values. */
VhRate *vh_test_rate_new (const char *equation);
VhTrajectory *vh_test_solve (const char *equation, double t0, double n0, double from, double to);

/* From t = 0 to `to`. */
VhTrajectory *vh_test_solve_system (const char *equations, const double *start, double to,
                                    const VhSolverOptions *options);
double vh_test_get_state (const VhTrajectory *curve, guint state, double t);

void vh_assert_close (double value, double expected, double relative);
