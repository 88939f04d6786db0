/* The observations. Markers shrink as they crowd, and of those that coincide only one is drawn. */
#include "vh-layers.h"

#include <string.h>

#include "vh-fit-study.h"

/* How crowded points are drawn. Lengths are before scaling. */
static const struct
{
  gsize most; /* points in sight */
  double radius;
  double cell;       /* one point is kept in each square of this size */
  gboolean is_cloud; /* plain dots, behind the curves */
} crowds[] = {
  { 120, 3.6, 0.5, FALSE }, { 500, 2.7, 0.5, FALSE }, { 3000, 1.9, 0.5, TRUE },
  { 30000, 1.3, 1, TRUE },  { 200000, 1.0, 1, TRUE }, { G_MAXSIZE, 1.3, 1.5, TRUE },
};

typedef enum
{
  USE_FITTED,
  USE_HELD_OUT,
  USE_EXCLUDED
} Use;

typedef struct
{
  VhPanel *panel;
  const double *times;
  const double *values;
  const guint8 *excluded;
  /* Outside these times points are held out of the fit. */
  VhSpan window;
  double cells_per_unit;
  /* For each row of cells, 1 + the last column that has a point in it. Times ascend, so no earlier
   * column need be remembered. */
  guint *last_columns;
  guint n_rows;
} Sieve;

static void
find_visible (const VhSeries *series, const VhAxis *across, gsize *first, gsize *end)
{
  *first = vh_series_count_before (series, across->span.min);
  *end = vh_series_count_before (series, nextafter (across->span.max, HUGE_VAL));
}

static void
draft_points (Sieve *self, gsize first, gsize end, Use use)
{
  VhAxis across = self->panel->across;
  VhAxis up = self->panel->up;
  VhRect area = self->panel->area;

  memset (self->last_columns, 0, self->n_rows * sizeof (guint));
  for (gsize i = first; i < end; i++)
    {
      double t = self->times[i];
      gboolean is_excluded = self->excluded != NULL && self->excluded[i];

      if (use
          != (is_excluded                                    ? USE_EXCLUDED
              : t < self->window.min || t > self->window.max ? USE_HELD_OUT
                                                             : USE_FITTED))
        continue;

      VhPoint point = { vh_axis_to_position (&across, t),
                        vh_axis_to_position (&up, self->values[i]) };
      if (!(point.y > area.top - 0.01 && point.y < area.bottom + 0.01))
        continue;

      int row = (int) ((point.y - area.top) * self->cells_per_unit);
      guint column = 1 + (int) ((point.x - area.left) * self->cells_per_unit);
      if (self->last_columns[row] != column)
        vh_panel_draft (self->panel, point);
      self->last_columns[row] = column;
    }
}

void
vh_observation_layer_add_series (const VhScene *scene, VhPanel *panel, guint series,
                                 const double *values, gsize crowd)
{
  const VhSeries *points = vh_dataset_get_series (vh_study_get_dataset (scene->study), series);
  const VhFitSettings *settings = vh_study_get_fit_settings (scene->study);
  VhMarker marker = vh_scene_get_series_marker (scene, series);
  Sieve sieve = { panel,
                  vh_series_get_times (points),
                  values,
                  vh_series_get_excluded (points),
                  { settings->from, settings->to } };
  gsize level = 0;
  gsize first;
  gsize end;

  /* A small plot is crowded by fewer points. */
  while (crowd * MAX (1, 600 * scene->scale / (panel->area.right - panel->area.left))
         > (double) crowds[level].most)
    level++;
  sieve.cells_per_unit = 1 / (crowds[level].cell * scene->scale);
  sieve.n_rows = 2 + (guint) ((panel->area.bottom - panel->area.top) * sieve.cells_per_unit);
  g_autofree guint *last_columns = g_new (guint, sieve.n_rows);
  sieve.last_columns = last_columns;
  find_visible (points, &panel->across, &first, &end);

  VhDepth depth = crowds[level].is_cloud ? VH_DEPTH_CLOUD : VH_DEPTH_POINT;
  marker.radius = crowds[level].radius * scene->scale;
  marker.rim = level == 0 ? marker.rim : 0;
  if (crowds[level].is_cloud && series == vh_study_get_series_index (scene->study))
    marker.colour = scene->palette->cloud;
  draft_points (&sieve, first, end, USE_FITTED);
  vh_panel_add_uncut (panel, (VhShape){ VH_SHAPE_MARKERS, depth, .marker = marker });

  if (isfinite (settings->from) || isfinite (settings->to))
    {
      marker.hollow = TRUE;
      draft_points (&sieve, first, end, USE_HELD_OUT);
      vh_panel_add_uncut (panel, (VhShape){ VH_SHAPE_MARKERS, depth, .marker = marker });
    }
  if (sieve.excluded != NULL)
    {
      marker = (VhMarker){ VH_SYMBOL_CROSS, 1.1 * marker.radius, scene->palette->soft_ink, FALSE,
                           marker.rim };
      draft_points (&sieve, first, end, USE_EXCLUDED);
      vh_panel_add_uncut (panel, (VhShape){ VH_SHAPE_MARKERS, depth, .marker = marker });
    }
}

void
vh_observation_layer_add (const VhScene *scene, VhPanel *panel)
{
  VhDataset *dataset = vh_study_get_dataset (scene->study);
  guint chosen = vh_study_get_series_index (scene->study);
  gsize crowd = 0;

  if (vh_study_get_series (scene->study) == NULL)
    return;
  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (vh_study_is_series_shown (scene->study, i))
      {
        gsize first;
        gsize end;

        find_visible (vh_dataset_get_series (dataset, i), &panel->across, &first, &end);
        crowd += end - first;
      }

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (i != chosen && vh_study_is_series_shown (scene->study, i))
      vh_observation_layer_add_series (
          scene, panel, i, vh_series_get_values (vh_dataset_get_series (dataset, i)), crowd);
  vh_observation_layer_add_series (
      scene, panel, chosen, vh_series_get_values (vh_study_get_series (scene->study)), crowd);
}
