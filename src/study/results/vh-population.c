/* Tells a population from a temperature, a tank or a plain y(x), so that only the first dies out.
 */
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "vh-results.h"

/* Enough to meet a favourable choice of values, for a state that needs three or four at once. */
#define N_SAMPLES 128
/* The logarithm of the largest sampled value. Half the samples are wide, since a coefficient such
 * as 0.0001 lets a predator grow only among thousands of prey. */
#define NARROW_SPREAD 3
#define WIDE_SPREAD 25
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

/* The rate of a state, where unrelated positive numbers stand for all the other quantities. Those
 * of the other states are multiplied by `crowding`. */
static double
sample_rate (const VhModel *model, guint state, double own_value, guint sample, double crowding)
{
  double values[VH_MAX_STATES + VH_MODEL_MAX_PARAMETERS];
  double spread = sample < N_SAMPLES / 2 ? NARROW_SPREAD : WIDE_SPREAD;

  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    values[i] =
        exp (spread * sin ((i + G_SQRT2) * (sample + G_LN2))) * (i < VH_MAX_STATES ? crowding : 1);
  values[state] = own_value;
  return vh_expr_evaluate (
      vh_model_get_rate_expr (model, state),
      &(VhExprValues){ .t = 1, .parameters = values + VH_MAX_STATES, .states = values });
}

/* Whether a state can grow, but not from nothing. A harvest that ignores the states is left aside.
 */
static gboolean
multiplies (const VhModel *model, guint state)
{
  double at_zero = sample_rate (model, state, 0, 0, 1);

  if (!(at_zero <= 0) || sample_rate (model, state, 0, 0, 2) != at_zero)
    return FALSE;
  for (guint sample = 0; sample < N_SAMPLES; sample++)
    if (sample_rate (model, state, sample % 2 == 0 ? TRACE : 1, sample, 1)
        > sample_rate (model, state, 0, sample, 1))
      return TRUE;
  return FALSE;
}

/* Whether it multiplies, and is no mere exponential. */
static gboolean
breeds (const VhModel *model, guint state)
{
  g_autoptr (VhExpr) undelayed = vh_expr_undelay (vh_model_get_rate_expr (model, state));
  g_autoptr (VhExpr) slope = vh_expr_differentiate (undelayed, VH_EXPR_STATE, state);

  return vh_expr_uses_state (slope) && multiplies (model, state);
}

/* Whether other states can push this one below 0, as a velocity does a position. */
static gboolean
is_signed (const VhModel *model, guint state)
{
  for (guint sample = 0; sample < N_SAMPLES / 2; sample++)
    {
      double rate = sample_rate (model, state, 0, sample, 1);

      if (rate < 0 && sample_rate (model, state, 0, sample, 2) < rate)
        return TRUE;
    }
  return FALSE;
}

/* Whether a state is taken away even at 0, as the susceptible are by a steady vaccination. */
static gboolean
is_drained (const VhModel *model, guint state)
{
  for (guint sample = 0; sample < N_SAMPLES / 2; sample++)
    if (!(sample_rate (model, state, 0, sample, 1) < 0))
      return FALSE;
  return TRUE;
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

int
vh_model_find_overdrawn_state (const VhModel *model, const double *start,
                               const double *negative_times)
{
  guint n_states = vh_model_get_n_states (model);
  int first = -1;

  if (n_states == 1 || !vh_model_runs_in_time (model))
    return -1;
  for (guint i = 0; i < n_states; i++)
    if (!isnan (negative_times[i]) && (first < 0 || negative_times[i] < negative_times[first]))
      first = (int) i;
  if (first < 0 || !is_community (model)
      || !(multiplies (model, (guint) first) || is_drained (model, (guint) first)))
    return -1;
  for (guint i = 0; i < n_states; i++)
    if (start[i] < 0 || is_signed (model, i))
      return -1;
  return first;
}

char *
vh_dup_overdrawn_sentence (const char *curve, const char *state, const char *time,
                           const char *value)
{
  /* Translators: such as "From (50, 50): N passes 0 at t = 4.5." Leave --no-negative as it is. */
  return g_strdup_printf (
      _ ("%s: %s passes 0 at %s = %s. If it is a population, it is extinct then, so turn off negative values (--no-negative on the command line)."),
      curve, state, time, value);
}
