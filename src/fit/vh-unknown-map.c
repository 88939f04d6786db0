#include "vh-unknown-map.h"

VhUnknownMap
vh_unknown_map_for_model (const VhModel *model)
{
  VhUnknownMap self = { 0 };

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    self.meanings[self.count++] = (VhUnknownMeaning){ VH_UNKNOWN_PARAMETER, i };
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    self.meanings[self.count++] = (VhUnknownMeaning){ VH_UNKNOWN_START, i };
  return self;
}

gboolean
vh_unknown_map_equal (const VhUnknownMap *self, const VhUnknownMap *other)
{
  return self->count == other->count
         && memcmp (self->meanings, other->meanings, self->count * sizeof *self->meanings) == 0;
}

gboolean
vh_unknown_map_is_parameter (const VhUnknownMap *self, guint unknown)
{
  g_return_val_if_fail (unknown < self->count, FALSE);

  return self->meanings[unknown].kind == VH_UNKNOWN_PARAMETER;
}

gboolean
vh_unknown_map_is_start (const VhUnknownMap *self, guint unknown)
{
  g_return_val_if_fail (unknown < self->count, FALSE);

  return self->meanings[unknown].kind == VH_UNKNOWN_START;
}

gboolean
vh_unknown_map_is_extra (const VhUnknownMap *self, guint unknown)
{
  g_return_val_if_fail (unknown < self->count, FALSE);

  return self->meanings[unknown].kind == VH_UNKNOWN_EXTRA;
}

guint
vh_unknown_map_find (const VhUnknownMap *self, VhUnknownMeaning meaning)
{
  for (guint i = 0; i < self->count; i++)
    if (self->meanings[i].kind == meaning.kind && self->meanings[i].index == meaning.index
        && self->meanings[i].id == meaning.id)
      return i;
  g_return_val_if_reached (0);
}

guint
vh_unknown_map_find_parameter (const VhUnknownMap *self, guint parameter)
{
  return vh_unknown_map_find (self, (VhUnknownMeaning){ VH_UNKNOWN_PARAMETER, parameter });
}

guint
vh_unknown_map_find_start (const VhUnknownMap *self, guint state)
{
  return vh_unknown_map_find (self, (VhUnknownMeaning){ VH_UNKNOWN_START, state });
}

void
vh_unknown_map_gather_parameters (const VhUnknownMap *self, const double *values,
                                  double *parameters)
{
  for (guint i = 0; i < self->count; i++)
    if (self->meanings[i].kind == VH_UNKNOWN_PARAMETER)
      parameters[self->meanings[i].index] = values[i];
}

void
vh_unknown_map_gather_starts (const VhUnknownMap *self, const double *values, double *starts)
{
  for (guint i = 0; i < self->count; i++)
    if (self->meanings[i].kind == VH_UNKNOWN_START)
      starts[self->meanings[i].index] = values[i];
}

void
vh_unknown_map_scatter (const VhUnknownMap *self, const double *parameters, const double *starts,
                        double *values)
{
  for (guint i = 0; i < self->count; i++)
    if (self->meanings[i].kind == VH_UNKNOWN_PARAMETER)
      values[i] = parameters[self->meanings[i].index];
    else if (self->meanings[i].kind == VH_UNKNOWN_START && starts != NULL)
      values[i] = starts[self->meanings[i].index];
    else
      values[i] = 0;
}
