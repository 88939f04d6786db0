/* Solves a scenario's curves and reads them at the asked time. The rest of its analysis goes
 * through its VhAnalysisType. */
#include "vh-outcome.h"

#include "equilibria/vh-cutoff.h"

/* A system's curves are solved twice, for their error, and no digit that it spoils is shown. They
 * can therefore do with a coarser tolerance, which saves a quarter of the steps. */
#define SYSTEM_TOLERANCE 1e-9

static VhCachedSolution *
find_solution (const VhOutcome *self, const VhOutcome *other, VhStart start)
{
  if (g_strcmp0 (vh_scenario_get_history (self->scenario),
                 vh_scenario_get_history (other->scenario))
      != 0)
    return NULL;
  for (guint i = 0; i < other->n_curves; i++)
    {
      VhCachedSolution *solution = other->curves[i].solution;

      if (solution != NULL && vh_cached_solution_is_reusable (solution, start, self->limits.curve))
        return solution;
    }
  return NULL;
}

static void
reuse (VhOutcome *self, const VhOutcome *earlier)
{
  guint n_reusable = vh_outcome_has_same_equation (self, earlier) ? self->n_curves : 0;

  for (guint i = 0; i < n_reusable; i++)
    {
      if (self->curves[i].solution != NULL)
        continue;

      VhCachedSolution *solution =
          find_solution (self, earlier, vh_scenario_get_start (self->scenario, i));
      if (solution != NULL)
        self->curves[i].solution = vh_cached_solution_ref (solution);
    }
  if (self->type == earlier->type)
    self->type->reuse (self, earlier);
}

static void
find_asked_state (VhOutcome *self, const VhStudy *study)
{
  const VhModel *edited = vh_study_get_model (study), *model = vh_rate_get_model (self->rate);
  guint chosen =
      MIN (vh_study_get_choices (study)->chosen_state, vh_model_get_n_states (edited) - 1);
  int match = vh_model_match_state (edited, chosen, model);

  self->asked_state = (guint) MAX (match, 0);
  self->has_asked_state = match >= 0;
}

void
vh_outcome_init (VhOutcome *self, const VhStudy *study, guint index, VhWorkLimits limits,
                 const VhOutcome *previous, guint n_previous)
{
  VhScenario *scenario = vh_study_get_scenario (study, index);
  const VhModel *model = vh_scenario_get_model (scenario);
  guint n_starts = vh_scenario_get_n_starts (scenario);

  *self = (VhOutcome){
    .scenario = vh_scenario_ref (scenario),
    .is_edited = index == 0,
    .rate = vh_rate_new (model, vh_scenario_get_values (scenario),
                         n_starts > 0 ? vh_scenario_get_start (scenario, 0).t : 0),
    .allow_negative = vh_study_get_choices (study)->allow_negative,
    .limits = limits,
    .type = vh_analysis_type_for_model (model),
    .curves = g_new (VhCurveOutcome, n_starts),
    .n_curves = n_starts,
  };
  for (guint i = 0; i < n_starts; i++)
    {
      self->curves[i] = (VhCurveOutcome){ .fate = VH_UNKNOWN_FATE };
      for (guint k = 0; k < VH_MAX_STATES; k++)
        self->curves[i].asked_states[k] = NAN;
    }
  find_asked_state (self, study);
  self->analysis = self->type->new_state (self);
  for (guint i = 0; i < n_previous; i++)
    reuse (self, &previous[i]);
}

void
vh_outcome_clear (VhOutcome *self)
{
  for (guint i = 0; i < self->n_curves; i++)
    {
      g_clear_pointer (&self->curves[i].solution, vh_cached_solution_unref);
      g_clear_pointer (&self->curves[i].curve, vh_trajectory_unref);
    }
  g_clear_pointer (&self->curves, g_free);
  g_clear_pointer (&self->analysis, self->type->free_state);
  g_clear_pointer (&self->rate, vh_rate_unref);
  g_clear_pointer (&self->scenario, vh_scenario_unref);
}

VhCurveOptions
vh_outcome_get_curve_options (const VhOutcome *self)
{
  gboolean is_system = vh_model_is_system (vh_scenario_get_model (self->scenario));

  return (VhCurveOptions){ .solver = { .tolerance = is_system ? SYSTEM_TOLERANCE : 0,
                                       .allow_negative = self->allow_negative,
                                       .max_work = self->limits.curve,
                                       .tracks_error = TRUE } };
}

gboolean
vh_outcome_step_picture (VhOutcome *self, VhInterval times)
{
  if (!self->type->step_picture (self))
    return FALSE;
  if (self->n_drawn == self->n_curves)
    return TRUE;

  VhCurveOutcome *item = &self->curves[self->n_drawn];
  VhCurveOptions options = vh_outcome_get_curve_options (self);
  if (item->solution == NULL)
    item->solution = vh_cached_solution_new (
        self->scenario, vh_scenario_get_start (self->scenario, self->n_drawn), &options);

  VhTrajectory *curve = vh_cached_solution_step (item->solution, times);
  if (curve == NULL)
    return FALSE;
  item->curve = vh_trajectory_ref (curve);
  return ++self->n_drawn == self->n_curves;
}

static gboolean
is_inexact (const VhTrajectory *curve, double t, int digits)
{
  for (guint i = 0; i < vh_trajectory_get_n_states (curve); i++)
    if (vh_trajectory_is_inexact (vh_trajectory_get_component (curve, i), t, digits))
      return TRUE;
  return FALSE;
}

static void
step_answer (VhOutcome *self, double t)
{
  VhCurveOutcome *item = &self->curves[self->n_answered];
  VhTrajectory *curve = vh_cached_solution_step (item->solution, (VhInterval){ t, t });
  VhDirection direction =
      t < vh_cached_solution_get_start (item->solution).t ? VH_BACKWARD : VH_FORWARD;

  if (curve == NULL)
    return;
  vh_trajectory_get_states (curve, t, item->asked_states);
  item->asked_end = vh_trajectory_get_common_end (curve, direction).reason;
  item->is_answer_cut_off =
      isnan (item->asked_value) && vh_cutoff_ends_trajectory (curve, direction);
  item->is_answer_inexact = is_inexact (curve, t, VH_USUAL_DIGITS);
  item->is_answer_noise =
      fabs (item->asked_value) < VH_ERROR_MARGIN * vh_trajectory_get_error (curve, t);
  /* A chaotic system goes on when its digits are lost, where a single equation ends. */
  if (vh_trajectory_get_n_states (curve) > 1 && is_inexact (curve, t, VH_ROUGH_DIGITS))
    {
      for (guint i = 0; i < VH_MAX_STATES; i++)
        item->asked_states[i] = NAN;
      item->asked_end = VH_END_IMPRECISE;
      item->is_answer_inexact = FALSE;
    }
  self->n_answered++;
}

gboolean
vh_outcome_step_findings (VhOutcome *self, double target, double asked_time, VhInterval view)
{
  g_assert (self->n_drawn == self->n_curves);

  if (!self->type->step_findings (self, target, view))
    return FALSE;
  if (self->n_answered == self->n_curves || !isfinite (asked_time))
    return TRUE;
  step_answer (self, asked_time);
  return FALSE;
}
