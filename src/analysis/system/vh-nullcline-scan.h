/* Looks for roots along a curve on which all the equations of a face hold but one. In a plane that
 * is a nullcline. */
#pragma once

#include "vh-newton.h"

typedef struct
{
  VhFacePoint point;
  guint equation;   /* the one left out; it is taken modulo their number */
  double imbalance; /* of that equation; 0 at a root, and NaN if it is not known */
} VhNullclinePoint;

/* Scans the curve near `from` in both directions, and appends a VhFacePoint to `starts` wherever a
 * root may be. `visited` holds the VhNullclinePoint of all the scans of this face. FALSE if there
 * is no such curve, or it has been scanned. */
gboolean vh_face_scan_nullcline (const VhFace *face, VhNullclinePoint from, GArray *visited,
                                 GArray *starts);
