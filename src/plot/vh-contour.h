/* The lines along which a function of the position changes its sign. */
#pragma once

#include "draw/vh-geometry.h"

/* Writes the function's value at each of `count` points; NAN where it has none. */
typedef void (*VhContourFunc) (const VhPoint *points, gsize count, double *values,
                               gconstpointer user_data);

/* Appends VhPoint to `line`, with a break after each piece. Loops smaller than `cell_size` may be
 * missed, and so is a zero at which the sign stays. A pole is no zero, but a jump is. */
void vh_contour_trace (GArray *line, VhRect box, double cell_size, VhContourFunc func,
                       gconstpointer user_data);
