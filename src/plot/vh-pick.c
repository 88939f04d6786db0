/* Hit testing: the nearest handle, observation or line within a radius of the pointer. */
#include "vh-pick.h"

#include "layers/vh-layers.h"
#include "vh-system-view.h"

/* How near the pointer must come, before scaling. */
#define HANDLE_RADIUS 11.0
#define POINT_RADIUS 8.0
#define LINE_RADIUS 6.0
/* Of more observations than this near the pointer, an even sample is tested, to keep pointing
 * fast. */
#define MAX_POINTS_TRIED 50000

typedef struct
{
  VhPoint pointer;
  double distance;
  VhHit hit;
} Search;

static void
consider (Search *search, VhItem item, VhPoint point)
{
  double distance = vh_point_distance (search->pointer, point);

  if (distance <= search->distance)
    {
      search->distance = distance;
      search->hit = (VhHit){ item, point };
    }
}

static void
search_shapes (Search *search, const VhPanel *panel, VhShapeKind kind)
{
  for (guint i = 0; i < panel->shapes->len; i++)
    {
      const VhShape *shape = &g_array_index (panel->shapes, VhShape, i);
      const VhPoint *points = vh_panel_get_points (panel, shape);

      for (guint j = 0;
           shape->kind == kind && shape->item.kind != VH_ITEM_NONE && j < shape->n_points; j++)
        consider (search, shape->item,
                  kind == VH_SHAPE_LINE && j > 0
                      ? vh_point_project (search->pointer, points[j - 1], points[j])
                      : points[j]);
    }
}

VhPoint
vh_panel_locate_observation (const VhPanel *self, const VhScene *scene, guint series, gsize index)
{
  VhDataset *dataset = vh_study_get_dataset (scene->study);

  if (dataset == NULL || series >= vh_dataset_get_n_series (dataset)
      || !vh_study_is_series_shown (scene->study, series))
    return VH_POINT_BREAK;

  VhSeries *points = vh_dataset_get_series (dataset, series);
  if (index >= vh_series_get_n_points (points))
    return VH_POINT_BREAK;

  double t = vh_series_get_times (points)[index];
  if (self->plot == VH_PLOT_SOLUTIONS
      || (self->plot == VH_PLOT_GROWTH && series == vh_study_get_series_index (scene->study)))
    return vh_panel_locate (self, t,
                            vh_series_get_values (points)[index]
                                * (self->plot == VH_PLOT_SOLUTIONS
                                       ? vh_study_get_series_magnification (scene->study, series)
                                       : 1));
  if (self->plot == VH_PLOT_RESIDUALS)
    return vh_panel_locate (self, t, vh_residual_plot_get_residual (scene, series, index));
  return VH_POINT_BREAK;
}

static void
search_observations (Search *search, const VhPanel *panel, const VhScene *scene)
{
  VhDataset *dataset = vh_study_get_dataset (scene->study);
  double from = vh_axis_to_value (&panel->x_axis, search->pointer.x - search->distance);
  double to = vh_axis_to_value (&panel->x_axis, search->pointer.x + search->distance);

  for (guint series = 0; dataset != NULL && panel->plot != VH_PLOT_PHASE
                         && series < vh_dataset_get_n_series (dataset);
       series++)
    {
      if (!vh_study_is_series_shown (scene->study, series))
        continue;

      gsize first = vh_series_count_before (vh_dataset_get_series (dataset, series), from);
      gsize end = vh_series_count_before (vh_dataset_get_series (dataset, series), to);
      for (gsize i = first; i < end; i += 1 + (end - first) / MAX_POINTS_TRIED)
        {
          VhPoint point = vh_panel_locate_observation (panel, scene, series, i);

          if (vh_panel_shows (panel, point))
            consider (search, (VhItem){ VH_ITEM_OBSERVATION, series, (guint) i }, point);
        }
    }
}

VhHit
vh_panel_pick (const VhPanel *self, const VhScene *scene, VhPoint pointer)
{
  Search search = { pointer, HANDLE_RADIUS * scene->scale, { { VH_ITEM_NONE }, pointer } };

  search_shapes (&search, self, VH_SHAPE_MARKERS);
  if (search.hit.item.kind != VH_ITEM_NONE)
    return search.hit;

  search.distance = POINT_RADIUS * scene->scale;
  search_observations (&search, self, scene);
  if (search.hit.item.kind != VH_ITEM_NONE)
    return search.hit;

  search.distance = LINE_RADIUS * scene->scale;
  search_shapes (&search, self, VH_SHAPE_LINE);
  return search.hit;
}
