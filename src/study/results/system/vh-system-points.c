/* Compares the points of a system. */
#include "numerics/vh-magnitude.h"
#include "vh-system.h"

/* Relative; it matches the six digits that a solved curve is good for. */
#define SAME_VALUE 1e-6

double
vh_system_get_fixed_value (const VhEquilibriumSet *set, guint state)
{
  double value = g_array_index (set->points, VhSteadyState, 0).states[state];

  /* One point stands for a whole face, in which some states are 0 and the others are not. */
  if (set->points->len == 1 && value != 0)
    return NAN;
  for (guint i = 1; i < set->points->len; i++)
    if (!vh_agree (value, g_array_index (set->points, VhSteadyState, i).states[state], SAME_VALUE))
      return NAN;
  return value;
}

gboolean
vh_system_are_same_point (const double *a, const double *b, guint n_states)
{
  for (guint i = 0; i < n_states; i++)
    if (a[i] != b[i] && !vh_agree (a[i], b[i], SAME_VALUE) && !(isnan (a[i]) && isnan (b[i])))
      return FALSE;
  return TRUE;
}

const VhSteadyState *
vh_system_find_point (const GArray *points, const double *states, guint n_states)
{
  for (guint i = 0; i < points->len; i++)
    if (vh_system_are_same_point (g_array_index (points, VhSteadyState, i).states, states,
                                  n_states))
      return &g_array_index (points, VhSteadyState, i);
  return NULL;
}
