/* Points that fill a cube evenly, and are the same at every run. */
#pragma once

#include <glib.h>

#define VH_SAMPLE_MAX_AXES 40

/* One coordinate of the point `index`, between −1 and 1. It is never a round number. */
double vh_sample_uniform (guint index, guint axis);
/* A positive number within that many decades of 1. */
double vh_sample_magnitude (guint index, guint axis, double decades);
