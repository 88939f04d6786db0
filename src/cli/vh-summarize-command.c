/* verhulst-cli summarize: the measures of each series, and how conditions differ. */
#include <glib/gi18n.h>

#include "summary/vh-experiment-study.h"
#include "summary/vh-summary-json.h"
#include "summary/vh-summary-notes.h"
#include "summary/vh-summary-report.h"
#include "summary/vh-summary-table.h"
#include "vh-command.h"
#include "vh-fit-observe.h"
#include "vh-flag-numbers.h"
#include "vh-flag.h"
#include "vh-output-table.h"
#include "vh-setup.h"

typedef struct
{
  char *table;
  char *window;
  char *observe;
  char *errors;
  gboolean fit;
} Flags;

static void
clear_flags (Flags *self)
{
  g_free (self->table);
  g_free (self->window);
  g_free (self->observe);
  g_free (self->errors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Flags, clear_flags)

static void
add_flags (Flags *self, VhInvocation *invocation)
{
  const GOptionEntry entries[] = {
    { "table", 0, 0, G_OPTION_ARG_STRING, &self->table, N_ ("Which of the two tables to print"),
      "series|conditions" },
    { "window", 0, 0, G_OPTION_ARG_STRING, &self->window,
      N_ ("Use only the observations between these times"), N_ ("FROM:TO") },
    { "fit", 0, 0, G_OPTION_ARG_NONE, &self->fit,
      N_ ("Also fit each series with the study’s own model") },
    { "observe", 0, 0, G_OPTION_ARG_STRING, &self->observe,
      N_ ("What each series measures in a fit, such as “N + b”"), N_ ("TEXT") },
    { "errors", 0, 0, G_OPTION_ARG_STRING, &self->errors,
      N_ ("Minimise differences, or differences of logarithms"), "additive|log" },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (invocation, entries);
}

static gboolean
apply_fit_flags (const Flags *self, VhStudy **study, GError **error)
{
  VhFitSettings settings = *vh_study_get_fit_settings (*study);
  VhInterval window = { settings.from, settings.to };
  guint errors = settings.errors;

  if ((self->window != NULL && !vh_flag_parse_span ("--window", self->window, &window, error))
      || (self->errors != NULL
          && !vh_flag_parse_choice ("--errors", self->errors, vh_fit_errors_get_names (), &errors,
                                    error)))
    return FALSE;
  settings.errors = errors;
  settings.from = window.low;
  settings.to = window.high;
  return vh_study_replace (study, vh_study_with_fit_settings (*study, &settings))
         && vh_fit_observe_apply (study, self->observe, error);
}

static void
print_rows (const VhSummaryTable *table, guint first_row, guint end_row, guint first_column,
            guint end_column)
{
  g_autoptr (VhOutputTable) output = vh_output_table_new (VH_FORMAT_TEXT);

  for (guint j = first_column; j < end_column; j++)
    vh_output_table_add_text (output, vh_summary_table_get_heading (table, j));
  vh_output_table_end_row (output);
  for (guint i = first_row; i < end_row; i++)
    {
      for (guint j = first_column; j < end_column; j++)
        {
          g_autofree char *text = vh_summary_table_dup_text (table, i, j);

          if (vh_summary_table_is_numeric (table, j))
            vh_output_table_add_formatted (output, vh_summary_table_get_number (table, i, j), text);
          else
            vh_output_table_add_text (output, text);
        }
      vh_output_table_end_row (output);
    }
  vh_output_table_print (output);
}

/* Quantity by quantity, with its name as a heading in place of the first column. */
static void
print_conditions (const VhSummaryTable *table, const VhSummary *summary, const VhStudy *study)
{
  guint count = vh_summary_get_conditions (summary)->count;

  for (guint quantity = 0; quantity < vh_summary_get_n_quantities (summary); quantity++)
    {
      g_autofree char *heading = vh_summary_dup_heading (summary, study, quantity);

      vh_output_line ("%s%s", quantity > 0 ? "\n" : "", heading);
      print_rows (table, quantity * count, (quantity + 1) * count, 1,
                  vh_summary_table_get_n_columns (table));
      for (guint i = 0; i < count; i++)
        if (vh_summary_get_contrast (summary, i, quantity) != NULL)
          {
            g_autofree char *sentence = vh_summary_dup_sentence (summary, study, i, quantity);

            vh_output_line ("%s", sentence);
          }
    }
}

/* People see the conditions if there is something to say about them. */
static gboolean
choose_table (const Flags *self, const VhSummary *summary, VhFormat format, guint *kind,
              GError **error)
{
  static const char *const names[] = { "series", "conditions", NULL };
  const VhConditions *conditions = vh_summary_get_conditions (summary);

  *kind = VH_SUMMARY_TABLE_SERIES;
  for (guint i = 0; i < conditions->count && format == VH_FORMAT_TEXT; i++)
    if (conditions->items[i].members->len > 1 || conditions->items[i].control != VH_NO_CONDITION)
      *kind = VH_SUMMARY_TABLE_CONDITIONS;
  if (self->table != NULL && !vh_flag_parse_choice ("--table", self->table, names, kind, error))
    return FALSE;
  if (*kind == VH_SUMMARY_TABLE_SERIES || conditions->count > 0)
    return TRUE;
  g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_VALUE,
                       _ ("There are no conditions, as no series has a label. Give labels with "
                          "--design or --label-by-name."));
  return FALSE;
}

static void
print (VhSummary *summary, const VhStudy *study, VhSummaryTableKind kind, VhFormat format)
{
  g_autoptr (VhSummaryTable) table = vh_summary_table_new (summary, study, kind);

  if (format == VH_FORMAT_JSON)
    {
      g_autoptr (VhJsonWriter) writer = vh_json_writer_new ();

      vh_json_writer_begin_object (writer, NULL);
      vh_summary_write_json (summary, study, writer);
      vh_json_writer_end_object (writer);
      vh_output_json (writer);
    }
  else if (format == VH_FORMAT_CSV)
    {
      g_autofree char *text = vh_summary_table_dup_delimited (table, ',');

      vh_output_line ("%s", g_strchomp (text));
    }
  else if (kind == VH_SUMMARY_TABLE_SERIES)
    print_rows (table, 0, vh_summary_table_get_n_rows (table), 0,
                vh_summary_table_get_n_columns (table));
  else
    print_conditions (table, summary, study);
}

static void
print_notes (const VhSummary *summary, const VhStudy *study)
{
  static const char *const mends[] = {
    [VH_MEND_NONE] = "",
    [VH_MEND_MARK_BLANKS] = " (--blank NAME)",
    [VH_MEND_GIVE_BLANK] = " (--blank NAME|VALUE)",
    [VH_MEND_LEAVE_OUT] = " (--leave-out NAME,…)",
    [VH_MEND_COMMON_TIMES] = " (--window FROM:TO)",
  };
  g_autoptr (GArray) notes = vh_summary_dup_notes (summary, study);

  for (guint i = 0; i < notes->len; i++)
    vh_output_notice ("%s%s", g_array_index (notes, VhSummaryNote, i).text,
                      mends[g_array_index (notes, VhSummaryNote, i).mend]);
}

static gboolean
run (VhInvocation *invocation, GError **error)
{
  g_auto (VhSetup) setup = { .uses_several_series = TRUE, .values_are_guesses = TRUE };
  g_auto (Flags) flags = { 0 };
  g_autoptr (VhStudy) study = NULL;
  guint kind;

  vh_design_flags_add (&setup.design, invocation, TRUE);
  add_flags (&flags, invocation);
  vh_setup_add_flags (&setup, invocation);
  vh_invocation_offer_csv (invocation);
  if (!vh_invocation_parse (invocation, error)
      || (study = vh_setup_build (&setup, invocation, error)) == NULL)
    return FALSE;
  if (vh_study_get_dataset (study) == NULL)
    return vh_flag_refuse (error, _ ("There are no observations to summarise. Name a data file."));
  if (!apply_fit_flags (&flags, &study, error))
    return FALSE;

  gboolean wants_fits = flags.fit || setup.model != NULL || setup.equation != NULL
                        || flags.observe != NULL || flags.errors != NULL;
  if (wants_fits && vh_model_is_system (vh_study_get_model (study)))
    return vh_flag_refuse (
        error,
        _ ("A summary fits each series by itself, so it needs a model of one population. Fit a system with the “fit” command."));

  VhFormat format = vh_invocation_get_format (invocation);
  g_autoptr (VhSummary) summary = vh_study_summarize (study, wants_fits, NULL);
  g_autoptr (VhStudy) saved = vh_setup_show_experiment (&setup, study);
  if (!choose_table (&flags, summary, format, &kind, error)
      || !vh_setup_save (&setup, saved, error))
    return FALSE;
  print (summary, study, kind, format);
  print_notes (summary, study);
  return TRUE;
}

const VhCommand vh_summarize_command = {
  .name = "summarize",
  .operands = N_ ("[FILE…]"),
  .summary = N_ ("Measure the growth of each series, and compare conditions"),
  .example = "plate.csv --design map.csv --blank blank --control \"wild type\"",
  .run = run,
};
