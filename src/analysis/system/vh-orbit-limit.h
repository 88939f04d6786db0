/* Judges from the spans of a survey whether its curve tends to a point, or to infinity. */
#pragma once

#include "vh-orbit-survey.h"

typedef enum
{
  VH_VERDICT_NONE,
  /* Sound, but following the curve further may still bring a peak, or digits. */
  VH_VERDICT_LIKELY,
  VH_VERDICT_CERTAIN,
  /* It has stood at an unstable point for longer than any true curve beside it could. */
  VH_VERDICT_STUCK,
  /* It has stood still again and again, each time for longer than all before. */
  VH_VERDICT_LINGERING,
} VhVerdict;

typedef struct
{
  const GArray *equilibria; /* VhSteadyState, the isolated ones that this curve can reach */
  gboolean are_all;         /* no other point can be its limit */
  /* These start at 0: the spans in a row in which the curve has stood still, and how often it has
   * moved on from a standstill. */
  guint n_quiet;
  guint n_departures;
} VhLimitTest;

/* To be called after each span. Fills `limit` unless there is no verdict. */
VhVerdict vh_limit_test_judge (VhLimitTest *self, const VhOrbitSurvey *survey, double *limit);

/* For a curve that cannot be followed further: whether it settles, is unbounded, or is unknown. If
 * it is unbounded, `limit` gets an infinity for each state that grows with one sign, and NaN for
 * the others. */
VhFateKind vh_limit_test_extrapolate (const VhLimitTest *self, const VhOrbitSurvey *survey,
                                      double *limit);
