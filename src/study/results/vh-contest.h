/* The crossings between the curves of compared scenarios. Private to this folder. */
#pragma once

#include "vh-outcome.h"

typedef struct _VhContest VhContest;

/* Keeps the races of `previous`, which may be NULL, for the curves that are still there. */
VhContest *vh_contest_new (const VhContest *previous);
void vh_contest_free (VhContest *self);

/* A small unit of work on outcomes that have their fates. TRUE when all crossings are in. */
gboolean vh_contest_step (VhContest *self, const VhOutcome *outcomes, guint n_outcomes);
const VhCrossing *vh_contest_get_crossings (const VhContest *self, guint *count);
