/* A curve is cut off if the rate just below zero would carry it on. An equilibrium is, if the
 * same equation has it when negative values are allowed. */
#include "vh-cutoff.h"

/* Two values just below zero. A rate that vanishes at zero, as a positive power of N does, is far
 * smaller at SHALLOW than at DEEP. One that does not is about the same at both. */
#define SHALLOW (-1e-200)
#define DEEP (-1e-100)
/* The rate is read this fraction of the elapsed time later, since it may be 0 at the instant
 * itself, as N′ = −t is at t = 0. */
#define TIME_OFFSET 1e-6

gboolean
vh_cutoff_applies (const VhModel *model, gboolean allow_negative)
{
  return !allow_negative && vh_model_get_id (model) == NULL;
}

/* `states` has the values of the others, and is changed. */
static gboolean
stops_state (const VhRate *rate, double t, double *states, guint state, VhDirection direction)
{
  const VhModel *model = vh_rate_get_model (rate);
  double sign = direction == VH_FORWARD ? 1 : -1;
  double elapsed = fabs (t - vh_rate_get_start_time (rate));
  double later = t + sign * TIME_OFFSET * (elapsed > 0 ? elapsed : 1);
  double delayed[VH_MODEL_MAX_DELAYS], rates[VH_MAX_STATES];

  /* The history is not at hand, so an arbitrary value stands for it, and any rate that does not
   * vanish at zero counts as a decline. */
  for (guint i = 0; i < G_N_ELEMENTS (delayed); i++)
    delayed[i] = G_SQRT2;

  states[state] = SHALLOW;
  vh_rate_evaluate_all (rate, later, states, delayed, rates);
  double shallow = sign * rates[state];
  states[state] = DEEP;
  vh_rate_evaluate_all (rate, later, states, delayed, rates);
  double deep = sign * rates[state];

  return vh_cutoff_applies (model, FALSE) && fabs (shallow) > fabs (deep) / 2
         && (shallow < 0 || vh_model_get_n_delays (model) > 0);
}

gboolean
vh_cutoff_stops_curve (const VhRate *rate, double t, VhDirection direction)
{
  g_return_val_if_fail (!vh_model_is_system (vh_rate_get_model (rate)), FALSE);

  return stops_state (rate, t, (double[]){ 0 }, 0, direction);
}

gboolean
vh_cutoff_ends_state (const VhTrajectory *curve, guint state, VhDirection direction)
{
  VhEnd end = vh_trajectory_get_end (vh_trajectory_get_component (curve, state), direction);
  double states[VH_MAX_STATES];

  if (end.reason != VH_END_EXTINCT)
    return FALSE;
  vh_trajectory_get_states (curve, end.t, states);
  return stops_state (vh_trajectory_get_rate (curve), end.t, states, state, direction);
}

gboolean
vh_cutoff_ends_trajectory (const VhTrajectory *curve, VhDirection direction)
{
  for (guint i = 0; i < vh_trajectory_get_n_states (curve); i++)
    if (vh_cutoff_ends_state (curve, i, direction))
      return TRUE;
  return FALSE;
}

VhEquilibrium
vh_cutoff_find_equilibrium (const VhDynamics *dynamics)
{
  VhEquilibrium found = { NAN, NAN };

  if (!vh_cutoff_applies (vh_rate_get_model (dynamics->rate), dynamics->allow_negative))
    return found;

  g_autoptr (VhDynamics) unrestricted = vh_dynamics_new (
      dynamics->rate, VH_DYNAMICS_ALLOW_NEGATIVE | VH_DYNAMICS_SKIP_INFLECTIONS, dynamics);
  const VhPhaseLine *line = vh_dynamics_get_last_line (unrestricted);
  const VhEquilibrium *zero = vh_phase_line_find_equilibrium (line, 0);
  const VhEquilibrium *shown =
      vh_phase_line_find_equilibrium (vh_dynamics_get_last_line (dynamics), 0);

  if (zero != NULL && shown != NULL && zero->n == zero->n_high
      && zero->stability != shown->stability)
    found = *zero;
  for (guint i = 0; i < line->n_equilibria && line->equilibria[i].n_high < 0; i++)
    found = line->equilibria[i];
  return found;
}
