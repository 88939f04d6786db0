/* Follows a curve of roots within a face: a curve of equilibria, or with a parameter among the
 * unknowns, a branch of a bifurcation diagram. */
#pragma once

#include "vh-newton.h"

typedef struct
{
  const VhFace *face;
  VhFacePoint origin;
  /* The ends of the last step, which was parametrised by the unknown `leader`. */
  VhFacePoint previous;
  VhFacePoint point;
  guint leader;
  guint n_steps;
  gboolean is_closed; /* it has come back to its origin */

  /* The caller sets these if the face has a parameter. */
  VhInterval span;
  double max_parameter_step;

  VhFacePoint tangent;
  VhFacePoint extents; /* the greatest magnitude of each state so far */
  double step;
  int direction;
  gboolean is_over;
} VhContinuation;

/* `direction` is 1 or -1. It borrows the face. */
void vh_continuation_init (VhContinuation *self, const VhFace *face, const VhFacePoint *origin,
                           int direction);
/* FALSE at the end of the curve, of the span or of the states that are allowed. */
gboolean vh_continuation_advance (VhContinuation *self);

/* The root at that fraction of the last step; FALSE if none is found. */
gboolean vh_continuation_interpolate (const VhContinuation *self, double fraction,
                                      VhFacePoint *point);
/* Whether the last step went through that root. */
gboolean vh_continuation_has_passed (const VhContinuation *self, const VhFacePoint *root);
/* The present point, with 0 for a state that the curve has brought to the edge of its face. */
VhFacePoint vh_continuation_get_end (const VhContinuation *self);
