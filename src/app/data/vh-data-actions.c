#include "vh-data-actions.h"

#include <glib/gi18n.h>

#include "vh-data-edits.h"
#include "vh-design-edits.h"
#include "vh-dialogs.h"
#include "vh-import-shape.h"
#include "vh-import-sheet.h"
#include "vh-options-variant.h"
#include "vh-pointing.h"
#include "vh-typing-dialog.h"
#include "vh-widgets.h"

#define TOAST_WIDTH_CHARS 32
#define TARGET_KEY "vh-data-target"
#define LOADING_KEY "vh-data-loading"
#define LAST_READER_KEY "vh-data-last-reader"

/* Where a window's data and the progress of reading them go. Both are borrowed. */
typedef struct
{
  VhDocument *document;
  AdwToastOverlay *toasts;
} Target;

/* The reading that a window waits for. */
typedef struct
{
  GtkWindow *window;
  VhDataReader *reader;
  AdwToast *toast;
  GtkProgressBar *bar;
  gboolean wants_sheet; /* even for a plain table */

  /* While remembered choices are tried: the reading without any, the choices still to try (the
   * first is being read with), and whether those have been adapted to this file. */
  VhImport *unaided;
  GPtrArray *recollections;
  gboolean is_adapted;
} Loading;

static const Target *
get_target (GtkWindow *window)
{
  return g_object_get_data (G_OBJECT (window), TARGET_KEY);
}

static void
loading_free (Loading *loading)
{
  vh_data_reader_cancel (loading->reader);
  g_signal_handlers_disconnect_by_data (loading->reader, loading);
  g_object_unref (loading->reader);
  if (loading->toast != NULL)
    {
      g_signal_handlers_disconnect_by_data (loading->toast, loading);
      adw_toast_dismiss (loading->toast);
      g_object_unref (loading->toast);
    }
  g_clear_pointer (&loading->unaided, vh_import_unref);
  g_clear_pointer (&loading->recollections, g_ptr_array_unref);
  g_free (loading);
}

static void
stop_loading (GtkWindow *window)
{
  g_object_set_data (G_OBJECT (window), LOADING_KEY, NULL);
}

/* Both Cancel and the close button stop the reading, so that none goes on without its progress
 * shown. */
static void
toast_dismissed_cb (Loading *loading)
{
  g_signal_handlers_disconnect_by_data (loading->toast, loading);
  g_clear_object (&loading->toast);
  stop_loading (loading->window);
}

static void
show_toast (Loading *loading)
{
  g_autofree char *text =
      g_strdup_printf (_ ("Reading “%s”…"), vh_data_reader_get_name (loading->reader));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);

  loading->bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, NULL);
  vh_widget_set_name (GTK_WIDGET (loading->bar), text);
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                "max-width-chars", TOAST_WIDTH_CHARS, NULL));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (loading->bar));
  loading->toast = g_object_new (ADW_TYPE_TOAST, "custom-title", box, "button-label", _ ("_Cancel"),
                                 "timeout", 0, "priority", ADW_TOAST_PRIORITY_HIGH, NULL);
  g_signal_connect_swapped (loading->toast, "dismissed", G_CALLBACK (toast_dismissed_cb), loading);
  adw_toast_overlay_add_toast (get_target (loading->window)->toasts, g_object_ref (loading->toast));
}

static void
progressed_cb (Loading *loading, double fraction)
{
  if (loading->toast == NULL)
    show_toast (loading);
  gtk_progress_bar_set_fraction (loading->bar, fraction);
}

static void
refuse (Loading *loading, const GError *error)
{
  g_autofree char *heading =
      g_strdup_printf (_ ("Could Not Read “%s”"), vh_data_reader_get_name (loading->reader));

  vh_dialog_show_error (GTK_WIDGET (loading->window), heading, error->message);
}

/* The data can be read again for as long as the study has them. */
static void
update_reread (GtkWindow *window)
{
  VhDataReader *reader = g_object_get_data (G_OBJECT (window), LAST_READER_KEY);
  const VhDataset *dataset =
      vh_study_get_dataset (vh_document_get_study (get_target (window)->document));

  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), "reread-data")),
      reader != NULL && dataset != NULL
          && g_strcmp0 (vh_dataset_get_info (dataset)->source, vh_data_reader_get_name (reader))
                 == 0);
}

static void
keep_reader (GtkWindow *window, VhDataReader *reader)
{
  g_object_set_data_full (G_OBJECT (window), LAST_READER_KEY,
                          reader != NULL ? g_object_ref (reader) : NULL, g_object_unref);
  update_reread (window);
}

/* Loads a plain table at once, and shows anything else in the import sheet, as it does any reading
 * with remembered choices. Takes over `recollection`. */
static void
deliver (Loading *loading, VhImport *import, VhRecollection *recollection)
{
  VhDocument *document = get_target (loading->window)->document;

  if (recollection == NULL && !loading->wants_sheet && vh_import_is_plain (import))
    {
      /* In a table of times and counts alone there is nothing else to read. */
      gboolean has_choice = vh_pointing_count_columns (vh_import_get_grid (import)) > 2;

      vh_data_load (document, vh_import_get_dataset (import));
      keep_reader (loading->window, has_choice ? loading->reader : NULL);
    }
  else if (vh_import_sheet_can_help (import))
    {
      g_autofree char *cover = vh_import_shape_dup_cover (loading->unaided);
      GtkWindow *sheet = vh_import_sheet_new (loading->window, document, loading->reader, import,
                                              cover, recollection);

      g_signal_connect_object (sheet, "loaded", G_CALLBACK (keep_reader), loading->window,
                               G_CONNECT_SWAPPED);
      gtk_window_present (sheet);
    }
  else
    refuse (loading, vh_import_get_problem (import));
}

/* Reads with the first of the remembered choices, or delivers the unaided reading if none is left.
 * Returns whether a further reading was started. */
static gboolean
try_recollection (Loading *loading)
{
  const VhRecollection *first;

  if (loading->recollections->len == 0)
    {
      deliver (loading, loading->unaided, NULL);
      return FALSE;
    }
  first = loading->recollections->pdata[0];
  vh_data_reader_start (loading->reader, &first->options);
  return TRUE;
}

/* `import` was read with the first of the remembered choices. Delivers it if they suit the file,
 * and otherwise tries the next. Returns whether a further reading was started. */
static gboolean
check_recollection (Loading *loading, VhImport *import)
{
  VhRecollection *first = loading->recollections->pdata[0];
  gboolean matches =
      import != NULL && vh_import_shape_matches (first->shape, vh_import_get_grid (import));

  if (matches && !loading->is_adapted)
    {
      g_auto (VhImportOptions) stored = vh_import_options_copy (&first->options);

      loading->is_adapted = TRUE;
      vh_import_shape_adapt (first->shape, vh_import_get_grid (import), &first->options);
      if (!vh_options_equal (&stored, &first->options))
        return try_recollection (loading);
    }
  if (matches && vh_import_get_dataset (import) != NULL
      && !vh_options_are_default (&first->options))
    {
      deliver (loading, import, g_ptr_array_steal_index (loading->recollections, 0));
      return FALSE;
    }
  g_ptr_array_remove_index (loading->recollections, 0);
  loading->is_adapted = FALSE;
  return try_recollection (loading);
}

static void
finished_cb (Loading *loading, VhImport *import, const GError *error)
{
  G_GNUC_UNUSED g_autoptr (VhDataReader) reader = g_object_ref (loading->reader);
  gboolean goes_on = FALSE;

  if (loading->unaided != NULL)
    goes_on = check_recollection (loading, import);
  else if (import != NULL)
    {
      loading->unaided = vh_import_ref (import);
      loading->recollections = vh_import_memory_recall (import);
      goes_on = try_recollection (loading);
    }
  else
    refuse (loading, error);
  if (!goes_on)
    stop_loading (loading->window);
}

/* Takes over `reader`. */
static void
start_loading (GtkWindow *window, VhDataReader *reader, gboolean wants_sheet)
{
  Loading *loading = g_new (Loading, 1);

  *loading = (Loading){ window, reader, .wants_sheet = wants_sheet };
  g_object_set_data_full (G_OBJECT (window), LOADING_KEY, loading, (GDestroyNotify) loading_free);
  g_signal_connect_swapped (reader, "progressed", G_CALLBACK (progressed_cb), loading);
  g_signal_connect_swapped (reader, "finished", G_CALLBACK (finished_cb), loading);
  vh_data_reader_start (reader, NULL);
}

void
vh_data_import_file (GtkWindow *window, GFile *file)
{
  g_return_if_fail (get_target (window) != NULL);

  if (!vh_design_try_file (get_target (window)->document, GTK_WIDGET (window), file))
    start_loading (window, vh_data_reader_new_for_file (file), FALSE);
}

static void
pasted_cb (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWindow) window = user_data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (!gtk_widget_get_realized (GTK_WIDGET (window)))
    return;
  if (text == NULL || *text == '\0')
    vh_document_tell (get_target (window)->document,
                      _ ("There is nothing to paste. Copy cells from a spreadsheet first."));
  else if (!vh_design_try_text (get_target (window)->document, GTK_WIDGET (window), text))
    start_loading (window, vh_data_reader_new_for_text (text), FALSE);
}

static void
paste_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (window), NULL, pasted_cb,
                                 g_object_ref (window));
}

static void
new_table_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  gtk_window_present (vh_typing_dialog_new (window, get_target (window)->document));
}

static void
reread_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  start_loading (window, vh_data_reader_copy (g_object_get_data (window, LAST_READER_KEY)), TRUE);
}

void
vh_data_actions_attach (GtkApplicationWindow *window, VhDocument *document, AdwToastOverlay *toasts)
{
  static const GActionEntry actions[] = {
    { "paste", paste_cb },
    { "new-table", new_table_cb },
    { "reread-data", reread_cb },
  };

  g_return_if_fail (VH_IS_DOCUMENT (document));

  Target *target = g_new (Target, 1);
  *target = (Target){ document, toasts };
  g_object_set_data_full (G_OBJECT (window), TARGET_KEY, target, g_free);
  g_action_map_add_action_entries (G_ACTION_MAP (window), actions, G_N_ELEMENTS (actions), window);
  g_signal_connect (window, "unrealize", G_CALLBACK (stop_loading), NULL);
  vh_document_watch_study (document, G_CALLBACK (update_reread), window);
  update_reread (GTK_WINDOW (window));
}
