#include "vh-plot-options.h"

#include <glib/gi18n.h>

#include "vh-number-entry.h"
#include "vh-plane-options.h"
#include "vh-typed-study.h"
#include "vh-widgets.h"

/* In the template's grid. */
#define PLANE_ROW 3
#define N_COLUMNS 4

struct _VhPlotOptions
{
  GtkPopover parent_instance;

  GtkLabel *t_label;
  GtkLabel *n_label;
  VhNumberEntry *t_min;
  VhNumberEntry *t_max;
  VhNumberEntry *n_min;
  VhNumberEntry *n_max;
  GtkWidget *side_label;
  GtkDropDown *side_plot;
  GtkCheckButton *show_plane;
  GtkGrid *grid;
  GtkCheckButton *show_field;
  GtkCheckButton *allow_negative;

  VhDocument *document;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhPlotOptions, vh_plot_options, GTK_TYPE_POPOVER)

static void
update_cb (VhPlotOptions *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const VhView *view = vh_study_get_view (study);
  const VhChoices *choices = vh_study_get_choices (study);
  const VhModel *model = vh_study_get_model (study);
  gboolean is_system = vh_model_is_system (model);
  g_autofree char *time = vh_expr_dup_symbol (vh_model_get_time_name (model));
  g_autofree char *state = vh_expr_dup_symbol (vh_model_get_state_name (model));

  vh_label_show_text (self->t_label, vh_model_runs_in_time (model) ? _ ("Time") : time);
  vh_label_show_text (self->n_label, vh_study_models_population (study, model) ? _ ("Population")
                                     : is_system                               ? _ ("Value")
                                                                               : state);
  gtk_widget_set_visible (self->side_label, !is_system);
  gtk_widget_set_visible (GTK_WIDGET (self->side_plot), !is_system);
  gtk_widget_set_visible (GTK_WIDGET (self->show_plane), is_system);
  self->updating = TRUE;
  vh_number_entry_set_value (self->t_min, view->t.low);
  vh_number_entry_set_value (self->t_max, view->t.high);
  vh_number_entry_set_value (self->n_min, view->n.low);
  vh_number_entry_set_value (self->n_max, view->n.high);
  gtk_drop_down_set_selected (self->side_plot, choices->side_plot);
  gtk_check_button_set_active (self->show_plane, choices->side_plot != VH_SIDE_PLOT_NONE);
  gtk_check_button_set_active (self->show_field, choices->show_field);
  gtk_check_button_set_active (self->allow_negative, choices->allow_negative);
  self->updating = FALSE;
}

static void
study_changed_cb (VhPlotOptions *self)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    update_cb (self);
}

static void
limit_entered_cb (VhPlotOptions *self, double limit, VhNumberEntry *entry)
{
  const VhStudy *study = vh_document_get_study (self->document);
  VhView view = *vh_study_get_view (study);
  VhInterval *span = entry == self->t_min || entry == self->t_max ? &view.t : &view.n;
  g_autoptr (GError) error = NULL;

  if (entry == self->t_min || entry == self->n_min)
    *span = vh_span_with_lower_limit (*span, limit);
  else
    span->high = limit;

  if (vh_view_check (&view, &error))
    vh_document_edit (self->document, vh_study_with_view (study, &view));
  else
    vh_number_entry_refuse (entry, error->message);
}

static void
choice_changed_cb (VhPlotOptions *self)
{
  if (self->updating || self->document == NULL)
    return;

  const VhStudy *study = vh_document_get_study (self->document);
  VhChoices choices = *vh_study_get_choices (study);
  choices.side_plot = gtk_drop_down_get_selected (self->side_plot);
  if (vh_model_is_system (vh_study_get_model (study)))
    choices.side_plot =
        gtk_check_button_get_active (self->show_plane) ? VH_SIDE_PLOT_RATE : VH_SIDE_PLOT_NONE;
  choices.show_field = gtk_check_button_get_active (self->show_field);
  choices.allow_negative = gtk_check_button_get_active (self->allow_negative);
  if (choices.allow_negative || !vh_study_has_negative_start (study))
    {
      vh_document_edit_choices (self->document, &choices);
      return;
    }
  vh_document_tell (self->document, _ ("First move or remove the curves that start below zero"));
  update_cb (self);
}

static void
vh_plot_options_dispose (GObject *object)
{
  g_clear_object (&VH_PLOT_OPTIONS (object)->document);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_PLOT_OPTIONS);
  G_OBJECT_CLASS (vh_plot_options_parent_class)->dispose (object);
}

static void
vh_plot_options_class_init (VhPlotOptionsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_plot_options_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/plot-options.ui");
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, t_label);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, n_label);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, t_min);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, t_max);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, n_min);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, n_max);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, side_label);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, side_plot);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, show_plane);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, grid);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, show_field);
  gtk_widget_class_bind_template_child (widget_class, VhPlotOptions, allow_negative);
  gtk_widget_class_bind_template_callback (widget_class, update_cb);
  gtk_widget_class_bind_template_callback (widget_class, limit_entered_cb);
  gtk_widget_class_bind_template_callback (widget_class, choice_changed_cb);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
}

static void
vh_plot_options_init (VhPlotOptions *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_plot_options_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhPlotOptions *self = g_object_new (VH_TYPE_PLOT_OPTIONS, NULL);

  self->document = g_object_ref (document);
  gtk_grid_attach (self->grid, vh_plane_options_new (document), 0, PLANE_ROW, N_COLUMNS, 1);
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  return GTK_WIDGET (self);
}
