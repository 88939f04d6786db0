/* Bifurcations by continuation, with the branches started from full searches:
 *
 * 1. Find all the roots at a few values of the parameter, and beside each branch point.
 * 2. Follow each root that lies on no known branch in both directions, within its face.
 * 3. Locate and classify the crossings of eigenvalues on the way (vh-critical-point.c).
 * 4. Follow the limit cycles, if branches are wanted (vh-cycle-envelope.c).
 *
 * A branch that lies wholly between two searched values, and meets no other, is missed. */
#include "vh-system-sweep.h"

#include <string.h>

#include "bifurcation/vh-branches.h"
#include "numerics/vh-magnitude.h"
#include "vh-branch-pen.h"
#include "vh-critical-point.h"
#include "vh-cycle-envelope.h"
#include "vh-face-search.h"
#include "vh-number.h"

/* The searched values, as fractions of the span, from the last. None is round, since a round one
 * may be critical. A sweep without branches takes only the last few. */
static const double SEED_FRACTIONS[] = { 0.9127, 0.1413, 0.6571, 0.3719, 0.8363,
                                         0.2011, 0.5851, 0.4397, 0.0707, 0.00131,
                                         0.0173, 0.9931, 0.2687, 0.7549, 0.5093 };
#define N_COARSE_SEEDS 5
/* The values beside a branch point lie this fraction of the span from it, or of its value. */
#define BESIDE 0.00271
#define MAX_SEARCHES 40
/* The least number of steps across the span, with branches and without. */
#define FINE_STEPS 90
#define COARSE_STEPS 24
/* In each direction; only a branch that winds without end takes so many. */
#define MAX_STEPS 1500
/* The branches stop this fraction of the span short of its ends, where the equations are often
 * degenerate or undefined, as at r = 0 or K = 0. */
#define END_MARGIN 1e-9
/* Equilibria get this fraction of the work if cycles are wanted too. */
#define BRANCHES_FRACTION 0.6
/* A branch that ends inside the span has met the edge if a state has shrunk by the first factor,
 * and a pole if one has grown by the second. The pole is known to that fraction of the span. */
#define EDGE_FACTOR 1e-3
#define POLE_FACTOR 1e5
#define POLE_ACCURACY 1e-6

#define VALUE_DIGITS 10
#define STATE_DIGITS 9
/* Two branches that cross each find the point, to within these relative differences. */
#define SAME_VALUE 1e-7
#define SAME_STATE 1e-3
#define SAME_WEIGHT 1e-9

struct VhSystemSweep
{
  VhRate *base;
  VhSweepRequest request;
  VhInterval span; /* the valid values in the request's, less the margins */
  gboolean has_start;
  VhLevel level;
  VhStateSpace space; /* it owns the terms */

  GArray *values; /* double, to be searched from the last */
  guint n_searches;
  VhFaceSearch *search;
  GArray *roots;    /* VhRoot of the last search, to be followed from the first */
  GPtrArray *faces; /* VhFace, one for each branch */
  GArray *steps;    /* VhContinuation, after each step along every branch */
  GArray *edges;    /* double, the values at which a branch leaves the positive states */

  gboolean is_following;
  VhContinuation branch;
  VhSteadyState state; /* at its point */
  VhBranchPen pen;

  VhCycleEnvelope *envelope;
  gboolean is_done;
  VhDiagram diagram;
};

static double
width (const VhSystemSweep *self)
{
  return self->span.high - self->span.low;
}

static VhRate *
new_rate (const VhSystemSweep *self, double fraction)
{
  const VhModel *model = vh_rate_get_model (self->base);
  double values[VH_MODEL_MAX_PARAMETERS];

  memcpy (values, vh_rate_get_values (self->base),
          vh_model_get_n_parameters (model) * sizeof (double));
  values[self->request.parameter] = self->span.low + fraction * width (self);
  return vh_rate_new (model, values, vh_rate_get_start_time (self->base));
}

/* A sum whose weights depend on the parameter gives no one level to sweep on. */
static gboolean
has_steady_level (const VhSystemSweep *self)
{
  g_autoptr (VhRate) rate = new_rate (self, SEED_FRACTIONS[1]);
  const VhInvariants *invariants = &self->level.invariants;
  VhInvariants other;

  vh_invariants_init (&other, rate);
  for (guint k = 0; k < invariants->count; k++)
    for (guint i = 0; i < VH_MAX_STATES; i++)
      if (!vh_agree (other.weights[k][i], invariants->weights[k][i], SAME_WEIGHT))
        return FALSE;
  return TRUE;
}

static void
plan_searches (VhSystemSweep *self, const double *start)
{
  g_autoptr (VhRate) rate = new_rate (self, SEED_FRACTIONS[0]);
  guint count = G_N_ELEMENTS (SEED_FRACTIONS);

  self->space.terms = vh_rate_terms_new (rate);
  vh_level_init (&self->level, rate, start);
  if (self->level.invariants.count > 0 && has_steady_level (self))
    self->space.level = &self->level;
  for (guint k = self->request.wants_branches ? 0 : count - N_COARSE_SEEDS; k < count; k++)
    {
      double value = self->span.low + SEED_FRACTIONS[k] * width (self);

      g_array_append_val (self->values, value);
    }
}

static VhInterval
find_valid_span (const VhModel *model, const VhSweepRequest *request)
{
  const VhParameter *parameter = vh_model_get_parameter (model, request->parameter);
  double low = fmax (request->span.low, parameter->min);
  double high = fmin (request->span.high, parameter->max);

  return (VhInterval){ low + END_MARGIN * (high - low), high - END_MARGIN * (high - low) };
}

VhSystemSweep *
vh_system_sweep_new (const VhRate *rate, gboolean allow_negative, const double *start,
                     const VhSweepRequest *request)
{
  const VhModel *model = vh_rate_get_model (rate);

  g_return_val_if_fail (request->parameter < vh_model_get_n_parameters (model), NULL);
  g_return_val_if_fail (request->state < vh_model_get_n_states (model), NULL);

  VhSystemSweep *self = g_rc_box_new0 (VhSystemSweep);

  self->base = vh_rate_ref (rate);
  self->request = *request;
  self->span = find_valid_span (model, request);
  self->has_start = start != NULL;
  self->space.allow_negative = allow_negative;
  self->values = g_array_new (FALSE, FALSE, sizeof (double));
  self->edges = g_array_new (FALSE, FALSE, sizeof (double));
  self->faces = g_ptr_array_new_with_free_func (g_free);
  self->steps = g_array_new (FALSE, FALSE, sizeof (VhContinuation));
  self->diagram = (VhDiagram){ request->parameter,
                               request->state,
                               request->span,
                               { 0, 1 },
                               request->wants_branches ? vh_branch_array_new () : NULL,
                               g_array_new (FALSE, FALSE, sizeof (VhBifurcation)) };
  self->diagram.is_linear = vh_system_is_linear (rate);
  self->is_done = !isnormal (width (self)) || width (self) < 0;
  if (!self->is_done)
    plan_searches (self, start);
  if (!self->is_done && request->wants_branches)
    self->envelope = vh_cycle_envelope_new (&self->space, &self->diagram, self->span);
  return self;
}

VhSystemSweep *
vh_system_sweep_ref (VhSystemSweep *self)
{
  return g_rc_box_acquire (self);
}

static void
release_work (VhSystemSweep *self)
{
  g_clear_pointer (&self->envelope, vh_cycle_envelope_free);
  g_clear_pointer (&self->search, vh_face_search_free);
  g_clear_pointer (&self->values, g_array_unref);
  g_clear_pointer (&self->roots, g_array_unref);
  g_clear_pointer (&self->edges, g_array_unref);
  g_clear_pointer (&self->steps, g_array_unref);
  g_clear_pointer (&self->faces, g_ptr_array_unref);
  g_clear_pointer (&self->space.terms, vh_rate_terms_free);
}

static void
clear (gpointer data)
{
  VhSystemSweep *self = data;

  release_work (self);
  vh_rate_unref (self->base);
  g_clear_pointer (&self->diagram.branches, g_array_unref);
  g_array_unref (self->diagram.bifurcations);
}

void
vh_system_sweep_unref (VhSystemSweep *self)
{
  g_rc_box_release_full (self, clear);
}

gboolean
vh_system_sweep_matches (const VhSystemSweep *self, const VhRate *rate, gboolean allow_negative,
                         const double *start, const VhSweepRequest *request)
{
  return request->parameter == self->request.parameter && request->state == self->request.state
         && request->span.low == self->request.span.low
         && request->span.high == self->request.span.high
         && request->wants_branches == self->request.wants_branches
         && allow_negative == self->space.allow_negative
         && vh_rates_match (rate, self->base, (int) request->parameter)
         && (start != NULL) == self->has_start
         && vh_level_has_start (&self->level, start,
                                vh_model_get_n_states (vh_rate_get_model (rate)));
}

static gboolean
set_value (VhSystemSweep *self, double value)
{
  VhRateTerms *terms = self->space.terms;

  vh_rate_terms_set_value (terms, self->request.parameter, value);
  return vh_model_check_values (terms->model, terms->values, NULL);
}

static void
begin_search (VhSystemSweep *self)
{
  double value = g_array_index (self->values, double, self->values->len - 1);

  g_array_set_size (self->values, self->values->len - 1);
  if (!vh_interval_contains (self->span, value) || !set_value (self, value)
      || self->n_searches++ >= MAX_SEARCHES)
    return;
  vh_rate_terms_find_signs (self->space.terms);
  self->search = vh_face_search_new (&self->space);
}

static void
end_search (VhSystemSweep *self)
{
  g_clear_pointer (&self->roots, g_array_unref);
  self->roots = vh_face_search_dup_roots (self->search);
  g_clear_pointer (&self->search, vh_face_search_free);
  for (guint k = 0; k < self->roots->len; k++)
    g_array_index (self->roots, VhRoot, k).point.at[VH_FACE_PARAMETER] =
        self->space.terms->values[self->request.parameter];
}

static VhBranchPoint
project (const VhSystemSweep *self, const VhFacePoint *point)
{
  return (VhBranchPoint){ point->at[VH_FACE_PARAMETER], point->at[self->request.state] };
}

static VhSteadyState
describe (VhSystemSweep *self, const VhFacePoint *point)
{
  const VhFace *face = self->branch.face;
  VhSteadyState state = vh_branch_linearize (face, point);

  if (state.stability == VH_STABILITY_UNKNOWN && self->request.wants_branches)
    return vh_steady_state_classify (&self->space, &(VhRoot){ *point, face->present });
  return state;
}

static void
begin_direction (VhSystemSweep *self, const VhFace *face, VhFacePoint origin, int direction)
{
  vh_continuation_init (&self->branch, face, &origin, direction);
  self->branch.span = self->span;
  self->branch.max_parameter_step =
      width (self) / (self->request.wants_branches ? FINE_STEPS : COARSE_STEPS);
  self->state = describe (self, &origin);
  self->pen = (VhBranchPen){ &self->diagram, FALSE, project (self, &origin) };
  self->is_following = TRUE;
}

static gboolean
is_on_known_branch (VhSystemSweep *self, const VhRoot *root)
{
  self->space.terms->work += self->steps->len / 8;
  for (guint k = 0; k < self->steps->len; k++)
    {
      const VhContinuation *step = &g_array_index (self->steps, VhContinuation, k);

      if (step->face->present == root->present && vh_continuation_has_passed (step, &root->point))
        return TRUE;
    }
  return FALSE;
}

static void
begin_branch (VhSystemSweep *self)
{
  VhRoot root = g_array_index (self->roots, VhRoot, 0);

  g_array_remove_index (self->roots, 0);
  self->diagram.has_continuum |= root.dimension > 0;
  if (root.dimension > 0 || is_on_known_branch (self, &root))
    return;

  VhFace *face = g_new (VhFace, 1);
  g_ptr_array_add (self->faces, face);
  set_value (self, root.point.at[VH_FACE_PARAMETER]);
  if (!vh_face_init_reduced (face, &self->space, root.present))
    return;
  vh_face_add_parameter (face, self->request.parameter, BESIDE * width (self));
  begin_direction (self, face, root.point, 1);
}

static gboolean
is_same_point (const VhBifurcation *a, const VhBifurcation *b)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (!vh_agree (a->states[i], b->states[i], SAME_STATE))
      return FALSE;
  return vh_agree (a->value, b->value, SAME_VALUE);
}

/* The other branch through a branch point may be too short for the planned searches to meet. */
static void
plan_searches_beside (VhSystemSweep *self, double value)
{
  double distance = BESIDE * (value != 0 ? fmin (fabs (value), width (self)) : width (self));
  double values[] = { value - distance, value + distance };

  g_array_prepend_vals (self->values, values, G_N_ELEMENTS (values));
}

static void
add_bifurcation (VhSystemSweep *self, const VhCriticalPoint *crossing)
{
  GArray *bifurcations = self->diagram.bifurcations;
  VhBifurcation point = { crossing->kind,
                          vh_number_round (crossing->point.at[VH_FACE_PARAMETER], VALUE_DIGITS) };
  gboolean is_new_value = TRUE;
  guint place = 0;

  for (guint i = 0; i < self->space.terms->n_states; i++)
    point.states[i] = vh_number_round (crossing->point.at[i], STATE_DIGITS);
  point.n = point.states[self->request.state];
  point.is_invasion = crossing->invader >= 0;
  point.invader = (guint) MAX (crossing->invader, 0);
  point.is_unstable_above = crossing->slope > 0;
  for (guint k = 0; k < bifurcations->len; k++)
    {
      const VhBifurcation *other = &g_array_index (bifurcations, VhBifurcation, k);

      if (is_same_point (other, &point))
        return;
      is_new_value &= other->value != point.value;
      place += other->value <= point.value;
    }
  g_array_insert_val (bifurcations, place, point);

  if (point.kind == VH_BIFURCATION_HOPF && self->envelope != NULL)
    vh_cycle_envelope_add_hopf (self->envelope, crossing);
  if (is_new_value && point.kind != VH_BIFURCATION_HOPF && point.kind != VH_BIFURCATION_FOLD)
    plan_searches_beside (self, point.value);
}

static void
draw (VhSystemSweep *self, const VhFacePoint *point, VhStability stability)
{
  if (self->request.wants_branches)
    vh_branch_pen_draw (&self->pen, project (self, point), stability);
}

/* Between two crossings in one step an eigenvalue is unstable. */
static void
take_step (VhSystemSweep *self)
{
  VhSteadyState state = describe (self, &self->branch.point);
  VhCriticalPoint crossings[VH_MAX_STATES];
  guint count = vh_find_critical_points (&self->branch, &self->state, &state, crossings);
  VhFacePoint end = vh_continuation_get_end (&self->branch);

  for (guint k = 0; k < count; k++)
    {
      draw (self, &crossings[k].point, k == 0 ? self->state.stability : VH_STABILITY_UNSTABLE);
      if (crossings[k].is_bifurcation)
        add_bifurcation (self, &crossings[k]);
    }
  /* A step may end just where stability cannot be told, as at the edge of its face. */
  draw (self, &end,
        state.stability == VH_STABILITY_UNKNOWN && count == 0 ? self->state.stability
                                                              : state.stability);
  self->diagram.lacks_stability |= state.n_eigenvalues == 0 && self->state.n_eigenvalues == 0;
  if (self->envelope != NULL)
    vh_cycle_envelope_add_source (self->envelope, &state, end.at[VH_FACE_PARAMETER]);
  self->state = state;
  g_array_append_val (self->steps, self->branch);
}

static void
note_end (VhSystemSweep *self)
{
  const VhContinuation *branch = &self->branch;
  double value = branch->point.at[VH_FACE_PARAMETER];

  if (!branch->is_over || branch->is_closed
      || fmin (value - self->span.low, self->span.high - value) < BESIDE * width (self))
    return;
  for (guint i = 0; i < self->space.terms->n_states; i++)
    {
      double size = fabs (branch->point.at[i]);

      if (size > POLE_FACTOR * fabs (branch->origin.at[i]) && size == branch->extents.at[i]
          && branch->origin.at[i] != 0)
        {
          self->diagram.has_pole = TRUE;
          self->diagram.pole = fabs (value) < POLE_ACCURACY * width (self) ? 0 : value;
          return;
        }
    }
  for (guint i = 0; i < self->space.terms->n_states && !self->space.allow_negative; i++)
    if (branch->point.at[i] < EDGE_FACTOR * branch->extents.at[i])
      g_array_append_val (self->edges, value);
}

/* Where a branch leaves through a bifurcation that was found, as at an invasion, nothing is missed.
 * A built-in model has no negative values to miss. */
static gboolean
is_cut_off (const VhSystemSweep *self)
{
  const GArray *bifurcations = self->diagram.bifurcations;

  for (guint i = 0; i < self->edges->len; i++)
    {
      gboolean is_explained = FALSE;

      for (guint k = 0; k < bifurcations->len; k++)
        is_explained |= fabs (g_array_index (bifurcations, VhBifurcation, k).value
                              - g_array_index (self->edges, double, i))
                        < BESIDE * width (self);
      if (!is_explained)
        return vh_model_get_id (self->space.terms->model) == NULL;
    }
  return FALSE;
}

static void
follow_branch (VhSystemSweep *self)
{
  VhContinuation *branch = &self->branch;

  if (branch->n_steps < MAX_STEPS && vh_continuation_advance (branch)
      && set_value (self, branch->point.at[VH_FACE_PARAMETER])
      && (vh_model_is_autonomous (self->space.terms->model)
          || vh_rate_terms_vanish (self->space.terms, branch->point.at)))
    {
      take_step (self);
      return;
    }
  note_end (self);
  if (branch->direction > 0 && !branch->is_closed)
    begin_direction (self, branch->face, branch->origin, -1);
  else
    self->is_following = FALSE;
}

/* FALSE when nothing is left to do about the equilibria. */
static gboolean
work_on_branches (VhSystemSweep *self)
{
  gboolean has_roots = self->roots != NULL && self->roots->len > 0;
  double fraction = self->request.wants_branches ? BRANCHES_FRACTION : 1;

  if (!self->is_following && self->search == NULL && !has_roots && self->values->len == 0)
    return FALSE;
  if ((double) self->space.terms->work > fraction * (double) self->request.max_work)
    {
      self->diagram.is_partial = TRUE;
      return FALSE;
    }

  if (self->is_following)
    follow_branch (self);
  else if (has_roots)
    begin_branch (self);
  else if (self->search == NULL)
    begin_search (self);
  else if (vh_face_search_step (self->search))
    end_search (self);
  return TRUE;
}

gboolean
vh_system_sweep_step (VhSystemSweep *self)
{
  if (self->is_done)
    return TRUE;

  VhWork pause = self->space.terms->work + VH_WORK_MILLISECOND / 2;
  while (work_on_branches (self))
    if (self->space.terms->work > pause)
      return FALSE;
  if (self->envelope != NULL && !vh_cycle_envelope_step (self->envelope, self->request.max_work))
    return FALSE;

  if (self->request.wants_branches)
    vh_diagram_finish_branches (&self->diagram);
  self->diagram.is_cut_off = is_cut_off (self);
  release_work (self);
  self->is_done = TRUE;
  return TRUE;
}

const VhDiagram *
vh_system_sweep_get_diagram (const VhSystemSweep *self)
{
  return self->is_done ? &self->diagram : NULL;
}
