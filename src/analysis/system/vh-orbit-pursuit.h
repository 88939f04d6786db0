/* Follows one curve until its fate shows, taking the solved curve at its word. vh-orbit-forecast.h
 * also asks whether the solver's error could have decided it. */
#pragma once

#include "vh-orbit-forecast.h"
#include "vh-orbit-recurrence.h"

typedef struct VhOrbitPursuit VhOrbitPursuit;

VhOrbitPursuit *vh_orbit_pursuit_new (const VhOrbitRequest *request);
void vh_orbit_pursuit_free (VhOrbitPursuit *self);

/* A small unit of work. TRUE when it is over, and the others may be called. */
gboolean vh_orbit_pursuit_step (VhOrbitPursuit *self);
const VhOrbitFate *vh_orbit_pursuit_get_fate (const VhOrbitPursuit *self);
const VhTrajectory *vh_orbit_pursuit_get_curve (const VhOrbitPursuit *self);
const VhRecurrence *vh_orbit_pursuit_get_recurrence (const VhOrbitPursuit *self);
VhWork vh_orbit_pursuit_get_work (const VhOrbitPursuit *self);
