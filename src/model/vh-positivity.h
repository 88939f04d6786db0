/* Whether a model's states stay at or above zero by themselves. */
#pragma once

#include "vh-model.h"

/* Whether each rate is at least 0 wherever its own state is 0, no other is negative and t ≥ 0.
 * FALSE if that cannot be shown. */
gboolean vh_model_keeps_states_positive (const VhModel *self, const double *values);
