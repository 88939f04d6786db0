/* Calls the parts of the sentences about a system, and says what it conserves and what the rule
 * against negative values hides. */
#include "vh-system-narrate.h"

#include <glib/gi18n.h>

#include "numerics/vh-magnitude.h"

#define MAX_SUMS 3
/* Weights are found by elimination, which leaves them this far from 1. */
#define UNIT_WEIGHT 1e-9

static const char *
name_sum (VhNarrator *self, const double *weights)
{
  const char *sum = NULL;

  for (guint i = 0; i < vh_system_get_form (self->edited)->n_states; i++)
    {
      const char *term = vh_narrator_symbol (self->edited, i);

      if (weights[i] == 0)
        continue;
      if (!vh_agree (fabs (weights[i]), 1, UNIT_WEIGHT))
        term =
            vh_narrator_print (self, "%s·%s", vh_narrator_number (self, fabs (weights[i])), term);
      sum = sum != NULL
                ? vh_narrator_print (self, "%s %s %s", sum, weights[i] > 0 ? "+" : "−", term)
                : vh_narrator_print (self, "%s%s", weights[i] > 0 ? "" : "−", term);
    }
  return sum;
}

/* Where the plain total is conserved, it takes the first place, and an oddly weighted sum goes. */
static VhInvariants
prefer_total (VhInvariants sums, guint n_states)
{
  int odd = -1;

  for (guint i = 0; i < n_states; i++)
    {
      double total = 0;

      for (guint k = 0; k < sums.count; k++)
        {
          total += sums.weights[k][i];
          if (sums.weights[k][i] != 0 && !vh_agree (sums.weights[k][i], 1, UNIT_WEIGHT))
            odd = (int) k;
        }
      if (!vh_agree (total, 1, UNIT_WEIGHT))
        return sums;
    }
  for (guint i = 0; odd >= 0 && i < n_states; i++)
    {
      sums.weights[odd][i] = sums.weights[0][i];
      sums.weights[0][i] = 1;
    }
  return sums;
}

static void
narrate_sums (VhNarrator *self)
{
  const VhSystemLongRun *long_run = vh_system_of (self->edited)->long_run;
  const VhInvariants sums = prefer_total (long_run->invariants, long_run->form.n_states);

  for (guint k = 0; k < MIN (sums.count, MAX_SUMS); k++)
    if (self->edited->n_curves == 1)
      /* Translators: the first placeholder is a sum of states, such as "S + I + R". */
      vh_narrator_say (
          self, VH_TOPIC_OUTLOOK, _ ("%s stays at %s."), name_sum (self, sums.weights[k]),
          vh_narrator_number (self, vh_invariants_evaluate (&sums, k, long_run->first_start,
                                                            long_run->form.n_states)));
    else
      vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("%s keeps the value that it starts with."),
                       name_sum (self, sums.weights[k]));
}

/* Nobody misses the equilibria at which a population would be negative. */
static void
narrate_hidden_equilibria (VhNarrator *self)
{
  const VhSystemLongRun *long_run = vh_system_of (self->edited)->long_run;
  const VhSteadyState *hidden = NULL;
  guint count = 0;

  if (long_run->unrestricted == NULL || self->is_population)
    return;

  const GArray *points = vh_equilibrium_search_get_equilibria (long_run->unrestricted)->points;
  for (guint i = 0; i < points->len; i++)
    for (guint k = 0; k < long_run->form.n_states; k++)
      if (g_array_index (points, VhSteadyState, i).states[k] < 0)
        {
          hidden = &g_array_index (points, VhSteadyState, i);
          count++;
          break;
        }
  if (count == 1)
    vh_narrator_say (self, VH_TOPIC_CUTOFF, _ ("The equilibrium at %s (%s) is left out."),
                     vh_narrator_point (self, self->edited, hidden->states),
                     vh_steady_state_get_label (hidden));
  else if (count > 1)
    vh_narrator_say (self, VH_TOPIC_CUTOFF,
                     ngettext ("%u equilibrium with a negative value is left out.",
                               "%u equilibria with negative values are left out.", count),
                     count);
}

/* One curve is enough to make the point. */
static void
narrate_overdrawn (VhNarrator *self)
{
  for (guint i = 0; i < self->edited->n_curves; i++)
    {
      VhStart start = vh_scenario_get_start (self->edited->scenario, i);
      const double *times = vh_system_of (self->edited)->fates[i].negative_times;
      int state = vh_model_find_overdrawn_state (vh_rate_get_model (self->edited->rate),
                                                 start.states, times);

      if (state < 0)
        continue;

      g_autofree char *sentence = vh_dup_overdrawn_sentence (
          vh_narrator_name_starts (self, &i, 1), vh_narrator_symbol (self->edited, (guint) state),
          self->time, vh_narrator_time (self, times[state], start.t));
      vh_narrator_say (self, VH_TOPIC_OUTLOOK, "%s", sentence);
      return;
    }
}

void
vh_system_narrate (VhNarrator *self)
{
  VhCommunity community = vh_community_read (self->edited);
  VhEpidemic epidemic = vh_epidemic_read (self->edited);
  gboolean is_epidemic = epidemic.infected != 0;

  vh_narrate_answers (self);
  vh_narrate_cut_curves (self);
  narrate_hidden_equilibria (self);
  narrate_overdrawn (self);
  if (self->is_population && !is_epidemic)
    vh_narrate_community (self, &community);
  if (is_epidemic)
    vh_narrate_epidemic (self, &epidemic);
  else
    vh_narrate_endings (self, &community);
  narrate_sums (self);
  vh_narrate_system_equilibria (self);
  vh_narrate_system_cycles (self, is_epidemic ? NULL : &community);
  vh_narrate_orbits (self, is_epidemic ? 1U << epidemic.infectious : 0);
}
