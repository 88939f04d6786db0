/* Small linear systems that may be singular, or have more equations than unknowns, or fewer. */
#pragma once

#include "vh-parser.h"

#define VH_MATRIX_MAX_ROWS 32
#define VH_MATRIX_MAX_COLUMNS (VH_MAX_STATES + 1)

/* The caller sets the first three members, with the entries scaled to about 1. */
typedef struct
{
  guint n_rows;
  guint n_columns;
  double entries[VH_MATRIX_MAX_ROWS][VH_MATRIX_MAX_COLUMNS];

  guint rank;
  double last_pivot; /* its magnitude; 1 if the rank is 0 */
  /* In the order of elimination. The columns from `rank` on are the free ones. */
  guint8 rows[VH_MATRIX_MAX_ROWS];
  guint8 columns[VH_MATRIX_MAX_COLUMNS];
} VhMatrix;

/* Factors it in place, until no pivot exceeds `tolerance` or the rank is `max_rank`. */
void vh_matrix_factor (VhMatrix *self, double tolerance, guint max_rank);

/* These need the factors. */

/* Solves the rows that gave a pivot, with the free unknowns at 0. */
void vh_matrix_solve (const VhMatrix *self, const double *right_side, double *solution);
/* The null vector that is 1 in the free column `index`, and 0 in the other free ones. */
void vh_matrix_get_null_vector (const VhMatrix *self, guint index, double *vector);
