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

/* The rate at a stage, `offset` after the knot (t, n) on a line of the given slope. */
static double
get_stage_slope (const VhTrajectory *curve, double t, double n, double offset, double slope)
{
  double delayed[VH_MODEL_MAX_DELAYS];

  for (guint i = 0; i < vh_model_get_n_delays (vh_rate_get_model (curve->rate)); i++)
    {
      double delay = vh_rate_get_delay (curve->rate, i, NULL);

      delayed[i] = delay == 0 || offset > delay
                       ? n + (offset - delay) * slope
                       : vh_trajectory_get_value (curve, t + (offset - delay));
    }
  return vh_rate_evaluate (curve->rate, t + offset, n + offset * slope, delayed);
}

static double
take_step (const VhMethod *self, const VhTrajectory *curve, double t, double n, double h)
{
  double slope = 0;
  double mean = 0;

  for (guint i = 0; i < self->n_stages; i++)
    {
      slope = get_stage_slope (curve, t, n, self->nodes[i] * h, slope);
      mean += self->weights[i] * slope;
    }
  return n + h * mean;
}

static void
extend (const VhMethod *self, VhTrajectory *curve, VhPath *path, double h, double t_end)
{
  double t = path->end.t;
  double n = path->end.n;
  double n_end = take_step (self, curve, t, n, h);
  VhStep line = vh_step_line (t, n, t_end, n_end);

  if (!isfinite (n_end - n))
    {
      path->end.reason =
          isnan (n_end) && fabs (n) < VH_LARGE_STATE ? VH_END_UNDEFINED : VH_END_OVERFLOW;
      return;
    }
  if (n_end < curve->lower_bound)
    {
      line.t_end = t + (t_end - t) * (n / (n - n_end));
      path->end.reason = VH_END_EXTINCT;
    }
  line.is_corner = t != curve->t0;
  if (line.t_end != t)
    vh_path_append (path, &line, MAX (n_end, curve->lower_bound));
  vh_path_extend_horizon (path, t_end);
}

VhTrajectory *
vh_method_solve (const VhMethod *self, const VhRate *rate, double t0, const double *start,
                 double step, double to, const VhSolverOptions *options)
{
  VhSolverOptions chosen = options ? *options : (VhSolverOptions){ 0 };
  VhTrajectory *curve = vh_trajectory_new (rate, t0, start[0], &chosen);
  VhPath *path = &curve->paths[to < t0 ? VH_BACKWARD : VH_FORWARD];
  guint max_steps = chosen.max_steps > 0 ? chosen.max_steps : VH_METHOD_MAX_STEPS;
  double h = path->sign * step;

  for (guint i = 1; !vh_path_is_done (path, to) && !(to < t0 && curve->has_delay); i++)
    {
      double t_end = fabs (t0 + i * h - to) < KNOT_TOLERANCE * step ? to : t0 + i * h;

      if (i > max_steps || !(path->sign * (t_end - path->end.t) > DBL_MIN) || !isfinite (t_end))
        path->end.reason = VH_END_GAVE_UP;
      else
        extend (self, curve, path, h, t_end);
    }
  vh_path_extend_horizon (path, to);
  return curve;
}

double
vh_method_evaluate (const VhMethod *self, const VhTrajectory *steps, double t)
{
  const VhPath *path = &steps->paths[t < steps->t0 ? VH_BACKWARD : VH_FORWARD];
  double on_line = vh_trajectory_get_value (steps, t);
  const VhStep *line;
  double theta;
  double value;

  if (!path->steps || isnan (on_line) || path->sign * (t - path->end.t) >= 0)
    return on_line;

  line = vh_path_get_step (path, vh_path_find_step (path, t));
  theta = (t - line->t) * line->inverse_h;
  if (theta < KNOT_TOLERANCE || theta > 1 - KNOT_TOLERANCE)
    return on_line;
  value = take_step (self, steps, line->t, line->c[0], t - line->t);
  return value < steps->lower_bound ? steps->lower_bound : value;
}
