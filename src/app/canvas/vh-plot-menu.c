#include "vh-plot-menu.h"

#include <glib/gi18n.h>

#include "vh-item-edits.h"
#include "vh-plot-position.h"

typedef struct
{
  VhCanvas *canvas;
  GtkPopover *popover;
  /* Where the menu was opened. */
  double x;
  double y;
} Menu;

/* For an action from the keyboard: the position is the read-out, or else the middle of the plot. */
static void
locate_at_probe (Menu *self, VhPlot plot)
{
  cairo_rectangle_t area = { 0 };

  if (vh_canvas_get_probe (self->canvas, &self->x, &self->y))
    return;
  vh_plot_get_area (self->canvas, plot, &area);
  self->x = area.x + area.width / 2;
  self->y = area.y + area.height / 2;
}

static void
start_curve_there_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Menu *self = user_data;

  vh_item_add_start (vh_canvas_get_document (self->canvas),
                     vh_plot_make_start (self->canvas, self->x, self->y));
}

static void
add_observation_there_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  const Menu *self = user_data;
  VhDocument *document = vh_canvas_get_document (self->canvas);

  if (vh_plot_find (self->canvas, self->x) == VH_PLOT_PHASE)
    vh_document_tell (document, _ ("An observation needs a time. Add it in the plot on the left."));
  else
    vh_item_add_observation (
        document, vh_plot_get_series_place (
                      self->canvas, vh_study_get_series_index (vh_document_get_study (document)),
                      self->x, self->y));
}

static void
start_curve_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  locate_at_probe (user_data, vh_plot_get_starting (((Menu *) user_data)->canvas));
  start_curve_there_cb (action, parameter, user_data);
}

static void
add_observation_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  locate_at_probe (user_data, VH_PLOT_SOLUTIONS);
  add_observation_there_cb (action, parameter, user_data);
}

static void
pop_up (const Menu *self)
{
  gtk_popover_set_pointing_to (self->popover,
                               &(GdkRectangle){ (int) self->x, (int) self->y, 1, 1 });
  gtk_popover_popup (self->popover);
}

static void
menu_cb (GSimpleAction *action, GVariant *parameter, gpointer user_data)
{
  locate_at_probe (user_data, vh_plot_get_starting (((Menu *) user_data)->canvas));
  pop_up (user_data);
}

static void
pressed_cb (Menu *self, int n_presses, double x, double y)
{
  self->x = x;
  self->y = y;
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  vh_document_select (vh_canvas_get_document (self->canvas), vh_canvas_pick (self->canvas, x, y));
  pop_up (self);
}

void
vh_plot_menu_attach (VhCanvas *canvas, GMenuModel *menu)
{
  static const GActionEntry entries[] = {
    { "start-curve", start_curve_cb },
    { "start-curve-there", start_curve_there_cb },
    { "add-observation", add_observation_cb },
    { "add-observation-there", add_observation_there_cb },
    { "menu", menu_cb },
  };
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  GtkWidget *widget = GTK_WIDGET (canvas);
  GtkWidget *popover = gtk_popover_menu_new_from_model (menu);
  GtkGesture *click = gtk_gesture_click_new ();
  Menu *self = g_new0 (Menu, 1);

  self->canvas = canvas;
  self->popover = GTK_POPOVER (popover);
  g_object_set_data_full (G_OBJECT (canvas), "vh-plot-menu", self, g_free);

  g_action_map_add_action_entries (G_ACTION_MAP (actions), entries, G_N_ELEMENTS (entries), self);
  gtk_widget_insert_action_group (widget, "plot", G_ACTION_GROUP (actions));

  gtk_popover_set_has_arrow (self->popover, FALSE);
  gtk_widget_set_halign (popover, GTK_ALIGN_START);
  gtk_widget_set_parent (popover, widget);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed_cb), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
}
