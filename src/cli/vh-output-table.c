#include "vh-output-table.h"

#include <stdio.h>
#include <string.h>

#include "vh-csv-writer.h"
#include "vh-number.h"

#define GAP 2

typedef struct
{
  gsize width;
  gboolean is_numeric;
} Column;

struct VhOutputTable
{
  /* NULL when the table is for people. */
  VhCsvWriter *csv;

  /* A tab ends each cell, and a line feed each row. */
  GString *cells;
  GArray *columns;
  guint next_column;
};

VhOutputTable *
vh_output_table_new (VhFormat format)
{
  VhOutputTable *self = g_new0 (VhOutputTable, 1);

  if (format == VH_FORMAT_CSV)
    self->csv = vh_csv_writer_new (',');
  self->cells = g_string_new (NULL);
  self->columns = g_array_new (FALSE, TRUE, sizeof (Column));
  return self;
}

void
vh_output_table_free (VhOutputTable *self)
{
  g_clear_pointer (&self->csv, vh_csv_writer_free);
  g_string_free (self->cells, TRUE);
  g_array_unref (self->columns);
  g_free (self);
}

/* In a terminal's cells. */
static gsize
measure (const char *text, gsize length)
{
  gsize width = 0;

  for (const char *c = text; c < text + length; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      if (!g_unichar_iszerowidth (character))
        width += g_unichar_iswide (character) ? 2 : 1;
    }
  return width;
}

static void
add_cell (VhOutputTable *self, const char *text, gboolean is_numeric)
{
  g_autofree char *cell = g_strdelimit (vh_output_dup_printable (text), "\n", ' ');
  gsize width = measure (cell, strlen (cell));

  if (self->next_column == self->columns->len)
    g_array_set_size (self->columns, self->next_column + 1);

  Column *column = &g_array_index (self->columns, Column, self->next_column++);
  column->width = MAX (column->width, width);
  column->is_numeric |= is_numeric;
  g_string_append (self->cells, cell);
  g_string_append_c (self->cells, '\t');
}

void
vh_output_table_add_text (VhOutputTable *self, const char *text)
{
  if (self->csv != NULL)
    vh_csv_writer_add_text (self->csv, text);
  else
    add_cell (self, text == NULL ? "" : text, FALSE);
}

void
vh_output_table_add_number (VhOutputTable *self, double value, int digits)
{
  if (self->csv != NULL)
    vh_csv_writer_add_number (self->csv, value);
  else
    add_cell (self, vh_number_format (value, digits).text, TRUE);
}

void
vh_output_table_add_formatted (VhOutputTable *self, double value, const char *text)
{
  if (self->csv != NULL)
    vh_csv_writer_add_number (self->csv, value);
  else
    add_cell (self, text, TRUE);
}

void
vh_output_table_end_row (VhOutputTable *self)
{
  self->next_column = 0;
  if (self->csv == NULL)
    {
      g_string_append_c (self->cells, '\n');
      return;
    }

  /* CSV has no widths to wait for. */
  vh_csv_writer_end_row (self->csv);
  g_autofree char *row = vh_csv_writer_steal_text (self->csv);
  fputs (row, stdout);
}

static void
pad (GString *line, gsize width)
{
  for (gsize i = 0; i < width; i++)
    g_string_append_c (line, ' ');
}

/* Returns the start of the next row. */
static const char *
print_row (const VhOutputTable *self, const char *cell)
{
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint i = 0; *cell != '\n' && *cell != '\0'; i++)
    {
      const Column *column = &g_array_index (self->columns, Column, i);
      gsize length = strchr (cell, '\t') - cell;
      gsize spare = column->width - measure (cell, length);

      pad (line, column->is_numeric ? spare : 0);
      g_string_append_len (line, cell, (gssize) length);
      pad (line, column->is_numeric ? GAP : spare + GAP);
      cell += length + 1;
    }
  puts (g_strchomp (line->str));
  return *cell == '\n' ? cell + 1 : cell;
}

void
vh_output_table_print (VhOutputTable *self)
{
  for (const char *row = self->cells->str; *row != '\0';)
    row = print_row (self, row);
}
