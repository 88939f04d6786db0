/* A series made ready for measuring its growth: arrays of VhReading, in time order. */
#pragma once

#include "vh-interval.h"
#include "vh-series.h"

typedef struct
{
  double time;
  double value;
  double level; /* the value, or once the noise is estimated a running median */
  double noise; /* the standard deviation of `value`; 0 until it is estimated */
} VhReading;

/* The points within `window` that are not excluded. */
GArray *vh_readings_new (const VhSeries *series, VhInterval window);
/* The mean of each `block` readings, or of more where they share a time. */
GArray *vh_readings_average (const GArray *readings, guint block);
/* Sets the level and the noise of two or more readings at distinct times, and removes spikes. */
void vh_readings_estimate_noise (GArray *readings);
/* In 0, 2, 30, 200, 210, 205 the curve itself passes for noise. If the readings climb that far
 * above their lowest, lowers the noise to what is usual in counts, and returns TRUE. */
gboolean vh_readings_limit_noise (GArray *readings);
