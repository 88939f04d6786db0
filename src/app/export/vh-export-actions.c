#include "vh-export-actions.h"

#include <glib/gi18n.h>

#include "vh-export-dialog.h"
#include "vh-export-task.h"

#define DIALOG_KEY "vh-export-dialog"

static void
export_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  if (g_object_get_data (window, DIALOG_KEY) == NULL)
    g_object_set_data (window, DIALOG_KEY, vh_export_dialog_new (window));
  gtk_window_present (g_object_get_data (window, DIALOG_KEY));
}

static void
copied_cb (GObject *document, GAsyncResult *result, gpointer unused)
{
  g_autoptr (GError) error = NULL;
  gboolean is_copied = vh_export_copy_finish (
      result, gdk_display_get_clipboard (gdk_display_get_default ()), &error);

  vh_document_tell (VH_DOCUMENT (document), is_copied ? _ ("Figure copied") : error->message);
}

/* On white paper, as wide as a page of text, and fine enough to print. */
static void
copy_figure_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const VhExportOptions options = { .size = { 1800, 1200, VH_LENGTH_PIXELS, 280 } };
  VhDocument *document = vh_window_get_document (window);

  vh_export_copy_async (G_OBJECT (document), vh_document_get_study (document), &options, NULL,
                        copied_cb);
}

void
vh_export_actions_attach (VhWindow *window)
{
  static const GActionEntry actions[] = { { "export", export_cb },
                                          { "copy-figure", copy_figure_cb } };

  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
}
