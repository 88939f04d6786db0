/* One element of "scenarios" in a study file: a model, its values and its starts. */
#include <glib/gi18n.h>

#include "vh-catalogue.h"
#include "vh-study-members.h"

void
vh_interval_json_write (VhInterval span, VhJsonWriter *writer, const char *key)
{
  const double ends[] = { span.low, span.high };

  vh_json_writer_add_numbers (writer, key, ends, G_N_ELEMENTS (ends));
}

VhInterval
vh_interval_json_read (VhJsonReader *reader, const char *key, VhInterval fallback)
{
  gsize count = 0;
  const double *ends = vh_json_reader_get_numbers (reader, key, &count);

  if (count == 2 && ends[0] < ends[1])
    return (VhInterval){ ends[0], ends[1] };
  if (vh_json_reader_has (reader, key))
    vh_json_reader_fail (reader, key, _ ("Two numbers were expected, the smaller first."));
  return fallback;
}

static void
write_parameters (const VhScenario *scenario, VhJsonWriter *writer)
{
  const VhModel *model = vh_scenario_get_model (scenario);

  vh_json_writer_begin_object (writer, "parameters");
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      vh_json_writer_begin_object (writer, vh_model_get_parameter (model, i)->id);
      vh_json_writer_add_number (writer, "value", vh_scenario_get_values (scenario)[i]);
      vh_interval_json_write (vh_scenario_get_slider (scenario, i), writer, "slider");
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_object (writer);
}

void
vh_states_json_write (const VhModel *model, const double *states, VhJsonWriter *writer,
                      const char *key)
{
  vh_json_writer_begin_object (writer, key);
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    vh_json_writer_add_number (writer, vh_model_get_state (model, i)->id, states[i]);
  vh_json_writer_end_object (writer);
}

static void
write_starts (const VhScenario *scenario, VhJsonWriter *writer)
{
  vh_json_writer_begin_array (writer, "starts");
  for (guint i = 0; i < vh_scenario_get_n_starts (scenario); i++)
    {
      VhStart start = vh_scenario_get_start (scenario, i);

      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_number (writer, "t", start.t);
      if (vh_model_is_system (vh_scenario_get_model (scenario)))
        vh_states_json_write (vh_scenario_get_model (scenario), start.states, writer, "states");
      else
        vh_json_writer_add_number (writer, "N", start.n);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
}

void
vh_scenario_json_write (const VhScenario *scenario, VhJsonWriter *writer)
{
  const VhModel *model = vh_scenario_get_model (scenario);

  if (vh_scenario_has_own_name (scenario))
    vh_json_writer_add_string (writer, "name", vh_scenario_get_name (scenario));
  if (vh_model_get_id (model) != NULL)
    vh_json_writer_add_string (writer, "model", vh_model_get_id (model));
  else
    vh_json_writer_add_string (writer, "equation", vh_model_get_equation (model));
  write_parameters (scenario, writer);
  write_starts (scenario, writer);
  vh_json_writer_add_optional_string (writer, "history", vh_scenario_get_history (scenario));
  vh_json_writer_add_boolean (writer, "linked", vh_scenario_is_linked (scenario));
  vh_json_writer_add_number (writer, "style", vh_scenario_get_style (scenario));
}

VhModel *
vh_equation_json_read (VhJsonReader *reader, const char *values_key, GError **error)
{
  const char *text = vh_json_reader_get_string (reader, "equation", "");
  g_auto (GStrv) names = NULL;

  if (!vh_json_reader_enter (reader, values_key))
    return vh_model_new_from_equation (text, error);
  names = vh_json_reader_dup_keys (reader);
  vh_json_reader_leave (reader);
  return vh_model_new_from_stored_equation (text, (const char *const *) names, error);
}

static VhModel *
read_model (VhJsonReader *reader)
{
  const char *id = vh_json_reader_get_string (reader, "model", NULL);
  const char *equation = vh_json_reader_get_string (reader, "equation", NULL);
  g_autoptr (GError) error = NULL;

  if ((id == NULL) == (equation == NULL))
    {
      /* Translators: “model” and “equation” stand in the file, and stay in English. */
      vh_json_reader_fail (reader, NULL, _ ("Either “model” or “equation” was expected."));
      return NULL;
    }

  VhModel *model = id != NULL ? vh_catalogue_lookup (id, &error)
                              : vh_equation_json_read (reader, "parameters", &error);
  if (model == NULL)
    vh_json_reader_fail (reader, id != NULL ? "model" : "equation", error->message);
  return model;
}

/* The reader is inside "parameters". Every parameter must be there: defaults may change. */
static void
read_parameters (VhScenario **scenario, VhJsonReader *reader)
{
  const VhModel *model = vh_scenario_get_model (*scenario);
  guint count = vh_model_get_n_parameters (model);
  g_auto (GStrv) keys = vh_json_reader_dup_keys (reader);
  g_autoptr (GError) error = NULL;
  double values[VH_MODEL_MAX_PARAMETERS] = { 0 };
  VhInterval sliders[VH_MODEL_MAX_PARAMETERS] = { 0 };

  for (char **key = keys; *key != NULL; key++)
    if (vh_model_find_parameter (model, *key) < 0)
      vh_json_reader_fail (reader, *key, _ ("The model has no such parameter."));

  for (guint i = 0; i < count; i++)
    {
      const char *id = vh_model_get_parameter (model, i)->id;

      if (!vh_json_reader_require (reader, id) || !vh_json_reader_enter (reader, id))
        return;
      vh_json_reader_require (reader, "value");
      values[i] = vh_json_reader_get_number (reader, "value", 0);
      sliders[i] = vh_interval_json_read (reader, "slider", vh_scenario_get_slider (*scenario, i));
      vh_json_reader_leave (reader);
    }

  if (!vh_scenario_replace (scenario, vh_scenario_with_values (*scenario, values, &error)))
    vh_json_reader_fail (reader, NULL, error->message);
  for (guint i = 0; i < count; i++)
    vh_scenario_replace (scenario, vh_scenario_with_slider (*scenario, i, sliders[i]));
}

static double
read_required (VhJsonReader *reader, const char *key)
{
  vh_json_reader_require (reader, key);
  return vh_json_reader_get_number (reader, key, 0);
}

static VhStart
read_start (const VhModel *model, VhJsonReader *reader)
{
  VhStart start = { .t = vh_json_reader_get_number (reader, "t", 0) };

  if (!vh_model_is_system (model))
    start.n = read_required (reader, "N");
  else if (vh_json_reader_require (reader, "states") && vh_json_reader_enter (reader, "states"))
    {
      for (guint i = 0; i < vh_model_get_n_states (model); i++)
        start.states[i] = read_required (reader, vh_model_get_state (model, i)->id);
      vh_json_reader_leave (reader);
    }
  return start;
}

static void
read_starts (VhScenario **scenario, VhJsonReader *reader)
{
  vh_scenario_replace (scenario, vh_scenario_with_starts (*scenario, NULL, 0));
  for (guint i = 0; vh_json_reader_enter_element (reader, "starts", i); i++)
    {
      g_autoptr (GError) error = NULL;
      VhStart start = read_start (vh_scenario_get_model (*scenario), reader);

      if (!vh_scenario_replace (scenario, vh_scenario_with_start (*scenario, i, start, &error)))
        vh_json_reader_fail (reader, NULL, error->message);
      vh_json_reader_leave (reader);
    }
}

VhScenario *
vh_scenario_json_read (VhJsonReader *reader)
{
  g_autoptr (VhModel) model = read_model (reader);
  g_autoptr (GError) error = NULL;

  if (model == NULL)
    return NULL;

  VhScenario *scenario = vh_scenario_new (model);
  if (vh_model_get_n_parameters (model) > 0)
    vh_json_reader_require (reader, "parameters");
  if (vh_json_reader_enter (reader, "parameters"))
    {
      read_parameters (&scenario, reader);
      vh_json_reader_leave (reader);
    }
  read_starts (&scenario, reader);

  const char *history = vh_json_reader_get_string (reader, "history", NULL);
  if (!vh_scenario_replace (&scenario, vh_scenario_with_history (scenario, history, &error)))
    vh_json_reader_fail (reader, "history", error->message);

  const char *name = vh_json_reader_get_text (reader, "name");
  gboolean linked = vh_json_reader_get_boolean (reader, "linked", FALSE);
  guint style = vh_json_reader_get_count (reader, "style", VH_MAX_SCENARIOS - 1, 0);
  vh_scenario_replace (&scenario, vh_scenario_with_name (scenario, name));
  vh_scenario_replace (&scenario, vh_scenario_with_linked (scenario, linked));
  vh_scenario_replace (&scenario, vh_scenario_with_style (scenario, style));
  return scenario;
}
