#include "vh-document.h"

#include <gdk/gdk.h>
#include <string.h>

#include "summary/vh-experiment-study.h"
#include "vh-item.h"
#include "vh-system-view.h"
#include "vh-typed-study.h"
#include "vh-undo-stack.h"

/* Edits from one source that are closer than this are one step of undo. */
#define CONTINUATION_MICROSECONDS (1 * G_USEC_PER_SEC)
/* Ahead of the redraw, so that an edit shows in the frame it was made in. */
#define FIRST_SLICE_PRIORITY ((G_PRIORITY_HIGH_IDLE + GDK_PRIORITY_REDRAW) / 2 - 1)

/* What is to be fitted to the next picture. */
typedef enum
{
  REFIT_NOTHING,
  REFIT_PLANE,
  REFIT_VIEW,
} Refit;

struct _VhDocument
{
  GObject parent_instance;

  VhStudy *study;
  VhStudy *saved;

  VhUndoStack undo_stack;
  guint gesture_depth;
  gboolean gesture_has_step;
  /* The source of the coming edit, and the source and time of the last; see
   * vh_document_continue_step (). */
  gconstpointer next_source;
  gconstpointer step_source;
  gint64 step_time;

  VhResults *results;
  /* The results being computed; the same as `results` once they have a picture. */
  VhResults *working;
  VhStage next_stage;
  gboolean wants_bifurcation;
  Refit refit;
  guint idle_id;
  gboolean closed;

  VhItem selected;
  VhItem highlighted;
  gboolean presenting;
  guint plots;
};

G_DEFINE_FINAL_TYPE (VhDocument, vh_document, G_TYPE_OBJECT)

enum
{
  STUDY_CHANGED,
  RESULTS_CHANGED,
  SUMMARY_CHANGED,
  SELECTION_CHANGED,
  APPEARANCE_CHANGED,
  DATA_LOADED,
  MESSAGE,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

static gboolean
has_work (const VhDocument *self)
{
  VhStage last = self->wants_bifurcation ? VH_STAGE_BIFURCATION : VH_STAGE_CRITICAL_VALUES;

  return self->next_stage <= last;
}

static void
start_results (VhDocument *self)
{
  VhResults *fresh = vh_results_new (self->study, self->results);

  g_clear_pointer (&self->working, vh_results_unref);
  self->working = fresh;
}

static VhView
find_refitted_view (const VhDocument *self)
{
  VhView view = *vh_study_get_view (self->study);

  if (self->refit == REFIT_VIEW)
    return vh_results_fit_view (self->results, view.log_n);

  VhView fitted = vh_results_fit_values (self->results, view.t, view.log_n);
  memcpy (view.states, fitted.states, sizeof view.states);
  return view;
}

static void
publish_stage (VhDocument *self)
{
  VhStage stage = self->next_stage++;

  if (stage == VH_STAGE_PICTURE)
    {
      g_clear_pointer (&self->results, vh_results_unref);
      self->results = vh_results_ref (self->working);
    }
  if (self->refit != REFIT_NOTHING)
    {
      VhView view = find_refitted_view (self);

      vh_document_amend (self, vh_study_with_view (self->study, &view));
      return;
    }
  g_signal_emit (self, signals[RESULTS_CHANGED], 0, stage);
}

static gboolean later_slice_cb (gpointer user_data);

/* Advances the results through the stages up to `last` until the slice of time is spent, and
 * schedules another slice if work remains. */
static void
compute_slice (VhDocument *self, VhStage last)
{
  gint64 deadline = g_get_monotonic_time () + VH_SLICE_MICROSECONDS;

  self->idle_id = 0;
  if (self->working == NULL)
    start_results (self);

  /* A listener may edit the study, which drops the work and schedules its own slice. */
  while (self->idle_id == 0 && has_work (self) && self->next_stage <= last
         && vh_results_advance (self->working, self->next_stage, deadline))
    publish_stage (self);

  if (self->idle_id == 0 && has_work (self))
    self->idle_id = g_idle_add (later_slice_cb, self);
}

/* Runs before the frame is drawn, so it leaves the critical values and the bifurcation diagram to
 * later slices. */
static gboolean
first_slice_cb (gpointer user_data)
{
  compute_slice (user_data, VH_STAGE_FINDINGS);
  return G_SOURCE_REMOVE;
}

static gboolean
later_slice_cb (gpointer user_data)
{
  compute_slice (user_data, VH_STAGE_BIFURCATION);
  return G_SOURCE_REMOVE;
}

static void
schedule (VhDocument *self)
{
  if (self->closed)
    return;
  g_clear_handle_id (&self->idle_id, g_source_remove);
  self->idle_id = g_idle_add_full (FIRST_SLICE_PRIORITY, first_slice_cb, self, NULL);
}

static void
set_item (VhDocument *self, VhItem *slot, VhItem item)
{
  if (!vh_item_exists (item, self->study))
    item = VH_NO_ITEM;
  if (vh_item_equal (*slot, item))
    return;
  *slot = item;
  g_signal_emit (self, signals[SELECTION_CHANGED], 0);
}

static void
take_study (VhDocument *self, VhStudy *study)
{
  G_GNUC_UNUSED g_autoptr (VhStudy) replaced = self->study;

  self->study = study;
  self->refit = REFIT_NOTHING;
  g_clear_pointer (&self->working, vh_results_unref);
  self->next_stage = VH_STAGE_PICTURE;
  schedule (self);

  if (!vh_item_exists (self->highlighted, study))
    self->highlighted = VH_NO_ITEM;
  set_item (self, &self->selected, self->selected);
  g_signal_emit (self, signals[STUDY_CHANGED], 0);
  if (self->results != NULL && !vh_study_has_several_series (self->study))
    vh_document_set_summary (self, NULL);
}

static void
vh_document_dispose (GObject *object)
{
  VhDocument *self = VH_DOCUMENT (object);

  self->closed = TRUE;
  g_clear_handle_id (&self->idle_id, g_source_remove);
  G_OBJECT_CLASS (vh_document_parent_class)->dispose (object);
}

static void
vh_document_finalize (GObject *object)
{
  VhDocument *self = VH_DOCUMENT (object);

  vh_undo_stack_clear (&self->undo_stack);
  g_clear_pointer (&self->working, vh_results_unref);
  g_clear_pointer (&self->results, vh_results_unref);
  g_clear_pointer (&self->saved, vh_study_unref);
  g_clear_pointer (&self->study, vh_study_unref);
  G_OBJECT_CLASS (vh_document_parent_class)->finalize (object);
}

static guint
new_signal (const char *name, GType argument)
{
  return g_signal_new (name, VH_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                       argument == G_TYPE_NONE ? 0 : 1, argument);
}

static void
vh_document_class_init (VhDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = vh_document_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_document_finalize;

  signals[STUDY_CHANGED] = new_signal ("study-changed", G_TYPE_NONE);
  signals[RESULTS_CHANGED] = new_signal ("results-changed", G_TYPE_UINT);
  signals[SUMMARY_CHANGED] = new_signal ("summary-changed", G_TYPE_NONE);
  signals[SELECTION_CHANGED] = new_signal ("selection-changed", G_TYPE_NONE);
  signals[APPEARANCE_CHANGED] = new_signal ("appearance-changed", G_TYPE_NONE);
  signals[DATA_LOADED] = new_signal ("data-loaded", G_TYPE_NONE);
  signals[MESSAGE] = new_signal ("message", G_TYPE_STRING);
}

static void
vh_document_init (VhDocument *self)
{
}

VhDocument *
vh_document_new (VhStudy *study)
{
  g_return_val_if_fail (study != NULL, NULL);

  VhDocument *self = g_object_new (VH_TYPE_DOCUMENT, NULL);

  vh_document_replace (self, vh_study_ref (study));
  start_results (self);
  vh_results_advance (self->working, VH_STAGE_PICTURE, G_MAXINT64);
  self->results = vh_results_ref (self->working);
  return self;
}

void
vh_document_watch_study (VhDocument *self, GCallback callback, gpointer listener)
{
  g_signal_connect_object (self, "study-changed", callback, listener, G_CONNECT_SWAPPED);
}

void
vh_document_watch_results (VhDocument *self, GCallback callback, gpointer listener)
{
  g_signal_connect_object (self, "results-changed", callback, listener, G_CONNECT_SWAPPED);
}

void
vh_document_watch_summary (VhDocument *self, GCallback callback, gpointer listener)
{
  g_signal_connect_object (self, "summary-changed", callback, listener, G_CONNECT_SWAPPED);
}

void
vh_document_watch_selection (VhDocument *self, GCallback callback, gpointer listener)
{
  g_signal_connect_object (self, "selection-changed", callback, listener, G_CONNECT_SWAPPED);
}

VhStudy *
vh_document_get_study (VhDocument *self)
{
  return self->study;
}

VhScenario *
vh_document_get_scenario (VhDocument *self)
{
  return vh_study_get_scenario (self->study, 0);
}

const char *
vh_document_get_title (VhDocument *self)
{
  const char *title = vh_study_get_text (self->study, VH_TEXT_TITLE);

  return *title != '\0' ? title : vh_scenario_get_name (vh_document_get_scenario (self));
}

VhResults *
vh_document_get_results (VhDocument *self)
{
  return self->results;
}

gboolean
vh_document_is_busy (VhDocument *self)
{
  return has_work (self);
}

void
vh_document_set_wants_bifurcation (VhDocument *self, gboolean wanted)
{
  self->wants_bifurcation = wanted;
  if (self->idle_id == 0 && has_work (self))
    schedule (self);
}

VhSummary *
vh_document_get_summary (VhDocument *self)
{
  return vh_results_get_summary (self->results);
}

void
vh_document_set_summary (VhDocument *self, VhSummary *summary)
{
  if (summary == vh_document_get_summary (self))
    return;
  vh_results_set_summary (self->results, summary);
  if (self->working != NULL)
    vh_results_set_summary (self->working, summary);
  g_signal_emit (self, signals[SUMMARY_CHANGED], 0);
}

guint
vh_document_get_plots (VhDocument *self)
{
  return self->plots != 0 ? self->plots
                          : vh_figure_get_study_plots (vh_results_get_study (self->results));
}

void
vh_document_set_plots (VhDocument *self, guint plots)
{
  if (plots == self->plots)
    return;
  self->plots = plots;
  g_signal_emit (self, signals[APPEARANCE_CHANGED], 0);
}

static gboolean
joins_last_step (const VhDocument *self, gint64 now)
{
  if (self->gesture_depth > 0)
    return self->gesture_has_step;
  return self->next_source != NULL && self->next_source == self->step_source
         && now - self->step_time < CONTINUATION_MICROSECONDS;
}

/* Makes the next edit begin a new step of undo. */
static void
close_step (VhDocument *self)
{
  self->gesture_has_step = FALSE;
  self->step_source = NULL;
}

/* The axes of one set of states say nothing of another. */
static gboolean
needs_new_view (const VhStudy *before, const VhStudy *after)
{
  const VhModel *model = vh_study_get_model (after);
  const VhView *view = vh_study_get_view (after);
  gboolean kept_view = view->n.low == vh_study_get_view (before)->n.low
                       && view->n.high == vh_study_get_view (before)->n.high;

  if (vh_study_lacks_state_axes (after))
    return TRUE;
  if (!kept_view || vh_model_equal (model, vh_study_get_model (before)))
    return FALSE;
  return !vh_model_has_same_states (model, vh_study_get_model (before))
         || (vh_model_is_system (model) && vh_model_get_id (model) != NULL);
}

/* A fit moves the equilibria, which the phase plane is to hold. */
static gboolean
has_new_system_fit (const VhStudy *before, const VhStudy *after)
{
  return vh_model_is_system (vh_study_get_model (after)) && vh_study_get_fit (after) != NULL
         && vh_study_get_fit (after) != vh_study_get_fit (before);
}

void
vh_document_edit (VhDocument *self, VhStudy *study)
{
  gint64 now = g_get_monotonic_time ();

  g_return_if_fail (study != NULL);

  if (!joins_last_step (self, now))
    vh_undo_stack_record (&self->undo_stack, self->study);
  self->gesture_has_step = self->gesture_depth > 0;
  self->step_source = g_steal_pointer (&self->next_source);
  self->step_time = now;

  gboolean wants_view = needs_new_view (self->study, study);
  gboolean wants_plane = has_new_system_fit (self->study, study);
  take_study (self, study);
  if (wants_view)
    vh_document_refit_view (self);
  else if (wants_plane)
    self->refit = REFIT_PLANE;
}

void
vh_document_amend (VhDocument *self, VhStudy *study)
{
  g_return_if_fail (study != NULL);

  take_study (self, study);
}

void
vh_document_refit_view (VhDocument *self)
{
  self->refit = self->next_stage == VH_STAGE_PICTURE ? REFIT_VIEW : REFIT_NOTHING;
}

void
vh_document_edit_scenario (VhDocument *self, guint index, VhScenario *scenario)
{
  g_return_if_fail (index < vh_study_get_n_scenarios (self->study));
  g_return_if_fail (scenario != NULL);

  g_autoptr (VhScenario) owned = scenario;

  vh_document_edit (self, vh_study_with_scenario (self->study, index, owned));
}

void
vh_document_edit_choices (VhDocument *self, const VhChoices *choices)
{
  vh_document_edit (self, vh_study_with_choices (self->study, choices));
}

void
vh_document_add_comparison (VhDocument *self, VhScenario *scenario)
{
  g_return_if_fail (scenario != NULL);

  g_autoptr (VhScenario) owned = scenario;
  g_autoptr (GError) error = NULL;
  VhStudy *study = vh_study_with_comparison (self->study, owned, &error);

  if (study != NULL)
    vh_document_edit (self, study);
  else
    vh_document_tell (self, error->message);
}

gboolean
vh_document_edit_value (VhDocument *self, guint parameter, double value, GError **error)
{
  const VhScenario *before = vh_document_get_scenario (self);
  g_autoptr (VhScenario) scenario = vh_scenario_with_value (before, parameter, value, error);

  if (scenario == NULL)
    return FALSE;

  g_autoptr (VhStudy) edited = vh_study_with_scenario (self->study, 0, scenario);
  vh_document_edit (self, vh_study_with_sign_for_values (edited, before));
  return TRUE;
}

void
vh_document_begin_gesture (VhDocument *self)
{
  self->gesture_depth++;
  close_step (self);
}

void
vh_document_end_gesture (VhDocument *self)
{
  g_return_if_fail (self->gesture_depth > 0);

  self->gesture_depth--;
  close_step (self);
  g_signal_emit (self, signals[APPEARANCE_CHANGED], 0);
}

gboolean
vh_document_is_in_gesture (VhDocument *self)
{
  return self->gesture_depth > 0;
}

void
vh_document_continue_step (VhDocument *self, gconstpointer source)
{
  self->next_source = source;
}

gboolean
vh_document_can_undo (VhDocument *self)
{
  return !g_queue_is_empty (&self->undo_stack.past);
}

gboolean
vh_document_can_redo (VhDocument *self)
{
  return !g_queue_is_empty (&self->undo_stack.future);
}

static void
restore_study (VhDocument *self, VhStudy *study)
{
  if (study == NULL)
    return;
  close_step (self);
  take_study (self, study);
}

void
vh_document_undo (VhDocument *self)
{
  restore_study (self, vh_undo_stack_undo (&self->undo_stack, self->study));
}

void
vh_document_redo (VhDocument *self)
{
  restore_study (self, vh_undo_stack_redo (&self->undo_stack, self->study));
}

void
vh_document_replace (VhDocument *self, VhStudy *study)
{
  g_return_if_fail (study != NULL);

  vh_undo_stack_clear (&self->undo_stack);
  g_clear_pointer (&self->saved, vh_study_unref);
  self->saved = vh_study_ref (study);
  restore_study (self, study);
  vh_document_select (self, VH_NO_ITEM);
  if (self->results != NULL)
    vh_document_set_summary (self, NULL);
}

gboolean
vh_document_is_modified (VhDocument *self)
{
  return self->study != self->saved;
}

void
vh_document_set_saved (VhDocument *self, VhStudy *study)
{
  G_GNUC_UNUSED g_autoptr (VhStudy) forgotten = self->saved;

  self->saved = study != NULL ? vh_study_ref (study) : NULL;
  close_step (self);
  g_signal_emit (self, signals[STUDY_CHANGED], 0);
}

VhItem
vh_document_get_selected (VhDocument *self)
{
  return self->selected;
}

void
vh_document_select (VhDocument *self, VhItem item)
{
  set_item (self, &self->selected, item);
}

VhItem
vh_document_get_highlighted (VhDocument *self)
{
  return self->highlighted;
}

void
vh_document_highlight (VhDocument *self, VhItem item)
{
  set_item (self, &self->highlighted, item);
}

gboolean
vh_document_is_presenting (VhDocument *self)
{
  return self->presenting;
}

void
vh_document_set_presenting (VhDocument *self, gboolean presenting)
{
  self->presenting = presenting;
  g_signal_emit (self, signals[APPEARANCE_CHANGED], 0);
}

void
vh_document_tell (VhDocument *self, const char *text)
{
  g_return_if_fail (text != NULL);

  g_signal_emit (self, signals[MESSAGE], 0, text);
}

void
vh_document_emit_data_loaded (VhDocument *self)
{
  vh_document_set_summary (self, NULL);
  g_signal_emit (self, signals[DATA_LOADED], 0);
}
