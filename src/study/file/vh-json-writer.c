#include "vh-json-writer.h"

#include <math.h>

#include "vh-number.h"

struct VhJsonWriter
{
  GString *text;
  guint depth;
  /* Whether the innermost object or array has no value yet. */
  gboolean is_empty;
};

VhJsonWriter *
vh_json_writer_new (void)
{
  VhJsonWriter *self = g_new0 (VhJsonWriter, 1);

  self->text = g_string_new (NULL);
  return self;
}

void
vh_json_writer_free (VhJsonWriter *self)
{
  g_string_free (self->text, TRUE);
  g_free (self);
}

static void
append_quoted (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  g_string_append_c (out, '"');
  for (const char *c = valid; *c != '\0'; c++)
    {
      if (*c == '"' || *c == '\\')
        g_string_append_printf (out, "\\%c", *c);
      else if (*c == '\n')
        g_string_append (out, "\\n");
      else if (g_ascii_iscntrl (*c))
        g_string_append_printf (out, "\\u%04x", (guint) *c);
      else
        g_string_append_c (out, *c);
    }
  g_string_append_c (out, '"');
}

static void
append_number (GString *out, double value)
{
  if (!isfinite (value))
    g_string_append (out, "null");
  else if (value == 0 && signbit (value))
    g_string_append (out, "-0.0"); /* Readers take -0 for a whole number and drop its sign. */
  else
    g_string_append (out, vh_number_format_exact (value).text);
}

static void
start_line (VhJsonWriter *self)
{
  g_string_append_c (self->text, '\n');
  for (guint i = 0; i < self->depth; i++)
    g_string_append (self->text, "  ");
}

static void
start_value (VhJsonWriter *self, const char *key)
{
  if (self->depth > 0)
    {
      if (!self->is_empty)
        g_string_append_c (self->text, ',');
      start_line (self);
    }
  if (key != NULL)
    {
      append_quoted (self->text, key);
      g_string_append (self->text, ": ");
    }
  self->is_empty = FALSE;
}

static void
open_bracket (VhJsonWriter *self, const char *key, char bracket)
{
  start_value (self, key);
  g_string_append_c (self->text, bracket);
  self->depth++;
  self->is_empty = TRUE;
}

static void
close_bracket (VhJsonWriter *self, char bracket)
{
  g_return_if_fail (self->depth > 0);

  self->depth--;
  if (!self->is_empty)
    start_line (self);
  g_string_append_c (self->text, bracket);
  self->is_empty = FALSE;
  if (self->depth == 0)
    g_string_append_c (self->text, '\n');
}

void
vh_json_writer_begin_object (VhJsonWriter *self, const char *key)
{
  open_bracket (self, key, '{');
}

void
vh_json_writer_end_object (VhJsonWriter *self)
{
  close_bracket (self, '}');
}

void
vh_json_writer_begin_array (VhJsonWriter *self, const char *key)
{
  open_bracket (self, key, '[');
}

void
vh_json_writer_end_array (VhJsonWriter *self)
{
  close_bracket (self, ']');
}

void
vh_json_writer_add_null (VhJsonWriter *self, const char *key)
{
  vh_json_writer_add_string (self, key, NULL);
}

void
vh_json_writer_add_boolean (VhJsonWriter *self, const char *key, gboolean value)
{
  start_value (self, key);
  g_string_append (self->text, value ? "true" : "false");
}

void
vh_json_writer_add_string (VhJsonWriter *self, const char *key, const char *text)
{
  start_value (self, key);
  if (text == NULL)
    g_string_append (self->text, "null");
  else
    append_quoted (self->text, text);
}

void
vh_json_writer_add_optional_string (VhJsonWriter *self, const char *key, const char *text)
{
  if (text != NULL && *text != '\0')
    vh_json_writer_add_string (self, key, text);
}

void
vh_json_writer_add_number (VhJsonWriter *self, const char *key, double value)
{
  start_value (self, key);
  append_number (self->text, value);
}

void
vh_json_writer_add_numbers (VhJsonWriter *self, const char *key, const double *values, gsize count)
{
  start_value (self, key);
  g_string_append_c (self->text, '[');
  for (gsize i = 0; i < count; i++)
    {
      if (i > 0)
        g_string_append (self->text, ", ");
      append_number (self->text, values[i]);
    }
  g_string_append_c (self->text, ']');
}

char *
vh_json_writer_steal_text (VhJsonWriter *self)
{
  GString *text = self->text;

  self->text = g_string_new (NULL);
  return g_string_free (text, FALSE);
}
