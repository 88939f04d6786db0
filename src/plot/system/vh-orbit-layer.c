/* Curves in the phase plane, with arrows that show which way they run. */
#include <glib/gi18n.h>

#include "vh-method.h"
#include "vh-system-plots.h"
#include "vh-trace.h"

/* Before scaling. */
#define ORBIT_WIDTH 1.6
#define SEPARATRIX_WIDTH 1.4
#define CYCLE_WIDTH 5.5
#define ARROW_LENGTH 10.0
#define ARROW_HALF_WIDTH 3.8
/* Along an orbit: to its first arrow, and from each to the next. */
#define FIRST_ARROW 55.0
#define ARROW_SPACING 230.0
/* An arrow this near to another is left out, as on the later turns of a closed orbit. */
#define ARROW_CLEARANCE 90.0

#define MAX_ARROWS 3
/* An arrow shows only on a line of less than this fraction of its own width. */
#define ARROW_LINE_FRACTION 0.5
#define MAX_MARKED_STEPS 200
/* Among more orbits than this, lines are finer. */
#define FEW_ORBITS 6
#define FINER 0.75
/* Hues that the two states of a plane do not have. */
#define MARK_HUE 2
#define SEPARATRIX_HUE 3
#define CYCLE_HUE 4
/* Of a cycle, which is wide enough to show from under the orbits on it, and of a curve that leaves
 * a saddle, which tells less than one that enters it. */
#define GUIDE_OPACITY 0.6

gboolean
vh_orbit_init (VhOrbit *self, const VhScene *scene, const VhPanel *panel, const VhTrajectory *curve)
{
  const VhModel *model = vh_rate_get_model (vh_trajectory_get_rate (curve));
  int across = vh_model_match_state (scene->model, scene->phase_states[0], model);
  int up = vh_model_match_state (scene->model, scene->phase_states[1], model);

  if (across < 0 || up < 0)
    return FALSE;
  *self = (VhOrbit){ panel, vh_trajectory_get_component (curve, (guint) across),
                     vh_trajectory_get_component (curve, (guint) up) };
  return TRUE;
}

VhPoint
vh_orbit_locate (const VhOrbit *self, double t)
{
  return vh_panel_locate (self->panel, vh_trajectory_get_value (self->across, t),
                          vh_trajectory_get_value (self->up, t));
}

VhColour
vh_orbit_get_mark_colour (const VhScene *scene)
{
  return scene->palette->hues[MARK_HUE];
}

/* `direction` has length 1. */
static void
append_arrow (VhPanel *panel, VhPoint middle, VhPoint direction, double scale)
{
  VhPoint along = { direction.x * ARROW_LENGTH / 2 * scale,
                    direction.y * ARROW_LENGTH / 2 * scale };
  VhPoint across = { -direction.y * ARROW_HALF_WIDTH * scale,
                     direction.x * ARROW_HALF_WIDTH * scale };
  VhPoint outline[] = {
    { middle.x + along.x, middle.y + along.y },
    { middle.x - along.x + across.x, middle.y - along.y + across.y },
    { middle.x - along.x / 2, middle.y - along.y / 2 },
    { middle.x - along.x - across.x, middle.y - along.y - across.y },
    VH_POINT_BREAK,
  };

  g_array_append_vals (panel->path, outline, G_N_ELEMENTS (outline));
}

static void
add_arrows (const VhScene *scene, VhPanel *panel, VhShape line)
{
  const VhPoint *points = vh_panel_get_points (panel, &line);
  double length = vh_panel_measure_line (panel, &line);
  double ahead = MIN (FIRST_ARROW * scene->scale, length / 2);
  VhPoint placed[MAX_ARROWS];
  guint n_placed = 0;

  for (guint i = 1;
       i < line.n_points && n_placed < MAX_ARROWS && length > 3 * ARROW_LENGTH * scene->scale; i++)
    {
      double chord = vh_point_distance (points[i - 1], points[i]);

      if (!(chord > 0) || (ahead -= chord) > 0)
        continue;

      VhPoint middle = vh_point_between (points[i], points[i - 1], -ahead / chord);
      gboolean is_clear = TRUE;
      for (guint k = 0; k < n_placed; k++)
        is_clear &= vh_point_distance (middle, placed[k]) > ARROW_CLEARANCE * scene->scale;
      ahead = ARROW_SPACING * scene->scale;
      if (!is_clear)
        continue;
      placed[n_placed++] = middle;
      append_arrow (panel, middle,
                    (VhPoint){ (points[i].x - points[i - 1].x) / chord,
                               (points[i].y - points[i - 1].y) / chord },
                    scene->scale);
    }
  vh_panel_add_unclipped (panel, (VhShape){ VH_SHAPE_AREA, line.depth, .fill = line.pen.colour });
}

/* Returns the line as it was added. */
static VhShape
add_orbit (const VhScene *scene, VhPanel *panel, const VhOrbit *orbit, VhInterval times,
           VhShape style)
{
  vh_trace_curves (panel->path, panel->area, orbit->across, orbit->up, &panel->x_axis,
                   &panel->y_axis, times, scene->options.hold_axes);

  VhShape *added = vh_panel_add_line (panel, style.depth, style.pen);
  added->item = style.item;

  VhShape line = *added;
  if (line.pen.width < 2 * ARROW_HALF_WIDTH * ARROW_LINE_FRACTION * scene->scale)
    add_arrows (scene, panel, line);
  return line;
}

static void
add_scenario (const VhScene *scene, VhPanel *panel, guint scenario)
{
  guint n_starts = vh_scenario_get_n_starts (vh_study_get_scenario (scene->study, scenario));
  VhPen pen =
      vh_scene_get_pen (scene, scenario == 0 ? scene->palette->ink : scene->palette->soft_ink,
                        ORBIT_WIDTH * (n_starts > FEW_ORBITS ? FINER : 1),
                        vh_scene_get_curve_pen (scene, scenario).dash);

  for (guint i = 0; i < n_starts; i++)
    {
      const VhTrajectory *curve = vh_results_get_curve (scene->results, scenario, i);
      VhItem item = { VH_ITEM_CURVE, scenario, i };
      VhInterval times = vh_study_get_view (scene->study)->t;
      double t0 = vh_trajectory_get_start_time (curve);
      VhOrbit orbit;

      if (!vh_orbit_init (&orbit, scene, panel, curve))
        return;
      /* An orbit reaches its handle, wherever the time axis begins. */
      times = vh_interval_hull (times, (VhInterval){ t0, t0 });
      add_orbit (scene, panel, &orbit, times,
                 (VhShape){ .depth = VH_DEPTH_CURVE, .pen = pen, .item = item });
      vh_curve_layer_add_start (scene, panel, item, vh_orbit_locate (&orbit, t0),
                                vh_orbit_get_mark_colour (scene));
    }
}

static void
add_method (const VhScene *scene, VhPanel *panel, guint method)
{
  const VhTrajectory *steps = vh_results_get_method_curve (scene->results, method);
  VhMarker marker = vh_scene_get_method_marker (scene, method);
  VhOrbit orbit;

  if (steps == NULL || !vh_orbit_init (&orbit, scene, panel, steps))
    return;

  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (VhPoint));
  for (gsize i = 0; i < vh_trajectory_get_n_knots (orbit.across); i++)
    g_array_append_vals (
        points, (VhPoint[]){ vh_orbit_locate (&orbit, vh_trajectory_get_knot (orbit.across, i).t) },
        1);
  g_array_append_vals (panel->path, points->data, points->len);
  vh_panel_add_line (panel, VH_DEPTH_POINT,
                     vh_scene_get_pen (scene, marker.colour, VH_THIN_LINE, VH_DASH_SOLID));
  if (points->len > MAX_MARKED_STEPS)
    return;
  g_array_append_vals (panel->path, &g_array_index (points, VhPoint, 1), points->len - 1);
  vh_panel_add_markers (panel, VH_DEPTH_POINT, marker);
}

void
vh_orbit_layer_add (const VhScene *scene, VhPanel *panel)
{
  /* The edited scenario comes last, and so lies on top. */
  for (guint i = vh_study_get_n_scenarios (scene->study); i-- > 0;)
    add_scenario (scene, panel, i);
  for (guint i = 0; i < vh_method_get_count (); i++)
    add_method (scene, panel, i);
}

/* `words` may be NULL. Returns whether it got them as its label. */
static gboolean
add_guide (const VhScene *scene, VhPanel *panel, const VhTrajectory *curve, VhPen pen,
           const char *words)
{
  g_autofree char *markup = words != NULL ? g_markup_escape_text (words, -1) : NULL;
  VhColour opaque = { pen.colour.red, pen.colour.green, pen.colour.blue, 1 };
  VhOrbit orbit;

  if (!vh_orbit_init (&orbit, scene, panel, curve))
    return FALSE;

  VhShape line = add_orbit (scene, panel, &orbit, (VhInterval){ -HUGE_VAL, HUGE_VAL },
                            (VhShape){ .depth = VH_DEPTH_GUIDE, .pen = pen });
  return markup != NULL && vh_panel_measure_line (panel, &line) > FIRST_ARROW * scene->scale
         && vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT,
                                vh_panel_find_along (panel, &line, 0.5), markup, opaque)
                != NULL;
}

/* One along an axis is that axis's nullcline already, and divides nothing. */
static gboolean
lies_on_axis (const VhTrajectory *curve)
{
  for (guint i = 0; i < vh_trajectory_get_n_states (curve); i++)
    {
      VhInterval range =
          vh_trajectory_get_range (vh_trajectory_get_component (curve, i), -HUGE_VAL, HUGE_VAL);

      if (range.low == 0 && range.high == 0)
        return TRUE;
    }
  return FALSE;
}

void
vh_orbit_layer_add_guides (const VhScene *scene, VhPanel *panel)
{
  guint count;
  const VhGuideOrbit *guides = vh_results_get_limit_cycles (scene->results, &count);
  gboolean is_labelled = FALSE;

  for (guint i = 0; i < count; i++)
    {
      gboolean is_stable = guides[i].stability == VH_STABILITY_STABLE;

      add_guide (scene, panel, guides[i].curve,
                 vh_scene_get_pen (scene,
                                   vh_colour_fade (scene->palette->hues[CYCLE_HUE], GUIDE_OPACITY),
                                   CYCLE_WIDTH, is_stable ? VH_DASH_SOLID : VH_DASH_SHORT),
                 is_stable                                      ? _ ("stable cycle")
                 : guides[i].stability == VH_STABILITY_UNSTABLE ? _ ("unstable cycle")
                                                                : _ ("cycle"));
    }

  /* The curves that run into a saddle part the fates, as an unstable equilibrium does on a line. */
  guides = vh_results_get_separatrices (scene->results, &count);
  for (guint i = 0; i < count; i++)
    {
      gboolean divides = guides[i].stability == VH_STABILITY_STABLE;

      if (!lies_on_axis (guides[i].curve))
        is_labelled |=
            add_guide (scene, panel, guides[i].curve,
                       vh_scene_get_pen (scene,
                                         vh_colour_fade (scene->palette->hues[SEPARATRIX_HUE],
                                                         divides ? 1 : GUIDE_OPACITY),
                                         SEPARATRIX_WIDTH, divides ? VH_DASH_LONG : VH_DASH_DOTTED),
                       divides && !is_labelled ? _ ("separatrix") : NULL);
    }
}
