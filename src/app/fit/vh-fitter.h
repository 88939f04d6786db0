/* Fits a document's edited model to its chosen series. While the estimates are on the sliders, the
 * fit follows changes to the observations and the settings. A result that comes after the user has
 * moved on never changes their sliders. */
#pragma once

#include "vh-document.h"
#include "vh-fit-runner.h"

#define VH_TYPE_FITTER (vh_fitter_get_type ())
G_DECLARE_FINAL_TYPE (VhFitter, vh_fitter, VH, FITTER, GObject)

VhFitter *vh_fitter_new (VhDocument *document);

/* Does nothing without observations. */
void vh_fitter_start (VhFitter *self);
/* For its progress, and to cancel. */
VhFitRunner *vh_fitter_get_runner (VhFitter *self);
