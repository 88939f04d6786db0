/* What is written on a system's curves against the time. */
#include <glib/gi18n.h>

#include "vh-system-plots.h"

#define PEAK_RADIUS 4.2 /* before scaling */
/* A state's name stands at one of this many times, where its curve is clearest of the others. */
#define N_NAME_TIMES 23
/* An error of this many user units shows. */
#define VISIBLE_ERROR 2.0
#define N_ERROR_TIMES 100
/* An outbreak begins and ends below this fraction of its peak. */
#define OUTBREAK_FRACTION 0.25

static double
find_height (const VhScene *scene, const VhPanel *panel, guint state, double n)
{
  return vh_axis_to_position (
      &panel->y_axis, n * vh_view_get_magnification (vh_study_get_view (scene->study), state));
}

static void
add_names (const VhScene *scene, VhPanel *panel, const VhTrajectory *curve)
{
  guint n_states = vh_model_get_n_states (scene->model);
  VhPoint anchors[VH_MAX_STATES];
  double clearances[VH_MAX_STATES];

  for (guint state = 0; state < n_states; state++)
    {
      anchors[state] = VH_POINT_BREAK;
      clearances[state] = 0;
    }
  for (guint i = 2; i < N_NAME_TIMES - 1; i++)
    {
      double x = panel->area.left + (panel->area.right - panel->area.left) * i / N_NAME_TIMES;
      double heights[VH_MAX_STATES];

      vh_trajectory_get_states (curve, vh_axis_to_value (&panel->x_axis, x), heights);
      for (guint state = 0; state < n_states; state++)
        heights[state] = find_height (scene, panel, state, heights[state]);
      for (guint state = 0; state < n_states; state++)
        {
          double clearance = panel->frame.bottom - heights[state];

          for (guint other = 0; other < n_states; other++)
            if (other != state)
              clearance = MIN (clearance, fabs (heights[other] - heights[state]));
          if (clearance > clearances[state]
              && vh_panel_shows (panel, (VhPoint){ x, heights[state] }))
            {
              clearances[state] = clearance;
              anchors[state] = (VhPoint){ x, heights[state] };
            }
        }
    }
  for (guint state = 0; state < n_states; state++)
    {
      g_autofree char *markup = vh_scene_dup_magnified_markup (scene, state);

      vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, anchors[state], markup,
                          vh_scene_get_state_colour (scene, state));
    }
}

/* Only that of an outbreak: a population that rises from little and is gone again within the view.
 */
static void
add_peaks (const VhScene *scene, VhPanel *panel, const VhOrbitFate *fate)
{
  for (guint state = 0; state < vh_model_get_n_states (scene->model); state++)
    {
      VhPeak peak = fate->peaks[state];
      VhPoint point = { vh_axis_to_position (&panel->x_axis, peak.t),
                        find_height (scene, panel, state, peak.value) };
      const VhTrajectory *curve =
          vh_trajectory_get_component (vh_scene_get_first_curve (scene), state);
      double ends = MAX (vh_scenario_get_start (scene->edited, 0).states[state],
                         vh_trajectory_get_value (curve, panel->x_axis.span.high));

      if (fate->limit[state] != 0 || ends > OUTBREAK_FRACTION * peak.value
          || !vh_panel_shows (panel, point))
        continue;

      VhMarker marker = vh_scene_get_marker (scene, VH_SYMBOL_DIAMOND, PEAK_RADIUS,
                                             vh_scene_get_state_colour (scene, state));
      g_autofree char *time = vh_markup_dup_equation (
          scene->time_markup, peak.t, vh_scene_count_time_digits (scene, &panel->x_axis, peak.t));
      /* Translators: a population and a time, such as "peak of 308 at t = 4.7". */
      g_autofree char *markup = g_strdup_printf (
          _ ("peak of %1$s at %2$s"), vh_markup_number (peak.value, VH_LABEL_DIGITS).text, time);

      marker.hollow = TRUE;
      vh_panel_add_marker (panel, VH_DEPTH_MARK, point, marker);
      vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, point, markup, marker.colour);
    }
}

static gboolean
shows_error (const VhScene *scene, const VhPanel *panel, const VhTrajectory *curve, double t)
{
  for (guint state = 0; state < vh_trajectory_get_n_states (curve); state++)
    {
      const VhTrajectory *component = vh_trajectory_get_component (curve, state);
      double n = vh_trajectory_get_value (component, t);
      double y = find_height (scene, panel, state, n);

      if (y >= panel->area.top && y <= panel->area.bottom
          && fabs (find_height (scene, panel, state, n + vh_trajectory_get_error (component, t))
                   - y)
                 > VISIBLE_ERROR)
        return TRUE;
    }
  return FALSE;
}

/* A chaotic curve still shows the kind of motion, once it is no longer the curve from this start.
 */
static void
add_horizon (const VhScene *scene, VhPanel *panel, const VhTrajectory *curve)
{
  for (guint i = 0; i < N_ERROR_TIMES; i++)
    {
      double x = panel->area.left + (panel->area.right - panel->area.left) * i / N_ERROR_TIMES;
      double t = vh_axis_to_value (&panel->x_axis, x);

      if (t <= vh_trajectory_get_start_time (curve) || !shows_error (scene, panel, curve, t))
        continue;

      g_autofree char *markup = g_markup_escape_text (_ ("not exact from here on"), -1);
      VhPoint top = { x, panel->area.top };

      vh_panel_add_segment (panel, VH_DEPTH_GUIDE, (VhPoint){ x, panel->area.bottom }, top,
                            vh_scene_get_pen (scene, scene->palette->soft_ink, 1, VH_DASH_SHORT));
      vh_panel_add_label (panel, scene, VH_LABEL_ON_VERTICAL, top, markup,
                          scene->palette->soft_ink);
      return;
    }
}

void
vh_course_layer_add (const VhScene *scene, VhPanel *panel)
{
  const VhTrajectory *curve = vh_scene_get_first_curve (scene);
  const VhOrbitFate *fate = vh_results_get_orbit_fate (scene->results, 0, 0);

  if (curve == NULL)
    return;
  add_horizon (scene, panel, curve);
  add_names (scene, panel, curve);
  if (fate != NULL && fate->kind == VH_FATE_SETTLES
      && !vh_study_get_choices (scene->study)->allow_negative
      && vh_scenario_get_n_starts (scene->edited) == 1)
    add_peaks (scene, panel, fate);
}
