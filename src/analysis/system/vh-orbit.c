#include "vh-orbit.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_linalg.h>
#include <stdlib.h>

#include "numerics/vh-root-search.h"
#include "vh-number.h"

/* A search goes on this fraction of its span after a crossing, so as not to find it again. */
#define CROSSING_GAP 1e-9
/* Peaks that agree to this, relatively, differ only by the solver's error. */
#define LEVEL_PEAKS 1e-8

VhSystemForm
vh_system_form_read (const VhRate *rate, gboolean allow_negative)
{
  const VhModel *model = vh_rate_get_model (rate);
  VhSystemForm self = { rate, vh_model_get_n_states (model), allow_negative,
                        vh_time_dependence_classify_all (rate) };

  for (guint i = 0; i < vh_model_get_n_delays (model); i++)
    self.longest_delay = fmax (self.longest_delay, vh_rate_get_delay (rate, i, NULL));
  return self;
}

gboolean
vh_system_form_is_flow (const VhSystemForm *self)
{
  return self->time.kind == VH_TIME_AUTONOMOUS && self->longest_delay == 0;
}

gboolean
vh_system_form_is_planar (const VhSystemForm *self)
{
  return self->n_states == 2 && vh_system_form_is_flow (self);
}

void
vh_system_form_get_jacobian (const VhSystemForm *self, double t, const double *states,
                             VhSquareMatrix *jacobian)
{
  const VhModel *model = vh_rate_get_model (self->rate);
  VhGradient gradients[VH_MAX_STATES];

  vh_rate_evaluate_gradients (self->rate, t, states, NULL, gradients);
  for (guint i = 0; i < self->n_states; i++)
    {
      for (guint j = 0; j < self->n_states; j++)
        jacobian->at[i][j] = gradients[i].by_state[j];
      for (guint k = 0; k < vh_model_get_n_delays (model); k++)
        jacobian->at[i][vh_model_get_delayed_state (model, k)] += gradients[i].by_delayed[k];
    }
}

/* Copies the chosen rows and columns, and returns their number; 0 if an entry is not finite. */
static guint
pack (const VhSquareMatrix *self, VhStateSet mask, double *packed, guint *indices)
{
  guint n = 0;

  for (guint i = 0; i < VH_MAX_STATES; i++)
    if (mask & VH_STATE_BIT (i))
      indices[n++] = i;
  for (guint i = 0; i < n * n; i++)
    {
      packed[i] = self->at[indices[i / n]][indices[i % n]];
      if (!isfinite (packed[i]))
        return 0;
    }
  return n;
}

static int
compare_eigenvalues_cb (const void *a, const void *b)
{
  const VhEigenvalue *first = a, *second = b;
  int order = vh_number_compare (second->re, first->re);

  return order != 0 ? order : vh_number_compare (second->im, first->im);
}

guint
vh_square_matrix_get_eigenvalues (const VhSquareMatrix *self, VhStateSet mask,
                                  VhEigenvalue *eigenvalues)
{
  double packed[VH_MAX_STATES * VH_MAX_STATES], parts[2 * VH_MAX_STATES];
  guint indices[VH_MAX_STATES], n = pack (self, mask, packed, indices);

  if (n == 0)
    return 0;

  gsl_matrix_view matrix = gsl_matrix_view_array (packed, n, n);
  gsl_vector_complex_view values = gsl_vector_complex_view_array (parts, n);
  gsl_eigen_nonsymm_workspace *workspace = gsl_eigen_nonsymm_alloc (n);

  gsl_eigen_nonsymm_params (0, 1, workspace);
  int status = gsl_eigen_nonsymm (&matrix.matrix, &values.vector, workspace);
  gsl_eigen_nonsymm_free (workspace);
  if (status != GSL_SUCCESS)
    return 0;
  for (gsize i = 0; i < n; i++)
    eigenvalues[i] = (VhEigenvalue){ parts[2 * i], parts[2 * i + 1] };
  qsort (eigenvalues, n, sizeof (VhEigenvalue), compare_eigenvalues_cb);
  return n;
}

gboolean
vh_square_matrix_solve (const VhSquareMatrix *self, VhStateSet mask, double *b)
{
  double packed[VH_MAX_STATES * VH_MAX_STATES], x[VH_MAX_STATES];
  size_t order[VH_MAX_STATES];
  guint indices[VH_MAX_STATES], n = pack (self, mask, packed, indices);
  int sign;

  if (n == 0)
    return FALSE;

  gsl_matrix_view matrix = gsl_matrix_view_array (packed, n, n);
  gsl_vector_view vector = gsl_vector_view_array (x, n);
  gsl_permutation permutation = { n, order };

  gsl_linalg_LU_decomp (&matrix.matrix, &permutation, &sign);
  for (guint i = 0; i < n; i++)
    {
      if (!isnormal (packed[i * n + i]))
        return FALSE;
      x[i] = b[indices[i]];
    }
  gsl_linalg_LU_svx (&matrix.matrix, &permutation, &vector.vector);
  for (guint i = 0; i < n; i++)
    b[indices[i]] = x[i];
  return TRUE;
}

double
vh_orbit_find_upcrossing (const VhTrajectory *state, double level, double from, double to)
{
  double gap = CROSSING_GAP * (to - from), t = from;

  do
    {
      double next = nextafter (t + gap, to);

      if (!((to - next) * gap > 0))
        return NAN;
      t = vh_trajectory_find_value (state, level, next, to);
      /* It has come to rest on that level. */
      if (t == next)
        return NAN;
    }
  while (!isnan (t) && !(vh_trajectory_get_slope (state, t) > 0));
  return t;
}

static long double
slope_cb (double t, gconstpointer state)
{
  return vh_trajectory_get_slope (state, t);
}

guint
vh_orbit_raise_peak (const VhTrajectory *state, double from, double to, VhPeak *highest)
{
  gsize n_knots = vh_trajectory_get_n_knots (state), next = vh_trajectory_find_knot (state, from);
  double t = from, slope = vh_trajectory_get_slope (state, from);
  guint count = 0;

  while (t < to && ++next < n_knots)
    {
      VhKnot knot = vh_trajectory_get_knot (state, next);
      double end = MIN (knot.t, to);
      double end_slope = knot.t > to ? vh_trajectory_get_slope (state, to) : knot.slope_after;

      if (slope > 0 && end_slope <= 0 && end > t)
        {
          double when = vh_find_root (slope_cb, state, t, end);
          double value = vh_trajectory_get_value (state, when);

          if (!(value <= highest->value + LEVEL_PEAKS * fabs (value)))
            *highest = (VhPeak){ when, value };
          count++;
        }
      t = end;
      slope = end_slope;
    }
  return count;
}

VhOrbitCycle
vh_orbit_measure_cycle (const VhTrajectory *curve, double from, double period)
{
  VhOrbitCycle cycle = { .period = period, .t = from, .stability = VH_STABILITY_UNKNOWN };

  vh_trajectory_get_states (curve, from, cycle.states);
  for (guint i = 0; i < vh_trajectory_get_n_states (curve); i++)
    {
      const VhTrajectory *state = vh_trajectory_get_component (curve, i);
      VhPeak peak = { from, cycle.states[i] };

      cycle.ranges[i] = vh_trajectory_get_range (state, from, from + period);
      cycle.n_peaks[i] = vh_orbit_raise_peak (state, from, from + period, &peak);
      cycle.peak_phases[i] = peak.t - from;
    }
  return cycle;
}

double
vh_range_get_magnitude (VhInterval range)
{
  return fmax (fabs (range.low), fabs (range.high));
}

double
vh_range_get_relative_width (VhInterval range)
{
  return range.high > range.low ? (range.high - range.low) / vh_range_get_magnitude (range) : 0;
}
