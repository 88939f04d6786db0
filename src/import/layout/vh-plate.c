#include "layout/vh-plate.h"

#include "layout/vh-heading.h"

#define MAX_PLATE_COLUMNS 48
#define MAX_UNLETTERED_ROWS 26
#define MIN_UNLETTERED_COLUMNS 6

static VhRange
find_column_numbers (const VhGrid *grid, guint row)
{
  VhRange columns = { 1, 1 };
  double first;

  while (columns.start < MIN (vh_grid_get_width (grid, row), MAX_PLATE_COLUMNS)
         && vh_grid_get_cell (grid, row, columns.start)->kind != VH_CELL_NUMBER)
    columns.start++;
  first = vh_grid_get_cell (grid, row, columns.start)->value;
  columns.end = columns.start;
  while (first >= 1 && first + (columns.end - columns.start) <= MAX_PLATE_COLUMNS
         && first == (int) first
         && vh_grid_get_cell (grid, row, columns.end)->value
                == first + (columns.end - columns.start))
    columns.end++;
  if (vh_grid_get_cell (grid, row, columns.end)->kind == VH_CELL_NUMBER)
    columns.end = columns.start;
  return columns;
}

char
vh_plate_get_letter (const VhPlate *self, const VhGrid *grid, guint row)
{
  const char *text = vh_grid_get_text (grid, row, self->columns.start - 1);

  if (!self->lettered)
    return (char) ('A' + row - self->rows.start);
  return g_ascii_isalpha (text[0]) && text[1] == '\0' ? text[0] : '\0';
}

/* A row with no label goes on with the row above: it is a further measurement of those wells. */
static gboolean
is_unlabelled (const VhPlate *self, const VhGrid *grid, guint row)
{
  guint first_filled = vh_row_shape_measure (grid, row).first_filled;

  return first_filled >= self->columns.start && first_filled < self->columns.end + self->lettered;
}

static gboolean
find_lettered_rows (VhPlate *self, const VhGrid *grid)
{
  char last = '\0';

  self->lettered = TRUE;
  for (;; self->rows.end++)
    {
      char letter = vh_plate_get_letter (self, grid, self->rows.end);
      VhRange numbers = find_column_numbers (grid, self->rows.end);

      if (letter > last)
        last = letter;
      else if (last == '\0' || !is_unlabelled (self, grid, self->rows.end)
               || numbers.end == self->columns.end)
        break;
    }
  return last != '\0' && vh_plate_get_letter (self, grid, self->rows.start) <= 'P';
}

static gboolean
find_unlettered_rows (VhPlate *self, const VhGrid *grid, guint row)
{
  VhRowShape first = vh_row_shape_measure (grid, row);

  self->lettered = FALSE;
  self->rows = (VhRange){ row, row + 1 };
  if (first.anchor >= self->columns.start || first.anchor != first.first_filled)
    return FALSE;
  while (self->rows.end - row < MAX_UNLETTERED_ROWS && (is_unlabelled (self, grid, self->rows.end)))
    self->rows.end++;
  return self->rows.end - row > 1;
}

gboolean
vh_plate_find (const VhGrid *grid, guint row, guint first_free_row, const VhImportOptions *options,
               VhPlate *plate)
{
  VhRange columns = find_column_numbers (grid, row);
  VhHeading corner;

  if (columns.end - columns.start < 2 || options->arrangement == VH_ARRANGEMENT_COLUMNS
      || options->arrangement == VH_ARRANGEMENT_ROWS)
    return FALSE;

  *plate = (VhPlate){ row, { row + 1, row + 1 }, columns, .first_free_row = first_free_row };
  if (!find_lettered_rows (plate, grid))
    return columns.end - columns.start >= MIN_UNLETTERED_COLUMNS
           && find_unlettered_rows (plate, grid, row + 1);

  /* Under "Day, 1, 2, 3", the letters name series. */
  corner = vh_heading_read (vh_grid_get_text (grid, row, columns.start - 1));
  return corner.time < VH_TIME_HINT_CLEAR
         || vh_grid_get_cell (grid, row, columns.start - 1)->kind != VH_CELL_TEXT
         || options->arrangement == VH_ARRANGEMENT_PLATES;
}

gboolean
vh_plate_advance (VhPlate *self, const VhGrid *grid)
{
  VhPlate next = *self;
  guint row = self->rows.end + (vh_grid_get_width (grid, self->rows.end) == 0);

  if (self->lettered || !find_unlettered_rows (&next, grid, row))
    return FALSE;
  *self = next;
  return TRUE;
}

gsize
vh_plate_count_numbers (const VhPlate *self, const VhGrid *grid)
{
  gsize n_numbers = 0;

  for (guint row = self->rows.start; row < self->rows.end; row++)
    for (guint column = self->columns.start; column < self->columns.end; column++)
      n_numbers += vh_grid_get_cell (grid, row, column)->kind == VH_CELL_NUMBER;
  return n_numbers;
}
