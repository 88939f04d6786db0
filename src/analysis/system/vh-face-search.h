/* Searches every face of a state space for its roots. */
#pragma once

#include "vh-root.h"

typedef struct VhFaceSearch VhFaceSearch;

/* What `space` points to must outlive it, and keep its values until it is finished. */
VhFaceSearch *vh_face_search_new (const VhStateSpace *space);
void vh_face_search_free (VhFaceSearch *self);

/* Tries one face or one starting point. TRUE when none is left. */
gboolean vh_face_search_step (VhFaceSearch *self);
/* Whether it knows that there may be other roots, finished or not. */
gboolean vh_face_search_is_partial (const VhFaceSearch *self);
/* VhRoot: the isolated ones so far, and a few of each continuum. None lies on a continuum of more
 * dimensions than its own. */
GArray *vh_face_search_dup_roots (const VhFaceSearch *self);
