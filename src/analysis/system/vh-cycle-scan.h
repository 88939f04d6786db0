/* Finds the limit cycles around the equilibria of a planar system, stable or not, whether or not
 * any start leads to them. */
#pragma once

#include "vh-orbit.h"

typedef struct VhCycleScan VhCycleScan;

/* Adds what it finds to `cycles`, of VhOrbitCycle. The pointers must outlive the scan. `extent`
 * is the size that the first state is likely to have. */
VhCycleScan *vh_cycle_scan_new (const VhSystemForm *form, const VhEquilibria *equilibria,
                                double extent, GArray *cycles, VhWork max_work);
void vh_cycle_scan_free (VhCycleScan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhCycleScan, vh_cycle_scan_free)

/* A small unit of work. TRUE when the scan is over. */
gboolean vh_cycle_scan_step (VhCycleScan *self);
