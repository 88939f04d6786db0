#include "vh-fit-curve.h"

#include <math.h>

#include "optimiser/vh-objective.h"
#include "vh-closed-form.h"
#include "vh-sensitivity.h"

/* The sensitivities' tolerance, as a multiple of the solver's. Their error estimate is of a lower
 * order than their solution, so it overstates the error. */
#define SENSITIVITY_TOLERANCE_FACTOR 1e4
/* Locating a switch takes as long as this many steps. */
#define STEPS_PER_SWITCH 25
/* A curve is charged for max (steps kept, solver's work / MAX_SOLVER_WORK_PER_STEP) steps. The
 * second is greater when most steps were rejected, or the equation is long and stiff. */
#define MAX_SOLVER_WORK_PER_STEP ((VhWork) 200)
/* For central differences, as a fraction of the value: it balances their truncation error against
 * the solver's. */
#define DIFFERENCE_STEP 1e-5
#define DIFFERENCE_TOLERANCE 1e-12

VhFitCurve
vh_fit_curve_make (const VhFitRequest *request, const double *values, double t0, double from,
                   double to, double tolerance, guint max_steps)
{
  VhFitCurve self = {
    .request = request,
    .values = values,
    .t0 = t0,
    .from = from,
    .to = to,
    .options = {
      .tolerance = tolerance,
      .allow_negative = vh_fit_request_allows_negative (request),
      .history = request->history,
      .max_steps = max_steps,
    },
  };

  vh_unknown_map_gather_parameters (&request->unknowns, values, self.parameters);
  vh_unknown_map_gather_starts (&request->unknowns, values, self.starts);
  return self;
}

void
vh_fit_curve_clear (VhFitCurve *self)
{
  g_clear_pointer (&self->trajectory, vh_trajectory_unref);
}

/* The closed form and the sensitivities give a column for each parameter and then for each start.
 */
static gboolean
is_in_model_order (const VhUnknownMap *map, guint n_parameters, guint n_columns)
{
  for (guint i = 0; i < n_columns; i++)
    if (map->meanings[i].kind != (i < n_parameters ? VH_UNKNOWN_PARAMETER : VH_UNKNOWN_START)
        || map->meanings[i].index != (i < n_parameters ? i : i - n_parameters))
      return FALSE;
  return map->count == n_columns;
}

static void
order_columns_by_unknown (const VhFitCurve *self, double *jacobian, gsize n_rows)
{
  const VhUnknownMap *map = &self->request->unknowns;
  guint n_parameters = vh_model_get_n_parameters (self->request->model);
  guint n_columns = n_parameters + vh_model_get_n_states (self->request->model);

  if (is_in_model_order (map, n_parameters, n_columns))
    return;
  /* From the last row, since extra unknowns make the rows longer. */
  for (gsize i = n_rows; i-- > 0;)
    {
      double row[VH_MODEL_MAX_PARAMETERS + VH_MAX_STATES];

      memcpy (row, jacobian + i * n_columns, n_columns * sizeof *row);
      vh_unknown_map_scatter (map, row, row + n_parameters, jacobian + i * map->count);
    }
}

gboolean
vh_fit_curve_try_closed_form (const VhFitCurve *self, const double *times, gsize count, double *n,
                              double *jacobian)
{
  if (vh_model_is_system (self->request->model)
      || !vh_closed_form_evaluate (self->request->model, self->parameters, self->t0,
                                   self->starts[0], times, count, n, jacobian))
    return FALSE;
  if (jacobian != NULL)
    order_columns_by_unknown (self, jacobian, count);
  return TRUE;
}

void
vh_fit_curve_solve (VhFitCurve *self)
{
  g_autoptr (VhRate) rate = vh_rate_new (self->request->model, self->parameters, self->t0);
  g_autoptr (VhSolver) solver = vh_solver_new (rate, self->t0, self->starts, &self->options);
  gint64 n_steps = 0;

  g_return_if_fail (self->trajectory == NULL);

  vh_solver_advance (solver, self->from, G_MAXUINT);
  vh_solver_advance (solver, self->to, G_MAXUINT);
  self->trajectory = vh_solver_dup_trajectory (solver);
  for (gsize i = 0; i < vh_trajectory_get_n_knots (self->trajectory); i++)
    n_steps += vh_trajectory_get_knot (self->trajectory, i).switch_index != VH_NO_SWITCH
                   ? STEPS_PER_SWITCH
                   : 1;
  n_steps = MAX (n_steps, vh_solver_get_work (solver) / MAX_SOLVER_WORK_PER_STEP);
  self->work += n_steps * VH_FIT_WORK_PER_STEP * vh_model_get_n_states (self->request->model);
}

static void
sample_trajectory (const VhFitCurve *self, const double *times, gsize count, double *states)
{
  guint n_states = vh_model_get_n_states (self->request->model);

  if (n_states == 1)
    vh_trajectory_sample (self->trajectory, times, count, states);
  for (gsize i = 0; n_states > 1 && i < count; i++)
    vh_trajectory_get_states (self->trajectory, times[i], states + i * n_states);
}

static gboolean
is_sliding_system (const VhFitCurve *self)
{
  const VhTrajectory *trajectory = self->trajectory;

  if (!vh_model_is_system (self->request->model)
      || vh_rate_get_n_switches (vh_trajectory_get_rate (trajectory)) == 0)
    return FALSE;
  for (gsize i = 0; i < vh_trajectory_get_n_knots (trajectory); i++)
    if (vh_trajectory_get_knot (trajectory, i).sliding_after != VH_NO_SWITCH)
      return TRUE;
  return FALSE;
}

/* With one column's parameter or start changed by `change`. */
static void
sample_changed (VhFitCurve *self, guint column, double change, const double *times, gsize count,
                double *states)
{
  guint n_parameters = vh_model_get_n_parameters (self->request->model);
  g_auto (VhFitCurve) changed = *self;

  changed.trajectory = NULL;
  changed.options.tolerance = DIFFERENCE_TOLERANCE;
  changed.options.max_steps *= 4;
  *(column < n_parameters ? &changed.parameters[column] : &changed.starts[column - n_parameters]) +=
      change;
  vh_fit_curve_solve (&changed);
  sample_trajectory (&changed, times, count, states);
  self->work = changed.work;
}

/* A system that slides follows a blend of two rates, which has no sensitivity equation here. A
 * value of 0 is only raised, since it may be the least that is valid. */
static void
sample_differences (VhFitCurve *self, const double *times, gsize count, double *rows)
{
  guint n_parameters = vh_model_get_n_parameters (self->request->model);
  guint n_states = vh_model_get_n_states (self->request->model);
  gsize n_rows = count * n_states;
  g_autofree double *above = g_new0 (double, n_rows);
  g_autofree double *below = g_new0 (double, n_rows);

  for (guint j = 0; j < n_parameters + n_states; j++)
    {
      double value = j < n_parameters ? self->parameters[j] : self->starts[j - n_parameters];
      double down = DIFFERENCE_STEP * fabs (value);
      double up = value != 0 ? down : DIFFERENCE_STEP;

      sample_changed (self, j, up, times, count, above);
      sample_changed (self, j, -down, times, count, below);
      for (gsize i = 0; i < n_rows; i++)
        rows[i * (n_parameters + n_states) + j] = (above[i] - below[i]) / (up + down);
    }
}

void
vh_fit_curve_sample (VhFitCurve *self, const double *times, gsize count, double *n,
                     double *jacobian)
{
  guint n_states = vh_model_get_n_states (self->request->model);
  gsize n_steps = 0;

  if (self->trajectory == NULL)
    {
      if (vh_fit_curve_try_closed_form (self, times, count, n, jacobian))
        return;
      vh_fit_curve_solve (self);
    }

  sample_trajectory (self, times, count, n);
  if (jacobian == NULL)
    return;
  if (is_sliding_system (self))
    sample_differences (self, times, count, jacobian);
  else
    n_steps = vh_sensitivity_sample (self->trajectory, self->options.history,
                                     self->options.tolerance * SENSITIVITY_TOLERANCE_FACTOR, times,
                                     count, jacobian);
  self->work += (VhWork) n_steps * VH_FIT_WORK_PER_STEP * n_states * n_states;
  order_columns_by_unknown (self, jacobian, count * n_states);
}

/* For y = h (t, N, θ), the chain rule gives ∂y/∂θ = h_N ∂N/∂θ + h_θ. */
double
vh_fit_curve_observe_states (const VhFitCurve *self, const VhObservedSeries *observed, double t,
                             const double *states, const double *rows, double *row,
                             double *by_state)
{
  const VhUnknownMap *map = &self->request->unknowns;
  guint n_states = vh_model_get_n_states (self->request->model);
  VhMeasurement measurement =
      vh_fit_request_get_measurement (self->request, observed, self->values, self->t0);
  VhGradient gradient;
  double value = vh_measurement_evaluate_states (
      &measurement, t, states, n_states, row != NULL || by_state != NULL ? &gradient : NULL);

  if (by_state != NULL)
    memcpy (by_state, gradient.by_state, n_states * sizeof *by_state);
  if (row == NULL)
    return value;
  for (guint j = 0; j < map->count; j++)
    {
      double sum = 0;

      /* After extinction a row is 0, and h_N may be infinite, as for √N. */
      for (guint i = 0; i < n_states; i++)
        if (rows[i * map->count + j] != 0 && gradient.by_state[i] != 0)
          sum += rows[i * map->count + j] * gradient.by_state[i];
      row[j] = sum;
    }
  for (guint k = 0; k < vh_observable_get_n_names (observed->observable); k++)
    row[vh_unknown_map_find (map, observed->meanings[k])] += gradient.by_parameter[k];
  return value;
}

void
vh_fit_curve_observe (const VhFitCurve *self, const VhObservedSeries *observed, const double *times,
                      gsize count, double *samples, double *jacobian)
{
  const VhUnknownMap *map = &self->request->unknowns;
  guint n_names = vh_observable_get_n_names (observed->observable);
  guint columns[VH_OBSERVABLE_MAX_NAMES];
  VhMeasurement measurement;

  if (observed->observable == NULL)
    return;
  measurement = vh_fit_request_get_measurement (self->request, observed, self->values, self->t0);
  if (jacobian == NULL)
    {
      vh_measurement_apply (&measurement, times, count, samples);
      return;
    }

  for (guint k = 0; k < n_names; k++)
    columns[k] = vh_unknown_map_find (map, observed->meanings[k]);
  for (gsize i = 0; i < count; i++)
    {
      double *row = jacobian + i * map->count;
      VhGradient gradient;

      vh_measurement_evaluate_gradient (&measurement, times[i], samples[i], &gradient);
      samples[i] = gradient.value;
      for (guint j = 0; j < map->count; j++)
        row[j] = row[j] != 0 ? row[j] * gradient.by_n : 0;
      for (guint k = 0; k < n_names; k++)
        row[columns[k]] += gradient.by_parameter[k];
    }
}

void
vh_fit_curve_measure (VhFitCurve *self, const VhObservedSeries *observed, const double *times,
                      gsize count, double *samples, double *jacobian)
{
  gsize n_states = vh_model_get_n_states (self->request->model);
  gsize n_unknowns = self->request->unknowns.count;
  g_autofree double *states = g_new0 (double, count *n_states);
  g_autofree double *rows = jacobian != NULL ? g_new0 (double, count *n_states *n_unknowns) : NULL;

  vh_fit_curve_sample (self, times, count, states, rows);
  for (gsize i = 0; i < count; i++)
    samples[i] =
        vh_fit_curve_observe_states (self, observed, times[i], states + i * n_states,
                                     rows != NULL ? rows + i * n_states * n_unknowns : NULL,
                                     rows != NULL ? jacobian + i * n_unknowns : NULL, NULL);
}
