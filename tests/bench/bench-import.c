/* Reads files of a million rows in several shapes: the time, the peak memory, and the time against
 * that for a quarter of the rows, which is 4 if it grows linearly. */
#include <glib/gstdio.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#include "vh-import.h"

#define N_ROWS 1000000
#define MAX_SECONDS 2
#define MAX_MEGABYTES 300
#define MAX_GROWTH 6

typedef struct
{
  const char *name;
  const char *heading;
  void (*write_row) (FILE *file, int row);
} Shape;

static double
count_at (int row)
{
  return 64 / (1 + 31 * exp (-row * 1e-5)) + sin (row);
}

static void
write_plain (FILE *file, int row)
{
  fprintf (file, "%.3f,%.6f\n", row / 1000.0, count_at (row));
}

static void
write_unsorted (FILE *file, int row)
{
  fprintf (file, "\"%d,%03d\";\"%d,5\"\r\n", (int) (row * 7919LL % 1000003), row % 1000,
           (int) count_at (row));
}

static void
write_dated (FILE *file, int row)
{
  fprintf (file, "2021-03-%02dT%02d:%02d:%02d,%.4f\n", 1 + row / 86400, row / 3600 % 24,
           row / 60 % 60, row % 60, count_at (row));
}

static void
write_long (FILE *file, int row)
{
  fprintf (file, "strain %d\t%d\t%d\t%.4f\n", row % 50, row / 50 % 4, row / 200, count_at (row));
}

static const Shape shapes[] = {
  { "plain", "time,count\n", write_plain },
  { "unsorted", "Zeit;Anzahl\r\n", write_unsorted },
  { "dated", "date,count\n", write_dated },
  { "long", "strain\tdose\thours\tOD\n", write_long },
};

/* In processor time, from opening the file to having the series. */
static double
time_reading (const Shape *shape, int n_rows)
{
  g_autofree char *path = NULL;
  FILE *stream = fdopen (g_file_open_tmp ("verhulst-XXXXXX.csv", &path, NULL), "w");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (VhImport) import = NULL;
  clock_t start;
  double seconds;

  fputs (shape->heading, stream);
  for (int row = 0; row < n_rows; row++)
    shape->write_row (stream, row);
  fclose (stream);

  start = clock ();
  import = vh_import_read_file (file, NULL, NULL, NULL, NULL, &error);
  seconds = (double) (clock () - start) / CLOCKS_PER_SEC;
  g_unlink (path);
  g_assert_no_error (error);
  g_assert_cmpuint (vh_dataset_count_points (vh_import_get_dataset (import)), ==, n_rows);
  return seconds;
}

int
main (void)
{
  gboolean holds = TRUE;
  struct rusage usage;

  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      double quarter = time_reading (&shapes[i], N_ROWS / 4);
      double whole = time_reading (&shapes[i], N_ROWS);

      g_print ("%-8s seconds=%.2f growth=%.1f\n", shapes[i].name, whole, whole / quarter);
      holds &= whole < MAX_SECONDS && whole / quarter < MAX_GROWTH;
    }
  getrusage (RUSAGE_SELF, &usage);
  g_print ("peak_megabytes=%ld\n", usage.ru_maxrss * 1024 / 1000000);
  return holds && usage.ru_maxrss * 1024 / 1000000 < MAX_MEGABYTES ? EXIT_SUCCESS : EXIT_FAILURE;
}
