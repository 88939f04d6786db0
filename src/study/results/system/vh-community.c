/* The signs are those of the community matrix (Levins, Evolution in Changing Environments, 1968). A
 * sign counts only if it is the same at a few points, from sparse to crowded. */
#include "vh-community.h"

#include <string.h>

/* Multiples of the typical amounts. */
static const double DENSITIES[] = { 0.03, 0.3, 1 };

static void
find_typical (const VhOutcome *outcome, double *typical)
{
  const GArray *points = vh_system_get_isolated (outcome);

  for (guint i = 0; i < vh_system_get_form (outcome)->n_states; i++)
    {
      typical[i] = 0;
      for (guint k = 0; k < points->len; k++)
        typical[i] = fmax (typical[i], g_array_index (points, VhSteadyState, k).states[i]);
      for (guint k = 0; typical[i] == 0 && k < outcome->n_curves; k++)
        typical[i] = fmax (vh_scenario_get_start (outcome->scenario, k).states[i], 0);
      if (typical[i] == 0)
        typical[i] = 1;
    }
}

static void
read_effects (VhCommunity *self, const VhSystemForm *form)
{
  for (guint k = 0; k < G_N_ELEMENTS (DENSITIES); k++)
    {
      double states[VH_MAX_STATES];
      VhSquareMatrix jacobian;

      for (guint i = 0; i < self->n_states; i++)
        states[i] = DENSITIES[k] * self->typical[i];
      vh_system_form_get_jacobian (form, vh_rate_get_start_time (form->rate), states, &jacobian);
      for (guint i = 0; i < self->n_states; i++)
        for (guint j = 0; j < self->n_states; j++)
          {
            int sign = (jacobian.at[i][j] > 0) - (jacobian.at[i][j] < 0);

            self->effects[i][j] = k == 0 || sign == self->effects[i][j] ? sign : 0;
          }
    }
}

VhCommunity
vh_community_read (const VhOutcome *outcome)
{
  const VhSystemForm *form = vh_system_get_form (outcome);
  VhCommunity self = { form->n_states };
  double t = vh_rate_get_start_time (form->rate), nothing[VH_MAX_STATES] = { 0 };
  double inflows[VH_MAX_STATES];

  find_typical (outcome, self.typical);
  read_effects (&self, form);
  vh_rate_evaluate_all (form->rate, t, nothing, NULL, inflows);
  for (guint i = 0; i < self.n_states; i++)
    {
      double states[VH_MAX_STATES], rates[VH_MAX_STATES];

      memcpy (states, self.typical, sizeof states);
      states[i] = 0;
      vh_rate_evaluate_all (form->rate, t, states, NULL, rates);
      self.species |= rates[i] <= 0 ? VH_STATE_BIT (i) : 0;
      self.supplied |= inflows[i] > 0 ? VH_STATE_BIT (i) : 0;
    }
  return self;
}

gboolean
vh_community_feeds_on (const VhCommunity *self, guint consumer, guint resource)
{
  return vh_states_contain (self->species, consumer) && self->effects[consumer][resource] > 0
         && self->effects[resource][consumer] < 0;
}

gboolean
vh_community_competes (const VhCommunity *self, guint first, guint second)
{
  if (first == second || self->effects[first][second] > 0 || self->effects[second][first] > 0)
    return FALSE;
  for (guint i = 0; i < self->n_states; i++)
    if (vh_community_feeds_on (self, first, i) && vh_community_feeds_on (self, second, i))
      return TRUE;
  return self->effects[first][second] < 0 && self->effects[second][first] < 0;
}

gboolean
vh_community_helps (const VhCommunity *self, guint first, guint second)
{
  return first != second && vh_states_contain (self->species, first)
         && vh_states_contain (self->species, second) && self->effects[first][second] > 0
         && self->effects[second][first] > 0;
}

gboolean
vh_community_all_compete (const VhCommunity *self, VhStateSet first, VhStateSet second)
{
  for (guint i = 0; i < self->n_states; i++)
    for (guint j = 0; j < self->n_states; j++)
      if (i != j && vh_states_contain (first, i) && vh_states_contain (second, j)
          && !vh_community_competes (self, i, j))
        return FALSE;
  return first != 0 && second != 0;
}
