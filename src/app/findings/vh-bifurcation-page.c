#include "vh-bifurcation-page.h"

#include <glib/gi18n.h>

#include "vh-diagram-marker.h"
#include "vh-negative-button.h"
#include "vh-number-entry.h"
#include "vh-staleness.h"
#include "vh-widgets.h"

/* The least width of the range, relative to its ends. A narrower one cannot be given an axis. */
#define MIN_RELATIVE_WIDTH 1e-9

struct _VhBifurcationPage
{
  GtkBox parent_instance;

  VhDocument *document;
  GtkWidget *empty;
  GtkOverlay *diagram;
  GtkWidget *spinner;
  GtkDropDown *parameter;
  GtkStringList *symbols;
  GtkWidget *state_row; /* only for a system */
  GtkDropDown *state;
  GtkStringList *state_symbols;
  GtkWidget *reset;
  VhNumberEntry *from;
  VhNumberEntry *to;
  GtkLabel *summary;
  GtkWidget *cutoff; /* holds the button that allows negative values */

  VhModel *listed_model;
  gboolean updating;
  VhStaleness staleness;
};

G_DEFINE_FINAL_TYPE (VhBifurcationPage, vh_bifurcation_page, GTK_TYPE_BOX)

static void
replace_strings (GtkStringList *list, const char *const *strings)
{
  gtk_string_list_splice (list, 0, g_list_model_get_n_items (G_LIST_MODEL (list)), strings);
}

static void
list_symbols (VhBifurcationPage *self, const VhModel *model)
{
  const char *parameters[VH_MODEL_MAX_PARAMETERS + 1] = { NULL };
  const char *states[VH_MAX_STATES + 1] = { NULL };

  if (model == self->listed_model)
    return;
  g_clear_pointer (&self->listed_model, vh_model_unref);
  self->listed_model = vh_model_ref (model);
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    parameters[i] = vh_model_get_parameter (model, i)->symbol;
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    states[i] = vh_model_get_state (model, i)->symbol;
  replace_strings (self->symbols, parameters);
  replace_strings (self->state_symbols, states);
  gtk_widget_set_visible (self->state_row, vh_model_is_system (model));
}

static void
show_stale_cb (GtkWidget *page, gboolean is_stale)
{
  VhBifurcationPage *self = VH_BIFURCATION_PAGE (page);

  gtk_widget_set_visible (self->spinner, is_stale);
  vh_widget_set_class (gtk_overlay_get_child (self->diagram), "stale", is_stale);
  vh_widget_set_class (GTK_WIDGET (self->summary), "stale", is_stale);
}

static void
show_summary (VhBifurcationPage *self)
{
  VhResults *results = vh_document_get_results (self->document);
  const VhDiagram *diagram = vh_results_get_diagram (results);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self->diagram)))
    {
      vh_staleness_end (&self->staleness);
      return;
    }
  if (diagram == NULL || vh_results_get_study (results) != vh_document_get_study (self->document))
    {
      vh_staleness_begin (&self->staleness);
      return;
    }

  g_autofree char *text = vh_diagram_dup_description (diagram, self->listed_model);
  vh_staleness_end (&self->staleness);
  gtk_widget_set_visible (self->cutoff, diagram->is_cut_off);
  if (vh_label_show_text (self->summary, text))
    gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_overlay_get_child (self->diagram)),
                                    GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

static void
update (VhBifurcationPage *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  VhInterval span;
  int parameter = vh_study_find_sweep (study, &span);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  gtk_widget_set_visible (self->empty, parameter < 0);
  gtk_widget_set_visible (GTK_WIDGET (self->diagram), parameter >= 0);
  self->updating = TRUE;
  list_symbols (self, vh_study_get_model (study));
  gtk_drop_down_set_selected (self->state, vh_study_get_choices (study)->chosen_state);
  gtk_drop_down_set_selected (self->parameter, (guint) parameter);
  self->updating = FALSE;
  vh_number_entry_set_value (self->from, span.low);
  vh_number_entry_set_value (self->to, span.high);
  gtk_widget_set_sensitive (self->reset, !isnan (vh_study_get_choices (study)->sweep.low));
  show_summary (self);
}

static void
choose (VhBifurcationPage *self, VhInterval span)
{
  VhChoices choices = *vh_study_get_choices (vh_document_get_study (self->document));

  choices.sweep_parameter = (int) gtk_drop_down_get_selected (self->parameter);
  choices.sweep = span;
  vh_document_edit_choices (self->document, &choices);
}

static void
reset_cb (VhBifurcationPage *self)
{
  choose (self, (VhInterval){ NAN, NAN });
}

static void
parameter_chosen_cb (VhBifurcationPage *self)
{
  if (!self->updating && gtk_widget_get_mapped (GTK_WIDGET (self)))
    reset_cb (self);
}

static void
state_chosen_cb (VhBifurcationPage *self)
{
  if (self->updating || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  VhChoices choices = *vh_study_get_choices (vh_document_get_study (self->document));
  choices.chosen_state = gtk_drop_down_get_selected (self->state);
  vh_document_edit_choices (self->document, &choices);
}

static void
end_entered_cb (VhBifurcationPage *self, double value, VhNumberEntry *entry)
{
  VhInterval span = { vh_number_entry_get_value (self->from),
                      vh_number_entry_get_value (self->to) };
  double width = span.high - span.low;

  if (width <= 0)
    vh_number_entry_refuse (entry, _ ("The lowest value must be below the highest"));
  else if (!isnormal (width) || width < MIN_RELATIVE_WIDTH * fabs (value))
    vh_number_entry_refuse (entry, _ ("This span is too narrow or too wide to draw"));
  else
    choose (self, span);
}

static void
vh_bifurcation_page_map (GtkWidget *widget)
{
  VhBifurcationPage *self = VH_BIFURCATION_PAGE (widget);

  GTK_WIDGET_CLASS (vh_bifurcation_page_parent_class)->map (widget);
  vh_document_set_wants_bifurcation (self->document, TRUE);
  update (self);
}

static void
vh_bifurcation_page_unmap (GtkWidget *widget)
{
  VhBifurcationPage *self = VH_BIFURCATION_PAGE (widget);

  vh_document_set_wants_bifurcation (self->document, FALSE);
  vh_staleness_end (&self->staleness);
  GTK_WIDGET_CLASS (vh_bifurcation_page_parent_class)->unmap (widget);
}

/* The focus enters at the diagram, even before the page is laid out. */
static gboolean
vh_bifurcation_page_focus (GtkWidget *widget, GtkDirectionType direction)
{
  GtkOverlay *diagram = VH_BIFURCATION_PAGE (widget)->diagram;

  if (direction == GTK_DIR_TAB_FORWARD && gtk_widget_get_focus_child (widget) == NULL
      && gtk_widget_get_visible (GTK_WIDGET (diagram)))
    return gtk_widget_grab_focus (gtk_overlay_get_child (diagram));
  return GTK_WIDGET_CLASS (vh_bifurcation_page_parent_class)->focus (widget, direction);
}

static void
vh_bifurcation_page_finalize (GObject *object)
{
  VhBifurcationPage *self = VH_BIFURCATION_PAGE (object);

  g_clear_pointer (&self->listed_model, vh_model_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_bifurcation_page_parent_class)->finalize (object);
}

static void
vh_bifurcation_page_class_init (VhBifurcationPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_bifurcation_page_finalize;
  widget_class->map = vh_bifurcation_page_map;
  widget_class->unmap = vh_bifurcation_page_unmap;
  widget_class->focus = vh_bifurcation_page_focus;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/findings/bifurcation-page.ui");
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, empty);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, diagram);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, spinner);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, parameter);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, symbols);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, state_row);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, state);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, state_symbols);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, reset);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, from);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, to);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, summary);
  gtk_widget_class_bind_template_child (widget_class, VhBifurcationPage, cutoff);
  gtk_widget_class_bind_template_callback (widget_class, parameter_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, state_chosen_cb);
  gtk_widget_class_bind_template_callback (widget_class, reset_cb);
  gtk_widget_class_bind_template_callback (widget_class, end_entered_cb);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
}

static void
vh_bifurcation_page_init (VhBifurcationPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->staleness = (VhStaleness){ GTK_WIDGET (self), show_stale_cb };
}

GtkWidget *
vh_bifurcation_page_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhBifurcationPage *self = g_object_new (VH_TYPE_BIFURCATION_PAGE, NULL);
  GtkWidget *canvas = vh_canvas_new (document, VH_PLOT_BIFURCATION);

  self->document = g_object_ref (document);
  gtk_box_append (GTK_BOX (self->cutoff), vh_negative_button_new (document));
  vh_diagram_marker_attach (VH_CANVAS (canvas));
  gtk_overlay_set_child (self->diagram, canvas);
  vh_document_watch_study (document, G_CALLBACK (update), self);
  vh_document_watch_results (document, G_CALLBACK (show_summary), self);
  return GTK_WIDGET (self);
}
