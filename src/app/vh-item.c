#include "vh-item.h"

#include <math.h>

gboolean
vh_item_equal (VhItem self, VhItem other)
{
  return self.kind == other.kind && self.owner == other.owner && self.index == other.index;
}

VhSeries *
vh_item_get_series (VhItem self, const VhStudy *study)
{
  g_return_val_if_fail (self.kind == VH_ITEM_OBSERVATION, NULL);

  return vh_dataset_get_series (vh_study_get_dataset (study), self.owner);
}

gboolean
vh_item_exists (VhItem self, const VhStudy *study)
{
  const VhDataset *dataset = vh_study_get_dataset (study);

  switch (self.kind)
    {
    case VH_ITEM_START:
    case VH_ITEM_CURVE:
      return self.owner < vh_study_get_n_scenarios (study)
             && self.index < vh_scenario_get_n_starts (vh_study_get_scenario (study, self.owner));
    case VH_ITEM_OBSERVATION:
      return dataset != NULL && self.owner < vh_dataset_get_n_series (dataset)
             && vh_study_is_series_shown (study, self.owner)
             && self.index < vh_series_get_n_points (vh_item_get_series (self, study));
    case VH_ITEM_WINDOW_EDGE:
      /* Once there is a fit, an unbounded side of the time window has a handle at the edge of the
       * plot. */
      return isfinite (vh_item_get_place (self, study).t) || vh_study_get_fit (study) != NULL;
    default:
      return FALSE;
    }
}

VhStart
vh_item_get_place (VhItem self, const VhStudy *study)
{
  if (self.kind == VH_ITEM_OBSERVATION)
    {
      const VhSeries *series = vh_item_get_series (self, study);
      return (VhStart){ vh_series_get_times (series)[self.index],
                        .n = vh_series_get_values (series)[self.index] };
    }
  if (self.kind == VH_ITEM_WINDOW_EDGE)
    {
      const VhFitSettings *settings = vh_study_get_fit_settings (study);
      return (VhStart){ self.index == 0 ? settings->from : settings->to, .n = NAN };
    }
  return vh_scenario_get_start (vh_study_get_scenario (study, self.owner), self.index);
}
