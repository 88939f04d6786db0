/* Drives an integrator in each direction, within the limits on steps and work. */
#include "vh-solver.h"

#include "vh-integrator.h"
#include "vh-reintegration.h"

/* Error estimates hold only for small errors, so a coarser request is raised to this. */
#define COARSEST_TOLERANCE 1e-3
/* Only the mesh of the initial history's integral is used, so its tolerance can be coarse. */
#define HISTORY_TOLERANCE 1e-6
/* That mesh may also be incomplete: error control finds what it misses. */
#define MAX_HISTORY_STEPS 2000

struct VhSolver
{
  VhTrajectory *curve;
  double tolerance;
  gboolean tracks_error;
  VhIntegrator *integrators[2];       /* by VhDirection, each made when it is first needed */
  VhReintegration *reintegrations[2]; /* likewise, for a system that tracks its error */
  guint steps_left[2];
  VhWork work[2];
  VhWork max_work;
};

VhSolver *
vh_solver_new (const VhRate *rate, double t0, const double *start, const VhSolverOptions *options)
{
  g_return_val_if_fail (rate != NULL, NULL);

  VhSolverOptions chosen = options ? *options : (VhSolverOptions){ 0 };
  double tolerance = chosen.tolerance > 0 ? chosen.tolerance : VH_SOLVER_DEFAULT_TOLERANCE;
  guint n_states = vh_model_get_n_states (vh_rate_get_model (rate));
  guint max_steps =
      chosen.max_steps > 0 ? chosen.max_steps : 2 * VH_SOLVER_DEFAULT_MAX_STEPS / MAX (n_states, 2);
  VhSolver *self = g_new (VhSolver, 1);

  *self =
      (VhSolver){ .curve = vh_trajectory_new (rate, t0, start, &chosen),
                  .tolerance = CLAMP (tolerance, VH_SOLVER_FINEST_TOLERANCE, COARSEST_TOLERANCE),
                  .tracks_error = chosen.tracks_error,
                  .steps_left = { max_steps, max_steps },
                  .max_work = chosen.max_work > 0 ? chosen.max_work : VH_WORK_UNLIMITED };
  return self;
}

void
vh_solver_free (VhSolver *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->integrators); i++)
    {
      g_clear_pointer (&self->integrators[i], vh_integrator_free);
      g_clear_pointer (&self->reintegrations[i], vh_reintegration_free);
    }
  vh_trajectory_unref (self->curve);
  g_free (self);
}

/* Solves y' = history (t) backward over the longest delay, for vh_delay_history_new. NULL where the
 * initial history is constant. */
static VhTrajectory *
integrate_initial_history (const VhTrajectory *curve)
{
  if (!curve->has_delay || !curve->initial_history)
    return NULL;

  g_autoptr (VhExpr) history =
      vh_expr_substitute (vh_kernel_get_expr (curve->initial_history),
                          vh_rate_get_values (curve->rate), curve->t0, NAN);
  g_autofree char *text = vh_expr_to_string (history);
  g_autoptr (VhModel) model = vh_model_new_from_equation (text, NULL);

  if (!model || vh_model_get_n_parameters (model) > 0 || vh_expr_is_constant (history))
    return NULL;

  g_autoptr (VhRate) rate = vh_rate_new (model, NULL, curve->t0);
  VhSolverOptions options = { .tolerance = HISTORY_TOLERANCE,
                              .allow_negative = TRUE,
                              .max_steps = MAX_HISTORY_STEPS };
  double longest = 0;

  for (guint i = 0; i < vh_model_get_n_delays (vh_rate_get_model (curve->rate)); i++)
    longest = fmax (longest, vh_rate_get_delay (curve->rate, i, NULL));
  return vh_solve (rate, curve->t0, curve->n0, curve->t0 - longest, curve->t0, &options);
}

/* Returns how much of `budget` it has used. */
static guint
take_step (VhSolver *self, VhDirection direction, guint budget)
{
  guint steps;

  if (self->steps_left[direction] == 0 || self->work[direction] >= self->max_work)
    {
      vh_trajectory_finish (self->curve, direction, VH_END_GAVE_UP,
                            self->curve->paths[direction].end.t);
      return 0;
    }
  if (!self->integrators[direction])
    {
      g_autoptr (VhTrajectory) history_integral = integrate_initial_history (self->curve);

      self->integrators[direction] = vh_integrator_new (self->curve, direction, self->tolerance,
                                                        self->tracks_error, history_integral);
      if (self->tracks_error && self->curve->n_states > 1)
        self->reintegrations[direction] = vh_reintegration_new (
            self->curve, direction, self->tolerance, self->steps_left[direction]);
    }

  steps = vh_integrator_step (self->integrators[direction], self->curve);
  self->steps_left[direction] -= MIN (steps, self->steps_left[direction]);
  self->work[direction] += steps * vh_integrator_get_step_cost (self->integrators[direction]);
  if (self->reintegrations[direction])
    steps += vh_reintegration_catch_up (self->reintegrations[direction], self->curve,
                                        &self->work[direction], self->max_work);
  return MIN (steps, budget);
}

gboolean
vh_solver_advance (VhSolver *self, double t, guint steps)
{
  VhDirection direction = t < self->curve->t0 ? VH_BACKWARD : VH_FORWARD;
  VhPath *path = &self->curve->paths[direction];
  gboolean is_history = direction == VH_BACKWARD && self->curve->has_delay;

  if (!(path->sign * (t - path->horizon) > 0) && (is_history || vh_path_is_done (path, t)))
    return TRUE;

  self->curve = vh_trajectory_unshare (self->curve);
  path = &self->curve->paths[direction];
  vh_trajectory_extend_horizon (self->curve, direction, t);
  if (is_history)
    return TRUE;

  while (steps > 0 && !vh_path_is_done (path, t))
    steps -= take_step (self, direction, steps);
  return vh_path_is_done (path, t);
}

VhEnd
vh_solver_get_end (const VhSolver *self, VhDirection direction)
{
  return vh_trajectory_get_common_end (self->curve, direction);
}

VhWork
vh_solver_get_work (const VhSolver *self)
{
  return self->work[VH_FORWARD] + self->work[VH_BACKWARD];
}

VhTrajectory *
vh_solver_dup_trajectory (VhSolver *self)
{
  return vh_trajectory_ref (self->curve);
}

VhTrajectory *
vh_solve_states (const VhRate *rate, double t0, const double *start, double from, double to,
                 const VhSolverOptions *options)
{
  g_autoptr (VhSolver) solver = vh_solver_new (rate, t0, start, options);

  vh_solver_advance (solver, from, G_MAXUINT);
  vh_solver_advance (solver, to, G_MAXUINT);
  return vh_solver_dup_trajectory (solver);
}

VhTrajectory *
vh_solve (const VhRate *rate, double t0, double n0, double from, double to,
          const VhSolverOptions *options)
{
  g_return_val_if_fail (!vh_model_is_system (vh_rate_get_model (rate)), NULL);

  return vh_solve_states (rate, t0, &n0, from, to, options);
}
