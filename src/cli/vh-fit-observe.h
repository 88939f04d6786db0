/* The flag --observe: what the series measure. */
#pragma once

#include "vh-fit-study.h"

/* For `--observe EXPR`: makes every series of the study measure that. NULL changes nothing. For
 * a system it is about the chosen series, or is a list such as "hare=N; lynx=P". */
gboolean vh_fit_observe_apply (VhStudy **study, const char *expression, GError **error);

/* Says so if the series of a system were matched to its states by a guess. */
void vh_fit_observe_mention_guess (const VhStudy *study);

/* Reads all the flag's `texts`, which may be NULL, and returns the request that they ask for. One
 * EXPR is applied as above. With SERIES=EXPR, which sets `names_series`, the request has each of
 * those series, and the study chooses the first. A system that has several series sets it too. The
 * study must have observations. */
VhFitRequest *vh_fit_observe_dup_request (VhStudy **study, char *const *texts,
                                          gboolean *names_series, GError **error);
