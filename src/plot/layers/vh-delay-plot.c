/* N(t) against N(t − τ), in which a damped oscillation is a spiral and a cycle a loop. */
#include "vh-layers.h"
#include "vh-trace.h"

#define LEAST_PIECES 100
#define MOST_PIECES 3000

typedef struct
{
  const VhPanel *panel;
  const VhTrajectory *curve;
  double delay;
} Orbit;

char *
vh_delay_plot_dup_delayed_markup (const VhScene *scene)
{
  const VhExpr *delay = vh_model_get_delay (scene->model, 0);
  g_autofree char *length = NULL;

  if (delay->kind == VH_EXPR_PARAMETER)
    length = vh_markup_dup_symbol (vh_model_get_parameter (scene->model, delay->index)->symbol);
  else
    length = g_strdup (
        vh_markup_number (vh_rate_get_delay (vh_results_get_rate (scene->results, 0), 0, NULL),
                          VH_LABEL_DIGITS)
            .text);
  return g_strdup_printf ("%s\u200a(%s − %s)", scene->state_markup, scene->time_markup, length);
}

void
vh_delay_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                         VhAxisSpec *y_spec)
{
  *y_spec = vh_scene_dup_population_axis (scene);
  *x_spec = (VhAxisSpec){ y_spec->span, y_spec->is_log, vh_delay_plot_dup_delayed_markup (scene) };
}

static VhPoint
locate_on_orbit (double t, gconstpointer user_data)
{
  const Orbit *orbit = user_data;

  return vh_panel_locate (orbit->panel, vh_trajectory_get_value (orbit->curve, t - orbit->delay),
                          vh_trajectory_get_value (orbit->curve, t));
}

static void
add_orbit (const VhScene *scene, VhPanel *panel, guint scenario, const VhTrajectory *curve)
{
  Orbit orbit = { panel, curve, vh_rate_get_delay (vh_trajectory_get_rate (curve), 0, NULL) };
  VhInterval t = vh_study_get_view (scene->study)->t;
  VhPen pen = vh_scene_get_curve_pen (scene, scenario);

  t.low = MAX (t.low, vh_trajectory_get_start_time (curve));
  if (t.low >= t.high)
    return;

  gsize n_steps = vh_trajectory_find_knot (curve, t.high) - vh_trajectory_find_knot (curve, t.low);
  vh_trace_function (panel->path, panel->area, locate_on_orbit, &orbit, t,
                     (guint) CLAMP (n_steps, LEAST_PIECES, MOST_PIECES));
  pen.width *= 0.7;
  vh_panel_add_line (panel, VH_DEPTH_CURVE, pen);
  vh_panel_add_marker (panel, VH_DEPTH_POINT, locate_on_orbit (t.low, &orbit),
                       vh_scene_get_marker (scene, VH_SYMBOL_CIRCLE, 3, pen.colour));
}

void
vh_delay_plot_fill (const VhScene *scene, VhPanel *panel)
{
  const VhPhaseLine *line = vh_results_get_phase_line (scene->results, 0);
  VhRect area = panel->area;

  if (scene->options.worksheet)
    return;
  vh_panel_add_segment (panel, VH_DEPTH_GUIDE, (VhPoint){ area.left, area.bottom },
                        (VhPoint){ area.right, area.top },
                        vh_scene_get_pen (scene, scene->palette->field, 1, VH_DASH_SOLID));
  vh_equilibrium_layer_add (scene, panel);
  for (guint i = vh_study_get_n_scenarios (scene->study); i-- > 0;)
    {
      VhScenario *scenario = vh_study_get_scenario (scene->study, i);

      for (guint j = 0; j < vh_scenario_get_n_starts (scenario)
                        && vh_model_get_n_delays (vh_scenario_get_model (scenario)) > 0
                        && !vh_model_is_system (vh_scenario_get_model (scenario));
           j++)
        add_orbit (scene, panel, i, vh_results_get_curve (scene->results, i, j));
    }
  for (guint i = 0; i < line->n_equilibria; i++)
    {
      const VhEquilibrium *equilibrium = &line->equilibria[i];

      vh_panel_add_equilibrium (
          panel, scene, vh_panel_locate (panel, equilibrium->n, equilibrium->n), equilibrium);
    }
}
