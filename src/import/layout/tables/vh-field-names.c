#include "vh-field-names.h"

#include <string.h>

#include "cells/vh-words.h"
#include "layout/blocks/vh-partition.h"
#include "vh-log-heading.h"

#define MAX_LINES 16

/* A heading in a merged cell is written only over the first of its columns. */
static const char **
get_line (const VhSourceTable *table, const GPtrArray *fields, guint line, gboolean spread)
{
  const char **texts = g_new (const char *, fields->len);

  for (guint i = 0; i < fields->len; i++)
    {
      const VhField *field = fields->pdata[i];

      texts[i] = vh_block_get_heading (&table->block, line, field->index);
      if (spread && i > 0 && *texts[i] == '\0' && *texts[0] != '\0')
        texts[i] = texts[i - 1];
    }
  return texts;
}

static VhPartition
refine_by_texts (const VhPartition *partition, const char *const *texts)
{
  g_autofree guint64 *codes = g_new (guint64, partition->n_items);

  for (guint i = 0; i < partition->n_items; i++)
    codes[i] = vh_code_for_text (texts[i]);
  return vh_partition_refine (partition, codes);
}

/* Wells make the best names, then words, and the more of them differ the better. */
static guint64
score_line (const VhSourceTable *table, const GPtrArray *fields, guint line)
{
  g_autofree const char **texts = get_line (table, fields, line, FALSE);
  g_auto (VhPartition) whole = vh_partition_new (fields->len);
  g_auto (VhPartition) distinct = refine_by_texts (&whole, texts);
  guint n_named = 0;
  guint n_words = 0;
  guint64 score;

  for (guint i = 0; i < fields->len; i++)
    {
      n_named += *texts[i] != '\0';
      n_words += vh_word_starts_at (texts[i]) && !vh_text_is_code (texts[i]);
    }
  score = 2 * (guint64) MIN (distinct.n_groups, n_named) + n_named;
  if (vh_text_is_well (texts[0]))
    return 8 * score;
  /* A code or a few doubled names do not outweigh the line that comes first. */
  return 2 * n_words > n_named || !table->block.sideways ? 4 * score : score;
}

static guint
get_name_line (const VhSourceTable *table, guint index)
{
  return g_array_index (table->name_lines, guint, index);
}

static guint
find_best_line (const VhSourceTable *table, const GPtrArray *fields, guint n_lines)
{
  guint best = 0;
  guint64 best_score = 0;

  for (guint i = 0; i < n_lines; i++)
    {
      guint64 score = score_line (table, fields, get_name_line (table, i));

      if (10 * score > 11 * best_score)
        {
          best = i;
          best_score = score;
        }
    }
  return best;
}

const char **
vh_field_names_find_sections (const VhSourceTable *table, const GPtrArray *fields)
{
  const char **titles = g_new (const char *, fields->len);
  const char *title = vh_block_find_title (&table->block);

  for (guint i = 0; i < fields->len; i++)
    titles[i] = "";
  for (guint i = 0; table->block.sideways && i < fields->len; i++)
    {
      const VhField *field = fields->pdata[i];

      for (const VhField *above = i > 0 ? fields->pdata[i - 1] : table->fields; above < field;
           above++)
        {
          VhRowShape shape = vh_row_shape_measure (table->block.grid, above->index);

          if (shape.n_filled == 1 && shape.n_texts == 1)
            title = vh_grid_get_text (table->block.grid, above->index, shape.first_filled);
        }
      titles[i] = title != NULL ? title : "";
    }
  return titles;
}

static gboolean
is_well_in_two_parts (const char *row, const char *column)
{
  g_autofree char *joined = g_strconcat (row, column, NULL);

  return strlen (row) == 1 && vh_text_is_well (joined);
}

static void
append_part (GString *name, const char *part)
{
  if (name->len > 0 && *part != '\0' && !is_well_in_two_parts (name->str, part))
    g_string_append (name, ", ");
  g_string_append (name, part);
}

/* The texts of the best line, or of those pointed at, and of the others that tell more apart. */
static GPtrArray *
choose_lines (const VhSourceTable *table, const GPtrArray *fields)
{
  guint n_lines = MIN (table->name_lines->len, MAX_LINES);
  GPtrArray *used = g_ptr_array_new_with_free_func (g_free);
  g_auto (VhPartition) distinct = vh_partition_new (fields->len);
  guint best = table->n_told_names > 0 ? 0 : find_best_line (table, fields, n_lines);
  g_autofree const char **titles = NULL;
  g_auto (VhPartition) by_section = { 0 };

  if (n_lines > 0 && table->n_told_names == 0)
    {
      g_autofree const char **texts = get_line (table, fields, get_name_line (table, best), FALSE);

      vh_partition_replace (&distinct, refine_by_texts (&distinct, texts));
    }
  for (guint i = 0; i < n_lines; i++)
    {
      gboolean is_told = i < table->n_told_names;
      g_autofree const char **texts =
          get_line (table, fields, get_name_line (table, i), i < n_lines - 1 || is_told);
      guint n_before = distinct.n_groups;

      if (i != best || is_told)
        vh_partition_replace (&distinct, refine_by_texts (&distinct, texts));
      if (i == best || is_told || distinct.n_groups > n_before
          || (i == best + 1
              && is_well_in_two_parts (((const char **) used->pdata[used->len - 1])[0], texts[0])))
        g_ptr_array_add (used, g_steal_pointer (&texts));
    }

  titles = vh_field_names_find_sections (table, fields);
  by_section = refine_by_texts (&distinct, titles);
  if (by_section.n_groups > distinct.n_groups)
    g_ptr_array_insert (used, 0, g_steal_pointer (&titles));
  return used;
}

GStrv
vh_field_names_build (const VhSourceTable *table, const GPtrArray *fields)
{
  g_autoptr (GPtrArray) used = choose_lines (table, fields);
  GStrv names = g_new0 (char *, fields->len + 1);

  for (guint i = 0; i < fields->len; i++)
    {
      g_autoptr (GString) name = g_string_new (NULL);

      for (guint j = 0; j < used->len; j++)
        append_part (name, ((const char **) used->pdata[j])[i]);
      names[i] = name->len > 0 ? g_strdup (name->str)
                               : vh_source_table_dup_place (table, fields->pdata[i]);
    }
  return names;
}

const char **
vh_field_names_find_log_headings (const VhSourceTable *table, const GPtrArray *fields)
{
  guint start = table->block.headings.start;
  guint end = MIN (table->block.headings.end, start + MAX_LINES);
  const char **found = g_new0 (const char *, fields->len);

  for (guint line = start; line < end && end - start > 1; line++)
    {
      g_autofree const char **texts = get_line (table, fields, line, line < end - 1);

      for (guint i = 0; i < fields->len; i++)
        if (vh_log_heading_read (texts[i]).scale != VH_VALUE_SCALE_PLAIN)
          found[i] = texts[i];
    }
  return found;
}
