/* What a fit adds to the plot: its bands, and the window of times that it uses. */
#include <glib/gi18n.h>

#include "vh-layers.h"

#define N_BAND_SAMPLES 240
#define HELD_OUT_OPACITY 0.05
#define GRIP_RADIUS 4.8

/* A system's plot has no curve for a series that measures an expression, so its band gets one. */
static void
add_expression_curve (const VhScene *scene, VhPanel *panel, const double *times,
                      const VhBandPoint *bands, VhColour colour)
{
  for (guint i = 0; i < N_BAND_SAMPLES; i++)
    vh_panel_append_point (panel, vh_panel_locate (panel, times[i], bands[i].n));
  vh_panel_add_line (panel, VH_DEPTH_CURVE,
                     vh_scene_get_pen (scene, colour, VH_THIN_LINE, VH_DASH_SOLID));
}

/* For the fit's series with that index. */
static void
add_bands (const VhScene *scene, VhPanel *panel, guint series, const double *times)
{
  int state =
      vh_model_is_system (scene->model)
          ? vh_observable_get_state (vh_fit_get_request (scene->fit)->observed[series].observable)
          : 0;
  VhColour colour =
      state >= 0 ? vh_scene_get_state_colour (scene, (guint) state) : scene->palette->cloud;
  double factor =
      state >= 0 ? vh_view_get_magnification (vh_study_get_view (scene->study), (guint) state) : 1;
  VhBandPoint bands[N_BAND_SAMPLES];
  VhPoint low[N_BAND_SAMPLES];
  VhPoint high[N_BAND_SAMPLES];

  vh_fit_sample_bands (scene->fit, series, times, N_BAND_SAMPLES, bands);
  for (int is_inner = FALSE; is_inner <= TRUE; is_inner++)
    {
      for (guint i = 0; i < N_BAND_SAMPLES; i++)
        {
          low[i] = vh_panel_locate (
              panel, times[i],
              factor * (is_inner ? bands[i].confidence_low : bands[i].prediction_low));
          high[i] = vh_panel_locate (
              panel, times[i],
              factor * (is_inner ? bands[i].confidence_high : bands[i].prediction_high));
        }
      vh_panel_append_band (panel, low, high, N_BAND_SAMPLES);
      vh_panel_add_area (
          panel, VH_DEPTH_SHADE,
          vh_colour_fade (colour, is_inner ? VH_CONFIDENCE_OPACITY : VH_PREDICTION_OPACITY));
    }
  if (state < 0)
    add_expression_curve (scene, panel, times, bands, colour);
}

void
vh_fit_layer_add_bands (const VhScene *scene, VhPanel *panel)
{
  VhInterval span = panel->x_axis.span;
  double times[N_BAND_SAMPLES];

  if (scene->fit == NULL)
    return;
  for (guint i = 0; i < N_BAND_SAMPLES; i++)
    times[i] = span.low + (span.high - span.low) / (N_BAND_SAMPLES - 1) * i;
  for (guint i = 0; i < vh_fit_get_request (scene->fit)->n_observed; i++)
    add_bands (scene, panel, i, times);
}

static void
label_held_out (const VhScene *scene, VhPanel *panel, double left, double right)
{
  if (right <= left)
    return;

  g_autofree char *markup = g_markup_escape_text (_ ("held out"), -1);
  /* A label stands a little to the right of its anchor. */
  double width = (vh_shaper_shape (scene->shaper, markup)->width + 1) * scene->type_size;
  VhPoint anchor = { (left + right - width) / 2, panel->area.bottom };

  if (width < right - left)
    vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, anchor, markup, scene->palette->soft_ink);
}

static void
add_edge (const VhScene *scene, VhPanel *panel, guint side, double t)
{
  VhRect area = panel->area;
  VhItem item = { VH_ITEM_WINDOW_EDGE, 0, side };
  double x = vh_axis_to_position (&panel->x_axis, t);
  VhRect held_out = { side == 0 ? area.left : x, area.top, side == 0 ? x : area.right,
                      area.bottom };
  VhColour ink = scene->palette->soft_ink;

  vh_panel_add_shade (panel, held_out, vh_colour_fade (scene->palette->ink, HELD_OUT_OPACITY));
  VhShape *line = vh_panel_add_segment (panel, VH_DEPTH_GUIDE, (VhPoint){ x, area.top },
                                        (VhPoint){ x, area.bottom },
                                        vh_scene_get_pen (scene, ink, 1, VH_DASH_SOLID));
  if (panel->plot != VH_PLOT_SOLUTIONS)
    return;

  line->item = item;
  /* An unbounded side has its grip at the edge of the plot, from where it can be dragged in. */
  if (scene->options.interactive && (isfinite (t) || vh_study_get_fit (scene->study) != NULL))
    {
      VhPoint grip = { isfinite (t) ? x : CLAMP (x, area.left, area.right), area.top };

      vh_panel_add_marker (panel, VH_DEPTH_MARK, grip,
                           vh_scene_get_marker (scene, VH_SYMBOL_TRIANGLE_DOWN, GRIP_RADIUS, ink))
          ->item = item;
    }
  label_held_out (scene, panel, MAX (held_out.left, area.left), MIN (held_out.right, area.right));
}

void
vh_fit_layer_add_window (const VhScene *scene, VhPanel *panel)
{
  const VhFitSettings *settings = vh_study_get_fit_settings (scene->study);

  if (vh_study_get_series (scene->study) == NULL)
    return;
  add_edge (scene, panel, 0, settings->from);
  add_edge (scene, panel, 1, settings->to);
}
