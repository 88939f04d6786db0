#include "vh-import-flags.h"

#include <glib/gi18n.h>

void
vh_import_flags_add (VhImportFlags *self, VhInvocation *invocation)
{
  const GOptionEntry flags[] = {
    { "time", 0, 0, G_OPTION_ARG_STRING, &self->options.time,
      N_("The heading or number of the column of times"), N_("COLUMN") }, G_OPTION_ENTRY_NULL,
    };

  vh_invocation_add_flags (invocation, flags);
}

void
vh_import_flags_clear (VhImportFlags *self)
{
  vh_import_options_clear (&self->options);
}

VhImport *
vh_import_flags_read (const VhImportFlags *self, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  VhImport *import = vh_import_read_file (file, &self->options, NULL, NULL, NULL, error);

  if (import == NULL)
    g_prefix_error (error, "%s: ", path);
  return import;
}
