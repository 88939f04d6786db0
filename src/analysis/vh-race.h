/* Finds where two curves cross, from the later of their starts on, however late. */
#pragma once

#include "vh-dynamics.h"

#define VH_MAX_CROSSINGS 12

typedef struct VhRace VhRace;

typedef struct
{
  const VhDynamics *dynamics;
  double t0;
  double n0;
  const VhExpr *history; /* or NULL */
  VhFate fate;
  VhWork max_work; /* 0 to limit only the steps */
} VhRunner;

VhRace *vh_race_new (const VhRunner *first, const VhRunner *second);
void vh_race_free (VhRace *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (VhRace, vh_race_free)

/* A small unit of work. TRUE when the race is over. */
gboolean vh_race_step (VhRace *self);

/* The first VH_MAX_CROSSINGS at most, with only `t` and `n` set. A shared start is no crossing. */
const VhCrossing *vh_race_get_crossings (const VhRace *self, guint *count);
