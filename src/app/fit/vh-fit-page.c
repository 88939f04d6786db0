#include "vh-fit-page.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-fit-options.h"
#include "vh-fit-study.h"
#include "vh-fit-summary.h"
#include "vh-fit-table.h"
#include "vh-fitter.h"
#include "vh-match-bar.h"
#include "vh-number.h"
#include "vh-widgets.h"

#define N_TABLES 2
#define DIGITS 6

struct _VhFitPage
{
  GtkBox parent_instance;

  GtkWidget *toolbar;
  GtkMenuButton *options;
  GtkLabel *options_text;
  GtkWidget *cancel;
  GtkWidget *export;
  GtkToggleButton *show_summary;
  GtkToggleButton *show_models;
  GtkToggleButton *show_series;
  GtkProgressBar *progress;
  GtkStack *stack;
  GtkWidget *no_data;

  GtkWidget *summary;
  VhFitTable *tables[N_TABLES]; /* by VhFitTableKind */
  VhDocument *document;
  VhFitter *fitter;
  VhProfiler *profiler;
};

G_DEFINE_FINAL_TYPE (VhFitPage, vh_fit_page, GTK_TYPE_BOX)

/* NULL while the estimates are shown. */
static VhFitTable *
get_chosen_table (const VhFitPage *self)
{
  if (gtk_toggle_button_get_active (self->show_models))
    return self->tables[VH_FIT_TABLE_MODELS];
  return gtk_toggle_button_get_active (self->show_series) ? self->tables[VH_FIT_TABLE_SERIES]
                                                          : NULL;
}

static VhFitRunner *
get_shown_runner (const VhFitPage *self)
{
  VhFitTable *table = get_chosen_table (self);

  return table != NULL ? vh_fit_table_get_runner (table) : vh_fitter_get_runner (self->fitter);
}

static void
progress_cb (VhFitPage *self)
{
  VhFitTable *table = get_chosen_table (self);
  VhFitRunner *runner = get_shown_runner (self);
  const GPtrArray *requests = vh_fit_runner_get_requests (runner);
  gboolean is_slow = vh_fit_runner_is_slow (runner);
  gboolean is_profiling = table == NULL && requests == NULL && vh_profiler_is_slow (self->profiler);

  gtk_widget_set_visible (GTK_WIDGET (self->progress), is_slow);
  gtk_widget_set_visible (self->cancel, is_slow || is_profiling);
  vh_widget_explain (self->cancel,
                     is_profiling ? _ ("Stop Computing the Intervals") : _ ("Cancel the Fit"));
  gtk_widget_set_visible (self->export, table != NULL && vh_fit_table_has_rows (table));
  if (is_slow && requests->len > 1)
    gtk_progress_bar_set_fraction (self->progress,
                                   (double) vh_fit_runner_get_n_done (runner) / requests->len);
  else if (is_slow)
    gtk_progress_bar_pulse (self->progress);
}

static void
append_phrase (GString *text, char *phrase)
{
  g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", phrase);
  g_free (phrase);
}

/* As “0 ≤ t ≤ 12”, unless both ends are open. */
static void
append_range (GString *text, double min, const char *name, double max)
{
  g_autofree char *from = g_strconcat (vh_number_format (min, DIGITS).text, " ≤ ", NULL);
  g_autofree char *to = g_strconcat (" ≤ ", vh_number_format (max, DIGITS).text, NULL);

  if (isfinite (min) || isfinite (max))
    append_phrase (text,
                   g_strconcat (isfinite (min) ? from : "", name, isfinite (max) ? to : "", NULL));
}

/* Options that differ from the defaults stay in sight. */
static void
show_options (const VhFitPage *self, const VhStudy *study)
{
  const VhFitSettings *settings = vh_study_get_fit_settings (study);
  const char *time = vh_model_get_time_name (vh_study_get_model (study));
  g_autoptr (VhFitRequest) request =
      settings->n_bounds > 0 ? vh_study_dup_fit_request (study) : NULL;
  g_autofree char *observable = vh_study_dup_observable_text (study);
  g_autoptr (GString) text = g_string_new (NULL);

  if (observable != NULL)
    /* Translators: %s is what the observations measure, such as “N + b” */
    append_phrase (text, g_strdup_printf (_ ("Measured: %s"), observable));
  if (settings->errors == VH_FIT_ERRORS_LOG)
    append_phrase (text, g_strdup (_ ("Relative errors")));
  append_range (text, settings->from, time, settings->to);
  if (!isnan (settings->t0))
    append_phrase (text,
                   g_strconcat (time, "₀ = ", vh_number_format (settings->t0, DIGITS).text, NULL));
  for (guint i = 0; request != NULL && i < vh_fit_request_get_n_unknowns (request); i++)
    {
      g_autofree char *symbol = vh_fit_request_dup_symbol (request, i);
      VhFitBound bound = vh_fit_request_get_bound (request, i);

      append_range (text, bound.min, symbol, bound.max);
    }
  if (vh_label_show_text (self->options_text, text->str))
    gtk_widget_set_tooltip_text (GTK_WIDGET (self->options_text), text->str);
}

static void
update_cb (VhFitPage *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const VhDataset *dataset = vh_study_get_dataset (study);
  gboolean has_several = dataset != NULL && vh_dataset_get_n_series (dataset) > 1
                         && vh_study_get_matching (study) == NULL;
  GtkWidget *shown;

  if (!has_several && gtk_toggle_button_get_active (self->show_series))
    gtk_toggle_button_set_active (self->show_summary, TRUE);
  gtk_widget_set_visible (GTK_WIDGET (self->show_series), has_several);
  gtk_widget_set_visible (self->toolbar, dataset != NULL);
  show_options (self, study);

  shown = get_chosen_table (self) != NULL ? GTK_WIDGET (get_chosen_table (self)) : self->summary;
  gtk_stack_set_visible_child (self->stack, dataset != NULL ? shown : self->no_data);
  progress_cb (self);
}

/* The fits of a table that is no longer shown are cancelled. */
static void
view_toggled_cb (VhFitPage *self, GtkToggleButton *button)
{
  if (self->document == NULL || !gtk_toggle_button_get_active (button))
    return;
  update_cb (self);
  for (guint i = 0; i < N_TABLES; i++)
    if (self->tables[i] != get_chosen_table (self))
      vh_fit_runner_cancel (vh_fit_table_get_runner (self->tables[i]));
}

static void
show_summary_cb (VhFitPage *self)
{
  gtk_toggle_button_set_active (self->show_summary, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->show_summary));
}

static void
cancel_clicked_cb (VhFitPage *self)
{
  if (vh_fit_runner_get_requests (get_shown_runner (self)) == NULL)
    vh_profiler_cancel (self->profiler);
  vh_fit_runner_cancel (get_shown_runner (self));
  show_summary_cb (self);
}

static void
export_clicked_cb (VhFitPage *self)
{
  vh_fit_table_export (get_chosen_table (self));
}

static void
vh_fit_page_dispose (GObject *object)
{
  VhFitPage *self = VH_FIT_PAGE (object);

  if (self->fitter != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (vh_fitter_get_runner (self->fitter), self);
      g_signal_handlers_disconnect_by_data (self->profiler, self);
      /* The summary may hold it for longer, but its work ends here. */
      vh_profiler_set_fit (self->profiler, NULL);
    }
  g_clear_object (&self->fitter);
  g_clear_object (&self->profiler);
  g_clear_object (&self->document);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_FIT_PAGE);
  G_OBJECT_CLASS (vh_fit_page_parent_class)->dispose (object);
}

static void
vh_fit_page_class_init (VhFitPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_fit_page_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/fit/page.ui");
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, toolbar);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, options);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, options_text);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, cancel);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, export);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, show_summary);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, show_models);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, show_series);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, progress);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, stack);
  gtk_widget_class_bind_template_child (widget_class, VhFitPage, no_data);
  gtk_widget_class_bind_template_callback (widget_class, vh_fit_page_fit);
  gtk_widget_class_bind_template_callback (widget_class, view_toggled_cb);
  gtk_widget_class_bind_template_callback (widget_class, cancel_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, export_clicked_cb);
}

static void
vh_fit_page_init (VhFitPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
watch_runner (VhFitPage *self, VhFitRunner *runner)
{
  g_signal_connect_object (runner, "progress", G_CALLBACK (progress_cb), self, G_CONNECT_SWAPPED);
}

GtkWidget *
vh_fit_page_new (VhDocument *document)
{
  VhFitPage *self = g_object_new (VH_TYPE_FIT_PAGE, NULL);

  /* The fitter hears of a change first, so that the others find it already at work. */
  self->fitter = vh_fitter_new (document);
  self->profiler = vh_profiler_new ();
  g_signal_connect_object (self->profiler, "changed", G_CALLBACK (progress_cb), self,
                           G_CONNECT_SWAPPED);
  self->document = g_object_ref (document);
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  watch_runner (self, vh_fitter_get_runner (self->fitter));
  gtk_menu_button_set_popover (self->options, vh_fit_options_new (document));
  gtk_box_insert_child_after (GTK_BOX (self), vh_match_bar_new (document), self->toolbar);

  self->summary =
      vh_fit_summary_new (document, vh_fitter_get_runner (self->fitter), self->profiler);
  /* After the summary, which starts and stops the profiler. */
  vh_document_watch_study (document, G_CALLBACK (progress_cb), self);
  g_signal_connect_swapped (self->summary, "fit-wanted", G_CALLBACK (vh_fit_page_fit), self);
  gtk_stack_add_child (self->stack, self->summary);
  for (guint i = 0; i < N_TABLES; i++)
    {
      self->tables[i] = VH_FIT_TABLE (vh_fit_table_new (document, i));
      gtk_stack_add_child (self->stack, GTK_WIDGET (self->tables[i]));
      g_signal_connect_swapped (self->tables[i], "opened", G_CALLBACK (show_summary_cb), self);
      watch_runner (self, vh_fit_table_get_runner (self->tables[i]));
    }
  update_cb (self);
  return GTK_WIDGET (self);
}

void
vh_fit_page_fit (GtkWidget *page)
{
  VhFitPage *self = VH_FIT_PAGE (page);

  gtk_toggle_button_set_active (self->show_summary, TRUE);
  vh_fitter_start (self->fitter);
}

gboolean
vh_fit_page_is_busy (VhFitPage *self)
{
  return vh_fit_runner_get_requests (get_shown_runner (self)) != NULL
         || vh_fit_runner_get_requests (vh_fitter_get_runner (self->fitter)) != NULL
         || vh_profiler_is_running (self->profiler);
}
