/* Explicit Runge–Kutta methods with a fixed step and no error control, as in a first course:
 * Euler's, Heun's (the explicit trapezoidal rule) and the classical method of order 4. */
#include "vh-method.h"

#include <float.h>
#include <glib/gi18n.h>

#include "vh-trajectory-private.h"

#define MAX_STAGES 4
/* A time within this fraction of a step from a knot is that knot: 3 × 0.1 is not exactly 0.3. */
#define KNOT_TOLERANCE 1e-9

/* A Butcher tableau. In all three methods, stage i uses only the slope of stage i − 1, so the only
 * entries of the matrix are A[i][i − 1] = nodes[i]. */
struct VhMethod
{
  const char *id;
  const char *name;
  guint n_stages;
  double nodes[MAX_STAGES];
  double weights[MAX_STAGES];
};

static const VhMethod METHODS[] = {
  { "euler", N_ ("Euler"), 1, { 0 }, { 1 } },
  { "heun", N_ ("Heun"), 2, { 0, 1 }, { 0.5, 0.5 } },
  { "rk4", N_ ("Runge–Kutta 4"), 4, { 0, 0.5, 0.5, 1 }, { 1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6 } },
};

guint
vh_method_get_count (void)
{
  return G_N_ELEMENTS (METHODS);
}

const VhMethod *
vh_method_get (guint index)
{
  g_return_val_if_fail (index < G_N_ELEMENTS (METHODS), NULL);

  return &METHODS[index];
}

const VhMethod *
vh_method_lookup (const char *id)
{
  for (guint i = 0; i < G_N_ELEMENTS (METHODS); i++)
    if (g_strcmp0 (id, METHODS[i].id) == 0)
      return &METHODS[i];
  return NULL;
}

const char *
vh_method_get_id (const VhMethod *self)
{
  return self->id;
}

const char *
vh_method_get_name (const VhMethod *self)
{
  return _ (self->name);
}

/* Replaces `slopes` by the rates at a stage, `offset` after the knot (t, states) on lines of those
 * slopes. */
static void
evaluate_stage (const VhTrajectory *curve, double t, const double *states, double offset,
                double *slopes)
{
  const VhModel *model = vh_rate_get_model (curve->rate);
  double delayed[VH_MODEL_MAX_DELAYS];
  double stage[VH_MAX_STATES];

  for (guint i = 0; i < vh_model_get_n_delays (model); i++)
    {
      double delay = vh_rate_get_delay (curve->rate, i, NULL);
      guint state = vh_model_get_delayed_state (model, i);

      delayed[i] = delay == 0 || offset > delay
                       ? states[state] + (offset - delay) * slopes[state]
                       : vh_trajectory_get_value (&curve[state], t + (offset - delay));
    }
  for (guint i = 0; i < curve->n_states; i++)
    stage[i] = states[i] + offset * slopes[i];
  vh_rate_evaluate_all (curve->rate, t + offset, stage, delayed, slopes);
  for (guint i = 0; i < curve->n_states; i++)
    if (t >= curve[i].paths[VH_FORWARD].extinction && offset >= 0 && states[i] == 0)
      slopes[i] = 0;
}

static void
take_step (const VhMethod *self, const VhTrajectory *curve, double t, const double *states,
           double h, double *ends)
{
  double slopes[VH_MAX_STATES] = { 0 };
  double means[VH_MAX_STATES] = { 0 };

  for (guint stage = 0; stage < self->n_stages; stage++)
    {
      evaluate_stage (curve, t, states, self->nodes[stage] * h, slopes);
      for (guint i = 0; i < curve->n_states; i++)
        means[i] += self->weights[stage] * slopes[i];
    }
  for (guint i = 0; i < curve->n_states; i++)
    ends[i] = states[i] + h * means[i];
}

/* VH_END_REACHED if a step can be drawn. */
static VhEndReason
check_step (guint n_states, const double *states, const double *ends)
{
  gboolean is_finite = TRUE;
  gboolean is_large = FALSE;

  for (guint i = 0; i < n_states; i++)
    {
      is_finite &= isfinite (ends[i] - states[i]) != 0;
      is_large |= isinf (ends[i] - states[i]) || !(fabs (states[i]) < VH_LARGE_STATE);
    }
  if (is_finite)
    return VH_END_REACHED;
  return is_large ? VH_END_OVERFLOW : VH_END_UNDEFINED;
}

/* Notes where the lines of a step meet zero, and returns how far the curve goes on. */
static double
note_extinctions (VhTrajectory *curve, VhDirection direction, double t_end, const double *ends)
{
  double t = curve->paths[direction].end.t;
  double zeros[VH_MAX_STATES];
  double reach = direction == VH_FORWARD ? t : t_end;

  for (guint i = 0; i < curve->n_states; i++)
    {
      const VhPath *path = &curve[i].paths[direction];
      double n = path->end.n;

      zeros[i] =
          ends[i] < curve->lower_bound ? t + (t_end - t) * (n / (n - ends[i])) : path->extinction;
      /* Forward it lasts as long as any state does, and backward as long as all do. */
      reach = fmax (reach, isnan (zeros[i]) ? t_end : zeros[i]);
    }
  for (guint i = 0; i < curve->n_states; i++)
    if (direction == VH_FORWARD || zeros[i] >= reach)
      curve[i].paths[direction].extinction = zeros[i];
  return reach;
}

static void
extend (const VhMethod *self, VhTrajectory *curve, VhDirection direction, double h, double t_end)
{
  guint n_states = curve->n_states;
  double t = curve->paths[direction].end.t;
  double states[VH_MAX_STATES] = { 0 };
  double ends[VH_MAX_STATES] = { 0 };
  VhEndReason reason;
  double reach;

  for (guint i = 0; i < n_states; i++)
    states[i] = curve[i].paths[direction].end.n;
  take_step (self, curve, t, states, h, ends);
  reason = check_step (n_states, states, ends);
  if (reason != VH_END_REACHED)
    {
      vh_trajectory_finish (curve, direction, reason, t);
      return;
    }

  reach = note_extinctions (curve, direction, t_end, ends);
  for (guint i = 0; i < n_states && reach != t; i++)
    {
      VhStep line = vh_step_line (t, states[i], t_end, ends[i]);
      double n_end = reach == t_end ? ends[i] : vh_step_get_y (&line, reach);

      line.t_end = reach;
      line.is_corner = t != curve->t0;
      vh_path_append (&curve[i].paths[direction], &line, MAX (n_end, curve->lower_bound));
    }
  vh_trajectory_finish_if_extinct (curve, direction, reach);
  vh_trajectory_extend_horizon (curve, direction, t_end);
}

VhTrajectory *
vh_method_solve (const VhMethod *self, const VhRate *rate, double t0, const double *start,
                 double step, double to, const VhSolverOptions *options)
{
  VhSolverOptions chosen = options ? *options : (VhSolverOptions){ 0 };
  VhTrajectory *curve = vh_trajectory_new (rate, t0, start, &chosen);
  VhDirection direction = to < t0 ? VH_BACKWARD : VH_FORWARD;
  const VhPath *path = &curve->paths[direction];
  guint max_steps = chosen.max_steps > 0 ? chosen.max_steps : VH_METHOD_MAX_STEPS;
  double h = path->sign * step;

  for (guint i = 1; !vh_path_is_done (path, to) && !(to < t0 && curve->has_delay); i++)
    {
      double t_end = fabs (t0 + i * h - to) < KNOT_TOLERANCE * step ? to : t0 + i * h;

      if (i > max_steps || !(path->sign * (t_end - path->end.t) > DBL_MIN) || !isfinite (t_end))
        vh_trajectory_finish (curve, direction, VH_END_GAVE_UP, path->end.t);
      else
        extend (self, curve, direction, h, t_end);
    }
  vh_trajectory_extend_horizon (curve, direction, to);
  return curve;
}

double
vh_method_evaluate (const VhMethod *self, const VhTrajectory *steps, double t)
{
  const VhTrajectory *curve = vh_trajectory_get_component (steps, 0);
  VhDirection direction = t < steps->t0 ? VH_BACKWARD : VH_FORWARD;
  const VhPath *path = &steps->paths[direction];
  double on_line = vh_trajectory_get_value (steps, t);
  double states[VH_MAX_STATES] = { 0 };
  double ends[VH_MAX_STATES] = { 0 };

  if (!path->steps || isnan (on_line) || path->sign * (t - path->end.t) >= 0
      || path->sign * (t - path->extinction) >= 0)
    return on_line;

  guint index = vh_path_find_step (path, t);
  const VhStep *line = vh_path_get_step (path, index);
  double theta = (t - line->t) * line->inverse_h;

  if (theta < KNOT_TOLERANCE || theta > 1 - KNOT_TOLERANCE)
    return on_line;
  for (guint i = 0; i < curve->n_states; i++)
    states[i] = vh_path_get_step (&curve[i].paths[direction], index)->c[0];
  take_step (self, curve, line->t, states, t - line->t, ends);
  return ends[steps->state] < steps->lower_bound ? steps->lower_bound : ends[steps->state];
}
