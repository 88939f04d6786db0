#include "vh-fit-table.h"

#include <glib/gi18n.h>

#include "files/vh-csv-export.h"
#include "vh-fit-batch.h"
#include "vh-fit-csv.h"
#include "vh-fit-row.h"
#include "vh-fit-study.h"
#include "vh-widgets.h"

struct _VhFitTable
{
  AdwBin parent_instance;

  GtkColumnView *view;
  GtkStack *stack;
  GtkLabel *status;
  GtkWidget *caution;
  GtkLabel *caution_text;
  GListStore *rows;
  GtkSingleSelection *selection;

  VhDocument *document;
  VhFitTableKind kind;
  VhFitRunner *runner;
  /* The VhFitRequests of the rows, finished or not, and the data set that they were made from. */
  GPtrArray *requests;
  VhDataset *dataset;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhFitTable, vh_fit_table, ADW_TYPE_BIN)

static guint opened_signal;

static VhFit *
get_fit_at (const VhFitTable *self, guint position)
{
  g_autoptr (VhFitRow) row = g_list_model_get_item (G_LIST_MODEL (self->selection), position);

  return row != NULL ? vh_fit_row_get_fit (row) : NULL;
}

/* The table is up to date as long as the study's own request is among the table's. */
static gboolean
is_up_to_date (const VhFitTable *self, const VhStudy *study, const VhFitRequest *shown)
{
  if (self->requests == NULL)
    return FALSE;
  if (self->kind == VH_FIT_TABLE_SERIES)
    return self->dataset == vh_study_get_dataset (study)
           && vh_fit_request_equal (shown,
                                    self->requests->pdata[vh_study_get_series_index (study)]);

  for (guint i = 0; i < self->requests->len; i++)
    if (vh_fit_request_equal (shown, self->requests->pdata[i]))
      return TRUE;
  return FALSE;
}

static void
forget (VhFitTable *self)
{
  g_clear_pointer (&self->requests, g_ptr_array_unref);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  g_list_store_remove_all (self->rows);
}

static void
select_shown_fit (VhFitTable *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  const VhFit *shown =
      vh_study_get_fit_state (study) == VH_FIT_STATE_CURRENT ? vh_study_get_fit (study) : NULL;
  guint position = 0;

  while (shown != NULL && get_fit_at (self, position) != NULL
         && !vh_fit_request_equal (vh_fit_get_request (get_fit_at (self, position)),
                                   vh_fit_get_request (shown)))
    position++;
  self->updating = TRUE;
  gtk_single_selection_set_selected (self->selection, shown != NULL && get_fit_at (self, position)
                                                          ? position
                                                          : GTK_INVALID_LIST_POSITION);
  self->updating = FALSE;
}

static void
update_cb (VhFitTable *self)
{
  const VhStudy *study = vh_document_get_study (self->document);
  g_autoptr (VhFitRequest) shown = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || vh_study_get_series (study) == NULL)
    return;

  shown = vh_study_dup_fit_request (study);
  if (is_up_to_date (self, study, shown))
    {
      select_shown_fit (self);
      return;
    }

  forget (self);
  self->dataset = vh_dataset_ref (vh_study_get_dataset (study));
  self->requests = self->kind == VH_FIT_TABLE_SERIES
                       ? vh_fit_batch_for_series (shown, self->dataset)
                       : vh_fit_batch_for_growth_models (shown);
  vh_fit_runner_start (self->runner, g_ptr_array_ref (self->requests));
}

static void
finished_cb (VhFitTable *self, GPtrArray *fits)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_full (fits->len, g_object_unref);
  const char *few_points;

  if (self->kind == VH_FIT_TABLE_MODELS)
    vh_fit_batch_rank (fits);
  for (guint i = 0; i < fits->len; i++)
    g_ptr_array_add (rows, vh_fit_row_new (fits, i));
  few_points = vh_fit_batch_get_ranking (fits, 0).few_points;
  gtk_widget_set_visible (self->caution, few_points != NULL);
  gtk_label_set_text (self->caution_text, few_points != NULL ? few_points : "");
  vh_fit_columns_fill (self->view, self->kind, fits);
  g_list_store_splice (self->rows, 0, 0, rows->pdata, rows->len);
  select_shown_fit (self);
}

static void
progress_cb (VhFitTable *self)
{
  const GPtrArray *running = vh_fit_runner_get_requests (self->runner);
  g_autofree char *text = NULL;

  gtk_stack_set_visible_child_name (self->stack, vh_fit_table_has_rows (self) ? "rows" : "status");
  if (running == NULL && !vh_fit_table_has_rows (self))
    forget (self);
  if (running != NULL)
    /* Translators: how many fits are done, and how many there are */
    text = g_strdup_printf (_ ("Fitting… %u of %u"), vh_fit_runner_get_n_done (self->runner),
                            running->len);
  gtk_label_set_text (self->status, text);
}

static void
selection_changed_cb (VhFitTable *self)
{
  VhFit *fit = get_fit_at (self, gtk_single_selection_get_selected (self->selection));

  if (self->updating || fit == NULL)
    return;
  if (self->kind == VH_FIT_TABLE_MODELS && vh_fit_get_status (fit) != VH_FIT_OK)
    {
      vh_document_tell (self->document, vh_fit_get_reason (fit));
      return;
    }
  vh_document_continue_step (self->document, self);
  vh_document_edit (self->document,
                    vh_study_with_fit_applied (vh_document_get_study (self->document), fit));
}

static void
activate_cb (VhFitTable *self, guint position)
{
  gtk_single_selection_set_selected (self->selection, position);
  g_signal_emit (self, opened_signal, 0);
}

static void
vh_fit_table_dispose (GObject *object)
{
  VhFitTable *self = VH_FIT_TABLE (object);

  self->updating = TRUE;
  g_clear_object (&self->runner);
  /* Disposing of the template would unparent the child, and the bin would then do so again. */
  adw_bin_set_child (ADW_BIN (object), NULL);
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_FIT_TABLE);
  G_OBJECT_CLASS (vh_fit_table_parent_class)->dispose (object);
}

static void
vh_fit_table_finalize (GObject *object)
{
  VhFitTable *self = VH_FIT_TABLE (object);

  forget (self);
  g_clear_object (&self->selection);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_fit_table_parent_class)->finalize (object);
}

static void
vh_fit_table_class_init (VhFitTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_fit_table_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_fit_table_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, VH_RESOURCE_PATH "/fit/table.ui");
  gtk_widget_class_bind_template_child (widget_class, VhFitTable, view);
  gtk_widget_class_bind_template_child (widget_class, VhFitTable, stack);
  gtk_widget_class_bind_template_child (widget_class, VhFitTable, status);
  gtk_widget_class_bind_template_child (widget_class, VhFitTable, caution);
  gtk_widget_class_bind_template_child (widget_class, VhFitTable, caution_text);
  gtk_widget_class_bind_template_callback (widget_class, activate_cb);
  opened_signal = g_signal_new ("opened", VH_TYPE_FIT_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void
vh_fit_table_init (VhFitTable *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = g_list_store_new (VH_TYPE_FIT_ROW);
  self->selection = vh_column_view_show_sorted (self->view, G_LIST_MODEL (self->rows));
  g_signal_connect_object (self->selection, "selection-changed", G_CALLBACK (selection_changed_cb),
                           self, G_CONNECT_SWAPPED);

  self->runner = vh_fit_runner_new ();
  g_signal_connect_object (self->runner, "finished", G_CALLBACK (finished_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->runner, "progress", G_CALLBACK (progress_cb), self,
                           G_CONNECT_SWAPPED);
}

GtkWidget *
vh_fit_table_new (VhDocument *document, VhFitTableKind kind)
{
  VhFitTable *self = g_object_new (VH_TYPE_FIT_TABLE, NULL);

  self->document = g_object_ref (document);
  self->kind = kind;
  vh_widget_set_name (GTK_WIDGET (self->view), kind == VH_FIT_TABLE_MODELS
                                                   ? _ ("Models, best first")
                                                   : _ ("Fits of all series"));
  g_signal_connect_after (self, "map", G_CALLBACK (update_cb), NULL);
  vh_document_watch_study (document, G_CALLBACK (update_cb), self);
  return GTK_WIDGET (self);
}

VhFitRunner *
vh_fit_table_get_runner (VhFitTable *self)
{
  return self->runner;
}

gboolean
vh_fit_table_has_rows (VhFitTable *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->rows)) > 0;
}

void
vh_fit_table_export (VhFitTable *self)
{
  g_autoptr (GPtrArray) fits = g_ptr_array_new ();

  while (get_fit_at (self, fits->len) != NULL)
    g_ptr_array_add (fits, get_fit_at (self, fits->len));

  g_autofree char *text = vh_fits_dup_csv (fits);
  /* Translators: a file name */
  vh_csv_export (GTK_WIDGET (self), self->document, _ ("fits.csv"), text);
}
