/* The observations. Markers shrink as they crowd, and those too many to tell apart become a cloud
 * that costs no more than the area it covers, yet shows every outlier. */
#include <string.h>

#include "vh-layers.h"

/* A plot narrower than this is crowded by fewer points. */
#define ROOMY_WIDTH 600.0
#define LEAST_CROSS_RADIUS 3.8

typedef struct
{
  double most;   /* points in sight */
  double radius; /* before scaling */
  /* For a cloud: the points in each square of this size count as one. */
  double cell;
  VhDepth depth;
} Crowding;

static const Crowding crowdings[] = {
  { 120, 3.6, 0, VH_DEPTH_POINT },      { 500, 2.7, 0, VH_DEPTH_POINT },
  { 3000, 1.9, 0, VH_DEPTH_CLOUD },     { 20000, 1.3, 0, VH_DEPTH_CLOUD },
  { HUGE_VAL, 1.4, 2, VH_DEPTH_CLOUD },
};

/* The points of a series from `first` up to `end`, with any values. */
typedef struct
{
  const double *times;
  const double *values;
  const guint8 *excluded;
  gsize first;
  gsize end;
} Run;

static Run
find_run (const VhSeries *series, const double *values, VhSpan t)
{
  return (Run){ vh_series_get_times (series), values, vh_series_get_excluded (series),
                vh_series_count_before (series, t.min),
                vh_series_count_before (series, nextafter (t.max, HUGE_VAL)) };
}

static inline gboolean
is_excluded (const Run *run, gsize index)
{
  return run->excluded != NULL && run->excluded[index];
}

/* Drafts a stroke for each stretch of filled cells in a column, and empties them. */
static void
draft_column (VhPanel *panel, guint8 *cells, int n_rows, double x, double cell)
{
  for (guint8 *first = cells, *end; (first = memchr (first, TRUE, cells + n_rows - first)) != NULL;
       first = end)
    {
      for (end = first; *end; end++)
        *end = FALSE;

      VhPoint stroke[] = { { x, panel->area.top + (double) (first - cells) * cell },
                           { x, panel->area.top + (double) (end - cells - 1) * cell },
                           VH_POINT_BREAK };
      g_array_append_vals (panel->draft, stroke, G_N_ELEMENTS (stroke));
    }
}

static void
draft_cloud (VhPanel *panel, Run run, gboolean excluded, double cell)
{
  int n_rows = 1 + (int) round ((panel->area.bottom - panel->area.top) / cell);
  /* One more, which stays empty, ends the last stretch. */
  g_autofree guint8 *cells = g_malloc0 (n_rows + 1);
  VhAxis rows = vh_axis_make (panel->up.span, panel->up.is_log,
                              (panel->area.bottom - panel->area.top) / cell + 0.5, 0.5);

  for (gsize i = run.first; i < run.end;)
    {
      double x = vh_axis_to_position (&panel->across, run.times[i]);
      double last_time = MAX (run.times[i], vh_axis_to_value (&panel->across, x + cell));

      for (; i < run.end && run.times[i] <= last_time; i++)
        {
          double row = vh_axis_to_position (&rows, run.values[i]);

          if (row >= 0 && row < n_rows && is_excluded (&run, i) == excluded)
            cells[(int) row] = TRUE;
        }
      draft_column (panel, cells, n_rows,
                    (x + vh_axis_to_position (&panel->across, run.times[i - 1])) / 2, cell);
    }
}

static void
add_run (const VhScene *scene, VhPanel *panel, Run run, gboolean excluded, const Crowding *crowding,
         VhMarker marker)
{
  if (crowding->cell > 0)
    {
      /* A cloud has no shapes to tell the points that are not fitted, so they are paler. */
      VhPen pen = { vh_colour_fade (marker.colour, excluded || marker.hollow ? 0.4 : 1),
                    2 * marker.radius };

      draft_cloud (panel, run, excluded, crowding->cell * scene->scale);
      vh_panel_add_uncut (panel, (VhShape){ VH_SHAPE_LINE, crowding->depth, .pen = pen });
      return;
    }

  for (gsize i = run.first; i < run.end; i++)
    if (is_excluded (&run, i) == excluded)
      vh_panel_draft (panel, vh_panel_locate (panel, run.times[i], run.values[i]));
  if (excluded)
    marker =
        (VhMarker){ VH_SYMBOL_CROSS, MAX (1.2 * marker.radius, LEAST_CROSS_RADIUS * scene->scale),
                    scene->palette->soft_ink, FALSE, marker.rim };
  vh_panel_add_markers (panel, crowding->depth, marker);
}

void
vh_observation_layer_add_series (const VhScene *scene, VhPanel *panel, guint series,
                                 const double *values, gsize crowd)
{
  const VhSeries *points = vh_dataset_get_series (vh_study_get_dataset (scene->study), series);
  const VhFitSettings *settings = vh_study_get_fit_settings (scene->study);
  VhSpan t = panel->across.span;
  Run visible = find_run (points, values, t);
  Run fitted =
      find_run (points, values, (VhSpan){ MAX (t.min, settings->from), MIN (t.max, settings->to) });
  VhMarker marker = vh_scene_get_series_marker (scene, series);
  const Crowding *crowding = crowdings;

  while ((double) crowd
             * MAX (1, ROOMY_WIDTH * scene->scale / (panel->area.right - panel->area.left))
         > crowding->most)
    crowding++;
  marker.radius = crowding->radius * scene->scale;
  marker.rim = crowding == crowdings ? marker.rim : 0;
  if (crowding->depth == VH_DEPTH_CLOUD && series == vh_study_get_series_index (scene->study))
    marker.colour = scene->palette->cloud;

  add_run (scene, panel, fitted, FALSE, crowding, marker);
  if (visible.excluded != NULL)
    add_run (scene, panel, visible, TRUE, crowding, marker);

  /* Those before and after the fit's window are held out. */
  Run before = visible;
  Run after = visible;
  before.end = MIN (visible.end, fitted.first);
  after.first = MAX (visible.first, fitted.end);
  marker.hollow = TRUE;
  add_run (scene, panel, before, FALSE, crowding, marker);
  add_run (scene, panel, after, FALSE, crowding, marker);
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
        Run visible = find_run (vh_dataset_get_series (dataset, i), NULL, panel->across.span);

        crowd += visible.end - visible.first;
      }

  for (guint i = 0; i < vh_dataset_get_n_series (dataset); i++)
    if (i != chosen && vh_study_is_series_shown (scene->study, i))
      vh_observation_layer_add_series (
          scene, panel, i, vh_series_get_values (vh_dataset_get_series (dataset, i)), crowd);
  vh_observation_layer_add_series (
      scene, panel, chosen, vh_series_get_values (vh_study_get_series (scene->study)), crowd);
}
