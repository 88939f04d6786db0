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
  /* Every curve starts at its first count, as when the inoculum is known. */
  gboolean locks_starts;
} VhCompetitionSeries;

/* Whether the study has a logistic fit, and series that may be of such an experiment. */
gboolean vh_study_offers_competition (const VhStudy *self);
/* From their names, or else their order. The starts are locked if the fit's is, or if each species
 * has the same first count alone and in the mixture. The study must offer competition. */
VhCompetitionSeries vh_study_suggest_competition (const VhStudy *self);

/* Fits a logistic curve to each species alone. Returns the competition model with those rates and
 * capacities locked, matched to the mixture and ready to be fitted. NULL if a series is used twice,
 * or a fit does not determine both values. */
VhStudy *vh_study_with_competition (const VhStudy *self, const VhCompetitionSeries *series,
                                    GError **error);
