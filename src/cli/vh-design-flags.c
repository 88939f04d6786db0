#include "vh-design-flags.h"

#include <glib/gi18n.h>
#include <math.h>

#include "summary/vh-experiment-study.h"
#include "vh-design.h"
#include "vh-flag.h"
#include "vh-name-labels.h"
#include "vh-study-data.h"
#include "vh-well.h"

void
vh_design_flags_add (VhDesignFlags *self, VhInvocation *invocation, gboolean compares)
{
  const GOptionEntry labelling[] = {
    { "design", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->files,
      N_ ("Labels for the series: a plate map, or a list of wells or names"), N_ ("FILE") },
    { "label-by-name", 0, 0, G_OPTION_ARG_NONE, &self->label_by_name,
      N_ ("Take series such as “WT 1” and “WT 2” as replicates of one condition") },
    { "blank", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->blanks,
      N_ ("Subtract the mean of the series so named or labelled, or a number"), N_ ("NAME|VALUE") },
    { "leave-out", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->left_out,
      N_ ("Leave out the series so named or labelled"), N_ ("NAME,…") },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry comparing[] = {
    { "by", 0, 0, G_OPTION_ARG_STRING_ARRAY, &self->by, N_ ("The labels that make a condition"),
      N_ ("LABEL,…") },
    { "control", 0, 0, G_OPTION_ARG_STRING, &self->control,
      N_ ("The condition that the others are compared with"), N_ ("NAME") },
    { "points", 0, 0, G_OPTION_ARG_INT, &self->points,
      N_ ("Take the growth rate from the steepest line through this many readings"), N_ ("COUNT") },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (invocation, labelling);
  if (compares)
    vh_invocation_add_flags (invocation, comparing);
}

void
vh_design_flags_clear (VhDesignFlags *self)
{
  g_strfreev (self->files);
  g_strfreev (self->blanks);
  g_strfreev (self->left_out);
  g_strfreev (self->by);
  g_free (self->control);
}

gboolean
vh_design_flags_name_series (const VhDesignFlags *self)
{
  return self->files != NULL || self->label_by_name || self->blanks != NULL
         || self->left_out != NULL;
}

static gboolean
apply_file (const char *path, VhStudy **study, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (VhDesign) design = vh_design_read_file (file, error);
  g_autofree char *note = NULL;
  g_autoptr (VhDataset) labelled =
      design != NULL ? vh_design_apply (design, vh_study_get_readings (*study), &note, error)
                     : NULL;

  if (labelled == NULL)
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  if (note != NULL)
    vh_output_notice ("%s: %s", path, note);
  return vh_study_replace (study, vh_study_with_dataset (*study, labelled));
}

static gboolean
apply_names (VhStudy **study, GError **error)
{
  g_autoptr (VhDataset) labelled =
      vh_dataset_with_labels_from_names (vh_study_get_readings (*study));

  if (labelled != NULL)
    return vh_study_replace (study, vh_study_with_dataset (*study, labelled));
  g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
                       _ ("--label-by-name: the names of the series do not show which are "
                          "replicates. Give a list with --design."));
  return FALSE;
}

/* Flags the series that `name` stands for, and tells whether there are any. */
static gboolean
select_called (const VhDataset *dataset, const char *name, guint8 *selected)
{
  VhWell wanted;
  gboolean is_well = vh_well_parse (name, &wanted);
  gboolean is_found = FALSE;

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (dataset, i);
      g_autofree char *full_name = vh_series_dup_full_name (series);
      VhWell well;

      if (vh_series_is_called (series, name) || g_str_equal (full_name, name)
          || (is_well && vh_series_find_well (series, &well) && well.row == wanted.row
              && well.column == wanted.column))
        is_found = selected[i] = TRUE;
    }
  return is_found;
}

/* A name may hold commas, so it is a list only if nothing has that name. */
static gboolean
apply_role (const char *flag, const char *text, VhSeriesRole role, VhStudy **study, GError **error)
{
  const VhDataset *dataset = vh_study_get_readings (*study);
  g_autofree guint8 *selected = g_new0 (guint8, vh_dataset_get_n_series (dataset));
  g_auto (GStrv) names = g_strsplit (select_called (dataset, text, selected) ? "" : text, ",", -1);

  for (char **name = names; *name != NULL; name++)
    if (!select_called (dataset, g_strstrip (*name), selected))
      {
        g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN,
                     /* Translators: a flag and a name */
                     _ ("%s: no series is named or labelled “%s”."), flag, *name);
        return FALSE;
      }
  return vh_study_replace (study, vh_study_with_role (*study, selected, role));
}

/* A number is an amount, unless a series has it as its very name. A dose of 0 is no blank. */
static gboolean
apply_blanks (char *const *texts, VhStudy **study, GError **error)
{
  for (guint i = 0, index = 0; texts != NULL && texts[i] != NULL; i++)
    {
      const char *unit;
      double value = vh_label_read_number (texts[i], &unit);

      if (isnan (value) || *unit != '\0'
          || vh_dataset_find_series (vh_study_get_readings (*study), texts[i], &index))
        {
          if (!apply_role ("--blank", texts[i], VH_SERIES_BLANK, study, error))
            return FALSE;
        }
      else if (g_strv_length ((GStrv) texts) > 1)
        return vh_flag_refuse (error, _ ("Give --blank either one number or names of series."));
      else
        vh_study_replace (study, vh_study_with_only_blank (*study, value));
    }
  return TRUE;
}

static gboolean
apply_factors (char *const *texts, const VhStudy *study, VhFactors *factors, GError **error)
{
  VhFactors all = vh_dataset_list_label_keys (vh_study_get_readings (study));
  const char *keys[VH_MAX_LABELS + 1] = { NULL };
  g_autofree char *joined = g_strjoinv (",", (GStrv) texts);
  g_auto (GStrv) names = g_strsplit (joined, ",", -1);

  memcpy (keys, all.keys, all.count * sizeof *keys);
  factors->count = 0;
  for (char **name = names; *name != NULL; name++)
    {
      guint place = 0;

      g_strstrip (*name);
      while (place < all.count && g_ascii_strcasecmp (keys[place], *name) != 0)
        place++;
      if (place == all.count)
        {
          g_autofree char *suggestion = all.count > 0 ? vh_flag_dup_suggestion (*name, keys)
                                                      : g_strdup (_ ("Give labels with --design."));

          /* Translators: the second placeholder is a sentence that suggests another name. */
          g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN,
                       _ ("--by: the series have no label “%s”. %s"), *name, suggestion);
          return FALSE;
        }
      vh_factors_add (factors, keys[place]);
    }
  return TRUE;
}

static gboolean
apply_control (const char *name, const VhStudy *study, VhSummarySettings *settings, GError **error)
{
  g_autoptr (VhConditions) conditions =
      vh_conditions_new (vh_study_get_dataset (study), &settings->factors, NULL);
  const VhCondition *control = vh_conditions_find (conditions, name);
  g_autofree const char **names = g_new0 (const char *, conditions->count + 1);

  if (control != NULL)
    {
      settings->control = g_intern_string (control->name);
      return TRUE;
    }
  for (guint i = 0; i < conditions->count; i++)
    names[i] = conditions->items[i].name;

  g_autofree char *suggestion =
      conditions->count > 0 ? vh_flag_dup_suggestion (name, names)
                            : g_strdup (_ ("Give labels with --design, or choose them with --by."));
  /* Translators: the second placeholder is a sentence that suggests another name. */
  g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN,
               _ ("There is no condition “%s” to be the control. %s"), name, suggestion);
  return FALSE;
}

static gboolean
apply_settings (const VhDesignFlags *self, VhStudy **study, GError **error)
{
  VhSummarySettings settings = *vh_study_get_summary_settings (*study);

  if (self->points < 0 || self->points == 1 || self->points > VH_MAX_RATE_POINTS)
    return vh_flag_refuse (error, _ ("--points takes a number from 2 to %d."), VH_MAX_RATE_POINTS);
  if (self->points > 0)
    settings.points = (guint) self->points;
  if (self->by != NULL && !apply_factors (self->by, *study, &settings.factors, error))
    return FALSE;

  /* A study's own control must still be a condition after --by. */
  const char *control = self->control != NULL ? self->control
                        : self->by != NULL    ? settings.control
                                              : NULL;
  return (control == NULL || apply_control (control, *study, &settings, error))
         && vh_study_replace (study, vh_study_with_summary_settings (*study, &settings));
}

static gboolean
keep_series (char *const *names, VhStudy **study, GError **error)
{
  const VhDataset *readings = vh_study_get_readings (*study);
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();

  for (guint i = 0, index = 0; names[i] != NULL; i++)
    if (!vh_dataset_find_series (readings, names[i], &index))
      {
        g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_UNKNOWN,
                     _ ("The study has no series “%s”."), names[i]);
        return FALSE;
      }
    else if (!g_ptr_array_find (kept, vh_dataset_get_series (readings, index), NULL))
      g_ptr_array_add (kept, vh_dataset_get_series (readings, index));
  for (guint i = 0; i < vh_dataset_get_n_series (readings); i++)
    if (vh_series_get_role (vh_dataset_get_series (readings, i)) == VH_SERIES_BLANK
        && !g_ptr_array_find (kept, vh_dataset_get_series (readings, i), NULL))
      g_ptr_array_add (kept, vh_dataset_get_series (readings, i));

  g_autoptr (VhDataset) dataset =
      vh_dataset_new ((VhSeries *const *) kept->pdata, kept->len, vh_dataset_get_info (readings));
  return vh_study_replace (study, vh_study_with_dataset (*study, dataset));
}

gboolean
vh_design_flags_apply (const VhDesignFlags *self, VhStudy **study, char *const *kept,
                       GError **error)
{
  if (!vh_design_flags_name_series (self) && self->by == NULL && self->control == NULL
      && self->points == 0)
    return TRUE;
  if (vh_study_get_readings (*study) == NULL)
    return vh_flag_refuse (error, _ ("Labels and blanks need observations. Name a data file."));

  if (self->label_by_name && !apply_names (study, error))
    return FALSE;
  for (guint i = 0; self->files != NULL && self->files[i] != NULL; i++)
    if (!apply_file (self->files[i], study, error))
      return FALSE;
  if (!apply_blanks (self->blanks, study, error))
    return FALSE;
  for (guint i = 0; self->left_out != NULL && self->left_out[i] != NULL; i++)
    if (!apply_role ("--leave-out", self->left_out[i], VH_SERIES_LEFT_OUT, study, error))
      return FALSE;
  return (kept == NULL || keep_series (kept, study, error)) && apply_settings (self, study, error);
}
