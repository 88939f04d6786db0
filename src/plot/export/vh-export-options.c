/* The options of an export: copying them, and checking them against a study. */
#include <glib/gi18n.h>
#include <string.h>

#include "summary/vh-experiment-study.h"
#include "vh-export.h"

/* Options with the texts that they point to. */
typedef struct
{
  VhExportOptions options;
  GStringChunk *texts;
} OwnedOptions;

static const char *
keep_text (OwnedOptions *self, const char *text)
{
  return text != NULL ? g_string_chunk_insert (self->texts, text) : NULL;
}

VhExportOptions *
vh_export_options_copy (const VhExportOptions *self)
{
  OwnedOptions *copy = g_new (OwnedOptions, 1);

  *copy = (OwnedOptions){ *self, g_string_chunk_new (256) };
  copy->options.figure.title = keep_text (copy, self->figure.title);
  copy->options.figure.time_label = keep_text (copy, self->figure.time_label);
  copy->options.figure.population_label = keep_text (copy, self->figure.population_label);
  return &copy->options;
}

void
vh_export_options_free (VhExportOptions *self)
{
  g_string_chunk_free (((OwnedOptions *) self)->texts);
  g_free (self);
}

const char *
vh_export_format_get_extension (VhExportFormat format)
{
  g_return_val_if_fail (format < VH_N_EXPORT_FORMATS, NULL);

  static const char *const extensions[VH_N_EXPORT_FORMATS] = { "png", "svg", "pdf" };

  return extensions[format];
}

gboolean
vh_export_format_from_name (const char *file_name, VhExportFormat *format)
{
  const char *dot = strrchr (file_name, '.');

  for (VhExportFormat i = 0; dot != NULL && i < VH_N_EXPORT_FORMATS; i++)
    if (g_ascii_strcasecmp (dot + 1, vh_export_format_get_extension (i)) == 0)
      {
        *format = i;
        return TRUE;
      }
  return FALSE;
}

gboolean
vh_export_check_plot (const VhStudy *study, VhPlot plot, GError **error)
{
  const VhModel *model = vh_study_get_model (study);
  const char *reason = NULL;

  if (plot == VH_PLOT_PHASE && !vh_model_is_system (model))
    reason = _ ("The phase plane needs a system of two or more equations.");
  else if (VH_PLOTS_OF_ONE_STATE & 1 << plot && vh_model_is_system (model))
    reason = _ ("This plot needs a single equation. A system has a phase plane instead.");
  else if (plot == VH_PLOT_DELAY && vh_model_get_n_delays (model) == 0)
    reason = _ ("The delay plot needs an equation with a delay.");
  else if (plot == VH_PLOT_BIFURCATION && vh_model_get_n_parameters (model) == 0)
    reason = _ ("A bifurcation diagram needs an equation with a parameter to vary.");
  else if (plot == VH_PLOT_RESIDUALS && vh_study_get_series (study) == NULL)
    reason = _ ("Residuals need observations. Load a data file.");
  else if (VH_PLOTS_OF_SUMMARY & 1 << plot && vh_study_get_series (study) == NULL)
    reason = _ ("This plot needs observations. Load a data file.");
  else if (VH_PLOTS_OF_CONDITIONS & 1 << plot && !vh_study_has_conditions (study))
    reason = _ ("This plot needs conditions. Label the series, or load a plate map.");
  if (reason != NULL)
    g_set_error_literal (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_PLOT, reason);
  return reason == NULL;
}

gboolean
vh_export_check (const VhStudy *study, const VhExportOptions *options, GError **error)
{
  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    if (options->figure.plots & 1 << plot && !vh_export_check_plot (study, plot, error))
      return FALSE;
  if (options->embed_study && options->format == VH_EXPORT_PDF)
    {
      g_set_error_literal (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_FORMAT,
                           _ ("Only a PNG or an SVG file can carry its study."));
      return FALSE;
    }
  if (options->svg_text && options->format != VH_EXPORT_SVG)
    {
      g_set_error_literal (error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_FORMAT,
                           _ ("Editable text is a choice for SVG files only. A PDF always keeps "
                              "its text, and a PNG cannot."));
      return FALSE;
    }
  return vh_export_size_check (&options->size, options->format != VH_EXPORT_PNG, error);
}

VhStage
vh_export_get_stage (const VhExportOptions *options)
{
  return options->figure.plots & 1 << VH_PLOT_BIFURCATION ? VH_STAGE_BIFURCATION
                                                          : VH_STAGE_FINDINGS;
}
