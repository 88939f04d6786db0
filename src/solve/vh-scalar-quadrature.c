/* Scalar only: separation of variables, done numerically. Over a time so short that t can be held
 * fixed, N' = f (N), and the time taken is ∫ dN/f. That stays finite where f does not, so it leads
 * up to a blow-up, an extinction, a pole in N or the edge of the domain, and tells which it is. The
 * integral is taken by Simpson's rule, on panels over which f changes little. An obstacle is a
 * state that not even the narrowest panel can pass. The rules for the panels and for the diagnosis
 * are our own. */
#include "vh-scalar-quadrature.h"

#include "vh-log-state.h"

/* Crossing the whole range of a double by factors of 3/2 takes 3500 panels, besides rejected
 * ones. */
#define MAX_PANELS 10000
/* The rate may change by less than this factor over a panel. */
#define MAX_RATE_CHANGE 2
/* The next panel is this many times as wide after a success. */
#define PANEL_GROWTH 2
/* The width is divided by this after a failure: more than the growth, so as to close in on an
 * obstacle. */
#define PANEL_SHRINKAGE 4
/* In units in the last place: a narrower panel has hardly a midpoint. */
#define MIN_PANEL_ULPS 4
/* A panel towards zero is at most |N|/ZERO_APPROACH_DIVISOR wide, so the approach is geometric. A
 * rate such as −1/N then changes by less than MAX_RATE_CHANGE. */
#define ZERO_APPROACH_DIVISOR 3
/* A state or a rate that is about to underflow, on the way to zero. */
#define NEARLY_ZERO 1e-300
/* Panels only approach the end of the duration, so this fraction of it may be left. */
#define DURATION_TOLERANCE 0.01

/* The rate at an obstacle is compared with that this many of the narrowest panels away, where
 * rounding no longer matters. */
#define PROBE_PANELS 4096
/* The far side of a pole is sought at states that differ by factors of 1 + 2^k, for |k| up to
 * this. */
#define PROBE_OCTAVES 30
/* The state's own time scale N/f counts as instant below this fraction of the time since t0. What
 * remains of the way is then too short to show in the digits of the end time. */
#define INSTANT_FRACTION 1e-9

typedef struct
{
  const VhEvents *events;
  const VhRhs *rhs;
  const VhTrajectory *curve;
  double t; /* held fixed */

  /* At the end of the last panel. */
  double n;
  double rate;
  double elapsed;
} Quadrature;

static double
rate_at (const Quadrature *self, double n)
{
  return vh_rhs_get_rate (self->rhs, self->t, n, NULL);
}

/* A curve that goes on must advance by the minimum step at least. */
static VhEnd
make_end (const Quadrature *self, VhEndReason reason, double n)
{
  double min_step = reason == VH_END_REACHED ? vh_rhs_get_min_step (self->rhs, self->t) : 0;

  return (VhEnd){ reason, self->t + self->rhs->sign * MAX (self->elapsed, min_step), n };
}

/* Whether the panel up to `next` is smooth, with no pole, equilibrium or threshold in it. */
static gboolean
is_regular_panel (const Quadrature *self, double next)
{
  double ratio = rate_at (self, next) / self->rate;
  VhInterval rates = vh_rhs_bound_rate (self->rhs, (VhInterval){ self->t, self->t },
                                        vh_interval_between (self->n, next));

  if (!(ratio > 1.0 / MAX_RATE_CHANGE && ratio < MAX_RATE_CHANGE))
    return FALSE;
  if (!vh_interval_is_finite (rates) || vh_interval_contains (rates, 0))
    return FALSE;
  return !vh_events_would_flip (self->events, self->t, &next);
}

/* Simpson's rule. */
static void
add_panel (Quadrature *self, double next)
{
  double width = next - self->n;
  double middle_rate = rate_at (self, self->n + width / 2);
  double next_rate = rate_at (self, next);

  self->elapsed += fabs (width / self->rate + 4 * (width / middle_rate) + width / next_rate) / 6;
  self->n = next;
  self->rate = next_rate;
}

static VhEnd
end_at_zero (const Quadrature *self)
{
  if (self->curve->lower_bound == 0)
    return make_end (self, VH_END_EXTINCT, 0);
  return make_end (self, isfinite (rate_at (self, 0)) ? VH_END_REACHED : VH_END_UNDEFINED, 0);
}

/* Whether the rate comes down again farther on, as it does behind a pole. */
static gboolean
slows_farther_on (const Quadrature *self, gboolean is_outward)
{
  for (int octave = -PROBE_OCTAVES; octave <= PROBE_OCTAVES; octave++)
    {
      double factor = 1 + ldexp (1, octave);
      double rate = rate_at (self, is_outward ? self->n * factor : self->n / factor);

      if (fabs (rate) < fabs (self->rate) / MAX_RATE_CHANGE)
        return TRUE;
    }
  return FALSE;
}

/* Whether the state has all but reached zero or infinity when the formula overflows. */
static gboolean
is_nearly_at_limit (const Quadrature *self)
{
  if (fabs (self->n) > VH_LARGE_STATE || !(fabs (self->rate) < VH_RHS_OVERFLOWING))
    return TRUE;
  return fabs (self->n / self->rate) < INSTANT_FRACTION * fabs (self->t - self->curve->t0);
}

/* The formula outgrows a double on the way to a pole, to zero or to infinity. */
static VhEnd
end_at_overflow (const Quadrature *self, gboolean is_outward)
{
  double time_left;

  if (slows_farther_on (self, is_outward))
    return make_end (self, VH_END_UNDEFINED, self->n);
  if (!is_nearly_at_limit (self))
    return make_end (self, VH_END_OVERFLOW, self->n);
  if (!is_outward)
    return end_at_zero (self);

  /* From a smaller state, so that the differences around it stay short of the overflow. */
  time_left = vh_log_state_get_time_left (self->rhs, self->t, self->n / 4);
  return make_end (self, isfinite (time_left) ? VH_END_BLOW_UP : VH_END_OVERFLOW,
                   copysign (INFINITY, self->n));
}

static gboolean
is_obstacle_an_overflow (const Quadrature *self, double beyond)
{
  if (fabs (self->rate) > VH_RHS_OVERFLOWING)
    return TRUE;
  /* Unlike a pole, an overflow is not confined to one point. */
  if (isinf (rate_at (self, self->n + PROBE_PANELS * (beyond - self->n))))
    return TRUE;
  return fabs (self->n) > VH_LARGE_STATE && !isfinite (rate_at (self, beyond));
}

/* Even the narrowest panel, which ends at `beyond`, is not regular. The curve ends at an overflow,
 * a pole or the edge of the domain, and goes on at a threshold or an equilibrium. */
static VhEnd
end_at_obstacle (const Quadrature *self, double beyond)
{
  double n = self->n;
  double earlier_rate = rate_at (self, n - PROBE_PANELS * (beyond - n));

  if (is_obstacle_an_overflow (self, beyond))
    return end_at_overflow (self, fabs (beyond) > fabs (n));
  /* A pole. */
  if (fabs (self->rate) > MAX_RATE_CHANGE * fabs (earlier_rate))
    return make_end (self, VH_END_UNDEFINED, n);
  if (vh_rhs_is_out_of_range (self->rhs, self->t, &beyond))
    return make_end (self, VH_END_OVERFLOW, n);
  /* The edge of the domain, unless another branch takes over there. */
  if (!isfinite (rate_at (self, beyond)) && !vh_events_would_flip (self->events, self->t, &beyond))
    return make_end (self, VH_END_UNDEFINED, n);
  return make_end (self, VH_END_REACHED, beyond);
}

VhEnd
vh_scalar_quadrature_advance (const VhEvents *events, const VhTrajectory *curve, double t, double n,
                              double duration, double min_distance, guint *n_panels)
{
  Quadrature self = { .events = events,
                      .rhs = events->rhs,
                      .curve = curve,
                      .t = t,
                      .n = n,
                      .rate = vh_rhs_get_rate (events->rhs, t, n, NULL) };
  double direction = copysign (1, self.rhs->sign * self.rate);
  double width = 0;

  for (guint i = 0; i < MAX_PANELS; i++, (*n_panels)++)
    {
      double min_width = MAX (MIN_PANEL_ULPS * DBL_EPSILON * fabs (self.n), DBL_MIN);
      double time_left = duration - self.elapsed;
      double distance_left = min_distance - fabs (self.n - n);
      gboolean nears_zero = direction * self.n < 0 || (direction < 0 && curve->lower_bound == 0);
      double next;

      if (nears_zero && (fabs (self.n) < NEARLY_ZERO || fabs (self.rate) < NEARLY_ZERO))
        return end_at_zero (&self);
      /* The integrator could not go on from a rate that is about to overflow. */
      if (fabs (self.rate) < VH_RHS_OVERFLOWING)
        {
          if (time_left < DURATION_TOLERANCE * duration && distance_left <= 0)
            break;
          width = MIN (width, MAX (time_left * fabs (self.rate), distance_left));
        }
      if (nears_zero)
        width = MIN (width, fabs (self.n) / ZERO_APPROACH_DIVISOR);
      width = MAX (width, min_width);

      next = self.n + direction * width;
      if (is_regular_panel (&self, next))
        {
          add_panel (&self, next);
          width *= PANEL_GROWTH;
        }
      else if (width > min_width)
        width /= PANEL_SHRINKAGE;
      else
        return end_at_obstacle (&self, next);
    }
  return make_end (&self, VH_END_REACHED, self.n);
}
