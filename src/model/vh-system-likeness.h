/* What the states and parameters of a typed system are likely to mean, by its likeness to a
 * built-in one. */
#pragma once

#include "vh-model.h"

typedef struct
{
  const VhModel *model; /* built in; NULL if none is alike */
  /* The typed system's index for each of that model's own, or -1. */
  int states[VH_MAX_STATES];
  int parameters[VH_MODEL_MAX_PARAMETERS];
  gboolean is_same; /* the two differ only in their letters and their arrangement */
} VhLikeness;

/* Describes the states, and those parameters that have no description yet, as far as it can. */
VhLikeness vh_system_borrow_descriptions (VhModel *typed);
