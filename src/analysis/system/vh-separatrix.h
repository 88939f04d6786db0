/* The stable and unstable manifolds of a saddle in a plane, accurate enough to be drawn. */
#pragma once

#include "vh-orbit.h"

/* Those that run into the saddle come first. */
#define VH_N_SEPARATRICES 4

/* One branch, followed until it meets an equilibrium or lies far outside the `extents` of the two
 * states. NULL if it runs along an axis or beyond, where negative values are not allowed. */
VhTrajectory *vh_separatrix_solve (const VhSystemForm *form, const GArray *equilibria,
                                   const VhSteadyState *saddle, guint branch,
                                   const double extents[2]);
/* Whether that branch runs into its saddle. */
gboolean vh_separatrix_is_stable (guint branch);
