/* Derives what the solver needs from a rate f. For a switching function g,
 *
 *   dg/dt = ∂g/∂t + Σ ∂g/∂N_delayed · N'_delayed + ∂g/∂N · f,
 *
 * and the sliding rate is the f that makes this zero (Filippov, Differential Equations with
 * Discontinuous Righthand Sides, 1988). */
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

static VhThreshold
derive_threshold (const VhExpr *g, const VhExpr *rate, guint n_delays)
{
  VhExpr *by_time = differentiate_at_fixed_state (g, n_delays);
  VhExpr *by_n = vh_expr_differentiate (g, VH_EXPR_STATE, 0);
  VhExpr *lie_derivative = vh_expr_add (vh_expr_ref (by_time),
                                        vh_expr_multiply (vh_expr_ref (by_n), vh_expr_ref (rate)));
  VhExpr *sliding_rate = vh_expr_negate (vh_expr_divide (by_time, by_n));

  return (VhThreshold){ vh_kernel_new (lie_derivative, 0, 0), vh_kernel_new (sliding_rate, 0, 0) };
}

VhPiecewiseRate *
vh_piecewise_rate_new (const VhExpr *rate, guint n_parameters, guint n_delays)
{
  VhPiecewiseRate *self = g_new0 (VhPiecewiseRate, 1);
  VhBranches *branches = vh_branches_new (rate, n_parameters);
  const VhExpr *smooth = branches->smooth;
  g_autoptr (GArray) near_singularities = vh_near_singularities_new ();

  vh_near_singularities_collect (near_singularities, smooth);
  for (guint i = 0; i < branches->switches->len; i++)
    vh_near_singularities_collect (near_singularities,
                                   vh_branches_get_switch (branches, i)->function);

  self->branches = branches;
  self->n_delays = n_delays;
  self->rate = vh_kernel_new (vh_expr_ref (smooth), n_delays, 0);
  self->is_autonomous =
      !vh_expr_contains (smooth, VH_EXPR_TIME) && !vh_expr_contains (smooth, VH_EXPR_DELAYED);
  self->time_events =
      compile_event_functions (branches, near_singularities, /* uses_state */ FALSE);
  self->state_events =
      compile_event_functions (branches, near_singularities, /* uses_state */ TRUE);
  self->functions = g_ptr_array_new_with_free_func ((GDestroyNotify) vh_kernel_free);
  self->thresholds = g_new0 (VhThreshold, branches->switches->len);

  for (guint i = 0; i < branches->switches->len; i++)
    {
      const VhExpr *g = vh_branches_get_switch (branches, i)->function;

      g_ptr_array_add (self->functions, vh_kernel_new (vh_expr_ref (g), 0, 0));
      if (vh_expr_contains (g, VH_EXPR_STATE))
        {
          self->thresholds[i] = derive_threshold (g, smooth, n_delays);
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
