/* A system's rates and their Jacobian at a point, within a level of its conserved sums or not. */
#pragma once

#include "vh-face.h"

/* An entry or a real part below this fraction of its size is zero but for rounding. */
#define VH_ZERO_SLOPE 1e-13

typedef double VhSquare[VH_MAX_STATES][VH_MAX_STATES];

/* A size is what the number would be without cancellation. */
typedef struct
{
  VhStateSpace space;
  double states[VH_MAX_STATES];
  /* The coordinates: all the states, or on a level those that are no pivots. */
  guint n;
  guint8 coordinates[VH_MAX_STATES];
  double rates[VH_MAX_STATES];
  double rate_sizes[VH_MAX_STATES];
  VhSquare jacobian;
  VhSquare sizes;
} VhLinearization;

/* Entries that are zero but for rounding become 0. FALSE if the rates have no finite slopes there,
 * as on a switch. */
gboolean vh_linearization_init (VhLinearization *self, const VhStateSpace *space,
                                const double *states);
/* The same at factor · offset from there, in the coordinates, without those checks. */
void vh_linearization_move (const VhLinearization *self, double factor, const double *offset,
                            VhLinearization *moved);

/* The right or the left eigenvector for a real eigenvalue, with 1 as its largest entry. */
void vh_linearization_find_eigenvector (const VhLinearization *self, double eigenvalue,
                                        gboolean is_left, double *vector);
/* Rescales the coordinates so that the rows and columns of the sizes have like norms: entry (i, j)
 * is to be multiplied by units[j] / units[i]. */
void vh_linearization_balance (const VhLinearization *self, double *units);
