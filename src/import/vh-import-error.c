#include "vh-import-error.h"

#include <glib/gi18n.h>

GQuark
vh_import_error_quark (void)
{
  return g_quark_from_static_string ("vh-import-error");
}

gboolean
vh_import_check_bytes (guint64 n_bytes, GError **error)
{
  if (n_bytes <= VH_IMPORT_MAX_BYTES)
    return TRUE;
  g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_TOO_LARGE,
               _ ("The file is too large: the limit is %d MB, also once unpacked. Save only the "
                  "rows and columns that you need."),
               VH_IMPORT_MAX_MEGABYTES);
  return FALSE;
}

gboolean
vh_import_check_cells (guint64 n_cells, GError **error)
{
  if (n_cells <= VH_IMPORT_MAX_CELLS)
    return TRUE;
  g_set_error (error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_TOO_LARGE,
               _ ("The table is too large: the limit is %d million cells. Save only the rows and "
                  "columns that you need."),
               VH_IMPORT_MAX_CELLS / 1000000);
  return FALSE;
}

gboolean
vh_import_check_series (guint64 n_series, GError **error)
{
  if (n_series <= VH_IMPORT_MAX_SERIES)
    return TRUE;
  g_set_error (
      error, VH_IMPORT_ERROR, VH_IMPORT_ERROR_TOO_LARGE,
      _ ("The file has too many series or tables: the limit is %d. Save only those that you need."),
      VH_IMPORT_MAX_SERIES);
  return FALSE;
}
