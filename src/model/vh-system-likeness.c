/* The best clue comes first: the same rates under other names, the same shape with numbers in it,
 * an epidemic, and then the letters. A letter counts only if it acts as it does in the built-in
 * model. */
#include "vh-system-likeness.h"

#include <math.h>
#include <string.h>

#include "vh-catalogue.h"
#include "vh-model-private.h"

/* Two rates are the same if they agree this closely at a point of unrelated numbers. */
#define SAME_TOLERANCE 1e-12
/* Every order of the parameters is tried, which for 6 of them is 720. */
#define MAX_PERMUTED 6
/* So many letters must agree where the states' letters do, and one more where they do not. */
#define MIN_LETTERS 2
/* The population in βSI/N. */
#define DEFAULT_TOTAL 1000
/* A tenth of the built-in rate of recovery. */
#define DEFAULT_TURNOVER 0.02

/* Unrelated numbers, in which the states are so small that nothing is crowded yet. */
static double
get_test_state (guint index)
{
  return 0.1 / (G_SQRT2 + index);
}

static double
get_test_parameter (guint index)
{
  return 1 + 1 / (G_PI + index);
}

static double
evaluate_at_test_point (const VhExpr *expr, int vanishing_state)
{
  double states[VH_MAX_STATES], values[VH_MODEL_MAX_PARAMETERS];

  for (int i = 0; i < VH_MAX_STATES; i++)
    states[i] = i == vanishing_state ? 0 : get_test_state (i);
  for (guint i = 0; i < VH_MODEL_MAX_PARAMETERS; i++)
    values[i] = get_test_parameter (i);
  return vh_expr_evaluate (expr, &(VhExprValues){ .parameters = values, .states = states });
}

static gboolean
has_same_rates (const VhLikeness *self, const double *typed_rates)
{
  double states[VH_MAX_STATES], values[VH_MODEL_MAX_PARAMETERS];

  for (guint i = 0; i < vh_model_get_n_states (self->model); i++)
    states[i] = get_test_state (self->states[i]);
  for (guint i = 0; i < vh_model_get_n_parameters (self->model); i++)
    values[i] = get_test_parameter (self->parameters[i]);
  for (guint i = 0; i < vh_model_get_n_states (self->model); i++)
    {
      double rate = vh_expr_evaluate (vh_model_get_rate_expr (self->model, i),
                                      &(VhExprValues){ .parameters = values, .states = states });

      if (!(fabs (rate - typed_rates[self->states[i]]) <= SAME_TOLERANCE * fabs (rate)))
        return FALSE;
    }
  return TRUE;
}

static void
swap (int *a, int *b)
{
  int first = *a;

  *a = *b;
  *b = first;
}

/* Tries each order of the states, and within it each order of the parameters. The first `n_placed`
 * of them all stay where they are. */
static gboolean
find_renaming (VhLikeness *self, guint n_placed, const double *typed_rates)
{
  guint n_states = vh_model_get_n_states (self->model);
  gboolean is_state = n_placed < n_states;
  int *order = is_state ? self->states : self->parameters;
  guint first = is_state ? n_placed : n_placed - n_states;
  guint count = is_state ? n_states : vh_model_get_n_parameters (self->model);

  if (first == count)
    return has_same_rates (self, typed_rates);
  for (guint i = first; i < count; i++)
    {
      swap (&order[first], &order[i]);
      if (find_renaming (self, n_placed + 1, typed_rates))
        return TRUE;
      swap (&order[first], &order[i]);
    }
  return FALSE;
}

static VhLikeness
new_in_order (const VhModel *model)
{
  VhLikeness self = { model };

  for (int i = 0; i < VH_MAX_STATES; i++)
    self.states[i] = i;
  for (int i = 0; i < VH_MODEL_MAX_PARAMETERS; i++)
    self.parameters[i] = i;
  return self;
}

static VhLikeness
match_rates (const VhModel *typed, const GPtrArray *models)
{
  guint n_parameters = vh_model_get_n_parameters (typed);
  double rates[VH_MAX_STATES];

  if (!vh_model_is_autonomous (typed) || vh_model_get_n_delays (typed) > 0
      || n_parameters > MAX_PERMUTED)
    return (VhLikeness){ 0 };
  for (guint i = 0; i < vh_model_get_n_states (typed); i++)
    rates[i] = evaluate_at_test_point (vh_model_get_rate_expr (typed, i), -1);
  for (guint i = 0; i < models->len; i++)
    {
      VhLikeness self = new_in_order (models->pdata[i]);

      self.is_same = vh_model_get_n_states (self.model) == vh_model_get_n_states (typed)
                     && vh_model_get_n_parameters (self.model) == n_parameters
                     && find_renaming (&self, 0, rates);
      if (self.is_same)
        return self;
    }
  return (VhLikeness){ 0 };
}

static VhLikeness
match_shape (const VhModel *typed)
{
  const VhExpr *parts[VH_MODEL_MAX_PARAMETERS];
  VhLikeness self = new_in_order (vh_catalogue_match (typed->equation, parts));

  for (guint i = 0; self.model && i < vh_model_get_n_parameters (self.model); i++)
    self.parameters[i] = parts[i]->kind == VH_EXPR_PARAMETER ? (int) parts[i]->index : -1;
  return self;
}

/* The change of a state's rate with a parameter, where `vanishing_state` (unless -1) is 0. */
static double
get_effect (const VhModel *model, guint state, guint parameter, int vanishing_state)
{
  g_autoptr (VhExpr) slope =
      vh_expr_differentiate (vh_model_get_rate_expr (model, state), VH_EXPR_PARAMETER, parameter);

  return evaluate_at_test_point (slope, vanishing_state);
}

/* In the first equation that holds it, it must pull the same way, and need the same states. */
static gboolean
acts_alike (const VhLikeness *self, guint parameter, const VhModel *typed, guint typed_parameter)
{
  guint state = 0;

  while (!vh_expr_contains_parameter (vh_model_get_rate_expr (self->model, state), parameter))
    state++;
  if (self->states[state] < 0
      || !(get_effect (self->model, state, parameter, -1)
               * get_effect (typed, self->states[state], typed_parameter, -1)
           > 0))
    return FALSE;
  for (int i = 0; i < (int) vh_model_get_n_states (self->model); i++)
    if (self->states[i] >= 0
        && (get_effect (self->model, state, parameter, i) == 0)
               != (get_effect (typed, self->states[state], typed_parameter, self->states[i]) == 0))
      return FALSE;
  return TRUE;
}

/* Returns how many letters agree, or 0 if they are too few. */
static guint
count_letters (VhLikeness *self, const VhModel *typed)
{
  guint n_states = vh_model_get_n_states (self->model);
  gboolean has_same_letters = vh_model_find_state (typed, self->model->states[0].id) >= 0
                              && vh_model_find_state (typed, self->model->states[1].id) >= 0;
  guint count = 0;

  if (!has_same_letters && n_states != vh_model_get_n_states (typed))
    return 0;
  for (guint i = 0; i < n_states && has_same_letters; i++)
    self->states[i] = vh_model_find_state (typed, self->model->states[i].id);
  for (guint i = 0; i < vh_model_get_n_parameters (self->model); i++)
    {
      int index = vh_model_find_parameter (typed, self->model->parameters[i].id);

      self->parameters[i] = index >= 0 && acts_alike (self, i, typed, index) ? index : -1;
      count += self->parameters[i] >= 0;
    }
  return count >= MIN_LETTERS + (guint) !has_same_letters ? count : 0;
}

static VhLikeness
match_letters (const VhModel *typed, const GPtrArray *models)
{
  VhLikeness best = { 0 };
  guint most = 0;

  for (guint i = 0; i < models->len; i++)
    {
      VhLikeness candidate = new_in_order (models->pdata[i]);
      guint count = vh_model_is_system (candidate.model) ? count_letters (&candidate, typed) : 0;

      if (count > most)
        best = candidate;
      most = MAX (most, count);
    }
  return best;
}

/* In S and I, with S falling as I rises, the parameters are known by their work alone. */
static VhLikeness
match_epidemic (const VhModel *typed)
{
  g_autoptr (VhModel) sir = vh_catalogue_lookup ("sir", NULL);
  VhLikeness self = new_in_order (sir);

  for (guint i = 0; i < vh_model_get_n_states (sir); i++)
    self.states[i] = vh_model_find_state (typed, sir->states[i].id);
  if (self.states[0] < 0 || self.states[1] < 0)
    return (VhLikeness){ 0 };

  const VhExpr *rate = vh_model_get_rate_expr (typed, self.states[0]);
  if (!(evaluate_at_test_point (rate, -1) < evaluate_at_test_point (rate, self.states[1])))
    return (VhLikeness){ 0 };
  for (guint i = 0; i < vh_model_get_n_parameters (sir); i++)
    {
      gboolean infects = vh_expr_contains_parameter (vh_model_get_rate_expr (sir, 0), i);

      self.parameters[i] = -1;
      for (guint k = 0; k < vh_model_get_n_parameters (typed); k++)
        if (acts_alike (&self, i, typed, k)
            && (infects || !(get_effect (typed, self.states[0], k, -1) < 0))
            && (self.parameters[i] < 0
                || g_str_equal (typed->parameters[k].id, sir->parameters[i].id)))
          self.parameters[i] = (int) k;
    }
  return self;
}

/* Births, deaths and the loss of immunity must be slow beside an epidemic, or there is none. */
static void
describe_turnover (VhModel *typed, const VhLikeness *epidemic)
{
  char nothing[] = "";
  VhParameter slow = { .name = nothing,
                       .unit = nothing,
                       .default_value = DEFAULT_TURNOVER,
                       .slider_max = 10 * DEFAULT_TURNOVER };

  for (guint i = 0; i < vh_model_get_n_parameters (typed); i++)
    if (!g_str_equal (typed->parameters[i].id, "N")
        && get_effect (typed, epidemic->states[0], i, epidemic->states[1]) != 0)
      vh_parameter_describe_like (&typed->parameters[i], &slow);
}

static void
borrow (const VhLikeness *self, VhModel *typed)
{
  for (guint i = 0; i < vh_model_get_n_parameters (self->model); i++)
    if (self->parameters[i] >= 0)
      vh_parameter_describe_like (&typed->parameters[self->parameters[i]],
                                  &self->model->parameters[i]);
  for (guint i = 0; i < vh_model_get_n_states (self->model); i++)
    if (self->states[i] >= 0)
      {
        g_free (typed->states[self->states[i]].name);
        typed->states[self->states[i]].name = g_strdup (self->model->states[i].name);
      }
}

/* Whether the parameter alone divides states somewhere, as in N/K. */
static gboolean
divides_states (const VhExpr *node, guint parameter)
{
  if (node->kind == VH_EXPR_DIVIDE && node->args[1]->kind == VH_EXPR_PARAMETER
      && node->args[1]->index == parameter && vh_expr_uses_state (node->args[0]))
    return TRUE;
  for (guint i = 0; i < node->n_args; i++)
    if (divides_states (node->args[i], parameter))
      return TRUE;
  return FALSE;
}

/* r, r2, r_x and Kx, but not rho. */
static gboolean
has_letter (const VhParameter *parameter, char letter)
{
  return parameter->id[0] == letter && (strlen (parameter->id) <= 2 || parameter->id[1] == '_');
}

/* The r and K of logistic growth in any of the equations, and the N of βSI/N. */
static void
describe_by_use (VhModel *typed, guint state, guint index)
{
  g_autoptr (VhModel) logistic = vh_catalogue_lookup ("logistic", NULL);
  VhParameter *parameter = &typed->parameters[index];
  const VhExpr *rate = vh_model_get_rate_expr (typed, state);
  char nothing[] = "";

  if (has_letter (parameter, 'r') && get_effect (typed, state, index, -1) > 0
      && get_effect (typed, state, index, (int) state) == 0
      && vh_model_find_state (typed, "I") != (int) state)
    vh_parameter_describe_like (
        parameter, &logistic->parameters[vh_model_find_role (logistic, VH_ROLE_GROWTH_RATE)]);
  else if (has_letter (parameter, 'K') && divides_states (rate, index)
           && get_effect (typed, state, index, -1) > 0)
    vh_parameter_describe_like (
        parameter, &logistic->parameters[vh_model_find_role (logistic, VH_ROLE_CAPACITY)]);
  else if (g_str_equal (parameter->id, "N") && divides_states (rate, index))
    vh_parameter_describe_like (parameter, &(VhParameter){ .name = nothing,
                                                           .unit = nothing,
                                                           .default_value = DEFAULT_TOTAL,
                                                           .slider_min = 1,
                                                           .slider_max = 2 * DEFAULT_TOTAL });
}

VhLikeness
vh_system_borrow_descriptions (VhModel *typed)
{
  g_autoptr (GPtrArray) models = vh_catalogue_dup_models ();
  VhLikeness epidemic = match_epidemic (typed);
  VhLikeness self = match_rates (typed, models);

  if (!self.model)
    self = match_shape (typed);
  if (!self.model)
    self = epidemic.model ? epidemic : match_letters (typed, models);
  if (self.model)
    borrow (&self, typed);
  for (guint state = 0; state < vh_model_get_n_states (typed); state++)
    for (guint i = 0; i < vh_model_get_n_parameters (typed); i++)
      describe_by_use (typed, state, i);
  if (epidemic.model)
    describe_turnover (typed, &epidemic);
  return self;
}
