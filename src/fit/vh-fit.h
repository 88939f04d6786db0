/* A model fitted to observed series by least squares, and how sure that is. Immutable, atomically
 * reference-counted and safe to share among threads. vh-fit-run.c lists the steps, and
 * docs/internals/fitting.md describes the method. GSL's error handler must be off, as
 * vh_startup_init leaves it. */
#pragma once

#include <gio/gio.h>

#include "vh-fit-request.h"

typedef struct VhFit VhFit;

typedef enum
{
  VH_FIT_OK,
  VH_FIT_TOO_FEW_POINTS,
  VH_FIT_FAILED,
  VH_FIT_CANCELLED,
} VhFitStatus;

/* The 95% profile-likelihood interval. An open end is infinite. */
typedef struct
{
  gboolean is_known; /* it was asked for, and both ends were found */
  double low;
  double high;
} VhProfileInterval;

typedef struct
{
  const char *id;   /* for scripts: "tau", "N0", "doubling_time" */
  const char *name; /* for people: "τ", "N₀", "Doubling time" */
  double value;
  /* The standard error and the 95% Wald (linear) interval; NAN if locked or there is none. */
  double se;
  double low;
  double high;
  gboolean locked;
  gboolean is_time; /* a derived quantity in the unit of time */
  /* The value only serves to draw the curve: the observations do not determine it. */
  gboolean is_undetermined;
  VhProfileInterval profile;
} VhEstimate;

typedef struct
{
  gsize n;      /* the points used */
  guint n_free; /* the unknowns that are not locked */
  /* With log errors these are of natural logarithms. The RMSE is √(RSS/n). */
  double rss;
  double rmse;
  double aic;
  double aicc; /* NAN when there are too few points for it */
  /* The last digit of the observations, if the errors rest on their rounding; otherwise NAN. */
  double rounding_step;
} VhFitQuality;

typedef enum
{
  VH_FIT_WARNING_NO_GROWTH,
  VH_FIT_WARNING_NO_PLATEAU,
  VH_FIT_WARNING_NOT_IDENTIFIABLE,
  VH_FIT_WARNING_AT_LIMIT,
  VH_FIT_WARNING_UNCERTAIN,
  VH_FIT_WARNING_STREAKS,
  VH_FIT_WARNING_POOR_FIT,
  VH_FIT_WARNING_NO_SPARE_POINTS,
  VH_FIT_WARNING_NOT_POSITIVE,
  VH_FIT_WARNING_UNEQUAL_SERIES,
  VH_N_FIT_WARNINGS
} VhFitWarning;

/* The fitted curve at one time, with its 95% bands. Each is NAN where it has no value. */
typedef struct
{
  double n;
  double confidence_low;
  double confidence_high;
  double prediction_low;
  double prediction_high;
} VhBandPoint;

typedef enum
{
  /* Gives up on intervals that would keep somebody waiting for more than a moment. */
  VH_PROFILE_QUICK,
  VH_PROFILE_THOROUGH,
  /* For a plate: thorough, but passes over series without growth, which take longest. */
  VH_PROFILE_SURVEY,
} VhProfileEffort;

/* Fits, which may take seconds. Never NULL: a failure is a result too. */
VhFit *vh_fit_new (const VhFitRequest *request, GCancellable *cancellable);
/* Rebuilds a fit from its saved estimates, which are the request's values, without a search.
 * It fails if they are not a least-squares fit to these observations. */
VhFit *vh_fit_new_restored (const VhFitRequest *request);
/* The same fit with profile-likelihood intervals, which take some dozens of short fits. */
VhFit *vh_fit_new_profiled (VhFit *fit, VhProfileEffort effort, GCancellable *cancellable);
VhFit *vh_fit_ref (VhFit *self);
void vh_fit_unref (VhFit *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhFit, vh_fit_unref)

/* Values of the unknowns, and the time of N0, that bring the curve near the observations. It takes
 * milliseconds and claims nothing. FALSE if it finds none. */
gboolean vh_fit_guess (const VhFitRequest *request, double *values, double *t0);

const VhFitRequest *vh_fit_get_request (const VhFit *self);
VhFitStatus vh_fit_get_status (const VhFit *self);
/* Whether it came from vh_fit_new_profiled. */
gboolean vh_fit_is_profiled (const VhFit *self);
/* Why there is no fit, as a translated sentence; NULL if there is one. */
const char *vh_fit_get_reason (const VhFit *self);
/* Without a fit, only the counts are numbers. */
const VhFitQuality *vh_fit_get_quality (const VhFit *self);

/* The translated sentence, or NULL if the warning does not apply. */
const char *vh_fit_get_warning (const VhFit *self, VhFitWarning warning);
/* As scripts see it, such as "no-plateau". */
const char *vh_fit_warning_to_string (VhFitWarning warning);

/* One for each unknown of the request; none without a fit. */
guint vh_fit_get_n_estimates (const VhFit *self);
const VhEstimate *vh_fit_get_estimate (const VhFit *self, guint unknown);
/* Those of "doubling_time", "half_life", "inflection_time" and "max_yield" that the curve has
 * and the observations determine. A profile may yet mark one as undetermined. */
guint vh_fit_get_n_derived (const VhFit *self);
const VhEstimate *vh_fit_get_derived (const VhFit *self, guint index);
/* The estimate or derived quantity with that id, or NULL. */
const VhEstimate *vh_fit_find_estimate (const VhFit *self, const char *id);

/* The rest needs VH_FIT_OK. */

double vh_fit_get_start_time (const VhFit *self);
/* The value of each unknown. */
const double *vh_fit_get_values (const VhFit *self);
/* 0 where one of the two is locked, NAN where one is not determined. */
double vh_fit_get_covariance (const VhFit *self, guint a, guint b);

/* The fitted curve's first state, whatever the series measure; NAN where it has no value. */
double vh_fit_get_state (const VhFit *self, double t);
/* What the request's series with that index measures, at ascending times within the data or beyond.
 * A few hundred cost about as much as one curve. */
void vh_fit_sample_bands (const VhFit *self, guint series, const double *times, gsize count,
                          VhBandPoint *points);

/* Observed less fitted, or the same of their natural logarithms. NAN where there is none. */
double vh_residual (double observed, double fitted, gboolean of_logarithms);

/* For each point of the request's series with that index, used or not, in the terms of the fit's
 * errors. */
const double *vh_fit_get_residuals (const VhFit *self, guint series);
