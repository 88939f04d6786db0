/* A branch starts beside the saddle on an eigenvector, and is solved away from it: backward in time
 * for the stable manifold. Errors across a branch shrink in that direction, so a coarse tolerance
 * serves. */
#include "vh-separatrix.h"

#include "vh-equilibrium-search.h"

#define TOLERANCE 1e-5
/* A branch that winds onto a cycle is drawn for about ten loops. */
#define MAX_STEPS 160
#define STEPS_PER_CHECK 3
/* Distances are fractions of the extents. The start is less than a pixel from the saddle. */
#define START_OFFSET 1e-3
#define ARRIVED 3e-3
#define FAR_OUTSIDE 30
/* An entry of an eigenvector below this fraction of the other is rounding error. */
#define ZERO_ENTRY 1e-12
/* The end of time, in units of the eigenvalue's own. */
#define MAX_FOLDINGS 1e9

gboolean
vh_separatrix_is_stable (guint branch)
{
  return branch < VH_N_SEPARATRICES / 2;
}

static double
measure_distance (const double *a, const double *b, const double extents[2])
{
  return fmax (fabs (a[0] - b[0]) / extents[0], fabs (a[1] - b[1]) / extents[1]);
}

/* FALSE if the branch is not drawn. */
static gboolean
find_start (const VhSystemForm *form, const VhSteadyState *saddle, guint branch,
            const double extents[2], double *start)
{
  double vector[VH_MAX_STATES], origin[2] = { 0 };

  if (!vh_steady_state_find_eigenvector (saddle, form->rate, vh_separatrix_is_stable (branch),
                                         vector))
    return FALSE;

  double length = measure_distance (vector, origin, extents);
  for (guint i = 0; i < 2; i++)
    {
      double entry = fabs (vector[i]) / extents[i] > ZERO_ENTRY * length ? vector[i] : 0;

      start[i] = saddle->states[i] + (branch % 2 == 0 ? 1 : -1) * START_OFFSET * entry / length;
    }
  return form->allow_negative || (start[0] > 0 && start[1] > 0);
}

/* A curve near a saddle on an axis only passes it, and so the branch goes on. */
static gboolean
has_arrived (const GArray *equilibria, const VhSteadyState *saddle, gboolean has_left,
             const double *states, const double extents[2])
{
  for (guint i = 0; i < equilibria->len; i++)
    {
      const VhSteadyState *point = &g_array_index (equilibria, VhSteadyState, i);
      gboolean is_passed = point->type == VH_EQUILIBRIUM_SADDLE && point != saddle
                           && (point->states[0] == 0) != (point->states[1] == 0) && states[0] >= 0
                           && states[1] >= 0;

      if ((point != saddle || has_left) && !is_passed
          && measure_distance (point->states, states, extents) < ARRIVED)
        return TRUE;
    }
  return FALSE;
}

VhTrajectory *
vh_separatrix_solve (const VhSystemForm *form, const GArray *equilibria,
                     const VhSteadyState *saddle, guint branch, const double extents[2])
{
  g_return_val_if_fail (vh_system_form_is_planar (form) && branch < VH_N_SEPARATRICES, NULL);

  double states[VH_MAX_STATES] = { 0 };
  if (saddle->n_eigenvalues < 2 || !find_start (form, saddle, branch, extents, states))
    return NULL;

  gboolean is_stable = vh_separatrix_is_stable (branch), has_left = FALSE;
  VhDirection direction = is_stable ? VH_BACKWARD : VH_FORWARD;
  double horizon = MAX_FOLDINGS / saddle->eigenvalues[is_stable].re;
  VhSolverOptions options = { .tolerance = TOLERANCE, .allow_negative = form->allow_negative };
  g_autoptr (VhSolver) solver = vh_solver_new (form->rate, 0, states, &options);

  for (guint n_steps = 0; isfinite (horizon) && n_steps < MAX_STEPS; n_steps += STEPS_PER_CHECK)
    {
      if (vh_solver_advance (solver, horizon, STEPS_PER_CHECK))
        break;

      g_autoptr (VhTrajectory) curve = vh_solver_dup_trajectory (solver);
      vh_trajectory_get_states (curve, vh_trajectory_get_common_end (curve, direction).t, states);

      double distance = measure_distance (saddle->states, states, extents);
      if (distance > FAR_OUTSIDE || has_arrived (equilibria, saddle, has_left, states, extents))
        break;
      has_left |= distance > ARRIVED;
    }
  return vh_solver_dup_trajectory (solver);
}
