#include "vh-fit-problem.h"

#include <float.h>
#include <math.h>

#include "vh-number.h"

/* What it costs to set up an evaluation. */
#define WORK_PER_CALL ((VhWork) 160)
/* What each row costs, besides solving. */
#define WORK_PER_ROW ((VhWork) 2)
/* A closed form is good to a few roundings. */
#define CLOSED_FORM_PRECISION (4 * DBL_EPSILON)

static void
predict_system (const VhFitProblem *self, VhFitCurve *curve, double *predicted, double *jacobian)
{
  gsize n_states = vh_model_get_n_states (self->request->model);
  gsize n_unknowns = self->objective.n_unknowns;
  g_autofree double *states = g_new (double, self->n_samples *n_states);
  g_autofree double *rows =
      jacobian != NULL ? g_new (double, self->n_samples *n_states *n_unknowns) : NULL;

  vh_fit_curve_sample (curve, self->sample_times, self->n_samples, states, rows);
  for (const VhRowBlock *block = self->blocks; block < self->blocks + self->n_blocks; block++)
    for (gsize row = block->first; row < block->first + block->count; row++)
      {
        gsize first = self->row_samples[row] * n_states;

        predicted[row] =
            vh_fit_curve_observe_states (curve, block->observed, self->times[row], states + first,
                                         rows != NULL ? rows + first * n_unknowns : NULL,
                                         rows != NULL ? jacobian + row * n_unknowns : NULL, NULL);
      }
}

/* Writes the model's prediction for each row. It comes from the curve's trajectory if that has been
 * solved, and otherwise from the closed form; FALSE if that does not hold. */
static gboolean
predict (const VhFitProblem *self, VhFitCurve *curve, double *predicted, double *jacobian)
{
  if (vh_fit_problem_is_system (self))
    {
      if (curve->trajectory != NULL)
        predict_system (self, curve, predicted, jacobian);
      return curve->trajectory != NULL;
    }
  for (guint i = 0; i < self->n_blocks; i++)
    {
      const VhRowBlock *block = &self->blocks[i];
      const double *times = self->times + block->first;
      double *samples = predicted + block->first;
      double *rows = jacobian != NULL ? jacobian + block->first * self->objective.n_unknowns : NULL;

      if (curve->trajectory != NULL)
        vh_fit_curve_sample (curve, times, block->count, samples, rows);
      else if (!vh_fit_curve_try_closed_form (curve, times, block->count, samples, rows))
        return FALSE;
      if (self->states != NULL)
        memcpy (self->states + block->first, samples, block->count * sizeof *samples);
      vh_fit_curve_observe (curve, block->observed, times, block->count, samples, rows);
    }
  return TRUE;
}

/* Sets the residuals, and returns the sum of their squares. */
static double
subtract_targets (VhFitProblem *self, const double *predicted)
{
  VhObjective *objective = &self->objective;
  gboolean take_log = vh_fit_problem_has_log_errors (self);
  double weight = objective->weight;
  double rss = 0;

  for (gsize i = 0; i < objective->n_rows; i++)
    {
      double residual =
          ((take_log ? log (predicted[i]) : predicted[i]) - self->targets[i]) * weight;

      objective->residuals[i] = residual;
      rss += residual * residual;
    }
  return isnan (rss) ? (double) INFINITY : rss;
}

static double
evaluate (VhObjective *objective, const double *values, double jacobian_limit)
{
  VhFitProblem *self = (VhFitProblem *) objective;
  const VhModel *model = self->request->model;
  double *predicted = objective->scratch;
  g_auto (VhFitCurve) curve = vh_fit_problem_make_curve (self, values);
  gboolean is_closed_form;
  double rss;

  objective->budget->left -= WORK_PER_CALL + WORK_PER_ROW * (VhWork) objective->n_rows;
  if (vh_model_get_n_delays (model) > 0 && !vh_model_check_values (model, curve.parameters, NULL))
    return INFINITY;

  /* A closed form gives its derivatives almost for nothing; the solver's wait until needed. */
  is_closed_form =
      predict (self, &curve, predicted, jacobian_limit > 0 ? objective->jacobian : NULL);
  if (!is_closed_form && self->closed_form_only)
    return INFINITY;
  if (!is_closed_form)
    {
      vh_fit_curve_solve (&curve);
      predict (self, &curve, predicted, NULL);
    }
  objective->precision = is_closed_form ? CLOSED_FORM_PRECISION : self->tolerance;

  rss = subtract_targets (self, predicted);
  if (rss < jacobian_limit && !is_closed_form)
    predict (self, &curve, predicted, objective->jacobian);
  /* ∂ ln y = ∂y / y */
  if (rss < jacobian_limit && vh_fit_problem_has_log_errors (self))
    for (gsize i = 0; i < objective->n_rows; i++)
      for (guint j = 0; j < objective->n_unknowns; j++)
        objective->jacobian[i * objective->n_unknowns + j] /= predicted[i];

  objective->budget->left -= curve.work;
  return rss;
}

/* Each unknown's range is the part of its valid range that lies within the user's bounds. */
static void
describe_unknowns (VhFitProblem *self)
{
  const VhFitRequest *request = self->request;

  for (guint i = 0; i < vh_fit_request_get_n_unknowns (request); i++)
    {
      gboolean min_excluded;
      VhFitBound valid = vh_fit_request_get_valid_range (request, i, &min_excluded);
      VhFitBound bound = vh_fit_request_get_bound (request, i);

      self->unknowns[i] = (VhUnknown){
        .locked = vh_fit_request_is_locked (request, i),
        .min = MAX (valid.min, bound.min),
        .max = MIN (valid.max, bound.max),
        .min_excluded = min_excluded && bound.min <= valid.min,
        .is_bounded = bound.min > valid.min || bound.max < valid.max,
      };
      self->n_free += !self->unknowns[i].locked;
    }
  self->start = vh_fit_request_find_start (request);
}

/* Rows are made by begin_rows, add_row for each point, end_block for each series, and end_rows. */
static void
begin_rows (VhFitProblem *self, gsize max_rows)
{
  self->rate_function = g_new0 (VhRateFunction, 1); /* a copy of a problem needs its own */
  self->times = g_new (double, max_rows);
  self->observed = g_new (double, max_rows);
  self->targets = g_new (double, max_rows);
  self->pooled_rows = g_new (gsize, max_rows);
  self->blocks = g_new (VhRowBlock, self->request->n_observed);
  self->objective.n_rows = self->n_pooled = self->n_blocks = 0;
  self->first_time = self->last_time = NAN;
}

static void
add_row (VhFitProblem *self, double t, double observed, double target)
{
  gsize row = self->objective.n_rows++;

  self->times[row] = t;
  self->observed[row] = observed;
  self->targets[row] = target;
}

/* The rows from `first` on are one series'. */
static void
end_block (VhFitProblem *self, gsize first, const VhObservedSeries *observed)
{
  gsize end = self->objective.n_rows;

  if (first == end)
    return;
  self->blocks[self->n_blocks++] = (VhRowBlock){ observed, first, end - first };
  self->first_time = fmin (self->first_time, self->times[first]);
  self->last_time = fmax (self->last_time, self->times[end - 1]);
}

static int
compare_times_cb (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const double *times = user_data;

  return vh_number_compare (times[*(const gsize *) a], times[*(const gsize *) b]);
}

static void
list_sample_times (VhFitProblem *self)
{
  gsize n_rows = self->objective.n_rows;
  g_autofree gsize *order = g_new (gsize, n_rows);

  for (gsize i = 0; i < n_rows; i++)
    order[i] = i;
  g_qsort_with_data (order, (int) n_rows, sizeof (gsize), compare_times_cb, self->times);
  self->sample_times = g_new (double, n_rows);
  self->row_samples = g_new (gsize, n_rows);
  self->n_samples = 0;
  for (gsize i = 0; i < n_rows; i++)
    {
      if (i == 0 || self->times[order[i]] != self->times[order[i - 1]])
        self->sample_times[self->n_samples++] = self->times[order[i]];
      self->row_samples[order[i]] = self->n_samples - 1;
    }
}

static void
end_rows (VhFitProblem *self)
{
  if (vh_fit_problem_is_system (self))
    list_sample_times (self);
  for (VhRowBlock *block = self->blocks; block < self->blocks + self->n_blocks; block++)
    {
      block->is_pooled = vh_observable_equal (block->observed->observable, self->observable);
      for (gsize i = 0; block->is_pooled && i < block->count; i++)
        self->pooled_rows[self->n_pooled++] = block->first + i;
    }
  self->states = self->observable != NULL && !vh_fit_problem_is_system (self)
                     ? g_new (double, self->objective.n_rows)
                     : NULL;
  /* The sort is stable, so rows at one time stay in the order of their numbers. */
  if (self->n_blocks > 1)
    g_qsort_with_data (self->pooled_rows, (int) self->n_pooled, sizeof (gsize), compare_times_cb,
                       self->times);
  self->objective.unknowns = self->unknowns;
  vh_objective_allocate (&self->objective);
}

static void
add_series (VhFitProblem *self, const VhObservedSeries *observed)
{
  const double *times = vh_series_get_times (observed->series);
  const double *values = vh_series_get_values (observed->series);
  gsize n_points = vh_series_get_n_points (observed->series);
  gboolean take_log = vh_fit_problem_has_log_errors (self);
  gsize first = self->objective.n_rows;

  for (gsize i = 0; i < n_points; i++)
    if (vh_fit_settings_uses_point (&self->request->settings, observed->series, i))
      add_row (self, times[i], values[i], take_log ? log (values[i]) : values[i]);
  end_block (self, first, observed);
  if (self->objective.n_rows > first && (first == 0 || observed->observable == NULL))
    self->observable = observed->observable;
}

VhFitProblem *
vh_fit_problem_new (const VhFitRequest *request, VhBudget *budget)
{
  VhFitProblem *self = g_new0 (VhFitProblem, 1);
  gsize n_points = 0;
  double largest = 0;

  self->request = request;
  self->objective = (VhObjective){
    .evaluate = evaluate,
    .n_unknowns = vh_fit_request_get_n_unknowns (request),
    .budget = budget,
  };
  describe_unknowns (self);

  for (guint i = 0; i < request->n_observed; i++)
    n_points += vh_series_get_n_points (request->observed[i].series);
  begin_rows (self, n_points);
  for (guint i = 0; i < request->n_observed; i++)
    add_series (self, &request->observed[i]);
  end_rows (self);

  for (gsize i = 0; i < self->n_pooled; i++)
    self->magnitude = MAX (self->magnitude, fabs (self->observed[self->pooled_rows[i]]));
  if (!isnormal (self->magnitude))
    self->magnitude = 1;
  for (gsize row = 0; row < self->objective.n_rows; row++)
    largest = MAX (largest, fabs (self->observed[row]));
  self->objective.weight =
      vh_fit_problem_has_log_errors (self) || !isnormal (largest) ? 1 : 1 / largest;
  self->t0 = isnan (request->settings.t0) ? self->first_time : request->settings.t0;
  vh_fit_problem_set_accuracy (self, VH_FIT_TOLERANCE, 0);
  return self;
}

/* Adds the mean of the rows of `whole` from `first` up to `end`. */
static void
add_mean_row (VhFitProblem *self, const VhFitProblem *whole, gsize first, gsize end)
{
  double weight = 1.0 / (end - first);
  double elapsed = 0, target = 0;

  for (gsize i = first; i < end; i++)
    {
      elapsed += (whole->times[i] - whole->times[first]) * weight;
      target += whole->targets[i] * weight;
    }
  add_row (self, whole->times[first] + elapsed,
           vh_fit_problem_has_log_errors (self) ? exp (target) : target, target);
}

VhFitProblem *
vh_fit_problem_new_binned (const VhFitProblem *whole, gsize count)
{
  guint64 total = whole->objective.n_rows;
  VhFitProblem *self;

  g_return_val_if_fail (count > 0 && total > 0, NULL);

  self = g_memdup2 (whole, sizeof *whole);
  count = MIN (count, total);
  begin_rows (self, count + whole->n_blocks);
  for (guint i = 0; i < whole->n_blocks; i++)
    {
      const VhRowBlock *block = &whole->blocks[i];
      /* In proportion, so that each series keeps its weight in the RSS. */
      guint64 n_bins = MAX ((guint64) count * block->count / total, 1);
      gsize first = self->objective.n_rows;

      for (guint64 bin = 0; bin < n_bins; bin++)
        add_mean_row (self, whole, block->first + (gsize) (bin * block->count / n_bins),
                      block->first + (gsize) ((bin + 1) * block->count / n_bins));
      end_block (self, first, block->observed);
    }
  end_rows (self);
  return self;
}

/* In the order of the pooled rows: by time, and then by number. */
static gboolean
comes_after (const VhFitProblem *self, gsize row, gsize other)
{
  if (self->times[row] != self->times[other] || vh_fit_problem_is_system (self))
    return self->times[row] > self->times[other];
  return row > other;
}

VhFitProblem *
vh_fit_problem_new_truncated (const VhFitProblem *whole, gsize count)
{
  VhFitProblem *self;

  g_return_val_if_fail (count > 0 && count <= whole->n_pooled, NULL);

  self = g_memdup2 (whole, sizeof *whole);
  begin_rows (self, whole->objective.n_rows);
  for (guint i = 0; i < whole->n_blocks; i++)
    {
      const VhRowBlock *block = &whole->blocks[i];
      gsize first = self->objective.n_rows;

      for (gsize row = block->first; row < block->first + block->count; row++)
        if (!comes_after (whole, row, whole->pooled_rows[count - 1]))
          add_row (self, whole->times[row], whole->observed[row], whole->targets[row]);
      end_block (self, first, block->observed);
    }
  end_rows (self);
  return self;
}

void
vh_fit_problem_free (VhFitProblem *self)
{
  vh_objective_clear (&self->objective);
  g_free (self->times);
  g_free (self->observed);
  g_free (self->targets);
  g_free (self->states);
  g_free (self->pooled_rows);
  g_free (self->sample_times);
  g_free (self->row_samples);
  g_free (self->blocks);
  vh_rate_function_clear (self->rate_function);
  g_free (self->rate_function);
  g_free (self);
}

void
vh_fit_problem_set_accuracy (VhFitProblem *self, double tolerance, guint max_steps)
{
  g_return_if_fail (!(tolerance <= 0));

  self->tolerance = tolerance;
  self->max_steps = max_steps;
}

gboolean
vh_fit_problem_is_system (const VhFitProblem *self)
{
  return vh_model_is_system (self->request->model);
}

double
vh_fit_problem_get_largest (const VhFitProblem *self, const VhRowBlock *block)
{
  double largest = 0;

  for (gsize row = block->first; row < block->first + block->count; row++)
    largest = MAX (largest, fabs (self->observed[row]));
  return largest;
}

gboolean
vh_fit_problem_has_log_errors (const VhFitProblem *self)
{
  return self->request->settings.errors == VH_FIT_ERRORS_LOG;
}

gboolean
vh_fit_problem_is_parameter (const VhFitProblem *self, guint unknown)
{
  return vh_unknown_map_is_parameter (&self->request->unknowns, unknown);
}

/* Of `count` rows: those listed in `rows`, or if that is NULL those from `first` on. */
static double
sum_squares_about_mean (const VhFitProblem *self, const gsize *rows, gsize first, gsize count)
{
  double weight = self->objective.weight;
  double mean = 0, sum = 0;

  for (gsize i = 0; i < count; i++)
    mean += self->targets[rows != NULL ? rows[i] : first + i] * weight;
  mean /= count;
  for (gsize i = 0; i < count; i++)
    sum += pow (self->targets[rows != NULL ? rows[i] : first + i] * weight - mean, 2);
  return sum;
}

double
vh_fit_problem_get_tss (const VhFitProblem *self)
{
  double sum = sum_squares_about_mean (self, self->pooled_rows, 0, self->n_pooled);

  for (guint i = 0; i < self->n_blocks; i++)
    if (!self->blocks[i].is_pooled)
      sum += sum_squares_about_mean (self, NULL, self->blocks[i].first, self->blocks[i].count);
  return sum;
}

double
vh_fit_problem_get_fitted_state (const VhFitProblem *self, gsize row)
{
  double fitted = self->targets[row] + self->objective.residuals[row] / self->objective.weight;

  if (self->states != NULL)
    return self->states[row];
  return vh_fit_problem_has_log_errors (self) ? exp (fitted) : fitted;
}

VhMeasurement
vh_fit_problem_get_measurement (const VhFitProblem *self)
{
  const VhRowBlock *block = self->blocks;

  g_assert (self->n_pooled > 0);

  while (!block->is_pooled)
    block++;
  return vh_fit_request_get_measurement (self->request, block->observed, self->reference, self->t0);
}

VhFitCurve
vh_fit_problem_make_curve (const VhFitProblem *self, const double *values)
{
  g_assert (self->objective.n_rows > 0);

  return vh_fit_curve_make (self->request, values, self->t0, self->first_time, self->last_time,
                            self->tolerance, self->max_steps);
}

gboolean
vh_fit_problem_has_closed_form (VhFitProblem *self, const double *values)
{
  g_auto (VhFitCurve) curve = vh_fit_problem_make_curve (self, values);

  return predict (self, &curve, self->objective.scratch, self->objective.jacobian);
}

VhRate *
vh_fit_problem_new_rate (const VhFitProblem *self, const double *values)
{
  double parameters[VH_MODEL_MAX_PARAMETERS];

  vh_unknown_map_gather_parameters (&self->request->unknowns, values, parameters);
  return vh_rate_new (self->request->model, parameters, self->t0);
}
