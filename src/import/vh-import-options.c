#include "vh-import-options.h"

VhImportOptions
vh_import_options_copy (const VhImportOptions *self)
{
  VhImportOptions copy = { 0 };

  if (self != NULL)
    {
      copy = *self;
      copy.encoding = g_strdup (self->encoding);
      copy.sheet = g_strdup (self->sheet);
      copy.time = g_strdup (self->time);
      copy.series = g_strdupv (self->series);
    }
  return copy;
}

void
vh_import_options_clear (VhImportOptions *self)
{
  g_free (self->encoding);
  g_free (self->sheet);
  g_free (self->time);
  g_strfreev (self->series);
  *self = (VhImportOptions){ 0 };
}
