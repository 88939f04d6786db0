/* Predictor–corrector continuation with a local parametrisation (Rheinboldt, Numerical Analysis of
 * Parametrized Nonlinear Equations, 1986): a step along the tangent, and then Newton's method with
 * the fastest unknown held. Lengths are relative to the states, so that any scale is treated
 * alike. */
#include "vh-continuation.h"

#include <math.h>

/* A step changes no state by more than this fraction of its weight. */
#define MAX_STEP 0.3
#define FIRST_STEP 0.05
/* A step this short is taken round any corner, which only a switch can make. */
#define MIN_STEP 1e-6
/* The correction, over the step, is half the angle by which the curve turns. A step is taken again
 * if that exceeds the first of these, and the next one aims at the second. */
#define MAX_CORRECTION 0.1
#define AIMED_CORRECTION 0.04
#define MAX_CORNER_CORRECTION 30
/* The least cosine between two tangents. A sharper turn is a jump to a curve that crosses. */
#define MIN_COSINE 0.9
/* A state's weight is its magnitude, but at least this fraction of its greatest so far, so that it
 * can pass through zero. */
#define LEAST_WEIGHT 0.1
/* A state that must stay positive goes at most this far towards 0 in one step, and is at 0 when it
 * has fallen to that fraction of its greatest value. */
#define EDGE_APPROACH 0.98
#define AT_EDGE 1e-7
/* The parameter goes at most this far towards 0 in one step, where small critical values crowd,
 * until it is within that fraction of the span. */
#define ZERO_APPROACH 0.6
#define NEAR_ZERO 1e-4
/* A full step that moves the parameter by less than this fraction of the span goes up a pole. */
#define VERTICAL 1e-9
/* In the weights. Each root is accurate to far less. */
#define SAME_POINT 1e-5

static double
get_weight (const VhContinuation *self, guint unknown)
{
  double magnitude = fabs (self->point.at[unknown]);

  if (unknown != VH_FACE_PARAMETER)
    return fmax (magnitude, LEAST_WEIGHT * self->extents.at[unknown]);
  return fmin (self->max_parameter_step,
               fmax (ZERO_APPROACH * magnitude, NEAR_ZERO * (self->span.high - self->span.low)))
         / MAX_STEP;
}

static double
multiply (const VhContinuation *self, const VhFacePoint *a, const VhFacePoint *b)
{
  double sum = 0;

  for (guint j = 0; j < self->face->n_unknowns; j++)
    {
      guint unknown = self->face->unknowns[j];
      double weight = get_weight (self, unknown);

      sum += (a->at[unknown] / weight) * (b->at[unknown] / weight);
    }
  return sum;
}

static double
measure_distance (const VhContinuation *self, const VhFacePoint *a, const VhFacePoint *b)
{
  VhFacePoint difference = vh_face_point_move (a, -1, b);

  return sqrt (multiply (self, &difference, &difference));
}

static VhFacePoint
normalise (const VhContinuation *self, const VhFacePoint *vector, double sign)
{
  return vh_face_point_move (&(VhFacePoint){ 0 },
                             copysign (1 / sqrt (multiply (self, vector, vector)), sign), vector);
}

/* It points the same way as `along`. */
static VhFacePoint
find_tangent (const VhContinuation *self, const VhFacePoint *point, const VhFacePoint *along)
{
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  VhScaledJacobian jacobian;

  vh_face_evaluate (self->face, point, balances);
  vh_scaled_jacobian_init (&jacobian, self->face, point, balances, 0);
  vh_matrix_factor (&jacobian.matrix, 0, self->face->n_unknowns - 1);

  VhFacePoint tangent = vh_scaled_jacobian_get_null_vector (&jacobian, self->face, 0);
  return normalise (self, &tangent,
                    along != NULL ? multiply (self, &tangent, along) : self->direction);
}

void
vh_continuation_init (VhContinuation *self, const VhFace *face, const VhFacePoint *origin,
                      int direction)
{
  g_return_if_fail (face->n_unknowns > 0);

  *self = (VhContinuation){
    face, *origin, *origin, *origin, .step = FIRST_STEP, .direction = direction
  };
  for (guint i = 0; i < VH_MAX_STATES; i++)
    self->extents.at[i] = fabs (origin->at[i]);
}

static guint
choose_leader (const VhContinuation *self)
{
  guint leader = self->face->unknowns[0];

  for (guint j = 1; j < self->face->n_unknowns; j++)
    {
      guint unknown = self->face->unknowns[j];

      if (fabs (self->tangent.at[unknown]) / get_weight (self, unknown)
          > fabs (self->tangent.at[leader]) / get_weight (self, leader))
        leader = unknown;
    }
  return leader;
}

static gboolean
is_at_edge (const VhContinuation *self, guint state)
{
  return !self->face->space.allow_negative && self->tangent.at[state] < 0
         && self->point.at[state] < AT_EDGE * self->extents.at[state]
         && self->point.at[state] < -self->tangent.at[state] * self->step;
}

/* Shortens the step to keep the states positive. It is 0 at the edge. */
static double
limit_step (const VhContinuation *self)
{
  double step = self->step;

  for (guint i = 0; i < VH_MAX_STATES && !self->face->space.allow_negative; i++)
    if (self->tangent.at[i] < 0)
      step = is_at_edge (self, i)
                 ? 0
                 : fmin (step, -EDGE_APPROACH * self->point.at[i] / self->tangent.at[i]);
  return step;
}

static gboolean
is_allowed (const VhContinuation *self, const VhFacePoint *point)
{
  for (guint j = 0; j < self->face->n_unknowns; j++)
    {
      guint unknown = self->face->unknowns[j];

      if (unknown == VH_FACE_PARAMETER
              ? !vh_interval_contains (self->span, point->at[unknown])
              : point->at[unknown] <= 0 && !self->face->space.allow_negative)
        return FALSE;
    }
  return TRUE;
}

/* Ends the step at an end of the span, if it would pass one. */
static gboolean
stop_at_span (const VhContinuation *self, double *step, VhFacePoint *predicted)
{
  double value = predicted->at[VH_FACE_PARAMETER];
  double end = CLAMP (value, self->span.low, self->span.high);

  if (self->face->parameter < 0 || end == value)
    return FALSE;
  *step = (end - self->point.at[VH_FACE_PARAMETER]) / self->tangent.at[VH_FACE_PARAMETER];
  *predicted = vh_face_point_move (&self->point, *step, &self->tangent);
  predicted->at[VH_FACE_PARAMETER] = end;
  return TRUE;
}

static gboolean
try_step (VhContinuation *self, double step)
{
  VhFacePoint predicted = vh_face_point_move (&self->point, step, &self->tangent);
  gboolean is_last = stop_at_span (self, &step, &predicted);
  guint leader = is_last ? VH_FACE_PARAMETER : choose_leader (self);
  VhFacePoint point = predicted;

  if (!vh_face_find_root (self->face, &point, VH_STATE_BIT (leader)) || !is_allowed (self, &point))
    return FALSE;

  VhFacePoint chord = vh_face_point_move (&point, -1, &self->point);
  VhFacePoint tangent = find_tangent (self, &point, &chord);
  double correction = measure_distance (self, &point, &predicted) / step;
  if (self->step < 2 * MIN_STEP && self->face->space.terms->has_switch
          ? !(correction < MAX_CORNER_CORRECTION)
          : !(correction < MAX_CORRECTION
              && multiply (self, &tangent, &self->tangent) > MIN_COSINE))
    return FALSE;

  self->previous = self->point;
  self->point = point;
  self->leader = leader;
  for (guint i = 0; i < VH_MAX_STATES; i++)
    self->extents.at[i] = fmax (self->extents.at[i], fabs (point.at[i]));
  self->tangent = normalise (self, &tangent, 1);
  self->step = CLAMP (self->step * fmin (AIMED_CORRECTION / correction, 2), MIN_STEP, MAX_STEP);
  self->is_over =
      is_last
      || (self->face->parameter >= 0 && step > FIRST_STEP
          && fabs (chord.at[VH_FACE_PARAMETER]) < VERTICAL * (self->span.high - self->span.low));
  return TRUE;
}

gboolean
vh_continuation_advance (VhContinuation *self)
{
  if (self->n_steps == 0)
    self->tangent = find_tangent (self, &self->point, NULL);
  while (!self->is_over)
    {
      double step = limit_step (self);

      if (step > 0 && try_step (self, step))
        {
          self->is_closed = self->n_steps++ > 0 && vh_continuation_has_passed (self, &self->origin);
          self->is_over |= self->is_closed;
          if (self->is_closed)
            self->point = self->origin;
          return TRUE;
        }
      self->is_over = !(step > MIN_STEP);
      if (!self->is_over)
        self->step = fmax (step / 2, MIN_STEP);
    }
  return FALSE;
}

gboolean
vh_continuation_interpolate (const VhContinuation *self, double fraction, VhFacePoint *point)
{
  VhFacePoint chord = vh_face_point_move (&self->point, -1, &self->previous);

  *point = vh_face_point_move (&self->previous, fraction, &chord);
  return vh_face_find_root (self->face, point, VH_STATE_BIT (self->leader));
}

gboolean
vh_continuation_has_passed (const VhContinuation *self, const VhFacePoint *root)
{
  double from = self->previous.at[self->leader];
  double fraction = (root->at[self->leader] - from) / (self->point.at[self->leader] - from);
  VhFacePoint point;

  return fraction >= 0 && fraction <= 1 && measure_distance (self, root, &self->point) < 1
         && vh_continuation_interpolate (self, fraction, &point)
         && measure_distance (self, root, &point) < SAME_POINT;
}

VhFacePoint
vh_continuation_get_end (const VhContinuation *self)
{
  VhFacePoint end = self->point;

  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (is_at_edge (self, i))
      end.at[i] = 0;
  return end;
}
