/* The flag --observe: what the series measure. */
#pragma once

#include "vh-fit-study.h"

/* For `--observe EXPR`: makes every series of the study measure that. NULL changes nothing. */
gboolean vh_fit_observe_apply (VhStudy **study, const char *expression, GError **error);

/* Reads all the flag's `texts`, which may be NULL, and returns the request that they ask for. One
 * EXPR is applied as above. With SERIES=EXPR, which sets `names_series`, the request has each of
 * those series, and the study chooses the first. The study must have observations. */
VhFitRequest *vh_fit_observe_dup_request (VhStudy **study, char *const *texts,
                                          gboolean *names_series, GError **error);
