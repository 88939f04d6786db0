/* Whether the end of a surveyed curve repeats itself, and how it goes on if it does not. */
#pragma once

#include "vh-orbit-survey.h"

typedef struct
{
  /* The curve at `t` is nearly as it was `period` earlier; NaN if it never was. */
  double t;
  double period;
  /* It has repeated all through the last span, to the digits of a solution. */
  gboolean is_exact;
  /* The mean time from one swing to the next, and how many were seen. */
  double swing_time;
  guint n_swings;
  gboolean is_slowing;
  gboolean is_spiral; /* each swing is nearly like the one before */
} VhRecurrence;

VhRecurrence vh_recurrence_find (const VhOrbitSurvey *survey);

/* The cycle of an exact recurrence. */
VhOrbitCycle vh_recurrence_measure (const VhRecurrence *self, const VhOrbitSurvey *survey);
/* Whether the curve has all but come onto a cycle that is already known. */
gboolean vh_recurrence_matches (const VhRecurrence *self, const VhOrbitSurvey *survey,
                                const VhOrbitCycle *cycle);
/* Never VH_TREND_SEPARATRIX or VH_TREND_SENSITIVE, which take a second curve. */
VhTrend vh_recurrence_get_trend (const VhRecurrence *self, const VhOrbitSurvey *survey);
