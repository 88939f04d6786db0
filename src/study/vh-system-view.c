#include "vh-system-view.h"

#include "vh-fit-observable.h"

gboolean
vh_study_lacks_state_axes (const VhStudy *self)
{
  const VhModel *model = vh_study_get_model (self);

  return vh_model_is_system (model)
         && !vh_view_frames_states (vh_study_get_view (self), vh_model_get_n_states (model));
}

double
vh_study_get_series_magnification (const VhStudy *self, guint series)
{
  int state = vh_model_is_system (vh_study_get_model (self))
                  ? vh_study_get_series_state (self, series)
                  : -1;

  return state < 0 ? 1 : vh_view_get_magnification (vh_study_get_view (self), (guint) state);
}
