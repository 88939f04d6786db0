#include "config.h"

#include "vh-invocation.h"

#include <glib/gi18n.h>

#include "vh-flag.h"

struct VhInvocation
{
  GOptionContext *context;
  GStrv arguments;
  GStrv files;
  gboolean json;
  gboolean csv;
};

VhInvocation *
vh_invocation_new (char **arguments, const char *operands, const char *summary, const char *example)
{
  VhInvocation *self = g_new0 (VhInvocation, 1);
  g_autofree char *description =
      g_strdup_printf ("%s\n  %s %s\n", _ ("Example:"), g_get_prgname (), example);
  const GOptionEntry file_entries[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->files, NULL, operands },
    G_OPTION_ENTRY_NULL,
  };

  self->arguments = g_strdupv (arguments);
  self->context = g_option_context_new (NULL);
  g_option_context_set_summary (self->context, summary);
  g_option_context_set_description (self->context, description);
  if (operands != NULL)
    vh_invocation_add_flags (self, file_entries);
  return self;
}

void
vh_invocation_free (VhInvocation *self)
{
  g_option_context_free (self->context);
  g_strfreev (self->arguments);
  g_strfreev (self->files);
  g_free (self);
}

void
vh_invocation_add_flags (VhInvocation *self, const GOptionEntry *flags)
{
  g_option_context_add_main_entries (self->context, flags, GETTEXT_PACKAGE);
}

void
vh_invocation_offer_csv (VhInvocation *self)
{
  const GOptionEntry flags[] = {
    { "csv", 0, 0, G_OPTION_ARG_NONE, &self->csv, N_ ("Print the table as CSV"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (self, flags);
}

gboolean
vh_invocation_parse (VhInvocation *self, GError **error)
{
  const GOptionEntry flags[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &self->json, N_ ("Print the result as JSON"), NULL },
    G_OPTION_ENTRY_NULL,
  };

  vh_invocation_add_flags (self, flags);
  if (!g_option_context_parse_strv (self->context, &self->arguments, error))
    return FALSE;
  if (self->arguments[1] != NULL && !g_str_equal (self->arguments[1], "--"))
    return vh_flag_refuse (error, _ ("This command has no use for “%s”."), self->arguments[1]);
  if (self->json && self->csv)
    return vh_flag_refuse (error, _ ("Give either --json or --csv, not both."));
  return TRUE;
}

VhFormat
vh_invocation_get_format (const VhInvocation *self)
{
  if (self->json)
    return VH_FORMAT_JSON;
  return self->csv ? VH_FORMAT_CSV : VH_FORMAT_TEXT;
}

const char *const *
vh_invocation_get_files (const VhInvocation *self)
{
  static const char *const none[] = { NULL };

  return self->files == NULL ? none : (const char *const *) self->files;
}
