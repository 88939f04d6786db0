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
  double n0;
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

/* N at ascending times, NaN where it has no value. Unless NULL, `jacobian` gets a row for each time
 * with a derivative for each unknown. */
void vh_fit_curve_sample (VhFitCurve *self, const double *times, gsize count, double *n,
                          double *jacobian);

/* Turns samples of the state, and their `jacobian` unless that is NULL, into those of what a series
 * measures, in place. */
void vh_fit_curve_observe (const VhFitCurve *self, const VhObservedSeries *observed,
                           const double *times, gsize count, double *samples, double *jacobian);
