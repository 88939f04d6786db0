/* A harvest that varies in time, in a strip between the area and the time axis. */
#include <glib/gi18n.h>

#include "vh-layers.h"

/* Before scaling. */
#define HEADROOM 10.0
#define COLUMN_WIDTH 1.0
/* Interval bounds round outward, so a harvest that touches 0 may seem to dip below it. A dip of
 * this relative size does not count as restocking. */
#define ZERO_TOLERANCE 1e-9

gboolean
vh_scene_shows_harvest (const VhScene *self)
{
  return !self->options.worksheet && vh_model_runs_in_time (self->model)
         && !vh_model_is_system (self->model)
         && vh_harvest_varies_in_time (vh_results_get_harvest (self->results, 0));
}

/* A harvest in proportion to the stock is shown for a stock in the middle of the view. */
static VhInterval
bound_harvest (const VhScene *scene, double from, double to)
{
  VhInterval n = vh_study_get_view (scene->study)->n;

  return vh_harvest_bound (vh_results_get_harvest (scene->results, 0), (VhInterval){ from, to },
                           n.low / 2 + n.high / 2);
}

const char *
vh_harvest_layer_get_name (const VhScene *scene)
{
  VhInterval t = vh_study_get_view (scene->study)->t;
  VhInterval range = bound_harvest (scene, t.low, t.high);

  if (range.low >= -ZERO_TOLERANCE * fabs (range.high))
    return scene->is_population ? _ ("Harvest") : _ ("Outflow");
  if (range.high <= 0)
    return scene->is_population ? _ ("Restocking") : _ ("Inflow");
  return scene->is_population ? _ ("Harvest (up) and restocking (down)")
                              : _ ("Outflow (up) and inflow (down)");
}

VhColour
vh_harvest_layer_get_colour (const VhScene *scene)
{
  return vh_colour_fade (scene->palette->hues[4], 0.45);
}

void
vh_harvest_layer_add (const VhScene *scene, VhPanel *panel)
{
  if (!vh_scene_shows_harvest (scene))
    return;

  guint columns =
      (guint) ceil ((panel->area.right - panel->area.left) / (COLUMN_WIDTH * scene->scale));
  double width = (panel->area.right - panel->area.left) / columns;
  g_autofree double *amounts = g_new (double, columns);
  VhInterval span = { 0, 0 };

  /* Each column shows the most that is taken within it, so that no season is too short to see. */
  for (guint i = 0; i < columns; i++)
    {
      double left = panel->area.left + i * width;
      VhInterval range = bound_harvest (scene, vh_axis_to_value (&panel->x_axis, left),
                                        vh_axis_to_value (&panel->x_axis, left + width));
      double amount = fabs (range.low) > fabs (range.high) ? range.low : range.high;

      amounts[i] = isfinite (amount) ? amount : 0;
      span = (VhInterval){ MIN (span.low, amounts[i]), MAX (span.high, amounts[i]) };
    }
  if (span.low == span.high)
    return;

  VhAxis y_axis =
      vh_axis_make (span, FALSE, panel->frame.bottom, panel->area.bottom + HEADROOM * scene->scale);
  vh_panel_append_point (panel, (VhPoint){ panel->area.left, vh_axis_to_position (&y_axis, 0) });
  for (guint i = 0; i < columns; i++)
    {
      double y = vh_axis_to_position (&y_axis, amounts[i]);
      gboolean starts_run = i == 0 || amounts[i - 1] != amounts[i];
      gboolean ends_run = i + 1 == columns || amounts[i + 1] != amounts[i];

      if (starts_run)
        vh_panel_append_point (panel, (VhPoint){ panel->area.left + i * width, y });
      if (ends_run)
        vh_panel_append_point (panel, (VhPoint){ panel->area.left + (i + 1) * width, y });
    }
  vh_panel_append_point (panel, (VhPoint){ panel->area.right, vh_axis_to_position (&y_axis, 0) });
  vh_panel_add_unclipped (panel, (VhShape){ VH_SHAPE_AREA, VH_DEPTH_SHADE,
                                            .fill = vh_harvest_layer_get_colour (scene) });
}
