#include "vh-import-preview.h"

#include <glib/gi18n.h>

#include "vh-data-summary.h"
#include "vh-excerpt.h"
#include "vh-number.h"
#include "vh-sparkline.h"
#include "vh-widgets.h"

#define MAX_LISTED_CELLS 50
#define MAX_LISTED_NAMES 8
#define DIGITS 4

struct _VhImportPreview
{
  GtkBox parent_instance;

  GtkStack *pages;
  GtkLabel *problem;
  VhSparkline *plot;
  GtkLabel *greatest;
  GtkLabel *least;
  GtkLabel *first_time;
  GtkLabel *time_unit;
  GtkLabel *last_time;
  GtkLabel *summary;
  GtkLabel *names;
  GtkLabel *report;
};

G_DEFINE_FINAL_TYPE (VhImportPreview, vh_import_preview, GTK_TYPE_BOX)

static guint line_activated_signal;

static void
show_plot (VhImportPreview *self, const VhDataset *dataset)
{
  const char *unit = vh_time_unit_get_name (vh_dataset_get_info (dataset)->time_unit);
  const VhView *extent;

  vh_sparkline_show_dataset (self->plot, dataset);
  extent = vh_sparkline_get_extent (self->plot);
  gtk_label_set_text (self->greatest, vh_number_format (extent->n.high, DIGITS).text);
  gtk_label_set_text (self->least, vh_number_format (extent->n.low, DIGITS).text);
  gtk_label_set_text (self->first_time, vh_number_format (extent->t.low, DIGITS).text);
  gtk_label_set_text (self->last_time, vh_number_format (extent->t.high, DIGITS).text);
  gtk_label_set_text (self->time_unit, unit != NULL ? unit : "");
}

static void
append_markup (GString *report, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  g_string_append (report, markup);
}

/* Groups have scales of their own, so the plot shows the first alone. */
static void
append_drawn_group (GString *report, const VhDataset *dataset)
{
  const char *group = vh_series_get_group (vh_dataset_get_series (dataset, 0));

  for (guint i = 1; group != NULL && i < vh_dataset_get_n_series (dataset); i++)
    if (g_strcmp0 (vh_series_get_group (vh_dataset_get_series (dataset, i)), group) != 0)
      {
        g_autofree char *sentence =
            g_strdup_printf (_ ("The plot shows only “%s”."), vh_excerpt (group).text);

        append_markup (report, sentence);
        g_string_append_c (report, '\n');
        return;
      }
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

  append_drawn_group (report, vh_import_get_dataset (import));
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

/* Each on a grey ground, like a heading among the cells. */
static char *
dup_names (const VhDataset *dataset)
{
  GString *names = g_string_new (NULL);
  guint n_series = vh_dataset_get_n_series (dataset);

  for (guint i = 0; i < MIN (n_series, MAX_LISTED_NAMES); i++)
    {
      g_autofree char *label = vh_series_dup_full_name (vh_dataset_get_series (dataset, i));

      g_string_append (names, "<span bgcolor='grey' bgalpha='22%' allow_breaks='false'>\u00A0");
      append_markup (names, vh_excerpt (label).text);
      g_string_append (names, "\u00A0</span> ");
    }
  if (n_series > MAX_LISTED_NAMES)
    g_string_append (names, "…");
  return g_string_free (names, FALSE);
}

void
vh_import_preview_show (VhImportPreview *self, const VhImport *import)
{
  const VhDataset *dataset = vh_import_get_dataset (import);
  g_autofree char *summary = vh_data_summary_dup (dataset);
  g_autofree char *names = dup_names (dataset);
  g_autofree char *report = dup_report (import);

  gtk_label_set_text (self->summary, summary);
  gtk_label_set_markup (self->names, names);
  gtk_label_set_markup (self->report, report);
  show_plot (self, dataset);
  gtk_stack_set_visible_child_name (self->pages, "outcome");
}

void
vh_import_preview_show_problem (VhImportPreview *self, const char *problem)
{
  gtk_label_set_text (self->problem, problem);
  gtk_stack_set_visible_child_name (self->pages, "problem");
}

static gboolean
link_activated_cb (VhImportPreview *self, const char *line)
{
  g_signal_emit (self, line_activated_signal, 0, (guint) g_ascii_strtoull (line, NULL, 10));
  return TRUE;
}

static void
vh_import_preview_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_IMPORT_PREVIEW);
  G_OBJECT_CLASS (vh_import_preview_parent_class)->dispose (object);
}

static void
vh_import_preview_class_init (VhImportPreviewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_import_preview_dispose;
  line_activated_signal = g_signal_new ("line-activated", VH_TYPE_IMPORT_PREVIEW, G_SIGNAL_RUN_LAST,
                                        0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

  g_type_ensure (VH_TYPE_SPARKLINE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/data/import-preview.ui");
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, pages);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, problem);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, plot);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, greatest);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, least);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, first_time);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, time_unit);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, last_time);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, summary);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, names);
  gtk_widget_class_bind_template_child (widget_class, VhImportPreview, report);
  gtk_widget_class_bind_template_callback (widget_class, link_activated_cb);
}

static void
vh_import_preview_init (VhImportPreview *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
