/* Every root lies on the curve, where the remaining equation changes sign or touches zero (Branin,
 * IBM J. Res. Dev., 1972). Unlike a descent, a walk along it is not stopped where that equation
 * comes near zero and turns away.
 *
 * The walk is in the logarithms of the states, where a curve is nearly straight wherever one term
 * dominates, so that steps can be long. Where states head for zero and nothing else changes, it
 * jumps to their other side, if that is allowed. */
#include "vh-nullcline-scan.h"

#include <math.h>

/* Steps, in the logarithm of the fastest state. */
#define FIRST_STEP 0.25
#define MIN_STEP 0.01
#define MAX_STEP 2.5
/* In each direction, counting those that are taken again. */
#define MAX_TRIALS 26
/* A step aims to change the imbalance by this, plus that fraction of itself. */
#define AIMED_CHANGE 0.12
#define AIMED_FRACTION 0.5
/* It is taken again if the change is this many times the aim, or the correction this fraction of
 * the step. */
#define MAX_EXCESS 3
#define MAX_CORRECTION 0.4
/* The walk ends after so many long steps that change the imbalance by less than this. */
#define MAX_FLAT_STEPS 3
#define FLAT 1e-4
/* It jumps across zero when a step of at least 1 changes the imbalance and the logarithms of the
 * other states by less than this. Each jump earns it more trials. */
#define LEVELLED 0.03
#define MAX_JUMPS 2
#define TRIALS_PER_JUMP 12
/* A point is on a scanned curve if it is within this of a chord, in the logarithms. */
#define ON_CHORD 0.08

typedef struct
{
  const VhFace *face;
  VhFace curve;
  guint equation; /* its place in the face */
} Scan;

typedef struct
{
  VhFacePoint point;
  VhFacePoint tangent; /* in the logarithms; its largest entry is ±1, for the leader */
  guint leader;
  double imbalance; /* ln (gains / losses), or failing that the backward error with its sign */
} Station;

static void
remove_rate (VhFace *face, guint index)
{
  face->n_rates--;
  face->n_equations--;
  face->rates[index] = face->rates[face->n_rates];
  for (guint j = 0; j < VH_MAX_STATES; j++)
    face->common[index][j] = face->common[face->n_rates][j];
}

/* On a level, the rate of a pivot state follows from the others. */
static void
remove_dependent_rates (VhFace *face)
{
  const VhLevel *level = face->space.level;

  for (guint k = 0; level != NULL && k < level->invariants.count; k++)
    for (guint i = 0; i < face->n_rates; i++)
      if (face->rates[i] == level->invariants.pivots[k])
        remove_rate (face, i);
}

static gboolean
measure_station (const Scan *self, Station *station)
{
  const VhFace *curve = &self->curve;
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  VhScaledJacobian jacobian;
  double largest = 0;

  if (!isfinite (vh_face_evaluate (self->face, &station->point, balances)))
    return FALSE;

  const VhBalance *balance = &balances[self->equation];
  station->imbalance = balance->sums[0] > 0 && balance->sums[1] > 0
                           ? log (balance->sums[0] / balance->sums[1])
                           : balance->value / (balance->size + G_MINDOUBLE);

  /* The same exchange as remove_rate () makes. */
  balances[self->equation] = balances[curve->n_rates];
  for (guint i = curve->n_rates; i < curve->n_equations; i++)
    balances[i] = balances[i + 1];
  vh_scaled_jacobian_init (&jacobian, curve, &station->point, balances, 0);
  vh_matrix_factor (&jacobian.matrix, 0, curve->n_unknowns - 1);
  station->tangent = vh_scaled_jacobian_get_null_vector (&jacobian, curve, 0);
  for (guint j = 0; j < curve->n_unknowns; j++)
    {
      guint state = curve->unknowns[j];

      station->tangent.at[state] /= station->point.at[state];
      if (fabs (station->tangent.at[state]) > largest)
        station->leader = state;
      largest = fmax (largest, fabs (station->tangent.at[state]));
    }
  station->tangent = vh_face_point_move (&(VhFacePoint){ 0 }, 1 / largest, &station->tangent);
  return isnormal (largest);
}

/* FALSE if the corrector fails or strays. */
static gboolean
take_step (const Scan *self, const Station *from, double step, Station *to)
{
  const VhFace *curve = &self->curve;
  VhFacePoint predicted = from->point;
  double along = 0;

  for (guint j = 0; j < curve->n_unknowns; j++)
    predicted.at[curve->unknowns[j]] *= exp (step * from->tangent.at[curve->unknowns[j]]);
  to->point = predicted;
  if (!vh_face_find_root (curve, &to->point, VH_STATE_BIT (from->leader))
      || !measure_station (self, to))
    return FALSE;
  for (guint j = 0; j < curve->n_unknowns; j++)
    {
      guint state = curve->unknowns[j];

      if (!(fabs (log (to->point.at[state] / predicted.at[state])) < MAX_CORRECTION * step))
        return FALSE;
      along += from->tangent.at[state] * to->tangent.at[state];
    }
  to->tangent = vh_face_point_move (&(VhFacePoint){ 0 }, copysign (1, along), &to->tangent);
  return TRUE;
}

static void
add_start_between (const Station *a, const Station *b, double fraction, GArray *starts)
{
  VhFacePoint start = a->point;

  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (start.at[i] != 0)
      start.at[i] *= pow (b->point.at[i] / a->point.at[i], fraction);
  g_array_append_val (starts, start);
}

/* Two roots may lie on either side of a place where the imbalance is least. */
static void
note_roots (const Station *before, const Station *here, const Station *next, GArray *starts)
{
  if (here->imbalance * next->imbalance < 0)
    add_start_between (here, next, here->imbalance / (here->imbalance - next->imbalance), starts);
  else if (before->imbalance * here->imbalance > 0
           && fabs (here->imbalance) < fmin (fabs (before->imbalance), fabs (next->imbalance))
           && fabs (here->imbalance) < AIMED_CHANGE)
    {
      add_start_between (here, before, 0.5, starts);
      add_start_between (here, next, 0.5, starts);
    }
}

static void
visit (const Scan *self, const Station *station, GArray *visited)
{
  VhNullclinePoint point = { station->point, self->equation, station->imbalance };

  g_array_append_val (visited, point);
}

static gboolean
jump_across_zero (const Scan *self, Station *here)
{
  Station mirrored = *here;

  if (here->tangent.at[here->leader] > 0)
    return FALSE;
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (here->tangent.at[i] < LEVELLED - 1)
      mirrored.point.at[i] = -here->point.at[i];
    else if (fabs (here->tangent.at[i]) > LEVELLED)
      return FALSE;
  if (!vh_face_find_root (&self->curve, &mirrored.point, VH_STATE_BIT (here->leader))
      || !measure_station (self, &mirrored))
    return FALSE;
  mirrored.tangent = vh_face_point_move (
      &(VhFacePoint){ 0 }, copysign (1, mirrored.tangent.at[here->leader]), &mirrored.tangent);
  *here = mirrored;
  return TRUE;
}

static void
walk (const Scan *self, Station here, GArray *visited, GArray *starts)
{
  Station before = here, next;
  double step = FIRST_STEP;
  guint n_flat = 0, n_jumps = 0;

  /* A point of no curve parts this chain of points from the last. */
  g_array_append_val (visited, ((VhNullclinePoint){ .equation = G_MAXUINT }));
  visit (self, &here, visited);
  for (guint k = 0;
       k < MAX_TRIALS + n_jumps * TRIALS_PER_JUMP && step > MIN_STEP && n_flat < MAX_FLAT_STEPS;
       k++)
    {
      double aim = AIMED_CHANGE + AIMED_FRACTION * fabs (here.imbalance);
      double change = take_step (self, &here, step, &next) ? fabs (next.imbalance - here.imbalance)
                                                           : (double) INFINITY;

      if (!isfinite (change) || (change > MAX_EXCESS * aim && step > FIRST_STEP))
        {
          step /= 3;
          continue;
        }
      note_roots (&before, &here, &next, starts);
      visit (self, &next, visited);
      n_flat = change < FLAT && step == MAX_STEP ? n_flat + 1 : 0;
      before = here;
      here = next;
      if (self->face->space.allow_negative && n_jumps < MAX_JUMPS && step >= 1 && change < LEVELLED
          && jump_across_zero (self, &here))
        {
          n_jumps++;
          step = 1;
          visit (self, &here, visited);
        }
      else
        step = CLAMP (step * fmin (aim / change, 2), fmin (step, FIRST_STEP), MAX_STEP);
    }
}

static gboolean
is_on_chord (const VhFace *face, const VhFacePoint *point, const VhFacePoint *a,
             const VhFacePoint *b)
{
  double offset[VH_MAX_STATES], chord[VH_MAX_STATES], product = 0, square = 0;

  for (guint j = 0; j < face->n_unknowns; j++)
    {
      guint state = face->unknowns[j];
      double from_a = point->at[state] / a->at[state], from_b = point->at[state] / b->at[state];

      if (fmax (from_a, from_b) < 1 - ON_CHORD || fmin (from_a, from_b) > 1 + ON_CHORD)
        return FALSE;
      offset[j] = log (from_a);
      chord[j] = log (from_a / from_b);
      product += offset[j] * chord[j];
      square += chord[j] * chord[j];
    }
  for (guint j = 0; j < face->n_unknowns; j++)
    if (!(fabs (offset[j] - product / square * chord[j]) < ON_CHORD))
      return FALSE;
  return TRUE;
}

/* A scan that stepped over a root without noticing may have missed others beside it. */
static gboolean
is_visited (const Scan *self, const VhFacePoint *point, gboolean is_root, const GArray *visited)
{
  const VhNullclinePoint *points = &g_array_index (visited, VhNullclinePoint, 0);

  self->face->space.terms->work += visited->len / 4;
  for (guint k = 1; k < visited->len; k++)
    if (points[k].equation == self->equation && points[k - 1].equation == self->equation
        && (!is_root || points[k].imbalance * points[k - 1].imbalance <= 0)
        && is_on_chord (self->face, point, &points[k - 1].point, &points[k].point))
      return TRUE;
  return FALSE;
}

static gboolean
is_allowed (const VhFace *face, const VhFacePoint *point)
{
  for (guint j = 0; j < face->n_unknowns; j++)
    if (point->at[face->unknowns[j]] <= 0 && !face->space.allow_negative)
      return FALSE;
  return TRUE;
}

gboolean
vh_face_scan_nullcline (const VhFace *face, VhNullclinePoint from, GArray *visited, GArray *starts)
{
  VhFace square = *face;
  Station station = { from.point };

  if (square.n_equations > square.n_unknowns)
    remove_dependent_rates (&square);
  if (square.n_equations != square.n_unknowns || square.n_rates == 0)
    return FALSE;

  Scan self = { &square, square, from.equation % square.n_rates };
  remove_rate (&self.curve, self.equation);
  if (!vh_face_find_root (&self.curve, &station.point, 0) || !is_allowed (face, &station.point)
      || is_visited (&self, &station.point, from.imbalance == 0, visited)
      || !measure_station (&self, &station))
    return FALSE;

  walk (&self, station, visited, starts);
  station.tangent = vh_face_point_move (&(VhFacePoint){ 0 }, -1, &station.tangent);
  walk (&self, station, visited, starts);
  return TRUE;
}
