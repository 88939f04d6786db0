#include "vh-blank-dialog.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "summary/vh-experiment-study.h"
#include "vh-design-edits.h"
#include "vh-number-entry.h"
#include "vh-series-list.h"
#include "vh-widgets.h"

struct _VhBlankDialog
{
  AdwWindow parent_instance;

  GtkCheckButton *by_value;
  GtkCheckButton *by_series;
  VhNumberEntry *value;
  VhSeriesList *list;
  GtkLabel *problem;

  VhDocument *document;
  VhDataset *dataset;
  guint8 *ticks;
};

G_DEFINE_FINAL_TYPE (VhBlankDialog, vh_blank_dialog, ADW_TYPE_WINDOW)

static void
toggled_cb (VhBlankDialog *self, guint index)
{
  self->ticks[index] = !self->ticks[index];
  vh_series_list_show (self->list, self->dataset, self->ticks, GTK_INVALID_LIST_POSITION);
}

static void
show_problem (VhBlankDialog *self, const char *text)
{
  gtk_label_set_text (self->problem, text);
  gtk_widget_set_visible (GTK_WIDGET (self->problem), TRUE);
}

static gboolean
has_blank (const VhStudy *study)
{
  return vh_study_get_dataset (study) != vh_study_get_readings (study);
}

/* With no value and no ticks, it takes back the blank that there is. */
static void
subtract_cb (VhBlankDialog *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  guint n_series = vh_dataset_get_n_series (self->dataset);
  gboolean by_value = gtk_check_button_get_active (self->by_value);

  if (by_value && !vh_number_entry_commit (self->value))
    return;

  double value = by_value ? vh_number_entry_get_value (self->value) : (double) NAN;
  if (!has_blank (study) && (by_value ? isnan (value) : !memchr (self->ticks, TRUE, n_series)))
    show_problem (self,
                  by_value ? _ ("Type the value of the blank.") : _ ("Tick at least one series."));
  else if (!by_value && !memchr (self->ticks, FALSE, n_series))
    show_problem (self, _ ("Leave at least one series unticked."));
  else
    {
      VhStudy *edited = vh_study_with_only_blank (study, isnan (value) ? 0 : value);

      if (!by_value)
        vh_study_replace (&edited, vh_study_with_role (edited, self->ticks, VH_SERIES_BLANK));
      g_signal_handlers_disconnect_by_data (self->document, self);
      vh_design_edit (self->document, edited);
      gtk_window_close (GTK_WINDOW (self));
    }
}

/* The dialog closes when the readings change, as by opening a file. */
static void
study_changed_cb (VhBlankDialog *self)
{
  if (vh_study_get_readings (vh_document_get_study (self->document)) != self->dataset)
    gtk_window_close (GTK_WINDOW (self));
}

/* The blanks that there are, or else the series that are called so. */
static void
tick_blanks (VhBlankDialog *self)
{
  gboolean has_marked = vh_dataset_count_role (self->dataset, VH_SERIES_BLANK) > 0;

  for (guint i = 0; i < vh_dataset_get_n_series (self->dataset); i++)
    {
      const VhSeries *series = vh_dataset_get_series (self->dataset, i);

      self->ticks[i] = has_marked ? vh_series_get_role (series) == VH_SERIES_BLANK
                                  : vh_series_get_role (series) == VH_SERIES_SAMPLE
                                        && vh_series_is_called_blank (series);
    }
  vh_series_list_show (self->list, self->dataset, self->ticks, GTK_INVALID_LIST_POSITION);
}

static void
vh_blank_dialog_finalize (GObject *object)
{
  VhBlankDialog *self = VH_BLANK_DIALOG (object);

  g_clear_object (&self->document);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  g_free (self->ticks);
  G_OBJECT_CLASS (vh_blank_dialog_parent_class)->finalize (object);
}

static void
vh_blank_dialog_class_init (VhBlankDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_blank_dialog_finalize;
  g_type_ensure (VH_TYPE_SERIES_LIST);
  g_type_ensure (VH_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/data/blank-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, VhBlankDialog, by_value);
  gtk_widget_class_bind_template_child (widget_class, VhBlankDialog, by_series);
  gtk_widget_class_bind_template_child (widget_class, VhBlankDialog, value);
  gtk_widget_class_bind_template_child (widget_class, VhBlankDialog, list);
  gtk_widget_class_bind_template_child (widget_class, VhBlankDialog, problem);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, subtract_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
vh_blank_dialog_init (VhBlankDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  vh_number_entry_set_optional (self->value, TRUE);
}

GtkWindow *
vh_blank_dialog_new (GtkWindow *parent, VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);
  g_return_val_if_fail (vh_study_get_dataset (vh_document_get_study (document)) != NULL, NULL);

  VhBlankDialog *self = g_object_new (VH_TYPE_BLANK_DIALOG, "transient-for", parent, NULL);
  VhDataset *dataset = vh_study_get_readings (vh_document_get_study (document));
  guint n_series = vh_dataset_get_n_series (dataset);
  double blank = vh_study_get_blank (vh_document_get_study (document));
  gboolean by_series = n_series > 1 && blank == 0;

  self->document = g_object_ref (document);
  self->dataset = vh_dataset_ref (dataset);
  self->ticks = g_new (guint8, n_series);
  tick_blanks (self);
  if (blank != 0)
    vh_number_entry_set_value (self->value, blank);

  gtk_widget_set_visible (GTK_WIDGET (self->by_series), n_series > 1);
  gtk_widget_set_visible (GTK_WIDGET (self->list), n_series > 1);
  gtk_check_button_set_active (by_series ? self->by_series : self->by_value, TRUE);
  gtk_window_set_focus (GTK_WINDOW (self),
                        by_series ? GTK_WIDGET (self->by_series) : GTK_WIDGET (self->value));
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  return GTK_WINDOW (self);
}
