/* The curve for one set of values of the unknowns, with its derivatives by them: from the closed
 * form where that holds, and otherwise from the solver. It lives on the stack. */
#pragma once

#include "vh-fit-request.h"
#include "vh-solver.h"

typedef struct
{
  const VhFitRequest *request; /* borrowed */
  const double *values;        /* of the unknowns; borrowed */
  double parameters[VH_MODEL_MAX_PARAMETERS];
  double t0;
  double starts[VH_MAX_STATES];
  /* The times that may be asked for. */
  double from;
  double to;
  VhSolverOptions options;

  VhTrajectory *trajectory; /* solved when first needed */
  VhWork work;              /* done so far */
} VhFitCurve;

/* `values` are those of the unknowns. `tolerance` and `max_steps` are the solver's. */
VhFitCurve vh_fit_curve_make (const VhFitRequest *request, const double *values, double t0,
                              double from, double to, double tolerance, guint max_steps);
void vh_fit_curve_clear (VhFitCurve *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (VhFitCurve, vh_fit_curve_clear)

/* The same as vh_fit_curve_sample if the closed form holds at all these times; otherwise FALSE. */
gboolean vh_fit_curve_try_closed_form (const VhFitCurve *self, const double *times, gsize count,
                                       double *n, double *jacobian);
/* Makes vh_fit_curve_sample use the solver. */
void vh_fit_curve_solve (VhFitCurve *self);

/* The states at each of the ascending times, NaN where they have no value. Unless NULL, `jacobian`
 * gets a row for each of those numbers, with a derivative for each unknown. */
void vh_fit_curve_sample (VhFitCurve *self, const double *times, gsize count, double *n,
                          double *jacobian);

/* What a series measures at ascending times. Unless NULL, `jacobian` gets a row for each. */
void vh_fit_curve_measure (VhFitCurve *self, const VhObservedSeries *observed, const double *times,
                           gsize count, double *samples, double *jacobian);

/* What it measures at one time, from the `states` there and their `rows` of derivatives. Unless
 * NULL, `row` gets its derivative by each unknown, and `by_state` that by each state. */
double vh_fit_curve_observe_states (const VhFitCurve *self, const VhObservedSeries *observed,
                                    double t, const double *states, const double *rows, double *row,
                                    double *by_state);

/* Turns samples of a single state, and their `jacobian` unless that is NULL, into those of what a
 * series measures, in place. */
void vh_fit_curve_observe (const VhFitCurve *self, const VhObservedSeries *observed,
                           const double *times, gsize count, double *samples, double *jacobian);
