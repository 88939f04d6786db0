#include "vh-example-browser.h"

#include "vh-desktop.h"
#include "vh-example-card.h"
#include "vh-widgets.h"

#define LARGEST_WIDTH 1080
#define LARGEST_HEIGHT 900
/* How much of the parent stays in sight around the browser. */
#define MARGIN 48
#define TWO_COLUMN_WIDTH 900

struct _VhExampleBrowser
{
  AdwWindow parent_instance;

  GtkSearchEntry *search;
  GtkStack *stack;
  GtkGrid *grid;

  /* Every card in order, and the heading of each, which the cards of a group share. */
  GPtrArray *cards;
  GPtrArray *headings;
  int n_columns;
};

G_DEFINE_FINAL_TYPE (VhExampleBrowser, vh_example_browser, ADW_TYPE_WINDOW)

static guint chosen_signal;

static void
card_clicked_cb (VhExampleBrowser *self, VhExampleCard *card)
{
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
  g_signal_emit (self, chosen_signal, 0, vh_example_card_get_id (card));
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
place (const VhExampleBrowser *self, GtkWidget *widget, int column, int row, int width)
{
  GtkLayoutManager *layout = gtk_widget_get_layout_manager (GTK_WIDGET (self->grid));

  g_object_set (gtk_layout_manager_get_layout_child (layout, widget), "column", column, "row", row,
                "column-span", width, NULL);
  gtk_widget_set_visible (widget, TRUE);
}

/* Lays out the cards that match the search. In one grid, the arrow keys cross the headings. */
static void
arrange_cb (VhExampleBrowser *self)
{
  const char *search = gtk_editable_get_text (GTK_EDITABLE (self->search));
  const GtkWidget *last_heading = NULL;
  int column = 0;
  int row = -1;

  for (guint i = 0; i < self->cards->len; i++)
    {
      GtkWidget *card = g_ptr_array_index (self->cards, i);
      GtkWidget *heading = g_ptr_array_index (self->headings, i);

      if (!vh_example_card_matches (VH_EXAMPLE_CARD (card), search))
        {
          gtk_widget_set_visible (card, FALSE);
          gtk_widget_set_visible (heading, heading == last_heading);
          continue;
        }
      if (heading != last_heading)
        {
          place (self, heading, 0, ++row, self->n_columns);
          last_heading = heading;
          column = 0;
        }
      row += column == 0;
      place (self, card, column, row, 1);
      column = (column + 1) % self->n_columns;
    }
  gtk_stack_set_visible_child_name (self->stack, last_heading != NULL ? "cards" : "empty");
}

static void
search_activate_cb (VhExampleBrowser *self)
{
  for (guint i = 0; i < self->cards->len; i++)
    if (gtk_widget_get_visible (g_ptr_array_index (self->cards, i)))
      {
        card_clicked_cb (self, g_ptr_array_index (self->cards, i));
        return;
      }
}

static void
update_columns_cb (VhExampleBrowser *self)
{
  int width = 0;
  int height = 0;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);

  int n_columns = width >= TWO_COLUMN_WIDTH * vh_desktop_get_text_scale () ? 2 : 1;
  if (n_columns != self->n_columns)
    {
      self->n_columns = n_columns;
      arrange_cb (self);
    }
}

static void
add_examples (VhExampleBrowser *self)
{
  g_autoptr (GPtrArray) examples = vh_examples_load_all ();
  GtkWidget *heading = NULL;

  for (guint i = 0; i < examples->len; i++)
    {
      const VhExample *example = g_ptr_array_index (examples, i);
      VhExampleCard *card = vh_example_card_new (example, i);

      if (heading == NULL
          || !g_str_equal (gtk_label_get_text (GTK_LABEL (heading)), example->group))
        {
          heading = vh_label_new (example->group, "title-4");
          gtk_grid_attach (self->grid, heading, 0, 0, 1, 1);
        }
      gtk_grid_attach (self->grid, GTK_WIDGET (card), 0, 0, 1, 1);
      g_ptr_array_add (self->cards, card);
      g_ptr_array_add (self->headings, heading);
      g_signal_connect_swapped (card, "clicked", G_CALLBACK (card_clicked_cb), self);
    }
}

static void
vh_example_browser_finalize (GObject *object)
{
  g_ptr_array_unref (VH_EXAMPLE_BROWSER (object)->cards);
  g_ptr_array_unref (VH_EXAMPLE_BROWSER (object)->headings);
  G_OBJECT_CLASS (vh_example_browser_parent_class)->finalize (object);
}

static void
vh_example_browser_class_init (VhExampleBrowserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = vh_example_browser_finalize;
  chosen_signal = g_signal_new ("chosen", VH_TYPE_EXAMPLE_BROWSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               VH_RESOURCE_PATH "/examples/browser.ui");
  gtk_widget_class_bind_template_child (widget_class, VhExampleBrowser, search);
  gtk_widget_class_bind_template_child (widget_class, VhExampleBrowser, stack);
  gtk_widget_class_bind_template_child (widget_class, VhExampleBrowser, grid);
  gtk_widget_class_bind_template_callback (widget_class, arrange_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activate_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
vh_example_browser_init (VhExampleBrowser *self)
{
  self->cards = g_ptr_array_new ();
  self->headings = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  add_examples (self);
  gtk_search_entry_set_key_capture_widget (self->search, GTK_WIDGET (self));
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->search));
  g_signal_connect (self, "notify::default-width", G_CALLBACK (update_columns_cb), NULL);
}

GtkWindow *
vh_example_browser_new (GtkWindow *parent)
{
  VhExampleBrowser *self = g_object_new (VH_TYPE_EXAMPLE_BROWSER, "transient-for", parent, NULL);
  int width = gtk_widget_get_width (GTK_WIDGET (parent)) - MARGIN;
  int height = gtk_widget_get_height (GTK_WIDGET (parent)) - MARGIN;

  gtk_window_set_default_size (GTK_WINDOW (self), CLAMP (width, 1, LARGEST_WIDTH),
                               CLAMP (height, 1, LARGEST_HEIGHT));
  return GTK_WINDOW (self);
}
