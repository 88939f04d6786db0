/* The curve is pursued to its fate, and then two twins are, from starts displaced to either side by
 * a little more than the solver's error. If a twin ends elsewhere, the curve lies on a separatrix,
 * or has been through chaos, and its fate is unknown. For a curve that swings irregularly one twin
 * tells whether it depends sensitively on its start. */
#include "vh-orbit-forecast.h"

#include "vh-orbit-pursuit.h"

/* Relative: 100 times the solver's tolerance. */
#define DISPLACEMENT 1e-8
/* Each state is displaced by this factor times the one before, which no symmetry keeps. */
#define DISPLACEMENT_RATIO (-0.73)
/* The twins are spared if the curve alone took more than this share of the work. */
#define MAX_WORK_SHARE 0.5
/* Twins end in the same place if they agree to this fraction of the curve's extent. */
#define SAME_FATE 1e-3

/* Sensitivity is tested over this many swings, in which a shear alone would part the twins by
 * 10⁻⁵. They have parted if they come to differ by the fraction below of a state's range. */
#define SENSITIVITY_SWINGS 300
#define SENSITIVITY_SAMPLES 200
#define PARTED 0.1

struct VhOrbitForecast
{
  VhOrbitRequest request;
  VhOrbitPursuit *pursuit; /* NULL once the fate is in */
  gboolean is_pursued;
  VhOrbitPursuit *twin;
  guint n_twins;
  VhOrbitFate last_twin;
  VhSlicedSolver neighbour;
  VhOrbitFate fate;
};

VhOrbitForecast *
vh_orbit_forecast_new (const VhOrbitRequest *request)
{
  g_return_val_if_fail (request->equilibria != NULL && request->max_work > 0, NULL);
  g_return_val_if_fail (request->asked_state < request->form.n_states, NULL);

  VhOrbitForecast *self = g_new0 (VhOrbitForecast, 1);

  self->request = *request;
  self->pursuit = vh_orbit_pursuit_new (request);
  vh_orbit_fate_init (&self->fate);
  return self;
}

static void
finish (VhOrbitForecast *self)
{
  g_clear_pointer (&self->pursuit, vh_orbit_pursuit_free);
  g_clear_pointer (&self->twin, vh_orbit_pursuit_free);
  vh_sliced_solver_clear (&self->neighbour);
}

void
vh_orbit_forecast_free (VhOrbitForecast *self)
{
  finish (self);
  g_free (self);
}

static VhOrbitRequest
displace (const VhOrbitForecast *self, double side)
{
  VhOrbitRequest request = self->request;

  request.target = NAN;
  request.max_work = MAX (request.max_work / 2, 1);
  for (guint i = 0; i < request.form.n_states; i++)
    request.start[i] *= 1 + side * DISPLACEMENT * pow (DISPLACEMENT_RATIO, i);
  return request;
}

static gboolean
is_near (double a, double b, double extent)
{
  return a == b || isnan (a) || isnan (b) || fabs (a - b) <= SAME_FATE * extent;
}

static gboolean
ends_elsewhere (const VhOrbitForecast *self, const VhOrbitFate *twin)
{
  const VhOrbitFate *own = self->fate.kind != VH_FATE_UNKNOWN ? &self->fate : &self->last_twin;

  if (twin->kind == VH_FATE_UNKNOWN || own->kind == VH_FATE_UNKNOWN)
    return FALSE;
  if (twin->kind != own->kind && !(vh_orbit_fate_has_limit (own) && vh_orbit_fate_has_limit (twin)))
    return TRUE;
  for (guint i = 0; i < self->request.form.n_states; i++)
    {
      VhInterval cycle = own->cycle.ranges[i];
      double extent = fmax (fabs (self->request.start[i]), vh_range_get_magnitude (cycle));

      extent = fmax (extent, isfinite (own->limit[i]) ? fabs (own->limit[i]) : 0);
      extent = fmax (extent, fabs (own->peaks[i].value));
      if (!is_near (own->limit[i], twin->limit[i], extent)
          || !is_near (cycle.low, twin->cycle.ranges[i].low, extent)
          || !is_near (cycle.high, twin->cycle.ranges[i].high, extent))
        return TRUE;
    }
  return own->cycle.stability == VH_STABILITY_NEUTRAL
         && !is_near (own->cycle.period, twin->cycle.period, own->cycle.period);
}

static void
forget_fate (VhOrbitForecast *self)
{
  VhOrbitFate seen = self->fate;

  vh_orbit_fate_init (&self->fate);
  self->fate.trend = VH_TREND_SEPARATRIX;
  self->fate.last_time = seen.last_time;
}

static void
step_twins (VhOrbitForecast *self)
{
  if (self->twin == NULL)
    {
      VhOrbitRequest request = displace (self, self->n_twins++ == 0 ? 1 : -1);

      self->twin = vh_orbit_pursuit_new (&request);
    }
  if (!vh_orbit_pursuit_step (self->twin))
    return;

  gboolean differs = ends_elsewhere (self, vh_orbit_pursuit_get_fate (self->twin));
  self->last_twin = *vh_orbit_pursuit_get_fate (self->twin);
  g_clear_pointer (&self->twin, vh_orbit_pursuit_free);
  if (differs)
    forget_fate (self);
  if (differs || self->n_twins == 2)
    finish (self);
}

static gboolean
have_parted (const VhOrbitForecast *self, double until)
{
  const VhTrajectory *curve = vh_orbit_pursuit_get_curve (self->pursuit);
  double own[VH_MAX_STATES], other[VH_MAX_STATES];

  for (guint k = 1; k <= SENSITIVITY_SAMPLES; k++)
    {
      double t = self->request.t0 + (until - self->request.t0) * k / SENSITIVITY_SAMPLES;

      vh_trajectory_get_states (curve, t, own);
      vh_trajectory_get_states (self->neighbour.curve, t, other);
      for (guint i = 0; i < self->request.form.n_states; i++)
        if (fabs (own[i] - other[i]) > PARTED * vh_range_get_magnitude (self->fate.last_ranges[i])
                                           * vh_range_get_relative_width (self->fate.last_ranges[i])
            && vh_range_get_relative_width (self->fate.last_ranges[i]) > SAME_FATE
            && vh_interval_contains (self->fate.last_ranges[i], own[i]))
          return TRUE;
    }
  return FALSE;
}

static void
step_sensitivity (VhOrbitForecast *self)
{
  double swing_time = vh_orbit_pursuit_get_recurrence (self->pursuit)->swing_time;
  double until = fmin (self->request.t0 + SENSITIVITY_SWINGS * swing_time, self->fate.last_time);

  if (self->neighbour.solver == NULL)
    {
      VhOrbitRequest request = displace (self, 1);
      VhSolverOptions options = { .tolerance = VH_SOLVER_DEFAULT_TOLERANCE / 2,
                                  .allow_negative = request.form.allow_negative,
                                  .history = request.history,
                                  .max_work = request.max_work };

      /* The other tolerance displaces even a curve that starts at 0. */
      vh_sliced_solver_init (&self->neighbour, request.form.rate, request.t0, request.start,
                             &options);
    }
  if (!vh_sliced_solver_reach (&self->neighbour, until))
    return;
  if (have_parted (self, until))
    self->fate.trend = VH_TREND_SENSITIVE;
  finish (self);
}

static gboolean
needs_twins (const VhOrbitForecast *self)
{
  /* In a plane, a curve that shows no trend is as a rule one that keeps passing a saddle. */
  if (self->fate.kind == VH_FATE_UNKNOWN)
    return self->fate.trend == VH_TREND_NONE && vh_system_form_is_planar (&self->request.form);
  return self->fate.kind != VH_FATE_RESTS
         && (double) vh_orbit_pursuit_get_work (self->pursuit)
                < MAX_WORK_SHARE * (double) self->request.max_work;
}

gboolean
vh_orbit_forecast_step (VhOrbitForecast *self)
{
  if (self->pursuit == NULL)
    return TRUE;
  if (!self->is_pursued)
    {
      self->is_pursued = vh_orbit_pursuit_step (self->pursuit);
      if (self->is_pursued)
        self->fate = *vh_orbit_pursuit_get_fate (self->pursuit);
    }
  else if (self->fate.trend == VH_TREND_IRREGULAR)
    step_sensitivity (self);
  else if (needs_twins (self))
    step_twins (self);
  else
    finish (self);
  return self->pursuit == NULL;
}

const VhOrbitFate *
vh_orbit_forecast_get_fate (const VhOrbitForecast *self)
{
  return &self->fate;
}
