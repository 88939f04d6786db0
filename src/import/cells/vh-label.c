#include "vh-label.h"

#include <float.h>
#include <string.h>

#include "vh-number.h"
#include "vh-numeral.h"
#include "vh-words.h"

#define MAX_NAME_LENGTH 200

char *
vh_label_dup_tidy (const char *text)
{
  GString *name;

  if (text == NULL)
    return NULL;
  /* An apostrophe is how a formula's sign was made safe for spreadsheets. */
  text += text[0] == '\'' && text[1] != '\0' && strchr ("=+-@", text[1]) != NULL;
  name = g_string_new (NULL);
  for (int i = 0; i < MAX_NAME_LENGTH && *text != '\0'; i++, text = g_utf8_next_char (text))
    if (!g_unichar_iscntrl (g_utf8_get_char (text)))
      g_string_append_unichar (name, g_utf8_get_char (text));
    else if (!g_str_has_suffix (name->str, " "))
      g_string_append_c (name, ' ');
  return g_string_free (name, FALSE);
}

char *
vh_label_dup_value (const char *text, const VhImportChoices *choices)
{
  g_autofree char *tidy = vh_label_dup_tidy (text);
  /* A workbook's own numbers have a point, whatever its texts have. */
  gboolean has_comma =
      choices->decimal == ',' && (choices->delimiter != '\0' || strchr (tidy, ',') != NULL);
  double value;
  const char *unit = vh_numeral_scan (tidy, has_comma ? ',' : '.', &value);

  /* 2,4-D is no number. */
  if (unit == NULL || strpbrk (unit, "0123456789") != NULL
      || !(*unit == '\0' || *unit == ' ' || *unit == '%' || vh_word_starts_at (unit)))
    return g_steal_pointer (&tidy);
  /* 007 keeps its zeros, but a workbook's 0.23999999999999999 is 0.24. */
  if (g_ascii_strtod (tidy, NULL) == value && strchr (tidy, ',') == NULL
      && (unit - tidy <= DBL_DIG || strchr (tidy, '.') == NULL))
    return g_steal_pointer (&tidy);
  return g_strconcat (vh_number_format_exact (value).text, unit, NULL);
}

gboolean
vh_label_is_absent (const char *text)
{
  return *text != '-' && g_ascii_strcasecmp (text, "none") != 0 && vh_numeral_is_missing (text);
}
