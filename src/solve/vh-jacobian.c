/* Estimates from the entries of the Jacobian, and its eigenvalues by GSL's QR algorithm. */
#include "vh-jacobian.h"

#include <gsl/gsl_eigen.h>

/* Gershgorin's bound, with each pair of opposite entries replaced by their geometric mean. */
double
vh_jacobian_get_local_rate (const VhGradient *rows, guint n, guint state)
{
  double rate = fabs (rows[state].by_state[state]);

  for (guint i = 0; i < n; i++)
    if (i != state)
      rate += sqrt (fabs (rows[state].by_state[i] * rows[i].by_state[state]));
  return rate;
}

static double
get_growth_of_pair (const double a[4])
{
  double half_difference = (a[0] - a[3]) / 2;
  double discriminant = half_difference * half_difference + a[1] * a[2];

  return (a[0] + a[3]) / 2 + (discriminant > 0 ? sqrt (discriminant) : 0);
}

/* Overwrites `entries`. */
static double
get_growth_of_matrix (double *entries, guint size)
{
  gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc (size);
  double parts[2 * VH_MAX_STATES];
  gsl_matrix_view matrix = gsl_matrix_view_array (entries, size, size);
  gsl_vector_complex_view eigenvalues = gsl_vector_complex_view_array (parts, size);
  double growth = NAN;

  gsl_eigen_nonsymm_params (/* compute_t */ 0, /* balance */ 1, workspace);
  if (gsl_eigen_nonsymm (&matrix.matrix, &eigenvalues.vector, workspace) == GSL_SUCCESS)
    for (gsize i = 0; i < size; i++)
      growth = fmax (growth, parts[2 * i]);
  gsl_eigen_nonsymm_free (workspace);
  return growth;
}

double
vh_jacobian_get_growth (const VhGradient *rows, guint n, VhStateSet states, double factor)
{
  double entries[VH_MAX_STATES * VH_MAX_STATES];
  double sum = 0;
  guint n_entries = 0;
  guint size = 0;

  for (guint i = 0; i < n; i++)
    {
      size += vh_state_set_has (states, i);
      for (guint j = 0; j < n; j++)
        if (vh_state_set_has (states, i) && vh_state_set_has (states, j))
          {
            entries[n_entries] = factor * rows[i].by_state[j];
            sum += fabs (entries[n_entries++]);
          }
    }

  if (!isfinite (sum))
    return NAN;
  if (n_entries <= 1)
    return n_entries == 0 ? 0 : entries[0];
  return n_entries == 4 ? get_growth_of_pair (entries) : get_growth_of_matrix (entries, size);
}

void
vh_jacobian_spread_roundoff (const VhGradient *rows, guint n, double h, double *roundoff,
                             double *noise)
{
  double memory[VH_MAX_STATES]; /* how long noise adds up in each state */
  VhStateSet spread = 0;

  for (guint i = 0; i < n; i++)
    memory[i] = fmin (h, 1 / vh_jacobian_get_local_rate (rows, n, i));

  /* A state passes its noise on once, and again only if it has since got far noisier. */
  for (guint pass = 1; pass < n; pass++)
    for (guint j = 0; j < n; j++)
      {
        if (vh_state_set_has (spread, j))
          continue;
        spread |= 1u << j;
        for (guint i = 0; i < n; i++)
          {
            double added = fabs (rows[i].by_state[j]) * memory[j] * roundoff[j];

            if (i != j && added > 2 * roundoff[i] && isfinite (added))
              {
                roundoff[i] = added;
                spread &= ~(1u << i);
              }
          }
      }
  for (guint i = 0; i < n; i++)
    noise[i] = memory[i] * roundoff[i];
}
