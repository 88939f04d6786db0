/* The crossings between the curves of compared scenarios. Private to this folder. */
#pragma once

#include "vh-outcome.h"

typedef struct VhComparison VhComparison;

/* Keeps the searches of `previous`, which may be NULL, for the curves that are still there. */
VhComparison *vh_comparison_new (const VhComparison *previous);
void vh_comparison_free (VhComparison *self);

/* A small unit of work on outcomes that have their fates. TRUE when all crossings are in. */
gboolean vh_comparison_step (VhComparison *self, const VhOutcome *outcomes, guint n_outcomes);
const VhCrossing *vh_comparison_get_crossings (const VhComparison *self, guint *count);
