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
} VhVerdict;

/* The count of spans in a row in which the curve stood still; it starts at 0. */
typedef struct
{
  const GArray *equilibria; /* VhSteadyState, the isolated ones that this curve can reach */
  gboolean are_all;         /* no other point can be its limit */
  guint n_quiet;
} VhLimitTest;

/* To be called after each span. Fills `limit` unless there is no verdict. */
VhVerdict vh_limit_test_judge (VhLimitTest *self, const VhOrbitSurvey *survey, double *limit);

/* For a curve that cannot be followed further: whether it settles, is unbounded, or is unknown. If
 * it is unbounded, `limit` gets an infinity for each state that grows with one sign, and NaN for the
 * others. */
VhFateKind vh_limit_test_extrapolate (const VhLimitTest *self, const VhOrbitSurvey *survey,
                                      double *limit);
