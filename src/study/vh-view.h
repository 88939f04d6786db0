/* The part of the (t, N) plane that is shown, and of a system's phase plane. */
#pragma once

#include "vh-expr-error.h"
#include "vh-interval.h"

/* Of a state's magnification, in either direction. */
#define VH_VIEW_MAX_DECADES 300

typedef struct
{
  VhInterval t;
  VhInterval n;
  gboolean log_n;
  gboolean log_t; /* only in a view of the phase plane */

  /* For each state of a system, its axis in the phase plane; empty until it has been chosen. */
  VhInterval states[VH_MAX_STATES];
  /* A state that would be too small to see against the time is drawn 10^decades times larger. */
  int decades[VH_MAX_STATES];
} VhView;

/* Refuses spans that are empty, not finite or too narrow to draw, and a log axis that reaches 0. */
gboolean vh_view_check (const VhView *self, GError **error);

/* A lower limit beyond the upper one pushes that along, so that a range can be typed in order. */
VhInterval vh_span_with_lower_limit (VhInterval span, double limit);

gboolean vh_view_equal (const VhView *self, const VhView *other);

/* Whether the first `n_states` have valid axes of their own. */
gboolean vh_view_frames_states (const VhView *self, guint n_states);
/* A state's own axis if that is valid, or else the one of N. */
VhInterval vh_view_get_state_span (const VhView *self, guint state);
/* The factor for that state in the plot against the time. A logarithmic axis needs none. */
double vh_view_get_magnification (const VhView *self, guint state);

/* The phase plane of two states as a view, in which `t` is the first state; and the way back. */
VhView vh_view_get_plane (const VhView *self, const guint states[2]);
VhView vh_view_with_plane (const VhView *self, const guint states[2], const VhView *plane);

/* Positions in the view are fractions of its width and height: 0 is left or bottom, 1 right or top.
 * Both functions return the view unchanged rather than an invalid one. */

/* Scales each span by its factor (below 1 zooms in) about the given position. */
VhView vh_view_zoom (const VhView *self, double t_factor, double n_factor, double t_fraction,
                     double n_fraction);

/* Moves the view toward later times and larger values. */
VhView vh_view_pan (const VhView *self, double t_fraction, double n_fraction);
