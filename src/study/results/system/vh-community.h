/* Who does what to whom in a system of populations, as the signs of its Jacobian tell.
 * Private to this folder. */
#pragma once

#include "vh-system.h"

typedef struct
{
  guint n_states;
  /* The states that stay at 0 once they are there; and those that flow in from outside, as a
   * chemostat's nutrient does. */
  VhStateSet species;
  VhStateSet supplied;
  /* The sign of the effect of the second state on the first; 0 if it has none, or no one sign. */
  int effects[VH_MAX_STATES][VH_MAX_STATES];
  /* A point at which every state is present, in the amounts of the starts and equilibria. */
  double typical[VH_MAX_STATES];
} VhCommunity;

VhCommunity vh_community_read (const VhOutcome *outcome);

gboolean vh_community_feeds_on (const VhCommunity *self, guint consumer, guint resource);
/* Directly, or for a resource that they share. */
gboolean vh_community_competes (const VhCommunity *self, guint first, guint second);
/* Whether each of one set competes with each of the other; FALSE if either is empty. */
gboolean vh_community_all_compete (const VhCommunity *self, VhStateSet first, VhStateSet second);
gboolean vh_community_helps (const VhCommunity *self, guint first, guint second);

static inline gboolean
vh_states_contain (VhStateSet set, guint state)
{
  return (set & VH_STATE_BIT (state)) != 0;
}

static inline guint
vh_states_count (VhStateSet set)
{
  return (guint) __builtin_popcount (set);
}

/* The set must not be empty. */
static inline guint
vh_states_get_first (VhStateSet set)
{
  return (guint) g_bit_nth_lsf (set, -1);
}
