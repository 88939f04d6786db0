/* The LU decomposition of the whole of [A | B] is L [U | L⁻¹ P B], so one back substitution with U
 * then gives every column of X. Unlike gsl_linalg_LU_solve, neither call hands a singular matrix to
 * GSL's error handler, which aborts by default. */
#include "vh-linear-system.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_permute.h>

static void
solve (double *augmented, gsize stride, gsize size, gsize n_right_sides, size_t *row_order)
{
  g_return_if_fail (size > 0 && size <= VH_LINEAR_SYSTEM_MAX_SIZE);
  g_return_if_fail (n_right_sides > 0 && size + n_right_sides <= stride);

  gsl_matrix_view whole =
      gsl_matrix_view_array_with_tda (augmented, size, size + n_right_sides, stride);
  gsl_matrix_view u = gsl_matrix_submatrix (&whole.matrix, 0, 0, size, size);
  gsl_matrix_view x = gsl_matrix_submatrix (&whole.matrix, 0, size, size, n_right_sides);
  gsl_permutation permutation = { .size = size };
  int sign;

  permutation.data = row_order;
  gsl_linalg_LU_decomp (&whole.matrix, &permutation, &sign);
  gsl_blas_dtrsm (CblasLeft, CblasUpper, CblasNoTrans, CblasNonUnit, 1, &u.matrix, &x.matrix);
}

void
vh_linear_system_solve (double *augmented, gsize stride, gsize size, gsize n_right_sides)
{
  size_t row_order[VH_LINEAR_SYSTEM_MAX_SIZE];

  solve (augmented, stride, size, n_right_sides, row_order);
}

void
vh_linear_system_solve_first (double *augmented, gsize stride, gsize size, size_t *row_order)
{
  solve (augmented, stride, size, 1, row_order);
}

void
vh_linear_system_solve_again (double *augmented, gsize stride, gsize size, const size_t *row_order)
{
  gsl_matrix_view factors = gsl_matrix_view_array_with_tda (augmented, size, size, stride);
  gsl_vector_view x = gsl_vector_view_array_with_stride (augmented + size, stride, size);

  gsl_permute (row_order, augmented + size, stride, size);
  gsl_blas_dtrsv (CblasLower, CblasNoTrans, CblasUnit, &factors.matrix, &x.vector);
  gsl_blas_dtrsv (CblasUpper, CblasNoTrans, CblasNonUnit, &factors.matrix, &x.vector);
}
