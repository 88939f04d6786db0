#include "vh-cycle-probe.h"

#include <string.h>

/* Relative to the state. A smaller swing is the last of a spiral into an equilibrium. */
#define LEAST_SWING 1e-3

static void
begin (VhCycleProbe *self, const VhStateSpace *space)
{
  g_assert (vh_cycle_probe_is_idle (self));

  self->terms = space->terms;
  self->rate = vh_rate_terms_dup_rate (space->terms);
}

void
vh_cycle_probe_shoot (VhCycleProbe *self, const VhStateSpace *space,
                      const VhOrbitCycleRequest *request)
{
  begin (self, space);
  self->search = vh_orbit_cycle_search_new (self->rate, space->allow_negative, request);
}

void
vh_cycle_probe_follow (VhCycleProbe *self, const VhStateSpace *space, const double *start,
                       VhWork max_work)
{
  GArray *none = g_array_new (FALSE, FALSE, sizeof (VhSteadyState));

  begin (self, space);
  self->no_equilibria = (VhEquilibria){ none, none, none, .is_partial = TRUE };

  VhOrbitRequest request = { vh_system_form_read (self->rate, space->allow_negative),
                             &self->no_equilibria, .t0 = space->terms->t0, .target = NAN,
                             .max_work = max_work };
  memcpy (request.start, start, sizeof request.start);
  self->pursuit = vh_orbit_pursuit_new (&request);
}

void
vh_cycle_probe_clear (VhCycleProbe *self)
{
  g_clear_pointer (&self->search, vh_orbit_cycle_search_free);
  g_clear_pointer (&self->pursuit, vh_orbit_pursuit_free);
  g_clear_pointer (&self->no_equilibria.points, g_array_unref);
  g_clear_pointer (&self->rate, vh_rate_unref);
}

gboolean
vh_cycle_probe_is_idle (const VhCycleProbe *self)
{
  return self->rate == NULL;
}

gboolean
vh_cycle_probe_step (VhCycleProbe *self)
{
  if (self->search != NULL ? !vh_orbit_cycle_search_step (self->search)
                           : !vh_orbit_pursuit_step (self->pursuit))
    return FALSE;
  self->terms->work += self->search != NULL ? vh_orbit_cycle_search_get_work (self->search)
                                            : vh_orbit_pursuit_get_work (self->pursuit);
  return TRUE;
}

static const VhOrbitCycle *
get_found (const VhCycleProbe *self)
{
  if (self->search != NULL)
    return vh_orbit_cycle_search_get_cycle (self->search);

  const VhOrbitFate *fate = vh_orbit_pursuit_get_fate (self->pursuit);
  return fate->kind == VH_FATE_OSCILLATES ? &fate->cycle : NULL;
}

gboolean
vh_cycle_probe_get_cycle (const VhCycleProbe *self, VhOrbitCycle *cycle)
{
  const VhOrbitCycle *found = get_found (self);
  gboolean is_visible = FALSE;

  if (found == NULL || !(found->period > 0))
    return FALSE;
  for (guint i = 0; i < self->terms->n_states; i++)
    {
      if (!vh_interval_is_finite (found->ranges[i]))
        return FALSE;
      is_visible |= vh_range_get_relative_width (found->ranges[i]) > LEAST_SWING;
    }

  *cycle = *found;
  /* A delay's cycle has no multipliers, but a curve has been seen to tend to it. */
  if (vh_model_get_n_delays (self->terms->model) > 0)
    cycle->stability = VH_STABILITY_STABLE;
  return is_visible
         && (cycle->stability == VH_STABILITY_STABLE || cycle->stability == VH_STABILITY_UNSTABLE);
}
