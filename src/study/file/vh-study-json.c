#include "vh-study-json.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-json.h"
#include "vh-fit-observable.h"
#include "vh-method.h"
#include "vh-number.h"
#include "vh-study-members.h"

static const char *const text_keys[VH_N_TEXTS] = {
  [VH_TEXT_TITLE] = "title",
  [VH_TEXT_NOTE] = "note",
  [VH_TEXT_EXERCISE] = "exercise",
  [VH_TEXT_TIME_UNIT] = "time_units",
  [VH_TEXT_POPULATION_UNIT] = "population_units",
};

static const char *const side_plot_names[] = {
  [VH_SIDE_PLOT_RATE] = "rate",
  [VH_SIDE_PLOT_PER_CAPITA] = "per-capita",
  [VH_SIDE_PLOT_DELAY] = "delay",
  [VH_SIDE_PLOT_NONE] = "none",
  NULL,
};

/* A known unit of time is stored in English, so that each reader sees it in their own language. */
static void
write_text (const VhStudy *self, VhText which, VhJsonWriter *writer)
{
  const char *text = vh_study_get_text (self, which);
  VhTimeUnit unit = which == VH_TEXT_TIME_UNIT ? vh_study_get_time_unit (self) : VH_TIME_UNIT_NONE;

  if (g_strcmp0 (text, vh_time_unit_get_name (unit)) == 0)
    text = vh_time_unit_get_english (unit);
  vh_json_writer_add_optional_string (writer, text_keys[which], text);
}

static void
write_scenarios (const VhStudy *self, VhJsonWriter *writer)
{
  vh_json_writer_begin_array (writer, "scenarios");
  for (guint i = 0; i < vh_study_get_n_scenarios (self); i++)
    {
      vh_json_writer_begin_object (writer, NULL);
      vh_scenario_json_write (vh_study_get_scenario (self, i), writer);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
}

static void
write_state_axes (const VhView *view, const VhModel *model, VhJsonWriter *writer)
{
  vh_json_writer_begin_object (writer, "states");
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    {
      vh_json_writer_begin_object (writer, vh_model_get_state (model, i)->id);
      if (view->states[i].low < view->states[i].high)
        vh_interval_json_write (view->states[i], writer, "range");
      if (view->decades[i] != 0)
        vh_json_writer_add_number (writer, "decades", view->decades[i]);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_object (writer);
}

static void
write_view (const VhView *view, const VhModel *model, VhJsonWriter *writer)
{
  vh_json_writer_begin_object (writer, "view");
  vh_interval_json_write (view->t, writer, "t");
  vh_interval_json_write (view->n, writer, "N");
  vh_json_writer_add_boolean (writer, "log", view->log_n);
  if (vh_model_is_system (model))
    write_state_axes (view, model, writer);
  vh_json_writer_end_object (writer);
}

static void
write_chosen_states (const VhChoices *choices, const VhModel *model, VhJsonWriter *writer)
{
  vh_json_writer_add_string (writer, "phase_across",
                             vh_model_get_state (model, choices->phase_states[0])->id);
  vh_json_writer_add_string (writer, "phase_up",
                             vh_model_get_state (model, choices->phase_states[1])->id);
  vh_json_writer_add_string (writer, "state",
                             vh_model_get_state (model, choices->chosen_state)->id);
}

static void
write_choices (const VhStudy *self, VhJsonWriter *writer)
{
  const VhChoices *choices = vh_study_get_choices (self);

  vh_json_writer_begin_object (writer, "choices");
  vh_json_writer_add_boolean (writer, "allow_negative", choices->allow_negative);
  vh_json_writer_add_boolean (writer, "show_field", choices->show_field);
  vh_json_writer_add_string (writer, "side_plot", side_plot_names[choices->side_plot]);

  vh_json_writer_begin_array (writer, "methods");
  for (guint i = 0; i < vh_method_get_count (); i++)
    if (choices->methods & (1U << i))
      vh_json_writer_add_string (writer, NULL, vh_method_get_id (vh_method_get (i)));
  vh_json_writer_end_array (writer);

  vh_json_writer_add_number (writer, "method_step", choices->method_step);
  vh_json_writer_add_number (writer, "table_step", choices->table_step);
  vh_json_writer_add_number (writer, "asked_time", choices->asked_time);
  vh_json_writer_add_number (writer, "asked_value", choices->asked_value);
  vh_json_writer_add_boolean (writer, "asked_value_is_percentage",
                              choices->asked_value_is_percentage);
  if (choices->sweep_parameter >= 0)
    vh_json_writer_add_string (
        writer, "sweep_parameter",
        vh_model_get_parameter (vh_study_get_model (self), choices->sweep_parameter)->id);
  if (!isnan (choices->sweep.low))
    vh_interval_json_write (choices->sweep, writer, "sweep");
  if (vh_model_is_system (vh_study_get_model (self)))
    write_chosen_states (choices, vh_study_get_model (self), writer);
  vh_json_writer_add_optional_string (writer, "measure", choices->measure);
  vh_json_writer_add_optional_string (writer, "colouring", choices->colouring);
  if (!choices->fit_each_series)
    vh_json_writer_add_boolean (writer, "fit_each_series", FALSE);
  vh_json_writer_end_object (writer);
}

/* A reader of format 1 would pass over bounds, blanks and observables, take logarithms for
 * amounts, and call a system damaged. */
static int
choose_format (const VhStudy *self)
{
  const VhDataset *readings = vh_study_get_readings (self);

  for (guint i = 0; i < vh_study_get_n_scenarios (self); i++)
    if (vh_model_is_system (vh_scenario_get_model (vh_study_get_scenario (self, i))))
      return 2;
  if (readings != NULL
      && (vh_dataset_has_logarithms (readings) || vh_study_get_blank (self) != 0
          || vh_dataset_count_role (readings, VH_SERIES_SAMPLE)
                 < vh_dataset_get_n_series (readings)))
    return 2;
  if (vh_study_get_observable (self) != NULL)
    return 2;
  return vh_study_get_fit_settings (self)->n_bounds > 0 ? 2 : 1;
}

char *
vh_study_to_json (const VhStudy *self)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "type", VH_STUDY_TYPE);
  vh_json_writer_add_number (writer, "format", choose_format (self));
  for (VhText which = 0; which < VH_N_TEXTS; which++)
    write_text (self, which, writer);
  write_scenarios (self, writer);
  write_view (vh_study_get_view (self), vh_study_get_model (self), writer);
  write_choices (self, writer);
  vh_data_json_write (self, writer);
  vh_fit_json_write (self, writer);
  vh_json_writer_end_object (writer);
  return vh_json_writer_steal_text (writer);
}

static gboolean
check_format (VhJsonReader *reader, GError **error)
{
  if (!g_str_equal (vh_json_reader_get_string (reader, "type", ""), VH_STUDY_TYPE))
    {
      g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_DAMAGED,
                           _ ("The file holds JSON, but not a Verhulst study."));
      return FALSE;
    }

  double format = vh_json_reader_get_number (reader, "format", NAN);
  if (format > VH_STUDY_FORMAT)
    {
      g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_NEWER,
                   _ ("The study is from a newer version of Verhulst: it has format %s, and this "
                      "version reads up to format %d. Update Verhulst to open it."),
                   vh_number_format (format, 6).text, VH_STUDY_FORMAT);
      return FALSE;
    }
  if (!(format >= 1 && format == floor (format)))
    vh_json_reader_fail (reader, "format", _ ("The number of a known format was expected."));
  return vh_json_reader_check (reader, error);
}

/* NULL only after a fault. */
static VhStudy *
read_scenarios (VhJsonReader *reader)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_scenario_unref);

  for (guint i = 0; i <= VH_MAX_SCENARIOS && vh_json_reader_enter_element (reader, "scenarios", i);
       i++)
    {
      VhScenario *scenario = vh_scenario_json_read (reader);

      if (scenario != NULL)
        g_ptr_array_add (all, scenario);
      vh_json_reader_leave (reader);
    }

  if (all->len == 0 || all->len > VH_MAX_SCENARIOS)
    {
      g_autofree char *reason =
          g_strdup_printf (_ ("From 1 to %d models were expected."), VH_MAX_SCENARIOS);

      vh_json_reader_fail (reader, "scenarios", reason);
      return NULL;
    }

  VhScenario *const *scenarios = (VhScenario **) all->pdata;
  g_autoptr (VhStudy) plain = vh_study_new (vh_scenario_get_model (scenarios[0]));
  return vh_study_with_scenarios (plain, scenarios, all->len);
}

static void
read_state_axes (VhView *view, const VhModel *model, VhJsonReader *reader)
{
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    if (vh_json_reader_enter (reader, vh_model_get_state (model, i)->id))
      {
        double decades = vh_json_reader_get_number (reader, "decades", 0);

        view->states[i] = vh_interval_json_read (reader, "range", view->states[i]);
        view->decades[i] = (int) CLAMP (decades, -VH_VIEW_MAX_DECADES, VH_VIEW_MAX_DECADES);
        vh_json_reader_leave (reader);
      }
}

static VhStudy *
read_view (const VhStudy *self, VhJsonReader *reader)
{
  VhView view = *vh_study_get_view (self);
  g_autoptr (GError) error = NULL;

  if (vh_json_reader_enter (reader, "view"))
    {
      view.t = vh_interval_json_read (reader, "t", view.t);
      view.n = vh_interval_json_read (reader, "N", view.n);
      view.log_n = vh_json_reader_get_boolean (reader, "log", FALSE);
      if (vh_model_is_system (vh_study_get_model (self)) && vh_json_reader_enter (reader, "states"))
        {
          read_state_axes (&view, vh_study_get_model (self), reader);
          vh_json_reader_leave (reader);
        }
      if (!vh_view_check (&view, &error))
        vh_json_reader_fail (reader, NULL, error->message);
      vh_json_reader_leave (reader);
    }
  return vh_study_with_view (self, &view);
}

static guint
read_methods (VhJsonReader *reader)
{
  g_auto (GStrv) ids = vh_json_reader_dup_strings (reader, "methods");
  guint methods = 0;

  for (char **id = ids; *id != NULL; id++)
    if (vh_method_lookup (*id) == NULL)
      vh_json_reader_fail (reader, "methods", _ ("One of these methods is not known."));
  for (guint i = 0; i < vh_method_get_count (); i++)
    if (g_strv_contains ((const char *const *) ids, vh_method_get_id (vh_method_get (i))))
      methods |= 1U << i;
  return methods;
}

static int
read_sweep_parameter (const VhModel *model, VhJsonReader *reader)
{
  const char *id = vh_json_reader_get_string (reader, "sweep_parameter", NULL);
  int index = id == NULL ? -1 : vh_model_find_parameter (model, id);

  if (id != NULL && index < 0)
    vh_json_reader_fail (reader, "sweep_parameter", _ ("The model has no such parameter."));
  return index;
}

static void
read_state (const VhModel *model, VhJsonReader *reader, const char *key, guint *state)
{
  const char *id = vh_json_reader_get_string (reader, key, NULL);
  int index = id == NULL ? (int) *state : vh_model_find_state (model, id);

  if (index < 0)
    vh_json_reader_fail (reader, key, _ ("The model has no such state."));
  else
    *state = (guint) index;
}

static VhStudy *
read_choices (const VhStudy *self, VhJsonReader *reader)
{
  VhChoices choices = *vh_study_get_choices (self);

  if (vh_json_reader_enter (reader, "choices"))
    {
      choices.allow_negative = vh_json_reader_get_boolean (reader, "allow_negative", FALSE);
      choices.show_field = vh_json_reader_get_boolean (reader, "show_field", TRUE);
      choices.side_plot =
          vh_json_reader_get_choice (reader, "side_plot", side_plot_names, VH_SIDE_PLOT_RATE);
      choices.methods = read_methods (reader);
      choices.method_step = vh_json_reader_get_number (reader, "method_step", NAN);
      choices.table_step = vh_json_reader_get_number (reader, "table_step", NAN);
      choices.asked_time = vh_json_reader_get_number (reader, "asked_time", NAN);
      choices.asked_value = vh_json_reader_get_number (reader, "asked_value", NAN);
      choices.asked_value_is_percentage =
          vh_json_reader_get_boolean (reader, "asked_value_is_percentage", FALSE);
      choices.sweep_parameter = read_sweep_parameter (vh_study_get_model (self), reader);
      choices.sweep = vh_interval_json_read (reader, "sweep", choices.sweep);
      read_state (vh_study_get_model (self), reader, "phase_across", &choices.phase_states[0]);
      read_state (vh_study_get_model (self), reader, "phase_up", &choices.phase_states[1]);
      read_state (vh_study_get_model (self), reader, "state", &choices.chosen_state);
      choices.measure = g_intern_string (vh_json_reader_get_string (reader, "measure", NULL));
      choices.colouring = g_intern_string (vh_json_reader_get_string (reader, "colouring", NULL));
      choices.fit_each_series = vh_json_reader_get_boolean (reader, "fit_each_series", TRUE);
      vh_json_reader_leave (reader);
    }
  return vh_study_with_choices (self, &choices);
}

static VhStudy *
read_text (const VhStudy *self, VhText which, VhJsonReader *reader)
{
  const char *text = vh_json_reader_get_text (reader, text_keys[which]);
  VhTimeUnit unit =
      which == VH_TEXT_TIME_UNIT ? vh_time_unit_from_english (text) : VH_TIME_UNIT_NONE;

  return vh_study_with_text (self, which,
                             unit != VH_TIME_UNIT_NONE ? vh_time_unit_get_name (unit) : text);
}

static VhStudy *
read_study (VhJsonReader *reader, GError **error)
{
  if (!check_format (reader, error))
    return NULL;

  g_autoptr (VhStudy) self = read_scenarios (reader);
  if (!vh_json_reader_check (reader, error))
    return NULL;

  vh_study_replace (&self, read_view (self, reader));
  vh_study_replace (&self, read_choices (self, reader));
  vh_study_replace (&self, vh_data_json_read (self, reader));
  for (VhText which = 0; which < VH_N_TEXTS; which++)
    vh_study_replace (&self, read_text (self, which, reader));
  if (!vh_json_reader_check (reader, error))
    return NULL;

  vh_study_replace (&self, vh_fit_json_read (self, reader));
  return vh_json_reader_check (reader, error) ? g_steal_pointer (&self) : NULL;
}

VhStudy *
vh_study_from_json (const char *text, gsize length, GError **error)
{
  g_autoptr (VhJsonReader) reader = vh_json_reader_new (text, length, error);

  return reader == NULL ? NULL : read_study (reader, error);
}

VhStudy *
vh_study_from_json_translated (const char *text, gsize length, GError **error)
{
  g_autoptr (VhJsonReader) reader = vh_json_reader_new (text, length, error);

  if (reader == NULL)
    return NULL;
  vh_json_reader_translate_texts (reader);
  return read_study (reader, error);
}
