#include "vh-workbook.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-numeral.h"
#include "vh-package.h"
#include "vh-serial-time.h"

#define WORKBOOK_PATH "xl/workbook.xml"
#define MAX_COLUMNS 16384
#define MAX_SHEETS 1000
#define MAX_FORMATS 65536

struct VhWorkbook
{
  VhPackage *package;
  GHashTable *sheet_targets; /* relationship id → path */
  GPtrArray *sheet_names;
  GPtrArray *sheet_paths;
  guint n_visible;
  gboolean since_1904;

  GHashTable *format_kinds; /* number format id → VhSerialFormat */
  GByteArray *styles;       /* the VhSerialFormat of each cell style */
  gboolean in_cell_styles;

  GString *strings; /* each ends with a NUL */
  GArray *string_offsets;
  gboolean in_phonetics;
};

typedef struct
{
  VhWorkbook *workbook;
  VhGrid *grid;
  guint line;
  guint n_columns;     /* added to the row so far */
  guint column_number; /* of the cell in hand, from 1 */
  char type[16];
  guint style;
  GString *content;
} SheetReader;

static guint
to_index (const char *text)
{
  return (guint) MIN (g_ascii_strtoull (text, NULL, 10), G_MAXINT);
}

static void
open_relationship (gpointer user_data, const char *name, const char **names, const char **values)
{
  VhWorkbook *self = user_data;
  const char *target = vh_xml_get_attribute (names, values, "Target");

  if (g_str_has_suffix (vh_xml_get_attribute (names, values, "Type"), "/worksheet")
      && g_hash_table_size (self->sheet_targets) < MAX_SHEETS)
    g_hash_table_insert (self->sheet_targets, g_strdup (vh_xml_get_attribute (names, values, "Id")),
                         *target == '/' ? g_strdup (target + 1)
                                        : g_strconcat ("xl/", target, NULL));
}

static void
open_in_workbook (gpointer user_data, const char *name, const char **names, const char **values)
{
  VhWorkbook *self = user_data;
  const char *id = vh_xml_get_attribute (names, values, "id");
  const char *path = g_hash_table_lookup (self->sheet_targets, id);

  if (g_str_equal (name, "workbookPr"))
    {
      const char *flag = vh_xml_get_attribute (names, values, "date1904");

      self->since_1904 |= g_str_equal (flag, "1") || g_str_equal (flag, "true");
    }
  else if (g_str_equal (name, "sheet") && path != NULL)
    {
      gboolean hidden = g_str_has_suffix (vh_xml_get_attribute (names, values, "state"), "idden");
      int place = hidden ? -1 : (int) self->n_visible++;

      g_ptr_array_insert (self->sheet_names, place,
                          g_strdup (vh_xml_get_attribute (names, values, "name")));
      g_ptr_array_insert (self->sheet_paths, place, g_strdup (path));
      g_hash_table_remove (self->sheet_targets, id);
    }
}

static void
open_in_styles (gpointer user_data, const char *name, const char **names, const char **values)
{
  VhWorkbook *self = user_data;
  guint id = to_index (vh_xml_get_attribute (names, values, "numFmtId"));

  if (g_str_equal (name, "numFmt") && g_hash_table_size (self->format_kinds) < MAX_FORMATS)
    g_hash_table_insert (self->format_kinds, GUINT_TO_POINTER (id),
                         GUINT_TO_POINTER (vh_serial_format_classify (
                             id, vh_xml_get_attribute (names, values, "formatCode"))));
  else if (g_str_has_suffix (name, "Xfs"))
    self->in_cell_styles = g_str_equal (name, "cellXfs");
  else if (g_str_equal (name, "xf") && self->in_cell_styles)
    {
      gpointer custom;
      guint8 format =
          g_hash_table_lookup_extended (self->format_kinds, GUINT_TO_POINTER (id), NULL, &custom)
              ? GPOINTER_TO_UINT (custom)
              : vh_serial_format_classify (id, NULL);

      g_byte_array_append (self->styles, &format, 1);
    }
}

static void
open_in_strings (gpointer user_data, const char *name, const char **names, const char **values)
{
  VhWorkbook *self = user_data;
  guint offset = (guint) self->strings->len;

  self->in_phonetics |= g_str_equal (name, "rPh");
  if (g_str_equal (name, "si"))
    g_array_append_val (self->string_offsets, offset);
}

static gboolean
close_in_strings (gpointer user_data, const char *name, const char *text, GError **error)
{
  VhWorkbook *self = user_data;

  if (g_str_equal (name, "t") && !self->in_phonetics)
    g_string_append (self->strings, text);
  else if (g_str_equal (name, "si"))
    g_string_append_c (self->strings, '\0');
  else if (g_str_equal (name, "rPh"))
    self->in_phonetics = FALSE;
  return vh_import_check_cells (self->string_offsets->len, error);
}

static gboolean
read_common_parts (VhWorkbook *self, VhImportJob *job, GError **error)
{
  static const struct
  {
    const char *path;
    VhXmlHandler handler;
  } parts[] = {
    { "xl/_rels/workbook.xml.rels", { open_relationship } },
    { WORKBOOK_PATH, { open_in_workbook } },
    { "xl/styles.xml", { open_in_styles } },
    { "xl/sharedStrings.xml", { open_in_strings, close_in_strings } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (vh_package_has_part (self->package, parts[i].path)
        && !vh_package_parse_part (self->package, parts[i].path, &parts[i].handler, self, job,
                                   error))
      return FALSE;

  if (self->sheet_names->len == 0)
    g_set_error_literal (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_FORMAT,
                         _ ("The file is a zip archive, but not an xlsx workbook. Unpack it, or "
                            "save the table as CSV or xlsx."));
  return self->sheet_names->len > 0;
}

VhWorkbook *
vh_workbook_new (GBytes *bytes, VhImportJob *job, GError **error)
{
  g_autoptr (VhWorkbook) self = g_new0 (VhWorkbook, 1);

  self->sheet_targets = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->sheet_names = g_ptr_array_new_with_free_func (g_free);
  self->sheet_paths = g_ptr_array_new_with_free_func (g_free);
  self->format_kinds = g_hash_table_new (NULL, NULL);
  self->styles = g_byte_array_new ();
  self->strings = g_string_new (NULL);
  self->string_offsets = g_array_new (FALSE, FALSE, sizeof (guint));
  self->package = vh_package_new (bytes, error);
  if (self->package == NULL || !read_common_parts (self, job, error))
    return NULL;
  g_ptr_array_add (self->sheet_names, NULL);
  return g_steal_pointer (&self);
}

void
vh_workbook_free (VhWorkbook *self)
{
  g_clear_pointer (&self->package, vh_package_free);
  g_hash_table_unref (self->sheet_targets);
  g_ptr_array_unref (self->sheet_names);
  g_ptr_array_unref (self->sheet_paths);
  g_hash_table_unref (self->format_kinds);
  g_byte_array_unref (self->styles);
  g_string_free (self->strings, TRUE);
  g_array_unref (self->string_offsets);
  g_free (self);
}

const char *const *
vh_workbook_get_sheet_names (const VhWorkbook *self)
{
  return (const char *const *) self->sheet_names->pdata;
}

/* From 1 for a reference such as A7; 0 if there is none. */
static guint
get_column_number (const char *reference)
{
  guint number = 0;

  for (; g_ascii_isupper (*reference) && number <= MAX_COLUMNS; reference++)
    number = number * 26 + (*reference - 'A' + 1);
  return MIN (number, MAX_COLUMNS);
}

static void
open_in_sheet (gpointer user_data, const char *name, const char **names, const char **values)
{
  SheetReader *reader = user_data;
  const char *reference = vh_xml_get_attribute (names, values, "r");

  if (g_str_equal (name, "c"))
    {
      reader->column_number = MAX (get_column_number (reference), reader->column_number + 1);
      reader->style = to_index (vh_xml_get_attribute (names, values, "s"));
      g_strlcpy (reader->type, vh_xml_get_attribute (names, values, "t"), sizeof reader->type);
      g_string_truncate (reader->content, 0);
    }
  else if (g_str_equal (name, "row"))
    {
      if (to_index (reference) > reader->line + 1)
        vh_grid_end_row (reader->grid, reader->line + 1);
      reader->line = MAX (to_index (reference), reader->line + 1);
      reader->column_number = 0;
      reader->n_columns = 0;
    }
}

static void
add_cell (SheetReader *reader)
{
  const VhWorkbook *workbook = reader->workbook;
  const char *text = reader->content->str;
  g_autofree char *time = NULL;
  double value;

  for (reader->n_columns++; reader->n_columns < reader->column_number; reader->n_columns++)
    vh_grid_add_text (reader->grid, "", 0);

  if (g_str_equal (reader->type, "s") && to_index (text) < workbook->string_offsets->len)
    text =
        workbook->strings->str + g_array_index (workbook->string_offsets, guint, to_index (text));
  else if (g_str_equal (reader->type, "s"))
    text = "#REF!";
  else if (g_str_equal (reader->type, "b"))
    text = *text == '0' ? "FALSE" : "TRUE";
  else if ((*reader->type == '\0' || g_str_equal (reader->type, "n"))
           && vh_numeral_parse (text, '.', &value))
    {
      if (reader->style < workbook->styles->len)
        time = vh_serial_time_to_text (value, workbook->styles->data[reader->style],
                                       workbook->since_1904);
      if (time == NULL)
        {
          vh_grid_add_number (reader->grid, text, value);
          return;
        }
      text = time;
    }
  vh_grid_add_text (reader->grid, text, strlen (text));
}

static gboolean
close_in_sheet (gpointer user_data, const char *name, const char *text, GError **error)
{
  SheetReader *reader = user_data;

  if (g_str_equal (name, "v") || g_str_equal (name, "t"))
    g_string_append (reader->content, text);
  else if (g_str_equal (name, "c") && reader->content->len > 0)
    add_cell (reader);
  else if (g_str_equal (name, "row"))
    vh_grid_end_row (reader->grid, reader->line);
  return vh_grid_check_size (reader->grid, error);
}

VhGrid *
vh_workbook_read_sheet (VhWorkbook *self, guint index, VhImportJob *job, GError **error)
{
  static const VhXmlHandler handler = { open_in_sheet, close_in_sheet };
  g_autoptr (VhGrid) grid = vh_grid_new ();
  g_autoptr (GString) content = g_string_new (NULL);
  SheetReader reader = { self, grid, .content = content };

  if (!vh_package_parse_part (self->package, self->sheet_paths->pdata[index], &handler, &reader,
                              job, error))
    return NULL;
  return g_steal_pointer (&grid);
}
