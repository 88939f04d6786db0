/* The table of methods for a system of differential equations. */
#include "vh-system.h"

#include "numerics/vh-magnitude.h"

/* The points of a set of equilibria are good to this, relatively. */
#define SET_TOLERANCE 1e-8

double
vh_system_get_fixed_value (const VhEquilibriumSet *set, guint state)
{
  if (set->points->len < 2)
    return NAN;

  double value = g_array_index (set->points, VhSteadyState, 0).states[state];
  for (guint i = 1; i < set->points->len; i++)
    if (!vh_agree (value, g_array_index (set->points, VhSteadyState, i).states[state],
                   SET_TOLERANCE))
      return NAN;
  return value;
}

static gpointer
new_state (const VhOutcome *outcome)
{
  VhSystemAnalysis *system = g_new0 (VhSystemAnalysis, 1);

  system->form = vh_system_form_read (outcome->rate, outcome->allow_negative);
  system->equilibria = g_new (VhEquilibria, 1);
  *system->equilibria =
      (VhEquilibria){ g_array_new (FALSE, FALSE, sizeof (VhSteadyState)),
                      g_array_new (FALSE, FALSE, sizeof (VhEquilibriumSet)), .is_partial = TRUE };
  system->fates = g_new (VhOrbitFate, outcome->n_curves);
  for (guint i = 0; i < outcome->n_curves; i++)
    vh_orbit_fate_init (&system->fates[i]);
  system->cycles = g_array_new (FALSE, FALSE, sizeof (VhOrbitCycle));
  system->diagram = (VhDiagram){ .n = { 0, 1 },
                                 .branches = g_array_new (FALSE, FALSE, sizeof (VhBranch)),
                                 .bifurcations = g_array_new (FALSE, FALSE, sizeof (VhBifurcation)),
                                 .is_partial = TRUE };
  return system;
}

static void
free_state (gpointer state)
{
  VhSystemAnalysis *system = state;

  g_array_unref (system->diagram.branches);
  g_array_unref (system->diagram.bifurcations);
  g_array_unref (system->cycles);
  g_free (system->fates);
  g_array_unref (system->equilibria->points);
  g_array_unref (system->equilibria->sets);
  g_free (system->equilibria);
  g_free (system);
}

static void
reuse (VhOutcome *outcome, const VhOutcome *earlier)
{
}

static gboolean
step_picture (VhOutcome *outcome)
{
  return TRUE;
}

static double
get_capacity (const VhOutcome *outcome)
{
  return NAN;
}

static GArray *
dup_equilibrium_values (const VhOutcome *outcome)
{
  return g_array_new (FALSE, FALSE, sizeof (double));
}

static gboolean
step_findings (VhOutcome *outcome, double target, VhInterval view)
{
  return TRUE;
}

static gboolean
step_sweep (VhOutcome *outcome, const VhSweepRequest *request)
{
  vh_system_of (outcome)->diagram.parameter = request->parameter;
  vh_system_of (outcome)->diagram.span = request->span;
  return TRUE;
}

static const VhDiagram *
get_diagram (const VhOutcome *outcome, const VhSweepRequest *request)
{
  const VhDiagram *diagram = &vh_system_of (outcome)->diagram;

  return !request->wants_branches || diagram->span.low < diagram->span.high ? diagram : NULL;
}

static void
describe_compared_curve (const VhOutcome *outcome, guint index, VhComparedCurve *curve)
{
  curve->fate = vh_orbit_fate_project (&vh_system_of (outcome)->fates[index], curve->state);
}

static void
narrate (VhNarrator *narrator)
{
}

static void
narrate_compared (VhNarrator *narrator, const VhOutcome *compared)
{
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
  .narrate = narrate,
  .narrate_compared = narrate_compared,
  .write_json = vh_system_write_json,
};
