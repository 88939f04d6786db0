/* Makes results, and works through their stages.
 *
 * Each stage is a function that takes one small step and tells whether the stage is finished, so
 * that the window can stop at a deadline and resume later. The steps are limited by counted work
 * and never by the clock, so the results do not depend on how they were sliced. */
#include "vh-method.h"
#include "vh-narrator.h"
#include "vh-number.h"
#include "vh-results-private.h"

/* Across the view: the steps of a classroom method by default, and at most. */
#define USUAL_METHOD_STEPS 20
#define MAX_METHOD_STEPS 10000

static void
unref_curve (gpointer curve)
{
  if (curve != NULL)
    vh_trajectory_unref (curve);
}

VhResults *
vh_results_new (VhStudy *study, const VhResults *previous)
{
  g_return_val_if_fail (study != NULL, NULL);

  VhResults *self = g_atomic_rc_box_new0 (VhResults);
  VhWorkLimits limits = vh_work_limits_for_study (study);

  self->study = vh_study_ref (study);
  self->n_outcomes = vh_study_get_n_scenarios (study);
  self->outcomes = g_new (VhOutcome, self->n_outcomes);
  for (guint i = 0; i < self->n_outcomes; i++)
    vh_outcome_init (&self->outcomes[i], study, i, limits,
                     previous != NULL ? previous->outcomes : NULL,
                     previous != NULL ? previous->n_outcomes : 0);
  self->method_curves = g_ptr_array_new_with_free_func (unref_curve);
  self->comparison = vh_comparison_new (previous != NULL ? previous->comparison : NULL);
  vh_results_set_summary (self, previous != NULL ? previous->summary : NULL);
  return self;
}

void
vh_results_set_summary (VhResults *self, VhSummary *summary)
{
  G_GNUC_UNUSED g_autoptr (VhSummary) replaced = self->summary;

  self->summary = summary != NULL ? vh_summary_ref (summary) : NULL;
}

VhSummary *
vh_results_get_summary (const VhResults *self)
{
  return self->summary;
}

VhResults *
vh_results_ref (VhResults *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhResults *self = data;

  g_clear_pointer (&self->summary, vh_summary_unref);
  g_clear_pointer (&self->findings, g_array_unref);
  vh_comparison_free (self->comparison);
  g_ptr_array_unref (self->method_curves);
  for (guint i = 0; i < self->n_outcomes; i++)
    vh_outcome_clear (&self->outcomes[i]);
  g_free (self->outcomes);
  vh_study_unref (self->study);
}

void
vh_results_unref (VhResults *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

/* The times that the curves must cover. */
static VhInterval
get_needed_times (const VhResults *self)
{
  VhInterval times = vh_study_get_view (self->study)->t;
  const VhSeries *series = vh_study_get_series (self->study);
  gsize n_points = series != NULL ? vh_series_get_n_points (series) : 0;

  if (n_points == 0)
    return times;
  return (VhInterval){ MIN (times.low, vh_series_get_times (series)[0]),
                       MAX (times.high, vh_series_get_times (series)[n_points - 1]) };
}

double
vh_results_get_method_step (const VhResults *self)
{
  double chosen = vh_study_get_choices (self->study)->method_step;
  VhInterval view = vh_study_get_view (self->study)->t;
  double length = get_needed_times (self).high - vh_rate_get_start_time (self->outcomes[0].rate);
  double step = chosen > 0
                    ? chosen
                    : vh_number_round_up_to_step ((view.high - view.low) / USUAL_METHOD_STEPS);

  return length / step > MAX_METHOD_STEPS ? vh_number_round_up_to_step (length / MAX_METHOD_STEPS)
                                          : step;
}

static VhTrajectory *
solve_by_method (const VhResults *self, guint method)
{
  const VhOutcome *edited = &self->outcomes[0];
  VhCurveOptions options = vh_outcome_get_curve_options (edited);

  if (edited->n_curves == 0 || !(vh_study_get_choices (self->study)->methods & 1U << method))
    return NULL;

  VhStart start = vh_scenario_get_start (edited->scenario, 0);
  options.method = vh_method_get (method);
  options.step = vh_results_get_method_step (self);
  return vh_scenario_solve (edited->scenario, start,
                            (VhInterval){ start.t, MAX (start.t, get_needed_times (self).high) },
                            &options);
}

static gboolean
step_picture (VhResults *self)
{
  if (self->n_outcomes_done < self->n_outcomes)
    self->n_outcomes_done +=
        vh_outcome_step_picture (&self->outcomes[self->n_outcomes_done], get_needed_times (self));
  else
    g_ptr_array_add (self->method_curves, solve_by_method (self, self->method_curves->len));
  return self->method_curves->len == vh_method_get_count ();
}

static gboolean
step_findings (VhResults *self)
{
  if (self->n_outcomes_done < self->n_outcomes)
    {
      self->n_outcomes_done += vh_outcome_step_findings (
          &self->outcomes[self->n_outcomes_done], vh_results_get_target (self),
          vh_study_get_choices (self->study)->asked_time, vh_study_get_view (self->study)->t);
      return FALSE;
    }
  if (!vh_comparison_step (self->comparison, self->outcomes, self->n_outcomes))
    return FALSE;
  self->findings = vh_narrate (self);
  return TRUE;
}

static gboolean
step_critical_values (VhResults *self)
{
  VhOutcome *edited = &self->outcomes[0];

  if (self->n_sliders_done == vh_model_get_n_parameters (vh_scenario_get_model (edited->scenario)))
    return TRUE;

  VhSweepRequest request = vh_results_get_slider_request (self, self->n_sliders_done);
  self->n_sliders_done += edited->type->step_sweep (edited, &request);
  return FALSE;
}

static gboolean
step_diagram (VhResults *self)
{
  VhOutcome *edited = &self->outcomes[0];
  VhSweepRequest request;

  return !vh_results_get_diagram_request (self, &request)
         || edited->type->step_sweep (edited, &request);
}

gboolean
vh_results_advance (VhResults *self, VhStage stage, gint64 deadline)
{
  static gboolean (*const STEPS[]) (VhResults *) = {
    [VH_STAGE_PICTURE] = step_picture,
    [VH_STAGE_FINDINGS] = step_findings,
    [VH_STAGE_CRITICAL_VALUES] = step_critical_values,
    [VH_STAGE_BIFURCATION] = step_diagram,
  };

  g_return_val_if_fail (stage < G_N_ELEMENTS (STEPS), FALSE);

  while (!vh_results_has_stage (self, stage))
    {
      if (STEPS[self->n_stages_done](self))
        {
          self->n_stages_done++;
          self->n_outcomes_done = 0;
        }
      if (deadline != G_MAXINT64 && g_get_monotonic_time () > deadline)
        break;
    }
  return vh_results_has_stage (self, stage);
}
