/* The Fit page: its buttons, and one of the estimates, the ranked models or all the series. */
#pragma once

#include <gtk/gtk.h>

#include "vh-document.h"

#define VH_TYPE_FIT_PAGE (vh_fit_page_get_type ())
G_DECLARE_FINAL_TYPE (VhFitPage, vh_fit_page, VH, FIT_PAGE, GtkBox)

GtkWidget *vh_fit_page_new (VhDocument *document);

/* Fits the edited model, as the Fit button does. */
void vh_fit_page_fit (GtkWidget *page);
/* Whether any fit is running. */
gboolean vh_fit_page_is_busy (VhFitPage *self);
