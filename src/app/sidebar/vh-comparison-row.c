#include "vh-comparison-row.h"

#include "vh-number.h"
#include "vh-widgets.h"

#define SUMMARY_DIGITS 4

struct _VhComparisonRow
{
  GtkBox parent_instance;

  AdwBin *swatch;
  GtkLabel *name;
  GtkLabel *summary;
  GtkEditable *name_entry;
  GtkCheckButton *linked;

  VhDocument *document;
  guint index;
  VhScenario *shown;
};

G_DEFINE_FINAL_TYPE (VhComparisonRow, vh_comparison_row, GTK_TYPE_BOX)

static char *
dup_summary (const VhScenario *scenario)
{
  const VhModel *model = vh_scenario_get_model (scenario);
  GString *summary = g_string_new (NULL);

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    g_string_append_printf (
        summary, "%s%s\u00a0=\u00a0%s", i > 0 ? "; " : "",
        vh_model_get_parameter (model, i)->symbol,
        vh_number_format (vh_scenario_get_values (scenario)[i], SUMMARY_DIGITS).text);
  if (summary->len == 0)
    g_string_append (summary, vh_model_get_equation (model));
  return g_string_free (summary, FALSE);
}

static void
show_scenario (VhComparisonRow *self, VhScenario *scenario)
{
  g_autoptr (VhScenario) previous = self->shown;
  g_autofree char *summary = dup_summary (scenario);
  self->shown = vh_scenario_ref (scenario);
  if (previous == NULL || vh_scenario_get_style (previous) != vh_scenario_get_style (scenario))
    adw_bin_set_child (self->swatch, vh_swatch_new (vh_scenario_get_style (scenario)));
  gtk_label_set_text (self->name, vh_scenario_get_name (scenario));
  gtk_label_set_text (self->summary, summary);
  gtk_check_button_set_active (self->linked, vh_scenario_is_linked (scenario));
}

void
vh_comparison_row_update (VhComparisonRow *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  VhScenario *scenario = vh_study_get_scenario (study, self->index);

  if (scenario != self->shown)
    show_scenario (self, scenario);
  vh_widget_set_class (adw_bin_get_child (self->swatch), "grey",
                       vh_model_is_system (vh_study_get_model (study)));
}

static void
popover_shown_cb (VhComparisonRow *self)
{
  gtk_editable_set_text (self->name_entry, vh_scenario_get_name (self->shown));
}

static void
popover_closed_cb (VhComparisonRow *self)
{
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (self->name_entry)));

  if (*name != '\0' && !g_str_equal (name, vh_scenario_get_name (self->shown))
      && self->index < vh_study_get_n_scenarios (vh_document_get_study (self->document)))
    vh_document_edit_scenario (self->document, self->index,
                               vh_scenario_with_name (self->shown, name));
}

static void
linked_toggled_cb (VhComparisonRow *self)
{
  gboolean linked = gtk_check_button_get_active (self->linked);

  if (linked != vh_scenario_is_linked (self->shown))
    vh_document_edit_scenario (self->document, self->index,
                               vh_scenario_with_linked (self->shown, linked));
}

static void
edit_clicked_cb (VhComparisonRow *self)
{
  vh_document_edit (self->document,
                    vh_study_with_edited (vh_document_get_study (self->document), self->index));
}

static void
remove_clicked_cb (VhComparisonRow *self)
{
  vh_document_edit (self->document, vh_study_without_comparison (
                                        vh_document_get_study (self->document), self->index));
}

static void
vh_comparison_row_dispose (GObject *object)
{
  VhComparisonRow *self = VH_COMPARISON_ROW (object);

  gtk_widget_dispose_template (GTK_WIDGET (self), VH_TYPE_COMPARISON_ROW);
  g_clear_pointer (&self->shown, vh_scenario_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_comparison_row_parent_class)->dispose (object);
}

static void
vh_comparison_row_class_init (VhComparisonRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_comparison_row_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/sidebar/comparison-row.ui");
  gtk_widget_class_bind_template_child (widget_class, VhComparisonRow, swatch);
  gtk_widget_class_bind_template_child (widget_class, VhComparisonRow, name);
  gtk_widget_class_bind_template_child (widget_class, VhComparisonRow, summary);
  gtk_widget_class_bind_template_child (widget_class, VhComparisonRow, name_entry);
  gtk_widget_class_bind_template_child (widget_class, VhComparisonRow, linked);
  gtk_widget_class_bind_template_callback (widget_class, popover_shown_cb);
  gtk_widget_class_bind_template_callback (widget_class, popover_closed_cb);
  gtk_widget_class_bind_template_callback (widget_class, linked_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, edit_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, remove_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, gtk_popover_popdown);
}

static void
vh_comparison_row_init (VhComparisonRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
vh_comparison_row_new (VhDocument *document, guint index)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);
  g_return_val_if_fail (
      index > 0 && index < vh_study_get_n_scenarios (vh_document_get_study (document)), NULL);

  VhComparisonRow *self = g_object_new (VH_TYPE_COMPARISON_ROW, NULL);

  self->document = g_object_ref (document);
  self->index = index;
  vh_comparison_row_update (self);
  return GTK_WIDGET (self);
}
