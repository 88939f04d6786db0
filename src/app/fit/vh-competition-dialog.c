#include "vh-competition-dialog.h"

#include <glib/gi18n.h>

#include "vh-fit-competition.h"
#include "vh-series-chooser.h"
#include "vh-widgets.h"

struct _VhCompetitionDialog
{
  AdwWindow parent_instance;

  GtkGrid *grid;
  GtkCheckButton *lock_starts;
  GtkLabel *problem;
  GtkWidget *fit;
  /* By species. */
  GtkDropDown *alone[2];
  GtkDropDown *together[2];

  VhDocument *document;
  VhDataset *dataset;
};

G_DEFINE_FINAL_TYPE (VhCompetitionDialog, vh_competition_dialog, ADW_TYPE_WINDOW)

static guint applied_signal;

static void
fit_cb (VhCompetitionDialog *self)
{
  g_autoptr (GError) error = NULL;
  VhCompetitionSeries series = { .locks_starts = gtk_check_button_get_active (self->lock_starts) };
  VhStudy *edited;

  for (gsize i = 0; i < G_N_ELEMENTS (self->alone); i++)
    {
      series.alone[i] = vh_series_chooser_get_series (self->alone[i]);
      series.together[i] = vh_series_chooser_get_series (self->together[i]);
    }
  edited = vh_study_with_competition (vh_document_get_study (self->document), &series, &error);
  if (edited == NULL)
    {
      gtk_label_set_text (self->problem, error->message);
      gtk_widget_set_visible (GTK_WIDGET (self->problem), TRUE);
      return;
    }
  g_signal_handlers_disconnect_by_data (self->document, self);
  vh_document_edit (self->document, edited);
  g_signal_emit (self, applied_signal, 0);
  gtk_window_close (GTK_WINDOW (self));
}

/* The dialog closes when its question no longer stands, as after opening a file. */
static void
study_changed_cb (VhCompetitionDialog *self)
{
  const VhStudy *study = vh_document_get_study (self->document);

  if (vh_study_get_dataset (study) != self->dataset || !vh_study_offers_competition (study))
    gtk_window_close (GTK_WINDOW (self));
}

static GtkDropDown *
add_chooser (VhCompetitionDialog *self, int column, int row, const char *name, int series)
{
  GtkDropDown *chooser = vh_series_chooser_new (name);

  vh_series_chooser_show (chooser, self->dataset, series, NULL);
  gtk_grid_attach (self->grid, GTK_WIDGET (chooser), column, row, 1, 1);
  return chooser;
}

static void
vh_competition_dialog_finalize (GObject *object)
{
  VhCompetitionDialog *self = VH_COMPETITION_DIALOG (object);

  g_clear_object (&self->document);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  G_OBJECT_CLASS (vh_competition_dialog_parent_class)->finalize (object);
}

static void
vh_competition_dialog_class_init (VhCompetitionDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_competition_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/fit/competition-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, VhCompetitionDialog, grid);
  gtk_widget_class_bind_template_child (widget_class, VhCompetitionDialog, lock_starts);
  gtk_widget_class_bind_template_child (widget_class, VhCompetitionDialog, problem);
  gtk_widget_class_bind_template_child (widget_class, VhCompetitionDialog, fit);
  gtk_widget_class_bind_template_callback (widget_class, fit_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  applied_signal = g_signal_new ("applied", VH_TYPE_COMPETITION_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
vh_competition_dialog_init (VhCompetitionDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
vh_competition_dialog_new (GtkWindow *parent, VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);
  g_return_val_if_fail (vh_study_offers_competition (vh_document_get_study (document)), NULL);

  VhCompetitionDialog *self =
      g_object_new (VH_TYPE_COMPETITION_DIALOG, "transient-for", parent, NULL);
  VhCompetitionSeries series = vh_study_suggest_competition (vh_document_get_study (document));

  self->document = g_object_ref (document);
  self->dataset = vh_dataset_ref (vh_study_get_dataset (vh_document_get_study (document)));
  self->alone[0] = add_chooser (self, 1, 1, _ ("Species 1 Alone"), series.alone[0]);
  self->together[0] = add_chooser (self, 2, 1, _ ("Species 1 in the Mixture"), series.together[0]);
  self->alone[1] = add_chooser (self, 1, 2, _ ("Species 2 Alone"), series.alone[1]);
  self->together[1] = add_chooser (self, 2, 2, _ ("Species 2 in the Mixture"), series.together[1]);
  gtk_check_button_set_active (self->lock_starts, series.locks_starts);
  gtk_window_set_focus (GTK_WINDOW (self), self->fit);
  vh_document_watch_study (document, G_CALLBACK (study_changed_cb), self);
  return GTK_WINDOW (self);
}
