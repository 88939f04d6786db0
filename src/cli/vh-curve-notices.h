/* What the commands say about a curve beside its values. */
#pragma once

#include "vh-samples.h"

/* Says how a curve ended, if it did: after a table for people, and else on standard error. */
void vh_curve_notices_print_end (const VhStudy *study, const VhScenario *scenario, guint start,
                                 VhEnd end, VhFormat format);
/* The same for a sampled curve. An end that all the states share is said once. */
void vh_curve_notices_print_ends (const VhStudy *study, const VhSampledCurve *curve,
                                  VhFormat format);
/* Says on standard error that a curve's values may be off by `error` from the time `t` on. */
void vh_curve_notices_print_inexact (const VhScenario *scenario, guint start, double t,
                                     double error);
/* Says on standard error which values of `curves` are inexact or cut off at zero. */
void vh_curve_notices_print_warnings (const GArray *curves);
/* Says on standard error that the rule against negative values has changed the answer. */
void vh_curve_notices_print_cutoff (void);
