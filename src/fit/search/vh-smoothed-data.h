/* The observations, smoothed and turned into states. Initial guesses and scales are read off them.
 */
#pragma once

#include "problem/vh-fit-problem.h"

#define VH_SMOOTHED_DATA_MAX_POINTS 256

typedef struct
{
  /* Means of neighbouring observations, at strictly ascending times; at least one. */
  guint count;
  double t[VH_SMOOTHED_DATA_MAX_POINTS];
  double n[VH_SMOOTHED_DATA_MAX_POINTS];

  double span;   /* the time that the observations cover; positive */
  double period; /* the time from peak to peak, or NAN if they do not oscillate */
} VhSmoothedData;

/* From the problem's pooled rows, of which there must be one, and its reference values. */
void vh_smoothed_data_init (VhSmoothedData *self, const VhFitProblem *problem);

/* The same, but the period is the strongest one in the problem's present residuals, where an
 * oscillation that is small beside the trend stands out. */
void vh_smoothed_data_init_with_residual_period (VhSmoothedData *self, const VhFitProblem *problem);

/* Interpolates linearly, and is constant beyond the ends. */
double vh_smoothed_data_get_value (const VhSmoothedData *self, double t, double *slope);

/* The first time at which the data cross `n`, or their last time if they never do. */
double vh_smoothed_data_find_crossing (const VhSmoothedData *self, double n);

/* Far from t = 0, as with calendar years, the period of sin (2πt/P) also sets its phase. Returns
 * the relative change in P that moves the wave by the time `shift`; 0 if t = 0 is near. */
double vh_smoothed_data_get_period_change (const VhSmoothedData *self, double shift);
