/* Parameter values: defaults, checks, and carrying them from one model to another. */
#include <glib/gi18n.h>
#include <math.h>

#include "vh-model.h"

void
vh_model_fill_defaults (const VhModel *self, double *values)
{
  for (guint i = 0; i < vh_model_get_n_parameters (self); i++)
    values[i] = vh_model_get_parameter (self, i)->default_value;
}

/* The parameter of `from` with the same role. In a system several may have it, and then the first
 * goes with the first, and the second with the second. */
static int
find_same_role (const VhModel *self, guint index, const VhModel *from)
{
  VhRole role = vh_model_get_parameter (self, index)->role;
  guint rank = 0;

  for (guint i = 0; i < index && vh_model_is_system (self); i++)
    rank += vh_model_get_parameter (self, i)->role == role;
  for (guint i = 0; i < vh_model_get_n_parameters (from) && role != VH_ROLE_NONE; i++)
    if (vh_model_get_parameter (from, i)->role == role && rank-- == 0)
      return (int) i;
  return -1;
}

/* The same id is trusted if either model is typed. Built-in models reuse letters, so between two of
 * them the names must agree too. Otherwise the role decides. */
int
vh_model_find_counterpart (const VhModel *self, guint index, const VhModel *from)
{
  const VhParameter *parameter = vh_model_get_parameter (self, index);
  int same_id = vh_model_find_parameter (from, parameter->id);

  if (same_id >= 0
      && (!vh_model_get_id (self) || !vh_model_get_id (from)
          || g_str_equal (vh_model_get_parameter (from, same_id)->name, parameter->name)))
    return same_id;
  return find_same_role (self, index, from);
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
                       _ ("The delay %s must be a finite number that is not negative."), text);
          return FALSE;
        }
    }
  return TRUE;
}
