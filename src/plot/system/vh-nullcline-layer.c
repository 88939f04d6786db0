/* The lines on which one state does not change, each in that state's colour.
 *
 * A population's rate is 0 all along an axis. Such an axis is drawn by itself and divided out of
 * the rate, since a contour would round off the corner at which another branch meets it. */
#include "vh-contour.h"
#include "vh-system-plots.h"

/* Before scaling. */
#define CELL_SIZE 7.0
#define DRAFT_CELL_SIZE 12.0
#define LINE_WIDTH 1.7
#define LABEL_CLEARANCE 30.0

#define N_AXIS_SAMPLES 12
/* How far along an axis its label stands, where that is all there is of a nullcline. */
#define AXIS_LABEL_FRACTION 0.85
/* In user units: the grid starts this far inside the area, and so misses an axis along its edge. */
#define GRID_INSET 1e-3

typedef struct
{
  const VhScene *scene;
  const VhPanel *panel;
  guint state;
  /* For the state across and the one up: whether the rate is 0 wherever that is. */
  gboolean has_factor[2];
} Nullcline;

static void
evaluate_cb (const VhPoint *points, gsize count, double *values, gconstpointer user_data)
{
  const Nullcline *self = user_data;
  const guint *pair = self->scene->phase_states;
  g_autofree double *times = g_new0 (double, 5 * count);
  double *states = times + count;
  double *rates = states + 2 * count;
  double *across = states + pair[0] * count;
  double *up = states + pair[1] * count;

  for (gsize i = 0; i < count; i++)
    {
      across[i] = vh_axis_to_value (&self->panel->x_axis, points[i].x);
      up[i] = vh_axis_to_value (&self->panel->y_axis, points[i].y);
    }
  vh_rate_evaluate_many (vh_results_get_rate (self->scene->results, 0), times, states, count,
                         rates);
  for (gsize i = 0; i < count; i++)
    values[i] = rates[self->state * count + i] / (self->has_factor[0] ? across[i] : 1)
                / (self->has_factor[1] ? up[i] : 1);
}

/* `side` is 0 for the axis on which the state across is 0, and 1 for the other. */
static gboolean
vanishes_on_axis (const Nullcline *self, guint side)
{
  const VhAxis *along = side == 0 ? &self->panel->y_axis : &self->panel->x_axis;
  guint n_zeros = 0;

  for (guint i = 0; i < N_AXIS_SAMPLES; i++)
    {
      double states[2] = { 0, 0 };
      double rates[2];

      states[self->scene->phase_states[1 - side]] = vh_axis_to_value (
          along, along->start + (along->end - along->start) * (i + G_SQRT2 / 2) / N_AXIS_SAMPLES);
      vh_rate_evaluate_all (vh_results_get_rate (self->scene->results, 0), 0, states, NULL, rates);
      if (rates[self->state] != 0 && !isnan (rates[self->state]))
        return FALSE;
      n_zeros += rates[self->state] == 0;
    }
  return n_zeros > 0;
}

/* The point of the path that is farthest from the labels so far, away from the area's edges. */
static VhPoint
choose_anchor (const VhScene *scene, const VhPanel *panel)
{
  double clearance = LABEL_CLEARANCE * scene->scale;
  VhRect inner = vh_rect_grow (panel->area, -clearance, -clearance);
  VhPoint best = VH_POINT_BREAK;
  double greatest = -1;

  for (guint i = 0; i < panel->path->len; i++)
    {
      VhPoint point = g_array_index (panel->path, VhPoint, i);
      double distance =
          vh_point_distance (point, (VhPoint){ panel->area.left, panel->area.bottom });

      for (guint k = 0; k < panel->labels->len; k++)
        distance = MIN (
            distance, vh_point_distance (point, g_array_index (panel->labels, VhLabel, k).anchor));
      if (distance > greatest && vh_rect_contains (inner, point))
        {
          greatest = distance;
          best = point;
        }
    }
  return best;
}

static void
add_nullcline (const VhScene *scene, VhPanel *panel, guint state, VhRect box)
{
  Nullcline self = { scene, panel, state };
  VhPoint origin = vh_panel_locate (panel, 0, 0);
  VhPen pen =
      vh_scene_get_pen (scene, vh_scene_get_state_colour (scene, state), LINE_WIDTH, VH_DASH_SOLID);
  g_autofree char *rate = vh_scene_dup_state_rate_markup (scene, state);
  g_autofree char *markup = vh_markup_dup_equation (rate, 0, 1);

  /* Without colours, the orbits alone are solid. */
  if (scene->options.theme == VH_THEME_BLACK_AND_WHITE)
    pen.dash = state == 0 ? VH_DASH_DOT_LONG : VH_DASH_TWO_DOTS_LONG;
  for (guint side = 0; side < 2; side++)
    self.has_factor[side] = vanishes_on_axis (&self, side);

  vh_contour_trace (panel->path, vh_rect_grow (box, -GRID_INSET, -GRID_INSET),
                    (scene->options.hold_axes ? DRAFT_CELL_SIZE : CELL_SIZE) * scene->scale,
                    evaluate_cb, &self);

  VhPoint anchor = choose_anchor (scene, panel);
  vh_panel_add_line (panel, VH_DEPTH_GUIDE, pen);
  for (guint side = 0; side < 2; side++)
    {
      VhPoint from =
          side == 0 ? (VhPoint){ origin.x, box.bottom } : (VhPoint){ box.left, origin.y };
      VhPoint to = side == 0 ? (VhPoint){ origin.x, box.top } : (VhPoint){ box.right, origin.y };

      if (!self.has_factor[side])
        continue;
      vh_panel_add_segment (panel, VH_DEPTH_GUIDE, from, to, pen);
      if (vh_point_is_break (anchor))
        anchor = vh_point_between (from, to, AXIS_LABEL_FRACTION);
    }
  /* Where room is short, the colour tells whose it is. */
  if (pen.dash != VH_DASH_SOLID || !vh_phase_plane_is_narrow (scene, panel))
    vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, anchor, markup, pen.colour);
}

void
vh_nullcline_layer_add (const VhScene *scene, VhPanel *panel)
{
  VhPoint origin = vh_panel_locate (panel, 0, 0);
  VhRect box = panel->area;

  g_assert (vh_scene_has_plane_field (scene));

  if (!vh_study_get_choices (scene->study)->allow_negative)
    {
      box.left = MAX (box.left, origin.x);
      box.bottom = MIN (box.bottom, origin.y);
    }
  for (guint state = 0; state < 2 && box.left < box.right && box.top < box.bottom; state++)
    add_nullcline (scene, panel, state, box);
}
