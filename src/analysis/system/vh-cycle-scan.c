/* A cycle in a plane surrounds a node or a spiral, and so crosses a ray from it. The displacement
 * function (Perko, Differential Equations and Dynamical Systems, 2001) tells how much farther out a
 * curve from that ray comes back to it. Each change of its sign is narrowed by bisection, and then
 * refined by shooting. Only the sign is needed, so a curve that escapes counts as displaced
 * outward. Two cycles between neighbouring samples cancel, and are missed. */
#include "vh-cycle-scan.h"

#include "curve/vh-sliced-solver.h"
#include "numerics/vh-enclosure.h"
#include "vh-orbit-cycle.h"

#define TOLERANCE 1e-8
/* A displacement below this fraction of the position is the solver's error. */
#define NOISE 3e-7
/* The samples lie between these multiples of the extent, each this factor farther than the last. */
#define NEAREST 2e-3
#define FARTHEST 20
#define SAMPLE_RATIO 1.5
#define N_BISECTIONS 6
/* A curve may take this many times as long to return as the last one did. */
#define PATIENCE 8
/* Bounds the work on a curve that never returns. */
#define MAX_STEPS 3000
/* A curve that crosses the line of the ray more often without returning has come to rest on it. */
#define MAX_CROSSINGS 8
/* The scan of a ray ends after this many curves in a row have escaped. */
#define MAX_ESCAPES 3
/* Stands for any state. */
#define LARGEST_STATE 1e100L

typedef struct
{
  double radius;
  int sign;      /* of the displacement; 0 if it is not known */
  double period; /* NaN if the curve did not return */
} Sample;

struct VhCycleScan
{
  VhSystemForm form;
  const GArray *equilibria;
  double extent;
  GArray *cycles;
  VhWork work_left;

  guint n_scanned;
  const VhSteadyState *centre; /* NULL between two rays */
  double period;               /* of the last return */
  guint n_escapes;
  Sample outermost;
  /* The last sample with a sign, and while bisecting the one of the other sign beyond it. */
  Sample inner;
  Sample outer;
  guint n_bisections_left;

  double radius;
  double horizon;
  VhSlicedSolver probe;
  VhOrbitCycleSearch *shooting;
};

/* Bendixson's criterion: there is no cycle where the divergence keeps its sign. */
static gboolean
has_signed_divergence (const VhSystemForm *form)
{
  const VhModel *model = vh_rate_get_model (form->rate);
  g_autoptr (VhExpr) divergence = vh_expr_new_binary (
      VH_EXPR_ADD, vh_expr_differentiate (vh_model_get_rate_expr (model, 0), VH_EXPR_STATE, 0),
      vh_expr_differentiate (vh_model_get_rate_expr (model, 1), VH_EXPR_STATE, 1));
  VhRegion region = { vh_rate_get_values (form->rate), vh_rate_get_start_time (form->rate),
                      .n_low = form->allow_negative ? -LARGEST_STATE : 0, .n_high = LARGEST_STATE };
  VhEnclosure values = vh_enclose (divergence, &region);

  return vh_rate_get_n_switches (form->rate) == 0 && vh_enclosure_is_smooth (values)
         && (values.low > 0 || values.high < 0);
}

VhCycleScan *
vh_cycle_scan_new (const VhSystemForm *form, const VhEquilibria *equilibria, double extent,
                   GArray *cycles, VhWork max_work)
{
  g_return_val_if_fail (vh_system_form_is_planar (form), NULL);

  VhCycleScan *self = g_new0 (VhCycleScan, 1);

  self->form = *form;
  self->equilibria = equilibria->points;
  self->extent = extent;
  self->cycles = cycles;
  self->work_left = has_signed_divergence (form) ? 0 : max_work;
  return self;
}

void
vh_cycle_scan_free (VhCycleScan *self)
{
  vh_sliced_solver_clear (&self->probe);
  g_clear_pointer (&self->shooting, vh_orbit_cycle_search_free);
  g_free (self);
}

static void
begin_probe (VhCycleScan *self, double radius)
{
  double start[VH_MAX_STATES] = { self->centre->states[0] + radius, self->centre->states[1] };
  VhSolverOptions options = { .tolerance = TOLERANCE,
                              .allow_negative = self->form.allow_negative,
                              .max_steps = MAX_STEPS };

  self->radius = radius;
  self->horizon = self->period;
  vh_sliced_solver_init (&self->probe, self->form.rate, 0, start, &options);
}

static gboolean
may_be_surrounded (const VhCycleScan *self, const VhSteadyState *point)
{
  if (point->type == VH_EQUILIBRIUM_SADDLE || point->n_eigenvalues < 2)
    return FALSE;
  return self->form.allow_negative || (point->states[0] > 0 && point->states[1] > 0);
}

static void
begin_ray (VhCycleScan *self, const VhSteadyState *point)
{
  double slowest = fmin (hypot (point->eigenvalues[0].re, point->eigenvalues[0].im),
                         hypot (point->eigenvalues[1].re, point->eigenvalues[1].im));

  if (!may_be_surrounded (self, point) || !isnormal (slowest))
    return;
  self->centre = point;
  self->period = 2 * G_PI / slowest;
  self->n_escapes = 0;
  self->inner = (Sample){ 0, 0, NAN };
  begin_probe (self, NEAREST
                         * (point->states[0] != 0 && !self->form.allow_negative ? point->states[0]
                                                                                : self->extent));
}

/* The first crossing of the ray in the direction of the start's own, or NaN. */
static double
find_return (const VhCycleScan *self)
{
  const VhTrajectory *curve = self->probe.curve, *height = vh_trajectory_get_component (curve, 1);
  double sense = vh_trajectory_get_slope (height, 0), t = 0;

  for (guint i = 0; i < MAX_CROSSINGS && !isnan (t); i++)
    {
      t = vh_trajectory_find_value (height, self->centre->states[1], t + NOISE * self->horizon,
                                    INFINITY);
      if (sense * vh_trajectory_get_slope (height, t) > 0
          && vh_trajectory_get_value (curve, t) - self->centre->states[0] > NOISE * self->radius)
        return t;
    }
  return NAN;
}

/* FALSE while the probe needs more time. */
static gboolean
read_probe (VhCycleScan *self, Sample *sample)
{
  double t = find_return (self), x = self->centre->states[0];

  if (isnan (t) && !vh_sliced_solver_has_ended (&self->probe)
      && self->horizon < PATIENCE * self->period)
    {
      self->horizon *= G_SQRT2;
      return FALSE;
    }

  double end = isnan (t) ? vh_sliced_solver_get_end (&self->probe).t : t;
  double displacement = fabs (vh_trajectory_get_value (self->probe.curve, end) - x) - self->radius;

  *sample = (Sample){ self->radius, displacement < 0 ? -1 : 1, t };
  if (fabs (displacement) < NOISE * (fabs (x) + self->radius))
    sample->sign = 0;
  if (!isnan (t))
    self->period = t;
  self->work_left -= vh_solver_get_work (self->probe.solver);
  vh_sliced_solver_clear (&self->probe);
  return TRUE;
}

static void
move_outward (VhCycleScan *self)
{
  double radius = SAMPLE_RATIO * self->outermost.radius;

  if (self->outermost.sign != 0)
    self->inner = self->outermost;
  if (radius > FARTHEST * self->extent || self->n_escapes >= MAX_ESCAPES)
    self->centre = NULL;
  else
    begin_probe (self, radius);
}

/* Curves inside a repelling cycle move inward. */
static void
begin_shooting (VhCycleScan *self)
{
  VhOrbitCycleRequest request = {
    .states = { self->centre->states[0] + self->inner.radius / 2 + self->outer.radius / 2,
                self->centre->states[1] },
    .period = isnan (self->inner.period) ? self->outer.period : self->inner.period,
    .is_backward = self->inner.sign < 0,
    .max_work = self->work_left,
  };

  if (request.period > 0 && self->work_left > 0)
    self->shooting =
        vh_orbit_cycle_search_new (self->form.rate, self->form.allow_negative, &request);
  else
    move_outward (self);
}

static void
take_sample (VhCycleScan *self, Sample sample)
{
  if (self->n_bisections_left > 0)
    {
      *(sample.sign == self->inner.sign ? &self->inner : &self->outer) = sample;
      self->n_bisections_left--;
    }
  else
    {
      self->outermost = self->outer = sample;
      self->n_escapes = isnan (sample.period) && sample.sign > 0 ? self->n_escapes + 1 : 0;
      if (sample.sign * self->inner.sign >= 0
          || (isnan (sample.period) && isnan (self->inner.period)))
        {
          move_outward (self);
          return;
        }
      self->n_bisections_left = N_BISECTIONS;
    }
  if (self->n_bisections_left > 0)
    begin_probe (self, self->inner.radius / 2 + self->outer.radius / 2);
  else
    begin_shooting (self);
}

static void
step_shooting (VhCycleScan *self)
{
  if (!vh_orbit_cycle_search_step (self->shooting))
    return;

  g_autoptr (VhOrbitCycleSearch) search = g_steal_pointer (&self->shooting);
  const VhOrbitCycle *cycle = vh_orbit_cycle_search_get_cycle (search);

  self->work_left -= vh_orbit_cycle_search_get_work (search);
  if (cycle != NULL && cycle->stability != VH_STABILITY_NEUTRAL)
    vh_orbit_cycles_add (self->cycles, cycle, 2);
  move_outward (self);
}

gboolean
vh_cycle_scan_step (VhCycleScan *self)
{
  Sample sample;

  if (self->work_left <= 0 || (self->centre == NULL && self->n_scanned == self->equilibria->len))
    return TRUE;
  if (self->centre == NULL)
    begin_ray (self, &g_array_index (self->equilibria, VhSteadyState, self->n_scanned++));
  else if (self->shooting != NULL)
    step_shooting (self);
  else if (vh_sliced_solver_reach (&self->probe, self->horizon) && read_probe (self, &sample))
    take_sample (self, sample);
  return FALSE;
}
