/* Approximates curves by polylines, and clips polylines to a box. */
#pragma once

#include "draw/vh-geometry.h"
#include "vh-axis.h"
#include "vh-trajectory.h"

/* The position of a curve at the parameter `u`; NAN where it has none. */
typedef VhPoint (*VhTraceFunc) (double u, gconstpointer user_data);

/* Each appends VhPoint to `points`, and spends no detail outside `box`. */

/* Refines `n_pieces` equal pieces. The line is broken at a jump or a pole. */
void vh_trace_function (GArray *points, VhRect box, VhTraceFunc func, gconstpointer user_data,
                        VhInterval u, guint n_pieces);

/* The solved part within the span `t`, through every corner. Where it oscillates faster than can be
 * drawn, its extremes are kept. */
void vh_trace_trajectory (GArray *points, VhRect box, const VhTrajectory *curve,
                          const VhAxis *x_axis, const VhAxis *y_axis, VhInterval t);

/* The same for one state of a curve against another, or against the time if `across` is NULL. A
 * draft is coarser, for a curve that is being moved. */
void vh_trace_curves (GArray *points, VhRect box, const VhTrajectory *across,
                      const VhTrajectory *up, const VhAxis *x_axis, const VhAxis *y_axis,
                      VhInterval t, gboolean is_draft);

/* The parts of a line that lie in the box, by the method of Liang and Barsky (1984). */
void vh_trace_clip (GArray *points, VhRect box, const VhPoint *line, gsize n_points);
