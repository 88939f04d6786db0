/* The observations. The more there are in view, the smaller their markers; very many become a
 * cloud. */

#include "vh-cloud.h"
#include "vh-fit-observable.h"
#include "vh-layers.h"

/* In a narrower plot, the limits on points below shrink in proportion. */
#define REFERENCE_WIDTH 600.0
#define LEAST_CROSS_RADIUS 3.8

typedef struct
{
  double max_points; /* points in sight */
  double radius;     /* before scaling */
  /* For a cloud: the points in each square of this size count as one. Its strokes overlap
   * by more than a pixel, or their soft edges would show as stripes. */
  double cell;
  VhDepth depth;
} DensityStyle;

static const DensityStyle density_styles[] = {
  { 120, 3.6, 0, VH_DEPTH_POINT },       { 500, 2.7, 0, VH_DEPTH_POINT },
  { 3000, 1.9, 0, VH_DEPTH_CLOUD },      { 20000, 1.3, 0, VH_DEPTH_CLOUD },
  { HUGE_VAL, 1.75, 2, VH_DEPTH_CLOUD },
};

static VhPointRun
find_run (const VhSeries *series, const double *values, VhInterval t)
{
  return (VhPointRun){ series, values, vh_series_get_excluded (series),
                       vh_series_count_before (series, t.low),
                       vh_series_count_before (series, nextafter (t.high, HUGE_VAL)) };
}

static void
add_run (const VhScene *scene, VhPanel *panel, VhPointRun run, gboolean excluded,
         const DensityStyle *style, VhMarker marker)
{
  if (style->cell > 0)
    {
      /* A cloud has no shapes to tell the points that are not fitted, so they are paler. */
      VhPen pen = { vh_colour_fade (marker.colour, excluded || marker.hollow ? 0.4 : 1),
                    2 * marker.radius };

      vh_panel_append_cloud (panel, run, excluded, style->cell * scene->scale);
      vh_panel_add_unclipped (panel, (VhShape){ VH_SHAPE_LINE, style->depth, .pen = pen });
      return;
    }

  const double *times = vh_series_get_times (run.series);
  for (gsize i = run.first; i < run.end; i++)
    if (vh_point_run_is_excluded (&run, i) == excluded)
      vh_panel_append_point (panel, vh_panel_locate (panel, times[i], run.values[i]));
  if (excluded)
    marker =
        (VhMarker){ VH_SYMBOL_CROSS, MAX (1.2 * marker.radius, LEAST_CROSS_RADIUS * scene->scale),
                    scene->palette->soft_ink, FALSE, marker.rim };
  vh_panel_add_markers (panel, style->depth, marker);
}

void
vh_observation_layer_add_series (const VhScene *scene, VhPanel *panel, guint series,
                                 const double *values, gsize n_visible)
{
  const VhSeries *points = vh_dataset_get_series (vh_study_get_dataset (scene->study), series);
  const VhFitSettings *settings = vh_study_get_fit_settings (scene->study);
  VhInterval t = panel->x_axis.span;
  VhPointRun visible = find_run (points, values, t);
  VhPointRun fitted = find_run (
      points, values, (VhInterval){ MAX (t.low, settings->from), MIN (t.high, settings->to) });
  VhMarker marker = vh_scene_get_series_marker (scene, series);
  const DensityStyle *style = density_styles;

  while ((double) n_visible
             * MAX (1, REFERENCE_WIDTH * scene->scale / (panel->area.right - panel->area.left))
         > style->max_points)
    style++;
  marker.radius = style->radius * scene->scale;
  marker.rim = style == density_styles ? marker.rim : 0;
  if (style->depth == VH_DEPTH_CLOUD && !vh_model_is_system (scene->model)
      && series == vh_study_get_series_index (scene->study))
    marker.colour = scene->palette->cloud;

  add_run (scene, panel, fitted, FALSE, style, marker);
  if (visible.excluded != NULL)
    add_run (scene, panel, visible, TRUE, style, marker);

  /* Those before and after the fit's window are held out. */
  VhPointRun before = visible;
  VhPointRun after = visible;
  before.end = MIN (visible.end, fitted.first);
  after.first = MAX (visible.first, fitted.end);
  marker.hollow = TRUE;
  add_run (scene, panel, before, FALSE, style, marker);
  add_run (scene, panel, after, FALSE, style, marker);
}

static void
add_observed (const VhScene *scene, VhPanel *panel, guint series, gsize n_visible)
{
  const VhSeries *points = vh_dataset_get_series (vh_study_get_dataset (scene->study), series);
  int state =
      vh_model_is_system (scene->model) ? vh_study_get_series_state (scene->study, series) : -1;
  VhAxis shared =
      state >= 0 ? vh_panel_use_state_axis (panel, scene, (guint) state) : panel->y_axis;

  vh_observation_layer_add_series (scene, panel, series, vh_series_get_values (points), n_visible);
  panel->y_axis = shared;
}

void
vh_observation_layer_add (const VhScene *scene, VhPanel *panel)
{
  VhDataset *dataset = vh_study_get_dataset (scene->study);
  guint chosen = vh_study_get_series_index (scene->study);
  gsize n_visible = 0;

  if (vh_study_get_series (scene->study) == NULL)
    return;
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (vh_study_is_series_shown (scene->study, i))
      {
        VhPointRun visible =
            find_run (vh_dataset_get_series (dataset, i), NULL, panel->x_axis.span);

        n_visible += visible.end - visible.first;
      }

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (i != chosen && vh_study_is_series_shown (scene->study, i))
      add_observed (scene, panel, i, n_visible);
  add_observed (scene, panel, chosen, n_visible);
}
