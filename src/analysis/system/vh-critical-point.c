/* The test functions are the real parts themselves, in descending order: if the number of unstable
 * eigenvalues changes, one of them has a root within the step. Unlike the usual determinants they
 * are blind to a neutral saddle, and they serve for delays too.
 *
 * A complex pair makes a Hopf point. A real eigenvalue makes a fold if the branch turns back there.
 * Otherwise another branch crosses, and the order of the flow on the centre manifold tells a
 * transcritical point (even) from a pitchfork (odd). */
#include "vh-critical-point.h"

#include <math.h>
#include <stdlib.h>

#include "numerics/vh-root-search.h"
#include "vh-normal-form.h"

/* Of the fraction of the step. */
#define CROSSING_TOLERANCE 1e-13
/* A real part that keeps this fraction of its change over the step has jumped, at a switch. */
#define JUMP 1e-5
/* The branch is compared this fraction of the step to each side, to see whether it turns. */
#define TURN_PROBE 0.05
/* A value within this fraction of the span is 0, and so is a state within that of its extent. */
#define ZERO_VALUE 1e-11
#define ZERO_STATE 1e-7
/* An order of the flow this near to an odd number is that number. */
#define ORDER_TOLERANCE 0.4

typedef struct
{
  const VhContinuation *branch;
  guint n_critical; /* the eigenvalues that stay on the axis, as a centre's do */
  guint index;      /* among the others */
  /* A centre turns into a saddle, as at the folds and pitchforks of a conservative system. */
  gboolean is_conservative;
} Test;

VhSteadyState
vh_branch_linearize (const VhFace *face, const VhFacePoint *point)
{
  vh_rate_terms_set_value (face->space.terms, (guint) face->parameter,
                           point->at[VH_FACE_PARAMETER]);
  return vh_steady_state_linearize (&face->space, &(VhRoot){ *point, face->present });
}

/* As a pair goes from ±iω to ±λ, its square passes smoothly through zero. */
static VhEigenvalue
get_least_square (const VhSteadyState *state)
{
  double least = INFINITY;

  for (const VhEigenvalue *value = state->eigenvalues;
       value < state->eigenvalues + state->n_eigenvalues; value++)
    if (value->re * value->re + value->im * value->im < fabs (least))
      least = value->re * value->re - value->im * value->im;
  return (VhEigenvalue){ least, 0 };
}

/* Of a delay's roots only the rightmost are listed. One that is not is stable. */
static VhEigenvalue
get_tested (const Test *self, const VhSteadyState *state)
{
  guint index = self->index;

  if (self->is_conservative)
    return get_least_square (state);
  if (index >= vh_steady_state_count_eigenvalues (state, 1))
    index += self->n_critical;
  return index < state->n_eigenvalues ? state->eigenvalues[index] : (VhEigenvalue){ -1, 0 };
}

/* `x` is 1 plus the fraction, since the search is relative. */
static long double
evaluate_test (double x, gconstpointer user_data)
{
  const Test *self = user_data;
  VhFacePoint point;

  if (!vh_continuation_interpolate (self->branch, x - 1, &point))
    return NAN;

  VhSteadyState state = vh_branch_linearize (self->branch->face, &point);
  return get_tested (self, &state).re;
}

static gboolean
turns_back (const VhContinuation *branch, const VhCriticalPoint *crossing)
{
  double value = crossing->point.at[VH_FACE_PARAMETER];
  VhFacePoint before, after;

  return branch->leader != VH_FACE_PARAMETER
         && vh_continuation_interpolate (branch, crossing->fraction - TURN_PROBE, &before)
         && vh_continuation_interpolate (branch, crossing->fraction + TURN_PROBE, &after)
         && (before.at[VH_FACE_PARAMETER] > value) == (after.at[VH_FACE_PARAMETER] > value);
}

static void
snap_to_zero (const VhContinuation *branch, VhFacePoint *point)
{
  if (fabs (point->at[VH_FACE_PARAMETER]) < ZERO_VALUE * (branch->span.high - branch->span.low))
    point->at[VH_FACE_PARAMETER] = 0;
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (fabs (point->at[i])
        < ZERO_STATE * fmax (fabs (branch->previous.at[i]), fabs (branch->point.at[i])))
      point->at[i] = 0;
}

/* The first that the critical mode brings in: an epidemic's exposed or infected, not its recovered.
 */
static int
find_invader (const VhLinearization *linear)
{
  double vector[VH_MAX_STATES];
  VhLinearization moved;

  if (linear->space.allow_negative)
    return -1;
  vh_linearization_find_eigenvector (linear, 0, FALSE, vector);
  vh_linearization_move (linear, 1, vector, &moved);
  for (guint i = 0; i < linear->space.terms->n_states; i++)
    if (linear->states[i] == 0 && moved.states[i] != 0)
      return (int) i;
  return -1;
}

static void
classify_branch_point (const VhFace *face, VhCriticalPoint *crossing)
{
  VhLinearization linear;

  vh_rate_terms_set_value (face->space.terms, (guint) face->parameter,
                           crossing->point.at[VH_FACE_PARAMETER]);
  if (!vh_linearization_init (&linear, &face->space, crossing->point.at))
    return;

  VhCentreFlow flow = vh_find_centre_flow (&linear, 1);
  if (isnan (flow.order))
    flow = vh_find_centre_flow (&linear, -1);
  crossing->is_bifurcation = !isnan (flow.order);
  crossing->invader = find_invader (&linear);
  crossing->kind = fabs (fmod (flow.order, 2) - 1) < ORDER_TOLERANCE ? VH_BIFURCATION_PITCHFORK
                                                                     : VH_BIFURCATION_TRANSCRITICAL;
}

static gboolean
locate (const Test *test, const VhSteadyState *before, const VhSteadyState *after,
        VhCriticalPoint *crossing)
{
  const VhContinuation *branch = test->branch;
  g_autoptr (VhRootSearch) search =
      vh_root_search_new (evaluate_test, test, 1, 2, CROSSING_TOLERANCE);
  double change = get_tested (test, after).re - get_tested (test, before).re;

  while (!vh_root_search_step (search))
    continue;
  *crossing = (VhCriticalPoint){ .fraction = vh_root_search_get_root (search) - 1, .invader = -1 };
  if (!vh_continuation_interpolate (branch, crossing->fraction, &crossing->point))
    return FALSE;

  VhSteadyState state = vh_branch_linearize (branch->face, &crossing->point);
  VhEigenvalue critical = get_tested (test, &state);
  if (state.n_eigenvalues == 0 || fabs (critical.re) > JUMP * fabs (change))
    return TRUE;

  /* Among eigenvalues that stay on the axis, the one that crosses shows only at the step's ends. */
  gboolean is_complex = test->n_critical == 0 ? critical.im != 0 : get_tested (test, after).im != 0;
  crossing->is_bifurcation = is_complex || turns_back (branch, crossing);
  crossing->kind = is_complex ? VH_BIFURCATION_HOPF : VH_BIFURCATION_FOLD;
  crossing->omega = fabs (critical.im);
  crossing->slope =
      change / (branch->point.at[VH_FACE_PARAMETER] - branch->previous.at[VH_FACE_PARAMETER]);
  snap_to_zero (branch, &crossing->point);
  if (!crossing->is_bifurcation)
    classify_branch_point (branch->face, crossing);
  return TRUE;
}

static int
compare_fractions (const void *a, const void *b)
{
  const VhCriticalPoint *x = a, *y = b;

  return (x->fraction > y->fraction) - (x->fraction < y->fraction);
}

guint
vh_find_critical_points (const VhContinuation *branch, const VhSteadyState *before,
                         const VhSteadyState *after, VhCriticalPoint *crossings)
{
  guint n_before = vh_steady_state_count_eigenvalues (before, 1);
  guint n_after = vh_steady_state_count_eigenvalues (after, 1), count = 0;
  Test test = { branch, vh_steady_state_count_eigenvalues (before, 0), MIN (n_before, n_after) };
  int n_freed = (int) test.n_critical - (int) vh_steady_state_count_eigenvalues (after, 0);
  /* With a delay, ever more roots follow the first across the axis, and change nothing. */
  guint end = vh_model_get_n_delays (branch->face->space.terms->model) > 0
                  ? MIN (MAX (n_before, n_after), 1)
                  : MAX (n_before, n_after);

  test.is_conservative = ABS (n_freed) == 2 && n_freed == 2 * ((int) n_after - (int) n_before);
  if (before->n_eigenvalues == 0 || after->n_eigenvalues == 0
      || (n_freed != 0 && !test.is_conservative))
    return 0;
  for (; test.index < end; test.index++)
    if (locate (&test, before, after, &crossings[count]))
      {
        test.index +=
            crossings[count].is_bifurcation && crossings[count].kind == VH_BIFURCATION_HOPF;
        count++;
      }
  qsort (crossings, count, sizeof *crossings, compare_fractions);
  return count;
}
