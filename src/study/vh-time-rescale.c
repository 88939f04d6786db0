#include "vh-time-rescale.h"

#include <math.h>
#include <string.h>

#include "vh-fit-observable.h"

/* `factor` is how many of the new unit make one of the old. */
static double
get_parameter_factor (const VhParameter *parameter, double factor)
{
  if (strstr (parameter->unit, "{units}") != NULL)
    return factor;
  return strstr (parameter->unit, "{unit}") != NULL ? 1 / factor : 1;
}

static VhInterval
scale_span (VhInterval span, double factor)
{
  return (VhInterval){ span.low * factor, span.high * factor };
}

/* FALSE, with nothing changed, if the units of the parameters are not known. */
static gboolean
convert_parameters (VhScenario **scenario, double factor)
{
  g_autoptr (VhScenario) old = vh_scenario_ref (*scenario);
  const VhModel *model = vh_scenario_get_model (old);
  guint count = vh_model_get_n_parameters (model);
  g_autofree double *values = g_new (double, count);

  for (guint i = 0; i < count; i++)
    values[i] = vh_scenario_get_values (old)[i]
                * get_parameter_factor (vh_model_get_parameter (model, i), factor);
  if (vh_model_get_id (model) == NULL || vh_scenario_get_history (old) != NULL
      || !vh_scenario_replace (scenario, vh_scenario_with_values (old, values, NULL)))
    return FALSE;

  for (guint i = 0; i < count; i++)
    vh_scenario_replace (
        scenario,
        vh_scenario_with_slider (
            *scenario, i,
            scale_span (vh_scenario_get_slider (old, i),
                        get_parameter_factor (vh_model_get_parameter (model, i), factor))));
  return TRUE;
}

static gboolean
convert_scenarios (VhStudy **study, double from, double to)
{
  g_autoptr (GPtrArray) scenarios =
      g_ptr_array_new_with_free_func ((GDestroyNotify) vh_scenario_unref);
  gboolean complete = TRUE;

  for (guint i = 0; i < vh_study_get_n_scenarios (*study); i++)
    {
      const VhScenario *old = vh_study_get_scenario (*study, i);
      VhStart starts[VH_MAX_STARTS];
      VhScenario *scenario;

      for (guint j = 0; j < vh_scenario_get_n_starts (old); j++)
        {
          starts[j] = vh_scenario_get_start (old, j);
          starts[j].t = starts[j].t * from / to;
        }
      scenario = vh_scenario_with_starts (old, starts, vh_scenario_get_n_starts (old));
      complete &= convert_parameters (&scenario, from / to);
      g_ptr_array_add (scenarios, scenario);
    }
  vh_study_replace (study, vh_study_with_scenarios (*study, (VhScenario *const *) scenarios->pdata,
                                                    scenarios->len));
  return complete;
}

/* The bounds are converted only if the parameters are. */
static void
convert_bounds (VhFitSettings *settings, const VhScenario *scenario, double factor)
{
  const VhModel *model = vh_scenario_get_model (scenario);

  if (vh_model_get_id (model) == NULL || vh_scenario_get_history (scenario) != NULL)
    return;
  for (guint i = 0; i < settings->n_bounds; i++)
    {
      VhFitBound *bound = &settings->bounds[i];
      int index = vh_model_find_parameter (model, bound->id);
      double multiple =
          index >= 0 ? get_parameter_factor (vh_model_get_parameter (model, index), factor) : 1;

      bound->min *= multiple;
      bound->max *= multiple;
    }
}

static void
convert_settings (VhStudy **study, double from, double to)
{
  VhView view = *vh_study_get_view (*study);
  VhChoices choices = *vh_study_get_choices (*study);
  VhFitSettings fit = *vh_study_get_fit_settings (*study);
  double *times[] = { &view.t.low,
                      &view.t.high,
                      &choices.method_step,
                      &choices.table_step,
                      &choices.asked_time,
                      &fit.from,
                      &fit.to,
                      &fit.t0 };

  /* Just as the data are converted, so that a point on the edge of the fit's window stays in it. */
  for (gsize i = 0; i < G_N_ELEMENTS (times); i++)
    *times[i] = *times[i] * from / to;
  choices.sweep = (VhInterval){ NAN, NAN };
  convert_bounds (&fit, vh_study_get_scenario (*study, 0), from / to);

  vh_study_replace (study, vh_study_with_view (*study, &view));
  vh_study_replace (study, vh_study_with_choices (*study, &choices));
  vh_study_replace (study, vh_study_with_fit_settings (*study, &fit));
  vh_study_replace (study, vh_study_with_fit (*study, NULL));
}

VhStudy *
vh_study_with_time_unit (const VhStudy *self, VhTimeUnit unit, gboolean *complete)
{
  g_return_val_if_fail (vh_study_get_dataset (self) != NULL, NULL);

  g_autoptr (VhDataset) dataset = vh_dataset_with_time_unit (vh_study_get_readings (self), unit);
  double from =
      vh_time_unit_get_seconds (vh_dataset_get_info (vh_study_get_dataset (self))->time_unit);
  double to = vh_time_unit_get_seconds (unit);
  VhStudy *edited;

  *complete = TRUE;
  if (dataset == NULL)
    return NULL;

  edited = vh_study_with_dataset (self, dataset);
  if (from > 0 && to > 0 && from != to)
    {
      *complete = convert_scenarios (&edited, from, to)
                  && !vh_observable_uses_time (vh_study_get_observable (self));
      convert_settings (&edited, from, to);
    }
  return edited;
}
