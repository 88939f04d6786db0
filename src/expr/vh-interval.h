/* Interval arithmetic (Moore, Interval Analysis, 1966). */
#pragma once

#include <glib.h>

/* Bounds on the values that something takes, good to rounding error; they may be infinite. Points
 * outside a function's domain add nothing, and both bounds are NaN when no point is inside it. */
typedef struct
{
  double low;
  double high;
} VhInterval;

/* The interval between two numbers, in either order. */
VhInterval vh_interval_between (double a, double b);
gboolean vh_interval_contains (VhInterval self, double value);
