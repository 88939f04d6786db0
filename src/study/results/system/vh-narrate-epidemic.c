/* The outlook of an epidemic: whether it spreads, its peak, and how it ends. */
#include <glib/gi18n.h>

#include "numerics/vh-magnitude.h"
#include "vh-system-narrate.h"

/* The reproduction number at the start is told too if it differs from R₀ by this fraction. */
#define NOTABLE_IMMUNITY 0.02
/* R₀ is 1 to within rounding. */
#define THRESHOLD_TOLERANCE 1e-9

static void
narrate_reproduction (VhNarrator *self, const VhEpidemic *epidemic)
{
  double basic = epidemic->basic_number, starting = epidemic->starting_number;
  const char *number = vh_narrator_number (self, basic);

  if (vh_agree (basic, 1, THRESHOLD_TOLERANCE))
    vh_narrator_say (
        self, VH_TOPIC_OUTLOOK,
        _ ("The basic reproduction number R₀ is 1, so each case only just replaces itself."));
  else if (basic > 1)
    vh_narrator_say (
        self, VH_TOPIC_OUTLOOK,
        _ ("The basic reproduction number R₀ is %s, so the infection can spread among the susceptible."),
        number);
  else if (basic < 1)
    vh_narrator_say (
        self, VH_TOPIC_OUTLOOK,
        _ ("The basic reproduction number R₀ is %s, below 1, so a few cases cannot start an epidemic."),
        number);
  if (!isnan (starting) && !vh_agree (starting, basic, NOTABLE_IMMUNITY))
    vh_narrator_say (self, VH_TOPIC_OUTLOOK,
                     _ ("With as many susceptible as at the start, the reproduction number is %s."),
                     vh_narrator_number (self, starting));
}

static double
get_total (const VhNarrator *self, const double *states, VhStateSet set)
{
  double total = 0;

  for (guint i = 0; i < vh_system_get_form (self->edited)->n_states; i++)
    total += vh_states_contain (set, i) ? states[i] : 0;
  return total;
}

static void
narrate_ending (VhNarrator *self, const VhEpidemic *epidemic, VhStart start,
                const VhOrbitFate *fate)
{
  double spared = get_total (self, fate->limit, epidemic->susceptible);
  double at_risk = get_total (self, start.states, epidemic->susceptible);

  if (fate->kind == VH_FATE_OSCILLATES && fate->cycle.ranges[epidemic->infectious].high > 0)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("The infection persists, and returns in waves."));
  if (!vh_orbit_fate_has_limit (fate))
    return;
  if (get_total (self, fate->limit, epidemic->infected) > 0 && spared > 0)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("The infection becomes endemic, at %s = %s."),
                     vh_narrator_symbol (self->edited, epidemic->infectious),
                     vh_narrator_amount (self, fate->limit[epidemic->infectious]));
  else if (epidemic->is_one_way && spared > 0)
    /* Translators: a number of people, and a percentage. */
    vh_narrator_say (self, VH_TOPIC_OUTLOOK,
                     _ ("It ends with %s never infected, %s of those who were susceptible."),
                     vh_narrator_amount (self, spared),
                     vh_narrator_percentage (self, spared / at_risk));
  else if (epidemic->is_one_way && at_risk > 0)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("In the end everyone has been infected."));
  else if (get_total (self, fate->limit, epidemic->infected) == 0)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("In the end the infection dies out."));
}

void
vh_narrate_epidemic (VhNarrator *self, const VhEpidemic *epidemic)
{
  narrate_reproduction (self, epidemic);
  if (self->edited->n_curves == 0)
    return;

  VhStart start = vh_scenario_get_start (self->edited->scenario, 0);
  const VhOrbitFate *fate = &vh_system_of (self->edited)->fates[0];
  VhPeak peak = fate->peaks[epidemic->infectious];

  if (get_total (self, start.states, epidemic->infected) == 0)
    {
      vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("Nobody is infected at the first start."));
      return;
    }
  if (self->edited->n_curves > 1)
    /* Translators: %s is a start, such as "(762, 1, 0)". */
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("Take the first start, %s."),
                     vh_narrator_point (self, self->edited, start.states));
  if (!isnan (peak.t) && peak.value > start.states[epidemic->infectious])
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("The epidemic peaks at %s = %s, with %s = %s."),
                     self->time, vh_narrator_time (self, peak.t, start.t),
                     vh_narrator_symbol (self->edited, epidemic->infectious),
                     vh_narrator_amount (self, peak.value));
  narrate_ending (self, epidemic, start, fate);
}
