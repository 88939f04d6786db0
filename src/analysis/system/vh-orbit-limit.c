/* The rules are our own. A curve has a limit if
 *
 * - it is near a known equilibrium that attracts it, and closes in at the linearised rate; or
 * - it has stood still for several spans, at a point that no state can invade. This finds limits
 *   on a line of equilibria, and those of equations with the time in them.
 *
 * Stability is judged among the states that are present: without predators, the prey does settle at
 * a point that is a saddle of the whole system. */
#include "vh-orbit-limit.h"

#include <string.h>

#include "vh-invariants.h"

/* Distances from an equilibrium, relative in each state. Within the first it is reached. Within
 * the second the linearisation is trusted, if the curve keeps to it. */
#define REACHED 1e-7
#define NEAR 0.02
/* The curve must also be this much nearer to it than any other equilibrium is. */
#define NEAREST_RATIO 0.1
/* From one span to the next it must close in by this factor, and at this share of the rate. */
#define SHRINKING_RATIO 0.9
#define RATE_SHARE 0.7

/* A state stands still if its range is this narrow, relatively: 100 times the solver's tolerance.
 */
#define QUIET 1e-8
/* It tends to 0 if it still shrinks at this fraction of its greatest value; or if it wavers about 0
 * at that one, which is rounding error. */
#define VANISHED 1e-9
#define ROUNDING 1e-13
#define MIN_QUIET_SPANS 3
/* More than a succession of invaders makes, short of a heteroclinic cycle. */
#define MAX_DEPARTURES 4
/* Where a slow drift or a late event may still come, the time must grow by 2 to this power. */
#define WARY_QUIET_SPANS 30
/* A limit this near an equilibrium is that equilibrium. */
#define SAME_POINT 1e-5
/* A real part below this fraction of the largest eigenvalue is rounding error. */
#define ZERO_RATE 1e-10
/* In this many e-foldings a rounding error has grown large; in that many, even a state far below
 * the range of a double has. */
#define ROUNDING_FOLDINGS 100
#define UNDERFLOW_FOLDINGS 1e5

/* Growth counts as a power of the time if for this many spans each increment is at least the first
 * ratio times the one before, and that ratio changes by less than the second. */
#define GROWING_SPANS 5
#define MIN_INCREMENT_RATIO 0.98
#define STEADY_RATIO 0.05
/* A state that has grown beyond this is not going to turn back. */
#define HUGE_STATE 1e50

/* The rightmost eigenvalue among the present states, with a real part of 0 if that is only rounding
 * error. NaN if there is none. */
static VhEigenvalue
find_rightmost (const VhOrbitSurvey *survey, const double *states)
{
  VhSquareMatrix jacobian;
  VhEigenvalue eigenvalues[VH_MAX_STATES];
  double largest = 0;

  vh_system_form_get_jacobian (&survey->form, survey->t, states, &jacobian);

  guint count = vh_square_matrix_get_eigenvalues (&jacobian, vh_orbit_survey_get_present (survey),
                                                  eigenvalues);
  for (guint i = 0; i < count; i++)
    largest = fmax (largest, hypot (eigenvalues[i].re, eigenvalues[i].im));
  if (count == 0)
    return (VhEigenvalue){ NAN, NAN };
  if (fabs (eigenvalues[0].re) < ZERO_RATE * largest)
    eigenvalues[0].re = 0;
  return eigenvalues[0];
}

static double
measure_offset (const VhOrbitSurvey *survey, const VhSteadyState *point, guint state, double value)
{
  double own = point->states[state];

  if (value == own)
    return 0;
  return fabs (value - own)
         / (own != 0 ? fabs (own) : vh_range_get_magnitude (survey->ranges[state]));
}

static double
measure_distance (const VhOrbitSurvey *survey, const VhSteadyState *point, const double *states)
{
  double distance = 0;

  for (guint i = 0; i < survey->form.n_states; i++)
    distance = fmax (distance, measure_offset (survey, point, i, states[i]));
  return distance;
}

/* The farthest that the curve gets from the point within a span. */
static double
measure_span (const VhOrbitSurvey *survey, const VhSteadyState *point, guint age)
{
  const VhSurveySpan *span = vh_orbit_survey_get_span (survey, age);
  double distance = 0;

  for (guint i = 0; i < survey->form.n_states; i++)
    distance = fmax (distance, fmax (measure_offset (survey, point, i, span->ranges[i].low),
                                     measure_offset (survey, point, i, span->ranges[i].high)));
  return distance;
}

static const VhSteadyState *
find_nearest (const VhLimitTest *self, const VhOrbitSurvey *survey, double *distance)
{
  const VhSteadyState *nearest = NULL;

  *distance = INFINITY;
  for (guint i = 0; i < self->equilibria->len; i++)
    {
      const VhSteadyState *point = &g_array_index (self->equilibria, VhSteadyState, i);
      double own = measure_span (survey, point, 0);

      if (own < *distance)
        {
          *distance = own;
          nearest = point;
        }
    }
  return nearest;
}

static gboolean
is_alone (const VhLimitTest *self, const VhOrbitSurvey *survey, const VhSteadyState *point,
          double distance)
{
  for (guint i = 0; i < self->equilibria->len; i++)
    {
      const VhSteadyState *other = &g_array_index (self->equilibria, VhSteadyState, i);

      if (other != point
          && distance > NEAREST_RATIO * measure_distance (survey, point, other->states))
        return FALSE;
    }
  return TRUE;
}

/* The slowest mode of the approach; its real part is NaN if the point does not attract. */
static VhEigenvalue
find_approach (const VhOrbitSurvey *survey, const VhSteadyState *point)
{
  VhEigenvalue none = { NAN, NAN };

  if (point->stability == VH_STABILITY_STABLE)
    return point->n_eigenvalues > 0 ? point->eigenvalues[0] : none;
  if (!vh_system_form_is_flow (&survey->form)
      || vh_orbit_survey_get_present (survey) + 1 == 1U << survey->form.n_states)
    return none;

  VhEigenvalue rightmost = find_rightmost (survey, point->states);
  return rightmost.re < 0 ? rightmost : none;
}

static VhVerdict
judge_approach (const VhLimitTest *self, const VhOrbitSurvey *survey, const VhSteadyState *point,
                double distance)
{
  const VhSurveySpan *before = vh_orbit_survey_get_span (survey, 1);

  if (!(distance < NEAR) || !is_alone (self, survey, point, distance))
    return VH_VERDICT_NONE;

  VhEigenvalue mode = find_approach (survey, point);
  double length = before->to - before->from;
  if (isnan (mode.re))
    return VH_VERDICT_NONE;
  if (distance < REACHED)
    return VH_VERDICT_CERTAIN;
  /* Part of a turn of a small cycle may look like an approach. */
  if (mode.im != 0 && length * fabs (mode.im) < 2 * G_PI)
    return VH_VERDICT_NONE;
  return distance < measure_span (survey, point, 1)
                        * fmin (SHRINKING_RATIO, exp (RATE_SHARE * mode.re * length))
             ? VH_VERDICT_LIKELY
             : VH_VERDICT_NONE;
}

/* Where the curve stands still, if it does. */
static gboolean
find_standstill (const VhOrbitSurvey *survey, double *limit)
{
  vh_trajectory_get_states (survey->sliced.curve, survey->t, limit);
  for (guint i = 0; i < survey->form.n_states; i++)
    {
      VhInterval range = vh_orbit_survey_get_span (survey, 0)->ranges[i];
      gboolean is_noise =
          range.low < 0 && range.high > 0
          && range.high - range.low < ROUNDING * vh_range_get_magnitude (survey->ranges[i]);

      if (is_noise || vh_orbit_survey_is_fading (survey, i, VANISHED))
        limit[i] = 0;
      else if (!(vh_range_get_relative_width (range) < QUIET))
        return FALSE;
    }
  return TRUE;
}

/* The rate at which curves beside the point leave it; 0 if they are not known to. */
static double
find_escape_rate (const VhOrbitSurvey *survey, const VhSteadyState *known, const double *point)
{
  const VhSystemForm *form = &survey->form;
  gboolean is_steady = form->time.kind == VH_TIME_AUTONOMOUS || form->time.kind == VH_TIME_SWITCHED;

  if (is_steady && form->longest_delay == 0)
    return fmax (find_rightmost (survey, point).re, 0);
  if (known != NULL && known->stability == VH_STABILITY_UNSTABLE && known->n_eigenvalues > 0
      && vh_orbit_survey_get_present (survey) + 1 == 1U << form->n_states)
    return fmax (known->eigenvalues[0].re, 0);
  return 0;
}

static gboolean
is_stuck (const VhOrbitSurvey *survey, const double *point, double escape_rate)
{
  const VhSurveySpan *span = vh_orbit_survey_get_span (survey, 0);
  VhStateSet rare =
      vh_orbit_survey_get_present (survey) & ~vh_find_nonzero_states (point, survey->form.n_states);

  return escape_rate * (span->to - span->from)
         > (rare != 0 ? UNDERFLOW_FOLDINGS : ROUNDING_FOLDINGS);
}

static VhVerdict
judge_standstill (VhLimitTest *self, const VhOrbitSurvey *survey, const VhSteadyState *nearest,
                  double *limit)
{
  gboolean is_quiet = find_standstill (survey, limit);

  self->n_departures += !is_quiet && self->n_quiet > 0;
  self->n_quiet = is_quiet ? self->n_quiet + 1 : 0;
  if (self->n_departures >= MAX_DEPARTURES && vh_system_form_is_flow (&survey->form))
    return VH_VERDICT_LINGERING;
  if (self->n_quiet < MIN_QUIET_SPANS)
    return VH_VERDICT_NONE;

  const VhSteadyState *known =
      nearest != NULL && measure_distance (survey, nearest, limit) < SAME_POINT ? nearest : NULL;
  if (known != NULL)
    memcpy (limit, known->states, sizeof known->states);

  double escape_rate = find_escape_rate (survey, known, limit);
  if (escape_rate > 0)
    return is_stuck (survey, limit, escape_rate) ? VH_VERDICT_STUCK : VH_VERDICT_NONE;
  if (self->n_quiet >= WARY_QUIET_SPANS)
    return VH_VERDICT_CERTAIN;
  if (known == NULL && self->are_all && !vh_orbit_survey_has_extinction (survey))
    return VH_VERDICT_NONE;
  return survey->form.time.kind == VH_TIME_GENERAL && isnan (survey->form.time.period)
             ? VH_VERDICT_LIKELY
             : VH_VERDICT_CERTAIN;
}

VhVerdict
vh_limit_test_judge (VhLimitTest *self, const VhOrbitSurvey *survey, double *limit)
{
  if (vh_orbit_survey_get_span (survey, 1) == NULL)
    return VH_VERDICT_NONE;

  double distance;
  const VhSteadyState *nearest = find_nearest (self, survey, &distance);
  VhVerdict still = judge_standstill (self, survey, nearest, limit);
  VhVerdict near =
      nearest != NULL ? judge_approach (self, survey, nearest, distance) : VH_VERDICT_NONE;

  if (near == VH_VERDICT_NONE)
    return still;
  memcpy (limit, nearest->states, sizeof nearest->states);
  return near;
}

/* The last span may have been cut short, so it is left out. */
static gboolean
grows_as_power (const VhOrbitSurvey *survey, guint state)
{
  double increments[GROWING_SPANS];

  for (guint i = 0; i < GROWING_SPANS; i++)
    increments[i] = vh_orbit_survey_get_magnitude (survey, i + 1, state)
                    - vh_orbit_survey_get_magnitude (survey, i + 2, state);
  if (!(increments[0] > QUIET * vh_orbit_survey_get_magnitude (survey, 1, state)))
    return FALSE;
  for (guint i = 0; i + 1 < GROWING_SPANS; i++)
    {
      double ratio = increments[i] / increments[i + 1];

      if (!(ratio > MIN_INCREMENT_RATIO
            && fabs (ratio * increments[1] / increments[0] - 1) < STEADY_RATIO * (i + 1)))
        return FALSE;
    }
  return TRUE;
}

/* In a linear system, what the linearisation says holds everywhere. */
static gboolean
is_linear (const VhOrbitSurvey *survey)
{
  return vh_system_form_is_flow (&survey->form) && survey->form.allow_negative
         && vh_system_is_linear (survey->form.rate);
}

static gboolean
has_room_to_settle (const VhLimitTest *self, const VhOrbitSurvey *survey, guint state)
{
  for (guint i = 0; i < self->equilibria->len; i++)
    if (fabs (g_array_index (self->equilibria, VhSteadyState, i).states[state])
            > vh_range_get_magnitude (survey->ranges[state])
        && g_array_index (self->equilibria, VhSteadyState, i).stability == VH_STABILITY_STABLE)
      return TRUE;
  return FALSE;
}

VhFateKind
vh_limit_test_extrapolate (const VhLimitTest *self, const VhOrbitSurvey *survey, double *limit)
{
  double origin[VH_MAX_STATES] = { 0 };
  double linear_rate = is_linear (survey) ? find_rightmost (survey, origin).re : 0;
  gboolean is_unbounded = FALSE;

  if (linear_rate < 0 && self->equilibria->len == 1)
    {
      memcpy (limit, g_array_index (self->equilibria, VhSteadyState, 0).states, sizeof origin);
      return VH_FATE_SETTLES;
    }

  for (guint i = 0; i < survey->form.n_states; i++)
    {
      VhInterval range = vh_orbit_survey_get_span (survey, 0)->ranges[i];
      double magnitude = vh_range_get_magnitude (range);
      gboolean grows = !(magnitude <= vh_orbit_survey_get_magnitude (survey, 2, i) * (1 + QUIET))
                       && (linear_rate > 0 || magnitude > HUGE_STATE || grows_as_power (survey, i))
                       && !has_room_to_settle (self, survey, i);

      is_unbounded |= grows;
      limit[i] = grows && (range.low >= 0 || range.high <= 0)
                     ? copysign (HUGE_VAL, range.low + range.high)
                     : (double) NAN;
    }
  return is_unbounded ? VH_FATE_UNBOUNDED : VH_FATE_UNKNOWN;
}
