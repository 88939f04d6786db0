/* Tells what a solution of a face's equations is: an equilibrium, a point of a continuum of them,
 * or an artefact of rounding. */
#pragma once

#include "vh-newton.h"

typedef struct
{
  VhFacePoint point;
  VhStateSet present;
  guint dimension; /* of the continuum through it within its face; 0 if it is isolated there */
  guint nullity;   /* of the Jacobian: at least that, and more for a multiple root */
} VhRoot;

/* FALSE for an artefact, or a root with negative states where they are not allowed. A state that is
 * zero but for rounding becomes 0, which moves the root to a smaller face. */
gboolean vh_root_init (VhRoot *self, const VhFace *face, const VhFacePoint *point);
/* Shortens its states to round numbers, where those solve the equations as well. */
void vh_root_round (VhRoot *self, const VhStateSpace *space);

/* Whether the equations cannot tell two roots of this face apart. */
gboolean vh_face_roots_coincide (const VhFace *face, const VhFacePoint *a, const VhFacePoint *b);
/* Whether `other`, a root of a smaller face, lies on the edge of the continuum through this one. */
gboolean vh_root_reaches (const VhRoot *self, const VhStateSpace *space, const VhRoot *other);
