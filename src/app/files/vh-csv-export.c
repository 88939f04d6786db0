#include "vh-csv-export.h"

#include <glib/gi18n.h>

#include "file/vh-safe-write.h"
#include "vh-dialogs.h"
#include "vh-file-name.h"

/* The parent holds these while the user chooses. */
#define TEXT_KEY "vh-csv-text"
#define DOCUMENT_KEY "vh-csv-document"

static void
written_cb (GObject *file, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) parent = user_data;
  g_autoptr (GError) error = NULL;

  if (vh_safe_write_finish (G_FILE (file), result, &error))
    vh_document_tell (g_object_get_data (G_OBJECT (parent), DOCUMENT_KEY), _ ("Table exported"));
  else if (gtk_widget_get_root (parent) != NULL)
    vh_dialog_show_error (parent, _ ("The Table Was Not Exported"), error->message);
}

static void
file_chosen_cb (GObject *parent, GFile *chosen)
{
  g_autoptr (GFile) file = vh_file_dup_with_suffix (chosen, ".csv");

  vh_safe_write_async (file, g_object_get_data (parent, TEXT_KEY), written_cb,
                       g_object_ref (parent));
}

void
vh_csv_export (GtkWidget *parent, VhDocument *document, const char *suggested_name,
               const char *text)
{
  const VhFileKind kinds[] = { { _ ("CSV files"), "csv" }, { NULL } };

  g_object_set_data_full (G_OBJECT (parent), TEXT_KEY, g_strdup (text), g_free);
  g_object_set_data_full (G_OBJECT (parent), DOCUMENT_KEY, g_object_ref (document), g_object_unref);
  vh_dialog_save_file (parent, _ ("Export Table"), suggested_name, kinds, file_chosen_cb,
                       G_OBJECT (parent));
}
