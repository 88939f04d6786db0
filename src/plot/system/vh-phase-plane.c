/* The phase plane. With more than two states it is a projection, which has no field, nullclines or
 * separatrices. */
#include <glib/gi18n.h>

#include "vh-fit-observable.h"
#include "vh-placement.h"
#include "vh-system-plots.h"

/* Before scaling. */
#define OBSERVATION_RADIUS 3.0
#define PATH_WIDTH 0.9

#define PATH_OPACITY 0.55
/* Of more observations an even sample is joined, and beyond the second number they get no marks. */
#define MAX_PATH_POINTS 4000
#define MAX_MARKED_POINTS 200

void
vh_phase_plane_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                          VhAxisSpec *y_spec)
{
  *x_spec = vh_scene_dup_state_axis (scene, scene->phase_states[0]);
  *y_spec = vh_scene_dup_state_axis (scene, scene->phase_states[1]);
}

static const VhSeries *
get_series (const VhScene *scene, guint state)
{
  int index = vh_study_get_state_series (scene->study, state);

  return index < 0 ? NULL
                   : vh_dataset_get_series (vh_study_get_dataset (scene->study), (guint) index);
}

/* A point for each time at which both states were observed. */
static GArray *
pair_observations (const VhPanel *panel, const VhSeries *across, const VhSeries *up)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (VhPoint));
  gsize count = vh_series_get_n_points (across);
  gsize stride = 1 + count / MAX_PATH_POINTS;

  for (gsize i = 0, j = 0; i < count; i += stride)
    {
      double t = vh_series_get_times (across)[i];

      j = MAX (j, vh_series_count_before (up, t));
      if (j == vh_series_get_n_points (up) || vh_series_get_times (up)[j] != t)
        continue;

      VhPoint point =
          vh_panel_locate (panel, vh_series_get_values (across)[i], vh_series_get_values (up)[j]);
      if (!vh_series_is_excluded (across, i) && !vh_series_is_excluded (up, j))
        g_array_append_val (points, point);
      j++;
    }
  return points;
}

static void
add_observations (const VhScene *scene, VhPanel *panel)
{
  const VhSeries *across = get_series (scene, scene->phase_states[0]);
  const VhSeries *up = get_series (scene, scene->phase_states[1]);

  if (across == NULL || up == NULL)
    return;

  g_autoptr (GArray) points = pair_observations (panel, across, up);
  VhColour colour = scene->palette->soft_ink;

  g_array_append_vals (panel->path, points->data, points->len);
  vh_panel_add_line (
      panel, VH_DEPTH_CLOUD,
      vh_scene_get_pen (scene, vh_colour_fade (colour, PATH_OPACITY), PATH_WIDTH, VH_DASH_SOLID));
  if (points->len > MAX_MARKED_POINTS)
    return;
  g_array_append_vals (panel->path, points->data, points->len);
  vh_panel_add_markers (panel, VH_DEPTH_POINT,
                        vh_scene_get_marker (scene, VH_SYMBOL_CIRCLE, OBSERVATION_RADIUS, colour));
}

static const char *
explain_missing_field (const VhScene *scene)
{
  if (vh_model_get_n_states (scene->model) > 2)
    return _ ("No field in a projection");
  if (vh_model_get_n_delays (scene->model) > 0)
    return _ ("No field with a delay");
  return _ ("No field: it varies in time");
}

void
vh_phase_plane_fill (const VhScene *scene, VhPanel *panel)
{
  gboolean wants_field =
      scene->options.worksheet || vh_study_get_choices (scene->study)->show_field;
  gboolean has_field = vh_scene_has_plane_field (scene);

  /* Where labels compete for room, the earlier layer wins. */
  if (!scene->options.worksheet)
    {
      vh_steady_state_layer_add (scene, panel);
      if (has_field)
        vh_nullcline_layer_add (scene, panel);
      vh_orbit_layer_add_guides (scene, panel);
      add_observations (scene, panel);
      vh_orbit_layer_add (scene, panel);
    }
  if (wants_field && !has_field && (scene->options.interactive || scene->options.worksheet))
    vh_panel_add_note (panel, scene, explain_missing_field (scene));
  vh_panel_place_labels (panel, scene);
  if (wants_field && has_field)
    vh_field_layer_add (scene, panel);
}
