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
