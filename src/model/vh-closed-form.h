/* A model's closed form and its exact derivatives, at many times at once. */
#pragma once

#include "vh-model.h"

/* Writes N(times[i]) for the curve through (t0, n0) to n[i]. Unless NULL, `jacobian` gets one row
 * for each time: the derivative by each parameter and last the one by n0.
 *
 * Returns FALSE, leaving the output undefined, when the model has no closed form or the formula
 * does not give this curve at all of these times (a pole or an extinction on the way, a division by
 * a parameter that is 0, an overflow). The solver then has the answer. */
gboolean vh_closed_form_evaluate (const VhModel *model, const double *values, double t0, double n0,
                                  const double *times, gsize count, double *n, double *jacobian);
