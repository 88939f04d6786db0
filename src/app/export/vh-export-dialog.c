#include "vh-export-dialog.h"

#include <glib/gi18n.h>

#include "files/vh-file-name.h"
#include "series/vh-summarizer.h"
#include "summary/vh-experiment-study.h"
#include "vh-dialogs.h"
#include "vh-export-preview.h"
#include "vh-export-task.h"
#include "vh-number.h"
#include "vh-size-chooser.h"
#include "vh-widgets.h"

/* The preferred size, which shrinks to stay within this fraction of the parent. */
#define WIDTH 1080
#define HEIGHT 640
#define MAX_FRACTION_OF_PARENT 0.94
#define LEAST_TEXT_SCALE 0.7
#define GREATEST_TEXT_SCALE 2.0
#define SIZE_DIGITS 3

struct _VhExportDialog
{
  AdwWindow parent_instance;

  VhDocument *document;
  /* The window's plots when the check buttons were last set from them. */
  guint window_plots;
  /* While a figure is being saved or copied. */
  GCancellable *cancellable;

  VhExportPreview *preview;
  GtkLabel *caption;
  GtkWidget *spinner;
  GtkDropDown *format;
  VhSizeChooser *size;
  GtkDropDown *theme;
  GtkRange *text_scale;
  GtkEditable *title;
  GtkEditable *time_label;
  GtkEditable *population_label;
  GtkCheckButton *plots[VH_N_PLOTS];
  GtkCheckButton *worksheet;
  GtkCheckButton *embed_study;
  GtkCheckButton *svg_text;
};

G_DEFINE_FINAL_TYPE (VhExportDialog, vh_export_dialog, ADW_TYPE_WINDOW)

static gboolean
is_chosen (GtkCheckButton *button)
{
  return gtk_check_button_get_active (button) && gtk_widget_get_sensitive (GTK_WIDGET (button));
}

/* The texts are borrowed from the entries. */
static VhExportOptions
get_options (VhExportDialog *self)
{
  static const VhTheme themes[] = { VH_THEME_LIGHT, VH_THEME_DARK, VH_THEME_TRANSPARENT,
                                    VH_THEME_BLACK_AND_WHITE };
  VhFigureOptions figure = {
    .theme = themes[gtk_drop_down_get_selected (self->theme)],
    .scale = gtk_range_get_value (self->text_scale),
    .worksheet = is_chosen (self->worksheet),
    .title = gtk_editable_get_text (self->title),
    .time_label = gtk_editable_get_text (self->time_label),
    .population_label = gtk_editable_get_text (self->population_label),
  };

  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    figure.plots |= is_chosen (self->plots[plot]) << plot;
  return (VhExportOptions){ gtk_drop_down_get_selected (self->format),
                            vh_size_chooser_get_size (self->size), figure,
                            is_chosen (self->embed_study), is_chosen (self->svg_text) };
}

static void
show_caption (VhExportDialog *self, const char *text, gboolean is_problem)
{
  gtk_label_set_text (self->caption, text);
  vh_widget_set_class (GTK_WIDGET (self->caption), "error", is_problem);
  vh_widget_set_class (GTK_WIDGET (self->caption), "dim-label", !is_problem);
}

static char *
dup_size_text (const VhExportOptions *options)
{
  VhExportSize pixels = vh_export_size_to_pixels (&options->size);
  VhExportSize paper = vh_export_size_convert (&options->size, VH_LENGTH_MILLIMETRES);
  VhNumberText width = vh_number_format (paper.width, SIZE_DIGITS);
  VhNumberText height = vh_number_format (paper.height, SIZE_DIGITS);

  if (options->format != VH_EXPORT_PNG)
    /* Translators: a width and a height. */
    return g_strdup_printf (_ ("%1$s × %2$s mm, sharp at any size"), width.text, height.text);
  /* Translators: a width and a height, and then the same in millimetres. */
  return g_strdup_printf (_ ("%1$d × %2$d pixels, which print at %3$s × %4$s mm"),
                          (int) pixels.width, (int) pixels.height, width.text, height.text);
}

static void
enable_actions (VhExportDialog *self, gboolean enabled)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.save", enabled);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.copy", enabled);
}

/* Whether it belongs to this kind of study at all. */
static gboolean
is_plot_offered (const VhStudy *study, VhPlot plot)
{
  if (VH_PLOTS_OF_SUMMARY & 1 << plot)
    return vh_study_has_several_series (study);
  return vh_model_is_system (vh_study_get_model (study)) ? !(VH_PLOTS_OF_ONE_STATE & 1 << plot)
                                                         : plot != VH_PLOT_PHASE;
}

static void
changed_cb (VhExportDialog *self)
{
  g_autoptr (GError) error = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  VhResults *results = vh_document_get_results (self->document);
  gboolean is_worksheet = is_chosen (self->worksheet);
  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    {
      const VhStudy *study = vh_results_get_study (results);
      gboolean is_offered = is_plot_offered (study, plot);

      gtk_widget_set_visible (GTK_WIDGET (self->plots[plot]), is_offered);
      gtk_widget_set_sensitive (GTK_WIDGET (self->plots[plot]),
                                is_offered && !is_worksheet
                                    && vh_export_check_plot (study, plot, NULL));
    }
  gtk_widget_set_sensitive (GTK_WIDGET (self->embed_study),
                            gtk_drop_down_get_selected (self->format) != VH_EXPORT_PDF);
  gtk_widget_set_sensitive (GTK_WIDGET (self->svg_text),
                            gtk_drop_down_get_selected (self->format) == VH_EXPORT_SVG);

  VhExportOptions options = get_options (self);
  if (options.figure.plots == 0 && !is_worksheet)
    g_set_error_literal (&error, VH_EXPORT_ERROR, VH_EXPORT_ERROR_PLOT,
                         _ ("Choose at least one plot."));
  else
    vh_export_preview_show (self->preview, results, &options, &error);

  g_autofree char *caption = error != NULL ? g_strdup (error->message) : dup_size_text (&options);
  show_caption (self, caption, error != NULL);
  enable_actions (self, error == NULL && self->cancellable == NULL);
}

static void
begin_work (VhExportDialog *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_set_visible (self->spinner, TRUE);
  enable_actions (self, FALSE);
}

static void
end_work (VhExportDialog *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  gtk_widget_set_visible (self->spinner, FALSE);
}

/* Reports how an export ended, unless closing the dialog cancelled it. */
static void
conclude (VhExportDialog *self, const GError *error, const char *success, const char *failure)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  end_work (self);
  if (error != NULL)
    {
      changed_cb (self);
      vh_dialog_show_error (GTK_WIDGET (self), failure, error->message);
      return;
    }
  vh_document_tell (self->document, success);
  gtk_window_close (GTK_WINDOW (self));
}

static void
saved_cb (GObject *source, GAsyncResult *result, gpointer unused)
{
  g_autoptr (GError) error = NULL;

  vh_export_save_finish (result, &error);
  conclude (VH_EXPORT_DIALOG (source), error, _ ("Figure exported"),
            _ ("Could Not Export the Figure"));
}

static void
file_chosen_cb (GObject *owner, GFile *chosen)
{
  VhExportDialog *self = VH_EXPORT_DIALOG (owner);
  g_autofree char *name = g_file_get_basename (chosen);
  VhExportFormat named;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  /* A suffix such as .svg overrides the chosen format. */
  gboolean is_named = vh_export_format_from_name (name, &named);
  if (is_named)
    gtk_drop_down_set_selected (self->format, named);

  VhExportOptions options = get_options (self);
  g_autofree char *suffix =
      g_strconcat (".", vh_export_format_get_extension (options.format), NULL);
  g_autoptr (GFile) file =
      is_named ? g_object_ref (chosen) : vh_file_dup_with_suffix (chosen, suffix);
  begin_work (self);
  vh_export_save_async (owner, vh_document_get_study (self->document), &options, file,
                        self->cancellable, saved_cb);
}

static void
save_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  VhExportDialog *self = VH_EXPORT_DIALOG (widget);

  if (!vh_size_chooser_commit (self->size))
    return;

  const char *extension =
      vh_export_format_get_extension (gtk_drop_down_get_selected (self->format));
  const char *title = vh_document_get_title (self->document);
  g_autofree char *name = g_strconcat (title, ".", extension, NULL);
  g_autofree char *kind = g_ascii_strup (extension, -1);
  const VhFileKind kinds[] = { { kind, extension }, { NULL } };
  vh_dialog_save_file (widget, _ ("Save the Figure"), name, kinds, file_chosen_cb, G_OBJECT (self));
}

static void
copied_cb (GObject *source, GAsyncResult *result, gpointer unused)
{
  g_autoptr (GError) error = NULL;

  vh_export_copy_finish (result, gtk_widget_get_clipboard (GTK_WIDGET (source)), &error);
  conclude (VH_EXPORT_DIALOG (source), error, _ ("Figure copied"), _ ("Could Not Copy the Figure"));
}

static void
copy_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  VhExportDialog *self = VH_EXPORT_DIALOG (widget);

  if (!vh_size_chooser_commit (self->size))
    return;

  VhExportOptions options = get_options (self);
  begin_work (self);
  vh_export_copy_async (G_OBJECT (self), vh_document_get_study (self->document), &options,
                        self->cancellable, copied_cb);
}

/* The choice of plots follows the window whenever the window's has changed. */
static void
vh_export_dialog_map (GtkWidget *widget)
{
  VhExportDialog *self = VH_EXPORT_DIALOG (widget);
  guint plots = vh_document_get_plots (self->document);

  for (VhPlot plot = 0; plot < VH_N_PLOTS && plots != self->window_plots; plot++)
    gtk_check_button_set_active (self->plots[plot], (plots & 1 << plot) != 0);
  self->window_plots = plots;
  GTK_WIDGET_CLASS (vh_export_dialog_parent_class)->map (widget);
  changed_cb (self);
  gtk_widget_grab_focus (gtk_window_get_default_widget (GTK_WINDOW (self)));
}

static void
vh_export_dialog_unmap (GtkWidget *widget)
{
  end_work (VH_EXPORT_DIALOG (widget));
  GTK_WIDGET_CLASS (vh_export_dialog_parent_class)->unmap (widget);
}

static void
vh_export_dialog_finalize (GObject *object)
{
  g_clear_object (&VH_EXPORT_DIALOG (object)->document);
  G_OBJECT_CLASS (vh_export_dialog_parent_class)->finalize (object);
}

static void
vh_export_dialog_class_init (VhExportDialogClass *klass)
{
  static const char *const plot_ids[VH_N_PLOTS] = {
    [VH_PLOT_SOLUTIONS] = "solutions",
    [VH_PLOT_RATE] = "rate",
    [VH_PLOT_PER_CAPITA] = "per_capita",
    [VH_PLOT_DELAY] = "delay",
    [VH_PLOT_BIFURCATION] = "bifurcation",
    [VH_PLOT_RESIDUALS] = "residuals",
    [VH_PLOT_GROWTH] = "growth",
    [VH_PLOT_CONDITIONS] = "conditions",
    [VH_PLOT_MEASURE] = "measure",
    [VH_PLOT_SERIES] = "series",
    [VH_PLOT_PHASE] = "phase",
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_export_dialog_finalize;
  widget_class->map = vh_export_dialog_map;
  widget_class->unmap = vh_export_dialog_unmap;

  g_type_ensure (VH_TYPE_EXPORT_PREVIEW);
  g_type_ensure (VH_TYPE_SIZE_CHOOSER);
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/export/dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, caption);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, format);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, size);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, theme);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, text_scale);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, time_label);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, population_label);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, worksheet);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, embed_study);
  gtk_widget_class_bind_template_child (widget_class, VhExportDialog, svg_text);
  for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
    gtk_widget_class_bind_template_child_full (widget_class, plot_ids[plot], FALSE,
                                               G_STRUCT_OFFSET (VhExportDialog, plots)
                                                   + plot * sizeof (GtkCheckButton *));
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);

  gtk_widget_class_install_action (widget_class, "export.save", NULL, save_cb);
  gtk_widget_class_install_action (widget_class, "export.copy", NULL, copy_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "export.copy",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
vh_export_dialog_init (VhExportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_range_set_range (self->text_scale, LEAST_TEXT_SCALE, GREATEST_TEXT_SCALE);
  gtk_range_set_value (self->text_scale, 1);
  gtk_scale_add_mark (GTK_SCALE (self->text_scale), 1, GTK_POS_BOTTOM, NULL);
  g_signal_connect_object (self->size, "preset-chosen", G_CALLBACK (gtk_range_set_value),
                           self->text_scale, G_CONNECT_SWAPPED);
}

VhExportDialog *
vh_export_dialog_new (GtkWindow *parent, VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhExportDialog *self = g_object_new (VH_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_results (self->document, G_CALLBACK (changed_cb), self);
  vh_document_watch_summary (self->document, G_CALLBACK (changed_cb), self);
  vh_summarizer_attach (GTK_WIDGET (self), document);
  gtk_window_set_default_size (
      GTK_WINDOW (self),
      MIN (WIDTH, (int) (MAX_FRACTION_OF_PARENT * gtk_widget_get_width (GTK_WIDGET (parent)))),
      MIN (HEIGHT, (int) (MAX_FRACTION_OF_PARENT * gtk_widget_get_height (GTK_WIDGET (parent)))));
  return self;
}
