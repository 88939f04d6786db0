#include "vh-series.h"

#include <math.h>
#include <string.h>

#include "vh-number.h"

struct VhSeries
{
  char *name;
  char *group;
  VhSeriesRole role;
  GArray *labels; /* of VhSeriesLabel; shared, and NULL if there are none */
  gsize n_points;
  /* The arrays are counted too, so that an edit copies only those it changes. */
  double *times;
  double *values;
  double *written; /* the same array as `values` in the plain scale */
  VhValueScale scale;
  guint8 *excluded;
  double least;
  double greatest;
};

typedef struct
{
  double time;
  double written;
  guint8 excluded;
} Point;

static double *
new_numbers (gsize n)
{
  return g_atomic_rc_box_alloc (MAX (n, 1) * sizeof (double));
}

static int
compare_times (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const Point *first = a;
  const Point *second = b;

  return vh_number_compare (first->time, second->time);
}

static Point
get_point (const VhSeries *self, gsize index)
{
  return (Point){ self->times[index], self->written[index], vh_series_is_excluded (self, index) };
}

static void
set_point (VhSeries *self, gsize index, Point point)
{
  self->times[index] = point.time;
  self->written[index] = point.written;
  if (point.excluded && self->excluded == NULL)
    self->excluded = g_atomic_rc_box_alloc0 (self->n_points);
  if (self->excluded != NULL)
    self->excluded[index] = point.excluded != 0;
}

static void
sort_points (VhSeries *self)
{
  g_autofree Point *points = NULL;
  gsize n_sorted = 1;

  while (n_sorted < self->n_points && self->times[n_sorted - 1] <= self->times[n_sorted])
    n_sorted++;
  if (n_sorted >= self->n_points)
    return;

  points = g_new (Point, self->n_points);
  for (gsize i = 0; i < self->n_points; i++)
    points[i] = get_point (self, i);
  /* Unlike qsort, this is stable. */
  g_qsort_with_data (points, (int) self->n_points, sizeof (Point), compare_times, NULL);
  for (gsize i = 0; i < self->n_points; i++)
    set_point (self, i, points[i]);
}

static VhSeries *
begin_series (const char *name, const char *group, gsize n_points)
{
  VhSeries *self = g_atomic_rc_box_new0 (VhSeries);

  self->name = g_strdup (name);
  self->group = g_strdup (group);
  self->n_points = n_points;
  self->times = new_numbers (n_points);
  self->written = new_numbers (n_points);
  return self;
}

static void
share_design (VhSeries *self, const VhSeries *model)
{
  self->role = model->role;
  self->labels = model->labels != NULL ? g_array_ref (model->labels) : NULL;
}

static VhSeries *
finish_series (VhSeries *self, VhValueScale scale)
{
  sort_points (self);
  self->scale = scale;
  if (scale == VH_VALUE_SCALE_PLAIN)
    self->values = g_atomic_rc_box_acquire (self->written);
  else
    {
      self->values = new_numbers (self->n_points);
      for (gsize i = 0; i < self->n_points; i++)
        self->values[i] = vh_value_scale_to_amount (scale, self->written[i]);
    }

  self->least = HUGE_VAL;
  self->greatest = -HUGE_VAL;
  for (gsize i = 0; i < self->n_points; i++)
    {
      self->least = MIN (self->least, self->values[i]);
      self->greatest = MAX (self->greatest, self->values[i]);
    }
  return self;
}

VhSeries *
vh_series_new (const char *name, const char *group, const double *times, const double *values,
               const guint8 *excluded, gsize n_points)
{
  VhSeries *self;

  g_return_val_if_fail (name != NULL, NULL);

  self = begin_series (name, group, n_points);
  for (gsize i = 0; i < n_points; i++)
    set_point (self, i, (Point){ times[i], values[i], excluded != NULL && excluded[i] });
  return finish_series (self, VH_VALUE_SCALE_PLAIN);
}

VhSeries *
vh_series_ref (VhSeries *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_series (gpointer data)
{
  VhSeries *self = data;

  g_free (self->name);
  g_free (self->group);
  g_clear_pointer (&self->labels, g_array_unref);
  g_atomic_rc_box_release (self->times);
  g_atomic_rc_box_release (self->values);
  g_atomic_rc_box_release (self->written);
  g_clear_pointer (&self->excluded, g_atomic_rc_box_release);
}

void
vh_series_unref (VhSeries *self)
{
  g_atomic_rc_box_release_full (self, clear_series);
}

const char *
vh_series_get_name (const VhSeries *self)
{
  return self->name;
}

const char *
vh_series_get_group (const VhSeries *self)
{
  return self->group;
}

char *
vh_series_dup_full_name (const VhSeries *self)
{
  if (self->group == NULL)
    return g_strdup (self->name);
  return g_strdup_printf ("%s (%s)", self->name, self->group);
}

const char *const *
vh_series_role_get_ids (void)
{
  static const char *const ids[] = { "sample", "blank", "left-out", NULL };

  return ids;
}

VhSeriesRole
vh_series_get_role (const VhSeries *self)
{
  return self->role;
}

const VhSeriesLabel *
vh_series_get_labels (const VhSeries *self, guint *count)
{
  *count = self->labels != NULL ? self->labels->len : 0;
  return self->labels != NULL ? (const VhSeriesLabel *) self->labels->data : NULL;
}

const char *
vh_series_find_label (const VhSeries *self, const char *key)
{
  for (guint i = 0; self->labels != NULL && i < self->labels->len; i++)
    if (g_str_equal (g_array_index (self->labels, VhSeriesLabel, i).key, key))
      return g_array_index (self->labels, VhSeriesLabel, i).value;
  return NULL;
}

gsize
vh_series_get_n_points (const VhSeries *self)
{
  return self->n_points;
}

const double *
vh_series_get_times (const VhSeries *self)
{
  return self->times;
}

const double *
vh_series_get_values (const VhSeries *self)
{
  return self->values;
}

VhValueScale
vh_series_get_scale (const VhSeries *self)
{
  return self->scale;
}

gboolean
vh_series_is_logarithmic (const VhSeries *self)
{
  return self->scale != VH_VALUE_SCALE_PLAIN;
}

const double *
vh_series_get_written_values (const VhSeries *self)
{
  return self->written;
}

const guint8 *
vh_series_get_excluded (const VhSeries *self)
{
  return self->excluded;
}

gboolean
vh_series_is_excluded (const VhSeries *self, gsize index)
{
  return self->excluded != NULL && self->excluded[index];
}

gboolean
vh_series_get_value_range (const VhSeries *self, double *least, double *greatest)
{
  *least = self->least;
  *greatest = self->greatest;
  return self->n_points > 0;
}

double
vh_series_find_least_amount (const VhSeries *self)
{
  double least = self->least > 0 && self->n_points > 0 ? self->least : (double) NAN;

  for (gsize i = 0; i < self->n_points && self->least <= 0; i++)
    if (self->values[i] > -self->least)
      least = fmin (least, self->values[i]);
  return least;
}

gsize
vh_series_count_before (const VhSeries *self, double time)
{
  gsize low = 0;
  gsize high = self->n_points;

  while (low < high)
    {
      gsize middle = low + (high - low) / 2;

      if (self->times[middle] < time)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static gboolean
same_array (gconstpointer a, gconstpointer b, gsize size)
{
  return a == b || (a != NULL && b != NULL && memcmp (a, b, size) == 0);
}

gboolean
vh_series_equal (const VhSeries *self, const VhSeries *other)
{
  return g_str_equal (self->name, other->name) && g_strcmp0 (self->group, other->group) == 0
         && self->n_points == other->n_points && self->scale == other->scale
         && same_array (self->times, other->times, self->n_points * sizeof (double))
         && same_array (self->written, other->written, self->n_points * sizeof (double))
         && same_array (self->excluded, other->excluded, self->n_points);
}

gboolean
vh_series_can_hold (const VhSeries *self, double value)
{
  return self->scale == VH_VALUE_SCALE_PLAIN ? isfinite (value) : isnormal (value) && value > 0;
}

VhSeries *
vh_series_with_scale (const VhSeries *self, VhValueScale scale)
{
  g_autoptr (VhSeries) copy = begin_series (self->name, self->group, self->n_points);

  share_design (copy, self);
  for (gsize i = 0; i < self->n_points; i++)
    set_point (copy, i, get_point (self, i));
  finish_series (copy, scale);
  if (copy->n_points > 0
      && !(vh_series_can_hold (copy, copy->least) && vh_series_can_hold (copy, copy->greatest)))
    return NULL;
  return g_steal_pointer (&copy);
}

/* A copy that shares the arrays, and has the role and labels of `design`. */
static VhSeries *
share_points (const VhSeries *self, const char *name, const VhSeries *design)
{
  VhSeries *copy = g_atomic_rc_box_new (VhSeries);

  *copy = *self;
  copy->name = g_strdup (name);
  copy->group = g_strdup (self->group);
  copy->times = g_atomic_rc_box_acquire (self->times);
  copy->values = g_atomic_rc_box_acquire (self->values);
  copy->written = g_atomic_rc_box_acquire (self->written);
  if (self->excluded != NULL)
    copy->excluded = g_atomic_rc_box_acquire (self->excluded);
  share_design (copy, design);
  return copy;
}

VhSeries *
vh_series_with_name (const VhSeries *self, const char *name)
{
  return share_points (self, name, self);
}

VhSeries *
vh_series_with_design_of (const VhSeries *self, const VhSeries *model)
{
  return share_points (self, self->name, model);
}

VhSeries *
vh_series_with_role (const VhSeries *self, VhSeriesRole role)
{
  return share_points (self, self->name, &(VhSeries){ .role = role, .labels = self->labels });
}

static void
clear_label (gpointer data)
{
  VhSeriesLabel *label = data;

  g_free (label->key);
  g_free (label->value);
}

static void
append_label (GArray *labels, const char *key, const char *value)
{
  if (value != NULL && *value != '\0' && labels->len < VH_MAX_LABELS)
    g_array_append_vals (labels, &(VhSeriesLabel){ g_strdup (key), g_strdup (value) }, 1);
}

VhSeries *
vh_series_with_label (const VhSeries *self, const char *key, const char *value)
{
  g_return_val_if_fail (key != NULL && *key != '\0', NULL);

  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (VhSeriesLabel));
  guint count;
  const VhSeriesLabel *old = vh_series_get_labels (self, &count);

  g_array_set_clear_func (labels, clear_label);
  for (guint i = 0; i < count; i++)
    append_label (labels, old[i].key, g_str_equal (old[i].key, key) ? value : old[i].value);
  if (vh_series_find_label (self, key) == NULL)
    append_label (labels, key, value);
  return share_points (self, self->name, &(VhSeries){ .role = self->role, .labels = labels });
}

VhSeries *
vh_series_with_point_excluded (const VhSeries *self, gsize index, gboolean excluded)
{
  VhSeries *copy;

  g_return_val_if_fail (index < self->n_points, NULL);

  copy = share_points (self, self->name, self);
  g_clear_pointer (&copy->excluded, g_atomic_rc_box_release);
  copy->excluded = self->excluded != NULL ? g_atomic_rc_box_dup (self->n_points, self->excluded)
                                          : g_atomic_rc_box_alloc0 (self->n_points);
  copy->excluded[index] = excluded != FALSE;
  if (memchr (copy->excluded, 1, copy->n_points) == NULL)
    g_clear_pointer (&copy->excluded, g_atomic_rc_box_release);
  return copy;
}

/* A copy without the point at `removed`, and with `point` at `added`. G_MAXSIZE leaves either
 * step out. */
static VhSeries *
splice (const VhSeries *self, gsize removed, gsize added, Point point)
{
  gsize n_points = self->n_points - (removed != G_MAXSIZE) + (added != G_MAXSIZE);
  VhSeries *copy = begin_series (self->name, self->group, n_points);
  gsize source = 0;

  share_design (copy, self);
  for (gsize i = 0; i < n_points; i++)
    {
      source += source == removed;
      set_point (copy, i, i == added ? point : get_point (self, source++));
    }
  return finish_series (copy, self->scale);
}

static gsize
count_up_to (const VhSeries *self, double time)
{
  return vh_series_count_before (self, nextafter (time, HUGE_VAL));
}

VhSeries *
vh_series_with_point_moved (const VhSeries *self, gsize index, double time, double value,
                            gsize *new_index)
{
  gsize place = index;
  Point point;

  g_return_val_if_fail (index < self->n_points, NULL);
  g_return_val_if_fail (vh_series_can_hold (self, value), NULL);

  point = get_point (self, index);
  point.time = time;
  if (value != self->values[index])
    point.written = vh_value_scale_to_written (self->scale, value);

  if (time > self->times[index])
    place = vh_series_count_before (self, time) - 1;
  else if (time < self->times[index])
    place = count_up_to (self, time);
  if (new_index != NULL)
    *new_index = place;
  return splice (self, index, place, point);
}

VhSeries *
vh_series_with_point_added (const VhSeries *self, double time, double value, gsize *new_index)
{
  gsize place = count_up_to (self, time);

  g_return_val_if_fail (vh_series_can_hold (self, value), NULL);

  if (new_index != NULL)
    *new_index = place;
  return splice (self, G_MAXSIZE, place,
                 (Point){ time, vh_value_scale_to_written (self->scale, value), FALSE });
}

VhSeries *
vh_series_with_point_removed (const VhSeries *self, gsize index)
{
  g_return_val_if_fail (index < self->n_points, NULL);

  return splice (self, index, G_MAXSIZE, (Point){ 0 });
}
