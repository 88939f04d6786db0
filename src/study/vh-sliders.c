/* Slider ranges, and carrying parameter values from one model to another.
 *
 * A parameter with a counterpart in the old model keeps its value. Any other is scaled by
 * dimensional analysis: one of dimension population^a · rate^b has its default multiplied by P^a
 * · R^b, where P and R compare the user's populations and rates with the new model's defaults. */
#include "vh-sliders.h"

#include <float.h>
#include <math.h>

#include "vh-number.h"
#include "vh-time-grid.h"

/* A widened slider ends at least this multiple of its value away from 0. */
#define HEADROOM 1.25
/* A scaled default is only a suggestion, so it is rounded to look like one. */
#define SCALED_DIGITS 2

/* How much larger than a model's defaults the user's populations and rates are. */
typedef struct
{
  double population;
  double rate;
} Scales;

static VhInterval
get_default_span (const VhParameter *parameter)
{
  return (VhInterval){ parameter->slider_min, parameter->slider_max };
}

void
vh_sliders_init (VhSliders *self, const VhModel *model)
{
  *self = (VhSliders){ 0 };
  vh_model_fill_defaults (model, self->values);
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    self->spans[i] = get_default_span (vh_model_get_parameter (model, i));
}

/* A round number above the value. */
static double
round_end_above (double value)
{
  if (value <= 0)
    return 0;

  double end = vh_time_grid_round_step (value * HEADROOM);
  return isfinite (end) && end >= value ? end : value;
}

static double
round_end_below (const VhParameter *parameter, double value)
{
  double end = MAX (value < 0 ? -round_end_above (-value) : 0, parameter->min);

  if (vh_parameter_check (parameter, end, NULL))
    return end;

  /* The valid range is open at that end, as with K > 0: stop a tenth of the way to the value. */
  end = vh_number_round (end + (value - end) / 10, 1);
  return end <= value && vh_parameter_check (parameter, end, NULL) ? end : value;
}

static gboolean
is_usable_span (VhInterval span, const VhParameter *parameter)
{
  if (!vh_interval_is_finite (span) || span.low >= span.high)
    return FALSE;
  /* It must overlap the valid range. */
  return span.low < parameter->max && span.high > parameter->min;
}

void
vh_sliders_set_span (VhSliders *self, const VhModel *model, guint index, VhInterval span)
{
  g_return_if_fail (index < vh_model_get_n_parameters (model));

  const VhParameter *parameter = vh_model_get_parameter (model, index);
  double value = self->values[index];

  if (!is_usable_span (span, parameter))
    span = get_default_span (parameter);

  /* The end of an open range may stand as the end of a slider, as it does in the catalogue. */
  span.low = MAX (span.low, parameter->min);
  span.high = MIN (span.high, parameter->max);
  if (value < span.low)
    span.low = round_end_below (parameter, value);
  if (value > span.high)
    span.high = MIN (round_end_above (value), parameter->max);
  self->spans[index] = span;
}

/* The other model's value in this role against this model's default; NAN if either has none. */
static double
compare_role (const VhModel *model, const VhSliders *from, const VhModel *from_model, VhRole role)
{
  int index = vh_model_find_role (model, role);
  int from_index = vh_model_find_role (from_model, role);

  if (index < 0 || from_index < 0)
    return NAN;
  return fabs (from->values[from_index] / vh_model_get_parameter (model, index)->default_value);
}

static Scales
find_scales (const VhModel *model, const VhSliders *from, const VhModel *from_model,
             const VhView *view)
{
  const VhModelView *usual = vh_model_get_view (model);
  Scales scales = {
    .population = compare_role (model, from, from_model, VH_ROLE_CAPACITY),
    .rate = compare_role (model, from, from_model, VH_ROLE_GROWTH_RATE),
  };

  /* A system comes with starts of its own, which suit its own defaults. */
  if (!isnormal (scales.population))
    scales.population = view != NULL && view->n.high > 0 && !vh_model_is_system (model)
                            ? view->n.high / usual->n_max
                            : 1;
  if (!isnormal (scales.rate))
    scales.rate = view != NULL ? usual->t_max / (view->t.high - view->t.low) : 1;
  return scales;
}

static void
scale_default (VhSliders *self, const VhModel *model, guint index, Scales scales)
{
  const VhParameter *parameter = vh_model_get_parameter (model, index);
  double factor = pow (scales.population, parameter->population_power)
                  * pow (scales.rate, parameter->rate_power);
  double value = vh_number_round (parameter->default_value * factor, SCALED_DIGITS);

  if (factor == 1 || !isnormal (factor) || !vh_parameter_check (parameter, value, NULL))
    return;
  self->values[index] = value;
  vh_sliders_set_span (
      self, model, index,
      (VhInterval){ vh_number_round (parameter->slider_min * factor, SCALED_DIGITS),
                    vh_number_round (parameter->slider_max * factor, SCALED_DIGITS) });
}

void
vh_sliders_init_from (VhSliders *self, const VhModel *model, const VhSliders *from,
                      const VhModel *from_model, const VhView *view)
{
  Scales scales = find_scales (model, from, from_model, view);

  vh_sliders_init (self, model);
  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    scale_default (self, model, i, scales);
  if (!vh_model_check_values (model, self->values, NULL))
    vh_sliders_init (self, model);
  vh_sliders_follow (self, model, from, from_model);
}

gboolean
vh_sliders_follow (VhSliders *self, const VhModel *model, const VhSliders *leader,
                   const VhModel *leader_model)
{
  VhSliders followed = *self;
  gboolean has_changed = FALSE;

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      int source = vh_model_find_counterpart (model, i, leader_model);

      if (source < 0
          || !vh_parameter_check (vh_model_get_parameter (model, i), leader->values[source], NULL))
        continue;
      followed.values[i] = leader->values[source];
      vh_sliders_set_span (&followed, model, i, leader->spans[source]);
      has_changed |= followed.values[i] != self->values[i];
    }

  /* Values that are valid one by one may still make a delay negative. */
  if (!vh_model_check_values (model, followed.values, NULL))
    return FALSE;
  *self = followed;
  return has_changed;
}
