#include "config.h"

#include "vh-startup.h"

#include <gsl/gsl_errno.h>
#include <langinfo.h>
#include <libintl.h>
#include <locale.h>
#include <signal.h>

char *
vh_startup_dup_data_folder (const char *built, const char *installed)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);

  if (program == NULL)
    return g_strdup (installed);

  g_autofree char *folder = g_path_get_dirname (program);
  g_autofree char *build_file = g_build_filename (folder, "..", "build.ninja", NULL);
  if (g_file_test (build_file, G_FILE_TEST_EXISTS))
    return g_build_filename (folder, "..", built, NULL);
  return g_strdup (installed);
}

void
vh_startup_init (void)
{
  g_autofree char *translations = vh_startup_dup_data_folder ("po", VH_LOCALEDIR);

  setlocale (LC_ALL, "");
  /* Scripts often run in the C locale, where GLib would refuse an equation that holds τ. */
  if (g_str_equal (nl_langinfo (CODESET), "ANSI_X3.4-1968"))
    setlocale (LC_CTYPE, "C.UTF-8");
  bindtextdomain (GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  /* GSL's own handler aborts; its return codes are checked instead. */
  gsl_set_error_handler_off ();
  /* A limit on the size of files is to fail a write, not to end the program midway. */
  signal (SIGXFSZ, SIG_IGN);
}
