/* What follows in a study from choosing another series. The rest is in vh-study.h. */
#pragma once

#include "vh-study.h"

/* Chooses a series as vh_study_with_new_dataset chooses the first: the curve starts at its first
 * point, and the view is fitted around it. */
VhStudy *vh_study_with_series_chosen_afresh (const VhStudy *self, guint index);

/* For a single equation: one curve, from the chosen series' first point, if there is one. */
VhStudy *vh_study_with_start_at_first_point (const VhStudy *self);

/* A lone curve that began at the first point of `before` moves to that of the chosen series. */
VhStudy *vh_study_with_first_point_followed (const VhStudy *self, const VhSeries *before);

/* With a logarithmic axis around the chosen series if that holds logarithms and `before` did not,
 * and with a linear one in the opposite case. Otherwise the view stays as the user left it. */
VhStudy *vh_study_with_axis_for_series (const VhStudy *self, const VhSeries *before);
