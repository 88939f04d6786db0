/* The "fit" member of a study file: the settings, and the estimates of the last fit. */
#pragma once

#include "vh-json-reader.h"
#include "vh-json-writer.h"
#include "vh-study.h"

/* Writes nothing when there is nothing to save. A stale or failed fit is left out. */
void vh_fit_json_write (const VhStudy *study, VhJsonWriter *writer);

/* A copy of `study`, which must have its observations and scenarios, with what the member holds.
 * Faults go to the reader. Estimates that do not fit the observations are dropped. */
VhStudy *vh_fit_json_read (const VhStudy *study, VhJsonReader *reader);
