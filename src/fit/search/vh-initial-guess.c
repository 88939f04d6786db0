/* Heuristics of our own for initial guesses. A growth model's rate r and capacity K are read off
 * the smoothed data as if the curve were logistic. Any model's parameters are drawn log-uniformly
 * around their typical magnitudes. N0, the value at t0, is the first smoothed value, or comes from
 * solving backward from the middle of the rise if that fits better.
 *
 * The span is the time that the observations cover. The constants are empirical: they decide how
 * soon the global minimum is found, not where it is. */
#include "vh-initial-guess.h"

#include <math.h>

/* A population would stay at 0, so a first smoothed value that is not positive is replaced by this
 * fraction of the largest observation. */
#define SMALL_START 1e-3

/* A steep or a gentle shape has a rate this many times above or below the one that is seen. */
#define STEEPNESS_FACTOR 4.0
/* Every rise is taken to last at least span / MAX_RISES_IN_SPAN, which keeps r finite. */
#define MAX_RISES_IN_SPAN 100
/* Without a plateau, K is this many times the largest observation. */
#define UNREACHED_CAPACITY 10
/* Without a plateau, r = ln (final level / N0) / span, with the ratio at least this. */
#define DEEPEST_DECLINE 1e-3
/* For an early rise, r = EARLY_E_FOLDINGS / span. */
#define EARLY_E_FOLDINGS 10
/* A lag is at least LEAST_LAG_E_FOLDINGS / r. */
#define LEAST_LAG_E_FOLDINGS 0.5
/* Harvest and inflow are this fraction of r N0, and effort this fraction of r: too little to drive
 * the population extinct. */
#define MANAGEMENT_FRACTION 0.1
/* An Allee threshold is this fraction of N0, so that the population grows. */
#define LOW_THRESHOLD 0.3

/* For a parameter that may have either sign. Equations are mostly written with positive ones. */
#define PROBABILITY_OF_NEGATIVE 0.25
/* A draw over at most this many decades is narrow. It keeps a point in time within the
 * observations, and mostly keeps their period. */
#define NARROW_DECADES 1

/* A value beyond the user's bounds goes to the nearer one. Derivatives often vanish at 0, so from a
 * bound of 0 it moves in by its typical magnitude, or to the midpoint if that is nearer. */
static double
bring_within_bounds (const VhUnknown *unknown, double value)
{
  double inward = MIN (unknown->typical, (unknown->max - unknown->min) / 2);

  if (!unknown->is_bounded || !isfinite (value))
    return value;
  if (value < unknown->min)
    return unknown->min != 0 ? unknown->min : inward;
  if (value > unknown->max)
    return unknown->max != 0 ? unknown->max : -inward;
  return value;
}

void
vh_initial_guess_set (const VhFitProblem *problem, VhIterate *guess, int unknown, double value)
{
  if (unknown < 0 || problem->unknowns[unknown].locked)
    return;
  value = bring_within_bounds (&problem->unknowns[unknown], value);
  if (vh_unknown_allows (&problem->unknowns[unknown], value))
    guess->values[unknown] = value;
}

static void
set_role (const VhFitProblem *problem, VhIterate *guess, VhRole role, double value)
{
  vh_initial_guess_set (problem, guess, vh_fit_request_find_role (problem->request, role), value);
}

static double
get_first_value (const VhFitProblem *problem, const VhSmoothedData *smoothed)
{
  gboolean is_population = problem->unknowns[problem->start].min >= 0;

  return smoothed->n[0] > 0 || !is_population ? smoothed->n[0] : SMALL_START * problem->magnitude;
}

VhIterate
vh_initial_guess_typical (const VhFitProblem *problem, const VhSmoothedData *smoothed)
{
  VhIterate guess = { .rss = INFINITY };

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    {
      const VhUnknown *unknown = &problem->unknowns[i];

      if (unknown->locked)
        guess.values[i] = problem->request->values[i];
      else if (i == problem->start)
        guess.values[i] = bring_within_bounds (unknown, get_first_value (problem, smoothed));
      else if (!vh_fit_problem_is_parameter (problem, i) && vh_fit_problem_is_system (problem))
        guess.values[i] = bring_within_bounds (unknown, unknown->typical);
      else if (vh_unknown_map_is_extra (&problem->request->unknowns, i))
        guess.values[i] = isnan (problem->reference[i]) ? 1 : problem->reference[i];
      else
        {
          guess.values[i] = vh_fit_request_get_parameter (problem->request, i)->default_value;
          vh_initial_guess_set (problem, &guess, i,
                                unknown->is_location ? smoothed->t[0] + smoothed->span / 2
                                                     : unknown->typical);
        }
    }
  return guess;
}

gboolean
vh_initial_guess_from_request (const VhFitProblem *problem, VhIterate *guess)
{
  gboolean any = FALSE;

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    {
      vh_initial_guess_set (problem, guess, i, problem->request->values[i]);
      any |= !problem->unknowns[i].locked && !isnan (problem->request->values[i]);
    }
  return any;
}

/* The mean of the last quarter of the smoothed data. */
static double
find_plateau (const VhSmoothedData *smoothed)
{
  guint count = (smoothed->count + 3) / 4;
  double mean = 0;

  for (guint i = smoothed->count - count; i < smoothed->count; i++)
    mean += smoothed->n[i] / count;
  return mean;
}

gboolean
vh_initial_guess_from_shape (const VhFitProblem *problem, const VhSmoothedData *smoothed,
                             VhGrowthShape shape, VhIterate *guess)
{
  static const double steepness[VH_N_GROWTH_SHAPES] = {
    [VH_GROWTH_AS_SEEN] = 1,
    [VH_GROWTH_STEEP] = STEEPNESS_FACTOR,
    [VH_GROWTH_GENTLE] = 1 / STEEPNESS_FACTOR,
  };
  double first = get_first_value (problem, smoothed);
  double plateau = find_plateau (smoothed);
  double early = vh_smoothed_data_find_crossing (smoothed, first + 0.25 * (plateau - first));
  double late = vh_smoothed_data_find_crossing (smoothed, first + 0.75 * (plateau - first));
  double rate, lag;

  g_return_val_if_fail (shape < VH_N_GROWTH_SHAPES, FALSE);

  if (vh_fit_request_find_role (problem->request, VH_ROLE_GROWTH_RATE) < 0
      || vh_fit_request_find_role (problem->request, VH_ROLE_CAPACITY) < 0)
    return FALSE;

  if (shape == VH_GROWTH_NO_PLATEAU)
    {
      rate = log (MAX (plateau / first, DEEPEST_DECLINE)) / smoothed->span;
      plateau = UNREACHED_CAPACITY * problem->magnitude;
    }
  else if (shape == VH_GROWTH_EARLY)
    rate = EARLY_E_FOLDINGS / smoothed->span;
  else
    /* A logistic curve climbs from K/4 to 3K/4 in the time ln 9 / r. */
    rate = steepness[shape] * log (9) / MAX (late - early, smoothed->span / MAX_RISES_IN_SPAN);
  /* Without a lag, it would reach K/4 after about ln (K / (3 N0)) / r. */
  lag = early - problem->t0 - log (MAX (plateau / first / 3, 1)) / rate;

  set_role (problem, guess, VH_ROLE_GROWTH_RATE, rate);
  set_role (problem, guess, VH_ROLE_CAPACITY, plateau);
  set_role (problem, guess, VH_ROLE_LAG, MAX (lag, LEAST_LAG_E_FOLDINGS / rate));
  set_role (problem, guess, VH_ROLE_HARVEST, MANAGEMENT_FRACTION * rate * first);
  set_role (problem, guess, VH_ROLE_INFLOW, MANAGEMENT_FRACTION * rate * first);
  set_role (problem, guess, VH_ROLE_EFFORT, MANAGEMENT_FRACTION * rate);
  set_role (problem, guess, VH_ROLE_THRESHOLD, LOW_THRESHOLD * first);
  return TRUE;
}

static gboolean
has_finite_bounds (const VhUnknown *unknown)
{
  return unknown->is_bounded && isfinite (unknown->max - unknown->min)
         && !unknown->max_stands_for_infinity;
}

static double
draw_value (const VhUnknown *unknown, const VhSmoothedData *smoothed, GRand *random, double decades)
{
  double uniform = g_rand_double (random);
  gboolean is_negative = g_rand_double (random) < PROBABILITY_OF_NEGATIVE && unknown->min < 0;
  gboolean is_narrow = decades <= NARROW_DECADES;
  double magnitude = unknown->typical * pow (10, decades * (2 * uniform - 1));

  /* A period is of use only when it is nearly right. So the typical value changes just enough to
   * shift the wave by a random part of a cycle, and not at all if t = 0 is near the data. */
  if (unknown->is_periodic && !isnan (smoothed->period) && is_narrow && !is_negative)
    return unknown->typical
           * (1 + vh_smoothed_data_get_period_change (smoothed, uniform * smoothed->period));
  if (unknown->is_location && (is_narrow || !is_negative))
    return smoothed->t[0] + uniform * smoothed->span;
  /* A value outside the range is replaced by a uniform draw within it. */
  if (has_finite_bounds (unknown) && !vh_unknown_allows (unknown, magnitude))
    return unknown->min + uniform * (unknown->max - unknown->min);
  if (unknown->max > 0 && magnitude > unknown->max)
    return uniform * unknown->max;
  return is_negative ? -magnitude : magnitude;
}

void
vh_initial_guess_randomise (const VhFitProblem *problem, const VhSmoothedData *smoothed,
                            GRand *random, double probability, double decades, VhIterate *guess)
{
  g_return_if_fail (probability > 0 && probability <= 1 && decades > 0);

  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    if (vh_fit_problem_is_parameter (problem, i) && g_rand_double (random) < probability)
      vh_initial_guess_set (problem, guess, i,
                            draw_value (&problem->unknowns[i], smoothed, random, decades));
}

gboolean
vh_initial_guess_can_solve_back (const VhFitProblem *problem)
{
  const VhModel *model = problem->request->model;

  return !vh_model_is_system (model) && !problem->unknowns[problem->start].locked
         && vh_model_get_n_delays (model) == 0 && !vh_model_uses_start_time (model);
}

double
vh_initial_guess_solve_back (VhFitProblem *problem, const VhIterate *guess, double t, double n)
{
  g_auto (VhFitCurve) curve = vh_fit_problem_make_curve (problem, guess->values);
  double n0;

  curve.t0 = t;
  curve.starts[0] = n;
  curve.from = curve.to = problem->t0;
  if (!problem->closed_form_only)
    vh_fit_curve_sample (&curve, &problem->t0, 1, &n0, NULL);
  else if (!vh_fit_curve_try_closed_form (&curve, &problem->t0, 1, &n0, NULL))
    return NAN;
  problem->objective.budget->left -= curve.work;
  return n0;
}

/* Takes the N0 whose curve meets the smoothed data at `t`, if that reduces the RSS. */
static void
try_n0_through (VhFitProblem *problem, const VhSmoothedData *smoothed, VhIterate *guess, double t)
{
  const VhUnknown *start = &problem->unknowns[problem->start];
  double slope;
  double n = vh_smoothed_data_get_value (smoothed, t, &slope);
  double n0 = vh_initial_guess_solve_back (problem, guess, t, n);
  VhIterate other = *guess;

  if (start->is_bounded && n0 > 0)
    n0 = CLAMP (n0, start->min, start->max);
  if (!vh_unknown_allows (start, n0) || n0 == guess->values[problem->start])
    return;
  other.values[problem->start] = n0;
  other.rss = problem->objective.evaluate (&problem->objective, other.values, VH_WITHOUT_JACOBIAN);
  if (other.rss < guess->rss)
    *guess = other;
}

void
vh_initial_guess_choose_start (VhFitProblem *problem, const VhSmoothedData *smoothed,
                               VhIterate *guess)
{
  double half_way =
      vh_smoothed_data_find_crossing (smoothed, (smoothed->n[0] + find_plateau (smoothed)) / 2);

  guess->rss =
      problem->objective.evaluate (&problem->objective, guess->values, VH_WITHOUT_JACOBIAN);
  if (!vh_initial_guess_can_solve_back (problem))
    return;

  /* The first observations are often lost in noise; the middle of the rise is not. */
  try_n0_through (problem, smoothed, guess, half_way);
  /* The first observation is no guess for N0 if the curve starts at another time. */
  if (problem->t0 < problem->first_time || problem->t0 > smoothed->t[0])
    try_n0_through (problem, smoothed, guess, smoothed->t[0]);
}
