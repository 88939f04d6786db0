/* The outlook of a system: who does what to whom, who lasts, and whether the start decides it. */
#include <glib/gi18n.h>
#include <string.h>

#include "vh-system-narrate.h"

#define MAX_LINKS 3
#define MAX_ENDINGS 3
#define MAX_INVASIONS 3
/* An invasion rate below this fraction of the fastest eigenvalue is rounding error. */
#define ZERO_RATE 1e-9

/* One way for curves to end that have every state present at first. */
typedef struct
{
  VhFateKind kind; /* it settles, oscillates or is unbounded; if unknown, it swings irregularly */
  VhStateSet present;
  double states[VH_MAX_STATES]; /* where it settles, or the top of its cycle */
} Ending;

static gboolean
all_compete (const VhCommunity *community, VhStateSet first, VhStateSet second)
{
  for (guint i = 0; i < community->n_states; i++)
    for (guint j = 0; j < community->n_states; j++)
      if (i != j && vh_states_contain (first, i) && vh_states_contain (second, j)
          && !vh_community_competes (community, i, j))
        return FALSE;
  return first != 0 && second != 0;
}

static const char *
describe_link (VhNarrator *self, const VhCommunity *community, guint i, guint j,
               gboolean tells_rivals)
{
  const char *first = vh_narrator_name_state (self, i), *second = vh_narrator_name_state (self, j);

  if (vh_community_feeds_on (community, i, j))
    /* Translators: in these sentences the placeholders are states, such as "P (Predators)". */
    return vh_narrator_print (self, _ ("%s feeds on %s."), first, second);
  if (i < j && tells_rivals && vh_community_competes (community, i, j))
    return vh_narrator_print (self, _ ("%s and %s compete."), first, second);
  if (i < j && vh_community_helps (community, i, j))
    return vh_narrator_print (self, _ ("%s and %s help each other."), first, second);
  return NULL;
}

/* A web with more than a few links is left untold. */
static void
narrate_links (VhNarrator *self, const VhCommunity *community)
{
  guint species = community->species, count = 0;
  gboolean are_all_rivals =
      vh_states_count (species) > 2 && all_compete (community, species, species);
  const char *links[VH_MAX_STATES * VH_MAX_STATES];

  if (are_all_rivals)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("%s all compete."),
                     vh_narrator_list_symbols (self, self->edited, species));
  for (guint i = 0; i < community->n_states; i++)
    for (guint j = 0; j < community->n_states; j++)
      if ((links[count] = describe_link (self, community, i, j, !are_all_rivals)) != NULL)
        count++;
  for (guint i = 0; count <= MAX_LINKS && i < count; i++)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK, "%s", links[i]);
}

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

  if (all_compete (community, winners, losers))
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

/* Every bounded curve of two competitors tends to an equilibrium (Hirsch, SIAM J. Math. Anal. 13,
 * 1982). So if one is stable and the others are plainly not, it is the end of all but a few. */
static gboolean
is_inevitable (const VhNarrator *self, const VhCommunity *community)
{
  const VhEquilibria *equilibria = vh_system_get_equilibria (self->edited);
  guint n_stable = 0;

  for (guint i = 0; i < equilibria->points->len; i++)
    {
      const VhSteadyState *point = &g_array_index (equilibria->points, VhSteadyState, i);

      if (point->type == VH_EQUILIBRIUM_DEGENERATE)
        return FALSE;
      n_stable += point->stability == VH_STABILITY_STABLE;
    }
  return n_stable == 1 && !equilibria->is_partial && equilibria->sets->len == 0
         && vh_system_form_is_planar (vh_system_get_form (self->edited))
         && vh_community_competes (community, 0, 1) && community->effects[0][0] <= 0
         && community->effects[1][1] <= 0;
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
                     is_inevitable (self, community) ? _ ("From any start with both, %s.")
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
  const VhSystemForm *form = vh_system_get_form (self->edited);
  const GArray *points = vh_system_get_equilibria (self->edited)->points;
  const VhSteadyState *saddle = NULL;
  guint count = 0;

  for (guint i = 0; vh_system_form_is_planar (form) && i < points->len; i++)
    {
      const VhSteadyState *point = &g_array_index (points, VhSteadyState, i);

      if (point->type == VH_EQUILIBRIUM_SADDLE
          && (form->allow_negative || (point->states[0] > 0 && point->states[1] > 0)))
        {
          saddle = point;
          count++;
        }
    }
  for (guint i = 0; i < vh_system_of (self->edited)->cycles->len; i++)
    if (g_array_index (vh_system_of (self->edited)->cycles, VhOrbitCycle, i).stability
        == VH_STABILITY_UNSTABLE)
      {
        vh_narrator_say (self, VH_TOPIC_OUTLOOK, _ ("The unstable cycle divides the starts."));
        return;
      }
  if (count == 1)
    vh_narrator_say (self, VH_TOPIC_OUTLOOK,
                     _ ("The separatrix into the saddle at %s divides the starts."),
                     vh_narrator_point (self, self->edited, saddle->states));
}

static gboolean
narrate_invasion (VhNarrator *self, const VhCommunity *community, const VhSteadyState *point)
{
  const VhSystemForm *form = vh_system_get_form (self->edited);
  VhSquareMatrix jacobian;
  VhEigenvalue eigenvalues[VH_MAX_STATES];
  VhStateSet residents = 0;

  for (guint i = 0; i < form->n_states; i++)
    residents |= point->states[i] > 0 ? VH_STATE_BIT (i) : 0;

  VhStateSet absent = ((1U << form->n_states) - 1) & ~residents;
  vh_system_form_get_jacobian (form, 0, point->states, &jacobian);
  /* Residents that do not settle there are never met there. */
  if (vh_states_count (absent) != 1 || (absent & community->species) == 0
      || vh_square_matrix_get_eigenvalues (&jacobian, residents, eigenvalues) == 0
      || !(eigenvalues[0].re < 0))
    return FALSE;

  guint invader = vh_states_get_first (absent);
  double rate = jacobian.at[invader][invader];
  if (!(fabs (rate) > ZERO_RATE * fabs (eigenvalues[0].re)))
    return FALSE;
  /* Translators: such as "N₂ can invade N₁ = 100: while rare it doubles in 1.7 days." */
  vh_narrator_say (self, VH_TOPIC_GROWTH,
                   rate > 0 ? _ ("%s can invade at %s: while rare, it doubles in %s.")
                            : _ ("%s cannot invade at %s: while rare, it halves in %s."),
                   vh_narrator_symbol (self->edited, invader),
                   vh_narrator_list_values (self, residents, point->states),
                   vh_narrator_duration (self, G_LN2 / fabs (rate)));
  return TRUE;
}

static void
narrate_invasions (VhNarrator *self, const VhCommunity *community)
{
  const GArray *points = vh_system_get_equilibria (self->edited)->points;
  guint count = 0;

  if (!vh_system_form_is_flow (vh_system_get_form (self->edited)))
    return;
  for (guint i = points->len; i-- > 0 && count < MAX_INVASIONS;)
    count += narrate_invasion (self, community, &g_array_index (points, VhSteadyState, i));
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
vh_narrate_community (VhNarrator *self, const VhCommunity *community)
{
  g_autoptr (GArray) endings = gather_endings (self, community);
  gboolean is_neutral = vh_system_of (self->edited)->long_run->is_conservative;

  if (self->is_population)
    {
      narrate_links (self, community);
      narrate_invasions (self, community);
    }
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
