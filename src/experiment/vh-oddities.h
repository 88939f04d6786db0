/* Finds contaminated blanks, and replicates far from their fellows. It only points them out. */
#pragma once

#include "vh-conditions.h"
#include "vh-growth.h"

/* Why a series deserves a look. */
typedef enum
{
  VH_ODDITY_NONE,
  VH_ODDITY_GROWING_BLANK,
  VH_ODDITY_FAR_BLANK,     /* it reads much higher or lower than the other blanks */
  VH_ODDITY_FAR_REPLICATE, /* likewise, in area or rate, among the replicates of its condition */
  VH_ODDITY_SHORT, /* a replicate that was read for less time than others, as a mouse that died */
} VhOddity;

/* Less than this fraction of another's time is short. */
#define VH_SHORT_FRACTION 0.95

/* One for each series, as `growths` has. */
VhOddity *vh_oddities_find (const VhDataset *dataset, const VhGrowth *growths,
                            const VhConditions *conditions);
