/* Adaptive sampling of curves for drawing.
 *
 * A piece of a curve is bisected until its midpoint lies within a tolerance of its chord on the
 * screen. A piece that is still long at the greatest depth holds a discontinuity, and the line
 * is broken there. A trajectory starts from the solver's knots, so that no corner or short pulse
 * is missed, and is then thinned by M4 aggregation. Clipping is by the Liang–Barsky algorithm. */
#include "vh-trace.h"

#include "vh-piece.h"

/* These five are in user units. The greatest distance of a midpoint from its chord: under a fifth
 * of a pixel on a screen of scale 2. */
#define TOLERANCE 0.08
/* The same for a curve that is moving, on which the corners cannot be made out. */
#define DRAFT_TOLERANCE 0.4
/* A longer chord is bisected even so, since an S-shaped piece has its midpoint on its chord. */
#define LONGEST_CHORD 48.0
/* The width of a column for M4: under one pixel on a screen of scale 2. */
#define COLUMN_WIDTH 0.4
/* A shorter chord is not examined for a jump. */
#define LEAST_JUMP 3.0

/* A piece is then 2⁻²⁶ of its first length, so a curve that still moves visibly within it jumps. */
#define MAX_DEPTH 26
/* Limits on evaluations and knots, which bound the time for a curve too wild to draw. That of a
 * function is divided evenly among its pieces. */
#define FUNCTION_BUDGET 6000
#define TRAJECTORY_BUDGET 60000
#define MAX_KNOTS 30000
/* At a jump the midpoint lies at an end of the chord, half its length from the chord's middle.
 * This is the fraction from which a jump is suspected. */
#define JUMP_OFFSET 0.4

typedef struct
{
  GArray *points;
  VhRect box;
  VhTraceFunc func;
  gconstpointer user_data;
  double tolerance;
  gboolean may_jump;
  int budget; /* evaluations left for refining */
} Tracer;

typedef struct
{
  double u;
  VhPoint point;
} Sample;

static Sample
evaluate (Tracer *self, double u)
{
  self->budget--;
  return (Sample){ u, self->func (u, self->user_data) };
}

static void
append (GArray *points, VhPoint point)
{
  if (!vh_point_is_break (point))
    g_array_append_val (points, point);
  else if (points->len > 0 && !vh_point_is_break (g_array_index (points, VhPoint, points->len - 1)))
    g_array_append_val (points, VH_POINT_BREAK);
}

/* The Cohen–Sutherland outcode: a bit for each side of the box beyond which the point lies. */
static guint
find_outcode (VhRect box, VhPoint point)
{
  return (point.x < box.left) | (point.x > box.right) << 1 | (point.y < box.top) << 2
         | (point.y > box.bottom) << 3;
}

/* Whether the piece needs no more bisection. One that is undefined or out of sight needs none. */
static gboolean
is_flat_enough (const Tracer *self, VhPoint from, VhPoint middle, VhPoint to)
{
  guint missing = vh_point_is_break (from) + vh_point_is_break (middle) + vh_point_is_break (to);

  if (missing > 0)
    return missing == 3;
  if (find_outcode (self->box, from) & find_outcode (self->box, middle)
      & find_outcode (self->box, to))
    return TRUE;

  double chord = vh_point_distance (from, to);

  if (self->may_jump && chord > LEAST_JUMP
      && vh_point_distance (middle, vh_point_between (from, to, 0.5)) > JUMP_OFFSET * chord)
    return FALSE;
  return chord <= LONGEST_CHORD
         && vh_point_distance (middle, vh_point_project (middle, from, to)) <= self->tolerance;
}

/* Appends what follows `from`, up to and including `to`. */
static void
refine (Tracer *self, Sample from, Sample to, guint depth)
{
  if (depth == MAX_DEPTH)
    {
      if (self->may_jump && vh_point_distance (from.point, to.point) > LONGEST_CHORD / 4)
        append (self->points, VH_POINT_BREAK);
    }
  else if (self->budget > 0)
    {
      Sample middle = evaluate (self, from.u / 2 + to.u / 2);

      if (!is_flat_enough (self, from.point, middle.point, to.point))
        {
          refine (self, from, middle, depth + 1);
          refine (self, middle, to, depth + 1);
          return;
        }
    }
  append (self->points, to.point);
}

void
vh_trace_function (GArray *points, VhRect box, VhTraceFunc func, gconstpointer user_data,
                   VhInterval u, guint n_pieces)
{
  g_return_if_fail (n_pieces > 0);

  Tracer tracer = { points, box, func, user_data, TOLERANCE, .may_jump = TRUE };
  Sample from = evaluate (&tracer, u.low);

  append (points, from.point);
  for (guint i = 1; i <= n_pieces; i++)
    {
      Sample to =
          evaluate (&tracer, i == n_pieces ? u.high : u.low + (u.high - u.low) / n_pieces * i);

      tracer.budget = MAX (3 * MAX_DEPTH, FUNCTION_BUDGET / (int) n_pieces);
      refine (&tracer, from, to, 0);
      from = to;
    }
}

/* Of each run of points in one narrow column, from `first` on, keeps the first, the highest,
 * the lowest and the last: the M4 rule of Jugel, Jerzak, Hackenbroich and Markl (2014). */
static void
aggregate_columns (GArray *array, guint first)
{
  VhPoint *points = (VhPoint *) (gpointer) array->data;
  guint kept = first;

  for (guint start = first, end; start < array->len; start = end)
    {
      guint top = start;
      guint bottom = start;

      for (end = start + 1; end < array->len && points[end].x - points[start].x < COLUMN_WIDTH;
           end++)
        {
          top = points[end].y < points[top].y ? end : top;
          bottom = points[end].y > points[bottom].y ? end : bottom;
        }
      for (guint i = start; i < end; i++)
        if (i == start || i == top || i == bottom || i == end - 1)
          points[kept++] = points[i];
    }
  g_array_set_size (array, kept);
}

typedef struct
{
  VhPiece across; /* without a curve, the time is across */
  VhPiece up;
  const VhAxis *x_axis;
  const VhAxis *y_axis;
} Graph;

static VhPoint
locate_on_graph (double t, gconstpointer user_data)
{
  const Graph *graph = user_data;
  double across = graph->across.curve != NULL ? vh_piece_get_value (&graph->across, t) : t;

  return (VhPoint){ vh_axis_to_position (graph->x_axis, across),
                    vh_axis_to_position (graph->y_axis, vh_piece_get_value (&graph->up, t)) };
}

/* Against the time, knots may be skipped and columns thinned. A chord across an orbit would show,
 * so of too long an orbit only the beginning is drawn. */
static void
trace_graph (GArray *points, VhRect box, Graph *graph, VhInterval t, gboolean is_draft)
{
  const VhTrajectory *curve = graph->up.curve;
  gboolean is_orbit = graph->across.curve != NULL;
  Tracer tracer = { points,
                    box,
                    locate_on_graph,
                    graph,
                    is_draft ? DRAFT_TOLERANCE : TOLERANCE,
                    .budget = TRAJECTORY_BUDGET };
  gsize n_knots = vh_trajectory_get_n_knots (curve);
  guint first_point = points->len;

  t.low = MAX (t.low, vh_trajectory_get_knot (curve, 0).t);
  t.high = MIN (t.high, vh_trajectory_get_knot (curve, n_knots - 1).t);
  if (t.low >= t.high)
    return;

  gsize first = vh_trajectory_find_knot (curve, t.low);
  gsize last = MIN (vh_trajectory_find_knot (curve, t.high) + 1,
                    MIN (n_knots - 1, is_orbit ? first + MAX_KNOTS - 1 : G_MAXSIZE));
  gsize stride = 1 + (last - first) / MAX_KNOTS;
  Sample from = evaluate (&tracer, t.low);

  append (points, from.point);
  for (gsize i = first; i < last;)
    {
      i = MIN (i + stride, last);
      graph->up = vh_trajectory_get_piece (curve, i - 1);
      if (is_orbit)
        graph->across = vh_trajectory_get_piece (graph->across.curve, i - 1);

      double end = MIN (graph->up.t.high, t.high);
      Sample to = { end, locate_on_graph (end, graph) };

      if (!is_orbit && to.point.x - from.point.x < COLUMN_WIDTH / 4)
        append (points, to.point);
      else
        refine (&tracer, from, to, 0);
      from = to;
    }
  if (!is_orbit)
    aggregate_columns (points, first_point);
}

void
vh_trace_trajectory (GArray *points, VhRect box, const VhTrajectory *curve, const VhAxis *x_axis,
                     const VhAxis *y_axis, VhInterval t)
{
  vh_trace_curves (points, box, NULL, curve, x_axis, y_axis, t, FALSE);
}

void
vh_trace_curves (GArray *points, VhRect box, const VhTrajectory *across, const VhTrajectory *up,
                 const VhAxis *x_axis, const VhAxis *y_axis, VhInterval t, gboolean is_draft)
{
  trace_graph (points, box, &(Graph){ { across }, { up }, x_axis, y_axis }, t, is_draft);
}

/* Narrows a range of the parameter u along a segment to where p·u ≤ q. */
static void
clip_to_edge (VhInterval *u, double p, double q)
{
  if (p > 0)
    u->high = MIN (u->high, q / p);
  else if (p < 0)
    u->low = MAX (u->low, q / p);
  else if (q < 0)
    u->high = -1;
}

void
vh_trace_clip (GArray *points, VhRect box, const VhPoint *line, gsize n_points)
{
  gboolean is_joined = FALSE;

  for (gsize i = 1; i < n_points; i++)
    {
      VhPoint from = line[i - 1];
      VhPoint to = line[i];
      VhInterval u = { 0, vh_point_is_break (from) || vh_point_is_break (to) ? -1 : 1 };

      if (!vh_rect_contains (box, from) || !vh_rect_contains (box, to))
        {
          clip_to_edge (&u, from.x - to.x, from.x - box.left);
          clip_to_edge (&u, to.x - from.x, box.right - from.x);
          clip_to_edge (&u, from.y - to.y, from.y - box.top);
          clip_to_edge (&u, to.y - from.y, box.bottom - from.y);
        }
      if (u.low < u.high)
        {
          if (!is_joined)
            {
              append (points, VH_POINT_BREAK);
              append (points, vh_point_between (from, to, u.low));
            }
          append (points, vh_point_between (from, to, u.high));
        }
      is_joined = u.low < u.high && u.high == 1;
    }
}
