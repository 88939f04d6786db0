/* Gause's method: each species' r and K come from its growth alone, and only their effects on each
 * other are fitted to the mixture. */
#pragma once

#include "vh-fit-study.h"

/* By species, indices in the dataset. One of `together` may be -1, if that species was not counted.
 */
typedef struct
{
  int alone[2];
  int together[2];
} VhCompetitionSeries;

/* Whether the study has a logistic fit, and series that may be of such an experiment. */
gboolean vh_study_offers_competition (const VhStudy *self);
/* From their names, or else their order. The study must offer competition. */
VhCompetitionSeries vh_study_suggest_competition (const VhStudy *self);

/* Fits a logistic curve to each species alone. Returns the competition model with those rates and
 * capacities locked, matched to the mixture and ready to be fitted. If the start is locked, so is
 * each other series', at its first point. NULL if a series is used twice, or a fit does not
 * determine both values. */
VhStudy *vh_study_with_competition (const VhStudy *self, const VhCompetitionSeries *series,
                                    GError **error);
