/* The table of methods for a system of differential equations.
 *
 * The picture needs the equilibria, and in a plane the separatrices. The findings then take four
 * parts in turn: what the system conserves, the fate of each curve, the equilibria that the rule
 * against negative values hides, and the limit cycles. Each is kept from earlier results if the
 * equations are unchanged, except the guide curves, which depend on the starts. */
#include "vh-system.h"

#include <string.h>

#include "equilibria/vh-cutoff.h"
#include "numerics/vh-magnitude.h"
#include "system/vh-orbit-forecast.h"

/* Two starts whose conserved sums agree to this, relatively, are on one level. */
#define SAME_LEVEL 1e-12
/* A larger system has too many equilibria below zero for their number to tell anything. */
#define MAX_UNRESTRICTED_STATES 4

/* The forecast of one curve's fate. It is shared wherever the curve's cached solution is. */
typedef struct
{
  VhSystemLongRun *long_run; /* which the forecast borrows */
  VhOrbitForecast *forecast;
  guint asked_state;
  double target;
} CachedForecast;

static void
clear_long_run (gpointer data)
{
  VhSystemLongRun *self = data;

  g_clear_pointer (&self->scan, vh_cycle_scan_free);
  g_clear_pointer (&self->unrestricted, vh_equilibrium_search_unref);
  g_array_unref (self->scanned_cycles);
  g_array_unref (self->reached_cycles);
  vh_equilibrium_search_unref (self->search);
  vh_rate_unref (self->rate);
}

static void
release_long_run (VhSystemLongRun *self)
{
  g_rc_box_release_full (self, clear_long_run);
}

static void
clear_forecast (gpointer data)
{
  CachedForecast *cached = data;

  g_clear_pointer (&cached->forecast, vh_orbit_forecast_free);
  g_clear_pointer (&cached->long_run, release_long_run);
}

static void
release_forecast (gpointer cached)
{
  g_rc_box_release_full (cached, clear_forecast);
}

static gpointer
new_state (const VhOutcome *outcome)
{
  VhSystemAnalysis *system = g_new0 (VhSystemAnalysis, 1);

  system->fates = g_new (VhOrbitFate, outcome->n_curves);
  system->forecasts = g_ptr_array_new_full (outcome->n_curves, release_forecast);
  for (guint i = 0; i < outcome->n_curves; i++)
    g_ptr_array_add (system->forecasts, g_rc_box_new0 (CachedForecast));
  return system;
}

static void
free_state (gpointer state)
{
  VhSystemAnalysis *system = state;

  for (guint i = 0; i < VH_MODEL_MAX_PARAMETERS; i++)
    g_clear_pointer (&system->slider_sweeps[i], vh_system_sweep_unref);
  g_clear_pointer (&system->diagram_sweep, vh_system_sweep_unref);
  g_clear_pointer (&system->cycle_solution, vh_cached_solution_unref);
  g_clear_pointer (&system->cycle_curves, g_array_unref);
  g_clear_pointer (&system->cycles, g_array_unref);
  g_clear_pointer (&system->separatrices, g_array_unref);
  g_ptr_array_unref (system->forecasts);
  g_clear_pointer (&system->long_run, release_long_run);
  g_free (system->fates);
  g_free (system);
}

/* The states of the first start, in `start`; NULL if there is none. */
static const double *
get_first_start (const VhOutcome *outcome, VhStart *start)
{
  if (outcome->n_curves == 0)
    return NULL;
  *start = vh_scenario_get_start (outcome->scenario, 0);
  return start->states;
}

static void
reuse_forecast (VhOutcome *outcome, guint index, const VhOutcome *earlier)
{
  const VhCachedSolution *solution = outcome->curves[index].solution;
  gpointer *slot = &vh_system_of (outcome)->forecasts->pdata[index];

  for (guint i = 0; solution != NULL && i < earlier->n_curves; i++)
    if (earlier->curves[i].solution == solution)
      {
        release_forecast (*slot);
        *slot = g_rc_box_acquire (vh_system_of (earlier)->forecasts->pdata[i]);
        return;
      }
}

static VhSystemSweep *
ref_sweep (VhSystemSweep *sweep)
{
  return sweep != NULL ? vh_system_sweep_ref (sweep) : NULL;
}

static void
reuse (VhOutcome *outcome, const VhOutcome *earlier)
{
  VhSystemAnalysis *system = vh_system_of (outcome);
  const VhSystemAnalysis *old = vh_system_of (earlier);
  VhStart start;

  if (system->long_run == NULL && old->long_run != NULL
      && vh_outcome_has_same_equation (outcome, earlier)
      && vh_equilibrium_search_matches (old->long_run->search, outcome->rate,
                                        outcome->allow_negative, get_first_start (outcome, &start)))
    system->long_run = g_rc_box_acquire (old->long_run);
  for (guint i = 0; i < outcome->n_curves; i++)
    reuse_forecast (outcome, i, earlier);
  if (!outcome->is_edited || !earlier->is_edited)
    return;
  for (guint i = 0; i < VH_MODEL_MAX_PARAMETERS; i++)
    system->slider_sweeps[i] = ref_sweep (old->slider_sweeps[i]);
  system->diagram_sweep = ref_sweep (old->diagram_sweep);
}

static VhSystemLongRun *
new_long_run (const VhOutcome *outcome)
{
  VhSystemLongRun *self = g_rc_box_new0 (VhSystemLongRun);
  VhStart start = { 0 };

  self->rate = vh_rate_ref (outcome->rate);
  self->form = vh_system_form_read (self->rate, outcome->allow_negative);
  self->search = vh_equilibrium_search_new (self->rate, outcome->allow_negative,
                                            get_first_start (outcome, &start),
                                            MIN (VH_EQUILIBRIA_WORK, outcome->limits.long_run));
  memcpy (self->first_start, start.states, sizeof self->first_start);
  self->reached_cycles = g_array_new (FALSE, FALSE, sizeof (VhOrbitCycle));
  self->scanned_cycles = g_array_new (FALSE, FALSE, sizeof (VhOrbitCycle));
  return self;
}

static gboolean
step_picture (VhOutcome *outcome)
{
  VhSystemAnalysis *system = vh_system_of (outcome);

  if (system->long_run == NULL)
    system->long_run = new_long_run (outcome);
  return vh_equilibrium_search_step (system->long_run->search)
         && (!outcome->is_edited || vh_system_step_separatrices (outcome));
}

/* The total of a closed population, such as an epidemic's; or else the most that the asked state
 * has at a stable equilibrium. */
static double
get_capacity (const VhOutcome *outcome)
{
  const GArray *points = vh_system_get_equilibria (outcome)->points;
  const VhSystemLongRun *long_run = vh_system_of (outcome)->long_run;
  double capacity = NAN;

  for (guint i = 0; i < points->len; i++)
    {
      const VhSteadyState *point = &g_array_index (points, VhSteadyState, i);

      if (point->stability == VH_STABILITY_STABLE && point->states[outcome->asked_state] != 0)
        capacity = fmax (capacity, point->states[outcome->asked_state]);
    }
  for (guint k = 0; isnan (capacity) && outcome->n_curves > 0 && k < long_run->invariants.count;
       k++)
    if (long_run->invariants.weights[k][outcome->asked_state] > 0)
      capacity = vh_invariants_evaluate (&long_run->invariants, k, long_run->first_start,
                                         long_run->form.n_states)
                 / long_run->invariants.weights[k][outcome->asked_state];
  return capacity;
}

static GArray *
dup_equilibrium_values (const VhOutcome *outcome)
{
  const GArray *points = vh_system_get_isolated (outcome);
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));

  for (guint i = 0; i < points->len && !vh_system_get_equilibria (outcome)->is_partial; i++)
    g_array_append_vals (values, g_array_index (points, VhSteadyState, i).states,
                         vh_system_get_form (outcome)->n_states);
  return values;
}

static gboolean
is_on_level (const VhSystemLongRun *long_run, const double *states)
{
  const VhInvariants *sums = &long_run->invariants;
  guint n_states = long_run->form.n_states;

  for (guint k = 0; k < sums->count; k++)
    if (!vh_agree (vh_invariants_evaluate (sums, k, states, n_states),
                   vh_invariants_evaluate (sums, k, long_run->first_start, n_states), SAME_LEVEL))
      return FALSE;
  return TRUE;
}

static void
begin_forecast (VhOutcome *outcome, guint index, double target)
{
  VhSystemLongRun *long_run = vh_system_of (outcome)->long_run;
  CachedForecast *cached = vh_system_of (outcome)->forecasts->pdata[index];
  const VhCachedSolution *solution = outcome->curves[index].solution;
  VhStart start = vh_cached_solution_get_start (solution);
  VhOrbitRequest request = {
    .form = long_run->form,
    .equilibria = vh_system_get_equilibria (outcome),
    .is_on_level = is_on_level (long_run, start.states),
    .cycles = is_on_level (long_run, start.states) ? long_run->reached_cycles : NULL,
    .t0 = start.t,
    .history = vh_cached_solution_get_history (solution),
    .asked_state = outcome->asked_state,
    .target = target,
    .max_work = outcome->limits.fate,
  };

  memcpy (request.start, start.states, sizeof request.start);
  clear_forecast (cached);
  *cached = (CachedForecast){ g_rc_box_acquire (long_run), vh_orbit_forecast_new (&request),
                              outcome->asked_state, target };
}

/* A small unit of work. TRUE when the curve has its fate. */
static gboolean
step_fate (VhOutcome *outcome, guint index, double target)
{
  VhSystemAnalysis *system = vh_system_of (outcome);
  const CachedForecast *cached = system->forecasts->pdata[index];
  gboolean has_same_target =
      isnan (target) ? isnan (cached->target)
                     : target == cached->target && outcome->asked_state == cached->asked_state;

  if (cached->forecast == NULL || !has_same_target)
    begin_forecast (outcome, index, target);
  if (!vh_orbit_forecast_step (cached->forecast))
    return FALSE;
  system->fates[index] = *vh_orbit_forecast_get_fate (cached->forecast);
  outcome->curves[index].fate = vh_orbit_fate_project (&system->fates[index], 0);
  outcome->curves[index].is_cut_off = system->fates[index].is_cut_off;
  return TRUE;
}

static gboolean
step_unrestricted (VhSystemLongRun *long_run)
{
  if (!vh_cutoff_applies (vh_rate_get_model (long_run->rate), long_run->form.allow_negative)
      || long_run->form.n_states > MAX_UNRESTRICTED_STATES)
    return TRUE;
  if (long_run->unrestricted == NULL)
    long_run->unrestricted =
        vh_equilibrium_search_new (long_run->rate, TRUE, NULL, VH_EQUILIBRIA_WORK);
  return vh_equilibrium_search_step (long_run->unrestricted);
}

static gboolean
step_findings (VhOutcome *outcome, double target, VhInterval view)
{
  VhSystemAnalysis *system = vh_system_of (outcome);
  VhSystemLongRun *long_run = system->long_run;

  if (!long_run->has_invariants)
    {
      vh_invariants_init (&long_run->invariants, long_run->rate);
      long_run->is_conservative = vh_system_is_conservative (long_run->rate);
      long_run->has_invariants = TRUE;
      return FALSE;
    }
  if (system->n_fates < outcome->n_curves)
    {
      system->n_fates += step_fate (outcome, system->n_fates, target);
      return FALSE;
    }
  return !outcome->is_edited || (step_unrestricted (long_run) && vh_system_step_cycles (outcome));
}

static VhSystemSweep **
get_sweep_slot (VhSystemAnalysis *system, const VhSweepRequest *request)
{
  g_assert (request->parameter < VH_MODEL_MAX_PARAMETERS);

  return request->wants_branches ? &system->diagram_sweep
                                 : &system->slider_sweeps[request->parameter];
}

static gboolean
is_current (const VhSystemSweep *sweep, const VhOutcome *outcome, const VhSweepRequest *request)
{
  VhStart start;

  return sweep != NULL
         && vh_system_sweep_matches (sweep, outcome->rate, outcome->allow_negative,
                                     get_first_start (outcome, &start), request);
}

static gboolean
step_sweep (VhOutcome *outcome, const VhSweepRequest *request)
{
  VhSystemSweep **sweep = get_sweep_slot (vh_system_of (outcome), request);
  VhStart start;

  if (!is_current (*sweep, outcome, request))
    {
      g_clear_pointer (sweep, vh_system_sweep_unref);
      *sweep = vh_system_sweep_new (outcome->rate, outcome->allow_negative,
                                    get_first_start (outcome, &start), request);
    }
  return vh_system_sweep_step (*sweep);
}

static const VhDiagram *
get_diagram (const VhOutcome *outcome, const VhSweepRequest *request)
{
  const VhSystemSweep *sweep = *get_sweep_slot (vh_system_of (outcome), request);

  return is_current (sweep, outcome, request) ? vh_system_sweep_get_diagram (sweep) : NULL;
}

static void
describe_compared_curve (const VhOutcome *outcome, guint index, VhComparedCurve *curve)
{
  curve->fate = vh_orbit_fate_project (&vh_system_of (outcome)->fates[index], curve->state);
}

const VhAnalysisType vh_system_analysis_type = {
  .kind = VH_MODEL_KIND_SYSTEM,
  .new_state = new_state,
  .free_state = free_state,
  .reuse = reuse,
  .step_picture = step_picture,
  .get_capacity = get_capacity,
  .dup_equilibrium_values = dup_equilibrium_values,
  .find_horizon = vh_system_find_horizon,
  .step_findings = step_findings,
  .step_sweep = step_sweep,
  .get_diagram = get_diagram,
  .describe_compared_curve = describe_compared_curve,
  .narrate = vh_system_narrate,
  .narrate_compared = vh_system_narrate_compared,
  .write_json = vh_system_write_json,
};
