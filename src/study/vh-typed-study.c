#include "vh-typed-study.h"

#include <math.h>

#include "vh-positivity.h"

/* Books draw a slope field in a square of about this half-width. */
#define FIELD_RADIUS 4.0
/* An equation whose own view is larger than this would not show its behaviour in that square. */
#define LARGEST_FIELD_VIEW 50.0

gboolean
vh_scenario_keeps_states_positive (const VhScenario *self)
{
  return vh_model_keeps_states_positive (vh_scenario_get_model (self),
                                         vh_scenario_get_values (self));
}

gboolean
vh_study_has_negative_start (const VhStudy *self)
{
  for (guint i = 0; i < vh_study_get_n_scenarios (self); i++)
    {
      const VhScenario *scenario = vh_study_get_scenario (self, i);

      for (guint start = 0; start < vh_scenario_get_n_starts (scenario); start++)
        for (guint state = 0; state < vh_model_get_n_states (vh_scenario_get_model (scenario));
             state++)
          if (vh_scenario_get_start (scenario, start).states[state] < 0)
            return TRUE;
    }
  return FALSE;
}

VhStudy *
vh_study_with_negative_values (const VhStudy *self, gboolean allowed)
{
  VhChoices choices = *vh_study_get_choices (self);

  choices.allow_negative = allowed;
  return vh_study_with_choices (self, &choices);
}

static gboolean
states_same_starts (const VhModel *a, const VhModel *b)
{
  const GArray *first = vh_model_get_reading (a)->starts;
  const GArray *second = vh_model_get_reading (b)->starts;
  gboolean is_same = first->len == second->len;

  for (guint i = 0; i < first->len && is_same; i++)
    is_same = g_array_index (first, VhInitialCondition, i).state
                  == g_array_index (second, VhInitialCondition, i).state
              && vh_expr_equal (g_array_index (first, VhInitialCondition, i).t,
                                g_array_index (second, VhInitialCondition, i).t)
              && vh_expr_equal (g_array_index (first, VhInitialCondition, i).n,
                                g_array_index (second, VhInitialCondition, i).n);
  return is_same;
}

static double
get_first_start (const VhScenario *scenario, guint state)
{
  return vh_scenario_get_n_starts (scenario) > 0
             ? vh_scenario_get_start (scenario, 0).states[state]
             : vh_model_get_view (vh_scenario_get_model (scenario))->starts[state];
}

/* A state that the clauses leave out of a curve starts as in the curve before it, or else as in the
 * first curve so far. */
static VhScenario *
dup_with_stated_starts (VhScenario *scenario)
{
  const VhModel *model = vh_scenario_get_model (scenario);
  const GArray *stated = vh_model_get_reading (model)->starts;
  VhExprValues values = { .parameters = vh_scenario_get_values (scenario) };
  guint counts[VH_MAX_STATES] = { 0 };
  guint count = 0;
  VhStart starts[VH_MAX_STARTS];

  for (guint i = 0; i < stated->len; i++)
    {
      const VhInitialCondition *condition = &g_array_index (stated, VhInitialCondition, i);
      guint curve = counts[condition->state]++;

      if (curve >= VH_MAX_STARTS)
        continue;
      if (curve == count)
        starts[count++] = (VhStart){ vh_expr_evaluate (condition->t, &values) };
      starts[curve].states[condition->state] = vh_expr_evaluate (condition->n, &values);
    }
  for (guint state = 0; state < vh_model_get_n_states (model); state++)
    for (guint curve = counts[state]; curve < count; curve++)
      starts[curve].states[state] =
          curve > 0 ? starts[curve - 1].states[state] : get_first_start (scenario, state);
  return count > 0 ? vh_scenario_with_starts (scenario, starts, count) : vh_scenario_ref (scenario);
}

VhStudy *
vh_study_with_stated_starts (const VhStudy *self)
{
  g_autoptr (VhScenario) scenario = dup_with_stated_starts (vh_study_get_scenario (self, 0));
  g_autoptr (VhStudy) edited = vh_study_with_scenario (self, 0, scenario);

  return vh_study_with_negative_values (edited, vh_study_get_choices (self)->allow_negative
                                                    || vh_study_has_negative_start (edited));
}

/* A slider or a start that was moved stays where it is until the clauses are edited. */
static VhScenario *
dup_stated_scenario (VhScenario *scenario, const VhModel *previous)
{
  const VhModel *model = vh_scenario_get_model (scenario);
  const VhEquation *reading = vh_model_get_reading (model);
  VhScenario *edited = vh_scenario_ref (scenario);

  for (guint i = 0; i < vh_model_get_n_parameters (model); i++)
    {
      int old = previous ? vh_model_find_parameter (previous, reading->parameters->pdata[i]) : -1;

      if (!isnan (reading->values[i])
          && (old < 0 || vh_model_get_reading (previous)->values[old] != reading->values[i]))
        vh_scenario_replace (&edited, vh_scenario_with_value (edited, i, reading->values[i], NULL));
    }
  if (edited != scenario || !previous || !states_same_starts (model, previous))
    vh_scenario_replace (&edited, dup_with_stated_starts (edited));
  return edited;
}

/* A textbook's x' = ax + by, y' = cx + dy fills all four quadrants, whatever the signs. */
static gboolean
is_linear_in_x_and_y (const VhModel *model, const double *values)
{
  VhExprValues origin = { .parameters = values, .states = (double[]){ 0, 0 } };

  if (vh_model_get_n_states (model) != 2 || vh_model_find_state (model, "x") < 0
      || vh_model_find_state (model, "y") < 0)
    return FALSE;
  for (guint i = 0; i < 2; i++)
    for (guint state = 0; state < 2; state++)
      {
        const VhExpr *rate = vh_model_get_rate_expr (model, i);
        g_autoptr (VhExpr) slope = vh_expr_differentiate (rate, VH_EXPR_STATE, state);

        if (!vh_expr_is_constant (slope) || vh_expr_evaluate (rate, &origin) != 0)
          return FALSE;
      }
  return TRUE;
}

static gboolean
is_signed_by_default (const VhModel *model, const double *values)
{
  return !vh_model_runs_in_time (model)
         || (vh_model_is_system (model) && !vh_model_get_id (model)
             && (!vh_model_keeps_states_positive (model, values)
                 || is_linear_in_x_and_y (model, values)));
}

/* The values of the previous model are those that were carried over from it. */
static gboolean
was_signed_by_default (const VhModel *previous, const VhScenario *scenario)
{
  double values[VH_MODEL_MAX_PARAMETERS];

  vh_model_fill_defaults (previous, values);
  for (guint i = 0; i < vh_model_get_n_parameters (previous); i++)
    {
      int kept = vh_model_find_counterpart (previous, i, vh_scenario_get_model (scenario));

      if (kept >= 0)
        values[i] = vh_scenario_get_values (scenario)[kept];
    }
  return is_signed_by_default (previous, values);
}

VhStudy *
vh_study_with_statements (const VhStudy *self, const VhModel *previous)
{
  g_autoptr (VhScenario) scenario = dup_stated_scenario (vh_study_get_scenario (self, 0), previous);
  g_autoptr (VhStudy) edited = vh_study_with_scenario (self, 0, scenario);
  gboolean is_signed =
      is_signed_by_default (vh_study_get_model (self), vh_scenario_get_values (scenario));
  gboolean was_signed = previous && was_signed_by_default (previous, scenario);
  gboolean allowed =
      is_signed != was_signed ? is_signed : vh_study_get_choices (self)->allow_negative;

  return vh_study_with_negative_values (edited, allowed || vh_study_has_negative_start (edited));
}

VhStudy *
vh_study_with_default_sign (const VhStudy *self)
{
  gboolean is_signed = is_signed_by_default (
      vh_study_get_model (self), vh_scenario_get_values (vh_study_get_scenario (self, 0)));

  return vh_study_with_negative_values (self, is_signed || vh_study_has_negative_start (self));
}

VhStudy *
vh_study_with_sign_for_values (VhStudy *self, const VhScenario *before)
{
  const VhScenario *scenario = vh_study_get_scenario (self, 0);
  const VhModel *model = vh_study_get_model (self);
  gboolean allowed = vh_study_get_choices (self)->allow_negative;

  if (!vh_model_is_system (model)
      || is_signed_by_default (model, vh_scenario_get_values (scenario)) == allowed
      || is_signed_by_default (vh_scenario_get_model (before), vh_scenario_get_values (before))
             != allowed)
    return vh_study_ref (self);
  return vh_study_with_negative_values (self, !allowed || vh_study_has_negative_start (self));
}

/* How much larger a system's populations are than its view expects, after a capacity was carried
 * over from another model. */
static double
get_population_factor (const VhScenario *scenario)
{
  const VhModel *model = vh_scenario_get_model (scenario);
  int capacity = vh_model_find_role (model, VH_ROLE_CAPACITY);
  double factor;

  if (!vh_model_is_system (model) || capacity < 0
      || !isnan (vh_model_get_reading (model)->values[capacity]))
    return 1;
  factor = vh_scenario_get_values (scenario)[capacity]
           / vh_model_get_parameter (model, capacity)->default_value;
  return factor > 0 && fabs (log10 (factor)) < VH_VIEW_MAX_DECADES
             ? pow (10, round (log10 (factor)))
             : 1;
}

static gboolean
is_defined_at (const VhScenario *scenario, double t, const double *states)
{
  const VhModel *model = vh_scenario_get_model (scenario);
  VhExprValues values = { .t = t,
                          .parameters = vh_scenario_get_values (scenario),
                          .states = states };

  for (guint i = 0; i < vh_model_get_n_states (model); i++)
    if (!isfinite (vh_expr_evaluate (vh_model_get_rate_expr (model, i), &values)))
      return FALSE;
  return TRUE;
}

/* Curves start at t = 0, or at 1 if the equation is singular at 0, as x y' = y is. */
static double
choose_start_time (const VhScenario *scenario, const double *states)
{
  return !is_defined_at (scenario, 0, states) && is_defined_at (scenario, 1, states) ? 1 : 0;
}

static gboolean
suits_slope_field_view (const VhStudy *self)
{
  const VhModel *model = vh_study_get_model (self);
  const VhModelView *view = vh_model_get_view (model);
  const VhScenario *scenario = vh_study_get_scenario (self, 0);
  guint n_stated =
      vh_model_get_reading (model)->starts->len > 0 ? vh_scenario_get_n_starts (scenario) : 0;

  for (guint i = 0; i < n_stated; i++)
    if (MAX (fabs (vh_scenario_get_start (scenario, i).t),
             fabs (vh_scenario_get_start (scenario, i).n))
        >= FIELD_RADIUS)
      return FALSE;
  return !vh_model_runs_in_time (model) && !vh_model_is_system (model)
         && vh_study_get_choices (self)->allow_negative
         && MAX (view->t_max, view->n_max) <= LARGEST_FIELD_VIEW;
}

VhStudy *
vh_study_with_own_picture (const VhStudy *self, gboolean *is_framed)
{
  static const double FIELD_STARTS[] = { -1.5, 0.5, 2.5 };
  const VhModel *model = vh_study_get_model (self);
  const VhModelView *own = vh_model_get_view (model);
  const VhInterval square = { -FIELD_RADIUS, FIELD_RADIUS };
  g_autoptr (VhScenario) scenario = vh_scenario_ref (vh_study_get_scenario (self, 0));
  VhStart starts[VH_MAX_STARTS];

  *is_framed = suits_slope_field_view (self);
  guint count = *is_framed ? G_N_ELEMENTS (FIELD_STARTS) : MIN (own->n_starts, VH_MAX_STARTS);
  const double *values = *is_framed ? FIELD_STARTS : own->starts;
  gsize n_states = vh_model_get_n_states (model);
  double factor = get_population_factor (scenario);
  double t = choose_start_time (scenario, values + count / 2 * n_states);
  for (guint i = 0; i < count; i++)
    {
      starts[i] = (VhStart){ t };
      for (guint state = 0; state < n_states; state++)
        starts[i].states[state] = factor * values[i * n_states + state];
    }
  if (vh_model_get_reading (model)->starts->len == 0 || vh_model_is_system (model))
    {
      vh_scenario_replace (&scenario, vh_scenario_with_starts (scenario, starts, count));
      vh_scenario_replace (&scenario, dup_with_stated_starts (scenario));
    }

  g_autoptr (VhStudy) started = vh_study_with_scenario (self, 0, scenario);
  VhView view = *is_framed ? (VhView){ square, square }
                           : (VhView){ { 0, own->t_max }, { 0, factor * own->n_max } };
  return vh_study_with_view (started, &view);
}
