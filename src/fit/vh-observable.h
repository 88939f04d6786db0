/* What a series measures: an expression such as N + b in the states, the time and other names.
 * Immutable, atomically reference-counted and safe to share among threads. Wherever one is asked
 * for, NULL stands for the first state itself.
 *
 * It belongs to no model. Each name is looked up in the model that it is used with, and is an
 * unknown of its own if that has no such parameter or starting value. States go by their place. */
#pragma once

#include "vh-kernel.h"
#include "vh-model.h"

/* Besides the state and the time; also in all the observables of one fit together. */
#define VH_OBSERVABLE_MAX_NAMES 16

typedef struct VhObservable VhObservable;

/* Reads `text` in the terms of `model`, and never takes the `given` names (may be NULL) for
 * products. Sets `*observable`, to NULL for the first state alone; or fails with a VH_EXPR_ERROR.
 */
gboolean vh_observable_parse (const char *text, const VhModel *model, const char *const *given,
                              VhObservable **observable, GError **error);
/* One state of the model as it is; so NULL for the first. */
VhObservable *vh_observable_new_state (const VhModel *model, guint state);
/* Passes NULL through. */
VhObservable *vh_observable_ref (const VhObservable *self);
void vh_observable_unref (VhObservable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhObservable, vh_observable_unref)

gboolean vh_observable_equal (const VhObservable *self, const VhObservable *other);
/* As it was typed, unless `model` has other names for the state or the time. */
char *vh_observable_dup_text (const VhObservable *self, const VhModel *model);
/* Translated sentences on what was guessed in reading it, or NULL. */
const char *vh_observable_get_notes (const VhObservable *self);
/* The state that it is, or -1 if it is any other expression. */
int vh_observable_get_state (const VhObservable *self);
gboolean vh_observable_uses_state (const VhObservable *self, guint state);
/* Needs an observable. Its parameters are the names. */
const VhExpr *vh_observable_get_expr (const VhObservable *self);
gboolean vh_observable_uses_time (const VhObservable *self);
/* Whether it falls without bound as the state tends to 0, as ln N does. */
gboolean vh_observable_is_logarithmic (const VhObservable *self);

guint vh_observable_get_n_names (const VhObservable *self);
/* Interned. */
const char *vh_observable_get_name (const VhObservable *self, guint index);
/* The value at which a name has the least effect: 0 for the b of q N + b, and 1 for the q. */
double vh_observable_get_neutral_value (const VhObservable *self, guint index);

/* An observable with a value for each of its names. A plain value, which borrows the observable. */
typedef struct
{
  const VhObservable *observable;
  double t0;
  double values[VH_OBSERVABLE_MAX_NAMES];
} VhMeasurement;

/* What is measured at these `states`; NAN if the first is. `gradient` may be NULL. */
double vh_measurement_evaluate_states (const VhMeasurement *self, double t, const double *states,
                                       guint n_states, VhGradient *gradient);

/* The rest is for a single state. */

/* What is measured when the state is `n`; NAN if that is. */
double vh_measurement_evaluate (const VhMeasurement *self, double t, double n);
/* Needs an observable. `by_parameter` goes by name. */
void vh_measurement_evaluate_gradient (const VhMeasurement *self, double t, double n,
                                       VhGradient *gradient);
/* Replaces each state in `samples` by what is measured of it. */
void vh_measurement_apply (const VhMeasurement *self, const double *times, gsize count,
                           double *samples);

/* The state with that `sign`, 1 or −1, of which `measured` would be measured; or NAN. */
double vh_measurement_solve_for_state (const VhMeasurement *self, double t, double measured,
                                       int sign);
/* The same for the value of a name, when the state is `n`. */
double vh_measurement_solve_for_name (const VhMeasurement *self, guint index, double t, double n,
                                      double measured, int sign);
