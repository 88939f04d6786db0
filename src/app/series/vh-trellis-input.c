#include "vh-trellis-input.h"

#include <string.h>

typedef struct
{
  VhTrellisView *view;
  /* The series from which Shift extends the selection. */
  guint anchor;

  /* During a drag: where it began, and the selection that it adds to or takes from. */
  VhPoint press;
  VhRect origin;
  GBytes *kept;
  gboolean removes;
} Input;

static VhRect
get_middle (const VhTrellis *trellis, guint series)
{
  VhRect cell = vh_trellis_get_cell (trellis, series);

  return vh_rect_around ((VhPoint){ (cell.left + cell.right) / 2, (cell.top + cell.bottom) / 2 },
                         0);
}

static void
keep_selection (Input *self, gboolean keeps)
{
  guint count = vh_trellis_view_get_n_series (self->view);

  g_clear_pointer (&self->kept, g_bytes_unref);
  self->kept = keeps ? g_bytes_new (vh_trellis_view_get_selection (self->view), count)
                     : g_bytes_new_take (g_new0 (guint8, count), count);
}

/* Adds the cells that the box between the two touches to the kept selection, or removes them. */
static void
select_between (const Input *self, const VhTrellis *trellis, VhRect a, VhRect b)
{
  VhRect box = { MIN (a.left, b.left), MIN (a.top, b.top), MAX (a.right, b.right),
                 MAX (a.bottom, b.bottom) };
  guint count = vh_trellis_view_get_n_series (self->view);

  if (self->kept == NULL || g_bytes_get_size (self->kept) != count)
    return;

  g_autofree guint8 *selection = g_memdup2 (g_bytes_get_data (self->kept, NULL), count);
  for (guint i = 0; i < count; i++)
    {
      VhRect cell = vh_trellis_get_cell (trellis, i);

      if (cell.left <= box.right && box.left < cell.right && cell.top <= box.bottom
          && box.top < cell.bottom)
        selection[i] = !self->removes;
    }
  if (memcmp (selection, vh_trellis_view_get_selection (self->view), count) != 0)
    vh_trellis_view_select (self->view, selection);
}

static void
drag_update_cb (Input *self, double dx, double dy)
{
  const VhTrellis *trellis = vh_trellis_view_get_trellis (self->view);
  VhPoint point = { self->press.x + dx, self->press.y + dy };

  if (trellis == NULL)
    return;

  guint series = vh_trellis_pick (trellis, point);
  /* A drag that strays over the headings does not take their whole row. */
  select_between (self, trellis, self->origin,
                  dx == 0 && dy == 0 ? vh_trellis_get_reach (trellis, point)
                                     : vh_rect_around (point, 0));
  if (series != VH_NO_SERIES && series != vh_trellis_view_get_cursor (self->view))
    vh_trellis_view_set_cursor (self->view, series);
}

static void
drag_begin_cb (Input *self, double x, double y, GtkEventController *gesture)
{
  const VhTrellis *trellis = vh_trellis_view_get_trellis (self->view);
  GdkModifierType keys = gtk_event_controller_get_current_event_state (gesture);

  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  if (trellis == NULL)
    return;

  self->press = (VhPoint){ x, y };
  guint series = vh_trellis_pick (trellis, self->press);
  gboolean extends =
      keys & GDK_SHIFT_MASK && self->anchor < vh_trellis_view_get_n_series (self->view);
  keep_selection (self, (keys & GDK_CONTROL_MASK) != 0);
  self->removes = keys & GDK_CONTROL_MASK && series != VH_NO_SERIES
                  && vh_trellis_view_get_selection (self->view)[series];
  self->origin =
      extends ? get_middle (trellis, self->anchor) : vh_trellis_get_reach (trellis, self->press);
  if (!extends && series != VH_NO_SERIES)
    self->anchor = series;
  drag_update_cb (self, 0, 0);
}

static void
choose_if_alone (const Input *self)
{
  const guint8 *selection = vh_trellis_view_get_selection (self->view);
  guint series = 0;

  if (vh_trellis_view_count_selected (self->view) != 1)
    return;
  while (!selection[series])
    series++;
  vh_trellis_view_choose (self->view, series);
}

static void
move_cursor (Input *self, const VhTrellis *trellis, guint series, GdkModifierType keys)
{
  vh_trellis_view_set_cursor (self->view, series);
  if (keys & GDK_SHIFT_MASK && self->anchor < vh_trellis_view_get_n_series (self->view))
    {
      keep_selection (self, FALSE);
      self->removes = FALSE;
      select_between (self, trellis, get_middle (trellis, self->anchor),
                      get_middle (trellis, series));
      return;
    }
  self->anchor = series;
  if (!(keys & GDK_CONTROL_MASK))
    vh_trellis_view_choose (self->view, series);
}

/* Ctrl+A takes all, Shift+Space the row and Ctrl+Space the column; Space adds or removes one. */
static void
select_around (Input *self, const VhTrellis *trellis, gboolean whole_row, gboolean whole_column)
{
  guint cursor = vh_trellis_view_get_cursor (self->view);
  VhRect middle = get_middle (trellis, cursor);

  keep_selection (self, TRUE);
  self->removes = !whole_row && !whole_column && vh_trellis_view_get_selection (self->view)[cursor];
  select_between (self, trellis, middle,
                  vh_rect_grow (middle, whole_row ? G_MAXINT : 0, whole_column ? G_MAXINT : 0));
  choose_if_alone (self);
}

static gboolean
key_pressed_cb (Input *self, guint key, guint code, GdkModifierType keys)
{
  const VhTrellis *trellis = vh_trellis_view_get_trellis (self->view);
  guint cursor = vh_trellis_view_get_cursor (self->view);
  int row_step = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  int column_step = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);

  if (trellis == NULL || keys & GDK_ALT_MASK)
    return FALSE;
  if (row_step != 0 || column_step != 0)
    move_cursor (self, trellis, vh_trellis_find_neighbour (trellis, cursor, row_step, column_step),
                 keys);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    move_cursor (self, trellis,
                 key == GDK_KEY_Home ? 0 : vh_trellis_view_get_n_series (self->view) - 1, keys);
  else if (key == GDK_KEY_space)
    select_around (self, trellis, (keys & GDK_SHIFT_MASK) != 0, (keys & GDK_CONTROL_MASK) != 0);
  else if (key == GDK_KEY_a && keys & GDK_CONTROL_MASK)
    select_around (self, trellis, TRUE, TRUE);
  else if (key == GDK_KEY_Escape && vh_trellis_view_count_selected (self->view) > 0)
    vh_trellis_view_select (self->view, NULL);
  else
    return FALSE;
  return TRUE;
}

static void
input_free (Input *self)
{
  g_clear_pointer (&self->kept, g_bytes_unref);
  g_free (self);
}

void
vh_trellis_input_attach (VhTrellisView *view)
{
  Input *self = g_new0 (Input, 1);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->view = view;
  g_object_set_data_full (G_OBJECT (view), "vh-trellis-input", self, (GDestroyNotify) input_free);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (choose_if_alone), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (view), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (view), keys);
}
