/* A series between its readings. */
#pragma once

#include "vh-series.h"

/* The points that are not excluded, with readings at one time replaced by their mean. It keeps the
 * group, and is plain. */
VhSeries *vh_series_dup_means (const VhSeries *self);

/* For a series of such means that is not empty: linear between readings, and level beyond them. */
double vh_series_interpolate (const VhSeries *self, double time);
