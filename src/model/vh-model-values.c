/* Parameter values: defaults, checks, and carrying them from one model to another. */
#include <glib/gi18n.h>
#include <math.h>

#include "vh-model.h"
#include "vh-number.h"

/* The powers of population and of growth rate in the unit of each role. */
static const struct
{
  int population;
  int rate;
} DIMENSIONS[] = {
  [VH_ROLE_THRESHOLD] = { 1, 0 }, [VH_ROLE_HARVEST] = { 1, 1 }, [VH_ROLE_INFLOW] = { 1, 1 },
  [VH_ROLE_EFFORT] = { 0, 1 },    [VH_ROLE_DELAY] = { 0, -1 },  [VH_ROLE_LAG] = { 0, -1 },
  [VH_ROLE_PERIOD] = { 0, -1 },
};

void
vh_model_fill_defaults (const VhModel *self, double *values)
{
  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    values[i] = vh_model_get_parameter (self, i)->default_value;
}

/* In a typed equation the user's letter says what is meant; built-in models reuse letters. */
static int
find_counterpart (const VhModel *self, const VhParameter *parameter, const VhModel *from)
{
  int namesake = vh_model_find_parameter (from, parameter->id);
  int like = vh_model_find_role (from, parameter->role);

  if (namesake >= 0
      && (!vh_model_get_id (self) || !vh_model_get_id (from)
          || g_str_equal (vh_model_get_parameter (from, namesake)->name, parameter->name)))
    return namesake;
  return like;
}

static double
ratio_to_default (const VhModel *self, const double *values, VhRole role)
{
  int index = vh_model_find_role (self, role);
  double ratio =
      index < 0 ? 1 : values[index] / vh_model_get_parameter (self, index)->default_value;

  return isnormal (ratio) ? fabs (ratio) : 1;
}

void
vh_model_carry_over (const VhModel *self, double *values, const VhModel *from,
                     const double *from_values)
{
  gboolean is_carried[VH_MODEL_MAX_PARAMETERS] = { FALSE };
  double population;
  double rate;

  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    {
      const VhParameter *parameter = vh_model_get_parameter (self, i);
      int source = find_counterpart (self, parameter, from);

      is_carried[i] = source >= 0 && vh_parameter_check (parameter, from_values[source], NULL);
      values[i] = is_carried[i] ? from_values[source] : parameter->default_value;
    }

  population = ratio_to_default (self, values, VH_ROLE_CAPACITY);
  rate = ratio_to_default (self, values, VH_ROLE_GROWTH_RATE);
  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    {
      const VhParameter *parameter = vh_model_get_parameter (self, i);
      double scaled = values[i] * pow (population, DIMENSIONS[parameter->role].population)
                      * pow (rate, DIMENSIONS[parameter->role].rate);

      if (!is_carried[i] && scaled != values[i] && isnormal (scaled))
        values[i] = vh_number_round (scaled, 2);
    }
}

gboolean
vh_model_check_values (const VhModel *self, const double *values, GError **error)
{
  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    if (!vh_parameter_check (vh_model_get_parameter (self, i), values[i], error))
      return FALSE;

  for (guint i = 0; i < vh_model_get_n_delays (self); i++)
    {
      const VhExpr *delay = vh_model_get_delay (self, i);
      double length = vh_expr_evaluate (delay, &(VhExprValues){ .parameters = values });

      if (!(length >= 0 && isfinite (length)))
        {
          g_autofree char *text = vh_expr_to_string (delay);

          g_set_error (error, VH_MODEL_ERROR, VH_MODEL_ERROR_VALUE,
                       _("The delay %s must be a finite number that is not negative."), text);
          return FALSE;
        }
    }
  return TRUE;
}
