/* The residuals of the chosen series against time. */
#include <glib/gi18n.h>

#include "vh-layers.h"
#include "vh-placement.h"

#define MARGIN 0.08
/* Up to this many points stand on stems, which make a run of one sign easy to see. */
#define MAX_STEMS 120
/* Of a longer series, an even sample of this many sets the axis. */
#define MAX_SAMPLES 20000

double
vh_residual_plot_get_residual (const VhScene *scene, gsize index)
{
  const VhSeries *series = vh_study_get_series (scene->study);
  const VhFit *fit = scene->fit;

  if (fit != NULL)
    return vh_fit_get_residuals (fit, 0)[index];
  if (vh_scene_get_first_curve (scene) == NULL)
    return NAN;

  double t = vh_series_get_times (series)[index];
  double n = vh_trajectory_get_value (vh_scene_get_first_curve (scene), t);
  return vh_residual (vh_series_get_values (series)[index],
                      vh_measurement_evaluate (&scene->measurement, t, n),
                      vh_study_compares_logarithms (scene->study));
}

char *
vh_residual_plot_dup_title (const VhScene *scene)
{
  gboolean is_log = scene->fit != NULL
                        ? vh_study_get_fit_settings (scene->study)->errors == VH_FIT_ERRORS_LOG
                        : vh_study_compares_logarithms (scene->study);

  return g_markup_escape_text (is_log ? _ ("Log residual") : _ ("Residual"), -1);
}

void
vh_residual_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                            VhAxisSpec *y_spec)
{
  const VhSeries *series = vh_study_get_series (scene->study);
  gsize n_points = series != NULL ? vh_series_get_n_points (series) : 0;
  double largest = 0;

  for (gsize i = 0; i < n_points; i += 1 + n_points / MAX_SAMPLES)
    if (!vh_series_is_excluded (series, i))
      largest = fmax (largest, fabs (vh_residual_plot_get_residual (scene, i)));
  *x_spec = vh_scene_dup_time_axis (scene);
  *y_spec = (VhAxisSpec){ vh_axis_pad_span (-largest, largest, MARGIN),
                          .title = vh_residual_plot_dup_title (scene), .is_derived = TRUE };
}

static void
add_residuals (const VhScene *scene, VhPanel *panel, const VhSeries *series,
               const double *residuals)
{
  gsize n_points = vh_series_get_n_points (series);

  for (gsize i = 0; i < n_points && n_points <= MAX_STEMS; i++)
    {
      vh_panel_append_point (panel, vh_panel_locate (panel, vh_series_get_times (series)[i], 0));
      vh_panel_append_point (
          panel, vh_panel_locate (panel, vh_series_get_times (series)[i], residuals[i]));
      vh_panel_append_point (panel, VH_POINT_BREAK);
    }
  vh_panel_add_line (panel, VH_DEPTH_GUIDE,
                     vh_scene_get_pen (scene, scene->palette->field, 1, VH_DASH_SOLID));
  vh_observation_layer_add_series (scene, panel, vh_study_get_series_index (scene->study),
                                   residuals, n_points);
}

void
vh_residual_plot_fill (const VhScene *scene, VhPanel *panel)
{
  const VhSeries *series = vh_study_get_series (scene->study);
  const VhFit *fit = scene->fit;
  VhInterval t = panel->x_axis.span;
  VhPen zero = vh_scene_get_curve_pen (scene, 0);

  if (scene->options.worksheet)
    return;
  if (series == NULL || (fit == NULL && vh_scene_get_first_curve (scene) == NULL))
    {
      vh_panel_add_note (panel, scene, _ ("Residuals need observations and a curve"));
      vh_panel_place_labels (panel, scene);
      return;
    }

  zero.width *= 0.7;
  vh_panel_add_segment (panel, VH_DEPTH_CURVE, vh_panel_locate (panel, t.low, 0),
                        vh_panel_locate (panel, t.high, 0), zero);
  vh_fit_layer_add_window (scene, panel);
  if (fit != NULL)
    {
      add_residuals (scene, panel, series, vh_fit_get_residuals (fit, 0));
      return;
    }

  gsize n_points = vh_series_get_n_points (series);
  const double *values = vh_series_get_values (series);
  g_autofree double *residuals = g_new (double, n_points);
  vh_trajectory_sample (vh_scene_get_first_curve (scene), vh_series_get_times (series), n_points,
                        residuals);
  vh_measurement_apply (&scene->measurement, vh_series_get_times (series), n_points, residuals);
  for (gsize i = 0; i < n_points; i++)
    residuals[i] =
        vh_residual (values[i], residuals[i], vh_study_compares_logarithms (scene->study));
  add_residuals (scene, panel, series, residuals);
}
