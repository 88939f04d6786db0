#include "vh-plot-position.h"

#include <math.h>

#include "vh-number.h"

/* A start this near to t = 0, or to the time of the first start, snaps to it. */
#define SNAP_PIXELS 7.0
/* Enough significant digits to identify any double. */
#define DOUBLE_DIGITS 17

gboolean
vh_plot_get_area (VhCanvas *canvas, cairo_rectangle_t *area)
{
  return vh_figure_get_area (vh_canvas_get_figure (canvas), VH_PLOT_SOLUTIONS, area)
         && area->width > 0 && area->height > 0;
}

gboolean
vh_plot_get_view_area (VhCanvas *canvas, cairo_rectangle_t *area)
{
  return vh_plot_get_area (canvas, area)
         || vh_figure_get_area (vh_canvas_get_figure (canvas), VH_PLOT_CONDITIONS, area);
}

gboolean
vh_plot_contains (VhCanvas *canvas, double x, double y)
{
  cairo_rectangle_t area;

  return vh_plot_get_area (canvas, &area) && x >= area.x - SNAP_PIXELS && x <= area.x + area.width
         && y >= area.y && y <= area.y + area.height;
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

VhStart
vh_plot_get_place (VhCanvas *canvas, double x, double y)
{
  const VhFigure *figure = vh_canvas_get_figure (canvas);
  cairo_rectangle_t area;
  VhStart place;
  VhStart next;

  if (!vh_plot_get_area (canvas, &area))
    return (VhStart){ NAN, .n = NAN };

  x = CLAMP (x, area.x, area.x + area.width);
  y = CLAMP (y, area.y, area.y + area.height);
  vh_figure_to_values (figure, VH_PLOT_SOLUTIONS, x, y, &place.t, &place.n);
  vh_figure_to_values (figure, VH_PLOT_SOLUTIONS, x + 1, y + 1, &next.t, &next.n);
  return (VhStart){ round_within (place.t, fabs (next.t - place.t)),
                    .n = round_within (place.n, fabs (next.n - place.n)) };
}

static gboolean
is_near_time (VhCanvas *canvas, double x, VhStart place)
{
  double place_x;
  double place_y;

  vh_figure_to_position (vh_canvas_get_figure (canvas), VH_PLOT_SOLUTIONS, place.t, place.n,
                         &place_x, &place_y);
  return fabs (place_x - x) <= SNAP_PIXELS;
}

VhStart
vh_plot_get_start_place (VhCanvas *canvas, double x, double y)
{
  const VhScenario *scenario = vh_document_get_scenario (vh_canvas_get_document (canvas));
  VhStart place = vh_plot_get_place (canvas, x, y);
  double first =
      vh_scenario_get_n_starts (scenario) > 0 ? vh_scenario_get_start (scenario, 0).t : 0;

  if (isnan (place.t))
    return place;
  if (is_near_time (canvas, x, (VhStart){ 0, .n = place.n }))
    place.t = 0;
  else if (is_near_time (canvas, x, (VhStart){ first, .n = place.n }))
    place.t = first;
  return place;
}

void
vh_plot_zoom (VhCanvas *canvas, double t_factor, double n_factor, double x, double y)
{
  VhDocument *document = vh_canvas_get_document (canvas);
  const VhStudy *study = vh_document_get_study (document);
  cairo_rectangle_t area;

  if (!vh_plot_get_view_area (canvas, &area))
    return;

  double t_fraction = CLAMP ((x - area.x) / area.width, 0, 1);
  double n_fraction = CLAMP (1 - (y - area.y) / area.height, 0, 1);
  VhView view =
      vh_view_zoom (vh_study_get_view (study), t_factor, n_factor, t_fraction, n_fraction);
  if (vh_view_equal (&view, vh_study_get_view (study)))
    return;
  vh_document_continue_step (document, canvas);
  vh_document_edit (document, vh_study_with_view (study, &view));
}
