/* Solves a small dense linear system A X = B by LU decomposition with partial pivoting, using GSL
 * (Golub and Van Loan, Matrix Computations, section 3.4). */
#pragma once

#include <glib.h>

/* Room for 16 unknowns of each of 12 states. */
#define VH_LINEAR_SYSTEM_MAX_SIZE 192

/* `augmented` is [A | B], with `size` rows that start `stride` numbers apart and `n_right_sides`
 * columns in B. X replaces B, and A is overwritten. If A is singular, X is not finite. */
void vh_linear_system_solve (double *augmented, gsize stride, gsize size, gsize n_right_sides);

/* The same for one right side. It leaves the factors of A in its place, and the order of their rows
 * in `row_order`, for vh_linear_system_solve_again. */
void vh_linear_system_solve_first (double *augmented, gsize stride, gsize size, size_t *row_order);
/* Solves for a new right side, which has been written over the last solution. */
void vh_linear_system_solve_again (double *augmented, gsize stride, gsize size,
                                   const size_t *row_order);
