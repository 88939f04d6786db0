/* The edited system's equilibria in the phase plane. The shape tells the type, and only what is
 * stable is filled. */
#include <glib/gi18n.h>

#include "vh-system-plots.h"

/* Before scaling. */
#define MARK_RADIUS 5.0
#define CENTRE_RADIUS 1.6
#define SET_WIDTH 5.0

#define SET_OPACITY 0.28
/* Among more equilibria than this, only the stable ones are labelled. */
#define FEW_EQUILIBRIA 6

static void
add_label (const VhScene *scene, VhPanel *panel, const VhSteadyState *steady)
{
  double across = steady->states[scene->phase_states[0]];
  double up = steady->states[scene->phase_states[1]];
  g_autofree char *words = g_markup_escape_text (vh_steady_state_get_label (steady), -1);
  VhNumberMarkup x = vh_markup_number (across, vh_axis_count_label_digits (&panel->x_axis, across));
  VhNumberMarkup y = vh_markup_number (up, vh_axis_count_label_digits (&panel->y_axis, up));
  /* Translators: a type of equilibrium and its two coordinates, such as “saddle (2.5, 0)”. Use a
   * semicolon where the comma is the decimal mark. */
  g_autofree char *placed =
      g_strdup_printf (C_ ("equilibrium", "%s (%s, %s)"), words, x.text, y.text);
  /* The axes tell where the others lie well enough. */
  gboolean wants_place = steady->stability == VH_STABILITY_STABLE || (across != 0 && up != 0);

  if (!wants_place && vh_phase_plane_is_narrow (scene, panel))
    return;

  VhLabel *label = vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT,
                                       vh_phase_plane_locate (scene, panel, steady->states),
                                       wants_place ? placed : words, scene->palette->ink);

  if (label != NULL)
    label->brief = vh_shaper_shape (scene->shaper, words);
}

static void
add_mark (const VhScene *scene, VhPanel *panel, const VhSteadyState *steady)
{
  static const VhSymbol symbols[] = {
    [VH_EQUILIBRIUM_NODE] = VH_SYMBOL_CIRCLE,         [VH_EQUILIBRIUM_SPIRAL] = VH_SYMBOL_DIAMOND,
    [VH_EQUILIBRIUM_SADDLE] = VH_SYMBOL_SQUARE,       [VH_EQUILIBRIUM_CENTRE] = VH_SYMBOL_CIRCLE,
    [VH_EQUILIBRIUM_DEGENERATE] = VH_SYMBOL_TRIANGLE,
  };
  VhPoint point = vh_phase_plane_locate (scene, panel, steady->states);
  VhMarker marker =
      vh_scene_get_marker (scene, symbols[steady->type], MARK_RADIUS, scene->palette->ink);

  marker.hollow = steady->stability != VH_STABILITY_STABLE;
  vh_panel_add_marker (panel, VH_DEPTH_MARK, point, marker);
  if (steady->type == VH_EQUILIBRIUM_CENTRE)
    vh_panel_add_marker (
        panel, VH_DEPTH_MARK, point,
        (VhMarker){ VH_SYMBOL_CIRCLE, CENTRE_RADIUS * scene->scale, marker.colour });
}

/* In a projection several equilibria may fall on one place, and a stable one then speaks for it. */
static gboolean
is_hidden (const VhScene *scene, const VhPanel *panel, const GArray *points, guint index)
{
  const VhSteadyState *steady = &g_array_index (points, VhSteadyState, index);
  VhPoint point = vh_phase_plane_locate (scene, panel, steady->states);

  if (vh_model_get_n_states (scene->model) == 2 || steady->stability == VH_STABILITY_STABLE)
    return FALSE;
  for (guint i = 0; i < points->len; i++)
    {
      const VhSteadyState *other = &g_array_index (points, VhSteadyState, i);

      if ((i < index || other->stability == VH_STABILITY_STABLE)
          && vh_point_distance (point, vh_phase_plane_locate (scene, panel, other->states)) < 1)
        return TRUE;
    }
  return FALSE;
}

static void
add_set (const VhScene *scene, VhPanel *panel, const VhEquilibriumSet *set)
{
  g_autofree char *markup = g_markup_escape_text (_ ("line of equilibria"), -1);

  for (guint i = 0; i < set->points->len; i++)
    vh_panel_append_point (
        panel,
        vh_phase_plane_locate (scene, panel, g_array_index (set->points, VhSteadyState, i).states));

  const VhShape *line =
      vh_panel_add_line (panel, VH_DEPTH_GUIDE,
                         vh_scene_get_pen (scene, vh_colour_fade (scene->palette->ink, SET_OPACITY),
                                           SET_WIDTH, VH_DASH_SOLID));
  vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, vh_panel_find_along (panel, line, 0.5),
                      markup, scene->palette->ink);
}

void
vh_steady_state_layer_add (const VhScene *scene, VhPanel *panel)
{
  const VhEquilibria *equilibria = vh_results_get_equilibria (scene->results, 0);

  if (equilibria == NULL)
    return;

  const GArray *points = vh_equilibria_get_shown (equilibria);

  /* The stable ones come first, and so get the best places for their labels. */
  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < points->len; i++)
      {
        const VhSteadyState *steady = &g_array_index (points, VhSteadyState, i);

        if ((steady->stability == VH_STABILITY_STABLE) != (pass == 0)
            || is_hidden (scene, panel, points, i))
          continue;
        add_mark (scene, panel, steady);
        if (pass == 0 || points->len <= FEW_EQUILIBRIA)
          add_label (scene, panel, steady);
      }
  for (guint i = 0; i < equilibria->sets->len; i++)
    if (g_array_index (equilibria->sets, VhEquilibriumSet, i).dimension == 1
        && (points != equilibria->on_level || vh_model_get_n_states (scene->model) == 2))
      add_set (scene, panel, &g_array_index (equilibria->sets, VhEquilibriumSet, i));
}
