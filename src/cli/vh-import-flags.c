#include "vh-import-flags.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-fit-study.h"
#include "vh-flag-numbers.h"
#include "vh-flag.h"

static const char *const layouts[] = { "columns", "rows", "plates", NULL };

static GOptionEntry
text_flag (const char *name, char **text, const char *description, const char *placeholder)
{
  return (GOptionEntry){ name, 0, 0, G_OPTION_ARG_STRING, text, description, placeholder };
}

static GOptionEntry
list_flag (const char *name, GStrv *texts, const char *description, const char *placeholder)
{
  return (GOptionEntry){ name, 0, 0, G_OPTION_ARG_STRING_ARRAY, texts, description, placeholder };
}

void
vh_import_flags_add (VhImportFlags *self, VhInvocation *invocation)
{
  const GOptionEntry flags[] = {
    text_flag ("time", &self->options.roles[VH_TABLE_ROLE_TIME],
               N_ ("The heading or number of the column of times"), N_ ("COLUMN")),
    list_flag ("keys", &self->lists[VH_TABLE_ROLE_KEYS], N_ ("The columns that tell series apart"),
               N_ ("COLUMN,…")),
    list_flag ("values", &self->lists[VH_TABLE_ROLE_VALUES],
               N_ ("The columns that hold the amounts"), N_ ("COLUMN,…")),
    list_flag ("names", &self->lists[VH_TABLE_ROLE_NAMES], N_ ("The lines that name the series"),
               "line:N,…"),
    list_flag ("unused", &self->lists[VH_TABLE_ROLE_UNUSED], N_ ("Columns or lines to leave out"),
               N_ ("COLUMN,…")),
    list_flag ("series", &self->options.series, N_ ("Use this series; may be repeated"),
               N_ ("NAME")),
    text_flag ("scale", &self->scale,
               N_ ("Whether the values are logarithms, whatever their heading says"),
               "plain|log10|ln|log2"),
    text_flag ("date-order", &self->date_order, N_ ("Whether the day or the month comes first"),
               "dmy|mdy"),
    text_flag ("interval", &self->interval,
               N_ ("The time between readings, for a file without times"), "DT"),
    text_flag ("time-unit", &self->time_unit,
               N_ ("The unit of times that are plain numbers, such as hour"), N_ ("UNIT")),
    text_flag ("delimiter", &self->delimiter,
               N_ ("What separates cells: a character, tab or space"), N_ ("CHARACTER")),
    text_flag ("decimal", &self->decimal, N_ ("The decimal mark of the file"), "point|comma"),
    text_flag ("encoding", &self->options.encoding,
               N_ ("The encoding of the file, such as Windows-1250"), N_ ("NAME")),
    text_flag ("sheet", &self->options.sheet, N_ ("The name or number of a workbook’s sheet"),
               N_ ("NAME")),
    text_flag ("layout", &self->layout, N_ ("Where the series of the file lie"),
               "columns|rows|plates"),
    text_flag ("first-line", &self->first_line, N_ ("Ignore the lines of the file above this one"),
               N_ ("NUMBER")),
    text_flag ("last-line", &self->last_line, N_ ("Ignore the lines below this one"),
               N_ ("NUMBER")),
    text_flag ("first-column", &self->first_column, N_ ("Ignore the columns before this one"),
               N_ ("NUMBER")),
    text_flag ("last-column", &self->last_column, N_ ("Ignore the columns after this one"),
               N_ ("NUMBER")),
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (invocation, flags);
}

void
vh_import_flags_clear (VhImportFlags *self)
{
  vh_import_options_clear (&self->options);
  for (VhTableRole role = 0; role < VH_N_TABLE_ROLES; role++)
    g_strfreev (self->lists[role]);
  g_free (self->date_order);
  g_free (self->interval);
  g_free (self->time_unit);
  g_free (self->delimiter);
  g_free (self->decimal);
  g_free (self->layout);
  g_free (self->first_line);
  g_free (self->last_line);
  g_free (self->first_column);
  g_free (self->last_column);
  g_free (self->scale);
}

/* `number` counts `names` from 1, and is 0 if the flag was not given. */
static gboolean
parse_choice (const char *flag, const char *text, const char *const *names, guint *number,
              GError **error)
{
  *number = 0;
  if (text != NULL && !vh_flag_parse_choice (flag, text, names, number, error))
    return FALSE;
  *number += text != NULL;
  return TRUE;
}

/* One of `characters`, or its name. */
static gboolean
parse_character (const char *flag, const char *text, const char *const *names,
                 const char *characters, char *character, GError **error)
{
  guint index;

  if (text == NULL)
    return TRUE;
  if (text[0] != '\0' && text[1] == '\0' && strchr (characters, *text) != NULL)
    *character = *text;
  else if (vh_flag_parse_choice (flag, g_str_equal (text, "\\t") ? "tab" : text, names, &index,
                                 error))
    *character = characters[index];
  return *character != '\0';
}

static gboolean
parse_limit (const char *flag, const char *text, guint *limit, GError **error)
{
  guint64 number = 0;

  if (text != NULL && !g_ascii_string_to_unsigned (text, 10, 1, G_MAXUINT, &number, NULL))
    return vh_flag_refuse (error, _ ("%s needs a whole number from 1 on, not “%s”."), flag, text);
  *limit = (guint) number;
  return TRUE;
}

static gboolean
parse_block (const VhImportFlags *self, VhImportOptions *options, GError **error)
{
  if (!parse_limit ("--first-line", self->first_line, &options->first_line, error)
      || !parse_limit ("--last-line", self->last_line, &options->last_line, error)
      || !parse_limit ("--first-column", self->first_column, &options->first_column, error)
      || !parse_limit ("--last-column", self->last_column, &options->last_column, error))
    return FALSE;
  if ((options->last_line > 0 && options->last_line < options->first_line)
      || (options->last_column > 0 && options->last_column < options->first_column))
    return vh_flag_refuse (error, _ ("The last line or column comes before the first."));
  return TRUE;
}

static gboolean
parse_flags (const VhImportFlags *self, VhImportOptions *options, GError **error)
{
  static const char *const orders[] = { "dmy", "mdy", NULL };
  static const char *const delimiters[] = { "comma", "semicolon", "tab", "space", NULL };
  static const char *const marks[] = { "point", "comma", NULL };
  const char *units[VH_N_TIME_UNITS] = { NULL };
  guint order;
  guint layout;
  guint unit;
  guint scale;

  for (unit = VH_TIME_UNIT_SECOND; unit < VH_N_TIME_UNITS; unit++)
    units[unit - 1] = vh_time_unit_get_id (unit);
  if (!parse_choice ("--date-order", self->date_order, orders, &order, error)
      || !parse_choice ("--layout", self->layout, layouts, &layout, error)
      || !parse_choice ("--scale", self->scale, vh_value_scale_get_ids (), &scale, error)
      || !parse_choice ("--time-unit", self->time_unit, units, &unit, error)
      || !parse_character ("--delimiter", self->delimiter, delimiters, ",;\t |:!#$%&*/=@\\^~",
                           &options->delimiter, error)
      || !parse_character ("--decimal", self->decimal, marks, ".,", &options->decimal, error)
      || (self->interval != NULL
          && !vh_flag_parse_step ("--interval", self->interval, &options->interval, error))
      || !parse_block (self, options, error))
    return FALSE;

  for (VhTableRole role = 0; role < VH_N_TABLE_ROLES; role++)
    if (self->lists[role] != NULL)
      options->roles[role] = g_strjoinv (",", self->lists[role]);
  options->has_scale = scale > 0;
  options->scale = scale > 0 ? scale - 1 : VH_VALUE_SCALE_PLAIN;
  options->date_order = order;
  options->arrangement = layout;
  options->time_unit = unit;
  return TRUE;
}

/* The flags that answer the question which `problem` asks, or NULL. */
static const char *
find_answers (const GError *problem)
{
  if (g_error_matches (problem, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_TIMES))
    return "--time COLUMN | --time line:N | --interval DT";
  if (g_error_matches (problem, VH_IMPORT_ERROR, VH_IMPORT_ERROR_DATE_ORDER))
    return "--date-order dmy | --date-order mdy";
  if (g_error_matches (problem, VH_IMPORT_ERROR, VH_IMPORT_ERROR_DECIMAL_MARK))
    return "--decimal point | --decimal comma";
  if (g_error_matches (problem, VH_IMPORT_ERROR, VH_IMPORT_ERROR_LAYOUT))
    return "--time COLUMN|line:N --keys COLUMN,… --values COLUMN,…";
  return NULL;
}

/* The flags that a search may have added to reach a reading. */
static char *
dup_flags (const VhImportOptions *options)
{
  GString *flags = g_string_new (NULL);

  if (options->roles[VH_TABLE_ROLE_TIME] != NULL)
    g_string_append_printf (flags, "--time %s", options->roles[VH_TABLE_ROLE_TIME]);
  else
    g_string_append_printf (flags, "--layout %s", layouts[options->arrangement - 1]);
  if (options->roles[VH_TABLE_ROLE_KEYS] != NULL)
    g_string_append_printf (flags, " --keys %s", options->roles[VH_TABLE_ROLE_KEYS]);
  if (options->roles[VH_TABLE_ROLE_UNUSED] != NULL)
    g_string_append_printf (flags, " --unused %s", options->roles[VH_TABLE_ROLE_UNUSED]);
  if (options->first_line > 0)
    g_string_append_printf (flags, " --first-line %u", options->first_line);
  return g_string_free (flags, FALSE);
}

static void
report_alternatives (const VhImport *import)
{
  guint n_alternatives;
  const VhImportAlternative *alternatives = vh_import_get_alternatives (import, &n_alternatives);

  for (guint i = 0; i < n_alternatives; i++)
    {
      g_autofree char *flags = dup_flags (&alternatives[i].options);

      /* Translators: a way to read a file, and the flags that ask for it */
      vh_output_notice (i == 0 ? _ ("Taken: %s (%s)") : _ ("Or: %s (%s)"),
                        alternatives[i].description, flags);
    }
}

VhImport *
vh_import_flags_read (const VhImportFlags *self, const char *path, GError **error)
{
  g_auto (VhImportOptions) options = vh_import_options_copy (&self->options);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) problem = NULL;
  VhImport *import;

  if (!parse_flags (self, &options, error))
    return NULL;

  import = vh_import_read_file (file, &options, NULL, NULL, NULL, &problem);
  if (import == NULL)
    {
      const char *answers = find_answers (problem);

      if (answers != NULL)
        g_set_error (error, problem->domain, problem->code, "%s: %s (%s)", path, problem->message,
                     answers);
      else
        g_propagate_prefixed_error (error, g_steal_pointer (&problem), "%s: ", path);
      return NULL;
    }

  for (const char *const *note = vh_import_get_notes (import); *note != NULL; note++)
    vh_output_notice ("%s: %s", path, *note);
  report_alternatives (import);
  if (!options.has_scale && vh_dataset_has_logarithms (vh_import_get_dataset (import)))
    vh_output_notice (
        _ ("If that is wrong, say what the values are with --scale plain, log10, ln or log2."));
  return import;
}

gboolean
vh_import_flags_rescale (const VhImportFlags *self, VhStudy **study, GError **error)
{
  g_autoptr (VhSeries) before = NULL;
  guint scale = 0;

  if (self->scale == NULL || vh_study_get_dataset (*study) == NULL)
    return TRUE;

  before = vh_series_ref (vh_study_get_series (*study));
  if (!vh_flag_parse_choice ("--scale", self->scale, vh_value_scale_get_ids (), &scale, error)
      || !vh_study_replace (study, vh_study_with_value_scale (*study, NULL, scale, error)))
    return FALSE;
  if (!vh_series_equal (vh_study_get_series (*study), before))
    {
      vh_study_replace (study, vh_study_with_rough_guess (*study));
      vh_output_notice (_ ("The study’s values, locks and bounds were for another scale. The "
                           "parameters now start from a rough guess."));
    }
  return TRUE;
}
