/* A model bound to parameter values: the rate f (t, N, delayed states) and its exact derivatives.
 * Cheap to make, immutable, atomically reference-counted and safe to share among threads.
 *
 * `delayed` has one state for each of the model's delays. NULL gives each its present value, which
 * suits a model with no delay, and an equilibrium of one with delays. Outside the equation's domain
 * the results are NaN. */
#pragma once

#include "vh-kernel.h"
#include "vh-model.h"

typedef struct VhRate VhRate;

/* Copies `values`. `t0` is what that name stands for in the equation. */
VhRate *vh_rate_new (const VhModel *model, const double *values, double t0);
VhRate *vh_rate_ref (const VhRate *self);
void vh_rate_unref (VhRate *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhRate, vh_rate_unref)

const VhModel *vh_rate_get_model (const VhRate *self);
const double *vh_rate_get_values (const VhRate *self);
double vh_rate_get_start_time (const VhRate *self);

/* For any number of states, with a result for each. */
void vh_rate_evaluate_all (const VhRate *self, double t, const double *states,
                           const double *delayed, double *rates);
void vh_rate_evaluate_gradients (const VhRate *self, double t, const double *states,
                                 const double *delayed, VhGradient *gradients);
/* At `count` points, several times faster than one by one. State s of point i is
 * states[s * count + i], and its rate goes to the same place in `rates`. */
void vh_rate_evaluate_many (const VhRate *self, const double *t, const double *states, gsize count,
                            double *rates);
/* Computes the rates of all the states. It must not outlive the model. */
VhMachine *vh_rate_new_machine (const VhRate *self);

/* For one state. */
double vh_rate_evaluate (const VhRate *self, double t, double n, const double *delayed);
/* Some other expression in the model's parameters, with each delayed state equal to n. Slow. */
double vh_rate_evaluate_expr (const VhRate *self, const VhExpr *expr, double t, double n);

void vh_rate_evaluate_gradient (const VhRate *self, double t, double n, const double *delayed,
                                VhGradient *gradient);

/* The first or second derivative (`order` 1 or 2) of f (t, N, N, …) by N: the delayed states move
 * with N. */
double vh_rate_evaluate_derivative (const VhRate *self, guint order, double t, double n);

/* A delay's length. Unless NULL, `by_parameter` gets its derivative by each parameter. */
double vh_rate_get_delay (const VhRate *self, guint index, double *by_parameter);

/* A switch is a place in the equation where the rate or its slope may jump: a comparison, abs, min,
 * max, sign, step, floor, mod or sqw. It flips when its switching function passes a level. */
guint vh_rate_get_n_switches (const VhRate *self);
/* The switching function; `gradient` may be NULL. */
double vh_rate_evaluate_switch (const VhRate *self, guint index, double t, const double *states,
                                const double *delayed, VhGradient *gradient);
