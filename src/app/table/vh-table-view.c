#include "vh-table-view.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-item.h"
#include "vh-row-list.h"
#include "vh-widgets.h"

#define CELL_KEY "vh-cell"
#define MIN_CELL_CHARS 10
/* This many rows beyond each end of the view are filled in, for screen readers. */
#define NEAR_ROWS 20

typedef struct
{
  VhTableView *view;
  GtkListItem *item;
  guint column;
} Cell;

struct _VhTableView
{
  AdwBin parent_instance;

  VhDocument *document;
  const VhTable *table;
  const VhStudy *study;

  VhRowList *rows;
  GtkSingleSelection *selection;
  GtkColumnView *columns;
  GtkAdjustment *scroll;
  /* The Cells that are bound to a row. */
  GHashTable *cells;
  gboolean updating;
  gboolean hovered;
  guint hovered_column;
};

G_DEFINE_FINAL_TYPE (VhTableView, vh_table_view, ADW_TYPE_BIN)

static guint
count_rows (const VhTableView *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->rows));
}

static double
get_row_height (const VhTableView *self)
{
  return gtk_adjustment_get_upper (self->scroll) / MAX (count_rows (self), 1);
}

/* The observation that a column is about in that row; for a column about none, the row's first. */
static VhItem
item_of_cell (const VhTableView *self, guint row, guint column)
{
  guint n_columns = self->table != NULL ? vh_table_get_n_columns (self->table) : 0;
  gboolean has_own = column < n_columns && vh_table_get_column (self->table, column)->series >= 0;

  for (guint i = has_own ? column : 0; i < (has_own ? column + 1 : n_columns); i++)
    {
      int series = vh_table_get_column (self->table, i)->series;
      gsize point =
          series < 0 ? VH_NO_POINT : vh_table_get_point (self->table, (guint) series, row);

      if (point != VH_NO_POINT)
        return (VhItem){ VH_ITEM_OBSERVATION, (guint) series, (guint) point };
    }
  return VH_NO_ITEM;
}

/* The one in the column that the pointer is over. */
static VhItem
item_of_row (const VhTableView *self, guint row)
{
  return item_of_cell (self, row, self->hovered ? self->hovered_column : 0);
}

static guint
row_of_item (const VhTableView *self, VhItem item)
{
  gsize row = item.kind == VH_ITEM_OBSERVATION && self->table != NULL
                  ? vh_table_find_row (self->table, item.owner, item.index)
                  : VH_NO_POINT;

  return row < count_rows (self) ? (guint) row : GTK_INVALID_LIST_POSITION;
}

/* GTK keeps 200 rows alive, and setting their text is most of the cost of a frame. Those far out
 * of sight stay empty; the near ones are for screen readers, and can wait until a drag is over. */
static gboolean
is_row_near (const VhTableView *self, guint row, double margin)
{
  double height = fmax (get_row_height (self), 1);
  double first = gtk_adjustment_get_value (self->scroll) / height;

  return row >= first - margin
         && row <= first + gtk_adjustment_get_page_size (self->scroll) / height + margin;
}

static void
fill_cell (const Cell *cell)
{
  const VhTableView *self = cell->view;
  GtkWidget *text = gtk_list_item_get_child (cell->item);
  guint row = gtk_list_item_get_position (cell->item);

  if (self->table == NULL || row >= vh_table_get_n_rows (self->table)
      || cell->column >= vh_table_get_n_columns (self->table))
    return;
  if (vh_document_is_in_gesture (self->document) && !is_row_near (self, row, 1))
    return;

  g_autofree char *value = is_row_near (self, row, NEAR_ROWS)
                               ? vh_table_dup_text (self->table, row, cell->column)
                               : g_strdup ("");
  VhItem item = item_of_cell (self, row, cell->column);
  VhItem highlighted = vh_document_get_highlighted (self->document);
  if (g_strcmp0 (value, gtk_inscription_get_text (GTK_INSCRIPTION (text))) != 0)
    {
      gtk_inscription_set_text (GTK_INSCRIPTION (text), value);
      vh_widget_set_name (text, value);
    }
  vh_widget_set_class (
      text, "excluded",
      item.kind != VH_ITEM_NONE
          && vh_series_is_excluded (vh_item_get_series (item, self->study), item.index));
  vh_widget_set_class (text, "highlighted", row == row_of_item (self, highlighted));
}

static void
fill_cells (VhTableView *self)
{
  GHashTableIter iter;
  gpointer cell;

  g_hash_table_iter_init (&iter, self->cells);
  while (g_hash_table_iter_next (&iter, &cell, NULL))
    fill_cell (cell);
}

static void
cell_enter_cb (const Cell *cell)
{
  cell->view->hovered = TRUE;
  cell->view->hovered_column = cell->column;
  vh_document_highlight (cell->view->document,
                         item_of_row (cell->view, gtk_list_item_get_position (cell->item)));
}

static void
leave_cb (VhTableView *self)
{
  if (self->hovered)
    vh_document_highlight (self->document, VH_NO_ITEM);
  self->hovered = FALSE;
}

static void
setup_cell_cb (GtkListItemFactory *factory, GtkListItem *item, VhTableView *self)
{
  GtkWidget *text = g_object_new (GTK_TYPE_INSCRIPTION, "xalign", 1.0, "min-chars", MIN_CELL_CHARS,
                                  "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_START, NULL);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  Cell *cell = g_new (Cell, 1);

  *cell = (Cell){ self, item, GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (factory), CELL_KEY)) };
  g_object_set_data_full (G_OBJECT (item), CELL_KEY, cell, g_free);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (cell_enter_cb), cell);
  gtk_widget_add_controller (text, motion);
  gtk_list_item_set_child (item, text);
}

static void
bind_cell_cb (GtkListItemFactory *factory, GtkListItem *item, VhTableView *self)
{
  Cell *cell = g_object_get_data (G_OBJECT (item), CELL_KEY);

  g_hash_table_add (self->cells, cell);
  fill_cell (cell);
}

static void
unbind_cell_cb (GtkListItemFactory *factory, GtkListItem *item, VhTableView *self)
{
  g_hash_table_remove (self->cells, g_object_get_data (G_OBJECT (item), CELL_KEY));
}

static void
append_column (VhTableView *self, guint index)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_object_set_data (G_OBJECT (factory), CELL_KEY, GUINT_TO_POINTER (index));
  g_signal_connect (factory, "setup", G_CALLBACK (setup_cell_cb), self);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cell_cb), self);
  g_signal_connect (factory, "unbind", G_CALLBACK (unbind_cell_cb), self);

  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (NULL, factory);
  gtk_column_view_column_set_expand (column, TRUE);
  vh_column_view_append_numbers (self->columns, column);
}

static void
update_columns (VhTableView *self)
{
  GListModel *columns = gtk_column_view_get_columns (self->columns);
  guint wanted = MIN (vh_table_get_n_columns (self->table), VH_TABLE_VIEW_MAX_COLUMNS);

  while (g_list_model_get_n_items (columns) < wanted)
    append_column (self, g_list_model_get_n_items (columns));

  for (guint i = g_list_model_get_n_items (columns); i-- > 0;)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);
      if (i >= wanted)
        gtk_column_view_remove_column (self->columns, column);
      else
        gtk_column_view_column_set_title (column, vh_table_get_column (self->table, i)->title);
    }
}

static void
scroll_to_row (const VhTableView *self, guint row)
{
  /* Not through the adjustment, which is stale until new rows have been laid out. */
  if (row != GTK_INVALID_LIST_POSITION && gtk_adjustment_get_page_size (self->scroll) > 0)
    gtk_widget_activate_action (gtk_widget_get_last_child (GTK_WIDGET (self->columns)),
                                "list.scroll-to-item", "u", row);
}

static void
show_selected_row (VhTableView *self)
{
  guint row = row_of_item (self, vh_document_get_selected (self->document));

  if (self->table == NULL || !isnan (vh_table_get_step (self->table))
      || row == gtk_single_selection_get_selected (self->selection))
    return;
  self->updating = TRUE;
  gtk_single_selection_set_selected (self->selection, row);
  self->updating = FALSE;
  scroll_to_row (self, row);
}

static void
document_selection_cb (VhTableView *self)
{
  show_selected_row (self);
  if (!self->hovered)
    scroll_to_row (self, row_of_item (self, vh_document_get_highlighted (self->document)));
  fill_cells (self);
}

static void
row_selected_cb (VhTableView *self)
{
  if (!self->updating)
    vh_document_select (self->document,
                        item_of_row (self, gtk_single_selection_get_selected (self->selection)));
}

static void
row_activated_cb (VhTableView *self, guint row)
{
  vh_document_select (self->document, item_of_row (self, row));
  gtk_widget_activate_action (GTK_WIDGET (self), "table.edit", NULL);
}

/* Tab leaves the table in one step instead of visiting each of its rows; arrows move within. */
static gboolean
vh_table_view_focus (GtkWidget *widget, GtkDirectionType direction)
{
  gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;

  if (is_tab && gtk_widget_get_focus_child (widget) != NULL)
    return FALSE;
  return GTK_WIDGET_CLASS (vh_table_view_parent_class)->focus (widget, direction);
}

static void
vh_table_view_dispose (GObject *object)
{
  VhTableView *self = VH_TABLE_VIEW (object);

  self->table = NULL;
  self->study = NULL;
  self->updating = TRUE;
  self->hovered = FALSE;
  if (self->columns != NULL)
    gtk_column_view_set_model (g_steal_pointer (&self->columns), NULL);
  G_OBJECT_CLASS (vh_table_view_parent_class)->dispose (object);
}

static void
vh_table_view_finalize (GObject *object)
{
  VhTableView *self = VH_TABLE_VIEW (object);

  g_clear_pointer (&self->cells, g_hash_table_unref);
  g_clear_object (&self->selection);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (vh_table_view_parent_class)->finalize (object);
}

static void
vh_table_view_class_init (VhTableViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_table_view_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_table_view_finalize;
  widget_class->focus = vh_table_view_focus;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Delete, 0, "table.remove", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_x, 0, "win.exclude-selected", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Insert, 0, "table.add", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "win.copy-table",
                                       NULL);
}

static void
vh_table_view_init (VhTableView *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();

  self->cells = g_hash_table_new (NULL, NULL);
  self->rows = vh_row_list_new ();
  self->selection = gtk_single_selection_new (G_LIST_MODEL (self->rows));
  g_object_set (self->selection, "autoselect", FALSE, "can-unselect", TRUE, NULL);
  self->columns =
      g_object_new (GTK_TYPE_COLUMN_VIEW, "model", self->selection, "reorderable", FALSE, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self->columns), "values");
  gtk_widget_add_css_class (GTK_WIDGET (self->columns), "numeric");
  vh_widget_set_name (GTK_WIDGET (self->columns), _ ("Table of values"));

  GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->columns, NULL);
  self->scroll = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
  adw_bin_set_child (ADW_BIN (self), scroller);

  g_signal_connect_swapped (self->scroll, "value-changed", G_CALLBACK (fill_cells), self);
  g_signal_connect_swapped (self->scroll, "changed", G_CALLBACK (fill_cells), self);
  g_signal_connect_swapped (self->selection, "notify::selected", G_CALLBACK (row_selected_cb),
                            self);
  g_signal_connect_swapped (self->columns, "activate", G_CALLBACK (row_activated_cb), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
}

GtkWidget *
vh_table_view_new (VhDocument *document)
{
  g_return_val_if_fail (VH_IS_DOCUMENT (document), NULL);

  VhTableView *self = g_object_new (VH_TYPE_TABLE_VIEW, "vexpand", TRUE, NULL);

  self->document = g_object_ref (document);
  vh_document_watch_selection (document, G_CALLBACK (document_selection_cb), self);
  g_signal_connect_object (document, "appearance-changed", G_CALLBACK (fill_cells), self,
                           G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

void
vh_table_view_set_table (VhTableView *self, const VhTable *table, const VhStudy *study)
{
  g_return_if_fail (table != NULL && study != NULL);

  self->table = table;
  self->study = study;
  self->updating = TRUE;
  update_columns (self);
  vh_row_list_set_length (self->rows, vh_table_get_n_rows (table));
  self->updating = FALSE;
  show_selected_row (self);
  fill_cells (self);
}

double
vh_table_view_get_selected_y (VhTableView *self)
{
  double height = gtk_widget_get_height (GTK_WIDGET (self));
  double top = height - gtk_adjustment_get_page_size (self->scroll);
  double y = top - gtk_adjustment_get_value (self->scroll)
             + (gtk_single_selection_get_selected (self->selection) + 0.5) * get_row_height (self);

  return fmin (fmax (y, top), height - 1);
}
