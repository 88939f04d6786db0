/* Chooses what a bifurcation diagram varies, where the study leaves that open. */
#include "vh-results.h"

/* The letters that textbooks give a system's telling parameter, the likeliest first: competition,
 * dilution, capacity, Lorenz's ρ, transmission, a neuron's current, and so on. */
static const char *const CUSTOMARY_NAMES[] = {
  "a12", "alpha12", "D", "K", "rho", "beta", "I", "mu", "alpha", "m", "r", "B", "b", "a",
};

/* Of two harvests it is the later that decides the long run. */
static int
find_last_with_role (const VhModel *model, VhRole role)
{
  int parameter = (int) vh_model_get_n_parameters (model) - 1;

  while (parameter >= 0 && vh_model_get_parameter (model, (guint) parameter)->role != role)
    parameter--;
  return parameter;
}

static gboolean
is_only_a_factor (const VhExpr *expr, guint parameter)
{
  if (expr->kind == VH_EXPR_NEGATE)
    return is_only_a_factor (expr->args[0], parameter);
  if (expr->kind == VH_EXPR_MULTIPLY || expr->kind == VH_EXPR_DIVIDE)
    return is_only_a_factor (expr->args[0], parameter)
           && is_only_a_factor (expr->args[1], parameter);
  return expr->kind == VH_EXPR_PARAMETER || !vh_expr_contains_parameter (expr, parameter);
}

/* One that only sets the pace of whole rates, as r does in r N (1 − N/K), moves none. */
static gboolean
moves_equilibria (const VhModel *model, int parameter)
{
  for (guint i = 0; parameter >= 0 && i < vh_model_get_n_states (model); i++)
    if (!is_only_a_factor (vh_model_get_rate_expr (model, i), (guint) parameter))
      return TRUE;
  return FALSE;
}

static int
choose_by_custom (const VhModel *model)
{
  for (guint i = 0; i < G_N_ELEMENTS (CUSTOMARY_NAMES); i++)
    if (moves_equilibria (model, vh_model_find_parameter (model, CUSTOMARY_NAMES[i])))
      return vh_model_find_parameter (model, CUSTOMARY_NAMES[i]);
  for (int parameter = (int) vh_model_get_n_parameters (model) - 1; parameter >= 0; parameter--)
    if (moves_equilibria (model, parameter))
      return parameter;
  return -1;
}

/* By role, in the order of how likely each is to cause a bifurcation; failing that, the last. A
 * system has few roles, and of those only a delay comes before custom. */
static int
choose_parameter (const VhModel *model)
{
  static const VhRole ROLES[] = { VH_ROLE_DELAY,     VH_ROLE_HARVEST, VH_ROLE_EFFORT,
                                  VH_ROLE_THRESHOLD, VH_ROLE_INFLOW,  VH_ROLE_CAPACITY };
  int parameter = -1;

  if (vh_model_is_system (model) && find_last_with_role (model, VH_ROLE_DELAY) < 0)
    parameter = choose_by_custom (model);
  for (guint i = 0; i < G_N_ELEMENTS (ROLES) && parameter < 0; i++)
    parameter = find_last_with_role (model, ROLES[i]);
  return parameter >= 0 ? parameter : (int) vh_model_get_n_parameters (model) - 1;
}

int
vh_study_find_sweep (const VhStudy *study, VhInterval *span)
{
  const VhChoices *choices = vh_study_get_choices (study);
  const VhScenario *edited = vh_study_get_scenario (study, 0);
  const VhModel *model = vh_scenario_get_model (edited);
  int parameter = choices->sweep_parameter;

  if (parameter < 0 || parameter >= (int) vh_model_get_n_parameters (model))
    parameter = choose_parameter (model);
  *span = choices->sweep.low < choices->sweep.high || parameter < 0
              ? choices->sweep
              : vh_scenario_get_slider (edited, (guint) parameter);
  return parameter;
}
