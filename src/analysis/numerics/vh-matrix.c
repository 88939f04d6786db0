/* Gaussian elimination with complete pivoting, which reveals the rank (Golub and Van Loan, Matrix
 * Computations, §3.4). GSL's rank-revealing factorisations need more rows than columns, and their
 * calls to BLAS cost more than all the arithmetic at this size. */
#include "vh-matrix.h"

#include <math.h>

/* Moves the largest remaining entry to the place `k`, and returns its magnitude. */
static double
choose_pivot (VhMatrix *self, guint k)
{
  guint row = k, column = k;
  double largest = 0;

  for (guint i = k; i < self->n_rows; i++)
    for (guint j = k; j < self->n_columns; j++)
      {
        double magnitude = fabs (self->entries[self->rows[i]][self->columns[j]]);

        if (magnitude > largest)
          {
            largest = magnitude;
            row = i;
            column = j;
          }
      }

  guint8 old_row = self->rows[k], old_column = self->columns[k];
  self->rows[k] = self->rows[row];
  self->rows[row] = old_row;
  self->columns[k] = self->columns[column];
  self->columns[column] = old_column;
  return largest;
}

void
vh_matrix_factor (VhMatrix *self, double tolerance, guint max_rank)
{
  g_assert (self->n_rows <= VH_MATRIX_MAX_ROWS && self->n_columns <= VH_MATRIX_MAX_COLUMNS);

  for (guint i = 0; i < self->n_rows; i++)
    self->rows[i] = (guint8) i;
  for (guint j = 0; j < self->n_columns; j++)
    self->columns[j] = (guint8) j;
  self->last_pivot = 1;
  max_rank = MIN (max_rank, MIN (self->n_rows, self->n_columns));

  for (self->rank = 0; self->rank < max_rank; self->rank++)
    {
      guint k = self->rank;
      double magnitude = choose_pivot (self, k);
      const double *pivot_row = self->entries[self->rows[k]];

      if (!(magnitude > tolerance))
        return;
      self->last_pivot = magnitude;
      for (guint i = k + 1; i < self->n_rows; i++)
        {
          double *row = self->entries[self->rows[i]];
          double multiplier = row[self->columns[k]] /= pivot_row[self->columns[k]];

          for (guint j = k + 1; j < self->n_columns; j++)
            row[self->columns[j]] -= multiplier * pivot_row[self->columns[j]];
        }
    }
}

/* `solution` comes with the free unknowns, and with the reduced right side in place of the rest. */
static void
substitute_back (const VhMatrix *self, double *solution)
{
  for (guint k = self->rank; k-- > 0;)
    {
      const double *row = self->entries[self->rows[k]];
      double sum = solution[self->columns[k]];

      for (guint j = k + 1; j < self->n_columns; j++)
        sum -= row[self->columns[j]] * solution[self->columns[j]];
      solution[self->columns[k]] = sum / row[self->columns[k]];
    }
}

void
vh_matrix_solve (const VhMatrix *self, const double *right_side, double *solution)
{
  for (guint k = 0; k < self->n_columns; k++)
    {
      double sum = k < self->rank ? right_side[self->rows[k]] : 0;

      for (guint j = 0; k < self->rank && j < k; j++)
        sum -= self->entries[self->rows[k]][self->columns[j]] * solution[self->columns[j]];
      solution[self->columns[k]] = sum;
    }
  substitute_back (self, solution);
}

void
vh_matrix_get_null_vector (const VhMatrix *self, guint index, double *vector)
{
  g_assert (self->rank + index < self->n_columns);

  for (guint k = 0; k < self->n_columns; k++)
    vector[self->columns[k]] = k == self->rank + index;
  substitute_back (self, vector);
}
