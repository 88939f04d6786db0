#include "vh-series-page.h"

#include <glib/gi18n.h>

#include "data/vh-data-edits.h"
#include "data/vh-design-edits.h"
#include "files/vh-csv-export.h"
#include "summary/vh-experiment-study.h"
#include "vh-channel.h"
#include "vh-conditions-panel.h"
#include "vh-design-menu.h"
#include "vh-desktop.h"
#include "vh-fit-study.h"
#include "vh-label-editor.h"
#include "vh-summarizer.h"
#include "vh-summary-view.h"
#include "vh-trellis-input.h"
#include "vh-widgets.h"

/* Of the page's width, at first. */
#define TRELLIS_SHARE 0.6
/* In pixels, at the usual size of text. */
#define NARROW_WIDTH 680

struct _VhSeriesPage
{
  GtkBox parent_instance;

  GtkWidget *trellis_tools;
  GtkWidget *table_tools;
  GtkMenuButton *label;
  GtkToggleButton *blank;
  GtkToggleButton *leave_out;
  GtkSpinner *spinner;
  GtkDropDown *colouring;
  GtkToggleButton *show_trellis;
  GtkToggleButton *show_series;
  GtkToggleButton *show_conditions;
  GtkMenuButton *menu;
  GtkStack *stack;
  GtkWidget *overview;
  GtkViewport *trellis_port;
  GtkViewport *panel_port;

  VhDocument *document;
  VhTrellisView *view;
  GtkWidget *tables[VH_N_SUMMARY_TABLES];
  /* The scenario on which the chosen series' fit is to be put once it is there; or NULL. */
  VhScenario *awaiting_fit;
  gboolean is_narrow;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhSeriesPage, vh_series_page, GTK_TYPE_BOX)

static const VhStudy *
get_study (const VhSeriesPage *self)
{
  return vh_document_get_study (self->document);
}

static gboolean
has_conditions (const VhSeriesPage *self)
{
  const VhSummary *summary = vh_document_get_summary (self->document);

  return summary != NULL && vh_summary_get_conditions (summary)->count > 0;
}

static void
update_plots (VhSeriesPage *self)
{
  guint plots = 1 << VH_PLOT_SOLUTIONS | 1 << VH_PLOT_GROWTH;

  if (has_conditions (self) && vh_trellis_view_count_selected (self->view) != 1)
    plots = VH_PLOTS_OF_CONDITIONS;
  vh_document_set_plots (self->document, gtk_widget_get_mapped (GTK_WIDGET (self)) ? plots : 0);
}

static gboolean
is_selection_all (const VhSeriesPage *self, VhSeriesRole role)
{
  const VhDataset *readings = vh_study_get_readings (get_study (self));

  for (guint i = 0; i < vh_trellis_view_get_n_series (self->view); i++)
    if (vh_trellis_view_get_selection (self->view)[i]
        && vh_series_get_role (vh_dataset_get_series (readings, i)) != role)
      return FALSE;
  return vh_trellis_view_count_selected (self->view) > 0;
}

/* A narrow toolbar has room for the tools of a selection or for the colours, but not both. */
static void
show_tools (VhSeriesPage *self)
{
  gboolean shows_trellis = gtk_toggle_button_get_active (self->show_trellis);
  gboolean has_selection = vh_trellis_view_count_selected (self->view) > 0;

  gtk_widget_set_visible (self->trellis_tools,
                          shows_trellis && (has_selection || !self->is_narrow));
  gtk_widget_set_visible (GTK_WIDGET (self->colouring),
                          shows_trellis && !(has_selection && self->is_narrow));
  gtk_widget_set_visible (self->table_tools, !shows_trellis);
}

static void
update_selection_cb (VhSeriesPage *self)
{
  gboolean has_selection = vh_trellis_view_count_selected (self->view) > 0;

  gtk_widget_set_sensitive (GTK_WIDGET (self->label), has_selection);
  gtk_widget_set_sensitive (GTK_WIDGET (self->blank), has_selection);
  gtk_widget_set_sensitive (GTK_WIDGET (self->leave_out), has_selection);
  gtk_toggle_button_set_active (self->blank, is_selection_all (self, VH_SERIES_BLANK));
  gtk_toggle_button_set_active (self->leave_out, is_selection_all (self, VH_SERIES_LEFT_OUT));
  show_tools (self);
  update_plots (self);
}

static void
view_toggled_cb (VhSeriesPage *self)
{
  gboolean shows_trellis = gtk_toggle_button_get_active (self->show_trellis);
  gboolean shows_conditions = gtk_toggle_button_get_active (self->show_conditions);

  if (self->document == NULL)
    return;
  show_tools (self);
  gtk_stack_set_visible_child (self->stack,
                               shows_trellis ? self->overview : self->tables[shows_conditions]);
  if (shows_conditions)
    vh_trellis_view_select (self->view, NULL);
}

/* The sliders take the fit of the chosen series, unless the user has moved them meanwhile. */
static void
show_awaited_fit (VhSeriesPage *self)
{
  g_autoptr (VhScenario) scenario = g_steal_pointer (&self->awaiting_fit);
  const VhStudy *study = get_study (self);

  if (scenario != vh_document_get_scenario (self->document) || !vh_study_has_several_series (study))
    return;

  VhFit *fit = vh_summary_get_fit (vh_document_get_summary (self->document),
                                   vh_study_get_series_index (study));
  if (fit == NULL || vh_fit_get_warning (fit, VH_FIT_WARNING_NO_GROWTH) != NULL)
    return;

  g_autoptr (VhStudy) fitted = vh_study_with_fit_applied (study, fit);
  vh_document_amend (self->document, vh_study_with_view (fitted, vh_study_get_view (study)));
}

static void
list_colourings (VhSeriesPage *self, const VhSummary *summary)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (int i = -1; i < (int) vh_summary_get_n_quantities (summary); i++)
    /* Translators: what the small curves are coloured by, such as “Growth rate” */
    g_ptr_array_add (names, g_strdup_printf (_ ("Colour: %s"),
                                             i < 0 ? _ ("Condition")
                                                   : vh_summary_get_quantity (summary, i)->name));
  vh_drop_down_show_strings (self->colouring, (const char *const *) names->pdata);
}

static void
update_cb (VhSeriesPage *self)
{
  const VhSummary *summary = vh_document_get_summary (self->document);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  gboolean is_done = vh_summarizer_is_done (self->document);
  gtk_spinner_set_spinning (self->spinner, !is_done);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "series.copy", is_done);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "series.export", is_done);
  gtk_widget_set_visible (GTK_WIDGET (self->show_conditions), has_conditions (self));
  if (summary != NULL && !has_conditions (self)
      && gtk_toggle_button_get_active (self->show_conditions))
    gtk_toggle_button_set_active (self->show_trellis, TRUE);
  if (summary != NULL)
    {
      self->updating = TRUE;
      list_colourings (self, summary);
      gtk_drop_down_set_selected (
          self->colouring,
          vh_summary_find_quantity (summary, vh_study_get_choices (get_study (self))->colouring)
              + 1);
      self->updating = FALSE;
    }
  update_selection_cb (self);
}

static void
summary_changed_cb (VhSeriesPage *self)
{
  if (self->awaiting_fit != NULL && vh_summarizer_is_done (self->document))
    show_awaited_fit (self);
  update_cb (self);
}

static void
await_fit (VhSeriesPage *self)
{
  g_clear_pointer (&self->awaiting_fit, vh_scenario_unref);
  self->awaiting_fit = vh_scenario_ref (vh_document_get_scenario (self->document));
  summary_changed_cb (self);
}

static void
data_loaded_cb (VhSeriesPage *self)
{
  vh_trellis_view_select (self->view, NULL);
  gtk_toggle_button_set_active (self->show_trellis, TRUE);
  if (vh_study_has_many_series (get_study (self)))
    await_fit (self);
}

/* Conditions share their axes, so a flat well does not get a view of its own. */
static void
chosen_cb (VhSeriesPage *self, guint series)
{
  const VhStudy *study = get_study (self);
  const VhSeries *next = vh_dataset_get_series (vh_study_get_dataset (study), series);
  gboolean is_same_channel = vh_series_shares_channel (next, vh_study_get_series (study));

  if (series == vh_study_get_series_index (study) && vh_study_get_fit (study) != NULL)
    return;
  vh_document_continue_step (self->document, self);
  /* The summary has the next fit, so the last must not be renewed. */
  if (vh_study_get_choices (study)->fit_each_series && vh_study_get_matching (study) == NULL)
    {
      vh_document_edit (self->document, vh_study_with_fit (study, NULL));
      vh_document_continue_step (self->document, self);
      study = get_study (self);
    }
  if (has_conditions (self) && is_same_channel)
    vh_document_edit (self->document, vh_study_with_series_index (study, series));
  else
    vh_data_choose_series (self->document, series);
  if (!is_same_channel)
    vh_document_amend (self->document, vh_study_with_common_view (get_study (self)));
  await_fit (self);
}

static void
row_chosen_cb (VhSeriesPage *self, guint series)
{
  if (series < vh_trellis_view_get_n_series (self->view))
    vh_trellis_view_choose (self->view, series);
}

static void
colouring_selected_cb (VhSeriesPage *self)
{
  const VhSummary *summary = self->updating ? NULL : vh_document_get_summary (self->document);
  guint selected = gtk_drop_down_get_selected (self->colouring);

  if (summary == NULL || selected > vh_summary_get_n_quantities (summary))
    return;

  VhChoices choices = *vh_study_get_choices (get_study (self));
  choices.colouring = selected > 0 ? vh_summary_get_quantity (summary, selected - 1)->id : NULL;
  vh_document_edit_choices (self->document, &choices);
}

/* Where all the selected series have the role already, they become samples again. */
static void
toggle_role (VhSeriesPage *self, VhSeriesRole role)
{
  if (vh_trellis_view_count_selected (self->view) > 0)
    vh_design_edit (self->document,
                    vh_study_with_role (get_study (self),
                                        vh_trellis_view_get_selection (self->view),
                                        is_selection_all (self, role) ? VH_SERIES_SAMPLE : role));
}

static void
blank_clicked_cb (VhSeriesPage *self)
{
  toggle_role (self, VH_SERIES_BLANK);
}

static void
leave_out_clicked_cb (VhSeriesPage *self)
{
  toggle_role (self, VH_SERIES_LEFT_OUT);
}

static gboolean
key_pressed_cb (VhSeriesPage *self, guint key, guint code, GdkModifierType keys)
{
  if (keys & (GDK_CONTROL_MASK | GDK_ALT_MASK) || vh_trellis_view_count_selected (self->view) == 0)
    return FALSE;
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2)
    gtk_menu_button_popup (self->label);
  else if (gdk_keyval_to_lower (key) == GDK_KEY_b)
    toggle_role (self, VH_SERIES_BLANK);
  else if (gdk_keyval_to_lower (key) == GDK_KEY_x || key == GDK_KEY_Delete)
    toggle_role (self, VH_SERIES_LEFT_OUT);
  else
    return FALSE;
  return TRUE;
}

static void
write_table_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  VhSeriesPage *self = VH_SERIES_PAGE (widget);
  VhSummary *summary = vh_document_get_summary (self->document);
  gboolean is_conditions = gtk_toggle_button_get_active (self->show_conditions);
  gboolean copies = g_str_equal (action, "series.copy");

  if (summary == NULL)
    return;

  g_autoptr (VhSummaryTable) table =
      vh_summary_table_new (summary, get_study (self),
                            is_conditions ? VH_SUMMARY_TABLE_CONDITIONS : VH_SUMMARY_TABLE_SERIES);
  g_autofree char *text = vh_summary_table_dup_delimited (table, copies ? '\t' : ',');
  /* Translators: file names; %s is the study's title. */
  g_autofree char *name =
      g_strdup_printf (is_conditions ? _ ("%s conditions.csv") : _ ("%s measures.csv"),
                       vh_document_get_title (self->document));
  if (!copies)
    {
      vh_csv_export (widget, self->document, name, text);
      return;
    }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  vh_document_tell (self->document, _ ("Table copied"));
}

/* Widgets cannot come and go while they are being allocated. */
static gboolean
show_tools_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer user_data)
{
  show_tools (VH_SERIES_PAGE (widget));
  return G_SOURCE_REMOVE;
}

static void
resized_cb (VhSeriesPage *self)
{
  GtkPaned *paned = GTK_PANED (self->overview);
  int width = gtk_widget_get_width (self->overview);
  gboolean is_set;
  int most;

  if (self->is_narrow != (width < NARROW_WIDTH * vh_desktop_get_text_scale ()))
    {
      self->is_narrow = !self->is_narrow;
      gtk_widget_add_tick_callback (GTK_WIDGET (self), show_tools_cb, NULL, NULL);
    }
  /* GTK would move an unset divider whenever the panel's text changed. */
  g_object_get (paned, "position-set", &is_set, "max-position", &most, NULL);
  if (!is_set && width > 0)
    gtk_paned_set_position (paned, MIN (most, (int) (TRELLIS_SHARE * width)));
}

static gboolean
vh_series_page_grab_focus (GtkWidget *widget)
{
  VhSeriesPage *self = VH_SERIES_PAGE (widget);

  return gtk_toggle_button_get_active (self->show_trellis)
         && gtk_widget_grab_focus (GTK_WIDGET (self->view));
}

static void
vh_series_page_dispose (GObject *object)
{
  VhSeriesPage *self = VH_SERIES_PAGE (object);

  self->updating = TRUE;
  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->view, self);
    }
  g_clear_object (&self->document);
  g_clear_pointer (&self->awaiting_fit, vh_scenario_unref);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_SERIES_PAGE);
  G_OBJECT_CLASS (vh_series_page_parent_class)->dispose (object);
}

static void
vh_series_page_class_init (VhSeriesPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_series_page_dispose;
  widget_class->grab_focus = vh_series_page_grab_focus;
  gtk_widget_class_install_action (widget_class, "series.copy", NULL, write_table_cb);
  gtk_widget_class_install_action (widget_class, "series.export", NULL, write_table_cb);
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/series/page.ui");
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, trellis_tools);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, table_tools);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, label);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, blank);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, leave_out);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, spinner);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, colouring);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, show_trellis);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, show_series);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, show_conditions);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, menu);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, stack);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, overview);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, trellis_port);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesPage, panel_port);
  gtk_widget_class_bind_template_callback (widget_class, view_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, resized_cb);
  gtk_widget_class_bind_template_callback (widget_class, colouring_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, blank_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, leave_out_clicked_cb);
}

static void
vh_series_page_init (VhSeriesPage *self)
{
  self->updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  vh_drop_down_make_narrow (self->colouring);
  self->updating = FALSE;
}

static void
add_trellis (VhSeriesPage *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->view = VH_TRELLIS_VIEW (vh_trellis_view_new (self->document));
  vh_trellis_input_attach (self->view);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self->view), keys);
  g_signal_connect_swapped (self->view, "selection-changed", G_CALLBACK (update_selection_cb),
                            self);
  g_signal_connect_swapped (self->view, "chosen", G_CALLBACK (chosen_cb), self);
  gtk_viewport_set_child (self->trellis_port, GTK_WIDGET (self->view));
  gtk_viewport_set_child (self->panel_port, vh_conditions_panel_new (self->document, self->view));
  gtk_menu_button_set_popover (self->label, vh_label_editor_new (self->document, self->view));
}

static void
add_tables (VhSeriesPage *self)
{
  for (VhSummaryTableKind kind = 0; kind < VH_N_SUMMARY_TABLES; kind++)
    {
      GtkShortcut *copy = gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_c, GDK_CONTROL_MASK),
                                            gtk_named_action_new ("series.copy"));
      GtkEventController *shortcuts = gtk_shortcut_controller_new ();

      self->tables[kind] = vh_summary_view_new (self->document, kind);
      gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (shortcuts), copy);
      gtk_widget_add_controller (self->tables[kind], shortcuts);
      gtk_stack_add_child (self->stack, self->tables[kind]);
    }
  g_signal_connect_swapped (self->tables[VH_SUMMARY_TABLE_SERIES], "chosen",
                            G_CALLBACK (row_chosen_cb), self);
}

GtkWidget *
vh_series_page_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhSeriesPage *self = g_object_new (VH_TYPE_SERIES_PAGE, NULL);

  self->document = g_object_ref (document);
  vh_summarizer_attach (GTK_WIDGET (self), document);
  vh_design_menu_attach (GTK_WIDGET (self), self->menu, document);
  /* The trellis hears of a change first, so that its selection counts the present series. */
  add_trellis (self);
  add_tables (self);
  g_signal_connect_after (self, "map", G_CALLBACK (update_cb), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (update_plots), NULL);
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  vh_document_watch_summary (document, G_CALLBACK (summary_changed_cb), self);
  g_signal_connect_object (document, "data-loaded", G_CALLBACK (data_loaded_cb), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
