/* The read-out of a system, which links its two plots. */
#include "vh-solver.h"
#include "vh-system-plots.h"

/* Before scaling. */
#define DOT_RADIUS 4.5
#define EQUILIBRIUM_REACH 9.0

/* The search for the moment under the pointer samples each step of the solver so often, up to a
 * limit that keeps pointing fast. */
#define SAMPLES_PER_STEP 8
#define MAX_SAMPLES 20000
/* In user units: a later turn of the orbit must come this much nearer to be preferred. */
#define NEARER 0.75
/* The time is rounded to a number of digits that suits an axis this long. */
#define TIME_AXIS_LENGTH 2000.0
#define START_DIGITS 10

/* The first time in view at which the orbit passes the point. */
static double
find_moment (const VhScene *scene, const VhOrbit *orbit, VhPoint point)
{
  double t0 = vh_trajectory_get_start_time (orbit->across);
  VhInterval span = vh_interval_hull (vh_study_get_view (scene->study)->t, (VhInterval){ t0, t0 });
  gsize knot = vh_trajectory_find_knot (orbit->across, span.low);
  gsize last = MIN (vh_trajectory_find_knot (orbit->across, span.high) + 1,
                    vh_trajectory_get_n_knots (orbit->across) - 1);
  double least = HUGE_VAL, moment = t0;
  gboolean is_nearing = FALSE;

  for (last = MIN (last, knot + MAX_SAMPLES / SAMPLES_PER_STEP); knot < last; knot++)
    {
      double begin = MAX (span.low, vh_trajectory_get_knot (orbit->across, knot).t);
      double step = (MIN (span.high, vh_trajectory_get_knot (orbit->across, knot + 1).t) - begin)
                    / SAMPLES_PER_STEP;
      VhPoint from = vh_orbit_locate (orbit, begin);

      for (guint i = 0; i < SAMPLES_PER_STEP; i++)
        {
          VhPoint to = vh_orbit_locate (orbit, begin + (i + 1) * step);
          VhPoint foot = vh_point_project (point, from, to);
          double chord = vh_point_distance (from, to);

          is_nearing = vh_point_distance (point, foot) < least - (is_nearing ? 0 : NEARER);
          if (is_nearing)
            {
              least = vh_point_distance (point, foot);
              moment =
                  begin + (i + (chord > 0 ? vh_point_distance (from, foot) / chord : 0)) * step;
            }
          from = to;
        }
    }

  VhAxis axis = vh_axis_make (span, FALSE, 0, TIME_AXIS_LENGTH);
  return vh_axis_round_value (&axis, vh_axis_to_position (&axis, moment));
}

static void
paint_dot (VhScene *scene, const VhPanel *panel, VhPoint point, VhColour colour)
{
  VhMarker dot = vh_scene_get_marker (scene, VH_SYMBOL_CIRCLE, DOT_RADIUS, colour);

  if (vh_panel_shows (panel, point))
    vh_painter_mark (scene->painter, &point, 1, &dot);
}

static void
mark_time (VhScene *scene, const VhPanel *panel, VhItem item, double t)
{
  const VhTrajectory *curve = vh_results_get_curve (scene->results, item.owner, item.index);
  double x = vh_axis_to_position (&panel->x_axis, t);
  VhPoint line[] = { { x, panel->area.bottom }, { x, panel->area.top } };
  VhPen pen = vh_scene_get_pen (scene, scene->palette->field, 1, VH_DASH_SOLID);

  if (!vh_panel_shows (panel, line[0]))
    return;
  vh_painter_stroke (scene->painter, line, G_N_ELEMENTS (line), &pen);
  for (guint state = 0; state < vh_trajectory_get_n_states (curve); state++)
    {
      double n = vh_trajectory_get_value (vh_trajectory_get_component (curve, state), t);
      double factor = vh_view_get_magnification (vh_study_get_view (scene->study),
                                                 vh_scene_match_state (scene, item.owner, state));

      paint_dot (scene, panel, vh_panel_locate (panel, t, n * factor),
                 vh_scene_get_state_pen (scene, item.owner, state).colour);
    }
}

static void
read_states (VhReadout *readout, VhItem item, double t)
{
  VhScene *scene = readout->scene;
  const VhScenario *scenario = vh_study_get_scenario (scene->study, item.owner);
  const VhModel *model = vh_scenario_get_model (scenario);
  const VhTrajectory *curve = vh_results_get_curve (scene->results, item.owner, item.index);

  if (vh_study_get_n_scenarios (scene->study) > 1)
    vh_readout_add_heading (readout, vh_scenario_get_name (scenario));
  vh_readout_add_value (readout, scene->time_markup, t, START_DIGITS);
  for (guint state = 0; state < vh_model_get_n_states (model); state++)
    {
      const VhTrajectory *component = vh_trajectory_get_component (curve, state);
      g_autofree char *name = vh_markup_dup_symbol (vh_model_get_state (model, state)->symbol);
      int digits = vh_trajectory_count_digits (component, t, VH_LABEL_DIGITS);

      if (digits > 0)
        vh_readout_add_value (readout, name, vh_trajectory_get_value (component, t), digits);
    }
}

static const VhSteadyState *
find_equilibrium (const VhScene *scene, const VhPanel *plane, VhPoint pointer)
{
  const VhEquilibria *equilibria = vh_results_get_equilibria (scene->results, 0);
  const GArray *points = equilibria != NULL ? vh_equilibria_get_shown (equilibria) : NULL;
  const VhSteadyState *nearest = NULL;
  double least = EQUILIBRIUM_REACH * scene->scale;

  for (guint i = 0; points != NULL && i < points->len; i++)
    {
      const VhSteadyState *steady = &g_array_index (points, VhSteadyState, i);
      double distance =
          vh_point_distance (pointer, vh_phase_plane_locate (scene, plane, steady->states));

      if (distance < least || (distance == least && steady->stability == VH_STABILITY_STABLE))
        {
          least = distance;
          nearest = steady;
        }
    }
  return nearest;
}

static void
read_equilibrium (VhReadout *readout, const VhSteadyState *steady)
{
  const VhModel *model = readout->scene->model;

  vh_readout_add_heading (readout, vh_steady_state_get_label (steady));
  for (guint state = 0; state < vh_model_get_n_states (model); state++)
    {
      g_autofree char *name = vh_markup_dup_symbol (vh_model_get_state (model, state)->symbol);

      vh_readout_add_value (readout, name, steady->states[state], VH_SOLVED_DIGITS);
    }
}

static void
read_place (VhReadout *readout, const VhPanel *plane, VhPoint pointer)
{
  VhScene *scene = readout->scene;
  const guint *pair = scene->phase_states;
  g_autofree char *across =
      vh_markup_dup_symbol (vh_model_get_state (scene->model, pair[0])->symbol);
  g_autofree char *up = vh_markup_dup_symbol (vh_model_get_state (scene->model, pair[1])->symbol);
  double states[VH_MAX_STATES] = { 0 };
  double rates[2];

  states[pair[0]] = vh_readout_add_axis (readout, &plane->x_axis, pointer.x, across);
  states[pair[1]] = vh_readout_add_axis (readout, &plane->y_axis, pointer.y, up);
  if (!vh_scene_has_plane_field (scene)
      || (MIN (states[0], states[1]) < 0 && !vh_study_get_choices (scene->study)->allow_negative))
    return;

  vh_rate_evaluate_all (vh_results_get_rate (scene->results, 0), 0, states, NULL, rates);
  for (guint side = 0; side < 2; side++)
    {
      g_autofree char *name = vh_scene_dup_state_rate_markup (scene, pair[side]);

      vh_readout_add_value (readout, name, rates[pair[side]], VH_LABEL_DIGITS);
    }
}

static gboolean
is_curve (VhItem item)
{
  return item.kind == VH_ITEM_START || item.kind == VH_ITEM_CURVE;
}

void
vh_system_readout_fill (VhReadout *readout, const VhPanel *pointed, const VhPanel *solutions,
                        const VhPanel *plane, VhHit hit, VhItem selected)
{
  VhScene *scene = readout->scene;
  const VhSteadyState *steady = pointed == plane && hit.item.kind != VH_ITEM_START
                                    ? find_equilibrium (scene, plane, hit.point)
                                    : NULL;
  VhItem item = is_curve (hit.item)   ? hit.item
                : is_curve (selected) ? selected
                                      : (VhItem){ VH_ITEM_CURVE };
  const VhTrajectory *curve = vh_results_get_curve (scene->results, item.owner, item.index);
  VhOrbit orbit;

  if (steady != NULL)
    read_equilibrium (readout, steady);
  else if (pointed == plane && !is_curve (hit.item))
    read_place (readout, plane, hit.point);
  if (readout->n_lines > 0 || curve == NULL)
    return;

  gboolean has_orbit = plane != NULL && vh_orbit_init (&orbit, scene, plane, curve);
  double t = hit.item.kind == VH_ITEM_START  ? vh_trajectory_get_start_time (curve)
             : pointed == plane && has_orbit ? find_moment (scene, &orbit, hit.point)
                                             : vh_axis_round_value (&pointed->x_axis, hit.point.x);

  read_states (readout, item, t);
  if (solutions != NULL)
    mark_time (scene, solutions, item, t);
  if (has_orbit)
    paint_dot (scene, plane, vh_orbit_locate (&orbit, t), vh_orbit_get_mark_colour (scene));
}
