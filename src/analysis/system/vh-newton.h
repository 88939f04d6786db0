/* Solves the equations of a face from a nearby or a distant point. */
#pragma once

#include <float.h>

#include "numerics/vh-matrix.h"
#include "vh-face.h"

/* The backward error of a root: some units of rounding for each term. */
#define VH_ROOT_ERROR (16 * DBL_EPSILON)
/* Of a scaled Jacobian. A double root is found to about √ε, and its pivot is of that order. */
#define VH_SINGULAR_PIVOT 1e-6

/* The Jacobian of a face, with each equation divided by its size. An unknown's unit is the change
 * in it that would alter some equation by all of its size. */
typedef struct
{
  VhMatrix matrix;
  double sizes[VH_FACE_MAX_EQUATIONS];
  double units[VH_FACE_MAX_UNKNOWNS];
} VhScaledJacobian;

/* The columns of the unknowns in `held` are zero. */
void vh_scaled_jacobian_init (VhScaledJacobian *self, const VhFace *face, const VhFacePoint *point,
                              const VhBalance *balances, VhStateSet held);
/* One of the null vectors of the factored matrix, as a change in the states. */
VhFacePoint vh_scaled_jacobian_get_null_vector (const VhScaledJacobian *self, const VhFace *face,
                                                guint index);

/* point + factor · direction */
VhFacePoint vh_face_point_move (const VhFacePoint *point, double factor,
                                const VhFacePoint *direction);

/* Moves `point` towards a root at any scale, keeping the signs of its states. */
void vh_face_approach_root (const VhFace *face, VhFacePoint *point);
/* Moves it onto a root, without changing the unknowns in `held`. FALSE if it reaches none. The root
 * may have negative states, whether or not they are allowed. */
gboolean vh_face_find_root (const VhFace *face, VhFacePoint *point, VhStateSet held);
