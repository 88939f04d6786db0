#include "vh-json-screen.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-study-error.h"

#define MAX_NUMBER_LENGTH 400
#define MAX_TEXT_BYTES ((gsize) VH_JSON_MAX_TEXT_MEGABYTES << 20)

typedef struct
{
  const char *at;
  const char *end;
  guint line;
  guint depth;
  guint n_values;
  guint n_numbers;
  gboolean has_too_much_text;
  GString *out;
  GPtrArray *arrays;
} Screen;

/* The next character, or 0 at the end. */
static char
peek (const Screen *self)
{
  return self->at < self->end ? *self->at : '\0';
}

static gboolean
take (Screen *self, const char *word)
{
  gsize length = strlen (word);

  if ((gsize) (self->end - self->at) < length || memcmp (self->at, word, length) != 0)
    return FALSE;
  self->at += length;
  return TRUE;
}

static void
skip_space (Screen *self)
{
  for (; peek (self) != '\0' && strchr (" \t\r\n", peek (self)) != NULL; self->at++)
    if (peek (self) == '\n')
      self->line++;
}

static gboolean
take_digits (Screen *self)
{
  const char *start = self->at;

  while (g_ascii_isdigit (peek (self)))
    self->at++;
  return self->at > start;
}

static gboolean
take_number (Screen *self, double *value)
{
  const char *start = self->at;
  char text[MAX_NUMBER_LENGTH + 1];

  take (self, "-");
  if (!take_digits (self) || (take (self, ".") && !take_digits (self)))
    return FALSE;
  if (take (self, "e") || take (self, "E"))
    {
      if (!take (self, "+"))
        take (self, "-");
      if (!take_digits (self))
        return FALSE;
    }

  gsize length = self->at - start;
  if (length > MAX_NUMBER_LENGTH)
    return FALSE;
  memcpy (text, start, length);
  text[length] = '\0';
  *value = g_ascii_strtod (text, NULL);
  return isfinite (*value);
}

/* The four digits after \u, or 0 if they are not there. */
static guint
take_code_unit (Screen *self)
{
  guint unit = 0;

  for (int i = 0; i < 4; i++, self->at++)
    {
      if (!g_ascii_isxdigit (peek (self)))
        return 0;
      unit = 16 * unit + g_ascii_xdigit_value (peek (self));
    }
  return unit;
}

static gboolean
take_escape (Screen *self)
{
  if (take (self, "u"))
    {
      guint unit = take_code_unit (self);

      if ((unit & 0xfc00) == 0xd800)
        return take (self, "\\u") && (take_code_unit (self) & 0xfc00) == 0xdc00;
      return unit != 0 && (unit & 0xfc00) != 0xdc00;
    }
  if (peek (self) == '\0' || strchr ("\"\\/bfnrt", peek (self)) == NULL)
    return FALSE;
  self->at++;
  return TRUE;
}

static gboolean
take_rest_of_string (Screen *self)
{
  const char *start = self->at;

  while (peek (self) != '"')
    {
      if ((guchar) peek (self) < ' ')
        return FALSE;
      if (*self->at++ == '\\' && !take_escape (self))
        return FALSE;
    }
  return g_utf8_validate_len (start, self->at++ - start, NULL);
}

static gboolean
is_at_number (const Screen *self)
{
  return peek (self) == '-' || g_ascii_isdigit (peek (self));
}

static gboolean
move_numbers (Screen *self)
{
  GArray *numbers = g_array_new (FALSE, FALSE, sizeof (double));

  g_string_append_printf (self->out, "%u", self->arrays->len);
  g_ptr_array_add (self->arrays, numbers);
  do
    {
      double value = NAN;

      skip_space (self);
      if (!take (self, "null") && !take_number (self, &value))
        return FALSE;
      g_array_append_val (numbers, value);
      skip_space (self);
    }
  while (++self->n_numbers <= VH_JSON_MAX_NUMBERS && take (self, ","));
  return peek (self) == ']';
}

/* With an exponent, json-glib cannot take it for an integer and overflow. */
static gboolean
copy_number (Screen *self)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  double value = 0;

  if (!take_number (self, &value))
    return FALSE;
  g_string_append (self->out, g_ascii_formatd (text, sizeof text, "%.17e", value));
  return TRUE;
}

/* Copies the word if it comes next. */
static gboolean
copy (Screen *self, const char *word)
{
  skip_space (self);
  if (!take (self, word))
    return FALSE;
  g_string_append (self->out, word);
  return TRUE;
}

static gboolean
copy_string (Screen *self)
{
  if (!copy (self, "\""))
    return FALSE;

  const char *start = self->at;
  if (!take_rest_of_string (self))
    return FALSE;
  self->has_too_much_text = self->out->len + (self->at - start) > MAX_TEXT_BYTES;
  if (self->has_too_much_text)
    return FALSE;
  g_string_append_len (self->out, start, self->at - start);
  return TRUE;
}

static gboolean copy_value (Screen *self);

/* What follows the opening bracket of an object or an array. */
static gboolean
copy_contents (Screen *self, gboolean is_object)
{
  const char *closing = is_object ? "}" : "]";

  if (++self->depth > VH_JSON_MAX_NESTING)
    return FALSE;

  skip_space (self);
  if (!is_object && (is_at_number (self) || peek (self) == 'n'))
    {
      if (!move_numbers (self))
        return FALSE;
    }
  else if (peek (self) != *closing)
    do
      {
        if ((is_object && !(copy_string (self) && copy (self, ":"))) || !copy_value (self))
          return FALSE;
      }
    while (copy (self, ","));

  self->depth--;
  return copy (self, closing);
}

static gboolean
copy_value (Screen *self)
{
  if (++self->n_values > VH_JSON_MAX_VALUES)
    return FALSE;
  if (copy (self, "{"))
    return copy_contents (self, TRUE);
  if (copy (self, "["))
    return copy_contents (self, FALSE);
  if (is_at_number (self))
    return copy_number (self);
  return copy (self, "true") || copy (self, "false") || copy (self, "null") || copy_string (self);
}

static void
explain_stop (const Screen *self, GError **error)
{
  if (self->depth > VH_JSON_MAX_NESTING)
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                 _ ("The study is damaged: its brackets nest more than %d deep."),
                 VH_JSON_MAX_NESTING);
  else if (self->n_values > VH_JSON_MAX_VALUES || self->n_numbers > VH_JSON_MAX_NUMBERS)
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                 _ ("The study holds too much: the limit is %d entries and %d numbers in lists."),
                 VH_JSON_MAX_VALUES, VH_JSON_MAX_NUMBERS);
  else if (self->has_too_much_text)
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_LIMIT,
                 _ ("The study holds too much text: the limit is %d MB."),
                 VH_JSON_MAX_TEXT_MEGABYTES);
  else if (self->at == self->end)
    g_set_error_literal (error, VH_STUDY_ERROR, VH_STUDY_ERROR_DAMAGED,
                         _ ("The study is damaged: the file ends too soon."));
  else
    g_set_error (error, VH_STUDY_ERROR, VH_STUDY_ERROR_DAMAGED,
                 _ ("The study is damaged: line %u cannot be read as JSON."), self->line);
}

char *
vh_json_screen (const char *text, gsize length, GPtrArray *arrays, GError **error)
{
  g_autoptr (GString) out = g_string_new (NULL);
  Screen screen = { .at = text, .end = text + length, .line = 1, .out = out, .arrays = arrays };

  take (&screen, "\xef\xbb\xbf");
  if (copy (&screen, "{") && copy_contents (&screen, TRUE))
    {
      skip_space (&screen);
      if (screen.at == screen.end)
        return g_string_free (g_steal_pointer (&out), FALSE);
    }
  explain_stop (&screen, error);
  return NULL;
}
