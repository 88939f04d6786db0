/* A solved curve through (t0, N0), with dense output on both sides of t0. Immutable, atomically
 * reference-counted and safe to share among threads. vh-solver.h makes them. */
#pragma once

#include "vh-rate.h"

typedef struct VhTrajectory VhTrajectory;

typedef enum
{
  VH_FORWARD,
  VH_BACKWARD,
} VhDirection;

typedef enum
{
  VH_END_REACHED,   /* nothing has ended it: it is solved as far as `t` */
  VH_END_EXTINCT,   /* it met zero; going forward it is 0 from then on */
  VH_END_BLOW_UP,   /* it reaches infinity at `t` */
  VH_END_UNDEFINED, /* it meets a pole or leaves the equation's domain */
  VH_END_OVERFLOW,  /* it, or a part of the equation, outgrows a double */
  VH_END_GAVE_UP,   /* the work limit ran out, or events came without progress */
  VH_END_IMPRECISE, /* the equation has magnified the solver's error until it rivals the curve */
  VH_END_TWO_THRESHOLDS, /* a system would have to slide along two thresholds at once */
} VhEndReason;

typedef struct
{
  VhEndReason reason;
  double t;
  double n; /* ±infinity for a state that blows up */
} VhEnd;

/* As scripts see it: "reached", "extinct", "blow-up", "undefined", "overflow", "gave-up",
 * "imprecise" or "two-thresholds". */
const char *vh_end_reason_to_string (VhEndReason reason);

#define VH_NO_SWITCH (-1)

/* A point of the step mesh. The curve is smooth between two knots. "Before" and "after" are in
 * the order of time, whichever way the curve was solved. */
typedef struct
{
  double t;
  double n;
  double slope_before;
  double slope_after;
  gboolean is_corner; /* the slope or a higher derivative may jump here, as at a switch */
  int switch_index;   /* the switch of the VhRate that flips here, or VH_NO_SWITCH */
  int sliding_after;  /* the switch whose threshold holds the curve until the next knot, if any */
} VhKnot;

VhTrajectory *vh_trajectory_ref (const VhTrajectory *self);
void vh_trajectory_unref (VhTrajectory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhTrajectory, vh_trajectory_unref)

/* The curve of a system is one trajectory for each state, all on the same knots. The solver returns
 * that of the first state. These four take any of them; everything else here reads one state. */
guint vh_trajectory_get_n_states (const VhTrajectory *self);
/* Borrowed from `self`. A reference to any component holds them all. */
VhTrajectory *vh_trajectory_get_component (const VhTrajectory *self, guint state);
/* The value of each state. */
void vh_trajectory_get_states (const VhTrajectory *self, double t, double *states);
/* The end of the curve as a whole, with the first state in `n`. Going forward, an extinct state has
 * that as its own end and is 0 for as long as the others go on; the whole is extinct once all are.
 * Going backward, the whole is extinct where one state meets zero, and the others are undefined. */
VhEnd vh_trajectory_get_common_end (const VhTrajectory *self, VhDirection direction);

/* The rate, bound to this curve's own t0. */
const VhRate *vh_trajectory_get_rate (const VhTrajectory *self);
double vh_trajectory_get_start_time (const VhTrajectory *self);
VhEnd vh_trajectory_get_end (const VhTrajectory *self, VhDirection direction);

/* N and dN/dt. Past an end they are NaN, except that they are 0 after extinction. Before t0 a
 * delay equation gives its history, however far back. At a corner the slope is the one after it. */
double vh_trajectory_get_value (const VhTrajectory *self, double t);
double vh_trajectory_get_slope (const VhTrajectory *self, double t);
/* The estimate of the error is good to about this factor. */
#define VH_ERROR_MARGIN 10
/* An estimate of the error in N; 0 where none is made. See `tracks_error` in vh-solver.h. */
double vh_trajectory_get_error (const VhTrajectory *self, double t);
/* Whether that error may show in the first `digits` significant digits of N. With `digits` 1 this
 * tells that no digit is right: a chaotic system goes on, but only its shape can be trusted. */
gboolean vh_trajectory_is_inexact (const VhTrajectory *self, double t, int digits);
/* How many significant digits of N are right, up to `most`. */
int vh_trajectory_count_digits (const VhTrajectory *self, double t, int most);
/* values[i] = N (times[i]), in any order but fastest when the times ascend. */
void vh_trajectory_sample (const VhTrajectory *self, const double *times, gsize count,
                           double *values);

/* The knots ascend in time, from the backward end to the forward end; t0 is always one of them.
 * Near a blow-up the last knot is large but finite. A delay equation's knots start at t0. */
gsize vh_trajectory_get_n_knots (const VhTrajectory *self);
VhKnot vh_trajectory_get_knot (const VhTrajectory *self, gsize index);
/* The index of the last knot at or before `t`, or 0 if there is none. */
gsize vh_trajectory_find_knot (const VhTrajectory *self, double t);

/* The first time at which N equals `value`, going from `from` towards `to` (either way, and `to`
 * may be infinite). NaN if the solved part has none. */
double vh_trajectory_find_value (const VhTrajectory *self, double value, double from, double to);

/* The least and greatest N over the solved part of [from, to]; NaN if there is no such part. */
VhInterval vh_trajectory_get_range (const VhTrajectory *self, double from, double to);
