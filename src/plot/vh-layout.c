/* Lays out a figure from the top: the title, the legend, and rows of panels, which
 * divide the remaining height by weight. The rows have one left margin, so that their axes line
 * up. */
#include "vh-layout.h"

#include "layers/vh-layers.h"
#include "vh-legend.h"

/* Before scaling. */
#define BORDER 8.0
#define RIGHT_BORDER 16.0
/* From an axis line to the area, so that what rests at zero stays clear of it. */
#define INSET 7.0
#define COLUMN_GAP 20.0
#define ROW_GAP 6.0
#define HARVEST_HEIGHT 20.0
#define TITLE_HEIGHT 28.0
#define NARROWEST_SIDE 100.0
#define WIDEST_SIDE 300.0
#define SMALLEST_AREA 16.0

/* The width of a side plot, and the most that the legend takes of the height. */
#define SIDE_FRACTION 0.22
#define LEGEND_FRACTION 0.2
#define N_ROWS 5

typedef struct
{
  VhTile *tiles[VH_N_PLOTS];
  guint n_tiles;
  double weight;
  /* The y of the top and bottom of its areas, and of the bottom of its frames. */
  double top;
  double bottom;
  double frame_bottom;
} Row;

static guint
collect_rows (VhLayout *self, Row rows[N_ROWS])
{
  static const struct
  {
    guint plots;
    double weight;
  } kinds[N_ROWS] = {
    { VH_PLOTS_OF_N | 1 << VH_PLOT_PHASE | 1 << VH_PLOT_GROWTH, 1 },
    { 1 << VH_PLOT_RESIDUALS, 0.32 },
    { 1 << VH_PLOT_BIFURCATION, 0.75 },
    { VH_PLOTS_OF_CONDITIONS, 1 },
    { 1 << VH_PLOT_SERIES, 1.25 },
  };
  guint n_rows = 0;

  for (guint i = 0; i < N_ROWS; i++)
    {
      Row row = { .weight = kinds[i].weight };

      for (VhPlot plot = 0; plot < VH_N_PLOTS; plot++)
        if (self->plots & kinds[i].plots & 1 << plot)
          row.tiles[row.n_tiles++] = &self->tiles[plot];
      if (row.n_tiles > 0)
        rows[n_rows++] = row;
    }
  return n_rows;
}

static double
measure_inset (const VhScene *scene, const Row *row)
{
  gboolean has_harvest =
      row->tiles[0]->panel.plot == VH_PLOT_SOLUTIONS && vh_scene_shows_harvest (scene);

  return ((scene->options.thumbnail ? 0 : INSET) + (has_harvest ? HARVEST_HEIGHT : 0))
         * scene->scale;
}

static double
measure_bottom_margin (const VhScene *scene, const Row *row)
{
  double margin = 0;

  for (guint i = 0; i < row->n_tiles; i++)
    margin = fmax (margin, vh_frame_measure_bottom (scene, &row->tiles[i]->x_spec));
  return margin;
}

static gboolean
stack_rows (const VhScene *scene, Row *rows, guint n_rows, double top, double bottom)
{
  double gap = (ROW_GAP + INSET) * scene->scale;
  double height = bottom - top + gap;
  double weights = 0;

  for (guint i = 0; i < n_rows; i++)
    {
      height -= measure_inset (scene, &rows[i]) + measure_bottom_margin (scene, &rows[i]) + gap;
      weights += rows[i].weight;
    }
  for (Row *row = rows; row < rows + n_rows; row++)
    {
      row->top = round (top);
      row->bottom = round (top + height * row->weight / weights);
      row->frame_bottom = row->bottom + measure_inset (scene, row);
      top = row->frame_bottom + measure_bottom_margin (scene, row) + gap;
      if (row->bottom - row->top < SMALLEST_AREA)
        return FALSE;
    }
  return TRUE;
}

static void
place_tile (VhTile *tile, const VhScene *scene, const Row *row, VhRect room, double margin)
{
  VhPanel *panel = &tile->panel;
  double inset = scene->options.thumbnail ? 0 : INSET * scene->scale;
  double left = round (room.left + margin + inset);

  panel->area =
      (VhRect){ left, row->top, round (room.right - COLUMN_GAP / 2 * scene->scale), row->bottom };
  panel->frame = (VhRect){ left - inset, row->top - inset, panel->area.right, row->frame_bottom };
  panel->neighbour = NULL;
  panel->x_axis =
      vh_axis_make (tile->x_spec.span, tile->x_spec.is_log, panel->area.left, panel->area.right);
  panel->y_axis =
      vh_axis_make (tile->y_spec.span, tile->y_spec.is_log, panel->area.bottom, panel->area.top);
  tile->room = (VhRect){ room.left, row->top, room.right, row->frame_bottom };
}

static gboolean
place_row (VhLayout *self, const VhScene *scene, const Row *row, VhRect room)
{
  double width = room.right - room.left - self->margin;
  double side = width / row->n_tiles;
  double right = room.right;

  if (row->tiles[0]->panel.plot == VH_PLOT_SOLUTIONS
      && !(self->plots & (1 << VH_PLOT_PHASE | 1 << VH_PLOT_GROWTH)))
    side = MIN (
        CLAMP (SIDE_FRACTION * width, NARROWEST_SIDE * scene->scale, WIDEST_SIDE * scene->scale),
        width / (row->n_tiles + 1));
  /* The residuals stand under the solutions, time for time. */
  if (row->tiles[0]->panel.plot == VH_PLOT_RESIDUALS && self->plots & 1 << VH_PLOT_SOLUTIONS)
    right = self->tiles[VH_PLOT_SOLUTIONS].room.right;

  for (guint i = row->n_tiles; i-- > 0;)
    {
      VhTile *tile = row->tiles[i];
      double left = i == 0 ? room.left : right - side;
      double margin = i == 0 && tile->panel.plot != VH_PLOT_SERIES
                          ? self->margin
                          : vh_frame_measure_left (scene, &tile->y_spec, row->bottom - row->top);

      place_tile (tile, scene, row, (VhRect){ .left = left, .right = right }, margin);
      if (tile->panel.area.right - tile->panel.area.left < SMALLEST_AREA)
        return FALSE;
      right = left - COLUMN_GAP / 2 * scene->scale;
    }
  /* Horizontal lines run on across the gap, from one plot of N into the next. */
  for (guint i = 1; i < row->n_tiles; i++)
    if (row->tiles[i]->y_spec.is_shared)
      {
        row->tiles[i - 1]->panel.frame.right = row->tiles[i]->panel.frame.left;
        row->tiles[i - 1]->panel.neighbour = &row->tiles[i]->panel;
      }
  return TRUE;
}

gboolean
vh_layout_arrange (VhLayout *self, VhScene *scene, double width, double height, gboolean hold)
{
  double border = BORDER * scene->scale;
  VhRect room = {
    border, border,
    width - (scene->options.thumbnail ? 0 : RIGHT_BORDER - COLUMN_GAP / 2) * scene->scale,
    height - border * 0.75
  };
  gboolean has_title =
      scene->options.title != NULL && scene->options.title[0] != '\0' && !scene->options.thumbnail;
  Row rows[N_ROWS];
  guint n_rows = collect_rows (self, rows);

  if (n_rows == 0)
    return FALSE;

  /* The legend starts above the area, whose own place depends a little on the legend's height. */
  double indent = vh_frame_measure_left (scene, &rows[0].tiles[0]->y_spec, height);
  self->title_room = (VhRect){ room.left + (hold ? self->margin : indent), room.top, room.right,
                               room.top + (has_title ? TITLE_HEIGHT * scene->scale : 0) };
  self->legend_room = (VhRect){ self->title_room.left, self->title_room.bottom, room.right,
                                self->title_room.bottom + LEGEND_FRACTION * height };
  double top = self->legend_room.top + vh_legend_measure (scene, self->plots, self->legend_room)
               + (scene->options.thumbnail ? 0 : INSET * scene->scale);
  if (!stack_rows (scene, rows, n_rows, top, room.bottom))
    return FALSE;

  if (!hold)
    {
      self->margin = 0;
      for (guint i = 0; i < n_rows; i++)
        self->margin = fmax (self->margin, vh_frame_measure_left (scene, &rows[i].tiles[0]->y_spec,
                                                                  rows[i].bottom - rows[i].top));
    }
  for (guint i = 0; i < n_rows; i++)
    if (!place_row (self, scene, &rows[i], room))
      return FALSE;
  return TRUE;
}
