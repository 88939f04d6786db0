/* Changes the unit of time of a study's data, and keeps the rest of the study in step. */
#pragma once

#include "vh-study.h"

/* The study must have data. Their times, the view, the starts and the parameters are converted, so
 * that the picture stays the same; see vh_dataset_with_time_unit for when nothing is.
 * `complete` is FALSE if a model could not be converted, as a typed equation cannot.
 * NULL if a time would overflow. */
VhStudy *vh_study_with_time_unit (const VhStudy *self, VhTimeUnit unit, gboolean *complete);
