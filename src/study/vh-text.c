#include "vh-text.h"

char *
vh_text_new (const char *text, gsize most)
{
  if (text == NULL || *text == '\0')
    return NULL;

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  if ((gsize) g_utf8_strlen (valid, -1) > most)
    *g_utf8_offset_to_pointer (valid, (glong) most) = '\0';
  return g_ref_string_new (valid);
}

char *
vh_text_acquire (char *text)
{
  return text == NULL ? NULL : g_ref_string_acquire (text);
}

void
vh_text_release (char *text)
{
  if (text != NULL)
    g_ref_string_release (text);
}
