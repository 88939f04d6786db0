/* Encodings, limits, progress and cancelling, and text that is written and read back. */
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "vh-csv-writer.h"
#include "vh-reading.h"

#define TABLE "Zeit;Größe €\n0;0,5\n1;2\n"
#define READ "- | Größe €: 0=0.5 1=2"

static GBytes *
encode (const char *text, const char *encoding)
{
  gsize size;
  char *data = g_convert (text, -1, encoding, "UTF-8", NULL, &size, NULL);

  g_assert_nonnull (data);
  return g_bytes_new_take (data, size);
}

static void
test_encodings (void)
{
  static const char *const unicode[] = { "UTF-8", "UTF-16LE", "UTF-16BE" };
  g_autoptr (GBytes) western = encode (TABLE, "Windows-1252");
  g_autoptr (GBytes) cyrillic = encode ("t;Клетки\n0;1\n1;2\n", "Windows-1251");
  g_autofree char *guessed = vh_reading_describe (cyrillic, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (unicode); i++)
    {
      g_autoptr (GBytes) bare = encode (TABLE, unicode[i]);
      g_autoptr (GBytes) marked = encode ("\uFEFF" TABLE, unicode[i]);

      vh_reading_assert (bare, NULL, READ);
      vh_reading_assert (marked, NULL, READ);
    }
  vh_reading_assert (western, NULL, READ);
  g_assert_true (g_str_has_suffix (guessed, "| note"));
  vh_reading_assert (cyrillic, &(VhImportOptions){ (char *) "Windows-1251" },
                     "- | Клетки: 0=1 1=2");
  vh_reading_assert (cyrillic, &(VhImportOptions){ (char *) "UTF-8" }, "error not valid UTF-8");
  vh_reading_assert (cyrillic, &(VhImportOptions){ (char *) "runes" }, "error not known");
}

static void
test_other_formats (void)
{
  static const char *const texts[][3] = {
    { "UTF-8", "\n<HTML><body><table><tr><td>0</td><td>1</td></tr></table>", "error HTML" },
    { "UTF-16", "<table><tr><td>0</td><td>1</td></tr></table>", "error HTML" },
    { "UTF-8",
      "<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'/>",
      "error Excel 2003 XML" },
    { "UTF-8", "<>,N\n0,1\n1,2\n", "- | N: 0=1 1=2" },
    /* It starts like the first record of Excel 2. */
    { "UTF-16LE", "\t\t\nt\tN\n0\t1\n1\t2\n", "- | N: 0=1 1=2" },
  };
  static const char picture[] = "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\1\0\0\0\1\0\x08\x06";
  g_autoptr (GBytes) png = g_bytes_new_static (picture, sizeof picture);
  g_autoptr (GBytes) xls = g_bytes_new_static ("\xD0\xCF\x11\xE0\xA1\xB1", 6);

  vh_reading_assert (png, NULL, "error neither text nor");
  vh_reading_assert (xls, NULL, "error damaged");
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GBytes) bytes = encode (texts[i][1], texts[i][0]);

      vh_reading_assert (bytes, NULL, texts[i][2]);
    }
}

static void
test_size_limit (void)
{
  g_autofree char *path = NULL;
  int descriptor = g_file_open_tmp ("verhulst-XXXXXX.csv", &path, NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (ftruncate (descriptor, VH_IMPORT_MAX_BYTES + 1), ==, 0);
  g_assert_null (vh_import_read_file (file, NULL, NULL, NULL, NULL, &error));
  g_assert_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_TOO_LARGE);
  g_assert_nonnull (strstr (error->message, "256 MB"));
  g_close (descriptor, NULL);
  g_unlink (path);
}

/* One very wide row over many short ones would otherwise cost their product. */
static void
test_ragged_table (void)
{
  GString *text = g_string_new ("0");
  g_autoptr (GBytes) bytes = NULL;

  for (int i = 0; i < 10000; i++)
    g_string_append (text, ",7");
  for (int i = 0; i < 10000; i++)
    g_string_append (text, "\n1,2");
  bytes = g_string_free_to_bytes (text);
  vh_reading_assert (bytes, NULL, "error too large");
}

static void
test_plain (void)
{
  g_autoptr (VhImport) plain = vh_reading_import ("Pond\nday,N\n0,1\n1,NA\n2,3\n", NULL);
  g_autoptr (VhImport) skipping = vh_reading_import ("day,N\n0,1\n1,x\n2,3\n", NULL);
  g_autoptr (VhImport) sideways = vh_reading_import ("day,0,1\nN,2,3\n", NULL);
  const VhDatasetInfo *info = vh_dataset_get_info (vh_import_get_dataset (plain));

  g_assert_true (vh_import_is_plain (plain));
  g_assert_false (vh_import_is_plain (skipping));
  g_assert_false (vh_import_is_plain (sideways));
  g_assert_cmpstr (info->source, ==, "counts.csv");
  g_assert_cmpstr (info->time_heading, ==, "day");
  g_assert_cmpstr (info->value_heading, ==, "N");
}

static void
test_interactive (void)
{
  static const VhImportOptions options = { .interactive = TRUE };
  g_autoptr (VhImport) marked = vh_reading_import ("Pond\nday,N\n0,1\n1,x\n", &options);
  g_autoptr (VhImport) asking = vh_reading_import ("date,N\n1/2/2020,1\n3/2/2020,2\n", &options);
  const VhGrid *grid = vh_import_get_grid (marked);

  g_assert_cmpint (vh_grid_get_cell (grid, 0, 0)->role, ==, VH_CELL_ROLE_UNUSED);
  g_assert_cmpint (vh_grid_get_cell (grid, 1, 1)->role, ==, VH_CELL_ROLE_HEADING);
  g_assert_cmpint (vh_grid_get_cell (grid, 2, 0)->role, ==, VH_CELL_ROLE_TIME);
  g_assert_cmpint (vh_grid_get_cell (grid, 2, 1)->role, ==, VH_CELL_ROLE_VALUE);
  g_assert_cmpint (vh_grid_get_cell (grid, 3, 1)->role, ==, VH_CELL_ROLE_SKIPPED);
  g_assert_null (vh_import_get_dataset (asking));
  g_assert_error (vh_import_get_problem (asking), VH_IMPORT_ERROR, VH_IMPORT_ERROR_DATE_ORDER);
}

typedef struct
{
  GCancellable *cancellable;
  double cancel_at;
  double fraction;
  GAsyncResult *result;
} Watcher;

static void
progress_cb (double fraction, gpointer user_data)
{
  Watcher *watcher = user_data;

  g_assert_cmpfloat (fraction, >, watcher->fraction);
  watcher->fraction = fraction;
  if (fraction > watcher->cancel_at)
    g_cancellable_cancel (watcher->cancellable);
}

static void
done_cb (GObject *source, GAsyncResult *result, gpointer user_data)
{
  ((Watcher *) user_data)->result = g_object_ref (result);
}

static VhImport *
read_in_thread (double cancel_at, double *fraction, GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Watcher watcher = { cancellable, cancel_at };
  GString *text = g_string_new ("t,N\n");
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GAsyncResult) result = NULL;

  for (int i = 0; i < 40000; i++)
    g_string_append_printf (text, "%d,%d\n", i, 3 * i);
  bytes = g_string_free_to_bytes (text);
  vh_import_read_bytes_async (bytes, NULL, NULL, progress_cb, cancellable, done_cb, &watcher);
  while (watcher.result == NULL)
    g_main_context_iteration (NULL, TRUE);
  result = watcher.result;
  *fraction = watcher.fraction;
  return vh_import_read_finish (result, error);
}

static void
test_thread (void)
{
  g_autoptr (GError) error = NULL;
  double fraction;
  g_autoptr (VhImport) import = read_in_thread (2, &fraction, NULL);

  g_assert_cmpuint (vh_dataset_count_points (vh_import_get_dataset (import)), ==, 40000);
  g_assert_cmpfloat (fraction, ==, 1);

  g_assert_null (read_in_thread (0.2, &fraction, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpfloat (fraction, <, 0.4);
}

static void
test_writer (void)
{
  static const char *const texts[] = { "=1+1", " @x", "a,b", "say \"hi\"", "x;=1", NULL };
  g_autoptr (VhCsvWriter) writer = vh_csv_writer_new (',');
  g_autofree char *text = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    vh_csv_writer_add_text (writer, texts[i]);
  vh_csv_writer_end_row (writer);
  vh_csv_writer_add_number (writer, -0.5);
  vh_csv_writer_add_number (writer, NAN);
  vh_csv_writer_add_number (writer, 1.5);
  vh_csv_writer_end_row (writer);
  text = vh_csv_writer_steal_text (writer);
  g_assert_cmpstr (text, ==, "'=1+1,' @x,\"a,b\",\"say \"\"hi\"\"\",\"x;=1\",\n-0.5,,1.5\n");
}

/* The C library is the reference for every spelling of a number, short or long. */
static void
test_numbers_are_exact (void)
{
  static const char *const formats[] = { "%.17g", "%.15g", "%.6f", "%.2e" };
  g_autoptr (GRand) random = g_rand_new_with_seed (7);
  g_autoptr (GString) text = g_string_new ("t,\"'=N, <b>\"\n");
  g_autoptr (VhImport) import = NULL;
  const VhSeries *series;
  double values[4000];

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    {
      char number[400];
      int exponent =
          i % 3 == 0 ? g_rand_int_range (random, -300, 300) : g_rand_int_range (random, -9, 12);

      g_ascii_formatd (number, sizeof number, formats[i % 4],
                       g_rand_double_range (random, -1, 1) * pow (10, exponent));
      values[i] = g_ascii_strtod (number, NULL);
      g_string_append_printf (text, "%u,%s\n", i, number);
    }
  import = vh_reading_import (text->str, NULL);
  series = vh_dataset_get_series (vh_import_get_dataset (import), 0);
  g_assert_cmpstr (vh_series_get_name (series), ==, "=N, <b>");
  g_assert_cmpmem (vh_series_get_values (series), vh_series_get_n_points (series) * sizeof (double),
                   values, sizeof values);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/import/files/encodings", test_encodings);
  g_test_add_func ("/import/files/other-formats", test_other_formats);
  g_test_add_func ("/import/files/size-limit", test_size_limit);
  g_test_add_func ("/import/files/ragged-table", test_ragged_table);
  g_test_add_func ("/import/files/plain", test_plain);
  g_test_add_func ("/import/files/interactive", test_interactive);
  g_test_add_func ("/import/files/thread", test_thread);
  g_test_add_func ("/import/files/writer", test_writer);
  g_test_add_func ("/import/files/numbers-are-exact", test_numbers_are_exact);
  return g_test_run ();
}
