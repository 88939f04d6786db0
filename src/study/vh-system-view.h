/* What the view of a study needs when its model is a system. */
#pragma once

#include "vh-study.h"

/* Whether the edited model is a system whose states have no axes yet. */
gboolean vh_study_lacks_state_axes (const VhStudy *self);
/* The factor by which a series is drawn against the time: that of the state that it measures. */
double vh_study_get_series_magnification (const VhStudy *self, guint series);
