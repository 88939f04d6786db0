/* The part of the harness that keeps other libraries' leaks out of LeakSanitizer's report. Their
 * stacks have no symbols to suppress by, so the sanitizer looks away while only they are at work.
 */
#include "vh-harness.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

static gint n_open_choosers;

/* GLib drops the table of quarks that it made at load time when it needs a larger one. */
__attribute__ ((section (".preinit_array"),
                used)) static void (*const at_load) (void) = __lsan_disable;

/* The sanitizer calls a function of this name after each allocation, in any thread. */
void __sanitizer_malloc_hook (const void *block, size_t size);

void
__sanitizer_malloc_hook (const void *block, size_t size)
{
  if (g_atomic_int_get (&n_open_choosers) > 0)
    __lsan_ignore_object (block);
}

static void
chooser_closed_cb (GtkWidget *chooser)
{
  g_atomic_int_add (&n_open_choosers, -1);
}

/* GTK's file chooser and the libraries behind its sidebar leak. It closes before it answers. */
static void
windows_changed_cb (GListModel *windows, guint position, guint n_removed, guint n_added)
{
  g_autoptr (GtkWidget) window = n_added > 0 ? g_list_model_get_item (windows, position) : NULL;

  if (window == NULL || !GTK_IS_FILE_CHOOSER (window))
    return;
  g_atomic_int_inc (&n_open_choosers);
  g_signal_connect (window, "unmap", G_CALLBACK (chooser_closed_cb), NULL);
}
#endif

void
vh_test_watch_for_leaks (void)
{
#ifdef __SANITIZE_ADDRESS__
  __lsan_enable ();
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (windows_changed_cb),
                    NULL);
#endif
}
