#include "vh-fit-settings.h"

#include <math.h>

static const char *const errors_names[] = {
  [VH_FIT_ERRORS_ADDITIVE] = "additive",
  [VH_FIT_ERRORS_LOG] = "log",
  NULL,
};

VhFitSettings
vh_fit_settings_default (void)
{
  return (VhFitSettings){ .from = -INFINITY, .to = INFINITY, .t0 = NAN };
}

gboolean
vh_fit_settings_equal (const VhFitSettings *self, const VhFitSettings *other)
{
  gboolean same_t0 = self->t0 == other->t0 || (isnan (self->t0) && isnan (other->t0));

  if (self->errors != other->errors || self->from != other->from || self->to != other->to
      || !same_t0 || self->n_locked != other->n_locked)
    return FALSE;

  for (guint i = 0; i < self->n_locked; i++)
    if (!vh_fit_settings_is_locked (other, self->locked[i]))
      return FALSE;
  return TRUE;
}

static guint
find_lock (const VhFitSettings *self, const char *id)
{
  guint i = 0;

  while (i < self->n_locked && !g_str_equal (self->locked[i], id))
    i++;
  return i;
}

static void
remove_lock (VhFitSettings *self, guint index)
{
  self->n_locked--;
  for (guint i = index; i < self->n_locked; i++)
    self->locked[i] = self->locked[i + 1];
}

gboolean
vh_fit_settings_is_locked (const VhFitSettings *self, const char *id)
{
  return find_lock (self, id) < self->n_locked;
}

void
vh_fit_settings_set_locked (VhFitSettings *self, const char *id, gboolean locked)
{
  if (vh_fit_settings_is_locked (self, id) == !!locked)
    return;

  if (!locked)
    {
      remove_lock (self, find_lock (self, id));
      return;
    }
  if (self->n_locked == VH_FIT_MAX_UNKNOWNS)
    remove_lock (self, 0);
  self->locked[self->n_locked++] = g_intern_string (id);
}

gboolean
vh_fit_settings_uses_point (const VhFitSettings *self, const VhSeries *series, gsize index)
{
  double t = vh_series_get_times (series)[index];

  if (t < self->from || t > self->to || vh_series_is_excluded (series, index))
    return FALSE;
  return self->errors != VH_FIT_ERRORS_LOG || vh_series_get_values (series)[index] > 0;
}

const char *
vh_fit_errors_to_string (VhFitErrors errors)
{
  return errors_names[errors];
}

const char *const *
vh_fit_errors_get_names (void)
{
  return errors_names;
}
