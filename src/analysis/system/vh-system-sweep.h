/* Varies one parameter of a system, to find its bifurcations and draw their diagram.
 * Reference-counted, for one thread. */
#pragma once

#include "bifurcation/vh-sweep.h"

typedef struct VhSystemSweep VhSystemSweep;

/* `start` is copied, and may be NULL. A system that conserves a sum of its states is swept on the
 * level of that start. */
VhSystemSweep *vh_system_sweep_new (const VhRate *rate, gboolean allow_negative,
                                    const double *start, const VhSweepRequest *request);
VhSystemSweep *vh_system_sweep_ref (VhSystemSweep *self);
void vh_system_sweep_unref (VhSystemSweep *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSystemSweep, vh_system_sweep_unref)

/* Whether a new sweep would be the same, but for its `max_work`. The swept parameter's own value
 * plays no part. */
gboolean vh_system_sweep_matches (const VhSystemSweep *self, const VhRate *rate,
                                  gboolean allow_negative, const double *start,
                                  const VhSweepRequest *request);

/* About a millisecond of work at most. TRUE when the diagram is finished. */
gboolean vh_system_sweep_step (VhSystemSweep *self);
/* NULL until then. */
const VhDiagram *vh_system_sweep_get_diagram (const VhSystemSweep *self);
