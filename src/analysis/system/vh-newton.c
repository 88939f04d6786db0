/* From afar, the Levenberg–Marquardt method on ln (gains / losses) in the logarithms of the states,
 * as for the S-systems of Savageau's Biochemical Systems Analysis (1976). Wherever one term
 * dominates each sum, those equations are linear, so a few steps cross any number of decades.
 *
 * From nearby, a damped Newton's method, which can change a sign and ends at full precision. */
#include "vh-newton.h"

#include <math.h>

#define MAX_APPROACH_STEPS 30
/* The approach is over when the squares of the logarithms sum to less than this. */
#define NEAR_ROOT 1e-3
/* It is given up when a step leaves more than this fraction of that sum. */
#define SLOW_APPROACH 0.98
/* The slopes of the logarithms are near 1, so the damping needs no scale. */
#define LEAST_DAMPING 1e-6
#define FIRST_DAMPING 0.03
#define MOST_DAMPING 10
#define DAMPING_FACTOR 10
/* In the logarithm of a state: five decades. */
#define MAX_LOG_STEP 12

/* Enough for a root of the fourth order, where each iteration takes a quarter off the error. */
#define MAX_ITERATIONS 140
/* An iteration that leaves more than this fraction of the least error so far is idle. */
#define IDLE_RATIO 0.85
#define MAX_IDLE_ITERATIONS 4
#define MAX_HALVINGS 4
/* A smaller pivot of the scaled Jacobian is rounding error. */
#define LEAST_PIVOT 1e-13

static void
count_elimination (const VhFace *face)
{
  face->space.terms->work += 4 + face->n_equations * face->n_unknowns * (face->n_unknowns + 6) / 32;
}

void
vh_scaled_jacobian_init (VhScaledJacobian *self, const VhFace *face, const VhFacePoint *point,
                         const VhBalance *balances, VhStateSet held)
{
  self->matrix.n_rows = face->n_equations;
  self->matrix.n_columns = face->n_unknowns;
  for (guint i = 0; i < face->n_equations; i++)
    self->sizes[i] = balances[i].size > 0 ? balances[i].size : 1;
  for (guint j = 0; j < face->n_unknowns; j++)
    {
      double largest = 0, magnitude = fabs (point->at[face->unknowns[j]]);
      gboolean is_held = (held & VH_STATE_BIT (face->unknowns[j])) != 0;

      for (guint i = 0; i < face->n_equations; i++)
        largest = MAX (largest, balances[i].slope_sizes[j] / self->sizes[i]);
      self->units[j] = isnormal (largest) ? 1 / largest : magnitude > 0 ? magnitude : 1;
      for (guint i = 0; i < face->n_equations; i++)
        self->matrix.entries[i][j] = is_held ? 0
                                             : (balances[i].slopes[0][j] - balances[i].slopes[1][j])
                                                   / self->sizes[i] * self->units[j];
    }
  count_elimination (face);
}

static VhFacePoint
unscale (const VhScaledJacobian *self, const VhFace *face, const double *vector)
{
  VhFacePoint change = { 0 };

  for (guint j = 0; j < face->n_unknowns; j++)
    change.at[face->unknowns[j]] = vector[j] * self->units[j];
  return change;
}

VhFacePoint
vh_scaled_jacobian_get_null_vector (const VhScaledJacobian *self, const VhFace *face, guint index)
{
  double vector[VH_FACE_MAX_UNKNOWNS];

  vh_matrix_get_null_vector (&self->matrix, index, vector);
  return unscale (self, face, vector);
}

VhFacePoint
vh_face_point_move (const VhFacePoint *point, double factor, const VhFacePoint *direction)
{
  VhFacePoint moved;

  for (guint i = 0; i < VH_FACE_MAX_UNKNOWNS; i++)
    moved.at[i] = point->at[i] + factor * direction->at[i];
  return moved;
}

/* The normal equations of the logarithmic problem at a point. */
typedef struct
{
  VhFacePoint point;
  double sum_of_squares; /* infinite outside the domain */
  double normal[VH_MAX_STATES][VH_MAX_STATES];
  double descent[VH_MAX_STATES];
} LogProblem;

/* An equation without gains or without losses has no logarithm, and is left to Newton's method. */
static void
pose_log_problem (LogProblem *self, const VhFace *face)
{
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  guint n = face->n_unknowns;

  self->sum_of_squares = isfinite (vh_face_evaluate (face, &self->point, balances)) ? 0 : INFINITY;
  for (guint j = 0; j < n; j++)
    {
      self->descent[j] = 0;
      for (guint k = 0; k < n; k++)
        self->normal[j][k] = 0;
    }
  for (const VhBalance *balance = balances; balance < balances + face->n_equations; balance++)
    if (balance->sums[0] > 0 && balance->sums[1] > 0)
      {
        double residual = log (balance->sums[0] / balance->sums[1]), slopes[VH_MAX_STATES];

        for (guint j = 0; j < n; j++)
          slopes[j] = self->point.at[face->unknowns[j]]
                      * (balance->slopes[0][j] / balance->sums[0]
                         - balance->slopes[1][j] / balance->sums[1]);
        self->sum_of_squares += residual * residual;
        for (guint j = 0; j < n; j++)
          {
            self->descent[j] -= slopes[j] * residual;
            for (guint k = 0; k < n; k++)
              self->normal[j][k] += slopes[j] * slopes[k];
          }
      }
}

static VhFacePoint
take_log_step (const LogProblem *self, const VhFace *face, double damping)
{
  double step[VH_MAX_STATES], longest = MAX_LOG_STEP;
  VhFacePoint point = self->point;
  VhMatrix matrix;

  matrix.n_rows = matrix.n_columns = face->n_unknowns;
  for (guint j = 0; j < face->n_unknowns; j++)
    for (guint k = 0; k < face->n_unknowns; k++)
      matrix.entries[j][k] = self->normal[j][k] + (j == k ? damping : 0);
  vh_matrix_factor (&matrix, 0, face->n_unknowns);
  vh_matrix_solve (&matrix, self->descent, step);
  count_elimination (face);

  for (guint j = 0; j < face->n_unknowns; j++)
    longest = MAX (longest, fabs (step[j]));
  for (guint j = 0; j < face->n_unknowns; j++)
    point.at[face->unknowns[j]] *= exp (step[j] * MAX_LOG_STEP / longest);
  return point;
}

void
vh_face_approach_root (const VhFace *face, VhFacePoint *point)
{
  LogProblem problems[2], *best = &problems[0], *trial = &problems[1];
  double damping = LEAST_DAMPING;

  g_assert (face->parameter < 0);

  best->point = *point;
  pose_log_problem (best, face);
  for (guint k = 0; k < MAX_APPROACH_STEPS && damping < MOST_DAMPING; k++)
    {
      double before = best->sum_of_squares;

      if (before < NEAR_ROOT || !isfinite (before))
        break;
      trial->point = take_log_step (best, face, damping);
      pose_log_problem (trial, face);
      if (!(trial->sum_of_squares < before))
        {
          damping = MAX (damping * DAMPING_FACTOR, FIRST_DAMPING);
          continue;
        }

      LogProblem *worse = best;
      best = trial;
      trial = worse;
      damping = MAX (damping / DAMPING_FACTOR, LEAST_DAMPING);
      if (best->sum_of_squares > SLOW_APPROACH * before)
        break;
    }
  *point = best->point;
}

static double
sum_squares (const VhFace *face, const VhBalance *balances, const double *sizes)
{
  double sum = 0;

  for (guint i = 0; i < face->n_equations; i++)
    sum += (balances[i].value / sizes[i]) * (balances[i].value / sizes[i]);
  return sum;
}

/* Updates the point and its balances, and returns its error; or returns infinity and spoils the
 * balances. A point that is a root already is only polished, by a full step or not at all. */
static double
take_newton_step (const VhFace *face, VhFacePoint *point, VhBalance *balances, VhStateSet held,
                  gboolean is_root)
{
  double residuals[VH_FACE_MAX_EQUATIONS], solution[VH_FACE_MAX_UNKNOWNS], fraction = 1;
  VhScaledJacobian jacobian;

  vh_scaled_jacobian_init (&jacobian, face, point, balances, held);
  for (guint i = 0; i < face->n_equations; i++)
    residuals[i] = -balances[i].value / jacobian.sizes[i];
  vh_matrix_factor (&jacobian.matrix, LEAST_PIVOT, face->n_unknowns);
  vh_matrix_solve (&jacobian.matrix, residuals, solution);

  VhFacePoint step = unscale (&jacobian, face, solution);
  double before = sum_squares (face, balances, jacobian.sizes);
  for (guint k = 0; k <= (is_root ? 0 : MAX_HALVINGS) && jacobian.matrix.rank > 0; k++)
    {
      VhFacePoint trial = vh_face_point_move (point, fraction, &step);
      double error = vh_face_evaluate (face, &trial, balances);

      if (is_root ? error <= VH_ROOT_ERROR && sum_squares (face, balances, jacobian.sizes) < before
                  : isfinite (error)
                        && (face->is_linear || error <= VH_ROOT_ERROR
                            || sum_squares (face, balances, jacobian.sizes) < before))
        {
          *point = trial;
          return error;
        }
      fraction /= 3;
    }
  return INFINITY;
}

gboolean
vh_face_find_root (const VhFace *face, VhFacePoint *point, VhStateSet held)
{
  VhBalance balances[VH_FACE_MAX_EQUATIONS];
  double error = vh_face_evaluate (face, point, balances), least = error;
  guint n_idle = 0;

  for (guint k = 0; k < MAX_ITERATIONS && n_idle < MAX_IDLE_ITERATIONS && isfinite (error); k++)
    {
      if (error <= VH_ROOT_ERROR)
        {
          if (error > DBL_EPSILON / 2)
            take_newton_step (face, point, balances, held, TRUE);
          return TRUE;
        }
      error = take_newton_step (face, point, balances, held, FALSE);
      n_idle = error > IDLE_RATIO * least ? n_idle + 1 : 0;
      least = MIN (least, error);
    }
  return error <= VH_ROOT_ERROR;
}
