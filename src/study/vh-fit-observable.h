/* What a study's series measure. It is one of the options of the fit: it stays when another series
 * or model is chosen, and goes when other observations are loaded. */
#pragma once

#include "vh-fit-matching.h"
#include "vh-study.h"

/* For one population. NULL if they measure its state, there are none, or the model is a system. */
const VhObservable *vh_study_get_observable (const VhStudy *self);
/* In the terms of the edited model; NULL where that is. For a system it is the text of the matches,
 * if they say more than which series measures each state. */
char *vh_study_dup_observable_text (const VhStudy *self);

/* A name that the old observable has keeps its value, and any other gets its neutral one. */
VhStudy *vh_study_with_observable (const VhStudy *self, const VhObservable *observable);
/* The same from a text such as "N + b", which may be blank; for a system, from one like that of
 * vh_study_dup_matches_text, where a blank one has them matched afresh. NULL if it cannot be read.
 */
VhStudy *vh_study_with_observable_text (const VhStudy *self, const char *text, GError **error);
/* Sets the observable and the values of its names. */
VhStudy *vh_study_with_measurement (const VhStudy *self, const VhMeasurement *measurement);

/* What the series would measure of a scenario's first curve. The scenario gives the values of its
 * own parameters and start, and the study the others. It borrows from the study. */
VhMeasurement vh_study_get_measurement (const VhStudy *self, guint scenario);

/* For a system, several series are fitted at once, and each measures a thing of its own. They are
 * always shown. */

/* NULL unless the edited model is a system and there are observations. */
const VhMatching *vh_study_get_matching (const VhStudy *self);
/* The index of the series that measures a state of the edited system as it is, and the reverse.
 * Each is -1 for none, and for a single equation. */
int vh_study_get_state_series (const VhStudy *self, guint state);
int vh_study_get_series_state (const VhStudy *self, guint series);
/* As vh_matching_with_state; NULL if no series would be left. */
VhStudy *vh_study_with_state_series (const VhStudy *self, guint state, int series);
/* The study must have a matching already. One of the matched series becomes the chosen one. */
VhStudy *vh_study_with_matching (const VhStudy *self, const VhMatching *matching);
/* From `texts` (NULL-terminated) such as “hare = q N”. A lone one may leave out the series, and is
 * then about the chosen one. NULL if they cannot be read. */
VhStudy *vh_study_with_matches (const VhStudy *self, const char *const *texts, GError **error);
/* The “=” that ends the series' name in such a text, or NULL. */
const char *vh_match_text_find_separator (const char *text);
/* As “hare = N; lynx = P”. The study must have a matching. */
char *vh_study_dup_matches_text (const VhStudy *self);
