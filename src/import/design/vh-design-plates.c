#include "vh-design-plates.h"

#include <glib/gi18n.h>
#include <string.h>

#include "cells/vh-words.h"
#include "vh-excerpt.h"

/* So many lines without a letter may stand between two rows of a plate. */
#define MAX_GAP 3
/* A list seldom has more columns of small numbers side by side, with its names before them. */
#define MAX_LIST_LIKE_WIDTH 4

/* A grid is followed along its heading, and down from it. */
typedef struct
{
  VhGrid *grid;
  guint top;       /* the row of its heading */
  guint side;      /* the column that names its rows */
  guint shift;     /* 1 where the heading has no corner cell */
  gboolean turned; /* the letters are in the heading */
  guint end;       /* one past its last column */
} Plate;

static guint
parse_top (const Plate *self, guint column)
{
  const char *text = vh_grid_get_text (self->grid, self->top, column - self->shift);

  return self->turned ? vh_design_parse_row (text) : vh_design_parse_column (text);
}

static guint
parse_side (const Plate *self, guint row)
{
  const char *text = vh_grid_get_text (self->grid, row, self->side);

  return self->turned ? vh_design_parse_column (text) : vh_design_parse_row (text);
}

/* The next row of the plate, or VH_NOWHERE. */
static guint
find_next_row (const Plate *self, guint row)
{
  for (guint next = row + 1; next <= row + 1 + MAX_GAP; next++)
    {
      const char *text = vh_grid_get_text (self->grid, next, self->side);
      Plate below = { self->grid, next, self->side, 0, self->turned };

      if (parse_side (self, next) != 0)
        return next;
      /* Markdown rules its heading off with dashes. */
      if (text[strspn (text, "-:")] != '\0'
          || (parse_top (&below, self->side + 1) != 0
              && parse_top (&below, self->side + 2) == parse_top (&below, self->side + 1) + 1))
        break;
    }
  return VH_NOWHERE;
}

/* In a list, "T,1,2" over "D,1,2" looks like the start of a narrow plate. */
static gboolean
is_within_list (const Plate *self)
{
  for (guint column = self->side; column < self->end; column++)
    if (*vh_grid_get_text (self->grid, self->top - 1, column) == '\0'
        || vh_grid_get_role (self->grid, self->top - 1, column) != VH_CELL_ROLE_UNUSED)
      return FALSE;
  return self->end - self->side <= MAX_LIST_LIKE_WIDTH;
}

/* Whether a plate starts here. If so, finds its end. */
static gboolean
measure (Plate *self)
{
  guint first = parse_top (self, self->side + 1);
  guint second = first != 0 ? parse_top (self, self->side + 2) : 0;

  if (second == 0 || (second <= first && second + 1 != first)
      || (self->shift == 0 && parse_side (self, self->top) != 0)
      || vh_grid_get_role (self->grid, self->top, self->side + 1) != VH_CELL_ROLE_UNUSED
      || find_next_row (self, self->top) == VH_NOWHERE)
    return FALSE;
  self->end = self->side + 3;
  /* A column may be left empty between two halves. */
  while (parse_top (self, self->end) != 0
         || (*vh_grid_get_text (self->grid, self->top, self->end - self->shift) == '\0'
             && parse_top (self, self->end + 1) == parse_top (self, self->end - 1) + 1
             && parse_side (&(Plate){ self->grid, .side = self->end, .turned = self->turned },
                            self->top + 1)
                    == 0))
    self->end++;
  return !is_within_list (self) && (!self->turned || second == first + 1);
}

/* "<>", "Row/Col" and "Sheet1" say nothing of the labels. */
static gboolean
may_be_key (const char *text)
{
  VhWord word;

  while (*text != '\0' && !vh_word_starts_at (text))
    text = g_utf8_next_char (text);
  vh_word_scan (text, &word);
  return *text != '\0'
         && !vh_word_is_in (
             &word,
             " row rows col column columns well wells unnamed sep sheet tabelle feuil feuille hoja ");
}

/* The corner, or else what stands alone above the plate, or else the sheet's name. Or NULL. */
static const char *
find_key (const Plate *self, const char *sheet)
{
  guint row = self->top - 1 - (vh_grid_get_width (self->grid, self->top - 1) == 0);
  const char *corner = self->shift == 0 ? vh_grid_get_text (self->grid, self->top, self->side) : "";
  const char *title = "";
  guint n_filled = 0;

  for (guint column = self->side; column < self->end; column++)
    if (*vh_grid_get_text (self->grid, row, column) != '\0' && n_filled++ == 0
        && vh_grid_get_role (self->grid, row, column) == VH_CELL_ROLE_UNUSED)
      {
        title = vh_grid_get_text (self->grid, row, column);
        vh_grid_set_role (self->grid, row, column, VH_CELL_ROLE_HEADING);
      }
  if (may_be_key (corner))
    return corner;
  if (n_filled == 1 && may_be_key (title))
    return title;
  return sheet != NULL && may_be_key (sheet) ? sheet : NULL;
}

/* Without a key, the table's heading is left empty. */
static VhDesignTable *
begin_table (VhDesign *design, VhDesignShape shape, const char *key, const char *sheet,
             const VhImportJob *job)
{
  VhDesignTable *table = vh_design_table_new (design, shape, sheet);
  g_autofree char *name = g_strdup (key != NULL ? key : "");

  if (g_str_has_suffix (name, ":"))
    name[strlen (name) - 1] = '\0';
  /* Two plates are not two labels of one: under the same key, they contradict each other. */
  vh_design_table_add (table, "well", job);
  vh_design_table_add (table,
                       g_regex_match_simple ("^plate[ _#]*\\d*$", name, G_REGEX_CASELESS, 0)
                           ? _ ("Condition")
                           : name,
                       job);
  vh_grid_end_row (table->cells, 0);
  return table;
}

static void
add_entry (VhDesignTable *table, VhWell well, const char *text, guint line, const VhImportJob *job)
{
  g_autofree char *name = vh_design_dup_well_name (well);

  if (*text == '\0')
    return;
  vh_design_table_add (table, name, job);
  vh_design_table_add (table, text, job);
  vh_grid_end_row (table->cells, line);
}

/* A delimiter within a label, or an empty cell between spaces, moves the rest of its row. */
static gboolean
is_shifted (const Plate *self, guint row, char delimiter)
{
  guint width = vh_grid_get_width (self->grid, row);
  guint n_headings = vh_grid_get_written_width (self->grid, self->top) + self->shift;

  if (delimiter == ' ')
    return width > self->side + 1
           && width != vh_grid_get_width (self->grid, self->top) + self->shift;
  return delimiter != '\0' && delimiter != '\t'
         && vh_grid_get_written_width (self->grid, row) > n_headings && width > self->end
         && *vh_grid_get_text (self->grid, row, self->end) != '\0';
}

static gboolean
read_plate (const Plate *self, VhDesignTable *table, const VhImportJob *job, GError **error)
{
  for (guint row = self->top; row != VH_NOWHERE; row = find_next_row (self, row))
    {
      guint line = vh_grid_get_line (self->grid, row);
      guint down = row > self->top ? parse_side (self, row) : 0;

      if (down != 0 && is_shifted (self, row, job->choices.delimiter))
        {
          g_set_error (
              error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_FORMAT,
              _ ("The cells on line %u do not line up with the columns of the plate. Give each well one cell, and put quotes around a label with a comma or a space in it."),
              line);
          return FALSE;
        }
      for (guint column = self->side; column < self->end; column++)
        {
          guint across = column > self->side ? parse_top (self, column) : 0;

          if (across != 0 || column == self->side)
            vh_grid_set_role (self->grid, row, column, VH_CELL_ROLE_KEY);
          if (across != 0 && down != 0)
            add_entry (table,
                       self->turned ? (VhWell){ across - 1, down - 1 }
                                    : (VhWell){ down - 1, across - 1 },
                       vh_grid_get_text (self->grid, row, column), line, job);
        }
    }
  return TRUE;
}

static void
note_unread_cells (const VhGrid *grid, guint first_row, VhImportJob *job)
{
  for (guint row = first_row; row < vh_grid_get_n_rows (grid); row++)
    for (guint column = 0; column < vh_grid_get_width (grid, row); column++)
      if (vh_cell_is_filled (vh_grid_get_cell (grid, row, column))
          && vh_grid_get_role (grid, row, column) == VH_CELL_ROLE_UNUSED)
        {
          vh_import_job_note (
              job, _ ("Cells outside the plate, such as “%s” on line %u, were left out."),
              vh_excerpt (vh_grid_get_text (grid, row, column)).text, vh_grid_get_line (grid, row));
          return;
        }
}

static gboolean
find_plate (Plate *self)
{
  for (guint way = 0; way < (self->side == 0 ? 4 : 2); way++)
    {
      self->turned = way % 2 == 1;
      self->shift = way / 2;
      /* With a number in the corner, the heading has no corner. */
      if ((self->shift == 1 || self->side > 0 || parse_top (self, 0) == 0
           || parse_top (self, 1) != parse_top (self, 0) + 1)
          && measure (self))
        return TRUE;
    }
  return FALSE;
}

gboolean
vh_design_read_plates (VhDesign *design, VhGrid *grid, const char *sheet, VhImportJob *job,
                       GError **error)
{
  guint first_row = VH_NOWHERE;

  for (guint row = 0; row < vh_grid_get_n_rows (grid); row++)
    for (guint column = 0; column + 1 < vh_grid_get_width (grid, row); column++)
      {
        Plate plate = { grid, row, column };

        if (!find_plate (&plate))
          continue;
        if (!read_plate (
                &plate, begin_table (design, VH_DESIGN_PLATE, find_key (&plate, sheet), sheet, job),
                job, error))
          return FALSE;
        if (plate.turned)
          vh_import_job_note (
              job,
              _ ("The design has its letters across the top. They were still taken for the rows of the plate."));
        first_row = MIN (first_row, row);
      }
  note_unread_cells (grid, first_row, job);
  return TRUE;
}

/* The rows of the plate that has so many columns, or 0. */
static guint
count_plate_rows (guint n_columns)
{
  static const guint n_rows[] = { [3] = 2, [4] = 3, [6] = 4, [8] = 6, [12] = 8, [24] = 16 };

  return n_columns < G_N_ELEMENTS (n_rows) ? n_rows[n_columns] : 0;
}

/* The grid keeps one row for a run of blank lines. */
static guint
count_lines (const VhGrid *grid, guint row)
{
  return vh_grid_get_width (grid, row) > 0
             ? 1
             : vh_grid_get_line (grid, row + 1) - vh_grid_get_line (grid, row);
}

/* Row letters or column numbers that were copied without the others are no wells. */
static gboolean
has_one_edge (const VhGrid *grid, guint left, guint n_rows, guint n_columns)
{
  guint n_letters[2] = { 0 };
  guint n_numbers[2] = { 0 };

  for (guint depth = 0; depth < 2; depth++)
    {
      for (guint i = 0; i < n_rows; i++)
        n_letters[depth] += vh_design_parse_row (vh_grid_get_text (grid, i, left + depth)) == i + 1;
      for (guint i = 0; i < n_columns; i++)
        n_numbers[depth] +=
            vh_design_parse_column (vh_grid_get_text (grid, depth, left + i)) == i + 1;
    }
  return (n_letters[0] == n_rows && n_letters[1] < n_rows)
         || (n_numbers[0] == n_columns && n_numbers[1] == 0);
}

void
vh_design_read_block (VhDesign *design, const VhGrid *grid, const char *sheet, guint n_blank_lines,
                      const VhImportJob *job)
{
  guint n_rows = vh_grid_get_n_rows (grid);
  guint written = vh_grid_get_written_width (grid, 0);
  gboolean is_even = job->choices.delimiter != '\0';
  guint left = VH_NOWHERE;
  guint right = 0;
  guint height = 0;
  VhWell well = { 0 };
  VhDesignTable *table;

  n_rows -= n_rows > 0 && vh_grid_get_width (grid, n_rows - 1) == 0;
  for (guint row = 0; row < n_rows; row++)
    {
      height += count_lines (grid, row);
      right = MAX (right, vh_grid_get_width (grid, row));
      for (guint column = 0; column < MIN (left, vh_grid_get_width (grid, row)); column++)
        if (*vh_grid_get_text (grid, row, column) != '\0')
          left = column;
      is_even &=
          vh_grid_get_width (grid, row) == 0 || vh_grid_get_written_width (grid, row) == written;
    }
  /* Empty wells at the edges count where the text spells them out. Text with uneven rows may have
   * lost some. */
  if (n_rows == 0 || (!is_even && job->choices.delimiter != '\0'))
    return;
  if (is_even && count_plate_rows (written) != 0)
    {
      left = 0;
      right = written;
      well.row = height < count_plate_rows (written) ? vh_grid_get_line (grid, 0) - 1 : 0;
      height += height < count_plate_rows (written) ? well.row + n_blank_lines : 0;
    }
  if (height != count_plate_rows (right - left) || has_one_edge (grid, left, height, right - left))
    return;

  table = begin_table (design, VH_DESIGN_BLOCK, sheet != NULL && may_be_key (sheet) ? sheet : NULL,
                       sheet, job);
  table->last = (VhWell){ height - 1, right - left - 1 };
  for (guint row = 0; row < n_rows; well.row += count_lines (grid, row++))
    for (well.column = 0; well.column < right - left; well.column++)
      add_entry (table, well, vh_grid_get_text (grid, row, left + well.column),
                 vh_grid_get_line (grid, row), job);
}
