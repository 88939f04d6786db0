/* Where a study and its experiment meet: edits of the design, and asking for a summary. All but the
 * first two need observations. `selected` has a flag for each series. */
#pragma once

#include "vh-study.h"

/* Whether there is more than one series, and whether there are too many to take one by one. */
gboolean vh_study_has_several_series (const VhStudy *self);
gboolean vh_study_has_many_series (const VhStudy *self);

gboolean vh_study_has_conditions (const VhStudy *self);

/* Fits the view around the chosen series' channel. Where that would flatten the series, and there
 * are no conditions to compare, it is fitted around the series alone. */
VhStudy *vh_study_with_common_view (const VhStudy *self);
/* For new data: chooses the first sample that grows, if any does, moves the model roughly onto it,
 * and takes the common view. */
VhStudy *vh_study_with_growing_series (const VhStudy *self);

/* Marking blanks ends a fixed blank. */
VhStudy *vh_study_with_role (const VhStudy *self, const guint8 *selected, VhSeriesRole role);
/* A fixed blank in place of any series that were blanks. */
VhStudy *vh_study_with_only_blank (const VhStudy *self, double blank);
/* As vh_series_with_label. */
VhStudy *vh_study_with_label (const VhStudy *self, const guint8 *selected, const char *key,
                              const char *value);
/* With the control that vh_conditions_suggest_control gives, unless its own is a condition. */
VhStudy *vh_study_with_some_control (const VhStudy *self);

/* Narrows the fit's window to the times at which every series of a condition was read. NULL if
 * there are none. */
VhStudy *vh_study_with_common_times (const VhStudy *self, const VhSummary *summary);

/* The measures use the fit's window of time. `fit`, which may be NULL, is as in the request. */
VhSummaryRequest vh_study_make_summary_request (const VhStudy *self, const VhFitRequest *fit);
/* With `fits`, each sample is fitted by the edited model, which may take seconds. */
VhSummary *vh_study_summarize (const VhStudy *self, gboolean fits, GCancellable *cancellable);

/* The index of the quantity in which the study compares conditions. */
guint vh_study_find_measure (const VhStudy *self, const VhSummary *summary);
