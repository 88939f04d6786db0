/* The long run of an equation as a whole, as far as it takes solving to know: its cycles and the
 * smallest stock that survives. Reference-counted, for one thread. */
#pragma once

#include "vh-forecast.h"

typedef struct VhProspect VhProspect;

VhProspect *vh_prospect_new (VhDynamics *dynamics, VhWork max_work);
VhProspect *vh_prospect_ref (VhProspect *self);
void vh_prospect_unref (VhProspect *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhProspect, vh_prospect_unref)

/* A small unit of work. TRUE when all is known that can be. */
gboolean vh_prospect_step (VhProspect *self);

/* The rest need that. */

/* What the solver has spent, and whether that was all it had. */
VhWork vh_prospect_get_work (const VhProspect *self);
gboolean vh_prospect_is_exhausted (const VhProspect *self);

/* About the largest equilibrium; NULL without a delay or an equilibrium. */
const VhDelayReport *vh_prospect_get_delay (const VhProspect *self);
/* NULL unless the equation is periodic in time and has no delay. */
const VhSeasons *vh_prospect_get_seasons (const VhProspect *self);
/* At the t0 of the dynamics: 0 if any stock survives, infinite if none does, or NaN. */
double vh_prospect_get_threshold (const VhProspect *self);

/* A forecast that draws on this prospect, which must outlive the work on it. */
VhForecast *vh_prospect_forecast (const VhProspect *self, double t0, double n0,
                                  const VhExpr *history, double target, VhWork max_work);
