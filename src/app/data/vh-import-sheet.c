#include "vh-import-sheet.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-cell-view.h"
#include "vh-data-edits.h"
#include "vh-data-summary.h"
#include "vh-import-form.h"
#include "vh-number.h"
#include "vh-sparkline.h"
#include "vh-widgets.h"

#define MAX_LISTED_CELLS 50
#define MAX_SEARCHED_ROWS 1000
#define DIGITS 4

struct _VhImportSheet
{
  AdwWindow parent_instance;

  AdwWindowTitle *title;
  GtkWidget *load;
  GtkProgressBar *progress;
  GtkLabel *question;
  VhCellView *cells;
  VhImportForm *form;
  GtkWidget *outcome;
  VhSparkline *plot;
  GtkLabel *greatest;
  GtkLabel *least;
  GtkLabel *first_time;
  GtkLabel *time_unit;
  GtkLabel *last_time;
  GtkLabel *summary;
  GtkLabel *report;

  VhDataReader *reader;
  VhImport *import;
  GtkWidget *asking; /* the control that answers the open question */
};

G_DEFINE_FINAL_TYPE (VhImportSheet, vh_import_sheet, ADW_TYPE_WINDOW)

gboolean
vh_import_sheet_can_help (const VhImport *import)
{
  const VhGrid *grid = vh_import_get_grid (import);
  const VhImportChoices *choices = vh_import_get_choices (import);

  if (vh_import_get_dataset (import) != NULL
      || (choices->sheets != NULL && choices->sheets[1] != NULL))
    return TRUE;
  for (guint row = 0; row < MIN (vh_grid_get_n_rows (grid), MAX_SEARCHED_ROWS); row++)
    for (guint column = 0; column < vh_grid_get_width (grid, row); column++)
      if (strpbrk (vh_grid_get_text (grid, row, column), "0123456789") != NULL)
        return TRUE;
  return FALSE;
}

static void
show_plot (VhImportSheet *self, const VhDataset *dataset)
{
  const char *unit = vh_time_unit_get_name (vh_dataset_get_info (dataset)->time_unit);
  const VhView *extent;

  vh_sparkline_show_dataset (self->plot, dataset);
  extent = vh_sparkline_get_extent (self->plot);
  gtk_label_set_text (self->greatest, vh_number_format (extent->n.max, DIGITS).text);
  gtk_label_set_text (self->least, vh_number_format (extent->n.min, DIGITS).text);
  gtk_label_set_text (self->first_time, vh_number_format (extent->t.min, DIGITS).text);
  gtk_label_set_text (self->last_time, vh_number_format (extent->t.max, DIGITS).text);
  gtk_label_set_text (self->time_unit, unit != NULL ? unit : "");
}

static void
append_markup (GString *report, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  g_string_append (report, markup);
}

/* The notes, then the skipped cells, each with a link to its line. */
static char *
dup_report (const VhImport *import)
{
  GString *report = g_string_new (NULL);
  gsize n_skipped = vh_import_count_skipped (import);
  g_autofree char *count = g_strdup_printf (
      ngettext ("%zu cell was skipped:", "%zu cells were skipped:", n_skipped), n_skipped);
  guint n_listed;
  const VhSkippedCell *skipped = vh_import_get_skipped (import, &n_listed);

  for (const char *const *note = vh_import_get_notes (import); *note != NULL; note++)
    {
      append_markup (report, *note);
      g_string_append_c (report, '\n');
    }
  append_markup (report, n_skipped > 0 ? count : _ ("No cell was skipped."));
  for (guint i = 0; i < MIN (n_listed, MAX_LISTED_CELLS); i++)
    {
      g_autofree char *line = g_strdup_printf (_ ("Line %u:"), skipped[i].line);
      g_autofree char *entry = g_markup_printf_escaped ("\n<a href=\"%u\">%s</a> %s",
                                                        skipped[i].line, line, skipped[i].reason);

      g_string_append (report, entry);
    }
  if (n_skipped > MAX_LISTED_CELLS)
    g_string_append (report, "\n…");
  return g_string_free (report, FALSE);
}

static void
show_outcome (VhImportSheet *self, const VhImport *import)
{
  g_autofree char *summary = vh_data_summary_dup (vh_import_get_dataset (import));
  g_autofree char *report = dup_report (import);

  gtk_label_set_text (self->summary, summary);
  gtk_label_set_markup (self->report, report);
  show_plot (self, vh_import_get_dataset (import));
}

static void
ask (VhImportSheet *self, GtkWidget *control, const char *question)
{
  gtk_label_set_text (self->question, question != NULL ? question : "");
  gtk_widget_set_visible (GTK_WIDGET (self->question), question != NULL);
  if (self->asking != NULL)
    gtk_widget_remove_css_class (self->asking, "asking");
  if (control != NULL)
    gtk_widget_add_css_class (control, "asking");
  if (control != NULL && control != self->asking)
    gtk_widget_grab_focus (control);
  self->asking = control;
}

static void
finished_cb (VhImportSheet *self, VhImport *import, const GError *error)
{
  const GError *problem = import != NULL ? vh_import_get_problem (import) : error;
  GtkWidget *control = import != NULL ? vh_import_form_show (self->form, import) : NULL;
  gboolean ready = problem == NULL && control == NULL;

  g_clear_pointer (&self->import, vh_import_unref);
  self->import = import != NULL ? vh_import_ref (import) : NULL;
  gtk_widget_set_visible (GTK_WIDGET (self->progress), FALSE);
  gtk_widget_set_sensitive (self->load, ready);
  gtk_widget_set_visible (self->outcome, ready);
  ask (self, control,
       problem != NULL   ? problem->message
       : control != NULL ? _ ("Give the interval between readings.")
                         : NULL);

  vh_cell_view_show (self->cells, import);
  if (import != NULL)
    vh_cell_view_reveal_line (self->cells, vh_import_get_choices (import)->first_line);
  if (ready)
    show_outcome (self, import);
}

static void
progressed_cb (VhImportSheet *self, double fraction)
{
  gtk_progress_bar_set_fraction (self->progress, fraction);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), TRUE);
}

static void
options_changed_cb (VhImportSheet *self)
{
  if (self->reader == NULL)
    return;
  gtk_widget_set_sensitive (self->load, FALSE);
  vh_data_reader_start (self->reader, vh_import_form_get_options (self->form));
}

static gboolean
line_activated_cb (VhImportSheet *self, const char *line)
{
  vh_cell_view_reveal_line (self->cells, (guint) g_ascii_strtoull (line, NULL, 10));
  return TRUE;
}

static void
load_cb (VhImportSheet *self)
{
  vh_data_load (VH_WINDOW (gtk_window_get_transient_for (GTK_WINDOW (self))),
                vh_import_get_dataset (self->import));
  gtk_window_close (GTK_WINDOW (self));
}

static void
vh_import_sheet_dispose (GObject *object)
{
  VhImportSheet *self = VH_IMPORT_SHEET (object);

  if (self->reader != NULL)
    vh_data_reader_cancel (self->reader);
  g_clear_object (&self->reader);
  g_clear_pointer (&self->import, vh_import_unref);
  G_OBJECT_CLASS (vh_import_sheet_parent_class)->dispose (object);
}

static void
vh_import_sheet_class_init (VhImportSheetClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_import_sheet_dispose;
  g_type_ensure (VH_TYPE_CELL_VIEW);
  g_type_ensure (VH_TYPE_IMPORT_FORM);
  g_type_ensure (VH_TYPE_SPARKLINE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/data/import-sheet.ui");
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, title);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, load);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, progress);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, question);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, cells);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, form);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, outcome);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, plot);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, greatest);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, least);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, first_time);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, time_unit);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, last_time);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, summary);
  gtk_widget_class_bind_template_child (widget_class, VhImportSheet, report);
  gtk_widget_class_bind_template_callback (widget_class, options_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, line_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, load_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
vh_import_sheet_init (VhImportSheet *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWindow *
vh_import_sheet_new (VhWindow *parent, VhDataReader *reader, VhImport *import)
{
  VhImportSheet *self = g_object_new (VH_TYPE_IMPORT_SHEET, "transient-for", parent, NULL);
  int width;
  int height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  if (gtk_widget_get_width (GTK_WIDGET (parent)) > 0)
    gtk_window_set_default_size (GTK_WINDOW (self),
                                 MIN (width, gtk_widget_get_width (GTK_WIDGET (parent)) - 30),
                                 MIN (height, gtk_widget_get_height (GTK_WIDGET (parent)) - 30));

  self->reader = g_object_ref (reader);
  g_signal_connect_object (reader, "progressed", G_CALLBACK (progressed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (reader, "finished", G_CALLBACK (finished_cb), self, G_CONNECT_SWAPPED);
  adw_window_title_set_subtitle (self->title, vh_data_reader_get_name (reader));
  finished_cb (self, import, NULL);
  if (self->asking == NULL)
    gtk_widget_grab_focus (self->load);
  return GTK_WINDOW (self);
}
