#include "vh-fitter.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-study.h"

struct _VhFitter
{
  GObject parent_instance;

  VhDocument *document;
  VhFitRunner *runner;
  /* The running fit was started automatically, to replace one that went stale. */
  gboolean is_renewal;
  /* The study's fit if it was current at the last change, or is being renewed. */
  VhFit *followed;
};

G_DEFINE_FINAL_TYPE (VhFitter, vh_fitter, G_TYPE_OBJECT)

static void
start (VhFitter *self, gboolean is_renewal)
{
  VhFitRequest *request = vh_study_dup_fit_request (vh_document_get_study (self->document));
  GPtrArray *requests;

  if (request == NULL)
    return;
  requests = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_fit_request_free);
  g_ptr_array_add (requests, request);
  self->is_renewal = is_renewal;
  vh_fit_runner_start (self->runner, requests);
}

static gboolean
has_same_sliders (const VhFitRequest *a, const VhFitRequest *b)
{
  if (!vh_fit_request_has_same_equation (a, b))
    return FALSE;
  for (guint i = 0; i < vh_fit_request_get_n_unknowns (a); i++)
    if (a->values[i] != b->values[i] && !(isnan (a->values[i]) && isnan (b->values[i])))
      return FALSE;
  return TRUE;
}

static void
finished_cb (VhFitter *self, GPtrArray *fits)
{
  VhFit *fit = fits->pdata[0];
  const VhStudy *study = vh_document_get_study (self->document);
  g_autoptr (VhFitRequest) shown = vh_study_dup_fit_request (study);
  VhStudy *edited;

  if (!has_same_sliders (shown, vh_fit_get_request (fit)))
    {
      vh_document_amend (self->document, vh_study_with_fit (study, fit));
      vh_document_tell (self->document,
                        _ ("The fit is ready; the sliders stay where you put them"));
      return;
    }

  edited = vh_study_with_fit_applied (study, fit);
  if (self->is_renewal)
    {
      /* The axes hold still under a dragged point or window. */
      vh_study_replace (&edited, vh_study_with_view (edited, vh_study_get_view (study)));
      vh_document_amend (self->document, edited);
    }
  else
    vh_document_edit (self->document, edited);
}

static void
follow (VhFitter *self, VhFit *fit)
{
  G_GNUC_UNUSED g_autoptr (VhFit) before = self->followed;

  self->followed = fit != NULL ? vh_fit_ref (fit) : NULL;
}

/* Whether to fit again by itself, now that the followed fit is stale. Not after an undo, which must
 * restore the study as it was, nor after a change of model. */
static gboolean
should_renew (const VhFitter *self, const VhStudy *study, const VhFitRequest *shown)
{
  return self->followed != NULL && self->followed == vh_study_get_fit (study)
         && vh_fit_request_has_same_model (shown, vh_fit_get_request (self->followed))
         && !vh_document_can_redo (self->document);
}

static void
study_changed_cb (VhFitter *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  VhFitState state = vh_study_get_fit_state (study);
  GPtrArray *running = vh_fit_runner_get_requests (self->runner);
  g_autoptr (VhFitRequest) shown = NULL;

  if (running == NULL && state != VH_FIT_STATE_STALE)
    {
      follow (self, state == VH_FIT_STATE_CURRENT ? vh_study_get_fit (study) : NULL);
      return;
    }

  shown = vh_study_dup_fit_request (study);
  if (running != NULL && shown != NULL && vh_fit_request_equal (shown, running->pdata[0]))
    return;
  if (state == VH_FIT_STATE_STALE && should_renew (self, study, shown))
    start (self, TRUE);
  else
    {
      follow (self, state == VH_FIT_STATE_CURRENT ? vh_study_get_fit (study) : NULL);
      vh_fit_runner_cancel (self->runner);
    }
}

/* Once the user has cancelled a renewal, the next edit must not start it again. */
static void
progress_cb (VhFitter *self)
{
  if (vh_fit_runner_get_requests (self->runner) == NULL
      && vh_study_get_fit_state (vh_document_get_study (self->document)) != VH_FIT_STATE_CURRENT)
    follow (self, NULL);
}

static void
vh_fitter_dispose (GObject *object)
{
  VhFitter *self = VH_FITTER (object);

  /* Others may hold the runner for longer, but its work ends here. */
  if (self->runner != NULL)
    g_object_run_dispose (G_OBJECT (self->runner));
  g_clear_object (&self->runner);
  g_clear_object (&self->document);
  follow (self, NULL);
  G_OBJECT_CLASS (vh_fitter_parent_class)->dispose (object);
}

static void
vh_fitter_class_init (VhFitterClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = vh_fitter_dispose;
}

static void
vh_fitter_init (VhFitter *self)
{
  self->runner = vh_fit_runner_new ();
  g_signal_connect_object (self->runner, "finished", G_CALLBACK (finished_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->runner, "progress", G_CALLBACK (progress_cb), self,
                           G_CONNECT_SWAPPED);
}

VhFitter *
vh_fitter_new (VhDocument *document)
{
  VhFitter *self = g_object_new (VH_TYPE_FITTER, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  study_changed_cb (self);
  return self;
}

void
vh_fitter_start (VhFitter *self)
{
  start (self, FALSE);
}

VhFitRunner *
vh_fitter_get_runner (VhFitter *self)
{
  return self->runner;
}
