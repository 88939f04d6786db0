#include "vh-summary-table.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-csv-writer.h"
#include "vh-summary-report.h"

typedef enum
{
  /* Words. */
  FIELD_SERIES,
  FIELD_GROUP,
  FIELD_LABEL,
  FIELD_ROLE,
  FIELD_CONDITION,
  FIELD_GROWS,
  FIELD_WARNINGS,
  FIELD_QUANTITY,
  FIELD_CONTROL,
  /* Numbers. */
  FIELD_VALUE,
  FIELD_N,
  FIELD_MEAN,
  FIELD_SD,
  FIELD_LOW,
  FIELD_HIGH,
  FIELD_DIFFERENCE,
  FIELD_DIFFERENCE_LOW,
  FIELD_DIFFERENCE_HIGH,
  FIELD_RATIO,
  FIELD_RATIO_LOW,
  FIELD_RATIO_HIGH,
  FIELD_P,
  FIELD_P_ADJUSTED,
  N_FIELDS
} Field;

typedef struct
{
  Field field;
  const char *id; /* in a file; for a label, its key */
  guint quantity; /* of a value */
  char *heading;  /* for people */
} Column;

struct VhSummaryTable
{
  VhSummary *summary;
  VhSummaryTableKind kind;
  GPtrArray *quantity_headings;
  GArray *written; /* of Column: those of a file */
  GArray *shown;
};

/* What a row is about. A condition's labels are those of its first series. */
typedef struct
{
  guint series;
  guint condition;
  guint quantity;
} Row;

static void
clear_column (gpointer data)
{
  g_free (((Column *) data)->heading);
}

/* It is written if it has an `id`, and shown if it has a `heading`. */
static void
add_column (VhSummaryTable *self, Field field, const char *id, const char *heading, guint quantity)
{
  if (id != NULL)
    g_array_append_vals (self->written, &(Column){ field, id, quantity }, 1);
  if (heading != NULL)
    g_array_append_vals (self->shown, &(Column){ field, id, quantity, g_strdup (heading) }, 1);
}

static void
add_labels (VhSummaryTable *self, const VhFactors *keys)
{
  for (guint i = 0; i < keys->count; i++)
    add_column (self, FIELD_LABEL, keys->keys[i], NULL, 0);
}

static void
add_series_columns (VhSummaryTable *self)
{
  const VhDataset *dataset = vh_summary_get_request (self->summary)->dataset;
  VhFactors keys = vh_dataset_list_label_keys (dataset);
  gboolean has_design =
      vh_summary_get_conditions (self->summary)->count > 0
      || vh_dataset_count_role (dataset, VH_SERIES_SAMPLE) < vh_dataset_get_n_series (dataset);

  add_column (self, FIELD_SERIES, "series", _ ("Series"), 0);
  add_column (self, FIELD_GROUP, "group", NULL, 0);
  add_labels (self, &keys);
  add_column (self, FIELD_ROLE, "role", NULL, 0);
  add_column (self, FIELD_CONDITION, "condition", has_design ? _ ("Condition") : NULL, 0);
  add_column (self, FIELD_GROWS, "grows", NULL, 0);
  for (guint i = 0; i < self->quantity_headings->len; i++)
    add_column (self, FIELD_VALUE, vh_summary_get_quantity (self->summary, i)->id,
                self->quantity_headings->pdata[i], i);
  add_column (self, FIELD_WARNINGS, "warnings", _ ("Remarks"), 0);
}

static void
add_condition_columns (VhSummaryTable *self)
{
  static const struct
  {
    const char *id;
    const char *heading;
  } numbers[N_FIELDS] = {
    [FIELD_N] = { "n", "n" },
    [FIELD_MEAN] = { "mean", N_ ("Mean ± SD") },
    [FIELD_SD] = { "sd" },
    /* xgettext:no-c-format */
    [FIELD_LOW] = { "ci_low", N_ ("95% interval") },
    [FIELD_HIGH] = { "ci_high" },
    [FIELD_DIFFERENCE] = { "difference", N_ ("Difference") },
    /* xgettext:no-c-format */
    [FIELD_DIFFERENCE_LOW] = { "difference_low", N_ ("95% interval") },
    [FIELD_DIFFERENCE_HIGH] = { "difference_high" },
    [FIELD_RATIO] = { "ratio" },
    [FIELD_RATIO_LOW] = { "ratio_low" },
    [FIELD_RATIO_HIGH] = { "ratio_high" },
    [FIELD_P] = { "p" },
    [FIELD_P_ADJUSTED] = { "p_adjusted", N_ ("Adjusted p") },
  };
  const VhConditions *conditions = vh_summary_get_conditions (self->summary);
  gboolean has_control = FALSE;

  for (guint i = 0; i < conditions->count; i++)
    has_control |= conditions->items[i].control != VH_NO_CONDITION;
  add_column (self, FIELD_QUANTITY, "measure", _ ("Measure"), 0);
  add_column (self, FIELD_CONDITION, "condition", _ ("Condition"), 0);
  add_column (self, FIELD_GROUP, "group", NULL, 0);
  add_labels (self, &conditions->factors);
  for (Field field = FIELD_N; field < N_FIELDS; field++)
    {
      gboolean is_shown = numbers[field].heading != NULL && (has_control || field <= FIELD_HIGH);

      if (field == FIELD_DIFFERENCE)
        add_column (self, FIELD_CONTROL, "control", NULL, 0);
      add_column (self, field, numbers[field].id, is_shown ? _ (numbers[field].heading) : NULL, 0);
    }
}

VhSummaryTable *
vh_summary_table_new (VhSummary *summary, const VhStudy *study, VhSummaryTableKind kind)
{
  VhSummaryTable *self = g_new (VhSummaryTable, 1);

  *self = (VhSummaryTable){ vh_summary_ref (summary), kind, g_ptr_array_new_with_free_func (g_free),
                            g_array_new (FALSE, FALSE, sizeof (Column)),
                            g_array_new (FALSE, FALSE, sizeof (Column)) };
  g_array_set_clear_func (self->shown, clear_column);
  for (guint i = 0; i < vh_summary_get_n_quantities (summary); i++)
    g_ptr_array_add (self->quantity_headings, vh_summary_dup_heading (summary, study, i));
  if (kind == VH_SUMMARY_TABLE_SERIES)
    add_series_columns (self);
  else
    add_condition_columns (self);
  return self;
}

void
vh_summary_table_free (VhSummaryTable *self)
{
  vh_summary_unref (self->summary);
  g_ptr_array_unref (self->quantity_headings);
  g_array_unref (self->written);
  g_array_unref (self->shown);
  g_free (self);
}

guint
vh_summary_table_get_n_rows (const VhSummaryTable *self)
{
  if (self->kind == VH_SUMMARY_TABLE_SERIES)
    return vh_summary_get_n_series (self->summary);
  return vh_summary_get_conditions (self->summary)->count * self->quantity_headings->len;
}

static Row
find_row (const VhSummaryTable *self, guint row)
{
  const VhConditions *conditions = vh_summary_get_conditions (self->summary);

  g_assert (row < vh_summary_table_get_n_rows (self));

  if (self->kind == VH_SUMMARY_TABLE_SERIES)
    return (Row){ row, conditions->of_series[row] };
  return (Row){ g_array_index (conditions->items[row % conditions->count].members, guint, 0),
                row % conditions->count, row / conditions->count };
}

guint
vh_summary_table_get_subject (const VhSummaryTable *self, guint row)
{
  return self->kind == VH_SUMMARY_TABLE_SERIES ? row : find_row (self, row).condition;
}

static const Column *
get_shown (const VhSummaryTable *self, guint column)
{
  g_assert (column < self->shown->len);

  return &g_array_index (self->shown, Column, column);
}

guint
vh_summary_table_get_n_columns (const VhSummaryTable *self)
{
  return self->shown->len;
}

const char *
vh_summary_table_get_heading (const VhSummaryTable *self, guint column)
{
  return get_shown (self, column)->heading;
}

gboolean
vh_summary_table_is_numeric (const VhSummaryTable *self, guint column)
{
  return get_shown (self, column)->field >= FIELD_VALUE;
}

static double
get_number (const VhSummaryTable *self, Row row, const Column *column)
{
  if (column->field == FIELD_VALUE)
    return vh_summary_get_value (self->summary, row.series, column->quantity);

  const VhSample *sample = vh_summary_get_sample (self->summary, row.condition, row.quantity);
  const VhContrast *contrast = vh_summary_get_contrast (self->summary, row.condition, row.quantity);
  if (column->field <= FIELD_HIGH)
    return (const double[]){ sample->n, sample->mean, sample->sd, sample->ci.low,
                             sample->ci.high }[column->field - FIELD_N];
  if (contrast == NULL)
    return NAN;
  return (const double[]){
    contrast->difference,   contrast->ci.low,        contrast->ci.high, contrast->ratio,
    contrast->ratio_ci.low, contrast->ratio_ci.high, contrast->p,       contrast->p_adjusted
  }[column->field - FIELD_DIFFERENCE];
}

double
vh_summary_table_get_number (const VhSummaryTable *self, guint row, guint column)
{
  g_return_val_if_fail (vh_summary_table_is_numeric (self, column), NAN);

  return get_number (self, find_row (self, row), get_shown (self, column));
}

static char *
dup_shown_words (const VhSummaryTable *self, Row row, Field field)
{
  const VhSeries *series = vh_summary_get_series (self->summary, row.series);
  char *warnings;

  if (field == FIELD_SERIES)
    return vh_series_dup_full_name (series);
  if (field == FIELD_QUANTITY)
    return g_strdup (self->quantity_headings->pdata[row.quantity]);
  if (field == FIELD_CONDITION)
    return g_strdup (vh_summary_describe_place (self->summary, row.series));

  warnings = vh_summary_dup_warnings (self->summary, row.series);
  if (warnings != NULL)
    return g_strdelimit (warnings, "\n", ' ');
  return g_strdup (vh_summary_get_growth (self->summary, row.series)->grows ? "" : _ ("No growth"));
}

static char *
dup_shown_contrast (const VhSummaryTable *self, Row row, Field field)
{
  const VhContrast *contrast = vh_summary_get_contrast (self->summary, row.condition, row.quantity);
  guint control = vh_summary_get_conditions (self->summary)->items[row.condition].control;

  if (contrast == NULL)
    return g_strdup (field == FIELD_DIFFERENCE && control == row.condition ? _ ("control") : "");
  if (field == FIELD_P_ADJUSTED
      && vh_summary_has_unequal_times (self->summary, row.condition, row.quantity))
    return g_strdup (_ ("unequal times"));
  if (field == FIELD_DIFFERENCE)
    return g_strdup (vh_interval_format_middle (contrast->ci, contrast->difference).text);
  return field == FIELD_P_ADJUSTED ? g_strdup (vh_format_p (contrast->p_adjusted).text)
                                   : vh_interval_dup_text (contrast->ci);
}

char *
vh_summary_table_dup_text (const VhSummaryTable *self, guint row, guint column)
{
  const Column *shown = get_shown (self, column);
  Row place = find_row (self, row);

  if (shown->field < FIELD_VALUE)
    return dup_shown_words (self, place, shown->field);
  if (shown->field == FIELD_VALUE)
    return g_strdup (vh_summary_format_value (get_number (self, place, shown)).text);
  if (shown->field >= FIELD_DIFFERENCE)
    return dup_shown_contrast (self, place, shown->field);

  const VhSample *sample = vh_summary_get_sample (self->summary, place.condition, place.quantity);
  if (shown->field == FIELD_N)
    return g_strdup_printf ("%u", sample->n);
  return shown->field == FIELD_MEAN ? vh_sample_dup_text (sample)
                                    : vh_interval_dup_text (sample->ci);
}

/* NULL is an empty cell. */
static const char *
get_written_word (const VhSummaryTable *self, Row row, const Column *column)
{
  const VhSeries *series = vh_summary_get_series (self->summary, row.series);
  const VhCondition *items = vh_summary_get_conditions (self->summary)->items;
  guint condition = column->field == FIELD_CONTROL ? items[row.condition].control : row.condition;

  switch (column->field)
    {
    case FIELD_SERIES:
      return vh_series_get_name (series);
    case FIELD_GROUP:
      return self->kind == VH_SUMMARY_TABLE_SERIES ? vh_series_get_group (series)
                                                   : items[condition].channel;
    case FIELD_LABEL:
      return vh_series_find_label (series, column->id);
    case FIELD_ROLE:
      return vh_series_role_get_ids ()[vh_series_get_role (series)];
    case FIELD_GROWS:
      return vh_summary_get_growth (self->summary, row.series)->grows ? "TRUE" : "FALSE";
    case FIELD_QUANTITY:
      return vh_summary_get_quantity (self->summary, row.quantity)->id;
    default:
      return condition != VH_NO_CONDITION ? items[condition].name : NULL;
    }
}

/* A label's key gives way to a column of the same name, as most readers ignore case. */
static void
write_heading (const VhSummaryTable *self, const Column *column, VhCsvWriter *writer)
{
  gboolean is_taken = FALSE;

  for (guint i = 0; column->field == FIELD_LABEL && i < self->written->len; i++)
    is_taken |=
        g_array_index (self->written, Column, i).field != FIELD_LABEL
        && g_ascii_strcasecmp (g_array_index (self->written, Column, i).id, column->id) == 0;

  g_autofree char *heading = g_strconcat (is_taken ? "label_" : "", column->id, NULL);
  vh_csv_writer_add_text (writer, heading);
}

static void
write_cell (const VhSummaryTable *self, Row row, const Column *column, VhCsvWriter *writer)
{
  if (column->field >= FIELD_VALUE)
    vh_csv_writer_add_number (writer, get_number (self, row, column));
  else if (column->field != FIELD_WARNINGS)
    vh_csv_writer_add_text (writer, get_written_word (self, row, column));
  else
    {
      g_auto (GStrv) ids = vh_summary_dup_warning_ids (self->summary, row.series);
      g_autofree char *list = g_strjoinv (" ", ids);

      vh_csv_writer_add_text (writer, list);
    }
}

char *
vh_summary_table_dup_delimited (const VhSummaryTable *self, char delimiter)
{
  g_autoptr (VhCsvWriter) writer = vh_csv_writer_new (delimiter);
  const Column *columns = (const Column *) self->written->data;

  for (guint j = 0; j < self->written->len; j++)
    write_heading (self, &columns[j], writer);
  vh_csv_writer_end_row (writer);
  for (guint i = 0; i < vh_summary_table_get_n_rows (self); i++)
    {
      for (guint j = 0; j < self->written->len; j++)
        write_cell (self, find_row (self, i), &columns[j], writer);
      vh_csv_writer_end_row (writer);
    }
  return vh_csv_writer_steal_text (writer);
}
