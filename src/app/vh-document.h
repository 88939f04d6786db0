/* What one window works on: the present study, its undo stack, and the results that follow it.
 * Widgets never talk to each other; they edit the document and listen to it.
 *
 * Signals:
 *   study-changed ()             at once, for every edit, undo, replacement and save
 *   results-changed (stage)      from an idle handler, as each VhStage is completed
 *   summary-changed ()           the results got another summary, or lost theirs
 *   selection-changed ()         the selected or the highlighted item changed
 *   appearance-changed ()        a gesture ended, presenting began or ended, or the plots changed
 *   data-loaded ()               a whole data set was brought in, from a file, a paste or typing
 *   message (text)               something to tell the user, in plain text */
#pragma once

#include <glib-object.h>

#include "vh-figure.h"

#define VH_TYPE_DOCUMENT (vh_document_get_type ())
G_DECLARE_FINAL_TYPE (VhDocument, vh_document, VH, DOCUMENT, GObject)

/* How long an idle handler may compute before it yields: a quarter of a frame at 60 Hz. */
#define VH_SLICE_MICROSECONDS 4000

VhDocument *vh_document_new (VhStudy *study);

/* Each connects `callback (listener, …)` to a signal for as long as the GObject `listener` lives.
 */
void vh_document_watch_study (VhDocument *self, GCallback callback, gpointer listener);
void vh_document_watch_results (VhDocument *self, GCallback callback, gpointer listener);
void vh_document_watch_summary (VhDocument *self, GCallback callback, gpointer listener);
void vh_document_watch_selection (VhDocument *self, GCallback callback, gpointer listener);

VhStudy *vh_document_get_study (VhDocument *self);
/* The study's edited scenario. */
VhScenario *vh_document_get_scenario (VhDocument *self);
/* The study's title, or else its model's name. */
const char *vh_document_get_title (VhDocument *self);
/* The latest results that have a picture; never NULL. They may still be those of an earlier study:
 * index them by their own vh_results_get_study (). */
VhResults *vh_document_get_results (VhDocument *self);
/* Whether results are still being computed. */
gboolean vh_document_is_busy (VhDocument *self);
/* The bifurcation diagram is costly, so it is computed only while it is wanted. */
void vh_document_set_wants_bifurcation (VhDocument *self, gboolean wanted);

/* That of the results, or NULL. series/vh-summarizer.h keeps it up to date. */
VhSummary *vh_document_get_summary (VhDocument *self);
void vh_document_set_summary (VhDocument *self, VhSummary *summary);

/* What the main canvas shows, as bits (1 << VhPlot): the study's plots, unless a page has set
 * others. Setting 0 ends that. */
guint vh_document_get_plots (VhDocument *self);
void vh_document_set_plots (VhDocument *self, guint plots);

/* Every edit takes over the reference it is given, so that calls can nest:
 *   vh_document_edit (document, vh_study_with_view (study, &view));
 * An edit is one step of undo, except that all edits within a gesture make one step. One that
 * brings in other states fits the view to them. */
void vh_document_edit (VhDocument *self, VhStudy *study);
/* Makes an automatic consequence of the last edit part of that edit. It adds no step of undo and
 * leaves redo alone. */
void vh_document_amend (VhDocument *self, VhStudy *study);
/* Right after an edit: amends it with a fitted view once its curves are there. */
void vh_document_refit_view (VhDocument *self);
void vh_document_edit_scenario (VhDocument *self, guint index, VhScenario *scenario);
void vh_document_edit_choices (VhDocument *self, const VhChoices *choices);
/* Tells the user if the study has its greatest number of comparisons already. */
void vh_document_add_comparison (VhDocument *self, VhScenario *scenario);
/* Sets a parameter of the edited scenario, unless the value is not valid. */
gboolean vh_document_edit_value (VhDocument *self, guint parameter, double value, GError **error);

/* A gesture is a drag or a playback. Gestures may nest. */
void vh_document_begin_gesture (VhDocument *self);
void vh_document_end_gesture (VhDocument *self);
gboolean vh_document_is_in_gesture (VhDocument *self);
/* For gestures with no clear end, such as scrolling, typing or a held key: the next edit joins the
 * last step if that came from the same `source` a moment ago. */
void vh_document_continue_step (VhDocument *self, gconstpointer source);

gboolean vh_document_can_undo (VhDocument *self);
gboolean vh_document_can_redo (VhDocument *self);
void vh_document_undo (VhDocument *self);
void vh_document_redo (VhDocument *self);

/* Starts afresh with an unmodified study and nothing to undo. Takes over the reference. */
void vh_document_replace (VhDocument *self, VhStudy *study);
/* Whether the study differs from the one last saved or opened. */
gboolean vh_document_is_modified (VhDocument *self);
/* Notes which study is on disk; NULL for none, as after recovering a draft. */
void vh_document_set_saved (VhDocument *self, VhStudy *study);

/* Items of the present study; they are cleared when an edit removes them. */
VhItem vh_document_get_selected (VhDocument *self);
void vh_document_select (VhDocument *self, VhItem item);
VhItem vh_document_get_highlighted (VhDocument *self);
void vh_document_highlight (VhDocument *self, VhItem item);

gboolean vh_document_is_presenting (VhDocument *self);
void vh_document_set_presenting (VhDocument *self, gboolean presenting);

/* Shows a passing message in the window. */
void vh_document_tell (VhDocument *self, const char *text);
/* Follows the edit that loaded a data set, so that the window can show it. */
void vh_document_emit_data_loaded (VhDocument *self);
