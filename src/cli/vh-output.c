#include "vh-output.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

char *
vh_output_dup_printable (const char *text)
{
  char *printable = g_utf8_make_valid (text, -1);

  for (char *c = printable; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c) && *c != '\n')
      *c = ' ';
  return printable;
}

G_GNUC_PRINTF (2, 0)
static void
print_line (FILE *stream, const char *format, va_list arguments)
{
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  g_autofree char *printable = vh_output_dup_printable (text);

  fprintf (stream, "%s\n", printable);
}

void
vh_output_line (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  print_line (stdout, format, arguments);
  va_end (arguments);
}

void
vh_output_notice (const char *format, ...)
{
  va_list arguments;

  fprintf (stderr, "%s: ", g_get_prgname ());
  va_start (arguments, format);
  print_line (stderr, format, arguments);
  va_end (arguments);
}

void
vh_output_json (VhJsonWriter *writer)
{
  g_autofree char *text = vh_json_writer_steal_text (writer);

  fputs (text, stdout);
}

gboolean
vh_output_finish (GError **error)
{
  if (fflush (stdout) == 0 && !ferror (stdout))
    return TRUE;

  int cause = errno;
  g_set_error (error, G_FILE_ERROR, g_file_error_from_errno (cause),
               _ ("The output could not be written: %s"), g_strerror (cause));
  return FALSE;
}
