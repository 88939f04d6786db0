/* Every curve of a study at given times, solved accurately or by a classroom method. */
#pragma once

#include "vh-method.h"
#include "vh-output.h"
#include "vh-study.h"

#define VH_SAMPLES_MAX_TIMES 1000000
/* Times by curves. */
#define VH_SAMPLES_MAX_VALUES 10000000

typedef struct
{
  const VhScenario *scenario; /* belongs to the study */
  guint start;
  guint state;    /* a system has one of these for each state, in their order */
  double *values; /* one for each time; NAN past an end other than extinction */
  guint8 *digits; /* for a system, how many of each value are right; otherwise NULL */
  /* On the way to the time farthest from the start, and to the farthest on its other side. */
  VhEnd end;
  VhEnd opposite_end;
  /* The same for all the states together, which the extinction of one does not end. */
  VhEnd common_end;
  VhEnd opposite_common_end;
  gboolean is_cut_off;  /* by the rule against negative values */
  double negative_time; /* when a state of a system first falls below 0, or NaN */
  /* The time nearest to the start whose value may have wrong digits, or NaN; and its error. */
  double inexact_time;
  double inexact_error;
} VhSampledCurve;

/* A GArray of VhSampledCurve, in the order of the scenarios, their starts and their states. `times`
 * holds at least one double. With a NULL `method`, `step` plays no part. */
GArray *vh_samples_take (const VhStudy *study, const GArray *times, const VhMethod *method,
                         double step, GError **error);

/* Says how a curve ended, if it did: after a table for people, and else on standard error. */
void vh_samples_print_end (const VhStudy *study, const VhScenario *scenario, guint start, VhEnd end,
                           VhFormat format);
/* The same for a sampled curve. An end that all the states share is said once. */
void vh_samples_print_ends (const VhStudy *study, const VhSampledCurve *curve, VhFormat format);
/* Says on standard error that a curve's values may be off by `error` from the time `t` on. */
void vh_samples_print_inexact (const VhScenario *scenario, guint start, double t, double error);
/* Says on standard error which values of `curves` are inexact or cut off at zero. */
void vh_samples_print_warnings (const GArray *curves);
/* Says on standard error that the rule against negative values has changed the answer. */
void vh_samples_print_cutoff (void);
