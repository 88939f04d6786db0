/* The bifurcation diagram, with a marker at the present value of its parameter. */
#include <glib/gi18n.h>

#include "results/system/vh-system-results.h"
#include "vh-layers.h"
#include "vh-placement.h"

#define LONGEST_BARE_SYMBOL 3
#define MARGIN 0.06
#define DOT_RADIUS 4.8
/* In pixels: about the width of a line. */
#define HIDING_DISTANCE 2

static const VhParameter *
get_parameter (const VhScene *scene)
{
  const VhDiagram *diagram = vh_results_get_diagram (scene->results);

  return diagram != NULL ? vh_model_get_parameter (scene->model, diagram->parameter) : NULL;
}

char *
vh_bifurcation_plot_dup_parameter_markup (const VhScene *scene)
{
  const VhParameter *parameter = get_parameter (scene);

  return parameter != NULL ? vh_markup_dup_symbol (parameter->symbol) : NULL;
}

void
vh_bifurcation_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                               VhAxisSpec *y_spec)
{
  const VhDiagram *diagram = vh_results_get_diagram (scene->results);

  *y_spec = vh_model_is_system (scene->model)
                ? vh_scene_dup_state_axis (scene, vh_study_get_choices (scene->study)->chosen_state)
                : vh_scene_dup_population_axis (scene);
  if (diagram == NULL)
    {
      *x_spec = (VhAxisSpec){ { 0, 1 }, .title = g_strdup ("") };
      return;
    }

  g_autofree char *symbol = vh_bifurcation_plot_dup_parameter_markup (scene);
  g_autofree char *name = g_markup_escape_text (get_parameter (scene)->name, -1);
  /* A symbol that is a word would read as part of the name, and so would one after "2 on 1". */
  gboolean is_apart = g_utf8_strlen (get_parameter (scene)->symbol, -1) > LONGEST_BARE_SYMBOL
                      || (name[0] != '\0' && g_ascii_isdigit (name[strlen (name) - 1]));
  const char *joint = is_apart ? ", " : " ";
  *x_spec = (VhAxisSpec){ vh_axis_pad_span (diagram->span.low, diagram->span.high, 0),
                          .title = g_strconcat (name, name[0] != '\0' ? joint : "", symbol, NULL) };
  y_spec->span = vh_axis_pad_span (diagram->n.low, diagram->n.high, MARGIN);
  y_spec->span.low = diagram->n.low >= 0 ? MAX (y_spec->span.low, 0) : y_spec->span.low;
  y_spec->is_log = FALSE;
  y_spec->is_derived = TRUE;
}

static VhPoint
locate_branch_point (const VhPanel *panel, const VhBranch *branch, guint index)
{
  const VhBranchPoint *point = &g_array_index (branch->points, VhBranchPoint, index);

  return vh_panel_locate (panel, point->value, point->n);
}

static void
add_branch (const VhScene *scene, VhPanel *panel, const VhBranch *branch)
{
  VhPen pen = vh_scene_get_curve_pen (scene, 0);

  pen.dash = vh_scene_get_equilibrium_pen (scene, branch->stability).dash;
  if (branch->is_envelope)
    pen = vh_scene_get_pen (scene, scene->palette->hues[2], VH_THIN_LINE, pen.dash);
  else if (branch->stability != VH_STABILITY_STABLE)
    pen = vh_scene_get_pen (scene, scene->palette->hues[1], 1.8, pen.dash);
  for (guint i = 0; i < branch->points->len; i++)
    vh_panel_append_point (panel, locate_branch_point (panel, branch, i));
  vh_panel_add_line (panel, VH_DEPTH_CURVE, pen);
}

/* The middle of a branch, or of its longer part if the line of the present value cuts it. */
static double
find_middle (double left, double right, double present)
{
  if (present <= left || present >= right)
    return (left + right) / 2;
  return (present + (present - left > right - present ? left : right)) / 2;
}

/* Different equilibria of a system may share the value of one state, and the stable is drawn on
 * top. */
static gboolean
is_under_stable_branch (const VhPanel *panel, const VhDiagram *diagram, VhPoint point)
{
  for (guint i = 0; i < diagram->branches->len; i++)
    {
      const VhBranch *branch = &g_array_index (diagram->branches, VhBranch, i);

      for (guint k = 1; branch->stability == VH_STABILITY_STABLE && k < branch->points->len; k++)
        {
          VhPoint a = locate_branch_point (panel, branch, k - 1),
                  b = locate_branch_point (panel, branch, k);

          if (a.x <= point.x && point.x <= b.x && fabs (a.y - point.y) < HIDING_DISTANCE)
            return TRUE;
        }
    }
  return FALSE;
}

static const char *
get_envelope_label (VhStability stability)
{
  if (stability == VH_STABILITY_UNKNOWN)
    return _ ("cycle with a species absent");
  return stability == VH_STABILITY_STABLE ? _ ("range of the cycle") : _ ("unstable cycle");
}

/* Labels the longest branch of one kind, which makes a legend needless. */
static void
label_branch (const VhScene *scene, VhPanel *panel, const VhDiagram *diagram, gboolean is_envelope,
              VhStability stability)
{
  VhPoint anchor = VH_POINT_BREAK;
  double longest = 4 * scene->type_size;
  double present = vh_axis_to_position (&panel->x_axis,
                                        vh_scenario_get_values (scene->edited)[diagram->parameter]);

  for (guint i = 0; i < diagram->branches->len; i++)
    {
      const VhBranch *branch = &g_array_index (diagram->branches, VhBranch, i);

      if (branch->is_envelope != is_envelope || branch->stability != stability
          || branch->points->len == 0)
        continue;

      VhPoint first = locate_branch_point (panel, branch, 0);
      VhPoint last = locate_branch_point (panel, branch, branch->points->len - 1);
      guint middle = 0;
      while (locate_branch_point (panel, branch, middle).x < find_middle (first.x, last.x, present))
        middle++;
      VhPoint point = vh_point_between (locate_branch_point (panel, branch, MAX (middle, 1) - 1),
                                        locate_branch_point (panel, branch, middle), 0.5);
      if (vh_point_distance (first, last) > longest && vh_panel_shows (panel, point)
          && (stability == VH_STABILITY_STABLE || !vh_model_is_system (scene->model)
              || !is_under_stable_branch (panel, diagram, point)))
        {
          longest = vh_point_distance (first, last);
          anchor = point;
        }
    }

  g_autofree char *markup = g_markup_escape_text (
      is_envelope ? get_envelope_label (stability) : vh_stability_get_label (stability), -1);
  VhColour colour = is_envelope                        ? scene->palette->hues[2]
                    : stability == VH_STABILITY_STABLE ? vh_scene_get_curve_pen (scene, 0).colour
                                                       : scene->palette->hues[1];
  vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, anchor, markup, colour);
}

static void
add_bifurcation (const VhScene *scene, VhPanel *panel, const VhBifurcation *bifurcation,
                 const char *symbol)
{
  VhPoint point = vh_panel_locate (panel, bifurcation->value, bifurcation->n);
  g_autofree char *kind = g_markup_escape_text (vh_bifurcation_get_label (bifurcation), -1);
  g_autofree char *value = vh_markup_dup_equation (
      symbol, bifurcation->value, vh_axis_count_label_digits (&panel->x_axis, bifurcation->value));
  g_autofree char *markup = g_strconcat (kind, ", ", value, NULL);

  vh_panel_add_marker (panel, VH_DEPTH_MARK, point,
                       vh_scene_get_marker (scene, VH_SYMBOL_DIAMOND, 4.4, scene->palette->ink));

  VhLabel *label =
      vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, point, markup, scene->palette->ink);
  if (label != NULL)
    label->brief = vh_shaper_shape (scene->shaper, kind);
}

static void
add_single_equilibria (const VhScene *scene, VhPanel *panel, double value)
{
  double since;
  const VhPhaseLine *line = vh_scene_get_phase_line (scene, &since);

  for (guint i = 0; i < line->n_equilibria; i++)
    vh_panel_add_equilibrium (panel, scene, vh_panel_locate (panel, value, line->equilibria[i].n),
                              &line->equilibria[i]);
}

/* Several may share a value of this state, so the stable ones go on top. */
static void
add_system_equilibria (const VhScene *scene, VhPanel *panel, double value, guint state)
{
  const VhEquilibria *equilibria = vh_results_get_equilibria (scene->results, 0);
  const GArray *points = equilibria->on_level->len > 0 ? equilibria->on_level : equilibria->points;
  VhMarker dot = vh_scene_get_marker (scene, VH_SYMBOL_CIRCLE, DOT_RADIUS, scene->palette->ink);

  for (guint k = 0; k < 2 * points->len; k++)
    {
      const VhSteadyState *point = &g_array_index (points, VhSteadyState, k % points->len);

      dot.hollow = k < points->len;
      if (dot.hollow == (point->stability != VH_STABILITY_STABLE))
        vh_panel_add_marker (panel, VH_DEPTH_MARK,
                             vh_panel_locate (panel, value, point->states[state]), dot);
    }
}

static void
add_present_value (const VhScene *scene, VhPanel *panel, const VhDiagram *diagram,
                   const char *symbol)
{
  double value = vh_scenario_get_values (scene->edited)[diagram->parameter];
  VhPoint top = { vh_axis_to_position (&panel->x_axis, value), panel->area.top };
  g_autofree char *markup =
      vh_markup_dup_equation (symbol, value, vh_axis_count_label_digits (&panel->x_axis, value));
  VhColour ink = scene->palette->soft_ink;

  vh_panel_add_segment (panel, VH_DEPTH_GUIDE, top, (VhPoint){ top.x, panel->area.bottom },
                        vh_scene_get_pen (scene, ink, VH_THIN_LINE, VH_DASH_SOLID));
  if (scene->options.interactive)
    vh_panel_add_marker (panel, VH_DEPTH_MARK, top,
                         vh_scene_get_marker (scene, VH_SYMBOL_TRIANGLE_DOWN, 6, ink));
  vh_panel_add_label (panel, scene, VH_LABEL_ON_VERTICAL, top, markup, ink);
  if (vh_model_is_system (scene->model))
    add_system_equilibria (scene, panel, value, diagram->state);
  else
    add_single_equilibria (scene, panel, value);
}

void
vh_bifurcation_plot_fill (const VhScene *scene, VhPanel *panel)
{
  const VhDiagram *diagram = vh_results_get_diagram (scene->results);
  g_autofree char *symbol = vh_bifurcation_plot_dup_parameter_markup (scene);

  if (scene->options.worksheet)
    return;
  if (diagram != NULL)
    {
      for (guint i = 0; i < diagram->branches->len; i++)
        add_branch (scene, panel, &g_array_index (diagram->branches, VhBranch, i));
      for (guint i = 0; i < diagram->bifurcations->len; i++)
        add_bifurcation (scene, panel, &g_array_index (diagram->bifurcations, VhBifurcation, i),
                         symbol);
      add_present_value (scene, panel, diagram, symbol);
      label_branch (scene, panel, diagram, FALSE, VH_STABILITY_STABLE);
      label_branch (scene, panel, diagram, FALSE, VH_STABILITY_UNSTABLE);
      label_branch (scene, panel, diagram, TRUE, VH_STABILITY_STABLE);
      if (vh_model_is_system (scene->model))
        {
          label_branch (scene, panel, diagram, FALSE, VH_STABILITY_NEUTRAL);
          label_branch (scene, panel, diagram, TRUE, VH_STABILITY_UNSTABLE);
          label_branch (scene, panel, diagram, TRUE, VH_STABILITY_UNKNOWN);
        }
      if (diagram->branches->len == 0)
        vh_panel_add_note (panel, scene,
                           diagram->has_continuum ? _ ("No isolated equilibrium in this range")
                                                  : _ ("No equilibrium or cycle in this range"));
    }
  else if (vh_model_get_n_parameters (scene->model) == 0)
    vh_panel_add_note (panel, scene, _ ("The equation has no parameter to vary"));
  vh_panel_place_labels (panel, scene);
}
