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

VhFitCurve
vh_fit_curve_make (const VhFitRequest *request, const double *values, double t0, double from,
                   double to, double tolerance, guint max_steps)
{
  VhFitCurve self = {
    .request = request,
    .values = values,
    .t0 = t0,
    .n0 = values[vh_fit_request_find_start (request)],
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
  return self;
}

void
vh_fit_curve_clear (VhFitCurve *self)
{
  g_clear_pointer (&self->trajectory, vh_trajectory_unref);
}

/* The closed form and the sensitivities give a column for each parameter and then one for N0. */
static gboolean
is_in_model_order (const VhUnknownMap *map, guint n_parameters)
{
  for (guint i = 0; i < n_parameters; i++)
    if (map->meanings[i].kind != VH_UNKNOWN_PARAMETER || map->meanings[i].index != i)
      return FALSE;
  return map->count == n_parameters + 1;
}

static void
order_columns_by_unknown (const VhFitCurve *self, double *jacobian, gsize n_rows)
{
  const VhUnknownMap *map = &self->request->unknowns;
  guint n_parameters = vh_model_get_n_parameters (self->request->model);

  if (is_in_model_order (map, n_parameters))
    return;
  /* From the last row, since extra unknowns make the rows longer. */
  for (gsize i = n_rows; i-- > 0;)
    {
      double row[VH_MODEL_MAX_PARAMETERS + 1];

      memcpy (row, jacobian + i * (n_parameters + 1), (n_parameters + 1) * sizeof *row);
      vh_unknown_map_scatter (map, row, row + n_parameters, jacobian + i * map->count);
    }
}

gboolean
vh_fit_curve_try_closed_form (const VhFitCurve *self, const double *times, gsize count, double *n,
                              double *jacobian)
{
  if (!vh_closed_form_evaluate (self->request->model, self->parameters, self->t0, self->n0, times,
                                count, n, jacobian))
    return FALSE;
  if (jacobian != NULL)
    order_columns_by_unknown (self, jacobian, count);
  return TRUE;
}

void
vh_fit_curve_solve (VhFitCurve *self)
{
  g_autoptr (VhRate) rate = vh_rate_new (self->request->model, self->parameters, self->t0);
  g_autoptr (VhSolver) solver = vh_solver_new (rate, self->t0, &self->n0, &self->options);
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
  self->work += n_steps * VH_FIT_WORK_PER_STEP;
}

void
vh_fit_curve_sample (VhFitCurve *self, const double *times, gsize count, double *n,
                     double *jacobian)
{
  gsize n_steps;

  if (self->trajectory == NULL)
    {
      if (vh_fit_curve_try_closed_form (self, times, count, n, jacobian))
        return;
      vh_fit_curve_solve (self);
    }

  vh_trajectory_sample (self->trajectory, times, count, n);
  if (jacobian == NULL)
    return;
  n_steps = vh_sensitivity_sample (self->trajectory, self->options.history,
                                   self->options.tolerance * SENSITIVITY_TOLERANCE_FACTOR, times,
                                   count, jacobian);
  self->work += (VhWork) n_steps * VH_FIT_WORK_PER_STEP;
  order_columns_by_unknown (self, jacobian, count);
}

/* For y = h (t, N, θ), the chain rule gives ∂y/∂θ = h_N ∂N/∂θ + h_θ. */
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
      /* After extinction the row is 0, and h_N may be infinite, as for √N. */
      for (guint j = 0; j < map->count; j++)
        row[j] = row[j] != 0 ? row[j] * gradient.by_n : 0;
      for (guint k = 0; k < n_names; k++)
        row[columns[k]] += gradient.by_parameter[k];
    }
}
