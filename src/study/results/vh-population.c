/* Tells a population from a temperature, a tank or a plain y(x), so that only the first dies out.
 */
#include <string.h>

#include "vh-results.h"

/* Whether a state has one of these letters, as N, N1 and N_a have N. */
static gboolean
is_named (const VhModel *model, const char *letters)
{
  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    {
      const char *name = vh_model_get_state (model, i)->id;

      if (strchr (letters, name[0]) != NULL && !g_ascii_isalpha (name[1]))
        return TRUE;
    }
  return FALSE;
}

/* Whether a state's rate vanishes with it, as that of anything which breeds does, and is no mere
 * decay. Unrelated numbers stand for all the other quantities. */
static gboolean
breeds (const VhModel *model, guint state)
{
  const VhExpr *rate = vh_model_get_rate_expr (model, state);
  g_autoptr (VhExpr) undelayed = vh_expr_undelay (rate);
  g_autoptr (VhExpr) slope = vh_expr_differentiate (undelayed, VH_EXPR_STATE, state);
  double states[VH_MAX_STATES], parameters[VH_MODEL_MAX_PARAMETERS];

  for (guint i = 0; i < VH_MAX_STATES; i++)
    states[i] = i == state ? 0 : G_SQRT2 + i;
  for (guint i = 0; i < VH_MODEL_MAX_PARAMETERS; i++)
    parameters[i] = 1 / (G_LN2 + i);
  return vh_expr_uses_state (slope)
         && vh_expr_evaluate (rate,
                              &(VhExprValues){ .t = 1, .parameters = parameters, .states = states })
                == 0;
}

/* N and I stand for numbers and the infected. With the letters of mathematics and chemistry, one
 * state that breeds is not enough. */
static gboolean
is_community (const VhModel *model)
{
  guint n_breeding = 0;

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    n_breeding += breeds (model, i);
  if (n_breeding == vh_model_get_n_states (model))
    return TRUE;
  return is_named (model, "NI") || (n_breeding > 0 && !is_named (model, "xyuvXYAB"));
}

static gboolean
is_linear (const VhModel *model)
{
  g_autoptr (VhExpr) undelayed = vh_expr_undelay (vh_model_get_expr (model));
  g_autoptr (VhExpr) slope = vh_expr_differentiate (undelayed, VH_EXPR_STATE, 0);

  return !vh_expr_uses_state (slope);
}

gboolean
vh_study_models_population (const VhStudy *study, const VhModel *model)
{
  if (vh_model_get_id (model) != NULL)
    return TRUE;
  if (!vh_model_runs_in_time (model) || vh_study_get_choices (study)->allow_negative)
    return FALSE;
  if (vh_model_is_system (model))
    return is_community (model);
  /* A linear equation in P may as well be a loan or a pressure. */
  if (is_named (model, "N") || (is_named (model, "P") && !is_linear (model)))
    return TRUE;
  return vh_model_find_role (model, VH_ROLE_GROWTH_RATE) >= 0
         && vh_model_find_role (model, VH_ROLE_CAPACITY) >= 0;
}
