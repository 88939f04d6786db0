/* Derives what the solver needs from a rate f. For a switching function g,
 *
 *   dg/dt = ∂g/∂t + Σ ∂g/∂N_delayed · N'_delayed + Σ ∂g/∂N · f,
 *
 * and the sliding rate is the convex combination of the rates on the two sides that makes this zero
 * (Filippov, Differential Equations with Discontinuous Righthand Sides, 1988). */
#include "vh-piecewise-rate.h"

#include "vh-algebra.h"

static VhEventFunctions
compile_event_functions (const VhBranches *branches, const GArray *near_singularities,
                         gboolean uses_state)
{
  g_autoptr (GPtrArray) functions = g_ptr_array_new ();
  VhEventFunctions events = { .switches = g_array_new (FALSE, FALSE, sizeof (guint)),
                              .near_singularities =
                                  g_array_new (FALSE, FALSE, sizeof (VhNearSingularityKind)) };

  for (guint i = 0; i < branches->switches->len; i++)
    {
      VhExpr *function = vh_branches_get_switch (branches, i)->function;

      if (vh_expr_uses_state (function) == uses_state)
        {
          g_ptr_array_add (functions, function);
          g_array_append_val (events.switches, i);
        }
    }
  for (guint i = 0; i < near_singularities->len; i++)
    {
      const VhNearSingularity *near_singularity =
          &g_array_index (near_singularities, VhNearSingularity, i);

      if (vh_expr_uses_state (near_singularity->function) == uses_state)
        {
          g_ptr_array_add (functions, near_singularity->function);
          g_array_append_val (events.near_singularities, near_singularity->kind);
        }
    }
  if (functions->len > 0)
    events.program = vh_program_new ((const VhExpr *const *) functions->pdata, functions->len);
  return events;
}

static void
clear_event_functions (VhEventFunctions *events)
{
  g_clear_pointer (&events->program, vh_program_free);
  g_array_unref (events->switches);
  g_array_unref (events->near_singularities);
}

/* ∂g/∂t + Σ ∂g/∂N_delayed · N'_delayed: how fast g changes while the present state stands still. */
static VhExpr *
differentiate_at_fixed_state (const VhExpr *g, guint n_delays)
{
  VhExpr *by_time = vh_expr_differentiate (g, VH_EXPR_TIME, 0);

  for (guint i = 0; i < n_delays; i++)
    {
      VhExpr *slope =
          vh_expr_new_delayed ("slope", 0, VH_MODEL_MAX_DELAYS + i, vh_expr_new_number (0));

      by_time = vh_expr_add (
          by_time, vh_expr_multiply (vh_expr_differentiate (g, VH_EXPR_DELAYED, i), slope));
    }
  return by_time;
}

/* Takes over the expressions. */
static VhKernel *
new_kernel (const VhPiecewiseRate *self, VhExpr *const *exprs, guint n_exprs)
{
  return vh_kernel_new_vector (exprs, n_exprs, self->n_states, 0, 0);
}

/* The rate of a state. An extinct one has none, and a system goes on without it. */
static VhExpr *
dup_living_rate (const VhPiecewiseRate *self, guint state)
{
  VhExpr *rate = vh_expr_ref (self->branches->smooth[state]);

  if (self->n_states == 1)
    return rate;
  return vh_expr_choose (
      vh_expr_new_symbol (VH_EXPR_PARAMETER, "extinct", self->first_extinct + state),
      vh_expr_new_number (0), rate);
}

static VhExpr *
lower_branch_cb (const VhExpr *leaf, gconstpointer user_data)
{
  const guint *branch = user_data;

  if (leaf->kind != VH_EXPR_PARAMETER || leaf->index != *branch)
    return NULL;
  return vh_expr_subtract (vh_expr_ref (leaf), vh_expr_new_number (1));
}

/* With L = dg/dt, and − and + for the two sides: (L⁻ f⁺ − L⁺ f⁻)/(L⁻ − L⁺). In this form a state
 * that g holds constant has a rate of exactly 0. */
static VhExpr *
combine_sides (const VhExpr *rate, const VhExpr *lie_derivative, guint branch)
{
  if (!vh_expr_contains_parameter (rate, branch))
    return vh_expr_ref (rate);

  g_autoptr (VhExpr) lie_below = vh_expr_replace (lie_derivative, lower_branch_cb, &branch);
  VhExpr *rate_below = vh_expr_replace (rate, lower_branch_cb, &branch);

  return vh_expr_divide (
      vh_expr_subtract (vh_expr_multiply (vh_expr_ref (lie_below), vh_expr_ref (rate)),
                        vh_expr_multiply (vh_expr_ref (lie_derivative), rate_below)),
      vh_expr_subtract (vh_expr_ref (lie_below), vh_expr_ref (lie_derivative)));
}

static VhThreshold
derive_threshold (const VhPiecewiseRate *self, guint index)
{
  const VhExpr *g = vh_branches_get_switch (self->branches, index)->function;
  g_autoptr (VhExpr) by_time = differentiate_at_fixed_state (g, self->n_delays);
  VhExpr *lie_derivative = vh_expr_ref (by_time);
  VhExpr *sliding_rates[VH_MAX_STATES];

  for (guint i = 0; i < self->n_states; i++)
    if (vh_expr_contains_state (g, i))
      lie_derivative = vh_expr_add (lie_derivative,
                                    vh_expr_multiply (vh_expr_differentiate (g, VH_EXPR_STATE, i),
                                                      dup_living_rate (self, i)));

  /* Scalar only: g alone fixes the rate. */
  if (self->n_states == 1)
    sliding_rates[0] = vh_expr_negate (
        vh_expr_divide (vh_expr_ref (by_time), vh_expr_differentiate (g, VH_EXPR_STATE, 0)));
  else
    for (guint i = 0; i < self->n_states; i++)
      sliding_rates[i] = combine_sides (self->branches->smooth[i], lie_derivative,
                                        self->branches->first_branch + index);
  return (VhThreshold){ new_kernel (self, &lie_derivative, 1),
                        new_kernel (self, sliding_rates, self->n_states) };
}

static VhBranches *
find_branches (const VhEquation *equation, gboolean undelayed)
{
  VhExpr *rates[VH_MAX_STATES] = { NULL };
  VhBranches *branches;

  for (guint i = 0; i < equation->n_states; i++)
    rates[i] = undelayed ? vh_expr_undelay (equation->rates[i]) : vh_expr_ref (equation->rates[i]);
  branches = vh_branches_new ((const VhExpr *const *) rates, equation->n_states,
                              equation->parameters->len);
  for (guint i = 0; i < equation->n_states; i++)
    vh_expr_unref (rates[i]);
  return branches;
}

VhPiecewiseRate *
vh_piecewise_rate_new (const VhEquation *equation, gboolean undelayed)
{
  VhPiecewiseRate *self = g_new0 (VhPiecewiseRate, 1);
  VhBranches *branches = find_branches (equation, undelayed);
  g_autoptr (GArray) near_singularities = vh_near_singularities_new ();
  VhExpr *rates[VH_MAX_STATES];

  self->branches = branches;
  self->n_states = equation->n_states;
  self->n_delays = undelayed ? 0 : equation->delays->len;
  self->first_extinct = branches->first_branch + branches->switches->len;
  self->is_autonomous = TRUE;
  for (guint i = 0; i < self->n_states; i++)
    {
      rates[i] = vh_expr_ref (branches->smooth[i]);
      vh_near_singularities_collect (near_singularities, rates[i]);
      self->is_autonomous &= !vh_expr_contains (rates[i], VH_EXPR_TIME)
                             && !vh_expr_contains (rates[i], VH_EXPR_DELAYED);
    }
  for (guint i = 0; i < branches->switches->len; i++)
    vh_near_singularities_collect (near_singularities,
                                   vh_branches_get_switch (branches, i)->function);

  self->rate = vh_kernel_new_vector (rates, self->n_states, self->n_states, self->n_delays, 0);
  self->time_events =
      compile_event_functions (branches, near_singularities, /* uses_state */ FALSE);
  self->state_events =
      compile_event_functions (branches, near_singularities, /* uses_state */ TRUE);
  self->functions = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_kernel_free);
  self->thresholds = g_new0 (VhThreshold, branches->switches->len);

  for (guint i = 0; i < branches->switches->len; i++)
    {
      VhExpr *g = vh_expr_ref (vh_branches_get_switch (branches, i)->function);

      g_ptr_array_add (self->functions, new_kernel (self, &g, 1));
      if (vh_expr_contains (g, VH_EXPR_STATE))
        {
          self->thresholds[i] = derive_threshold (self, i);
          self->uses_slopes |= vh_expr_contains (g, VH_EXPR_DELAYED);
        }
    }
  return self;
}

void
vh_piecewise_rate_free (VhPiecewiseRate *self)
{
  for (guint i = 0; i < self->functions->len; i++)
    {
      g_clear_pointer (&self->thresholds[i].lie_derivative, vh_kernel_free);
      g_clear_pointer (&self->thresholds[i].sliding_rate, vh_kernel_free);
    }
  g_free (self->thresholds);
  g_ptr_array_unref (self->functions);
  clear_event_functions (&self->time_events);
  clear_event_functions (&self->state_events);
  vh_kernel_free (self->rate);
  vh_branches_free (self->branches);
  g_free (self);
}

gboolean
vh_piecewise_rate_is_time_switch (const VhPiecewiseRate *self, guint index)
{
  return !vh_expr_uses_state (vh_branches_get_switch (self->branches, index)->function);
}
