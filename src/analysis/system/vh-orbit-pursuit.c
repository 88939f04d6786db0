/* After each span of the survey the curve is tested for a limit, and then for a close return. From
 * a close return, shooting finds the cycle long before the curve has converged to it. Where
 * shooting does not apply, as with a delay, the curve must be seen to repeat. */
#include "vh-orbit-pursuit.h"

#include <string.h>

#include "equilibria/vh-cutoff.h"
#include "numerics/vh-magnitude.h"
#include "vh-orbit-cycle.h"
#include "vh-orbit-limit.h"

/* The last span is some 10⁶⁰ times the first. */
#define MAX_SPANS 200
/* Bounds the memory of the curve, and the wait for a fate that stays unknown. */
#define MAX_STEPS 100000
/* A likely limit is accepted once the curve has taken this many steps. */
#define PATIENT_KNOTS 3000
/* A peak must stand out from the limit or the cycle by this fraction of its value. */
#define MIN_PROMINENCE 1e-7
/* A state that is this many times as large as in any swing has left the swings behind. */
#define ESCAPE_FACTOR 10

struct VhOrbitPursuit
{
  VhOrbitRequest request;
  VhOrbitSurvey survey;
  VhLimitTest limit_test;
  VhRecurrence recurrence;
  VhOrbitCycleSearch *shooting;
  VhWork shooting_work;
  VhOrbitFate fate;
  gboolean is_over;
};

static void
choose_equilibria (VhOrbitPursuit *self)
{
  const VhOrbitRequest *request = &self->request;
  const VhEquilibria *all = request->equilibria;

  self->limit_test = (VhLimitTest){
    .equilibria = request->is_on_level && all->on_level->len > 0 ? all->on_level : all->points,
    .are_all = request->form.time.kind == VH_TIME_AUTONOMOUS && !all->is_partial
               && all->sets->len == 0 && vh_rate_get_n_switches (request->form.rate) == 0,
  };
}

/* The rates at an equilibrium such as 1/3 are only nearly zero. */
static gboolean
starts_at_rest (const VhOrbitPursuit *self)
{
  const VhOrbitRequest *request = &self->request;
  const GArray *equilibria = self->limit_test.equilibria;
  guint n_states = request->form.n_states, n_still = 0;
  double rates[VH_MAX_STATES];

  if (request->history != NULL)
    return FALSE;
  for (guint i = 0; i < equilibria->len; i++)
    {
      const double *point = g_array_index (equilibria, VhSteadyState, i).states;
      guint k = 0;

      while (k < n_states && vh_agree (point[k], request->start[k], VH_SAME_POPULATION))
        k++;
      if (k == n_states)
        return TRUE;
    }
  vh_rate_evaluate_all (request->form.rate, request->t0, request->start, NULL, rates);
  for (guint i = 0; i < n_states; i++)
    n_still += rates[i] == 0 && (request->form.allow_negative || request->start[i] >= 0);
  return n_still == n_states && request->form.time.kind == VH_TIME_AUTONOMOUS;
}

VhOrbitPursuit *
vh_orbit_pursuit_new (const VhOrbitRequest *request)
{
  VhOrbitPursuit *self = g_new0 (VhOrbitPursuit, 1);
  VhSolverOptions options = { .allow_negative = request->form.allow_negative,
                              .history = request->history,
                              .max_steps = MAX_STEPS,
                              .max_work = request->max_work };

  self->request = *request;
  choose_equilibria (self);
  vh_orbit_fate_init (&self->fate);
  vh_orbit_survey_init (&self->survey, &request->form, request->t0, request->start, &options);
  self->survey.asked_state = request->asked_state;
  self->survey.target = request->target;
  self->is_over = starts_at_rest (self);
  if (self->is_over)
    {
      self->fate.kind = VH_FATE_RESTS;
      memcpy (self->fate.limit, request->start, request->form.n_states * sizeof (double));
      if (!isnan (request->target))
        self->fate.target_time =
            request->target == request->start[request->asked_state] ? request->t0 : HUGE_VAL;
    }
  return self;
}

void
vh_orbit_pursuit_free (VhOrbitPursuit *self)
{
  g_clear_pointer (&self->shooting, vh_orbit_cycle_search_free);
  vh_orbit_survey_clear (&self->survey);
  g_free (self);
}

/* Whether the asked value is sure to come although it has not yet. */
static gboolean
has_target_ahead (const VhOrbitPursuit *self)
{
  const VhOrbitSurvey *survey = &self->survey;
  guint state = survey->asked_state;
  VhInterval ahead = self->fate.kind == VH_FATE_OSCILLATES
                         ? self->fate.cycle.ranges[state]
                         : (VhInterval){ self->fate.limit[state], self->fate.limit[state] };

  if (isnan (survey->target) || !isnan (survey->target_time)
      || vh_agree (survey->target, ahead.low, MIN_PROMINENCE)
      || vh_agree (survey->target, ahead.high, MIN_PROMINENCE))
    return FALSE;
  return isnan (ahead.low)
         || vh_interval_contains (
             vh_interval_hull (ahead, vh_orbit_survey_get_span (survey, 0)->ranges[state]),
             survey->target);
}

static VhPeak
choose_peak (const VhOrbitPursuit *self, guint state)
{
  VhPeak peak = self->survey.peaks[state], none = { NAN, NAN };
  VhInterval cycle = self->fate.cycle.ranges[state];
  double margin = MIN_PROMINENCE * vh_range_get_magnitude (self->survey.ranges[state]);
  const VhSurveySpan *last = vh_orbit_survey_get_span (&self->survey, 0);

  if (self->fate.kind == VH_FATE_OSCILLATES && cycle.high - cycle.low > margin)
    return peak.value >= cycle.high - margin ? peak : (VhPeak){ NAN, cycle.high };
  if (self->fate.kind == VH_FATE_OSCILLATES)
    return fabs (peak.value - cycle.high) > margin ? peak : none;
  if (vh_orbit_fate_has_limit (&self->fate))
    return fabs (peak.value - self->fate.limit[state]) > margin ? peak : none;
  if (self->fate.kind == VH_FATE_BLOWS_UP || self->fate.kind == VH_FATE_UNDEFINED)
    return fabs (peak.value
                 - vh_trajectory_get_value (vh_orbit_survey_get_state (&self->survey, state),
                                            self->survey.t))
                   <= margin
               ? none
               : peak;
  /* Otherwise a higher one may come, unless the swings are over or have long been lower. */
  if (self->fate.trend == VH_TREND_FADING || self->fate.trend == VH_TREND_CREEPING)
    return peak;
  return self->fate.kind == VH_FATE_UNBOUNDED && last->n_peaks[state] == 0 ? peak : none;
}

static void
finish (VhOrbitPursuit *self)
{
  const VhOrbitSurvey *survey = &self->survey;
  VhOrbitFate *fate = &self->fate;
  gboolean has_ended = fate->kind == VH_FATE_BLOWS_UP || fate->kind == VH_FATE_UNDEFINED;
  gboolean is_all_zero = fate->kind == VH_FATE_SETTLES;
  double last_extinction = NAN;

  fate->last_time = survey->t;
  for (guint i = 0; i < survey->form.n_states; i++)
    {
      const VhSurveySpan *before = vh_orbit_survey_get_span (survey, 1);

      fate->peaks[i] = choose_peak (self, i);
      fate->extinction_times[i] = vh_orbit_survey_get_extinction_time (survey, i);
      fate->negative_times[i] = survey->negative_times[i];
      fate->last_ranges[i] = vh_orbit_survey_get_span (survey, 0)->ranges[i];
      if (before != NULL && fate->trend != VH_TREND_CREEPING && fate->trend != VH_TREND_FADING)
        fate->last_ranges[i] = vh_interval_hull (fate->last_ranges[i], before->ranges[i]);
      last_extinction = fmax (last_extinction, fate->extinction_times[i]);
      is_all_zero &= fate->limit[i] == 0;
    }
  if (is_all_zero && !isnan (last_extinction))
    {
      fate->kind = VH_FATE_EXTINCT;
      fate->end_time = vh_orbit_survey_get_present (survey) == 0 ? last_extinction : (double) NAN;
    }
  fate->is_cut_off = vh_cutoff_ends_trajectory (survey->sliced.curve, VH_FORWARD);
  fate->target_time = survey->target_time;
  if (!isnan (survey->target) && isnan (fate->target_time)
      && (has_ended || !has_target_ahead (self)))
    fate->target_time = INFINITY;
  self->is_over = TRUE;
}

static void
set_limit (VhOrbitPursuit *self, VhFateKind kind, const double *limit)
{
  self->fate.kind = kind;
  for (guint i = 0; i < self->survey.form.n_states; i++)
    self->fate.limit[i] = limit != NULL ? limit[i] : (double) NAN;
}

/* The curve can be followed no further. */
static void
conclude (VhOrbitPursuit *self, VhEnd end)
{
  const VhOrbitSurvey *survey = &self->survey;
  double limit[VH_MAX_STATES] = { 0 };

  if (end.reason == VH_END_BLOW_UP || end.reason == VH_END_UNDEFINED)
    {
      for (guint i = 0; i < survey->form.n_states; i++)
        {
          double last = vh_trajectory_get_end (vh_orbit_survey_get_state (survey, i), VH_FORWARD).n;

          limit[i] = isinf (last) ? last : (double) NAN;
        }
      set_limit (self, end.reason == VH_END_BLOW_UP ? VH_FATE_BLOWS_UP : VH_FATE_UNDEFINED, limit);
      self->fate.end_time = end.t;
    }
  else if (end.reason == VH_END_EXTINCT)
    set_limit (self, VH_FATE_SETTLES, limit);
  else if (self->fate.kind == VH_FATE_UNKNOWN)
    {
      VhFateKind kind = vh_limit_test_extrapolate (&self->limit_test, survey, limit);

      if (kind != VH_FATE_UNKNOWN)
        set_limit (self, kind, limit);
      else
        self->fate.trend = vh_recurrence_get_trend (&self->recurrence, survey);
    }
  finish (self);
}

static void
accept_cycle (VhOrbitPursuit *self, const VhOrbitCycle *cycle)
{
  set_limit (self, VH_FATE_OSCILLATES, NULL);
  self->fate.cycle = *cycle;
  if (!has_target_ahead (self))
    finish (self);
}

/* A new start would change what t0 means, and would forget the history or who has died out. */
static gboolean
can_shoot (const VhOrbitPursuit *self)
{
  const VhSystemForm *form = &self->survey.form;

  return form->longest_delay == 0 && !vh_model_uses_start_time (vh_rate_get_model (form->rate))
         && (form->time.kind != VH_TIME_GENERAL || form->time.period > 0)
         && !vh_orbit_survey_has_extinction (&self->survey)
         && self->shooting_work < self->request.max_work;
}

static void
begin_shooting (VhOrbitPursuit *self)
{
  const VhSystemForm *form = &self->survey.form;
  VhOrbitCycleRequest request = { .t = self->recurrence.t,
                                  .period = self->recurrence.period,
                                  .forcing_period = fmax (form->time.period, 0),
                                  .must_attract = TRUE,
                                  .max_work = self->request.max_work - self->shooting_work };

  vh_trajectory_get_states (self->survey.sliced.curve, request.t, request.states);
  /* Shots from a late time would lose its digits. */
  if (form->time.kind == VH_TIME_AUTONOMOUS)
    request.t = 0;
  self->shooting = vh_orbit_cycle_search_new (form->rate, form->allow_negative, &request);
}

static void
accept_if_exact (VhOrbitPursuit *self)
{
  if (!self->recurrence.is_exact)
    return;

  VhOrbitCycle cycle = vh_recurrence_measure (&self->recurrence, &self->survey);
  accept_cycle (self, &cycle);
}

/* Around an equilibrium that is known to attract or repel, a loop that seems closed and neutral is
 * a spiral too slow for the solver to see. */
static gboolean
is_slow_spiral (const VhOrbitPursuit *self, const VhOrbitCycle *cycle)
{
  const GArray *points = self->limit_test.equilibria;
  guint n_inside = 0, n_decided = 0;

  if (cycle->stability != VH_STABILITY_NEUTRAL || !vh_system_form_is_planar (&self->survey.form))
    return FALSE;
  for (guint i = 0; i < points->len; i++)
    {
      const VhSteadyState *point = &g_array_index (points, VhSteadyState, i);
      gboolean is_inside = TRUE;

      for (guint k = 0; k < 2; k++)
        is_inside &=
            cycle->ranges[k].low < point->states[k] && point->states[k] < cycle->ranges[k].high;
      n_inside += is_inside;
      n_decided +=
          is_inside && point->type != VH_EQUILIBRIUM_SADDLE
          && (point->stability == VH_STABILITY_STABLE || point->stability == VH_STABILITY_UNSTABLE);
    }
  return n_inside == 1 && n_decided == 1;
}

static void
step_shooting (VhOrbitPursuit *self)
{
  if (!vh_orbit_cycle_search_step (self->shooting))
    return;

  g_autoptr (VhOrbitCycleSearch) search = g_steal_pointer (&self->shooting);
  const VhOrbitCycle *cycle = vh_orbit_cycle_search_get_cycle (search);

  self->shooting_work += vh_orbit_cycle_search_get_work (search);
  if (cycle == NULL)
    accept_if_exact (self);
  else if (!is_slow_spiral (self, cycle))
    {
      if (self->request.cycles != NULL && cycle->stability == VH_STABILITY_STABLE)
        vh_orbit_cycles_add (self->request.cycles, cycle, self->survey.form.n_states);
      accept_cycle (self, cycle);
    }
}

static void
seek_cycle (VhOrbitPursuit *self)
{
  const GArray *known = self->request.cycles;

  for (guint i = 0; known != NULL && i < known->len; i++)
    if (vh_recurrence_matches (&self->recurrence, &self->survey,
                               &g_array_index (known, VhOrbitCycle, i)))
      {
        accept_cycle (self, &g_array_index (known, VhOrbitCycle, i));
        return;
      }
  if (can_shoot (self))
    begin_shooting (self);
  else
    accept_if_exact (self);
}

static gboolean
has_underflowed (const VhOrbitSurvey *survey)
{
  for (guint i = 0; i < survey->form.n_states; i++)
    {
      VhInterval range = vh_orbit_survey_get_span (survey, 0)->ranges[i];

      if (vh_orbit_survey_get_present (survey) & VH_STATE_BIT (i) && range.low >= 0
          && range.low < VH_UNDERFLOWING)
        return TRUE;
    }
  return FALSE;
}

/* Swings also lengthen as they spiral out towards a saddle, past which the curve then runs off. */
static gboolean
has_escaped (const VhOrbitPursuit *self)
{
  const VhOrbitSurvey *survey = &self->survey;

  for (guint i = 0; i < survey->form.n_states; i++)
    {
      VhInterval swings = vh_trajectory_get_range (vh_orbit_survey_get_state (survey, i),
                                                   survey->t0, self->recurrence.t);

      if (vh_range_get_magnitude (survey->ranges[i])
          > ESCAPE_FACTOR * vh_range_get_magnitude (swings))
        return TRUE;
    }
  return FALSE;
}

static void
give_up (VhOrbitPursuit *self, VhTrend trend)
{
  self->fate.trend = trend;
  finish (self);
}

static void
judge_span (VhOrbitPursuit *self)
{
  const VhOrbitSurvey *survey = &self->survey;
  double limit[VH_MAX_STATES];
  VhVerdict verdict = vh_limit_test_judge (&self->limit_test, survey, limit);
  gboolean is_settling = verdict == VH_VERDICT_LIKELY || verdict == VH_VERDICT_CERTAIN;

  set_limit (self, is_settling ? VH_FATE_SETTLES : VH_FATE_UNKNOWN, is_settling ? limit : NULL);
  if (is_settling)
    {
      if (verdict == VH_VERDICT_CERTAIN
          || (vh_trajectory_get_n_knots (survey->sliced.curve) > PATIENT_KNOTS
              && !has_target_ahead (self)))
        finish (self);
      return;
    }

  VhRecurrence recurrence = vh_recurrence_find (survey);
  if (recurrence.n_swings > 0)
    self->recurrence = recurrence;
  if (self->recurrence.is_slowing && has_escaped (self))
    self->recurrence.is_slowing = FALSE;
  if (verdict == VH_VERDICT_LINGERING || (self->recurrence.is_slowing && has_underflowed (survey)))
    give_up (self, VH_TREND_SLOWING);
  else if (verdict == VH_VERDICT_STUCK)
    give_up (self, self->limit_test.n_departures > 0
                           || (self->recurrence.n_swings > 0 && has_underflowed (survey))
                       ? VH_TREND_SLOWING
                       : VH_TREND_SEPARATRIX);
  else if (!isnan (recurrence.period))
    seek_cycle (self);
}

gboolean
vh_orbit_pursuit_step (VhOrbitPursuit *self)
{
  if (self->is_over)
    return TRUE;
  if (self->shooting != NULL)
    {
      step_shooting (self);
      return self->is_over;
    }
  if (!vh_orbit_survey_step (&self->survey))
    return FALSE;

  VhEnd end = vh_sliced_solver_get_end (&self->survey.sliced);
  if (end.reason != VH_END_REACHED || self->survey.spans->len == MAX_SPANS)
    conclude (self, end);
  else if (self->fate.kind != VH_FATE_OSCILLATES)
    judge_span (self);
  else if (!has_target_ahead (self))
    finish (self);
  return self->is_over;
}

const VhOrbitFate *
vh_orbit_pursuit_get_fate (const VhOrbitPursuit *self)
{
  return &self->fate;
}

const VhTrajectory *
vh_orbit_pursuit_get_curve (const VhOrbitPursuit *self)
{
  return self->survey.sliced.curve;
}

const VhRecurrence *
vh_orbit_pursuit_get_recurrence (const VhOrbitPursuit *self)
{
  return &self->recurrence;
}

VhWork
vh_orbit_pursuit_get_work (const VhOrbitPursuit *self)
{
  return self->shooting_work + vh_solver_get_work (self->survey.sliced.solver);
}
