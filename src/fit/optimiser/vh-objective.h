/* A residual sum of squares (RSS) to be minimised over bounded unknowns, and the work that this may
 * take. */
#pragma once

#include <gio/gio.h>
#include <math.h>

#include "vh-unknown-map.h"
#include "vh-work.h"

/* What a fit is charged for one step of the solver, or of the sensitivities. */
#define VH_FIT_WORK_PER_STEP ((VhWork) 40)

/* The range and the scale of one unknown. The range is the part of the model's valid range that
 * lies within the user's bounds. */
typedef struct
{
  gboolean locked;
  double min;
  double max;
  gboolean min_excluded;
  gboolean is_bounded; /* the user has narrowed its range */
  /* `min` is tiny and stands for 0, where N0 would give a curve that stays at 0. */
  gboolean min_stands_for_zero;
  /* `max` is huge and stands for infinity. */
  gboolean max_stands_for_infinity;
  double typical;       /* the magnitude that equation and data suggest; positive */
  gboolean is_location; /* a point in time or a baseline: its distance from 0 means nothing */
  gboolean is_periodic; /* it sets the period or the phase of a periodic term */
  /* The equation is linear in its reciprocal. Then infinity is a bound like any other. */
  gboolean is_divisor;
} VhUnknown;

/* A point in parameter space: a value for each unknown, and the RSS there. */
typedef struct
{
  double rss;
  double values[VH_FIT_MAX_UNKNOWNS];
} VhIterate;

typedef struct
{
  VhWork left;
  GCancellable *cancellable;
} VhBudget;

/* Values of `jacobian_limit`. */
#define VH_WITHOUT_JACOBIAN 0.0
#define VH_WITH_JACOBIAN ((double) INFINITY)

typedef struct VhObjective VhObjective;

struct VhObjective
{
  /* Fills `residuals` and returns the RSS, or infinity where the model has no value. If the RSS is
   * below `jacobian_limit` it fills `jacobian` too. */
  double (*evaluate) (VhObjective *self, const double *values, double jacobian_limit);

  const VhUnknown *unknowns;
  guint n_unknowns;
  gsize n_rows;
  VhBudget *budget;
  /* Brings the observations to about 1. The residuals include it and the Jacobian does not. */
  double weight;
  /* The numerical error of one residual, as last computed. */
  double precision;

  double *residuals; /* (model − observed) · weight */
  double *jacobian;  /* by rows, a column for each unknown */
  double *scratch;   /* room for the columns of both */
};

/* Allocates and frees the arrays, for the present `n_rows` and `n_unknowns`. */
void vh_objective_allocate (VhObjective *self);
void vh_objective_clear (VhObjective *self);

/* n_rows · precision², the RSS that numerical error alone would leave. */
double vh_objective_get_noise_floor (const VhObjective *self);

gboolean vh_budget_is_spent (const VhBudget *self);
gboolean vh_unknown_allows (const VhUnknown *self, double value);
