/* Single shooting: Newton's method for a fixed point of the Poincaré map (Parker and Chua,
 * Practical Numerical Algorithms for Chaotic Systems, 1989).
 *
 * The section is the middle level of the state that swings most, and for a forced system a phase of
 * the forcing. The map's Jacobian comes from finite differences, which also hold across switches,
 * and its eigenvalues are the Floquet multipliers. A state that keeps its sign is measured relative
 * to its own value, since a prey may pass the section at 1e-20. Where a sum of the states is
 * conserved, the search keeps to its level: the pivot of the sum makes up for the others. */
#include "vh-orbit-cycle.h"

#include <string.h>

#include "curve/vh-sliced-solver.h"
#include "vh-invariants.h"

/* The solver's tolerance, and the difference step that balances it against curvature. */
#define TOLERANCE 1e-12
#define DIFFERENCE_STEP 1e-6
#define MAX_ITERATIONS 12

/* These distances are fractions of the cycle's size. */
/* A Newton step that leaves six digits true. */
#define CONVERGED 3e-8
/* An orbit that misses its start by less is closed, as far as the solver can tell. */
#define CLOSED 1e-9
/* For a small orbit that is a fraction of the states themselves, to which the error is relative. */
#define CLOSED_FLOOR (10 * TOLERANCE)
#define MAX_STEP 0.5
/* An earlier return that is this near shows that the period was a multiple of the least. */
#define SAME_POINT 1e-5

/* Multipliers are good to about this, so one that is nearer to the unit circle decides nothing. */
#define NEUTRAL_MARGIN 5e-5
/* The start is in the linear range of the cycle, and so in its basin, if the later Newton steps
 * come to less than this fraction of the first. */
#define LINEAR_RANGE 0.25
/* A loop that has shrunk by this factor is a spiral into an equilibrium. */
#define COLLAPSED 1e-3
/* Swings below this fraction of a state's size are lost in the solver's error. */
#define MIN_SWING 1e-7
/* A step that takes away more of a state than this fraction aims at 0. */
#define VANISHING 0.9

/* A return is sought within each of these factors of the expected period in turn. */
static const double RETURN_WINDOWS[] = { 1.02, 1.3, 2.5, 10 };

typedef enum
{
  STAGE_SURVEY, /* one loop, to place the section */
  STAGE_BASE,   /* the map at the present point */
  STAGE_COLUMN, /* the map with one state displaced */
  STAGE_OVER,
} Stage;

struct VhOrbitCycleSearch
{
  VhRate *rate;
  gboolean allow_negative;
  VhOrbitCycleRequest request;
  guint n_states;
  double sign; /* of the direction in time */
  Stage stage;
  VhSlicedSolver shot;
  guint window;
  VhWork work;

  VhInvariants sums;
  VhStateSet pivots;
  guint section;       /* the state that is held at its level, unless the system is forced */
  VhStateSet unknowns; /* the states that Newton's method moves */
  double point[VH_MAX_STATES];
  double period;
  double image[VH_MAX_STATES];
  double scales[VH_MAX_STATES];
  gboolean keeps_sign[VH_MAX_STATES];
  double size; /* the greatest relative swing */
  double first_swing;
  VhSquareMatrix jacobian; /* in units of the scales */
  guint column;
  guint n_iterations;
  double first_step;
  double later_steps;

  VhOrbitCycle cycle;
  gboolean is_found;
};

static gboolean
is_forced (const VhOrbitCycleSearch *self)
{
  return self->request.forcing_period > 0;
}

static void
end_shot (VhOrbitCycleSearch *self)
{
  if (self->shot.solver != NULL)
    self->work += vh_solver_get_work (self->shot.solver);
  vh_sliced_solver_clear (&self->shot);
}

static void
finish (VhOrbitCycleSearch *self, gboolean is_found)
{
  end_shot (self);
  self->is_found = is_found;
  self->stage = STAGE_OVER;
}

static void
shoot (VhOrbitCycleSearch *self, Stage stage, const double *from)
{
  end_shot (self);

  VhSolverOptions options = { .tolerance = stage == STAGE_SURVEY ? 0 : TOLERANCE,
                              .allow_negative = self->allow_negative,
                              .max_work = MAX (self->request.max_work - self->work, 1) };
  vh_sliced_solver_init (&self->shot, self->rate, self->request.t, from, &options);
  self->stage = stage;
  self->window = 0;
}

VhOrbitCycleSearch *
vh_orbit_cycle_search_new (const VhRate *rate, gboolean allow_negative,
                           const VhOrbitCycleRequest *request)
{
  g_return_val_if_fail (rate != NULL && request->period > 0, NULL);

  VhOrbitCycleSearch *self = g_new0 (VhOrbitCycleSearch, 1);

  self->rate = vh_rate_ref (rate);
  self->allow_negative = allow_negative;
  self->request = *request;
  self->n_states = vh_model_get_n_states (vh_rate_get_model (rate));
  self->sign = request->is_backward ? -1 : 1;
  self->period = request->period;
  memcpy (self->point, request->states, sizeof self->point);
  vh_invariants_init (&self->sums, rate);
  for (guint k = 0; k < self->sums.count; k++)
    self->pivots |= VH_STATE_BIT (self->sums.pivots[k]);
  shoot (self, STAGE_SURVEY, self->point);
  return self;
}

void
vh_orbit_cycle_search_free (VhOrbitCycleSearch *self)
{
  vh_sliced_solver_clear (&self->shot);
  vh_rate_unref (self->rate);
  g_free (self);
}

static double
time_after (const VhOrbitCycleSearch *self, double elapsed)
{
  return self->request.t + self->sign * elapsed;
}

static VhInterval
get_loop_range (const VhOrbitCycleSearch *self, guint state)
{
  return vh_trajectory_get_range (vh_trajectory_get_component (self->shot.curve, state),
                                  self->request.t, time_after (self, self->period));
}

/* How long after `elapsed` the shot next meets the section, up to `limit`; NaN if it does not. */
static double
find_next_return (const VhOrbitCycleSearch *self, double elapsed, double limit)
{
  if (is_forced (self))
    return elapsed + self->request.forcing_period <= limit ? elapsed + self->request.forcing_period
                                                           : (double) NAN;

  double t = vh_orbit_find_upcrossing (
      vh_trajectory_get_component (self->shot.curve, self->section), self->point[self->section],
      time_after (self, elapsed), time_after (self, limit));
  return fabs (t - self->request.t);
}

/* The return that is nearest in time to the expected one. */
static double
find_return (const VhOrbitCycleSearch *self)
{
  double factor = RETURN_WINDOWS[self->window];

  if (is_forced (self))
    return self->period;

  double best = NAN, elapsed = self->period / factor;
  while (!isnan (elapsed = find_next_return (self, elapsed, self->period * factor)))
    if (!(fabs (elapsed - self->period) > fabs (best - self->period)))
      best = elapsed;
  return best;
}

/* A state that fades on the way to the cycle swings most in relative terms, but does not return. */
static double
rate_as_section (const VhOrbitCycleSearch *self, guint state, double *t)
{
  VhInterval range = get_loop_range (self, state);
  const VhTrajectory *curve = vh_trajectory_get_component (self->shot.curve, state);
  double end = time_after (self, self->period);
  double drift = fabs (vh_trajectory_get_value (curve, end) - self->point[state]);

  *t = vh_orbit_find_upcrossing (curve, range.low / 2 + range.high / 2, self->request.t,
                                 time_after (self, self->period * RETURN_WINDOWS[0]));
  if (isnan (*t) || !(range.high > range.low))
    return 0;
  return vh_range_get_relative_width (range) * (1 - drift / (range.high - range.low));
}

static void
place_section (VhOrbitCycleSearch *self)
{
  double best = 0, when = self->request.t;

  for (guint i = 0; i < self->n_states; i++)
    {
      if (self->pivots & VH_STATE_BIT (i))
        continue;

      double t = NAN, merit = is_forced (self) ? 0 : rate_as_section (self, i, &t);

      if (vh_range_get_magnitude (get_loop_range (self, i)) > 0)
        self->unknowns |= VH_STATE_BIT (i);
      if (merit > best)
        {
          best = merit;
          when = t;
          self->section = i;
        }
    }
  if (!is_forced (self) && best < MIN_SWING)
    {
      finish (self, FALSE);
      return;
    }
  if (!is_forced (self))
    self->unknowns &= ~(VH_STATE_BIT (self->section));
  vh_trajectory_get_states (self->shot.curve, when, self->point);
  shoot (self, STAGE_BASE, self->point);
}

/* FALSE if the loop has collapsed. */
static gboolean
measure_loop (VhOrbitCycleSearch *self)
{
  self->cycle = vh_orbit_measure_cycle (
      self->shot.curve, MIN (self->request.t, time_after (self, self->period)), self->period);
  self->size = 0;
  for (guint i = 0; i < self->n_states; i++)
    {
      VhInterval range = self->cycle.ranges[i];

      self->keeps_sign[i] = range.low > 0 || range.high < 0;
      self->scales[i] = self->keeps_sign[i] ? fabs (self->point[i])
                                            : fmax (self->scales[i], range.high - range.low);
      self->size = fmax (self->size, fmin (vh_range_get_relative_width (range), 1));
    }

  double swing = self->cycle.ranges[self->section].high - self->cycle.ranges[self->section].low;
  if (self->n_iterations == 0)
    self->first_swing = swing;
  return self->size > MIN_SWING && (is_forced (self) || swing > COLLAPSED * self->first_swing);
}

static double
measure_distance (const VhOrbitCycleSearch *self, const double *states)
{
  double distance = 0;

  for (guint i = 0; i < self->n_states; i++)
    if (self->unknowns & VH_STATE_BIT (i))
      distance = fmax (distance, fabs (states[i] - self->point[i]) / self->scales[i]);
  return distance / self->size;
}

/* The first return that closes the loop, which need not be the last. */
static double
find_least_period (const VhOrbitCycleSearch *self)
{
  double elapsed = 0, states[VH_MAX_STATES];

  while (!isnan (elapsed = find_next_return (self, elapsed, self->period / RETURN_WINDOWS[1])))
    {
      vh_trajectory_get_states (self->shot.curve, time_after (self, elapsed), states);
      if (elapsed > SAME_POINT * self->period && measure_distance (self, states) < SAME_POINT)
        return elapsed;
    }
  return self->period;
}

static double
get_difference_step (const VhOrbitCycleSearch *self)
{
  return DIFFERENCE_STEP * sqrt (self->size);
}

static void
move_state (const VhOrbitCycleSearch *self, double *states, guint state, double value)
{
  for (guint k = 0; k < self->sums.count; k++)
    states[self->sums.pivots[k]] -= self->sums.weights[k][state] * (value - states[state]);
  states[state] = value;
}

/* Starts the first column from `column` on. FALSE if there is none. */
static gboolean
shoot_column (VhOrbitCycleSearch *self, guint column)
{
  double from[VH_MAX_STATES];

  while (column < self->n_states && !(self->unknowns & VH_STATE_BIT (column)))
    column++;
  if (column == self->n_states)
    return FALSE;
  memcpy (from, self->point, sizeof from);
  move_state (self, from, column, from[column] + get_difference_step (self) * self->scales[column]);
  self->column = column;
  shoot (self, STAGE_COLUMN, from);
  return TRUE;
}

static void
end_base (VhOrbitCycleSearch *self, double period, const double *image)
{
  self->period = period;
  memcpy (self->image, image, sizeof self->image);
  if (!measure_loop (self))
    {
      finish (self, FALSE);
      return;
    }

  double least = find_least_period (self);
  if (least < period)
    {
      self->period = least;
      shoot (self, STAGE_BASE, self->point);
    }
  else if (!shoot_column (self, 0))
    finish (self, FALSE);
}

/* In the direction of solving. `is_singular` tells whether a multiplier is 1. */
static VhStability
judge_multipliers (const VhOrbitCycleSearch *self, gboolean *is_singular)
{
  VhEigenvalue multipliers[VH_MAX_STATES];
  guint count = vh_square_matrix_get_eigenvalues (&self->jacobian, self->unknowns, multipliers);
  double radius = 0;

  *is_singular = count == 0;
  for (guint i = 0; i < count; i++)
    {
      radius = fmax (radius, hypot (multipliers[i].re, multipliers[i].im));
      *is_singular |= hypot (multipliers[i].re - 1, multipliers[i].im) < NEUTRAL_MARGIN;
    }
  if (count == 0)
    return VH_STABILITY_UNKNOWN;
  if (fabs (radius - 1) < NEUTRAL_MARGIN)
    return VH_STABILITY_NEUTRAL;
  return radius < 1 ? VH_STABILITY_STABLE : VH_STABILITY_UNSTABLE;
}

static void
accept (VhOrbitCycleSearch *self, VhStability stability)
{
  if (self->request.is_backward && stability == VH_STABILITY_STABLE)
    stability = VH_STABILITY_UNSTABLE;
  else if (self->request.is_backward && stability == VH_STABILITY_UNSTABLE && self->n_states == 2)
    stability = VH_STABILITY_STABLE;
  self->cycle.stability = stability;
  for (guint i = 0; i < self->n_states; i++)
    if (vh_range_get_magnitude (self->cycle.ranges[i]) < CONVERGED * self->scales[i])
      {
        self->cycle.ranges[i] = (VhInterval){ 0, 0 };
        self->cycle.states[i] = 0;
      }
  finish (self, TRUE);
}

/* Solves (M − I) step = point − image, and returns the step's length; NaN if there is none. */
static double
compute_newton_step (const VhOrbitCycleSearch *self, double *step)
{
  VhSquareMatrix matrix = self->jacobian;
  double length = 0;

  for (guint i = 0; i < self->n_states; i++)
    {
      matrix.at[i][i] -= 1;
      step[i] = self->unknowns & VH_STATE_BIT (i)
                    ? (self->point[i] - self->image[i]) / self->scales[i]
                    : 0;
    }
  if (!vh_square_matrix_solve (&matrix, self->unknowns, step))
    return NAN;
  for (guint i = 0; i < self->n_states; i++)
    length = fmax (length, fabs (step[i]) / self->size);
  return length;
}

/* Whether the step takes a state to 0, as it does a competitor that is being excluded. */
static gboolean
aims_at_zero (const VhOrbitCycleSearch *self, const double *step, guint state)
{
  return self->keeps_sign[state]
         && fabs (step[state] * copysign (1, self->point[state]) + 1) < 1 - VANISHING;
}

static void
take_step (VhOrbitCycleSearch *self, const double *step)
{
  double length = 0;

  for (guint i = 0; i < self->n_states; i++)
    if (!aims_at_zero (self, step, i))
      length = fmax (length, fabs (step[i]) / self->size);
  if (self->n_iterations == 0)
    self->first_step = length;
  else
    self->later_steps += length;

  if (++self->n_iterations > MAX_ITERATIONS
      || (self->request.must_attract
          && (length > MAX_STEP
              || self->later_steps > fmax (LINEAR_RANGE * self->first_step, SAME_POINT))))
    {
      finish (self, FALSE);
      return;
    }
  for (guint i = 0; i < self->n_states; i++)
    {
      double moved = self->point[i] + fmin (1, MAX_STEP / length) * step[i] * self->scales[i];

      if (aims_at_zero (self, step, i) || (moved < 0 && !self->allow_negative))
        moved = 0;
      if (self->unknowns & VH_STATE_BIT (i))
        move_state (self, self->point, i, moved);
    }
  shoot (self, STAGE_BASE, self->point);
}

static void
iterate (VhOrbitCycleSearch *self)
{
  gboolean is_singular;
  VhStability stability = judge_multipliers (self, &is_singular);
  gboolean is_closed =
      measure_distance (self, self->image) < fmax (CLOSED, CLOSED_FLOOR / self->size);
  double step[VH_MAX_STATES];
  double length = is_singular ? (double) NAN : compute_newton_step (self, step);

  /* A slow spiral also has a multiplier of 1, and Newton's method would follow it inward until it
   * seemed closed. So only the orbit through the given point can be neutral. */
  if (is_closed && self->n_iterations == 0 && stability == VH_STABILITY_NEUTRAL)
    accept (self, stability);
  else if (isnan (length) || (self->request.must_attract && stability != VH_STABILITY_STABLE))
    finish (self, FALSE);
  else if (length < CONVERGED)
    accept (self, stability);
  else
    take_step (self, step);
}

static void
end_column (VhOrbitCycleSearch *self, const double *image)
{
  for (guint i = 0; i < self->n_states; i++)
    if (self->unknowns & VH_STATE_BIT (i))
      self->jacobian.at[i][self->column] =
          (image[i] - self->image[i]) / (get_difference_step (self) * self->scales[i]);
  if (!shoot_column (self, self->column + 1))
    iterate (self);
}

gboolean
vh_orbit_cycle_search_step (VhOrbitCycleSearch *self)
{
  double image[VH_MAX_STATES] = { 0 };

  if (self->stage == STAGE_OVER)
    return TRUE;

  double horizon = time_after (self, self->period * RETURN_WINDOWS[self->window]);
  if (!vh_sliced_solver_reach (&self->shot, horizon))
    return FALSE;

  VhDirection direction = self->request.is_backward ? VH_BACKWARD : VH_FORWARD;
  gboolean has_ended =
      vh_trajectory_get_common_end (self->shot.curve, direction).reason != VH_END_REACHED;
  double period = self->stage == STAGE_SURVEY ? self->period : find_return (self);

  if (isnan (period) && !has_ended && ++self->window < G_N_ELEMENTS (RETURN_WINDOWS))
    return FALSE;
  if (!isnan (period))
    vh_trajectory_get_states (self->shot.curve, time_after (self, period), image);
  if (isnan (period) || !isfinite (image[0]))
    finish (self, FALSE);
  else if (self->stage == STAGE_SURVEY)
    place_section (self);
  else if (self->stage == STAGE_BASE)
    end_base (self, period, image);
  else
    end_column (self, image);
  return self->stage == STAGE_OVER;
}

const VhOrbitCycle *
vh_orbit_cycle_search_get_cycle (const VhOrbitCycleSearch *self)
{
  return self->is_found ? &self->cycle : NULL;
}

VhWork
vh_orbit_cycle_search_get_work (const VhOrbitCycleSearch *self)
{
  return self->work + (self->shot.solver != NULL ? vh_solver_get_work (self->shot.solver) : 0);
}
