/* A host and its infection have the same signs as a prey and its predator, so the customary letters
 * S and I propose the reading, and the equations must bear it out.
 *
 * A reproduction number is the spectral radius of the next-generation matrix F V⁻¹ (van den
 * Driessche and Watmough, Math. Biosci. 180, 2002). F − V is the Jacobian of the infected states,
 * and −V is what remains of it without anyone to infect. */
#include "vh-epidemic.h"

#include <string.h>

/* The infected, as a fraction of the susceptible, in a population that is otherwise empty. Without
 * them βSI/(S + I + R) would be 0/0. */
#define TRACE 1e-12
/* An entry of F below this fraction of V's is rounding error. */
#define NEGLIGIBLE 1e-9

static VhStateSet
find_named (const VhModel *model, char letter)
{
  VhStateSet set = 0;

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    set |= g_ascii_toupper (vh_model_get_state (model, i)->id[0]) == letter ? VH_STATE_BIT (i) : 0;
  return set;
}

static void
set_states (double *states, VhStateSet set, double value)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (vh_states_contain (set, i))
      states[i] = value;
}

static gboolean
are_still (const VhSystemForm *form, const double *states, VhStateSet set)
{
  double rates[VH_MAX_STATES];

  vh_rate_evaluate_all (form->rate, vh_rate_get_start_time (form->rate), states, NULL, rates);
  for (guint i = 0; i < form->n_states; i++)
    if (vh_states_contain (set, i) && rates[i] != 0)
      return FALSE;
  return TRUE;
}

/* Adds the states that lead to infection, such as the exposed, until no infection can arise from
 * the rest. Returns the empty set if it always can. */
static VhStateSet
find_infected (const VhSystemForm *form, const VhCommunity *community, VhStateSet named,
               VhStateSet susceptible)
{
  VhStateSet infected = named;

  for (guint round = 0; round < form->n_states; round++)
    {
      double states[VH_MAX_STATES];
      VhSquareMatrix jacobian;

      memcpy (states, community->typical, sizeof states);
      set_states (states, infected, 0);
      if (are_still (form, states, infected))
        return infected;
      vh_system_form_get_jacobian (form, vh_rate_get_start_time (form->rate), states, &jacobian);
      for (guint i = 0; i < form->n_states; i++)
        for (guint j = 0; j < form->n_states; j++)
          if (vh_states_contain (infected, i) && !vh_states_contain (susceptible, j)
              && jacobian.at[i][j] > 0)
            infected |= VH_STATE_BIT (j);
    }
  return 0;
}

static gboolean
has_transmission (const VhCommunity *community, VhStateSet infected, VhStateSet susceptible)
{
  for (guint i = 0; i < community->n_states; i++)
    if (vh_states_contain (infected, i)
        && community->effects[i][vh_states_get_first (susceptible)] > 0)
      return TRUE;
  return FALSE;
}

static double
get_total (const double *states, VhStateSet set)
{
  double total = 0;

  for (guint i = 0; i < VH_MAX_STATES; i++)
    total += vh_states_contain (set, i) ? states[i] : 0;
  return total;
}

/* At a point without infection. */
static double
find_reproduction_number (const VhEpidemic *self, const VhSystemForm *form, const double *point)
{
  VhSquareMatrix whole, losses, generation;
  VhEigenvalue eigenvalues[VH_MAX_STATES];
  double bare[VH_MAX_STATES];

  memcpy (bare, point, sizeof bare);
  set_states (bare, self->susceptible, 0);
  set_states (bare, self->infected, TRACE * get_total (point, self->susceptible));
  vh_system_form_get_jacobian (form, 0, point, &whole);
  vh_system_form_get_jacobian (form, 0, bare, &losses);
  if (vh_square_matrix_get_eigenvalues (&losses, self->infected, eigenvalues) == 0
      || !(eigenvalues[0].re < 0))
    return NAN;

  /* V⁻¹ F has the same eigenvalues, and its columns come one by one. */
  for (guint j = 0; j < form->n_states; j++)
    {
      double column[VH_MAX_STATES];

      for (guint i = 0; i < form->n_states; i++)
        {
          column[i] = losses.at[i][j] - whole.at[i][j];
          if (vh_states_contain (self->infected, i) && vh_states_contain (self->infected, j)
              && column[i] > NEGLIGIBLE * fabs (losses.at[j][j]))
            return NAN;
        }
      vh_square_matrix_solve (&losses, self->infected, column);
      for (guint i = 0; i < form->n_states; i++)
        generation.at[i][j] = column[i];
    }
  return vh_square_matrix_get_eigenvalues (&generation, self->infected, eigenvalues) > 0
             ? eigenvalues[0].re
             : (double) NAN;
}

/* Where the population stands before any infection: at its one such equilibrium, or if it is closed
 * with all of the first start susceptible. */
static gboolean
find_naive_state (const VhEpidemic *self, const VhOutcome *outcome, double *point)
{
  const GArray *points = vh_system_get_isolated (outcome);
  const VhSystemForm *form = vh_system_get_form (outcome);
  guint count = 0, all = (1U << form->n_states) - 1;

  for (guint i = 0; i < points->len; i++)
    {
      const double *states = g_array_index (points, VhSteadyState, i).states;

      if (get_total (states, self->infected) == 0 && get_total (states, self->susceptible) > 0)
        {
          memcpy (point, states, VH_MAX_STATES * sizeof (double));
          count++;
        }
    }
  if (count > 0 || outcome->n_curves == 0 || vh_states_count (self->susceptible) > 1)
    return count == 1 && get_total (point, all & ~self->susceptible) == 0;

  VhStart start = vh_scenario_get_start (outcome->scenario, 0);
  set_states (point, all, 0);
  set_states (point, self->susceptible, get_total (start.states, all));
  return are_still (form, point, all);
}

static VhExpr *
drop_state_cb (const VhExpr *leaf, gconstpointer user_data)
{
  const VhStateSet *set = user_data;
  gboolean is_dropped = (leaf->kind == VH_EXPR_STATE && vh_states_contain (*set, leaf->index))
                        || (leaf->kind == VH_EXPR_DELAYED && vh_states_contain (*set, leaf->state));

  return is_dropped ? vh_expr_new_number (0) : NULL;
}

/* Whether the rates of the susceptible are 0 without the states in `set`. That is read from their
 * form, since a term such as vaccination may be off at any one time. */
static gboolean
susceptible_need (const VhEpidemic *self, const VhSystemForm *form, VhStateSet set)
{
  for (guint i = 0; i < form->n_states; i++)
    if (vh_states_contain (self->susceptible, i))
      {
        const VhExpr *rate = vh_model_get_rate_expr (vh_rate_get_model (form->rate), i);
        g_autoptr (VhExpr) bare = vh_expr_replace (rate, drop_state_cb, &set);
        g_autoptr (VhExpr) value = vh_expr_substitute (bare, vh_rate_get_values (form->rate),
                                                       vh_rate_get_start_time (form->rate), NAN);

        if (!vh_expr_is_number (value, 0))
          return FALSE;
      }
  return TRUE;
}

VhEpidemic
vh_epidemic_read (const VhOutcome *outcome)
{
  const VhSystemForm *form = vh_system_get_form (outcome);
  const VhModel *model = vh_rate_get_model (form->rate);
  VhStateSet susceptible = find_named (model, 'S'), named = find_named (model, 'I');
  VhEpidemic self = { .basic_number = NAN, .starting_number = NAN };
  double point[VH_MAX_STATES] = { 0 };

  if (susceptible == 0 || named == 0 || !vh_model_runs_in_time (model))
    return self;

  VhCommunity community = vh_community_read (outcome);
  VhStateSet infected = find_infected (form, &community, named, susceptible);
  if (!has_transmission (&community, infected, susceptible))
    return self;
  self.susceptible = susceptible;
  self.infected = infected;
  self.infectious = vh_states_get_first (named);
  self.is_one_way =
      susceptible_need (&self, form, infected) && susceptible_need (&self, form, susceptible);
  if (!vh_system_form_is_flow (form) || vh_rate_get_n_switches (form->rate) > 0)
    return self;
  if (find_naive_state (&self, outcome, point))
    self.basic_number = find_reproduction_number (&self, form, point);
  if (outcome->n_curves > 0)
    {
      VhStart start = vh_scenario_get_start (outcome->scenario, 0);

      set_states (start.states, infected, 0);
      self.starting_number = find_reproduction_number (&self, form, start.states);
    }
  return self;
}
