/* The outlook of a system: who lasts, and whether the start decides it. */
#include <glib/gi18n.h>
#include <string.h>

#include "vh-system-narrate.h"

#define MAX_ENDINGS 3

/* One way for curves to end that have every state present at first. */
typedef struct
{
  VhFateKind kind; /* it settles, oscillates or is unbounded; if unknown, it swings irregularly */
  VhStateSet present;
  double states[VH_MAX_STATES]; /* where it settles, or the top of its cycle */
} Ending;

static void
add_ending (GArray *endings, VhFateKind kind, const double *states, guint n_states)
{
  Ending ending = { kind };

  memcpy (ending.states, states, n_states * sizeof (double));
  for (guint i = 0; i < n_states; i++)
    ending.present |=
        (kind == VH_FATE_UNBOUNDED ? isinf (states[i]) : states[i] != 0) ? VH_STATE_BIT (i) : 0;
  for (guint i = 0; i < endings->len; i++)
    {
      const Ending *other = &g_array_index (endings, Ending, i);

      if (other->kind == kind
          && (kind == VH_FATE_UNBOUNDED
              || (other->present == ending.present
                  && (kind != VH_FATE_SETTLES
                      || vh_system_are_same_point (other->states, states, n_states)))))
        return;
    }
  g_array_append_val (endings, ending);
}

static void
add_ranges (GArray *endings, VhFateKind kind, const VhInterval *ranges, guint n_states)
{
  double tops[VH_MAX_STATES];

  for (guint i = 0; i < n_states; i++)
    tops[i] = vh_range_get_magnitude (ranges[i]);
  add_ending (endings, kind, tops, n_states);
}

static void
add_fate (GArray *endings, const VhOrbitFate *fate, guint n_states)
{
  if (fate->kind == VH_FATE_SETTLES || fate->kind == VH_FATE_EXTINCT)
    add_ending (endings, VH_FATE_SETTLES, fate->limit, n_states);
  else if (fate->kind == VH_FATE_UNBOUNDED || fate->kind == VH_FATE_BLOWS_UP)
    add_ending (endings, VH_FATE_UNBOUNDED, fate->limit, n_states);
  else if (fate->kind == VH_FATE_OSCILLATES)
    add_ranges (endings, VH_FATE_OSCILLATES, fate->cycle.ranges, n_states);
  else if (fate->trend == VH_TREND_SENSITIVE || fate->trend == VH_TREND_IRREGULAR)
    add_ranges (endings, VH_FATE_UNKNOWN, fate->last_ranges, n_states);
}

static gboolean
has_every_species (const VhNarrator *self, const VhCommunity *community, guint index)
{
  VhStart start = vh_scenario_get_start (self->edited->scenario, index);

  for (guint i = 0; i < community->n_states; i++)
    if (vh_states_contain (community->species, i) && start.states[i] == 0)
      return FALSE;
  return TRUE;
}

/* The attractors, and whatever else the curves show. */
static GArray *
gather_endings (const VhNarrator *self, const VhCommunity *community)
{
  const VhSystemAnalysis *system = vh_system_of (self->edited);
  const GArray *points = vh_system_get_isolated (self->edited);
  GArray *endings = g_array_new (FALSE, FALSE, sizeof (Ending));

  for (guint i = 0; i < points->len; i++)
    if (g_array_index (points, VhSteadyState, i).stability == VH_STABILITY_STABLE)
      add_ending (endings, VH_FATE_SETTLES, g_array_index (points, VhSteadyState, i).states,
                  community->n_states);
  for (guint i = 0; i < system->cycles->len; i++)
    if (g_array_index (system->cycles, VhOrbitCycle, i).stability == VH_STABILITY_STABLE)
      add_ranges (endings, VH_FATE_OSCILLATES,
                  g_array_index (system->cycles, VhOrbitCycle, i).ranges, community->n_states);
  for (guint i = 0; i < self->edited->n_curves; i++)
    if (has_every_species (self, community, i))
      add_fate (endings, &system->fates[i], community->n_states);
  return endings;
}

static gboolean
live_on_supply (const VhCommunity *community, VhStateSet set)
{
  for (guint i = 0; i < community->n_states; i++)
    for (guint j = 0; j < community->n_states; j++)
      if (vh_states_contain (set, i) && vh_states_contain (community->supplied, j)
          && vh_community_feeds_on (community, i, j))
        return TRUE;
  return FALSE;
}

/* The clauses from here on begin with a symbol, so they can also begin a sentence. */
static const char *
describe_loss (VhNarrator *self, const VhCommunity *community, VhStateSet winners,
               VhStateSet losers)
{
  const char *lost = vh_narrator_list_symbols (self, self->edited, losers);
  guint n_lost = vh_states_count (losers);

  if (vh_community_all_compete (community, winners, losers))
    /* Translators: these clauses tell how a community ends. The placeholders are lists of states,
     * such as "N₁" or "N₁ and N₂", or of their values, such as "N = 4 and S = 2". */
    return vh_narrator_print (
        self, ngettext ("%s excludes %s", "%s exclude %s", vh_states_count (winners)),
        vh_narrator_list_symbols (self, self->edited, winners), lost);
  if (winners == 0 && live_on_supply (community, losers))
    return vh_narrator_print (self, ngettext ("%s is washed out", "%s are washed out", n_lost),
                              lost);
  return vh_narrator_print (self, ngettext ("%s dies out", "%s die out", n_lost), lost);
}

static const char *
describe_survival (VhNarrator *self, const Ending *ending, VhStateSet winners)
{
  const char *names = vh_narrator_list_symbols (self, self->edited, winners);
  guint count = vh_states_count (winners);

  if (ending->kind == VH_FATE_SETTLES)
    return vh_narrator_print (self, ngettext ("%s persists, at %s", "%s coexist, at %s", count),
                              names,
                              vh_narrator_list_values (self, ending->present, ending->states));
  if (ending->kind == VH_FATE_OSCILLATES)
    return vh_narrator_print (
        self, ngettext ("%s persists in cycles", "%s coexist in cycles", count), names);
  return vh_narrator_print (
      self, ngettext ("%s keeps swinging irregularly", "%s keep swinging irregularly", count),
      names);
}

static const char *
describe_ending (VhNarrator *self, const VhCommunity *community, const Ending *ending)
{
  VhStateSet all = (1U << community->n_states) - 1;
  /* Stages of one species, such as young and adults, each arise from another. */
  VhStateSet living = community->species != 0 ? community->species : all & ~community->supplied;
  VhStateSet winners = ending->present & living, losers = living & ~ending->present;

  if (ending->kind == VH_FATE_UNBOUNDED)
    {
      VhStateSet growing = ending->present != 0 ? ending->present : all;

      return vh_narrator_print (
          self,
          ngettext ("%s grows without bound", "%s grow without bound", vh_states_count (growing)),
          vh_narrator_list_symbols (self, self->edited, growing));
    }
  if (losers == 0)
    return describe_survival (self, ending, winners != 0 ? winners : all);

  const char *loss = describe_loss (self, community, winners, losers);
  if (ending->kind != VH_FATE_SETTLES || ending->present == 0)
    return loss;
  /* Translators: such as "N₁ excludes N₂, leaving N₁ = 100". */
  return vh_narrator_print (self, _ ("%s, leaving %s"), loss,
                            vh_narrator_list_values (self, ending->present, ending->states));
}

/* The same in the words of mathematics. */
static const char *
describe_plain_ending (VhNarrator *self, const Ending *ending)
{
  if (ending->kind == VH_FATE_SETTLES)
    /* Translators: these clauses complete "The start decides: either …; or …." */
    return vh_narrator_print (self, _ ("a curve settles at %s"),
                              vh_narrator_point (self, self->edited, ending->states));
  if (ending->kind == VH_FATE_OSCILLATES)
    return _ ("a curve tends to a cycle");
  return ending->kind == VH_FATE_UNBOUNDED ? _ ("a curve runs off to infinity")
                                           : _ ("a curve keeps swinging irregularly");
}

static gboolean
is_inside (const VhSystemForm *form, const VhSteadyState *point)
{
  return form->allow_negative || (point->states[0] > 0 && point->states[1] > 0);
}

/* The saddles of a plane that are on no edge of it; `last` gets one of them. */
static guint
count_inner_saddles (const VhOutcome *outcome, const VhSteadyState **last)
{
  const VhSystemForm *form = vh_system_get_form (outcome);
  const GArray *points = vh_system_get_equilibria (outcome)->points;
  guint count = 0;

  for (guint i = 0; vh_system_form_is_planar (form) && i < points->len; i++)
    {
      const VhSteadyState *point = &g_array_index (points, VhSteadyState, i);

      if (point->type == VH_EQUILIBRIUM_SADDLE && is_inside (form, point))
        {
          *last = point;
          count++;
        }
    }
  return count;
}

static gboolean
has_unstable_cycle (const VhOutcome *outcome)
{
  const GArray *cycles = vh_system_of (outcome)->cycles;

  for (guint i = 0; i < cycles->len; i++)
    if (g_array_index (cycles, VhOrbitCycle, i).stability == VH_STABILITY_UNSTABLE)
      return TRUE;
  return FALSE;
}

/* Whether something hints at an ending other than those that are known. */
static gboolean
may_end_otherwise (const VhOutcome *outcome)
{
  const VhSteadyState *saddle;

  for (guint i = 0; i < outcome->n_curves; i++)
    {
      const VhOrbitFate *fate = &vh_system_of (outcome)->fates[i];

      if (fate->kind == VH_FATE_UNDEFINED || fate->trend == VH_TREND_SLOWING
          || fate->trend == VH_TREND_GROWING || fate->trend == VH_TREND_SEPARATRIX)
        return TRUE;
    }
  return count_inner_saddles (outcome, &saddle) > 0 || has_unstable_cycle (outcome);
}

/* Two competitors that each settle when alone stay bounded, and so tend to an equilibrium (Hirsch,
 * SIAM J. Math. Anal. 13, 1982). If only one is stable and none divides the plane, it is that one.
 */
static gboolean
is_inevitable (const VhNarrator *self, const VhCommunity *community)
{
  const VhEquilibria *equilibria = vh_system_get_equilibria (self->edited);
  const VhSystemForm *form = vh_system_get_form (self->edited);
  guint n_alone[2] = { 0 };

  if (equilibria->is_partial || equilibria->sets->len > 0 || !vh_system_form_is_planar (form)
      || !vh_community_competes (community, 0, 1))
    return FALSE;
  for (guint i = 0; i < equilibria->points->len; i++)
    {
      const VhSteadyState *point = &g_array_index (equilibria->points, VhSteadyState, i);
      VhStateSet present = vh_find_nonzero_states (point->states, 2);
      VhSquareMatrix jacobian;

      if (point->type == VH_EQUILIBRIUM_DEGENERATE)
        return FALSE;
      if (vh_states_count (present) != 1)
        continue;

      guint state = vh_states_get_first (present);
      vh_system_form_get_jacobian (form, 0, point->states, &jacobian);
      if (!(jacobian.at[state][state] < 0))
        return FALSE;
      n_alone[state]++;
    }
  return n_alone[0] == 1 && n_alone[1] == 1;
}

static void
narrate_endings (VhNarrator *self, const VhCommunity *community, const GArray *endings)
{
  const char *clauses[MAX_ENDINGS];

  for (guint i = 0; i < MIN (endings->len, MAX_ENDINGS); i++)
    clauses[i] = self->is_population
                     ? describe_ending (self, community, &g_array_index (endings, Ending, i))
                     : describe_plain_ending (self, &g_array_index (endings, Ending, i));
  if (endings->len == 1 && self->is_population)
    /* Translators: in these sentences the placeholders are clauses, such as "N₁ excludes N₂". */
    vh_narrator_say (self, VH_TOPIC_OUTLOOK,
                     may_end_otherwise (self->edited)  ? _ ("From some starts, %s.")
                     : is_inevitable (self, community) ? _ ("From any start with both, %s.")
                                                       : _ ("In the long run %s."),
                     clauses[0]);
  else if (endings->len == 2)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("The start decides: either %s; or %s."), clauses[0],
                     clauses[1]);
  else if (endings->len == 3)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("The start decides: either %s; or %s; or %s."),
                     clauses[0], clauses[1], clauses[2]);
  else if (endings->len > MAX_ENDINGS)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK,
                     ngettext ("The start decides among at least %u outcome.",
                               "The start decides among at least %u outcomes.", endings->len),
                     endings->len);
}

/* In a plane, two basins meet along the curves that run into a saddle. */
static void
narrate_boundary (VhNarrator *self)
{
  const VhSteadyState *saddle = NULL;

  if (has_unstable_cycle (self->edited))
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("The unstable cycle divides the starts."));
  else if (count_inner_saddles (self->edited, &saddle) == 1)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK,
                     _ ("The separatrix into the saddle at %s divides the starts."),
                     vh_narrator_point (self, self->edited, saddle->states));
}

static gboolean
has_attracting_set (const VhNarrator *self)
{
  const VhSystemAnalysis *system = vh_system_of (self->edited);
  const VhEquilibria *equilibria = vh_system_get_equilibria (self->edited);

  for (guint i = 0; equilibria->sets->len > 0 && i < self->edited->n_curves; i++)
    if (system->fates[i].kind == VH_FATE_SETTLES
        && vh_system_find_point (vh_system_get_isolated (self->edited), system->fates[i].limit,
                                 system->long_run->form.n_states)
               == NULL)
      return TRUE;
  return FALSE;
}

void
vh_narrate_endings (VhNarrator *self, const VhCommunity *community)
{
  g_autoptr (GArray) endings = gather_endings (self, community);
  gboolean is_neutral = vh_system_of (self->edited)->long_run->is_conservative;

  if (self->is_population && self->edited->n_curves > 0
      && vh_system_of (self->edited)->fates[0].trend == VH_TREND_SLOWING)
    vh_narrator_say (
        self, VH_TOPIC_OUTLOOK,
        _ ("The populations boom by turns, ever more slowly, and between their booms come ever closer to extinction."));
  if (has_attracting_set (self))
    {
      vh_narrator_say (
          self, VH_TOPIC_OUTLOOK,
          _ ("Where a curve settles depends on its start, and a disturbance moves it for good."));
      return;
    }
  /* Of closed orbits there are endlessly many, which are told with the cycles. */
  if (endings->len == 1 || !is_neutral)
    narrate_endings (self, community, endings);
  if (endings->len == 2 && !is_neutral)
    narrate_boundary (self);
}
