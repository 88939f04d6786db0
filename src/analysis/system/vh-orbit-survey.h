/* Follows one curve of a system over spans of time that double, and notes what each holds. */
#pragma once

#include "curve/vh-sliced-solver.h"
#include "vh-orbit.h"

/* Below this a state is about to underflow, and its value says nothing more. */
#define VH_UNDERFLOWING 1e-290

typedef struct
{
  double from;
  double to;
  VhInterval ranges[VH_MAX_STATES];
  guint n_peaks[VH_MAX_STATES];
} VhSurveySpan;

typedef struct
{
  VhSystemForm form;
  VhSlicedSolver sliced;
  double t0;
  GArray *spans; /* VhSurveySpan, the finished ones */
  VhSurveySpan next;
  double t; /* how far `next` has been read */

  /* Over the whole curve so far. */
  VhInterval ranges[VH_MAX_STATES];
  VhPeak peaks[VH_MAX_STATES];
  double negative_times[VH_MAX_STATES]; /* NaN until the state falls below 0 */
  guint asked_state;
  double target;      /* may be NaN */
  double target_time; /* NaN until it is reached */
} VhOrbitSurvey;

/* Sets no target. */
void vh_orbit_survey_init (VhOrbitSurvey *self, const VhSystemForm *form, double t0,
                           const double *start, const VhSolverOptions *options);
void vh_orbit_survey_clear (VhOrbitSurvey *self);

/* A small unit of work. TRUE when a span is finished, which the curve's end may have cut short.
 * The functions below may be called only then. */
gboolean vh_orbit_survey_step (VhOrbitSurvey *self);

/* The last span for an `age` of 0, the one before for 1, and so on. NULL if there is none. */
const VhSurveySpan *vh_orbit_survey_get_span (const VhOrbitSurvey *self, guint age);
/* The greatest |value| of a state in that span. */
double vh_orbit_survey_get_magnitude (const VhOrbitSurvey *self, guint age, guint state);
const VhTrajectory *vh_orbit_survey_get_state (const VhOrbitSurvey *self, guint state);
/* When that state was driven to zero, or NaN. */
double vh_orbit_survey_get_extinction_time (const VhOrbitSurvey *self, guint state);
/* The states that have neither been 0 all along nor died out. */
VhStateSet vh_orbit_survey_get_present (const VhOrbitSurvey *self);
gboolean vh_orbit_survey_has_extinction (const VhOrbitSurvey *self);
/* Whether a state is still shrinking, and is below `fraction` of the most that it has been. */
gboolean vh_orbit_survey_is_fading (const VhOrbitSurvey *self, guint state, double fraction);
