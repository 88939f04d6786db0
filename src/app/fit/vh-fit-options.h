/* The popover for a fit's kind of errors, time window and starting time. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_FIT_OPTIONS (vh_fit_options_get_type ())
G_DECLARE_FINAL_TYPE (VhFitOptions, vh_fit_options, VH, FIT_OPTIONS, GtkPopover)

GtkWidget *vh_fit_options_new (VhDocument *document);
