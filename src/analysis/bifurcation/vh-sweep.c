/* Bifurcations by sampling and bisection, a method of our own. Unlike continuation it needs no
 * point to start a branch from, so it also finds a disconnected branch, if a sampled value falls on
 * it. A section is the set of steady states at one value of the parameter.
 *
 * 1. Compute a section afresh at each value of a grid.
 * 2. Bisect between neighbours whose states differ or may cross, until each change is located.
 *    That is a critical value.
 * 3. Add an inner and an outer section on each side of it, and classify it (vh-bifurcation.c).
 * 4. For a delay equation, measure the envelope: the minima and maxima of its limit cycles.
 * 5. Join the states into branches (vh-branches.c).
 *
 * Each section is a task on a stack, so that the work can be done in small steps. */
#include "vh-sweep.h"

#include <float.h>
#include <string.h>

#include "equilibria/vh-cutoff.h"
#include "numerics/vh-magnitude.h"
#include "vh-bifurcation.h"
#include "vh-branches.h"
#include "vh-number.h"
#include "vh-sweep-grid.h"

/* One section of the grid in this many is checked for equilibria that the rule against negative
 * values hides (vh-cutoff.h). The check doubles the cost of a section. */
#define CUTOFF_STRIDE 6
/* The search (steps 1 and 2) stops after this many sections, as where folds accumulate. */
#define MAX_TASKS 2000
/* It also stops at this fraction of the work, which leaves some for classifying. */
#define SEARCH_FRACTION 0.85
/* The fraction of the work that the cycles of one section may take, before step 4. */
#define SECTION_FRACTION 0.1

/* The relative width to which a critical value is located. */
#define EQUILIBRIUM_TOLERANCE 1e-11
/* The same for a periodic equation, whose cycles are solved numerically and so are less
 * accurate. */
#define CYCLE_TOLERANCE 1e-8
/* A critical value whose bracket has less than this relative width is rounded to FINE_DIGITS, and
 * any other to COARSE_DIGITS. */
#define FINE_TOLERANCE 1e-10
#define FINE_DIGITS 10
#define COARSE_DIGITS 8
/* Changes this near, relatively, are one: errors can scatter a bifurcation into several. */
#define SAME_CRITICAL_VALUE 3e-7
/* A critical value this near to an end of the span, relatively, is at it, and is left out. */
#define AT_END_OF_SPAN 1e-9
/* A change between 0 and x is usually at 0, which halving would take long to reach. So the next
 * section is at x over this. The value is empirical. */
#define ZERO_APPROACH 4096
/* A jump or the edge of the valid values is narrowed to this fraction of the span: under a
 * pixel. */
#define VISIBLE_WIDTH 2e-4

/* The outer sections lie this far from a critical value, relatively: near enough for the normal
 * form to hold, while the inner ones stay clear of its error. */
#define OUTER_DISTANCE 1e-4
/* For a critical value of 0, that is relative to this fraction of the span. */
#define ZERO_SCALE 1e-3
/* They go at most this fraction of the way to the next critical value, so those of two never
 * meet. */
#define MAX_NEIGHBOUR_FRACTION 0.4
/* An inner and an outer one on each side. */
#define N_SIDE_SECTIONS 4

/* A limit cycle takes long to measure, so only one section of the grid in this many gets one. */
#define ENVELOPE_STRIDE 3
/* From a Hopf point the amplitude grows as a square root, so sections at ±k² units give even steps
 * in it. k runs from 1 to this. */
#define N_HOPF_SECTIONS 4
/* The unit is the span over this. The last section, at 16/750 of the span, is then just within one
 * ENVELOPE_STRIDE of the fine grid, 3/120. */
#define HOPF_DIVISOR 750

typedef enum
{
  PHASE_SEARCH,      /* steps 1 and 2 */
  PHASE_SEARCH_OVER, /* no tasks: the critical values are collected next */
  PHASE_CLASSIFY,    /* step 3 */
  PHASE_ENVELOPE,    /* step 4, and at its end step 5 */
  PHASE_DONE,
} Phase;

typedef struct
{
  VhInterval values; /* the bracket */
  double value;
  double distance; /* to the outer sections */
} CriticalValue;

struct VhSweep
{
  VhDynamics *base;
  VhSweepRequest request;
  double zero_zone; /* changes nearer to zero than this are one critical value there */
  Phase phase;
  VhWork work;
  guint n_done;        /* tasks, whether or not they gave a new section */
  GPtrArray *sections; /* VhSection, ascending */
  GArray *tasks;       /* VhSweepTask, done from the last */
  GArray *criticals;   /* CriticalValue, ascending */
  /* The last task, while it is being worked on. */
  VhDynamics *dynamics;
  VhLongRunSearch *long_run;
  VhDiagram diagram;
};

static double
width (const VhSweep *self)
{
  return self->request.span.high - self->request.span.low;
}

static const VhSection *
section_at (const VhSweep *self, guint index)
{
  return index < self->sections->len ? self->sections->pdata[index] : NULL;
}

/* The index of the first section that is not below `value`. */
static guint
locate (const VhSweep *self, double value)
{
  guint index = 0;

  while (index < self->sections->len && section_at (self, index)->value < value)
    index++;
  return index;
}

static void
push_task (VhSweep *self, VhSweepTask task)
{
  g_array_append_val (self->tasks, task);
}

VhSweep *
vh_sweep_new (VhDynamics *dynamics, const VhSweepRequest *request)
{
  g_return_val_if_fail (
      request->parameter < vh_model_get_n_parameters (vh_rate_get_model (dynamics->rate)), NULL);

  VhSweep *self = g_rc_box_new0 (VhSweep);

  self->base = vh_dynamics_ref (dynamics);
  self->request = *request;
  self->zero_zone = vh_find_zero_zone (dynamics->rate, request->parameter, width (self));
  self->sections = g_ptr_array_new_with_free_func (g_free);
  self->tasks = g_array_new (FALSE, FALSE, sizeof (VhSweepTask));
  self->criticals = g_array_new (FALSE, FALSE, sizeof (CriticalValue));
  self->diagram = (VhDiagram){ request->parameter, request->state, request->span,
                               .bifurcations = g_array_new (FALSE, FALSE, sizeof (VhBifurcation)) };
  if (isnormal (width (self)))
    vh_sweep_grid_plan (request->span, request->wants_branches, self->tasks);
  return self;
}

VhSweep *
vh_sweep_ref (VhSweep *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  VhSweep *self = data;

  vh_dynamics_unref (self->base);
  g_ptr_array_unref (self->sections);
  g_array_unref (self->tasks);
  g_array_unref (self->criticals);
  g_clear_pointer (&self->dynamics, vh_dynamics_unref);
  g_clear_pointer (&self->long_run, vh_long_run_search_unref);
  g_clear_pointer (&self->diagram.branches, g_array_unref);
  g_array_unref (self->diagram.bifurcations);
}

void
vh_sweep_unref (VhSweep *self)
{
  g_rc_box_release_full (self, clear);
}

gboolean
vh_sweep_matches (const VhSweep *self, const VhDynamics *dynamics, const VhSweepRequest *request)
{
  return request->parameter == self->request.parameter
         && request->span.low == self->request.span.low
         && request->span.high == self->request.span.high
         && request->wants_branches == self->request.wants_branches
         && dynamics->allow_negative == self->base->allow_negative
         && vh_rates_match (dynamics->rate, self->base->rate, (int) request->parameter);
}

static void
insert (VhSweep *self, VhSection *section, gboolean is_on_grid)
{
  guint index = locate (self, section->value);
  const VhSection *same = section_at (self, index);

  section->is_on_grid = is_on_grid;
  if (same != NULL && same->value == section->value)
    {
      section->is_on_grid |= same->is_on_grid;
      g_ptr_array_remove_index (self->sections, index);
    }
  g_ptr_array_insert (self->sections, (int) index, section);
}

static VhDynamics *
new_dynamics (const VhSweep *self, double value)
{
  const VhRate *base = self->base->rate;
  const VhModel *model = vh_rate_get_model (base);
  double values[VH_MODEL_MAX_PARAMETERS];

  memcpy (values, vh_rate_get_values (base), vh_model_get_n_parameters (model) * sizeof (double));
  values[self->request.parameter] = value;
  if (!vh_model_check_values (model, values, NULL))
    return NULL;

  g_autoptr (VhRate) rate = vh_rate_new (model, values, vh_rate_get_start_time (base));
  return vh_dynamics_new (rate,
                          VH_DYNAMICS_SKIP_INFLECTIONS
                              | (self->base->allow_negative ? VH_DYNAMICS_ALLOW_NEGATIVE : 0),
                          self->base);
}

static VhWork
fraction_of_work (const VhSweep *self, double fraction)
{
  return (VhWork) (fraction * (double) self->request.max_work);
}

/* The cycles of an envelope share what is left. */
static VhWork
choose_section_work (const VhSweep *self)
{
  return self->phase == PHASE_ENVELOPE
             ? vh_work_share (self->request.max_work - self->work, self->tasks->len)
             : fraction_of_work (self, SECTION_FRACTION);
}

static VhSection *
finish_section (VhSweep *self, double value)
{
  g_autoptr (VhDynamics) dynamics = g_steal_pointer (&self->dynamics);
  g_autoptr (VhLongRunSearch) long_run = g_steal_pointer (&self->long_run);

  if (dynamics == NULL)
    return vh_section_new_void (value);

  self->work += dynamics->work + (long_run != NULL ? vh_long_run_search_get_work (long_run) : 0);
  /* The cycles that were not reached would seem to vanish in a bifurcation. */
  if (long_run != NULL && vh_long_run_search_get_cycles (long_run) != NULL
      && vh_long_run_search_is_exhausted (long_run))
    {
      self->diagram.is_partial = TRUE;
      return vh_section_new_void (value);
    }
  return vh_section_new (value, dynamics, long_run);
}

static void
work_on_task (VhSweep *self)
{
  VhSweepTask task = g_array_index (self->tasks, VhSweepTask, self->tasks->len - 1);

  if (self->dynamics == NULL)
    {
      self->dynamics = new_dynamics (self, task.value);
      if (self->dynamics != NULL
          && (task.wants_cycle || self->dynamics->time.kind == VH_TIME_PERIODIC))
        self->long_run = vh_long_run_search_new (self->dynamics, choose_section_work (self));
      if (self->dynamics != NULL && self->request.wants_branches && task.is_on_grid
          && self->n_done % CUTOFF_STRIDE == 0 && !self->diagram.is_cut_off)
        self->diagram.is_cut_off = !isnan (vh_cutoff_find_equilibrium (self->dynamics).n);
    }
  if (self->long_run != NULL && !vh_long_run_search_step (self->long_run))
    return;

  insert (self, finish_section (self, task.value), task.is_on_grid);
  g_array_set_size (self->tasks, self->tasks->len - 1);
  self->n_done++;
}

static gboolean
is_near_zero (const VhSweep *self, double value)
{
  return vh_interval_contains (self->request.span, 0) && fabs (value) < self->zero_zone;
}

static gboolean
is_located (const VhSweep *self, double a, double b)
{
  return vh_agree (a, b,
                   self->base->time.kind == VH_TIME_PERIODIC ? CYCLE_TOLERANCE
                                                             : EQUILIBRIUM_TOLERANCE)
         || b - a < DBL_MIN || (is_near_zero (self, a) && is_near_zero (self, b));
}

static void
plan_refinements (VhSweep *self)
{
  VhInterval range = vh_find_diagram_range (self->sections);

  for (guint i = 0; i + 1 < self->sections->len; i++)
    {
      const VhSection *a = section_at (self, i), *b = section_at (self, i + 1);
      gboolean is_visible = b->value - a->value > VISIBLE_WIDTH * width (self);

      if (is_located (self, a->value, b->value))
        continue;
      if (vh_sections_may_bifurcate (self->sections, i))
        push_task (self, (VhSweepTask){ a->value == 0 || b->value == 0
                                            ? (a->value + b->value) / ZERO_APPROACH
                                            : vh_halfway (a->value, b->value) });
      else if (is_visible && vh_sections_jump (a, b, range))
        push_task (self, (VhSweepTask){ a->value / 2 + b->value / 2 });
    }
}

static void
collect_critical_values (VhSweep *self)
{
  for (guint i = 0; i + 1 < self->sections->len; i++)
    {
      CriticalValue critical = { { section_at (self, i)->value, section_at (self, i + 1)->value } };
      CriticalValue *last =
          self->criticals->len > 0
              ? &g_array_index (self->criticals, CriticalValue, self->criticals->len - 1)
              : NULL;

      if (!is_located (self, critical.values.low, critical.values.high)
          || !vh_sections_may_bifurcate (self->sections, i))
        continue;
      if (last != NULL
          && (vh_agree (last->values.high, critical.values.low, SAME_CRITICAL_VALUE)
              || (is_near_zero (self, last->values.high)
                  && is_near_zero (self, critical.values.low))))
        last->values.high = critical.values.high;
      else
        g_array_append_val (self->criticals, critical);
    }
}

static double
get_side_value (const CriticalValue *critical, int side, gboolean is_outer)
{
  return critical->value + side * critical->distance / (is_outer ? 1 : VH_OUTER_RATIO);
}

static void
drop_unaffordable_values (VhSweep *self)
{
  /* Each is costed at the mean work of the sections so far. */
  VhWork each = 1 + N_SIDE_SECTIONS * self->work / MAX (self->sections->len, 1);
  VhWork affordable = MAX (self->request.max_work - self->work, 0) / each;

  if (self->criticals->len > affordable)
    {
      g_array_set_size (self->criticals, (guint) affordable);
      self->diagram.is_partial = TRUE;
    }
}

static void
plan_side_sections (VhSweep *self)
{
  collect_critical_values (self);
  drop_unaffordable_values (self);
  for (guint i = 0; i < self->criticals->len; i++)
    {
      CriticalValue *critical = &g_array_index (self->criticals, CriticalValue, i);
      double middle = critical->values.low / 2 + critical->values.high / 2;
      int digits = vh_agree (critical->values.low, critical->values.high, FINE_TOLERANCE)
                       ? FINE_DIGITS
                       : COARSE_DIGITS;

      critical->value = is_near_zero (self, middle) ? 0 : vh_number_round (middle, digits);
      critical->distance =
          OUTER_DISTANCE
          * (critical->value != 0 ? fabs (critical->value) : ZERO_SCALE * width (self));
      if (i > 0)
        critical->distance =
            MIN (critical->distance, MAX_NEIGHBOUR_FRACTION * (middle - critical[-1].values.high));
      if (i + 1 < self->criticals->len)
        critical->distance =
            MIN (critical->distance, MAX_NEIGHBOUR_FRACTION * (critical[1].values.low - middle));
      for (int k = 0; k < N_SIDE_SECTIONS; k++)
        push_task (self, (VhSweepTask){ get_side_value (critical, k < 2 ? -1 : 1, k % 2) });
    }
}

static VhSectionPair
get_side_sections (const VhSweep *self, const CriticalValue *critical, int side)
{
  return (VhSectionPair){ section_at (self, locate (self, get_side_value (critical, side, FALSE))),
                          section_at (self, locate (self, get_side_value (critical, side, TRUE))) };
}

static void
classify_critical_values (VhSweep *self)
{
  VhInterval span = self->request.span;

  for (guint i = 0; i < self->criticals->len; i++)
    {
      const CriticalValue *critical = &g_array_index (self->criticals, CriticalValue, i);

      if (!vh_agree (critical->value, span.low, AT_END_OF_SPAN)
          && !vh_agree (critical->value, span.high, AT_END_OF_SPAN))
        vh_classify_bifurcations (critical->value, get_side_sections (self, critical, -1),
                                  get_side_sections (self, critical, 1), self->base->allow_negative,
                                  self->diagram.bifurcations);
    }
}

static void
plan_envelope (VhSweep *self)
{
  guint n_on_grid = 0;

  for (guint i = 0; i < self->sections->len; i++)
    if (section_at (self, i)->is_on_grid && n_on_grid++ % ENVELOPE_STRIDE == 0
        && vh_section_lacks_its_cycle (section_at (self, i)))
      push_task (self, (VhSweepTask){ .value = section_at (self, i)->value,
                                      .is_on_grid = TRUE,
                                      .wants_cycle = TRUE });

  for (guint i = 0; i < self->diagram.bifurcations->len; i++)
    {
      const VhBifurcation *point = &g_array_index (self->diagram.bifurcations, VhBifurcation, i);

      for (int k = -N_HOPF_SECTIONS; k <= N_HOPF_SECTIONS && point->kind == VH_BIFURCATION_HOPF;
           k++)
        if (k != 0)
          push_task (self, (VhSweepTask){ .value = point->value
                                                   + width (self) / HOPF_DIVISOR * k * ABS (k),
                                          .wants_cycle = TRUE });
    }
}

static void
plan_next_phase (VhSweep *self)
{
  switch (self->phase)
    {
    case PHASE_SEARCH:
      plan_refinements (self);
      if (self->tasks->len > 0)
        return;
      break;
    case PHASE_SEARCH_OVER:
      plan_side_sections (self);
      break;
    case PHASE_CLASSIFY:
      classify_critical_values (self);
      if (self->request.wants_branches && !self->diagram.is_partial)
        plan_envelope (self);
      break;
    default:
      if (self->request.wants_branches)
        vh_trace_branches (self->sections, &self->diagram);
      g_ptr_array_set_size (self->sections, 0);
    }
  self->phase++;
}

static gboolean
must_stop_searching (const VhSweep *self)
{
  return self->phase == PHASE_SEARCH
         && (self->work > fraction_of_work (self, SEARCH_FRACTION) || self->n_done > MAX_TASKS);
}

gboolean
vh_sweep_step (VhSweep *self)
{
  if (must_stop_searching (self))
    {
      self->diagram.is_partial = TRUE;
      g_array_set_size (self->tasks, 0);
      self->phase = PHASE_SEARCH_OVER;
    }
  else if (self->tasks->len > 0)
    work_on_task (self);
  else if (self->phase != PHASE_DONE)
    plan_next_phase (self);
  return self->phase == PHASE_DONE;
}

const VhDiagram *
vh_sweep_get_diagram (const VhSweep *self)
{
  return self->phase == PHASE_DONE ? &self->diagram : NULL;
}
