/* Reading a trajectory from its dense output: values, slopes, ends, knots and searches. */
#include "vh-piece.h"
#include "vh-trajectory-private.h"

/* How many steps start inside the horizon. */
static guint
count_visible (const VhPath *path)
{
  guint last;

  if (!path->steps)
    return 0;
  /* As a rule the horizon lies in the last step, which spares the search. */
  last = path->steps->len - 1;
  if (path->sign * (path->horizon - vh_path_get_step (path, last)->t) < 0)
    last = vh_path_find_step (path, path->horizon);
  return last + (vh_path_get_step (path, last)->t != path->horizon);
}

/* Where the visible part of a step ends. */
static double
clip_to_horizon (const VhPath *path, const VhStep *step)
{
  return path->sign * (step->t_end - path->horizon) > 0 ? path->horizon : step->t_end;
}

static const VhPath *
get_path_at (const VhTrajectory *self, double t)
{
  return &self->paths[t < self->t0 ? VH_BACKWARD : VH_FORWARD];
}

/* The step that covers a time on this side of t0, or NULL. */
static const VhStep *
find_covering (const VhPath *path, double t)
{
  const VhStep *step;

  if (!path->steps)
    return NULL;
  step = vh_path_get_step (path, vh_path_find_step (path, t));
  return path->sign * (t - clip_to_horizon (path, step)) <= 0 ? step : NULL;
}

static gboolean
is_extinct_at (const VhPath *path, double t)
{
  const VhEnd *end = &path->end;

  if (isnan (path->extinction))
    return FALSE;

  /* The last stretch to extinction may be extrapolated, and have no steps. */
  double last_step_end =
      path->steps ? vh_path_get_step (path, path->steps->len - 1)->t_end : end->t;

  if (!(path->sign * (t - last_step_end) >= 0 || path->sign * (t - path->extinction) >= 0))
    return FALSE;
  if (path->sign * (t - end->t) <= 0)
    return path->sign * (t - path->horizon) <= 0;
  return end->reason == VH_END_EXTINCT && path->sign > 0 && end->t <= path->horizon;
}

double
vh_trajectory_get_value (const VhTrajectory *self, double t)
{
  const VhPath *path = get_path_at (self, t);
  const VhStep *step;

  if (t == self->t0)
    return self->n0;
  if (t < self->t0 && self->has_delay)
    return vh_trajectory_get_history (self, t);
  if (is_extinct_at (path, t))
    return 0;

  step = find_covering (path, t);
  return step ? fmax (vh_step_get_value (step, t), self->lower_bound) : (double) NAN;
}

void
vh_trajectory_get_states (const VhTrajectory *self, double t, double *states)
{
  for (guint i = 0; i < self->n_states; i++)
    states[i] = vh_trajectory_get_value (vh_trajectory_get_component (self, i), t);
}

/* Where the steps of a component end, as far as the horizon shows. */
static VhEnd
get_visible_end (const VhTrajectory *self, VhDirection direction)
{
  const VhPath *path = &self->paths[direction];
  gboolean is_history = direction == VH_BACKWARD && self->has_delay;

  if (is_history || path->sign * (path->end.t - path->horizon) > 0)
    return (VhEnd){ VH_END_REACHED, path->horizon, vh_trajectory_get_value (self, path->horizon) };
  return path->end;
}

VhEnd
vh_trajectory_get_end (const VhTrajectory *self, VhDirection direction)
{
  const VhPath *path = &self->paths[direction];

  if (path->sign * (path->extinction - path->horizon) <= 0)
    return (VhEnd){ VH_END_EXTINCT, path->extinction, 0 };
  return get_visible_end (self, direction);
}

VhEnd
vh_trajectory_get_common_end (const VhTrajectory *self, VhDirection direction)
{
  const VhTrajectory *first = self - self->state;
  VhEnd end = get_visible_end (first, direction);

  for (guint i = 1; i < self->n_states && end.reason == VH_END_UNDEFINED; i++)
    if (first[i].paths[direction].end.reason == VH_END_EXTINCT)
      end.reason = VH_END_EXTINCT;
  return end;
}

double
vh_trajectory_get_error (const VhTrajectory *self, double t)
{
  const VhStep *step = t != self->t0 ? find_covering (get_path_at (self, t), t) : NULL;

  if (!step)
    return 0;
  return step->log_sign ? step->global_error * fabs (vh_step_get_value (step, t))
                        : step->global_error;
}

/* At a zero crossing |N| is no scale for the error, so the change in N over this time is used if it
 * is larger. A system may have made any number of cycles since t0, so it goes by its step. */
static double
get_crossing_time (const VhTrajectory *self, double t)
{
  const double fraction_of_elapsed = 0.01;
  const double fraction_of_step = 0.1;
  const VhStep *step = find_covering (get_path_at (self, t), t);

  if (self->n_states == 1)
    return fraction_of_elapsed * (t - self->t0);
  return step->log_sign ? 0 : fraction_of_step * (step->t_end - step->t);
}

gboolean
vh_trajectory_is_inexact (const VhTrajectory *self, double t, int digits)
{
  double error = vh_trajectory_get_error (self, t);

  if (error == 0)
    return FALSE;

  double scale = fmax (fabs (vh_trajectory_get_value (self, t)),
                       fabs (vh_trajectory_get_slope (self, t) * get_crossing_time (self, t)));
  return error > pow (10, -digits) * scale;
}

int
vh_trajectory_count_digits (const VhTrajectory *self, double t, int most)
{
  while (most > 0 && vh_trajectory_is_inexact (self, t, most))
    most--;
  return most;
}

static double
get_starting_slope (const VhTrajectory *self)
{
  const VhModel *model = vh_rate_get_model (self->rate);
  double delayed[VH_MODEL_MAX_DELAYS];
  double states[VH_MAX_STATES];
  double rates[VH_MAX_STATES];

  for (guint i = 0; i < vh_model_get_n_delays (model); i++)
    delayed[i] = vh_trajectory_get_value (
        vh_trajectory_get_component (self, vh_model_get_delayed_state (model, i)),
        self->t0 - vh_rate_get_delay (self->rate, i, NULL));
  vh_trajectory_get_states (self, self->t0, states);
  vh_rate_evaluate_all (self->rate, self->t0, states, delayed, rates);
  return rates[self->state];
}

double
vh_trajectory_get_slope (const VhTrajectory *self, double t)
{
  const VhPath *path = get_path_at (self, t);
  const VhStep *step;

  if (t < self->t0 && self->has_delay)
    return vh_trajectory_get_history_slope (self, t);
  if (path->sign > 0 && is_extinct_at (path, t))
    return 0;

  step = find_covering (path, t);
  if (!step)
    return t == self->t0 ? get_starting_slope (self) : (double) NAN;
  /* Going backward, what comes after a knot is the step that was taken before it. */
  if (path->sign < 0 && step->t == t)
    step--;
  return vh_step_get_slope (step, t);
}

void
vh_trajectory_sample (const VhTrajectory *self, const double *times, gsize count, double *values)
{
  gsize length;

  for (gsize i = 0; i < count; i += length)
    {
      const VhPath *path = get_path_at (self, times[i]);
      const VhStep *step = find_covering (path, times[i]);
      VhInterval span = { 0, 0 };

      if (step)
        span = vh_interval_between (step->t, clip_to_horizon (path, step));
      for (length = 0; i + length < count; length++)
        if (!(times[i + length] > span.low && times[i + length] < span.high))
          break;

      if (length > 0)
        vh_step_sample (step, times + i, length, self->lower_bound, values + i);
      else
        {
          values[i] = vh_trajectory_get_value (self, times[i]);
          length = 1;
        }
    }
}

/* The visible steps of both sides, numbered in the order of time. Step i lies between knots i and
 * i + 1. */
typedef struct
{
  const VhTrajectory *curve;
  gsize n_backward;
  gsize count;
} Mesh;

static Mesh
get_mesh (const VhTrajectory *self)
{
  gsize n_backward = count_visible (&self->paths[VH_BACKWARD]);

  return (Mesh){ self, n_backward, n_backward + count_visible (&self->paths[VH_FORWARD]) };
}

/* Also gives the times that it covers. */
static const VhStep *
get_mesh_step (const Mesh *mesh, gsize index, VhInterval *span)
{
  gboolean is_forward = index >= mesh->n_backward;
  const VhPath *path = &mesh->curve->paths[is_forward ? VH_FORWARD : VH_BACKWARD];
  const VhStep *step =
      vh_path_get_step (path, is_forward ? index - mesh->n_backward : mesh->n_backward - 1 - index);

  *span = vh_interval_between (step->t, clip_to_horizon (path, step));
  return step;
}

VhPiece
vh_trajectory_get_piece (const VhTrajectory *self, gsize knot)
{
  Mesh mesh = get_mesh (self);
  VhPiece piece = { self, .lower_bound = self->lower_bound };

  g_assert (knot < mesh.count);

  piece.step = get_mesh_step (&mesh, knot, &piece.t);
  /* Around an extinction the polynomial does not say it all. */
  if (!isnan (get_path_at (self, piece.t.low)->extinction))
    piece.step = NULL;
  return piece;
}

gsize
vh_trajectory_get_n_knots (const VhTrajectory *self)
{
  return get_mesh (self).count + 1;
}

/* A corner is recorded in the step that starts from it. */
static void
note_corner (VhKnot *knot, const VhStep *step)
{
  if (step->t == knot->t && step->is_corner)
    {
      knot->is_corner = TRUE;
      knot->switch_index = step->switch_index;
    }
}

VhKnot
vh_trajectory_get_knot (const VhTrajectory *self, gsize index)
{
  Mesh mesh = get_mesh (self);
  VhKnot knot = { .t = self->t0, .switch_index = VH_NO_SWITCH, .sliding_after = VH_NO_SWITCH };
  VhInterval span;
  const VhStep *step;

  g_return_val_if_fail (index <= mesh.count, knot);

  if (index > 0)
    {
      step = get_mesh_step (&mesh, index - 1, &span);
      knot.t = span.high;
      knot.slope_before = knot.slope_after = vh_step_get_slope (step, knot.t);
      note_corner (&knot, step);
    }
  if (index < mesh.count)
    {
      step = get_mesh_step (&mesh, index, &span);
      knot.t = span.low;
      knot.slope_after = vh_step_get_slope (step, knot.t);
      knot.sliding_after = step->sliding;
      note_corner (&knot, step);
    }

  if (mesh.count == 0)
    knot.slope_after = vh_trajectory_get_slope (self, knot.t);
  if (index == 0)
    knot.slope_before = knot.slope_after;
  knot.n = vh_trajectory_get_value (self, knot.t);
  return knot;
}

gsize
vh_trajectory_find_knot (const VhTrajectory *self, double t)
{
  Mesh mesh = get_mesh (self);
  gsize low = 0;
  gsize high = mesh.count + 1;

  while (high - low > 1)
    {
      gsize middle = low + (high - low) / 2;
      VhInterval span;

      get_mesh_step (&mesh, middle - 1, &span);
      if (span.high <= t)
        low = middle;
      else
        high = middle;
    }
  return low;
}

double
vh_trajectory_find_value (const VhTrajectory *self, double value, double from, double to)
{
  Mesh mesh = get_mesh (self);
  VhInterval wanted = vh_interval_between (from, to);
  gboolean ascends = to >= from;
  gssize first = MIN (vh_trajectory_find_knot (self, from), mesh.count - 1);
  double previous = vh_trajectory_get_value (self, from);
  VhEnd end = vh_trajectory_get_end (self, ascends ? VH_FORWARD : VH_BACKWARD);

  if (previous == value)
    return from;

  for (gssize i = first; i >= 0 && (gsize) i < mesh.count; i += ascends ? 1 : -1)
    {
      VhInterval span;
      const VhStep *step = get_mesh_step (&mesh, i, &span);
      double low = MAX (span.low, wanted.low);
      double high = MIN (span.high, wanted.high);
      double entry = ascends ? low : high;
      double exit = ascends ? high : low;
      double found;

      if (low > high)
        break;
      /* The value may lie in the rounding gap between two steps. */
      if (vh_interval_contains (vh_interval_between (previous, vh_step_get_value (step, entry)),
                                value))
        return entry;
      found = vh_step_find_value (step, value, entry, exit);
      if (!isnan (found))
        return found;
      previous = vh_step_get_value (step, exit);
    }

  /* Or in the instant before a blow-up or an extinction. */
  if (vh_interval_contains (wanted, end.t)
      && vh_interval_contains (vh_interval_between (previous, end.n), value))
    return end.t;
  return NAN;
}

VhInterval
vh_trajectory_get_range (const VhTrajectory *self, double from, double to)
{
  Mesh mesh = get_mesh (self);
  VhInterval wanted = vh_interval_between (from, to);
  VhInterval range = vh_interval_hull (vh_interval_around (vh_trajectory_get_value (self, from), 0),
                                       vh_interval_around (vh_trajectory_get_value (self, to), 0));

  if (vh_interval_contains (wanted, self->t0))
    range = vh_interval_hull (range, (VhInterval){ self->n0, self->n0 });
  for (gsize i = vh_trajectory_find_knot (self, wanted.low); i < mesh.count; i++)
    {
      VhInterval span;
      const VhStep *step = get_mesh_step (&mesh, i, &span);

      if (span.low > wanted.high)
        break;
      range = vh_interval_hull (range, vh_step_get_range (step, MAX (span.low, wanted.low),
                                                          MIN (span.high, wanted.high)));
    }
  if (range.low < self->lower_bound)
    range.low = self->lower_bound;
  return range;
}
