#include "vh-parameter.h"

#include <glib/gi18n.h>
#include <math.h>

#include "vh-number.h"

G_DEFINE_QUARK (vh_model_error, vh_model_error)

char *
vh_parameter_dup_unit (const VhParameter *self, const char *time_unit, const char *time_units)
{
  GString *unit = g_string_new (self->unit);

  /* Translators: stands for {unit} in “per {unit}” when no unit of time has been chosen. */
  g_string_replace (unit, "{unit}", time_unit ? time_unit : _ ("unit of time"), 0);
  /* Translators: the unit of a length of time when none has been chosen. */
  g_string_replace (unit, "{units}", time_units ? time_units : _ ("units of time"), 0);
  return g_string_free (unit, FALSE);
}

gboolean
vh_parameter_check (const VhParameter *self, double value, GError **error)
{
  if (!isfinite (value))
    g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE, _ ("%s must be a finite number."),
                 self->id);
  else if (self->min_excluded && value <= self->min)
    /* Translators: a parameter such as K, then a number. */
    g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE, _ ("%s must be greater than %s."),
                 self->id, vh_number_format (self->min, 6).text);
  else if (value < self->min)
    /* Translators: a parameter such as K, then a number. */
    g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE, _ ("%s must be at least %s."),
                 self->id, vh_number_format (self->min, 6).text);
  else if (value > self->max)
    /* Translators: a parameter such as K, then a number. */
    g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE, _ ("%s must be at most %s."),
                 self->id, vh_number_format (self->max, 6).text);
  else
    return TRUE;
  return FALSE;
}
