#include "vh-table-labels.h"

#include <glib/gi18n.h>

#include "cells/vh-words.h"
#include "vh-field-names.h"

/* The field's text in each series, or NULL if it changes within one. */
static const char **
find_constants (const VhSourceTable *table, const VhField *field, const VhPartition *series)
{
  g_autofree const char **texts = g_new0 (const char *, series->n_groups);
  gboolean is_key = field->use == VH_USE_KEY;
  const char *text = "";

  for (guint i = 0; i < series->n_items; i++)
    {
      const char **known = &texts[series->groups[i]];
      const char *written;

      if (is_key && *known != NULL && !field->fill_down)
        continue;
      written = vh_source_table_get_text (table, i, field);
      text = field->fill_down && *written == '\0' ? text : written;
      if (*known == NULL)
        *known = text;
      else if (!is_key && !g_str_equal (*known, text))
        return NULL;
    }
  return g_steal_pointer (&texts);
}

static gboolean
differ (const char *const *texts, guint count)
{
  for (guint i = 1; i < count; i++)
    if (!g_str_equal (texts[i], texts[0]))
      return TRUE;
  return FALSE;
}

/* Whether it is headed as "Plate" or "Strain" is, and not as "Channel". */
static gboolean
names_cultures (const char *text)
{
  VhHeading heading = vh_heading_read (text);
  VhWord word;

  vh_word_scan (text, &word);
  return heading.key && !heading.lists_measures
         && !vh_word_is_in (&word, " channel wavelength filterset unit ");
}

void
vh_table_labels_add_fields (VhSeriesSet *set, const VhSourceTable *table, const VhPartition *series,
                            gboolean keys_are_groups, const VhImportJob *job)
{
  for (const VhField *field = table->fields; field < table->fields + table->n_fields; field++)
    {
      gboolean is_key = field->use == VH_USE_KEY;
      g_autofree const char **texts = NULL;
      g_autofree char *key = NULL;

      if (!is_key
          && (field->use != VH_USE_NONE || field->role != VH_TABLE_ROLE_DETECT
              || series->n_groups < 2))
        continue;
      key = vh_source_table_dup_label (table, field);
      if (keys_are_groups && !names_cultures (key))
        continue;
      texts = find_constants (table, field, series);
      if (texts == NULL || (!is_key && !differ (texts, series->n_groups)))
        continue;
      for (guint i = 0; i < set->builders->len; i++)
        {
          const char *text = texts[i / (set->builders->len / series->n_groups)];

          if (is_key || !vh_label_is_absent (text))
            vh_series_builder_add_label (set->builders->pdata[i], key, text, job);
        }
    }
}

/* What stands on a line before the names, as "Strain" may, unless it heads the times. Or NULL. */
static const char *
find_line_heading (const VhSourceTable *table, guint line, const VhField *first)
{
  /* In a table that lies sideways, it may be in the row above the times. */
  guint start = table->fields->index - (table->block.sideways && table->fields->index > 0);

  for (guint i = first->index; i-- > MAX (start, table->block.heading_shift);)
    {
      const char *text = vh_block_get_heading (&table->block, line, i);
      VhHeading heading;

      if (vh_block_get_cell (&table->block, line, i - table->block.heading_shift)->kind
              != VH_CELL_TEXT
          || (table->block.sideways && table->time_parts[0] != NULL
              && i > table->time_parts[0]->index))
        continue;
      heading = vh_heading_read (text);
      if (heading.key
          || (heading.time == VH_TIME_HINT_NONE && heading.unit == VH_TIME_UNIT_NONE
              && !heading.temperature && !heading.counter))
        return text;
    }
  return NULL;
}

typedef struct
{
  char *key;
  const char **texts; /* of each field */
} Line;

static void
clear_line (gpointer data)
{
  Line *line = data;

  g_free (line->key);
  g_free (line->texts);
}

/* A merged cell is written over the first of its fields. Where a text is repeated instead, a gap
 * is only a gap. */
static void
spread_merged (const char **texts, guint count)
{
  for (guint i = 1; i < count; i++)
    if (*texts[i] != '\0' && g_str_equal (texts[i], texts[i - 1]))
      return;
  for (guint i = 1; i < count && *texts[0] != '\0'; i++)
    if (*texts[i] == '\0')
      texts[i] = texts[i - 1];
}

static void
add_line (GArray *lines, const VhSourceTable *table, const GPtrArray *fields, guint index)
{
  guint record = g_array_index (table->name_lines, guint, index);
  const char *heading = find_line_heading (table, record, fields->pdata[0]);
  gboolean is_key = heading != NULL && names_cultures (heading);
  Line line = { g_strdup (heading), g_new (const char *, fields->len) };

  if (heading == NULL)
    line.key = g_strdup_printf (table->block.sideways ? _ ("Column %u") : _ ("Line %u"),
                                vh_block_locate_record (&table->block, record).first);
  for (guint i = 0; i < fields->len; i++)
    line.texts[i] =
        vh_block_get_heading (&table->block, record, ((const VhField *) fields->pdata[i])->index);
  if (is_key || index + 1 < table->name_lines->len)
    spread_merged (line.texts, fields->len);

  /* A row of units says nothing, but each group may have a table of its own. */
  if (differ (line.texts, fields->len) || (is_key && *line.texts[0] != '\0'))
    g_array_append_val (lines, line);
  else
    clear_line (&line);
}

/* Whether the first two lines are the row and the column of the wells that name the series. */
static gboolean
starts_with_well_in_parts (const GArray *lines, guint field, const char *name)
{
  g_autofree char *joined = g_strconcat (g_array_index (lines, Line, 0).texts[field],
                                         g_array_index (lines, Line, 1).texts[field], NULL);

  return vh_text_is_well (joined) && g_str_has_prefix (name, joined);
}

void
vh_table_labels_add_lines (VhSeriesSet *set, const VhSourceTable *table, const GPtrArray *fields,
                           const GArray *kept, const VhImportJob *job)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (Line));
  Line sections = { g_strdup (_ ("Section")), vh_field_names_find_sections (table, fields) };
  const VhSeriesBuilder *first = set->builders->pdata[0];

  g_array_set_clear_func (lines, clear_line);
  for (guint i = 0; i < MIN (table->name_lines->len, VH_MAX_LABELS); i++)
    add_line (lines, table, fields, i);
  if (differ (sections.texts, fields->len))
    g_array_append_val (lines, sections);
  else
    clear_line (&sections);

  /* One line is merely the names. */
  if (lines->len < 2)
    return;
  if (starts_with_well_in_parts (lines, g_array_index (kept, guint, 0), first->name))
    g_array_remove_range (lines, 0, 2);
  for (guint i = 0; i < set->builders->len; i++)
    for (guint j = 0; j < lines->len; j++)
      {
        const Line *line = &g_array_index (lines, Line, j);
        const char *text = line->texts[g_array_index (kept, guint, i % kept->len)];

        if (!vh_label_is_absent (text))
          vh_series_builder_add_label (set->builders->pdata[i], line->key, text, job);
      }
}
