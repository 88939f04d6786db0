/* Where a study and its fit meet: asking for a fit, applying one, and telling when it is stale. */
#pragma once

#include "vh-fit-observable.h"
#include "vh-fit.h"

typedef enum
{
  VH_FIT_STATE_NONE,
  /* The edited scenario is the fitted one. Only now do the bands belong on the plot. */
  VH_FIT_STATE_CURRENT,
  /* The fit still describes the observations, but the sliders or the model have moved on. */
  VH_FIT_STATE_MOVED,
  /* The observations or the settings have changed: its numbers no longer hold. */
  VH_FIT_STATE_STALE,
} VhFitState;

/* Quick enough for each frame. A failed fit is current until its question changes. */
VhFitState vh_study_get_fit_state (const VhStudy *self);

/* The edited model, and the chosen or the matched series with what they measure; NULL without one.
 * The sliders give the locked values and the guesses. Locking N0 holds the first starting point
 * where it is, in time as well. */
VhFitRequest *vh_study_dup_fit_request (const VhStudy *self);
/* What the series at that place of the study's matching would measure of the edited system's first
 * curve, which must exist. It borrows from the study. */
VhMeasurement vh_study_get_match_measurement (const VhStudy *self, guint place);
/* The same series and settings for a model with as many states, without values or a history. */
VhFitRequest *vh_study_dup_bare_request (const VhStudy *self, VhModel *model);

/* Gives the edited scenario this model, these values with sliders to suit, and this first start. */
VhStudy *vh_study_with_curve (const VhStudy *self, VhModel *model, const double *values,
                              VhStart start);

/* Keeps the fit, and unless it failed puts its model and estimates on the edited scenario, with
 * sliders and view to suit. Its first series becomes the chosen one, and gives the
 * observable; a system's series become the matched ones. */
VhStudy *vh_study_with_fit_applied (const VhStudy *self, VhFit *fit);

/* For newly loaded observations: moves the edited scenario roughly onto the chosen series, without
 * claiming a fit. Deterministic, and takes milliseconds whatever the number of points. */
VhStudy *vh_study_with_rough_guess (const VhStudy *self);

/* What if the fitted population were harvested from the last observation on? Keeps the estimates,
 * adds a quota of half the maximum sustainable yield, and pins the fit for comparison. NULL unless
 * the fit has such a yield and its model has no harvest yet. */
VhStudy *vh_study_with_harvest (const VhStudy *self, VhFit *fit);
gboolean vh_fit_offers_harvest (const VhFit *fit);
