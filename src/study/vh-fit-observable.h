/* What a study's series measure. It is one of the options of the fit: it stays when another series
 * or model is chosen, and goes when other observations are loaded. */
#pragma once

#include "vh-study.h"

/* NULL if they measure the state, or there are none. */
const VhObservable *vh_study_get_observable (const VhStudy *self);
/* In the terms of the edited model; NULL where that is. */
char *vh_study_dup_observable_text (const VhStudy *self);

/* A name that the old observable has keeps its value, and any other gets its neutral one. */
VhStudy *vh_study_with_observable (const VhStudy *self, const VhObservable *observable);
/* The same from a text such as "N + b", which may be blank. NULL if it cannot be read. */
VhStudy *vh_study_with_observable_text (const VhStudy *self, const char *text, GError **error);
/* Sets the observable and the values of its names. */
VhStudy *vh_study_with_measurement (const VhStudy *self, const VhMeasurement *measurement);

/* What the series would measure of a scenario's first curve. The scenario gives the values of its
 * own parameters and start, and the study the others. It borrows from the study. */
VhMeasurement vh_study_get_measurement (const VhStudy *self, guint scenario);
