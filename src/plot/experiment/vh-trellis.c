/* Where each series of a trellis lies. */
#include <gsl/gsl_statistics_double.h>

#include "vh-channel.h"
#include "vh-trellis-private.h"

/* Before scaling. A cell of a list also holds its name. */
#define LEAST_WELL_WIDTH 17.0
#define LEAST_WELL_HEIGHT 13.0
#define LEAST_LISTED_WIDTH 96.0
#define GREATEST_LISTED_WIDTH 160.0
#define CHARACTER_WIDTH 5.3
#define LEAST_LISTED_HEIGHT 54.0
#define ROW_HEADING_WIDTH 18.0
/* The width of a cell over its height: at best, and at the least and the most. */
#define BEST_ASPECT 1.5
#define LEAST_ASPECT 0.8
#define GREATEST_ASPECT 3.0

#define HONEYCOMB_ROWS 10
#define MAX_HONEYCOMB_COLUMNS 40
/* Sparser wells than this are a list. */
#define LEAST_FILL 0.2
/* Common axes give way where the median series reaches less than this fraction of the highest. */
#define LEAST_TYPICAL_HEIGHT 0.05

static guint
find_group (VhTrellis *self, GHashTable *places, const char *name)
{
  gpointer place;
  VhTrellisGroup fresh = { name, { NAN, NAN }, { NAN, NAN }, NAN };

  if (!g_hash_table_lookup_extended (places, name, NULL, &place))
    {
      place = GUINT_TO_POINTER (self->groups->len);
      g_hash_table_insert (places, (gpointer) name, place);
      g_array_append_val (self->groups, fresh);
    }
  return GPOINTER_TO_UINT (place);
}

static void
widen_group (VhTrellisGroup *group, const VhSeries *series)
{
  const double *times = vh_series_get_times (series);
  double least, greatest;

  if (!vh_series_get_value_range (series, &least, &greatest))
    return;
  group->t = (VhInterval){ fmin (group->t.low, times[0]),
                           fmax (group->t.high, times[vh_series_get_n_points (series) - 1]) };
  group->n = (VhInterval){ fmin (group->n.low, MIN (least, 0)), fmax (group->n.high, greatest) };
  group->least_positive = fmin (group->least_positive, vh_series_find_least_amount (series));
}

static void
gather_groups (VhTrellis *self)
{
  g_autoptr (GHashTable) places = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) heights = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  for (guint i = 0; i < self->n_series; i++)
    {
      const VhSeries *series = vh_summary_get_series (self->summary, i);
      const VhGrowth *growth = vh_summary_get_growth (self->summary, i);

      self->group_of[i] = find_group (self, places, vh_series_get_channel (series));
      if (self->group_of[i] == heights->len)
        g_ptr_array_add (heights, g_array_new (FALSE, FALSE, sizeof (double)));
      widen_group (&g_array_index (self->groups, VhTrellisGroup, self->group_of[i]), series);
      if (growth->grows)
        g_array_append_val (heights->pdata[self->group_of[i]], growth->max_value);
    }
  for (guint i = 0; i < heights->len; i++)
    {
      VhTrellisGroup *group = &g_array_index (self->groups, VhTrellisGroup, i);
      GArray *own = heights->pdata[i];

      group->has_own_scales = own->len > 0
                              && gsl_stats_median ((double *) own->data, 1, own->len)
                                     < LEAST_TYPICAL_HEIGHT * group->n.high;
    }
}

static gboolean
find_well (const VhSeries *series, VhTrellisShape shape, VhWell *well)
{
  guint number = vh_well_parse_number (vh_series_get_name (series));

  if (shape == VH_TRELLIS_PLATE)
    return vh_series_find_well (series, well);
  *well = (VhWell){ (number - 1) % HONEYCOMB_ROWS, (number - 1) / HONEYCOMB_ROWS };
  return number > 0;
}

static void
empty_grid (VhTrellis *self)
{
  gsize count = (gsize) self->n_blocks * self->n_rows * self->n_columns;

  self->grid = g_renew (guint, self->grid, count);
  for (gsize i = 0; i < count; i++)
    self->grid[i] = VH_NO_SERIES;
}

/* FALSE unless each series has a well to itself. */
static gboolean
try_shape (VhTrellis *self, VhTrellisShape shape)
{
  VhWell last = { 0, 0 };

  self->first = (VhWell){ G_MAXUINT, G_MAXUINT };
  for (guint i = 0; i < self->n_series; i++)
    {
      VhWell *well = &self->wells[i];

      if (!find_well (vh_summary_get_series (self->summary, i), shape, well))
        return FALSE;
      self->first =
          (VhWell){ MIN (self->first.row, well->row), MIN (self->first.column, well->column) };
      last = (VhWell){ MAX (last.row, well->row), MAX (last.column, well->column) };
    }
  self->n_blocks = self->groups->len;
  self->n_rows = last.row - self->first.row + 1;
  self->n_columns = last.column - self->first.column + 1;
  /* Other readers number a plate's 96 wells too, but a honeycomb has whole hundreds. */
  if (self->n_series < LEAST_FILL * self->n_blocks * self->n_rows * self->n_columns
      || (shape == VH_TRELLIS_HONEYCOMB
          && (self->n_columns > MAX_HONEYCOMB_COLUMNS
              || (self->first.column < HONEYCOMB_ROWS && self->n_series % 100 != 0))))
    return FALSE;

  empty_grid (self);
  for (guint i = 0; i < self->n_series; i++)
    {
      VhWell *well = &self->wells[i];

      *well = (VhWell){ self->group_of[i] * self->n_rows + well->row - self->first.row,
                        well->column - self->first.column };
      if (self->grid[well->row * self->n_columns + well->column] != VH_NO_SERIES)
        return FALSE;
      self->grid[well->row * self->n_columns + well->column] = i;
    }
  self->shape = shape;
  return TRUE;
}

static void
wrap_list (VhTrellis *self, guint n_columns)
{
  self->n_blocks = 1;
  self->n_columns = n_columns;
  self->n_rows = (self->n_series + n_columns - 1) / n_columns;
  empty_grid (self);
  for (guint i = 0; i < self->n_series; i++)
    {
      self->wells[i] = (VhWell){ i / n_columns, i % n_columns };
      self->grid[i] = i;
    }
}

/* Wide enough for the mean name, so that a few long ones do not widen every cell. */
static double
choose_listed_width (const VhTrellis *self)
{
  double length = 0;

  for (guint i = 0; i < self->n_series; i++)
    length += g_utf8_strlen (vh_series_get_name (vh_summary_get_series (self->summary, i)), -1);
  return CLAMP (CHARACTER_WIDTH * (length / self->n_series + 4), LEAST_LISTED_WIDTH,
                GREATEST_LISTED_WIDTH);
}

VhTrellis *
vh_trellis_new (VhSummary *summary)
{
  VhTrellis *self = g_new0 (VhTrellis, 1);

  self->summary = vh_summary_ref (summary);
  self->n_series = vh_summary_get_n_series (summary);
  self->groups = g_array_new (FALSE, FALSE, sizeof (VhTrellisGroup));
  self->group_of = g_new (guint, self->n_series);
  self->wells = g_new0 (VhWell, self->n_series);
  self->listed_width = choose_listed_width (self);
  gather_groups (self);
  if (!(vh_dataset_is_plate (vh_summary_get_request (summary)->dataset)
        && try_shape (self, VH_TRELLIS_PLATE))
      && !try_shape (self, VH_TRELLIS_HONEYCOMB))
    wrap_list (self, 1);
  return self;
}

void
vh_trellis_free (VhTrellis *self)
{
  vh_summary_unref (self->summary);
  g_array_unref (self->groups);
  g_free (self->group_of);
  g_free (self->wells);
  g_free (self->grid);
  g_free (self);
}

static double
measure_heading (const VhTrellis *self, double scale)
{
  return self->shape == VH_TRELLIS_LIST ? 0
                                        : VH_TRELLIS_LINE * scale * (self->n_blocks > 1 ? 2 : 1);
}

double
vh_trellis_get_least_width (const VhTrellis *self, double scale)
{
  return scale
         * (self->shape == VH_TRELLIS_LIST
                ? self->listed_width
                : ROW_HEADING_WIDTH + self->n_columns * LEAST_WELL_WIDTH);
}

/* A line of caption lies under the cells. */
double
vh_trellis_get_least_height (const VhTrellis *self, double width, double scale)
{
  double caption = VH_TRELLIS_LINE * scale;

  if (self->shape == VH_TRELLIS_LIST)
    return caption
           + ceil (self->n_series / fmax (1, floor (width / (self->listed_width * scale))))
                 * LEAST_LISTED_HEIGHT * scale;
  return caption
         + self->n_blocks
               * (measure_heading (self, scale) + self->n_rows * LEAST_WELL_HEIGHT * scale);
}

/* The number that gives the largest cells. */
static guint
choose_columns (const VhTrellis *self, double width, double height, double scale)
{
  guint roomy = (guint) fmax (1, width / (self->listed_width * scale));
  guint best = 1;
  double best_size = 0;

  for (guint count = 1; count <= self->n_series && width / count > best_size; count++)
    {
      double cell_height = height / ceil ((double) self->n_series / count);
      double size = MIN (width / count, BEST_ASPECT * cell_height);

      /* Names need their width, as long as the cells are high enough. */
      if (count > roomy && best_size >= BEST_ASPECT * (LEAST_LISTED_HEIGHT * scale - 1))
        break;
      if (size > best_size)
        {
          best = count;
          best_size = size;
        }
    }
  return best;
}

void
vh_trellis_arrange (VhTrellis *self, VhRect room, double scale)
{
  double height = MAX (1, room.bottom - room.top - VH_TRELLIS_LINE * scale);

  self->room = room;
  self->left = room.left + (self->shape == VH_TRELLIS_LIST ? 0 : ROW_HEADING_WIDTH * scale);
  self->heading_height = measure_heading (self, scale);

  double width = MAX (1, room.right - self->left);
  if (self->shape == VH_TRELLIS_LIST)
    wrap_list (self, choose_columns (self, width, height, scale));
  self->cell_width = width / self->n_columns;
  self->cell_height = MAX (1, height / self->n_blocks - self->heading_height) / self->n_rows;
  self->cell_height = MIN (self->cell_height, self->cell_width / LEAST_ASPECT);
  self->cell_width = MIN (self->cell_width, self->cell_height * GREATEST_ASPECT);
}

double
vh_trellis_get_block_top (const VhTrellis *self, guint block)
{
  return self->room.top + (block + 1) * self->heading_height
         + block * self->n_rows * self->cell_height;
}

VhRect
vh_trellis_get_box (const VhTrellis *self, guint row, guint column)
{
  double left = self->left + column * self->cell_width;
  double top =
      vh_trellis_get_block_top (self, row / self->n_rows) + row % self->n_rows * self->cell_height;

  return (VhRect){ left, top, left + self->cell_width, top + self->cell_height };
}

VhRect
vh_trellis_get_cell (const VhTrellis *self, guint series)
{
  g_assert (series < self->n_series);

  return vh_trellis_get_box (self, self->wells[series].row, self->wells[series].column);
}

static guint
find_block (const VhTrellis *self, double y)
{
  double place = (y - self->room.top) / (self->heading_height + self->n_rows * self->cell_height);

  return (guint) CLAMP (place, 0, self->n_blocks - 1);
}

guint
vh_trellis_pick (const VhTrellis *self, VhPoint point)
{
  guint block = find_block (self, point.y);
  double row = (point.y - vh_trellis_get_block_top (self, block)) / self->cell_height;
  double column = (point.x - self->left) / self->cell_width;

  if (!(row >= 0 && row < self->n_rows && column >= 0 && column < self->n_columns))
    return VH_NO_SERIES;
  return self->grid[(block * self->n_rows + (guint) row) * self->n_columns + (guint) column];
}

VhRect
vh_trellis_get_reach (const VhTrellis *self, VhPoint point)
{
  double top = vh_trellis_get_block_top (self, find_block (self, point.y));
  VhRect reach = vh_rect_around (point, 0);

  if (self->shape != VH_TRELLIS_LIST && point.x < self->left)
    reach.right = self->room.right;
  if (self->shape != VH_TRELLIS_LIST && point.y < top)
    reach.bottom = top + (self->n_rows - 0.5) * self->cell_height;
  return reach;
}

guint
vh_trellis_find_neighbour (const VhTrellis *self, guint series, int row_step, int column_step)
{
  g_return_val_if_fail (series < self->n_series && (row_step == 0) != (column_step == 0), series);

  /* A step off the first row or column wraps round to a large number. */
  for (VhWell at = { self->wells[series].row + row_step, self->wells[series].column + column_step };
       at.row < self->n_blocks * self->n_rows && at.column < self->n_columns;
       at = (VhWell){ at.row + row_step, at.column + column_step })
    if (self->grid[at.row * self->n_columns + at.column] != VH_NO_SERIES)
      return self->grid[at.row * self->n_columns + at.column];
  return series;
}
