/* The members of the results' JSON that describe a system. */
#include "vh-epidemic.h"
#include "vh-system.h"

static void
write_steady_state (const VhModel *model, const VhSteadyState *point, VhJsonWriter *writer)
{
  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_number (writer, "N", point->states[0]);
  vh_results_write_states (model, point->states, writer, "state");
  vh_json_writer_add_string (writer, "stability", vh_stability_to_string (point->stability));
  vh_json_writer_add_string (writer, "type", vh_equilibrium_type_to_string (point->type));
  vh_json_writer_begin_array (writer, "eigenvalues");
  for (guint i = 0; i < point->n_eigenvalues; i++)
    vh_json_writer_add_numbers (
        writer, NULL, (double[]){ point->eigenvalues[i].re, point->eigenvalues[i].im }, 2);
  vh_json_writer_end_array (writer);
  vh_json_writer_end_object (writer);
}

static void
write_equilibria (const VhModel *model, const VhEquilibria *equilibria, VhJsonWriter *writer)
{
  vh_json_writer_begin_array (writer, "equilibria");
  for (guint i = 0; i < equilibria->points->len; i++)
    write_steady_state (model, &g_array_index (equilibria->points, VhSteadyState, i), writer);
  vh_json_writer_end_array (writer);
  vh_json_writer_begin_array (writer, "equilibria_on_level");
  for (guint i = 0; i < equilibria->on_level->len; i++)
    write_steady_state (model, &g_array_index (equilibria->on_level, VhSteadyState, i), writer);
  vh_json_writer_end_array (writer);
  vh_json_writer_add_boolean (writer, "more_equilibria", equilibria->is_partial);

  vh_json_writer_begin_array (writer, "equilibrium_sets");
  for (guint i = 0; i < equilibria->sets->len; i++)
    {
      const VhEquilibriumSet *set = &g_array_index (equilibria->sets, VhEquilibriumSet, i);

      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_number (writer, "dimension", set->dimension);
      vh_json_writer_begin_object (writer, "fixed");
      for (guint k = 0; k < vh_model_get_n_states (model); k++)
        if (!isnan (vh_system_get_fixed_value (set, k)))
          vh_json_writer_add_number (writer, vh_model_get_state (model, k)->id,
                                     vh_system_get_fixed_value (set, k));
      vh_json_writer_end_object (writer);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
}

static void
write_cycle (const VhModel *model, const VhOrbitCycle *cycle, VhJsonWriter *writer, const char *key)
{
  vh_json_writer_begin_object (writer, key);
  vh_json_writer_add_number (writer, "period", cycle->period);
  vh_json_writer_add_number (writer, "min", cycle->ranges[0].low);
  vh_json_writer_add_number (writer, "max", cycle->ranges[0].high);
  vh_json_writer_begin_object (writer, "ranges");
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    vh_json_writer_add_numbers (writer, vh_model_get_state (model, i)->id,
                                (double[]){ cycle->ranges[i].low, cycle->ranges[i].high }, 2);
  vh_json_writer_end_object (writer);
  vh_json_writer_add_string (writer, "stability", vh_stability_to_string (cycle->stability));

  double lags[VH_MAX_STATES];
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    lags[i] = vh_orbit_cycle_get_lag (cycle, 0, i);
  vh_results_write_states (model, lags, writer, "lags");
  vh_json_writer_end_object (writer);
}

static void
write_peaks (const VhModel *model, const VhOrbitFate *fate, VhJsonWriter *writer)
{
  vh_json_writer_begin_object (writer, "peaks");
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    {
      const char *id = vh_model_get_state (model, i)->id;

      if (isnan (fate->peaks[i].value))
        {
          vh_json_writer_add_null (writer, id);
          continue;
        }
      vh_json_writer_begin_object (writer, id);
      vh_json_writer_add_number (writer, "t", fate->peaks[i].t);
      vh_json_writer_add_number (writer, "value", fate->peaks[i].value);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_object (writer);
}

static void
write_curve (const VhOutcome *outcome, guint index, VhJsonWriter *writer)
{
  const VhModel *model = vh_rate_get_model (outcome->rate);
  VhStart start = vh_scenario_get_start (outcome->scenario, index);
  const VhOrbitFate *fate = &vh_system_of (outcome)->fates[index];

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_number (writer, "t0", start.t);
  vh_json_writer_add_number (writer, "N0", start.n);
  vh_results_write_states (model, start.states, writer, "start");
  vh_json_writer_add_string (writer, "fate", vh_fate_kind_to_string (fate->kind));
  vh_json_writer_add_string (writer, "trend", vh_trend_to_string (fate->trend));
  vh_json_writer_add_number (writer, "limit", fate->limit[0]);
  if (vh_orbit_fate_has_limit (fate))
    vh_results_write_states (model, fate->limit, writer, "limit_state");
  else
    vh_json_writer_add_null (writer, "limit_state");
  vh_json_writer_add_number (writer, "extinction_time", fate->extinction_times[0]);
  vh_results_write_states (model, fate->extinction_times, writer, "extinction_times");
  vh_json_writer_add_number (writer, "end_time", fate->end_time);
  vh_json_writer_add_number (writer, "target_time", fate->target_time);
  vh_json_writer_add_number (writer, "value_at", outcome->curves[index].asked_value);
  vh_results_write_states (model, outcome->curves[index].asked_states, writer, "state_at");
  write_peaks (model, fate, writer);
  if (fate->kind == VH_FATE_OSCILLATES)
    write_cycle (model, &fate->cycle, writer, "cycle");
  else
    vh_json_writer_add_null (writer, "cycle");
  vh_json_writer_end_object (writer);
}

void
vh_system_write_json (const VhResults *results, VhJsonWriter *writer)
{
  const VhOutcome *edited = &results->outcomes[0];
  const VhModel *model = vh_rate_get_model (edited->rate);
  const VhSystemAnalysis *system = vh_system_of (edited);

  write_equilibria (model, vh_system_get_equilibria (edited), writer);
  vh_json_writer_add_number (writer, "reproduction_number", vh_epidemic_read (edited).basic_number);
  vh_json_writer_begin_array (writer, "curves");
  for (guint i = 0; i < edited->n_curves; i++)
    write_curve (edited, i, writer);
  vh_json_writer_end_array (writer);
  vh_results_write_crossings (results, writer);
  vh_json_writer_begin_array (writer, "cycles");
  for (guint i = 0; i < system->cycles->len; i++)
    write_cycle (model, &g_array_index (system->cycles, VhOrbitCycle, i), writer, NULL);
  vh_json_writer_end_array (writer);
}
