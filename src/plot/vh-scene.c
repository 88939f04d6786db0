#include "vh-scene.h"

#include "vh-fit-observable.h"
#include "vh-fit-study.h"

#define TYPE_SIZE 13.0
#define SERIES_RADIUS 3.6
#define THUMBNAIL_SCALE 0.72
/* Beside a single equation, a compared system's other states have this fraction of the width. */
#define UNMATCHED_WIDTH 0.5

void
vh_scene_init (VhScene *self)
{
  *self = (VhScene){
    .shaper = vh_shaper_new (),
    .painter = vh_painter_new (),
    .text_boxes = g_array_new (FALSE, FALSE, sizeof (VhRect)),
  };
}

static void
release_frame (VhScene *self)
{
  g_clear_pointer (&self->results, vh_results_unref);
  g_clear_pointer (&self->summary, vh_summary_unref);
  g_clear_pointer (&self->state, g_free);
  g_clear_pointer (&self->state_markup, g_free);
  g_clear_pointer (&self->time_markup, g_free);
}

void
vh_scene_clear (VhScene *self)
{
  release_frame (self);
  g_clear_pointer (&self->painter, vh_painter_free);
  g_clear_pointer (&self->shaper, vh_shaper_free);
  g_clear_pointer (&self->text_boxes, g_array_unref);
}

void
vh_scene_set (VhScene *self, VhResults *results, const VhFigureOptions *options)
{
  vh_results_ref (results);
  release_frame (self);
  self->results = results;
  self->study = vh_results_get_study (results);
  self->edited = vh_study_get_scenario (self->study, 0);
  self->model = vh_scenario_get_model (self->edited);
  self->is_population = vh_study_models_population (self->study, self->model);
  self->fit = vh_study_get_fit (self->study);
  if (vh_study_get_fit_state (self->study) != VH_FIT_STATE_CURRENT
      || vh_fit_get_status (self->fit) != VH_FIT_OK)
    self->fit = NULL;
  if (vh_results_get_summary (results) != NULL && vh_study_get_dataset (self->study) != NULL)
    self->summary = vh_summary_ref (vh_results_get_summary (results));
  self->measurement = vh_study_get_measurement (self->study, 0);
  self->phase_states = vh_study_get_choices (self->study)->phase_states;
  self->state = g_strdup (
      vh_model_get_state (self->model, vh_study_get_choices (self->study)->chosen_state)->symbol);
  self->state_markup = vh_markup_dup_symbol (self->state);
  g_autofree char *time = vh_expr_dup_symbol (vh_model_get_time_name (self->model));
  self->time_markup = vh_markup_dup_symbol (time);

  self->options = *options;
  self->palette = vh_theme_get_palette (options->theme);
  self->scale =
      (options->scale > 0 ? options->scale : 1) * (options->thumbnail ? THUMBNAIL_SCALE : 1);
  self->type_size = TYPE_SIZE * self->scale;
  g_array_set_size (self->text_boxes, 0);
  vh_shaper_trim (self->shaper);
}

const VhTrajectory *
vh_scene_get_first_curve (const VhScene *self)
{
  return vh_results_get_curve (self->results, 0, 0);
}

gboolean
vh_scene_has_plane_field (const VhScene *self)
{
  return vh_model_get_n_states (self->model) == 2 && vh_model_is_autonomous (self->model)
         && vh_model_get_n_delays (self->model) == 0;
}

guint
vh_scene_match_state (const VhScene *self, guint scenario, guint state)
{
  const VhModel *model = vh_scenario_get_model (vh_study_get_scenario (self->study, scenario));
  int match = vh_model_match_state (model, state, self->model);
  guint place = vh_model_get_n_states (self->model);

  for (guint i = 0; i < state; i++)
    place += vh_model_match_state (model, i, self->model) < 0;
  return match >= 0 ? (guint) match : MIN (place, VH_MAX_STATES - 1);
}

VhPen
vh_scene_get_pen (const VhScene *self, VhColour colour, double width, VhDash dash)
{
  return (VhPen){ colour, width * self->scale * self->palette->weight, dash };
}

VhPen
vh_scene_get_curve_pen (const VhScene *self, guint scenario)
{
  guint style = vh_scenario_get_style (vh_study_get_scenario (self->study, scenario));
  VhPen pen = vh_palette_get_curve_pen (self->palette, style);

  pen.width *= self->scale;
  return pen;
}

VhPen
vh_scene_get_state_pen (const VhScene *self, guint scenario, guint state)
{
  VhPen pen = vh_scene_get_curve_pen (self, scenario);
  guint place = vh_scene_match_state (self, scenario, state);
  guint n_states = vh_model_get_n_states (self->model);

  if (n_states == 1)
    {
      pen.width *= place > 0 ? UNMATCHED_WIDTH : 1;
      return pen;
    }
  pen.colour = vh_scene_get_state_colour (self, place);
  /* The dashes tell the states apart too, where the colours run out. */
  if (self->options.theme == VH_THEME_BLACK_AND_WHITE)
    pen.dash = (place + n_states * pen.dash) % VH_N_DASHES;
  else
    pen.dash = (pen.dash + place / VH_N_HUES * VH_DASH_DOTTED) % VH_N_DASHES;
  return pen;
}

VhColour
vh_scene_get_state_colour (const VhScene *self, guint state)
{
  return vh_model_is_system (self->model) ? self->palette->hues[state % VH_N_HUES]
                                          : vh_scene_get_curve_pen (self, 0).colour;
}

VhPen
vh_scene_get_equilibrium_pen (const VhScene *self, VhStability stability)
{
  static const VhDash dashes[] = {
    [VH_STABILITY_STABLE] = VH_DASH_SOLID,         [VH_STABILITY_UNSTABLE] = VH_DASH_LONG,
    [VH_STABILITY_SEMI_STABLE] = VH_DASH_DOT_LONG, [VH_STABILITY_NEUTRAL] = VH_DASH_DOTTED,
    [VH_STABILITY_UNKNOWN] = VH_DASH_DOTTED,
  };

  return vh_scene_get_pen (self, self->palette->soft_ink, VH_THIN_LINE, dashes[stability]);
}

VhMarker
vh_scene_get_marker (const VhScene *self, VhSymbol symbol, double radius, VhColour colour)
{
  return (VhMarker){ symbol, radius * self->scale, colour, FALSE, self->scale };
}

/* A series has the colour of the state that it measures, and is grey if it measures none. */
static VhMarker
get_state_marker (const VhScene *self, guint series)
{
  int state = vh_study_get_series_state (self->study, series);
  guint symbol = state >= 0 ? (guint) state : vh_model_get_n_states (self->model) + series;

  return vh_scene_get_marker (self, symbol % VH_N_SERIES_SYMBOLS, SERIES_RADIUS,
                              state >= 0 ? vh_scene_get_state_colour (self, (guint) state)
                                         : self->palette->cloud);
}

VhMarker
vh_scene_get_series_marker (const VhScene *self, guint series)
{
  guint chosen = vh_study_get_series_index (self->study);
  guint place = 0;

  if (vh_model_is_system (self->model))
    return get_state_marker (self, series);
  for (guint i = 0; series != chosen && i <= series; i++)
    place += i != chosen && vh_study_is_series_shown (self->study, i);

  /* The chosen series is in ink, and the others take the hues that follow the scenarios'. */
  guint hue = (vh_study_get_n_scenarios (self->study) - 1 + place) % VH_N_HUES;
  return vh_scene_get_marker (self, place % VH_N_SERIES_SYMBOLS, SERIES_RADIUS,
                              place == 0 ? self->palette->ink : self->palette->hues[hue]);
}

VhMarker
vh_scene_get_method_marker (const VhScene *self, guint method)
{
  guint n_taken = vh_model_is_system (self->model) ? vh_model_get_n_states (self->model)
                                                   : vh_study_get_n_scenarios (self->study);
  guint hue = (n_taken + method) % VH_N_HUES;

  return vh_scene_get_marker (self, (1 + method) % VH_N_SERIES_SYMBOLS, 3.2,
                              self->palette->hues[hue]);
}

/* The box that a line of text fills when this point is its top left corner. */
static VhRect
get_text_box (const VhShapedText *self, VhPoint corner, double size)
{
  return (VhRect){ corner.x, corner.y, corner.x + self->width * size,
                   corner.y + VH_LINE_HEIGHT * size };
}

void
vh_scene_write (VhScene *self, const VhShapedText *shaped, VhPoint corner, double size,
                VhColour colour)
{
  VhRect box = get_text_box (shaped, corner, size);

  g_array_append_val (self->text_boxes, box);
  vh_painter_write (self->painter, shaped, (VhPoint){ corner.x, corner.y + VH_LINE_ASCENT * size },
                    size, FALSE, colour);
}
