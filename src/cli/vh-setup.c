/* Builds the study in a fixed order: the model or the stored study, the data, the chosen series,
 * what a typed equation states, and last the flags that edit values and starts. */
#include "vh-setup.h"

#include <glib/gi18n.h>

#include "export/vh-embed.h"
#include "file/vh-study-file.h"
#include "results/vh-results.h"
#include "summary/vh-experiment-study.h"
#include "vh-catalogue.h"
#include "vh-examples.h"
#include "vh-fit-study.h"
#include "vh-flag.h"
#include "vh-setup-edits.h"
#include "vh-setup-equation.h"
#include "vh-study-data.h"
#include "vh-system-view.h"
#include "vh-typed-study.h"

#define MODEL_FOR_DATA "logistic"

/* The paths that were given; either may be NULL. */
typedef struct
{
  const char *study;
  gboolean study_is_figure;
  const char *data;
} Files;

void
vh_setup_add_flags (VhSetup *self, VhInvocation *invocation)
{
  const GOptionEntry flags[] = {
    { "model", 0, 0, G_OPTION_ARG_STRING, &self->model,
      N_ ("A built-in model; “models” lists them"), N_ ("ID") },
    { "equation", 0, 0, G_OPTION_ARG_STRING, &self->equation,
      N_ ("An equation, such as “dP/dt = rP(1 - P/K)”"), N_ ("TEXT") },
    { "example", 0, 0, G_OPTION_ARG_STRING, &self->example,
      N_ ("A built-in example; “examples” lists them"), N_ ("ID") },
    { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->set,
      N_ ("Parameter values, such as r=0.08,H=5/3"), N_ ("NAME=VALUE,…") },
    { "initial", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->initial,
      N_ ("Starting values, one for each curve; for a system x=1,y=0, repeated for more curves"),
      N_ ("VALUE,…") },
    { "t0", 0, 0, G_OPTION_ARG_STRING, &self->t0, N_ ("The time at which the curves start"),
      N_ ("TIME") },
    { "history", 0, 0, G_OPTION_ARG_STRING, &self->history,
      N_ ("With a delay, the population before the start, in terms of t"), N_ ("TEXT") },
    { "allow-negative", 0, 0, G_OPTION_ARG_NONE, &self->allow_negative,
      N_ ("Let curves go below zero"), NULL },
    { "no-negative", 0, 0, G_OPTION_ARG_NONE, &self->no_negative,
      N_ ("End curves at zero, as a population does"), NULL },
    { "save", 0, 0, G_OPTION_ARG_FILENAME, &self->save, N_ ("Also write the study to a file"),
      N_ ("FILE") },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (invocation, flags);
  vh_import_flags_add (&self->import, invocation);
}

void
vh_setup_clear (VhSetup *self)
{
  g_free (self->model);
  g_free (self->equation);
  g_free (self->example);
  g_strfreev (self->set);
  g_strfreev (self->initial);
  g_free (self->t0);
  g_free (self->history);
  g_free (self->save);
  g_clear_pointer (&self->given, g_ptr_array_unref);
  vh_import_flags_clear (&self->import);
  vh_design_flags_clear (&self->design);
}

VhModel *
vh_setup_lookup_model (const char *id, GError **error)
{
  VhModel *model = vh_catalogue_lookup (id, NULL);

  if (model != NULL)
    return model;

  g_auto (GStrv) ids = vh_catalogue_dup_ids ();
  g_autofree char *suggestion = vh_flag_dup_suggestion (id, (const char *const *) ids);
  g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_UNKNOWN,
               /* Translators: the second placeholder is a sentence that suggests another name. */
               _ ("There is no model “%s”. %s"), id, suggestion);
  return NULL;
}

static VhStudy *
load_example (const char *id, GError **error)
{
  g_autoptr (GError) cause = NULL;
  VhStudy *study = vh_examples_load (id, &cause);

  if (study != NULL)
    return study;

  g_auto (GStrv) ids = vh_examples_dup_ids ();
  g_autofree char *suggestion = vh_flag_dup_suggestion (id, (const char *const *) ids);
  g_set_error (error, cause->domain, cause->code, "%s %s", cause->message, suggestion);
  return NULL;
}

static VhStudy *
load_study (const Files *files, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (files->study);
  VhStudy *study =
      vh_study_load (file, files->study_is_figure ? vh_embed_extract_study : NULL, NULL, error);

  if (study == NULL)
    g_prefix_error (error, "%s: ", files->study);
  return study;
}

static gboolean
sort_files (const char *const *paths, Files *files, GError **error)
{
  for (const char *const *path = paths; *path != NULL; path++)
    {
      g_autoptr (GFile) file = g_file_new_for_path (*path);
      VhFileContent content = vh_study_classify_file (file);
      const char **slot = content == VH_FILE_CONTENT_DATA ? &files->data : &files->study;

      if (*slot != NULL)
        return vh_flag_refuse (
            error, _ ("Give at most one study and one data file, not both “%s” and “%s”."), *slot,
            *path);
      *slot = *path;
      files->study_is_figure |= content == VH_FILE_CONTENT_FIGURE;
    }
  return TRUE;
}

static gboolean
names_model (const VhSetup *self)
{
  return self->model != NULL || self->equation != NULL;
}

static gboolean
check_sources (const VhSetup *self, const Files *files, GError **error)
{
  if (self->model != NULL && self->equation != NULL)
    return vh_flag_refuse (error, _ ("Give either --model or --equation, not both."));
  if (self->example != NULL && files->study != NULL)
    return vh_flag_refuse (error, _ ("Give either --example or a study file, not both."));
  if (self->allow_negative && self->no_negative)
    return vh_flag_refuse (error, _ ("Give either --allow-negative or --no-negative, not both."));
  if (!names_model (self) && self->example == NULL && files->study == NULL && files->data == NULL)
    return vh_flag_refuse (error,
                           _ ("Say what to work on: --model, --equation, --example or a file."));
  return TRUE;
}

static VhModel *
make_model (const VhSetup *self, const VhStudy *stored, GError **error)
{
  if (self->equation != NULL)
    return vh_setup_parse_equation (self, stored, error);
  return vh_setup_lookup_model (self->model != NULL ? self->model : MODEL_FOR_DATA, error);
}

static VhStudy *
make_study (const VhSetup *self, const Files *files, GError **error)
{
  g_autoptr (VhStudy) stored = NULL;

  if (self->example != NULL || files->study != NULL)
    {
      stored =
          self->example != NULL ? load_example (self->example, error) : load_study (files, error);
      if (stored == NULL || !names_model (self))
        return g_steal_pointer (&stored);
    }

  g_autoptr (VhModel) model = make_model (self, stored, error);
  if (model == NULL)
    return NULL;
  return stored != NULL ? vh_study_with_model (stored, model) : vh_study_new (model);
}

static VhStudy *
add_data (const VhSetup *self, const VhStudy *study, const char *path, GError **error)
{
  VhImportFlags flags = self->import;

  /* The blanks are needed, whichever series are asked for. */
  if (vh_design_flags_name_series (&self->design))
    flags.options.series = NULL;

  g_autoptr (VhImport) import = vh_import_flags_read (&flags, path, error);
  if (import == NULL)
    return NULL;

  gsize n_skipped = vh_import_count_skipped (import);
  if (n_skipped > 0)
    vh_output_notice (ngettext ("%s: %zu cell could not be read. The “data” command shows which.",
                                "%s: %zu cells could not be read. The “data” command shows which.",
                                n_skipped),
                      path, n_skipped);
  return vh_study_with_new_dataset (study, vh_import_get_dataset (import));
}

static gboolean
apply_design (const VhSetup *self, VhStudy **study, GError **error)
{
  gboolean is_new = self->has_new_data && vh_design_flags_name_series (&self->design);
  guint first = 0;

  if (!vh_design_flags_apply (&self->design, study, is_new ? self->import.options.series : NULL,
                              error))
    return FALSE;
  if (!is_new)
    return TRUE;

  const VhDataset *dataset = vh_study_get_dataset (*study);
  if (vh_dataset_count_role (dataset, VH_SERIES_SAMPLE) == 0)
    {
      g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
                           _ ("Every series is a blank or is left out."));
      return FALSE;
    }
  while (vh_series_get_role (vh_dataset_get_series (dataset, first)) != VH_SERIES_SAMPLE)
    first++;
  return vh_study_replace (study, vh_study_with_series_chosen_afresh (*study, first));
}

/* A model's defaults would lie nowhere near the user's observations. */
static void
guess_values (const VhSetup *self, VhStudy **study)
{
  if (self->values_are_guesses || self->set != NULL || self->initial != NULL || self->t0 != NULL)
    return;
  vh_study_replace (study, vh_study_with_rough_guess (*study));
  vh_output_notice (_ ("The parameters are a rough guess from the data. Give them with --set, or "
                       "estimate them with the “fit” command."));
}

/* Chooses the first of the series that --series names, and shows them all. */
static gboolean
choose_series (const VhSetup *self, VhStudy **study, GError **error)
{
  char *const *names = self->import.options.series;
  const VhDataset *dataset = vh_study_get_dataset (*study);
  const VhSeries *before = vh_study_get_series (*study);

  for (guint i = 0, index = 0; names != NULL && names[i] != NULL; i++)
    {
      if (dataset == NULL || !vh_dataset_find_series (dataset, names[i], &index))
        {
          g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN,
                       _ ("The study has no series “%s”."), names[i]);
          return FALSE;
        }
      vh_study_replace (study, i == 0 ? vh_study_with_series_index (*study, index)
                                      : vh_study_with_series_in_view (*study, index));
      if (i == 0)
        vh_study_replace (study, vh_study_with_axis_for_series (*study, before));
      if (i == 1 && !self->uses_several_series)
        vh_output_notice (_ ("This command works on one series, so only “%s” is used."), names[0]);
    }
  return TRUE;
}

GPtrArray *
vh_setup_list_series (const VhSetup *self, const VhStudy *study, gboolean all)
{
  char *const *names = self->import.options.series;
  const VhDataset *dataset = vh_study_get_dataset (study);
  GPtrArray *series = g_ptr_array_new ();

  for (guint i = 0; all && i < vh_dataset_get_n_series (dataset); i++)
    if (vh_series_get_role (vh_dataset_get_series (dataset, i)) == VH_SERIES_SAMPLE)
      g_ptr_array_add (series, vh_dataset_get_series (dataset, i));
  for (guint i = 0, index = 0; !all && names != NULL && names[i] != NULL; i++)
    if (vh_dataset_find_series (dataset, names[i], &index)
        && !g_ptr_array_find (series, vh_dataset_get_series (dataset, index), NULL))
      g_ptr_array_add (series, vh_dataset_get_series (dataset, index));
  if (series->len == 0)
    g_ptr_array_add (series, vh_study_get_series (study));
  return series;
}

/* The flags overrule the equation's default and the study's choice. */
static void
apply_sign_flags (const VhSetup *self, VhStudy **study)
{
  if (self->allow_negative || self->no_negative)
    vh_study_replace (study, vh_study_with_negative_values (*study, self->allow_negative));
}

/* Returns whether the view is final: a slope field with no starts asked for gets a square one. */
static gboolean
apply_equation (const VhSetup *self, gboolean has_own_view, VhStudy **study)
{
  gboolean is_framed = FALSE;

  vh_study_replace (study, vh_study_with_statements (*study, NULL));
  apply_sign_flags (self, study);
  if (!vh_model_runs_in_time (vh_study_get_model (*study)) && !has_own_view
      && self->initial == NULL)
    vh_study_replace (study, vh_study_with_own_picture (*study, &is_framed));
  return is_framed;
}

/* A fit says this itself, with its own way to choose. */
static void
mention_guessed_matches (const VhSetup *self, const VhStudy *study)
{
  const VhMatching *matching = vh_study_get_matching (study);

  if (matching == NULL || matching->origin != VH_MATCHED_BY_GUESS || self->values_are_guesses)
    return;

  g_autofree char *text = vh_study_dup_matches_text (study);
  /* Translators: %s is such as “hare = N; lynx = P” */
  vh_output_notice (_ ("The names do not say what the series measure, so this is a guess: %s."),
                    text);
}

static gboolean
check_starts (const VhSetup *self, const VhStudy *study, GError **error)
{
  if (!self->no_negative || !vh_study_has_negative_start (study))
    return TRUE;
  g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
                       _ ("A curve starts below zero, which --no-negative forbids."));
  return FALSE;
}

VhStudy *
vh_setup_build (VhSetup *self, const VhInvocation *invocation, GError **error)
{
  Files files = { 0 };

  if (!sort_files (vh_invocation_get_files (invocation), &files, error)
      || !check_sources (self, &files, error))
    return NULL;

  g_autoptr (VhStudy) study = make_study (self, &files, error);
  if (study == NULL)
    return NULL;
  vh_setup_mention_readings (self, study);
  apply_sign_flags (self, &study);

  if (files.data != NULL && !vh_study_replace (&study, add_data (self, study, files.data, error)))
    return NULL;
  self->has_new_data = files.data != NULL;
  if (!apply_design (self, &study, error))
    return NULL;
  if (files.data != NULL && self->example == NULL && files.study == NULL)
    guess_values (self, &study);
  if (!choose_series (self, &study, error)
      || (files.data == NULL && !vh_import_flags_rescale (&self->import, &study, error)))
    return NULL;

  gboolean has_own_view = self->example != NULL || files.study != NULL || files.data != NULL;
  gboolean is_framed = self->equation != NULL && apply_equation (self, has_own_view, &study);
  if (!vh_setup_apply_edits (self, &study, error) || !check_starts (self, study, error))
    return NULL;

  mention_guessed_matches (self, study);

  gboolean moves_starts = self->initial != NULL || self->t0 != NULL;
  self->view_is_stale =
      moves_starts
      || (!has_own_view && !is_framed && (self->set != NULL || self->equation != NULL));
  return g_steal_pointer (&study);
}

VhStudy *
vh_setup_fit_view (const VhSetup *self, VhStudy *study)
{
  if (!self->view_is_stale && !vh_study_lacks_state_axes (study))
    return vh_study_ref (study);

  g_autoptr (VhResults) results = vh_results_new (study, NULL);
  vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);

  VhView view = vh_results_fit_view (results, vh_study_get_view (study)->log_n);
  return vh_study_with_view (study, &view);
}

VhStudy *
vh_setup_show_experiment (const VhSetup *self, VhStudy *study)
{
  if (!self->has_new_data)
    return vh_study_ref (study);
  if (self->import.options.series != NULL)
    return vh_study_with_common_view (study);
  return vh_study_with_growing_series (study);
}

gboolean
vh_setup_save (const VhSetup *self, VhStudy *study, GError **error)
{
  if (self->save == NULL)
    return TRUE;

  g_autoptr (GFile) file = g_file_new_for_path (self->save);
  g_autoptr (VhStudy) fitted = vh_setup_fit_view (self, study);
  if (vh_study_save (fitted, file, error))
    return TRUE;
  g_prefix_error (error, "%s: ", self->save);
  return FALSE;
}
