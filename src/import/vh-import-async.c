/* The functions of vh-import.h that read in a thread. */
#include "vh-import.h"

typedef struct
{
  GFile *file; /* or else bytes and their name */
  GBytes *bytes;
  char *name;
  VhImportOptions options;
  VhImportProgressFunc progress;
  gpointer progress_data;
} Request;

static void
free_request (gpointer data)
{
  Request *request = data;

  g_clear_object (&request->file);
  g_clear_pointer (&request->bytes, g_bytes_unref);
  g_free (request->name);
  vh_import_options_clear (&request->options);
  g_free (request);
}

static void
read_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  GError *error = NULL;
  VhImport *import =
      request->file != NULL
          ? vh_import_read_file (request->file, &request->options, request->progress,
                                 request->progress_data, cancellable, &error)
          : vh_import_read_bytes (request->bytes, request->name, &request->options,
                                  request->progress, request->progress_data, cancellable, &error);

  if (import != NULL)
    g_task_return_pointer (task, import, (GDestroyNotify) vh_import_unref);
  else
    g_task_return_error (task, error);
}

static void
start (Request request, GCancellable *cancellable, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, request.progress_data);

  g_task_set_task_data (task, g_memdup2 (&request, sizeof request), free_request);
  g_task_run_in_thread (task, read_in_thread);
}

void
vh_import_read_file_async (GFile *file, const VhImportOptions *options,
                           VhImportProgressFunc progress, GCancellable *cancellable,
                           GAsyncReadyCallback callback, gpointer user_data)
{
  start ((Request){ g_object_ref (file), NULL, NULL, vh_import_options_copy (options), progress,
                    user_data },
         cancellable, callback);
}

void
vh_import_read_bytes_async (GBytes *bytes, const char *name, const VhImportOptions *options,
                            VhImportProgressFunc progress, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data)
{
  start ((Request){ NULL, g_bytes_ref (bytes), g_strdup (name), vh_import_options_copy (options),
                    progress, user_data },
         cancellable, callback);
}

VhImport *
vh_import_read_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}
