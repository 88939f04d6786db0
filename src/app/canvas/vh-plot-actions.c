#include "vh-plot-actions.h"

#include "vh-plot-position.h"

/* The factor by which one zoom action scales both axes. */
#define ZOOM_STEP 1.5

static VhDocument *
get_document (VhPlotPane *pane)
{
  return vh_canvas_get_document (vh_plot_pane_get_canvas (pane));
}

static void
zoom (VhCanvas *canvas, double factor)
{
  static const VhPlot plots[] = { VH_PLOT_SOLUTIONS, VH_PLOT_PHASE };
  cairo_rectangle_t area;

  for (guint i = 0; i < G_N_ELEMENTS (plots); i++)
    if (vh_plot_get_view_area (canvas, plots[i], &area))
      vh_plot_zoom (canvas, plots[i], factor, factor, area.x + area.width / 2,
                    area.y + area.height / 2);
}

static void
zoom_in_cb (GSimpleAction *action, GVariant *parameter, gpointer pane)
{
  zoom (vh_plot_pane_get_canvas (pane), 1 / ZOOM_STEP);
}

static void
zoom_out_cb (GSimpleAction *action, GVariant *parameter, gpointer pane)
{
  zoom (vh_plot_pane_get_canvas (pane), ZOOM_STEP);
}

static VhView
find_fitting_view (VhDocument *document, gboolean log_n)
{
  if (!(vh_document_get_plots (document) & 1 << VH_PLOT_CONDITIONS))
    return vh_results_fit_view (vh_document_get_results (document), log_n);

  g_autoptr (VhStudy) framed =
      vh_study_with_view_around_channel (vh_document_get_study (document), log_n);
  return *vh_study_get_view (framed);
}

static void
fit_view_cb (GSimpleAction *action, GVariant *parameter, gpointer pane)
{
  VhDocument *document = get_document (pane);
  const VhStudy *study = vh_document_get_study (document);
  VhView view = find_fitting_view (document, vh_study_get_view (study)->log_n);

  if (!vh_view_equal (&view, vh_study_get_view (study)))
    vh_document_edit (document, vh_study_with_view (study, &view));
}

static void
log_axis_cb (GSimpleAction *action, GVariant *state, gpointer pane)
{
  VhDocument *document = get_document (pane);
  const VhStudy *study = vh_document_get_study (document);
  VhView view = find_fitting_view (document, g_variant_get_boolean (state));

  if (vh_model_is_system (vh_study_get_model (study)))
    view = vh_results_fit_values (vh_document_get_results (document), vh_study_get_view (study)->t,
                                  view.log_n);
  view.t = vh_study_get_view (study)->t;
  vh_document_edit (document, vh_study_with_view (study, &view));
}

static void
plot_options_cb (GSimpleAction *action, GVariant *parameter, gpointer pane)
{
  vh_plot_pane_show_options (pane);
}

static void
focus_plot_cb (GSimpleAction *action, GVariant *parameter, gpointer pane)
{
  gtk_widget_grab_focus (GTK_WIDGET (vh_plot_pane_get_canvas (pane)));
}

static void
update_log_axis_cb (GSimpleAction *action, VhDocument *document)
{
  gboolean log_n = vh_study_get_view (vh_document_get_study (document))->log_n;

  g_simple_action_set_state (action, g_variant_new_boolean (log_n));
}

void
vh_plot_actions_attach (GActionMap *actions, VhPlotPane *pane)
{
  static const GActionEntry entries[] = {
    { "zoom-in", zoom_in_cb },           { "zoom-out", zoom_out_cb },
    { "fit-view", fit_view_cb },         { "log-axis", NULL, NULL, "false", log_axis_cb },
    { "plot-options", plot_options_cb }, { "focus-plot", focus_plot_cb },
  };

  g_return_if_fail (VH_IS_PLOT_PANE (pane));

  g_action_map_add_action_entries (actions, entries, G_N_ELEMENTS (entries), pane);

  GSimpleAction *log_axis = G_SIMPLE_ACTION (g_action_map_lookup_action (actions, "log-axis"));
  vh_document_watch_study (get_document (pane), G_CALLBACK (update_log_axis_cb), log_axis);
  update_log_axis_cb (log_axis, get_document (pane));
}
