/* Adds the least and the greatest values of a system's limit cycles to its diagram. */
#pragma once

#include "vh-critical-point.h"

typedef struct VhCycleEnvelope VhCycleEnvelope;

/* It borrows the diagram and what `space` points to, and counts its work with the terms'. */
VhCycleEnvelope *vh_cycle_envelope_new (const VhStateSpace *space, VhDiagram *diagram,
                                        VhInterval span);
void vh_cycle_envelope_free (VhCycleEnvelope *self);

/* Where to look, before the first step. It takes an equilibrium only if curves may spiral out of
 * it. */
void vh_cycle_envelope_add_hopf (VhCycleEnvelope *self, const VhCriticalPoint *hopf);
void vh_cycle_envelope_add_source (VhCycleEnvelope *self, const VhSteadyState *state, double value);

/* A small unit of work. TRUE when it is over, or the terms' work has reached `max_work`. */
gboolean vh_cycle_envelope_step (VhCycleEnvelope *self, VhWork max_work);
