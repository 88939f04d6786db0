/* A row's item is its number, written out, since GTK has a list of strings but none of numbers. */
#include "vh-summary-view.h"

#include <glib/gi18n.h>

#include "vh-number.h"
#include "vh-widgets.h"

#define COLUMN_KEY "vh-column"
/* The widest that a column of words gets; a tooltip has the rest. */
#define WORDS_CHARS 32

struct _VhSummaryView
{
  AdwBin parent_instance;

  VhDocument *document;
  VhSummaryTableKind kind;
  GtkColumnView *view;
  GtkStringList *rows;
  GtkSingleSelection *selection;

  VhSummaryTable *table;
  gboolean is_stale;
  char *headings; /* of the present columns, joined */
};

G_DEFINE_FINAL_TYPE (VhSummaryView, vh_summary_view, ADW_TYPE_BIN)

static guint chosen_signal;

typedef struct
{
  VhSummaryView *view;
  guint index;
} Column;

static guint
get_row (gconstpointer item)
{
  return (guint) g_ascii_strtoull (gtk_string_object_get_string ((GtkStringObject *) item), NULL,
                                   10);
}

/* Words sort as file names do, so that A2 comes before A10. */
static char *
dup_sort_key (const Column *column, gconstpointer item)
{
  g_autofree char *text =
      vh_summary_table_dup_text (column->view->table, get_row (item), column->index);

  return g_utf8_collate_key_for_filename (text, -1);
}

static int
compare_rows (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const Column *column = user_data;
  const VhSummaryTable *table = column->view->table;

  if (vh_summary_table_is_numeric (table, column->index))
    return vh_number_compare (vh_summary_table_get_number (table, get_row (a), column->index),
                              vh_summary_table_get_number (table, get_row (b), column->index));

  g_autofree char *first = dup_sort_key (column, a);
  g_autofree char *second = dup_sort_key (column, b);
  return gtk_ordering_from_cmpfunc (strcmp (first, second));
}

static void
setup_cb (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  gboolean is_numeric = vh_summary_table_is_numeric (column->view->table, column->index);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", is_numeric ? 1.0 : 0.0, NULL);

  if (is_numeric)
    gtk_widget_add_css_class (label, "numeric");
  gtk_list_item_set_child (item, label);
}

static void
bind_cb (GtkListItemFactory *factory, GtkListItem *item, const Column *column)
{
  GtkWidget *label = gtk_list_item_get_child (item);
  g_autofree char *text = vh_summary_table_dup_text (
      column->view->table, get_row (gtk_list_item_get_item (item)), column->index);
  gboolean is_long = g_utf8_strlen (text, -1) > WORDS_CHARS;

  g_object_set (label, "label", text, "tooltip-text", is_long ? text : NULL, "ellipsize",
                is_long ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, "width-chars",
                is_long ? WORDS_CHARS : -1, "max-width-chars", WORDS_CHARS, "hexpand", is_long,
                NULL);
}

/* The unit goes under the name, which halves the width of the column. */
static char *
dup_heading (const VhSummaryView *self, guint column)
{
  GString *text = g_string_new (vh_summary_table_get_heading (self->table, column));

  g_string_replace (text, " (", "\n(", 1);
  return g_string_free (text, FALSE);
}

static void
add_column (VhSummaryView *self, guint index)
{
  Column *column = g_memdup2 (&(Column){ self, index }, sizeof (Column));
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autofree char *heading = dup_heading (self, index);
  g_autoptr (GtkColumnViewColumn) added = gtk_column_view_column_new (heading, factory);
  g_autoptr (GtkCustomSorter) sorter =
      gtk_custom_sorter_new (compare_rows, g_memdup2 (column, sizeof *column), g_free);

  g_object_set_data_full (G_OBJECT (factory), COLUMN_KEY, column, g_free);
  g_signal_connect (factory, "setup", G_CALLBACK (setup_cb), column);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), column);
  gtk_column_view_column_set_sorter (added, GTK_SORTER (sorter));
  gtk_column_view_column_set_expand (
      added, self->kind == VH_SUMMARY_TABLE_SERIES
                 && index + 1 == vh_summary_table_get_n_columns (self->table));
  if (vh_summary_table_is_numeric (self->table, index))
    vh_column_view_append_numbers (self->view, added);
  else
    gtk_column_view_append_column (self->view, added);
}

/* The same columns stay, and with them the user's sorting. */
static void
update_columns (VhSummaryView *self)
{
  guint count = self->table != NULL ? vh_summary_table_get_n_columns (self->table) : 0;
  g_autoptr (GString) headings = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    g_string_append_printf (headings, "%s\n", vh_summary_table_get_heading (self->table, i));
  if (g_strcmp0 (headings->str, self->headings) == 0)
    return;

  g_free (self->headings);
  self->headings = g_strdup (headings->str);
  vh_column_view_clear (self->view);
  for (guint i = 0; i < count; i++)
    add_column (self, i);
}

static void
update_cb (VhSummaryView *self)
{
  VhSummary *summary = vh_document_get_summary (self->document);
  g_autoptr (GPtrArray) numbers = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  if (!self->is_stale || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  self->is_stale = FALSE;
  gtk_string_list_splice (self->rows, 0, g_list_model_get_n_items (G_LIST_MODEL (self->rows)),
                          NULL);
  g_clear_pointer (&self->table, vh_summary_table_free);
  if (summary != NULL)
    self->table =
        vh_summary_table_new (summary, vh_document_get_study (self->document), self->kind);
  update_columns (self);
  for (guint i = 0; self->table != NULL && i < vh_summary_table_get_n_rows (self->table); i++)
    g_ptr_array_add (numbers, g_strdup_printf ("%u", i));
  gtk_string_list_splice (self->rows, 0, 0, (const char *const *) numbers->pdata);
}

static void
summary_changed_cb (VhSummaryView *self)
{
  self->is_stale = TRUE;
  update_cb (self);
}

static void
selection_changed_cb (VhSummaryView *self)
{
  gconstpointer item = gtk_single_selection_get_selected_item (self->selection);

  if (item != NULL)
    g_signal_emit (self, chosen_signal, 0,
                   vh_summary_table_get_subject (self->table, get_row (item)));
}

static void
vh_summary_view_finalize (GObject *object)
{
  VhSummaryView *self = VH_SUMMARY_VIEW (object);

  g_clear_pointer (&self->table, vh_summary_table_free);
  g_clear_object (&self->selection);
  g_clear_object (&self->document);
  g_free (self->headings);
  G_OBJECT_CLASS (vh_summary_view_parent_class)->finalize (object);
}

static void
vh_summary_view_class_init (VhSummaryViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = vh_summary_view_finalize;
  chosen_signal = g_signal_new ("chosen", VH_TYPE_SUMMARY_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
}

static void
vh_summary_view_init (VhSummaryView *self)
{
  self->view = g_object_new (GTK_TYPE_COLUMN_VIEW, "reorderable", FALSE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "values");
  gtk_widget_add_css_class (GTK_WIDGET (self->view), "fits");
  adw_bin_set_child (ADW_BIN (self),
                     g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL));

  self->rows = gtk_string_list_new (NULL);
  self->selection = vh_column_view_show_sorted (self->view, G_LIST_MODEL (self->rows));
  g_signal_connect_object (self->selection, "selection-changed", G_CALLBACK (selection_changed_cb),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (update_cb), NULL);
}

GtkWidget *
vh_summary_view_new (VhDocument *document, VhSummaryTableKind kind)
{
  VhSummaryView *self = g_object_new (VH_TYPE_SUMMARY_VIEW, NULL);

  self->document = g_object_ref (document);
  self->kind = kind;
  vh_widget_set_name (GTK_WIDGET (self->view), kind == VH_SUMMARY_TABLE_SERIES
                                                   ? _ ("Measures of each series")
                                                   : _ ("Comparisons of the conditions"));
  vh_document_watch_summary (document, G_CALLBACK (summary_changed_cb), self);
  return GTK_WIDGET (self);
}
