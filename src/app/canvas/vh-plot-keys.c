#include "vh-plot-keys.h"

#include <math.h>

#include "vh-item-edits.h"
#include "vh-plot-position.h"
#include "vh-system-view.h"

#define STEP_PIXELS 10.0
#define FINE_STEP_PIXELS 2.0
/* An arrow key pans by this fraction of the view. */
#define PAN_FRACTION 0.05
/* The two sides of the fit's time window. */
#define N_WINDOW_EDGES 2

typedef struct
{
  guint key;
  const char *action;
} KeyAction;

static const KeyAction key_actions[] = {
  { GDK_KEY_plus, "win.zoom-in" },
  { GDK_KEY_equal, "win.zoom-in" },
  { GDK_KEY_KP_Add, "win.zoom-in" },
  { GDK_KEY_minus, "win.zoom-out" },
  { GDK_KEY_KP_Subtract, "win.zoom-out" },
  { GDK_KEY_0, "win.fit-view" },
  { GDK_KEY_Return, "plot.start-curve" },
  { GDK_KEY_KP_Enter, "plot.start-curve" },
  { GDK_KEY_Insert, "plot.add-observation" },
  { GDK_KEY_Delete, "win.remove-selected" },
  { GDK_KEY_KP_Delete, "win.remove-selected" },
  { GDK_KEY_BackSpace, "win.remove-selected" },
  { GDK_KEY_x, "win.exclude-selected" },
  { GDK_KEY_Menu, "plot.menu" },
};

/* It begins where curves are started, and can cross from a system's phase plane to its solutions.
 */
static void
move_probe (VhCanvas *canvas, double dx, double dy)
{
  cairo_rectangle_t area;
  cairo_rectangle_t first;
  double x;
  double y;

  if (!vh_plot_get_area (canvas, vh_plot_get_starting (canvas), &area)
      || !vh_plot_get_area (canvas, VH_PLOT_SOLUTIONS, &first))
    return;
  if (!vh_canvas_get_probe (canvas, &x, &y))
    vh_canvas_set_probe (canvas, area.x + area.width / 2, area.y + area.height / 2);
  else
    vh_canvas_set_probe (canvas, CLAMP (x + dx, first.x, area.x + area.width),
                         CLAMP (y + dy, area.y, area.y + area.height));
}

/* Converting back from pixels rounds both coordinates, so the one that the key does not move is
 * kept, here and below. */
static VhStart
move_in_plane (VhCanvas *canvas, const guint pair[2], VhStart start, double dx, double dy)
{
  guint moving = pair[dx != 0 ? 0 : 1];
  double x;
  double y;

  vh_figure_to_position (vh_canvas_get_figure (canvas), VH_PLOT_PHASE, start.states[pair[0]],
                         start.states[pair[1]], &x, &y);
  start.states[moving] =
      vh_plot_move_start (canvas, VH_PLOT_PHASE, start, 0, x + dx, y + dy).states[moving];
  return start;
}

static VhStart
move_against_time (VhCanvas *canvas, VhItem item, VhStart place, double dx, double dy)
{
  const VhStudy *study = vh_document_get_study (vh_canvas_get_document (canvas));
  const VhView *view = vh_study_get_view (study);
  gboolean is_point = item.kind == VH_ITEM_OBSERVATION;
  double factor = is_point ? vh_study_get_series_magnification (study, item.owner)
                           : vh_view_get_magnification (view, item.state);
  double *value = &place.states[item.state];
  double x;
  double y;

  if (isinf (place.t))
    place.t = place.t < 0 ? view->t.low : view->t.high;
  vh_figure_to_position (vh_canvas_get_figure (canvas), VH_PLOT_SOLUTIONS, place.t,
                         isnan (*value) ? view->n.high : *value * factor, &x, &y);

  VhStart moved = vh_plot_get_place (canvas, x + dx, y + dy, factor);
  if (dx != 0)
    place.t = moved.t;
  else
    *value = moved.n;
  return place;
}

static void
move_item (VhCanvas *canvas, VhItem item, double dx, double dy)
{
  VhDocument *document = vh_canvas_get_document (canvas);
  const VhStudy *study = vh_document_get_study (document);
  VhStart place = vh_item_get_place (item, study);
  gboolean is_curve = item.kind == VH_ITEM_START || item.kind == VH_ITEM_CURVE;
  gboolean is_in_plane = is_curve && vh_plot_get_starting (canvas) == VH_PLOT_PHASE
                         && vh_model_has_same_states (
                             vh_scenario_get_model (vh_study_get_scenario (study, item.owner)),
                             vh_study_get_model (study));

  vh_document_continue_step (document, canvas);
  vh_item_move (item, document,
                is_in_plane ? move_in_plane (canvas, vh_study_get_choices (study)->phase_states,
                                             place, dx, dy)
                            : move_against_time (canvas, item, place, dx, dy));
}

/* The plot that has the read-out, or else the solutions. */
static void
pan (VhCanvas *canvas, double right, double down)
{
  VhDocument *document = vh_canvas_get_document (canvas);
  const VhStudy *study = vh_document_get_study (document);
  double x;
  double y;
  VhPlot plot = vh_canvas_get_probe (canvas, &x, &y) ? vh_plot_find (canvas, x) : VH_PLOT_SOLUTIONS;
  VhView view = vh_plot_pan (canvas, plot, vh_study_get_view (study), right * PAN_FRACTION,
                             -down * PAN_FRACTION);

  vh_document_continue_step (document, canvas);
  vh_document_edit (document, vh_study_with_view (study, &view));
}

static void
press_arrow (VhCanvas *canvas, int right, int down, GdkModifierType keys)
{
  VhItem selected = vh_document_get_selected (vh_canvas_get_document (canvas));
  double step = (keys & GDK_CONTROL_MASK) != 0 ? FINE_STEP_PIXELS : STEP_PIXELS;

  if ((keys & GDK_SHIFT_MASK) != 0)
    move_probe (canvas, right * step, down * step);
  else if (selected.kind != VH_ITEM_NONE)
    move_item (canvas, selected, right * step, down * step);
  else
    pan (canvas, right, down);
}

/* Page Up and Page Down go through the starts, the window's edges and then the observations. */
static void
select_neighbour (VhDocument *document, int direction)
{
  const VhStudy *study = vh_document_get_study (document);
  const VhSeries *series = vh_study_get_series (study);
  VhItem selected = vh_document_get_selected (document);
  gint64 first_edge = vh_scenario_get_n_starts (vh_study_get_scenario (study, 0));
  gint64 first_point = first_edge + N_WINDOW_EDGES;
  gint64 count = first_point + (series != NULL ? (gint64) vh_series_get_n_points (series) : 0);
  gint64 position = selected.index;

  if (selected.kind == VH_ITEM_NONE)
    position = direction > 0 ? -1 : count;
  else if (selected.kind == VH_ITEM_WINDOW_EDGE)
    position += first_edge;
  else if (selected.kind == VH_ITEM_OBSERVATION)
    position += first_point;

  /* The window's edges may not exist, and are then skipped. */
  for (int tries = 0; tries <= N_WINDOW_EDGES; tries++)
    {
      position = (position + direction + count) % count;
      VhItem item = { VH_ITEM_START, 0, position };
      if (position >= first_point)
        item = (VhItem){ VH_ITEM_OBSERVATION, vh_study_get_series_index (study),
                         position - first_point };
      else if (position >= first_edge)
        item = (VhItem){ VH_ITEM_WINDOW_EDGE, 0, position - first_edge };
      if (vh_item_exists (item, study))
        {
          vh_document_select (document, item);
          return;
        }
    }
}

static gboolean
clear_selection (VhCanvas *canvas)
{
  VhDocument *document = vh_canvas_get_document (canvas);
  gboolean had_selection = vh_document_get_selected (document).kind != VH_ITEM_NONE;

  vh_document_select (document, VH_NO_ITEM);
  vh_canvas_set_probe (canvas, NAN, NAN);
  return had_selection;
}

static gboolean
key_pressed_cb (VhCanvas *canvas, guint key, guint code, GdkModifierType keys)
{
  int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  /* Keys in the canvas's menu pass through here too. */
  if (!gtk_widget_is_focus (GTK_WIDGET (canvas)) || (keys & GDK_ALT_MASK) != 0)
    return FALSE;
  if (right != 0 || down != 0)
    {
      press_arrow (canvas, right, down, keys);
      return TRUE;
    }
  if ((keys & GDK_CONTROL_MASK) != 0)
    return FALSE;
  if (key == GDK_KEY_Escape)
    return clear_selection (canvas);
  if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
    {
      select_neighbour (vh_canvas_get_document (canvas), key == GDK_KEY_Page_Down ? 1 : -1);
      return TRUE;
    }

  if (key == GDK_KEY_F10 && (keys & GDK_SHIFT_MASK) != 0)
    key = GDK_KEY_Menu;
  for (gsize i = 0; i < G_N_ELEMENTS (key_actions); i++)
    if (key_actions[i].key == key)
      return gtk_widget_activate_action (GTK_WIDGET (canvas), key_actions[i].action, NULL);
  return FALSE;
}

void
vh_plot_keys_attach (VhCanvas *canvas)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed_cb), canvas);
  gtk_widget_add_controller (GTK_WIDGET (canvas), keys);
}
