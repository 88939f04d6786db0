/* Findings that have a place on the plot: answers, crossings, inflections and cycles. */
#include <glib/gi18n.h>

#include "vh-layers.h"
#include "vh-trace.h"

/* Before scaling. */
#define DOT_RADIUS 4.2
#define CYCLE_WIDTH 8.0

#define MAX_LABELS 8
#define FEW_CROSSINGS 3
/* Inflections are marked only while the picture is this simple. */
#define FEW_CURVES 4
/* A time from here on may be a calendar year, which keeps its first decimal. */
#define MIN_YEAR 1000
#define YEAR_DIGITS 5
/* For a time that the user typed. */
#define ASKED_DIGITS 10

static char *
dup_time_markup (const VhScene *scene, const VhPanel *panel, double t)
{
  int digits = vh_scene_count_time_digits (scene, &panel->x_axis, t);

  return vh_markup_dup_equation (scene->time_markup, t,
                                 fabs (t) >= MIN_YEAR ? MAX (digits, YEAR_DIGITS) : digits);
}

static char *
dup_value_markup (const VhScene *scene, const VhPanel *panel, double n)
{
  return vh_markup_dup_equation (scene->state_markup, n,
                                 vh_axis_count_solved_digits (&panel->y_axis, n, 0));
}

static void
add_dot (const VhScene *scene, VhPanel *panel, VhPoint point, VhSymbol symbol, VhColour colour,
         const char *markup)
{
  vh_panel_add_marker (panel, VH_DEPTH_MARK, point,
                       vh_scene_get_marker (scene, symbol, DOT_RADIUS, colour));
  if (markup != NULL)
    vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, point, markup, colour);
}

/* Dotted lines lead from the point to both axes. */
static void
add_answer (const VhScene *scene, VhPanel *panel, double t, double n, VhColour colour,
            const char *markup)
{
  VhPoint point = vh_panel_locate (panel, t, n);

  if (!vh_panel_shows (panel, point))
    return;
  vh_panel_append_point (panel, (VhPoint){ panel->area.left, point.y });
  vh_panel_append_point (panel, point);
  vh_panel_append_point (panel, (VhPoint){ point.x, panel->area.bottom });
  vh_panel_add_line (panel, VH_DEPTH_GUIDE,
                     vh_scene_get_pen (scene, colour, VH_THIN_LINE, VH_DASH_DOTTED));
  add_dot (scene, panel, point, VH_SYMBOL_DIAMOND, colour,
           panel->labels->len < MAX_LABELS ? markup : NULL);
}

static void
add_asked_value (const VhScene *scene, VhPanel *panel, guint scenario, guint start, guint state)
{
  const VhModel *model = vh_scenario_get_model (vh_study_get_scenario (scene->study, scenario));
  const VhTrajectory *curve =
      vh_trajectory_get_component (vh_results_get_curve (scene->results, scenario, start), state);
  double t = vh_study_get_choices (scene->study)->asked_time;
  /* An answer that can be seen lies within the view, which the curves cover. */
  double answer = vh_model_is_system (model)
                      ? vh_trajectory_get_value (curve, t)
                      : vh_results_get_asked_value (scene->results, scenario, start);
  int digits = vh_axis_count_solved_digits (&panel->y_axis, answer, 0);

  if (vh_model_is_system (model))
    digits = vh_trajectory_count_digits (curve, t, digits);
  if (!isfinite (answer) || digits == 0)
    return;

  g_autofree char *symbol = vh_markup_dup_symbol (vh_model_get_state (model, state)->symbol);
  g_autofree char *name =
      g_strdup_printf ("%s(%s)", vh_model_is_system (model) ? symbol : scene->state_markup,
                       vh_markup_number (t, ASKED_DIGITS).text);
  g_autofree char *markup = vh_markup_dup_equation (name, answer, digits);
  add_answer (scene, panel, t, answer, vh_scene_get_state_pen (scene, scenario, state).colour,
              markup);
}

static void
add_target (const VhScene *scene, VhPanel *panel, guint scenario, guint start, VhColour colour)
{
  const VhFate *fate = vh_results_get_fate (scene->results, scenario, start);
  double target = vh_results_get_target (scene->results);

  if (fate != NULL && isfinite (fate->target_time) && isfinite (target))
    {
      g_autofree char *time = dup_time_markup (scene, panel, fate->target_time);
      /* Translators: a population and a time, such as "reaches 900 at t = 54.93". */
      g_autofree char *markup = g_strdup_printf (
          _ ("reaches %1$s at %2$s"),
          vh_markup_number (target, vh_axis_count_label_digits (&panel->y_axis, target)).text,
          time);

      add_answer (scene, panel, fate->target_time, target, colour, markup);
    }
}

static void
add_curve_answers (const VhScene *scene, VhPanel *panel, guint scenario, guint start)
{
  const VhChoices *choices = vh_study_get_choices (scene->study);
  guint n_states =
      vh_trajectory_get_n_states (vh_results_get_curve (scene->results, scenario, start));

  for (guint state = 0; state < n_states; state++)
    {
      guint place = vh_scene_match_state (scene, scenario, state);
      VhAxis shared = vh_panel_use_state_axis (panel, scene, place);

      if (isfinite (choices->asked_time))
        add_asked_value (scene, panel, scenario, start, state);
      if (place == choices->chosen_state)
        add_target (scene, panel, scenario, start,
                    vh_scene_get_state_pen (scene, scenario, state).colour);
      panel->y_axis = shared;
    }
}

void
vh_finding_layer_add_answers (const VhScene *scene, VhPanel *panel)
{
  for (guint i = 0; i < vh_study_get_n_scenarios (scene->study); i++)
    for (guint j = 0; j < vh_scenario_get_n_starts (vh_study_get_scenario (scene->study, i)); j++)
      add_curve_answers (scene, panel, i, j);
}

static void
add_crossings (const VhScene *scene, VhPanel *panel)
{
  guint count;
  const VhCrossing *crossings = vh_results_get_crossings (scene->results, &count);

  /* Curves that keep crossing, as cycles do, would be buried under their marks. */
  for (guint i = 0; i < count && count <= MAX_LABELS; i++)
    {
      g_autofree char *time = dup_time_markup (scene, panel, crossings[i].t);
      g_autofree char *value = dup_value_markup (scene, panel, crossings[i].n);
      g_autofree char *markup = g_strconcat (time, ", ", value, NULL);
      VhPoint point = vh_panel_locate (panel, crossings[i].t, crossings[i].n);

      /* A ring, which cannot be taken for an observation. */
      vh_panel_add_marker (panel, VH_DEPTH_CURVE, point,
                           (VhMarker){ VH_SYMBOL_CIRCLE, 1.5 * DOT_RADIUS * scene->scale,
                                       vh_colour_fade (scene->palette->ink, 0.55), TRUE });
      if (count <= FEW_CROSSINGS)
        vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, point, markup, scene->palette->ink);
    }
}

static gboolean
shows_inflections (const VhScene *scene, const VhPanel *panel)
{
  /* An inflection of N is not one of log N. */
  if (panel->y_axis.is_log)
    return FALSE;
  /* A curve that may oscillate has one in every half period. */
  if (vh_model_get_n_delays (scene->model) > 0 || !vh_model_is_autonomous (scene->model))
    return FALSE;
  /* They would clutter a picture with comparisons or observations. */
  if (vh_study_get_n_scenarios (scene->study) > 1 || vh_study_get_series (scene->study) != NULL)
    return FALSE;
  return vh_scenario_get_n_starts (scene->edited) <= FEW_CURVES;
}

static void
add_inflections (const VhScene *scene, VhPanel *panel)
{
  guint n_starts = vh_scenario_get_n_starts (scene->edited);
  VhMarker marker = vh_scene_get_marker (scene, VH_SYMBOL_DIAMOND, DOT_RADIUS,
                                         vh_scene_get_curve_pen (scene, 0).colour);
  gboolean is_labelled = FALSE;

  if (!shows_inflections (scene, panel))
    return;
  marker.hollow = TRUE;
  for (guint i = 0; i < n_starts; i++)
    {
      const VhFate *fate = vh_results_get_fate (scene->results, 0, i);
      VhPoint point = fate != NULL
                          ? vh_panel_locate (panel, fate->inflection_time, fate->inflection_value)
                          : VH_POINT_BREAK;

      if (!vh_panel_shows (panel, point)
          || fate->inflection_time == vh_scenario_get_start (scene->edited, i).t)
        continue;
      vh_panel_add_marker (panel, VH_DEPTH_MARK, point, marker);
      if (!is_labelled)
        {
          g_autofree char *value = dup_value_markup (scene, panel, fate->inflection_value);
          /* Translators: %s is a population, such as "N = 500". */
          g_autofree char *markup = g_strdup_printf (_ ("inflection at %s"), value);

          vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, point, markup,
                              scene->palette->soft_ink);
        }
      is_labelled = TRUE;
    }
}

static void
add_cycle (const VhScene *scene, VhPanel *panel)
{
  const VhTrajectory *cycle = vh_results_get_cycle_curve (scene->results);

  if (cycle == NULL)
    return;

  g_autofree char *markup = g_markup_escape_text (_ ("long-run cycle"), -1);
  VhInterval range =
      vh_trajectory_get_range (cycle, panel->x_axis.span.low, panel->x_axis.span.high);
  vh_trace_trajectory (panel->path, panel->area, cycle, &panel->x_axis, &panel->y_axis,
                       panel->x_axis.span);
  vh_panel_add_line (panel, VH_DEPTH_GUIDE,
                     vh_scene_get_pen (scene, vh_colour_fade (scene->palette->ink, 0.14),
                                       CYCLE_WIDTH, VH_DASH_SOLID));
  vh_panel_add_label (panel, scene, VH_LABEL_ON_HORIZONTAL,
                      (VhPoint){ panel->area.left, vh_axis_to_position (&panel->y_axis, range.high)
                                                       - CYCLE_WIDTH / 2 * scene->scale },
                      markup, scene->palette->soft_ink);
}

/* Under a harvest that varies, this curve does what an unstable equilibrium does under a steady
 * one. */
static void
add_survival_threshold (const VhScene *scene, VhPanel *panel)
{
  const VhTrajectory *threshold = vh_results_get_threshold_curve (scene->results);
  double n = vh_results_get_survival_threshold (scene->results, 0);

  if (threshold == NULL)
    return;

  g_autoptr (GArray) line = g_array_new (FALSE, FALSE, sizeof (VhPoint));
  vh_trace_trajectory (line, panel->area, threshold, &panel->x_axis, &panel->y_axis,
                       panel->x_axis.span);
  if (line->len == 0)
    return;

  double zero = vh_axis_to_position (&panel->y_axis, 0);
  vh_panel_append_point (panel, (VhPoint){ g_array_index (line, VhPoint, 0).x, zero });
  g_array_append_vals (panel->path, line->data, line->len);
  vh_panel_append_point (panel, (VhPoint){ g_array_index (line, VhPoint, line->len - 1).x, zero });
  vh_panel_add_area (panel, VH_DEPTH_SHADE,
                     vh_colour_fade (scene->palette->danger, VH_DOOMED_OPACITY));
  g_array_append_vals (panel->path, line->data, line->len);
  vh_panel_add_line (panel, VH_DEPTH_GUIDE,
                     vh_scene_get_equilibrium_pen (scene, VH_STABILITY_UNSTABLE));

  if (n > 0 && isfinite (n) && vh_scenario_get_n_starts (scene->edited) > 0)
    {
      VhPoint start = vh_panel_locate (panel, vh_scenario_get_start (scene->edited, 0).t, n);
      VhNumberMarkup number = vh_markup_number (n, VH_LABEL_DIGITS);
      /* Translators: %s is a starting value. */
      g_autofree char *markup = g_strdup_printf (
          scene->is_population ? _ ("survives above %s") : _ ("stays clear of 0 above %s"),
          number.text);
      VhLabel *label =
          vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, start, markup, scene->palette->ink);

      if (label != NULL)
        label->brief = vh_shaper_shape (scene->shaper, number.text);
    }
}

void
vh_finding_layer_add_remarks (const VhScene *scene, VhPanel *panel)
{
  VhAxis shared =
      vh_panel_use_state_axis (panel, scene, vh_study_get_choices (scene->study)->chosen_state);

  add_crossings (scene, panel);
  panel->y_axis = shared;
  if (vh_model_is_system (scene->model))
    return;
  add_survival_threshold (scene, panel);
  add_cycle (scene, panel);
  add_inflections (scene, panel);
}
