#include "vh-model-panel.h"

#include "vh-equation-editor.h"
#include "vh-equation-view.h"
#include "vh-examples.h"
#include "vh-fit-study.h"
#include "vh-model-picker.h"
#include "vh-parameter-row.h"
#include "vh-study-data.h"
#include "vh-surviving-start.h"
#include "vh-typed-study.h"
#include "vh-widgets.h"

struct _VhModelPanel
{
  GtkBox parent_instance;

  GtkMenuButton *selector;
  GtkLabel *model_name;
  VhModelPicker *picker;
  GtkToggleButton *edit_button;
  AdwBin *editor_bin;
  VhEquationView *equation;
  GtkBox *parameters;

  VhDocument *document;
  /* The study whose model and units the rows were made for. */
  VhStudy *shown;
};

G_DEFINE_FINAL_TYPE (VhModelPanel, vh_model_panel, GTK_TYPE_BOX)

static gboolean
same_text (const VhStudy *study, const VhStudy *other, VhText which)
{
  return g_str_equal (vh_study_get_text (study, which), vh_study_get_text (other, which));
}

static void
for_each_row (const VhModelPanel *self, void (*update) (VhParameterRow *row))
{
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->parameters)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    update (VH_PARAMETER_ROW (row));
}

static void
show_model (VhModelPanel *self, const VhModel *model)
{
  gtk_label_set_text (self->model_name, vh_model_get_name (model));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->equation), vh_model_get_meaning (model));
  vh_model_picker_set_current (self->picker, model);
  vh_equation_view_set_model (self->equation, model);
  gtk_toggle_button_set_active (self->edit_button, vh_model_get_id (model) == NULL);

  vh_widget_unparent_children (GTK_WIDGET (self->parameters));
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    gtk_box_append (self->parameters, vh_parameter_row_new (self->document, i));
}

static void
study_changed_cb (VhModelPanel *self)
{
  VhStudy *study = vh_document_get_study (self->document);
  g_autoptr (VhStudy) previous = self->shown;

  self->shown = vh_study_ref (study);
  if (previous != NULL && vh_model_equal (vh_study_get_model (study), vh_study_get_model (previous))
      && same_text (study, previous, VH_TEXT_TIME_UNIT)
      && same_text (study, previous, VH_TEXT_POPULATION_UNIT))
    for_each_row (self, vh_parameter_row_show_value);
  else
    show_model (self, vh_study_get_model (study));
}

static void
results_changed_cb (VhModelPanel *self, VhStage stage)
{
  if (stage == VH_STAGE_CRITICAL_VALUES)
    for_each_row (self, vh_parameter_row_show_critical_values);
}

/* The picture of other states says nothing of the new ones, unless it holds observations or
 * comparisons. */
static gboolean
needs_own_picture (const VhStudy *study, const VhModel *model)
{
  return !vh_model_has_same_states (model, vh_study_get_model (study))
         && vh_study_get_dataset (study) == NULL && vh_study_get_n_scenarios (study) == 1;
}

static void
start_afresh (VhModelPanel *self, const VhStudy *study, VhModel *model)
{
  g_autoptr (VhScenario) scenario =
      vh_scenario_with_model (vh_study_get_scenario (study, 0), model);
  g_autoptr (VhStudy) switched = vh_study_with_scenario (study, 0, scenario);
  gboolean is_framed;

  vh_study_replace (&switched, vh_study_with_own_picture (switched, &is_framed));
  vh_document_edit (self->document, vh_study_with_default_sign (switched));
  vh_document_refit_view (self->document);
}

static void
picked_cb (VhModelPanel *self, VhModel *model)
{
  if (vh_model_equal (model, vh_study_get_model (self->shown)))
    return;

  g_autoptr (VhStudy) kept =
      vh_study_without_unrelated_example (self->shown, vh_study_get_model (self->shown), model);
  if (needs_own_picture (kept, model))
    {
      start_afresh (self, kept, model);
      return;
    }

  gboolean keeps_states = vh_model_has_same_states (model, vh_study_get_model (self->shown));
  g_autoptr (VhStudy) switched = vh_study_with_model (self->shown, model);
  vh_study_replace (&switched,
                    vh_study_with_statements (switched, vh_study_get_model (self->shown)));
  if (!keeps_states && !vh_model_is_system (model))
    vh_study_replace (&switched, vh_study_with_start_at_first_point (switched));
  /* Several series are likely what the system was picked for, and its defaults are far from them.
   */
  if (!keeps_states && vh_study_get_matching (switched) != NULL
      && vh_study_get_matching (switched)->count > 1)
    vh_study_replace (&switched, vh_study_with_rough_guess (switched));
  vh_document_edit (self->document, vh_study_with_surviving_start (switched));
  if (!keeps_states || vh_model_is_system (model))
    vh_document_refit_view (self->document);
}

static void
edit_clicked_cb (VhModelPanel *self)
{
  if (gtk_toggle_button_get_active (self->edit_button))
    gtk_widget_grab_focus (adw_bin_get_child (self->editor_bin));
}

static void
vh_model_panel_dispose (GObject *object)
{
  VhModelPanel *self = VH_MODEL_PANEL (object);

  gtk_widget_dispose_template (GTK_WIDGET (self), VH_TYPE_MODEL_PANEL);
  g_clear_pointer (&self->shown, vh_study_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_model_panel_parent_class)->dispose (object);
}

static void
vh_model_panel_class_init (VhModelPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_model_panel_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/sidebar/model-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, VhModelPanel, selector);
  gtk_widget_class_bind_template_child (widget_class, VhModelPanel, model_name);
  gtk_widget_class_bind_template_child (widget_class, VhModelPanel, picker);
  gtk_widget_class_bind_template_child (widget_class, VhModelPanel, edit_button);
  gtk_widget_class_bind_template_child (widget_class, VhModelPanel, editor_bin);
  gtk_widget_class_bind_template_child (widget_class, VhModelPanel, equation);
  gtk_widget_class_bind_template_child (widget_class, VhModelPanel, parameters);
  gtk_widget_class_bind_template_callback (widget_class, picked_cb);
  gtk_widget_class_bind_template_callback (widget_class, edit_clicked_cb);
  g_type_ensure (VH_TYPE_EQUATION_VIEW);
  g_type_ensure (VH_TYPE_MODEL_PICKER);
}

static void
vh_model_panel_init (VhModelPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_model_panel_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhModelPanel *self = g_object_new (VH_TYPE_MODEL_PANEL, NULL);

  self->document = g_object_ref (document);
  adw_bin_set_child (self->editor_bin, vh_equation_editor_new (document));
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  vh_document_watch_results (document, G_CALLBACK (results_changed_cb), self);
  study_changed_cb (self);
  return GTK_WIDGET (self);
}

/* Opens the selector once it has scrolled into sight, and gives up if it loses the focus first. */
static gboolean
pop_up_in_sight_cb (GtkWidget *selector, GdkFrameClock *clock, gpointer user_data)
{
  if (!vh_widget_is_in_sight (selector))
    return gtk_widget_get_focus_child (selector) != NULL;
  gtk_menu_button_popup (GTK_MENU_BUTTON (selector));
  return G_SOURCE_REMOVE;
}

void
vh_model_panel_choose_model (VhModelPanel *self)
{
  GtkWidget *selector = GTK_WIDGET (self->selector);
  GtkWidget *scroller = gtk_widget_get_ancestor (selector, GTK_TYPE_SCROLLED_WINDOW);

  gtk_widget_grab_focus (selector);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller)),
                            0);
  if (pop_up_in_sight_cb (selector, NULL, NULL) == G_SOURCE_CONTINUE)
    gtk_widget_add_tick_callback (selector, pop_up_in_sight_cb, NULL, NULL);
}

void
vh_model_panel_edit_equation (VhModelPanel *self)
{
  gtk_toggle_button_set_active (self->edit_button, TRUE);
  edit_clicked_cb (self);
}
