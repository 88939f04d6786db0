/* The "fit" member of a study file: the settings, and the estimates of the last fit. */
#pragma once

#include <json-glib/json-glib.h>

#include "vh-study.h"

/* NULL when there is nothing to save. A stale or failed fit is left out. */
JsonNode *vh_fit_json_write (const VhStudy *study);

/* A copy of `study`, which must have its observations and scenarios, with what `node` holds. */
VhStudy *vh_fit_json_read (const VhStudy *study, JsonNode *node, GError **error);
