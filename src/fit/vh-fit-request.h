/* Everything that one fit needs. It owns references, so a thread may be handed a copy. */
#pragma once

#include "vh-fit-settings.h"

typedef struct
{
  VhSeries *series;
  VhObservable *observable; /* what it measures, or NULL for the first state */
  VhUnknownMeaning meanings[VH_OBSERVABLE_MAX_NAMES]; /* of the observable's names */
} VhObservedSeries;

typedef struct
{
  VhModel *model;
  /* At least one. One curve is fitted to them all, and the RSS sums over them. */
  VhObservedSeries *observed;
  guint n_observed;
  VhFitSettings settings;
  VhUnknownMap unknowns;
  /* For each unknown, the value that it is locked at, a guess to try as well, or NAN. */
  double values[VH_FIT_MAX_UNKNOWNS];
  gboolean allow_negative;
  VhExpr *history; /* from vh_model_parse_history, or NULL */
} VhFitRequest;

/* For one series that measures the state, with the default settings for it and no guesses. */
VhFitRequest *vh_fit_request_new (VhModel *model, VhSeries *series);
VhFitRequest *vh_fit_request_copy (const VhFitRequest *self);
void vh_fit_request_free (VhFitRequest *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhFitRequest, vh_fit_request_free)

/* Returns an edited copy. Values, locks and bounds pass to the unknowns of the same id. The
 * model must have as many states. */
VhFitRequest *vh_fit_request_with_model (const VhFitRequest *self, VhModel *model);
/* Returns an edited copy, in which `series` replaces all the others, and measures what the first
 * of them did. */
VhFitRequest *vh_fit_request_with_series (const VhFitRequest *self, VhSeries *series);

/* The settings, and so the kind of errors, are the same for every series. So is a name
 * that several observables have. Fails if they have too many names between them. */
gboolean vh_fit_request_add_series (VhFitRequest *self, VhSeries *series,
                                    const VhObservable *observable, GError **error);
/* Sets what the request's only series measures. Values pass to the unknowns of the same id. */
void vh_fit_request_set_observable (VhFitRequest *self, const VhObservable *observable);
/* Whether any series measures something other than the state. */
gboolean vh_fit_request_has_observables (const VhFitRequest *self);
/* Whether any series depends on that state. */
gboolean vh_fit_request_observes_state (const VhFitRequest *self, guint state);
/* What one of the request's series measures, for these `values` of the unknowns. */
VhMeasurement vh_fit_request_get_measurement (const VhFitRequest *self,
                                              const VhObservedSeries *observed,
                                              const double *values, double t0);
/* The series that stands for the fit where there is room for only one, as on the plot. */
VhSeries *vh_fit_request_get_first_series (const VhFitRequest *self);
/* For people: the full names of all the series. */
char *vh_fit_request_dup_series_names (const VhFitRequest *self);
/* The points of all the series, which must measure the same, as one series in time order. A lone
 * series is returned as it is; otherwise excluded points are left out. */
VhSeries *vh_fit_request_dup_pooled_series (const VhFitRequest *self);

/* For scripts: a built-in model's id, or else the equation. */
const char *vh_fit_request_get_model_key (const VhFitRequest *self);

guint vh_fit_request_get_n_unknowns (const VhFitRequest *self);
const char *vh_fit_request_get_id (const VhFitRequest *self, guint unknown);
/* As it is displayed: "τ", "P₀". */
char *vh_fit_request_dup_symbol (const VhFitRequest *self, guint unknown);
/* The model's parameter that the unknown stands for, or NULL if it is of another kind. */
const VhParameter *vh_fit_request_get_parameter (const VhFitRequest *self, guint unknown);
/* The unknown with that id or symbol, or -1. */
int vh_fit_request_find_unknown (const VhFitRequest *self, const char *id);
/* The unknown for the model's parameter with that role, or -1. */
int vh_fit_request_find_role (const VhFitRequest *self, VhRole role);
/* The unknown for the first state's starting value. */
guint vh_fit_request_find_start (const VhFitRequest *self);

/* Locked in the settings, and with a value to be held at. */
gboolean vh_fit_request_is_locked (const VhFitRequest *self, guint unknown);
/* That of any state. */
gboolean vh_fit_request_locks_start (const VhFitRequest *self);
/* Forgets the values of the unknowns that are not locked. */
void vh_fit_request_drop_guesses (VhFitRequest *self);
VhFitBound vh_fit_request_get_bound (const VhFitRequest *self, guint unknown);
/* The values that the model allows it. `min_excluded` is TRUE if the lower end itself is not
 * valid. */
VhFitBound vh_fit_request_get_valid_range (const VhFitRequest *self, guint unknown,
                                           gboolean *min_excluded);
/* Fails if its bounds leave it no valid values to choose from, or exclude its locked value. */
gboolean vh_fit_request_check_bound (const VhFitRequest *self, guint unknown, GError **error);
/* TRUE when asked for, and for a typed equation with negative observations and no positive ones. */
gboolean vh_fit_request_allows_negative (const VhFitRequest *self);

/* The same model with the same history. */
gboolean vh_fit_request_has_same_model (const VhFitRequest *self, const VhFitRequest *other);
/* That, and the same unknowns in the same order. */
gboolean vh_fit_request_has_same_equation (const VhFitRequest *self, const VhFitRequest *other);
/* The very same series. Two wells of a plate that happen to be equal are not. */
gboolean vh_fit_request_shares_series (const VhFitRequest *self, const VhFitRequest *other);
/* Series with equal contents, which measure the same. */
gboolean vh_fit_request_has_equal_observations (const VhFitRequest *self,
                                                const VhFitRequest *other);
/* Whether both ask the same question. Guesses play no part. */
gboolean vh_fit_request_equal (const VhFitRequest *self, const VhFitRequest *other);
