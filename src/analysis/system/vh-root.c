/* In floating point, equations are also solved far out on an asymptote, where a term underflows,
 * and where a state is too small to count. At each of those the equations have lost their hold on
 * some unknown, and a nearby point solves them too.
 *
 * A true root with a singular Jacobian is multiple, or lies in a continuum. It lies in one if a
 * step along a null vector can be corrected onto another root. */
#include "vh-root.h"

#include <math.h>

#include "numerics/vh-magnitude.h"
#include "numerics/vh-sample-points.h"
#include "vh-number.h"

/* A term, or the effect of doubling a state, is lost below this fraction of an equation's size. */
#define NEGLIGIBLE 1e-12
/* The relative change in the states that shows whether an equation has gone flat. */
#define PROBE 0.1
/* At a pole, so small a relative change shrinks an equation's size to less than that fraction. */
#define POLE_PROBE 1e-5
#define POLE_SHRINKAGE 0.01
/* A value that any state may take, at which no function has saturated. */
#define ORDINARY_STATE 0.731
/* Steps along a null vector, in the units of the scaled Jacobian. They leave a residual
 * above rounding at a root of the fourth order. */
static const double CONTINUUM_STEPS[] = { 0.05, -0.05 };
/* The greatest error of a triple root, in those units. */
#define MAX_UNCERTAINTY 1e-4
/* Roots this near, relatively, are the same. Up to MAY_COINCIDE the point between them decides. */
#define SAME_ROOT 1e-12
#define MAY_COINCIDE 1e-2
/* A root on a smaller face is lifted into the larger by this fraction of a typical state, and must
 * then move by less than NEAR_EDGE of it. */
#define LIFT 1e-7
#define NEAR_EDGE 1e-3
/* The digits to which a simple root is rounded, and the most for a multiple one. */
#define SIMPLE_DIGITS 13
#define MULTIPLE_DIGITS 8

static double
measure_error (const VhFace *face, const VhFacePoint *point)
{
  VhBalance balances[VH_FACE_MAX_EQUATIONS];

  return vh_face_evaluate (face, point, balances);
}

/* Whether the equations depend on that unknown, but have no hold on it here. */
static gboolean
is_lost (const VhFace *face, const VhFacePoint *point, const VhBalance *balances, guint unknown)
{
  double magnitude = fabs (point->at[face->unknowns[unknown]]);
  gboolean is_used =
      (face->used & VH_STATE_BIT (face->unknowns[unknown])) != 0 && !face->space.terms->has_switch;

  for (guint i = 0; i < face->n_equations; i++)
    {
      if (magnitude * balances[i].slope_sizes[unknown] > NEGLIGIBLE * balances[i].size)
        return FALSE;
      is_used |= balances[i].slope_sizes[unknown] > 0;
    }
  return is_used || magnitude == 0;
}

static gboolean
holds_with (const VhFace *face, const VhFacePoint *point, guint state, double value)
{
  VhFacePoint moved = *point;

  moved.at[state] = value;
  return measure_error (face, &moved) < NEGLIGIBLE;
}

static gboolean
has_saturated_equation (const VhFace *face, const VhFacePoint *point, const VhBalance *balances)
{
  for (guint i = 0; i < face->n_rates; i++)
    if (balances[i].size - balances[i].sums[0] - balances[i].sums[1]
        <= NEGLIGIBLE * balances[i].size)
      {
        VhBalance others[VH_FACE_MAX_EQUATIONS];
        VhFacePoint moved = *point;

        for (guint j = 0; j < face->n_unknowns; j++)
          moved.at[face->unknowns[j]] *= 1 + PROBE * fabs (vh_sample_uniform (0, j));
        vh_face_evaluate (face, &moved, others);
        if (fabs (others[i].value) <= NEGLIGIBLE * others[i].size)
          return TRUE;
      }
  return FALSE;
}

/* A switch can make an equation flat in earnest, as max (0, x − 1) is. */
static gboolean
is_on_asymptote (const VhFace *face, const VhFacePoint *point, const VhBalance *balances)
{
  if (face->space.terms->has_switch)
    return FALSE;
  for (guint j = 0; j < face->n_unknowns; j++)
    {
      guint state = face->unknowns[j];

      if (is_lost (face, point, balances, j)
          && holds_with (face, point, state, point->at[state] * (1 + PROBE))
          && !holds_with (face, point, state, copysign (ORDINARY_STATE, point->at[state])))
        return TRUE;
    }
  return has_saturated_equation (face, point, balances);
}

/* Beside a pole, or a 0/0 such as Hodgkin and Huxley's rates have, the terms are so large that any
 * rate is lost in them. They then shrink on the way out, whereas at a zero they grow. */
static gboolean
is_at_pole (const VhFace *face, const VhFacePoint *point, const VhBalance *balances)
{
  VhBalance others[VH_FACE_MAX_EQUATIONS];
  VhFacePoint moved = *point;

  for (guint j = 0; j < face->n_unknowns; j++)
    moved.at[face->unknowns[j]] *= 1 + POLE_PROBE * vh_sample_uniform (0, j);
  vh_face_evaluate (face, &moved, others);
  for (guint i = 0; i < face->n_rates; i++)
    if (others[i].size < POLE_SHRINKAGE * balances[i].size && !face->space.terms->has_switch)
      return TRUE;
  return FALSE;
}

static gboolean
has_lost_term (const VhFace *face, const VhBalance *balances)
{
  for (guint i = 0; i < face->n_equations; i++)
    if (balances[i].least_term < NEGLIGIBLE * (balances[i].sums[0] + balances[i].sums[1]))
      return TRUE;
  return FALSE;
}

/* A small state has a unit far above its value, and so long a step may leave a curved continuum. */
static gboolean
continues_along (const VhFace *face, const VhFacePoint *point, const VhFacePoint *direction,
                 VhStateSet held)
{
  double largest = 1;

  for (guint j = 0; j < face->n_unknowns; j++)
    largest =
        fmax (largest, fabs (direction->at[face->unknowns[j]] / point->at[face->unknowns[j]]));
  for (guint i = 0; i < 2 * G_N_ELEMENTS (CONTINUUM_STEPS); i++)
    {
      VhFacePoint moved =
          vh_face_point_move (point, CONTINUUM_STEPS[i / 2] / (i % 2 ? largest : 1), direction);

      if (vh_face_find_root (face, &moved, held))
        return TRUE;
    }
  return FALSE;
}

static guint
measure_dimension (const VhFace *face, const VhFacePoint *point, const VhScaledJacobian *jacobian)
{
  guint rank = jacobian->matrix.rank, dimension = 0;
  VhStateSet held = 0;

  for (guint k = rank; k < face->n_unknowns; k++)
    held |= VH_STATE_BIT (face->unknowns[jacobian->matrix.columns[k]]);
  for (guint k = 0; rank + k < face->n_unknowns; k++)
    {
      VhFacePoint direction = vh_scaled_jacobian_get_null_vector (jacobian, face, k);

      dimension += continues_along (face, point, &direction, held) != FALSE;
    }
  return dimension;
}

static double
measure_last_pivot (const VhFace *face, const VhFacePoint *point)
{
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  VhScaledJacobian jacobian;

  vh_face_evaluate (face, point, balances);
  vh_scaled_jacobian_init (&jacobian, face, point, balances, 0);
  vh_matrix_factor (&jacobian.matrix, 0, face->n_unknowns);
  return jacobian.matrix.rank == face->n_unknowns ? jacobian.matrix.last_pivot : 0;
}

/* A simple root can be ill-conditioned too, but its pivot does not change within its uncertainty.
 */
static gboolean
is_multiple (const VhFace *face, const VhFacePoint *point, const VhScaledJacobian *jacobian)
{
  double pivot = measure_last_pivot (face, point);
  VhFacePoint direction = vh_scaled_jacobian_get_null_vector (jacobian, face, 0);

  if (pivot < VH_ROOT_ERROR)
    return TRUE;

  VhFacePoint moved =
      vh_face_point_move (point, fmin (4 * VH_ROOT_ERROR / pivot, MAX_UNCERTAINTY), &direction);
  return fabs (measure_last_pivot (face, &moved) - pivot) > pivot / 2;
}

static gboolean
init_without (VhRoot *self, const VhFace *face, const VhFacePoint *point, guint state)
{
  VhFacePoint lowered = *point;
  VhFace smaller;

  lowered.at[state] = 0;
  return vh_rate_terms_vanish (face->space.terms, lowered.at)
         && vh_face_init_reduced (&smaller, &face->space, face->present & ~VH_STATE_BIT (state))
         && vh_face_find_root (&smaller, &lowered, 0) && vh_root_init (self, &smaller, &lowered);
}

gboolean
vh_root_init (VhRoot *self, const VhFace *face, const VhFacePoint *point)
{
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  VhScaledJacobian jacobian;

  g_assert (face->parameter < 0);

  vh_face_evaluate (face, point, balances);
  for (guint j = 0; j < face->n_unknowns; j++)
    if ((point->at[face->unknowns[j]] == 0 || is_lost (face, point, balances, j))
        && init_without (self, face, point, face->unknowns[j]))
      return TRUE;
  for (guint j = 0; j < face->n_unknowns; j++)
    if (!isnormal (point->at[face->unknowns[j]])
        || (point->at[face->unknowns[j]] < 0 && !face->space.allow_negative))
      return FALSE;
  if (is_on_asymptote (face, point, balances) || is_at_pole (face, point, balances)
      || !vh_rate_terms_vanish (face->space.terms, point->at))
    return FALSE;

  *self = (VhRoot){ *point, face->present };
  vh_scaled_jacobian_init (&jacobian, face, point, balances, 0);
  vh_matrix_factor (&jacobian.matrix, VH_SINGULAR_PIVOT, face->n_unknowns);
  if (jacobian.matrix.rank == face->n_unknowns)
    return TRUE;
  if (has_lost_term (face, balances))
    return FALSE;
  self->dimension = measure_dimension (face, point, &jacobian);
  self->nullity = self->dimension > 0 ? self->dimension : is_multiple (face, point, &jacobian) != 0;
  return TRUE;
}

void
vh_root_round (VhRoot *self, const VhStateSpace *space)
{
  gboolean is_simple = self->nullity == 0;
  VhFace face;

  if (!vh_face_init_reduced (&face, space, self->present))
    return;

  double error =
      is_simple ? fmax (measure_error (&face, &self->point), DBL_EPSILON) : VH_ROOT_ERROR;
  for (int digits = is_simple ? SIMPLE_DIGITS : 3;
       digits <= (is_simple ? SIMPLE_DIGITS : MULTIPLE_DIGITS); digits++)
    for (guint j = 0; j < face.n_unknowns; j++)
      {
        VhFacePoint rounded = self->point;
        guint state = face.unknowns[j];

        rounded.at[state] = vh_number_round (rounded.at[state], digits);
        if (rounded.at[state] != self->point.at[state]
            && (is_simple || vh_face_find_root (&face, &rounded, VH_STATE_BIT (state)))
            && measure_error (&face, &rounded) <= error
            && vh_face_roots_coincide (&face, &rounded, &self->point))
          self->point = rounded;
      }
}

gboolean
vh_face_roots_coincide (const VhFace *face, const VhFacePoint *a, const VhFacePoint *b)
{
  VhFacePoint middle = *a;
  gboolean is_same = TRUE;

  for (guint j = 0; j < face->n_unknowns; j++)
    {
      guint state = face->unknowns[j];

      if (!vh_agree (a->at[state], b->at[state], MAY_COINCIDE))
        return FALSE;
      is_same &= vh_agree (a->at[state], b->at[state], SAME_ROOT);
      /* Not halfway, where a third root often lies. */
      middle.at[state] += (b->at[state] - a->at[state]) * (G_SQRT2 - 1);
    }
  return is_same || measure_error (face, &middle) <= 4 * VH_ROOT_ERROR;
}

static gboolean
lands_near (const VhFace *face, VhFacePoint lifted, VhStateSet held, const VhFacePoint *edge,
            const VhFacePoint *typical)
{
  if (!vh_face_find_root (face, &lifted, held))
    return FALSE;
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (fabs (lifted.at[i] - edge->at[i])
        > NEAR_EDGE * fabs (edge->at[i] != 0 ? edge->at[i] : typical->at[i]))
      return FALSE;
  return TRUE;
}

gboolean
vh_root_reaches (const VhRoot *self, const VhStateSpace *space, const VhRoot *other)
{
  VhStateSet missing = self->present & ~other->present;
  VhFacePoint lifted = other->point;
  VhFace face;

  if (self->dimension <= other->dimension || (other->present & ~self->present) != 0 || missing == 0
      || !vh_face_init_reduced (&face, space, self->present))
    return FALSE;
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (missing & VH_STATE_BIT (i))
      lifted.at[i] = LIFT * self->point.at[i];
  /* Each lifted state is held in turn, since the others may vanish faster, as on a parabola. */
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if ((missing & VH_STATE_BIT (i))
        && lands_near (&face, lifted, VH_STATE_BIT (i), &other->point, &self->point))
      return TRUE;
  return FALSE;
}
