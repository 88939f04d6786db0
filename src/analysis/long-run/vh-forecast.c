/* Finds the fate of one curve. For an autonomous equation without delay, the phase line gives it at
 * once. Any other curve is solved to ever later times, the horizons, whose spans from t0 are in
 * geometric progression. At each, the rules that suit the equation are tried:
 *
 *   past the last switch, no delay        the phase line (vh-transit.c)
 *   periodic, no delay                    the period map's fixed points (vh-cycle-search.c)
 *   periodic, or autonomous with a delay  convergence to an equilibrium or cycle (vh-attractor.c)
 *   any other without delay               a trapping region (vh-limit.c)
 *
 * At the last horizon, a fate that is still unknown is read from the trend (vh-limit.c). The scheme
 * is our own. */
#include "vh-forecast.h"

#include "curve/vh-hitting-time.h"
#include "curve/vh-inflection.h"
#include "curve/vh-oscillation.h"
#include "curve/vh-sliced-solver.h"
#include "equilibria/vh-constant-solutions.h"
#include "equilibria/vh-time-singularity.h"
#include "numerics/vh-magnitude.h"
#include "vh-attractor.h"
#include "vh-limit.h"
#include "vh-transit.h"

/* A curve that may oscillate gets more steps, since they do not lengthen with the time. */
#define MAX_OSCILLATING_STEPS 150000
/* The steps for any other curve. */
#define MAX_STEPS 40000
/* The ratio of successive spans for a curve that may oscillate, whose cost is in proportion to its
 * span. */
#define OSCILLATING_SPAN_GROWTH 1.5
/* The ratio for any other, whose cost grows only as the logarithm of its span. */
#define SPAN_GROWTH 16
/* The first span, in delays. Its second half holds two cycles of period 4τ, that of the delayed
 * logistic equation at its Hopf point. */
#define FIRST_SPAN_DELAYS 16
/* A delay equation is followed for this many times its first span. Much later, the rounding of t
 * would swallow the delay. */
#define LAST_DELAY_SPAN 1e10
/* A state this large at an overflow is the cause of it; a smaller one is not. */
#define HUGE_STATE 1e100

/* Two limits, each known to VH_AT_LIMIT, are the same within this. */
#define SAME_LIMIT (10 * VH_AT_LIMIT)

struct VhForecast
{
  VhDynamics *dynamics;
  VhForecastRequest request;
  VhSlicedSolver sliced;
  double tolerance;
  double span;          /* from t0 to the horizon */
  double reviewed;      /* the last horizon */
  GArray *values;       /* double: N at each horizon */
  VhOscillation recent; /* before the last horizon */
  VhFate fate;
  VhWork work;
  gboolean is_done;
};

static gboolean
starts_on_phase_line (const VhForecast *self)
{
  return vh_dynamics_follows_phase_line_at (self->dynamics, self->request.n0)
         && !(self->request.t0 < self->dynamics->time.since);
}

static gboolean
starts_at_rest (const VhForecast *self)
{
  return self->request.history == NULL
         && vh_phase_line_find_equilibrium (&self->dynamics->line, self->request.n0) != NULL
         && !vh_constant_solution_meets_singularity (self->dynamics, self->request.t0,
                                                     self->request.n0);
}

static gboolean
may_oscillate (const VhDynamics *dynamics)
{
  return !isnan (dynamics->time.period)
         || (dynamics->longest_delay > 0 && vh_dynamics_has_late_line (dynamics));
}

static double
choose_first_span (const VhForecast *self)
{
  const VhDynamics *dynamics = self->dynamics;
  double span = fmax (FIRST_SPAN_DELAYS * dynamics->longest_delay, 2 * dynamics->time.period);
  double wait = dynamics->time.since - self->request.t0;

  /* Oscillations are measured in the span's second half, which must follow the last switch. */
  if (wait > 0)
    return span > 0 ? span + 2 * wait : wait;
  if (!isnan (dynamics->time.period))
    return span;
  return MAX (span, vh_estimate_time_scale (dynamics->rate, self->request.t0, self->request.n0));
}

/* Starts on the curve, or starts again. */
static void
start_solving (VhForecast *self, double tolerance)
{
  const VhForecastRequest *request = &self->request;
  VhSolverOptions options = {
    .tolerance = tolerance,
    .allow_negative = self->dynamics->allow_negative,
    .history = request->history,
    .max_steps = may_oscillate (self->dynamics) ? MAX_OSCILLATING_STEPS : MAX_STEPS,
    .max_work = request->max_work,
    .tracks_error = TRUE,
  };

  vh_sliced_solver_clear (&self->sliced);
  vh_sliced_solver_init (&self->sliced, self->dynamics->rate, request->t0, &request->n0, &options);
  self->tolerance = tolerance;
  self->span = choose_first_span (self);
  self->reviewed = request->t0;
  self->recent = VH_NO_OSCILLATION;
  self->fate = VH_UNKNOWN_FATE;
  if (request->target == request->n0)
    self->fate.target_time = request->t0;
  g_array_set_size (self->values, 0);
}

VhForecast *
vh_forecast_new (VhDynamics *dynamics, const VhForecastRequest *request)
{
  g_return_val_if_fail (dynamics != NULL && request != NULL, NULL);

  VhForecast *self = g_new (VhForecast, 1);

  *self = (VhForecast){ vh_dynamics_ref (dynamics), *request, .fate = VH_UNKNOWN_FATE };
  if (starts_on_phase_line (self))
    {
      self->fate = vh_transit_find_fate (dynamics, request->t0, request->n0, request->target);
      self->is_done = TRUE;
    }
  else if (starts_at_rest (self))
    {
      self->fate.kind = VH_FATE_RESTS;
      self->fate.limit = request->n0;
      if (!isnan (request->target))
        self->fate.target_time = request->target == request->n0 ? request->t0 : HUGE_VAL;
      self->is_done = TRUE;
    }
  else
    {
      self->values = g_array_new (FALSE, FALSE, sizeof (double));
      start_solving (self, VH_SOLVER_DEFAULT_TOLERANCE);
    }
  return self;
}

void
vh_forecast_free (VhForecast *self)
{
  vh_sliced_solver_clear (&self->sliced);
  g_clear_pointer (&self->values, g_array_unref);
  vh_dynamics_unref (self->dynamics);
  g_free (self);
}

static gboolean
awaits_target (const VhForecast *self)
{
  return !isnan (self->request.target) && isnan (self->fate.target_time);
}

static double
get_error_bound (const VhForecast *self, double t)
{
  return VH_ERROR_MARGIN * vh_trajectory_get_error (self->sliced.curve, t);
}

static void
record_target_and_inflection (VhForecast *self, double horizon)
{
  VhTrajectory *curve = self->sliced.curve;

  if (awaits_target (self))
    self->fate.target_time =
        vh_find_hitting_time (self->dynamics, curve, self->request.target, self->reviewed, horizon);
  if (isnan (self->fate.inflection_time))
    {
      double t = vh_find_inflection (curve, self->reviewed);

      if (t <= horizon)
        {
          self->fate.inflection_time = t;
          self->fate.inflection_value = vh_trajectory_get_value (curve, t);
        }
    }
}

static void
conclude (VhForecast *self, VhFateKind kind, double limit)
{
  self->fate.kind = kind;
  self->fate.limit = limit;
}

/* Concludes that the curve tends to `limit`, and notes the time if it gets there in a finite
 * one. */
static void
settle (VhForecast *self, double limit)
{
  const VhPhaseLine *line = &self->dynamics->line;

  for (guint i = 0; i < line->n_equilibria; i++)
    if (vh_agree (line->equilibria[i].n, limit, SAME_LIMIT))
      limit = line->equilibria[i].n;
  conclude (self, VH_FATE_SETTLES, limit);

  double t = vh_find_arrival (self->dynamics, self->sliced.curve, limit);
  if (isnan (t))
    return;

  /* Where solutions are not unique, the curve may have left again. */
  VhInterval since = vh_trajectory_get_range (self->sliced.curve, t, INFINITY);
  if (!(since.high - since.low > VH_AT_LIMIT * fabs (limit - self->request.n0)))
    self->fate.end_time = t;
}

/* `limit` is NaN if none was found for the curve as it stands at `t`. */
static void
tend_to (VhForecast *self, double limit, double t)
{
  if (isinf (limit))
    conclude (self, VH_FATE_UNBOUNDED, limit);
  else if (!isnan (limit))
    settle (self, fabs (limit) <= get_error_bound (self, t) ? 0 : limit);
}

static void
read_trend (VhForecast *self)
{
  tend_to (self, vh_limit_from_trend (self->dynamics, self->values), self->reviewed);
}

/* A curve that has outgrown a double at `t` goes on growing, unless the equation ends. */
static void
read_huge_state (VhForecast *self, double t, double n, gboolean oscillates)
{
  VhTimeSingularity ahead = vh_time_singularity_find (self->dynamics, t, n);

  self->fate.oscillation = VH_NO_OSCILLATION;
  if (ahead.is_found && !oscillates
      && vh_time_singularity_is_blow_up (self->dynamics, t, n, ahead.t))
    {
      conclude (self, VH_FATE_BLOWS_UP, copysign (INFINITY, n));
      self->fate.end_time = ahead.t;
    }
  else if (ahead.is_found || ahead.t - t < t - self->request.t0)
    conclude (self, VH_FATE_UNKNOWN, NAN);
  else
    conclude (self, VH_FATE_UNBOUNDED, oscillates ? (double) NAN : copysign (INFINITY, n));

  if (awaits_target (self) && self->fate.kind != VH_FATE_UNKNOWN)
    self->fate.target_time = INFINITY;
}

/* If the state is moderate, only a part of the formula has overflowed. The limit is then
 * extrapolated from the curve so far, provided that its last three quarters are monotone. */
static void
read_overflow (VhForecast *self, VhEnd end)
{
  const VhTrajectory *curve = self->sliced.curve;
  double t0 = self->request.t0;
  double t = MIN (end.t, vh_trajectory_get_knot (curve, vh_trajectory_get_n_knots (curve) - 1).t);
  double earliest = vh_trajectory_get_value (curve, t0 + (t - t0) / 4);
  double last = vh_trajectory_get_value (curve, t);
  VhInterval range = vh_trajectory_get_range (curve, t0 + (t - t0) / 4, t);

  if (fabs (end.n) > HUGE_STATE)
    read_huge_state (self, t, end.n, MIN (-range.low, range.high) > sqrt (HUGE_STATE));
  else if (self->fate.kind == VH_FATE_UNKNOWN && t > t0
           && range.high - range.low <= fabs (last - earliest) + VH_AT_LIMIT * fabs (last))
    tend_to (
        self,
        vh_limit_extrapolate (earliest, vh_trajectory_get_value (curve, t0 + (t - t0) / 2), last),
        t);
}

static void
read_end (VhForecast *self, VhEnd end)
{
  if (end.reason == VH_END_IMPRECISE && self->fate.kind == VH_FATE_UNKNOWN)
    self->fate.is_on_separatrix = TRUE;
  if (end.reason == VH_END_GAVE_UP && !may_oscillate (self->dynamics))
    read_trend (self);
  if (end.reason == VH_END_OVERFLOW)
    read_overflow (self, end);
  if (end.reason == VH_END_GAVE_UP || end.reason == VH_END_IMPRECISE
      || end.reason == VH_END_OVERFLOW)
    return;

  if (end.reason == VH_END_EXTINCT)
    conclude (self, VH_FATE_EXTINCT, 0);
  else if (end.reason == VH_END_UNDEFINED)
    conclude (self, VH_FATE_UNDEFINED, NAN);
  else
    conclude (self, VH_FATE_BLOWS_UP, copysign (INFINITY, end.n));

  self->fate.oscillation = VH_NO_OSCILLATION;
  self->fate.end_time = end.t;
  if (awaits_target (self))
    self->fate.target_time =
        end.reason == VH_END_EXTINCT && self->request.target == 0 ? end.t : HUGE_VAL;
}

/* Whether the solver's error at (t, n) reaches across an equilibrium that separates two fates. */
static gboolean
straddles_separatrix (const VhForecast *self, double t, double n)
{
  const VhPhaseLine *line = &self->dynamics->late_line;

  for (guint i = 0; i < line->n_equilibria; i++)
    {
      VhStability stability = line->equilibria[i].stability;

      if ((stability == VH_STABILITY_UNSTABLE || stability == VH_STABILITY_SEMI_STABLE)
          && fabs (n - line->equilibria[i].n) < get_error_bound (self, t))
        return TRUE;
    }
  return FALSE;
}

/* The last switch is past, so the phase line tells the rest. */
static void
finish_by_phase_line (VhForecast *self, double t, double n)
{
  self->fate.is_on_separatrix = straddles_separatrix (self, t, n);
  if (self->fate.is_on_separatrix)
    return;

  VhFate rest = vh_transit_find_fate (self->dynamics, t, n, self->request.target);

  conclude (self, rest.kind == VH_FATE_RESTS ? VH_FATE_SETTLES : rest.kind, rest.limit);
  self->fate.end_time = rest.end_time;
  if (awaits_target (self))
    self->fate.target_time = rest.target_time;
  if (isnan (self->fate.inflection_time))
    {
      self->fate.inflection_time = rest.inflection_time;
      self->fate.inflection_value = rest.inflection_value;
    }
}

static gboolean
is_last_span (const VhForecast *self)
{
  return self->span >= VH_LONGEST_SPAN
         || (self->dynamics->longest_delay > 0
             && self->span > LAST_DELAY_SPAN * choose_first_span (self));
}

static void
review_oscillation (VhForecast *self, const VhOscillation *oscillation, gboolean is_irregular)
{
  VhOscillationHistory history = {
    .dynamics = self->dynamics,
    .n0 = self->request.n0,
    .span = self->span,
    .previous = self->recent,
    .current = *oscillation,
    .is_irregular = is_irregular,
    .known = self->request.oscillation,
  };
  double limit = vh_attractor_find_limit (&history);

  if (!isnan (limit))
    settle (self, limit);
  else
    self->fate.oscillation = vh_attractor_find_cycle (&history, self->sliced.curve);

  if (!isnan (self->fate.oscillation.min))
    conclude (self, VH_FATE_OSCILLATES, NAN);
}

static void
consult_cycles (VhForecast *self)
{
  VhFate by_cycles = vh_cycle_search_get_fate (self->request.cycles, self->sliced.curve);

  conclude (self, by_cycles.kind, by_cycles.limit);
  self->fate.oscillation = by_cycles.oscillation;
}

/* Whether the target lies between where the curve has lately been and where it is going. */
static gboolean
may_reach_target (const VhForecast *self)
{
  double target = self->request.target;
  double low = fmin (self->recent.min, fmin (self->fate.limit, self->fate.oscillation.min));
  double high = fmax (self->recent.max, fmax (self->fate.limit, self->fate.oscillation.max));

  return target > low && target < high && !vh_agree (low, high, SAME_LIMIT);
}

/* TRUE when there is no more to learn. */
static gboolean
review (VhForecast *self, double horizon)
{
  const VhDynamics *dynamics = self->dynamics;
  double n = vh_trajectory_get_value (self->sliced.curve, horizon);
  gboolean is_irregular = FALSE;
  VhOscillation oscillation =
      may_oscillate (dynamics)
          ? vh_oscillation_measure (self->sliced.curve, horizon - self->span / 2, &is_irregular)
          : (VhOscillation){ NAN, n, n };

  if (vh_dynamics_follows_phase_line_at (dynamics, n))
    {
      finish_by_phase_line (self, horizon, n);
      return TRUE;
    }

  g_array_append_val (self->values, n);
  if (self->fate.kind == VH_FATE_UNKNOWN && self->request.cycles != NULL)
    consult_cycles (self);
  if (self->fate.kind == VH_FATE_UNKNOWN && may_oscillate (dynamics))
    review_oscillation (self, &oscillation, is_irregular);
  else if (self->fate.kind == VH_FATE_UNKNOWN && dynamics->longest_delay == 0)
    tend_to (self, vh_limit_prove (dynamics, self->request.n0, horizon, n), horizon);
  self->recent = oscillation;

  if (is_last_span (self))
    {
      /* A curve that oscillates would have run out of steps long before. */
      if (self->fate.kind == VH_FATE_UNKNOWN)
        read_trend (self);
      return TRUE;
    }
  /* Extinction is followed to get its time, and unbounded growth in case it is a blow-up. */
  if (self->fate.kind == VH_FATE_UNKNOWN || self->fate.kind == VH_FATE_EXTINCT
      || self->fate.kind == VH_FATE_UNBOUNDED)
    return FALSE;
  return !awaits_target (self) || !may_reach_target (self);
}

gboolean
vh_forecast_step (VhForecast *self)
{
  double horizon = self->request.t0 + self->span;

  if (self->is_done || !vh_sliced_solver_reach (&self->sliced, horizon))
    return self->is_done;

  VhEnd end = vh_sliced_solver_get_end (&self->sliced);
  record_target_and_inflection (self, MIN (horizon, end.t));
  if (end.reason != VH_END_REACHED)
    {
      read_end (self, end);
      self->is_done = TRUE;
    }
  else if (review (self, horizon))
    {
      if (awaits_target (self) && self->fate.kind != VH_FATE_UNKNOWN && !may_reach_target (self))
        self->fate.target_time = INFINITY;
      self->is_done = TRUE;
    }

  self->reviewed = horizon;
  self->span *= may_oscillate (self->dynamics) ? OSCILLATING_SPAN_GROWTH : SPAN_GROWTH;
  if (!self->is_done)
    return FALSE;

  self->work += vh_solver_get_work (self->sliced.solver);
  /* A start that is only near a separatrix can be told from it with a finer tolerance. */
  self->is_done = !self->fate.is_on_separatrix || self->tolerance == VH_SOLVER_FINEST_TOLERANCE;
  if (self->is_done)
    vh_sliced_solver_clear (&self->sliced);
  else
    start_solving (self, VH_SOLVER_FINEST_TOLERANCE);
  return self->is_done;
}

const VhFate *
vh_forecast_get_fate (const VhForecast *self)
{
  return &self->fate;
}

VhWork
vh_forecast_get_work (const VhForecast *self)
{
  return self->work;
}
