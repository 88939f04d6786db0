/* On a logarithmic axis a steady rate is a straight line, so the eye can judge the tangent. */
#include <glib/gi18n.h>

#include "summary/vh-summary-report.h"
#include "vh-experiment-plots.h"
#include "vh-placement.h"

/* The axis runs this factor beyond the values, and so far below the starting level: what is lower
 * is noise about the blank. */
#define MARGIN_FACTOR 1.25
#define NOISE_FACTOR 3.0
#define MAX_SAMPLES 10000
#define SPAN_OPACITY 0.1

/* NULL while the summary is of other readings. */
static const VhGrowth *
get_growth (const VhScene *scene)
{
  guint chosen = vh_study_get_series_index (scene->study);

  if (scene->summary == NULL || chosen >= vh_summary_get_n_series (scene->summary)
      || !vh_series_equal (vh_summary_get_series (scene->summary, chosen),
                           vh_study_get_series (scene->study)))
    return NULL;
  return vh_summary_get_growth (scene->summary, chosen);
}

void
vh_growth_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                          VhAxisSpec *y_spec)
{
  const VhSeries *series = vh_study_get_series (scene->study);
  const VhGrowth *growth = get_growth (scene);
  gsize n_points = series != NULL ? vh_series_get_n_points (series) : 0;
  VhInterval span = { NAN, NAN };

  for (gsize i = 0; i < n_points; i += 1 + n_points / MAX_SAMPLES)
    if (vh_series_get_values (series)[i] > 0)
      span = (VhInterval){ fmin (span.low, vh_series_get_values (series)[i]),
                           fmax (span.high, vh_series_get_values (series)[i]) };
  if (growth != NULL && growth->start_value > 0)
    span.low = CLAMP (span.low, growth->start_value / NOISE_FACTOR, growth->start_value);
  span = (VhInterval){ span.low / MARGIN_FACTOR, span.high * MARGIN_FACTOR };

  *x_spec = vh_scene_dup_time_axis (scene);
  *y_spec = vh_scene_dup_observed_axis (scene, FALSE);
  y_spec->span = isnormal (span.low) && isfinite (span.high) ? span : (VhInterval){ 1, 10 };
  y_spec->is_log = y_spec->is_derived = TRUE;
}

static void
add_value_label (const VhScene *scene, VhPanel *panel, VhPoint anchor, guint quantity,
                 const char *name)
{
  double value =
      vh_summary_get_value (scene->summary, vh_study_get_series_index (scene->study), quantity);
  g_autofree char *unit = vh_summary_dup_unit (scene->summary, scene->study, quantity);
  g_autofree char *words =
      g_markup_printf_escaped ("%s %s %s", name, vh_summary_format_value (value).text, unit);

  vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT, anchor, g_strchomp (words),
                      scene->palette->ink);
}

static void
add_tangent (const VhScene *scene, VhPanel *panel, const VhGrowth *growth)
{
  VhColour colour = scene->palette->hues[1];
  VhInterval n = panel->y_axis.span;
  VhPoint ends[2];

  for (guint i = 0; i < 2; i++)
    {
      double value = i == 0 ? n.low : n.high;

      ends[i] = vh_panel_locate (
          panel, growth->tangent_time + log (value / growth->tangent_value) / growth->max_rate,
          value);
    }
  vh_panel_add_shade (panel,
                      (VhRect){ vh_axis_to_position (&panel->x_axis, growth->tangent_span.low),
                                panel->area.top,
                                vh_axis_to_position (&panel->x_axis, growth->tangent_span.high),
                                panel->area.bottom },
                      vh_colour_fade (colour, SPAN_OPACITY));
  vh_panel_add_segment (panel, VH_DEPTH_MARK, ends[0], ends[1],
                        vh_scene_get_pen (scene, colour, 1.6, VH_DASH_SOLID));
  add_value_label (scene, panel,
                   vh_panel_locate (panel, growth->tangent_time, growth->tangent_value),
                   VH_QUANTITY_MAX_RATE, C_ ("tangent", "rate"));
  if (!isfinite (growth->lag))
    return;

  VhPoint start = vh_panel_locate (panel, growth->start_time, growth->start_value);
  VhPoint end = vh_panel_locate (panel, growth->start_time + growth->lag, growth->start_value);
  vh_panel_add_segment (panel, VH_DEPTH_MARK, start, end,
                        vh_scene_get_pen (scene, colour, 1.6, VH_DASH_SHORT));
  add_value_label (scene, panel, end, VH_QUANTITY_LAG, C_ ("tangent", "lag"));
}

void
vh_growth_plot_fill (const VhScene *scene, VhPanel *panel)
{
  const VhSeries *series = vh_study_get_series (scene->study);
  const VhGrowth *growth = get_growth (scene);

  if (series == NULL)
    return;
  vh_observation_layer_add_series (scene, panel, vh_study_get_series_index (scene->study),
                                   vh_series_get_values (series), vh_series_get_n_points (series));
  if (growth != NULL && growth->grows && growth->max_rate > 0)
    add_tangent (scene, panel, growth);
  else if (growth != NULL)
    vh_panel_add_note (panel, scene, _ ("No growth"));
  vh_panel_place_labels (panel, scene);
}
