#include "vh-summarizer.h"

#include "summary/vh-experiment-study.h"
#include "vh-fit-study.h"

#define KEY "vh-summarizer"

/* What a study asks for, and the summary that it has so far. */
typedef struct
{
  VhStudy *study;
  VhFitRequest *fit;
  VhSummaryRequest request;
  VhSummary *previous;
} Job;

typedef struct
{
  VhDocument *document;
  GTask *task;
} Summarizer;

static Job *
job_new (VhDocument *document)
{
  VhStudy *study = vh_document_get_study (document);
  VhSummary *previous = vh_document_get_summary (document);
  VhFitRequest *fit =
      vh_study_get_choices (study)->fit_each_series && vh_study_get_matching (study) == NULL
          ? vh_study_dup_fit_request (study)
          : NULL;
  Job *job = g_new (Job, 1);

  *job = (Job){ vh_study_ref (study), fit, vh_study_make_summary_request (study, fit),
                previous != NULL ? vh_summary_ref (previous) : NULL };
  return job;
}

static void
job_free (Job *job)
{
  vh_study_unref (job->study);
  g_clear_pointer (&job->fit, vh_fit_request_free);
  g_clear_pointer (&job->previous, vh_summary_unref);
  g_free (job);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Job, job_free)

static gboolean
is_measured (const Job *job)
{
  return job->previous != NULL
         && vh_summary_request_equal (&job->request, vh_summary_get_request (job->previous));
}

gboolean
vh_summarizer_is_done (VhDocument *document)
{
  if (!vh_study_has_several_series (vh_document_get_study (document)))
    return TRUE;

  g_autoptr (Job) job = job_new (document);
  return is_measured (job) && !vh_summary_lacks_fits (job->previous);
}

static void
run_job (GTask *task, gpointer source, gpointer task_data, GCancellable *cancellable)
{
  const Job *job = task_data;
  VhSummary *summary = is_measured (job)
                           ? vh_summary_new_fitted (job->previous, cancellable)
                           : vh_summary_new (&job->request, job->previous, cancellable);

  g_task_return_pointer (task, summary, summary != NULL ? (GDestroyNotify) vh_summary_unref : NULL);
}

static void
stop (Summarizer *self)
{
  if (self->task != NULL)
    g_cancellable_cancel (g_task_get_cancellable (self->task));
  g_clear_object (&self->task);
}

/* A cancelled task has no result, so a summarizer that has gone is never touched. */
static void
done_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (VhSummary) summary = g_task_propagate_pointer (G_TASK (result), NULL);
  Summarizer *self = user_data;

  if (summary == NULL)
    return;
  g_clear_object (&self->task);
  vh_document_set_summary (self->document, summary);
}

static void
update_cb (GtkWidget *widget)
{
  Summarizer *self = g_object_get_data (G_OBJECT (widget), KEY);

  if (!gtk_widget_get_mapped (widget) || vh_summarizer_is_done (self->document))
    {
      stop (self);
      return;
    }

  g_autoptr (Job) job = job_new (self->document);
  const Job *running = self->task != NULL ? g_task_get_task_data (self->task) : NULL;
  if (running != NULL && vh_summary_request_equal (&running->request, &job->request))
    return;

  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  stop (self);
  self->task = g_task_new (NULL, cancellable, done_cb, self);
  g_task_set_task_data (self->task, g_steal_pointer (&job), (GDestroyNotify) job_free);
  g_task_run_in_thread (self->task, run_job);
}

static void
summarizer_free (Summarizer *self)
{
  stop (self);
  g_object_unref (self->document);
  g_free (self);
}

void
vh_summarizer_attach (GtkWidget *widget, VhDocument *document)
{
  Summarizer *self = g_new (Summarizer, 1);

  *self = (Summarizer){ g_object_ref (document) };
  g_object_set_data_full (G_OBJECT (widget), KEY, self, (GDestroyNotify) summarizer_free);
  g_signal_connect_after (widget, "map", G_CALLBACK (update_cb), NULL);
  g_signal_connect_after (widget, "unmap", G_CALLBACK (update_cb), NULL);
  vh_document_watch_study (document, G_CALLBACK (update_cb), widget);
  vh_document_watch_summary (document, G_CALLBACK (update_cb), widget);
}
