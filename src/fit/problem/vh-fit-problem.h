/* A request as a nonlinear least-squares problem. There is a row, with one residual, for each point
 * that is used: the first series' points in time order, then the second's, and so on. */
#pragma once

#include "optimiser/vh-objective.h"
#include "rate/vh-rate-function.h"
#include "vh-fit-curve.h"

/* The solver's tolerance for the curve that is reported. */
#define VH_FIT_TOLERANCE 1e-12

/* The rows of one series; at least one. */
typedef struct
{
  const VhObservedSeries *observed;
  gsize first;
  gsize count;
  gboolean is_pooled;
} VhRowBlock;

typedef struct
{
  VhObjective objective;
  const VhFitRequest *request;
  VhUnknown unknowns[VH_FIT_MAX_UNKNOWNS];
  guint n_free;
  guint start; /* the unknown that is N0, the first state's start */
  double t0;

  /* By row. The times ascend only within a block. */
  double *times;
  double *observed;
  double *targets; /* the observed values, or in a log fit their logarithms */
  VhRowBlock *blocks;
  guint n_blocks;
  /* The curve's state, as of the last evaluation. NULL unless the pooled rows have an observable.
   */
  double *states;
  /* For what needs a single time series, the rows that measure one `observable`, in time order.
   * That is the state (NULL) if any series measures it, and otherwise what the first one does. */
  const VhObservable *observable;
  gsize *pooled_rows;
  gsize n_pooled;

  /* Of a system, whose curve is sampled once for all the series: the distinct times in order, and
   * the place of each row's among them. */
  double *sample_times;
  gsize n_samples;
  gsize *row_samples;

  double first_time;
  double last_time;
  /* Of the state: the largest |observed| of the pooled rows, turned into a state; or 1. */
  double magnitude;
  /* By unknown, the values at which observations are turned into states. Only those that an
   * observable names are set. */
  double reference[VH_FIT_MAX_UNKNOWNS];

  /* Zeroed until it is first needed. It keeps the symbolic derivatives between iterates. */
  VhRateFunction *rate_function;

  double tolerance; /* the solver's */
  guint max_steps;  /* 0 for the solver's default */
  /* Where the closed form does not hold, the RSS is infinite: the solver is not asked. */
  gboolean closed_form_only;
} VhFitProblem;

/* Borrows both. The reference and the magnitudes are for vh_back_transform_apply to set. */
VhFitProblem *vh_fit_problem_new (const VhFitRequest *request, VhBudget *budget);
/* The same problem with neighbouring points of each series averaged, so that about `count` rows are
 * left. It shares the budget. */
VhFitProblem *vh_fit_problem_new_binned (const VhFitProblem *whole, gsize count);
/* The same problem up to the last of the first `count` pooled rows. It shares the budget. */
VhFitProblem *vh_fit_problem_new_truncated (const VhFitProblem *whole, gsize count);
void vh_fit_problem_free (VhFitProblem *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhFitProblem, vh_fit_problem_free)

void vh_fit_problem_set_accuracy (VhFitProblem *self, double tolerance, guint max_steps);

gboolean vh_fit_problem_is_system (const VhFitProblem *self);
gboolean vh_fit_problem_has_log_errors (const VhFitProblem *self);
gboolean vh_fit_problem_is_parameter (const VhFitProblem *self, guint unknown);
/* The largest |observed| in a block; 0 if all are. */
double vh_fit_problem_get_largest (const VhFitProblem *self, const VhRowBlock *block);
/* The total sum of squares, weighted as the residuals are. It is about the mean of the pooled rows,
 * and for each other series about its own. */
double vh_fit_problem_get_tss (const VhFitProblem *self);

/* The curve's state at a pooled row, as of the last evaluation. */
double vh_fit_problem_get_fitted_state (const VhFitProblem *self, gsize row);
/* What the pooled rows measure, at the reference values. */
VhMeasurement vh_fit_problem_get_measurement (const VhFitProblem *self);

/* The curve over the times of the rows. It borrows `values`. */
VhFitCurve vh_fit_problem_make_curve (const VhFitProblem *self, const double *values);
/* Whether the closed form and its derivatives hold at every row. Overwrites the Jacobian. */
gboolean vh_fit_problem_has_closed_form (VhFitProblem *self, const double *values);
/* The model's right-hand side for these values of the unknowns. */
VhRate *vh_fit_problem_new_rate (const VhFitProblem *self, const double *values);
