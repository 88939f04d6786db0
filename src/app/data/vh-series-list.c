#include "vh-series-list.h"

#include <string.h>

#include "vh-sparkline.h"
#include "vh-widgets.h"

#define INDEX_KEY "vh-series-index"
/* A shorter list has no search entry. */
#define MIN_SEARCHED_SERIES 7
#define SPARKLINE_WIDTH 64
#define SPARKLINE_HEIGHT 22

struct _VhSeriesList
{
  GtkBox parent_instance;

  GtkEditable *search;
  GtkWidget *scroller;
  GtkWidget *view;
  GtkWidget *nothing_found;
  GtkStringList *labels;
  GtkSingleSelection *selection;

  VhDataset *dataset;
  guint8 *ticks;
  guint chosen;
  GPtrArray *bound_items;
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (VhSeriesList, vh_series_list, GTK_TYPE_BOX)

static guint chosen_signal;
static guint toggled_signal;

static guint
get_index (gpointer label)
{
  return GPOINTER_TO_UINT (g_object_get_data (label, INDEX_KEY));
}

static guint
get_index_at (VhSeriesList *self, guint position)
{
  g_autoptr (GObject) label = g_list_model_get_item (G_LIST_MODEL (self->selection), position);

  return get_index (label);
}

static void
refresh_item (VhSeriesList *self, GtkListItem *item)
{
  GtkWidget *tick = gtk_widget_get_first_child (gtk_list_item_get_child (item));
  GtkWidget *sparkline = gtk_widget_get_last_child (gtk_list_item_get_child (item));
  guint index = get_index (gtk_list_item_get_item (item));
  gboolean was_updating = self->updating;

  if (index >= vh_dataset_get_n_series (self->dataset))
    return;
  self->updating = TRUE;
  gtk_check_button_set_active (GTK_CHECK_BUTTON (tick), self->ticks[index]);
  gtk_widget_set_sensitive (tick, index != self->chosen);
  vh_sparkline_show_series (VH_SPARKLINE (sparkline), vh_dataset_get_series (self->dataset, index));
  self->updating = was_updating;
}

static void
tick_toggled_cb (GtkWidget *tick, GtkListItem *item)
{
  VhSeriesList *self = (VhSeriesList *) gtk_widget_get_ancestor (tick, VH_TYPE_SERIES_LIST);

  if (self != NULL && !self->updating)
    g_signal_emit (self, toggled_signal, 0, get_index (gtk_list_item_get_item (item)));
}

static void
setup_cb (VhSeriesList *self, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  GtkWidget *tick = g_object_new (GTK_TYPE_CHECK_BUTTON, "focusable", FALSE, NULL);

  g_signal_connect_object (tick, "toggled", G_CALLBACK (tick_toggled_cb), item, G_CONNECT_DEFAULT);
  gtk_box_append (GTK_BOX (box), tick);
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE,
                                               "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (VH_TYPE_SPARKLINE, "content-width", SPARKLINE_WIDTH,
                                               "content-height", SPARKLINE_HEIGHT, NULL));
  gtk_list_item_set_child (item, box);
}

static void
bind_cb (VhSeriesList *self, GtkListItem *item)
{
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));
  GtkWidget *box = gtk_list_item_get_child (item);
  GtkWidget *tick = gtk_widget_get_first_child (box);

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_next_sibling (tick)), text);
  gtk_widget_set_tooltip_text (gtk_widget_get_next_sibling (tick), text);
  vh_widget_set_name (tick, text);
  if (gtk_widget_get_parent (box) != NULL)
    vh_widget_set_name (gtk_widget_get_parent (box), text);
  g_ptr_array_add (self->bound_items, item);
  refresh_item (self, item);
}

static void
unbind_cb (VhSeriesList *self, GtkListItem *item)
{
  g_ptr_array_remove_fast (self->bound_items, item);
}

static void
selected_cb (VhSeriesList *self)
{
  gpointer label = gtk_single_selection_get_selected_item (self->selection);

  if (!self->updating && label != NULL && get_index (label) != self->chosen)
    g_signal_emit (self, chosen_signal, 0, get_index (label));
}

static void
activated_cb (VhSeriesList *self, guint position)
{
  g_signal_emit (self, toggled_signal, 0, get_index_at (self, position));
}

static void
show_selection (VhSeriesList *self)
{
  guint n_listed = g_list_model_get_n_items (G_LIST_MODEL (self->selection));
  guint before = gtk_single_selection_get_selected (self->selection);
  guint position = 0;

  gtk_widget_set_visible (self->scroller, n_listed > 0);
  gtk_widget_set_visible (self->nothing_found, n_listed == 0);
  if (self->chosen == GTK_INVALID_LIST_POSITION
      || (before < n_listed && get_index_at (self, before) == self->chosen))
    return;

  while (position < n_listed && get_index_at (self, position) != self->chosen)
    position++;
  gtk_single_selection_set_selected (self->selection,
                                     position < n_listed ? position : GTK_INVALID_LIST_POSITION);
  if (position < n_listed)
    gtk_widget_activate_action (self->view, "list.scroll-to-item", "u", position);
}

static void
search_changed_cb (VhSeriesList *self)
{
  GtkFilter *filter = gtk_filter_list_model_get_filter (
      GTK_FILTER_LIST_MODEL (gtk_single_selection_get_model (self->selection)));

  self->updating = TRUE;
  gtk_string_filter_set_search (GTK_STRING_FILTER (filter), gtk_editable_get_text (self->search));
  show_selection (self);
  self->updating = FALSE;
}

/* Return in the search entry takes the first match. */
static void
search_activated_cb (VhSeriesList *self)
{
  if (g_list_model_get_n_items (G_LIST_MODEL (self->selection)) > 0)
    g_signal_emit (self, self->chosen != GTK_INVALID_LIST_POSITION ? chosen_signal : toggled_signal,
                   0, get_index_at (self, 0));
}

static gboolean
key_pressed_cb (VhSeriesList *self, guint key, guint code, GdkModifierType modifiers)
{
  GtkWidget *row = gtk_widget_get_focus_child (self->view);

  if (key == GDK_KEY_space && row != NULL)
    return gtk_widget_activate (row);
  if (key != GDK_KEY_Tab && key != GDK_KEY_ISO_Left_Tab)
    return FALSE;

  /* Left to itself, Tab would visit every row. */
  gtk_widget_set_can_focus (self->scroller, FALSE);
  g_signal_emit_by_name (gtk_widget_get_root (self->view), "move-focus",
                         modifiers & GDK_SHIFT_MASK ? GTK_DIR_TAB_BACKWARD : GTK_DIR_TAB_FORWARD);
  gtk_widget_set_can_focus (self->scroller, TRUE);
  return TRUE;
}

static GStrv
dup_labels (const VhDataset *dataset)
{
  GStrv labels = g_new0 (char *, vh_dataset_get_n_series (dataset) + 1);

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    labels[i] = vh_series_dup_full_name (vh_dataset_get_series (dataset, i));
  return labels;
}

static gboolean
has_labels (VhSeriesList *self, const char *const *labels)
{
  guint i = 0;

  while (labels[i] != NULL
         && g_strcmp0 (labels[i], gtk_string_list_get_string (self->labels, i)) == 0)
    i++;
  return labels[i] == NULL && i == g_list_model_get_n_items (G_LIST_MODEL (self->labels));
}

static void
show_labels (VhSeriesList *self)
{
  g_auto (GStrv) labels = dup_labels (self->dataset);
  GtkFilterListModel *filtered =
      GTK_FILTER_LIST_MODEL (gtk_single_selection_get_model (self->selection));

  if (self->labels != NULL && has_labels (self, (const char *const *) labels))
    return;

  g_clear_object (&self->labels);
  self->labels = gtk_string_list_new ((const char *const *) labels);
  for (guint i = 0; labels[i] != NULL; i++)
    {
      g_autoptr (GObject) label = g_list_model_get_item (G_LIST_MODEL (self->labels), i);

      g_object_set_data (label, INDEX_KEY, GUINT_TO_POINTER (i));
    }
  self->updating = TRUE;
  gtk_filter_list_model_set_model (filtered, G_LIST_MODEL (self->labels));
  gtk_editable_set_text (self->search, "");
  gtk_widget_set_visible (GTK_WIDGET (self->search),
                          vh_dataset_get_n_series (self->dataset) >= MIN_SEARCHED_SERIES);
}

void
vh_series_list_show (VhSeriesList *self, VhDataset *dataset, const guint8 *ticks, guint chosen)
{
  g_return_if_fail (dataset != NULL && ticks != NULL);

  g_autoptr (VhDataset) previous = self->dataset;
  guint n_series = vh_dataset_get_n_series (dataset);

  self->dataset = vh_dataset_ref (dataset);
  if (dataset == previous && chosen == self->chosen && memcmp (ticks, self->ticks, n_series) == 0)
    return;

  g_free (self->ticks);
  self->ticks = g_memdup2 (ticks, n_series);
  self->chosen = chosen;
  if (dataset != previous)
    show_labels (self);
  self->updating = TRUE;
  show_selection (self);
  for (guint i = 0; i < self->bound_items->len; i++)
    refresh_item (self, self->bound_items->pdata[i]);
  self->updating = FALSE;
}

void
vh_series_list_find_matches (VhSeriesList *self, guint8 *matches)
{
  memset (matches, 0, vh_dataset_get_n_series (self->dataset));
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->selection)); i++)
    matches[get_index_at (self, i)] = TRUE;
}

static void
vh_series_list_dispose (GObject *object)
{
  VhSeriesList *self = VH_SERIES_LIST (object);

  self->updating = TRUE;
  gtk_widget_dispose_template (GTK_WIDGET (object), VH_TYPE_SERIES_LIST);
  G_OBJECT_CLASS (vh_series_list_parent_class)->dispose (object);
}

static void
vh_series_list_finalize (GObject *object)
{
  VhSeriesList *self = VH_SERIES_LIST (object);

  g_clear_object (&self->labels);
  g_clear_pointer (&self->dataset, vh_dataset_unref);
  g_ptr_array_unref (self->bound_items);
  g_free (self->ticks);
  G_OBJECT_CLASS (vh_series_list_parent_class)->finalize (object);
}

static void
vh_series_list_class_init (VhSeriesListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = vh_series_list_dispose;
  G_OBJECT_CLASS (klass)->finalize = vh_series_list_finalize;
  chosen_signal = g_signal_new ("chosen", VH_TYPE_SERIES_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  toggled_signal = g_signal_new ("toggled", VH_TYPE_SERIES_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/data/series-list.ui");
  gtk_widget_class_bind_template_child (widget_class, VhSeriesList, search);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesList, scroller);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesList, view);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesList, nothing_found);
  gtk_widget_class_bind_template_child (widget_class, VhSeriesList, selection);
  gtk_widget_class_bind_template_callback (widget_class, setup_cb);
  gtk_widget_class_bind_template_callback (widget_class, bind_cb);
  gtk_widget_class_bind_template_callback (widget_class, unbind_cb);
  gtk_widget_class_bind_template_callback (widget_class, selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
}

static void
vh_series_list_init (VhSeriesList *self)
{
  self->bound_items = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
