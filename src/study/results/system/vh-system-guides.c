/* The curves that are drawn for reference beside a system's own: separatrices and limit cycles. */
#include <string.h>

#include "system/vh-separatrix.h"
#include "vh-system.h"

/* A system with more, such as a pendulum's, has as a rule endlessly many, and mostly out of view.
 */
#define MAX_SEPARATRICES 48
/* The shortest reach of the scan for cycles, in a state that may be negative and so has no scale
 * in its equilibrium. */
#define MIN_SCAN_EXTENT 1.0

static void
clear_guide (gpointer data)
{
  VhGuideOrbit *guide = data;

  vh_trajectory_unref (guide->curve);
}

static GArray *
new_guides (void)
{
  GArray *guides = g_array_new (FALSE, FALSE, sizeof (VhGuideOrbit));

  g_array_set_clear_func (guides, clear_guide);
  return guides;
}

static double
find_extent (const GArray *points, guint state)
{
  double extent = 0;

  for (guint i = 0; i < points->len; i++)
    extent = fmax (extent, fabs (g_array_index (points, VhSteadyState, i).states[state]));
  return extent;
}

/* The size of a likely view: it holds the starts, and the saddle with its neighbours. */
static void
find_view_extents (const VhOutcome *outcome, const VhSteadyState *saddle, double extents[2])
{
  const VhEquilibria *equilibria = vh_system_get_equilibria (outcome);

  for (guint i = 0; i < 2; i++)
    {
      extents[i] =
          equilibria->is_partial ? fabs (saddle->states[i]) : find_extent (equilibria->points, i);
      for (guint k = 0; k < outcome->n_curves; k++)
        extents[i] =
            fmax (extents[i], fabs (vh_scenario_get_start (outcome->scenario, k).states[i]));
    }
  for (guint i = 0; i < 2; i++)
    if (extents[i] == 0)
      extents[i] = extents[1 - i] > 0 ? extents[1 - i] : 1;
}

/* The equilibria by turns from the middle of their list, where the view is most likely to be. */
static const VhSteadyState *
get_from_middle (const GArray *points, guint turn)
{
  guint middle = points->len / 2, offset = (turn + 1) / 2;

  return &g_array_index (points, VhSteadyState, turn % 2 == 0 ? middle + offset : middle - offset);
}

gboolean
vh_system_step_separatrices (VhOutcome *outcome)
{
  VhSystemAnalysis *system = vh_system_of (outcome);
  const VhSystemForm *form = vh_system_get_form (outcome);
  const GArray *points = vh_system_get_equilibria (outcome)->points;
  guint branch = system->n_branches % VH_N_SEPARATRICES;
  double extents[2];

  if (system->separatrices == NULL)
    system->separatrices = new_guides ();
  if (!vh_system_form_is_planar (form) || system->n_branches == points->len * VH_N_SEPARATRICES
      || system->separatrices->len == MAX_SEPARATRICES)
    return TRUE;

  const VhSteadyState *point = get_from_middle (points, system->n_branches++ / VH_N_SEPARATRICES);
  if (point->type != VH_EQUILIBRIUM_SADDLE)
    return FALSE;
  find_view_extents (outcome, point, extents);

  VhGuideOrbit guide = { vh_separatrix_solve (form, points, point, branch, extents),
                         vh_separatrix_is_stable (branch) ? VH_STABILITY_STABLE
                                                          : VH_STABILITY_UNSTABLE };
  if (guide.curve != NULL)
    g_array_append_val (system->separatrices, guide);
  return FALSE;
}

static gboolean
step_scan (VhSystemLongRun *long_run, VhWork max_work)
{
  const VhEquilibria *equilibria = vh_equilibrium_search_get_equilibria (long_run->search);

  if (!vh_system_form_is_planar (&long_run->form) || long_run->is_conservative)
    return TRUE;
  if (long_run->scan == NULL)
    long_run->scan = vh_cycle_scan_new (
        &long_run->form, equilibria,
        fmax (find_extent (equilibria->points, 0), long_run->form.allow_negative * MIN_SCAN_EXTENT),
        long_run->scanned_cycles, max_work);
  return vh_cycle_scan_step (long_run->scan);
}

static GArray *
gather_cycles (const VhOutcome *outcome)
{
  const VhSystemAnalysis *system = vh_system_of (outcome);
  GArray *cycles = g_array_copy (system->long_run->scanned_cycles);

  for (guint i = 0; i < outcome->n_curves; i++)
    if (system->fates[i].kind == VH_FATE_OSCILLATES
        && system->fates[i].cycle.stability == VH_STABILITY_STABLE)
      vh_orbit_cycles_add (cycles, &system->fates[i].cycle, vh_system_get_form (outcome)->n_states);
  return cycles;
}

gboolean
vh_system_step_cycles (VhOutcome *outcome)
{
  VhSystemAnalysis *system = vh_system_of (outcome);

  if (!step_scan (system->long_run, outcome->limits.long_run))
    return FALSE;
  if (system->cycles == NULL)
    {
      system->cycles = gather_cycles (outcome);
      system->cycle_curves = new_guides ();
    }
  /* With a delay, one point of a cycle is not enough to draw it from. */
  if (system->cycle_curves->len == system->cycles->len
      || vh_system_get_form (outcome)->longest_delay > 0)
    return TRUE;

  const VhOrbitCycle *cycle =
      &g_array_index (system->cycles, VhOrbitCycle, system->cycle_curves->len);
  VhStart start = { cycle->t };
  VhCurveOptions options = { .solver = { .allow_negative = outcome->allow_negative,
                                         .max_work = VH_GUIDE_WORK } };
  /* A cycle that repels is drawn backward in time, where it attracts. */
  double end = start.t + (cycle->stability == VH_STABILITY_UNSTABLE ? -1 : 1) * cycle->period;

  memcpy (start.states, cycle->states, sizeof start.states);
  if (system->cycle_solution == NULL)
    system->cycle_solution = vh_cached_solution_new (outcome->scenario, start, &options);

  VhTrajectory *curve =
      vh_cached_solution_step (system->cycle_solution, vh_interval_between (start.t, end));
  if (curve == NULL)
    return FALSE;
  g_array_append_vals (system->cycle_curves,
                       &(VhGuideOrbit){ vh_trajectory_ref (curve), cycle->stability }, 1);
  g_clear_pointer (&system->cycle_solution, vh_cached_solution_unref);
  return FALSE;
}
