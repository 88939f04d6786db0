#include "vh-table-labels.h"

#include <glib/gi18n.h>
#include <string.h>

#include "cells/vh-words.h"
#include "vh-field-names.h"

static gboolean
differ (const char *const *texts, guint count)
{
  for (guint i = 1; i < count; i++)
    if (!g_str_equal (texts[i], texts[0]))
      return TRUE;
  return FALSE;
}

/* The field's text in each series. NULL if it is no key, and changes within a series or nowhere. */
static const char **
find_constants (const VhSourceTable *table, const VhField *field, const VhPartition *series)
{
  g_autofree const char **texts = g_new0 (const char *, series->n_groups);
  gboolean is_key = field->use == VH_USE_KEY;
  const char *text = "";

  for (guint i = 0; i < series->n_items; i++)
    {
      const char *written = vh_source_table_get_text (table, i, field);
      guint group = series->groups[i];

      text = field->fill_down && *written == '\0' ? text : written;
      if (texts[group] == NULL)
        {
          texts[group] = text;
          /* Once the last series has begun, the rest of a long table may not matter. */
          if (group + 1 == series->n_groups && (is_key || !differ (texts, series->n_groups)))
            return is_key ? g_steal_pointer (&texts) : NULL;
        }
      else if (!is_key && !g_str_equal (texts[group], text))
        return NULL;
    }
  return g_steal_pointer (&texts);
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
      if (keys_are_groups
          && !(names_cultures (key)
               && table->block.headings.end == table->block.headings.start + 1))
        continue;
      texts = find_constants (table, field, series);
      if (texts == NULL)
        continue;
      for (guint i = 0; i < set->builders->len; i++)
        {
          const char *text = texts[i / (set->builders->len / series->n_groups)];

          if (is_key || !vh_label_is_absent (text))
            vh_series_builder_add_label (set->builders->pdata[i], key, text, job);
        }
    }
}

/* "Strain" may head its line, and "Time" or "(h)" does not. */
static gboolean
may_head_line (const VhBlock *block, guint line, guint field)
{
  VhHeading heading = vh_heading_read (vh_block_get_heading (block, line, field));

  if (vh_block_get_cell (block, line, field - block->heading_shift)->kind != VH_CELL_TEXT)
    return FALSE;
  return heading.key
         || (heading.time == VH_TIME_HINT_NONE && heading.unit == VH_TIME_UNIT_NONE
             && !heading.temperature && !heading.counter);
}

/* What stands on a line before the names, or NULL. */
static const char *
find_line_heading (const VhSourceTable *table, guint line, const VhField *first)
{
  const VhBlock *block = &table->block;
  guint above = table->fields->index - 1;

  /* Between a row of times and the first series, there may be series that were left out. */
  for (gsize i = first - table->fields; i-- > 0;)
    if ((!block->sideways || table->fields[i].use != VH_USE_NONE || i == 0)
        && may_head_line (block, line, table->fields[i].index))
      return vh_block_get_heading (block, line, table->fields[i].index);
  if (block->sideways && vh_row_shape_measure (block->grid, above).n_filled > 1
      && may_head_line (block, line, above))
    return vh_block_get_heading (block, line, above);
  return NULL;
}

typedef struct
{
  char *key;
  const char **texts; /* of each field */
  gboolean has_heading;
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

/* "OD" or "g/L" on the line that gives the unit of the times. */
static gboolean
gives_units (const VhSourceTable *table, guint record, const char *text)
{
  const VhField *time = table->time_parts[0];

  return time != NULL && record > table->block.headings.start && !table->block.sideways
         && vh_heading_read (vh_block_get_heading (&table->block, record, time->index)).unit
                != VH_TIME_UNIT_NONE
         && (strpbrk (text, "/%") != NULL || vh_heading_read (text).measure >= VH_MEASURE_AMOUNT);
}

static void
add_line (GArray *lines, const VhSourceTable *table, const GPtrArray *fields, guint record,
          gboolean is_last)
{
  const char *heading = find_line_heading (table, record, fields->pdata[0]);
  gboolean is_key = heading != NULL && names_cultures (heading);
  Line line = { g_strdup (heading), g_new (const char *, fields->len), heading != NULL };

  if (heading == NULL)
    line.key = g_strdup_printf (table->block.sideways ? _ ("Column %u") : _ ("Line %u"),
                                vh_block_locate_record (&table->block, record).first);
  for (guint i = 0; i < fields->len; i++)
    line.texts[i] =
        vh_block_get_heading (&table->block, record, ((const VhField *) fields->pdata[i])->index);
  if (is_key || !is_last)
    spread_merged (line.texts, fields->len);

  /* A key may be the same throughout where each group has a table of its own. */
  if ((differ (line.texts, fields->len) || (is_key && *line.texts[0] != '\0'))
      && !gives_units (table, record, line.texts[0]))
    g_array_append_val (lines, line);
  else
    clear_line (&line);
}

/* A line next to the table, such as "Strain" above the wells or "Group" after the last day, plays
 * no part in the names. It has a heading, and is more than a setting with one value. */
static gboolean
is_label_line (const VhSourceTable *table, const GPtrArray *fields, guint record)
{
  const char *heading = find_line_heading (table, record, fields->pdata[0]);
  guint n_filled = 0;

  for (guint i = 0; i < fields->len; i++)
    n_filled +=
        *vh_block_get_heading (&table->block, record, ((const VhField *) fields->pdata[i])->index)
        != '\0';
  if (heading == NULL || n_filled < 2)
    return FALSE;
  return names_cultures (heading)
         || (n_filled == fields->len && n_filled > 3 && !table->block.sideways);
}

static void
add_lines (GArray *lines, const VhSourceTable *table, const GPtrArray *fields)
{
  const VhBlock *block = &table->block;
  gboolean looks_around = table->n_told_names == 0;
  guint top = block->headings.start;

  while (looks_around && !block->sideways && !vh_range_is_empty (block->headings)
         && top > block->first_free_row && block->headings.start - top < VH_MAX_LABELS
         && is_label_line (table, fields, top - 1))
    top--;
  for (; top < block->headings.start; top++)
    add_line (lines, table, fields, top, FALSE);
  for (guint i = 0; i < MIN (table->name_lines->len, VH_MAX_LABELS); i++)
    add_line (lines, table, fields, g_array_index (table->name_lines, guint, i),
              i + 1 == table->name_lines->len);
  for (guint record = block->records.end;
       looks_around && block->sideways && !block->has_neighbours && lines->len < VH_MAX_LABELS
       && is_label_line (table, fields, record);
       record++)
    add_line (lines, table, fields, record, TRUE);
}

/* A series without readings has a row to itself too, as "M4" among M3 and M5. */
static gboolean
are_sections (const char *const *titles, const Line *names, guint count)
{
  for (guint i = 0; i < count; i++)
    {
      VhWord title;
      VhWord name;

      vh_word_scan (titles[i], &title);
      vh_word_scan (names->texts[i], &name);
      if (vh_text_is_well (titles[i]) || g_str_equal (title.text, name.text))
        return FALSE;
    }
  return differ (titles, count);
}

/* Whether the first two lines are the row and the column of the wells that name the series. */
static gboolean
starts_with_well_in_parts (const GArray *lines, guint field, const char *name)
{
  g_autofree char *joined = g_strconcat (g_array_index (lines, Line, 0).texts[field],
                                         g_array_index (lines, Line, 1).texts[field], NULL);

  return vh_text_is_well (joined) && g_str_has_prefix (name, joined);
}

static gboolean
is_merely_names (const Line *line, const VhSeriesSet *set, const GArray *kept)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < kept->len; i++)
    {
      char *name = ((const VhSeriesBuilder *) set->builders->pdata[i])->name;

      if (!g_str_equal (line->texts[g_array_index (kept, guint, i)], name)
          || !g_hash_table_add (names, name))
        return FALSE;
    }
  return !line->has_heading;
}

void
vh_table_labels_add_lines (VhSeriesSet *set, const VhSourceTable *table, const GPtrArray *fields,
                           const GArray *kept, const VhImportJob *job)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (Line));
  Line sections = { g_strdup (_ ("Section")), vh_field_names_find_sections (table, fields), TRUE };
  const VhSeriesBuilder *first = set->builders->pdata[0];

  g_array_set_clear_func (lines, clear_line);
  add_lines (lines, table, fields);
  if (lines->len > 0 && are_sections (sections.texts, (const Line *) lines->data, fields->len))
    g_array_append_val (lines, sections);
  else
    clear_line (&sections);

  /* One line is merely the names. */
  if (lines->len < 2)
    return;
  if (starts_with_well_in_parts (lines, g_array_index (kept, guint, 0), first->name))
    g_array_remove_range (lines, 0, 2);
  for (guint j = lines->len; j-- > 0;)
    if (is_merely_names (&g_array_index (lines, Line, j), set, kept))
      g_array_remove_index (lines, j);
  for (guint i = 0; i < set->builders->len; i++)
    for (guint j = 0; j < lines->len; j++)
      {
        const Line *line = &g_array_index (lines, Line, j);
        const char *text = line->texts[g_array_index (kept, guint, i % kept->len)];

        if (!vh_label_is_absent (text))
          vh_series_builder_add_label (set->builders->pdata[i], line->key, text, job);
      }
}
