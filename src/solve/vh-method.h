/* The fixed-step methods of the classroom: Euler, Heun and RK4. */
#pragma once

#include "vh-solver.h"

#define VH_METHOD_MAX_STEPS 1000000

typedef struct VhMethod VhMethod;

guint vh_method_get_count (void);
const VhMethod *vh_method_get (guint index);
/* "euler", "heun" or "rk4"; NULL for any other id. */
const VhMethod *vh_method_lookup (const char *id);

const char *vh_method_get_id (const VhMethod *self);
/* Translated. */
const char *vh_method_get_name (const VhMethod *self);

/* Takes steps of length `step` (> 0) from t0 until `to` is reached or passed, backward if `to` is
 * before t0. The knots of the result are the method's points, joined by straight lines; a delayed
 * state is read from those lines. Of the options, the tolerance plays no part. */
VhTrajectory *vh_method_solve (const VhMethod *self, const VhRate *rate, double t0,
                               const double *start, double step, double to,
                               const VhSolverOptions *options);

/* The method's value at any time that `steps`, made by vh_method_solve, covers, of the component
 * given: between two knots, by one shortened step from the one nearer to t0. */
double vh_method_evaluate (const VhMethod *self, const VhTrajectory *steps, double t);
