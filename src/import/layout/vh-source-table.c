#include "vh-source-table.h"

#include <glib/gi18n.h>

static void
read_heading (const VhSourceTable *self, VhField *field, const VhImportOptions *options)
{
  for (guint line = self->block.headings.start; line < self->block.headings.end; line++)
    {
      const char *text = vh_block_get_heading (&self->block, line, field->index);

      if (*text != '\0')
        {
          VhHeading heading = vh_heading_read (text);

          vh_heading_merge (&field->heading, &heading);
          field->wanted |= options->series != NULL
                           && g_strv_contains ((const char *const *) options->series, text);
        }
    }
}

VhSourceTable *
vh_source_table_new (const VhBlock *block, const VhImportOptions *options)
{
  VhSourceTable *self = g_new0 (VhSourceTable, 1);

  self->block = *block;
  self->records = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint record = block->records.start; record < block->records.end; record++)
    if (block->sideways
        || (vh_grid_get_width (block->grid, record) > 0
            && !vh_row_is_comment (block->grid, record)))
      g_array_append_val (self->records, record);

  self->n_fields = block->fields.end - block->fields.start;
  self->fields = g_new0 (VhField, self->n_fields);
  for (guint i = 0; i < self->n_fields; i++)
    {
      VhField *field = &self->fields[i];

      field->index = block->fields.start + i;
      read_heading (self, field, options);
      for (guint index = 0; index < self->records->len; index++)
        vh_trend_add (&field->trend, vh_source_table_get_cell (self, index, field));
    }
  return self;
}

void
vh_source_table_free (VhSourceTable *self)
{
  g_array_unref (self->records);
  g_free (self->fields);
  g_free (self);
}

const VhCell *
vh_source_table_get_cell (const VhSourceTable *self, guint index, const VhField *field)
{
  return vh_block_get_cell (&self->block, g_array_index (self->records, guint, index),
                            field->index);
}

const char *
vh_source_table_get_text (const VhSourceTable *self, guint index, const VhField *field)
{
  return vh_block_get_text (&self->block, g_array_index (self->records, guint, index),
                            field->index);
}

char *
vh_source_table_dup_heading (const VhSourceTable *self, const VhField *field)
{
  GString *heading = g_string_new (NULL);

  for (guint line = self->block.headings.start; line < self->block.headings.end; line++)
    {
      const char *text = vh_block_get_heading (&self->block, line, field->index);

      if (heading->len > 0 && *text != '\0')
        g_string_append_c (heading, ' ');
      g_string_append (heading, text);
    }
  return g_strdelimit (g_string_free (heading, FALSE), "\r\n\t", ' ');
}

char *
vh_source_table_dup_place (const VhSourceTable *self, const VhField *field)
{
  if (self->block.sideways)
    return g_strdup_printf (_ ("Row %u"), vh_grid_get_line (self->block.grid, field->index));
  return g_strdup_printf (_ ("Column %u"), field->index + 1);
}

char *
vh_source_table_dup_label (const VhSourceTable *self, const VhField *field)
{
  g_autofree char *heading = vh_source_table_dup_heading (self, field);

  return *heading != '\0' ? g_steal_pointer (&heading) : vh_source_table_dup_place (self, field);
}

gboolean
vh_source_table_is_headed (const VhSourceTable *self, const VhField *field, const char *name)
{
  for (guint line = self->block.headings.start; line < self->block.headings.end; line++)
    if (g_ascii_strcasecmp (vh_block_get_heading (&self->block, line, field->index), name) == 0)
      return TRUE;
  return FALSE;
}

gboolean
vh_source_table_is_counter (const VhSourceTable *self, const VhField *field)
{
  const VhTrend *trend = &field->trend;
  gboolean before_times = self->time_parts[0] != NULL && field < self->time_parts[0];

  if (field->heading.counter)
    return before_times || (trend->n_rises > 0 && trend->n_rises_by_one == trend->n_rises);
  if (!vh_trend_is_count (trend) || (trend->first != 0 && trend->first != 1))
    return FALSE;
  return field == self->fields
         && (before_times
             || (self->block.sideways && self->time_parts[0] == NULL && !field->heading.well));
}

gboolean
vh_source_table_repeats_one_text (const VhSourceTable *self, const VhField *field)
{
  if (self->records->len < 3 || field->trend.counts[VH_CELL_TEXT] < self->records->len)
    return FALSE;
  for (guint i = 1; i < self->records->len; i++)
    if (!g_str_equal (vh_source_table_get_text (self, i, field),
                      vh_source_table_get_text (self, 0, field)))
      return FALSE;
  return TRUE;
}

gsize
vh_source_table_count_values (const VhSourceTable *self)
{
  gsize n_values = 0;

  for (guint i = 0; i < self->n_fields; i++)
    if (self->fields[i].use != VH_USE_TIME)
      n_values += self->fields[i].trend.counts[VH_CELL_NUMBER];
  return n_values;
}
