/* The study's fit: how it stands and what to beware of, its estimates, and its residuals.
 *
 * Signals:
 *   fit-wanted ()    it has set up a model that is to be fitted now */
#pragma once

#include <adwaita.h>

#include "vh-document.h"
#include "vh-fit-runner.h"
#include "vh-profiler.h"

#define VH_TYPE_FIT_SUMMARY (vh_fit_summary_get_type ())
G_DECLARE_FINAL_TYPE (VhFitSummary, vh_fit_summary, VH, FIT_SUMMARY, AdwBin)

/* `runner` is the one that fits the edited model. */
GtkWidget *vh_fit_summary_new (VhDocument *document, VhFitRunner *runner, VhProfiler *profiler);
