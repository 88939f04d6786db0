/* Locates the places within one step along a branch where eigenvalues cross the imaginary axis, and
 * tells which bifurcation each is. */
#pragma once

#include "bifurcation/vh-diagram.h"
#include "vh-continuation.h"
#include "vh-steady-state.h"

typedef struct
{
  VhFacePoint point;
  double fraction; /* of the step */
  /* FALSE where stability changes though no branches meet: at a switch, or where a whole line is at
   * rest, as for x′ = a x at a = 0. */
  gboolean is_bifurcation;
  VhBifurcationKind kind;
  /* The imaginary part, and the real part's slope by the parameter. */
  double omega;
  double slope;
  int invader; /* the absent population whose growth rate changes sign, or -1 */
} VhCriticalPoint;

/* The steady state at a point of a face that has a parameter, from its eigenvalues alone. */
VhSteadyState vh_branch_linearize (const VhFace *face, const VhFacePoint *point);

/* `before` and `after` are the ends of the last step. Writes the crossings in order, at most
 * VH_MAX_STATES of them, and returns how many there are. */
guint vh_find_critical_points (const VhContinuation *branch, const VhSteadyState *before,
                               const VhSteadyState *after, VhCriticalPoint *crossings);
