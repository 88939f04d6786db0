/* Nudging, or synchronisation with the data: a prediction-error method with a fixed gain. The curve
 * is solved from one time of observation to the next, where the residuals are taken. Then the
 * states move along the gradient of what is measured, so as to close a fraction of each gap. A
 * state that nothing measures carries on, and follows the others. With a gain of 1 this is multiple
 * shooting from the observations.
 *
 * The derivatives by the unknowns follow by the chain rule, with the direction of each move taken
 * as fixed. That is exact where a series measures a state as it is.
 *
 * A delay sees no further back than the last observation, so its length is not fitted here.
 *
 * Each series counts alike, whatever its size, since the result is only an initial guess. */
#include "vh-nudging.h"

#include <math.h>

/* What it costs to start the solver and the sensitivities afresh. */
#define WORK_PER_SEGMENT ((VhWork) 240)
/* With additive errors, a population below this fraction of its greatest count may be mostly noise.
 * It pulls half as hard, and one that is much smaller not at all. */
#define NOISY_FRACTION 0.15
/* A population keeps at least this fraction of its size in one move. */
#define LEAST_KEPT 1e-3
/* Residuals below this count as zero. */
#define PRECISION 1e-7

/* The states at one time, and their derivatives by the unknowns. */
typedef struct
{
  double t;
  double states[VH_MAX_STATES];
  double rows[VH_MAX_STATES * VH_FIT_MAX_UNKNOWNS];
} Point;

/* One evaluation. */
typedef struct
{
  VhNudging *nudging;
  const VhFitProblem *problem;
  VhFitCurve curve; /* never solved: each segment is a copy */
  gsize n_states;
  gsize n_unknowns;
  gboolean with_jacobian;
  guint starts[VH_MAX_STATES]; /* the unknown for each */
  Point point;
} Pass;

/* The segment's derivatives by its own starts become those by the unknowns. */
static void
chain (Pass *self, const double *segment_rows)
{
  gsize n = self->n_unknowns;
  double before[VH_MAX_STATES * VH_FIT_MAX_UNKNOWNS];

  memcpy (before, self->point.rows, self->n_states * n * sizeof *before);
  for (gsize i = 0; i < self->n_states; i++)
    {
      double *row = self->point.rows + i * n;

      memcpy (row, segment_rows + i * n, n * sizeof *row);
      for (gsize k = 0; k < self->n_states; k++)
        row[self->starts[k]] = 0;
      for (gsize k = 0; k < self->n_states; k++)
        for (gsize j = 0; j < n; j++)
          row[j] += segment_rows[i * n + self->starts[k]] * before[k * n + j];
    }
}

/* FALSE if the curve ends before `t`. */
static gboolean
advance (Pass *self, double t)
{
  g_auto (VhFitCurve) segment = self->curve;
  double rows[VH_MAX_STATES * VH_FIT_MAX_UNKNOWNS];

  if (t == self->point.t)
    return TRUE;
  segment.t0 = self->point.t;
  segment.from = segment.to = self->point.t = t;
  memcpy (segment.starts, self->point.states, sizeof segment.starts);
  vh_fit_curve_sample (&segment, &t, 1, self->point.states, self->with_jacobian ? rows : NULL);
  self->problem->objective.budget->left -= segment.work + WORK_PER_SEGMENT;
  if (self->with_jacobian)
    chain (self, rows);
  for (gsize i = 0; i < self->n_states; i++)
    if (!isfinite (self->point.states[i]))
      return FALSE;
  return TRUE;
}

static double
choose_gain (const Pass *self, double observed, double largest)
{
  double signal = MAX (observed, 0) / (NOISY_FRACTION * largest);

  if (self->curve.options.allow_negative || vh_fit_problem_has_log_errors (self->problem))
    return self->nudging->gain;
  return self->nudging->gain * pow (signal, 4) / (1 + pow (signal, 4));
}

/* Changes what is measured by `change`, in the shortest move relative to the states' typical
 * magnitudes. `row` is the derivative of what is measured by each unknown, or NULL. */
static void
pull (Pass *self, const double *by_state, double change, double gain, const double *row)
{
  double direction[VH_MAX_STATES];
  double square = 0;

  for (gsize i = 0; i < self->n_states; i++)
    {
      direction[i] = by_state[i] * self->problem->unknowns[self->starts[i]].typical;
      square += direction[i] * direction[i];
    }
  for (gsize i = 0; isnormal (square) && i < self->n_states; i++)
    {
      double share = direction[i] / square * self->problem->unknowns[self->starts[i]].typical;
      double *state = &self->point.states[i];
      double *own_row = self->point.rows + i * self->n_unknowns;
      gboolean is_held =
          !self->curve.options.allow_negative && *state + share * change < LEAST_KEPT * *state;

      *state = is_held ? LEAST_KEPT * *state : *state + share * change;
      for (gsize j = 0; row != NULL && j < self->n_unknowns; j++)
        own_row[j] = is_held ? LEAST_KEPT * own_row[j] : own_row[j] - share * gain * row[j];
    }
}

/* Sets the row's residual and derivatives, and pulls the states toward its observation. */
static void
assimilate (Pass *self, guint block, gsize row)
{
  const VhFitProblem *problem = self->problem;
  VhObjective *objective = &self->nudging->objective;
  double *derivatives = self->with_jacobian ? objective->jacobian + row * self->n_unknowns : NULL;
  double largest = self->nudging->largest[block];
  double gain =
      self->nudging->pulls[block] ? choose_gain (self, problem->observed[row], largest) : 0;
  gboolean is_log = vh_fit_problem_has_log_errors (problem);
  double by_state[VH_MAX_STATES];
  double predicted =
      vh_fit_curve_observe_states (&self->curve, problem->blocks[block].observed, self->point.t,
                                   self->point.states, self->point.rows, derivatives, by_state);

  objective->residuals[row] = is_log ? log (predicted) - problem->targets[row]
                                     : (predicted - problem->targets[row]) / largest;
  pull (self, by_state, gain * (problem->observed[row] - predicted), gain, derivatives);
  for (gsize j = 0; derivatives != NULL && j < self->n_unknowns; j++)
    derivatives[j] /= is_log ? predicted : largest;
}

static void
begin (Pass *self)
{
  self->point.t = self->problem->t0;
  memcpy (self->point.states, self->curve.starts, sizeof self->point.states);
  for (gsize i = 0; i < self->n_states; i++)
    {
      self->starts[i] = vh_unknown_map_find_start (&self->problem->request->unknowns, (guint) i);
      for (gsize j = 0; j < self->n_unknowns; j++)
        self->point.rows[i * self->n_unknowns + j] = j == self->starts[i];
    }
}

/* Returns the RSS, or infinity once that passes `limit`. */
static double
run_pass (Pass *self, double limit)
{
  const VhFitProblem *problem = self->problem;
  g_autofree gsize *n_done = g_new0 (gsize, problem->n_blocks);
  double rss = 0;

  begin (self);
  for (gsize sample = 0; sample < problem->n_samples; sample++)
    {
      if (!advance (self, problem->sample_times[sample]))
        return INFINITY;
      for (guint i = 0; i < problem->n_blocks; i++)
        for (const VhRowBlock *block = &problem->blocks[i];
             n_done[i] < block->count && problem->row_samples[block->first + n_done[i]] == sample;
             n_done[i]++)
          {
            assimilate (self, i, block->first + n_done[i]);
            rss += pow (self->nudging->objective.residuals[block->first + n_done[i]], 2);
          }
      if (!(rss < limit))
        return INFINITY;
    }
  return rss;
}

/* Most trial steps are accepted, so one pass gives the derivatives too. It stops once they cannot
 * be wanted. */
static double
evaluate (VhObjective *objective, const double *values, double jacobian_limit)
{
  VhNudging *self = (VhNudging *) objective;
  Pass pass = {
    .nudging = self,
    .problem = self->problem,
    .curve = vh_fit_problem_make_curve (self->problem, values),
    .n_states = vh_model_get_n_states (self->problem->request->model),
    .n_unknowns = objective->n_unknowns,
    .with_jacobian = jacobian_limit > 0,
  };

  if (vh_model_get_n_delays (self->problem->request->model) > 0
      && !vh_model_check_values (self->problem->request->model, pass.curve.parameters, NULL))
    return INFINITY;
  return run_pass (&pass, pass.with_jacobian ? jacobian_limit : (double) INFINITY);
}

gboolean
vh_nudging_is_possible (const VhFitProblem *problem)
{
  return !vh_model_uses_start_time (problem->request->model);
}

static gboolean
sets_delay (const VhFitRequest *request, guint unknown)
{
  for (guint i = 0; i < vh_model_get_n_delays (request->model); i++)
    if (vh_unknown_map_is_parameter (&request->unknowns, unknown)
        && vh_expr_contains_parameter (vh_model_get_delay (request->model, i),
                                       request->unknowns.meanings[unknown].index))
      return TRUE;
  return FALSE;
}

static gboolean
has_free_names (const VhFitProblem *problem, const VhObservedSeries *observed)
{
  for (guint i = 0; i < vh_observable_get_n_names (observed->observable); i++)
    if (!problem->unknowns[vh_unknown_map_find (&problem->request->unknowns, observed->meanings[i])]
             .locked)
      return TRUE;
  return FALSE;
}

/* With a huge q, a series that measures q N would be met by a tiny pull, whatever the curve does.
 * So such a series pulls only if there is no other kind. */
static void
choose_pulling_series (VhNudging *self)
{
  const VhFitProblem *problem = self->problem;
  gboolean any = FALSE;

  self->pulls = g_new (gboolean, problem->n_blocks);
  for (guint i = 0; i < problem->n_blocks; i++)
    any |= self->pulls[i] = !has_free_names (problem, problem->blocks[i].observed);
  for (guint i = 0; !any && i < problem->n_blocks; i++)
    self->pulls[i] = TRUE;
}

VhNudging *
vh_nudging_new (const VhFitProblem *problem)
{
  VhNudging *self = g_new0 (VhNudging, 1);

  g_assert (vh_fit_problem_is_system (problem));

  self->problem = problem;
  self->largest = g_new (double, problem->n_blocks);
  for (guint i = 0; i < problem->n_blocks; i++)
    {
      double largest = vh_fit_problem_get_largest (problem, &problem->blocks[i]);

      self->largest[i] = isnormal (largest) ? largest : problem->magnitude;
    }
  self->objective = (VhObjective){
    .evaluate = evaluate,
    .unknowns = self->unknowns,
    .n_unknowns = problem->objective.n_unknowns,
    .n_rows = problem->objective.n_rows,
    .budget = problem->objective.budget,
    .weight = 1,
    .precision = PRECISION,
  };
  for (guint i = 0; i < problem->objective.n_unknowns; i++)
    {
      VhUnknown *unknown = &self->unknowns[i];

      *unknown = problem->unknowns[i];
      unknown->locked |= sets_delay (problem->request, i);
      if (unknown->min_stands_for_zero)
        unknown->min = MIN (VH_NUDGING_LEAST_START * unknown->typical, unknown->max);
    }
  choose_pulling_series (self);
  vh_objective_allocate (&self->objective);
  return self;
}

void
vh_nudging_free (VhNudging *self)
{
  vh_objective_clear (&self->objective);
  g_free (self->largest);
  g_free (self->pulls);
  g_free (self);
}
