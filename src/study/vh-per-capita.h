/* Per-capita growth rates estimated from observations. */
#pragma once

#include "vh-observable.h"
#include "vh-series.h"

#define VH_MAX_PER_CAPITA_ESTIMATES 200

typedef struct
{
  double n;
  double rate;
} VhPerCapitaEstimate;

/* The change in ln N per unit of time from one time to the next, at the geometric mean of the two
 * values. Replicates are averaged, and so are neighbours in a long series, and then turned into
 * states. Returns how many. */
guint vh_per_capita_estimate (const VhSeries *series, const VhMeasurement *measurement,
                              VhPerCapitaEstimate estimates[VH_MAX_PER_CAPITA_ESTIMATES]);
