/* Radau IIA with seven stages, written as a collocation method (Hairer and Wanner, Solving Ordinary
 * Differential Equations II, 1996). The step's polynomial y (θ), where θ is the fraction of the
 * step, must have no defect h (F − y') at the Radau points. Newton's method, with the exact
 * Jacobian, solves for its coefficients. A delayed state inside the step is read from that
 * polynomial, and so is solved for along with the rest. The error is estimated from the defect
 * between the nodes.
 *
 * For a system, factoring Newton's matrix is most of the work. So the iteration starts from the
 * last step's polynomial, and keeps its factors once it is near the solution (the chord method). */
#include "vh-jacobian.h"
#include "vh-linear-system.h"
#include "vh-stepper.h"

#define N_STAGES VH_STEP_DEGREE
/* Newton's method converges quadratically, so a shorter step is better than more iterations. */
#define MAX_NEWTON_ITERATIONS 8
/* It stops at this fraction of the tolerance, since its last correction counts as error. */
#define NEWTON_TOLERANCE 0.1
/* The largest real part of z = h λ, for an eigenvalue λ of ∂F/∂y. The stability function R (z)
 * tends to 0 as z → +∞ too, so a long step would damp a solution that ought to grow. */
#define MAX_GROWTH_EXPONENT 2
/* Divides each sampled defect where nothing is stiff. The defect changes sign at each node, so
 * little of it adds up: the three samples sum to about 43 times the largest error in the step. This
 * divisor is empirical, and leaves a margin of about 5. */
#define DEFECT_PER_ERROR 8

/* A state outside this factor of 1 is scaled as if it were on it, so that no entry overflows. */
#define MAX_SCALE 1e140
/* After a relative correction below this, the old factors still gain about as many digits in each
 * iteration. */
#define CHORD_CORRECTION 3e-3
#define MAX_UNKNOWNS (N_STAGES * VH_MAX_STATES)

static const double NODES[N_STAGES] = { 0.029316427159784886,
                                        0.1480785996684843,
                                        0.3369846902811543,
                                        0.5586715187715501,
                                        0.7692338620300545,
                                        0.926945671319741,
                                        1.0 };

/* The θ at which the defect is sampled. To leading order it is a multiple of Π (θ − NODES[i]), and
 * these lie near every other peak of that between the nodes: 0.073, 0.441 and 0.852. */
static const double DEFECT_POINTS[] = { 0.08, 0.45, 0.85 };

/* The equation at a point of the step. */
typedef struct
{
  VhGradient gradients[VH_MAX_STATES];
  double defects[VH_MAX_STATES];             /* h (F - y') */
  double delayed_theta[VH_MODEL_MAX_DELAYS]; /* the θ of each delayed state, or 0 before the step */
} Linearisation;

/* The states that are solved for. One that is 0 and has no defect is left out, so that rounding
 * cannot take the curve off an invariant axis. */
typedef struct
{
  VhStateSet set;
  guint count;
  guint places[VH_MAX_STATES]; /* of each state in the set, among them */
} Unknowns;

typedef struct
{
  double rows[MAX_UNKNOWNS * (MAX_UNKNOWNS + 1)]; /* each with its right side last */
  size_t row_order[MAX_UNKNOWNS];
  double weights[VH_MAX_STATES]; /* that the rows of each state are multiplied by */
  VhStateSet factored;           /* the unknowns whose factors can be used again, if any */
} NewtonMatrix;

VH_SPECIALISED void
linearise_at (const VhRhs *rhs, guint n, const VhTrialStep *trial, double theta,
              Linearisation *point)
{
  double h = trial->step.t_end - trial->step.t;
  double t = theta == 1 ? trial->step.t_end : trial->step.t + theta * h;
  double y[VH_MAX_STATES];

  for (guint i = 0; i < n; i++)
    y[i] = vh_step_get_y (&trial[i].step, t);
  vh_rhs_linearise (rhs, t, y, trial, point->gradients);
  for (guint i = 0; i < n; i++)
    point->defects[i] = h * (point->gradients[i].value - vh_step_get_y_slope (&trial[i].step, t));
  for (guint i = 0; i < rhs->piecewise->n_delays; i++)
    point->delayed_theta[i] = MAX (theta - rhs->history->delays[i] / h, 0);
}

/* h ∂F_i/∂y_j, with the delayed states in the step. */
static inline double
get_h_jacobian (const VhRhs *rhs, const Linearisation *point, double h, guint i, guint j)
{
  double entry = h * point->gradients[i].by_state[j];

  for (guint k = 0; k < rhs->piecewise->n_delays; k++)
    if (point->delayed_theta[k] > 0 && rhs->history->states[k] == j)
      entry += h * point->gradients[i].by_delayed[k];
  return entry;
}

/* Subtracts weight · θ^(k + 1) from each row[k]. */
static inline void
subtract_powers (double *row, double weight, double theta)
{
#pragma GCC unroll 8
  for (int k = 0; k < N_STAGES; k++)
    {
      weight *= theta;
      row[k] -= weight;
    }
}

VH_SPECIALISED void
add_unknowns (Unknowns *self, guint n, const Linearisation *point)
{
  for (guint i = 0; i < n; i++)
    if (!vh_state_set_has (self->set, i) && point->defects[i] != 0)
      {
        self->set |= 1u << i;
        self->places[i] = self->count++;
      }
}

/* The size that the error in y is set against: the tolerance is relative in N, and so absolute in
 * y = ln |N|. */
static double
get_scale (const VhTrialStep *trial)
{
  return trial->step.log_sign ? 1 : fabs (trial->y_end);
}

/* An equation is divided by the size of its state, or pivoting would swamp the smaller states. */
static double
get_weight (const VhTrialStep *trial)
{
  double scale = MAX (get_scale (trial), fabs (trial->step.c[0]));

  return 1 / CLAMP (scale, 1 / MAX_SCALE, MAX_SCALE);
}

static void
scale_row (double *row, gsize length, double weight)
{
  for (gsize k = 0; k < length; k++)
    row[k] *= weight;
}

/* The equation for the corrections to the coefficients of θ to θ⁷ that removes a state's defect at
 * a node, to first order. */
VH_SPECIALISED void
fill_row (const VhRhs *rhs, guint n, const Unknowns *unknowns, const Linearisation *point, double h,
          guint state, double node, double *row)
{
  const VhGradient *gradient = &point->gradients[state];
  gsize size = (gsize) N_STAGES * unknowns->count;
  double power = 1;

  for (gsize k = 0; n > 1 && k < size; k++)
    row[k] = 0;
#pragma GCC unroll 8
  for (int k = 0; k < N_STAGES; k++)
    {
      row[N_STAGES * unknowns->places[state] + k] = (k + 1) * power;
      power *= node;
    }
  for (guint j = 0; j < n; j++)
    if (vh_state_set_has (unknowns->set, j))
      subtract_powers (&row[(gsize) N_STAGES * unknowns->places[j]], h * gradient->by_state[j],
                       node);
  for (guint k = 0; k < rhs->piecewise->n_delays; k++)
    if (vh_state_set_has (unknowns->set, rhs->history->states[k]))
      subtract_powers (&row[(gsize) N_STAGES * unknowns->places[rhs->history->states[k]]],
                       h * gradient->by_delayed[k], point->delayed_theta[k]);
}

/* Adds a correction, whose coefficients are `stride` apart, to a polynomial. Its mean magnitude at
 * the nodes becomes the error. */
static inline void
add_correction (VhTrialStep *trial, const double *coefficients, gsize stride)
{
  VhStep correction = vh_step_line (0, 0, 1, 0); /* zero, on a step where the time is θ */

  for (int k = 0; k < N_STAGES; k++)
    correction.c[k + 1] = coefficients[k * stride];
  trial->error = 0;
  for (int k = 0; k < N_STAGES; k++)
    {
      trial->step.c[k + 1] += correction.c[k + 1];
      trial->error += fabs (vh_step_get_y (&correction, NODES[k])) / N_STAGES;
    }
  trial->y_end = vh_step_get_y (&trial->step, trial->step.t_end);
}

/* Leaves the corrections in the last column of the matrix. */
VH_SPECIALISED void
solve_for_corrections (const VhRhs *rhs, guint n, const Unknowns *unknowns,
                       const Linearisation *points, const VhTrialStep *trial, NewtonMatrix *matrix)
{
  double h = trial->step.t_end - trial->step.t;
  gboolean is_factored = n > 1 && matrix->factored == unknowns->set;
  gsize size = (gsize) N_STAGES * unknowns->count;

  for (guint i = 0; i < n; i++)
    {
      if (!is_factored)
        matrix->weights[i] = n > 1 ? get_weight (&trial[i]) : 1;
      for (int k = 0; k < N_STAGES && vh_state_set_has (unknowns->set, i); k++)
        {
          double *row = &matrix->rows[(N_STAGES * unknowns->places[i] + k) * (size + 1)];

          if (!is_factored)
            fill_row (rhs, n, unknowns, &points[k], h, i, NODES[k], row);
          if (!is_factored && n > 1)
            scale_row (row, size, matrix->weights[i]);
          row[size] = matrix->weights[i] * points[k].defects[i];
        }
    }
  if (is_factored)
    vh_linear_system_solve_again (matrix->rows, size + 1, size, matrix->row_order);
  else
    vh_linear_system_solve_first (matrix->rows, size + 1, size, matrix->row_order);
}

/* Returns FALSE if the step is too long for a solution that grows. */
VH_SPECIALISED gboolean
take_newton_step (const VhRhs *rhs, guint n, Unknowns *unknowns, NewtonMatrix *matrix,
                  VhTrialStep *trial)
{
  double h = trial->step.t_end - trial->step.t;
  Linearisation points[N_STAGES];
  gsize size;

  for (int k = 0; k < N_STAGES; k++)
    {
      linearise_at (rhs, n, trial, NODES[k], &points[k]);
      if (n == 1 && !(get_h_jacobian (rhs, &points[k], h, 0, 0) <= MAX_GROWTH_EXPONENT))
        return FALSE;
      add_unknowns (unknowns, n, &points[k]);
    }
  if (unknowns->count == 0)
    return TRUE;

  solve_for_corrections (rhs, n, unknowns, points, trial, matrix);
  size = (gsize) N_STAGES * unknowns->count;
  matrix->factored = unknowns->set;
  for (guint i = 0; i < n; i++)
    if (vh_state_set_has (unknowns->set, i))
      {
        add_correction (
            &trial[i], &matrix->rows[(size + 1) * N_STAGES * unknowns->places[i] + size], size + 1);
        if (trial[i].error > CHORD_CORRECTION * get_scale (&trial[i]))
          matrix->factored = 0;
      }
  return TRUE;
}

/* Iterates until no state both needs it and gains by it. Leaves the last correction as the error.
 */
VH_SPECIALISED gboolean
solve_collocation (const VhRhs *rhs, guint n, double tolerance, Unknowns *unknowns,
                   VhTrialStep *trial)
{
  double previous[VH_MAX_STATES];
  gboolean goes_on = TRUE;
  NewtonMatrix matrix;

  matrix.factored = 0;
  for (int iteration = 0; iteration < MAX_NEWTON_ITERATIONS && goes_on; iteration++)
    {
      for (guint i = 0; i < n; i++)
        previous[i] = iteration > 0 && trial[i].error > 0 ? trial[i].error : HUGE_VAL;
      if (!take_newton_step (rhs, n, unknowns, &matrix, trial))
        return FALSE;

      /* The first correction to one state may come only after the first to another. */
      goes_on = FALSE;
      for (guint i = 0; i < n; i++)
        goes_on |= (trial[i].error < previous[i] || (n > 1 && iteration == 1))
                   && trial[i].error > NEWTON_TOLERANCE * tolerance * get_scale (&trial[i]);
    }
  return TRUE;
}

/* Replaces the defects by the errors that they cause, (DEFECT_PER_ERROR − h J)⁻¹ × defects. */
static void
filter_defects (const VhRhs *rhs, const Unknowns *unknowns, const VhTrialStep *trial,
                Linearisation *point)
{
  double h = trial->step.t_end - trial->step.t;
  double rows[VH_MAX_STATES][VH_MAX_STATES + 1];
  guint size = unknowns->count;

  for (guint i = 0; i < rhs->n_states; i++)
    if (vh_state_set_has (unknowns->set, i))
      {
        double *row = rows[unknowns->places[i]];

        for (guint j = 0; j < rhs->n_states; j++)
          if (vh_state_set_has (unknowns->set, j))
            row[unknowns->places[j]] =
                (i == j ? DEFECT_PER_ERROR : 0) - get_h_jacobian (rhs, point, h, i, j);
        row[size] = point->defects[i];
        scale_row (row, size + 1, get_weight (&trial[i]));
      }
  if (size > 0)
    vh_linear_system_solve ((double *) rows, G_N_ELEMENTS (rows[0]), size, 1);
  for (guint i = 0; i < rhs->n_states; i++)
    if (vh_state_set_has (unknowns->set, i))
      point->defects[i] = rows[unknowns->places[i]][size];
}

/* With z = h ∂F/∂y, the error e obeys de/dθ = z e + defect, so |e| ≈ |defect/z| for z ≪ −1.
 * Dividing by DEFECT_PER_ERROR + max (−z, 0) covers both that case and the one that is not stiff.
 * Roundoff in F enters the defect times h, and is divided likewise.
 *
 * Sampling between the nodes controls the dense output, which an estimate at the end of a stiff
 * step does not. Returns FALSE if the step is too long for a solution that grows. */
VH_SPECIALISED gboolean
add_defect_errors (const VhRhs *rhs, guint n, const Unknowns *unknowns, VhTrialStep *trial)
{
  double h = trial->step.t_end - trial->step.t;
  Linearisation point;

  for (guint k = 0; k < G_N_ELEMENTS (DEFECT_POINTS); k++)
    {
      linearise_at (rhs, n, trial, DEFECT_POINTS[k], &point);
      if (n > 1)
        filter_defects (rhs, unknowns, trial, &point);
      for (guint i = 0; i < n; i++)
        {
          double decay = -get_h_jacobian (rhs, &point, h, i, i);
          double damping = 1 / (DEFECT_PER_ERROR + MAX (decay, 0));

          trial[i].error += fabs (point.defects[i]) * (n == 1 ? damping : 1);
          trial[i].roundoff_gain += fabs (h) * damping;
        }
    }
  /* Eigenvalues cost too much to be found at every node. */
  return n == 1
         || vh_jacobian_get_growth (point.gradients, n, unknowns->set, h) <= MAX_GROWTH_EXPONENT;
}

VH_SPECIALISED void
try_step (const VhRhs *rhs, guint n, double tolerance, VhTrialStep *trial)
{
  Unknowns unknowns = { 0 };
  double y[VH_MAX_STATES];
  double slopes[VH_MAX_STATES];

  for (guint i = 0; i < n; i++)
    {
      trial[i].y_end =
          n > 1 ? vh_step_get_y (&trial[i].step, trial->step.t_end) : trial[i].step.c[0];
      trial[i].error = trial[i].roundoff_gain = 0;
      if (n == 1 || trial[i].step.c[0] != 0)
        {
          unknowns.set |= 1u << i;
          unknowns.places[i] = unknowns.count++;
        }
    }
  if (!solve_collocation (rhs, n, tolerance, &unknowns, trial)
      || !add_defect_errors (rhs, n, &unknowns, trial))
    {
      trial->error = NAN;
      return;
    }

  for (guint i = 0; i < n; i++)
    y[i] = trial[i].y_end;
  vh_rhs_evaluate (rhs, trial->step.t_end, y, trial, slopes);
  for (guint i = 0; i < n; i++)
    trial[i].slope_end = slopes[i];
}

void
vh_stepper_try_implicit (const VhRhs *rhs, double tolerance, VhTrialStep *trial)
{
  guint n = rhs->n_states;

  g_assert (n > 0);

  if (n == 1)
    try_step (rhs, 1, tolerance, trial);
  else
    try_step (rhs, n, tolerance, trial);
}
