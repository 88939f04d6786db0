/* The residuals of the chosen series, or of all those of a system, against time. */
#include <glib/gi18n.h>

#include "vh-fit-study.h"
#include "vh-layers.h"
#include "vh-placement.h"

#define MARGIN 0.08
/* Up to this many points stand on stems, which make a run of one sign easy to see. */
#define MAX_STEMS 120
/* Of a longer series, an even sample of this many sets the axis. */
#define MAX_SAMPLES 20000

/* The series that have residuals go by their place, which is the same in a current fit. */
static guint
count_places (const VhScene *scene)
{
  const VhMatching *matching = vh_study_get_matching (scene->study);

  return matching != NULL ? matching->count : vh_study_get_series (scene->study) != NULL;
}

static guint
get_series_index (const VhScene *scene, guint place)
{
  const VhMatching *matching = vh_study_get_matching (scene->study);

  return matching != NULL ? matching->matches[place].series
                          : vh_study_get_series_index (scene->study);
}

static const VhSeries *
get_series (const VhScene *scene, guint place)
{
  return vh_dataset_get_series (vh_study_get_dataset (scene->study),
                                get_series_index (scene, place));
}

/* Of `count` points from `first` on, at that `stride`: the fit's, or else the first curve's. */
static void
find_residuals (const VhScene *scene, guint place, gsize first, gsize stride, gsize count,
                double *residuals)
{
  const VhSeries *series = get_series (scene, place);
  const VhTrajectory *curve = vh_scene_get_first_curve (scene);
  VhMeasurement measurement = { NULL };

  if (scene->fit == NULL && curve != NULL)
    measurement = vh_study_get_matching (scene->study) != NULL
                      ? vh_study_get_match_measurement (scene->study, place)
                      : scene->measurement;
  for (gsize i = 0, point = first; i < count; i++, point += stride)
    {
      double t = vh_series_get_times (series)[point];
      double states[VH_MAX_STATES];

      residuals[i] =
          scene->fit != NULL ? vh_fit_get_residuals (scene->fit, place)[point] : (double) NAN;
      if (scene->fit != NULL || curve == NULL)
        continue;
      vh_trajectory_get_states (curve, t, states);
      residuals[i] =
          vh_residual (vh_series_get_values (series)[point],
                       vh_measurement_evaluate_states (&measurement, t, states,
                                                       vh_trajectory_get_n_states (curve), NULL),
                       vh_study_compares_logarithms (scene->study));
    }
}

double
vh_residual_plot_get_residual (const VhScene *scene, guint series, gsize index)
{
  double residual = NAN;

  for (guint place = 0; place < count_places (scene); place++)
    if (get_series_index (scene, place) == series)
      find_residuals (scene, place, index, 1, 1, &residual);
  return residual;
}

char *
vh_residual_plot_dup_title (const VhScene *scene)
{
  gboolean is_log = scene->fit != NULL
                        ? vh_study_get_fit_settings (scene->study)->errors == VH_FIT_ERRORS_LOG
                        : vh_study_compares_logarithms (scene->study);

  return g_markup_escape_text (is_log ? _ ("Log residual") : _ ("Residual"), -1);
}

static double
find_largest (const VhScene *scene, guint place)
{
  const VhSeries *series = get_series (scene, place);
  gsize stride = 1 + vh_series_get_n_points (series) / MAX_SAMPLES;
  gsize count = (vh_series_get_n_points (series) + stride - 1) / stride;
  g_autofree double *residuals = g_new (double, count);
  double largest = 0;

  find_residuals (scene, place, 0, stride, count, residuals);
  for (gsize i = 0; i < count; i++)
    if (!vh_series_is_excluded (series, i * stride))
      largest = fmax (largest, fabs (residuals[i]));
  return largest;
}

void
vh_residual_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                            VhAxisSpec *y_spec)
{
  double largest = 0;

  for (guint place = 0; place < count_places (scene); place++)
    largest = fmax (largest, find_largest (scene, place));
  *x_spec = vh_scene_dup_time_axis (scene);
  *y_spec = (VhAxisSpec){ vh_axis_pad_span (-largest, largest, MARGIN),
                          .title = vh_residual_plot_dup_title (scene), .is_derived = TRUE };
}

static void
add_residuals (const VhScene *scene, VhPanel *panel, guint place)
{
  const VhSeries *series = get_series (scene, place);
  gsize n_points = vh_series_get_n_points (series);
  g_autofree double *residuals = g_new (double, n_points);

  find_residuals (scene, place, 0, 1, n_points, residuals);
  for (gsize i = 0; i < n_points && n_points <= MAX_STEMS; i++)
    {
      vh_panel_append_point (panel, vh_panel_locate (panel, vh_series_get_times (series)[i], 0));
      vh_panel_append_point (
          panel, vh_panel_locate (panel, vh_series_get_times (series)[i], residuals[i]));
      vh_panel_append_point (panel, VH_POINT_BREAK);
    }
  vh_panel_add_line (panel, VH_DEPTH_GUIDE,
                     vh_scene_get_pen (scene, scene->palette->field, 1, VH_DASH_SOLID));
  vh_observation_layer_add_series (scene, panel, get_series_index (scene, place), residuals,
                                   n_points);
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
  if (vh_model_is_system (scene->model))
    zero.colour = scene->palette->soft_ink;
  vh_panel_add_segment (panel, VH_DEPTH_CURVE, vh_panel_locate (panel, t.low, 0),
                        vh_panel_locate (panel, t.high, 0), zero);
  vh_fit_layer_add_window (scene, panel);
  for (guint place = 0; place < count_places (scene); place++)
    add_residuals (scene, panel, place);
}
