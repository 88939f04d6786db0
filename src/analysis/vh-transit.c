#include "vh-transit.h"

#include <math.h>

#include "vh-quadrature.h"
#include "vh-root-search.h"
#include "vh-survey.h"

/* The last step to an equilibrium that is reached in finite time, relative to its value. */
#define LAST_GAP 1e-9

static double
slowness_cb (double n, void *data)
{
  const VhDynamics *dynamics = data;
  double rate = vh_rate_evaluate (dynamics->rate, dynamics->late_profile.t.low, n, NULL);

  if (isnormal (rate))
    return 1 / fabs (rate);
  return (double) (1 / fabsl (vh_profile_get_value (&dynamics->late_profile, 0, n)));
}

/* Up to a factor, the time that is spent within `gap` of `n`, or around it if n is 0. */
static long double
dwell (const VhDynamics *dynamics, double n, long double gap)
{
  return fabsl (gap) / vh_profile_get_size (&dynamics->late_profile, n + gap);
}

/* Whether the times spent ever nearer to `end`, which is approached from `side`, have a finite
 * sum. At a simple zero they are all alike; with f = N ln N they halve, which is not enough. */
static gboolean
is_reached (const VhDynamics *dynamics, double end, int side)
{
  long double tiny = vh_profile_get_tiny ();

  if (isinf (end))
    {
      long double last = dwell (dynamics, 0, -side / (tiny * tiny));
      return isfinite (last) && last <= 0.4L * dwell (dynamics, 0, -side / tiny);
    }
  if (!vh_profile_vanishes (&dynamics->late_profile, end, side))
    return TRUE;

  long double near = end == 0 ? tiny * tiny : fabs (end) * 1e-11L,
              far = end == 0 ? tiny : fabs (end) * 1e-7L;
  return vh_profile_get_sign (&dynamics->late_profile, 0, end + side * near) != VH_SIGN_ZERO
         && dwell (dynamics, end, side * near) < 0.4L * dwell (dynamics, end, side * far);
}

static double
integrate (const VhDynamics *dynamics, double from, double to)
{
  const VhPhaseLine *line = &dynamics->late_line;
  VhInterval range = vh_interval_between (from, to);
  gsl_function slowness = { slowness_cb, (void *) dynamics };
  double cuts[VH_MAX_EQUILIBRIA + 2] = { range.low };
  guint n_cuts = 1;

  /* A curve is slowest at an inflection. */
  for (guint i = 0; i < line->n_inflections; i++)
    if (line->inflections[i] > range.low && line->inflections[i] < range.high)
      cuts[n_cuts++] = line->inflections[i];
  cuts[n_cuts++] = range.high;
  return vh_integrate (&slowness, cuts, n_cuts);
}

static double
time_to_infinity (const VhDynamics *dynamics, double from, int direction)
{
  /* The rate may soar so fast that a wide first piece would see nothing of the time. */
  double near = from * direction > 0 ? 2 * from : direction,
         far = direction * VH_LARGEST_POPULATION;
  double time = integrate (dynamics, from, near) + integrate (dynamics, near, far);

  return dwell (dynamics, 0, far) < 1e-10L * time ? time : (double) NAN;
}

/* The rate falls as a power of the distance, below 1, so the last step has a closed form. */
static double
time_to_vanishing_end (const VhDynamics *dynamics, double from, double end, int side)
{
  long double gap =
      side
      * (end == 0 ? VH_SMALLEST_POPULATION : MIN (fabs (end) * LAST_GAP, fabs (end - from) / 2));
  long double last = dwell (dynamics, end, gap);
  long double shortfall = log2l (dwell (dynamics, end, 2 * gap) / last);

  return integrate (dynamics, from, (double) (end + gap)) + (double) (last / shortfall);
}

double
vh_transit_time (const VhDynamics *dynamics, double from, double to)
{
  int side = to > from ? -1 : 1;

  if (vh_phase_line_find_stretch (&dynamics->late_line, to) != NULL)
    return integrate (dynamics, from, to);
  if (!is_reached (dynamics, to, side))
    return INFINITY;
  if (isinf (to))
    return time_to_infinity (dynamics, from, -side);
  if (vh_profile_vanishes (&dynamics->late_profile, to, side))
    return time_to_vanishing_end (dynamics, from, to, side);
  return integrate (dynamics, from, to);
}

/* The stretch that a curve from `n` moves into, also from its border. */
static const VhStretch *
find_way (const VhDynamics *dynamics, double n)
{
  const VhPhaseLine *line = &dynamics->late_line;
  const VhStretch *stretch = vh_phase_line_find_stretch (line, n);
  double rate = vh_rate_evaluate (dynamics->rate, dynamics->late_profile.t.low, n, NULL);

  for (guint i = 0; stretch == NULL && i < line->n_stretches && isfinite (rate); i++)
    if (rate * line->stretches[i].direction > 0
        && vh_agree (n, rate > 0 ? line->stretches[i].low : line->stretches[i].high,
                     VH_SAME_POPULATION))
      stretch = &line->stretches[i];
  return stretch;
}

static VhFate
stand_still (const VhDynamics *dynamics, double t, double n)
{
  VhFate fate = VH_UNKNOWN_FATE;
  double rate = vh_rate_evaluate (dynamics->rate, dynamics->late_profile.t.low, n, NULL);

  if (vh_phase_line_find_equilibrium (&dynamics->late_line, n) != NULL)
    fate.kind = VH_FATE_RESTS;
  else if (n == 0 && rate < 0 && !dynamics->allow_negative)
    fate.kind = VH_FATE_EXTINCT;
  else if (!isfinite (rate))
    fate.kind = VH_FATE_UNDEFINED;
  else
    return fate;

  fate.limit = fate.kind == VH_FATE_UNDEFINED ? fate.limit : n;
  fate.end_time = fate.kind == VH_FATE_RESTS ? fate.end_time : t;
  fate.target_time = INFINITY;
  return fate;
}

VhFateKind
vh_transit_find_end (const VhDynamics *dynamics, const VhStretch *stretch)
{
  double end = stretch->direction > 0 ? stretch->high : stretch->low;

  if (isinf (end))
    return is_reached (dynamics, end, -stretch->direction) ? VH_FATE_BLOWS_UP : VH_FATE_UNBOUNDED;
  if (end == 0 && !dynamics->allow_negative && is_reached (dynamics, end, 1))
    return VH_FATE_EXTINCT;
  return vh_phase_line_find_equilibrium (&dynamics->late_line, end) != NULL ? VH_FATE_SETTLES
                                                                            : VH_FATE_UNDEFINED;
}

static gboolean
is_on_the_way (double from, double value, double end)
{
  return from < end ? from <= value && value < end : end < value && value <= from;
}

static void
find_inflection (const VhDynamics *dynamics, double t, double n, double end, VhFate *fate)
{
  const VhPhaseLine *line = &dynamics->late_line;

  for (guint i = 0; i < line->n_inflections; i++)
    if (is_on_the_way (n, line->inflections[i], end)
        && !(fabs (line->inflections[i] - n) > fabs (fate->inflection_value - n)))
      fate->inflection_value = line->inflections[i];
  if (!isnan (fate->inflection_value))
    fate->inflection_time = t + vh_transit_time (dynamics, n, fate->inflection_value);
}

VhFate
vh_transit_find_fate (const VhDynamics *dynamics, double t, double n, double target)
{
  const VhStretch *way = vh_phase_line_find_equilibrium (&dynamics->late_line, n) == NULL
                             ? find_way (dynamics, n)
                             : NULL;
  VhFate fate = way != NULL ? VH_UNKNOWN_FATE : stand_still (dynamics, t, n);

  if (way != NULL)
    {
      double end = way->direction > 0 ? way->high : way->low;
      double arrival = t + vh_transit_time (dynamics, n, end);

      fate.kind = vh_transit_find_end (dynamics, way);
      fate.limit = fate.kind != VH_FATE_UNDEFINED ? end : fate.limit;
      fate.end_time = isfinite (arrival) ? arrival : fate.end_time;
      find_inflection (dynamics, t, n, end, &fate);
      if (vh_agree (target, end, VH_SAME_POPULATION))
        fate.target_time = arrival;
      else
        fate.target_time =
            is_on_the_way (n, target, end) ? t + vh_transit_time (dynamics, n, target) : HUGE_VAL;
    }
  if (isnan (target) || target == n)
    fate.target_time = isnan (target) ? target : t;
  return fate;
}
