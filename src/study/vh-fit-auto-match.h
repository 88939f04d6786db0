/* Matches series to the states of a system where the user has not. */
#pragma once

#include "vh-fit-matching.h"

/* By their names, or else by a guess. Never NULL: at the least, the `chosen` series is matched. */
VhMatching *vh_auto_match (const VhModel *model, const VhDataset *dataset, guint chosen);

/* Whether the name says that the species grew with another, as “aurelia together” does. */
gboolean vh_series_is_from_mixture (const VhSeries *series);
/* The one series from a mixture whose name shares most words with that of the series `alone`, or
 * -1. */
int vh_dataset_find_in_mixture (const VhDataset *dataset, guint alone);
