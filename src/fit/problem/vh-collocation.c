/* Gauss–Legendre collocation with step-size control, for linear equations. It is A-stable, so it
 * stays stable on a stiff equation, and never evaluates the rate on a corner. */
#include "vh-collocation.h"

#include <math.h>

#include "vh-linear-system.h"

/* Of the collocation polynomial. */
#define DEGREE 6
#define MAX_CONDITIONS (VH_MAX_STATES * DEGREE)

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
/* A row is not scaled up by more than this, lest it overflow. */
#define MAX_ROW_FACTOR 1e150
/* Room for the pieces of a usual curve, counted in entries of S. */
#define RESERVED_ENTRIES 256

/* The roots of the Legendre polynomial of that degree, on [0, 1]. */
static const double gauss_points[DEGREE] = {
  0.033765242898423986, 0.16939530676686774, 0.38069040695840155,
  0.61930959304159845,  0.83060469323313226, 0.96623475710157601,
};

/* A piece is one step: its start, its signed length, and for each entry of S a polynomial in the
 * fraction of that length. */
enum
{
  PIECE_START,
  PIECE_LENGTH,
  PIECE_COEFFICIENTS,
};

#define MAX_PIECE_SIZE (PIECE_COEFFICIENTS + (DEGREE + 1) * VH_COLLOCATION_MAX_ENTRIES)

G_STATIC_ASSERT (MAX_CONDITIONS <= VH_LINEAR_SYSTEM_MAX_SIZE);

/* One collocation condition, linear in the coefficients c_1 … c_DEGREE of S = Σ c_k x^k, where x is
 * the fraction of the step. */
typedef struct
{
  double *factors;     /* of the first state's coefficients, then the second's, and so on */
  double *right_sides; /* one for each column */
} Condition;

typedef struct
{
  double start;
  double length;
  int sliding; /* the switch whose threshold holds the curve, or VH_NO_SWITCH */
} Step;

static const double *
get_piece (const VhCollocation *self, guint index)
{
  gsize size = PIECE_COEFFICIENTS + (DEGREE + 1) * self->n_entries;

  return &g_array_index (self->pieces, double, index *size);
}

static void
evaluate_piece (const VhCollocation *self, const double *piece, double t, double *entries)
{
  double fraction = (t - piece[PIECE_START]) / piece[PIECE_LENGTH];

  for (guint j = 0; j < self->n_entries; j++)
    {
      const double *coefficients = piece + PIECE_COEFFICIENTS + j * (DEGREE + 1);
      double sum = coefficients[DEGREE];

      for (int k = DEGREE - 1; k >= 0; k--)
        sum = sum * fraction + coefficients[k];
      entries[j] = sum;
    }
}

void
vh_collocation_set_to_start (const VhCollocation *self, double *entries)
{
  for (guint i = 0; i < self->n_states; i++)
    for (guint j = 0; j < self->n_columns; j++)
      entries[i * self->n_columns + j] = j == self->n_parameters + i;
}

/* A system has no history but its start. */
static void
look_up_history (const VhCollocation *self, double t, double *entries)
{
  VhExprValues at = { .t = t, .t0 = self->t0, .parameters = vh_rate_get_values (self->rate) };

  vh_collocation_set_to_start (self, entries);
  if (!self->has_history)
    return;
  for (guint j = 0; j < self->n_parameters; j++)
    entries[j] = vh_expr_evaluate (self->history_by_parameter[j], &at);
  entries[self->n_parameters] = 0;
}

void
vh_collocation_look_up (const VhCollocation *self, double t, double *entries)
{
  guint low = 0;
  guint high = self->pieces->len;

  if (t < self->t0 && self->n_delays > 0)
    {
      look_up_history (self, t, entries);
      return;
    }
  if (high == 0)
    {
      memcpy (entries, self->now, self->n_entries * sizeof *entries);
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
  evaluate_piece (self, get_piece (self, low), t, entries);
}

static const VhTrajectory *
get_delayed_curve (const VhCollocation *self, guint delay)
{
  return self->components[self->delayed_states[delay]];
}

void
vh_collocation_find_delayed_states (const VhCollocation *self, double t, double *delayed)
{
  for (guint d = 0; d < self->n_delays; d++)
    delayed[d] = vh_trajectory_get_value (get_delayed_curve (self, d), t - self->delays[d]);
}

/* Moves the term factor · S_state(fraction) of a right side into the condition. */
static void
add_implicit_term (const VhCollocation *self, Condition condition, guint state, double factor,
                   double fraction)
{
  double power = factor;

  for (guint k = 0; k < DEGREE; k++)
    {
      power *= fraction;
      condition.factors[state * DEGREE + k] -= power;
    }
  for (guint j = 0; j < self->n_columns; j++)
    condition.right_sides[j] += factor * self->now[state * self->n_columns + j];
}

static void
add_delay (const VhCollocation *self, Condition condition, double factor, guint delay, double t,
           Step step)
{
  guint state = self->delayed_states[delay];
  double then = t - self->delays[delay];
  double slope = vh_trajectory_get_slope (self->components[state], then);
  double entries[VH_COLLOCATION_MAX_ENTRIES];

  for (guint j = 0; j < self->n_parameters; j++)
    condition.right_sides[j] -= factor * slope * self->delay_by_parameter[delay][j];

  if (then >= step.start)
    {
      add_implicit_term (self, condition, state, factor, (then - step.start) / step.length);
      return;
    }
  vh_collocation_look_up (self, then, entries);
  for (guint j = 0; j < self->n_columns; j++)
    condition.right_sides[j] += factor * entries[state * self->n_columns + j];
}

static gboolean
is_extinct (const VhCollocation *self, guint state, double t)
{
  return self->sense > 0 && t >= self->extinction_times[state];
}

/* While one state slides along a threshold g = 0, the condition is that it stays there: the same
 * equation with g for f and no S′. */
static void
set_condition (const VhCollocation *self, Condition condition, guint state,
               const VhGradient *gradient, Step step, double fraction)
{
  double power = step.sliding == VH_NO_SWITCH ? 1 : 0;

  for (guint k = 0; k < DEGREE; k++)
    {
      condition.factors[state * DEGREE + k] = (k + 1) * power;
      power *= fraction;
    }
  if (is_extinct (self, state, step.start))
    return;

  /* A derivative such as that of 0^b by b is 0 · ln 0: no effect, rather than no answer. */
  for (guint j = 0; j < self->n_parameters; j++)
    condition.right_sides[j] =
        isnan (gradient->by_parameter[j]) ? 0 : step.length * gradient->by_parameter[j];
  for (guint i = 0; i < self->n_states; i++)
    if (isfinite (gradient->by_state[i]) && gradient->by_state[i] != 0)
      add_implicit_term (self, condition, i, step.length * gradient->by_state[i], fraction);
  for (guint d = 0; d < self->n_delays; d++)
    if (gradient->by_delayed[d] != 0)
      add_delay (self, condition, step.length * gradient->by_delayed[d], d,
                 step.start + fraction * step.length, step);
}

static void
evaluate_gradients (const VhCollocation *self, double t, int sliding, VhGradient *gradients)
{
  double states[VH_MAX_STATES], delayed[VH_MODEL_MAX_DELAYS];

  for (guint i = 0; i < self->n_states; i++)
    states[i] = vh_trajectory_get_value (self->components[i], t);
  vh_collocation_find_delayed_states (self, t, delayed);
  if (sliding == VH_NO_SWITCH)
    vh_rate_evaluate_gradients (self->rate, t, states, delayed, gradients);
  else
    vh_rate_evaluate_switch (self->rate, sliding, t, states, delayed, gradients);
}

/* States may differ by many powers of ten, which would mislead the choice of pivots. */
static void
equilibrate (const VhCollocation *self, guint state, double *row, gsize length)
{
  double factor = 1 / self->sizes[state];

  for (gsize j = 0;
       self->n_states > 1 && isnormal (factor) && factor < MAX_ROW_FACTOR && j < length; j++)
    row[j] *= factor;
}

static void
compute_piece (const VhCollocation *self, Step step, double *piece)
{
  gsize size = (gsize) self->n_states * DEGREE;
  gsize stride = size + self->n_columns;
  double matrix[MAX_CONDITIONS * (MAX_CONDITIONS + VH_COLLOCATION_MAX_COLUMNS)];

  memset (matrix, 0, size * stride * sizeof *matrix);
  for (guint k = 0; k < DEGREE; k++)
    {
      VhGradient gradients[VH_MAX_STATES];

      evaluate_gradients (self, step.start + gauss_points[k] * step.length, step.sliding,
                          gradients);
      for (guint i = 0; i < self->n_states; i++)
        {
          double *row = matrix + (i * DEGREE + k) * stride;

          set_condition (self, (Condition){ row, row + size }, i, &gradients[i], step,
                         gauss_points[k]);
          equilibrate (self, i, row, stride);
        }
    }
  vh_linear_system_solve (matrix, stride, size, self->n_columns);

  piece[PIECE_START] = step.start;
  piece[PIECE_LENGTH] = step.length;
  for (guint i = 0, entry = 0; i < self->n_states; i++)
    for (guint j = 0; j < self->n_columns; j++, entry++)
      {
        double *coefficients = piece + PIECE_COEFFICIENTS + entry * (DEGREE + 1);

        coefficients[0] = self->now[entry];
        for (guint k = 0; k < DEGREE; k++)
          coefficients[k + 1] = matrix[(i * DEGREE + k) * stride + size + j];
      }
}

/* Below this, the sensitivity of a state to a parameter or to another state's start is negligible.
 */
static double
get_negligible (const VhCollocation *self, guint state, guint column)
{
  if (column == self->n_parameters + state)
    return 0;
  return NEGLIGIBLE_SENSITIVITY
         * fabs (self->sizes[state]
                 / (column < self->n_parameters ? vh_rate_get_values (self->rate)[column]
                                                : self->starts[column - self->n_parameters]));
}

/* The error over the tolerance. It is estimated by the highest Chebyshev term, which on [0, 1] is
 * c_DEGREE / 2^(2 DEGREE − 1). */
static double
estimate_error (const VhCollocation *self, const double *piece, const double *end)
{
  double worst = 0;

  for (guint i = 0, entry = 0; i < self->n_states; i++)
    for (guint j = 0; j < self->n_columns; j++, entry++)
      {
        double term =
            piece[PIECE_COEFFICIENTS + entry * (DEGREE + 1) + DEGREE] / (1 << (2 * DEGREE - 1));
        double scale = MAX (self->largest[entry], fabs (end[entry]));

        if (!(fabs (term) > worst * self->tolerance * scale))
          continue;
        scale = MAX (scale, get_negligible (self, i, j));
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
begin_interval (VhCollocation *self, gssize index, const VhKnot *from, const VhKnot *to)
{
  self->sizes[0] = MAX (fabs (from->n), fabs (to->n));
  for (guint i = 1; i < self->n_states; i++)
    self->sizes[i] =
        fmax (fabs (vh_trajectory_get_knot (self->components[i], index).n),
              fabs (vh_trajectory_get_knot (self->components[i], index + self->sense).n));
  for (guint i = 0; i < self->n_states; i++)
    if (is_extinct (self, i, from->t))
      memset (self->now + i * self->n_columns, 0, self->n_columns * sizeof *self->now);
}

void
vh_collocation_integrate (VhCollocation *self, gssize index, const VhKnot *from, const VhKnot *to)
{
  int sliding = (self->sense > 0 ? from : to)->sliding_after;
  double t = from->t;
  double length = to->t - t;

  g_assert (sliding == VH_NO_SWITCH || self->n_states == 1);

  begin_interval (self, index, from, to);
  for (guint tries = 1; t != to->t; tries++)
    {
      double piece[MAX_PIECE_SIZE], end[VH_COLLOCATION_MAX_ENTRIES], error;
      gboolean forced = tries >= MAX_TRIES_BETWEEN_KNOTS || t + length / UNDERFLOW_MARGIN == t;
      gboolean last = forced || fabs (length) * STRETCH_FACTOR >= fabs (to->t - t);
      double next = last ? to->t : t + length;

      compute_piece (self, (Step){ t, next - t, sliding }, piece);
      evaluate_piece (self, piece, next, end);
      error = estimate_error (self, piece, end);
      length = (next - t) * choose_step_factor (error);
      self->n_tries++;
      if (error > 1 && !forced)
        continue;

      g_array_append_vals (self->pieces, piece, 1);
      for (guint j = 0; j < self->n_entries; j++)
        {
          self->now[j] = end[j];
          self->largest[j] = MAX (self->largest[j], fabs (end[j]));
        }
      t = next;
    }
}

GArray *
vh_collocation_new_pieces (guint n_entries)
{
  gsize size = PIECE_COEFFICIENTS + (DEGREE + 1) * n_entries;

  return g_array_sized_new (FALSE, FALSE, size * sizeof (double), RESERVED_ENTRIES / n_entries);
}
