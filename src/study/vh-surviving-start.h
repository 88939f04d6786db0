/* After a change of model, the old starts may all die at once and leave nothing to look at. */
#pragma once

#include "vh-study.h"

/* A new reference to the study, with one more start at a round value in view if that curve would
 * survive where all of the edited scenario's curves are doomed. */
VhStudy *vh_study_with_surviving_start (VhStudy *self);
