/* The table of methods for one differential equation in one state.
 *
 * The picture needs the equation's VhDynamics, with its phase line. The findings then take four
 * parts in turn: the long run of the equation, the equilibrium that the rule against negative
 * values hides, the fate of each curve, and the guide curves. Each part is kept from earlier
 * results if the equation is unchanged, except the guide curves, which depend on the view. */
#include "vh-scalar.h"

#include "equilibria/vh-cutoff.h"

/* The forecast of one curve's fate. It is shared wherever the curve's cached solution is. */
struct VhCachedForecast
{
  VhLongRunSearch *long_run; /* which the forecast borrows */
  VhForecast *forecast;
  double target;
};

static void
clear_forecast (gpointer data)
{
  VhCachedForecast *cached = data;

  g_clear_pointer (&cached->forecast, vh_forecast_free);
  g_clear_pointer (&cached->long_run, vh_long_run_search_unref);
}

static void
release_forecast (gpointer cached)
{
  g_rc_box_release_full (cached, clear_forecast);
}

static gpointer
new_state (const VhOutcome *outcome)
{
  VhScalarAnalysis *scalar = g_new0 (VhScalarAnalysis, 1);

  scalar->forecasts = g_ptr_array_new_full (outcome->n_curves, release_forecast);
  for (guint i = 0; i < outcome->n_curves; i++)
    g_ptr_array_add (scalar->forecasts, g_rc_box_new0 (VhCachedForecast));
  return scalar;
}

static void
free_state (gpointer state)
{
  VhScalarAnalysis *scalar = state;

  for (guint i = 0; i < VH_MODEL_MAX_PARAMETERS; i++)
    g_clear_pointer (&scalar->slider_sweeps[i], vh_sweep_unref);
  g_clear_pointer (&scalar->diagram_sweep, vh_sweep_unref);
  g_clear_pointer (&scalar->cycle.solution, vh_cached_solution_unref);
  g_clear_pointer (&scalar->threshold.solution, vh_cached_solution_unref);
  g_ptr_array_unref (scalar->forecasts);
  g_clear_pointer (&scalar->long_run, vh_long_run_search_unref);
  g_clear_pointer (&scalar->harvest, vh_harvest_unref);
  g_clear_pointer (&scalar->dynamics, vh_dynamics_unref);
  g_clear_pointer (&scalar->earlier_dynamics, vh_dynamics_unref);
  g_free (scalar);
}

static void
reuse_dynamics (VhOutcome *outcome, const VhOutcome *earlier)
{
  VhScalarAnalysis *scalar = vh_scalar_of (outcome);
  const VhScalarAnalysis *old = vh_scalar_of (earlier);
  VhDynamics *latest = old->dynamics != NULL ? old->dynamics : old->earlier_dynamics;

  if (scalar->earlier_dynamics == NULL && latest != NULL
      && vh_rate_get_model (latest->rate) == vh_rate_get_model (outcome->rate))
    scalar->earlier_dynamics = vh_dynamics_ref (latest);
  if (scalar->dynamics != NULL || old->dynamics == NULL
      || !vh_outcome_has_same_equation (outcome, earlier))
    return;

  scalar->dynamics = vh_dynamics_ref (old->dynamics);
  scalar->long_run = vh_long_run_search_ref (old->long_run);
  scalar->harvest = vh_harvest_ref (old->harvest);
  scalar->has_sought_cutoff = old->has_sought_cutoff;
  scalar->cut_equilibrium = old->cut_equilibrium;
}

static void
reuse_forecast (VhOutcome *outcome, guint index, const VhOutcome *earlier)
{
  const VhCachedSolution *solution = outcome->curves[index].solution;
  gpointer *slot = &vh_scalar_of (outcome)->forecasts->pdata[index];

  for (guint i = 0; solution != NULL && i < earlier->n_curves; i++)
    if (earlier->curves[i].solution == solution)
      {
        release_forecast (*slot);
        *slot = g_rc_box_acquire (vh_scalar_of (earlier)->forecasts->pdata[i]);
        return;
      }
}

static VhSweep *
ref_sweep (VhSweep *sweep)
{
  return sweep != NULL ? vh_sweep_ref (sweep) : NULL;
}

static void
reuse (VhOutcome *outcome, const VhOutcome *earlier)
{
  VhScalarAnalysis *scalar = vh_scalar_of (outcome);
  const VhScalarAnalysis *old = vh_scalar_of (earlier);

  reuse_dynamics (outcome, earlier);
  for (guint i = 0; i < outcome->n_curves; i++)
    reuse_forecast (outcome, i, earlier);
  if (!outcome->is_edited || !earlier->is_edited)
    return;
  for (guint i = 0; i < VH_MODEL_MAX_PARAMETERS; i++)
    scalar->slider_sweeps[i] = ref_sweep (old->slider_sweeps[i]);
  scalar->diagram_sweep = ref_sweep (old->diagram_sweep);
}

static gboolean
step_picture (VhOutcome *outcome)
{
  VhScalarAnalysis *scalar = vh_scalar_of (outcome);

  if (scalar->dynamics != NULL)
    return TRUE;
  scalar->dynamics =
      vh_dynamics_new (outcome->rate, outcome->allow_negative ? VH_DYNAMICS_ALLOW_NEGATIVE : 0,
                       scalar->earlier_dynamics);
  scalar->long_run = vh_long_run_search_new (scalar->dynamics, outcome->limits.long_run);
  scalar->harvest = vh_harvest_new (outcome->rate);
  return FALSE;
}

/* The largest stable equilibrium, or failing that the parameter that is a carrying capacity. */
static double
get_capacity (const VhOutcome *outcome)
{
  const VhPhaseLine *line = vh_dynamics_get_last_line (vh_scalar_of (outcome)->dynamics);
  double capacity = vh_phase_line_get_capacity (line);
  int parameter = vh_model_find_role (vh_rate_get_model (outcome->rate), VH_ROLE_CAPACITY);

  return !(capacity > 0) && parameter >= 0 ? vh_rate_get_values (outcome->rate)[parameter]
                                           : capacity;
}

static GArray *
dup_equilibrium_values (const VhOutcome *outcome)
{
  const VhPhaseLine *line = vh_dynamics_get_last_line (vh_scalar_of (outcome)->dynamics);
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < line->n_equilibria && !line->is_partial; i++)
    g_array_append_val (values, line->equilibria[i].n);
  return values;
}

/* A small unit of work. TRUE when the curve has its fate. */
static gboolean
step_fate (VhOutcome *outcome, guint index, double target)
{
  const VhScalarAnalysis *scalar = vh_scalar_of (outcome);
  VhCurveOutcome *item = &outcome->curves[index];
  VhCachedForecast *cached = scalar->forecasts->pdata[index];
  gboolean has_same_target = target == cached->target || (isnan (target) && isnan (cached->target));

  if (cached->forecast == NULL || !has_same_target)
    {
      VhStart start = vh_cached_solution_get_start (item->solution);

      clear_forecast (cached);
      cached->long_run = vh_long_run_search_ref (scalar->long_run);
      cached->forecast = vh_long_run_search_new_forecast (
          scalar->long_run, start.t, start.n, vh_cached_solution_get_history (item->solution),
          target, outcome->limits.fate);
      cached->target = target;
    }
  if (!vh_forecast_step (cached->forecast))
    return FALSE;
  item->fate = *vh_forecast_get_fate (cached->forecast);
  item->is_cut_off =
      item->fate.kind == VH_FATE_EXTINCT
      && vh_cutoff_stops_curve (
          vh_trajectory_get_rate (item->curve),
          fmax (item->fate.end_time, vh_cached_solution_get_start (item->solution).t), VH_FORWARD);
  return TRUE;
}

/* A stable cycle is followed forward from before the view. Its time is NaN if there is none. */
static VhStart
find_cycle_start (const VhScalarAnalysis *scalar, VhInterval view)
{
  const VhForcedCycles *forced = vh_long_run_search_get_cycles (scalar->long_run);

  for (guint i = forced != NULL ? forced->n_cycles : 0; i-- > 0;)
    if (forced->cycles[i].stability == VH_STABILITY_STABLE)
      return (VhStart){ forced->t
                            + floor ((view.low - forced->t) / forced->period) * forced->period,
                        .n = forced->cycles[i].n };
  return (VhStart){ NAN, .n = NAN };
}

/* A threshold repels, so it is followed backward: from after the view, or from the last switch. */
static VhStart
find_threshold_start (const VhScalarAnalysis *scalar, VhInterval view)
{
  const VhDynamics *dynamics = scalar->dynamics;
  const VhForcedCycles *forced = vh_long_run_search_get_cycles (scalar->long_run);
  double threshold = vh_long_run_search_get_threshold (scalar->long_run);

  if (forced != NULL && forced->n_cycles > 0 && forced->cycles[0].n == threshold)
    return (VhStart){ forced->t + ceil ((view.high - forced->t) / forced->period) * forced->period,
                      .n = threshold };
  if (dynamics->time.kind == VH_TIME_SWITCHED && isnormal (threshold))
    return (VhStart){ dynamics->time.since, .n = dynamics->late_line.survival_threshold };
  return (VhStart){ NAN, .n = NAN };
}

static gboolean
step_guide (VhGuideCurve *guide, const VhOutcome *outcome, VhStart start, VhInterval times)
{
  if (!isfinite (start.t) || guide->curve != NULL)
    return TRUE;
  if (guide->solution == NULL)
    {
      /* The history belongs to the scenario's own starts. */
      g_autoptr (VhScenario) scenario = vh_scenario_with_history (outcome->scenario, NULL, NULL);
      VhCurveOptions options = { .solver = { .allow_negative = outcome->allow_negative,
                                             .max_work = VH_GUIDE_WORK } };

      guide->solution = vh_cached_solution_new (scenario, start, &options);
    }
  guide->curve = vh_cached_solution_step (guide->solution, times);
  return FALSE;
}

static gboolean
step_guides (VhOutcome *outcome, VhInterval view)
{
  VhScalarAnalysis *scalar = vh_scalar_of (outcome);
  VhStart threshold = find_threshold_start (scalar, view);

  return step_guide (&scalar->cycle, outcome, find_cycle_start (scalar, view), view)
         && step_guide (&scalar->threshold, outcome, threshold,
                        (VhInterval){ view.low, threshold.t });
}

static gboolean
step_findings (VhOutcome *outcome, double target, VhInterval view)
{
  VhScalarAnalysis *scalar = vh_scalar_of (outcome);

  if (!vh_long_run_search_step (scalar->long_run))
    return FALSE;
  if (!scalar->has_sought_cutoff)
    {
      scalar->cut_equilibrium = vh_cutoff_find_equilibrium (scalar->dynamics);
      scalar->has_sought_cutoff = TRUE;
      return FALSE;
    }
  if (scalar->n_fates < outcome->n_curves)
    {
      scalar->n_fates += step_fate (outcome, scalar->n_fates, target);
      return FALSE;
    }
  return !outcome->is_edited || step_guides (outcome, view);
}

static VhSweep **
get_sweep_slot (VhScalarAnalysis *scalar, const VhSweepRequest *request)
{
  g_assert (request->parameter < VH_MODEL_MAX_PARAMETERS);

  return request->wants_branches ? &scalar->diagram_sweep
                                 : &scalar->slider_sweeps[request->parameter];
}

static gboolean
step_sweep (VhOutcome *outcome, const VhSweepRequest *request)
{
  VhScalarAnalysis *scalar = vh_scalar_of (outcome);
  VhSweep **sweep = get_sweep_slot (scalar, request);

  if (*sweep != NULL && !vh_sweep_matches (*sweep, scalar->dynamics, request))
    g_clear_pointer (sweep, vh_sweep_unref);
  if (*sweep == NULL)
    *sweep = vh_sweep_new (scalar->dynamics, request);
  return vh_sweep_step (*sweep);
}

static const VhDiagram *
get_diagram (const VhOutcome *outcome, const VhSweepRequest *request)
{
  VhScalarAnalysis *scalar = vh_scalar_of (outcome);
  const VhSweep *sweep = *get_sweep_slot (scalar, request);

  if (sweep == NULL || !vh_sweep_matches (sweep, scalar->dynamics, request))
    return NULL;
  return vh_sweep_get_diagram (sweep);
}

static void
describe_compared_curve (const VhOutcome *outcome, guint index, VhComparedCurve *curve)
{
  curve->dynamics = vh_scalar_of (outcome)->dynamics;
  curve->fate = outcome->curves[index].fate;
}

const VhAnalysisType vh_scalar_analysis_type = {
  .kind = VH_MODEL_KIND_SCALAR,
  .new_state = new_state,
  .free_state = free_state,
  .reuse = reuse,
  .step_picture = step_picture,
  .get_capacity = get_capacity,
  .dup_equilibrium_values = dup_equilibrium_values,
  .find_horizon = vh_scalar_find_horizon,
  .step_findings = step_findings,
  .step_sweep = step_sweep,
  .get_diagram = get_diagram,
  .describe_compared_curve = describe_compared_curve,
  .narrate = vh_scalar_narrate,
  .narrate_compared = vh_scalar_narrate_compared,
  .write_json = vh_scalar_write_json,
};
