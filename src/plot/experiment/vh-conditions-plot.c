/* With doses, each line of conditions has a stretch of the time axis to itself, as a strain does in
 * a dilution series. */
#include <glib/gi18n.h>

#include "vh-experiment-plots.h"
#include "vh-mean-curve.h"
#include "vh-placement.h"

#define MAX_CURVE_POINTS 300
/* More curves cannot be told apart, and would take long to draw. */
#define MAX_CURVES 100
#define MAX_FACETS 6
/* Between facets, as a fraction of the width of one. */
#define FACET_GAP 0.12
#define TICKS_PER_FACET 4

static guint
count_facets (const VhScene *scene)
{
  const VhConditions *all = scene->summary ? vh_summary_get_conditions (scene->summary) : NULL;

  return all != NULL && all->dose_key != NULL && all->lines->len <= MAX_FACETS ? all->lines->len
                                                                               : 1;
}

gboolean
vh_scene_has_facets (const VhScene *self)
{
  return count_facets (self) > 1;
}

/* What is added to a time to put it in that facet. */
static double
get_shift (const VhScene *scene, guint facet)
{
  VhInterval t = vh_study_get_view (scene->study)->t;

  return facet * (1 + FACET_GAP) * (t.high - t.low);
}

void
vh_conditions_plot_find_axes (const VhScene *scene, const VhPanel *panel, VhAxisSpec *x_spec,
                              VhAxisSpec *y_spec)
{
  guint n_facets = count_facets (scene);
  VhTicks ticks;

  *x_spec = vh_scene_dup_time_axis (scene);
  *y_spec = vh_scene_dup_observed_axis (scene, FALSE);
  if (n_facets == 1)
    return;

  VhAxis one = vh_axis_make (x_spec->span, FALSE, 0, 1);
  vh_axis_find_ticks (&one, TICKS_PER_FACET, &ticks);
  x_spec->span.high += get_shift (scene, n_facets - 1);
  for (guint facet = 0; facet < n_facets; facet++)
    for (guint i = 0; i < ticks.n_major; i++)
      vh_axis_spec_add_mark (x_spec, ticks.major[i].value + get_shift (scene, facet),
                             vh_shaper_shape (scene->shaper, ticks.major[i].markup));
}

/* `panel` has the area of one facet. */
static void
add_curve (const VhScene *scene, VhPanel *panel, const VhCondition *condition, double shift,
           VhPen pen)
{
  g_autoptr (GArray) curve = vh_condition_dup_mean_curve (
      condition, vh_summary_get_request (scene->summary)->dataset, MAX_CURVE_POINTS);
  VhMeanPoint *points = (VhMeanPoint *) curve->data;
  VhPoint low[MAX_CURVE_POINTS];
  VhPoint high[MAX_CURVE_POINTS];

  for (guint i = 0; i < curve->len; i++)
    {
      double sd = points[i].sd;

      /* A line to a mean of zero would fall at the time before it. */
      if (panel->y_axis.is_log && points[i].mean <= 0)
        points[i].mean = NAN;
      low[i] = vh_panel_locate (panel, points[i].time + shift, points[i].mean - sd);
      high[i] = vh_panel_locate (panel, points[i].time + shift, points[i].mean + sd);
    }
  vh_panel_append_band (panel, low, high, curve->len);
  vh_panel_add_area (panel, VH_DEPTH_SHADE, vh_colour_fade (pen.colour, VH_SD_OPACITY));

  /* Where a replicate is missing, the mean of the rest is only a thin dotted line. */
  for (int is_complete = TRUE; is_complete >= FALSE; is_complete--)
    {
      for (guint i = 1; i < curve->len; i++)
        if ((points[i - 1].is_complete && points[i].is_complete) != is_complete)
          vh_panel_append_point (panel, VH_POINT_BREAK);
        else
          for (guint j = i - 1; j <= i; j++)
            vh_panel_append_point (panel,
                                   vh_panel_locate (panel, points[j].time + shift, points[j].mean));
      vh_panel_add_line (
          panel, VH_DEPTH_CURVE,
          is_complete ? pen : vh_scene_get_pen (scene, pen.colour, VH_THIN_LINE, VH_DASH_DOTTED));
    }
}

static void
add_facet (const VhScene *scene, VhPanel *panel, const GPtrArray *conditions, guint facet)
{
  VhInterval t = vh_study_get_view (scene->study)->t;
  double shift = get_shift (scene, facet);
  VhRect whole = panel->area;

  /* Shapes are clipped to the area as they are added. */
  panel->area.left = vh_axis_to_position (&panel->x_axis, t.low + shift);
  panel->area.right = vh_axis_to_position (&panel->x_axis, t.high + shift);
  for (guint i = 0; i < conditions->len; i++)
    {
      const VhCondition *condition = conditions->pdata[i];
      VhPen pen = vh_scene_get_condition_pen (scene, condition);

      pen.dash = VH_DASH_SOLID;
      if (condition->line == facet)
        add_curve (scene, panel, condition, shift, pen);
    }

  g_autofree char *title = g_markup_printf_escaped (
      "<b>%s</b>", (const char *) vh_summary_get_conditions (scene->summary)->lines->pdata[facet]);
  vh_panel_add_label (panel, scene, VH_LABEL_AT_POINT,
                      (VhPoint){ panel->area.left, panel->area.top }, title, scene->palette->ink);
  panel->area = whole;
}

void
vh_conditions_plot_fill (const VhScene *scene, VhPanel *panel)
{
  g_autoptr (GPtrArray) conditions = vh_scene_dup_shown_conditions (scene);
  guint n_facets = count_facets (scene);

  if (conditions->len > MAX_CURVES)
    vh_panel_add_note (panel, scene, _ ("Too many conditions to draw"));
  else if (n_facets > 1)
    for (guint facet = 0; facet < n_facets; facet++)
      add_facet (scene, panel, conditions, facet);
  else
    for (guint i = 0; i < conditions->len; i++)
      add_curve (scene, panel, conditions->pdata[i], 0,
                 vh_scene_get_condition_pen (scene, conditions->pdata[i]));
  vh_panel_place_labels (panel, scene);
}
