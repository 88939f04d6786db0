#include "vh-fit-observe.h"

#include <glib/gi18n.h>

#include "vh-flag.h"
#include "vh-output.h"
#include "vh-study-data.h"

static gboolean
parse (const VhStudy *study, const char *expression, VhObservable **observable, GError **error)
{
  if (!vh_observable_parse (expression, vh_study_get_model (study), NULL, observable, error))
    {
      g_prefix_error (error, "--observe “%s”: ", expression);
      return FALSE;
    }
  if (vh_observable_get_notes (*observable) != NULL)
    vh_output_notice ("--observe: %s", vh_observable_get_notes (*observable));
  return TRUE;
}

static gboolean
find_series (const VhDataset *dataset, const char *name, guint *index, GError **error)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autofree char *suggestion = NULL;

  if (vh_dataset_find_series (dataset, name, index))
    return TRUE;
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    g_ptr_array_add (names, vh_series_dup_full_name (vh_dataset_get_series (dataset, i)));
  suggestion = vh_flag_dup_suggestion (name, (const char *const *) names->pdata);
  g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN,
               /* Translators: a name, and a sentence that suggests another name */
               _ ("--observe: there is no series “%s”. %s"), name, suggestion);
  return FALSE;
}

/* Each text is tried first, for a message that names the flag and suggests a series. */
static gboolean
match_series (VhStudy **study, const char *const *texts, GError **error)
{
  for (const char *const *text = texts; *text != NULL; text++)
    {
      const char *separator = vh_match_text_find_separator (*text);
      g_autofree char *name =
          separator != NULL ? g_strstrip (g_strndup (*text, separator - *text)) : NULL;
      g_autoptr (VhObservable) observable = NULL;
      guint index;

      if ((name != NULL && !find_series (vh_study_get_dataset (*study), name, &index, error))
          || !parse (*study, name != NULL ? separator + 1 : *text, &observable, error))
        return FALSE;
    }
  if (vh_study_replace (study, vh_study_with_matches (*study, texts, error)))
    return TRUE;
  g_prefix_error (error, "--observe: ");
  return FALSE;
}

gboolean
vh_fit_observe_apply (VhStudy **study, const char *expression, GError **error)
{
  g_autoptr (VhObservable) observable = NULL;
  g_auto (GStrv) texts = NULL;

  if (expression == NULL)
    return TRUE;
  if (vh_study_get_matching (*study) == NULL)
    return parse (*study, expression, &observable, error)
           && vh_study_replace (study, vh_study_with_observable (*study, observable));
  texts = g_strsplit (*expression != '\0' ? expression : " ", ";", -1);
  return match_series (study, (const char *const *) texts, error);
}

void
vh_fit_observe_mention_guess (const VhStudy *study)
{
  const VhMatching *matching = vh_study_get_matching (study);
  g_autofree char *text = NULL;

  if (matching == NULL || matching->origin != VH_MATCHED_BY_GUESS)
    return;
  text = vh_study_dup_matches_text (study);
  /* Translators: %s is such as “hare = N; lynx = P” */
  vh_output_notice (
      _ ("The names do not say what the series measure, so this is a guess: %s. Choose with --observe SERIES=STATE."),
      text);
}

/* For one SERIES=EXPR. The first makes the request, and the others are added to it. */
static gboolean
add_named (VhStudy **study, VhFitRequest **request, const char *text, GError **error)
{
  const char *separator = vh_match_text_find_separator (text);
  g_autofree char *name = NULL;
  g_autoptr (VhObservable) observable = NULL;
  VhSeries *series, *before = vh_study_get_series (*study);
  guint index;

  if (separator == NULL)
    return vh_flag_refuse (error, _ ("With several --observe, each names its series, as in "
                                     "--observe 'B2=N + b'."));
  name = g_strstrip (g_strndup (text, separator - text));
  if (!find_series (vh_study_get_dataset (*study), name, &index, error)
      || !parse (*study, separator + 1, &observable, error))
    return FALSE;

  if (*request == NULL)
    {
      vh_study_replace (study, vh_study_with_series_index (*study, index));
      vh_study_replace (study, vh_study_with_axis_for_series (*study, before));
      vh_study_replace (study, vh_study_with_observable (*study, observable));
      *request = vh_study_dup_fit_request (*study);
      return TRUE;
    }
  series = vh_dataset_get_series (vh_study_get_dataset (*study), index);
  for (guint i = 0; i < (*request)->n_observed; i++)
    if ((*request)->observed[i].series == series)
      return vh_flag_refuse (error, _ ("--observe names the series “%s” twice."), name);
  vh_study_replace (study, vh_study_with_series_in_view (*study, index));
  return vh_fit_request_add_series (*request, series, observable, error);
}

VhFitRequest *
vh_fit_observe_dup_request (VhStudy **study, char *const *texts, gboolean *names_series,
                            GError **error)
{
  g_autoptr (VhFitRequest) request = NULL;

  g_return_val_if_fail (vh_study_get_dataset (*study) != NULL, NULL);

  *names_series =
      texts != NULL && (texts[1] != NULL || vh_match_text_find_separator (texts[0]) != NULL);
  if (vh_study_get_matching (*study) != NULL)
    {
      if (texts != NULL && !match_series (study, (const char *const *) texts, error))
        return NULL;
      vh_fit_observe_mention_guess (*study);
      *names_series |= vh_study_get_matching (*study)->count > 1;
      return vh_study_dup_fit_request (*study);
    }
  if (!*names_series)
    return vh_fit_observe_apply (study, texts != NULL ? texts[0] : NULL, error)
               ? vh_study_dup_fit_request (*study)
               : NULL;
  for (; *texts != NULL; texts++)
    if (!add_named (study, &request, *texts, error))
      return NULL;
  return g_steal_pointer (&request);
}
