/* The part of the harness that keeps other libraries' leaks out of LeakSanitizer's report. Their
 * stacks have no symbols to suppress by, so the sanitizer looks away while only they are at work.
 */
#include "vh-harness.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GLib drops the table of quarks that it made at load time when it needs a larger one. */
__attribute__ ((section (".preinit_array"),
                used)) static void (*const at_load) (void) = __lsan_disable;

/* The file chooser drops some that it asked other threads for. */
static void
ignore_file_info (GObject *info)
{
  __lsan_ignore_object (info);
}

/* GTK's file chooser and the libraries behind its sidebar leak. It closes before it answers. */
static void
windows_changed_cb (GListModel *windows, guint position, guint n_removed, guint n_added)
{
  g_autoptr (GtkWidget) window = n_added > 0 ? g_list_model_get_item (windows, position) : NULL;

  if (window == NULL || !GTK_IS_FILE_CHOOSER (window))
    return;
  __lsan_disable ();
  g_signal_connect (window, "unmap", __lsan_enable, NULL);
}
#endif

void
vh_test_watch_for_leaks (void)
{
#ifdef __SANITIZE_ADDRESS__
  __lsan_enable ();
  G_OBJECT_CLASS (g_type_class_ref (G_TYPE_FILE_INFO))->constructed = ignore_file_info;
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (windows_changed_cb),
                    NULL);
#endif
}
