/* The curves with their handles and their ends, and the steps of the classroom methods. */
#include <glib/gi18n.h>

#include "vh-fit-observable.h"
#include "vh-layers.h"
#include "vh-method.h"
#include "vh-trace.h"

/* Before scaling. */
#define HANDLE_RADIUS 6.6
#define START_RADIUS 3.0
#define OPEN_END_RADIUS 4.2
#define CROSS_RADIUS 5.6
#define LEAST_STEP_SPACING 7.0

/* Among more curves than this, lines are finer. */
#define FEW_CURVES 6
#define MANY_CURVES 30
#define FEW_EXTINCTIONS 2
#define MAX_END_LABELS 8
#define HISTORY_PIECES 64
/* About one for every few pixels, since a measured curve is traced without the solver's knots. */
#define MEASURED_PIECES 256
/* Beside a measured curve, the state's has this fraction of its width and of its opacity. */
#define STATE_WIDTH 0.5
#define STATE_OPACITY 0.75

typedef struct
{
  const VhScene *scene;
  VhPanel *panel;
  guint n_curves;
  guint n_extinctions;
  guint n_end_labels;
} Layer;

typedef struct
{
  const VhPanel *panel;
  const VhTrajectory *curve;
} History;

static VhPoint
locate_history (double t, gconstpointer user_data)
{
  const History *history = user_data;

  return vh_panel_locate (history->panel, t, vh_trajectory_get_value (history->curve, t));
}

static void
add_history (VhPanel *panel, const VhTrajectory *curve, VhPen pen)
{
  VhInterval t = { panel->x_axis.span.low,
                   MIN (panel->x_axis.span.high, vh_trajectory_get_start_time (curve)) };
  History history = { panel, curve };

  if (t.low >= t.high
      || vh_model_get_n_delays (vh_rate_get_model (vh_trajectory_get_rate (curve))) == 0)
    return;
  vh_trace_function (panel->path, panel->area, locate_history, &history, t, HISTORY_PIECES);
  vh_panel_add_line (panel, VH_DEPTH_CURVE,
                     (VhPen){ vh_colour_fade (pen.colour, 0.7), pen.width, VH_DASH_DOTTED });
}

static char *
dup_end_words (VhEndReason reason, gboolean is_population, const char *time)
{
  switch (reason)
    {
    case VH_END_EXTINCT:
      /* Translators: %s is a time, such as "t = 1.099". */
      return g_strdup_printf (is_population ? _ ("extinct at %s") : _ ("reaches 0 at %s"), time);
    case VH_END_BLOW_UP:
      /* Translators: %s is a time, such as "t = 1.099". */
      return g_strdup_printf (_ ("blows up at %s"), time);
    case VH_END_UNDEFINED:
      /* Translators: %s is a time, such as "t = 1.099". */
      return g_strdup_printf (_ ("undefined past %s"), time);
    case VH_END_TWO_THRESHOLDS:
      /* Translators: %s is a time, such as "t = 1.099". */
      return g_strdup_printf (_ ("held by two thresholds at %s"), time);
    case VH_END_OVERFLOW:
      /* Translators: %s is a time, such as "t = 1.099". */
      return g_strdup_printf (_ ("too large to compute past %s"), time);
    default:
      /* Translators: %s is a time, such as "t = 1.099". */
      return g_strdup_printf (_ ("not solved past %s"), time);
    }
}

static void
label_end (Layer *self, VhEnd end, VhPoint point, VhColour colour)
{
  int digits = vh_scene_count_time_digits (self->scene, &self->panel->x_axis, end.t);

  if (!vh_panel_shows (self->panel, point) || self->n_end_labels++ >= MAX_END_LABELS)
    return;

  /* Among many extinctions, each is labelled with its time alone. */
  VhNumberMarkup number = vh_markup_number (end.t, digits);
  if (end.reason == VH_END_EXTINCT && self->n_extinctions > FEW_EXTINCTIONS)
    {
      vh_panel_add_label (self->panel, self->scene, VH_LABEL_AT_POINT, point, number.text, colour);
      return;
    }

  g_autofree char *time = vh_markup_dup_equation (self->scene->time_markup, end.t, digits);
  g_autofree char *words = dup_end_words (end.reason, self->scene->is_population, time);
  VhLabel *label =
      vh_panel_add_label (self->panel, self->scene,
                          end.reason == VH_END_BLOW_UP ? VH_LABEL_ON_VERTICAL : VH_LABEL_AT_POINT,
                          point, words, colour);
  if (label != NULL && end.reason == VH_END_EXTINCT)
    label->brief = vh_shaper_shape (self->scene->shaper, time);
}

static void
add_open_end (const Layer *self, VhPoint point, VhColour colour)
{
  VhMarker ring = vh_scene_get_marker (self->scene, VH_SYMBOL_CIRCLE, OPEN_END_RADIUS, colour);

  ring.hollow = TRUE;
  vh_panel_add_marker (self->panel, VH_DEPTH_MARK, point, ring);
}

static void
add_end (Layer *self, VhEnd end, VhColour colour)
{
  const VhScene *scene = self->scene;
  VhPanel *panel = self->panel;
  VhPoint point = vh_panel_locate (panel, end.t, end.n);

  if (end.reason == VH_END_EXTINCT)
    {
      /* A log axis has no zero, so the cross stands where the curve leaves it. */
      point.y = panel->y_axis.is_log ? panel->area.bottom : point.y;
      colour = scene->palette->danger;
      vh_panel_add_marker (panel, VH_DEPTH_MARK, point,
                           vh_scene_get_marker (scene, VH_SYMBOL_CROSS, CROSS_RADIUS, colour));
    }
  else if (end.reason == VH_END_BLOW_UP)
    {
      vh_panel_add_segment (panel, VH_DEPTH_GUIDE, (VhPoint){ point.x, panel->area.bottom },
                            (VhPoint){ point.x, panel->area.top },
                            vh_scene_get_pen (scene, colour, 1, VH_DASH_SHORT));
      point.y = CLAMP (point.y, panel->area.top, panel->area.bottom);
    }
  else
    {
      add_open_end (self, point, colour);
      if (end.reason == VH_END_GAVE_UP || end.reason == VH_END_IMPRECISE)
        point.y = CLAMP (point.y, panel->area.top, panel->area.bottom);
    }
  label_end (self, end, point, colour);
}

void
vh_curve_layer_add_start (const VhScene *scene, VhPanel *panel, VhItem item, VhPoint point,
                          VhColour colour)
{
  if (!scene->options.interactive || item.owner > 0)
    {
      vh_panel_add_marker (panel, VH_DEPTH_CURVE, point,
                           (VhMarker){ VH_SYMBOL_CIRCLE, START_RADIUS * scene->scale, colour });
      return;
    }

  VhMarker ring = vh_scene_get_marker (scene, VH_SYMBOL_CIRCLE, HANDLE_RADIUS, colour);
  ring.hollow = TRUE;
  item.kind = VH_ITEM_START;
  vh_panel_add_marker (panel, VH_DEPTH_CURVE, point, ring)->item = item;
}

/* An end that all the states share is marked once, on the one that is then the largest. */
static guint
find_ending_state (const VhTrajectory *curve)
{
  guint largest = 0;
  double greatest = -1;

  for (guint i = 0; i < vh_trajectory_get_n_states (curve); i++)
    {
      VhEnd end = vh_trajectory_get_end (vh_trajectory_get_component (curve, i), VH_FORWARD);

      if (end.reason != VH_END_EXTINCT && fabs (end.n) > greatest)
        {
          greatest = fabs (end.n);
          largest = i;
        }
    }
  return largest;
}

static void
add_curve (Layer *self, VhItem item, VhPen pen)
{
  VhPanel *panel = self->panel;
  const VhTrajectory *whole = vh_results_get_curve (self->scene->results, item.owner, item.index);
  const VhTrajectory *curve = vh_trajectory_get_component (whole, item.state);
  VhEnd forward = vh_trajectory_get_end (curve, VH_FORWARD);
  VhEnd backward = vh_trajectory_get_end (curve, VH_BACKWARD);

  add_history (panel, curve, pen);
  vh_trace_curves (panel->path, panel->area, NULL, curve, &panel->x_axis, &panel->y_axis,
                   panel->x_axis.span,
                   self->scene->options.hold_axes && vh_trajectory_get_n_states (curve) > 1);
  vh_panel_add_line (panel, VH_DEPTH_CURVE, pen)->item = item;
  if (forward.reason == VH_END_EXTINCT
      || (forward.reason != VH_END_REACHED && item.state == find_ending_state (whole)))
    add_end (self, forward, pen.colour);
  /* An end backward in time is not marked if the curve comes from zero or from infinity. */
  if (vh_trajectory_get_common_end (whole, VH_BACKWARD).reason == VH_END_EXTINCT)
    return;
  if (backward.reason == VH_END_UNDEFINED || backward.reason == VH_END_GAVE_UP
      || backward.reason == VH_END_IMPRECISE)
    add_open_end (self, vh_panel_locate (panel, backward.t, backward.n), pen.colour);
}

typedef struct
{
  const VhPanel *panel;
  const VhTrajectory *curve;
  VhMeasurement measurement;
} MeasuredCurve;

static VhPoint
locate_measured (double t, gconstpointer user_data)
{
  const MeasuredCurve *self = user_data;
  double n = vh_trajectory_get_value (self->curve, t);

  return vh_panel_locate (self->panel, t, vh_measurement_evaluate (&self->measurement, t, n));
}

/* What the observations would measure of the scenario's first curve. */
static void
add_measured_curve (const VhScene *scene, VhPanel *panel, guint scenario)
{
  MeasuredCurve measured = { panel, vh_results_get_curve (scene->results, scenario, 0),
                             vh_study_get_measurement (scene->study, scenario) };

  vh_trace_function (panel->path, panel->area, locate_measured, &measured, panel->x_axis.span,
                     MEASURED_PIECES);
  vh_panel_add_line (panel, VH_DEPTH_CURVE, vh_scene_get_curve_pen (scene, scenario));
}

VhPen
vh_curve_layer_get_state_pen (const VhScene *scene, guint scenario)
{
  VhPen pen = vh_scene_get_curve_pen (scene, scenario);

  if (scene->measurement.observable == NULL)
    return pen;
  return (VhPen){ vh_colour_fade (pen.colour, STATE_OPACITY), STATE_WIDTH * pen.width, pen.dash };
}

static void
add_method (const VhScene *scene, VhPanel *panel, guint method, const VhTrajectory *whole,
            guint state)
{
  const VhTrajectory *steps = vh_trajectory_get_component (whole, state);
  VhMarker marker = vh_scene_get_method_marker (scene, method);
  VhPen pen = vh_scene_get_pen (scene, marker.colour, VH_THIN_LINE, VH_DASH_SOLID);

  /* In a system the line's colour tells the state, and the marks' the method. */
  if (vh_model_is_system (scene->model))
    pen.colour = vh_scene_get_state_colour (scene, state);
  vh_trace_trajectory (panel->path, panel->area, steps, &panel->x_axis, &panel->y_axis,
                       panel->x_axis.span);
  vh_panel_add_line (panel, VH_DEPTH_POINT, pen);
  if (vh_results_get_method_step (scene->results) * panel->x_axis.slope
      < LEAST_STEP_SPACING * scene->scale)
    return;

  gsize last = vh_trajectory_find_knot (steps, panel->x_axis.span.high);
  for (gsize i = vh_trajectory_find_knot (steps, panel->x_axis.span.low); i <= last; i++)
    {
      VhKnot knot = vh_trajectory_get_knot (steps, i);

      if (knot.t != vh_trajectory_get_start_time (steps))
        vh_panel_append_point (panel, vh_panel_locate (panel, knot.t, knot.n));
    }
  vh_panel_add_markers (panel, VH_DEPTH_POINT, marker);
}

static void
add_methods (const VhScene *scene, VhPanel *panel)
{
  for (guint i = 0; i < vh_method_get_count (); i++)
    {
      const VhTrajectory *steps = vh_results_get_method_curve (scene->results, i);

      for (guint state = 0; steps != NULL && state < vh_trajectory_get_n_states (steps); state++)
        {
          VhAxis shared = vh_panel_use_state_axis (panel, scene, state);

          add_method (scene, panel, i, steps, state);
          panel->y_axis = shared;
        }
    }
}

/* One state of all the scenario's curves. */
static void
add_state (Layer *self, guint scenario, guint state)
{
  const VhScene *scene = self->scene;
  const VhScenario *source = vh_study_get_scenario (scene->study, scenario);
  VhAxis shared =
      vh_panel_use_state_axis (self->panel, scene, vh_scene_match_state (scene, scenario, state));
  VhPen pen = scene->measurement.observable != NULL
                  ? vh_curve_layer_get_state_pen (scene, scenario)
                  : vh_scene_get_state_pen (scene, scenario, state);

  pen.width *= self->n_curves > MANY_CURVES ? 0.6 : self->n_curves > FEW_CURVES ? 0.8 : 1;
  for (guint i = 0; i < vh_scenario_get_n_starts (source); i++)
    add_curve (self, (VhItem){ VH_ITEM_CURVE, scenario, i, state }, pen);
  for (guint i = 0; i < vh_scenario_get_n_starts (source); i++)
    {
      VhStart start = vh_scenario_get_start (source, i);

      vh_curve_layer_add_start (scene, self->panel, (VhItem){ VH_ITEM_CURVE, scenario, i, state },
                                vh_panel_locate (self->panel, start.t, start.states[state]),
                                pen.colour);
    }
  self->panel->y_axis = shared;
}

void
vh_curve_layer_add (const VhScene *scene, VhPanel *panel)
{
  guint n_scenarios = vh_study_get_n_scenarios (scene->study);
  Layer layer = { scene, panel };

  for (guint i = 0; i < n_scenarios; i++)
    for (guint j = 0; j < vh_scenario_get_n_starts (vh_study_get_scenario (scene->study, i)); j++)
      {
        const VhTrajectory *curve = vh_results_get_curve (scene->results, i, j);

        layer.n_curves += vh_trajectory_get_n_states (curve);
        layer.n_extinctions += vh_trajectory_get_end (curve, VH_FORWARD).reason == VH_END_EXTINCT;
      }

  /* The edited scenario comes last, and so lies on top. */
  for (guint i = n_scenarios; i-- > 0;)
    {
      const VhScenario *scenario = vh_study_get_scenario (scene->study, i);

      if (scene->measurement.observable != NULL && vh_scenario_get_n_starts (scenario) > 0)
        add_measured_curve (scene, panel, i);
      for (guint state = vh_model_get_n_states (vh_scenario_get_model (scenario)); state-- > 0;)
        add_state (&layer, i, state);
    }
  add_methods (scene, panel);
}
