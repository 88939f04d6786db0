/* Families of periodic orbits by natural continuation: each cycle is the guess for the next value
 * of the parameter. A family starts at a Hopf point, with the cycle that the normal form predicts,
 * or from the curve that leaves an unstable spiral. It ends where no cycle is found nearby, as at a
 * fold of cycles or a homoclinic orbit, where it loses its stability, or at another Hopf point.
 *
 * With a delay there is no finite Poincaré map, so each cycle is found by following a curve to it,
 * and only the stable ones are seen. */
#include "vh-cycle-envelope.h"

#include <string.h>

#include "numerics/vh-sample-points.h"
#include "vh-branch-pen.h"
#include "vh-cycle-probe.h"
#include "vh-normal-form.h"

/* The longest step, as a fraction of the span. A family ends when a step of less than the shortest
 * fails. */
#define LONGEST_STEP (1.0 / 48)
#define SHORTEST_STEP (1.0 / 500)
/* From a Hopf point the amplitude grows as a square root, so the first cycle lies this near, and
 * each next one is at most this many times as far. */
#define FIRST_DISTANCE (1.0 / 1500)
#define DISTANCE_GROWTH 2.5
/* The first cycle may be too weak to be told from a centre, so it is tried this often. */
#define FIRST_TRIES 4
/* A family that has shrunk to this fraction of its widest, so near a Hopf point, ends in it. */
#define SHRUNK 0.6
#define NEAR_HOPF (1.0 / 400)
/* A cycle belongs to another family if its period differs from the last by more than this factor,
 * or the middle of a range by more than that fraction of the state. */
#define MAX_PERIOD_RATIO 1.7
#define MAX_SHIFT 0.5

/* Curves are started from unstable spirals this fraction of the span apart. */
#define SOURCE_SPACING 0.125
/* They start this far from it, relative to each state. */
#define DISPLACEMENT 0.05
/* No one search takes more than this fraction of all the work. */
#define SEARCH_FRACTION 0.03

typedef struct
{
  VhFacePoint point;
  VhStateSet present; /* the states that are not zero near it */
  gboolean is_hopf;
  double omega;
  double slope;
  gboolean is_used;
} Source;

typedef struct
{
  Source source;
  int direction;
  double step;
  guint n_failures;
  gboolean has_cycle;
  double value;
  VhOrbitCycle cycle; /* at that value */
  double widest;
  VhBranchPen pens[2]; /* for the least and the greatest */
  /* A family from a spiral is followed up from its first cycle, and then down. */
  double first_value;
  VhOrbitCycle first_cycle;
  VhHopfForm form;
} Family;

struct VhCycleEnvelope
{
  VhStateSpace space;
  VhDiagram *diagram;
  VhInterval span;
  GArray *sources; /* Source, the Hopf points first */
  VhWork search_work;

  gboolean is_following;
  Family family;

  VhCycleProbe probe;
  double value; /* that it probes */
};

VhCycleEnvelope *
vh_cycle_envelope_new (const VhStateSpace *space, VhDiagram *diagram, VhInterval span)
{
  VhCycleEnvelope *self = g_new0 (VhCycleEnvelope, 1);

  self->space = *space;
  self->diagram = diagram;
  self->span = span;
  self->sources = g_array_new (FALSE, FALSE, sizeof (Source));
  return self;
}

void
vh_cycle_envelope_free (VhCycleEnvelope *self)
{
  vh_cycle_probe_clear (&self->probe);
  g_array_unref (self->sources);
  g_free (self);
}

static double
width (const VhCycleEnvelope *self)
{
  return self->span.high - self->span.low;
}

static gboolean
has_delay (const VhCycleEnvelope *self)
{
  return vh_model_get_n_delays (self->space.terms->model) > 0;
}

static double
get_value (const Source *source)
{
  return source->point.at[VH_FACE_PARAMETER];
}

static VhStateSet
get_all_states (const VhCycleEnvelope *self)
{
  return VH_STATE_BIT (self->space.terms->n_states) - 1;
}

static VhStateSet
find_present (const VhCycleEnvelope *self, const double *states)
{
  return self->space.allow_negative ? get_all_states (self)
                                    : vh_find_nonzero_states (states, VH_MAX_STATES);
}

void
vh_cycle_envelope_add_hopf (VhCycleEnvelope *self, const VhCriticalPoint *hopf)
{
  Source source = { hopf->point, find_present (self, hopf->point.at), TRUE, hopf->omega,
                    hopf->slope };

  g_array_prepend_val (self->sources, source);
}

void
vh_cycle_envelope_add_source (VhCycleEnvelope *self, const VhSteadyState *state, double value)
{
  Source source = { .present = find_present (self, state->states) };
  gboolean is_spiral = FALSE;

  for (guint i = 0; i < state->n_eigenvalues; i++)
    is_spiral |= state->eigenvalues[i].re > 0 && state->eigenvalues[i].im != 0;
  /* A delay's cycles are too slow to find for those that lack a species to be worth it. */
  if (has_delay (self) && source.present != get_all_states (self))
    return;
  /* A relaxation oscillator's equilibrium is a node. */
  if (!is_spiral
      && (vh_steady_state_count_eigenvalues (state, 1) < 2
          || source.present != get_all_states (self)))
    return;
  for (guint k = 0; k < self->sources->len; k++)
    {
      const Source *other = &g_array_index (self->sources, Source, k);

      if (other->present == source.present
          && fabs (get_value (other) - value)
                 < SOURCE_SPACING * width (self) / (other->is_hopf ? 4 : 1))
        return;
    }
  memcpy (source.point.at, state->states, sizeof state->states);
  source.point.at[VH_FACE_PARAMETER] = value;
  g_array_append_val (self->sources, source);
}

static void
set_value (VhCycleEnvelope *self, double value)
{
  self->value = value;
  vh_rate_terms_set_value (self->space.terms, self->diagram->parameter, value);
}

/* A conserved sum stays as it was, since the pivot states make up for the others. */
static void
leave_source (VhCycleEnvelope *self)
{
  const Source *source = &self->family.source;
  double offset[VH_MAX_STATES];
  VhLinearization linear, moved;

  vh_linearization_init (&linear, &self->space, source->point.at);
  for (guint j = 0; j < linear.n; j++)
    {
      double state = linear.states[linear.coordinates[j]];

      offset[j] = (state == 0 && self->space.allow_negative ? 1 : state) * vh_sample_uniform (1, j);
    }
  vh_linearization_move (&linear, DISPLACEMENT, offset, &moved);
  vh_cycle_probe_follow (&self->probe, &self->space, moved.states, self->search_work);
}

/* The past is taken to be constant, so a start in mid-swing would be all but at rest. */
static void
leave_last_cycle (VhCycleEnvelope *self)
{
  double start[VH_MAX_STATES] = { 0 };

  for (guint i = 0; i < self->space.terms->n_states; i++)
    start[i] = self->family.cycle.ranges[i].high;
  vh_cycle_probe_follow (&self->probe, &self->space, start, self->search_work);
}

/* Near its Hopf point a cycle is the last one, magnified as the square root of the distance. */
static void
guess_cycle (const VhCycleEnvelope *self, VhOrbitCycleRequest *request)
{
  const Family *family = &self->family;
  const double *centre = family->source.point.at;
  double distance = self->value - get_value (&family->source);
  double radius = sqrt (-family->source.slope * distance / family->form.coefficient);
  double growth = sqrt (distance / (family->value - get_value (&family->source)));
  gboolean is_young = family->source.is_hopf && family->step < LONGEST_STEP * width (self)
                      && family->n_failures == 0;

  request->period = family->has_cycle ? family->cycle.period : 2 * G_PI / family->source.omega;
  request->is_backward = self->space.terms->n_states == 2
                         && (family->has_cycle ? family->cycle.stability == VH_STABILITY_UNSTABLE
                                               : family->form.coefficient > 0);
  for (guint i = 0; i < self->space.terms->n_states; i++)
    {
      double last = family->has_cycle ? family->cycle.states[i] : centre[i];
      double guess = !family->has_cycle ? last + 2 * radius * family->form.direction[i]
                     : is_young         ? centre[i] + growth * (last - centre[i])
                                        : last;

      request->states[i] = self->space.allow_negative ? guess : fmax (guess, last / 2);
    }
}

static void
begin_search (VhCycleEnvelope *self, double value)
{
  const Family *family = &self->family;
  VhOrbitCycleRequest request = { self->space.terms->t0, .max_work = self->search_work };

  set_value (self, value);
  if (!family->has_cycle && (has_delay (self) || !family->source.is_hopf))
    leave_source (self);
  else if (has_delay (self))
    leave_last_cycle (self);
  else
    {
      guess_cycle (self, &request);
      vh_cycle_probe_shoot (&self->probe, &self->space, &request);
    }
}

static void
start_pens (VhCycleEnvelope *self, double value, VhInterval range)
{
  self->family.pens[0] = (VhBranchPen){ self->diagram, TRUE, { value, range.low } };
  self->family.pens[1] = (VhBranchPen){ self->diagram, TRUE, { value, range.high } };
}

/* Whether an absent species could invade a cycle is not known. */
static void
draw (VhCycleEnvelope *self, double value, VhInterval range)
{
  Family *family = &self->family;
  VhStability stability = family->cycle.stability;

  if (stability != VH_STABILITY_UNSTABLE && family->source.present != get_all_states (self))
    stability = VH_STABILITY_UNKNOWN;
  vh_branch_pen_draw (&family->pens[0], (VhBranchPoint){ value, range.low }, stability);
  vh_branch_pen_draw (&family->pens[1], (VhBranchPoint){ value, range.high }, stability);
}

static VhInterval
get_point_range (const VhCycleEnvelope *self, const Source *source)
{
  return (VhInterval){ source->point.at[self->diagram->state],
                       source->point.at[self->diagram->state] };
}

static void
begin_family (VhCycleEnvelope *self, const Source *source)
{
  Family *family = &self->family;
  VhLinearization linear;

  *family = (Family){ *source, 1, LONGEST_STEP * width (self), .value = get_value (source) };
  self->is_following = TRUE;
  if (!source->is_hopf)
    {
      begin_search (self, family->value);
      return;
    }

  set_value (self, family->value);
  if (!has_delay (self) && source->omega > 0
      && vh_linearization_init (&linear, &self->space, source->point.at))
    family->form = vh_find_hopf_form (&linear, source->omega);
  self->is_following = family->form.coefficient != 0 || has_delay (self);
  family->direction = (source->slope > 0) == (family->form.coefficient <= 0) ? 1 : -1;
  /* A curve takes too long to reach a delay's cycle so near its birth. */
  family->step = (has_delay (self) ? LONGEST_STEP / 2 : FIRST_DISTANCE) * width (self);
  start_pens (self, family->value, get_point_range (self, source));
}

static void
end_direction (VhCycleEnvelope *self)
{
  Family *family = &self->family;

  self->is_following = !family->source.is_hopf && family->has_cycle && family->direction > 0;
  if (!self->is_following)
    return;
  family->direction = -1;
  family->step = LONGEST_STEP * width (self);
  family->value = family->first_value;
  family->cycle = family->first_cycle;
  start_pens (self, family->value, family->cycle.ranges[self->diagram->state]);
}

static double
measure_swing (const VhCycleEnvelope *self, const VhOrbitCycle *cycle)
{
  double swing = 0;

  for (guint i = 0; i < self->space.terms->n_states; i++)
    swing += cycle->ranges[i].high - cycle->ranges[i].low;
  return swing;
}

/* The nearest Hopf point ahead whose equilibrium lies within the last cycle's ranges, or nearly. */
static Source *
find_hopf_ahead (const VhCycleEnvelope *self)
{
  const Family *family = &self->family;
  Source *nearest = NULL;

  for (guint k = 0; k < self->sources->len && family->has_cycle; k++)
    {
      Source *source = &g_array_index (self->sources, Source, k);
      double distance = (get_value (source) - family->value) * family->direction;
      gboolean is_inside = source->is_hopf && source->present == family->source.present;

      for (guint i = 0; i < self->space.terms->n_states; i++)
        {
          VhInterval range = family->cycle.ranges[i];

          is_inside &=
              fabs (source->point.at[i] - (range.low + range.high) / 2) <= range.high - range.low;
        }
      if (is_inside && distance > 0
          && (nearest == NULL || distance < fabs (get_value (nearest) - family->value)))
        nearest = source;
    }
  return nearest;
}

static void
advance (VhCycleEnvelope *self)
{
  Family *family = &self->family;
  Source *hopf = find_hopf_ahead (self);
  double gap = hopf != NULL ? fabs (get_value (hopf) - family->value) : (double) INFINITY;
  double near = (has_delay (self) ? LONGEST_STEP : NEAR_HOPF) * width (self);

  if (hopf != NULL && gap < near && measure_swing (self, &family->cycle) < SHRUNK * family->widest)
    {
      hopf->is_used = TRUE;
      draw (self, get_value (hopf), get_point_range (self, hopf));
      end_direction (self);
      return;
    }

  double step = gap < near ? family->step : fmin (family->step, gap / 2);
  double value = CLAMP (family->value + family->direction * step, self->span.low, self->span.high);
  if (value == family->value)
    end_direction (self);
  else
    begin_search (self, value);
}

/* No curve need be started where this family's cycles attract already. */
static void
cover_sources (VhCycleEnvelope *self)
{
  VhInterval covered = vh_interval_between (self->family.value, self->value);

  for (guint k = 0; k < self->sources->len; k++)
    {
      Source *source = &g_array_index (self->sources, Source, k);

      source->is_used |= !source->is_hopf && source->present == self->family.source.present
                         && vh_interval_contains (covered, get_value (source));
    }
}

static void
accept (VhCycleEnvelope *self, const VhOrbitCycle *cycle)
{
  Family *family = &self->family;
  VhInterval range = cycle->ranges[self->diagram->state];
  gboolean is_first = !family->has_cycle && !family->source.is_hopf;

  family->cycle = *cycle;
  if (is_first)
    {
      family->first_value = self->value;
      family->first_cycle = family->cycle;
      start_pens (self, self->value, range);
    }
  else
    draw (self, self->value, range);
  if (family->cycle.stability == VH_STABILITY_STABLE)
    cover_sources (self);
  family->has_cycle = TRUE;
  family->value = self->value;
  family->widest = fmax (family->widest, measure_swing (self, cycle));
  family->step = fmin (family->step * (family->n_failures > 0 ? 1 : DISTANCE_GROWTH - 1),
                       LONGEST_STEP * width (self));
  family->n_failures = 0;
}

static void
reject (VhCycleEnvelope *self)
{
  Family *family = &self->family;
  double step = fabs (self->value - family->value);

  family->n_failures++;
  family->step = family->has_cycle ? step / 3 : step * DISTANCE_GROWTH;
  if (family->has_cycle ? step < SHORTEST_STEP * width (self) || has_delay (self)
                        : !family->source.is_hopf || family->n_failures >= FIRST_TRIES)
    end_direction (self);
}

/* Shooting may land on another cycle, such as the mirror image of the last. */
static gboolean
is_like (const VhCycleEnvelope *self, const VhOrbitCycle *a, const VhOrbitCycle *b)
{
  for (guint i = 0; i < self->space.terms->n_states; i++)
    if (fabs (a->ranges[i].low + a->ranges[i].high - b->ranges[i].low - b->ranges[i].high) / 2
        > MAX_SHIFT * vh_range_get_magnitude (vh_interval_hull (a->ranges[i], b->ranges[i])))
      return FALSE;
  return fabs (log (a->period / b->period)) < log (MAX_PERIOD_RATIO);
}

/* Beyond a period doubling, unstable cycles crowd so that one cannot be told from the next. */
static gboolean
belongs_to_family (const VhCycleEnvelope *self, const VhOrbitCycle *cycle)
{
  const VhOrbitCycle *last = &self->family.cycle;

  if (!self->family.has_cycle || has_delay (self))
    return TRUE;
  return is_like (self, cycle, last)
         && !(last->stability == VH_STABILITY_STABLE && cycle->stability == VH_STABILITY_UNSTABLE);
}

static void
work_on_probe (VhCycleEnvelope *self)
{
  VhOrbitCycle cycle;

  if (!vh_cycle_probe_step (&self->probe))
    return;
  if (vh_cycle_probe_get_cycle (&self->probe, &cycle) && belongs_to_family (self, &cycle))
    accept (self, &cycle);
  else
    reject (self);
  vh_cycle_probe_clear (&self->probe);
}

static gboolean
take_source (VhCycleEnvelope *self)
{
  for (guint k = 0; k < self->sources->len; k++)
    {
      Source *source = &g_array_index (self->sources, Source, k);

      if (!source->is_used)
        {
          source->is_used = TRUE;
          begin_family (self, source);
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
vh_cycle_envelope_step (VhCycleEnvelope *self, VhWork max_work)
{
  self->search_work = (VhWork) (SEARCH_FRACTION * (double) max_work);
  if (!vh_cycle_probe_is_idle (&self->probe))
    work_on_probe (self);
  else if (self->space.terms->work > max_work)
    {
      self->diagram->is_partial |= self->is_following;
      return TRUE;
    }
  else if (self->is_following)
    advance (self);
  else
    return !take_source (self);
  return FALSE;
}
