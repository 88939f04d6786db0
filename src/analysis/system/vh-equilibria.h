/* Plain values that describe where a system rests. */
#pragma once

#include "equilibria/vh-phase-line.h"

typedef enum
{
  VH_EQUILIBRIUM_NODE,
  VH_EQUILIBRIUM_SPIRAL,
  VH_EQUILIBRIUM_SADDLE,
  VH_EQUILIBRIUM_CENTRE,
  VH_EQUILIBRIUM_DEGENERATE,
} VhEquilibriumType;

/* As scripts see it: "node", "spiral", "saddle", "centre" or "degenerate". */
const char *vh_equilibrium_type_to_string (VhEquilibriumType type);

typedef struct
{
  double re;
  double im;
} VhEigenvalue;

typedef struct
{
  double states[VH_MAX_STATES];
  VhStability stability;
  VhEquilibriumType type;
  /* Descending by real part, then by imaginary part. With a delay they are the rightmost roots of
   * the characteristic equation. There are none where the rates have no finite, constant slopes. */
  VhEigenvalue eigenvalues[VH_MAX_STATES];
  guint n_eigenvalues;
} VhSteadyState;

/* A translated word or two, to stand beside the point: "stable spiral", "saddle". */
const char *vh_steady_state_get_label (const VhSteadyState *self);

/* Equilibria that are not isolated, such as an epidemic's states without infection. */
typedef struct
{
  guint dimension; /* 1 for a line or a curve */
  /* VhSteadyState. Along a curve they are in order, to be joined by straight lines. Of a surface
   * they are mere samples, and stability may differ elsewhere on it. */
  GArray *points;
} VhEquilibriumSet;

typedef struct
{
  GArray *points; /* VhSteadyState, ascending by the first state, then by the second */
  GArray *sets;   /* VhEquilibriumSet */
  /* VhSteadyState, in the same order. Where a sum of the states is conserved (vh-invariants.h), the
   * equilibria that are isolated among the states with the start's sums. Their stability and
   * eigenvalues are those within that level. Otherwise it is empty. */
  GArray *on_level;
  /* There may be more than these. */
  gboolean is_partial;
} VhEquilibria;

/* Those that stand out as points: where a sum is conserved, the ones that the start can reach. */
static inline const GArray *
vh_equilibria_get_shown (const VhEquilibria *self)
{
  return self->on_level->len > 0 ? self->on_level : self->points;
}
