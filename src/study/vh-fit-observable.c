#include "vh-fit-observable.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-study-private.h"

const VhObservable *
vh_study_get_observable (const VhStudy *self)
{
  return self->dataset != NULL && self->matching == NULL ? self->observable : NULL;
}

static gboolean
has_one_series_to_a_state (const VhMatching *matching)
{
  for (const VhMatch *match = matching->matches; match < matching->matches + matching->count;
       match++)
    {
      int state = vh_observable_get_state (match->observable);

      if (state < 0 || vh_matching_get_series (matching, (guint) state) != (int) match->series)
        return FALSE;
    }
  return TRUE;
}

char *
vh_study_dup_observable_text (const VhStudy *self)
{
  const VhObservable *observable = vh_study_get_observable (self);

  if (self->matching != NULL && !has_one_series_to_a_state (self->matching))
    return vh_study_dup_matches_text (self);
  return observable != NULL ? vh_observable_dup_text (observable, vh_study_get_model (self)) : NULL;
}

VhStudy *
vh_study_with_measurement (const VhStudy *self, const VhMeasurement *measurement)
{
  VhStudy *edited = vh_study_copy (self);

  g_clear_pointer (&edited->observable, vh_observable_unref);
  edited->observable = vh_observable_ref (measurement->observable);
  memcpy (edited->observable_values, measurement->values, sizeof edited->observable_values);
  return edited;
}

VhStudy *
vh_study_with_observable (const VhStudy *self, const VhObservable *observable)
{
  VhMeasurement measurement = { observable };

  for (guint i = 0; i < vh_observable_get_n_names (observable); i++)
    {
      measurement.values[i] = vh_observable_get_neutral_value (observable, i);
      for (guint j = 0; j < vh_observable_get_n_names (self->observable); j++)
        if (vh_observable_get_name (self->observable, j) == vh_observable_get_name (observable, i))
          measurement.values[i] = self->observable_values[j];
    }
  return vh_study_with_measurement (self, &measurement);
}

static VhStudy *
with_matches_text (const VhStudy *self, const char *text, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ";", -1);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_null_terminated (1, NULL, TRUE);
  VhStudy *edited;

  for (char **part = parts; *part != NULL; part++)
    if (*g_strstrip (*part) != '\0')
      g_ptr_array_add (texts, *part);
  if (texts->len > 0)
    return vh_study_with_matches (self, (const char *const *) texts->pdata, error);
  edited = vh_study_copy (self);
  vh_study_take_matching (edited, NULL);
  vh_study_choose_matched_series (edited);
  return edited;
}

VhStudy *
vh_study_with_observable_text (const VhStudy *self, const char *text, GError **error)
{
  g_autoptr (VhObservable) observable = NULL;

  if (self->matching != NULL)
    return with_matches_text (self, text, error);
  if (text[strspn (text, " \t")] != '\0'
      && !vh_observable_parse (text, vh_study_get_model (self), NULL, &observable, error))
    return NULL;
  return vh_study_with_observable (self, observable);
}

VhMeasurement
vh_study_get_measurement (const VhStudy *self, guint scenario)
{
  const VhScenario *source = vh_study_get_scenario (self, scenario);
  VhStart start = vh_scenario_get_n_starts (source) > 0 ? vh_scenario_get_start (source, 0)
                                                        : (VhStart){ NAN, .n = NAN };
  g_autoptr (VhFitRequest) request = NULL;
  VhMeasurement measurement;

  if (vh_study_get_observable (self) == NULL || vh_model_is_system (vh_scenario_get_model (source)))
    return (VhMeasurement){ NULL };

  /* A request looks the names up, so that they mean what they do in a fit. */
  request = vh_fit_request_new (vh_scenario_get_model (source), vh_study_get_series (self));
  vh_fit_request_set_observable (request, self->observable);
  vh_unknown_map_scatter (&request->unknowns, vh_scenario_get_values (source), start.states,
                          request->values);
  measurement =
      vh_fit_request_get_measurement (request, request->observed, request->values, start.t);
  for (guint i = 0; i < vh_observable_get_n_names (self->observable); i++)
    if (request->observed->meanings[i].kind == VH_UNKNOWN_EXTRA)
      measurement.values[i] = self->observable_values[i];
  return measurement;
}

const VhMatching *
vh_study_get_matching (const VhStudy *self)
{
  return self->matching;
}

int
vh_study_get_state_series (const VhStudy *self, guint state)
{
  return self->matching != NULL ? vh_matching_get_series (self->matching, state) : -1;
}

int
vh_study_get_series_state (const VhStudy *self, guint series)
{
  const VhMatch *match = self->matching != NULL ? vh_matching_find (self->matching, series) : NULL;

  return match != NULL ? vh_observable_get_state (match->observable) : -1;
}

VhStudy *
vh_study_with_matching (const VhStudy *self, const VhMatching *matching)
{
  g_return_val_if_fail (self->matching != NULL && matching != NULL, NULL);

  VhStudy *edited = vh_study_copy (self);
  vh_study_take_matching (edited, vh_matching_ref (matching));
  vh_study_choose_matched_series (edited);
  return edited;
}

VhStudy *
vh_study_with_state_series (const VhStudy *self, guint state, int series)
{
  g_return_val_if_fail (self->matching != NULL, NULL);
  g_return_val_if_fail (series < (int) vh_dataset_get_n_series (self->dataset), NULL);

  g_autoptr (VhMatching) matching =
      vh_matching_with_state (self->matching, vh_study_get_model (self), state, series);
  return matching != NULL ? vh_study_with_matching (self, matching) : NULL;
}

/* A name may hold others, but an expression has them only in <= and >=. */
const char *
vh_match_text_find_separator (const char *text)
{
  for (gsize i = strlen (text); i-- > 0;)
    if (text[i] == '=' && (i == 0 || strchr ("<>", text[i - 1]) == NULL))
      return text + i;
  return NULL;
}

/* The value that the name has in the present matches, or else its neutral one. */
static double
find_value (const VhMatching *matching, const VhObservable *observable, guint index)
{
  for (const VhMatch *match = matching->matches; match < matching->matches + matching->count;
       match++)
    for (guint i = 0; i < vh_observable_get_n_names (match->observable); i++)
      if (vh_observable_get_name (match->observable, i)
          == vh_observable_get_name (observable, index))
        return match->values[i];
  return vh_observable_get_neutral_value (observable, index);
}

static gboolean
read_match (const VhStudy *self, const char *text, gboolean is_alone, VhMatch *match,
            GError **error)
{
  const char *separator = vh_match_text_find_separator (text);
  g_autofree char *name =
      separator != NULL ? g_strstrip (g_strndup (text, separator - text)) : NULL;

  match->series = self->series_index;
  if (name == NULL && !is_alone)
    /* Translators: %s is what the user typed */
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
                 _ ("Say which series measures “%s”, as in “hare = N”."), text);
  else if (name != NULL && !vh_dataset_find_series (self->dataset, name, &match->series))
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN, _ ("The study has no series “%s”."),
                 name);
  else if (vh_observable_parse (name != NULL ? separator + 1 : text, vh_study_get_model (self),
                                NULL, &match->observable, error))
    {
      for (guint i = 0; i < vh_observable_get_n_names (match->observable); i++)
        match->values[i] = find_value (self->matching, match->observable, i);
      return TRUE;
    }
  return FALSE;
}

VhStudy *
vh_study_with_matches (const VhStudy *self, const char *const *texts, GError **error)
{
  g_return_val_if_fail (self->matching != NULL && texts[0] != NULL, NULL);

  g_autoptr (GArray) matches = vh_matches_new ();
  for (guint i = 0; texts[i] != NULL; i++)
    {
      VhMatch match = { 0 };

      if (!read_match (self, texts[i], texts[1] == NULL, &match, error)
          || !vh_matches_add (matches, &match, self->dataset, error))
        return NULL;
    }

  g_autoptr (VhMatching) matching =
      vh_matching_new (&g_array_index (matches, VhMatch, 0), matches->len, VH_MATCHED_BY_USER);
  return vh_study_with_matching (self, matching);
}

char *
vh_study_dup_matches_text (const VhStudy *self)
{
  g_return_val_if_fail (self->matching != NULL, NULL);

  GString *text = g_string_new (NULL);
  for (guint i = 0; i < self->matching->count; i++)
    {
      const VhMatch *match = &self->matching->matches[i];
      g_autofree char *name =
          vh_series_dup_full_name (vh_dataset_get_series (self->dataset, match->series));
      g_autofree char *measured =
          vh_observable_dup_text (match->observable, vh_study_get_model (self));

      g_string_append_printf (text, "%s%s = %s", i > 0 ? "; " : "", name, measured);
    }
  return g_string_free (text, FALSE);
}
