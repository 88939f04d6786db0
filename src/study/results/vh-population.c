/* Tells a population from a temperature, a tank or a plain y(x), so that only the first dies out.
 */
#include <math.h>
#include <string.h>

#include "vh-results.h"

/* Enough to meet a favourable choice of values, for a state that needs three or four at once. */
#define N_SAMPLES 64
#define TRACE 1e-6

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

/* The rate of a state, where unrelated numbers from 1/20 to 20 stand for all the other quantities.
 */
static double
sample_rate (const VhModel *model, guint state, double own_value, guint sample)
{
  double values[VH_MAX_STATES + VH_MODEL_MAX_PARAMETERS];

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    values[i] = exp (3 * sin ((i + G_SQRT2) * (sample + G_LN2)));
  values[state] = own_value;
  return vh_expr_evaluate (
      vh_model_get_rate_expr (model, state),
      &(VhExprValues){ .t = 1, .parameters = values + VH_MAX_STATES, .states = values });
}

/* Whether a state can grow, but not from nothing, and is no mere exponential. */
static gboolean
breeds (const VhModel *model, guint state)
{
  g_autoptr (VhExpr) undelayed = vh_expr_undelay (vh_model_get_rate_expr (model, state));
  g_autoptr (VhExpr) slope = vh_expr_differentiate (undelayed, VH_EXPR_STATE, state);
  gboolean can_grow = FALSE;

  for (guint sample = 0; sample < N_SAMPLES && !can_grow; sample++)
    can_grow = sample_rate (model, state, sample % 2 == 0 ? TRACE : 1, sample) > 0;
  return can_grow && vh_expr_uses_state (slope) && sample_rate (model, state, 0, 0) == 0;
}

/* N and I stand for numbers and the infected, and S for a substrate. With the letters of
 * mathematics and chemistry, one state that breeds is not enough. */
static gboolean
is_community (const VhModel *model)
{
  guint n_breeding = 0;

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    n_breeding += breeds (model, i);
  if (n_breeding > 1 || is_named (model, "NI"))
    return TRUE;
  return n_breeding == 1 && (is_named (model, "S") || !is_named (model, "xyuvXYAB"));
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
