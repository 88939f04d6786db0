#include "vh-csv-writer.h"

#include <math.h>
#include <string.h>

#include "vh-number.h"

struct VhCsvWriter
{
  GString *text;
  char delimiter;
  char decimal_mark;
  gboolean in_row;
};

VhCsvWriter *
vh_csv_writer_new (char delimiter)
{
  VhCsvWriter *self = g_new (VhCsvWriter, 1);
  gboolean has_comma = delimiter == '\t' && vh_number_format_fixed (0, 1).text[1] == ',';

  *self = (VhCsvWriter){ g_string_new (NULL), delimiter, has_comma ? ',' : '.' };
  return self;
}

void
vh_csv_writer_free (VhCsvWriter *self)
{
  g_string_free (self->text, TRUE);
  g_free (self);
}

static void
add_cell (VhCsvWriter *self, const char *prefix, const char *text)
{
  /* A spreadsheet may split at a semicolon or tab whatever the delimiter is. */
  gboolean quoted = strpbrk (text, "\"\r\n\t;") != NULL || strchr (text, self->delimiter) != NULL;

  if (self->in_row)
    g_string_append_c (self->text, self->delimiter);
  self->in_row = TRUE;
  if (quoted)
    g_string_append_c (self->text, '"');
  g_string_append (self->text, prefix);
  for (const char *p = text; *p != '\0'; p++)
    {
      if (*p == '"')
        g_string_append_c (self->text, '"');
      g_string_append_c (self->text, *p);
    }
  if (quoted)
    g_string_append_c (self->text, '"');
}

static gboolean
starts_formula (const char *text)
{
  text += strspn (text, " \n");
  return *text != '\0' && strchr ("=+-@\t\r", *text) != NULL;
}

void
vh_csv_writer_add_text (VhCsvWriter *self, const char *text)
{
  if (text == NULL)
    text = "";
  add_cell (self, starts_formula (text) ? "'" : "", text);
}

void
vh_csv_writer_add_number (VhCsvWriter *self, double value)
{
  VhNumberText number = { "" };

  if (isfinite (value))
    number = vh_number_format_exact (value);
  add_cell (self, "", g_strdelimit (number.text, ".", self->decimal_mark));
}

void
vh_csv_writer_end_row (VhCsvWriter *self)
{
  g_string_append_c (self->text, '\n');
  self->in_row = FALSE;
}

char *
vh_csv_writer_steal_text (VhCsvWriter *self)
{
  char *text = g_string_free (self->text, FALSE);

  self->text = g_string_new (NULL);
  return text;
}
