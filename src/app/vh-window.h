/* A window on one document. It lays the parts out and connects them; what they do is in their own
 * folders. No part includes this header: each is given the document, and a plain GtkWindow where
 * it needs a parent. */
#pragma once

#include <adwaita.h>

#include "canvas/vh-plot-pane.h"
#include "vh-document.h"

#define VH_TYPE_WINDOW (vh_window_get_type ())
G_DECLARE_FINAL_TYPE (VhWindow, vh_window, VH, WINDOW, AdwApplicationWindow)

/* The pages under the plot. */
typedef enum
{
  VH_PAGE_FINDINGS,
  VH_PAGE_TABLE,
  VH_PAGE_FIT,
  VH_PAGE_BIFURCATION,
  VH_PAGE_SERIES, /* only with several series */
  VH_N_PAGES
} VhPage;

VhWindow *vh_window_new (GtkApplication *application, VhStudy *study);

VhDocument *vh_window_get_document (VhWindow *self);
VhPlotPane *vh_window_get_plot_pane (VhWindow *self);
GtkWidget *vh_window_get_page (VhWindow *self, VhPage page);
void vh_window_show_page (VhWindow *self, VhPage page);
