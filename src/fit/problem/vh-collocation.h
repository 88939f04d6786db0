/* Solves the sensitivity equations of vh-sensitivity.c between two knots of a curve. */
#pragma once

#include "vh-trajectory.h"

#define VH_COLLOCATION_MAX_COLUMNS (VH_MODEL_MAX_PARAMETERS + VH_MAX_STATES)
#define VH_COLLOCATION_MAX_ENTRIES (VH_MAX_STATES * VH_COLLOCATION_MAX_COLUMNS)

typedef struct
{
  const VhTrajectory *components[VH_MAX_STATES];
  const VhRate *rate;
  guint n_states;
  guint n_parameters;
  guint n_columns;
  guint n_entries;
  guint n_delays;
  double t0;
  double tolerance;
  double starts[VH_MAX_STATES];
  double extinction_times[VH_MAX_STATES]; /* infinite for none */
  double delays[VH_MODEL_MAX_DELAYS];
  guint delayed_states[VH_MODEL_MAX_DELAYS];
  double delay_by_parameter[VH_MODEL_MAX_DELAYS][VH_COLLOCATION_MAX_COLUMNS];
  VhExpr *history_by_parameter[VH_MODEL_MAX_PARAMETERS];
  gboolean has_history;

  int sense; /* 1 forward, -1 backward */
  GArray *pieces;
  double now[VH_COLLOCATION_MAX_ENTRIES];     /* S at the end of the last piece, by rows */
  double largest[VH_COLLOCATION_MAX_ENTRIES]; /* |S| so far */
  double sizes[VH_MAX_STATES];                /* the greater |N| at the two knots around it */
  gsize n_tries;
} VhCollocation;

/* For the member `pieces`. */
GArray *vh_collocation_new_pieces (guint n_entries);

/* S at the start, where each state depends only on its own starting value. */
void vh_collocation_set_to_start (const VhCollocation *self, double *entries);
/* S at a time that the integration has passed. */
void vh_collocation_look_up (const VhCollocation *self, double t, double *entries);
void vh_collocation_find_delayed_states (const VhCollocation *self, double t, double *delayed);

/* From the knot with that index to the next one along, which for the first state are `from` and
 * `to`. */
void vh_collocation_integrate (VhCollocation *self, gssize index, const VhKnot *from,
                               const VhKnot *to);
