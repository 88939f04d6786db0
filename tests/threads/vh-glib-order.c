/* Tells ThreadSanitizer about the order that GLib keeps between threads. It cannot see that itself,
 * because the system's GLib is not built with it. The linker's --wrap sends our calls here. */
#include <gio/gio.h>

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>

#define WRAP(type, name, parameters)                                                               \
  type __real_##name parameters;                                                                   \
  type __wrap_##name parameters;                                                                   \
  type __wrap_##name parameters

/* Orders what this thread did before, and does after, with every other thread that passes here. */
static void
meet_at (gpointer place)
{
  __tsan_acquire (place);
  __tsan_release (place);
}

WRAP (gboolean, g_once_init_enter, (gpointer location))
{
  gboolean is_first = __real_g_once_init_enter (location);

  meet_at (location);
  return is_first;
}

WRAP (void, g_once_init_leave, (gpointer location, gsize result))
{
  meet_at (location);
  __real_g_once_init_leave (location, result);
}

WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear))
{
  meet_at (box);
  __real_g_atomic_rc_box_release_full (box, clear);
}

WRAP (gboolean, g_atomic_ref_count_dec, (gatomicrefcount * count))
{
  meet_at (count);
  return __real_g_atomic_ref_count_dec (count);
}

static void
task_done_cb (GObject *source, GAsyncResult *task, gpointer user_data)
{
  GAsyncReadyCallback callback = g_object_get_data (G_OBJECT (task), "vh-callback");

  meet_at (task);
  if (callback != NULL)
    callback (source, task, user_data);
  meet_at (task);
}

static void
task_disposed_cb (gpointer user_data, GObject *task)
{
  meet_at (task);
}

WRAP (GTask *, g_task_new,
      (gpointer source, GCancellable *cancellable, GAsyncReadyCallback callback,
       gpointer user_data))
{
  GTask *task = __real_g_task_new (source, cancellable, task_done_cb, user_data);

  g_object_set_data (G_OBJECT (task), "vh-callback", callback);
  g_object_weak_ref (G_OBJECT (task), task_disposed_cb, NULL);
  return task;
}

static void
run_task (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GTaskThreadFunc work = g_object_get_data (G_OBJECT (task), "vh-work");

  meet_at (task);
  work (task, source, data, cancellable);
  meet_at (task);
}

WRAP (void, g_task_run_in_thread, (GTask * task, GTaskThreadFunc work))
{
  g_object_set_data (G_OBJECT (task), "vh-work", work);
  meet_at (task);
  __real_g_task_run_in_thread (task, run_task);
}
#endif
