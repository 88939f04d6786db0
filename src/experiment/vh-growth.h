/* What a growth curve shows without a model: its rate, lag, height and area. */
#pragma once

#include "vh-interval.h"
#include "vh-series.h"

/* Why a rate deserves a look at its tangent. */
typedef enum
{
  VH_GROWTH_DOUBT_NONE,
  VH_GROWTH_DOUBT_NOISY,  /* the readings scatter so much that it may be far off */
  VH_GROWTH_DOUBT_SPARSE, /* too few readings lie on the rise, so it may be too low */
} VhGrowthDoubt;

/* A number that the series does not have is NAN. Without growth only the last three are given. A
 * leap from zero to the plateau between two readings is growth without a rate. */
typedef struct
{
  gboolean grows;
  VhGrowthDoubt doubt;

  /* The tangent to ln N: its slope, which is the greatest per-capita rate, a point on it, and the
   * times of the first and last reading that it rests on. */
  double max_rate;
  double tangent_time;
  double tangent_value;
  VhInterval tangent_span;

  double doubling_time;
  /* From the first reading, at `start_time`, until the tangent reaches `start_value`; 0 if it is
   * there already. NAN if the start cannot be told from zero. */
  double lag;
  double start_time;
  double start_value;

  VhInterval span; /* the times of the first and the last reading that is used */
  double max_value;
  double auc; /* by trapezoids, through the mean at each time */
} VhGrowth;

/* Uses the points within `window` that are not excluded. With `points` of 2 or more, the tangent is
 * the steepest least-squares line through ln N at that many neighbouring readings; 0 chooses the
 * readings by their noise. `grows` does not depend on `points`. */
VhGrowth vh_growth_measure (const VhSeries *series, VhInterval window, guint points);
