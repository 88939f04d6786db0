#include "vh-plot-pointer.h"

#include <math.h>

#include "vh-item-edits.h"
#include "vh-plot-position.h"

/* A press that moves less than this is a click. */
#define DRAG_THRESHOLD_PIXELS 4.0
#define ZOOM_PER_WHEEL_CLICK 1.2
#define TOUCHPAD_PIXELS_PER_CLICK 25.0

typedef struct
{
  VhCanvas *canvas;
  VhDocument *document;

  double press_x;
  double press_y;
  VhPlot plot;
  VhItem pressed;
  /* The item that the drag moves. With no item, it pans the view. */
  VhItem held;
  VhView view_at_press;
  gboolean dragging;
  gboolean pinched;
  double pinch_scale;
} Pointer;

/* An observation can be dragged only once it is selected, so a stray drag cannot alter data. */
static gboolean
can_hold (const Pointer *self, VhItem item)
{
  if (item.kind == VH_ITEM_OBSERVATION)
    return vh_item_equal (item, vh_document_get_selected (self->document));
  return item.kind == VH_ITEM_START || item.kind == VH_ITEM_WINDOW_EDGE;
}

static void
show_cursor (const Pointer *self, const char *name)
{
  GdkCursor *shown = gtk_widget_get_cursor (GTK_WIDGET (self->canvas));

  if (g_strcmp0 (shown != NULL ? gdk_cursor_get_name (shown) : NULL, name) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas), name);
}

static void
motion_cb (Pointer *self, double x, double y)
{
  if (self->dragging)
    return;

  VhItem item = vh_canvas_pick (self->canvas, x, y);
  if (item.kind == VH_ITEM_WINDOW_EDGE)
    show_cursor (self, "ew-resize");
  else if (item.kind != VH_ITEM_NONE)
    show_cursor (self, can_hold (self, item) ? "grab" : "pointer");
  else
    show_cursor (self, vh_plot_can_start_at (self->canvas, x, y) ? "crosshair" : NULL);
}

static void
drag_begin_cb (Pointer *self, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  self->press_x = x;
  self->press_y = y;
  self->plot = vh_plot_find (self->canvas, x);
  self->pressed = vh_canvas_pick (self->canvas, x, y);
  self->held = can_hold (self, self->pressed) ? self->pressed : VH_NO_ITEM;
  self->view_at_press = *vh_study_get_view (vh_document_get_study (self->document));
  self->pinched = FALSE;
}

static void
pan (const Pointer *self, double dx, double dy)
{
  cairo_rectangle_t area;

  if (!vh_plot_get_view_area (self->canvas, self->plot, &area))
    return;

  /* The side plot has no time axis, so a drag there pans only the population. */
  double t_fraction = self->press_x > area.x + area.width ? 0 : -dx / area.width;
  VhView view =
      vh_plot_pan (self->canvas, self->plot, &self->view_at_press, t_fraction, dy / area.height);
  vh_document_edit (self->document,
                    vh_study_with_view (vh_document_get_study (self->document), &view));
}

static void
drag_start (const Pointer *self, double x, double y)
{
  const VhStudy *study = vh_document_get_study (self->document);

  if (vh_item_exists (self->held, study))
    vh_item_move (self->held, self->document,
                  vh_plot_move_start (self->canvas, self->plot,
                                      vh_item_get_place (self->held, study), self->held.state, x,
                                      y));
}

static void
drag_update_cb (Pointer *self, double dx, double dy)
{
  double x = self->press_x + dx;
  double y = self->press_y + dy;

  if (self->pinched || (!self->dragging && hypot (dx, dy) < DRAG_THRESHOLD_PIXELS))
    return;

  if (!self->dragging)
    {
      self->dragging = TRUE;
      vh_document_highlight (self->document, VH_NO_ITEM);
      vh_document_begin_gesture (self->document);
      if (self->held.kind != VH_ITEM_NONE)
        vh_document_select (self->document, self->held);
      if (self->held.kind != VH_ITEM_WINDOW_EDGE)
        show_cursor (self, "grabbing");
    }

  if (self->held.kind == VH_ITEM_NONE)
    pan (self, dx, dy);
  else if (self->held.kind == VH_ITEM_START)
    drag_start (self, x, y);
  else
    self->held = vh_item_move (self->held, self->document,
                               self->held.kind == VH_ITEM_OBSERVATION
                                   ? vh_plot_get_series_place (self->canvas, self->held.owner, x, y)
                                   : vh_plot_get_place (self->canvas, x, y, 1));
}

static void
drag_end_cb (Pointer *self, double dx, double dy)
{
  if (self->dragging)
    {
      self->dragging = FALSE;
      vh_document_end_gesture (self->document);
      motion_cb (self, self->press_x + dx, self->press_y + dy);
    }
  else if (self->pressed.kind != VH_ITEM_NONE)
    vh_document_select (self->document, self->pressed);
  else if (!self->pinched && vh_plot_can_start_at (self->canvas, self->press_x, self->press_y))
    vh_item_add_start (self->document,
                       vh_plot_make_start (self->canvas, self->press_x, self->press_y));
  else
    vh_document_select (self->document, VH_NO_ITEM);
}

static gboolean
scroll_cb (Pointer *self, double dx, double dy, GtkEventController *controller)
{
  GdkModifierType keys = gtk_event_controller_get_current_event_state (controller);
  cairo_rectangle_t area;
  double x;
  double y;

  if (!vh_canvas_get_probe (self->canvas, &x, &y)
      || !vh_plot_get_view_area (self->canvas, vh_plot_find (self->canvas, x), &area))
    return FALSE;

  if (gtk_event_controller_scroll_get_unit (GTK_EVENT_CONTROLLER_SCROLL (controller))
      == GDK_SCROLL_UNIT_SURFACE)
    dy /= TOUCHPAD_PIXELS_PER_CLICK;

  double factor = pow (ZOOM_PER_WHEEL_CLICK, dy);
  gboolean t_only = (keys & GDK_SHIFT_MASK) != 0 || y > area.y + area.height;
  gboolean n_only =
      !t_only && ((keys & GDK_CONTROL_MASK) != 0 || x < area.x || x > area.x + area.width);
  vh_plot_zoom (self->canvas, vh_plot_find (self->canvas, x), n_only ? 1 : factor,
                t_only ? 1 : factor, x, y);
  return TRUE;
}

static void
pinch_begin_cb (Pointer *self)
{
  self->pinched = TRUE;
  self->pinch_scale = 1;
}

static void
pinch_cb (Pointer *self, double scale, GtkGesture *gesture)
{
  double factor = self->pinch_scale / scale;
  double x;
  double y;

  self->pinch_scale = scale;
  if (gtk_gesture_get_bounding_box_center (gesture, &x, &y))
    vh_plot_zoom (self->canvas, vh_plot_find (self->canvas, x), factor, factor, x, y);
}

void
vh_plot_pointer_attach (VhCanvas *canvas)
{
  GtkWidget *widget = GTK_WIDGET (canvas);
  Pointer *self = g_new0 (Pointer, 1);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *pinch = gtk_gesture_zoom_new ();

  self->canvas = canvas;
  self->document = vh_canvas_get_document (canvas);
  g_object_set_data_full (G_OBJECT (canvas), "vh-plot-pointer", self, g_free);

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (scroll_cb), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (drag_end_cb), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (pinch_begin_cb), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (pinch_cb), self);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, scroll);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (pinch));
}
