/* A series made ready for measuring its growth: one reading at each time, with its noise. */
#pragma once

#include "vh-interval.h"
#include "vh-series.h"

typedef struct
{
  double time;
  double value;
  double level; /* a running median, which no spike moves */
  double noise; /* the standard deviation of `value` */
} VhReading;

/* The VhReading of each point within `window` that is not excluded, without level or noise. */
GArray *vh_readings_new (const VhSeries *series, VhInterval window);
/* A copy in which the readings at one time are replaced by their mean. */
GArray *vh_readings_average (const GArray *readings);
/* Sets the level and the noise of two or more readings at distinct times, and removes spikes. */
void vh_readings_estimate_noise (GArray *readings);
