/* The rate, or the per-capita rate, against N.
 *
 * The rate axis is scaled from samples on a grid of N, with the most extreme ones left out.
 * Where the rate depends on the time, a band shows its range over the times in view. */
#include <stdlib.h>

#include "vh-layers.h"
#include "vh-number.h"
#include "vh-per-capita.h"
#include "vh-placement.h"
#include "vh-trace.h"

/* The grid of N, and the samples of time at each of its points. */
#define N_SAMPLES 96
#define N_TIMES 48
/* This many of the most extreme samples may leave the axis, as they do near a pole. */
#define N_OUTLIERS 4
#define MARGIN 0.1
#define FILL_OPACITY 0.1
/* (√5 − 1)/2. */
#define GOLDEN_RATIO_CONJUGATE 0.6180339887
/* How long after the last switch, relative to its time, the rate is taken, so as to be past it
 * in spite of rounding. */
#define AFTER_SWITCH 1e-6
/* The outermost samples lie this fraction of a cell inside the view, whose end is often N = 0,
 * where the per-capita rate is 0/0. */
#define END_INSET 1e-3
/* The axis reaches at most this multiple of the largest rate that is no outlier. */
#define OUTLIER_HEADROOM 1.5
/* The negative part of the axis is cut to this multiple of the positive part, but keeps at least
 * the fraction below of its length. Both are empirical. */
#define MAX_FALL_PER_RISE 1.5
#define MIN_FALL_FRACTION 0.3

/* One curve of the plot. */
typedef struct
{
  const VhPanel *panel;
  const VhRate *rate;
  double t;
  gboolean allow_negative;
} Graph;

static Graph
make_graph (const VhScene *scene, const VhPanel *panel, guint scenario)
{
  const VhRate *rate = vh_results_get_rate (scene->results, scenario);
  double t = vh_rate_get_start_time (rate);
  double since;

  /* Where the equation stops depending on the time, the curve shown is the one that the phase line
   * belongs to. */
  if (vh_results_get_late_phase_line (scene->results, scenario, &since) != NULL)
    t = since + AFTER_SWITCH * MAX (fabs (since), 1);
  return (Graph){ panel, rate, t, vh_study_get_choices (scene->study)->allow_negative };
}

static double
evaluate (const Graph *graph, double n)
{
  /* A compared system has no rate as a function of one state. */
  if (vh_model_is_system (vh_rate_get_model (graph->rate)))
    return NAN;

  double rate = vh_rate_evaluate (graph->rate, graph->t, n, NULL);

  if (n < 0 && !graph->allow_negative)
    return NAN;
  return graph->panel->plot == VH_PLOT_PER_CAPITA ? rate / n : rate;
}

double
vh_rate_plot_evaluate (const VhScene *scene, const VhPanel *panel, double n)
{
  Graph graph = make_graph (scene, panel, 0);

  return evaluate (&graph, n);
}

/* Evenly spaced on the screen, with none at the very ends. */
static double
get_sample (const VhScene *scene, guint index)
{
  const VhView *view = vh_study_get_view (scene->study);
  VhAxis axis = vh_axis_make (view->n, view->log_n, 0, N_SAMPLES - 1);

  return vh_axis_to_value (&axis, CLAMP (index, END_INSET, N_SAMPLES - 1 - END_INSET));
}

/* The knots of such a curve crowd where the rate is huge, so they are not used as samples. */
static gboolean
ends_at_singularity (const VhTrajectory *curve, VhDirection direction)
{
  VhEndReason reason = vh_trajectory_get_end (curve, direction).reason;

  return reason == VH_END_BLOW_UP || reason == VH_END_UNDEFINED;
}

/* The least and greatest rate of the edited scenario at each sample of N, over the times in view.
 */
static void
find_ranges (const VhScene *scene, const VhPanel *panel, VhInterval ranges[N_SAMPLES])
{
  Graph graph = make_graph (scene, panel, 0);
  VhInterval t = vh_study_get_view (scene->study)->t;
  const VhTrajectory *curve = vh_scene_get_first_curve (scene);
  double times[2 * N_TIMES + 1] = { graph.t };
  guint n_times = 1;

  for (guint i = 0; i < N_TIMES && !vh_model_is_autonomous (scene->model); i++)
    {
      /* A golden-ratio sequence cannot alias with a periodic rate. The solver's own knots are
       * added because they crowd into short pulses. */
      times[n_times++] = t.low + (t.high - t.low) * fmod (i * GOLDEN_RATIO_CONJUGATE, 1);
      if (curve != NULL && !ends_at_singularity (curve, VH_FORWARD)
          && !ends_at_singularity (curve, VH_BACKWARD))
        times[n_times++] = CLAMP (
            vh_trajectory_get_knot (curve, vh_trajectory_get_n_knots (curve) * i / N_TIMES).t,
            t.low, t.high);
    }
  for (guint i = 0; i < N_SAMPLES; i++)
    {
      double n = get_sample (scene, i);

      ranges[i] = (VhInterval){ NAN, NAN };
      for (guint j = 0; j < n_times; j++)
        {
          graph.t = times[j];
          double rate = evaluate (&graph, n);
          ranges[i] = (VhInterval){ fmin (ranges[i].low, rate), fmax (ranges[i].high, rate) };
        }
    }
}

static int
compare_doubles (const void *a, const void *b)
{
  return vh_number_compare (*(const double *) a, *(const double *) b);
}

/* The greatest of some sizes, unless a few of them dwarf the rest. With a logarithmic N axis
 * that is usual, and none is left out. */
static double
find_robust_maximum (double *sizes, gboolean is_log)
{
  qsort (sizes, N_SAMPLES, sizeof (double), compare_doubles);
  return is_log ? sizes[N_SAMPLES - 1]
                : MIN (sizes[N_SAMPLES - 1], OUTLIER_HEADROOM * sizes[N_SAMPLES - 1 - N_OUTLIERS]);
}

static VhInterval
find_rate_span (const VhScene *scene, const VhPanel *panel)
{
  VhInterval ranges[N_SAMPLES];
  double falls[N_SAMPLES];
  double rises[N_SAMPLES];

  find_ranges (scene, panel, ranges);
  for (guint i = 0; i < N_SAMPLES; i++)
    {
      falls[i] = fmax (0, -ranges[i].low);
      rises[i] = fmax (0, ranges[i].high);
    }

  double fall = find_robust_maximum (falls, vh_study_get_view (scene->study)->log_n);
  double rise = find_robust_maximum (rises, vh_study_get_view (scene->study)->log_n);
  /* Far above its capacity a population falls fast, which must not flatten the hump of growth. */
  if (rise > 0)
    fall = MIN (fall, MAX (MAX_FALL_PER_RISE * rise, MIN_FALL_FRACTION * fall));

  /* A compared model widens the axis, unless that would flatten the edited one. */
  double greatest_rise = MAX (2 * rise, fall);
  for (guint i = 1; i < vh_study_get_n_scenarios (scene->study); i++)
    {
      Graph graph = make_graph (scene, panel, i);
      double peak = 0;

      for (guint j = 0; j < N_SAMPLES; j++)
        peak = fmax (peak, evaluate (&graph, get_sample (scene, j)));
      rise = peak <= greatest_rise ? MAX (rise, peak) : rise;
    }

  if (panel->plot == VH_PLOT_PER_CAPITA && vh_study_get_series (scene->study) != NULL)
    {
      VhPerCapitaEstimate estimates[VH_MAX_PER_CAPITA_ESTIMATES];
      guint count = vh_per_capita_estimate (vh_study_get_series (scene->study), &scene->measurement,
                                            estimates);

      for (guint i = 0; i < count; i++)
        {
          fall = fmax (fall, -estimates[i].rate);
          rise = fmax (rise, estimates[i].rate);
        }
    }
  return vh_axis_pad_span (-fall, rise, MARGIN);
}

void
vh_rate_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                        VhAxisSpec *y_spec)
{
  VhAxisSpec population = vh_scene_dup_population_axis (scene);
  VhAxisSpec rate = {
    .span = find_rate_span (scene, panel),
    .title = vh_scene_dup_rate_markup (scene, panel->plot == VH_PLOT_PER_CAPITA),
    .is_derived = TRUE,
  };

  *x_spec = panel->is_transposed ? population : rate;
  *y_spec = panel->is_transposed ? rate : population;
}

static const VhAxis *
get_population_axis (const VhPanel *panel)
{
  return panel->is_transposed ? &panel->x_axis : &panel->y_axis;
}

static VhPoint
locate_on_graph (double position, gconstpointer user_data)
{
  const Graph *graph = user_data;
  double n = vh_axis_to_value (get_population_axis (graph->panel), position);

  return vh_panel_locate_rate (graph->panel, n, evaluate (graph, n));
}

static void
add_graph (const VhScene *scene, VhPanel *panel, guint scenario)
{
  Graph graph = make_graph (scene, panel, scenario);
  const VhAxis *axis = get_population_axis (panel);
  VhPen pen = vh_scene_get_curve_pen (scene, scenario);

  vh_trace_function (panel->path, panel->area, locate_on_graph, &graph,
                     (VhInterval){ axis->start, axis->end }, N_SAMPLES / 2);
  pen.width *= panel->is_transposed ? 1 : 0.9;
  vh_panel_add_line (panel, VH_DEPTH_CURVE, pen);
}

/* Where the rate depends on the time: all that it is in the view, and which time the curve shows.
 */
static void
add_time_range (const VhScene *scene, VhPanel *panel)
{
  Graph graph = make_graph (scene, panel, 0);
  VhColour colour = vh_scene_get_curve_pen (scene, 0).colour;
  VhInterval ranges[N_SAMPLES];
  VhPoint low[N_SAMPLES];
  VhPoint high[N_SAMPLES];
  double since;

  find_ranges (scene, panel, ranges);
  for (guint i = 0; i < N_SAMPLES; i++)
    {
      low[i] = vh_panel_locate_rate (panel, get_sample (scene, i), ranges[i].low);
      high[i] = vh_panel_locate_rate (panel, get_sample (scene, i), ranges[i].high);
    }
  vh_panel_append_band (panel, low, high, N_SAMPLES);
  vh_panel_add_area (panel, VH_DEPTH_SHADE, vh_colour_fade (colour, FILL_OPACITY));

  gboolean is_late = vh_results_get_late_phase_line (scene->results, 0, &since) != NULL;
  g_autofree char *markup =
      g_strconcat (scene->time_markup, is_late ? " &gt; " : " = ",
                   vh_markup_number (is_late ? since : graph.t, 6).text, NULL);
  for (guint i = 2 * N_SAMPLES / 5; i < N_SAMPLES && panel->labels->len == 0; i += N_SAMPLES / 8)
    vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT,
                        vh_panel_locate_rate (panel, get_sample (scene, i),
                                              evaluate (&graph, get_sample (scene, i))),
                        markup, colour);
}

static void
add_estimates (const VhScene *scene, VhPanel *panel)
{
  VhPerCapitaEstimate estimates[VH_MAX_PER_CAPITA_ESTIMATES];
  guint count =
      vh_per_capita_estimate (vh_study_get_series (scene->study), &scene->measurement, estimates);
  VhMarker marker = vh_scene_get_series_marker (scene, vh_study_get_series_index (scene->study));

  for (guint i = 0; i < count; i++)
    vh_panel_append_point (panel, vh_panel_locate_rate (panel, estimates[i].n, estimates[i].rate));
  marker.radius *= count > 40 ? 0.6 : 0.85;
  vh_panel_add_markers (panel, VH_DEPTH_POINT, marker);
}

void
vh_rate_plot_fill (const VhScene *scene, VhPanel *panel)
{
  if (scene->options.worksheet)
    return;
  if (!vh_model_is_autonomous (scene->model))
    add_time_range (scene, panel);
  if (!panel->is_transposed)
    vh_equilibrium_layer_add (scene, panel);
  for (guint i = vh_study_get_n_scenarios (scene->study); i-- > 0;)
    add_graph (scene, panel, i);
  if (panel->plot == VH_PLOT_PER_CAPITA && vh_study_get_series (scene->study) != NULL)
    add_estimates (scene, panel);
  vh_phase_line_layer_add (scene, panel);
  vh_panel_place_labels (panel, scene);
}
