/* Sentences about a system's cycles and damped swings, and who follows whom in them. */

#include <glib/gi18n.h>

#include "vh-system-narrate.h"

#define MAX_CYCLES 3
#define MAX_LAGS 2
/* Swings that shrink by more than this factor in a period are not seen as swings. */
#define MAX_DAMPING 1e3

static void
narrate_lag (VhNarrator *self, guint leader, guint follower, double lag, double period)
{
  /* Translators: such as "P (lynx) peaks 1.9 years after N (hare), a lag of 19% of the period." */
  vh_narrator_say (self, VH_TOPIC_CYCLE, _ ("%s peaks %s after %s, a lag of %s of the period."),
                   vh_narrator_name_state (self, follower), vh_narrator_duration (self, lag),
                   vh_narrator_name_state (self, leader),
                   vh_narrator_percentage (self, lag / period));
}

/* With several peaks to a period, or under a forcing, it is not clear which follows which. */
static void
narrate_lags (VhNarrator *self, const VhCommunity *community, const VhOrbitCycle *cycle)
{
  guint count = 0;

  if (!self->is_population || community == NULL
      || vh_system_get_form (self->edited)->time.period > 0)
    return;
  for (guint i = 0; i < community->n_states; i++)
    for (guint j = 0; j < community->n_states && count < MAX_LAGS; j++)
      if (vh_community_feeds_on (community, j, i) && cycle->n_peaks[i] <= 1
          && cycle->n_peaks[j] <= 1 && vh_orbit_cycle_get_lag (cycle, i, j) > 0)
        {
          narrate_lag (self, i, j, vh_orbit_cycle_get_lag (cycle, i, j), cycle->period);
          count++;
        }
}

static void
narrate_forced (VhNarrator *self, const VhOrbitCycle *cycle, const char *period, const char *ranges)
{
  guint multiple = (guint) lround (cycle->period / vh_system_get_form (self->edited)->time.period);

  if (multiple == 1)
    /* Translators: in these sentences the placeholders are a period, and ranges such as "N from 2
     * to 5 and P from 1 to 3". */
    vh_narrator_say (self, VH_TOPIC_CYCLE,
                     _ ("The forcing drives a cycle of its own period, %s, with %s."), period,
                     ranges);
  else
    vh_narrator_say (self, VH_TOPIC_CYCLE,
                     ngettext ("A cycle repeats every %s, or %u period of the forcing, with %s.",
                               "A cycle repeats every %s, or %u periods of the forcing, with %s.",
                               multiple),
                     period, multiple, ranges);
}

static void
narrate_cycle (VhNarrator *self, const VhOrbitCycle *cycle)
{
  const char *period = vh_narrator_duration (self, cycle->period);
  const char *ranges = vh_narrator_list_ranges (self, self->edited, cycle->ranges, self->digits);
  guint n_loops = G_MAXUINT;

  if (vh_system_get_form (self->edited)->time.period > 0)
    {
      narrate_forced (self, cycle, period, ranges);
      return;
    }
  vh_narrator_say (self, VH_TOPIC_CYCLE,
                   cycle->stability == VH_STABILITY_STABLE
                       ? _ ("A stable limit cycle has a period of %s, with %s.")
                   : cycle->stability == VH_STABILITY_UNSTABLE
                       ? _ ("An unstable limit cycle has a period of %s, with %s.")
                   : cycle->stability == VH_STABILITY_NEUTRAL
                       ? _ ("The closed orbit has a period of %s, with %s.")
                       : _ ("A lasting cycle has a period of %s, with %s."),
                   period, ranges);
  for (guint i = 0; i < vh_system_get_form (self->edited)->n_states; i++)
    if (!isnan (vh_orbit_cycle_get_lag (cycle, i, i)))
      n_loops = MIN (n_loops, cycle->n_peaks[i]);
  if (n_loops > 1 && n_loops < G_MAXUINT)
    vh_narrator_say (self, VH_TOPIC_CYCLE,
                     ngettext ("It makes %u loop before it closes.",
                               "It makes %u loops before it closes.", n_loops),
                     n_loops);
}

/* The first cycle of a curve that is not among the limit cycles, such as a closed orbit. */
static gboolean
narrate_own_cycle (VhNarrator *self, const VhCommunity *community)
{
  const VhSystemAnalysis *system = vh_system_of (self->edited);

  for (guint i = 0; i < self->edited->n_curves; i++)
    {
      const VhOrbitCycle *cycle = &system->fates[i].cycle;
      gboolean is_neutral = cycle->stability == VH_STABILITY_NEUTRAL;

      if (system->fates[i].kind != VH_FATE_OSCILLATES || cycle->stability == VH_STABILITY_STABLE)
        continue;
      if (is_neutral && system->long_run->is_conservative)
        vh_narrator_say (
            self, VH_TOPIC_CYCLE,
            _ ("The cycles are neutral: the start sets their size, and a disturbance changes it for good."));
      else if (is_neutral)
        vh_narrator_say (
            self, VH_TOPIC_CYCLE,
            _ ("As far as the solver can tell, the cycle neither attracts nor repels, so the start sets its size."));
      if (is_neutral && self->edited->n_curves > 1)
        vh_narrator_say (
            self, VH_TOPIC_CYCLE, _ ("Take the start %s."),
            vh_narrator_point (self, self->edited,
                               vh_scenario_get_start (self->edited->scenario, i).states));
      narrate_cycle (self, cycle);
      narrate_lags (self, community, cycle);
      return TRUE;
    }
  return FALSE;
}

/* The states of a mode move as v exp (λt), so the phase of v₁/v₀ is the lead of the second. */
static void
narrate_linear_lag (VhNarrator *self, const VhCommunity *community, const VhSteadyState *point)
{
  const VhSystemForm *form = vh_system_get_form (self->edited);
  VhEigenvalue mode = point->eigenvalues[0];
  VhSquareMatrix jacobian;

  if (community == NULL || !self->is_population || !vh_system_form_is_planar (form))
    return;
  vh_system_form_get_jacobian (form, 0, point->states, &jacobian);
  for (guint prey = 0; prey < 2; prey++)
    if (vh_community_feeds_on (community, 1 - prey, prey))
      {
        double lead = atan2 (mode.im / jacobian.at[prey][1 - prey],
                             (mode.re - jacobian.at[prey][prey]) / jacobian.at[prey][1 - prey]);

        if (lead < 0)
          narrate_lag (self, prey, 1 - prey, -lead / mode.im, 2 * G_PI / mode.im);
      }
}

/* The least damped mode that swings; NaN if there is none. */
static VhEigenvalue
find_swinging_mode (const VhSteadyState *point)
{
  for (guint i = 0; i < point->n_eigenvalues; i++)
    if (point->eigenvalues[i].im > 0)
      return point->eigenvalues[i];
  return (VhEigenvalue){ NAN, NAN };
}

static void
narrate_damped_swings (VhNarrator *self, const VhCommunity *community)
{
  const GArray *points = vh_system_get_isolated (self->edited);

  for (guint i = 0; i < points->len; i++)
    {
      const VhSteadyState *point = &g_array_index (points, VhSteadyState, i);
      VhEigenvalue mode = find_swinging_mode (point);
      double period = 2 * G_PI / mode.im;

      if (point->stability != VH_STABILITY_STABLE || !(mode.re < 0)
          || -mode.re * period > log (MAX_DAMPING) || points->len > 2 * MAX_CYCLES)
        continue;
      vh_narrator_say (
          self, VH_TOPIC_CYCLE,
          _ ("Small swings about %s die down: their period is %s, and they halve in %s."),
          vh_narrator_point (self, self->edited, point->states),
          vh_narrator_duration (self, period), vh_narrator_duration (self, -G_LN2 / mode.re));
      narrate_linear_lag (self, community, point);
      return;
    }
}

void
vh_narrate_system_cycles (VhNarrator *self, const VhCommunity *community)
{
  const GArray *cycles = vh_system_of (self->edited)->cycles;

  for (guint i = 0; i < MIN (cycles->len, MAX_CYCLES); i++)
    {
      const VhOrbitCycle *cycle = &g_array_index (cycles, VhOrbitCycle, i);

      narrate_cycle (self, cycle);
      if (cycle->stability == VH_STABILITY_STABLE)
        narrate_lags (self, community, cycle);
    }
  if (cycles->len > MAX_CYCLES)
    vh_narrator_say (self, VH_TOPIC_CYCLE, _ ("There are more cycles than these."));
  if (!narrate_own_cycle (self, community) && cycles->len == 0)
    narrate_damped_swings (self, community);
}
