#include "vh-table-reader.h"

#include <glib/gi18n.h>
#include <string.h>

#include "cells/vh-numeral.h"
#include "cells/vh-words.h"
#include "vh-auxiliary.h"
#include "vh-excerpt.h"
#include "vh-field-names.h"
#include "vh-keys.h"
#include "vh-record-times.h"
#include "vh-records.h"
#include "vh-table-labels.h"
#include "vh-value-fields.h"

/* A well that was read at several spots has a table to itself: its name labels the cycle numbers,
 * and the mean of the spots comes first. Returns that name. */
static const char *
keep_mean_of_well (VhSourceTable *table)
{
  const VhField *cycles = table->fields;
  gboolean has_mean = FALSE;

  if (!table->block.sideways || !cycles->heading.well || cycles->use != VH_USE_NONE
      || table->time_parts[0] != cycles + 1)
    return NULL;
  for (guint i = 0; i < table->n_fields; i++)
    if (table->fields[i].use == VH_USE_VALUE)
      {
        table->fields[i].use = has_mean ? VH_USE_NONE : VH_USE_VALUE;
        has_mean = TRUE;
      }
  return vh_block_get_heading (&table->block, table->block.headings.end - 1, cycles->index);
}

/* One builder for each series and each of the fields that are `kept`, in that order. They are named
 * among all `fields`, so that a name is the same whatever is left out. */
static void
add_builders (VhSeriesSet *set, const VhSourceTable *table, const GPtrArray *fields,
              const GArray *kept, const VhPartition *series, const char *well,
              const VhImportJob *job)
{
  g_auto (GStrv) names = vh_field_names_build (table, fields);
  g_autofree const char **log_headings = vh_field_names_find_log_headings (table, fields);
  gboolean keys_are_groups = table->block.sideways || table->has_runs || vh_text_is_well (names[0]);
  gboolean keys_are_names = FALSE;
  guint n_begun = 0;

  if (kept->len == 1 && well == NULL && !vh_range_is_empty (table->block.headings)
      && !vh_text_is_well (names[0]))
    set->value_heading = g_strdup (names[g_array_index (kept, guint, 0)]);

  for (guint i = 0; i < series->n_items; i++)
    if (series->groups[i] == n_begun)
      {
        g_autofree char *key = table->has_runs ? g_strdup_printf (_ ("Run %u"), n_begun + 1)
                                               : vh_keys_dup_name (table, i, job->choices.decimal);

        n_begun++;
        keys_are_names |= *key != '\0' && !keys_are_groups;
        for (guint k = 0; k < kept->len; k++)
          {
            guint j = g_array_index (kept, guint, k);
            VhSeriesBuilder *builder;

            if (*key == '\0')
              builder = vh_series_set_add (set, well != NULL ? well : names[j], NULL);
            else if (keys_are_groups)
              builder = vh_series_set_add (set, names[j], key);
            else
              builder = vh_series_set_add (
                  set, key, fields->len > 1 || table->block.has_neighbours ? names[j] : NULL);
            builder->log_heading = g_strdup (log_headings[j]);
          }
      }
  if (n_begun == 0)
    return;
  vh_table_labels_add_fields (set, table, series, keys_are_groups, job);
  if (!keys_are_names && well == NULL)
    vh_table_labels_add_lines (set, table, fields, kept, job);
}

/* Without case, or a full stop after any of its keys. */
static char *
fold_name (const char *name)
{
  g_autofree char *lower = g_utf8_casefold (name, -1);
  GString *folded = g_string_append_c (g_string_new (lower), ',');

  g_string_replace (folded, ".,", ",", 0);
  return g_string_free (folded, FALSE);
}

/* "wt" and "WT." may be one strain, or, like the genotypes Aa and AA, two. */
static void
note_similar_names (const VhSeriesSet *set, VhImportJob *job)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < set->builders->len; i++)
    {
      const VhSeriesBuilder *builder = set->builders->pdata[i];
      char *folded = fold_name (builder->name);
      const char *other = g_hash_table_lookup (names, folded);

      if (other != NULL && !g_str_equal (other, builder->name))
        vh_import_job_note (
            job, _ ("“%s” and “%s” are spelled differently, so they were kept as two series."),
            vh_excerpt (other).text, vh_excerpt (builder->name).text);
      g_hash_table_insert (names, folded, builder->name);
    }
}

static void
mark_headings (const VhSourceTable *table)
{
  const VhBlock *block = &table->block;

  for (guint i = 0; i < table->n_fields; i++)
    for (guint j = 0; table->fields[i].use != VH_USE_NONE && j < table->name_lines->len; j++)
      vh_block_set_role (block, g_array_index (table->name_lines, guint, j),
                         table->fields[i].index - block->heading_shift, VH_CELL_ROLE_HEADING);
}

/* What follows the number in a text such as "5 kg", or NULL. */
static const char *
find_unit (const char *text, char mark, double *value)
{
  const char *rest = vh_numeral_scan (text, mark, value);

  return rest != NULL && *rest != '\0' ? rest + (*rest == ' ') : NULL;
}

/* Values that were asked for may all be written with the unit of the first. */
static void
find_units (const VhSourceTable *table, const GPtrArray *fields, VhImportJob *job)
{
  for (guint i = 0; i < fields->len && table->records->len > 0; i++)
    {
      VhField *field = fields->pdata[i];
      const char *text = vh_source_table_get_text (table, 0, field);
      double value;

      if (field->wanted && field->summary.counts[VH_CELL_TEXT] > field->summary.n_quantities)
        field->unit = find_unit (text, job->choices.decimal, &value);
      if (field->unit != NULL)
        vh_import_job_note (
            job, _ ("In numbers such as “%s” on line %u, what follows the value was ignored."),
            vh_excerpt (text).text,
            vh_block_get_line (&table->block, g_array_index (table->records, guint, 0),
                               field->index));
    }
}

static gboolean
take_with_unit (const VhSourceTable *table, guint record, const VhField *field, double time,
                VhSeriesBuilder *builder, const VhImportJob *job)
{
  double value;

  if (field->unit == NULL
      || g_strcmp0 (find_unit (vh_block_get_text (&table->block, record, field->index),
                               job->choices.decimal, &value),
                    field->unit)
             != 0)
    return FALSE;
  g_array_append_val (builder->times, time);
  g_array_append_val (builder->values, value);
  vh_block_set_role (&table->block, record, field->index, VH_CELL_ROLE_VALUE);
  return TRUE;
}

/* `builders` has one for each of `fields`. */
static void
take_record (const VhSourceTable *table, guint record, double time, const GPtrArray *fields,
             VhSeriesBuilder *const *builders, VhImportJob *job)
{
  const VhBlock *block = &table->block;

  for (guint i = 0; i < table->n_fields; i++)
    if (table->fields[i].use == VH_USE_TIME || table->fields[i].use == VH_USE_KEY)
      vh_block_set_role (block, record, table->fields[i].index,
                         table->fields[i].use == VH_USE_TIME ? VH_CELL_ROLE_TIME
                                                             : VH_CELL_ROLE_KEY);
  for (guint i = 0; i < fields->len; i++)
    {
      guint field = ((const VhField *) fields->pdata[i])->index;

      if (take_with_unit (table, record, fields->pdata[i], time, builders[i], job))
        continue;
      vh_block_set_role (block, record, field,
                         vh_series_builder_take (builders[i], time, block->grid,
                                                 block->sideways ? field : record,
                                                 block->sideways ? record : field, job));
    }
}

/* A field that is left out though it has numbers may be a population after all. */
static void
note_unread_fields (const VhSourceTable *table, VhImportJob *job)
{
  for (guint i = 0; i < table->n_fields && table->records->len > 0; i++)
    {
      const VhField *field = &table->fields[i];
      const char *last = vh_source_table_get_text (table, table->records->len - 1, field);

      if (field->use == VH_USE_NONE && field->summary.counts[VH_CELL_NUMBER] > 0)
        job->plain = FALSE;
      if (field->use == VH_USE_NONE && field->role == VH_TABLE_ROLE_DETECT
          && vh_value_field_has_too_few_numbers (table, field)
          && !vh_source_table_repeats_one_text (table, field) && !field->heading.key
          && field->summary.counts[VH_CELL_TEXT] > field->summary.n_quantities
          && (field->summary.counts[VH_CELL_NUMBER] > 0
              || (g_ascii_isdigit (*last) && !g_str_has_suffix (last, "C"))))
        {
          g_autofree char *label = vh_source_table_dup_label (table, field);

          vh_import_job_note (
              job, _ ("“%s” was left out, because most of its cells are not plain numbers."),
              vh_excerpt (label).text);
        }
    }
}

static void
describe_set (VhSeriesSet *set, const VhSourceTable *table, VhImportJob *job)
{
  const VhField *time = job->options->interval == 0 ? table->time_parts[0] : NULL;
  g_autofree char *heading = time != NULL ? vh_source_table_dup_heading (table, time) : NULL;

  set->title = g_strdup (vh_block_find_title (&table->block));
  if (time != NULL && table->evidence == VH_TIMES_GUESSED
      && !(vh_cell_summary_is_monotonic (&time->summary)
           && (time->summary.first == 0 || vh_cell_summary_is_even (&time->summary))))
    {
      g_autofree char *label = vh_source_table_dup_label (table, time);

      vh_import_job_note (job, _ ("No heading speaks of time, so “%s” was taken for the times."),
                          vh_excerpt (label).text);
    }
  for (guint i = 0; time != NULL && i < table->n_fields; i++)
    if (table->fields[i].role == VH_TABLE_ROLE_TIME && table->fields[i].use != VH_USE_TIME)
      {
        g_autofree char *label = vh_source_table_dup_label (table, &table->fields[i]);

        vh_import_job_note (job,
                            _ ("“%s” could not be joined to the other times, and was left out."),
                            vh_excerpt (label).text);
      }
  /* A heading is kept only while it is true of the times. */
  if (heading != NULL && time->heading.time != VH_TIME_HINT_NONE && time->heading.decimal_shift == 0
      && (time->heading.unit == VH_TIME_UNIT_NONE || time->heading.unit == set->unit)
      && strchr (heading, ':') == NULL)
    set->time_heading = g_steal_pointer (&heading);
}

VhSeriesSet *
vh_source_table_read (VhSourceTable *table, VhImportJob *job, GError **error)
{
  g_auto (VhTimeline) timeline = { 0 };
  g_auto (VhPartition) series = { 0 };
  g_autoptr (GPtrArray) candidates = NULL;
  g_autoptr (GArray) kept = NULL;
  g_autoptr (GPtrArray) fields = g_ptr_array_new ();
  g_autoptr (VhSeriesSet) set = NULL;
  const char *well;

  vh_value_fields_propose (table, job);
  well = keep_mean_of_well (table);
  if (job->options->interval == 0 && !vh_record_times_read (table, &timeline, job, error))
    return NULL;
  vh_records_choose (table, &timeline, job);
  series = vh_keys_find (table, &timeline, job);
  if (job->options->interval != 0)
    vh_timeline_count_off (&timeline, &series, job->options);
  vh_timeline_pass_midnight (&timeline, &series, job);
  table->is_read = TRUE;
  table->disorder = vh_timeline_measure_disorder (&timeline, &series);

  candidates = vh_value_fields_settle (table, &series);
  kept = vh_auxiliary_fields_drop (table, candidates, timeline.times, job);
  for (guint i = 0; i < kept->len; i++)
    g_ptr_array_add (fields, candidates->pdata[g_array_index (kept, guint, i)]);
  if (!vh_import_check_series ((guint64) series.n_groups * fields->len, error))
    return NULL;
  set = vh_series_set_new (
      &timeline, vh_grid_get_line (table->block.grid, vh_block_get_rows (&table->block).start));
  describe_set (set, table, job);
  job->plain &= series.n_groups == 1;
  if (series.n_groups == 1)
    note_unread_fields (table, job);
  mark_headings (table);
  if (fields->len == 0)
    return g_steal_pointer (&set);

  add_builders (set, table, candidates, kept, &series, well, job);
  find_units (table, fields, job);
  if (series.n_groups > 1)
    note_similar_names (set, job);
  for (guint i = 0; i < table->records->len; i++)
    {
      if (i % VH_IMPORT_JOB_STRIDE == 0
          && !vh_import_job_advance (job, 0.8 + 0.15 * i / table->records->len, error))
        return NULL;
      take_record (table, g_array_index (table->records, guint, i), timeline.times[i], fields,
                   (VhSeriesBuilder *const *) set->builders->pdata + series.groups[i] * fields->len,
                   job);
    }
  return g_steal_pointer (&set);
}
