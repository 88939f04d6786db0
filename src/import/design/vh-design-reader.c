/* Turns a file into the tables of a design, and tells designs from readings. */
#include <glib/gi18n.h>
#include <string.h>

#include "cells/vh-cell-kinds.h"
#include "cells/vh-decoder.h"
#include "cells/vh-label.h"
#include "cells/vh-splitter.h"
#include "cells/vh-words.h"
#include "layout/headings/vh-heading.h"
#include "layout/vh-grid-reader.h"
#include "vh-design-list.h"
#include "vh-design-plates.h"
#include "vh-import-source.h"
#include "workbook/vh-workbook.h"

/* Enough for several readings of 384 wells in a long table. */
#define N_SAMPLED_ROWS 2000
/* In bytes. A list of 384 wells with a dozen labels takes a tenth of it. */
#define MAX_MAP_SIZE 500000
/* One for each column of the largest plate. */
#define MAX_DOSES 24
/* So many numbers without a heading beside a well may be its readings. */
#define MIN_READINGS 3

static const VhImportOptions no_options = { 0 };

void
vh_design_free (VhDesign *self)
{
  g_ptr_array_unref (self->tables);
  g_ptr_array_unref (self->notes);
  g_free (self);
}

/* "wt" or "5 mM". */
static gboolean
is_word (const char *text)
{
  const char *rest = text + strspn (text, "0123456789. %");

  return vh_word_starts_at (rest) && !vh_label_is_absent (text)
         && (rest == text || strspn (rest, "eE+-0123456789") < strlen (rest));
}

/* Whether nearly every row has a name of its own in the column, as no table of readings has. */
static gboolean
names_each_row (const VhGrid *grid, guint column)
{
  g_autoptr (GHashTable) names = g_hash_table_new (g_str_hash, g_str_equal);
  gboolean has_ids = FALSE;
  guint n_rows = 0;

  for (guint row = 0; row < vh_grid_get_n_rows (grid); row++)
    {
      const VhCell *cell = vh_grid_get_cell (grid, row, column);
      const char *text = vh_grid_get_text (grid, row, column);

      if (cell->kind == VH_CELL_TEXT && g_hash_table_size (names) == 0)
        has_ids = vh_heading_read (text).key;
      if (cell->kind == VH_CELL_TEXT
          || (has_ids && cell->kind == VH_CELL_NUMBER && strpbrk (text, ".,") == NULL))
        g_hash_table_add (names, (gpointer) text);
      n_rows += vh_grid_get_width (grid, row) > 1;
    }
  return 10 * g_hash_table_size (names) >= 9 * n_rows;
}

/* Whether the reader of data finds series over times that the file names. A list of mice may have
 * a date and a weight for each, and is still a design. */
static gboolean
holds_readings (const VhGrid *grid, const VhImportJob *model)
{
  g_autoptr (VhGrid) sample =
      vh_grid_copy_rows (grid, MIN (vh_grid_get_n_rows (grid), N_SAMPLED_ROWS));
  g_auto (VhImportJob) job = { 0 };
  g_autoptr (VhDataset) dataset = NULL;

  vh_import_job_init (&job, model);
  job.choices.delimiter = model->choices.delimiter;
  job.choices.decimal = model->choices.decimal;
  dataset = vh_grid_read_series (sample, NULL, &job, NULL);
  if (dataset == NULL || !job.sure_of_times
      || vh_dataset_count_points (dataset) == vh_dataset_get_n_series (dataset))
    return FALSE;
  for (guint i = 0;
       job.choices.arrangement == VH_ARRANGEMENT_COLUMNS
       && i < MIN (vh_grid_get_width (sample, vh_grid_get_n_rows (sample) / 2), VH_MAX_LABELS);
       i++)
    if (names_each_row (sample, i))
      return FALSE;
  return TRUE;
}

/* Whether the tables from `first` on are several plates of numbers that have no key, or are too
 * varied for doses: readings whose times are not in the file. */
static gboolean
are_measured_plates (const GPtrArray *tables, guint first)
{
  for (guint i = first; i < tables->len; i++)
    {
      const VhGrid *cells = ((const VhDesignTable *) tables->pdata[i])->cells;
      g_autoptr (GHashTable) values = g_hash_table_new (g_str_hash, g_str_equal);
      guint n_words = 0;

      for (guint row = 1; row < vh_grid_get_n_rows (cells); row++)
        {
          n_words += is_word (vh_grid_get_text (cells, row, 1));
          g_hash_table_add (values, (gpointer) vh_grid_get_text (cells, row, 1));
        }
      if (2 * n_words >= vh_grid_get_n_rows (cells) - 1
          || (*vh_grid_get_text (cells, 0, 1) != '\0' && g_hash_table_size (values) <= MAX_DOSES))
        return FALSE;
    }
  return tables->len > first + 1;
}

/* A design has no option to say what "1,250" is. */
static gboolean
assign_kinds (VhGrid *grid, VhImportJob *job, GError **error)
{
  static const VhImportOptions with_point = { .decimal = '.' };

  if (vh_cell_kinds_assign (grid, job, NULL))
    return TRUE;
  vh_import_job_note (
      job,
      _ ("A point in a number was read as the decimal mark, and a comma as marking thousands."));
  job->options = &with_point;
  return vh_cell_kinds_assign (grid, job, error);
}

static gboolean
read_grid (VhDesign *self, VhGrid *grid, const char *sheet, guint n_blank_lines, VhImportJob *job,
           GError **error)
{
  guint n_before = self->tables->len;
  gboolean has_readings;

  if (!assign_kinds (grid, job, error))
    return FALSE;
  has_readings = holds_readings (grid, job);
  if (!has_readings && !vh_design_read_plates (self, grid, sheet, job, error))
    return FALSE;
  if (has_readings || are_measured_plates (self->tables, n_before))
    {
      g_ptr_array_set_size (self->tables, (int) n_before);
      self->has_readings = TRUE;
      return TRUE;
    }
  if (self->tables->len == n_before && vh_design_read_list (self, grid, sheet, job))
    vh_design_read_block (self, grid, sheet, n_blank_lines, job);
  for (guint i = 0; i < job->notes->len; i++)
    if (!g_ptr_array_find_with_equal_func (self->notes, job->notes->pdata[i], g_str_equal, NULL))
      g_ptr_array_add (self->notes, g_strdup (job->notes->pdata[i]));
  return TRUE;
}

/* The one that is on the most lines. The reader of data goes by numbers, which a design may lack.
 */
static char
detect_delimiter (const char *text, gsize length)
{
  char best = ' ';
  gsize best_count = 0;

  for (const char *candidate = "\t;,|"; *candidate != '\0'; candidate++)
    {
      gboolean is_counted = FALSE;
      gsize count = 0;

      for (gsize i = 0; i < MIN (length, MAX_MAP_SIZE); i++)
        {
          count += text[i] == *candidate && !is_counted;
          is_counted = text[i] == *candidate || (is_counted && text[i] != '\n' && text[i] != '\r');
        }
      if (count > best_count)
        {
          best = *candidate;
          best_count = count;
        }
    }
  return best;
}

/* The lines without a cell that the text ends in, which the grid does not count. */
static guint
count_blank_lines (const char *text, gsize length, char delimiter)
{
  guint count = 0;

  for (gsize i = length; i-- > 0 && (text[i] == delimiter || strchr (" \r\n", text[i]) != NULL);)
    count += i + 1 < length && (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n'));
  return count;
}

static gboolean
read_text (VhDesign *self, GBytes *bytes, VhImportJob *job, GError **error)
{
  g_autoptr (GBytes) decoded = vh_decode_text (bytes, NULL, &job->choices.encoding, error);
  g_autoptr (VhGrid) grid = vh_grid_new ();
  const char *text;
  gsize length;

  if (decoded == NULL)
    return FALSE;
  text = g_bytes_get_data (decoded, &length);
  if (length == 0)
    return TRUE;
  if (!g_str_has_prefix (job->choices.encoding, "UTF-"))
    vh_import_job_note (job, _ ("The design is not Unicode, so it was read as %s."),
                        job->choices.encoding);
  job->choices.delimiter = detect_delimiter (text, length);
  return vh_split_text (grid, text, length, 1, (VhDialect){ job->choices.delimiter }, job, error)
         && read_grid (self, grid, NULL, count_blank_lines (text, length, job->choices.delimiter),
                       job, error);
}

static gboolean
read_workbook (VhDesign *self, GBytes *bytes, VhImportJob *model, GError **error)
{
  g_autoptr (VhWorkbook) workbook = vh_workbook_new (bytes, model, error);
  const char *const *sheets = workbook != NULL ? vh_workbook_get_sheet_names (workbook) : NULL;

  for (guint i = 0; sheets != NULL && sheets[i] != NULL; i++)
    {
      g_auto (VhImportJob) job = { 0 };
      g_autoptr (VhGrid) grid = NULL;

      vh_import_job_init (&job, model);
      grid = vh_workbook_read_sheet (workbook, i, &job, error);
      if (grid == NULL
          || !read_grid (self, grid, sheets[1] != NULL ? sheets[i] : NULL, 0, &job, error))
        return FALSE;
    }
  return workbook != NULL;
}

VhDesign *
vh_design_read_bytes (GBytes *bytes, GError **error)
{
  g_autoptr (VhDesign) self = g_new0 (VhDesign, 1);
  g_auto (VhImportJob) job = { 0 };

  self->tables = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_design_table_free);
  self->notes = g_ptr_array_new_with_free_func (g_free);
  vh_import_job_init (&job, &(VhImportJob){ &no_options });
  if (!vh_import_check_bytes (g_bytes_get_size (bytes), error)
      || !(vh_workbook_detect (bytes) ? read_workbook : read_text) (self, bytes, &job, error))
    return NULL;
  if (self->tables->len > 0)
    return g_steal_pointer (&self);
  g_set_error_literal (
      error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_NO_DATA,
      self->has_readings
          ? _ (
              "These are readings over time, not a design. A design says what is in each well or series, such as its strain or dose.")
          : _ (
              "No design was found. It needs a plate with row letters and column numbers, or a column of wells or names with labels beside it."));
  return NULL;
}

VhDesign *
vh_design_read_file (GFile *file, GError **error)
{
  g_autoptr (GBytes) bytes = vh_import_source_load (file, &(VhImportJob){ &no_options }, error);

  return bytes != NULL ? vh_design_read_bytes (bytes, error) : NULL;
}

/* Whether most of its rows have a well of their own, and words besides. */
static gboolean
maps_wells_to_words (const VhGrid *cells)
{
  g_autoptr (GHashTable) mapped = g_hash_table_new (g_str_hash, g_str_equal);
  guint n_rows = 0;

  for (guint row = 1; row < vh_grid_get_n_rows (cells); row++)
    {
      const char *well = NULL;
      gboolean has_word = FALSE;
      guint n_numbers = 0;

      for (guint column = 0; column < vh_grid_get_width (cells, row); column++)
        {
          const char *text = vh_grid_get_text (cells, row, column);
          g_autoptr (GArray) wells = well != NULL ? NULL : vh_design_parse_wells (text);

          well = wells != NULL ? text : well;
          has_word |= wells == NULL && is_word (text);
          n_numbers += g_ascii_isdigit (*text) && !is_word (text)
                       && !is_word (vh_grid_get_text (cells, 0, column));
        }
      n_rows += vh_grid_get_width (cells, row) > 1;
      if (well != NULL && has_word && n_numbers < MIN_READINGS)
        g_hash_table_add (mapped, (gpointer) well);
    }
  return 2 * g_hash_table_size (mapped) > n_rows;
}

gboolean
vh_design_is_plate_map (GBytes *bytes)
{
  g_autoptr (VhDesign) design =
      g_bytes_get_size (bytes) <= MAX_MAP_SIZE ? vh_design_read_bytes (bytes, NULL) : NULL;

  for (guint i = 0; design != NULL && !design->has_readings && i < design->tables->len; i++)
    if (maps_wells_to_words (((const VhDesignTable *) design->tables->pdata[i])->cells))
      return TRUE;
  return FALSE;
}
