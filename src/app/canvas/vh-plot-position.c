#include "vh-plot-position.h"

#include <math.h>

#include "vh-number.h"
#include "vh-system-view.h"

/* A start this near to t = 0, or to the time of the first start, snaps to it. */
#define SNAP_PIXELS 7.0
/* Enough significant digits to identify any double. */
#define DOUBLE_DIGITS 17

static const VhStudy *
get_study (VhCanvas *canvas)
{
  return vh_document_get_study (vh_canvas_get_document (canvas));
}

gboolean
vh_plot_get_area (VhCanvas *canvas, VhPlot plot, cairo_rectangle_t *area)
{
  return vh_figure_get_area (vh_canvas_get_figure (canvas), plot, area) && area->width > 0
         && area->height > 0;
}

VhPlot
vh_plot_get_starting (VhCanvas *canvas)
{
  cairo_rectangle_t area;

  /* The figure may be a frame behind the study. */
  return vh_model_is_system (vh_study_get_model (get_study (canvas)))
                 && vh_plot_get_area (canvas, VH_PLOT_PHASE, &area)
             ? VH_PLOT_PHASE
             : VH_PLOT_SOLUTIONS;
}

VhPlot
vh_plot_find (VhCanvas *canvas, double x)
{
  cairo_rectangle_t area;

  if (vh_plot_get_area (canvas, VH_PLOT_SOLUTIONS, &area) && x <= area.x + area.width + SNAP_PIXELS)
    return VH_PLOT_SOLUTIONS;
  return vh_plot_get_starting (canvas);
}

gboolean
vh_plot_get_view_area (VhCanvas *canvas, VhPlot plot, cairo_rectangle_t *area)
{
  return vh_plot_get_area (canvas, plot, area)
         || (plot == VH_PLOT_SOLUTIONS && vh_plot_get_area (canvas, VH_PLOT_CONDITIONS, area));
}

gboolean
vh_plot_can_start_at (VhCanvas *canvas, double x, double y)
{
  gboolean is_system = vh_model_is_system (vh_study_get_model (get_study (canvas)));
  cairo_rectangle_t area;

  return vh_plot_get_area (canvas, is_system ? VH_PLOT_PHASE : VH_PLOT_SOLUTIONS, &area)
         && x >= area.x - SNAP_PIXELS && x <= area.x + area.width && y >= area.y
         && y <= area.y + area.height + (is_system ? SNAP_PIXELS : 0);
}

/* The number with the fewest significant digits that is within `tolerance` of `value`. */
static double
round_within (double value, double tolerance)
{
  if (fabs (value) <= tolerance)
    return 0;
  for (int digits = 1; digits < DOUBLE_DIGITS; digits++)
    {
      double rounded = vh_number_round (value, digits);
      if (fabs (rounded - value) <= tolerance)
        return rounded;
    }
  return value;
}

/* `t` is the value across, whichever the plot. */
static VhStart
read_place (VhCanvas *canvas, VhPlot plot, double x, double y, double magnification)
{
  const VhFigure *figure = vh_canvas_get_figure (canvas);
  cairo_rectangle_t area;
  VhStart place;
  VhStart next;

  if (!vh_plot_get_area (canvas, plot, &area))
    return (VhStart){ NAN, .n = NAN };

  x = CLAMP (x, area.x, area.x + area.width);
  y = CLAMP (y, area.y, area.y + area.height);
  vh_figure_to_values (figure, plot, x, y, &place.t, &place.n);
  vh_figure_to_values (figure, plot, x + 1, y + 1, &next.t, &next.n);
  return (VhStart){ round_within (place.t, fabs (next.t - place.t)),
                    .n = round_within (place.n / magnification,
                                       fabs (next.n - place.n) / magnification) };
}

VhStart
vh_plot_get_place (VhCanvas *canvas, double x, double y, double magnification)
{
  return read_place (canvas, VH_PLOT_SOLUTIONS, x, y, magnification);
}

VhStart
vh_plot_get_series_place (VhCanvas *canvas, guint series, double x, double y)
{
  const VhStudy *study = get_study (canvas);

  return vh_plot_get_place (
      canvas, x, y,
      vh_study_get_series (study) != NULL ? vh_study_get_series_magnification (study, series) : 1);
}

static gboolean
is_near_time (VhCanvas *canvas, double x, double t)
{
  double place_x;
  double place_y;

  vh_figure_to_position (vh_canvas_get_figure (canvas), VH_PLOT_SOLUTIONS, t, 1, &place_x,
                         &place_y);
  return fabs (place_x - x) <= SNAP_PIXELS;
}

/* If there is none, the middle of each axis at the time 0. */
static VhStart
get_first_start (const VhStudy *study)
{
  const VhScenario *scenario = vh_study_get_scenario (study, 0);
  const VhView *view = vh_study_get_view (study);
  VhStart start = { vh_model_is_system (vh_study_get_model (study))
                        ? CLAMP (0, view->t.low, view->t.high)
                        : 0 };

  if (vh_scenario_get_n_starts (scenario) > 0)
    return vh_scenario_get_start (scenario, 0);
  for (guint i = 0; i < vh_model_get_n_states (vh_study_get_model (study)); i++)
    start.states[i] = vh_number_round (
        vh_view_get_state_span (view, i).low / 2 + vh_view_get_state_span (view, i).high / 2, 1);
  return start;
}

VhStart
vh_plot_move_start (VhCanvas *canvas, VhPlot plot, VhStart start, guint state, double x, double y)
{
  const VhStudy *study = get_study (canvas);
  const guint *pair = vh_study_get_choices (study)->phase_states;
  double first = get_first_start (study).t;
  VhStart place = read_place (
      canvas, plot, x, y,
      plot == VH_PLOT_PHASE ? 1 : vh_view_get_magnification (vh_study_get_view (study), state));

  if (isnan (place.t))
    return place;
  if (plot == VH_PLOT_PHASE)
    {
      start.states[pair[0]] = place.t;
      start.states[pair[1]] = place.n;
      return start;
    }
  start.t = is_near_time (canvas, x, 0) ? 0 : is_near_time (canvas, x, first) ? first : place.t;
  start.states[state] = place.n;
  return start;
}

VhStart
vh_plot_make_start (VhCanvas *canvas, double x, double y)
{
  const VhStudy *study = get_study (canvas);

  return vh_plot_move_start (canvas, vh_plot_find (canvas, x), get_first_start (study),
                             vh_study_get_choices (study)->chosen_state, x, y);
}

static VhView
get_plot_view (const VhStudy *study, VhPlot plot, const VhView *view)
{
  return plot == VH_PLOT_PHASE
             ? vh_view_get_plane (view, vh_study_get_choices (study)->phase_states)
             : *view;
}

static VhView
put_plot_view (const VhStudy *study, VhPlot plot, const VhView *view, VhView moved)
{
  return plot == VH_PLOT_PHASE
             ? vh_view_with_plane (view, vh_study_get_choices (study)->phase_states, &moved)
             : moved;
}

VhView
vh_plot_pan (VhCanvas *canvas, VhPlot plot, const VhView *view, double across, double up)
{
  VhView own = get_plot_view (get_study (canvas), plot, view);

  return put_plot_view (get_study (canvas), plot, view, vh_view_pan (&own, across, up));
}

void
vh_plot_zoom (VhCanvas *canvas, VhPlot plot, double x_factor, double y_factor, double x, double y)
{
  VhDocument *document = vh_canvas_get_document (canvas);
  const VhStudy *study = get_study (canvas);
  VhView own = get_plot_view (study, plot, vh_study_get_view (study));
  cairo_rectangle_t area;

  if (!vh_plot_get_view_area (canvas, plot, &area))
    return;

  double x_fraction = CLAMP ((x - area.x) / area.width, 0, 1);
  double y_fraction = CLAMP (1 - (y - area.y) / area.height, 0, 1);
  VhView view = put_plot_view (study, plot, vh_study_get_view (study),
                               vh_view_zoom (&own, x_factor, y_factor, x_fraction, y_fraction));
  if (vh_view_equal (&view, vh_study_get_view (study)))
    return;
  vh_document_continue_step (document, canvas);
  vh_document_edit (document, vh_study_with_view (study, &view));
}
