#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>
#include <locale.h>

#include "vh-application.h"

int
main (int argc, char **argv)
{
  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, VH_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  g_set_application_name ("Verhulst");
  /* GSL's own handler aborts; its return codes are checked instead. */
  gsl_set_error_handler_off ();

  g_autoptr (VhApplication) application = vh_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
