/* A window on one document. It lays the parts out; what they do is in their own folders. */
#pragma once

#include <adwaita.h>

#include "canvas/vh-plot-pane.h"
#include "sidebar/vh-model-panel.h"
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
  VH_N_PAGES
} VhPage;

VhWindow *vh_window_new (GtkApplication *application, VhStudy *study);

VhDocument *vh_window_get_document (VhWindow *self);
VhPlotPane *vh_window_get_plot_pane (VhWindow *self);
VhModelPanel *vh_window_get_model_panel (VhWindow *self);
GtkWidget *vh_window_get_page (VhWindow *self, VhPage page);
void vh_window_show_page (VhWindow *self, VhPage page);

/* The study's title, or else its model's name. */
const char *vh_window_get_study_title (VhWindow *self);
/* The name of the study's file, shown under the title; NULL for none. */
void vh_window_set_file_name (VhWindow *self, const char *name);
/* The menu beside the Open button. */
void vh_window_set_recent_menu (VhWindow *self, GMenuModel *menu);
/* For a toast with a button or a progress bar; vh_document_tell serves for plain text. Takes over
 * the reference. */
void vh_window_add_toast (VhWindow *self, AdwToast *toast);
