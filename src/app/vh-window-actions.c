#include "vh-window-actions.h"

#include "canvas/vh-plot-position.h"
#include "fit/vh-fit-page.h"
#include "table/vh-table-export.h"
#include "vh-details-dialog.h"
#include "vh-help.h"
#include "vh-item.h"

#define ZOOM_STEP 1.5

static VhCanvas *
canvas_of (VhWindow *window)
{
  return vh_plot_pane_get_canvas (vh_window_get_plot_pane (window));
}

static void
undo_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_document_undo (vh_window_get_document (window));
}

static void
redo_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_document_redo (vh_window_get_document (window));
}

static void
zoom (VhWindow *window, double factor)
{
  cairo_rectangle_t area;

  if (vh_plot_get_area (canvas_of (window), &area))
    vh_plot_zoom (canvas_of (window), factor, factor, area.x + area.width / 2,
                  area.y + area.height / 2);
}

static void
zoom_in_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  zoom (window, 1 / ZOOM_STEP);
}

static void
zoom_out_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  zoom (window, ZOOM_STEP);
}

static void
fit_view_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  VhDocument *document = vh_window_get_document (window);
  const VhStudy *study = vh_document_get_study (document);
  VhView view =
      vh_results_fit_view (vh_document_get_results (document), vh_study_get_view (study)->log_n);

  if (!vh_view_equal (&view, vh_study_get_view (study)))
    vh_document_edit (document, vh_study_with_view (study, &view));
}

static void
log_axis_cb (GSimpleAction *action, GVariant *state, gpointer window)
{
  VhDocument *document = vh_window_get_document (window);
  const VhStudy *study = vh_document_get_study (document);
  VhView view =
      vh_results_fit_view (vh_document_get_results (document), g_variant_get_boolean (state));

  view.t = vh_study_get_view (study)->t;
  vh_document_edit (document, vh_study_with_view (study, &view));
}

static void
plot_options_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_plot_pane_show_options (vh_window_get_plot_pane (window));
}

static void
focus_plot_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  gtk_widget_grab_focus (GTK_WIDGET (canvas_of (window)));
}

static void
show_page_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const char *const ids[VH_N_PAGES] = { "findings", "table", "fit", "bifurcation" };

  for (VhPage page = 0; page < VH_N_PAGES; page++)
    if (g_str_equal (ids[page], g_variant_get_string (parameter, NULL)))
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
  vh_model_panel_choose_model (vh_window_get_model_panel (window));
}

static void
edit_equation_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_model_panel_edit_equation (vh_window_get_model_panel (window));
}

static void
pin_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  VhDocument *document = vh_window_get_document (window);

  vh_document_add_comparison (document,
                              vh_scenario_with_linked (vh_document_get_scenario (document), FALSE));
}

static void
fit_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_window_show_page (window, VH_PAGE_FIT);
  vh_fit_page_fit (vh_window_get_page (window, VH_PAGE_FIT));
}

static void
remove_selected_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  VhDocument *document = vh_window_get_document (window);

  vh_item_remove (vh_document_get_selected (document), document);
}

static void
exclude_selected_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  VhDocument *document = vh_window_get_document (window);

  vh_item_toggle_excluded (vh_document_get_selected (document), document);
}

static void
copy_table_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_table_export_copy (window);
}

static void
export_table_cb (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  vh_table_export_choose_file (window);
}

static void
present_cb (GSimpleAction *action, GVariant *state, gpointer window)
{
  g_simple_action_set_state (action, state);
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

static GSimpleAction *
find_action (VhWindow *window, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), name));
}

static void
update_actions (VhWindow *window)
{
  VhDocument *document = vh_window_get_document (window);
  VhItemKind selected = vh_document_get_selected (document).kind;
  gboolean log_n = vh_study_get_view (vh_document_get_study (document))->log_n;

  g_simple_action_set_enabled (find_action (window, "undo"), vh_document_can_undo (document));
  g_simple_action_set_enabled (find_action (window, "redo"), vh_document_can_redo (document));
  g_simple_action_set_enabled (find_action (window, "remove-selected"),
                               selected != VH_ITEM_NONE && selected != VH_ITEM_WINDOW_EDGE);
  g_simple_action_set_enabled (find_action (window, "exclude-selected"),
                               selected == VH_ITEM_OBSERVATION);
  g_simple_action_set_state (find_action (window, "log-axis"), g_variant_new_boolean (log_n));
}

void
vh_window_actions_attach (VhWindow *window)
{
  static const GActionEntry entries[] = {
    { "undo", undo_cb },
    { "redo", redo_cb },
    { "zoom-in", zoom_in_cb },
    { "zoom-out", zoom_out_cb },
    { "fit-view", fit_view_cb },
    { "log-axis", NULL, NULL, "false", log_axis_cb },
    { "plot-options", plot_options_cb },
    { "focus-plot", focus_plot_cb },
    { "show-page", show_page_cb, "s" },
    { "choose-model", choose_model_cb },
    { "edit-equation", edit_equation_cb },
    { "pin", pin_cb },
    { "fit", fit_cb },
    { "remove-selected", remove_selected_cb },
    { "exclude-selected", exclude_selected_cb },
    { "copy-table", copy_table_cb },
    { "export-table", export_table_cb },
    { "present", NULL, NULL, "false", present_cb },
    { "stop-presenting", stop_presenting_cb },
    { "details", details_cb },
    { "guide", guide_cb },
    { "shortcuts", shortcuts_cb },
  };
  VhDocument *document = vh_window_get_document (window);

  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), window);
  vh_document_watch_study (document, G_CALLBACK (update_actions), window);
  vh_document_watch_selection (document, G_CALLBACK (update_actions), window);
  update_actions (window);
}
