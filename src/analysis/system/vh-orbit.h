/* What the analyses of a system's curves share: the form of its equations, and the landmarks of a
 * solved curve. */
#pragma once

#include "rate/vh-time-dependence.h"
#include "vh-equilibria.h"
#include "vh-orbit-fate.h"
#include "vh-rate-terms.h"
#include "vh-solver.h"

/* A plain value, which borrows its rate. */
typedef struct
{
  const VhRate *rate;
  guint n_states;
  gboolean allow_negative;
  VhTimeDependence time;
  double longest_delay; /* 0 without one */
} VhSystemForm;

VhSystemForm vh_system_form_read (const VhRate *rate, gboolean allow_negative);
/* Free of the time and of delays, so that the states alone decide what comes next. */
gboolean vh_system_form_is_flow (const VhSystemForm *self);
/* A flow of two states, whose curves cannot cross. */
gboolean vh_system_form_is_planar (const VhSystemForm *self);

/* ∂fᵢ/∂xⱼ in row i and column j, where delayed states move with the present ones. */
typedef struct
{
  double at[VH_MAX_STATES][VH_MAX_STATES];
} VhSquareMatrix;

void vh_system_form_get_jacobian (const VhSystemForm *self, double t, const double *states,
                                  VhSquareMatrix *jacobian);
/* Of the rows and columns in `mask`, descending by real part. Returns how many
 * there are, or 0 if they cannot be found. */
guint vh_square_matrix_get_eigenvalues (const VhSquareMatrix *self, VhStateSet mask,
                                        VhEigenvalue *eigenvalues);
/* Solves A x = b in those rows and columns, in place. FALSE if A is singular. */
gboolean vh_square_matrix_solve (const VhSquareMatrix *self, VhStateSet mask, double *b);

/* These read one state's trajectory. */

/* The first time after `from`, on the way to `to`, at which it rises through `level` as the time
 * increases. NaN if there is none. */
double vh_orbit_find_upcrossing (const VhTrajectory *state, double level, double from, double to);
/* Makes `highest` the highest of itself, which may be NaN, and the local maxima between `from` and
 * a later `to`. Of maxima that are level within the solver's error, the first counts. Returns how
 * many there are. */
guint vh_orbit_raise_peak (const VhTrajectory *state, double from, double to, VhPeak *highest);

/* One period of a curve from `from` on, with unknown stability. */
VhOrbitCycle vh_orbit_measure_cycle (const VhTrajectory *curve, double from, double period);

/* The width of a range as a fraction of its largest magnitude. */
double vh_range_get_relative_width (VhInterval range);
double vh_range_get_magnitude (VhInterval range);
