#include "vh-export-task.h"

typedef struct
{
  VhStudy *study;
  VhExportOptions *options;
  GFile *file;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  vh_study_unref (job->study);
  vh_export_options_free (job->options);
  g_clear_object (&job->file);
  g_free (job);
}

static void
save_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;

  if (vh_export_save (job->study, job->options, job->file, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
render_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Job *job = data;
  GError *error = NULL;
  GBytes *picture = vh_export_render (job->study, job->options, cancellable, &error);

  if (picture != NULL)
    g_task_return_pointer (task, picture, (GDestroyNotify) g_bytes_unref);
  else
    g_task_return_error (task, error);
}

static void
start (GTask *task, Job job, GTaskThreadFunc work)
{
  g_task_set_task_data (task, g_memdup2 (&job, sizeof job), job_free);
  g_task_run_in_thread (task, work);
}

void
vh_export_save_async (GObject *source, VhStudy *study, const VhExportOptions *options, GFile *file,
                      GCancellable *cancellable, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (source, cancellable, callback, NULL);

  start (task, (Job){ vh_study_ref (study), vh_export_options_copy (options), g_object_ref (file) },
         save_in_thread);
}

gboolean
vh_export_save_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
vh_export_copy_async (GObject *source, VhStudy *study, const VhExportOptions *options,
                      GCancellable *cancellable, GAsyncReadyCallback callback)
{
  g_autoptr (GTask) task = g_task_new (source, cancellable, callback, NULL);
  Job job = { vh_study_ref (study), vh_export_options_copy (options) };

  job.options->format = VH_EXPORT_PNG;
  job.options->svg_text = FALSE;
  start (task, job, render_in_thread);
}

gboolean
vh_export_copy_finish (GAsyncResult *result, GdkClipboard *clipboard, GError **error)
{
  g_autoptr (GBytes) picture = g_task_propagate_pointer (G_TASK (result), error);

  if (picture == NULL)
    return FALSE;

  g_autoptr (GdkContentProvider) content =
      gdk_content_provider_new_for_bytes ("image/png", picture);
  gdk_clipboard_set_content (clipboard, content);
  return TRUE;
}
