/* Step-size underflow: decides whether the curve ends at a singularity, and how, or can step over
 * it. Most integrators just fail here, so the method is our own. In turn it looks for
 *
 *   1. an integrable singularity at t0, which is integrated as a power law;
 *   2. an overflow;
 *   3. a singularity in t, where the curve ends, and its last values show at what limit;
 *   4. a removable gap, as in sin (t)/t, which is stepped over;
 *   5. a singularity in N or a very fast change, which for one state is left to
 *      vh-scalar-quadrature.c, and for a system is told from the last values.
 *
 * Each state of a system is examined with the others held. Times are counted in units of δ, the
 * length of a step over a singularity. */
#include "vh-singularity.h"

#include "vh-scalar-quadrature.h"

/* δ in minimum steps: enough to clear the rounding of t. */
#define DELTA_MIN_STEPS 64
/* How far the state must move to clear a singularity in N, in units in the last place. */
#define STATE_CLEARANCE_ULPS 4096
/* The rate is compared with its value this many δ away, well clear of the singularity. */
#define FAR 1000
/* A rate this many times that far value marks a pole. Empirical: beside a simple pole the ratio is
 * about FAR, and beside a removable gap about 1. */
#define POLE_RATIO 10
/* A pole is sought up to 2^MAX_BLUR_OCTAVES δ ahead, since rounding blurs its place. It hides the
 * double zero of t² − 2t + 1 for some 10⁻⁷ of t, which is about 2²⁰ δ. */
#define MAX_BLUR_OCTAVES 24
/* The offset of a neighbouring state, used both as a fraction of max (|N|, |N0|) and as it stands.
 * It is no round number, so as not to land on a zero of the rate. */
#define NEIGHBOUR_OFFSET 0.0137
/* An overflow must persist at a state larger by this fraction, which is clear of a pole in N. */
#define OVERFLOW_OFFSET 1e-9

/* The limit of the state is found from three samples, each this many times closer to the
 * singularity. */
#define SAMPLE_RATIO 16
/* If N ~ (T − t)^p at the singular time T, each sample is 16^−p times the one before, so this ratio
 * detects p > 0.038. */
#define VANISHING_RATIO 0.9
/* The state diverges if each difference of samples is more than this times the one before. The
 * ratio is 1 for N ~ ln (T − t) and more for a pole; the rest allows for error. */
#define DIVERGING_RATIO 0.97
/* A smaller relative difference between samples may be the integrator's own error. */
#define MIN_RELATIVE_CHANGE 1e-12
/* For the state to diverge, the rate must have the same sign at 2 |N| plus this many such
 * differences ahead. */
#define LOOK_AHEAD_CHANGES 100

/* A rate that goes as (t − t0)^−p has a finite integral for p < 1. Nearer to 1 than this, too much
 * of it lies within the first step. */
#define MAX_INTEGRABLE_POWER 0.8
/* From t0 = 0, a shorter first step would leave hundreds of decades for the steps to climb. */
#define MIN_FIRST_STEP 1e-40

/* As one state sees it. */
typedef struct
{
  const VhEvents *events;
  const VhRhs *rhs;
  const VhTrajectory *curve; /* the component of that state */
  const double *states;
  double t;
  double n;
  double delta; /* δ, with the sign of the direction of integration */
} Singularity;

/* All the states, with `n` for this one. */
static void
fill_states (const Singularity *self, double n, double *states)
{
  for (guint i = 0; i < self->rhs->n_states; i++)
    states[i] = i == self->curve->state ? n : self->states[i];
}

static double
rate_at (const Singularity *self, double t, double n)
{
  double states[VH_MAX_STATES];
  double rates[VH_MAX_STATES];

  fill_states (self, n, states);
  vh_rhs_get_rates (self->rhs, t, states, NULL, rates);
  return rates[self->curve->state];
}

/* Over a range of times, with the states give or take `ulps`. */
static VhInterval
bound_rate (const Singularity *self, VhInterval times, double n, double ulps)
{
  double states[VH_MAX_STATES];
  VhInterval near[VH_MAX_STATES];
  VhInterval rates[VH_MAX_STATES];

  fill_states (self, n, states);
  vh_rhs_surround (self->rhs, states, ulps, near);
  vh_rhs_bound_rates (self->rhs, times, near, rates);
  return rates[self->curve->state];
}

/* The step that covers the time `distance` δ ago; NULL if that is before the start. */
static const VhStep *
find_earlier_step (const Singularity *self, double distance)
{
  const VhPath *path = &self->curve->paths[self->rhs->sign > 0 ? VH_FORWARD : VH_BACKWARD];
  double t = self->t - distance * self->delta;

  if (!path->steps || path->sign * (t - self->curve->t0) < 0)
    return NULL;
  return vh_path_get_step (path, vh_path_find_step (path, t));
}

static double
get_earlier_state (const Singularity *self, double distance)
{
  const VhStep *step = find_earlier_step (self, distance);

  return step ? vh_step_get_value (step, self->t - distance * self->delta) : (double) NAN;
}

static double
get_earlier_slope (const Singularity *self, double distance)
{
  const VhStep *step = find_earlier_step (self, distance);

  return step ? vh_step_get_slope (step, self->t - distance * self->delta) : (double) NAN;
}

/* How far roundoff in the rate may have moved the state `n` in the last `distance` δ. */
static double
bound_roundoff (const Singularity *self, double distance, double n)
{
  VhInterval rate =
      bound_rate (self, vh_interval_around (self->t - distance * self->delta, 0), n, 1);

  return fmax (MIN_RELATIVE_CHANGE * fabs (n),
               (rate.high - rate.low) * distance * fabs (self->delta));
}

/* Scalar only: whether the rate changes sign some way ahead of a state that is moving by `change`,
 * and so bounds it. It does for N ~ 2 + (T − t)^0.001, whose samples look like a logarithm's. */
static gboolean
has_barrier_ahead (const Singularity *self, double n, double change)
{
  double distance = 2 * fabs (n) + LOOK_AHEAD_CHANGES * fabs (change);
  double ahead = fmax (n + copysign (distance, change), self->curve->lower_bound);

  return self->rhs->sign * rate_at (self, self->t - SAMPLE_RATIO * self->delta, ahead) * change < 0;
}

static gboolean
tends_to_zero (double far, double middle, double near)
{
  return fabs (near) <= VANISHING_RATIO * fabs (middle)
         && fabs (middle) <= VANISHING_RATIO * fabs (far);
}

/* Whether the samples tend to infinity, even as slowly as a logarithm. */
static gboolean
diverges (const Singularity *self, double far, double middle, double near)
{
  if (!((near - middle) / (middle - far) > DIVERGING_RATIO))
    return FALSE;
  /* The tests below hold the other states, which may be what is singular. */
  if (self->rhs->n_states > 1)
    return fabs (near - middle) > MIN_RELATIVE_CHANGE * fabs (near);
  if (!(fabs (near - middle) > bound_roundoff (self, SAMPLE_RATIO, near)))
    return FALSE;
  return !has_barrier_ahead (self, near, near - middle);
}

/* Ends the curve at a singularity in t, at the limit that its last values point to. */
static VhEnd
end_at_singular_time (const Singularity *self)
{
  double far = get_earlier_state (self, SAMPLE_RATIO * SAMPLE_RATIO * SAMPLE_RATIO);
  double middle = get_earlier_state (self, SAMPLE_RATIO * SAMPLE_RATIO);
  double near = get_earlier_state (self, SAMPLE_RATIO);
  gboolean is_population = self->curve->lower_bound == 0;
  /* Within δ of zero, the time is zero but for rounding. */
  double t = fabs (self->t) < fabs (self->delta) ? 0 : self->t;

  if (self->n != 0 && tends_to_zero (far, middle, near))
    return (VhEnd){ is_population ? VH_END_EXTINCT : VH_END_UNDEFINED, t, 0 };
  if (!diverges (self, far, middle, near))
    return (VhEnd){ VH_END_UNDEFINED, t, self->n };
  if (is_population && near < middle)
    return (VhEnd){ VH_END_EXTINCT, t, 0 };
  return (VhEnd){ VH_END_BLOW_UP, t, copysign (INFINITY, near - middle) };
}

/* |f| at `distance` δ from now. */
static double
get_speed (const Singularity *self, double distance, double n)
{
  double states[VH_MAX_STATES];
  double rates[VH_MAX_STATES];

  fill_states (self, n, states);
  vh_events_get_rates_on_any_branch (self->events, self->t + distance * self->delta, states, rates);
  return fabs (rates[self->curve->state]);
}

static gboolean
is_bounded_ahead (const Singularity *self, double distance, double n)
{
  VhInterval times = vh_interval_between (self->t, self->t + distance * self->delta);

  return vh_interval_is_finite (bound_rate (self, times, n, 0));
}

/* Whether the rate, at this state, grows without bound or stops being defined within δ. */
static gboolean
is_singular_time (const Singularity *self)
{
  double n = self->n;
  double after = get_speed (self, 1, n);
  double now;

  if (!isfinite (after))
    return TRUE;
  /* A pole may show on its far side only. */
  if (after > POLE_RATIO * fmax (get_speed (self, FAR, n), get_speed (self, -FAR, n)))
    return TRUE;
  if (is_bounded_ahead (self, 1, n))
    return FALSE;
  /* The bounds are infinite at a removable gap too, but there the rate has not been rising. */
  now = get_speed (self, 0, n);
  return isfinite (now) && now > 2 * get_speed (self, -FAR, n);
}

/* Roughly how many δ ahead the rate at state `n` has a pole in t; 0 if it has none. The distance
 * follows from how far back the rate was half as large. It must keep falling still farther back,
 * which roundoff at a removable gap does not. */
static double
measure_distance_to_pole (const Singularity *self, double n)
{
  double distance_from_start = (self->t - self->curve->t0) / self->delta;
  double speed = get_speed (self, -1, n);

  if (is_bounded_ahead (self, ldexp (1, MAX_BLUR_OCTAVES), n))
    return 0;
  for (int octave = 1; octave <= MAX_BLUR_OCTAVES; octave++)
    {
      double distance = ldexp (1, octave);
      double earlier = get_speed (self, -distance, n);

      if (FAR * distance > distance_from_start)
        break;
      if (!(earlier < speed / 2))
        continue;
      /* With a pole of order m at a distance D ahead, the rate was half as large (2^(1/m) − 1) D
       * back. For m ≤ 2 that is over 0.4 D, so the pole lies within 4 × `distance`. */
      if (get_speed (self, -FAR * distance, n) < earlier / 2
          && !is_bounded_ahead (self, 4 * distance, n))
        return distance / 2;
      break;
    }
  return 0;
}

/* The curve itself may run smoothly into a pole, as a draining tank's does under 5 − 3A/(80 − t).
 * The neighbouring states show the pole all the same, and the solution beyond is not unique.
 * Returns the distance as above. */
static double
find_pole_in_time (const Singularity *self)
{
  double offset = NEIGHBOUR_OFFSET * fmax (fabs (self->n), fabs (self->curve->n0));

  if (!vh_expr_contains (self->rhs->piecewise->branches->smooth[self->curve->state], VH_EXPR_TIME))
    return 0;
  return fmax (measure_distance_to_pole (self, self->n + offset),
               measure_distance_to_pole (self, self->n + NEIGHBOUR_OFFSET));
}

/* Whether the state or the formula is about to outgrow a double, with no singularity as the cause.
 */
static gboolean
is_overflowing (const Singularity *self, double rate)
{
  double ahead = self->n * (1 + OVERFLOW_OFFSET);

  /* Unlike a pole, an overflow is not confined to one point. */
  if (isinf (rate) && isinf (rate_at (self, self->t + self->delta, ahead)) && self->n != 0)
    return TRUE;
  /* Delayed or other states are as large, and a quadrature in one state would hold them fixed. */
  if ((self->rhs->history || (self->rhs->n_states > 1 && isfinite (rate)))
      && MAX (fabs (self->n), fabs (rate)) > VH_RHS_HUGE)
    return TRUE;
  return vh_rhs_is_out_of_range (self->rhs, self->t + self->delta, self->states)
         && vh_rhs_is_out_of_range (self->rhs, self->t + FAR * self->delta, self->states);
}

/* The change in N up to `t_end`, from a start at which the rate is infinite but integrable, as 1/√t
 * is; NaN for any other. With h = t_end − t0, the rate is fitted by c (t − t0)^−p at t0 + h and t0
 * + 2h, and its integral is h f (t_end)/(1 − p). */
static double
integrate_singular_start (const Singularity *self, double t_end)
{
  double h = t_end - self->t;

  if (self->t != self->curve->t0 || !isinf (rate_at (self, self->t, self->n)))
    return NAN;

  double rate = rate_at (self, t_end, self->n);
  double power = log2 (rate / rate_at (self, t_end + h, self->n));
  return power > 0 && power < MAX_INTEGRABLE_POWER ? h * rate / (1 - power) : (double) NAN;
}

/* Steps 1 to 3 for one state. Returns FALSE if none of them applies. */
static gboolean
resolve_in_time (Singularity *self, VhEnd *end)
{
  double after_start = self->t + self->rhs->sign * MAX (fabs (self->delta), MIN_FIRST_STEP);
  double n_after_start = self->n + integrate_singular_start (self, after_start);

  if (n_after_start < self->curve->lower_bound)
    *end = (VhEnd){ VH_END_EXTINCT, self->t, 0 };
  else if (!isnan (n_after_start))
    *end = (VhEnd){ VH_END_REACHED, after_start, n_after_start };
  else if (is_overflowing (self, rate_at (self, self->t, self->n)))
    *end = (VhEnd){ VH_END_OVERFLOW, self->t, self->n };
  else
    {
      double distance_to_pole = is_singular_time (self) ? 1 : find_pole_in_time (self);

      if (!(distance_to_pole > 0))
        return FALSE;
      self->delta *= distance_to_pole;
      *end = end_at_singular_time (self);
    }
  return TRUE;
}

/* Steps 4 and 5 for a single state. */
static VhEnd
resolve_scalar (const Singularity *self, gboolean is_at_state, guint *n_panels)
{
  double rate = rate_at (self, self->t, self->n);
  double change = isfinite (rate) ? rate * self->delta : 0;

  if (change == 0 || (!is_at_state && fabs (change) < DBL_EPSILON * fabs (self->n)))
    return (VhEnd){ VH_END_REACHED, self->t + self->delta, self->n };

  double min_distance = is_at_state ? STATE_CLEARANCE_ULPS * DBL_EPSILON * fabs (self->n) : 0;
  return vh_scalar_quadrature_advance (self->events, self->curve, self->t, self->n,
                                       fabs (self->delta), min_distance, n_panels);
}

/* Step 5 for a state of a system. Returns FALSE unless it tends to infinity or to zero, or its rate
 * to infinity. */
static gboolean
resolve_by_last_values (const Singularity *self, VhEnd *end)
{
  gboolean is_driven_below =
      self->n == self->curve->lower_bound
      && self->rhs->sign * rate_at (self, self->t + self->delta, self->n) < 0;

  *end = is_driven_below ? (VhEnd){ VH_END_EXTINCT, self->t, 0 } : end_at_singular_time (self);
  if (end->reason != VH_END_UNDEFINED)
    return TRUE;
  /* A signed state may go on from zero. */
  if (end->n != self->n)
    {
      if (isfinite (rate_at (self, self->t, 0)))
        *end = (VhEnd){ VH_END_REACHED, self->t + self->delta, 0 };
      return TRUE;
    }
  return tends_to_zero (get_earlier_slope (self, SAMPLE_RATIO),
                        get_earlier_slope (self, SAMPLE_RATIO * SAMPLE_RATIO),
                        get_earlier_slope (self, SAMPLE_RATIO * SAMPLE_RATIO * SAMPLE_RATIO))
         && get_earlier_slope (self, SAMPLE_RATIO) != 0;
}

/* Step 4 for a system: Euler's step, if the equation is defined at its end. */
static void
step_over_gap (const VhEvents *events, double delta, gboolean is_at_state, VhResolution *result)
{
  const VhRhs *rhs = events->rhs;
  double rates[VH_MAX_STATES];
  double ahead[VH_MAX_STATES];
  double rates_ahead[VH_MAX_STATES];
  double h = HUGE_VAL;

  vh_rhs_get_rates (rhs, result->t, result->states, NULL, rates);
  for (guint i = 0; i < rhs->n_states; i++)
    {
      rates[i] = isfinite (rates[i]) ? rates[i] : 0;
      h = fmin (h, STATE_CLEARANCE_ULPS * DBL_EPSILON * fabs (result->states[i] / rates[i]));
    }
  h = is_at_state && isfinite (h) ? copysign (MAX (h, fabs (delta)), delta) : delta;
  for (guint i = 0; i < rhs->n_states; i++)
    ahead[i] = result->states[i] + h * rates[i];

  vh_events_get_rates_on_any_branch (events, result->t + h, ahead, rates_ahead);
  for (guint i = 0; i < rhs->n_states; i++)
    if (!isfinite (rates_ahead[i]))
      {
        result->reason =
            vh_rhs_is_out_of_range (rhs, result->t + h, ahead) ? VH_END_OVERFLOW : VH_END_UNDEFINED;
        return;
      }

  result->t += h;
  /* A state that overshoots has a decay too fast for the step, and goes to the zero of its rate. */
  for (guint i = 0; i < rhs->n_states; i++)
    if (rates[i] * rates_ahead[i] < 0)
      result->states[i] += h * rates[i] * (rates[i] / (rates[i] - rates_ahead[i]));
    else
      result->states[i] = ahead[i];
}

/* Adds what becomes of one state. A blow-up explains any other end that comes with it. */
static void
add_end (VhResolution *self, guint state, VhEnd end)
{
  if (end.reason == VH_END_EXTINCT)
    self->dying |= 1u << state;
  if (self->reason == VH_END_REACHED || end.reason == VH_END_BLOW_UP)
    {
      self->reason = end.reason == VH_END_EXTINCT ? VH_END_REACHED : end.reason;
      self->t = end.t;
    }
  self->states[state] = end.n;
}

VhResolution
vh_singularity_resolve (const VhEvents *events, const VhTrajectory *curve, double t,
                        const double *states, gboolean is_at_state, guint *n_panels)
{
  const VhRhs *rhs = events->rhs;
  double delta = rhs->sign * DELTA_MIN_STEPS * vh_rhs_get_min_step (rhs, t);
  VhResolution result = { VH_END_REACHED, t };
  gboolean is_resolved = FALSE;

  for (guint i = 0; i < rhs->n_states; i++)
    {
      Singularity self = { events, rhs, &curve[i], states, t, states[i], delta };
      VhEnd end;

      result.states[i] = states[i];
      if (vh_state_set_has (rhs->extinct, i))
        continue;
      if (!resolve_in_time (&self, &end))
        {
          if (rhs->n_states == 1)
            end = resolve_scalar (&self, is_at_state, n_panels);
          else if (!resolve_by_last_values (&self, &end))
            continue;
        }
      add_end (&result, i, end);
      is_resolved = TRUE;
    }
  if (!is_resolved)
    step_over_gap (events, delta, is_at_state, &result);
  return result;
}
