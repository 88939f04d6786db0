#include "vh-variables.h"

#include <glib/gi18n.h>
#include <string.h>

#include "vh-products.h"

/* Letters that are the state wherever they stand, the likeliest first. */
#define USUAL_STATES "NPyx"
/* Letters that may be. The others, such as r, K and h, are parameters by custom. */
#define POSSIBLE_STATES "XYBnpuvwzTSVCQAMLWIFGDUZ"

static int
count_uses (const VhTokens *tokens, const VhScope *scope, const char *state, const char *time,
            const char *name)
{
  g_autoptr (VhTokens) split = NULL;

  if (vh_scope_is_given (scope, name) && !g_str_equal (name, "t"))
    return 0;
  split = vh_split_products_as_if (tokens, scope, state, time);
  return vh_tokens_count_name (split, 0, G_MAXINT, name);
}

static gboolean
is_in_a_name (const VhTokens *tokens, char letter)
{
  for (int i = 0; (i = vh_tokens_find (tokens, i, VH_TOKEN_NAME)) >= 0; i++)
    if (strchr (vh_tokens_get (tokens, i)->text, letter))
      return TRUE;
  return FALSE;
}

static int
count_as_state (const VhTokens *tokens, const VhScope *scope, char letter)
{
  const char name[] = { letter, '\0' };

  return is_in_a_name (tokens, letter) ? count_uses (tokens, scope, name, "t", name) : 0;
}

/* The letter that recurs most, as the M of g M (1 - M/K). Failing that the only candidate, as the Q
 * of 5 - 0.1Q, unless the equation depends on the time, as A sin t does. */
static char
find_state_letter (const VhTokens *tokens, const VhScope *scope)
{
  char best = '\0';
  int most = 0;
  int n_candidates = 0;

  for (const char *letter = USUAL_STATES; *letter; letter++)
    if (count_as_state (tokens, scope, *letter) > 0)
      return *letter;

  for (const char *letter = POSSIBLE_STATES; *letter; letter++)
    {
      int count = count_as_state (tokens, scope, *letter);

      n_candidates += count > 0;
      if (count > most)
        best = *letter;
      most = MAX (most, count);
    }
  if (most > 1 || (n_candidates == 1 && count_uses (tokens, scope, "N", "t", "t") == 0))
    return best;
  return 'N';
}

void
vh_guess_state (const VhTokens *tokens, VhScope *scope)
{
  const char state[] = { find_state_letter (tokens, scope), '\0' };

  g_ptr_array_add (scope->states, g_strdup (state));
  if (!g_str_equal (state, "N"))
    vh_note_offer_parameter (
        vh_scope_note (scope, _ ("There is no left side, so %s is taken as the unknown."), state),
        state);
}

void
vh_guess_time (const VhTokens *tokens, VhScope *scope)
{
  const char *state = scope->states->pdata[0];
  gboolean has_x = !vh_scope_is_variable (scope, "x") && is_in_a_name (tokens, 'x')
                   && count_uses (tokens, scope, NULL, "x", "x") > 0;
  /* Calculus books write y, u and v as functions of x. A capital is a population, in time. */
  gboolean takes_x = has_x && (g_ascii_islower (state[0]) || g_str_equal (state, "Y"))
                     && count_uses (tokens, scope, NULL, "t", "t") == 0;

  scope->time = g_strdup (takes_x || vh_scope_find_state (scope, "t") >= 0 ? "x" : "t");
  if (takes_x)
    vh_note_offer_parameter (vh_scope_note (scope, _ ("x is taken as the independent variable.")),
                             "x");
  else if (has_x)
    vh_scope_note (scope,
                   _ ("x is taken as a parameter. To make it the independent variable, start with "
                      "d%s/dx."),
                   state);
}
