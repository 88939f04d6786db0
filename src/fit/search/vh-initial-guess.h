/* Initial guesses for a local minimisation. Each keeps the locked values and the valid ranges. */
#pragma once

#include "vh-smoothed-data.h"

/* Each parameter at its typical magnitude, or in the middle of the observations if it is a point in
 * time; N0 at the first smoothed value; each extra unknown at its reference value. */
VhIterate vh_initial_guess_typical (const VhFitProblem *problem, const VhSmoothedData *smoothed);

/* Does nothing if the unknown is -1 or locked, or the value is not valid for it. */
void vh_initial_guess_set (const VhFitProblem *problem, VhIterate *guess, int unknown,
                           double value);

/* Puts the request's own guesses into `guess`; FALSE if there are none. */
gboolean vh_initial_guess_from_request (const VhFitProblem *problem, VhIterate *guess);

/* Ways in which a growth curve may run through the observations, likeliest first. */
typedef enum
{
  VH_GROWTH_AS_SEEN,    /* K is the final level, and r comes from the time taken to rise to it */
  VH_GROWTH_NO_PLATEAU, /* exponential throughout, with K far above the data */
  VH_GROWTH_STEEP,      /* as seen, with a greater r */
  VH_GROWTH_GENTLE,     /* as seen, with a smaller r */
  VH_GROWTH_EARLY,      /* K is the final level, and the rise is short beside the span */
  VH_N_GROWTH_SHAPES
} VhGrowthShape;

/* For a model with a growth rate and a capacity, reads these off the rise and the plateau. FALSE
 * for any other model. */
gboolean vh_initial_guess_from_shape (const VhFitProblem *problem, const VhSmoothedData *smoothed,
                                      VhGrowthShape shape, VhIterate *guess);

/* Redraws each free parameter of `guess` with that `probability`, as a rule within `decades` powers
 * of ten of its typical magnitude. Points in time and periods follow the data. */
void vh_initial_guess_randomise (const VhFitProblem *problem, const VhSmoothedData *smoothed,
                                 GRand *random, double probability, double decades,
                                 VhIterate *guess);

/* FALSE if N0 is locked, or the model is a system, has a delay or uses t0. */
gboolean vh_initial_guess_can_solve_back (const VhFitProblem *problem);
/* N at t0 on the curve with the parameters of `guess` that passes through (t, n); or NAN. */
double vh_initial_guess_solve_back (VhFitProblem *problem, const VhIterate *guess, double t,
                                    double n);

/* Chooses N0 to suit the parameters of `guess`, and sets its RSS. */
void vh_initial_guess_choose_start (VhFitProblem *problem, const VhSmoothedData *smoothed,
                                    VhIterate *guess);
