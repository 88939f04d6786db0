#include "vh-equilibrium-set.h"

#include <math.h>
#include <string.h>

#include "vh-continuation.h"

/* In each direction. An endless line is then followed over twelve decades. */
#define MAX_STEPS 110
/* A change of stability along a curve is located to a millionth of a step. */
#define N_BISECTIONS 20
/* Less than the ratio by which a curve is followed towards zero. */
#define EXTREME_RATIO 1e6

static VhSteadyState
classify (const VhFace *face, const VhFacePoint *point)
{
  return vh_steady_state_linearize (&face->space, &(VhRoot){ *point, face->present, 1, 1 });
}

/* Adds a point on each side of the change. */
static void
locate_change (const VhContinuation *curve, VhSteadyState before, VhSteadyState after,
               GArray *points)
{
  VhInterval fractions = { 0, 1 };

  for (guint k = 0; k < N_BISECTIONS; k++)
    {
      double middle = (fractions.low + fractions.high) / 2;
      VhFacePoint point;

      if (!vh_continuation_interpolate (curve, middle, &point))
        break;

      VhSteadyState state = classify (curve->face, &point);
      gboolean is_before = state.stability == before.stability;
      *(is_before ? &fractions.low : &fractions.high) = middle;
      *(is_before ? &before : &after) = state;
    }
  g_array_append_val (points, before);
  g_array_append_val (points, after);
}

static void
remove_passed (const VhContinuation *curve, GArray *roots)
{
  for (guint k = roots->len; k-- > 0;)
    {
      const VhRoot *root = &g_array_index (roots, VhRoot, k);

      if (root->present == curve->face->present && vh_continuation_has_passed (curve, &root->point))
        g_array_remove_index (roots, k);
    }
}

/* The end keeps the stability of the points next to it. */
static void
end_at_edge (const VhContinuation *curve, VhSteadyState *last)
{
  VhFacePoint end = vh_continuation_get_end (curve);
  VhStateSet present = vh_find_nonzero_states (end.at, VH_MAX_STATES);
  VhFace edge;

  if (present != curve->face->present && vh_face_init_reduced (&edge, &curve->face->space, present)
      && vh_face_find_root (&edge, &end, 0))
    memcpy (last->states, end.at, sizeof last->states);
}

/* Continues from the last of `points`. TRUE if the curve is closed. */
static gboolean
trace_half (const VhFace *face, const VhRoot *root, int direction, GArray *points, GArray *others)
{
  VhContinuation curve;

  vh_continuation_init (&curve, face, &root->point, direction);
  while (curve.n_steps < MAX_STEPS && vh_continuation_advance (&curve)
         && vh_rate_terms_vanish (face->space.terms, curve.point.at))
    {
      VhSteadyState last = g_array_index (points, VhSteadyState, points->len - 1);
      VhSteadyState state = classify (face, &curve.point);

      if (state.stability != last.stability)
        locate_change (&curve, last, state, points);
      g_array_append_val (points, state);
      remove_passed (&curve, others);
    }

  end_at_edge (&curve, &g_array_index (points, VhSteadyState, points->len - 1));
  return curve.is_closed;
}

static void
reverse (GArray *points)
{
  for (guint i = 0, k = points->len - 1; i < k; i++, k--)
    {
      VhSteadyState first = g_array_index (points, VhSteadyState, i);

      g_array_index (points, VhSteadyState, i) = g_array_index (points, VhSteadyState, k);
      g_array_index (points, VhSteadyState, k) = first;
    }
}

/* Several surfaces in one face are taken for one. */
static void
take_rest_of_face (const VhStateSpace *space, const VhRoot *root, GArray *points, GArray *others)
{
  for (guint k = others->len; k-- > 0;)
    {
      const VhRoot *other = &g_array_index (others, VhRoot, k);

      if (other->present != root->present || other->dimension != root->dimension)
        continue;

      VhSteadyState state = vh_steady_state_linearize (space, other);
      g_array_append_val (points, state);
      g_array_remove_index (others, k);
    }
}

/* A root from a far start may lie beyond the part of its curve that was followed, or between its
 * last point and the edge. Such a root is out of all proportion to the first. */
static void
remove_extreme (const VhRoot *root, GArray *others)
{
  for (guint k = others->len; k-- > 0;)
    {
      const VhRoot *other = &g_array_index (others, VhRoot, k);
      gboolean is_extreme = FALSE;

      for (guint i = 0; i < VH_MAX_STATES && other->present == root->present; i++)
        is_extreme |=
            fabs (log (fabs (other->point.at[i] / root->point.at[i]))) > log (EXTREME_RATIO);
      if (is_extreme && other->dimension == 1)
        g_array_remove_index (others, k);
    }
}

VhEquilibriumSet
vh_equilibrium_set_trace (const VhStateSpace *space, const VhRoot *root, GArray *others)
{
  VhEquilibriumSet self = { root->dimension, g_array_new (FALSE, FALSE, sizeof (VhSteadyState)) };
  VhSteadyState first = vh_steady_state_linearize (space, root);
  VhFace face;

  g_assert (root->dimension > 0);

  g_array_append_val (self.points, first);
  if (root->dimension > 1)
    {
      take_rest_of_face (space, root, self.points, others);
      return self;
    }

  vh_face_init_reduced (&face, space, root->present);
  if (!trace_half (&face, root, -1, self.points, others))
    {
      reverse (self.points);
      trace_half (&face, root, 1, self.points, others);
    }
  remove_extreme (root, others);
  return self;
}

void
vh_equilibrium_set_clear (VhEquilibriumSet *self)
{
  g_clear_pointer (&self->points, g_array_unref);
}
