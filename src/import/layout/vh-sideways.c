#include "layout/vh-sideways.h"

#include "cells/vh-words.h"
#include "layout/vh-heading-rows.h"
#include "layout/vh-plate.h"
#include "layout/vh-trend.h"

#define LOOK_AHEAD 6
#define MAX_STRAY_ROWS 5
#define MAX_ROWS_ABOVE 4

typedef enum
{
  AXIS_NONE,
  AXIS_RISING, /* numbers that go up like times */
  AXIS_YEARS,
  AXIS_NAMED, /* by its label, or by the spelling of its cells */
} AxisEvidence;

typedef struct
{
  VhRange columns;
  VhTrend trend;
  VhTimeHint label;
} Axis;

static VhTrend
follow_row (const VhGrid *grid, guint row, VhRange columns)
{
  VhTrend trend = { 0 };

  for (guint column = columns.start; column < MIN (columns.end, vh_grid_get_width (grid, row));
       column++)
    vh_trend_add (&trend, vh_grid_get_cell (grid, row, column));
  return trend;
}

static VhTrend
follow_column (const VhGrid *grid, VhRange rows, guint column)
{
  VhTrend trend = { 0 };

  for (guint row = rows.start; row < rows.end; row++)
    vh_trend_add (&trend, vh_grid_get_cell (grid, row, column));
  return trend;
}

/* The rows that directly follow `row`, as far as it is worth looking. */
static VhRange
get_rows_below (const VhGrid *grid, guint row)
{
  VhRange rows = { row + 1, row + 1 };

  while (rows.end - row <= LOOK_AHEAD
         && (rows.end == rows.start || vh_grid_get_width (grid, rows.end) > 0))
    rows.end++;
  return rows;
}

/* FALSE if a label that speaks of time heads a column of times: then the row is no axis. */
static gboolean
read_labels (const VhGrid *grid, guint row, const VhImportOptions *options, Axis *axis)
{
  for (guint column = 0; column < axis->columns.start; column++)
    {
      const char *text = vh_grid_get_text (grid, row, column);
      VhTimeHint hint = g_strcmp0 (text, options->time) == 0 ? VH_TIME_HINT_PURE
                        : *text != '\0'                      ? vh_heading_read (text).time
                                                             : VH_TIME_HINT_NONE;
      VhTrend below = follow_column (grid, get_rows_below (grid, row), column);

      if (options->arrangement != VH_ARRANGEMENT_ROWS
          && (hint >= VH_TIME_HINT_CLEAR || vh_trend_get_kind (&axis->trend) == VH_CELL_NUMBER)
          && (hint != VH_TIME_HINT_NONE ? below.n_quantities > 0
                                        : vh_trend_get_kind (&below) != VH_CELL_NUMBER))
        return FALSE;
      /* A label that the next row has too is the key of a long table, such as strain T. */
      if (!g_str_equal (text, vh_grid_get_text (grid, row + 1, column)))
        axis->label = MAX (axis->label, hint);
    }
  return TRUE;
}

static gboolean
has_numbers_below (const VhGrid *grid, guint row, const Axis *axis)
{
  for (guint below = row + 1; below <= row + 16 * LOOK_AHEAD; below++)
    {
      VhTrend trend = follow_row (grid, below, axis->columns);

      if (trend.n_quantities > 0 && (trend.counts[VH_CELL_NUMBER] > 0 || below > row + 2))
        return 2 * trend.counts[VH_CELL_NUMBER] > trend.n_quantities;
    }
  return FALSE;
}

static AxisEvidence
weigh_axis (const VhGrid *grid, guint row, const Axis *axis)
{
  const VhTrend *trend = &axis->trend;
  VhCellKind kind = vh_trend_get_kind (trend);
  guint n = trend->n_quantities;
  gboolean strict = trend->n_rises == n - 1 || trend->n_falls == n - 1;
  gboolean orderly =
      vh_trend_is_monotonic (trend) || (trend->n_rises > 0 && 2 * trend->n_falls <= trend->n_rises);
  VhTrend first_column = follow_column (grid, get_rows_below (grid, row), axis->columns.start);

  if (kind != VH_CELL_NUMBER)
    return (orderly || kind == VH_CELL_DATE) && trend->counts[kind] >= 2
                   && 3 * trend->counts[kind] >= 2 * n
               ? AXIS_NAMED
               : AXIS_NONE;
  if (axis->label == VH_TIME_HINT_PURE ? trend->n_rises + trend->n_falls > 0
                                       : axis->label >= VH_TIME_HINT_MENTION && orderly)
    return trend->counts[kind] >= 2 ? AXIS_NAMED : AXIS_NONE;
  if (trend->n_years + trend->n_marked_years == n && orderly
      && (!vh_trend_is_years (&first_column)
          || (axis->columns.start > 0 && vh_trend_is_even (trend))))
    return AXIS_YEARS;
  if (trend->n_rises < 2 || !strict || trend->counts[kind] < n
      || !(trend->first == 0 || (vh_trend_is_even (trend) && !vh_trend_is_count (trend))))
    return AXIS_NONE;
  if (vh_row_shape_measure (grid, row + 1).first_filled < axis->columns.start)
    return follow_column (grid, get_rows_below (grid, row), 0).n_quantities == 0
                   && !vh_text_is_well (vh_grid_get_text (grid, row, 0))
               ? AXIS_RISING
               : AXIS_NONE;
  return vh_trend_is_even (trend) && n > first_column.n_quantities + 2
                 && first_column.n_quantities < LOOK_AHEAD
             ? AXIS_RISING
             : AXIS_NONE;
}

static AxisEvidence
find_axis (const VhGrid *grid, guint row, const VhImportOptions *options, Axis *axis)
{
  VhRange columns = { vh_row_shape_measure (grid, row).anchor, vh_grid_get_width (grid, row) };

  if (columns.start == VH_NOWHERE || options->arrangement == VH_ARRANGEMENT_COLUMNS)
    return AXIS_NONE;
  while (!vh_cell_is_quantity (vh_grid_get_cell (grid, row, columns.end - 1)))
    columns.end--;

  *axis = (Axis){ columns, follow_row (grid, row, columns) };
  if (axis->trend.n_quantities < 2
      || axis->trend.counts[VH_CELL_TEXT] > axis->trend.n_quantities / 2
      || !read_labels (grid, row, options, axis) || !has_numbers_below (grid, row, axis))
    return AXIS_NONE;
  return weigh_axis (grid, row, axis);
}

gboolean
vh_sideways_interrupts (const VhGrid *grid, guint row, gboolean after_gap,
                        const VhImportOptions *options)
{
  Axis axis;
  AxisEvidence evidence = find_axis (grid, row, options, &axis);

  return evidence == AXIS_NAMED
         || (evidence == AXIS_YEARS && axis.trend.n_quantities > 2
             && (after_gap || vh_trend_is_even (&axis.trend)));
}

/* Whether each of the row's numbers has a name of its own above it. */
static gboolean
is_under_headings (const VhGrid *grid, guint row, guint first_free_row, const Axis *axis)
{
  VhRange headings = vh_heading_rows_find (grid, row, first_free_row);
  guint n_named = 0;

  for (guint column = axis->columns.start;
       headings.start < headings.end && column < axis->columns.end; column++)
    {
      const char *text = vh_grid_get_text (grid, headings.end - 1, column);

      n_named += *text != '\0'
                 && !g_str_equal (text, vh_grid_get_text (grid, headings.end - 1, column - 1));
    }
  return n_named >= 2 && 2 * n_named > axis->trend.n_quantities
         && (axis->label != VH_TIME_HINT_PURE
             || vh_heading_rows_find_time (grid, headings, row, NULL).time >= VH_TIME_HINT_CLEAR);
}

static gboolean
starts_other_table (VhGrid *grid, guint row, guint axis_row, const Axis *axis,
                    const VhImportOptions *options)
{
  Axis other;
  VhPlate plate;

  if (vh_plate_find (grid, row, row, options, &plate))
    return vh_row_shape_measure (grid, row - 1).n_numbers == 0;
  if (find_axis (grid, row, options, &other) < AXIS_YEARS)
    return FALSE;
  return other.label == VH_TIME_HINT_PURE || vh_trend_get_kind (&other.trend) != VH_CELL_NUMBER
         || (other.trend.first == axis->trend.first && other.trend.last == axis->trend.last)
         || (axis->label >= VH_TIME_HINT_CLEAR
             && g_str_equal (vh_grid_get_text (grid, row, 0), vh_grid_get_text (grid, axis_row, 0))
             && other.label == axis->label);
}

static guint
find_end (VhGrid *grid, guint axis_row, const Axis *axis, const VhImportOptions *options)
{
  guint end = axis_row + 1;
  guint end_before_gap = 0;
  guint start_after_gap = 0;
  guint n_strays = 0;
  gboolean has_values = FALSE;

  for (guint row = end; row < vh_grid_get_n_rows (grid) && n_strays <= MAX_STRAY_ROWS; row++)
    {
      VhTrend trend = follow_row (grid, row, axis->columns);
      VhRowShape shape = vh_row_shape_measure (grid, row);
      gboolean adjacent = row == end;

      /* Its cycle numbers may stand just above the next table's times. */
      if (has_values && starts_other_table (grid, row, axis_row, axis, options))
        return adjacent && start_after_gap + 2 >= row && end_before_gap > axis_row + 1
                   ? end_before_gap
                   : end;
      if (!adjacent && has_values && trend.counts[VH_CELL_TEXT] >= 2
          && trend.counts[VH_CELL_NUMBER] == 0 && vh_grid_get_width (grid, row - 1) <= 1)
        break;

      if (!shape.is_comment
          && (adjacent ? trend.n_quantities + trend.counts[VH_CELL_TEXT] > 0 || shape.n_filled > 1
                             || vh_text_is_well (vh_grid_get_text (grid, row, shape.first_filled))
                       : trend.counts[VH_CELL_NUMBER] >= 2))
        {
          if (!adjacent)
            {
              end_before_gap = end;
              start_after_gap = row;
            }
          end = row + 1;
          n_strays = 0;
          has_values |= trend.counts[VH_CELL_NUMBER] > 0
                        && vh_heading_read (vh_grid_get_text (grid, row, shape.first_filled)).time
                               < VH_TIME_HINT_PURE;
        }
      else
        n_strays += trend.n_quantities + trend.counts[VH_CELL_TEXT] > 0;
    }
  return end;
}

/* Rows just above the times belong too if they are as long: cycle numbers, channels, or the counts.
 */
static guint
find_start (const VhGrid *grid, guint axis_row, const Axis *axis)
{
  guint start = axis_row;

  while (start > 0 && axis_row - start < MAX_ROWS_ABOVE)
    {
      VhTrend above = follow_row (grid, start - 1, axis->columns);

      if (4 * MAX (above.n_quantities, above.counts[VH_CELL_TEXT]) < 3 * axis->trend.n_quantities)
        break;
      start--;
    }
  return start;
}

gboolean
vh_sideways_find (VhGrid *grid, guint row, guint first_free_row, const VhImportOptions *options,
                  VhBlock *block)
{
  Axis axis;
  Axis next;
  AxisEvidence evidence = find_axis (grid, row, options, &axis);

  if (evidence == AXIS_NONE
      || ((evidence < AXIS_NAMED || vh_trend_get_kind (&axis.trend) == VH_CELL_NUMBER)
          && is_under_headings (grid, row, first_free_row, &axis)))
    return FALSE;
  /* Cycles are numbered above the true times. */
  if (vh_trend_is_count (&axis.trend) && axis.label < VH_TIME_HINT_PURE
      && find_axis (grid, row + 1, options, &next) == AXIS_NAMED)
    return FALSE;

  *block = (VhBlock){
    .grid = grid,
    .sideways = TRUE,
    .headings = { 0, axis.columns.start },
    .records = axis.columns,
    .fields = { MAX (find_start (grid, row, &axis), first_free_row),
                find_end (grid, row, &axis, options) },
    .time_field = row,
    .first_free_row = first_free_row,
  };
  if (axis.columns.start == 0)
    block->headings = (VhRange){ axis.columns.end, axis.columns.end + 1 };
  return TRUE;
}

static gboolean
has_own_labels (const VhBlock *block, guint column, gboolean wells_only)
{
  g_autoptr (GHashTable) labels = g_hash_table_new (g_str_hash, g_str_equal);
  guint n_wells = 0;

  for (guint row = block->records.start; row < block->records.end; row++)
    {
      const char *text = vh_grid_get_text (block->grid, row, column);

      if (vh_grid_get_width (block->grid, row) == 0
          || (*text == '\0' && row == block->records.start))
        continue;
      if (vh_grid_get_cell (block->grid, row, column)->kind != VH_CELL_TEXT
          || !g_hash_table_add (labels, (gpointer) text))
        return FALSE;
      n_wells += vh_text_is_well (text);
    }
  return g_hash_table_size (labels) > 0
         && (!wells_only || 2 * n_wells > g_hash_table_size (labels));
}

void
vh_sideways_turn_if_fitting (VhBlock *block, const VhImportOptions *options)
{
  guint row = block->records.start;
  VhRowShape first = vh_row_shape_measure (block->grid, row);
  VhTrend first_column = follow_column (block->grid, block->records, first.anchor);
  gboolean headed = block->headings.start < block->headings.end;
  VhRange labels = first.anchor > 0 ? (VhRange){ 0, first.anchor }
                                    : (VhRange){ block->fields.end - 1, block->fields.end };

  if (options->arrangement != VH_ARRANGEMENT_ROWS
      && (options->arrangement == VH_ARRANGEMENT_COLUMNS || options->time != NULL
          || first.n_numbers < 3 || vh_trend_get_kind (&first_column) != VH_CELL_NUMBER
          || vh_trend_is_years (&first_column)
          || (first_column.first == 0 && vh_trend_is_even (&first_column))
          || vh_heading_rows_find_time (block->grid, block->headings, row, NULL).time
                 >= VH_TIME_HINT_MENTION
          || !has_own_labels (block, labels.end - 1, headed || first.anchor == 0)))
    return;

  if (first.anchor == 0 && vh_grid_get_cell (block->grid, row, labels.start)->kind != VH_CELL_TEXT)
    labels.start = labels.end;
  *block = (VhBlock){
    .grid = block->grid,
    .sideways = TRUE,
    .headings = labels,
    .records = { first.anchor, first.anchor > 0 ? block->fields.end : labels.start },
    .fields =
        options->arrangement == VH_ARRANGEMENT_ROWS ? vh_block_get_rows (block) : block->records,
    .time_field = VH_NOWHERE,
    .first_free_row = block->first_free_row,
  };
}
