/* Finds the first event in a step. Each event function gets a band that it must stay in, and
 * vh-event-locator.c finds where one leaves it.
 *
 * A switching function's band is its present branch. While sliding, dg/dt on each side must keep
 * its sign. A near-singularity's function gets a band around its present value, so that the steps
 * close in geometrically on a pulse or a pole until error control can see it. That device is our
 * own, and its factors are empirical: wider bands take fewer steps, but more readily miss a pulse.
 */
#include "vh-events.h"

/* A denominator, or the distance to the edge of a domain, may shrink by this factor in one step. */
#define APPROACH_FACTOR 16
/* A value within this many times its rounding error of zero counts as zero. */
#define ZERO_ROUNDOFFS 64
/* In one step, the argument x of a function such as exp or tanh may move towards zero as far as
 * x/TRANSITION_FACTOR. A positive x may also grow by this factor, and a negative one without
 * limit. */
#define TRANSITION_FACTOR 4
/* Added to those moves, so that x can pass zero. */
#define TRANSITION_WIDTH 3
/* Beyond this |x|, exp (x) has underflowed or overflowed, so a larger |x| counts as this. */
#define SATURATION 750

static const VhInterval UNBOUNDED = { -INFINITY, INFINITY };

static gboolean
is_nearly_zero (VhInterval value)
{
  return !(MIN (fabs (value.low), fabs (value.high)) > ZERO_ROUNDOFFS * (value.high - value.low));
}

static VhInterval
get_transition_band (double value)
{
  if (value < 0)
    return (VhInterval){ -INFINITY,
                         MAX (value, -SATURATION) / TRANSITION_FACTOR + TRANSITION_WIDTH };
  return (VhInterval){ MIN (value, SATURATION) / TRANSITION_FACTOR - TRANSITION_WIDTH,
                       value < SATURATION ? TRANSITION_FACTOR * value + TRANSITION_WIDTH
                                          : HUGE_VAL };
}

/* `measured` is the function's value at the start of the step, give or take roundoff. */
static VhInterval
get_near_singularity_band (const VhRhs *rhs, VhNearSingularityKind kind, VhInterval measured)
{
  /* The other states of a system move a singularity as the time does. */
  gboolean moves = !rhs->piecewise->is_autonomous || rhs->n_states > 1;
  double value = measured.low;

  if (isnan (value))
    return UNBOUNDED;
  if (kind == VH_NEAR_SINGULARITY_TRANSITION)
    return get_transition_band (value);
  if (isinf (value) || vh_interval_contains (measured, 0))
    return UNBOUNDED;
  /* A curve may follow a moving edge closely for any length of time. */
  if (kind == VH_NEAR_SINGULARITY_EDGE && moves && is_nearly_zero (measured))
    return UNBOUNDED;
  /* Short steps must not creep up to a pole until rounding hides it, as it does for 1 + cos t. */
  if (kind == VH_NEAR_SINGULARITY_POLE && moves && is_nearly_zero (measured))
    return vh_interval_between (value, copysign (INFINITY, value));
  return vh_interval_between (value / APPROACH_FACTOR, copysign (INFINITY, value));
}

/* Whether near-singularity `index` is a pole or an edge whose function is as good as zero. */
static gboolean
is_at_singularity (const VhEventFunctions *functions, guint index, VhInterval value)
{
  if (g_array_index (functions->near_singularities, VhNearSingularityKind, index)
      == VH_NEAR_SINGULARITY_TRANSITION)
    return FALSE;
  return is_nearly_zero (value);
}

static void
measure_at_start (VhEventLocator *locator, const VhRhs *rhs, const VhTrialStep *trial)
{
  double states[VH_MAX_STATES];

  for (guint i = 0; i < rhs->n_states; i++)
    states[i] = vh_rhs_get_state (rhs, i, trial[i].step.c[0]);
  vh_event_locator_measure (locator, rhs, trial->step.t, states);
}

static VhEvent
find_first (VhEvents *self, VhEventLocator *locator, const VhEventFunctions *functions,
            const VhTrialStep *trial)
{
  guint n_switches = functions->switches->len;
  VhEvent event = { VH_EVENT_NONE, trial->step.t_end, VH_NO_SWITCH };
  VhBandExit exit;

  if (!locator)
    return event;

  measure_at_start (locator, self->rhs, trial);
  for (guint i = 0; i < n_switches; i++)
    {
      int index = g_array_index (functions->switches, guint, i);

      vh_event_locator_set_band (
          locator, i, index == self->rhs->sliding ? UNBOUNDED : vh_events_get_band (self, index));
    }
  for (guint i = n_switches; i < locator->count; i++)
    locator->bands[i] = get_near_singularity_band (
        self->rhs,
        g_array_index (functions->near_singularities, VhNearSingularityKind, i - n_switches),
        locator->ranges[i]);
  if (!vh_event_locator_find_exit (locator, self->rhs, trial, trial->step.t_end, &exit))
    return event;

  event = (VhEvent){ VH_EVENT_NEAR_SINGULARITY, exit.t, VH_NO_SWITCH, exit.is_above };
  if (exit.index < n_switches)
    {
      event.kind = VH_EVENT_SWITCH;
      event.switch_index = g_array_index (functions->switches, guint, exit.index);
    }
  else if (is_at_singularity (functions, exit.index - n_switches, locator->ranges[exit.index]))
    event.kind = VH_EVENT_SINGULARITY;
  return event;
}

VhEvent
vh_events_find_time_event (VhEvents *self, const VhTrialStep *trial)
{
  return find_first (self, self->time_locator, &self->rhs->piecewise->time_events, trial);
}

VhEvent
vh_events_find_state_event (VhEvents *self, const VhTrialStep *trial)
{
  const VhRhs *rhs = self->rhs;
  VhEvent event = find_first (self, self->state_locator, &rhs->piecewise->state_events, trial);

  /* Sliding lasts while dg/dt on each side keeps its sign. */
  for (int side = 0; side < 2 && self->side_locators[side]; side++)
    {
      VhEventLocator *locator = self->side_locators[side];
      VhBandExit exit;
      double dg_dt;

      measure_at_start (locator, rhs, trial);
      dg_dt = locator->ranges[0].low + locator->ranges[0].high;
      /* Within roundoff of zero, it counts as pointing at the threshold. */
      if (vh_interval_contains (locator->ranges[0], 0))
        dg_dt = side == 0 ? rhs->sign : -rhs->sign;
      vh_event_locator_set_band (locator, 0, vh_interval_between (0, copysign (INFINITY, dg_dt)));
      if (vh_event_locator_find_exit (locator, rhs, trial, event.t, &exit))
        event = (VhEvent){ VH_EVENT_SLIDING_END, exit.t, rhs->sliding,
                           exit.is_above == (rhs->sign > 0) };
    }
  return event;
}

guint
vh_events_take_evaluations (VhEvents *self)
{
  VhEventLocator *locators[] = { self->time_locator, self->state_locator, self->side_locators[0],
                                 self->side_locators[1] };
  guint n_evaluations = 0;

  for (guint i = 0; i < G_N_ELEMENTS (locators); i++)
    if (locators[i])
      {
        n_evaluations += locators[i]->n_evaluations;
        locators[i]->n_evaluations = 0;
      }
  return n_evaluations;
}
