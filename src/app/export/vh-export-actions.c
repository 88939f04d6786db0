#include "vh-export-actions.h"

#include <glib/gi18n.h>

#include "vh-export-dialog.h"
#include "vh-export-task.h"

typedef struct
{
  GtkWindow *window;
  VhDocument *document;
  /* Made on first use, and destroyed with the window. */
  VhExportDialog *dialog;
} Exporter;

static void
export_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  Exporter *self = user_data;

  if (self->dialog == NULL)
    self->dialog = vh_export_dialog_new (self->window, self->document);
  gtk_window_present (GTK_WINDOW (self->dialog));
}

static void
copied_cb (GObject *document, GAsyncResult *result, gpointer unused)
{
  g_autoptr (GError) error = NULL;
  gboolean is_copied = vh_export_copy_finish (
      result, gdk_display_get_clipboard (gdk_display_get_default ()), &error);

  vh_document_tell (VH_DOCUMENT (document), is_copied ? _ ("Figure copied") : error->message);
}

/* The copy has the light theme. At 280 dpi its 1800 pixels print 163 mm wide, the width of a page
 * of text. */
static void
copy_figure_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  VhDocument *document = ((Exporter *) user_data)->document;
  const VhExportOptions options = { .size = { 1800, 1200, VH_LENGTH_PIXELS, 280 },
                                    .figure.plots = vh_document_get_plots (document) };

  vh_export_copy_async (G_OBJECT (document), vh_document_get_study (document), &options, NULL,
                        copied_cb);
}

void
vh_export_actions_attach (GtkApplicationWindow *window, VhDocument *document)
{
  static const GActionEntry actions[] = { { "export", export_cb },
                                          { "copy-figure", copy_figure_cb } };

  g_return_if_fail (VH_IS_DOCUMENT (document));

  Exporter *self = g_new (Exporter, 1);
  *self = (Exporter){ GTK_WINDOW (window), document };
  g_object_set_data_full (G_OBJECT (window), "vh-exporter", self, g_free);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), self);
}
