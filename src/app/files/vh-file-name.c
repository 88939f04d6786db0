#include "vh-file-name.h"

#define LONGEST_HALF 30

char *
vh_file_dup_name (GFile *file)
{
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base != NULL ? base : "");
  glong length = g_utf8_strlen (name, -1);

  if (length <= 2 * LONGEST_HALF + 1)
    return g_steal_pointer (&name);

  g_autofree char *head = g_utf8_substring (name, 0, LONGEST_HALF);
  return g_strconcat (head, "…", g_utf8_offset_to_pointer (name, length - LONGEST_HALF), NULL);
}
