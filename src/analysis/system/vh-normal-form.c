/* A zero eigenvalue is treated by Lyapunov–Schmidt reduction: at a distance s along its eigenvector
 * all other motion is brought to rest, and what remains has the sign and the order of the flow on
 * the centre manifold.
 *
 * The first Lyapunov coefficient is the invariant expression of Kuznetsov, Elements of Applied
 * Bifurcation Theory, §5.4, with the second and third derivatives from differences of the exact
 * Jacobian. */
#include "vh-normal-form.h"

#include <complex.h>
#include <gsl/gsl_linalg.h>

#include "numerics/vh-matrix.h"

/* Nothing gives the scale of a state that is zero, so distances are tried from 10 to the minus this
 * power upward, each DISTANCE_RATIO times the last. */
#define DISTANCE_DECADES 24
#define DISTANCE_RATIO 2.5
/* The normal form holds no farther than this fraction of a state. */
#define MAX_RELATIVE_DISTANCE 0.3
#define CHORD_ITERATIONS 5
/* The flow must exceed this fraction of its terms: far more than the error of the eigenvalue. */
#define CLEAR_FLOW 1e-8
/* A lower order is that error, which is linear. */
#define LEAST_ORDER 1.4
/* The order is settled when two estimates in a row differ by less than this. */
#define STEADY_ORDER 0.25

/* Differences are taken over a distance at which the Jacobian changes by about this fraction. */
#define JACOBIAN_CHANGE 1e-3
/* The coefficient must exceed this fraction of its parts, and change by less than that fraction
 * when the distance is halved. One that comes from higher orders falls to a quarter. */
#define CLEAR_COEFFICIENT 1e-4
#define STEADY_COEFFICIENT 0.1
/* The shift of inverse iteration is this far from the eigenvalue, relatively. */
#define SHIFT_OFFSET 1e-10

static gboolean
is_too_far (const VhLinearization *from, const VhLinearization *to)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (from->states[i] != 0
        && fabs (to->states[i] - from->states[i]) > MAX_RELATIVE_DISTANCE * fabs (from->states[i]))
      return TRUE;
  return FALSE;
}

typedef struct
{
  const VhLinearization *linear;
  double right[VH_MAX_STATES];
  double left[VH_MAX_STATES]; /* left · right is not negative */
  double units[VH_MAX_STATES];
  VhMatrix jacobian; /* balanced, and factored without its null direction */
} Reduction;

static void
init_reduction (Reduction *self, const VhLinearization *linear)
{
  double product = 0;

  self->linear = linear;
  vh_linearization_find_eigenvector (linear, 0, FALSE, self->right);
  vh_linearization_find_eigenvector (linear, 0, TRUE, self->left);
  vh_linearization_balance (linear, self->units);
  for (guint i = 0; i < linear->n; i++)
    product += self->left[i] * self->right[i];

  self->jacobian.n_rows = self->jacobian.n_columns = linear->n;
  for (guint i = 0; i < linear->n; i++)
    {
      self->left[i] *= copysign (1, product);
      for (guint j = 0; j < linear->n; j++)
        self->jacobian.entries[i][j] = linear->jacobian[i][j] * self->units[j] / self->units[i];
    }
  vh_matrix_factor (&self->jacobian, 0, linear->n - 1);
}

/* The flow at that distance; 0 if it is not clear. */
static double
reduce (const Reduction *self, double distance, VhLinearization *moved)
{
  guint n = self->linear->n;
  double offset[VH_MAX_STATES], flow = 0, size = 0;

  for (guint i = 0; i < n; i++)
    offset[i] = distance * self->right[i];
  for (guint k = 0; k < CHORD_ITERATIONS; k++)
    {
      double residuals[VH_MAX_STATES], step[VH_MAX_STATES];

      vh_linearization_move (self->linear, 1, offset, moved);
      flow = size = 0;
      for (guint i = 0; i < n; i++)
        {
          flow += self->left[i] * moved->rates[i];
          size += fabs (self->left[i]) * moved->rate_sizes[i];
          for (guint j = 0; j < n; j++)
            size +=
                fabs (self->left[i] * moved->states[moved->coordinates[j]]) * moved->sizes[i][j];
        }
      for (guint i = 0; i < n; i++)
        residuals[i] = -moved->rates[i] / self->units[i];
      vh_matrix_solve (&self->jacobian, residuals, step);
      for (guint i = 0; i < n; i++)
        offset[i] += step[i] * self->units[i];
    }
  return fabs (flow) <= CLEAR_FLOW * size ? 0 : flow;
}

static gboolean
has_allowed_states (const VhLinearization *self)
{
  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (self->states[i] < 0 && !self->space.allow_negative)
      return FALSE;
  return TRUE;
}

VhCentreFlow
vh_find_centre_flow (const VhLinearization *linear, int side)
{
  int n_distances = (int) (2 * DISTANCE_DECADES / log10 (DISTANCE_RATIO));
  VhCentreFlow result = { VH_SIGN_ZERO, NAN, TRUE };
  double last = 0, last_order = NAN;
  Reduction reduction;

  init_reduction (&reduction, linear);
  for (int k = 0; k < n_distances; k++)
    {
      VhLinearization moved;
      double flow =
          reduce (&reduction, side * pow (10, -DISTANCE_DECADES) * pow (DISTANCE_RATIO, k), &moved);
      double order = log (flow / last) / log (DISTANCE_RATIO);

      if (k == 0)
        result.is_allowed = has_allowed_states (&moved);
      if (k == 0 && isnan (flow))
        result.sign = VH_SIGN_UNDEFINED;
      if (isnan (flow) || is_too_far (linear, &moved))
        break;
      if (order > LEAST_ORDER && fabs (order - last_order) < STEADY_ORDER)
        return (VhCentreFlow){ flow > 0 ? VH_SIGN_POSITIVE : VH_SIGN_NEGATIVE, order,
                               has_allowed_states (&moved) };
      last = flow;
      last_order = order;
    }
  return result;
}

typedef struct
{
  double complex at[VH_MAX_STATES];
} Vector;

/* Solves (shift − J) x = b, or the same with the transpose of J, in place. */
static void
solve_shifted (const VhLinearization *linear, double complex shift, gboolean is_transposed,
               Vector *vector)
{
  guint n = linear->n;
  double complex entries[VH_MAX_STATES * VH_MAX_STATES];
  gsize order[VH_MAX_STATES];
  gsl_permutation permutation = { n, order };
  gsl_matrix_complex_view matrix = gsl_matrix_complex_view_array ((double *) entries, n, n);
  gsl_vector_complex_view view = gsl_vector_complex_view_array ((double *) vector->at, n);
  gboolean is_singular = FALSE;
  int sign;

  for (guint i = 0; i < n; i++)
    for (guint j = 0; j < n; j++)
      entries[is_transposed ? j * n + i : i * n + j] =
          (i == j ? shift : 0) - linear->jacobian[i][j];
  gsl_linalg_complex_LU_decomp (&matrix.matrix, &permutation, &sign);
  for (guint i = 0; i < n; i++)
    is_singular |= entries[i * n + i] == 0;
  if (is_singular)
    vector->at[0] = NAN;
  else
    gsl_linalg_complex_LU_svx (&matrix.matrix, &permutation, &view.vector);
}

/* By inverse iteration. Its largest entry is 1. */
static Vector
find_eigenvector (const VhLinearization *linear, double omega, gboolean is_left)
{
  Vector vector = { 0 };

  for (guint i = 0; i < linear->n; i++)
    vector.at[i] = sqrt (2 + i);
  for (guint k = 0; k < 3; k++)
    {
      double complex largest = 0;

      solve_shifted (linear, omega * (SHIFT_OFFSET + (double complex) I), is_left, &vector);
      for (guint i = 0; i < linear->n; i++)
        largest = cabs (vector.at[i]) > cabs (largest) ? vector.at[i] : largest;
      for (guint i = 0; i < linear->n; i++)
        vector.at[i] /= largest;
    }
  return vector;
}

/* The first and the second derivative of the Jacobian along Re q or Im q. */
typedef struct
{
  VhSquare first;
  VhSquare second;
} Bend;

static void
measure_bend (Bend *self, const VhLinearization *linear, const Vector *q, gboolean is_real,
              double distance)
{
  VhLinearization ahead, here, behind;
  double offset[VH_MAX_STATES];

  for (guint i = 0; i < linear->n; i++)
    offset[i] = is_real ? creal (q->at[i]) : cimag (q->at[i]);
  vh_linearization_move (linear, distance, offset, &ahead);
  vh_linearization_move (linear, 0, offset, &here);
  vh_linearization_move (linear, -distance, offset, &behind);
  for (guint i = 0; i < linear->n; i++)
    for (guint j = 0; j < linear->n; j++)
      {
        self->first[i][j] = (ahead.jacobian[i][j] - behind.jacobian[i][j]) / (2 * distance);
        self->second[i][j] =
            (ahead.jacobian[i][j] - 2 * here.jacobian[i][j] + behind.jacobian[i][j])
            / (distance * distance);
      }
}

/* (a + factor · b) v */
static Vector
multiply (guint n, VhSquare a, double complex factor, VhSquare b, const Vector *v)
{
  Vector product = { 0 };

  for (guint i = 0; i < n; i++)
    for (guint j = 0; j < n; j++)
      product.at[i] += (a[i][j] + factor * b[i][j]) * v->at[j];
  return product;
}

/* With q = a + ib: B (q, v) = (J′[a] + i J′[b]) v, and C (q, q̄, q) = (J″[a] + J″[b]) q. */
static double
compute_coefficient (const VhLinearization *linear, double omega, const Vector *q, const Vector *p,
                     double distance)
{
  const double complex unit = (double complex) I;
  guint n = linear->n;
  double complex sum = 0, norm = 0;
  double size = 0;
  Bend a, b;

  measure_bend (&a, linear, q, TRUE, distance);
  measure_bend (&b, linear, q, FALSE, distance);

  Vector mean = multiply (n, a.first, -unit, b.first, q);
  Vector harmonic = multiply (n, a.first, unit, b.first, q);
  solve_shifted (linear, 0, FALSE, &mean);
  solve_shifted (linear, 2 * omega * unit, FALSE, &harmonic);

  Vector cubic = multiply (n, a.second, 1, b.second, q);
  mean = multiply (n, a.first, unit, b.first, &mean);
  harmonic = multiply (n, a.first, -unit, b.first, &harmonic);
  for (guint i = 0; i < n; i++)
    {
      norm += p->at[i] * q->at[i];
      sum += p->at[i] * (cubic.at[i] + 2 * mean.at[i] + harmonic.at[i]);
      size +=
          cabs (p->at[i]) * (cabs (cubic.at[i]) + 2 * cabs (mean.at[i]) + cabs (harmonic.at[i]));
    }
  return fabs (creal (sum / norm)) > CLEAR_COEFFICIENT * size / cabs (norm) ? creal (sum / norm) / 2
                                                                            : 0;
}

/* NaN if the Jacobian is the same everywhere. */
static double
choose_distance (const VhLinearization *linear, double omega, const Vector *q, const Vector *p)
{
  int n_distances = (int) (2 * DISTANCE_DECADES / log10 (DISTANCE_RATIO));
  double offset[VH_MAX_STATES], norm = 0;

  for (guint i = 0; i < linear->n; i++)
    {
      offset[i] = creal (q->at[i]) + G_SQRT2 * cimag (q->at[i]);
      norm += cabs (p->at[i] * q->at[i]);
    }
  for (int k = 0; k < n_distances; k++)
    {
      double distance = pow (10, -DISTANCE_DECADES) * pow (DISTANCE_RATIO, k), change = 0;
      VhLinearization moved;

      vh_linearization_move (linear, distance, offset, &moved);
      for (guint i = 0; i < linear->n; i++)
        for (guint j = 0; j < linear->n; j++)
          change +=
              cabs (p->at[i] * q->at[j]) * fabs (moved.jacobian[i][j] - linear->jacobian[i][j]);
      if (!(change < JACOBIAN_CHANGE * omega * norm) || is_too_far (linear, &moved))
        return distance / DISTANCE_RATIO;
    }
  return NAN;
}

VhHopfForm
vh_find_hopf_form (const VhLinearization *linear, double omega)
{
  Vector q = find_eigenvector (linear, omega, FALSE), p = find_eigenvector (linear, omega, TRUE);
  double distance = choose_distance (linear, omega, &q, &p), real_part[VH_MAX_STATES];
  VhHopfForm form = { 0 };
  VhLinearization moved;

  if (isnan (distance))
    return form;

  double coarse = compute_coefficient (linear, omega, &q, &p, distance);
  double fine = compute_coefficient (linear, omega, &q, &p, distance / 2);
  form.coefficient = fabs (coarse - fine) < STEADY_COEFFICIENT * fabs (fine) ? fine : 0;

  for (guint i = 0; i < linear->n; i++)
    real_part[i] = creal (q.at[i]);
  vh_linearization_move (linear, distance, real_part, &moved);
  for (guint i = 0; i < VH_MAX_STATES; i++)
    form.direction[i] = (moved.states[i] - linear->states[i]) / distance;
  return form;
}
