/* xlsx workbooks: strings, formats, sheets and damage. */
#include <string.h>

#include "vh-reading.h"
#include "vh-test-workbook.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(number) "<c><v>" #number "</v></c>"
#define STYLED(style, number) "<c s='" style "'><v>" #number "</v></c>"
#define ROW(cells) "<row>" cells "</row>"
#define TABLE(style, first, second)                                                                \
  ROW (TEXT ("t") TEXT ("N"))                                                                      \
  ROW (STYLED (style, first) NUMBER (1)) ROW (STYLED (style, second) NUMBER (2))

static void
assert_workbook (VhTestWorkbook workbook, const char *sheet, const char *expected)
{
  g_autoptr (GBytes) bytes = vh_test_workbook_build (&workbook);

  vh_reading_assert (bytes, &(VhImportOptions){ .sheet = (char *) sheet }, expected);
}

static void
test_formats (void)
{
  assert_workbook ((VhTestWorkbook){ TABLE (VH_STYLE_ELAPSED, 0.010416666666666666, 1.5) }, NULL,
                   "hour | N: 0.25=1 36=2");
  assert_workbook ((VhTestWorkbook){ TABLE (VH_STYLE_DATE, 36526, 38353) }, NULL,
                   "year | N: 2000=1 2005=2");
  assert_workbook ((VhTestWorkbook){ TABLE (VH_STYLE_DATE, 35064, 36891), .since_1904 = TRUE },
                   NULL, "year | N: 2000=1 2005=2");
  assert_workbook ((VhTestWorkbook){ TABLE (VH_STYLE_STAMP, 44000.75, 44001.25) }, NULL,
                   "day | N: 0=1 0.5=2");
  assert_workbook ((VhTestWorkbook){ TABLE (VH_STYLE_STAMP, 0.5, 1.25) }, NULL,
                   "hour | N: 12=1 30=2");
  assert_workbook ((VhTestWorkbook){ TABLE (VH_STYLE_QUANTITY, 1.5, 3) }, NULL, "- | N: 1.5=1 3=2");
}

static void
test_cells (void)
{
  assert_workbook (
      (VhTestWorkbook){
          "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='D3' t='s'><v>1</v></c></row>"
          "<row r='4'><c r='B4'><v>0</v></c><c r='C4' s='1'/><c r='D4'><v>1.234</v></c></row>"
          "<row r='5'><c r='B5'><v>1</v></c><c r='D5' t='str'><f>X</f><v>0,5</v></c></row>"
          "<row r='9'><c r='B9'><v>2</v></c><c r='D9' t='e'><v>#DIV/0!</v></c></row>"
          "<row r='10'><c r='B10'><v>3</v></c><c r='D10'><f>1+1</f><v>2</v></c></row>",
          .strings =
              "<si><t>day</t></si>"
              "<si><r><t>OD</t></r><r><t> &amp; more</t></r><rPh><t>unspoken</t></rPh></si>" },
      NULL, "day | OD & more: 0=1.234 1=0.5 3=2 | skipped 9");
}

static void
test_sheets (void)
{
  VhTestWorkbook workbook = { ROW (NUMBER (0) NUMBER (7)) ROW (NUMBER (5) NUMBER (8)),
                              TABLE ("0", 3, 4) };

  assert_workbook (workbook, NULL, "- | N: 3=1 4=2 | note");
  assert_workbook (workbook, "first", "- | Column 2: 0=7 5=8");
  assert_workbook (workbook, "2", "- | N: 3=1 4=2");
  assert_workbook (workbook, "3", "error There are: First, Second.");
}

static void
test_damage (void)
{
  g_autoptr (GBytes) whole = vh_test_workbook_build (&(VhTestWorkbook){ TABLE ("0", 3, 4) });
  g_autoptr (GBytes) cut = g_bytes_new_from_bytes (whole, 0, g_bytes_get_size (whole) / 2);
  g_autoptr (GString) nested = g_string_new (NULL);
  g_autoptr (GString) attributes = g_string_new ("<row");

  for (int i = 0; i < 20000; i++)
    {
      g_string_append (nested, "<a>");
      g_string_append (attributes, " a=''");
    }
  vh_reading_assert (cut, NULL, "error damaged");
  assert_workbook ((VhTestWorkbook){ "<row><c>" }, NULL, "error damaged");
  assert_workbook ((VhTestWorkbook){ nested->str }, NULL, "error damaged");
  assert_workbook ((VhTestWorkbook){ g_string_append (attributes, "/>")->str }, NULL,
                   "error damaged");
}

static void
test_unpacked_size (void)
{
  gsize size;
  guint8 *data = g_bytes_unref_to_data (
      vh_test_workbook_build (&(VhTestWorkbook){ TABLE ("0", 3, 4) }), &size);
  g_autoptr (GBytes) bytes = g_bytes_new_take (data, size);

  /* The high byte of each unpacked size, in the local headers and the central directory. */
  for (gsize i = 0; i + 28 < size; i++)
    if (memcmp (data + i, "PK\3\4", 4) == 0 || memcmp (data + i, "PK\1\2", 4) == 0)
      data[i + (data[i + 2] == 3 ? 25 : 27)] = 0x20;
  vh_reading_assert (bytes, NULL, "error once unpacked");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/import/workbook/formats", test_formats);
  g_test_add_func ("/import/workbook/cells", test_cells);
  g_test_add_func ("/import/workbook/sheets", test_sheets);
  g_test_add_func ("/import/workbook/damage", test_damage);
  g_test_add_func ("/import/workbook/unpacked-size", test_unpacked_size);
  return g_test_run ();
}
