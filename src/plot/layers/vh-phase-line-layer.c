/* The phase line, which lies along the zero of a rate plot: a dot for each equilibrium, and arrows
 * that show which way the population moves between them. */
#include "vh-layers.h"

/* Before scaling. */
#define ARROW_RADIUS 5.2
#define ARROW_SPACING 110.0
#define SHORTEST_STRETCH 24.0

static VhPoint
locate_in_area (const VhPanel *panel, double n)
{
  VhPoint point = vh_panel_locate_rate (panel, n, 0);

  return (VhPoint){ CLAMP (point.x, panel->area.left, panel->area.right),
                    CLAMP (point.y, panel->area.top, panel->area.bottom) };
}

static void
add_arrows (const VhScene *scene, VhPanel *panel, const VhPhaseInterval *interval)
{
  VhPoint from = locate_in_area (panel, interval->low);
  VhPoint to = locate_in_area (panel, interval->high);
  double length = vh_point_distance (from, to) / scene->scale;
  VhSymbol rising = panel->is_transposed ? VH_SYMBOL_ARROW_RIGHT : VH_SYMBOL_ARROW_UP;
  VhSymbol falling = panel->is_transposed ? VH_SYMBOL_ARROW_LEFT : VH_SYMBOL_ARROW_DOWN;
  int count = length < SHORTEST_STRETCH ? 0 : (int) MAX (1, round (length / ARROW_SPACING));

  for (int i = 0; i < count; i++)
    vh_panel_append_point (panel, vh_point_between (from, to, (i + 0.5) / count));
  vh_panel_add_markers (panel, VH_DEPTH_POINT,
                        (VhMarker){ interval->direction > 0 ? rising : falling,
                                    ARROW_RADIUS * scene->scale, scene->palette->ink });
}

void
vh_phase_line_layer_add (const VhScene *scene, VhPanel *panel)
{
  double since;
  const VhPhaseLine *line = vh_scene_get_phase_line (scene, &since);

  vh_panel_add_segment (
      panel, VH_DEPTH_GUIDE, locate_in_area (panel, -HUGE_VAL), locate_in_area (panel, HUGE_VAL),
      vh_scene_get_pen (scene, scene->palette->soft_ink, VH_THIN_LINE, VH_DASH_SOLID));
  /* With a delay, the sign of this rate does not tell which way a population moves. */
  for (guint i = 0; i < line->n_intervals && vh_model_get_n_delays (scene->model) == 0; i++)
    add_arrows (scene, panel, &line->intervals[i]);

  for (guint i = 0; i < line->n_equilibria; i++)
    {
      const VhEquilibrium *equilibrium = &line->equilibria[i];
      VhPoint point = vh_panel_locate_rate (panel, equilibrium->n, 0);

      if (equilibrium->n_high > equilibrium->n)
        continue;
      vh_panel_add_equilibrium (panel, scene, point, equilibrium);
      if (panel->is_transposed)
        {
          g_autofree char *markup =
              vh_scene_dup_equilibrium_markup (scene, &panel->x_axis, equilibrium);

          vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, point, markup, scene->palette->ink);
        }
    }
}
