/* Sentences about who does what to whom in a community, and who can invade it. */
#include <glib/gi18n.h>

#include "vh-system-narrate.h"

#define MAX_LINKS 3
#define MAX_INVASIONS 3
/* An invasion rate below this fraction of the fastest eigenvalue is rounding error. */
#define ZERO_RATE 1e-9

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
      vh_states_count (species) > 2 && vh_community_all_compete (community, species, species);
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

void
vh_narrate_community (VhNarrator *self, const VhCommunity *community)
{
  narrate_links (self, community);
  narrate_invasions (self, community);
}
