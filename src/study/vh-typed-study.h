/* What a typed equation says about the study beyond its model: starts, values, and whether the
 * unknown may be negative. */
#pragma once

#include "vh-study.h"

/* For a study whose model has just replaced `previous` (NULL if there was none). Takes over the
 * starts and values that the text states anew, and the default for negative values: y(x) may have
 * them, and so may a typed system in which a state can cross zero. */
VhStudy *vh_study_with_statements (const VhStudy *self, const VhModel *previous);

/* The stated starts once more, since y(0) = K/2 depends on the values. */
VhStudy *vh_study_with_stated_starts (const VhStudy *self);

/* For an equation that has nothing to do with the picture so far: its own starts, unless it states
 * some, and its own view. `is_framed` tells whether that view is final, as the square round the
 * origin of a slope field is, or had better be fitted to the curves. */
VhStudy *vh_study_with_own_picture (const VhStudy *self, gboolean *is_framed);

/* Whether no state can cross zero: at the scenario's values, each rate is at least 0 where its own
 * state is 0 and no other is negative. FALSE if that cannot be shown. */
gboolean vh_scenario_keeps_states_positive (const VhScenario *self);

/* Allows negative values if the model does by default, or a start needs them; else forbids them. */
VhStudy *vh_study_with_default_sign (const VhStudy *self);
/* For a study whose values were those of `before`. Whether a typed system can cross zero depends on
 * them, so the choice follows the default, unless it was against it. */
VhStudy *vh_study_with_sign_for_values (VhStudy *self, const VhScenario *before);

gboolean vh_study_has_negative_start (const VhStudy *self);
VhStudy *vh_study_with_negative_values (const VhStudy *self, gboolean allowed);
