#include "vh-page-room.h"

#include <glib/gi18n.h>

#include "summary/vh-experiment-study.h"
#include "vh-widgets.h"

#define KEY "vh-page-room"
/* Of the window's height, the most that the plot keeps over the Series page. */
#define PLOT_SHARE 0.43

typedef struct
{
  VhDocument *document;
  GtkPaned *columns;
  GtkPaned *rows;
  GtkWidget *button;
  /* The divider before the Series page moved it, and after; both 0 if it has not. */
  int usual_position;
  int lent_position;
} Room;

/* With one series the button would be a control too many, but it is the way back. */
static void
update_button_cb (GtkPaned *rows)
{
  const Room *self = g_object_get_data (G_OBJECT (rows), KEY);
  GtkWidget *plot = gtk_paned_get_start_child (rows);
  gboolean fills = plot != NULL && !gtk_widget_get_visible (plot);

  gtk_widget_set_visible (
      self->button, fills || vh_study_has_several_series (vh_document_get_study (self->document)));
  gtk_button_set_icon_name (GTK_BUTTON (self->button),
                            fills ? "go-down-symbolic" : "go-up-symbolic");
}

static void
fill_window_cb (GSimpleAction *action, GVariant *state, gpointer user_data)
{
  const Room *self = user_data;
  gboolean fills = g_variant_get_boolean (state) && !vh_document_is_presenting (self->document);

  g_simple_action_set_state (action, g_variant_new_boolean (fills));
  gtk_widget_set_visible (gtk_paned_get_start_child (self->columns), !fills);
  gtk_widget_set_visible (gtk_paned_get_start_child (self->rows), !fills);
  update_button_cb (self->rows);
}

int
vh_page_room_get_usual_position (GtkPaned *rows)
{
  const Room *self = g_object_get_data (G_OBJECT (rows), KEY);
  int position = gtk_paned_get_position (rows);

  return self != NULL && self->usual_position > 0 && position == self->lent_position
             ? self->usual_position
             : position;
}

static void
page_mapped_cb (GtkPaned *rows)
{
  Room *self = g_object_get_data (G_OBJECT (rows), KEY);
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (rows)));
  int height = gtk_widget_get_height (GTK_WIDGET (window));
  int width;
  int least;

  if (height == 0)
    gtk_window_get_default_size (window, &width, &height);
  gtk_widget_measure (gtk_paned_get_start_child (rows), GTK_ORIENTATION_VERTICAL, -1, &least, NULL,
                      NULL, NULL);
  self->usual_position = gtk_paned_get_position (rows);
  self->lent_position = MIN (self->usual_position, MAX (least, (int) (PLOT_SHARE * height)));
  gtk_paned_set_position (rows, self->lent_position);
}

static void
page_unmapped_cb (GtkPaned *rows)
{
  Room *self = g_object_get_data (G_OBJECT (rows), KEY);

  gtk_paned_set_position (rows, vh_page_room_get_usual_position (rows));
  self->usual_position = self->lent_position = 0;
}

void
vh_page_room_attach (GActionMap *actions, VhDocument *document, GtkPaned *columns, GtkPaned *rows,
                     GtkWidget *series_page)
{
  static const GActionEntry entry = { "fill-window", NULL, NULL, "false", fill_window_cb };
  Room *self = g_new (Room, 1);

  *self = (Room){ document, columns, rows,
                  g_object_new (GTK_TYPE_TOGGLE_BUTTON, "action-name", "win.fill-window", "valign",
                                GTK_ALIGN_CENTER, "has-frame", FALSE, "margin-end", 6, NULL) };
  g_object_set_data_full (G_OBJECT (rows), KEY, self, g_free);
  g_action_map_add_action_entries (actions, &entry, 1, self);
  gtk_widget_add_css_class (self->button, "small");
  vh_widget_explain (self->button, _ ("Let the Page Fill the Window"));
  gtk_notebook_set_action_widget (GTK_NOTEBOOK (gtk_paned_get_end_child (rows)), self->button,
                                  GTK_PACK_END);

  g_signal_connect_object (series_page, "map", G_CALLBACK (page_mapped_cb), rows,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (series_page, "unmap", G_CALLBACK (page_unmapped_cb), rows,
                           G_CONNECT_SWAPPED);
  vh_document_watch_study (document, G_CALLBACK (update_button_cb), rows);
  update_button_cb (rows);
}
