#include "vh-test-workbook.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static la_ssize_t
write_cb (struct archive *archive, void *user_data, const void *data, size_t size)
{
  g_byte_array_append (user_data, data, (guint) size);
  return (la_ssize_t) size;
}

static void
add_part (struct archive *archive, const char *path, const char *start, const char *middle,
          const char *end)
{
  g_autofree char *text = g_strconcat (start, middle, end, NULL);
  struct archive_entry *entry = archive_entry_new ();

  archive_entry_set_pathname (entry, path);
  archive_entry_set_filetype (entry, AE_IFREG);
  archive_entry_set_size (entry, (la_int64_t) strlen (text));
  archive_write_header (archive, entry);
  archive_write_data (archive, text, strlen (text));
  archive_entry_free (entry);
}

GBytes *
vh_test_workbook_build (const VhTestWorkbook *self)
{
  GByteArray *data = g_byte_array_new ();
  struct archive *archive = archive_write_new ();

  archive_write_set_format_zip (archive);
  archive_write_set_format_option (archive, "zip", "compression", "store");
  archive_write_set_bytes_in_last_block (archive, 1);
  archive_write_open (archive, data, NULL, write_cb, NULL);

  add_part (archive, "xl/_rels/workbook.xml.rels", "<Relationships>",
            "<Relationship Id='a' Type='/worksheet' Target='one.xml'/>"
            "<Relationship Id='b' Type='/worksheet' Target='/xl/two.xml'/>",
            "</Relationships>");
  add_part (archive, "xl/workbook.xml",
            self->since_1904 ? "<workbook><workbookPr date1904='1'/>" : "<workbook>",
            "<sheet name='First' r:id='a'/>",
            self->second_rows != NULL ? "<sheet name='Second' r:id='b'/></workbook>"
                                      : "</workbook>");
  add_part (archive, "xl/styles.xml",
            "<styleSheet><numFmt numFmtId='164' formatCode='[h]:mm:ss'/>"
            "<numFmt numFmtId='165' formatCode='[$-409]dd/mm/yyyy\\ hh:mm'/>"
            "<numFmt numFmtId='166' formatCode='0.0 \"days\";[Red]0.0'/>",
            "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>",
            "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='14'/>"
            "<xf numFmtId='165'/><xf numFmtId='166'/></cellXfs></styleSheet>");
  add_part (archive, "xl/one.xml", "\uFEFF<?xml version='1.0'?><x:sheetData>", self->first_rows,
            "</x:sheetData>");
  if (self->second_rows != NULL)
    add_part (archive, "xl/two.xml", "<sheetData>", self->second_rows, "</sheetData>");
  if (self->strings != NULL)
    add_part (archive, "xl/sharedStrings.xml", "<sst>", self->strings, "</sst>");

  archive_write_free (archive);
  return g_byte_array_free_to_bytes (data);
}
