/* The getters of VhResults, each of which hides what its stage has not finished. */
#include "equilibria/vh-cutoff.h"
#include "vh-results-private.h"

static const VhOutcome *
get_outcome (const VhResults *self, VhStage stage, guint scenario)
{
  g_return_val_if_fail (scenario < self->n_outcomes, NULL);

  return vh_results_has_stage (self, stage) ? &self->outcomes[scenario] : NULL;
}

static const VhCurveOutcome *
get_curve (const VhResults *self, VhStage stage, guint scenario, guint start)
{
  const VhOutcome *outcome = get_outcome (self, stage, scenario);

  return outcome != NULL && start < outcome->n_curves ? &outcome->curves[start] : NULL;
}

VhStudy *
vh_results_get_study (const VhResults *self)
{
  return self->study;
}

VhRate *
vh_results_get_rate (const VhResults *self, guint scenario)
{
  g_return_val_if_fail (scenario < self->n_outcomes, NULL);

  return self->outcomes[scenario].rate;
}

VhTrajectory *
vh_results_get_method_curve (const VhResults *self, guint method)
{
  return method < self->method_curves->len ? self->method_curves->pdata[method] : NULL;
}

VhTrajectory *
vh_results_get_curve (const VhResults *self, guint scenario, guint start)
{
  const VhCurveOutcome *item = get_curve (self, VH_STAGE_PICTURE, scenario, start);

  return item != NULL ? item->curve : NULL;
}

const VhFate *
vh_results_get_fate (const VhResults *self, guint scenario, guint start)
{
  const VhCurveOutcome *item = get_curve (self, VH_STAGE_FINDINGS, scenario, start);

  return item != NULL ? &item->fate : NULL;
}

static double
get_capacity (const VhResults *self)
{
  const VhOutcome *edited = get_outcome (self, VH_STAGE_PICTURE, 0);

  return edited != NULL ? edited->type->get_capacity (edited) : (double) NAN;
}

double
vh_results_get_target (const VhResults *self)
{
  const VhChoices *choices = vh_study_get_choices (self->study);

  return choices->asked_value_is_percentage ? choices->asked_value / 100 * get_capacity (self)
                                            : choices->asked_value;
}

double
vh_results_get_asked_value (const VhResults *self, guint scenario, guint start)
{
  const VhCurveOutcome *item = get_curve (self, VH_STAGE_FINDINGS, scenario, start);

  return item != NULL ? item->asked_value : (double) NAN;
}

const VhCrossing *
vh_results_get_crossings (const VhResults *self, guint *count)
{
  *count = 0;
  return vh_results_has_stage (self, VH_STAGE_FINDINGS)
             ? vh_comparison_get_crossings (self->comparison, count)
             : NULL;
}

const VhFinding *
vh_results_get_findings (const VhResults *self, guint *count)
{
  *count = self->findings != NULL ? self->findings->len : 0;
  return *count > 0 ? &g_array_index (self->findings, VhFinding, 0) : NULL;
}

const VhBifurcation *
vh_results_get_critical_values (const VhResults *self, guint parameter, guint *count)
{
  const VhOutcome *edited = &self->outcomes[0];

  *count = 0;
  if (parameter >= self->n_sliders_done)
    return NULL;

  VhSweepRequest request = vh_results_get_slider_request (self, parameter);
  const GArray *points = edited->type->get_diagram (edited, &request)->bifurcations;
  *count = points->len;
  return *count > 0 ? &g_array_index (points, VhBifurcation, 0) : NULL;
}

const VhDiagram *
vh_results_get_diagram (const VhResults *self)
{
  const VhOutcome *edited = get_outcome (self, VH_STAGE_PICTURE, 0);
  VhSweepRequest request;

  if (edited == NULL || !vh_results_get_diagram_request (self, &request))
    return NULL;
  return edited->type->get_diagram (edited, &request);
}

gboolean
vh_results_cuts_off_method (const VhResults *self)
{
  for (guint i = 0; i < vh_method_get_count (); i++)
    {
      const VhTrajectory *steps = vh_results_get_method_curve (self, i);

      if (steps != NULL && vh_trajectory_get_end (steps, VH_FORWARD).reason == VH_END_EXTINCT)
        return vh_cutoff_applies (vh_rate_get_model (self->outcomes[0].rate), FALSE);
    }
  return FALSE;
}

gboolean
vh_results_cuts_off_picture (const VhResults *self)
{
  g_return_val_if_fail (vh_results_has_stage (self, VH_STAGE_PICTURE), FALSE);

  for (guint i = 0; i < self->n_outcomes; i++)
    for (guint k = 0; k < self->outcomes[i].n_curves; k++)
      if (vh_cutoff_ends_trajectory (self->outcomes[i].curves[k].curve, VH_FORWARD)
          || vh_cutoff_ends_trajectory (self->outcomes[i].curves[k].curve, VH_BACKWARD))
        return TRUE;
  return vh_results_cuts_off_method (self);
}

gboolean
vh_results_cuts_off_findings (const VhResults *self)
{
  const VhDiagram *diagram = vh_results_get_diagram (self);
  guint count;
  const VhFinding *findings = vh_results_get_findings (self, &count);

  for (guint i = 0; i < count; i++)
    if (findings[i].topic == VH_TOPIC_CUTOFF)
      return TRUE;
  return diagram != NULL && diagram->is_cut_off;
}

gboolean
vh_results_has_stage (const VhResults *self, VhStage stage)
{
  return self->n_stages_done > stage;
}

gboolean
vh_results_get_diagram_request (const VhResults *self, VhSweepRequest *request)
{
  VhInterval span;
  int parameter = vh_study_find_sweep (self->study, &span);

  *request = (VhSweepRequest){ (guint) parameter, span, TRUE, VH_DIAGRAM_WORK,
                               vh_study_get_choices (self->study)->chosen_state };
  return parameter >= 0;
}

VhSweepRequest
vh_results_get_slider_request (const VhResults *self, guint parameter)
{
  const VhScenario *edited = self->outcomes[0].scenario;
  guint n_sliders = vh_model_get_n_parameters (vh_scenario_get_model (edited));

  return (VhSweepRequest){ parameter, vh_scenario_get_slider (edited, parameter), FALSE,
                           vh_work_share (VH_SLIDERS_WORK, n_sliders) };
}
