#include "vh-files.h"

#include "data/vh-data-actions.h"
#include "vh-examples.h"

void
vh_files_attach (VhWindow *window)
{
}

void
vh_files_open (VhWindow *window, GFile *file)
{
  vh_data_import_file (window, file);
}

void
vh_files_restore_windows (GtkApplication *application)
{
  vh_files_open_new_window (application);
}

void
vh_files_open_in_application (GtkApplication *application, GFile *file)
{
  vh_files_open_new_window (application);
  vh_files_open (VH_WINDOW (gtk_application_get_active_window (application)), file);
}

void
vh_files_open_new_window (GtkApplication *application)
{
  g_autoptr (VhStudy) study = vh_examples_load ("gause", NULL);

  gtk_window_present (GTK_WINDOW (vh_window_new (application, study)));
}

void
vh_files_quit (GtkApplication *application)
{
  g_application_quit (G_APPLICATION (application));
}
