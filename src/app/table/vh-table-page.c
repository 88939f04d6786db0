#include "vh-table-page.h"

#include <glib/gi18n.h>
#include <math.h>

#include "findings/vh-negative-button.h"
#include "vh-item-edits.h"
#include "vh-number-entry.h"
#include "vh-number.h"
#include "vh-point-editor.h"
#include "vh-table-view.h"
#include "vh-widgets.h"

#define MISFIT_DIGITS 4
/* Short, because the first slice runs in the same frame as the document's own. */
#define MISFIT_SLICE_MICROSECONDS 500

struct _VhTablePage
{
  GtkBox parent_instance;

  GtkLabel *summary;
  GtkWidget *step_box;
  VhNumberEntry *step;
  GtkWidget *point_buttons;
  GtkWidget *cutoff;
  VhTableView *view;
  VhPointEditor *editor;

  VhDocument *document;
  VhResults *results;
  VhTable *table;
  guint misfit_id;
};

G_DEFINE_FINAL_TYPE (VhTablePage, vh_table_page, GTK_TYPE_BOX)

static void
append_misfit (GString *markup, const char *name, VhMisfit misfit)
{
  g_autofree char *numbers = NULL;

  if (misfit.n == 0)
    numbers = g_strdup (_ ("no observation to compare with"));
  else if (isnan (misfit.rss))
    numbers = g_strdup (_ ("no RSS: its curve does not reach every observation"));
  else
    /* Translators: the residual sum of squares and the root mean square error. */
    numbers =
        g_strdup_printf (_ ("RSS %s, RMSE %s"), vh_number_format (misfit.rss, MISFIT_DIGITS).text,
                         vh_number_format (misfit.rmse, MISFIT_DIGITS).text);

  /* Lines break between models, not within one, but a sentence may be wider than the window. */
  g_autofree char *entry = g_markup_printf_escaped (
      "<span allow_breaks='%s'><b>%s</b>  %s</span>",
      misfit.n == 0 || isnan (misfit.rss) ? "true" : "false", name, numbers);
  g_string_append_printf (markup, "%s%s", markup->len > 0 ? "\u2003 " : "", entry);
}

static void
show_summary (const VhTablePage *self)
{
  const VhStudy *study = vh_results_get_study (self->results);
  g_autoptr (GString) markup = g_string_new (NULL);

  for (guint i = 0; isnan (vh_table_get_step (self->table)) && i < vh_study_get_n_scenarios (study);
       i++)
    append_misfit (markup, vh_scenario_get_name (vh_study_get_scenario (study, i)),
                   vh_table_get_misfit (self->table, i));
  if (vh_table_get_n_columns (self->table) > VH_TABLE_VIEW_MAX_COLUMNS)
    {
      g_autofree char *note =
          g_markup_escape_text (_ ("Copy or export the table to get the other columns."), -1);
      g_string_append_printf (markup, " %s", note);
    }
  if (!g_str_equal (markup->str, gtk_label_get_label (self->summary)))
    gtk_label_set_markup (self->summary, markup->str);
}

static gboolean
sum_misfits_cb (gpointer user_data)
{
  VhTablePage *self = user_data;
  gboolean done =
      vh_table_advance (self->table, g_get_monotonic_time () + MISFIT_SLICE_MICROSECONDS);

  if (!done)
    {
      gtk_label_set_text (self->summary, _ ("Summing the residuals…"));
      return G_SOURCE_CONTINUE;
    }
  self->misfit_id = 0;
  show_summary (self);
  return G_SOURCE_REMOVE;
}

static void
update_table (VhTablePage *self)
{
  VhResults *results = vh_document_get_results (self->document);

  if (results == self->results || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  G_GNUC_UNUSED g_autoptr (VhResults) old_results = self->results;
  G_GNUC_UNUSED g_autoptr (VhTable) old_table = self->table;
  const VhStudy *study = vh_results_get_study (results);

  self->results = vh_results_ref (results);
  self->table = vh_table_new (results);
  vh_table_view_set_table (self->view, self->table, study);

  gboolean has_data = isnan (vh_table_get_step (self->table));
  gtk_widget_set_visible (self->cutoff, vh_results_cuts_off_picture (results));
  gtk_widget_set_visible (self->step_box, !has_data);
  gtk_widget_set_visible (self->point_buttons, has_data);
  vh_number_entry_set_value (self->step, vh_study_get_choices (study)->table_step);

  g_clear_handle_id (&self->misfit_id, g_source_remove);
  if (sum_misfits_cb (self) == G_SOURCE_CONTINUE)
    self->misfit_id = g_idle_add (sum_misfits_cb, self);
}

static void
selection_changed_cb (VhTablePage *self)
{
  gboolean is_point = vh_document_get_selected (self->document).kind == VH_ITEM_OBSERVATION;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.edit", is_point);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.remove", is_point);
}

static void
step_entered_cb (VhTablePage *self, double step)
{
  VhChoices choices = *vh_study_get_choices (vh_document_get_study (self->document));

  choices.table_step = step;
  if (step <= 0)
    vh_number_entry_refuse (self->step, _ ("The step must be greater than 0"));
  else
    vh_document_edit_choices (self->document, &choices);
}

static void
open_editor (const VhTablePage *self, VhItem item, double y)
{
  GdkRectangle place = { gtk_widget_get_width (GTK_WIDGET (self)) / 4, (int) y, 1, 1 };

  gtk_popover_set_pointing_to (GTK_POPOVER (self->editor), &place);
  vh_point_editor_open (self->editor, item);
}

static void
add_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const VhTablePage *self = VH_TABLE_PAGE (widget);

  open_editor (self, VH_NO_ITEM, gtk_widget_get_height (GTK_WIDGET (self->view)));
}

static void
edit_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const VhTablePage *self = VH_TABLE_PAGE (widget);

  open_editor (self, vh_document_get_selected (self->document),
               vh_table_view_get_selected_y (self->view));
}

static void
remove_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  VhDocument *document = VH_TABLE_PAGE (widget)->document;

  vh_item_remove (vh_document_get_selected (document), document);
}

static void
vh_table_page_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (vh_table_page_parent_class)->map (widget);
  update_table (VH_TABLE_PAGE (widget));
}

static void
vh_table_page_dispose (GObject *object)
{
  g_clear_handle_id (&VH_TABLE_PAGE (object)->misfit_id, g_source_remove);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_TABLE_PAGE);
  G_OBJECT_CLASS (vh_table_page_parent_class)->dispose (object);
}

static void
vh_table_page_finalize (GObject *object)
{
  VhTablePage *self = VH_TABLE_PAGE (object);

  g_clear_pointer (&self->table, vh_table_free);
  g_clear_pointer (&self->results, vh_results_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_table_page_parent_class)->finalize (object);
}

static void
vh_table_page_class_init (VhTablePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_table_page_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_table_page_finalize;
  widget_class->map = vh_table_page_map;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/table/page.ui");
  gtk_widget_class_bind_template_child (widget_class, VhTablePage, summary);
  gtk_widget_class_bind_template_child (widget_class, VhTablePage, step_box);
  gtk_widget_class_bind_template_child (widget_class, VhTablePage, step);
  gtk_widget_class_bind_template_child (widget_class, VhTablePage, point_buttons);
  gtk_widget_class_bind_template_callback (widget_class, step_entered_cb);
  gtk_widget_class_install_action (widget_class, "table.add", NULL, add_cb);
  gtk_widget_class_install_action (widget_class, "table.edit", NULL, edit_cb);
  gtk_widget_class_install_action (widget_class, "table.remove", NULL, remove_cb);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
}

static void
vh_table_page_init (VhTablePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  vh_number_entry_set_optional (self->step, TRUE);
}

/* A column of zeros gives no sign that the equation would have taken it lower. */
static GtkWidget *
new_cutoff_notice (VhDocument *document)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *label = vh_label_new (_ ("A curve is stopped at 0."), NULL);

  gtk_widget_set_hexpand (label, TRUE);
  gtk_widget_add_css_class (box, "cutoff");
  gtk_widget_set_visible (box, FALSE);
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), vh_negative_button_new (document));
  return box;
}

GtkWidget *
vh_table_page_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhTablePage *self = g_object_new (VH_TYPE_TABLE_PAGE, NULL);

  self->document = g_object_ref (document);
  self->view = VH_TABLE_VIEW (vh_table_view_new (document));
  self->editor = VH_POINT_EDITOR (vh_point_editor_new (document));
  gtk_box_prepend (GTK_BOX (self), GTK_WIDGET (self->view));
  self->cutoff = new_cutoff_notice (document);
  gtk_box_prepend (GTK_BOX (self), self->cutoff);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->editor));
  vh_document_watch_results (document, G_CALLBACK (update_table), self);
  vh_document_watch_selection (document, G_CALLBACK (selection_changed_cb), self);
  selection_changed_cb (self);
  return GTK_WIDGET (self);
}
