/* Forward sensitivity analysis. Along a known solution of N′ = f (t, N, N(t − τ), θ), the
 * sensitivity S = ∂N/∂θ obeys a linear equation, with a term for each delay τ:
 *
 *   S′ = f_N S + f_θ + Σ f_delayed · (S(t − τ) − N′(t − τ) τ_θ).
 *
 * It jumps by (slope before − slope after) · ∂T/∂θ at a corner whose time T moves with θ (Galán,
 * Feehery and Barton 1999). It is solved between the curve's knots, the ends of the solver's steps,
 * by Gauss–Legendre collocation with step-size control. That is A-stable, so it stays stable on a
 * stiff equation, and never evaluates the rate on a corner.
 *
 * S has a column for each parameter of the model, and then one for N0. */
#include "vh-sensitivity.h"

#include <math.h>

#include "vh-linear-system.h"

/* Of the collocation polynomial. */
#define DEGREE 6
#define MAX_COLUMNS (VH_MODEL_MAX_PARAMETERS + 1)

/* The usual step-size controller: a safety factor, and limits on the change from step to step. */
#define SAFETY_FACTOR 0.8
#define MIN_STEP_FACTOR 0.1
#define MAX_STEP_FACTOR 5
/* A step is stretched by up to this factor to reach the next knot. */
#define STRETCH_FACTOR 1.01
/* This trial step takes the rest of the interval, whatever its error. That bounds the work at a
 * singularity. */
#define MAX_TRIES_BETWEEN_KNOTS 120
/* The rest is also taken at once when t + step / UNDERFLOW_MARGIN rounds to t. */
#define UNDERFLOW_MARGIN 16
/* A sensitivity below this fraction of |N/θ| hardly moves the curve, so needs no relative
 * accuracy. */
#define NEGLIGIBLE_SENSITIVITY 1e-3
/* A knot lies one delay after the start if it does so to this relative tolerance. */
#define DELAY_TOLERANCE 1e-9

/* The roots of the Legendre polynomial of that degree, on [0, 1]. */
static const double gauss_points[DEGREE] = {
  0.033765242898423986, 0.16939530676686774, 0.38069040695840155,
  0.61930959304159845,  0.83060469323313226, 0.96623475710157601,
};

/* A piece is one step: its start, its signed length, and for each column a polynomial in the
 * fraction of that length. */
enum
{
  PIECE_START,
  PIECE_LENGTH,
  PIECE_COEFFICIENTS,
};

#define MAX_PIECE_SIZE (PIECE_COEFFICIENTS + (DEGREE + 1) * MAX_COLUMNS)

/* One collocation condition, linear in the coefficients c_1 … c_DEGREE of S = Σ c_k x^k, where x is
 * the fraction of the step: their factors, then a right side for each column. */
typedef double Condition[DEGREE + MAX_COLUMNS];

typedef struct
{
  const VhTrajectory *trajectory;
  const VhRate *rate;
  guint n_parameters;
  guint n_columns;
  guint n_delays;
  double t0;
  double tolerance;
  double delays[VH_MODEL_MAX_DELAYS];
  double delay_by_parameter[VH_MODEL_MAX_DELAYS][MAX_COLUMNS];
  VhExpr *history_by_parameter[VH_MODEL_MAX_PARAMETERS];
  gboolean has_history;

  int sense; /* 1 forward, -1 backward */
  GArray *pieces;
  double now[MAX_COLUMNS];     /* S at the end of the last piece */
  double largest[MAX_COLUMNS]; /* |S| so far */
  gsize n_tries;
} Integrator;

static const double *
get_piece (const Integrator *self, guint index)
{
  gsize size = PIECE_COEFFICIENTS + (DEGREE + 1) * self->n_columns;

  return &g_array_index (self->pieces, double, index *size);
}

static void
evaluate_piece (const Integrator *self, const double *piece, double t, double *row)
{
  double fraction = (t - piece[PIECE_START]) / piece[PIECE_LENGTH];

  for (guint j = 0; j < self->n_columns; j++)
    {
      const double *coefficients = piece + PIECE_COEFFICIENTS + j * (DEGREE + 1);
      double sum = coefficients[DEGREE];

      for (int k = DEGREE - 1; k >= 0; k--)
        sum = sum * fraction + coefficients[k];
      row[j] = sum;
    }
}

static void
look_up_history (const Integrator *self, double t, double *row)
{
  VhExprValues at = { .t = t, .t0 = self->t0, .parameters = vh_rate_get_values (self->rate) };

  for (guint j = 0; j < self->n_parameters; j++)
    row[j] = self->has_history ? vh_expr_evaluate (self->history_by_parameter[j], &at) : 0;
  row[self->n_parameters] = self->has_history ? 0 : 1;
}

/* S at a time that the integration has passed. */
static void
look_up (const Integrator *self, double t, double *row)
{
  guint low = 0;
  guint high = self->pieces->len;

  if (t < self->t0 && self->n_delays > 0)
    {
      look_up_history (self, t, row);
      return;
    }
  if (high == 0)
    {
      memcpy (row, self->now, self->n_columns * sizeof *row);
      return;
    }

  while (high - low > 1)
    {
      guint middle = (low + high) / 2;

      if (self->sense * (t - get_piece (self, middle)[PIECE_START]) >= 0)
        low = middle;
      else
        high = middle;
    }
  evaluate_piece (self, get_piece (self, low), t, row);
}

static void
find_delayed_states (const Integrator *self, double t, double *delayed)
{
  for (guint d = 0; d < self->n_delays; d++)
    delayed[d] = vh_trajectory_get_value (self->trajectory, t - self->delays[d]);
}

/* Moves the term factor · S(fraction) of a right side into the condition. */
static void
add_implicit_term (const Integrator *self, double *condition, double factor, double fraction)
{
  double power = factor;

  for (guint k = 0; k < DEGREE; k++)
    {
      power *= fraction;
      condition[k] -= power;
    }
  for (guint j = 0; j < self->n_columns; j++)
    condition[DEGREE + j] += factor * self->now[j];
}

static void
add_delay (const Integrator *self, double *condition, double factor, guint delay, double t,
           double start, double length)
{
  double then = t - self->delays[delay];
  double slope = vh_trajectory_get_slope (self->trajectory, then);
  double row[MAX_COLUMNS];

  for (guint j = 0; j < self->n_parameters; j++)
    condition[DEGREE + j] -= factor * slope * self->delay_by_parameter[delay][j];

  if (then >= start)
    {
      add_implicit_term (self, condition, factor, (then - start) / length);
      return;
    }
  look_up (self, then, row);
  for (guint j = 0; j < self->n_columns; j++)
    condition[DEGREE + j] += factor * row[j];
}

/* While the curve slides along a threshold g = 0, the condition is that it stays there: the same
 * equation with g for f and no S′. */
static void
set_condition (const Integrator *self, double *condition, double start, double length,
               double fraction, int sliding)
{
  double t = start + fraction * length;
  double n = vh_trajectory_get_value (self->trajectory, t);
  double power = sliding == VH_NO_SWITCH ? 1 : 0;
  double delayed[VH_MODEL_MAX_DELAYS];
  VhGradient gradient;

  find_delayed_states (self, t, delayed);
  if (sliding == VH_NO_SWITCH)
    vh_rate_evaluate_gradient (self->rate, t, n, delayed, &gradient);
  else
    vh_rate_evaluate_switch (self->rate, sliding, t, &n, delayed, &gradient);

  for (guint k = 0; k < DEGREE; k++)
    {
      condition[k] = (k + 1) * power;
      power *= fraction;
    }
  /* A derivative such as that of 0^b by b is 0 · ln 0: no effect, rather than no answer. */
  for (guint j = 0; j < self->n_parameters; j++)
    condition[DEGREE + j] =
        isnan (gradient.by_parameter[j]) ? 0 : length * gradient.by_parameter[j];
  condition[DEGREE + self->n_parameters] = 0;

  add_implicit_term (self, condition, isfinite (gradient.by_n) ? length * gradient.by_n : 0,
                     fraction);
  for (guint d = 0; d < self->n_delays; d++)
    add_delay (self, condition, length * gradient.by_delayed[d], d, t, start, length);
}

static void
compute_piece (const Integrator *self, double start, double length, int sliding, double *piece)
{
  Condition rows[DEGREE];

  for (guint i = 0; i < DEGREE; i++)
    set_condition (self, rows[i], start, length, gauss_points[i], sliding);
  vh_linear_system_solve ((double *) rows, G_N_ELEMENTS (rows[0]), DEGREE, self->n_columns);

  piece[PIECE_START] = start;
  piece[PIECE_LENGTH] = length;
  for (guint j = 0; j < self->n_columns; j++)
    {
      double *coefficients = piece + PIECE_COEFFICIENTS + j * (DEGREE + 1);

      coefficients[0] = self->now[j];
      for (guint k = 0; k < DEGREE; k++)
        coefficients[k + 1] = rows[k][DEGREE + j];
    }
}

/* The error over the tolerance. It is estimated by the highest Chebyshev term, which on [0, 1] is
 * c_DEGREE / 2^(2 DEGREE − 1). `n` is the greater |N| at the two knots. */
static double
estimate_error (const Integrator *self, const double *piece, const double *end, double n)
{
  const double *values = vh_rate_get_values (self->rate);
  double worst = 0;

  for (guint j = 0; j < self->n_columns; j++)
    {
      double term = piece[PIECE_COEFFICIENTS + j * (DEGREE + 1) + DEGREE] / (1 << (2 * DEGREE - 1));
      double scale = MAX (self->largest[j], fabs (end[j]));

      if (j < self->n_parameters)
        scale = MAX (scale, NEGLIGIBLE_SENSITIVITY * fabs (n / values[j]));
      if (fabs (term) > worst * self->tolerance * scale)
        worst = fabs (term) / (self->tolerance * scale);
    }
  return worst;
}

static double
choose_step_factor (double error_ratio)
{
  if (!(error_ratio > 0))
    return MAX_STEP_FACTOR;
  return CLAMP (SAFETY_FACTOR * pow (error_ratio, -1.0 / DEGREE), MIN_STEP_FACTOR, MAX_STEP_FACTOR);
}

static void
integrate_interval (Integrator *self, const VhKnot *from, const VhKnot *to)
{
  int sliding = (self->sense > 0 ? from : to)->sliding_after;
  double n = MAX (fabs (from->n), fabs (to->n));
  double t = from->t;
  double length = to->t - t;

  for (guint tries = 1; t != to->t; tries++)
    {
      double piece[MAX_PIECE_SIZE], end[MAX_COLUMNS], error;
      gboolean forced = tries >= MAX_TRIES_BETWEEN_KNOTS || t + length / UNDERFLOW_MARGIN == t;
      gboolean last = forced || fabs (length) * STRETCH_FACTOR >= fabs (to->t - t);
      double next = last ? to->t : t + length;

      compute_piece (self, t, next - t, sliding, piece);
      evaluate_piece (self, piece, next, end);
      error = estimate_error (self, piece, end, n);
      length = (next - t) * choose_step_factor (error);
      self->n_tries++;
      if (error > 1 && !forced)
        continue;

      g_array_append_vals (self->pieces, piece, 1);
      for (guint j = 0; j < self->n_columns; j++)
        {
          self->now[j] = end[j];
          self->largest[j] = MAX (self->largest[j], fabs (end[j]));
        }
      t = next;
    }
}

/* A switch flips at the time T when g (T, N, delayed states, θ) reaches a fixed level. So ∂T/∂θ =
 * −(dg/dθ) / (dg/dt), with total derivatives along the curve. */
static void
differentiate_switch_time (const Integrator *self, const VhKnot *knot, double arriving_slope,
                           double *time_gradient)
{
  double delayed[VH_MODEL_MAX_DELAYS];
  double speed;
  VhGradient g;

  find_delayed_states (self, knot->t, delayed);
  vh_rate_evaluate_switch (self->rate, knot->switch_index, knot->t, &knot->n, delayed, &g);

  speed = g.by_t + g.by_n * arriving_slope;
  for (guint j = 0; j < self->n_columns; j++)
    time_gradient[j] = g.by_n * self->now[j] + (j < self->n_parameters ? g.by_parameter[j] : 0);

  for (guint d = 0; d < self->n_delays; d++)
    {
      double then = knot->t - self->delays[d];
      double slope = vh_trajectory_get_slope (self->trajectory, then);
      double row[MAX_COLUMNS];

      look_up (self, then, row);
      speed += g.by_delayed[d] * slope;
      for (guint j = 0; j < self->n_columns; j++)
        time_gradient[j] += g.by_delayed[d] * (row[j] - slope * self->delay_by_parameter[d][j]);
    }

  for (guint j = 0; j < self->n_columns; j++)
    time_gradient[j] = speed != 0 ? -time_gradient[j] / speed : 0;
}

static void
jump_at_corner (Integrator *self, const VhKnot *knot)
{
  double arriving = self->sense > 0 ? knot->slope_before : knot->slope_after;
  double leaving = self->sense > 0 ? knot->slope_after : knot->slope_before;
  double time_gradient[MAX_COLUMNS] = { 0 };

  if (knot->switch_index != VH_NO_SWITCH)
    differentiate_switch_time (self, knot, arriving, time_gradient);
  else
    {
      /* A history that does not meet N0 makes the rate jump one delay after the start. */
      for (guint d = 0; d < self->n_delays; d++)
        if (fabs (knot->t - self->t0 - self->delays[d]) <= DELAY_TOLERANCE * self->delays[d])
          memcpy (time_gradient, self->delay_by_parameter[d], sizeof time_gradient);
    }

  for (guint j = 0; j < self->n_columns; j++)
    self->now[j] += (arriving - leaving) * time_gradient[j];
}

static void
integrate_to (Integrator *self, int sense, double end)
{
  gssize n_knots = (gssize) vh_trajectory_get_n_knots (self->trajectory);
  gssize index = (gssize) vh_trajectory_find_knot (self->trajectory, self->t0);
  VhKnot knot = vh_trajectory_get_knot (self->trajectory, index);

  self->sense = sense;
  g_array_set_size (self->pieces, 0);
  for (guint j = 0; j < self->n_columns; j++)
    self->now[j] = self->largest[j] = j == self->n_parameters;

  for (index += sense; index >= 0 && index < n_knots && sense * (end - knot.t) > 0; index += sense)
    {
      VhKnot next = vh_trajectory_get_knot (self->trajectory, index);

      if (knot.is_corner && knot.t != self->t0)
        jump_at_corner (self, &knot);
      integrate_interval (self, &knot, &next);
      knot = next;
    }
}

static void
sample_side (Integrator *self, VhDirection direction, const double *times, gsize count,
             double *rows)
{
  VhEnd end = vh_trajectory_get_end (self->trajectory, direction);
  gboolean forward = direction == VH_FORWARD;
  gboolean is_history = !forward && self->n_delays > 0;

  if (count == 0)
    return;
  if (!is_history)
    integrate_to (self, forward ? 1 : -1, times[forward ? count - 1 : 0]);

  for (gsize i = 0; i < count; i++)
    {
      double *row = rows + i * self->n_columns;

      if (is_history || (forward ? times[i] <= end.t : times[i] >= end.t))
        look_up (self, times[i], row);
      else
        for (guint j = 0; j < self->n_columns; j++)
          row[j] = forward && end.reason == VH_END_EXTINCT ? 0 : (double) NAN;
    }
}

gsize
vh_sensitivity_sample (const VhTrajectory *trajectory, const VhExpr *history, double tolerance,
                       const double *times, gsize count, double *rows)
{
  const VhRate *rate = vh_trajectory_get_rate (trajectory);
  const VhModel *model = vh_rate_get_model (rate);
  guint n_parameters = vh_model_get_n_parameters (model);
  gsize piece_size = PIECE_COEFFICIENTS + (DEGREE + 1) * (n_parameters + 1);
  g_autoptr (GArray) pieces = g_array_sized_new (FALSE, FALSE, piece_size * sizeof (double), 64);
  Integrator self = {
    .trajectory = trajectory,
    .rate = rate,
    .n_parameters = n_parameters,
    .n_columns = n_parameters + 1,
    .n_delays = vh_model_get_n_delays (model),
    .t0 = vh_trajectory_get_start_time (trajectory),
    .tolerance = tolerance,
    .has_history = history != NULL,
    .pieces = pieces,
  };
  gsize n_before = 0;

  g_return_val_if_fail (tolerance >= 0, 0);

  for (guint d = 0; d < self.n_delays; d++)
    self.delays[d] = vh_rate_get_delay (rate, d, self.delay_by_parameter[d]);
  for (guint j = 0; history != NULL && j < n_parameters; j++)
    self.history_by_parameter[j] = vh_expr_differentiate (history, VH_EXPR_PARAMETER, j);

  while (n_before < count && times[n_before] < self.t0)
    n_before++;
  sample_side (&self, VH_BACKWARD, times, n_before, rows);
  sample_side (&self, VH_FORWARD, times + n_before, count - n_before,
               rows + n_before * self.n_columns);

  for (guint j = 0; j < n_parameters; j++)
    g_clear_pointer (&self.history_by_parameter[j], vh_expr_unref);
  return self.n_tries;
}
