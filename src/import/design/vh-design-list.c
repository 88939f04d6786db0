#include "vh-design-list.h"

#include <string.h>

#include "cells/vh-words.h"

/* Where a list gives its wells in two parts. */
typedef struct
{
  guint rows;
  guint columns;
  guint heading; /* the row */
} Parts;

/* "Row", "well_row" and "Plate Row" all have the word. */
static guint
find_heading (const VhGrid *grid, guint row, const char *words)
{
  for (guint column = 0; column < vh_grid_get_width (grid, row); column++)
    {
      VhWord word;
      const char *rest = vh_word_scan (vh_grid_get_text (grid, row, column), &word);

      if (vh_word_is_in (&word, " well plate "))
        rest = vh_word_scan (rest + strspn (rest, " _."), &word);
      if (*rest == '\0' && vh_word_is_in (&word, words))
        return column;
    }
  return VH_NOWHERE;
}

static Parts
find_parts (const VhGrid *grid)
{
  for (guint row = 0; row < VH_DESIGN_MAX_PREAMBLE; row++)
    {
      Parts parts = { find_heading (grid, row, " row zeile reihe ligne fila "),
                      find_heading (grid, row, " col column spalte colonne columna "), row };

      if (parts.rows != VH_NOWHERE && parts.columns != VH_NOWHERE)
        return parts;
    }
  for (guint row = 0; row < vh_grid_get_n_rows (grid); row++)
    if (vh_grid_get_width (grid, row) > 0
        && (vh_grid_get_width (grid, row) < 3
            || vh_design_parse_row (vh_grid_get_text (grid, row, 0)) == 0
            || vh_design_parse_column (vh_grid_get_text (grid, row, 1)) == 0))
      return (Parts){ VH_NOWHERE, VH_NOWHERE };
  return (Parts){ 0, 1, VH_NOWHERE };
}

/* The well that the parts make, or the heading for it. Rows may be numbered too. */
static char *
join_parts (const VhGrid *grid, guint row, Parts parts)
{
  const char *text = vh_grid_get_text (grid, row, parts.rows);
  guint down = MAX (vh_design_parse_row (text), vh_design_parse_column (text));
  guint across = vh_design_parse_column (vh_grid_get_text (grid, row, parts.columns));

  if (down != 0 && across != 0)
    return vh_design_dup_well_name ((VhWell){ down - 1, across - 1 });
  return row == parts.heading
             ? g_strdup ("Well")
             : g_strconcat (text, vh_grid_get_text (grid, row, parts.columns), NULL);
}

/* Whether the wells run along the first row, with a row for each key under them. */
static gboolean
lies_sideways (const VhGrid *grid)
{
  guint width = vh_grid_get_width (grid, 0);
  VhWell well;

  for (guint column = 1; column < width; column++)
    if (!vh_well_parse (vh_grid_get_text (grid, 0, column), &well))
      return FALSE;
  return width > 3 && vh_grid_get_n_rows (grid) <= VH_MAX_LABELS + 1
         && !vh_well_parse (vh_grid_get_text (grid, 1, 0), &well);
}

gboolean
vh_design_read_list (VhDesign *design, const VhGrid *grid, const char *sheet,
                     const VhImportJob *job)
{
  gboolean sideways = lies_sideways (grid);
  guint n_records = sideways ? vh_grid_get_width (grid, 0) : vh_grid_get_n_rows (grid);
  Parts parts = sideways ? (Parts){ VH_NOWHERE, VH_NOWHERE } : find_parts (grid);
  VhDesignTable *table = vh_design_table_new (design, VH_DESIGN_LIST, sheet);
  gboolean has_entries = FALSE;

  for (guint i = 0; i < n_records; i++)
    {
      guint n_fields = sideways ? vh_grid_get_n_rows (grid) : vh_grid_get_width (grid, i);

      for (guint j = 0; j < n_fields; j++)
        {
          g_autofree char *well = j == parts.rows ? join_parts (grid, i, parts) : NULL;
          const char *text =
              sideways ? vh_grid_get_text (grid, j, i) : vh_grid_get_text (grid, i, j);

          vh_design_table_add (table, well != NULL ? well : j == parts.columns ? "" : text, job);
        }
      vh_grid_end_row (table->cells, vh_grid_get_line (grid, sideways ? 0 : i));
      has_entries |= n_fields > 1;
    }
  if (!has_entries)
    g_ptr_array_remove (design->tables, table);
  return has_entries;
}
