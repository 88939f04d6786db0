/* Evenly spaced times that come out as people would write them: three steps of 0.1 make 0.3. */
#pragma once

#include <glib.h>

typedef struct
{
  double from;
  double step; /* negative when the times descend */
  gsize count; /* G_MAXSIZE if there are too many to count */
  /* A power of ten that makes `from` and `step` whole numbers, or 0 if there is none. */
  double scale;
  double last;
} VhTimeGrid;

/* `from`, and each whole step on from it that does not pass `to`. The step's sign is ignored. */
VhTimeGrid vh_time_grid_make (double from, double to, double step);

/* The times within [from, to] that lie a whole number of steps from `origin`. There may be none. */
VhTimeGrid vh_time_grid_make_through (double origin, double from, double to, double step);

double vh_time_grid_get (const VhTimeGrid *self, gsize index);

/* The smallest step of 1, 2 or 5 times a power of ten that is at least `least`. */
double vh_time_grid_round_step (double least);
