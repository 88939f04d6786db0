/* Runs one batch of fits at a time, off the main thread.
 *
 * Signals:
 *   progress ()        it started, stopped, or got further
 *   finished (fits)    a GPtrArray of VhFit; never for a batch that was cancelled or replaced */
#pragma once

#include "vh-fit.h"

#define VH_TYPE_FIT_RUNNER (vh_fit_runner_get_type ())
G_DECLARE_FINAL_TYPE (VhFitRunner, vh_fit_runner, VH, FIT_RUNNER, GObject)

/* Finalising it cancels its batch. */
VhFitRunner *vh_fit_runner_new (void);

/* Takes over the array of VhFitRequest, and cancels the batch before. */
void vh_fit_runner_start (VhFitRunner *self, GPtrArray *requests);
void vh_fit_runner_cancel (VhFitRunner *self);

/* The requests being worked on, or NULL when it is idle. */
GPtrArray *vh_fit_runner_get_requests (VhFitRunner *self);
guint vh_fit_runner_get_n_done (VhFitRunner *self);
/* Whether it has been running for long enough that progress is worth showing. */
gboolean vh_fit_runner_is_slow (VhFitRunner *self);
