/* A row is worked out when it is asked for, so that a table of a million rows costs nothing to make
 * in each frame. That is so for series with the same times; any others are merged at once. */
#include "vh-table-rows.h"

#include <math.h>
#include <string.h>

struct VhTableRows
{
  const VhSeries **series;
  guint n_series;
  GArray *times; /* of the merged rows; NULL if row i is point i of every series */
};

static gboolean
has_same_times (const VhSeries *a, const VhSeries *b)
{
  gsize count = vh_series_get_n_points (a);

  return count == vh_series_get_n_points (b)
         && (count == 0
             || memcmp (vh_series_get_times (a), vh_series_get_times (b), count * sizeof (double))
                    == 0);
}

static double
get_time_or_infinity (const VhSeries *series, gsize point)
{
  return point < vh_series_get_n_points (series) ? vh_series_get_times (series)[point] : HUGE_VAL;
}

static GArray *
merge_times (const VhTableRows *self)
{
  GArray *times = g_array_new (FALSE, FALSE, sizeof (double));
  g_autofree gsize *next = g_new0 (gsize, self->n_series);

  for (;;)
    {
      double t = HUGE_VAL;

      for (guint i = 0; i < self->n_series; i++)
        t = MIN (t, get_time_or_infinity (self->series[i], next[i]));
      if (isinf (t))
        return times;
      g_array_append_val (times, t);
      for (guint i = 0; i < self->n_series; i++)
        next[i] += get_time_or_infinity (self->series[i], next[i]) == t;
    }
}

VhTableRows *
vh_table_rows_new (const VhSeries *const *series, guint n_series)
{
  g_return_val_if_fail (n_series >= 1, NULL);

  VhTableRows *self = g_new0 (VhTableRows, 1);
  gboolean are_alike = TRUE;

  self->series = g_new (const VhSeries *, n_series);
  self->n_series = n_series;
  for (guint i = 0; i < n_series; i++)
    {
      self->series[i] = series[i];
      are_alike &= i == 0 || has_same_times (series[0], series[i]);
    }
  self->times = are_alike ? NULL : merge_times (self);
  return self;
}

void
vh_table_rows_free (VhTableRows *self)
{
  g_clear_pointer (&self->times, g_array_unref);
  g_free ((gpointer) self->series);
  g_free (self);
}

gsize
vh_table_rows_get_count (const VhTableRows *self)
{
  return self->times != NULL ? self->times->len : vh_series_get_n_points (self->series[0]);
}

double
vh_table_rows_get_time (const VhTableRows *self, gsize row)
{
  return self->times != NULL ? g_array_index (self->times, double, row)
                             : vh_series_get_times (self->series[0])[row];
}

static gsize
count_rows_before (const VhTableRows *self, double t)
{
  gsize low = 0, high = self->times->len;

  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (g_array_index (self->times, double, middle) < t)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

gsize
vh_table_rows_get_point (const VhTableRows *self, guint series, gsize row)
{
  if (self->times == NULL)
    return row;

  double t = vh_table_rows_get_time (self, row);
  gsize point =
      vh_series_count_before (self->series[series], t) + row - count_rows_before (self, t);
  return get_time_or_infinity (self->series[series], point) == t ? point : VH_NO_POINT;
}

gsize
vh_table_rows_find_row (const VhTableRows *self, guint series, gsize point)
{
  if (self->times == NULL)
    return point;

  double t = vh_series_get_times (self->series[series])[point];
  return count_rows_before (self, t) + point - vh_series_count_before (self->series[series], t);
}
