/* Switching and sliding (Filippov, Differential Equations with Discontinuous Righthand Sides,
 * 1988).
 *
 * Each switch is held on one branch during a step, and its threshold is where its switching
 * function g passes a level. There the sign of dg/dt under each branch decides what happens. If
 * both point the same way, the curve crosses. If both point at the threshold, the curve slides
 * along it until one of them changes sign. It slides along at most one threshold: that fixes a
 * single state, and along two the motion of a system is not unique. */
#include "vh-events.h"

/* A located point may lie this many units in the last place off its threshold, in t and in N. */
#define LOCATION_ULPS 4

static const VhInterval UNBOUNDED = { -INFINITY, INFINITY };

static VhEventLocator *
new_locator (const VhEventFunctions *functions, const VhRhs *rhs)
{
  return functions->program
             ? vh_event_locator_new (functions->program, functions->switches->len, rhs)
             : NULL;
}

void
vh_events_init (VhEvents *self, VhRhs *rhs, const VhRate *rate)
{
  *self = (VhEvents){ .rhs = rhs,
                      .rate = rate,
                      .time_locator = new_locator (&rhs->piecewise->time_events, rhs),
                      .state_locator = new_locator (&rhs->piecewise->state_events, rhs) };
}

static void
clear_side_locators (VhEvents *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (self->side_locators); i++)
    g_clear_pointer (&self->side_locators[i], vh_event_locator_free);
}

void
vh_events_clear (VhEvents *self)
{
  g_clear_pointer (&self->time_locator, vh_event_locator_free);
  g_clear_pointer (&self->state_locator, vh_event_locator_free);
  clear_side_locators (self);
}

static double *
get_branch (const VhEvents *self, guint index)
{
  return &self->rhs->parameters[self->rhs->piecewise->branches->first_branch + index];
}

static VhSwitchKind
get_kind (const VhEvents *self, guint index)
{
  return vh_branches_get_switch (self->rhs->piecewise->branches, index)->kind;
}

static VhKernel *
get_function (const VhEvents *self, guint index)
{
  return self->rhs->piecewise->functions->pdata[index];
}

/* dg/dt along the curve; NULL for a switch that does not use the present state. */
static VhKernel *
get_lie_derivative (const VhEvents *self, guint index)
{
  return self->rhs->piecewise->thresholds[index].lie_derivative;
}

VhInterval
vh_events_get_band (const VhEvents *self, guint index)
{
  double branch = *get_branch (self, index);

  if (get_kind (self, index) == VH_SWITCH_FLOOR)
    return isfinite (branch) ? (VhInterval){ branch, branch + 1 } : UNBOUNDED;
  return branch > 0 ? (VhInterval){ 0, INFINITY } : (VhInterval){ -INFINITY, 0 };
}

/* The branch just above a level. The one just below is one less. */
static double
get_branch_above (const VhEvents *self, guint index, double level)
{
  return get_kind (self, index) == VH_SWITCH_FLOOR ? level : 1;
}

static double
evaluate (const VhEvents *self, VhKernel *kernel, double t, const double *states)
{
  double delayed[VH_PROGRAM_MAX_DELAYED];
  VhExprValues point = vh_rhs_get_point (self->rhs, t, states, NULL, delayed);

  return vh_kernel_evaluate (kernel, &point);
}

/* The switching function, give or take rounding. */
static VhInterval
bound_function (const VhEvents *self, guint index, double t, const double *states)
{
  VhInterval delayed[VH_PROGRAM_MAX_DELAYED];
  VhInterval near[VH_MAX_STATES];
  VhBox box;

  vh_rhs_surround (self->rhs, states, LOCATION_ULPS, near);
  box = vh_rhs_get_box (self->rhs, vh_interval_around (t, LOCATION_ULPS), near, NULL, delayed);
  return vh_kernel_bound (get_function (self, index), &self->rhs->values, &box);
}

/* Evaluates a kernel on the branch below a level of a switch, and then on the branch above, which
 * stays set. */
static void
evaluate_sides (VhEvents *self, VhKernel *kernel, guint index, double level, double t,
                const double *states, double results[2])
{
  for (int side = 0; side < 2; side++)
    {
      *get_branch (self, index) = get_branch_above (self, index, level) - 1 + side;
      results[side] = evaluate (self, kernel, t, states);
    }
}

/* dg/dt on the two sides of a level of a switch, as for evaluate_sides. In a system that slides
 * along another threshold, it is the combination of the two sides of that one which keeps the curve
 * on it. */
static void
get_approach (VhEvents *self, guint index, double level, double t, const double *states,
              double dg_dt[2])
{
  int sliding = self->rhs->sliding;

  if (self->rhs->n_states == 1 || sliding == VH_NO_SWITCH || sliding == (int) index)
    {
      evaluate_sides (self, get_lie_derivative (self, index), index, level, t, states, dg_dt);
      return;
    }

  for (int side = 0; side < 2; side++)
    {
      double held[2];
      double met[2];
      double weight;

      *get_branch (self, index) = get_branch_above (self, index, level) - 1 + side;
      evaluate_sides (self, get_lie_derivative (self, sliding), sliding, self->level, t, states,
                      held);
      evaluate_sides (self, get_lie_derivative (self, index), sliding, self->level, t, states, met);
      weight = fmin (fmax (held[0] / (held[0] - held[1]), 0), 1);
      dg_dt[side] = met[0] + weight * (met[1] - met[0]);
    }
}

typedef enum
{
  ATTRACTION_NONE,   /* the curve leaves the threshold, on one side or the other */
  ATTRACTION_WEAK,   /* neither side drives it away, but dg/dt = 0 on at least one */
  ATTRACTION_STRONG, /* both sides drive it back */
} Attraction;

/* Puts a curve that is on a threshold on the branch that dg/dt takes it to, or on the preferred one
 * if the two sides disagree. */
static Attraction
choose_side (VhEvents *self, guint index, double level, gboolean prefers_above, double t,
             const double *states)
{
  double dg_dt[2];
  double below;
  double above;

  get_approach (self, index, level, t, states, dg_dt);
  below = self->rhs->sign * dg_dt[0];
  above = self->rhs->sign * dg_dt[1];
  if (self->rhs->n_states > 1 && (below == 0) != (above == 0) && below >= 0 && above <= 0)
    prefers_above = above == 0;
  if ((below < 0 && above < 0) || (!prefers_above && !(below > 0 && above > 0)))
    *get_branch (self, index) -= 1;

  if (below > 0 && above < 0)
    return ATTRACTION_STRONG;
  /* Scalar only: a system simply moves along the threshold on the side where dg/dt = 0. */
  return self->rhs->n_states == 1 && below >= 0 && above <= 0 ? ATTRACTION_WEAK : ATTRACTION_NONE;
}

/* A curve that starts on a threshold prefers the branch that the equation as written gives for that
 * very point, so > and >= may differ. Returns whether it slides. */
static gboolean
choose_starting_side (VhEvents *self, guint index, double level, double t, const double *states)
{
  double delayed[VH_PROGRAM_MAX_DELAYED];
  VhExprValues point = vh_rhs_get_point (self->rhs, t, states, NULL, delayed);
  double stated[VH_MAX_STATES];
  double rates[2][VH_MAX_STATES];
  double distances[2] = { 0, 0 };

  vh_rate_evaluate_all (self->rate, t, states, point.delayed, stated);
  for (int side = 0; side < 2; side++)
    {
      *get_branch (self, index) = get_branch_above (self, index, level) - 1 + side;
      vh_program_run (vh_kernel_get_program (self->rhs->piecewise->rate), &point, rates[side]);
      for (guint i = 0; i < self->rhs->n_states; i++)
        distances[side] += fabs (rates[side][i] - stated[i]);
    }
  if (choose_side (self, index, level, isnan (rates[0][0]) || distances[1] <= distances[0], t,
                   states)
      == ATTRACTION_STRONG)
    return TRUE;
  /* Scalar only: an equilibrium on the threshold itself, as for sign (N − 4), holds the curve even
   * if it is unstable. */
  return self->rhs->n_states == 1 && stated[0] == 0 && rates[0][0] * rates[1][0] < 0;
}

/* Rebinds the right-hand side and every event function to the present branches. */
static void
rebind (VhEvents *self, int sliding, double level)
{
  VhRhs *rhs = self->rhs;

  clear_side_locators (self);
  self->level = level;
  for (int side = 0; side < 2 && sliding != VH_NO_SWITCH; side++)
    {
      *get_branch (self, sliding) = get_branch_above (self, sliding, level) - 1 + side;
      self->side_locators[side] =
          vh_event_locator_new (vh_kernel_get_program (get_lie_derivative (self, sliding)), 1, rhs);
    }
  vh_rhs_rebind (rhs, sliding);
  if (self->time_locator)
    vh_machine_bind (self->time_locator->machine, &rhs->values);
  if (self->state_locator)
    vh_machine_bind (self->state_locator->machine, &rhs->values);
}

/* A switch that does not use the present state is read one minimum step later, so that one that
 * flips just now gets its new branch. */
static void
set_branch_by_value (VhEvents *self, guint index, double t, const double *states)
{
  const VhRhs *rhs = self->rhs;
  double offset = get_lie_derivative (self, index) ? 0 : rhs->sign * vh_rhs_get_min_step (rhs, t);
  double value = evaluate (self, get_function (self, index), t + offset, states);

  *get_branch (self, index) = vh_switch_kind_get_branch (get_kind (self, index), value);
}

void
vh_events_start (VhEvents *self, double t, const double *states)
{
  guint count = self->rhs->piecewise->functions->len;
  int sliding = VH_NO_SWITCH;
  double level = 0;

  if (count == 0)
    return;

  if (self->rhs->sliding != VH_NO_SWITCH)
    rebind (self, VH_NO_SWITCH, 0);
  /* dg/dt contains the rate, which uses every branch, so all get one first. */
  for (guint i = 0; i < count; i++)
    set_branch_by_value (self, i, t, states);
  for (guint i = 0; i < count && sliding == VH_NO_SWITCH; i++)
    {
      VhInterval value;

      set_branch_by_value (self, i, t, states);
      if (!get_lie_derivative (self, i))
        continue;
      value = bound_function (self, i, t, states);
      level = get_kind (self, i) == VH_SWITCH_FLOOR ? ceil (value.low) : 0;
      if (vh_interval_is_finite (value) && vh_interval_contains (value, level)
          && choose_starting_side (self, i, level, t, states))
        sliding = i;
    }
  rebind (self, sliding, level);
}

static gboolean
is_off_branch (const VhEvents *self, guint index, double t, const double *states)
{
  VhInterval value = bound_function (self, index, t, states);
  VhInterval band = vh_events_get_band (self, index);

  return value.high < band.low || value.low > band.high;
}

/* Corrects every branch but that of `settled`, a switch whose branch has just been chosen, and
 * ends sliding if it no longer holds. */
static void
update_branches (VhEvents *self, int settled, int sliding, double level, double t,
                 const double *states)
{
  const VhPiecewiseRate *piecewise = self->rhs->piecewise;

  for (guint i = 0; i < piecewise->functions->len; i++)
    {
      gboolean uses_time_alone = vh_piecewise_rate_is_time_switch (piecewise, i);

      if ((int) i == sliding && sliding != settled
          && !vh_interval_contains (bound_function (self, i, t, states), level))
        sliding = VH_NO_SWITCH;
      if ((int) i != settled && (int) i != sliding
          && (uses_time_alone || is_off_branch (self, i, t, states)))
        set_branch_by_value (self, i, t, states);
    }
  if (sliding != VH_NO_SWITCH && sliding != settled
      && !choose_starting_side (self, sliding, level, t, states))
    sliding = VH_NO_SWITCH;
  rebind (self, sliding, level);
}

void
vh_events_update_branches (VhEvents *self, double t, const double *states)
{
  update_branches (self, VH_NO_SWITCH, self->rhs->sliding, self->level, t, states);
}

gboolean
vh_events_would_flip (const VhEvents *self, double t, const double *states)
{
  for (guint i = 0; i < self->rhs->piecewise->functions->len; i++)
    {
      double value = evaluate (self, get_function (self, i), t, states);

      if (get_lie_derivative (self, i) && !isnan (value)
          && !vh_interval_contains (vh_events_get_band (self, i), value))
        return TRUE;
    }
  return FALSE;
}

void
vh_events_get_rates_on_any_branch (const VhEvents *self, double t, const double *states,
                                   double *rates)
{
  double delayed[VH_PROGRAM_MAX_DELAYED];
  VhExprValues point = vh_rhs_get_point (self->rhs, t, states, NULL, delayed);
  double limits[VH_MAX_STATES];

  vh_rate_evaluate_all (self->rate, t, states, point.delayed, rates);
  vh_rhs_get_rates (self->rhs, t, states, NULL, limits);
  for (guint i = 0; i < self->rhs->n_states; i++)
    if (isnan (rates[i]) || vh_state_set_has (self->rhs->extinct, i))
      rates[i] = limits[i];
}

static double
get_level_met (const VhEvents *self, const VhEvent *event)
{
  VhInterval band = vh_events_get_band (self, event->switch_index);

  return event->is_upward ? band.high : band.low;
}

gboolean
vh_events_apply (VhEvents *self, const VhEvent *event, const double *states)
{
  int index = event->switch_index;
  int sliding = self->rhs->sliding;
  double level = self->level;

  g_assert (event->kind == VH_EVENT_SWITCH || event->kind == VH_EVENT_SLIDING_END);

  if (event->kind == VH_EVENT_SLIDING_END)
    {
      *get_branch (self, index) = get_branch_above (self, index, level) - !event->is_upward;
      sliding = VH_NO_SWITCH;
    }
  else if (!get_lie_derivative (self, index))
    *get_branch (self, index) += event->is_upward ? 1 : -1;
  else
    {
      double met = get_level_met (self, event);

      /* A function that changes sign through a pole has no threshold to slide along, and its dg/dt
       * points the wrong way. */
      if (!vh_interval_is_finite (bound_function (self, index, event->t, states)))
        *get_branch (self, index) += event->is_upward ? 1 : -1;
      else if (choose_side (self, index, met, event->is_upward, event->t, states)
               != ATTRACTION_NONE)
        {
          if (sliding != VH_NO_SWITCH && self->rhs->n_states > 1)
            return FALSE;
          sliding = index;
          level = met;
        }
      else if (is_off_branch (self, index, event->t, states))
        set_branch_by_value (self, index, event->t, states);
    }
  update_branches (self, index, sliding, level, event->t, states);
  return TRUE;
}

void
vh_events_project (const VhEvents *self, const VhEvent *event, double t, double *y,
                   const double *max_moves)
{
  const VhRhs *rhs = self->rhs;
  gboolean has_met =
      event->kind == VH_EVENT_SWITCH && (rhs->sliding == VH_NO_SWITCH || rhs->n_states > 1);
  int index = has_met ? event->switch_index : rhs->sliding;
  double delayed[VH_PROGRAM_MAX_DELAYED];
  double buffer[VH_MAX_STATES];
  VhExprValues point;
  VhGradient gradient;
  double shortfall;
  double reach = 0; /* how far the allowed moves can change g */

  if (index == VH_NO_SWITCH || !get_lie_derivative (self, index))
    return;

  /* One step of Newton's method on g = level, shared among the states by how far each may move. */
  point = vh_rhs_get_point (rhs, t, vh_rhs_get_states (rhs, y, buffer), NULL, delayed);
  vh_kernel_evaluate_gradient (get_function (self, index), &point, &gradient);
  shortfall = (has_met ? get_level_met (self, event) : self->level) - gradient.value;
  for (guint i = 0; i < rhs->n_states; i++)
    reach += fabs (gradient.by_state[i] * max_moves[i]);
  for (guint i = 0; i < rhs->n_states && fabs (shortfall) <= reach; i++)
    {
      double share = fabs (gradient.by_state[i] * max_moves[i]) / reach;

      if (share > 0)
        y[i] += share * shortfall / gradient.by_state[i];
    }
}
