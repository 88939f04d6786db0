#include "vh-window.h"

#include <glib/gi18n.h>

#include "canvas/vh-plot-actions.h"
#include "data/vh-data-actions.h"
#include "data/vh-data-panel.h"
#include "examples/vh-example-browser.h"
#include "export/vh-export-actions.h"
#include "files/vh-file-actions.h"
#include "files/vh-recent.h"
#include "files/vh-save-controller.h"
#include "findings/vh-bifurcation-page.h"
#include "findings/vh-findings-page.h"
#include "fit/vh-fit-page.h"
#include "series/vh-series-page.h"
#include "sidebar/vh-comparisons-panel.h"
#include "sidebar/vh-methods-panel.h"
#include "sidebar/vh-model-panel.h"
#include "sidebar/vh-starts-panel.h"
#include "summary/vh-experiment-study.h"
#include "table/vh-table-export.h"
#include "table/vh-table-page.h"
#include "vh-desktop.h"
#include "vh-details-dialog.h"
#include "vh-edit-actions.h"
#include "vh-help.h"
#include "vh-page-room.h"
#include "vh-widgets.h"
#include "vh-window-state.h"

/* Of the screen's width. */
#define PRESENTING_SIDEBAR_FRACTION 0.24
/* From these screen widths on, the sidebar has room for larger type. */
#define MEDIUM_SCREEN_WIDTH 1200
#define LARGE_SCREEN_WIDTH 1800

struct _VhWindow
{
  AdwApplicationWindow parent_instance;

  GtkWidget *header;
  AdwWindowTitle *title;
  AdwSplitButton *open_button;
  AdwToastOverlay *toasts;
  GtkPaned *columns;
  GtkPaned *rows;
  GtkBox *sidebar;
  GtkBox *panels;
  AdwBin *plot_bin;
  GtkNotebook *pages;
  VhModelPanel *model_panel;

  VhDocument *document;
  /* The message on screen, which the next one replaces. */
  AdwToast *message;
  int usual_sidebar_width;
  gboolean has_many_series;
};

G_DEFINE_FINAL_TYPE (VhWindow, vh_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_title (VhWindow *self)
{
  g_autofree char *title = g_strconcat (vh_document_is_modified (self->document) ? "• " : "",
                                        vh_document_get_title (self->document), NULL);

  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) == 0)
    return;
  adw_window_title_set_title (self->title, title);
  gtk_window_set_title (GTK_WINDOW (self), title);
}

static void
file_name_changed_cb (VhWindow *self, const char *name)
{
  adw_window_title_set_subtitle (self->title, name != NULL ? name : "");
}

/* Someone who is fitting one file after another stays on the Fit page. */
static void
data_loaded_cb (VhWindow *self)
{
  if (self->has_many_series)
    vh_window_show_page (self, VH_PAGE_SERIES);
  else if (!gtk_widget_get_mapped (vh_window_get_page (self, VH_PAGE_FIT)))
    vh_window_show_page (self, VH_PAGE_TABLE);
}

/* A study with many series opens on their page. */
static void
update_series_page (VhWindow *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  gboolean had_many = self->has_many_series;

  self->has_many_series = vh_study_has_many_series (study);
  if (!vh_study_has_several_series (study)
      && gtk_notebook_get_current_page (self->pages) == VH_PAGE_SERIES)
    vh_window_show_page (self, VH_PAGE_TABLE);
  gtk_widget_set_visible (vh_window_get_page (self, VH_PAGE_SERIES),
                          vh_study_has_several_series (study));
  if (self->has_many_series && !had_many)
    vh_window_show_page (self, VH_PAGE_SERIES);
}

static void
message_dismissed_cb (VhWindow *self)
{
  self->message = NULL;
}

static void
message_cb (VhWindow *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  if (self->message != NULL)
    adw_toast_dismiss (self->message);
  self->message = toast;
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (message_dismissed_cb), self,
                           G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

static void
appearance_changed_cb (VhWindow *self)
{
  gboolean presenting = vh_document_is_presenting (self->document);
  int screen_width = vh_desktop_get_screen (GTK_WIDGET (self)).width;

  if (presenting == gtk_widget_has_css_class (GTK_WIDGET (self), "presenting"))
    return;

  vh_widget_set_class (GTK_WIDGET (self), "presenting", presenting);
  vh_widget_set_class (GTK_WIDGET (self), "medium-screen", screen_width >= MEDIUM_SCREEN_WIDTH);
  vh_widget_set_class (GTK_WIDGET (self), "large-screen", screen_width >= LARGE_SCREEN_WIDTH);
  gtk_widget_set_visible (self->header, !presenting);
  gtk_widget_set_visible (GTK_WIDGET (self->panels), !presenting);
  gtk_widget_set_visible (GTK_WIDGET (self->pages), !presenting);
  g_object_set (self, "fullscreened", presenting, NULL);
  if (presenting)
    self->usual_sidebar_width = gtk_paned_get_position (self->columns);
  gtk_paned_set_position (self->columns, presenting
                                             ? (int) (PRESENTING_SIDEBAR_FRACTION * screen_width)
                                             : self->usual_sidebar_width);
}

static gboolean
drop_cb (VhWindow *self, const GValue *value)
{
  const GSList *files = g_value_get_boxed (value);

  if (files != NULL)
    vh_file_actions_open (GTK_WINDOW (self), files->data);
  return files != NULL;
}

static void
show_page_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const char *const ids[VH_N_PAGES] = { "findings", "table", "fit", "bifurcation",
                                               "series" };

  for (VhPage page = 0; page < VH_N_PAGES; page++)
    if (g_str_equal (ids[page], g_variant_get_string (parameter, NULL))
        && gtk_widget_get_visible (vh_window_get_page (window, page)))
      {
        vh_window_show_page (window, page);
        gtk_window_set_focus (window, NULL);
        if (!gtk_widget_grab_focus (vh_window_get_page (window, page)))
          gtk_widget_child_focus (vh_window_get_page (window, page), GTK_DIR_TAB_FORWARD);
      }
}

static void
choose_model_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_model_panel_choose_model (VH_WINDOW (window)->model_panel);
}

static void
edit_equation_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_model_panel_edit_equation (VH_WINDOW (window)->model_panel);
}

static void
fit_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_window_show_page (window, VH_PAGE_FIT);
  vh_fit_page_fit (vh_window_get_page (window, VH_PAGE_FIT));
}

static void
present_cb (GSimpleAction *action, GVariant *state, gpointer window)
{
  g_simple_action_set_state (action, state);
  g_action_group_change_action_state (window, "fill-window", g_variant_new_boolean (FALSE));
  vh_document_set_presenting (vh_window_get_document (window), g_variant_get_boolean (state));
}

static void
stop_presenting_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_action_group_change_action_state (window, "present", g_variant_new_boolean (FALSE));
}

static void
details_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  gtk_window_present (vh_details_dialog_new (window, vh_window_get_document (window)));
}

static void
guide_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_help_show_guide (window);
}

static void
shortcuts_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_help_show_shortcuts (window);
}

/* The Findings page has the example's note and its exercise. */
static void
example_chosen_cb (VhWindow *self, const char *id)
{
  vh_window_show_page (self, VH_PAGE_FINDINGS);
  g_action_group_activate_action (G_ACTION_GROUP (self), "open-example", g_variant_new_string (id));
}

static void
examples_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkWindow *browser = vh_example_browser_new (window);

  g_signal_connect_object (browser, "chosen", G_CALLBACK (example_chosen_cb), window,
                           G_CONNECT_SWAPPED);
  gtk_window_present (browser);
}

static void
vh_window_dispose (GObject *object)
{
  VhWindow *self = VH_WINDOW (object);

  /* Threads may keep the document alive; its work and its listeners end with the window. */
  if (self->document != NULL)
    g_object_run_dispose (G_OBJECT (self->document));
  G_OBJECT_CLASS (vh_window_parent_class)->dispose (object);
}

static void
vh_window_finalize (GObject *object)
{
  g_clear_object (&VH_WINDOW (object)->document);
  G_OBJECT_CLASS (vh_window_parent_class)->finalize (object);
}

static void
vh_window_class_init (VhWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_window_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/window.ui");
  gtk_widget_class_bind_template_child (widget_class, VhWindow, header);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, title);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, columns);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, rows);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, panels);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, plot_bin);
  gtk_widget_class_bind_template_child (widget_class, VhWindow, pages);

  /* Bindings rather than accelerators, so that an entry or the table that has the focus gets these
   * keys first. */
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "win.copy-figure",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "win.stop-presenting",
                                       NULL);
}

static void
vh_window_init (VhWindow *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (drop_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drop));
}

static void
add_page (const VhWindow *self, GtkWidget *page, const char *title)
{
  GtkWidget *label = gtk_label_new (title);

  gtk_notebook_append_page (self->pages, page, label);
  vh_widget_set_name (gtk_widget_get_parent (label), title);
}

static void
add_parts (VhWindow *self)
{
  VhDocument *document = self->document;

  self->model_panel = VH_MODEL_PANEL (vh_model_panel_new (document));
  gtk_box_prepend (self->sidebar, GTK_WIDGET (self->model_panel));
  gtk_box_append (self->panels, vh_starts_panel_new (document));
  gtk_box_append (self->panels, vh_comparisons_panel_new (document));
  gtk_box_append (self->panels, vh_data_panel_new (document));
  gtk_box_append (self->panels, vh_methods_panel_new (document));

  adw_bin_set_child (self->plot_bin, vh_plot_pane_new (document));

  add_page (self, vh_findings_page_new (document), _ ("Findings"));
  add_page (self, vh_table_page_new (document), _ ("Table"));
  /* Translators: a noun, the fit of a model to data. */
  add_page (self, vh_fit_page_new (document), C_ ("page", "Fit"));
  add_page (self, vh_bifurcation_page_new (document), _ ("Bifurcation"));
  /* Translators: a plural, the wells of a plate or the columns of a table. */
  add_page (self, vh_series_page_new (document), C_ ("page", "Series"));
  gtk_widget_set_visible (vh_window_get_page (self, VH_PAGE_SERIES),
                          vh_study_has_several_series (vh_document_get_study (document)));
}

static void
add_actions (VhWindow *self)
{
  static const GActionEntry entries[] = {
    { "show-page", show_page_cb, "s" },
    { "choose-model", choose_model_cb },
    { "edit-equation", edit_equation_cb },
    { "fit", fit_cb },
    { "present", NULL, NULL, "false", present_cb },
    { "stop-presenting", stop_presenting_cb },
    { "details", details_cb },
    { "examples", examples_cb },
    { "guide", guide_cb },
    { "shortcuts", shortcuts_cb },
  };
  GtkApplicationWindow *window = GTK_APPLICATION_WINDOW (self);

  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  vh_edit_actions_attach (G_ACTION_MAP (self), self->document);
  vh_plot_actions_attach (G_ACTION_MAP (self), vh_window_get_plot_pane (self));
  vh_table_export_attach (window, self->document);
  vh_data_actions_attach (window, self->document, self->toasts);
  vh_export_actions_attach (window, self->document);
}

static void
add_file_handling (VhWindow *self)
{
  VhSaveController *controller = vh_save_controller_attach (GTK_WINDOW (self), self->document);
  g_autoptr (GMenuModel) recent = vh_recent_new_menu ();

  g_signal_connect_object (controller, "file-name-changed", G_CALLBACK (file_name_changed_cb), self,
                           G_CONNECT_SWAPPED);
  vh_file_actions_attach (GTK_APPLICATION_WINDOW (self));
  adw_split_button_set_menu_model (self->open_button, recent);
}

VhWindow *
vh_window_new (GtkApplication *application, VhStudy *study)
{
  g_return_val_if_fail (GTK_IS_APPLICATION (application), NULL);
  g_return_val_if_fail (study != NULL, NULL);

  VhWindow *self = g_object_new (VH_TYPE_WINDOW, "application", application, NULL);
  self->document = vh_document_new (study);
  add_parts (self);
  add_actions (self);
  add_file_handling (self);
  vh_window_state_attach (GTK_WINDOW (self), self->document, self->columns, self->rows,
                          self->pages);
  vh_page_room_attach (G_ACTION_MAP (self), self->document, self->columns, self->rows,
                       vh_window_get_page (self, VH_PAGE_SERIES));

  vh_document_watch_study (self->document, G_CALLBACK (update_title), self);
  vh_document_watch_study (self->document, G_CALLBACK (update_series_page), self);
  g_signal_connect_swapped (self->document, "data-loaded", G_CALLBACK (data_loaded_cb), self);
  g_signal_connect_swapped (self->document, "message", G_CALLBACK (message_cb), self);
  g_signal_connect_swapped (self->document, "appearance-changed",
                            G_CALLBACK (appearance_changed_cb), self);
  update_title (self);
  update_series_page (self);
  gtk_window_set_focus (GTK_WINDOW (self),
                        GTK_WIDGET (vh_plot_pane_get_canvas (vh_window_get_plot_pane (self))));
  return self;
}

VhDocument *
vh_window_get_document (VhWindow *self)
{
  return self->document;
}

VhPlotPane *
vh_window_get_plot_pane (VhWindow *self)
{
  return VH_PLOT_PANE (adw_bin_get_child (self->plot_bin));
}

GtkWidget *
vh_window_get_page (VhWindow *self, VhPage page)
{
  g_return_val_if_fail (page < VH_N_PAGES, NULL);

  return gtk_notebook_get_nth_page (self->pages, page);
}

void
vh_window_show_page (VhWindow *self, VhPage page)
{
  g_return_if_fail (page < VH_N_PAGES);

  gtk_notebook_set_current_page (self->pages, page);
}
