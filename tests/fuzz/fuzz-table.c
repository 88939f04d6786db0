/* Any text is read or refused, as data and as a design. The first two bytes choose the options. */
#include <math.h>
#include <stdint.h>

#include "vh-design.h"
#include "vh-import.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static void
check_series (const VhSeries *series)
{
  const double *times = vh_series_get_times (series);

  g_assert_true (g_utf8_validate (vh_series_get_name (series), -1, NULL));
  g_assert_cmpuint (vh_series_get_n_points (series), >, 0);
  for (gsize i = 0; i < vh_series_get_n_points (series); i++)
    {
      g_assert_true (isfinite (times[i]) && isfinite (vh_series_get_values (series)[i]));
      g_assert_true (i == 0 || times[i - 1] <= times[i]);
    }
}

static void
check_design (GBytes *bytes)
{
  static const char table[] = "Well,Plate,Time,OD\nA1,1,0,.1\nA1,1,1,.2\nB2,1,0,.1\nB2,1,1,.3\n"
                              "A1,2,0,.2\nA1,2,1,.4\nB2,2,0,.1\nB2,2,1,.5\n";
  static VhImport *plates;
  g_autoptr (GError) error = NULL;
  g_autoptr (VhDesign) design = vh_design_read_bytes (bytes, &error);
  g_autoptr (VhDataset) labelled = NULL;
  g_autofree char *note = NULL;

  if (plates == NULL)
    {
      g_autoptr (GBytes) text = g_bytes_new_static (table, sizeof table - 1);

      plates = vh_import_read_bytes (text, NULL, NULL, NULL, NULL, NULL, NULL);
    }
  g_assert_true (design != NULL || !vh_design_is_plate_map (bytes));
  if (design != NULL)
    labelled = vh_design_apply (design, vh_import_get_dataset (plates), &note, &error);
  g_assert_true (labelled != NULL || g_utf8_validate (error->message, -1, NULL));
  g_assert_true (note == NULL || g_utf8_validate (note, -1, NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  static const char *const lists[] = { NULL, "3", "+line:2,1", "N,line:3-4" };
  static const char *const times[] = { "2", "line:1", "1,3", "line:2,line:3" };
  gsize n_flags = MIN (size, 2);
  guint flags = size > 0 ? data[0] : 0;
  guint roles = size > 1 ? data[1] : 0;
  VhImportOptions options = {
    .arrangement = flags & 3,
    .interval = flags & 4 ? 10 : 0,
    .roles[VH_TABLE_ROLE_TIME] = flags & 8 ? (char *) times[roles & 3] : NULL,
    .roles[VH_TABLE_ROLE_VALUES] = roles & 16 ? (char *) lists[roles >> 2 & 3] : NULL,
    .roles[VH_TABLE_ROLE_KEYS] = roles & 32 ? (char *) lists[~roles >> 2 & 3] : NULL,
    .roles[VH_TABLE_ROLE_UNUSED] = roles & 64 ? (char *) lists[roles & 3] : NULL,
    .first_column = roles & 128 ? 2 : 0,
    .last_line = roles & 128 && flags & 32 ? 9 : 0,
    .first_line = flags & 16 ? 3 : 0,
    .date_order = flags & 64 ? VH_DATE_ORDER_MDY : VH_DATE_ORDER_DETECT,
    .interactive = flags & 128,
  };
  g_autoptr (GBytes) bytes = g_bytes_new (data + n_flags, size - n_flags);
  g_autoptr (GError) error = NULL;
  g_autoptr (VhImport) import = NULL;
  const VhDataset *dataset;

  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  import = vh_import_read_bytes (bytes, NULL, &options, NULL, NULL, NULL, &error);
  g_assert_true (import != NULL || g_utf8_validate (error->message, -1, NULL));
  dataset = import != NULL ? vh_import_get_dataset (import) : NULL;
  for (guint i = 0; dataset != NULL && i < vh_dataset_get_n_series (dataset); i++)
    check_series (vh_dataset_get_series (dataset, i));
  check_design (bytes);
  return 0;
}
