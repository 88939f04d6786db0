/* Varies one parameter, to find its bifurcations and draw their diagram.
 * Reference-counted, for one thread. */
#pragma once

#include "equilibria/vh-dynamics.h"
#include "vh-diagram.h"

typedef struct VhSweep VhSweep;

typedef struct
{
  guint parameter;
  VhInterval span;
  /* A finer grid, and branches. Without it the diagram has only its bifurcations. */
  gboolean wants_branches;
  VhWork max_work;
  guint state; /* along the vertical axis */
} VhSweepRequest;

VhSweep *vh_sweep_new (VhDynamics *dynamics, const VhSweepRequest *request);
VhSweep *vh_sweep_ref (VhSweep *self);
void vh_sweep_unref (VhSweep *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhSweep, vh_sweep_unref)

/* Whether a new sweep would be the same, but for its `max_work`. The swept parameter's own value
 * plays no part. */
gboolean vh_sweep_matches (const VhSweep *self, const VhDynamics *dynamics,
                           const VhSweepRequest *request);

/* A small unit of work. TRUE when the diagram is finished. */
gboolean vh_sweep_step (VhSweep *self);
/* NULL until then. */
const VhDiagram *vh_sweep_get_diagram (const VhSweep *self);
