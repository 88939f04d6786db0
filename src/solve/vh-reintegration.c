/* Global error by reintegration. See vh-reintegration.h for the method. */
#include "vh-reintegration.h"

#include "vh-integrator.h"

/* The second curve's tolerance over the first's. With less, their errors would often cancel; with
 * more, sound digits would be doubted. */
#define COARSENESS 10
/* Two curves agree, or are apart, where they differ by these fractions of the range that the state
 * has covered: far less than a plot shows, and far more. */
#define AGREEMENT 1e-4
#define APART 0.1
/* They have parted for good once they have been apart for this fraction of the time: a shorter
 * spell may be a fast jump that one makes a little sooner. To meet again after that proves nothing.
 */
#define PARTED 0.01

/* Two curves that end within this fraction of a step of each other end together. */
#define SAME_END 1e-3

typedef struct
{
  VhInterval range;  /* of the state so far */
  double difference; /* at the end of the last step */
  double time_apart;
  gboolean has_agreed;
  gboolean has_parted;
} Comparison;

struct VhReintegration
{
  VhTrajectory *curve;
  VhIntegrator *integrator;
  VhDirection direction;
  guint steps_left;
  guint n_compared; /* steps of the finer curve */
  guint cursor;     /* the step of the coarser curve that was last read */
  Comparison comparisons[VH_MAX_STATES];
};

VhReintegration *
vh_reintegration_new (const VhTrajectory *curve, VhDirection direction, double tolerance,
                      guint max_steps)
{
  VhReintegration *self = g_new0 (VhReintegration, 1);
  VhSolverOptions options = { .allow_negative = curve->lower_bound < 0 };
  double start[VH_MAX_STATES];

  vh_trajectory_get_states (curve, curve->t0, start);
  for (guint i = 0; i < curve->n_states; i++)
    self->comparisons[i].range = (VhInterval){ start[i], start[i] };
  self->curve = vh_trajectory_new (curve->rate, curve->t0, start, &options);
  vh_trajectory_extend_horizon (self->curve, direction, curve->paths[direction].sign * HUGE_VAL);
  self->integrator = vh_integrator_new (self->curve, direction, COARSENESS * tolerance,
                                        /* tracks_error */ FALSE, NULL);
  self->direction = direction;
  self->steps_left = max_steps;
  return self;
}

void
vh_reintegration_free (VhReintegration *self)
{
  vh_integrator_free (self->integrator);
  vh_trajectory_unref (self->curve);
  g_free (self);
}

/* The step of the coarser curve that covers `t`, or misses it by `slack` at its end, or NULL. The
 * times must come in order. */
static const VhStep *
find_coarse_step (VhReintegration *self, guint state, double t, double slack)
{
  const VhPath *path = &self->curve[state].paths[self->direction];
  const VhStep *step;

  if (!path->steps)
    return NULL;

  step = vh_path_get_step (path, self->cursor);
  while (path->sign * (t - step->t_end) > 0 && self->cursor + 1 < vh_path_get_n_steps (path))
    step = vh_path_get_step (path, ++self->cursor);
  return path->sign * (t - step->t_end) <= fmin (slack, fabs (step->t_end - step->t)) ? step : NULL;
}

/* In y, and so relative if `step` is logarithmic. Past the end of the coarser curve, no digit is
 * known. */
static double
measure_difference (VhReintegration *self, guint state, const VhStep *step, double t)
{
  const VhStep *coarse = find_coarse_step (self, state, t, SAME_END * fabs (step->t_end - step->t));
  double y = vh_step_get_y (step, t);
  double n;

  if (coarse && coarse->log_sign == step->log_sign)
    return fabs (vh_step_get_y (coarse, t) - y);

  n = vh_trajectory_get_value (&self->curve[state], t);
  if (step->log_sign)
    return n * step->log_sign > 0 ? fabs (log (fabs (n)) - y) : 1;
  return isnan (n) ? fabs (y) : fabs (n - y);
}

/* Raises the error of a step to the differences at its start, middle and end. */
static void
set_error (Comparison *self, VhStep *step, double in_middle, double at_end, double t0)
{
  double n = vh_step_get_value (step, step->t_end);
  double error = MAX (in_middle, at_end);
  double width;

  if (!step->log_sign && step->c[0] != 0)
    error = MAX (error, self->difference);
  self->difference = step->log_sign ? 0 : at_end;
  self->range = (VhInterval){ MIN (self->range.low, n), MAX (self->range.high, n) };
  width = self->range.high - self->range.low;

  /* A state that is only just leaving 0, or is all noise, has no range to go by. */
  self->has_agreed |= error < AGREEMENT * width;
  if (self->has_agreed && !step->log_sign && error > APART * width)
    {
      self->time_apart += fabs (step->t_end - step->t);
      self->has_parted |= self->time_apart > PARTED * fabs (step->t_end - t0);
    }
  if (self->has_parted)
    error = MAX (error, step->log_sign ? 1 : width);
  step->global_error = MAX (step->global_error, error);
}

static void
compare_step (VhReintegration *self, VhTrajectory *curve, guint index)
{
  VhStep *steps[VH_MAX_STATES];
  double in_middle[VH_MAX_STATES];
  guint n = curve->n_states;

  for (guint i = 0; i < n; i++)
    {
      steps[i] = &g_array_index (curve[i].paths[self->direction].steps, VhStep, index);
      in_middle[i] = measure_difference (self, i, steps[i], steps[i]->t / 2 + steps[i]->t_end / 2);
    }
  for (guint i = 0; i < n; i++)
    set_error (&self->comparisons[i], steps[i], in_middle[i],
               measure_difference (self, i, steps[i], steps[i]->t_end), curve->t0);
}

guint
vh_reintegration_catch_up (VhReintegration *self, VhTrajectory *curve, VhWork *work,
                           VhWork max_work)
{
  const VhPath *path = &curve->paths[self->direction];
  guint steps_before = self->steps_left;

  while (!vh_path_is_done (&self->curve->paths[self->direction], path->end.t)
         && self->steps_left > 0 && *work < max_work)
    {
      guint steps = vh_integrator_step (self->integrator, self->curve);

      self->steps_left -= MIN (steps, self->steps_left);
      *work += steps * vh_integrator_get_step_cost (self->integrator);
    }
  for (; self->n_compared < vh_path_get_n_steps (path); self->n_compared++)
    compare_step (self, curve, self->n_compared);
  return steps_before - self->steps_left;
}
