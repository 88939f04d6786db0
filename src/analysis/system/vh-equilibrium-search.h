/* Finds and classifies the equilibria of a system. Reference-counted, for one thread. */
#pragma once

#include "vh-equilibria.h"
#include "vh-rate.h"
#include "vh-work.h"

/* Enough for any system of a few states, and for a community of twelve competitors. */
#define VH_EQUILIBRIA_WORK (200 * VH_WORK_MILLISECOND)

typedef struct VhEquilibriumSearch VhEquilibriumSearch;

/* `start` is copied, and may be NULL. It matters only to a system that conserves a sum of its
 * states, where it chooses the level for `on_level`. With the time in the equations only the
 * constant solutions are found, and their stability is unknown. */
VhEquilibriumSearch *vh_equilibrium_search_new (const VhRate *rate, gboolean allow_negative,
                                                const double *start, VhWork max_work);
VhEquilibriumSearch *vh_equilibrium_search_ref (VhEquilibriumSearch *self);
void vh_equilibrium_search_unref (VhEquilibriumSearch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhEquilibriumSearch, vh_equilibrium_search_unref)

/* Whether a new search would be the same, but for its `max_work`. */
gboolean vh_equilibrium_search_matches (const VhEquilibriumSearch *self, const VhRate *rate,
                                        gboolean allow_negative, const double *start);

/* About a millisecond of work at most. TRUE when the search is finished. */
gboolean vh_equilibrium_search_step (VhEquilibriumSearch *self);
/* NULL until then. */
const VhEquilibria *vh_equilibrium_search_get_equilibria (const VhEquilibriumSearch *self);
VhWork vh_equilibrium_search_get_work (const VhEquilibriumSearch *self);

/* The eigenvector of the Jacobian for the eigenvalue `index` of a steady state, with 1 as its
 * largest entry. FALSE if that eigenvalue is not real, or the system has a delay. */
gboolean vh_steady_state_find_eigenvector (const VhSteadyState *self, const VhRate *rate,
                                           guint index, double *vector);
