/* Paints the highlight of an item, and chooses what the read-out says. */
#include "vh-overlay.h"

#include <glib/gi18n.h>

#include "system/vh-system-plots.h"
#include "vh-fit-observable.h"

/* Before scaling. */
#define GLOW_WIDTH 6.0
#define RING_RADIUS 10.5
#define TANGENT_LENGTH 22.0

#define OBSERVED_DIGITS 10
/* For a value that is rounded already: all the digits that a double holds. */
#define ROUNDED_DIGITS 15
/* Before scaling. */
#define DOT_RADIUS 4

static gboolean
belongs_to (VhItem part, VhItem item)
{
  /* A curve and its handle are one thing. */
  VhItemKind part_kind = part.kind == VH_ITEM_START ? VH_ITEM_CURVE : part.kind;
  VhItemKind kind = item.kind == VH_ITEM_START ? VH_ITEM_CURVE : item.kind;

  return kind != VH_ITEM_NONE && part_kind == kind && part.owner == item.owner
         && part.index == item.index;
}

static void
paint_halo (VhScene *scene, VhPoint point, VhColour colour, double opacity)
{
  VhMarker halo = { VH_SYMBOL_CIRCLE, RING_RADIUS * scene->scale,
                    vh_colour_fade (colour, opacity) };

  vh_painter_mark (scene->painter, &point, 1, &halo);
}

void
vh_overlay_paint_emphasis (VhScene *scene, const VhPanel *panel, VhItem item, gboolean is_selected)
{
  double opacity = is_selected ? 0.3 : 0.17;

  if (item.kind == VH_ITEM_OBSERVATION)
    {
      VhPoint point = vh_panel_locate_observation (panel, scene, item.owner, item.index);

      if (!vh_panel_shows (panel, point))
        return;

      VhMarker marker = vh_scene_get_series_marker (scene, item.owner);
      VhMarker ring = { VH_SYMBOL_CIRCLE, 0.75 * RING_RADIUS * scene->scale, marker.colour, TRUE };
      ring.colour.alpha = 2 * opacity;
      paint_halo (scene, point, scene->palette->hues[0], opacity);
      vh_painter_mark (scene->painter, &point, 1, &ring);
      return;
    }

  for (guint i = 0; i < panel->shapes->len; i++)
    {
      const VhShape *shape = &g_array_index (panel->shapes, VhShape, i);
      const VhPoint *points = vh_panel_get_points (panel, shape);

      if (!belongs_to (shape->item, item) || shape->n_points == 0)
        continue;
      if (shape->kind == VH_SHAPE_MARKERS)
        paint_halo (scene, points[0], shape->marker.colour, opacity);
      else
        {
          VhPen glow = { vh_colour_fade (shape->pen.colour, opacity),
                         shape->pen.width + GLOW_WIDTH * scene->scale };

          vh_painter_stroke (scene->painter, points, shape->n_points, &glow);
        }
    }
}

static void
add_rate (VhReadout *self, double rate)
{
  g_autofree char *name = vh_scene_dup_rate_markup (self->scene, FALSE);

  vh_readout_add_value (self, name, rate, VH_LABEL_DIGITS);
}

static void
paint_tangent (VhScene *scene, const VhPanel *panel, VhPoint point, double n, double rate)
{
  VhPoint direction = vh_field_find_direction (panel, n, rate);
  double reach = TANGENT_LENGTH * scene->scale;
  VhPoint line[] = { { point.x - reach * direction.x, point.y - reach * direction.y },
                     { point.x + reach * direction.x, point.y + reach * direction.y } };
  VhPen pen = vh_scene_get_pen (scene, scene->palette->ink, VH_THIN_LINE, VH_DASH_SOLID);

  vh_painter_stroke (scene->painter, line, G_N_ELEMENTS (line), &pen);
}

static char *
dup_measured_markup (const VhScene *scene, guint series)
{
  if (!vh_model_is_system (scene->model))
    return vh_markup_dup_observable (scene->measurement.observable, scene->model);

  int state = vh_study_get_series_state (scene->study, series);
  return state >= 0
             ? vh_markup_dup_symbol (vh_model_get_state (scene->model, (guint) state)->symbol)
             : g_markup_escape_text (_ ("Value"), -1);
}

static void
read_observation (VhReadout *self, const VhPanel *panel, VhItem item)
{
  VhScene *scene = self->scene;
  VhDataset *dataset = vh_study_get_dataset (scene->study);
  VhSeries *series = vh_dataset_get_series (dataset, item.owner);
  g_autofree char *label = vh_series_dup_full_name (series);
  g_autofree char *measured = dup_measured_markup (scene, item.owner);

  if (vh_series_is_excluded (series, item.index))
    vh_readout_add_heading (self, _ ("Excluded"));
  else
    vh_readout_add_heading (self, vh_dataset_get_n_series (dataset) > 1 ? label : _ ("Observed"));
  vh_readout_add_value (self, self->scene->time_markup, vh_series_get_times (series)[item.index],
                        OBSERVED_DIGITS);
  vh_readout_add_value (self, measured, vh_series_get_values (series)[item.index], OBSERVED_DIGITS);
  if (panel->plot == VH_PLOT_RESIDUALS)
    {
      g_autofree char *name = vh_residual_plot_dup_title (scene);

      vh_readout_add_value (self, name,
                            vh_residual_plot_get_residual (scene, item.owner, item.index),
                            VH_LABEL_DIGITS);
    }
}

static void
read_curve (VhReadout *self, const VhPanel *panel, VhHit hit)
{
  VhScene *scene = self->scene;
  VhScenario *scenario = vh_study_get_scenario (scene->study, hit.item.owner);
  VhTrajectory *curve = vh_results_get_curve (scene->results, hit.item.owner, hit.item.index);
  VhStart start = vh_scenario_get_start (scenario, hit.item.index);
  gboolean is_start = hit.item.kind == VH_ITEM_START;
  double t = is_start ? start.t : vh_axis_round_value (&panel->x_axis, hit.point.x);
  double n = is_start ? start.n : vh_trajectory_get_value (curve, t);
  double rate = vh_trajectory_get_slope (curve, t);
  VhPoint point = vh_panel_locate (panel, t, n);
  VhMarker dot = vh_scene_get_marker (scene, VH_SYMBOL_CIRCLE, DOT_RADIUS,
                                      vh_scene_get_curve_pen (scene, hit.item.owner).colour);

  if (vh_study_get_n_scenarios (scene->study) > 1)
    vh_readout_add_heading (self, vh_scenario_get_name (scenario));
  vh_readout_add_value (self, self->scene->time_markup, t,
                        is_start ? OBSERVED_DIGITS : ROUNDED_DIGITS);
  vh_readout_add_value (self, scene->state_markup, n,
                        is_start ? vh_axis_count_label_digits (&panel->y_axis, n)
                                 : vh_axis_count_solved_digits (&panel->y_axis, n, 0));
  add_rate (self, rate);
  if (!is_start && vh_panel_shows (panel, point))
    {
      paint_tangent (scene, panel, point, n, rate);
      vh_painter_mark (scene->painter, &point, 1, &dot);
    }
}

static void
read_field (VhReadout *self, const VhPanel *panel, VhPoint pointer)
{
  VhScene *scene = self->scene;
  double t = vh_readout_add_axis (self, &panel->x_axis, pointer.x, scene->time_markup);
  double n = vh_readout_add_axis (self, &panel->y_axis, pointer.y, scene->state_markup);

  if (vh_model_get_n_delays (scene->model) > 0
      || (n < 0 && !vh_study_get_choices (scene->study)->allow_negative))
    return;

  double rate = vh_rate_evaluate (vh_results_get_rate (scene->results, 0), t, n, NULL);
  add_rate (self, rate);
  paint_tangent (scene, panel, pointer, n, rate);
}

static void
read_rate (VhReadout *self, const VhPanel *panel, VhPoint pointer)
{
  VhScene *scene = self->scene;
  g_autofree char *name = vh_scene_dup_rate_markup (scene, panel->plot == VH_PLOT_PER_CAPITA);
  double n = panel->is_transposed
                 ? vh_readout_add_axis (self, &panel->x_axis, pointer.x, scene->state_markup)
                 : vh_readout_add_axis (self, &panel->y_axis, pointer.y, scene->state_markup);
  double rate = vh_rate_plot_evaluate (scene, panel, n);
  VhPoint point = vh_panel_locate_rate (panel, n, rate);
  VhMarker dot = vh_scene_get_marker (scene, VH_SYMBOL_CIRCLE, DOT_RADIUS,
                                      vh_scene_get_curve_pen (scene, 0).colour);

  vh_readout_add_value (self, name, rate, VH_LABEL_DIGITS);
  if (vh_panel_shows (panel, point))
    vh_painter_mark (scene->painter, &point, 1, &dot);
}

static void
read_axes (VhReadout *self, const VhPanel *panel, VhPoint pointer)
{
  g_autofree char *name = panel->plot == VH_PLOT_DELAY
                              ? vh_delay_plot_dup_delayed_markup (self->scene)
                              : vh_bifurcation_plot_dup_parameter_markup (self->scene);

  if (name == NULL)
    return;
  vh_readout_add_axis (self, &panel->x_axis, pointer.x, name);
  vh_readout_add_axis (self, &panel->y_axis, pointer.y, self->scene->state_markup);
}

/* Whether it is the edited system's own plot, or a compared system's curve. */
static gboolean
is_on_system (const VhScene *scene, const VhPanel *panel, VhItem item)
{
  guint owner = item.kind == VH_ITEM_START || item.kind == VH_ITEM_CURVE ? item.owner : 0;

  return (panel->plot == VH_PLOT_SOLUTIONS || panel->plot == VH_PLOT_PHASE)
         && (vh_model_is_system (scene->model)
             || vh_model_is_system (
                 vh_scenario_get_model (vh_study_get_scenario (scene->study, owner))));
}

static const VhPanel *
get_if_shown (const VhLayout *layout, VhPlot plot)
{
  return layout->tiles[plot].panel.is_shown ? &layout->tiles[plot].panel : NULL;
}

void
vh_overlay_paint_readout (VhScene *scene, const VhLayout *layout, const VhPanel *panel,
                          const VhOverlay *overlay, VhRect room)
{
  VhPoint pointer = { overlay->pointer_x, overlay->pointer_y };
  VhReadout readout = { scene };
  VhHit hit = vh_panel_pick (panel, scene, pointer);
  gboolean is_on_curve = hit.item.kind == VH_ITEM_START || hit.item.kind == VH_ITEM_CURVE;

  if (hit.item.kind == VH_ITEM_OBSERVATION)
    {
      vh_overlay_paint_emphasis (scene, panel, hit.item, FALSE);
      read_observation (&readout, panel, hit.item);
    }
  else if (!is_on_curve
           && (!vh_panel_shows (panel, pointer) || panel->plot == VH_PLOT_RESIDUALS
               || VH_PLOTS_OF_SUMMARY & 1 << panel->plot))
    return;
  else if (is_on_system (scene, panel, hit.item))
    vh_system_readout_fill (&readout, panel, get_if_shown (layout, VH_PLOT_SOLUTIONS),
                            get_if_shown (layout, VH_PLOT_PHASE), hit, overlay->selected);
  else if (is_on_curve)
    read_curve (&readout, panel, hit);
  else if (panel->plot == VH_PLOT_SOLUTIONS)
    read_field (&readout, panel, pointer);
  else if (panel->plot == VH_PLOT_RATE || panel->plot == VH_PLOT_PER_CAPITA)
    read_rate (&readout, panel, pointer);
  else
    read_axes (&readout, panel, pointer);
  vh_readout_paint (&readout, pointer, room);
}
