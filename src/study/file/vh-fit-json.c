#include "vh-fit-json.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-catalogue.h"
#include "vh-fit-study.h"
#include "vh-study-members.h"

static const char *const origin_names[] = {
  [VH_MATCHED_BY_USER] = "user",
  [VH_MATCHED_BY_NAME] = "name",
  [VH_MATCHED_BY_GUESS] = "guess",
  NULL,
};

static void
write_result (const VhFit *fit, VhJsonWriter *writer)
{
  const VhFitRequest *request = vh_fit_get_request (fit);
  const char *id = vh_model_get_id (request->model);

  vh_json_writer_begin_object (writer, "result");
  vh_json_writer_add_string (writer, id != NULL ? "model" : "equation",
                             id != NULL ? id : vh_model_get_equation (request->model));
  if (request->history != NULL)
    {
      g_autofree char *history = vh_expr_to_string (request->history);

      vh_json_writer_add_string (writer, "history", history);
    }
  vh_json_writer_add_number (writer, "t0", vh_fit_get_start_time (fit));
  vh_json_writer_begin_object (writer, "estimates");
  for (guint i = 0; i < vh_fit_get_n_estimates (fit); i++)
    vh_json_writer_add_number (writer, vh_fit_get_estimate (fit, i)->id,
                               vh_fit_get_estimate (fit, i)->value);
  vh_json_writer_end_object (writer);
  vh_json_writer_end_object (writer);
}

static VhFitSettings
get_default_settings (const VhStudy *study)
{
  VhFitSettings settings = vh_fit_settings_default ();

  vh_fit_settings_follow_series (&settings, NULL, vh_study_get_series (study));
  return settings;
}

static void
write_bounds (const VhFitSettings *settings, VhJsonWriter *writer)
{
  vh_json_writer_begin_object (writer, "bounds");
  for (guint i = 0; i < settings->n_bounds; i++)
    {
      const VhFitBound *bound = &settings->bounds[i];

      vh_json_writer_add_numbers (writer, bound->id, (const double[]){ bound->min, bound->max }, 2);
    }
  vh_json_writer_end_object (writer);
}

static void
write_expression (const VhStudy *study, const VhObservable *observable, const double *values,
                  VhJsonWriter *writer)
{
  g_autofree char *text = vh_observable_dup_text (observable, vh_study_get_model (study));

  vh_json_writer_add_string (writer, "expression", text);
  if (vh_observable_get_state (observable) >= 0)
    return;
  vh_json_writer_begin_object (writer, "values");
  for (guint i = 0; i < vh_observable_get_n_names (observable); i++)
    vh_json_writer_add_number (writer, vh_observable_get_name (observable, i), values[i]);
  vh_json_writer_end_object (writer);
}

static void
write_observable (const VhStudy *study, VhJsonWriter *writer)
{
  VhMeasurement measurement = vh_study_get_measurement (study, 0);

  vh_json_writer_begin_object (writer, "observe");
  write_expression (study, measurement.observable, measurement.values, writer);
  vh_json_writer_end_object (writer);
}

static void
write_matching (const VhStudy *study, VhJsonWriter *writer)
{
  const VhMatching *matching = vh_study_get_matching (study);

  vh_json_writer_add_string (writer, "matched_by", origin_names[matching->origin]);
  vh_json_writer_begin_array (writer, "matches");
  for (const VhMatch *match = matching->matches; match < matching->matches + matching->count;
       match++)
    {
      vh_json_writer_begin_object (writer, NULL);
      vh_json_writer_add_number (writer, "series", match->series);
      write_expression (study, match->observable, match->values, writer);
      vh_json_writer_end_object (writer);
    }
  vh_json_writer_end_array (writer);
}

void
vh_fit_json_write (const VhStudy *study, VhJsonWriter *writer)
{
  const VhFitSettings *settings = vh_study_get_fit_settings (study);
  VhFitSettings defaults = get_default_settings (study);
  VhFitState state = vh_study_get_fit_state (study);
  gboolean has_result = (state == VH_FIT_STATE_CURRENT || state == VH_FIT_STATE_MOVED)
                        && vh_fit_get_status (vh_study_get_fit (study)) == VH_FIT_OK;

  if (!has_result && vh_study_get_observable (study) == NULL
      && vh_study_get_matching (study) == NULL && vh_fit_settings_equal (settings, &defaults))
    return;

  vh_json_writer_begin_object (writer, "fit");
  vh_json_writer_add_string (writer, "errors", vh_fit_errors_to_string (settings->errors));
  vh_json_writer_add_number (writer, "from", settings->from);
  vh_json_writer_add_number (writer, "to", settings->to);
  vh_json_writer_add_number (writer, "t0", settings->t0);
  vh_json_writer_begin_array (writer, "locked");
  for (guint i = 0; i < settings->n_locked; i++)
    vh_json_writer_add_string (writer, NULL, settings->locked[i]);
  vh_json_writer_end_array (writer);
  if (settings->n_bounds > 0)
    write_bounds (settings, writer);
  if (vh_study_get_observable (study) != NULL)
    write_observable (study, writer);
  if (vh_study_get_matching (study) != NULL)
    write_matching (study, writer);
  if (has_result)
    write_result (vh_study_get_fit (study), writer);
  vh_json_writer_end_object (writer);
}

/* The reader stands in "bounds". */
static void
read_bounds (VhFitSettings *settings, VhJsonReader *reader)
{
  g_auto (GStrv) ids = vh_json_reader_dup_keys (reader);

  for (guint i = 0; i < VH_FIT_MAX_UNKNOWNS && ids[i] != NULL; i++)
    {
      gsize count = 0;
      const double *ends = vh_json_reader_get_numbers (reader, ids[i], &count);

      if (count == 2 && !(ends[0] >= ends[1]))
        vh_fit_settings_set_bound (settings, ids[i], fmax (ends[0], -INFINITY),
                                   fmin (ends[1], INFINITY));
      else if (vh_json_reader_has (reader, ids[i]))
        vh_json_reader_fail (
            reader, ids[i],
            _ ("A lower and a higher bound were expected, either of which may be null."));
    }
}

static VhFitSettings
read_settings (const VhStudy *study, VhJsonReader *reader)
{
  VhFitSettings settings = get_default_settings (study);
  g_auto (GStrv) locked = vh_json_reader_dup_strings (reader, "locked");

  settings.errors =
      vh_json_reader_get_choice (reader, "errors", vh_fit_errors_get_names (), settings.errors);
  settings.from = vh_json_reader_get_number (reader, "from", settings.from);
  settings.to = vh_json_reader_get_number (reader, "to", settings.to);
  settings.t0 = vh_json_reader_get_number (reader, "t0", settings.t0);
  for (guint i = 0; i < VH_FIT_MAX_UNKNOWNS && locked[i] != NULL; i++)
    vh_fit_settings_set_locked (&settings, locked[i], TRUE);
  if (vh_json_reader_enter (reader, "bounds"))
    {
      read_bounds (&settings, reader);
      vh_json_reader_leave (reader);
    }
  if (settings.from > settings.to)
    vh_json_reader_fail (reader, "to", _ ("The time window ends before it begins."));
  return settings;
}

/* Sets the observable, which the caller then owns, and its values. FALSE after a fault. */
static gboolean
read_expression (const VhStudy *study, VhJsonReader *reader, VhObservable **observable,
                 double *values)
{
  const char *text = vh_json_reader_get_string (reader, "expression", "");
  gboolean has_values = vh_json_reader_enter (reader, "values");
  g_auto (GStrv) names = has_values ? vh_json_reader_dup_keys (reader) : NULL;
  g_autoptr (GError) error = NULL;

  vh_observable_parse (text, vh_study_get_model (study), (const char *const *) names, observable,
                       &error);
  for (guint i = 0; i < vh_observable_get_n_names (*observable); i++)
    {
      double neutral = vh_observable_get_neutral_value (*observable, i);
      const char *name = vh_observable_get_name (*observable, i);

      values[i] = has_values ? vh_json_reader_get_number (reader, name, neutral) : neutral;
    }
  if (has_values)
    vh_json_reader_leave (reader);
  if (error != NULL)
    vh_json_reader_fail (reader, "expression", error->message);
  return error == NULL;
}

/* The reader stands in "observe". NULL after a fault. */
static VhStudy *
read_observable (const VhStudy *study, VhJsonReader *reader)
{
  g_autoptr (VhObservable) observable = NULL;
  VhMeasurement measurement = { NULL };

  if (!read_expression (study, reader, &observable, measurement.values))
    return NULL;
  measurement.observable = observable;
  return vh_study_with_measurement (study, &measurement);
}

/* The reader stands in a match. */
static void
read_match (const VhStudy *study, VhJsonReader *reader, GArray *matches)
{
  const VhDataset *dataset = vh_study_get_dataset (study);
  VhMatch match = { vh_json_reader_get_count (reader, "series",
                                              vh_dataset_get_n_series (dataset) - 1, 0) };
  g_autoptr (GError) error = NULL;

  vh_json_reader_require (reader, "series");
  if (read_expression (study, reader, &match.observable, match.values)
      && !vh_matches_add (matches, &match, dataset, &error))
    vh_json_reader_fail (reader, NULL, error->message);
}

/* NULL after a fault, or if there are no matches. The chosen series stays. */
static VhStudy *
read_matching (const VhStudy *study, VhJsonReader *reader)
{
  g_autoptr (GArray) matches = vh_matches_new ();
  VhMatchOrigin origin =
      vh_json_reader_get_choice (reader, "matched_by", origin_names, VH_MATCHED_BY_USER);

  for (guint i = 0; vh_json_reader_enter_element (reader, "matches", i); i++)
    {
      read_match (study, reader, matches);
      vh_json_reader_leave (reader);
    }
  if (matches->len == 0 || !vh_json_reader_check (reader, NULL))
    return NULL;

  g_autoptr (VhMatching) matching =
      vh_matching_new (&g_array_index (matches, VhMatch, 0), matches->len, origin);
  VhStudy *edited = vh_study_with_matching (study, matching);
  vh_study_replace (&edited,
                    vh_study_with_series_index (edited, vh_study_get_series_index (study)));
  vh_study_replace (&edited,
                    vh_study_with_fit_settings (edited, vh_study_get_fit_settings (study)));
  return edited;
}

/* The question that the saved estimates answer, with them as its values; NULL after a fault, and if
 * its model has other states than the study. */
static VhFitRequest *
read_request (const VhStudy *study, VhJsonReader *reader)
{
  const char *id = vh_json_reader_get_string (reader, "model", NULL);
  const char *history = vh_json_reader_get_string (reader, "history", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (VhModel) model = id != NULL ? vh_catalogue_lookup (id, &error)
                                         : vh_equation_json_read (reader, "estimates", &error);
  g_autoptr (VhExpr) parsed_history = NULL;
  VhFitRequest *request;

  if (model != NULL && history != NULL)
    parsed_history = vh_model_parse_history (model, history, &error);
  if (error != NULL)
    {
      vh_json_reader_fail (reader, NULL, error->message);
      return NULL;
    }

  if (vh_model_get_n_states (model) != vh_model_get_n_states (vh_study_get_model (study)))
    return NULL;

  request = vh_study_dup_bare_request (study, model);
  request->history = g_steal_pointer (&parsed_history);
  if (vh_json_reader_enter (reader, "estimates"))
    {
      for (guint i = 0; i < vh_fit_request_get_n_unknowns (request); i++)
        request->values[i] =
            vh_json_reader_get_number (reader, vh_fit_request_get_id (request, i), NAN);
      vh_json_reader_leave (reader);
    }
  if (vh_fit_request_locks_start (request))
    request->settings.t0 = vh_json_reader_get_number (reader, "t0", NAN);
  return request;
}

VhStudy *
vh_fit_json_read (const VhStudy *study, VhJsonReader *reader)
{
  VhFitSettings settings = get_default_settings (study);
  VhStudy *edited;

  if (!vh_json_reader_enter (reader, "fit"))
    return vh_study_with_fit_settings (study, &settings);

  settings = read_settings (study, reader);
  edited = vh_study_with_fit_settings (study, &settings);
  if (vh_study_get_matching (edited) != NULL)
    vh_study_replace (&edited, read_matching (edited, reader));
  else if (!vh_model_is_system (vh_study_get_model (edited))
           && vh_json_reader_enter (reader, "observe"))
    {
      vh_study_replace (&edited, read_observable (edited, reader));
      vh_json_reader_leave (reader);
    }
  if (vh_study_get_series (study) != NULL && vh_json_reader_enter (reader, "result"))
    {
      g_autoptr (VhFitRequest) request = read_request (edited, reader);
      g_autoptr (VhFit) fit = request != NULL ? vh_fit_new_restored (request) : NULL;

      if (fit != NULL && vh_fit_get_status (fit) == VH_FIT_OK)
        vh_study_replace (&edited, vh_study_with_fit (edited, fit));
      vh_json_reader_leave (reader);
    }
  vh_json_reader_leave (reader);
  return edited;
}
