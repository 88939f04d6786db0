#include "vh-results-json.h"

#include "vh-results-private.h"

void
vh_results_write_states (const VhModel *model, const double *states, VhJsonWriter *writer,
                         const char *key)
{
  vh_json_writer_begin_object (writer, key);
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    vh_json_writer_add_number (writer, vh_model_get_state (model, i)->id, states[i]);
  vh_json_writer_end_object (writer);
}

void
vh_results_write_crossings (const VhResults *self, VhJsonWriter *writer)
{
  guint count;
  const VhCrossing *crossings = vh_results_get_crossings (self, &count);

  vh_json_writer_begin_array (writer, "crossings");
  for (guint i = 0; i < count; i++)
    {
      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_number (writer, "t", crossings[i].t);
      vh_json_writer_add_number (writer, "N", crossings[i].n);
      vh_json_writer_begin_array (writer, "models");
      for (guint k = 0; k < G_N_ELEMENTS (crossings[i].scenarios); k++)
        vh_json_writer_add_string (
            writer, NULL,
            vh_scenario_get_name (self->outcomes[crossings[i].scenarios[k]].scenario));
      vh_json_writer_end_array (writer);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
}

static void
write_bifurcations (const VhDiagram *diagram, const VhModel *model, VhJsonWriter *writer)
{
  vh_json_writer_begin_array (writer, "bifurcations");
  for (guint i = 0; diagram != NULL && i < diagram->bifurcations->len; i++)
    {
      const VhBifurcation *point = &g_array_index (diagram->bifurcations, VhBifurcation, i);

      if (point->kind == VH_BIFURCATION_OVERSHOOT)
        continue;
      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_string (writer, "kind", vh_bifurcation_kind_to_string (point->kind));
      vh_json_writer_add_number (writer, "value", point->value);
      vh_json_writer_add_number (writer, "N",
                                 vh_model_is_system (model) ? point->states[0] : point->n);
      if (vh_model_is_system (model))
        vh_results_write_states (model, point->states, writer, "state");
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
  vh_json_writer_add_boolean (writer, "sweep_cut_short", diagram != NULL && diagram->is_partial);
}

static void
write_findings (const VhResults *self, VhJsonWriter *writer)
{
  guint count;
  const VhFinding *findings = vh_results_get_findings (self, &count);

  vh_json_writer_begin_array (writer, "findings");
  for (guint i = 0; i < count; i++)
    {
      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_string (writer, "topic", vh_topic_to_string (findings[i].topic));
      vh_json_writer_add_string (writer, "text", findings[i].text);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
}

void
vh_results_write_json (const VhResults *self, const VhDiagram *diagram, VhJsonWriter *writer)
{
  const VhOutcome *edited = &self->outcomes[0];

  g_return_if_fail (vh_results_has_stage (self, VH_STAGE_FINDINGS));

  vh_json_writer_begin_object (writer, NULL);
  edited->type->write_json (self, writer);
  write_bifurcations (diagram, vh_rate_get_model (edited->rate), writer);
  write_findings (self, writer);
  vh_json_writer_end_object (writer);
}
