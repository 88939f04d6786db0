#include "vh-data-summary.h"

#include <glib/gi18n.h>

char *
vh_data_summary_dup (const VhDataset *dataset)
{
  guint n_series = vh_dataset_get_n_series (dataset);
  gsize n_points = vh_dataset_count_points (dataset);
  g_autofree char *points =
      g_strdup_printf (ngettext ("%zu point", "%zu points", n_points), n_points);

  if (n_series == 1)
    return g_steal_pointer (&points);
  /* Translators: %s is a count such as “40 points” */
  return g_strdup_printf (ngettext ("%u series, %s", "%u series, %s", n_series), n_series, points);
}
