/* Finds where two curves cross, from the later of their starts on, however late. */
#pragma once

#include "equilibria/vh-dynamics.h"
#include "vh-long-run.h"

/* Oscillating curves cross without end, so the list has to stop. */
#define VH_MAX_CROSSINGS 12

typedef struct VhCrossingSearch VhCrossingSearch;

typedef struct
{
  const VhRate *rate;
  gboolean allow_negative;
  const VhDynamics *dynamics; /* NULL for a system */
  double t0;
  double start[VH_MAX_STATES];
  guint state;           /* the one that is compared */
  const VhExpr *history; /* or NULL */
  VhFate fate;           /* of that state */
  VhWork max_work;       /* 0 to limit only the steps */
} VhComparedCurve;

VhCrossingSearch *vh_crossing_search_new (const VhComparedCurve *first,
                                          const VhComparedCurve *second);
void vh_crossing_search_free (VhCrossingSearch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhCrossingSearch, vh_crossing_search_free)

/* A small unit of work. TRUE when the search is over. */
gboolean vh_crossing_search_step (VhCrossingSearch *self);

/* The first VH_MAX_CROSSINGS at most, with only `t` and `n` set. A shared start is no crossing. */
const VhCrossing *vh_crossing_search_get_crossings (const VhCrossingSearch *self, guint *count);
