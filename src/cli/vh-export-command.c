/* verhulst-cli export: a figure in a file. */
#include <glib/gi18n.h>

#include "equilibria/vh-cutoff.h"
#include "export/vh-export.h"
#include "vh-command.h"
#include "vh-curve-notices.h"
#include "vh-fit-study.h"
#include "vh-flag-numbers.h"
#include "vh-flag.h"
#include "vh-setup-equation.h"
#include "vh-setup.h"

/* Each flag's text, or NULL. */
typedef struct
{
  char *output;
  char *preset;
  char *size;
  char *dpi;
  char *text_scale;
  char *plots;
  char *theme;
  char *title;
  char *time_label;
  char *population_label;
  char *time_range;
  char *population_range;
  char *sweep;
  char *states;
  char *measure;
  char *colouring;
  gboolean log;
  gboolean no_field;
  gboolean worksheet;
  gboolean embed_study;
  gboolean svg_text;
} Flags;

static void
clear_flags (Flags *self)
{
  char *texts[] = { self->output,     self->preset,
                    self->size,       self->dpi,
                    self->text_scale, self->plots,
                    self->theme,      self->title,
                    self->time_label, self->population_label,
                    self->time_range, self->population_range,
                    self->sweep,      self->measure,
                    self->colouring,  self->states };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, clear_flags)

static void
add_flags (Flags *self, VhInvocation *invocation)
{
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &self->output,
      N_ ("The file to write: .png, .svg or .pdf"), N_ ("FILE") },
    { "plot", 0, 0, G_OPTION_ARG_STRING, &self->plots,
      N_ ("One or more of solutions, rate, per-capita, delay, phase, bifurcation, residuals, "
          "growth, conditions, measure and series"),
      N_ ("LIST") },
    { "preset", 0, 0, G_OPTION_ARG_STRING, &self->preset,
      N_ ("A ready size: screen, slide, column or page"), N_ ("NAME") },
    { "size", 0, 0, G_OPTION_ARG_STRING, &self->size, N_ ("Such as 1200x800, 160x100mm or 6x4in"),
      N_ ("SIZE") },
    { "dpi", 0, 0, G_OPTION_ARG_STRING, &self->dpi, N_ ("Pixels to the inch"), N_ ("NUMBER") },
    { "text-scale", 0, 0, G_OPTION_ARG_STRING, &self->text_scale,
      N_ ("Multiplies the size of type and the weight of lines"), N_ ("NUMBER") },
    { "theme", 0, 0, G_OPTION_ARG_STRING, &self->theme,
      N_ ("One of light, dark, transparent and black-and-white"), N_ ("NAME") },
    { "title", 0, 0, G_OPTION_ARG_STRING, &self->title, N_ ("A title above the figure"),
      N_ ("TEXT") },
    { "time-label", 0, 0, G_OPTION_ARG_STRING, &self->time_label, N_ ("The title of the time axis"),
      N_ ("TEXT") },
    { "population-label", 0, 0, G_OPTION_ARG_STRING, &self->population_label,
      N_ ("The title of the population axis"), N_ ("TEXT") },
    { "time-range", 0, 0, G_OPTION_ARG_STRING, &self->time_range, N_ ("The ends of the time axis"),
      N_ ("FROM:TO") },
    { "population-range", 0, 0, G_OPTION_ARG_STRING, &self->population_range,
      N_ ("The ends of the population axis"), N_ ("FROM:TO") },
    { "log", 0, 0, G_OPTION_ARG_NONE, &self->log, N_ ("A logarithmic population axis") },
    { "sweep", 0, 0, G_OPTION_ARG_STRING, &self->sweep,
      N_ ("The parameter along the bifurcation diagram"), N_ ("NAME=FROM:TO") },
    { "states", 0, 0, G_OPTION_ARG_STRING, &self->states,
      N_ ("A system’s states across and up the phase plane; the first is also in the bifurcation diagram"),
      N_ ("NAME,NAME") },
    { "measure", 0, 0, G_OPTION_ARG_STRING, &self->measure,
      N_ ("What is compared: max_rate, doubling_time, lag, max_value, auc or a parameter"),
      N_ ("NAME") },
    { "colour-by", 0, 0, G_OPTION_ARG_STRING, &self->colouring,
      N_ ("One of those, to shade the small curves"), N_ ("NAME") },
    { "no-field", 0, 0, G_OPTION_ARG_NONE, &self->no_field, N_ ("Leave out the direction field") },
    { "worksheet", 0, 0, G_OPTION_ARG_NONE, &self->worksheet,
      N_ ("Only the axes and the direction field") },
    { "embed-study", 0, 0, G_OPTION_ARG_NONE, &self->embed_study,
      N_ ("Let the PNG or SVG carry its study, so that it can be opened again") },
    { "svg-text", 0, 0, G_OPTION_ARG_NONE, &self->svg_text,
      N_ ("Keep the words of an SVG as text, for editing") },
    { NULL },
  };

  vh_invocation_add_flags (invocation, entries);
}

static gboolean
parse_size (const Flags *self, VhExportOptions *options, GError **error)
{
  const char *ids[VH_N_EXPORT_PRESETS + 1] = { NULL };
  g_autoptr (GError) cause = NULL;
  guint preset = 0;

  for (guint i = 0; i < VH_N_EXPORT_PRESETS; i++)
    ids[i] = vh_export_preset_get (i)->id;
  if (self->preset != NULL && !vh_flag_parse_choice ("--preset", self->preset, ids, &preset, error))
    return FALSE;
  options->size = vh_export_preset_get (preset)->size;
  options->figure.scale = vh_export_preset_get (preset)->text_scale;

  if (self->size != NULL && !vh_export_size_parse (&options->size, self->size, &cause))
    return vh_flag_refuse (error, "--size: %s", cause->message);
  if (self->dpi != NULL && !vh_flag_parse_number ("--dpi", self->dpi, &options->size.dpi, error))
    return FALSE;
  if (self->dpi != NULL && options->size.dpi <= 0)
    return vh_flag_refuse (error, _ ("--dpi must be above zero."));
  if (self->text_scale != NULL
      && !vh_flag_parse_number ("--text-scale", self->text_scale, &options->figure.scale, error))
    return FALSE;
  if (options->figure.scale < VH_EXPORT_MIN_TEXT_SCALE
      || options->figure.scale > VH_EXPORT_MAX_TEXT_SCALE)
    return vh_flag_refuse (error, _ ("--text-scale must be between 0.5 and 3."));
  return TRUE;
}

static gboolean
parse_plots (const char *text, guint *plots, GError **error)
{
  static const char *const names[VH_N_PLOTS + 1] = {
    [VH_PLOT_SOLUTIONS] = "solutions",
    [VH_PLOT_RATE] = "rate",
    [VH_PLOT_PER_CAPITA] = "per-capita",
    [VH_PLOT_DELAY] = "delay",
    [VH_PLOT_BIFURCATION] = "bifurcation",
    [VH_PLOT_RESIDUALS] = "residuals",
    [VH_PLOT_GROWTH] = "growth",
    [VH_PLOT_CONDITIONS] = "conditions",
    [VH_PLOT_MEASURE] = "measure",
    [VH_PLOT_SERIES] = "series",
    [VH_PLOT_PHASE] = "phase",
  };
  g_auto (GStrv) chosen = g_strsplit (text, ",", -1);

  for (char **name = chosen; *name != NULL; name++)
    {
      guint plot;

      if (!vh_flag_parse_choice ("--plot", g_strstrip (*name), names, &plot, error))
        return FALSE;
      *plots |= 1 << plot;
    }
  return TRUE;
}

static gboolean
parse_options (const Flags *self, VhExportOptions *options, GError **error)
{
  static const char *const theme_names[] = { "light", "dark", "transparent", "black-and-white",
                                             NULL };
  static const VhTheme themes[] = { VH_THEME_LIGHT, VH_THEME_DARK, VH_THEME_TRANSPARENT,
                                    VH_THEME_BLACK_AND_WHITE };
  guint theme = 0;

  if (self->output == NULL)
    return vh_flag_refuse (error, _ ("Name the file to write, as in -o figure.png."));
  if (!vh_export_format_from_name (self->output, &options->format))
    {
      g_autofree char *name = g_filename_display_name (self->output);

      return vh_flag_refuse (
          error, _ ("The name “%s” does not tell the format. End it in .png, .svg or .pdf."), name);
    }
  if (self->theme != NULL
      && !vh_flag_parse_choice ("--theme", self->theme, theme_names, &theme, error))
    return FALSE;

  options->embed_study = self->embed_study;
  options->svg_text = self->svg_text;
  options->figure = (VhFigureOptions){
    .theme = themes[theme],
    .worksheet = self->worksheet,
    .title = self->title,
    .time_label = self->time_label,
    .population_label = self->population_label,
  };
  return (self->plots == NULL || parse_plots (self->plots, &options->figure.plots, error))
         && parse_size (self, options, error);
}

static VhStudy *
apply_view (const Flags *self, gboolean is_experiment, VhStudy *study, GError **error)
{
  gboolean is_system = vh_model_is_system (vh_study_get_model (study));
  VhView view = *vh_study_get_view (study);

  if (self->time_range != NULL
      && !vh_flag_parse_span ("--time-range", self->time_range, &view.t, error))
    return NULL;
  if (self->log && !view.log_n && is_experiment)
    {
      g_autoptr (VhStudy) framed = vh_study_with_view_around_channel (study, TRUE);

      view = (VhView){ self->time_range != NULL ? view.t : vh_study_get_view (framed)->t,
                       vh_study_get_view (framed)->n, vh_study_get_view (framed)->log_n };
    }
  else if ((self->log && !view.log_n) || (is_system && self->time_range != NULL))
    {
      g_autoptr (VhResults) results = vh_results_new (study, NULL);

      vh_results_advance (results, VH_STAGE_PICTURE, G_MAXINT64);
      /* A system's plane shows whatever its orbits reach in that time. */
      view = is_system ? vh_results_fit_values (results, view.t, self->log || view.log_n)
                       : (VhView){ view.t, vh_results_fit_view (results, TRUE).n, TRUE };
    }
  if (self->population_range != NULL
      && !vh_flag_parse_span ("--population-range", self->population_range, &view.n, error))
    return NULL;
  return vh_view_check (&view, error) ? vh_study_with_view (study, &view) : NULL;
}

/* Leaves `id` alone if the flag was not given. */
static gboolean
parse_quantity (const char *flag, const char *text, const VhStudy *study, const char **id,
                GError **error)
{
  g_autoptr (VhFitRequest) fit = text != NULL ? vh_study_dup_fit_request (study) : NULL;

  if (fit == NULL)
    return TRUE;

  g_autoptr (GArray) quantities = vh_quantities_list (fit);
  g_autofree const char **names = g_new0 (const char *, quantities->len + 1);
  guint place = 0;
  for (guint i = 0; i < quantities->len; i++)
    {
      const VhQuantity *quantity = &g_array_index (quantities, VhQuantity, i);

      /* A parameter may also go by its id alone, unless a measure has that. */
      names[i] = quantity->id;
      if (i >= VH_N_MEASURES && !g_strv_contains (names, text)
          && g_str_equal (vh_fit_request_get_id (fit, quantity->unknown), text))
        text = quantity->id;
    }
  if (!vh_flag_parse_choice (flag, text, names, &place, error))
    return FALSE;
  *id = names[place];
  return TRUE;
}

/* With one name, the plane keeps its states. */
static gboolean
parse_states (const char *text, const VhModel *model, VhChoices *choices, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);
  guint count = g_strv_length (names);
  guint states[2] = { 0 };

  for (guint i = 0; i < count && count <= 2; i++)
    {
      int state = vh_flag_find_state ("--states", model, g_strstrip (names[i]), error);

      if (state < 0)
        return FALSE;
      states[i] = (guint) state;
    }
  if (count < 1 || count > 2 || (count == 2 && states[0] == states[1]))
    return vh_flag_refuse (error, _ ("--states takes one state, or two different ones."));
  choices->chosen_state = states[0];
  for (guint i = 0; i < 2 && count == 2; i++)
    choices->phase_states[i] = states[i];
  return TRUE;
}

static VhStudy *
apply_choices (const Flags *self, gboolean wants_no_fits, VhStudy *study, GError **error)
{
  VhChoices choices = *vh_study_get_choices (study);

  if (!parse_quantity ("--measure", self->measure, study, &choices.measure, error)
      || !parse_quantity ("--colour-by", self->colouring, study, &choices.colouring, error))
    return NULL;
  if (self->states != NULL
      && !parse_states (self->states, vh_study_get_model (study), &choices, error))
    return NULL;
  if (wants_no_fits)
    choices.fit_each_series = FALSE;
  if (vh_quantity_id_is_estimate (choices.measure)
      || vh_quantity_id_is_estimate (choices.colouring))
    choices.fit_each_series = TRUE;
  choices.show_field = choices.show_field && !self->no_field;
  if (self->sweep != NULL
      && !vh_flag_parse_sweep (self->sweep, vh_study_get_model (study), &choices, error))
    return NULL;
  return vh_study_with_choices (study, &choices);
}

static void
report (const char *path, const VhExportOptions *options)
{
  g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();
  g_autofree char *name = g_filename_display_name (path);

  vh_json_writer_begin_object (writer, NULL);
  vh_json_writer_add_string (writer, "file", name);
  vh_json_writer_add_string (writer, "format", vh_export_format_get_extension (options->format));
  vh_json_writer_end_object (writer);
  vh_output_json (writer);
}

/* Whether the rule against negative values has changed the figure. */
static gboolean
is_cut_off (VhStudy *study, const VhExportOptions *options)
{
  gboolean has_diagram = (options->figure.plots & 1U << VH_PLOT_BIFURCATION) != 0;
  g_autoptr (VhResults) results = NULL;
  gboolean applies = FALSE;

  for (guint i = 0; i < vh_study_get_n_scenarios (study); i++)
    applies |= vh_cutoff_applies (vh_scenario_get_model (vh_study_get_scenario (study, i)),
                                  vh_study_get_choices (study)->allow_negative);
  if (!applies)
    return FALSE;

  results = vh_results_new (study, NULL);
  vh_results_advance (results, has_diagram ? VH_STAGE_BIFURCATION : VH_STAGE_FINDINGS, G_MAXINT64);
  return vh_results_cuts_off_picture (results) || vh_results_cuts_off_findings (results);
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  g_auto (VhSetup) setup = { .uses_several_series = TRUE };
  g_auto (Flags) flags = { 0 };
  VhExportOptions options = { 0 };

  add_flags (&flags, invocation);
  vh_setup_add_flags (&setup, invocation);
  vh_design_flags_add (&setup.design, invocation, TRUE);
  if (!vh_invocation_parse (invocation, error) || !parse_options (&flags, &options, error))
    return FALSE;

  vh_setup_give_names (&setup, (char *[]){ flags.sweep, NULL });
  gboolean is_experiment = (options.figure.plots & VH_PLOTS_OF_SUMMARY) != 0
                           && !(options.figure.plots & ~VH_PLOTS_OF_SUMMARY);
  setup.values_are_guesses = is_experiment;
  g_autoptr (VhStudy) built = vh_setup_build (&setup, invocation, error);
  if (built != NULL && is_experiment)
    vh_study_replace (&built, vh_setup_show_experiment (&setup, built));

  /* Nobody asked for the model that new data get by default. */
  gboolean wants_no_fits =
      is_experiment && setup.has_new_data && setup.model == NULL && setup.equation == NULL;
  g_autoptr (VhStudy) fitted = built != NULL ? vh_setup_fit_view (&setup, built) : NULL;
  g_autoptr (VhStudy) framed =
      fitted != NULL ? apply_view (&flags, is_experiment, fitted, error) : NULL;
  g_autoptr (VhStudy) study =
      framed != NULL ? apply_choices (&flags, wants_no_fits, framed, error) : NULL;
  g_autoptr (GFile) file = g_file_new_for_path (flags.output);

  setup.view_is_stale = FALSE;
  if (study == NULL)
    return FALSE;
  if (!vh_export_save (study, &options, file, NULL, error))
    {
      g_prefix_error (error, "%s: ", flags.output);
      return FALSE;
    }
  if (!vh_setup_save (&setup, study, error))
    return FALSE;
  if (vh_invocation_get_format (invocation) == VH_FORMAT_JSON)
    report (flags.output, &options);
  if (is_cut_off (study, &options))
    vh_curve_notices_print_cutoff ();
  return TRUE;
}

const VhCommand vh_export_command = {
  .name = "export",
  .operands = N_ ("[FILE…]"),
  .summary = N_ ("Draw a figure as PNG, SVG or PDF"),
  .example = "--example gause -o gause.png",
  .run = run,
};
