/* The Jacobian is first permuted to block triangular form. That gives an absent species' invasion
 * rate exactly, and keeps a fast block from swamping a slow one. A block of one or two states has a
 * formula, and a larger one goes to GSL's QR algorithm, balanced.
 *
 * With delays, x′ = A x + Σ Bₖ x (t − τₖ) becomes an ordinary system by collocating the history at
 * Chebyshev points (Breda, Maset and Vermiglio, SIAM J. Sci. Comput., 2005). Its eigenvalues near
 * the origin converge to the characteristic roots faster than any power of the number of points. */
#include "vh-spectrum.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <stdlib.h>

/* A double real eigenvalue splits by about √ε, so a smaller relative imaginary part is error. */
#define REAL_EIGENVALUE 1e-7
/* Every unstable root λ lies within the norm of the matrices. The history gets this many points,
 * and so many more for each unit of that norm times the delay. */
#define LEAST_NODES 11
#define NODES_PER_RADIAN 1.2
/* The roots are accurate up to this far beyond that, in |λ| τ. */
#define TRUSTED_MARGIN 2
/* The collocated roots err by about this fraction of the norm. */
#define ZERO_COLLOCATED 1e-11
/* The QR algorithm takes some milliseconds at this order. */
#define MAX_ORDER 96

typedef struct
{
  const VhLinearization *linear;
  /* Delay k adds by_delayed[i][k] times its state to rate i. The Jacobian includes these. */
  guint n_delays;
  double by_delayed[VH_MAX_STATES][VH_MODEL_MAX_DELAYS];
  double delays[VH_MODEL_MAX_DELAYS];
  guint delayed_states[VH_MODEL_MAX_DELAYS];

  guint n; /* of the present block */
  guint members[VH_MAX_STATES];

  GArray *eigenvalues; /* VhEigenvalue */
} Spectrum;

static void
add (Spectrum *self, double re, double im, double zero)
{
  VhEigenvalue value = { fabs (re) <= zero ? 0 : re,
                         fabs (im) <= fmax (zero, REAL_EIGENVALUE * fabs (re)) ? 0 : im };

  g_array_append_val (self->eigenvalues, value);
}

static void
solve_pair (Spectrum *self)
{
  const VhLinearization *linear = self->linear;
  guint p = self->members[0], q = self->members[1];
  double a = linear->jacobian[p][p], d = linear->jacobian[q][q];
  double bc = linear->jacobian[p][q] * linear->jacobian[q][p];
  double mean = (a + d) / 2, determinant = a * d - bc, discriminant = (a - d) * (a - d) / 4 + bc;
  double size = fabs (a) * linear->sizes[q][q] + fabs (d) * linear->sizes[p][p] + fabs (bc);

  if (fabs (mean) <= VH_ZERO_SLOPE * (linear->sizes[p][p] + linear->sizes[q][q]))
    mean = 0;
  if (fabs (determinant) <= VH_ZERO_SLOPE * size)
    {
      add (self, 2 * mean, 0, 0);
      add (self, 0, 0, 0);
    }
  else if (discriminant < 0)
    {
      add (self, mean, sqrt (-discriminant), 0);
      add (self, mean, -sqrt (-discriminant), 0);
    }
  else
    {
      double larger = mean + copysign (sqrt (discriminant), mean);

      add (self, larger, 0, 0);
      add (self, mean == 0 ? -larger : determinant / larger, 0, 0);
    }
}

/* Adds the eigenvalues within `radius`, and frees the matrix. */
static gboolean
solve_matrix (Spectrum *self, gsl_matrix *matrix, double zero, double radius)
{
  gsize n = matrix->size1;
  gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc (n);
  gsl_vector_complex *values = gsl_vector_complex_alloc (n);

  gsl_eigen_nonsymm_params (0, 1, workspace);
  gboolean converges = gsl_eigen_nonsymm (matrix, values, workspace) == GSL_SUCCESS;
  for (gsize i = 0; i < n && converges; i++)
    if (hypot (values->data[2 * i], values->data[2 * i + 1]) <= radius)
      add (self, values->data[2 * i], values->data[2 * i + 1], zero);
  self->linear->space.terms->work += (VhWork) (100 + n * n * (n + 40) / 3);

  gsl_vector_complex_free (values);
  gsl_eigen_nonsymm_free (workspace);
  gsl_matrix_free (matrix);
  return converges;
}

/* The greatest row sum of the block's balanced sizes, which bounds its eigenvalues. */
static double
measure_norm (const Spectrum *self)
{
  VhLinearization block = { .n = self->n };
  double units[VH_MAX_STATES], norm = 0;

  for (guint i = 0; i < self->n; i++)
    for (guint j = 0; j < self->n; j++)
      {
        guint row = self->members[i], column = self->members[j];
        double present = self->linear->jacobian[row][column], delayed = 0;

        for (guint k = 0; k < self->n_delays; k++)
          if (self->delayed_states[k] == column)
            {
              present -= self->by_delayed[row][k];
              delayed += fabs (self->by_delayed[row][k]);
            }
        block.sizes[i][j] =
            self->n_delays > 0 ? fabs (present) + delayed : self->linear->sizes[row][column];
      }
  vh_linearization_balance (&block, units);
  for (guint i = 0; i < self->n; i++)
    {
      double sum = 0;

      for (guint j = 0; j < self->n; j++)
        sum += block.sizes[i][j] * units[j] / units[i];
      norm = fmax (norm, sum);
    }
  return norm;
}

static gsl_matrix *
new_block_matrix (const Spectrum *self, guint order)
{
  gsl_matrix *matrix = gsl_matrix_calloc (order, order);

  for (guint i = 0; i < self->n; i++)
    for (guint j = 0; j < self->n; j++)
      gsl_matrix_set (matrix, i, j, self->linear->jacobian[self->members[i]][self->members[j]]);
  return matrix;
}

/* The place in the block of the state that a delay looks back at, or -1 if it does not act here. */
static int
find_delayed_member (const Spectrum *self, guint delay)
{
  gboolean acts = FALSE;
  int member = -1;

  for (guint i = 0; i < self->n; i++)
    {
      acts |= self->by_delayed[self->members[i]][delay] != 0;
      member = self->members[i] == self->delayed_states[delay] ? (int) i : member;
    }
  return acts && self->delays[delay] > 0 ? member : -1;
}

/* The history of one delay takes the rows from `first`. Node 0 is the present state, and the last
 * is the delayed one. The entries are those of Chebyshev's differentiation matrix. */
static void
add_history (const Spectrum *self, gsl_matrix *matrix, guint delay, guint first, guint n_nodes)
{
  guint member = (guint) find_delayed_member (self, delay);

  for (guint i = 0; i < self->n; i++)
    {
      *gsl_matrix_ptr (matrix, i, member) -= self->by_delayed[self->members[i]][delay];
      *gsl_matrix_ptr (matrix, i, first + n_nodes - 1) += self->by_delayed[self->members[i]][delay];
    }
  for (guint i = 1; i <= n_nodes; i++)
    for (guint j = 0; j <= n_nodes; j++)
      if (i != j)
        {
          double gap =
              (cos (G_PI * i / n_nodes) - cos (G_PI * j / n_nodes)) * self->delays[delay] / 2;
          double entry =
              (i == n_nodes ? 2 : 1) * (j % n_nodes == 0 ? 0.5 : 1) * ((i + j) % 2 ? -1 : 1) / gap;

          *gsl_matrix_ptr (matrix, first + i - 1, j == 0 ? member : first + j - 1) += entry;
          *gsl_matrix_ptr (matrix, first + i - 1, first + i - 1) -= entry;
        }
}

static gboolean
solve_delayed (Spectrum *self)
{
  double norm = measure_norm (self), longest = 0, order = self->n, n_nodes[VH_MODEL_MAX_DELAYS];

  for (guint k = 0; k < self->n_delays; k++)
    {
      gboolean acts = find_delayed_member (self, k) >= 0;

      n_nodes[k] = acts ? LEAST_NODES + ceil (NODES_PER_RADIAN * norm * self->delays[k]) : 0;
      longest = fmax (longest, acts ? self->delays[k] : 0);
      order += n_nodes[k];
    }
  if (!(order <= MAX_ORDER))
    return FALSE;

  gsl_matrix *matrix = new_block_matrix (self, (guint) order);
  for (guint k = 0, first = self->n; k < self->n_delays; first += (guint) n_nodes[k++])
    if (n_nodes[k] > 0)
      add_history (self, matrix, k, first, (guint) n_nodes[k]);
  return solve_matrix (self, matrix, ZERO_COLLOCATED * norm, norm + TRUSTED_MARGIN / longest);
}

static gboolean
solve_block (Spectrum *self)
{
  for (guint k = 0; k < self->n_delays; k++)
    if (find_delayed_member (self, k) >= 0)
      return solve_delayed (self);
  if (self->n > 2)
    return solve_matrix (self, new_block_matrix (self, self->n),
                         VH_ZERO_SLOPE * measure_norm (self), INFINITY);
  if (self->n == 2)
    solve_pair (self);
  else
    add (self, self->linear->jacobian[self->members[0]][self->members[0]], 0, 0);
  return TRUE;
}

/* A block holds the states that act on each other, directly or not (Warshall's algorithm). */
static gboolean
solve_blocks (Spectrum *self)
{
  guint n = self->linear->n;
  VhStateSet sources[VH_MAX_STATES], done = 0;

  for (guint i = 0; i < n; i++)
    {
      sources[i] = VH_STATE_BIT (i) | vh_find_nonzero_states (self->linear->jacobian[i], n);
      for (guint k = 0; k < self->n_delays; k++)
        sources[i] |= self->by_delayed[i][k] != 0 ? VH_STATE_BIT (self->delayed_states[k]) : 0;
    }
  for (guint k = 0; k < n; k++)
    for (guint i = 0; i < n; i++)
      sources[i] |= sources[i] & VH_STATE_BIT (k) ? sources[k] : 0;

  for (guint i = 0; i < n; i++)
    {
      self->n = 0;
      for (guint j = i; j < n; j++)
        if (sources[j] == sources[i] && !(done & VH_STATE_BIT (j)))
          {
            self->members[self->n++] = j;
            done |= VH_STATE_BIT (j);
          }
      if (self->n > 0 && !solve_block (self))
        return FALSE;
    }
  return TRUE;
}

/* On a level a delayed pivot state would be a sum of delayed coordinates, which is not covered. */
static gboolean
read_delays (Spectrum *self)
{
  const VhRateTerms *terms = self->linear->space.terms;
  VhGradient gradients[VH_MAX_STATES];

  self->n_delays = vh_model_get_n_delays (terms->model);
  if (self->n_delays == 0)
    return TRUE;
  if (self->linear->n < terms->n_states)
    return FALSE;

  g_autoptr (VhRate) rate = vh_rate_terms_dup_rate (terms);
  vh_rate_evaluate_gradients (rate, terms->t0, self->linear->states, NULL, gradients);
  for (guint k = 0; k < self->n_delays; k++)
    {
      self->delays[k] = vh_rate_get_delay (rate, k, NULL);
      self->delayed_states[k] = vh_model_get_delayed_state (terms->model, k);
      for (guint i = 0; i < terms->n_states; i++)
        {
          self->by_delayed[i][k] = gradients[i].by_delayed[k];
          if (!isfinite (self->by_delayed[i][k]))
            return FALSE;
        }
    }
  return TRUE;
}

static int
compare_moduli (gconstpointer a, gconstpointer b)
{
  const VhEigenvalue *x = a, *y = b;

  return (hypot (x->re, x->im) > hypot (y->re, y->im))
         - (hypot (x->re, x->im) < hypot (y->re, y->im));
}

static int
compare_descending (gconstpointer a, gconstpointer b)
{
  const VhEigenvalue *x = a, *y = b;

  return x->re != y->re ? (x->re < y->re) - (x->re > y->re) : (x->im < y->im) - (x->im > y->im);
}

static void
make_zero (GArray *eigenvalues, guint count)
{
  g_array_sort (eigenvalues, compare_moduli);
  for (guint i = 0; i < MIN (count, eigenvalues->len); i++)
    {
      VhEigenvalue *value = &g_array_index (eigenvalues, VhEigenvalue, i);

      /* A pair goes together. */
      if (value->im != 0 && i + 1 < eigenvalues->len)
        value[1] = (VhEigenvalue){ 0, 0 };
      *value = (VhEigenvalue){ 0, 0 };
    }
}

void
vh_steady_state_find_eigenvalues (VhSteadyState *self, const VhLinearization *linear, guint nullity)
{
  g_autoptr (GArray) values =
      g_array_sized_new (FALSE, FALSE, sizeof (VhEigenvalue), VH_MAX_STATES);
  Spectrum spectrum = { linear, .eigenvalues = values };

  self->n_eigenvalues = 0;
  linear->space.terms->work += 30;
  if (!read_delays (&spectrum) || !solve_blocks (&spectrum))
    return;
  if (nullity > 0)
    make_zero (values, nullity);
  g_array_sort (values, compare_descending);

  /* Of a delay's endless roots: one for each state, all that are not stable, and whole pairs. */
  for (guint i = 0; i < MIN (values->len, VH_MAX_STATES); i++)
    {
      VhEigenvalue value = g_array_index (values, VhEigenvalue, i);

      if (i >= linear->n && value.re < 0 && value.im >= 0)
        break;
      self->eigenvalues[self->n_eigenvalues++] = value;
    }
}

guint
vh_steady_state_count_eigenvalues (const VhSteadyState *self, int sign)
{
  guint count = 0;

  for (guint i = 0; i < self->n_eigenvalues; i++)
    count += (self->eigenvalues[i].re > 0) - (self->eigenvalues[i].re < 0) == sign;
  return count;
}
